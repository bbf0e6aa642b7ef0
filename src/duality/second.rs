//! H^2(R, F), as the characters of H^1_c(R, F*).

use std::rc::{Rc, Weak};

use rug::{Integer, Rational};

use super::compact::CompactGroup;
use crate::abelian::{GroupElement, LinearMap, Presentation, Provenance, Sparse, Step};
use crate::error::{Error, Result};
use crate::field::AlgebraMap;
use crate::lazy::{Cache, Compared};
use crate::local::Completion;
use crate::scheme::{GroupHomomorphism, GroupScheme};
use crate::selmer::LocalPoints;

pub struct SecondGroup {
    pub(super) compact: CompactGroup,
    /// The matrices to the groups that classes were last carried to.
    carried: Cache<Compared<Weak<SecondGroup>>, Rc<LinearMap>, 2>,
}

type Known = Cache<Compared<GroupScheme>, Rc<SecondGroup>, 8>;
thread_local!(static KNOWN: Known = Known::default());

/// The character that takes generator i, of order d, to x_i / d.
#[derive(Clone)]
pub struct SecondClass {
    group: Rc<SecondGroup>,
    x: Sparse,
}

impl SecondGroup {
    pub fn of(group: &GroupScheme) -> Result<Rc<Self>> {
        group.require_commutative("H2")?;
        let compute = || {
            Ok(Rc::new(Self {
                compact: CompactGroup::of_dual(group)?,
                carried: Cache::default(),
            }))
        };
        let key = Compared(group.clone(), GroupScheme::is_identical);
        KNOWN.with(|known| known.try_get(key, compute))
    }

    /// F.
    pub fn scheme(&self) -> &GroupScheme {
        self.compact.group()
    }

    /// In Smith form.
    pub fn orders(&self) -> &[Integer] {
        self.compact.orders()
    }

    /// The places where a class can be other than trivial.
    pub fn places(&self) -> Vec<Completion> {
        self.compact.places()
    }

    /// Whether a class that is trivial at every place is trivial.
    pub fn is_seen_locally(&self) -> bool {
        self.compact.torsors.orders().is_empty()
    }

    pub fn assumptions(&self) -> Provenance {
        Provenance::default().including(self.compact.torsors.provenance())
    }

    pub fn class(self: &Rc<Self>, x: &Sparse) -> SecondClass {
        SecondClass {
            group: self.clone(),
            x: x.reduce(self.orders()),
        }
    }

    pub fn presentation(self: &Rc<Self>) -> Presentation<SecondClass> {
        let [own, other, explained] = [(); 3].map(|()| self.clone());
        let provenance = self.assumptions().explained(move || {
            let compact = &explained.compact;
            let first = Step::new("The duality of Artin, Verdier and Mazur").line(
                "H^2(G) is dual to the torsors under G* with a point at each real or removed place",
            );
            Ok([
                vec![first],
                compact.torsors.provenance().steps()?,
                vec![compact.step()?],
            ]
            .concat())
        });
        Presentation::new(
            self.orders().to_vec(),
            move |x| Ok(own.class(x)),
            move |class: &SecondClass| class.coordinates_in(&other),
        )
        .with_provenance(provenance)
    }

    /// The characters with given values on generators of H^1_c. Each has a list of values.
    pub(super) fn with_values(
        self: &Rc<Self>,
        generators: &[Sparse],
        values: &[Vec<Rational>],
    ) -> Result<Vec<SecondClass>> {
        let n = Integer::from(self.scheme().exponent()?);
        let onto = LinearMap {
            source: vec![n.clone(); generators.len()],
            target: self.orders().to_vec(),
            rows: generators.to_vec(),
        };
        let solver = onto.transpose().solver()?;
        let class = |values: &Vec<Rational>| {
            let scaled = values.iter().map(|value| Rational::from(value * &n));
            let scaled: Option<Vec<Integer>> = scaled
                .map(|c| c.is_integer().then(|| c.into_numer_denom().0))
                .collect();
            let x = scaled.map(|b| solver.solve(&Sparse::from_dense(&b).reduce(&onto.source)));
            match x.transpose()?.flatten() {
                Some(x) if solver.kernel().is_empty() => Ok(self.class(&x)),
                _ => Err(Error::internal("the values of a class break a relation")),
            }
        };
        values.iter().map(class).collect()
    }

