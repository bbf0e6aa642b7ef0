//! H^1(K_v, G) as a presented group.

use std::cell::{OnceCell, RefCell};
use std::collections::VecDeque;
use std::rc::{Rc, Weak};

use rug::Integer;
use rug::ops::Pow;

use super::cocycles::{Cocycles, class_in};
use super::complex::LocalComplex;
use super::flat::{flat_order, require_model};
use super::real::RealPoints;
use super::unramified::Inertia;
use crate::abelian::{GroupElement, Presentation, Provenance, Sparse, Step, Subquotient};
use crate::cohomology::Torsor;
use crate::control;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Factored};
use crate::lazy::cached;
use crate::limits::LOCAL_FIELD_DEGREE;
use crate::local::{Approximation, Completion, Kind};
use crate::scheme::GroupScheme;

enum Classes {
    /// The order is known to be 1, so G* x G* is left alone.
    Trivial,
    Finite(Box<Cocycles>),
    Real(RealPoints),
}

/// A class is held by a global function. At a finite place that lives on G* x G*, and is close to
/// a cocycle. At a real place it lives on G*, and has the signs of tau(g, 1/g) tau(1, 1).
pub struct LocalGroup {
    group: GroupScheme,
    v: Completion,
    classes: Classes,
    orders: Vec<Integer>,
    steps: Vec<Step>,
    flat: OnceCell<Subquotient>,
    unramified: OnceCell<Subquotient>,
    /// The group that classes were last carried to, and the matrix.
    carried: RefCell<(Weak<LocalGroup>, Vec<Sparse>)>,
}

/// How many groups are kept, so that each class finds its own at no cost.
const REMEMBERED: usize = 32;

thread_local!(static RECENT: RefCell<VecDeque<Rc<LocalGroup>>> = const { RefCell::new(VecDeque::new()) });

/// Refuses a place of another field than the fractions of the base.
pub fn require_place(group: &GroupScheme, v: &Completion) -> Result<()> {
    if group.base().algebra().fields() == std::slice::from_ref(v.field()) {
        return Ok(());
    }
    Err(Error::undefined(
        "the place does not belong to the field of fractions of the base",
    ))
}

/// The completions of G* x G* come from the rings of integers of its fields.
fn require_small_fields(dual: &GroupScheme) -> Result<()> {
    let degrees = dual
        .square()?
        .algebra()
        .fields()
        .iter()
        .map(|field| field.degree());
    match degrees.max() {
        Some(degree) if degree > LOCAL_FIELD_DEGREE => Err(Error::limit(format!(
            "this local group needs the integers of a field of degree {degree}, and the limit is {LOCAL_FIELD_DEGREE}"
        ))),
        _ => Ok(()),
    }
}

