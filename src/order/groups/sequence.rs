//! Units and Picard group of a connected localised order R with normalisation O, from
//!
//! ```text
//! 1 -> R* -> O* -> (O/f)*/(R/f)* -> Pic R -> Pic O -> 1.
//! ```
//!
//! The middle term is the sum of the groups O_m*/R_m* over the singular maximal ideals m.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use rug::Integer;

use super::piece::Piece;
use crate::abelian::{
    GroupElement, LinearMap, Presentation, Solver, Sparse, Subquotient, power_product,
};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{Factored, SIntegers};
use crate::lazy::cached;
use crate::order::Divisor;

/// The coordinates of a direct sum.
#[derive(Default)]
pub struct Summands {
    pub orders: Vec<Integer>,
    pub ranges: Vec<Range<usize>>,
}

impl Summands {
    fn new(summands: impl Iterator<Item = Result<Vec<Integer>>>) -> Result<Self> {
        let mut sum = Self::default();
        for orders in summands {
            let start = sum.orders.len();
            sum.orders.extend(orders?);
            sum.ranges.push(start..sum.orders.len());
        }
        Ok(sum)
    }

    fn log(&self, part: impl Fn(usize) -> Result<Sparse>) -> Result<Sparse> {
        let mut parts = self.ranges.iter().enumerate();
        parts.try_fold(Sparse::zero(), |log, (i, range)| {
            Ok(&log + &part(i)?.shift(range.start))
        })
    }
}

/// O*, and its map to the middle term.
pub struct NormalUnits {
    coordinates: Summands,
    generators: Vec<Factored>,
    pub map: LinearMap,
    solver: OnceCell<Solver>,
}

impl NormalUnits {
    fn solver(&self) -> Result<&Solver> {
        cached(&self.solver, || self.map.solver())
    }
}

pub struct Sequence {
    pub piece: Rc<Piece>,
    pub normalisation: Vec<Rc<SIntegers>>,
    pub middle: Summands,
    pub classes: Summands,
    /// Divisors of R that generate Pic O.
    class_lifts: Vec<Divisor>,
    normal_units: OnceCell<NormalUnits>,
    unit_group: OnceCell<Subquotient>,
    /// Pic R, on the generators of the middle term and then those lifts.
    picard: OnceCell<(Subquotient, LinearMap)>,
}

impl Sequence {
    pub fn new(piece: &Rc<Piece>) -> Result<Self> {
        let rings = piece
            .components
            .iter()
            .map(|c| SIntegers::of(&c.integers, &c.removed));
        let normalisation = rings.collect::<Result<Vec<_>>>()?;
        let mut class_lifts = Vec::new();
        for (i, ring) in normalisation.iter().enumerate() {
            for (ideal, h) in ring
                .class_generators()?
                .into_iter()
                .zip(ring.class_orders())
            {
                // This power has the same class, and its relation needs no hard logarithm.
                let singularities = piece.singularities.iter();
                let e: Integer = singularities
                    .map(|s| s.local.easing_exponent(h))
                    .product::<Result<_>>()?;
                class_lifts
                    .push(piece.lift(ideal.into_iter().map(|(place, v)| (i, place, v * &e))));
            }
        }
        let _stage = control::stage("units modulo the conductor");
        Ok(Self {
            piece: piece.clone(),
            middle: Summands::new(piece.singularities.iter().map(|s| s.local.orders()))?,
            classes: Summands::new(normalisation.iter().map(|o| Ok(o.class_orders().to_vec())))?,
            normalisation,
            class_lifts,
            normal_units: OnceCell::new(),
            unit_group: OnceCell::new(),
            picard: OnceCell::new(),
        })
    }

    /// The class in the middle term of a divisor that is trivial on O.
    fn middle_log(&self, divisor: &Divisor) -> Result<Sparse> {
        self.middle.log(|k| {
            let singularity = &self.piece.singularities[k];
            let generator = divisor.local_generator(singularity.p());
            if !singularity.touches(generator) {
                return Ok(Sparse::zero());
            }
            singularity.local.log(&singularity.unit(generator)?)
        })
    }

    fn middle_exp(&self, x: &Sparse) -> Result<Divisor> {
        self.piece.divisor([], |k| {
            let singularity = &self.piece.singularities[k];
            let unit = singularity
                .local
                .exp(&x.slice(self.middle.ranges[k].clone()))?;
            Ok(singularity.lift(&self.piece.algebra, &unit))
        })
    }

    pub fn normal_units(&self) -> Result<&NormalUnits> {
        cached(&self.normal_units, || {
            let coordinates = Summands::new(self.normalisation.iter().map(|o| o.unit_orders()))?;
            let mut generators = Vec::new();
            for (i, ring) in self.normalisation.iter().enumerate() {
                let unit = |u: &Vec<_>| Factored::at(&self.piece.algebra, i, u.clone());
                generators.extend(ring.units()?.iter().map(unit));
            }
            let row = |u: &Factored| self.middle_log(&Divisor::principal(u.clone()));
            let map = LinearMap {
                source: coordinates.orders.clone(),
                target: self.middle.orders.clone(),
                rows: generators.iter().map(row).collect::<Result<_>>()?,
            };
            Ok(NormalUnits {
                solver: OnceCell::new(),
                coordinates,
                generators,
                map,
            })
        })
    }

    fn normal_unit(&self, exponents: &Sparse) -> Result<Factored> {
        let generators = &self.normal_units()?.generators;
        let powers = exponents.iter().map(|(i, e)| (&generators[i], e));
        Ok(Factored::product(&self.piece.algebra, powers))
    }

