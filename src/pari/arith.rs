//! Integers, rational polynomials and integer matrices.
//!
//! A matrix is a non-empty list of non-empty rows. PARI sees its transpose.

use rug::{Integer, Rational};

use super::argument::{Columns, InX};
use super::call::call;
use super::object::View;
use crate::error::Result;

type Rows = Vec<Vec<Integer>>;

fn factorisation<'a, T>(
    matrix: View<'a>,
    read: impl FnMut(View<'a>) -> Result<T>,
) -> Result<Vec<(T, u32)>> {
    let [factors, exponents] = matrix.tuple()?;
    Ok(factors
        .list(read)?
        .into_iter()
        .zip(exponents.list(View::small)?)
        .collect())
}

/// The prime powers in a non-zero integer, in increasing order.
pub fn factor_integer(n: &Integer) -> Result<Vec<(Integer, u32)>> {
    factorisation(call!(factor_integer, n)?.view(), View::integer)
}

/// The irreducible factors of a non-zero polynomial.
pub fn factor_polynomial(f: &[Rational]) -> Result<Vec<(Vec<Rational>, u32)>> {
    factorisation(call!(factor_polynomial, InX(f))?.view(), View::polynomial)
}

/// A greatest common divisor of non-zero polynomials.
pub fn polynomial_gcd(f: &[Rational], g: &[Rational]) -> Result<Vec<Rational>> {
    call!(polynomial_gcd, InX(f), InX(g))?.view().polynomial()
}

pub fn determinant(square: &[Vec<Integer>]) -> Result<Integer> {
    call!(determinant, Columns(square))?.view().integer()
}

pub fn characteristic_polynomial(square: &[Vec<Integer>]) -> Result<Vec<Rational>> {
    call!(characteristic_polynomial, Columns(square))?
        .view()
        .polynomial()
}

/// A basis over Q of the linear relations between the rows.
pub fn kernel(rows: &[Vec<Integer>]) -> Result<Rows> {
    call!(matrix_kernel, Columns(rows))?
        .view()
        .list(View::integers)
}

pub fn product(left: &[Vec<Integer>], right: &[Vec<Integer>]) -> Result<Rows> {
    call!(matrix_product, Columns(right), Columns(left))?
        .view()
        .list(View::integers)
}

/// The rows and the columns, counted from 0, of an invertible submatrix of the greatest size.
pub fn pivots(rows: &[Vec<Integer>]) -> Result<(Vec<usize>, Vec<usize>)> {
    let result = call!(matrix_pivots, Columns(rows))?;
    let [columns, rows] = result.view().tuple()?.map(|indices| -> Result<Vec<usize>> {
        Ok(indices
            .integers()?
            .iter()
            .map(|i| i.to_usize_wrapping() - 1)
            .collect())
    });
    Ok((rows?, columns?))
}

/// The inverse, as an integer matrix and its denominator.
pub fn inverse(square: &[Vec<Integer>]) -> Result<Option<(Rows, Integer)>> {
    let result = call!(matrix_inverse, Columns(square))?;
    let Some(pair) = result.view().optional() else {
        return Ok(None);
    };
    let [rows, denominator] = pair.tuple()?;
    Ok(Some((rows.list(View::integers)?, denominator.integer()?)))
}
