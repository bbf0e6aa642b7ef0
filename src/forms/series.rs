//! Lists of torsors, by climbing a series of normal subgroups with commutative quotients.
//!
//! Let N be a commutative normal subgroup of E. If a torsor under E/N has one lift X, then the others
//! are the contracted products of X with the torsors under the twist of N by X.

use std::cell::OnceCell;
use std::rc::Rc;

use rug::Integer;

use super::embedding_problem::generic_lift;
use super::galois_set::GaloisSet;
use super::numbered::{NumberedGroup, fractions, split_prime};
use super::space::PrincipalSpace;
use super::twist::{Action, Twist};
use crate::abelian::{Presentation, Provenance, Sparse};
use crate::cohomology::{Method, Torsor, torsor_classes};
use crate::error::{Error, Result};
use crate::lazy::cached;
use crate::order::Order;
use crate::scheme::{Components, GroupHomomorphism, GroupScheme, require_normal};
use crate::{control, limits};

/// One torsor from each of some isomorphism classes, and what the list rests on.
#[derive(Default)]
pub struct Torsors {
    pub list: Vec<PrincipalSpace>,
    pub assumptions: Provenance,
}

/// All the elements of a finite sum of cyclic groups, with 0 first.
pub(super) fn vectors(orders: &[Integer]) -> Vec<Sparse> {
    orders
        .iter()
        .enumerate()
        .fold(vec![Sparse::zero()], |all, (i, order)| {
            let multiples =
                (0..order.to_usize_wrapping()).map(|k| Sparse::unit(i).scale(&k.into()));
            multiples
                .flat_map(|y| all.iter().map(move |x| x + &y))
                .collect()
        })
}

fn require_few(group: &GroupScheme, bound: &Integer) -> Result<()> {
    if *bound <= limits::TORSORS {
        return Ok(());
    }
    Err(Error::limit(format!(
        "there are too many torsors to list: up to {bound} under {}, and the limit is {}",
        group.name(),
        limits::TORSORS
    )))
}

/// H^1 of a commutative group scheme, whose schemes are built at first use.
struct Classes {
    group: GroupScheme,
    presentation: Presentation<Torsor>,
    spaces: OnceCell<Vec<PrincipalSpace>>,
}

impl Classes {
    fn of(group: &GroupScheme) -> Result<Rc<Self>> {
        Ok(Rc::new(Self {
            group: group.clone(),
            presentation: torsor_classes(group, None, Method::default())?,
            spaces: OnceCell::new(),
        }))
    }

    fn order(&self) -> Integer {
        self.presentation.orders().iter().product()
    }

    fn spaces(&self) -> Result<&[PrincipalSpace]> {
        let space = |x: &Sparse| PrincipalSpace::of_class(&self.presentation.exp(x)?, &self.group);
        let spaces = || {
            vectors(self.presentation.orders())
                .iter()
                .map(space)
                .collect()
        };
        cached(&self.spaces, spaces).map(Vec::as_slice)
    }
}

/// A flat surjection whose kernel is commutative, and is killed by a prime.
struct Step {
    inclusion: GroupHomomorphism,
    projection: GroupHomomorphism,
    p: u32,
    /// The base without p and the primes where the middle term is not étale.
    etale: Order,
    /// For a central kernel, which no torsor twists.
    central: Option<Rc<Classes>>,
}

/// The lifts of one torsor.
struct Coset {
    /// It may be a torsor only over the `etale` base. The classes are then over that one too.
    lift: PrincipalSpace,
    twist: Option<Twist>,
    classes: Rc<Classes>,
}

impl Step {
    fn new(inclusion: GroupHomomorphism, projection: GroupHomomorphism) -> Result<Self> {
        let (kernel, middle) = (inclusion.source(), inclusion.target());
        let p = kernel.exponent()? as u32;
        let primes = middle.scheme().non_etale_primes()?.into_iter();
        let product = primes.fold(Integer::from(p), |product, q| product * q);
        let base = middle.base();
        let is_central = inclusion.image_components().is_subset(&middle.centre()?);
        Ok(Self {
            p,
            etale: base.invert(&base.algebra().rational(product.into()))?,
            central: is_central.then(|| Classes::of(kernel)).transpose()?,
            inclusion,
            projection,
        })
    }

    fn coset(
        &self,
        torsor: &PrincipalSpace,
        assumptions: &mut Provenance,
    ) -> Result<Option<Coset>> {
        let lift = generic_lift(&self.projection, torsor, (self.p, &self.etale), assumptions)?;
        let Some(lift) = lift else {
            return Ok(None);
        };
        let is_flat = lift.model()?.is_some();
        let (twist, classes) = match &self.central {
            Some(classes) if is_flat => (None, classes.clone()),
            _ => {
                let action = Action::Conjugation(self.inclusion.clone());
                let twist = Twist::over(&action, &lift, (!is_flat).then_some(&self.etale))?;
                let classes = Classes::of(&twist.scheme)?;
                (Some(twist), classes)
            }
        };
        *assumptions = std::mem::take(assumptions).including(classes.presentation.provenance());
        Ok(Some(Coset {
            lift,
            twist,
            classes,
        }))
    }

