//! The integers of a completion, modulo a power of p: a finite ring.

use std::rc::Rc;

use rug::Integer;
use rug::ops::Pow;

use super::residue_units::Part;
use super::residues::{Modulus, Residues};
use crate::arith::Vector;
use crate::control;
use crate::error::{Error, Result};
use crate::field::{FieldElement, Integers, NumberField, Place};
use crate::lazy::Cache;
use crate::pari::ideals;

/// O_P / p^k. Basis element number t f + s has valuation t, and the first is 1.
pub struct Truncation {
    pub integers: Integers,
    pub place: Place,
    modulus: Modulus,
    projection: Vec<Residues>,
    section: Vec<Vec<Integer>>,
    table: Vec<Residues>,
    residue_units: Vec<Part>,
    unit_parts: Cache<Vector, Rc<[Residues; 2]>, 512>,
}

type Key = (NumberField, Place, u32);
thread_local!(static TRUNCATIONS: Cache<Key, Rc<Truncation>, 128> = Cache::default());

impl Truncation {
    pub fn of(integers: &Integers, place: &Place, modulus: &Modulus) -> Result<Rc<Self>> {
        let key = (integers.field().clone(), place.clone(), modulus.precision);
        let new = || {
            let ring = ideals::completion(integers.nf(), place.prime(), modulus.precision)?;
            let reduce = |rows: &[Vec<Integer>]| rows.iter().map(|x| modulus.vector(x)).collect();
            Ok(Rc::new(Self {
                integers: integers.clone(),
                place: place.clone(),
                modulus: modulus.clone(),
                projection: reduce(&ring.projection),
                table: reduce(&ring.table),
                section: ring.section,
                residue_units: Part::all(place)?,
                unit_parts: Cache::default(),
            }))
        };
        TRUNCATIONS.with(|completions| completions.try_get(key, new))
    }

    pub fn rank(&self) -> usize {
        self.section.len()
    }

    /// A power of p that kills the units that are 1 modulo the place.
    pub fn wild_exponent(&self) -> Integer {
        let p = &self.modulus.p;
        let mut exponent = p.clone().pow(self.modulus.precision - 1);
        let mut valuation = Integer::from(1);
        while valuation < self.place.prime().ramification {
            valuation *= p;
            exponent *= p;
        }
        exponent
    }

    /// The element 1 + c b_i.
    pub fn one_plus(&self, i: usize, c: &Integer) -> Residues {
        let mut entries = vec![Integer::new(); self.rank()];
        entries[0] += 1;
        entries[i] += c;
        self.modulus.vector(&entries)
    }

    pub fn one(&self) -> Residues {
        self.one_plus(0, &Integer::ZERO)
    }

    /// Extends `product` by this factor of the product of x and y.
    pub fn multiply_into(&self, product: &mut Residues, x: &Residues, y: &Residues) {
        self.modulus
            .multiply(product, [x, y], self.rank(), &self.table);
    }

    fn mul(&self, x: &Residues, y: &Residues) -> Residues {
        let mut product = Residues::default();
        self.multiply_into(&mut product, x, y);
        product
    }

    /// The exponent is not negative.
    pub fn pow(&self, x: &Residues, exponent: &Integer) -> Residues {
        let mut power = self.one();
        for bit in (0..exponent.significant_bits()).rev() {
            power = self.mul(&power, &power);
            if exponent.get_bit(bit) {
                power = self.mul(&power, x);
            }
        }
        power
    }

    fn project(&self, coordinates: &[Integer]) -> Residues {
        let mut image = self.modulus.zero(self.rank());
        for (c, row) in coordinates.iter().zip(&self.projection) {
            if !c.is_zero() {
                self.modulus.add_multiple(&mut image, row, c);
            }
        }
        image
    }

    /// The image of an element that is integral at every place above p.
    pub fn image(&self, x: &FieldElement) -> Result<Residues> {
        let x = self.integers.coordinates(x);
        let image = self.project(x.numerators());
        if *x.denominator() == 1 {
            return Ok(image);
        }
        match x.denominator().clone().invert(&self.modulus.value) {
            Ok(inverse) => Ok(self.modulus.scale(&image, &inverse)),
            Err(_) => Err(Error::internal("an element of an order is not integral")),
        }
    }

    /// The image of a product that is a unit at this place, though its factors need not be.
    pub fn unit(&self, x: &[(FieldElement, Integer)]) -> Result<Residues> {
        let one = self.one();
        let exponent = (self.place.norm() - 1u32) * self.wild_exponent();
        let mut fraction = [one.clone(), one.clone()];
        for (base, e) in x {
            control::check()?;
            let parts = self.unit_parts.try_get(base.coordinates().clone(), || {
                let (x, nf) = (self.integers.coordinates(base), self.integers.nf());
                let parts =
                    ideals::unit_part(nf, self.place.prime(), x.numerators(), x.denominator())?;
                Ok(Rc::new(parts.map(|part| self.project(&part))))
            })?;
            let size = e.clone().abs() % &exponent;
            for (side, part) in parts.iter().enumerate().filter(|(_, part)| **part != one) {
                let side = &mut fraction[side ^ usize::from(e.is_negative())];
                *side = self.mul(side, &self.pow(part, &size));
            }
        }
        let [numerator, denominator] = fraction;
        if denominator == one {
            return Ok(numerator);
        }
        Ok(self.mul(&numerator, &self.pow(&denominator, &(exponent - 1u32))))
    }

    /// The coordinates of a lift that vanishes modulo p^k at the other places above p.
    pub fn lift(&self, x: &Residues) -> Vec<Integer> {
        let mut lift = vec![Integer::new(); self.projection.len()];
        for (c, row) in x.entries().iter().zip(&self.section) {
            lift.iter_mut().zip(row).for_each(|(sum, b)| *sum += c * b);
        }
        lift
    }

    /// A unit that generates those of the residue field.
    pub fn primitive_root(&self) -> Result<Residues> {
        self.residue_units
            .iter()
            .try_fold(self.one(), |root, part| {
                let field = part.field(&self.integers, &self.place)?;
                Ok(self.mul(&root, &self.project(&field.primitive_root)))
            })
    }

    /// The logarithm of a unit's residue.
    pub fn residue_log(&self, x: &Residues) -> Result<Integer> {
        let (mut log, one) = (Integer::new(), self.one());
        for part in &self.residue_units {
            let y = self.pow(x, &part.projector);
            let is_one = |i| y.get(i).is_congruent(&one.get(i), &self.modulus.p);
            if !(0..self.place.prime().residue_degree).all(is_one) {
                let field = part.field(&self.integers, &self.place)?;
                log += field.log(&self.lift(&y))? * &part.projector;
            }
        }
        Ok(log % (self.place.norm() - 1u32))
    }
}