    /// The matrix of the map that a homomorphism induces, between the same group schemes as its own.
    pub fn push_forward(&self, f: &GroupHomomorphism, target: &Self) -> Result<LinearMap> {
        let (f, ends) = (
            f.between(self.scheme(), target.scheme())?,
            [target.scheme(), self.scheme()],
        );
        let dual = (target.compact).matrix_to(&self.compact, |w| w.pull_back(ends, f.map()))?;
        Ok(dual.transpose())
    }

    /// The matrix of the base change along a ring map. It is the transpose of the corestriction.
    pub fn base_change(&self, map: &AlgebraMap, target: &Self) -> Result<LinearMap> {
        let ends = [self.scheme(), target.scheme()];
        let (changed, projection) = ends[0].base_change(map, ends[1].base())?;
        let projection = projection.then(ends[1].identification(&changed)?.map())?;
        let dual = (target.compact).matrix_to(&self.compact, |w| w.norm(ends, &projection))?;
        Ok(dual.transpose())
    }
}

impl SecondClass {
    pub fn group(&self) -> &Rc<SecondGroup> {
        &self.group
    }

    pub fn coordinates(&self) -> &Sparse {
        &self.x
    }

    /// The coordinates in the group of a group scheme that is the same as its own.
    pub fn coordinates_in(&self, other: &Rc<SecondGroup>) -> Result<Sparse> {
        let own = &self.group;
        if Rc::ptr_eq(own, other) {
            return Ok(self.x.clone());
        }
        let key = Compared(Rc::downgrade(other), Weak::ptr_eq);
        let matrix = own.carried.try_get(key, || {
            let [a, b] = [own, other].map(|group| group.scheme());
            let same = a.identification(b).map_err(|error| {
                let [a, b] = [a, b].map(GroupScheme::name);
                error.explain(&format!("a class for {a} is not one for {b}"))
            })?;
            own.push_forward(&same, other).map(Rc::new)
        })?;
        Ok(matrix.apply(&self.x))
    }

    pub fn order(&self) -> Integer {
        self.x.order(self.group.orders())
    }

    pub fn is_trivial(&self) -> Result<bool> {
        Ok(self.x.is_zero())
    }

    /// The value, in [0, 1), at a class with compact support.
    fn value(&self, w: &Sparse) -> Rational {
        let orders = self.group.orders();
        let terms = w
            .iter()
            .map(|(i, c)| Rational::from((self.x.get(i) * c, &orders[i])));
        terms.sum::<Rational>().rem_floor()
    }

    /// The invariants of its restriction to a place, against the generators of Y(K_v). They are 0 at a
    /// prime of the base, since H^2(O_v, F) is trivial.
    pub fn invariants(&self, v: &Completion) -> Result<Vec<Rational>> {
        let compact = &self.group.compact;
        let Some(own) = compact.boundary.iter().find(|own| own.v == *v) else {
            let points = LocalPoints::of(&compact.group().dual()?, v)?;
            return Ok(vec![Rational::new(); points.orders().len()]);
        };
        let invariant = |i| Ok(self.value(&compact.class(&Sparse::unit(own.start + i))?));
        (0..own.points.orders().len()).map(invariant).collect()
    }
}

impl GroupElement for SecondClass {
    fn mul(&self, other: &Self) -> Result<Self> {
        Ok(self
            .group
            .class(&(&self.x + &other.coordinates_in(&self.group)?)))
    }

    fn pow(&self, exponent: &Integer) -> Result<Self> {
        Ok(self.group.class(&self.x.scale(exponent)))
    }
}
