//! Ramification of the geometric points, from the fields of G alone.
//!
//! Let V be the points, and V_c those fixed by the ramification groups of upper number above
//! c - 1. The exponent of the conductor is the integral of dim V/V_c over c > 0. Those groups are
//! normal in the decomposition group, so they fix all the points over a place of G or none.

use rug::{Integer, Rational};

use crate::arith::integer::is_small_prime;
use crate::control;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, AlgebraPlace, Embedding, FieldElement, ramified_rational_primes};
use crate::order::Order;
use crate::scheme::GroupScheme;

/// The valuations at the place of the coefficients of f(a + X)/X, where f is the characteristic
/// polynomial of a. Its roots are the differences between a and its conjugates.
fn ramification_polygon(
    embedding: &Embedding,
    place: &AlgebraPlace,
    a: &FieldElement,
) -> Result<Vec<Option<Integer>>> {
    let f = embedding.characteristic_polynomial(a)?;
    let mut f: Vec<FieldElement> = f.map(embedding).coefficients().to_vec();
    for done in 0..f.len() {
        control::check()?;
        for k in (done + 1..f.len()).rev() {
            f[k - 1] = &f[k - 1] + &(a * &f[k]);
        }
    }
    f[1..].iter().map(|c| place.valuation(c)).collect()
}

/// The valuation of the different at a place, and the polygon of a generator of its local ring.
fn generator_polygon(
    embedding: &Embedding,
    place: &AlgebraPlace,
) -> Result<(Integer, Vec<Option<Integer>>)> {
    let mut polygons = Vec::new();
    for a in place.local_generator_candidates()? {
        let polygon = ramification_polygon(embedding, place, &a)?;
        polygons.extend(polygon[0].clone().map(|different| (different, polygon)));
    }
    // A generator is an element with the least v(f'(a)).
    let generator = polygons.into_iter().min();
    generator.ok_or_else(|| Error::internal("no local generator"))
}

/// The valuation of the different at a place of relative ramification index e.
pub fn different(embedding: &Embedding, place: &AlgebraPlace, e: usize) -> Result<u32> {
    Ok(match Integer::from(e).is_divisible(place.prime()) {
        true => generator_polygon(embedding, place)?.0.to_u32_wrapping(),
        false => e as u32 - 1,
    })
}

/// The least c for which the points over a place of relative ramification index e lie in V_c.
///
/// For a generator a of the local ring it is v(f'(a)) + max v(a - a'), over the conjugates a' of
/// a, where v is the valuation of the base.
pub(super) fn last_break(
    embedding: &Embedding,
    place: &AlgebraPlace,
    e: usize,
) -> Result<Rational> {
    if !Integer::from(e).is_divisible(place.prime()) {
        return Ok(u8::from(e > 1).into());
    }
    let (different, polygon) = generator_polygon(embedding, place)?;
    let slope = |(k, v): (usize, &Option<Integer>)| {
        Some(Rational::from((different.clone() - v.as_ref()?, k)))
    };
    let closest = polygon.iter().enumerate().skip(1).filter_map(slope).max();
    let closest =
        closest.ok_or_else(|| Error::internal("a ramified generator has no conjugate"))?;
    Ok((closest + different) / e)
}

/// The rational primes under the maximal ideals of a ring at which an algebra over it ramifies.
pub fn ramified_over(base: &Order, structure: &AlgebraMap) -> Result<Vec<Integer>> {
    let mut primes = Vec::new();
    for p in ramified_rational_primes(structure)? {
        let mut ramifies = !base.removed_primes().contains(&p);
        if !ramifies {
            for place in base
                .branches_above(&p)?
                .iter()
                .flat_map(|(_, places)| places)
            {
                ramifies |= place.ramifies_in(structure)?;
            }
        }
        primes.extend(ramifies.then_some(p));
    }
    Ok(primes)
}

impl GroupScheme {
    /// The places of the base's algebra at which the geometric points are ramified.
    pub(crate) fn ramified_places(&self) -> Result<Vec<AlgebraPlace>> {
        let (structure, mut places) = (self.scheme().structure(), Vec::new());
        for p in ramified_rational_primes(structure)? {
            for place in AlgebraPlace::above(structure.source(), &p)? {
                if place.ramifies_in(structure)? {
                    places.push(place);
                }
            }
        }
        Ok(places)
    }

    fn conductor_exponent(&self, place: &AlgebraPlace, l: usize) -> Result<Integer> {
        let (structure, mut breaks) = (self.scheme().structure(), Vec::new());
        for above in place.extensions(structure)? {
            let e = above.ramification() / place.ramification();
            let embedding = &structure.points()[above.component()].embedding;
            breaks.push((
                last_break(embedding, &above, e)?,
                e * above.degree() / place.degree(),
            ));
        }
        breaks.sort();
        let (mut integral, mut reached, mut fixed) = (Rational::new(), Rational::new(), 0);
        for (c, points) in breaks {
            if c > reached {
                integral += (c.clone() - &reached) * (self.order() / fixed).ilog(l);
            }
            (reached, fixed) = (c, fixed + points);
        }
        match integral.into_numer_denom() {
            (exponent, denominator) if denominator == 1 => Ok(exponent),
            _ => Err(Error::internal("the exponent of a conductor is no integer")),
        }
    }

    /// The Artin conductor, away from l, of the geometric points as a representation over F_l.
    pub(crate) fn artin_conductor(&self) -> Result<Vec<(AlgebraPlace, Integer)>> {
        self.require_commutative("the Artin conductor")?;
        let l = self.exponent()?;
        if l > 1 && !is_small_prime(l as u64) {
            return Err(Error::undefined(format!(
                "the Artin conductor needs a vector space over a prime field, and the exponent \
                 of {} is {l}",
                self.name()
            )));
        }
        let _stage = control::stage("the Artin conductor");
        let places = self.ramified_places()?.into_iter();
        let with_exponent = |place| self.conductor_exponent(&place, l).map(|k| (place, k));
        places
            .filter(|place| *place.prime() != l)
            .map(with_exponent)
            .collect()
    }
}
