//! H^1_c(R, Y) for Y = F*, from the exact sequence
//!
//! ```text
//! Y(R) -> sum of the Y(K_v) -> H^1_c(R, Y) -> H^1(R, Y) -> sum of the H^1(K_v, Y).
//! ```
//!
//! The sums are over the boundary: the real places, where points are taken modulo norms, and the places
//! that R has lost. The coordinates before the Smith form are those of the Y(K_v), and then one for each
//! generator of the torsors that are trivial on the boundary.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use rug::Integer;

use super::rigid::{Rigidified, character, express, prime_under, product};
use crate::abelian::{GroupElement, LinearMap, Presentation, Solver, Sparse, Step, Subquotient};
use crate::arith::integer::prime_divisors;
use crate::cohomology::{Method, Torsor, torsor_classes};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Factored, Integers};
use crate::lazy::cached;
use crate::local::{Completion, LocalLogarithm, Modulo};
use crate::order::{Order, remains};
use crate::scheme::{GroupScheme, Nerve, list_primes};
use crate::selmer::{LocalPoints, Named, named_condition, selmer_group};

/// The places that a normal domain has lost, and then its real places.
fn boundary(base: &Order) -> Result<Vec<Completion>> {
    let singular = base.singular_primes()?;
    if !singular.is_empty() {
        return Err(Error::undefined(format!(
            "the base is not normal at {}, and gsx has H2 only over a normal base",
            list_primes(&singular)
        )));
    }
    let [field] = base.algebra().fields() else {
        return Err(Error::undefined(
            "the base is not a domain; H2 of a product of rings is the product of those of its factors",
        ));
    };
    let (integers, mut places) = (Integers::of(field)?, Vec::new());
    for p in base.removed_primes() {
        for place in integers.places(&p)?.iter() {
            if !remains(base, &integers, place)? {
                places.push(Completion::finite(&integers, place));
            }
        }
    }
    places.extend(Completion::real_places(&integers)?);
    Ok(places)
}

/// The torsors over the base that are trivial at some places.
pub fn trivial_at(group: &GroupScheme, places: &[Completion]) -> Result<Presentation<Torsor>> {
    let torsors = torsor_classes(group, None, Method::default())?.smith()?;
    if places.is_empty() {
        return Ok(torsors);
    }
    let condition = |v| named_condition(group, v, v.name()?, Named::Zero);
    let conditions = places.iter().map(condition).collect::<Result<Vec<_>>>()?;
    Ok(selmer_group(group, &torsors, &conditions)?.torsors())
}

/// The generators of Y(K_v) as functions on F, and the means to read such a function.
struct Characters {
    functions: Vec<Factored>,
    logarithm: LocalLogarithm,
    solver: Solver,
}

/// A place of the boundary.
pub struct Puncture {
    pub v: Completion,
    pub points: Rc<LocalPoints>,
    /// Where the coordinates of Y(K_v) start.
    pub start: usize,
    characters: OnceCell<Characters>,
}

impl Puncture {
    fn characters(&self, group: &GroupScheme) -> Result<&Characters> {
        cached(&self.characters, || {
            let functions = (0..self.points.orders().len())
                .map(|i| character(group, &self.points.generator(i)?))
                .collect::<Result<Vec<_>>>()?;
            // For a squarefree n, the deep units hold all that are 1 modulo p^3.
            let n: Integer = prime_divisors(&group.order().into())?.iter().product();
            let (structure, n) = (group.scheme().structure(), n.to_u32_wrapping());
            let logarithm = LocalLogarithm::new(&self.v, structure, n, Modulo::DeepUnits)?;
            let map = LinearMap {
                source: self.points.orders().to_vec(),
                target: logarithm.orders().to_vec(),
                rows: logarithm.of_functions(&functions)?,
            };
            Ok(Characters {
                solver: map.solver()?,
                functions,
                logarithm,
            })
        })
    }

