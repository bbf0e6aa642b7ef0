//! A torsor under any group scheme, held as a scheme with an action from the left.

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use rug::Rational;

use super::galois_set::GaloisSet;
use super::numbered::{NumberedGroup, split_prime};
use crate::cohomology::Torsor;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Element, EtaleAlgebra, Residue, TensorProduct};
use crate::lazy::cached;
use crate::order::Order;
use crate::scheme::galois::{SplitPoints, unfit};
use crate::scheme::{
    Choice, FibreProduct, FiniteScheme, GenericBasis, GroupHomomorphism, GroupScheme, Tensor,
    known_homomorphism, require_normal,
};

type Coaction = dyn Fn(&Element) -> Result<Tensor>;

struct Data {
    group: GroupScheme,
    /// From the fractions of the base to the functions on the generic fibre.
    structure: AlgebraMap,
    coaction: Box<Coaction>,
    /// The coactions on the two `separating_functions`.
    separating: OnceCell<[Tensor; 2]>,
    /// `None` if the generic fibre extends to no torsor over the base.
    scheme: OnceCell<Option<FiniteScheme>>,
    coordinates: OnceCell<Choice>,
}

/// A principal homogeneous space. `Torsor` holds one under a commutative group by its class.
#[derive(Clone)]
pub struct PrincipalSpace(Rc<Data>);

/// The scheme on which a function is integral if it is so after a faithfully flat cover. `pull_back`
/// takes it there.
pub(super) fn descend(
    structure: &AlgebraMap,
    cover: &FibreProduct,
    pull_back: impl Fn(&Element) -> Result<Tensor>,
) -> Result<FiniteScheme> {
    let (base, algebra) = (cover.scheme().base(), structure.target());
    let map = known_homomorphism(algebra, cover.algebra(), |a| cover.evaluate(&pull_back(a)?))?;
    let lattice = cover.scheme().ring().as_ideal()?.preimage(&map.matrix())?;
    let generators = Vec::from_iter(lattice.iter().map(|v| algebra.from_coordinates(v)));
    let ring = base.extend(structure, &generators)?;
    FiniteScheme::new(base.clone(), ring, structure.clone())
}

/// The normalisation of a normal base in an algebra.
pub(super) fn normalisation(base: &Order, structure: &AlgebraMap) -> Result<FiniteScheme> {
    let ring = base.extend_locally(structure, &[])?;
    FiniteScheme::new(base.clone(), ring, structure.clone())
}

/// The inverse of the norm of the discriminant over the base.
fn codifferent_norm(scheme: &FiniteScheme) -> Result<Rational> {
    let ring = scheme.ring().as_ideal()?;
    ring.trace_dual(scheme.base(), scheme.structure())?.norm()
}

/// A function on pairs of points, by the number of the point at which it takes its value from `f`.
pub(super) fn pull_back(
    f: &Element,
    [left, right, target]: [&SplitPoints; 3],
    image: impl Fn(usize, usize) -> usize,
) -> Result<Tensor> {
    let f = target.function(f)?;
    left.tensor(right, |precision| {
        let values = f.values(precision)?;
        let row =
            |g| Vec::from_iter((0..right.residues().len()).map(|x| values[image(g, x)].clone()));
        Ok((0..left.residues().len()).map(row).collect())
    })
}

impl PrincipalSpace {
    fn new(
        group: &GroupScheme,
        structure: &AlgebraMap,
        coaction: impl Fn(&Element) -> Result<Tensor> + 'static,
    ) -> Self {
        Self(Rc::new(Data {
            group: group.clone(),
            structure: structure.clone(),
            coaction: Box::new(coaction),
            separating: OnceCell::new(),
            scheme: OnceCell::new(),
            coordinates: OnceCell::new(),
        }))
    }

    fn on(self, scheme: &FiniteScheme) -> Self {
        self.0.scheme.get_or_init(|| Some(scheme.clone()));
        self
    }

