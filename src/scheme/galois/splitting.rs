//! The field that the geometric points generate.

use crate::arith::Polynomial;
use crate::arith::modular::{gcd, primes_one_mod_above};
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, FieldPolynomial};
use crate::pari::field::small_polynomial;
use crate::scheme::{FiniteScheme, GroupScheme};
use crate::{control, limits};

/// Up to this degree the canonical polynomial of a field is quick to find.
const CANONICAL_DEGREE: usize = 24;

/// The primes whose Frobenius elements bound the degree of a splitting field from below.
const FROBENIUS_PRIMES: usize = 30;

pub(super) fn require_splitting_degree(at_least: usize) -> Result<()> {
    match limits::SPLITTING_DEGREE {
        limit if at_least > limit => Err(Error::limit(format!(
            "the splitting field has degree at least {at_least}, and the limit is {limit}"
        ))),
        _ => Ok(()),
    }
}

/// Refuses, before any field is built, where the part of an algebra over field i of its base is seen
/// to have too large a splitting field. The order of its Galois group is divisible by the degree of
/// each field over the base, and by each relative residue degree.
pub(super) fn foresee_splitting_degree(structure: &AlgebraMap, i: usize) -> Result<()> {
    let base = &structure.source().fields()[i];
    let lcm = |a: u64, b: u64| a / gcd(a, b) * b;
    let mut order = 1;
    let mut include = |divisor| {
        order = lcm(order, divisor);
        require_splitting_degree(order as usize * base.degree())
    };
    let embeddings = Vec::from_iter(
        structure
            .fibre(i)
            .iter()
            .map(|&j| &structure.points()[j].embedding),
    );
    embeddings
        .iter()
        .try_for_each(|embedding| include(embedding.degree() as u64))?;
    // The Galois groups of smaller fields are quickly found.
    for embedding in embeddings.iter().filter(|embedding| embedding.degree() > 4) {
        for prime in primes_one_mod_above(2, 100).take(FROBENIUS_PRIMES) {
            control::check()?;
            if let Some(below) = base.residue_degrees(prime)?
                && let Some(above) = embedding.target().residue_degrees(prime)?
            {
                let below = below.into_iter().fold(1, lcm);
                above
                    .into_iter()
                    .try_for_each(|f| include(f / gcd(f, below)))?;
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
