//! The action of inertia on the geometric points, read off the Fourier transform.
//!
//! A density f on G is the function y -> sum of f(g) y(g) on the dual. So valuations of single
//! functions tell how inertia and the law fit together, and no splitting field is built.

use std::collections::BTreeSet;

use rug::{Integer, Rational};

use super::conductor::last_break;
use crate::arith::integer::is_prime;
use crate::control;
use crate::error::{Error, Result};
use crate::field::{AlgebraPlace, Element, Integers};
use crate::scheme::{GroupScheme, sum};

/// The valuation of a function at a place, with that of the prime as the unit; `None` for zero.
fn valuation(place: &AlgebraPlace, a: &Element) -> Result<Option<Rational>> {
    let valuation = place.valuation(&a.parts()[place.component()])?;
    Ok(valuation.map(|v| (v, place.ramification()).into()))
}

impl GroupScheme {
    /// Whether inertia is trivial on the points V modulo their invariants W, at a place prime to the
    /// order. That says that the annihilator of W is unramified, and it is where the transform of
    /// the characteristic function of W is a unit.
    pub(crate) fn is_semistable_at(&self, place: &AlgebraPlace) -> Result<bool> {
        let is_unramified = |above: &AlgebraPlace| above.ramification() == place.ramification();
        let above = place.extensions(self.scheme().structure())?;
        if above.iter().all(is_unramified) {
            return Ok(true);
        }
        // If (s - 1)^2 = 0, then what kills V kills s.
        let divides = |above: &AlgebraPlace| {
            (self.order() * place.ramification()).is_multiple_of(above.ramification())
        };
        if !above.iter().all(divides) {
            return Ok(false);
        }
        let invariants = above.iter().filter(|above| is_unramified(above));
        let invariants = sum(self.algebra(), invariants.map(AlgebraPlace::idempotent))?;
        let transform = self.functional()?.apply(&invariants);
        for above in place.extensions(self.dual()?.scheme().structure())? {
            if !is_unramified(&above) && valuation(&above, &transform)?.is_some_and(|v| v == 0) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether (s - 1)^2 = 0 for each s in inertia, at every place that is prime to the order.
    pub fn is_semistable(&self) -> Result<bool> {
        self.require_commutative("semistability")?;
        let mut primes = self.base().removed_primes();
        primes.retain(|p| !Integer::from(self.order()).is_divisible(p));
        for p in primes {
            let _stage = control::stage(format!("inertia at {p}"));
            for place in AlgebraPlace::above(self.base().algebra(), &p)? {
                if !self.is_semistable_at(&place)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// The characters of inertia at p on the tamely ramified points, for G over Q and killed by p.
    /// Each is given as a power of the fundamental character of level 2.
    ///
    /// A function f of valuation t on a tame orbit is, to first order, an eigenvector of inertia.
    /// So is the sum of the f(g) g, with the opposite character. That sum is the first-order term
    /// of the transform of f: it is not zero just when that varies by the valuation t + 1/(p - 1).
    fn tame_characters(&self, p: usize) -> Result<BTreeSet<usize>> {
        let (dual, functional) = (self.dual()?, self.functional()?);
        let (level, mut characters) = (p * p - 1, BTreeSet::new());
        let dual_places = AlgebraPlace::above(dual.algebra(), &p.into())?;
        for place in AlgebraPlace::above(self.algebra(), &p.into())? {
            let (e, [_, uniformiser]) = (place.ramification(), place.generators());
            if e.is_multiple_of(p) {
                continue;
            }
            let [unit, _] = place.local_generator_candidates()?;
            let unit = self.algebra().supported_at(place.component(), unit);
            let units = std::iter::successors(Some(unit.clone()), |power| Some(power * &unit));
            let mut functions: Vec<Element> = units.take(place.degree()).collect();
            for i in 0..e {
                control::check()?;
                let least = Rational::from((i, e)) + Rational::from((1, p - 1));
                for f in &mut functions {
                    let variation = &functional.apply(f) - &dual.algebra().rational(f.trace());
                    for dual_place in &dual_places {
                        if valuation(dual_place, &variation)?.is_some_and(|v| v == least) {
                            characters.insert((level - i * level / e) % level);
                        }
                    }
                    *f = &*f * &uniformiser;
                }
            }
        }
        Ok(characters)
    }

    /// The p, if the points are an odd irreducible representation of Q on F_p^2.
    fn modular_prime(&self) -> Result<usize> {
        let refuse = |cause: &str| {
            Err(Error::undefined(format!(
                "Serre's weight needs an odd irreducible representation of rank 2 over F_p, with \
                 base in Q, and {} {cause}",
                self.name()
            )))
        };
        if self.base().algebra().dimension() != 1 {
            return refuse("has a larger base");
        }
        let p = self.order().isqrt();
        if p * p != self.order() || !is_prime(&p.into())? {
            return refuse("does not have order p^2");
        }
        // A stable line is a union of orbits of less than p points, and Z/p^2 has one too.
        let fields = self.algebra().fields();
        let small = fields.iter().filter(|field| field.degree() < p).count();
        if small > 1 && self.orbits()?[0].subgroups(2)?.len() > 2 {
            return refuse(if self.exponent()? == p {
                "is reducible"
            } else {
                "is cyclic"
            });
        }
        let mut real = 0;
        for field in fields {
            real += Integers::of(field)?.negative_places(&field.one())?.len();
        }
        if p > 2 && real != p {
            return refuse("is even");
        }
        Ok(p)
    }

    /// The weight k of Serre's *Sur les représentations modulaires de degré 2*, section 2.
    pub fn serre_weight(&self) -> Result<usize> {
        let p = self.modular_prime()?;
        let _stage = control::stage("Serre's weight");
        let weight = |a: usize, b: usize| 1 + p * a.min(b) + a.max(b);
        let extremes = |group: &Self| {
            let characters = group.tame_characters(p)?;
            let ends = characters.first().copied().zip(characters.last().copied());
            ends.ok_or_else(|| Error::internal("inertia has no eigenvector"))
        };
        let (first, last) = extremes(self)?;
        let places = AlgebraPlace::above(self.algebra(), &p.into())?;
        // The cyclotomic character is the power p + 1 of the fundamental one.
        let Some(wild) = places
            .iter()
            .find(|place| place.ramification().is_multiple_of(p))
        else {
            return Ok(match (first % (p + 1), last) {
                (0, 0) => p,
                (0, _) => weight(first / (p + 1), last / (p + 1)),
                _ => weight(first % p, first / p),
            });
        };
        // The tame points are the line with the character beta, and those of the dual are dual to
        // the quotient alpha.
        let beta = if first == 0 { p - 1 } else { first / (p + 1) };
        let alpha = (p - extremes(&self.dual()?)?.0 / (p + 1)) % (p - 1);
        let embedding = &self.scheme().structure().points()[wild.component()].embedding;
        let is_very_ramified = beta == alpha + 1
            && last_break(embedding, wild, wild.ramification())? > Rational::from((p, p - 1));
        Ok(match (is_very_ramified, p) {
            (false, _) => weight(alpha, beta),
            (true, 2) => 4,
            (true, _) => weight(alpha, beta) + p - 1,
        })
    }
}
