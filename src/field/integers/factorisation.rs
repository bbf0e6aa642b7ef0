//! Fractional ideals as products of powers, found without factoring any large integer.

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::LazyLock;

use rug::Integer;

use super::maximal_order::{Integers, Place};
use crate::arith::integer::prime_divisors;
use crate::control;
use crate::error::{Error, Result};
use crate::field::FieldElement;
use crate::limits;
use crate::pari::ideals::{self, Ideal};

/// The product of the small primes, at which an element is split into places. The factor bases of
/// class groups seldom go further.
static SMALL_PRIMES: LazyLock<Integer> = LazyLock::new(|| Integer::primorial(1 << 14).into());

/// A fractional ideal of a ring of integers. Its factors are pairwise coprime and not trivial.
#[derive(Clone, Default)]
pub struct Factorisation {
    places: BTreeMap<Place, Integer>,
    others: Vec<(Ideal, Integer)>,
}

/// The ideal of an element: its valuations above the small primes, and the integers whose primes
/// hold the rest, which are the parts of its numerator's norm and of its denominator.
pub(super) struct Splitting {
    valuations: Vec<(Place, Integer)>,
    large: [Integer; 2],
}

impl Factorisation {
    pub fn is_one(&self) -> bool {
        self.places.is_empty() && self.others.is_empty()
    }

    /// Multiplies by a power of a place that is prime to the unfactored part.
    pub fn multiply(&mut self, place: &Place, exponent: Integer) {
        let total = self.places.remove(place).unwrap_or_default() + exponent;
        if !total.is_zero() {
            self.places.insert(place.clone(), total);
        }
    }

    pub(super) fn powers(&self) -> Vec<(Ideal, Integer)> {
        let places = self.places.iter();
        let places = places.map(|(place, e)| (place.prime().ideal().clone(), e.clone()));
        places.chain(self.others.iter().cloned()).collect()
    }
}

impl Integers {
    fn split(&self, x: &FieldElement) -> Result<Rc<Splitting>> {
        self.data.splittings.try_get(x.coordinates().clone(), || {
            let coordinates = self.coordinates(x);
            let norm = ideals::norm(self.nf(), coordinates.numerators())?;
            let mut large = [norm, coordinates.denominator().clone()];
            let small = Integer::from(&large[0] * &large[1]).gcd(&SMALL_PRIMES);
            let mut places = Vec::new();
            for p in prime_divisors(&small)? {
                large.iter_mut().for_each(|m| _ = m.remove_factor_mut(&p));
                places.extend_from_slice(&self.places(&p)?);
            }
            let valuations = self.valuations(&places, &[(x.clone(), 1.into())])?;
            let valuations = places.into_iter().zip(valuations);
            let valuations = valuations.filter(|(_, v)| !v.is_zero()).collect();
            Ok(Rc::new(Splitting { valuations, large }))
        })
    }

    /// The ideal of an element, without the places above some rational primes.
    pub fn factor_away_from(
        &self,
        x: &[(FieldElement, Integer)],
        primes: &[&Integer],
    ) -> Result<Factorisation> {
        let mut ideal = Factorisation::default();
        let mut large = Vec::new();
        for (base, exponent) in x {
            control::check()?;
            let splitting = self.split(base)?;
            for (place, v) in &splitting.valuations {
                if !primes.contains(&place.p()) {
                    ideal.multiply(place, (v * exponent).into());
                }
            }
            let [mut above, mut below] = splitting.large.clone();
            for p in primes {
                above.remove_factor_mut(p);
                below.remove_factor_mut(p);
            }
            if above != 1 {
                let numerator = self.coordinates(base).numerators().to_vec();
                large.push((numerator, above, exponent.clone()));
            }
            if below != 1 {
                let zero = vec![Integer::new(); self.field().degree()];
                large.push((zero, below, -exponent.clone()));
            }
        }
        if !large.is_empty() {
            ideal.others = ideals::coprime_factors(self.nf(), &large)?;
        }
        Ok(ideal)
    }

    /// The valuations of an integral ideal whose norm is small enough to factor.
    pub(super) fn factor_ideal(&self, ideal: &Ideal) -> Result<Vec<(Place, Integer)>> {
        let basis = ideals::basis(self.nf(), ideal)?;
        let mut valuations = Vec::new();
        for p in prime_divisors(basis[0][0].numer())? {
            for place in self.places(&p)?.iter() {
                let v = ideals::ideal_valuation(self.nf(), ideal, place.prime())?;
                if !v.is_zero() {
                    valuations.push((place.clone(), v));
                }
            }
        }
        Ok(valuations)
    }

    /// A basis over Z of the product.
    pub fn expand(&self, ideal: &Factorisation) -> Result<Vec<FieldElement>> {
        if ideal.is_one() {
            return Ok(self.basis());
        }
        let powers = ideal.powers();
        let mut bits = Integer::new();
        for (factor, exponent) in &powers {
            let size = ideals::basis(self.nf(), factor)?[0][0]
                .numer()
                .significant_bits();
            bits += exponent.clone().abs() * size;
        }
        if bits * self.field().degree() > limits::INTEGER_BITS {
            return Err(Error::limit(format!(
                "the ideal is too large to write out: the limit is {} bits",
                limits::INTEGER_BITS
            )));
        }
        self.ideal_basis(&ideals::product(self.nf(), &powers)?)
    }
}
