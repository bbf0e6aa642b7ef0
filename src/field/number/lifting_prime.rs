//! The prime at which roots are lifted: one where the field has few places. The factors of the
//! field's equations modulo its powers are kept.

use std::borrow::Cow;
use std::rc::Rc;

use rug::Integer;
use rug::ops::Pow;

use super::NumberField;
use crate::arith::{Vector, modular};
use crate::control;
use crate::error::Result;
use crate::lazy::Cache;
use crate::pari::tower::{Equations, Lifted, Places};

/// Small primes make residue fields cheap; above this, few divide a given element.
const LEAST_PRIME: u64 = 1 << 12;

/// A knapsack with this few unknowns costs less than the search for a better prime.
const EASY: u64 = 10;

/// Past this many, a prime with many places but no roots of unity is worth a look.
const HARD: u64 = 40;

/// How many primes are compared on the base, and how many of the best on the whole field.
const CANDIDATES: usize = 24;
const FINALISTS: usize = 3;

#[derive(Default)]
pub(super) struct Known {
    choices: Cache<(u32, u32), (u64, u64), 8>,
    places: Cache<u64, Rc<Places>, 4>,
    lifted: Cache<(u64, u32), Rc<Lifted>, 4>,
}

/// The unknowns in the choice of a p-th root at each of the places with these degrees, but one.
fn unknowns(degrees: &[u64], l: u64, p: u32) -> u64 {
    let p = u64::from(p);
    let ambiguous = degrees
        .iter()
        .filter(|&&f| modular::pow(l % p, f, p) == 1)
        .count();
    ambiguous.min(degrees.len() - 1) as u64 * (p - 1)
}

impl NumberField {
    fn with_equations<T>(&self, work: impl FnOnce(Equations) -> Result<T>) -> Result<T> {
        let relation = match self.tower() {
            Some(tower) => Cow::Borrowed(tower.relation()),
            None => Cow::Owned(Vector::unit(2 * self.degree(), self.degree())),
        };
        work(Equations {
            base: self.modulus(),
            relation: relation.numerators(),
        })
    }

    /// The degrees of the places above a prime; `None` if it is bad for the field's equations.
    pub fn residue_degrees(&self, prime: u64) -> Result<Option<Vec<u64>>> {
        self.with_equations(|equations| equations.residue_degrees(prime, true))
    }

    /// A good prime for p-th roots, and its `unknowns`. Each round has its own range of primes.
    fn choose_prime(&self, p: u32, round: u32) -> Result<(u64, u64)> {
        let cost = |l, whole| -> Result<_> {
            let degrees = self.with_equations(|equations| equations.residue_degrees(l, whole))?;
            Ok(degrees.map(|degrees| (unknowns(&degrees, l, p), degrees.len(), l)))
        };
        // A prime that is 1 modulo p has all the roots of unity, even if the field has none.
        let mut primes =
            modular::primes_one_mod_above(2, LEAST_PRIME * u64::from(round + 1).pow(2))
                .filter(|l| p == 2 || l % u64::from(p) > 1);
        let relative_degree = (self.degree() / self.base_degree()) as u64;
        loop {
            let mut candidates = Vec::new();
            for l in primes.by_ref().take(CANDIDATES) {
                control::check()?;
                let Some(candidate) = cost(l, false)? else {
                    continue;
                };
                candidates.push(candidate);
                if candidate.1 == 1
                    || candidate.1 as u64 * relative_degree * u64::from(p - 1) <= EASY
                {
                    break;
                }
            }
            candidates.sort_by_key(|&(unknowns, places, _)| (places, unknowns));
            let mut finalists = Vec::new();
            for &(_, _, l) in candidates.iter().take(FINALISTS) {
                finalists.extend(cost(l, true)?);
                if finalists.iter().any(|&(unknowns, ..)| unknowns <= EASY) {
                    break;
                }
            }
            if p > 2 && finalists.iter().all(|&(unknowns, ..)| unknowns > HARD) {
                for index in (round as usize..).take(FINALISTS) {
                    let l = self.auxiliary_points(2, index)?[0].prime();
                    if l % u64::from(p) > 1 {
                        finalists.extend(cost(l, true)?);
                    }
                }
            }
            if let Some(&(unknowns, _, l)) = finalists.iter().min() {
                return Ok((l, unknowns));
            }
        }
    }

    /// The lifted factors at a good prime for p-th roots, and their modulus.
    ///
    /// `bits` gives the least size of that, from the number of unknowns in the knapsack.
    pub(super) fn lifted_factors(
        &self,
        p: u32,
        round: u32,
        bits: impl Fn(u64) -> u32,
    ) -> Result<(Rc<Lifted>, Integer)> {
        let known = &self.known().lifting_primes;
        let (l, unknowns) = known
            .choices
            .try_get((p, round), || self.choose_prime(p, round))?;
        // Rounding up lets elements of about one size share the factors.
        let exponent = bits(unknowns).div_ceil(l.ilog2()).max(8);
        let exponent = exponent.next_multiple_of(1 << (exponent.ilog2() - 1));
        let lift = |equations: Equations| {
            let places = known
                .places
                .try_get(l, || equations.places(l).map(Rc::new))?;
            equations.lift(l, &places, exponent).map(Rc::new)
        };
        let lifted = known
            .lifted
            .try_get((l, exponent), || self.with_equations(lift))?;
        Ok((lifted, Integer::from(l).pow(exponent)))
    }
}
