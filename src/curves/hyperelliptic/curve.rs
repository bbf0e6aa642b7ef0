//! The curve y^2 + h y = f, and its primes of bad reduction.

use std::cell::OnceCell;
use std::rc::Rc;

use rug::Integer;

use super::branch::Branch;
use crate::arith::integer::prime_divisors;
use crate::error::{Error, Result};
use crate::field::{FieldElement, FieldPolynomial, Integers, NumberField, Place};
use crate::lazy::cached;
use crate::pari::places::root_discs;

/// The smooth projective curve. It is also Y^2 = F(x), where Y is y if h is 0, and else 2y + h.
#[derive(Clone)]
pub struct HyperellipticCurve(Rc<Data>);

struct Data {
    equation: [FieldPolynomial; 2],
    square: FieldPolynomial,
    branch: OnceCell<Branch>,
    bad_primes: OnceCell<Vec<Place>>,
}

impl PartialEq for HyperellipticCurve {
    fn eq(&self, other: &Self) -> bool {
        self.equation() == other.equation()
    }
}

impl HyperellipticCurve {
    pub fn new(f: FieldPolynomial, h: FieldPolynomial) -> Result<Self> {
        let (square, name) = match h.is_zero() {
            true => (f.clone(), "f"),
            false => (&f.scale(4) + &(&h * &h), "4*f + h^2"),
        };
        if square.degree() < 3 {
            return Err(Error::undefined(format!(
                "a hyperelliptic curve needs {name} of degree at least 3, for a positive genus"
            )));
        }
        if square.gcd(&square.derivative())?.degree() > 0 {
            return Err(Error::undefined(format!(
                "the curve is singular: {name} is not squarefree"
            )));
        }
        Ok(Self(Rc::new(Data {
            equation: [f, h],
            square,
            branch: OnceCell::new(),
            bad_primes: OnceCell::new(),
        })))
    }

    /// The polynomials f and h.
    pub fn equation(&self) -> &[FieldPolynomial; 2] {
        &self.0.equation
    }

    /// The polynomial F.
    pub fn square(&self) -> &FieldPolynomial {
        &self.0.square
    }

    pub fn field(&self) -> &NumberField {
        self.square().field()
    }

    pub fn genus(&self) -> usize {
        (self.square().degree() - 1) / 2
    }

    pub(super) fn leading_coefficient(&self) -> FieldElement {
        self.square().coefficient(self.square().degree())
    }

    pub(super) fn branch(&self) -> Result<&Branch> {
        cached(&self.0.branch, || Branch::new(self.square()))
    }

    /// The discriminant of F as a form of degree 2g + 2, up to sign.
    pub(super) fn discriminant(&self) -> Result<FieldElement> {
        let (square, c) = (self.square(), self.leading_coefficient());
        let exponent = 4 * self.genus() + 2 - square.degree();
        Ok(&square.monic()?.resultant(&square.derivative())? * &c.pow(&exponent.into())?)
    }

    /// Whether, at an odd place, some F(a + pi^k x) is a square times a form with a unit discriminant.
    /// That disc holds all roots but at most one, so it is among those that close in on them.
    fn is_good_at(&self, integers: &Integers, place: &Place, discriminant: i64) -> Result<bool> {
        let (square, degree) = (self.square(), 2 * self.genus() as i64 + 2);
        if discriminant % (2 * degree - 2) != 0 {
            return Ok(false);
        }
        let written = integers.write_elements(square.coefficients());
        for (centre, k) in root_discs(integers.nf(), place.prime(), &written, 0)? {
            let (moved, mut content) =
                (square.translate(&integers.read_element(&centre)), i64::MAX);
            for (c, i) in moved
                .coefficients()
                .iter()
                .zip(0..)
                .filter(|(c, _)| !c.is_zero())
            {
                content = content.min(integers.valuation(place, c)? + i * k);
            }
            if content % 2 == 0 && discriminant + (k * degree - 2 * content) * (degree - 1) == 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The places above 2, and those where no model has good reduction, in order.
    pub fn bad_primes(&self) -> Result<&[Place]> {
        let compute = || {
            let (integers, discriminant) = (Integers::of(self.field())?, self.discriminant()?);
            let mut denominator = Integer::from(2);
            for c in self.square().coefficients() {
                denominator.lcm_mut(integers.coordinates(c).denominator());
            }
            let mut primes = prime_divisors(&denominator)?;
            primes.extend(prime_divisors(discriminant.norm()?.numer())?);
            primes.sort();
            primes.dedup();
            let mut places = Vec::new();
            for p in primes {
                for place in integers.places(&p)?.iter() {
                    let valuation = integers.valuation(place, &discriminant)?;
                    if p == 2 || !self.is_good_at(&integers, place, valuation)? {
                        places.push(place.clone());
                    }
                }
            }
            Ok(places)
        };
        cached(&self.0.bad_primes, compute).map(Vec::as_slice)
    }
}
