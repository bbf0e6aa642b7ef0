//! The field that the geometric points generate.

use rug::Integer;

use crate::arith::Polynomial;
use crate::arith::modular::{gcd, primes_one_mod_above};
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, FieldPolynomial, NumberField};
use crate::pari::field::small_polynomial;
use crate::pari::finite_field::factor_degrees;
use crate::scheme::{FiniteScheme, GroupScheme};
use crate::{control, limits};

/// Up to this degree the canonical polynomial of a field is quick to find.
const CANONICAL_DEGREE: usize = 24;

/// The primes whose Frobenius elements bound the degree of a splitting field from below.
fn frobenius_primes() -> impl Iterator<Item = u64> {
    primes_one_mod_above(2, 100).take(30)
}

pub(super) fn require_splitting_degree(at_least: usize) -> Result<()> {
    match limits::SPLITTING_DEGREE {
        limit if at_least > limit => Err(Error::limit(format!(
            "the splitting field has degree at least {at_least}, and the limit is {limit}"
        ))),
        _ => Ok(()),
    }
}

/// A divisor of the degree over Q of a splitting field. It refuses as soon as it is past the limit.
pub struct SplittingDegree {
    base: usize,
    relative: u64,
}

fn lcm(a: u64, b: u64) -> u64 {
    a / gcd(a, b) * b
}

impl SplittingDegree {
    pub fn over(base: &NumberField) -> Self {
        let base = base.degree();
        Self { base, relative: 1 }
    }

    /// Takes in a divisor of the order of the Galois group.
    fn include(&mut self, divisor: u64) -> Result<()> {
        self.relative = lcm(self.relative, divisor);
        require_splitting_degree(self.relative as usize * self.base)
    }

    /// Takes in the orders of some Frobenius elements on the roots of a monic polynomial over the base.
    pub fn include_roots(&mut self, f: &FieldPolynomial) -> Result<()> {
        for prime in frobenius_primes() {
            control::check()?;
            for point in f.field().points(prime)?.into_iter().flatten() {
                let residue = |c| point.evaluate(c).map(Integer::from);
                let residues: Option<Vec<_>> = f.coefficients().iter().map(residue).collect();
                if let Some(residues) = residues
                    && let Some(degrees) = factor_degrees(&residues, &prime.into())?
                {
                    degrees
                        .into_iter()
                        .try_for_each(|d| self.include(d as u64))?;
                }
            }
        }
        Ok(())
    }
}

/// Refuses, before any field is built, where the part of an algebra over field i of its base is seen
/// to have too large a splitting field. The order of its Galois group is divisible by the degree of
/// each field over the base, and by each relative residue degree.
pub(super) fn foresee_splitting_degree(structure: &AlgebraMap, i: usize) -> Result<()> {
    let base = &structure.source().fields()[i];
    let mut degree = SplittingDegree::over(base);
    let embeddings = structure
        .fibre(i)
        .iter()
        .map(|&j| &structure.points()[j].embedding);
    let embeddings = Vec::from_iter(embeddings);
    for embedding in &embeddings {
        degree.include(embedding.degree() as u64)?;
    }
    // The Galois groups of smaller fields are quickly found.
    for embedding in embeddings.iter().filter(|embedding| embedding.degree() > 4) {
        for prime in frobenius_primes() {
            control::check()?;
            if let Some(below) = base.residue_degrees(prime)?
                && let Some(above) = embedding.target().residue_degrees(prime)?
            {
                let below = below.into_iter().fold(1, lcm);
                above
                    .into_iter()
                    .try_for_each(|f| degree.include(f / gcd(f, below)))?;
            }
        }
    }
    Ok(())
}

impl GroupScheme {
    /// A polynomial over Q for the field that the geometric points generate over the base's.
    pub fn splitting_field(&self) -> Result<Polynomial> {
        self.scheme().splitting_field()
    }
}

impl FiniteScheme {
    pub fn splitting_field(&self) -> Result<Polynomial> {
        let [base] = self.base().algebra().fields() else {
            return Err(Error::undefined(
                "a splitting field needs a base that is a domain",
            ));
        };
        let _stage = control::stage("the splitting field");
        foresee_splitting_degree(self.structure(), 0)?;
        let mut pending: Vec<FieldPolynomial> = Vec::new();
        for point in self.structure().points() {
            let generator = point.embedding.target().generator()?;
            pending.push(point.embedding.characteristic_polynomial(&generator)?);
        }
        let mut field = base.clone();
        loop {
            let factors = pending.iter().map(FieldPolynomial::factor);
            pending = factors.collect::<Result<Vec<_>>>()?.concat();
            pending.retain(|f| f.degree() > 1);
            // The largest factor reaches the limit, if anything does, with the least work.
            let Some(largest) = pending.iter().max_by_key(|f| f.degree()) else {
                break;
            };
            require_splitting_degree(field.degree() * largest.degree())?;
            let (inclusion, _) = largest.adjoin_root()?;
            pending.iter_mut().for_each(|f| *f = f.map(&inclusion));
            field = inclusion.target().clone();
        }
        match field.degree() {
            ..=CANONICAL_DEGREE => field.reduced_polynomial(),
            _ => small_polynomial(field.polynomial()?.coefficients()).map(Polynomial::new),
        }
    }
}