    /// The generic torsor on a set whose point number g is g times one point.
    pub(super) fn of_set(
        group: &GroupScheme,
        numbered: &NumberedGroup,
        set: &GaloisSet,
    ) -> Result<Self> {
        let (points, numbered) = (set.realise()?.points, numbered.clone());
        let structure = points.structure().clone();
        Ok(Self::new(group, &structure, move |f| {
            pull_back(f, [&numbered.points, &points, &points], |g, h| {
                numbered.mul(g, h)
            })
        }))
    }

    /// The scheme of a torsor under a commutative group scheme that is the same as `group`.
    pub fn of_class(torsor: &Torsor, group: &GroupScheme) -> Result<Self> {
        let torsor = torsor.under(group)?;
        let scheme = torsor.algebra()?.scheme().clone();
        let coaction = move |f: &Element| torsor.algebra()?.coaction(f);
        Ok(Self::new(group, scheme.structure(), coaction).on(&scheme))
    }

    /// Its class, under a commutative group scheme.
    pub fn class(&self) -> Result<Torsor> {
        Torsor::from_action(self.group(), self.scheme()?, &self.action()?.1)
    }

    /// The torsor with an action from `FibreProduct::new(group, space)`, which is checked.
    pub fn from_action(
        group: &GroupScheme,
        space: &FiniteScheme,
        action: &AlgebraMap,
        coordinates: &[Element],
    ) -> Result<Self> {
        let refuse =
            |reason: &str| Err(Error::undefined(format!("this is not a torsor: {reason}")));
        if space.degree() != group.order() {
            return refuse("its rank is not the order of the group scheme");
        }
        let product = FibreProduct::new(group.scheme(), space)?;
        if space.structure().then(action)? != *product.scheme().structure() {
            return refuse("the coaction is not linear over the base");
        }
        let (own, map) = (product.clone(), action.clone());
        let coaction = move |f: &Element| own.decompose(&map.apply(f));
        let torsor = Self::new(group, space.structure(), coaction).on(space);

        let numbered = NumberedGroup::new(group, &split_prime(group, &[space.structure()])?)?;
        let points = SplitPoints::new(numbered.prime(), space.structure())?;
        let translates = |x| torsor.translates(&numbered, &points, x);
        let moved = points.residues().iter().map(translates);
        let moved = moved.collect::<Result<Vec<Vec<usize>>>>()?;
        if HashSet::<&usize>::from_iter(&moved[0]).len() != group.order() {
            return refuse("the action is not free");
        }
        let associates = |g: usize, h: usize| moved[moved[0][h]][g] == moved[0][numbered.mul(g, h)];
        if !(numbered.elements()).all(|g| numbered.elements().all(|h| associates(g, h))) {
            return refuse("the coaction is not coassociative (points act from the left)");
        }
        if !space.is_flat()?
            || !space
                .ring()
                .is_mapped_into(action, product.scheme().ring())?
        {
            return refuse("the ring is not flat, or the coaction has denominators");
        }
        if codifferent_norm(space)? != codifferent_norm(group.scheme())? {
            return refuse(
                "the map from G x X to X x X is an isomorphism generically, but not over the base",
            );
        }
        let given = coordinates.to_vec();
        let coordinates = Choice::completing(space, None, move || Ok(given.clone()));
        torsor.0.coordinates.get_or_init(|| coordinates);
        Ok(torsor)
    }

    pub fn group(&self) -> &GroupScheme {
        &self.0.group
    }

    pub fn structure(&self) -> &AlgebraMap {
        &self.0.structure
    }

    /// The functions on the generic fibre.
    pub fn algebra(&self) -> &EtaleAlgebra {
        self.structure().target()
    }

    /// The coaction on a function: a sum of functions on G times functions on the torsor.
    pub fn coaction(&self, function: &Element) -> Result<Tensor> {
        (self.0.coaction)(function)
    }

    /// G x X, and the action as a morphism from there to X.
    pub fn action(&self) -> Result<(FibreProduct, AlgebraMap)> {
        let product = FibreProduct::new(self.group().scheme(), self.scheme()?)?;
        let action = known_homomorphism(self.algebra(), product.algebra(), |a| {
            product.evaluate(&self.coaction(a)?)
        })?;
        Ok((product, action))
    }