impl LocalGroup {
    pub fn of(group: &GroupScheme, v: &Completion) -> Result<Rc<Self>> {
        let is_wanted = |known: &&Rc<Self>| known.group.is_identical(group) && known.v == *v;
        if let Some(known) = RECENT.with_borrow(|recent| recent.iter().find(is_wanted).cloned()) {
            return Ok(known);
        }
        let local = Rc::new(Self::new(group, v)?);
        RECENT.with_borrow_mut(|recent| {
            recent.push_front(local.clone());
            recent.truncate(REMEMBERED);
        });
        Ok(local)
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
                let [points, dual_points] =
                    [group, &dual].map(|g| v.count_points(g.scheme().structure()));
                let (points, dual_points) = (points?, dual_points?);
                let digits = Integer::from(group.order()).remove_factor(place.p()).1;
                let wild = place.norm().pow(digits * place.prime().ramification as u32);
                let order = Integer::from(&wild * points) * dual_points;
                let step =
                    Step::new(format!("The order at {name}, by Tate's formula")).line(format!(
                        "#G(K_v) #G*(K_v) #(O_v / #G) = {points} * {dual_points} * {wild} = {order}"
                    ));
                if order == 1 {
                    (Classes::Trivial, step)
                } else {
                    require_small_fields(&dual)?;
                    let complex = LocalComplex::new(&dual, v, place, group.exponent()? as u32)?;
                    (
                        Classes::Finite(Box::new(Cocycles::new(complex, &order)?)),
                        step,
                    )
                }
            }
        };
        let (orders, steps) = match &classes {
            Classes::Trivial => (Vec::new(), vec![step]),
            Classes::Finite(cocycles) => (
                cocycles.classes.invariants().to_vec(),
                vec![step, cocycles.account.clone()],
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
            carried: RefCell::default(),
        })
    }

    pub fn group(&self) -> &GroupScheme {
        &self.group
    }

    pub fn place(&self) -> &Completion {
        &self.v
    }

    /// In Smith form.
    pub fn orders(&self) -> &[Integer] {
        &self.orders
    }

    /// The coordinates of the class that a function holds.
    pub fn log(&self, function: &Factored) -> Result<Sparse> {
        match &self.classes {
            Classes::Finite(cocycles) => cocycles.log(function),
            Classes::Real(points) if points.rank() > 0 => points.log(function),
            _ => Ok(Sparse::zero()),
        }
    }

    /// The coordinates of a cocycle at a finite place, from approximations whose errors are
    /// multiplied by the k-th power of v, times an exact function. `None` if k is too small.
    pub fn log_of_approximations(
        &self,
        values: impl Iterator<Item = Approximation>,
        k: i64,
        factor: &Factored,
    ) -> Result<Option<Sparse>> {
        let Classes::Finite(cocycles) = &self.classes else {
            return Ok(Some(Sparse::zero()));
        };
        let logarithm = &cocycles.complex.on_square;
        let class = |log| class_in(&cocycles.classes, &(&log + &logarithm.of_function(factor)?));
        logarithm
            .of_approximations(values, k)?
            .map(class)
            .transpose()
    }

    /// The coordinates of the restriction of a torsor.
    pub fn restrict(&self, torsor: &Torsor) -> Result<Sparse> {
        let torsor = torsor.under(&self.group)?;
        if self.orders.is_empty() {
            return Ok(Sparse::zero());
        }
        let tau = torsor.extension()?.tau();
        if self.v.prime().is_some() {
            return self.log(tau);
        }
        let dual = self.group.dual()?;
        let (square, origin) = (
            dual.square()?,
            dual.identity()?.then(dual.scheme().structure())?,
        );
        let opposite = square.pair(&AlgebraMap::identity(dual.algebra()), dual.antipode()?)?;
        self.log(
            &tau.map(&opposite)
                .mul(&tau.map(&square.pair(&origin, &origin)?))?,
        )
    }

    /// The coordinates in another group at this place of the generators, where the two group schemes
    /// have the same generic fibre.
    fn matrix_to(&self, other: &Self) -> Result<Vec<Sparse>> {
        let dual = self.group.generic_identification(&other.group)?.dual()?;
        match &self.classes {
            Classes::Trivial => Ok(Vec::new()),
            Classes::Real(points) => (0..points.rank())
                .map(|i| other.log(&points.exp(&Sparse::unit(i))?.map(dual.map())))
                .collect(),
            Classes::Finite(cocycles) => {
                let (from, to) = (dual.target().square()?, dual.source().square()?);
                let map = from.pair(&dual.map().then(to.left())?, &dual.map().then(to.right())?)?;
                let classes = cocycles.generators.iter();
                classes
                    .map(|class| other.log(&class.tau.map(&map)))
                    .collect()
            }
        }
    }

    /// The coordinates in such a group of a class in this one.
    pub fn carry(&self, x: &Sparse, other: &Rc<Self>) -> Result<Sparse> {
        if self.group.is_identical(&other.group) {
            return Ok(x.clone());
        }
        let (key, mut last) = (Rc::downgrade(other), self.carried.borrow_mut());
        if !last.0.ptr_eq(&key) {
            *last = (key, self.matrix_to(other)?);
        }
        Ok(x.apply(&last.1))
    }

    /// The group, whose elements are their own coordinates.
    pub fn presentation(&self) -> Presentation<Sparse> {
        let (steps, same) = (self.steps.clone(), |x: &Sparse| Ok(x.clone()));
        Presentation::new(self.orders.clone(), same, same)
            .with_provenance(Provenance::default().explained(move || Ok(steps.clone())))
    }

    /// The span of some classes, which a theorem says to have this order.
    fn subgroup(
        &self,
        order: Integer,
        generators: impl FnOnce(&Cocycles, &Integer) -> Result<Vec<Sparse>>,
    ) -> Result<Subquotient> {
        let generators = match &self.classes {
            Classes::Finite(cocycles) if order != 1 => generators(cocycles, &order)?,
            _ => Vec::new(),
        };
        let subgroup = Subquotient::new(&self.orders, &generators, &[])?;
        if subgroup.invariants().iter().product::<Integer>() != order {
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
            self.subgroup(flat_order(&self.group, &self.v, place)?, |cocycles, _| {
                cocycles.flat()
            })
        })
    }

    /// A real place has no unramified extension, and so no such class but the trivial one.
    pub fn unramified_classes(&self) -> Result<&Subquotient> {
        cached(&self.unramified, || match self.v.prime() {
            Some(place) => self.subgroup(
                self.v.count_points(self.group.scheme().structure())?.into(),
                |cocycles, order| {
                    Inertia::new(&self.group, &self.v, place)?.classes(cocycles, order)
                },
            ),
            None => Subquotient::new(&self.orders, &[], &[]),
        })
    }
}
