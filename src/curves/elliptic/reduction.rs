//! Bad primes and good models, by Tate's algorithm.

use rug::Integer;

use super::{EllipticCurve, ModelChange};
use crate::arith::Vector;
use crate::arith::integer::prime_divisors;
use crate::error::{Error, Result};
use crate::field::{Element, FieldElement, Integers, Place};
use crate::lazy::cached;
use crate::order::Order;
pub use crate::order::{remains, without};
use crate::pari::curves::{self, LocalInvariants};

/// An element of the fraction field of a domain, as an element of its algebra.
fn scalar(ring: &Order, x: FieldElement) -> Element {
    ring.algebra().element(vec![x])
}

impl EllipticCurve {
    /// A positive integer d for which the change with u = 1/d makes the equation integral.
    pub(super) fn denominator(&self, integers: &Integers) -> Integer {
        Vector::common_denominator(
            &self
                .coefficients()
                .each_ref()
                .map(|a| integers.coordinates(a)),
        )
    }

    pub fn reduction(&self, place: &Place) -> Result<LocalInvariants> {
        let model = self.integral_model()?;
        let mut reduction =
            curves::reduction(model.integers.nf(), &model.coefficients(), place.prime())?;
        let u = self.field().rational(model.u);
        reduction.scaling += model.integers.valuation(place, &u)?;
        Ok(reduction)
    }

    /// The coefficient of the L-series at a place, good or bad.
    pub fn trace_of_frobenius(&self, place: &Place) -> Result<Integer> {
        let model = self.integral_model()?;
        curves::trace_of_frobenius(model.integers.nf(), &model.coefficients(), place.prime())
    }

    pub fn root_number(&self) -> Result<Integer> {
        let model = self.integral_model()?;
        curves::root_number(model.integers.nf(), &model.coefficients())
    }

    /// The places where no model has good reduction, in increasing order.
    pub fn bad_primes(&self) -> Result<&[Place]> {
        let find = || {
            let _stage = crate::control::stage("the bad primes");
            let (integers, discriminant) = (Integers::of(self.field())?, self.discriminant());
            let denominator = self.denominator(&integers);
            let mut primes = prime_divisors(discriminant.norm()?.numer())?;
            primes.extend(prime_divisors(&denominator)?);
            primes.sort();
            primes.dedup();
            let mut bad = Vec::new();
            for p in &primes {
                for place in integers.places(p)?.iter() {
                    let order = integers.valuation(place, &discriminant)?;
                    // An integral equation is minimal where its discriminant has order below 12.
                    let is_bad = match order < 12 && !denominator.is_divisible(p) {
                        true => order > 0,
                        false => self.reduction(place)?.conductor_exponent > 0,
                    };
                    bad.extend(is_bad.then(|| place.clone()));
                }
            }
            Ok(bad)
        };
        cached(self.known_bad_primes(), find).map(Vec::as_slice)
    }

    /// A ring with this curve's field of fractions, less the primes of bad reduction.
    pub fn good_ring(&self, ring: &Order) -> Result<Order> {
        without(ring, &Integers::of(self.field())?, self.bad_primes()?)
    }

    /// A change of coordinates that leads to a model minimal at each of one or more places.
    pub(super) fn minimal_change(
        &self,
        integers: &Integers,
        places: &[Place],
    ) -> Result<ModelChange> {
        let model = self.integral_model()?;
        let primes: Vec<_> = places.iter().map(Place::prime).collect();
        let change = curves::minimal_change(integers.nf(), &model.coefficients(), &primes)?;
        let d = model.u;
        let [u, r, s, t] = change.map(|x| integers.element(&Vector::from_rationals(&x)));
        let square = d.clone().square();
        Ok(ModelChange([
            u.scale(&d),
            r.scale(&square),
            s.scale(&d),
            t.scale(&(square * d)),
        ]))
    }

    /// Whether this very equation defines an elliptic curve over a domain, at the given places above p.
    fn is_smooth_over(
        &self,
        ring: &Order,
        integers: &Integers,
        p: &Integer,
        places: &[Place],
    ) -> Result<bool> {
        for place in places {
            if integers.valuation(place, &self.discriminant())? != 0 {
                return Ok(false);
            }
        }
        let mut generators = self
            .coefficients()
            .clone()
            .map(|a| scalar(ring, a))
            .to_vec();
        generators.push(ring.algebra().one());
        Ok(!ring.ideal(&generators)?.norm()?.denom().is_divisible(p))
    }

    /// A change of coordinates to an elliptic curve over a domain at its places above p, which are
    /// good. Where the domain is not normal, the generic fibre does not determine that curve: it
    /// is the given equation, or else the one that comes from Z.
    pub(super) fn good_change(
        &self,
        ring: &Order,
        p: &Integer,
        places: &[Place],
    ) -> Result<ModelChange> {
        let integers = Integers::of(self.field())?;
        if self.is_smooth_over(ring, &integers, p, places)? {
            return Ok(ModelChange::scaling(self.field(), 1.into()));
        }
        if !ring.singular_primes()?.contains(p) {
            return self.minimal_change(&integers, places);
        }
        let from_rationals = crate::field::Embedding::from_rationals(self.field());
        let rational = self
            .coefficients()
            .each_ref()
            .map(FieldElement::as_rational);
        if let [Some(a1), Some(a2), Some(a3), Some(a4), Some(a6)] = rational {
            let rationals = Integers::of(from_rationals.source())?;
            let curve = Self::new([a1, a2, a3, a4, a6].map(|a| rationals.field().rational(a)))?;
            let ModelChange(change) = curve.minimal_change(&rationals, &rationals.places(p)?)?;
            let change = ModelChange(change.map(|x| from_rationals.apply(&x)));
            if self
                .change(&change)?
                .is_smooth_over(ring, &integers, p, places)?
            {
                return Ok(change);
            }
        }
        Err(Error::undefined(format!(
            "the base is not normal at {p}, and the equation does not have good reduction over it there; give one that has, or invert {p}"
        )))
    }
}