    /// The coordinates of the point of Y(K_v) that a function on F is near.
    fn log(&self, group: &GroupScheme, function: &Factored) -> Result<Sparse> {
        if self.points.orders().is_empty() {
            return Ok(Sparse::zero());
        }
        let Characters {
            logarithm, solver, ..
        } = self.characters(group)?;
        let point = solver.solve(&logarithm.of_function(function)?)?;
        let point = point.ok_or_else(|| Error::internal("two points differ by no character"))?;
        Ok(point.shift(self.start))
    }
}

pub struct CompactGroup {
    /// The powers of F.
    nerve: Nerve,
    pub boundary: Vec<Puncture>,
    /// The sum of the Y(K_v), modulo the norms at the real places.
    pub local: Subquotient,
    /// The number of coordinates of that sum.
    width: usize,
    /// The torsors that are trivial on the boundary.
    pub torsors: Presentation<Torsor>,
    lifts: OnceCell<Vec<Rigidified>>,
    smith: Subquotient,
}

impl CompactGroup {
    /// That of the dual of a group scheme.
    pub fn of_dual(group: &GroupScheme) -> Result<Self> {
        let (dual, mut punctures) = (group.dual()?, Vec::new());
        let places = boundary(group.base())?;
        let _stage = control::stage("the torsors with compact support");
        let (mut orders, mut relations) = (Vec::new(), Vec::new());
        for v in &places {
            let (points, start) = (LocalPoints::of(&dual, v)?, orders.len());
            orders.extend_from_slice(points.orders());
            relations.extend(points.norms().iter().map(|x| x.shift(start)));
            punctures.push(Puncture {
                v: v.clone(),
                points,
                start,
                characters: OnceCell::new(),
            });
        }
        let local = Subquotient::quotient(&orders, &relations)?;
        let mut compact = Self {
            nerve: Nerve::of(group, group.exponent()? as u32),
            boundary: punctures,
            smith: local.clone(),
            local,
            width: orders.len(),
            torsors: trivial_at(&dual, &places)?,
            lifts: OnceCell::new(),
        };
        for section in dual.scheme().sections()? {
            relations.push(compact.restrict(&section)?);
        }
        let is_split = Subquotient::quotient(&orders, &relations)?
            .invariants()
            .is_empty();
        for (i, order) in compact.torsors.orders().iter().enumerate() {
            let power = match is_split {
                true => Sparse::zero(),
                false => compact.power_of_lift(i, order)?,
            };
            relations.push(&Sparse::unit(orders.len()).scale(order) - &power);
            orders.push(Integer::new());
        }
        compact.smith = Subquotient::quotient(&orders, &relations)?;
        Ok(compact)
    }

    /// F.
    pub fn group(&self) -> &GroupScheme {
        self.nerve.group()
    }

    pub fn nerve(&self) -> &Nerve {
        &self.nerve
    }

    /// In Smith form.
    pub fn orders(&self) -> &[Integer] {
        self.smith.invariants()
    }

    pub fn places(&self) -> Vec<Completion> {
        self.boundary.iter().map(|own| own.v.clone()).collect()
    }

    /// A section of Y, in the sum of the Y(K_v).
    pub fn restrict(&self, section: &AlgebraMap) -> Result<Sparse> {
        self.boundary.iter().try_fold(Sparse::zero(), |sum, own| {
            Ok(&sum + &own.points.restrict(section)?.shift(own.start))
        })
    }

    /// The generators of `torsors`, each with points on the boundary.
    pub fn lifts(&self) -> Result<&[Rigidified]> {
        let lifts = cached(&self.lifts, || {
            let (torsors, places) = (self.torsors.generators()?, self.places());
            let lift = |torsor| Rigidified::new(torsor, &places);
            torsors.iter().map(lift).collect()
        });
        lifts.map(Vec::as_slice)
    }

    /// A power of a lift whose torsor is trivial, in the sum of the Y(K_v).
    fn power_of_lift(&self, i: usize, order: &Integer) -> Result<Sparse> {
        let Rigidified { tau, points } = &self.lifts()?[i];
        let found = express(&self.nerve, &[], &tau.pow(order)?)?;
        let (_, s) = found.ok_or_else(|| Error::internal("a trivial torsor has no point"))?;
        self.boundary.iter().try_fold(Sparse::zero(), |sum, own| {
            let difference = points[&prime_under(&own.v)].pow(order)?.div(&s)?;
            Ok(&sum + &own.log(self.group(), &difference)?)
        })
    }