    pub fn unit_group(&self) -> Result<&Subquotient> {
        cached(&self.unit_group, || {
            let units = self.normal_units()?;
            Subquotient::new(&units.map.source, units.solver()?.kernel(), &[])
        })
    }

    /// The logarithm in R* of a unit of O.
    pub fn unit_log(&self, x: &Factored) -> Result<Sparse> {
        let part = |i: usize| self.normalisation[i].unit_log(x.factors(i));
        let log = self.normal_units()?.coordinates.log(part)?;
        self.unit_group()?.log(&log)?.ok_or_else(|| {
            Error::outside("the element is a unit of the normalisation, but not of this ring")
        })
    }

    pub fn units(self: &Rc<Self>) -> Result<Presentation<Factored>> {
        let orders = self.unit_group()?.invariants().to_vec();
        let [for_exp, for_log] = [self.clone(), self.clone()];
        let exp =
            move |x: &Sparse| for_exp.normal_unit(&x.apply(for_exp.unit_group()?.generators()));
        let log = move |x: &Factored| {
            if !for_log
                .piece
                .is_trivial_on_normalisation(&Divisor::principal(x.clone()))?
            {
                return Err(Error::outside("the element is not a unit of this ring"));
            }
            for_log.unit_log(x)
        };
        let provenance = self.provenance(|sequence| Ok(vec![sequence.explain_units()?]));
        Ok(Presentation::new(orders, exp, log).with_provenance(provenance))
    }

    /// A function that generates the divisor on O.
    fn normal_generator(&self, divisor: &Divisor) -> Result<Option<Factored>> {
        let mut parts = Vec::new();
        for i in divisor.support() {
            control::check()?;
            match self.normalisation[i].generator(&self.piece.extension(divisor, i)?)? {
                Some(generator) => parts.push((i, generator)),
                None => return Ok(None),
            }
        }
        Ok(Some(Factored::from_parts(&self.piece.algebra, parts)))
    }

    /// The class in the middle term, up to O*, of a divisor that is principal on O.
    fn defect(&self, divisor: &Divisor) -> Result<Sparse> {
        if self.middle.orders.is_empty() {
            return Ok(Sparse::zero());
        }
        let generator = self.normal_generator(divisor)?;
        let generator =
            generator.ok_or_else(|| Error::internal("a trivial class is not principal"));
        self.middle_log(&divisor.div(&Divisor::principal(generator?))?)
    }

    pub fn generator(&self, divisor: &Divisor) -> Result<Option<Factored>> {
        let generator = self.normal_generator(divisor)?;
        let Some(generator) = generator.clone().filter(|_| !self.middle.orders.is_empty()) else {
            return Ok(generator);
        };
        let defect = self.middle_log(&divisor.div(&Divisor::principal(generator.clone()))?)?;
        let correction = self.normal_units()?.solver()?.solve(&defect)?;
        correction
            .map(|x| generator.mul(&self.normal_unit(&x)?))
            .transpose()
    }

    pub fn picard(&self) -> Result<&(Subquotient, LinearMap)> {
        cached(&self.picard, || {
            let (mut ambient, mut rows) = (self.middle.orders.clone(), Vec::new());
            if !ambient.is_empty() {
                rows.clone_from(&self.normal_units()?.map.rows);
            }
            for (lift, order) in self.class_lifts.iter().zip(&self.classes.orders) {
                let power = Sparse::unit(ambient.len()).scale(order);
                rows.push(&power - &self.defect(&lift.pow(order)?)?);
                ambient.push(Integer::new());
            }
            let group = Subquotient::quotient(&ambient, &rows)?;
            let relations = LinearMap {
                source: vec![Integer::new(); rows.len()],
                target: ambient,
                rows,
            };
            Ok((group, relations))
        })
    }

    fn class_lift(&self, exponents: &Sparse) -> Result<Divisor> {
        power_product(
            &Divisor::one(&self.piece.algebra),
            &self.class_lifts,
            exponents,
        )
    }

    fn picard_exp(&self, x: &Sparse) -> Result<Divisor> {
        let x = x.apply(self.picard()?.0.generators());
        let start = self.middle.orders.len();
        let lift = self.class_lift(&x.slice(start..start + self.class_lifts.len()))?;
        let reduced = self.piece.reduce(&lift.mul(&self.middle_exp(&x)?)?)?;
        self.piece.make_integral(&reduced)
    }

    fn picard_log(&self, divisor: &Divisor) -> Result<Sparse> {
        let group = &self.picard()?.0;
        if group.invariants().is_empty() {
            return Ok(Sparse::zero());
        }
        let class = self.classes.log(|i| match &self.normalisation[i] {
            ring if ring.class_orders().is_empty() => Ok(Sparse::zero()),
            ring => ring.class_log(&self.piece.extension(divisor, i)?),
        })?;
        let defect = self.defect(&divisor.div(&self.class_lift(&class)?)?)?;
        let log = group.log(&(&defect + &class.shift(self.middle.orders.len())))?;
        log.ok_or_else(|| Error::internal("a divisor has no class"))
    }

    pub fn picard_group(self: &Rc<Self>) -> Result<Presentation<Divisor>> {
        let orders = self.picard()?.0.invariants().to_vec();
        let [for_exp, for_log] = [self.clone(), self.clone()];
        let group = Presentation::new(
            orders,
            move |x| for_exp.picard_exp(x),
            move |divisor| for_log.picard_log(divisor),
        );
        Ok(group.with_provenance(self.provenance(|sequence| Ok(vec![sequence.explain_picard()?]))))
    }
}
