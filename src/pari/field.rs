//! Number fields.
//!
//! A field is a monic irreducible integer polynomial of degree at least 2. Its elements are
//! rational polynomials. Every polynomial has its constant term first.

use rug::{Integer, Rational};

use super::argument::{InX, InY};
use super::call::call;
use super::object::{Object, View};
use crate::error::Result;

type Element = Vec<Rational>;

/// A small polynomial for the field of an irreducible one, and a root of that one.
pub fn reduce(irreducible: &[Rational]) -> Result<(Vec<Integer>, Element)> {
    let result = call!(field_reduce, InY(irreducible))?;
    let [field, root] = result.view().tuple()?;
    let field = field.coefficients().into_iter().map(View::integer);
    Ok((field.collect::<Result<_>>()?, root.polynomial()?))
}

pub fn canonical_polynomial(field: &[Integer]) -> Result<Vec<Rational>> {
    call!(field_canonical_polynomial, InY(field))?
        .view()
        .polynomial()
}

/// PARI's `nf`, in the variable y. The degree may be 1.
pub fn nf(field: &[Integer]) -> Result<Object> {
    call!(field_nf, InY(field))
}

/// The inverse of a non-zero element with integer coefficients.
pub fn inverse(field: &[Integer], a: &[Integer]) -> Result<Element> {
    call!(field_inverse, InY(field), InY(a))?
        .view()
        .polynomial()
}

/// The norm of a non-zero element with integer coefficients.
pub fn norm(field: &[Integer], a: &[Integer]) -> Result<Integer> {
    call!(field_norm, InY(field), InY(a))?.view().integer()
}

fn in_y(f: &[Element]) -> Vec<InY<'_, Rational>> {
    f.iter().map(|c| InY(c)).collect()
}

/// The distinct roots of a non-zero polynomial.
pub fn roots(field: &[Integer], f: &[Element]) -> Result<Vec<Element>> {
    call!(field_roots, InY(field), InX(&in_y(f)))?
        .view()
        .list(View::polynomial)
}

/// The distinct irreducible factors of a non-constant polynomial, each up to a constant.
pub fn factor(field: &[Integer], f: &[Element]) -> Result<Vec<Vec<Element>>> {
    call!(field_factor, InY(field), InX(&in_y(f)))?
        .view()
        .list(|g| g.coefficients().into_iter().map(View::polynomial).collect())
}

/// The roots in F_prime of each of at least one monic polynomial, in increasing order.
/// `None` if one of them is not squarefree.
pub fn roots_modulo(polynomials: &[Vec<u64>], prime: u64) -> Result<Option<Vec<Vec<u64>>>> {
    let polynomials: Vec<_> = polynomials.iter().map(|f| InX(f)).collect();
    let result = call!(roots_modulo, polynomials, prime)?;
    let read = |roots: View| {
        let mut roots: Vec<u64> = roots
            .integers()?
            .iter()
            .map(Integer::to_u64_wrapping)
            .collect();
        roots.sort_unstable();
        Ok(roots)
    };
    result
        .view()
        .optional()
        .map(|lists| lists.list(read))
        .transpose()
}

/// An extension of a field by a root of a monic polynomial.
#[derive(Clone, Copy)]
pub struct Tower<'a> {
    pub base: &'a [Integer],
    /// The coordinates of the polynomial's coefficients, end to end, times their denominator.
    pub relation: &'a [Integer],
}

impl Tower<'_> {
    /// Numerators and a denominator that invert a non-zero element modulo that many large primes.
    pub fn inverse(self, a: &[Integer], primes: usize) -> Result<(Vec<Integer>, Integer)> {
        let result = call!(tower_inverse, InY(self.base), self.relation, a, primes)?;
        let [numerators, denominator] = result.view().tuple()?;
        Ok((numerators.integers()?, denominator.integer()?))
    }
}
