//! H^1(K_v, G) as a presented group.

use std::cell::OnceCell;
use std::rc::{Rc, Weak};

use rug::Integer;
use rug::ops::Pow;

use super::classes::size;
use super::finite::FiniteClasses;
use super::model::{flat_order, require_model};
use super::pairing::{finite_pairing, real_pairing};
use super::real::RealPoints;
use super::resolved::LocalResolution;
use crate::abelian::{
    Bilinear, GroupElement, LinearMap, Presentation, Provenance, Sparse, Step, Subquotient,
};
use crate::cohomology::{Resolution, SmallCocycle, Torsor};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Factored, Place};
use crate::lazy::{Cache, Compared, cached};
use crate::local::{Completion, Evaluation, Kind, LocalElement, LocalPoint};
use crate::scheme::{GroupHomomorphism, GroupScheme};

enum Classes {
    /// The order is known to be 1, so no field is built.
    Trivial,
    Finite(Box<FiniteClasses>),
    Real(RealPoints),
}

pub struct LocalGroup {
    group: GroupScheme,
    v: Completion,
    classes: Classes,
    orders: Vec<Integer>,
    steps: Vec<Step>,
    flat: OnceCell<Subquotient>,
    unramified: OnceCell<Subquotient>,
    pairing: OnceCell<Bilinear>,
    resolved: Cache<Compared<Weak<Resolution>>, Rc<LocalResolution>, 2>,
    pushed: Cache<Compared<GroupHomomorphism>, LinearMap, 2>,
    /// The matrices to the groups that classes were last carried to.
    carried: Cache<Compared<Weak<LocalGroup>>, Rc<[Sparse]>, 2>,
}

/// The groups are kept, so that each class finds its own at no cost.
type Known = Cache<Compared<(GroupScheme, Completion)>, Rc<LocalGroup>, 16>;
thread_local!(static KNOWN: Known = Known::default());

/// Refuses a place of another field than the fractions of the base.
pub fn require_place(group: &GroupScheme, v: &Completion) -> Result<()> {
    if group.base().algebra().fields() == std::slice::from_ref(v.field()) {
        return Ok(());
    }
    Err(Error::undefined(
        "the place does not belong to the field of fractions of the base",
    ))
}

/// The factors #G(K_v), #G*(K_v) and #(O_v / #G) of the order of H^1(K_v, G), by Tate.
pub fn tate_order(group: &GroupScheme, v: &Completion, place: &Place) -> Result<[Integer; 3]> {
    let count = |g: &GroupScheme| v.count_points(g.scheme().structure()).map(Integer::from);
    let digits = Integer::from(group.order()).remove_factor(place.p()).1;
    let wild = place.norm().pow(digits * place.prime().ramification as u32);
    Ok([count(group)?, count(&group.dual()?)?, wild])
}

impl LocalGroup {
    pub fn of(group: &GroupScheme, v: &Completion) -> Result<Rc<Self>> {
        let key = Compared((group.clone(), v.clone()), |a, b| {
            a.0.is_identical(&b.0) && a.1 == b.1
        });
        KNOWN.with(|known| known.try_get(key, || Self::new(group, v).map(Rc::new)))
    }

    fn new(group: &GroupScheme, v: &Completion) -> Result<Self> {
        require_place(group, v)?;
        group.require_commutative("a local group")?;
        let (dual, name) = (group.dual()?, v.name()?);
        let _stage = control::stage(format!("the local group at {name}"));
        let (classes, step) = match &v.kind {
            Kind::Real { index, .. } => {
                let step = Step::new(format!("The group at {name}")).line(
                    "it is dual to the points g of G* with conjugate 1/g, modulo the g / conj(g)",
                );
                match group.order() % 2 {
                    0 => (Classes::Real(RealPoints::new(&dual, *index)?), step),
                    _ => (Classes::Trivial, step),
                }
            }
            Kind::Finite(place) => {
                let [points, dual_points, wild] = tate_order(group, v, place)?;
                let order = Integer::from(&points * &dual_points) * &wild;
                let step =
                    Step::new(format!("The order at {name}, by Tate's formula")).line(format!(
                        "#G(K_v) #G*(K_v) #(O_v / #G) = {points} * {dual_points} * {wild} = {order}"
                    ));
                if order == 1 {
                    (Classes::Trivial, step)
                } else {
                    let classes = FiniteClasses::new(&dual, v, place, &order)?;
                    (Classes::Finite(Box::new(classes)), step)
                }
            }
        };
        let (orders, steps) = match &classes {
            Classes::Trivial => (Vec::new(), vec![step]),
            Classes::Finite(classes) => (
                classes.orders().to_vec(),
                [vec![step], classes.steps("G*")].concat(),
            ),
            Classes::Real(points) => (vec![2.into(); points.rank()], vec![step]),
        };
        Ok(Self {
            group: group.clone(),
            v: v.clone(),
            classes,
            orders,
            steps,
            flat: OnceCell::new(),
            unramified: OnceCell::new(),
            pairing: OnceCell::new(),
            resolved: Cache::default(),
            pushed: Cache::default(),
            carried: Cache::default(),
        })
    }