    /// The class with some coordinates from before the Smith form.
    pub fn class(&self, x: &Sparse) -> Result<Sparse> {
        self.smith.class(x)
    }

    /// The class of a torsor that extends to the base. At a prime where it has been given no points, it
    /// gets any.
    pub fn log(&self, torsor: &Rigidified) -> Result<Sparse> {
        if self.orders().is_empty() {
            return Ok(Sparse::zero());
        }
        let lifts = self.lifts()?;
        let cocycles: Vec<_> = lifts.iter().map(|lift| lift.tau.clone()).collect();
        let found = express(&self.nerve, &cocycles, &torsor.tau)?;
        let (k, s) = found.ok_or_else(|| Error::internal("a torsor lacks compact support"))?;
        let mut x = k.shift(self.width);
        for own in &self.boundary {
            let prime = prime_under(&own.v);
            if let Some(point) = torsor.points.get(&prime) {
                let known = Vec::from_iter(lifts.iter().map(|lift| lift.points[&prime].clone()));
                let known = product(s.algebra(), &known, &k).mul(&s)?;
                x = &x + &own.log(self.group(), &point.div(&known)?)?;
            }
        }
        self.class(&x)
    }

    /// The torsor for one of the coordinates from before the Smith form.
    fn generator(&self, i: usize) -> Result<Rigidified> {
        let holds = |own: &&Puncture| i < own.start + own.points.orders().len();
        let Some(own) = self.boundary.iter().find(holds) else {
            return Ok(self.lifts()?[i - self.width].clone());
        };
        let one = |own: &Puncture| (prime_under(&own.v), Factored::one(self.group().algebra()));
        let mut points: BTreeMap<_, _> = self.boundary.iter().map(one).collect();
        let function = &own.characters(self.group())?.functions[i - own.start];
        points.insert(prime_under(&own.v), function.clone());
        let tau = Factored::one(self.nerve.algebra(2)?);
        Ok(Rigidified { tau, points })
    }

    /// The matrix of an operation on torsors with points.
    pub fn matrix_to(
        &self,
        target: &Self,
        f: impl Fn(&Rigidified) -> Result<Rigidified>,
    ) -> Result<LinearMap> {
        let count = self.width + self.torsors.orders().len();
        let mut images = vec![None; count];
        let mut rows = vec![Sparse::zero(); self.orders().len()];
        if !target.orders().is_empty() {
            for (row, x) in rows.iter_mut().zip(self.smith.generators()) {
                for (i, c) in x.iter() {
                    let image: &Sparse = match &mut images[i] {
                        Some(image) => image,
                        empty => empty.insert(target.log(&f(&self.generator(i)?)?)?),
                    };
                    *row = (&*row + &image.scale(c)).reduce(target.orders());
                }
            }
        }
        Ok(LinearMap {
            source: self.orders().to_vec(),
            target: target.orders().to_vec(),
            rows,
        })
    }

    /// The torsor under each generator, without its points.
    pub fn forget_points(&self) -> Result<Vec<Torsor>> {
        let torsor = |x: &Sparse| self.torsors.exp(&x.slice(self.width..usize::MAX));
        self.smith.generators().iter().map(torsor).collect()
    }

    pub fn step(&self) -> Result<Step> {
        let mut step = Step::new("The choices of those points")
            .group("the torsors that have such points", self.torsors.orders());
        for own in &self.boundary {
            let (orders, name) = (own.points.orders(), own.v.name()?);
            let points = Subquotient::quotient(orders, own.points.norms())?;
            step = step.group(format!("the choices at {name}"), points.invariants());
        }
        Ok(step
            .line("a point of G* over the base changes all the choices at once")
            .group("H^1_c(G*), to which H^2(G) is dual", self.orders()))
    }
}