    /// The torsor over the base that has this generic fibre, if there is one: see the lemma in the docs.
    pub(super) fn model(&self) -> Result<Option<&FiniteScheme>> {
        let model = || {
            let group = self.group();
            let normal = normalisation(group.base(), self.structure())?;
            if group.is_etale()? {
                return Ok(normal.non_etale_primes()?.is_empty().then_some(normal));
            }
            // Elsewhere a torsor is étale, as `FibreProduct` requires.
            let order = rug::Integer::from(group.order());
            if !(normal.non_etale_primes()?.iter()).all(|p| order.is_divisible(p)) {
                return Ok(None);
            }
            let cover = FibreProduct::new(group.scheme(), &normal)?;
            let scheme = descend(self.structure(), &cover, |f| self.coaction(f))?;
            let is_torsor = codifferent_norm(&scheme)? == codifferent_norm(group.scheme())?;
            Ok(is_torsor.then_some(scheme))
        };
        Ok(cached(&self.0.scheme, model)?.as_ref())
    }

    pub fn scheme(&self) -> Result<&FiniteScheme> {
        self.model()?
            .ok_or_else(|| Error::internal("a torsor does not extend over the base"))
    }

    pub fn coordinates(&self) -> Result<&Choice> {
        cached(&self.0.coordinates, || {
            Ok(Choice::completing(self.scheme()?, None, || Ok(Vec::new())))
        })
    }

    pub fn is_trivial(&self) -> Result<bool> {
        Ok(!self.scheme()?.sections()?.is_empty())
    }

    /// For each g, the number among `points` of g x.
    fn translates(
        &self,
        group: &NumberedGroup,
        points: &SplitPoints,
        x: &Residue,
    ) -> Result<Vec<usize>> {
        let [f, g] = self.algebra().separating_functions()?;
        let coactions = || Ok([self.coaction(&f)?, self.coaction(&g)?]);
        let coactions = cached(&self.0.separating, coactions)?;
        let key = |y: &Residue| [y.evaluate(&f), y.evaluate(&g)];
        let numbers: HashMap<_, usize> = points.residues().iter().map(key).zip(0..).collect();
        if numbers.len() != points.residues().len() {
            return Err(unfit());
        }
        let prime = u128::from(group.prime().prime());
        let at_x = coactions.each_ref().map(|tensor| {
            let terms = tensor.iter().map(|(u, v)| (u, x.evaluate(v)));
            Vec::from_iter(terms.filter(|(_, v)| *v != Some(0)))
        });
        let translate = |g: &Residue| {
            let values = at_x.each_ref().map(|terms| {
                terms.iter().try_fold(0, |sum: u64, &(u, v)| {
                    let term = u128::from(g.evaluate(u)?) * u128::from(v?);
                    Some(((u128::from(sum) + term) % prime) as u64)
                })
            });
            numbers.get(&values).copied().ok_or_else(unfit)
        };
        group.points.residues().iter().map(translate).collect()
    }

    /// Its points at a prime that splits it. Number g is g times one point.
    pub(super) fn points(&self, group: &NumberedGroup) -> Result<SplitPoints> {
        let points = SplitPoints::new(group.prime(), self.structure())?;
        Ok(points.reordered(&self.translates(group, &points, &points.residues()[0])?))
    }

    /// The isomorphisms to this generic fibre from a set that is numbered as `points` are. Each is
    /// the h for which g goes to our g h.
    pub(super) fn isomorphisms_from(
        &self,
        group: &NumberedGroup,
        set: &GaloisSet,
    ) -> Result<Vec<usize>> {
        let prime = group.prime();
        let residues = self.algebra().points(prime.prime())?.ok_or_else(unfit)?;
        let below = residues.iter().map(|x| self.structure().reduce(x));
        let below = below.collect::<Option<Vec<_>>>().ok_or_else(unfit)?;
        // The prime splits the set, and so whatever is isomorphic to it.
        if !below.contains(&prime.base) {
            return Ok(Vec::new());
        }
        let factors = [set.clone(), GaloisSet::of(&self.points(group)?)];
        GaloisSet::quotient(factors, self.group().order(), |h, g| group.mul(g, h)).rational_points()
    }