    pub fn group(&self) -> &GroupScheme {
        &self.group
    }

    pub fn place(&self) -> &Completion {
        &self.v
    }

    /// Its classes, at a finite place where it is not trivial.
    pub(super) fn over_splitting_field(&self) -> Option<&FiniteClasses> {
        match &self.classes {
            Classes::Finite(classes) => Some(classes),
            _ => None,
        }
    }

    /// In Smith form.
    pub fn orders(&self) -> &[Integer] {
        &self.orders
    }

    /// At a real place: the class whose tau(g, 1/g) tau(1, 1) has the signs of a function on G*.
    pub fn class_of_signs(&self, function: &Factored) -> Result<Sparse> {
        match &self.classes {
            Classes::Real(points) if points.rank() > 0 => points.log(function),
            _ => Ok(Sparse::zero()),
        }
    }

    /// At a finite place: the class of a symmetric cocycle on G* over K_v, from its values at two
    /// points, which come with their sum.
    pub fn class_of_cocycle(
        &self,
        tau: impl Fn([&LocalPoint; 3]) -> Result<LocalElement>,
    ) -> Result<Sparse> {
        match &self.classes {
            Classes::Finite(classes) => classes.log(tau),
            _ => Ok(Sparse::zero()),
        }
    }

    fn restrict_small(&self, cocycle: &SmallCocycle) -> Result<Sparse> {
        let Classes::Finite(classes) = &self.classes else {
            return self.class_of_signs(&cocycle.on_opposites()?);
        };
        let (field, resolution) = (classes.field(), &cocycle.resolution);
        let key = Compared(Rc::downgrade(resolution), Weak::ptr_eq);
        let local = self.resolved.try_get(key, || {
            LocalResolution::new(resolution, &self.v, field).map(Rc::new)
        })?;
        field.with_points(|splitting| {
            classes.log_of(|over| local.extension(cocycle, over).map(Some), splitting)
        })
    }

    /// The coordinates of the restriction of a torsor.
    pub fn restrict(&self, torsor: &Torsor) -> Result<Sparse> {
        let torsor = torsor.under(&self.group)?;
        if self.orders.is_empty() {
            return Ok(Sparse::zero());
        }
        if let Some(cocycle) = torsor.as_small_cocycle() {
            return self.restrict_small(cocycle);
        }
        self.restrict_cocycle(torsor.extension()?.tau())
    }

    /// The same for a torsor over K, given by its symmetric cocycle on G*.
    pub fn restrict_cocycle(&self, tau: &Factored) -> Result<Sparse> {
        let dual = self.group.dual()?;
        if self.v.prime().is_some() {
            return self.class_of_cocycle(|[g, h, _]| dual.local_pair(g, h)?.value_of_product(tau));
        }
        let (square, origin) = (
            dual.square()?,
            dual.identity()?.then(dual.scheme().structure())?,
        );
        let opposite = square.pair(&AlgebraMap::identity(dual.algebra()), dual.antipode()?)?;
        self.class_of_signs(
            &tau.map(&opposite)
                .mul(&tau.map(&square.pair(&origin, &origin)?))?,
        )
    }

    /// For a group at a finite place that is not trivial.
    pub(super) fn finite(&self) -> Result<&FiniteClasses> {
        match &self.classes {
            Classes::Finite(classes) => Ok(classes),
            _ => Err(Error::internal("a local group has no p-adic field")),
        }
    }

    /// For a group at a real place that is not trivial.
    pub(super) fn real(&self) -> Result<&RealPoints> {
        match &self.classes {
            Classes::Real(points) => Ok(points),
            _ => Err(Error::internal("a local group has no complex points")),
        }
    }