    /// One from each isomorphism class.
    fn members(
        &self,
        Coset {
            lift,
            twist,
            classes,
        }: &Coset,
    ) -> Result<Vec<PrincipalSpace>> {
        let (group, mut found) = (self.inclusion.target(), vec![lift.clone()]);
        for class in &classes.spaces()?[1..] {
            let prime = split_prime(group, &[lift.structure(), class.structure()])?;
            let middle = NumberedGroup::new(group, &prime)?;
            let kernel = NumberedGroup::new(self.inclusion.source(), &prime)?;
            let (inside, points) = (
                kernel.images(self.inclusion.map(), &middle)?,
                lift.points(&middle)?,
            );
            let acting = match twist {
                Some(twist) => twist.numbered(&middle, &points, &kernel)?,
                None => kernel,
            };
            let factors = [&class.points(&acting)?, &points].map(GaloisSet::of);
            let set = GaloisSet::quotient(factors, group.order(), |g, n| middle.div(g, inside[n]));
            let mut is_new = true;
            for earlier in &found {
                control::check()?;
                is_new = is_new && earlier.isomorphisms_from(&middle, &set)?.is_empty();
            }
            if is_new {
                found.push(PrincipalSpace::of_set(group, &middle, &set)?);
            }
        }
        if lift.model()?.is_none() {
            for space in std::mem::take(&mut found) {
                found.extend(space.model()?.is_some().then_some(space.clone()));
            }
        }
        Ok(found)
    }

    fn climb(
        &self,
        Torsors {
            list,
            mut assumptions,
        }: Torsors,
    ) -> Result<Torsors> {
        let group = self.inclusion.target();
        if let Some(classes) = &self.central {
            require_few(group, &(classes.order() * list.len()))?;
        }
        let (stage, mut cosets) = (control::stage("the lifts of torsors"), Vec::new());
        for (i, torsor) in list.iter().enumerate() {
            stage.step(i, 2 * list.len())?;
            cosets.push(self.coset(torsor, &mut assumptions)?);
        }
        let bound = cosets.iter().flatten().map(|coset| coset.classes.order());
        require_few(group, &bound.sum())?;
        let mut lifts = Vec::new();
        for (i, coset) in cosets.iter().enumerate() {
            stage.step(list.len() + i, 2 * list.len())?;
            if let Some(coset) = coset {
                lifts.extend(self.members(coset)?);
            }
        }
        Ok(Torsors {
            list: lifts,
            assumptions,
        })
    }
}

/// The lifts along a flat surjection whose kernel is solvable.
fn climb(projection: &GroupHomomorphism, below: Torsors) -> Result<Torsors> {
    let (group, kernel) = (projection.source(), projection.kernel_components()?);
    if group.order() == projection.target().order() {
        let inverse = crate::scheme::inverse_of(projection.map())?;
        let inverse = GroupHomomorphism::new(projection.target(), group, inverse);
        let list = below
            .list
            .iter()
            .map(|torsor| torsor.push_forward(&inverse));
        return Ok(Torsors {
            list: list.collect::<Result<_>>()?,
            ..below
        });
    }
    let minimal = group.minimal_normal(&kernel)?;
    let inclusion = group.subgroup(&minimal)?;
    if minimal == kernel {
        return Step::new(inclusion, projection.clone())?.climb(below);
    }
    let first = inclusion.quotient()?;
    let rest = projection.map().corestrict(first.map())?;
    let below = climb(
        &GroupHomomorphism::new(first.target(), projection.target(), rest),
        below,
    )?;
    Step::new(inclusion, first)?.climb(below)
}

fn require_series(group: &GroupScheme, subgroup: &Components, purpose: &str) -> Result<()> {
    fractions(group)?;
    require_normal(group.base(), purpose)?;
    let mut term = subgroup.clone();
    while term.len() > 1 {
        let next = group.commutators(&term)?;
        if next == term {
            return Err(Error::limit(format!(
                "{purpose} needs a series of subgroups with commutative quotients, and {} has a \
                 subgroup of order {} that is its own commutator subgroup",
                group.name(),
                group.subgroup(&term)?.source().order()
            )));
        }
        term = next;
    }
    Ok(())
}

/// Moves the trivial torsor, if it is there, to the front. Over a normal base it has a rational point.
fn trivial_first(mut torsors: Torsors) -> Torsors {
    let is_trivial = |torsor: &PrincipalSpace| {
        let mut fields = torsor.structure().points().iter();
        fields.any(|field| field.embedding.degree() == 1)
    };
    torsors.list.sort_by_key(|torsor| !is_trivial(torsor));
    torsors
}

/// The torsors that a flat surjection takes to a given one, which is under its very target.
pub fn lifts(projection: &GroupHomomorphism, torsor: &PrincipalSpace) -> Result<Torsors> {
    let group = projection.source();
    require_series(group, &projection.kernel_components()?, "a list of lifts")?;
    if projection.kernel()?.source().order() * projection.target().order() != group.order() {
        return Err(Error::undefined("the homomorphism is not surjective"));
    }
    let below = Torsors {
        list: vec![torsor.clone()],
        ..Torsors::default()
    };
    climb(projection, below).map(trivial_first)
}

/// All torsors under a solvable group scheme over a normal domain.
pub fn torsors(group: &GroupScheme) -> Result<Torsors> {
    let whole = Components::from_iter(0..group.algebra().fields().len());
    require_series(group, &whole, "a list of torsors")?;
    let projection = group.subgroup(&group.commutators(&whole)?)?.quotient()?;
    let classes = Classes::of(projection.target())?;
    require_few(projection.target(), &classes.order())?;
    let below = Torsors {
        list: classes.spaces()?.to_vec(),
        assumptions: Provenance::default().including(classes.presentation.provenance()),
    };
    climb(&projection, below).map(trivial_first)
}