    /// An isomorphism to another torsor under this very group scheme, as a map on functions.
    pub fn isomorphism(&self, other: &Self) -> Result<Option<AlgebraMap>> {
        let prime = split_prime(self.group(), &[self.structure()])?;
        let group = NumberedGroup::new(self.group(), &prime)?;
        let own = self.points(&group)?;
        let is_normal = self.group().base().singular_primes()?.is_empty();
        for h in other.isomorphisms_from(&group, &GaloisSet::of(&own))? {
            let theirs = other.points(&group)?;
            let map = known_homomorphism(other.algebra(), self.algebra(), |f| {
                let f = theirs.function(f)?;
                own.element(|precision| {
                    let values = f.values(precision)?;
                    let value = |g| values[group.mul(g, h)].clone();
                    Ok(group.elements().map(value).collect())
                })
            })?;
            if is_normal || (other.scheme()?.ring()).is_mapped_into(&map, self.scheme()?.ring())? {
                return Ok(Some(map));
            }
        }
        Ok(None)
    }

    /// This torsor, under a group scheme that is the same as its own.
    pub fn under(&self, group: &GroupScheme) -> Result<Self> {
        if self.group().is_identical(group) {
            return Ok(self.clone());
        }
        let (same, own) = (group.identification(self.group())?, self.clone());
        let coaction = move |f: &Element| {
            let terms = own.coaction(f)?.into_iter();
            Ok(terms.map(|(u, v)| (same.map().apply(&u), v)).collect())
        };
        Ok(Self::new(group, self.structure(), coaction).on(self.scheme()?))
    }

    /// The contracted product along a homomorphism that starts at this very group scheme.
    pub fn push_forward(&self, f: &GroupHomomorphism) -> Result<Self> {
        require_normal(f.target().base(), "this pushforward")?;
        let prime = split_prime(
            f.target(),
            &[self.structure(), f.source().scheme().structure()],
        )?;
        let source = NumberedGroup::new(f.source(), &prime)?;
        let target = NumberedGroup::new(f.target(), &prime)?;
        let images = source.images(f.map(), &target)?;
        let factors = [&self.points(&source)?, &target.points].map(GaloisSet::of);
        let set = GaloisSet::quotient(factors, f.target().order(), |h, g| target.div(h, images[g]));
        Self::of_set(f.target(), &target, &set)
    }

    /// The base change along a ring map.
    pub fn base_change(&self, map: &AlgebraMap, base: &Order) -> Result<Self> {
        let (group, projection) = self.group().base_change(map, base)?;
        let tensor = TensorProduct::new(self.structure(), map)?;
        let functions = self.scheme()?.ring().basis()?;
        let generators = Vec::from_iter(functions.iter().map(|b| tensor.left().apply(b)));
        let ring = base.extend(tensor.right(), &generators)?;
        let scheme = FiniteScheme::new(base.clone(), ring, tensor.right().clone())?;
        let old = GenericBasis::independent(self.structure(), &self.algebra().basis())?;
        let (new, own) = (
            old.image(tensor.right(), |b| tensor.left().apply(b)),
            self.clone(),
        );
        let coaction = move |f: &Element| {
            let mut terms = Vec::new();
            for (c, b) in new.coefficients(f)?.iter().zip(old.elements()) {
                let c = tensor.right().apply(c);
                for (u, v) in if c.is_zero() {
                    Vec::new()
                } else {
                    own.coaction(b)?
                } {
                    terms.push((projection.apply(&u), &c * &tensor.left().apply(&v)));
                }
            }
            Ok(terms)
        };
        Ok(Self::new(&group, scheme.structure(), coaction).on(&scheme))
    }
}