    /// The images of the generators in the group at this place of the target of a homomorphism.
    fn matrix_to(&self, other: &Self, f: &GroupHomomorphism, is_iso: bool) -> Result<Vec<Sparse>> {
        let dual = f.dual()?;
        match (&self.classes, &other.classes) {
            (Classes::Real(points), _) => (0..points.rank())
                .map(|i| other.class_of_signs(&points.exp(&Sparse::unit(i))?.map(dual.map())))
                .collect(),
            (Classes::Finite(own), Classes::Finite(other)) if is_iso => {
                own.matrix_to(other, dual.map())
            }
            (Classes::Finite(own), Classes::Finite(other)) => {
                let (large, inclusion) =
                    other.enlarged(&other.joint_field(&self.v, dual.target())?[0])?;
                let (rows, back) = (own.matrix_to(&large, dual.map())?, inclusion.inverse()?);
                Ok(rows.iter().map(|x| back.apply(x)).collect())
            }
            _ => Ok(vec![Sparse::zero(); self.orders.len()]),
        }
    }

    /// The map that a homomorphism from our group scheme induces.
    pub fn push_forward(&self, f: &GroupHomomorphism) -> Result<LinearMap> {
        let key = Compared(f.clone(), |a, b| {
            a.target().is_identical(b.target()) && a.map() == b.map()
        });
        self.pushed.try_get(key, || {
            let other = Self::of(f.target(), &self.v)?;
            Ok(LinearMap {
                source: self.orders.clone(),
                target: other.orders.clone(),
                rows: self.matrix_to(&other, f, false)?,
            })
        })
    }

    /// Tate's pairing with the group of the dual at this place.
    pub fn pairing(&self) -> Result<&Bilinear> {
        cached(&self.pairing, || {
            let (group, v) = (&self.group, &self.v);
            let other = Self::of(&group.dual()?, v)?;
            let _stage = control::stage(format!("the Tate pairing at {}", v.name()?));
            let pairing = match &v.kind {
                _ if self.orders.is_empty() => {
                    Bilinear::new(&[], &other.orders, |_, _| Ok(0.into()))?
                }
                Kind::Real { index, .. } => {
                    real_pairing(group, *index, [self.real()?, other.real()?])?
                }
                Kind::Finite(_) => finite_pairing(group, v, [self.finite()?, other.finite()?])?,
            };
            match pairing.is_perfect()? {
                true => Ok(pairing),
                false => Err(Error::internal("a local pairing is not perfect")),
            }
        })
    }

    /// The coordinates of a class in the group at this place of a group scheme with the same generic
    /// fibre.
    pub fn carry(&self, x: &Sparse, other: &Rc<Self>) -> Result<Sparse> {
        if self.group.is_identical(&other.group) {
            return Ok(x.clone());
        }
        let key = Compared(Rc::downgrade(other), Weak::ptr_eq);
        let matrix = self.carried.try_get(key, || {
            let same = self.group.generic_identification(&other.group)?;
            self.matrix_to(other, &same, true).map(Rc::from)
        })?;
        Ok(x.apply(&matrix))
    }

    /// The group, whose elements are their own coordinates.
    pub fn presentation(&self) -> Presentation<Sparse> {
        let (steps, same) = (self.steps.clone(), |x: &Sparse| Ok(x.clone()));
        Presentation::new(self.orders.clone(), same, same)
            .with_provenance(Provenance::default().explained(move || Ok(steps.clone())))
    }

    /// The flat or the unramified classes, which a theorem says to have this order.
    fn integral_classes(&self, order: Integer) -> Result<Subquotient> {
        let count = Integer::from(self.v.count_points(self.group.scheme().structure())?);
        let generators = match &self.classes {
            // There are more flat classes than points just when G is not étale.
            Classes::Finite(classes) if order != 1 => {
                classes.integral_classes(&count, order != count)?
            }
            _ => Vec::new(),
        };
        let subgroup = Subquotient::new(&self.orders, &generators, &[])?;
        if size(&subgroup) != order {
            return Err(Error::internal(
                "a group of local classes has the wrong order",
            ));
        }
        Ok(subgroup)
    }

    /// H^1(O_v, G).
    pub fn flat_classes(&self) -> Result<&Subquotient> {
        cached(&self.flat, || {
            let place = require_model(&self.group, &self.v)?;
            self.integral_classes(flat_order(&self.group, &self.v, place)?)
        })
    }

    /// A real place has no unramified extension, and so no such class but the trivial one.
    pub fn unramified_classes(&self) -> Result<&Subquotient> {
        cached(&self.unramified, || match self.v.prime() {
            Some(_) => {
                self.integral_classes(self.v.count_points(self.group.scheme().structure())?.into())
            }
            None => Subquotient::new(&self.orders, &[], &[]),
        })
    }
}
