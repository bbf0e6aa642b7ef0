//! The axioms of a dual pair, without the fields of G x G.
//!
//! They hold exactly when the values of theta form the character table of an abelian group. That
//! is read off over a finite field. It is a proof once theta is known to be a root of unity,
//! because roots of unity stay distinct there.

use std::collections::HashMap;

use indexmap::IndexSet;
use rug::Integer;

use super::roots::{self, PowerBasis};
use crate::arith::{Matrix, modular};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, EtaleAlgebra};
use crate::pari::finite_field::{FiniteField, factor_degrees, transpose};
use crate::scheme::FiniteGroup;

/// Among this many primes we take the one whose splitting field is smallest.
const PRIMES_TRIED: usize = 24;

fn violation(axiom: &str) -> Error {
    Error::undefined(format!("this is not a dual pair: {axiom}"))
}

fn not_multiplicative() -> Error {
    violation("the comultiplication that Phi defines is not a homomorphism of algebras")
}

/// The degree of the field over F_prime that splits all the polynomials; `None` for a bad prime.
fn splitting_degree(sides: [&PowerBasis; 2], prime: u64) -> Result<Option<Integer>> {
    let mut degree = Integer::from(1);
    for f in sides.iter().flat_map(|side| &side.polynomials) {
        let Some(degrees) = factor_degrees(f, &prime.into())? else {
            return Ok(None);
        };
        degree = degrees.into_iter().fold(degree, |k, d| k.lcm(&d.into()));
    }
    Ok(Some(degree))
}

/// A prime that is 1 modulo the order and good for theta, and its splitting degree.
fn auxiliary_prime(sides: [&PowerBasis; 2], theta: &Matrix, order: usize) -> Result<(u64, usize)> {
    let mut candidates = Vec::new();
    for prime in modular::primes_one_mod(order as u32) {
        control::check()?;
        if modular::reduce(theta.denominator(), prime) == 0 {
            continue;
        }
        let Some(degree) = splitting_degree(sides, prime)? else {
            continue;
        };
        candidates.push((degree.to_usize().unwrap_or(usize::MAX), prime));
        if degree <= 4 || candidates.len() == PRIMES_TRIED {
            break;
        }
    }
    let best = candidates.into_iter().min();
    best.filter(|&(degree, _)| degree <= crate::limits::RESIDUE_DEGREE)
        .map(|(degree, prime)| (prime, degree))
        .ok_or_else(|| Error::limit("the algebras split over no finite field within the limit"))
}

/// The values of theta over a finite field, with rows for the points of A, field by field.
/// A value outside the prime field is `None`.
fn values(
    [a, b]: [&PowerBasis; 2],
    theta: &Matrix,
    prime: u64,
    degree: usize,
) -> Result<Vec<Vec<Option<u64>>>> {
    let field = FiniteField::new(&prime.into(), degree)?;
    let unit = modular::inverse(modular::reduce(theta.denominator(), prime), prime);
    let reduce = |row: &Vec<Integer>| {
        let residue = |c: &Integer| field.integer(&(c * unit).into());
        row.iter().map(residue).collect()
    };
    let mut table: Vec<Vec<_>> = theta.numerators().iter().map(reduce).collect();
    for side in [a, b] {
        let mut rows = Vec::new();
        for (f, range) in side.polynomials.iter().zip(side.ranges()) {
            rows.extend(field.product(&field.root_powers(f)?, &table[range])?);
        }
        table = transpose(&rows);
    }
    let small = |row: Vec<_>| {
        let values = row.iter().map(crate::pari::finite_field::Value::as_integer);
        values.map(|value| value?.to_u64()).collect()
    };
    Ok(table.into_iter().map(small).collect())
}

/// The group of the points over the same embedding of K as point `first`.
fn character_group(
    table: &[Vec<Option<u64>>],
    first: usize,
    order: usize,
    prime: u64,
) -> Result<FiniteGroup> {
    let root = modular::root_of_unity(order as u32, prime)?;
    let powers = std::iter::successors(Some(1), |&z| Some(modular::mul(z, root, prime)));
    let logarithms: HashMap<u64, usize> = powers.zip(0..order).collect();
    let columns = (0..table.len()).filter(|&j| table[first][j] != Some(0));
    let columns: Vec<usize> = columns.collect();
    if columns.len() != order {
        return Err(not_multiplicative());
    }
    let character = |row: &Vec<Option<u64>>| {
        let logarithm = |&j: &usize| logarithms.get(&row[j]?).copied();
        columns.iter().map(logarithm).collect::<Option<Vec<_>>>()
    };
    let rows = table.iter().filter(|row| row[columns[0]] != Some(0));
    let characters: Option<IndexSet<Vec<usize>>> = rows.map(character).collect();
    let characters = characters.filter(|characters| characters.len() == order);
    let characters = characters.ok_or_else(not_multiplicative)?;
    let products = |g: &Vec<usize>| {
        control::check()?;
        let product = |h: &Vec<usize>| {
            let sum: Vec<usize> = g.iter().zip(h).map(|(x, y)| (x + y) % order).collect();
            characters.get_index_of(&sum).ok_or_else(not_multiplicative)
        };
        characters.iter().map(product).collect()
    };
    FiniteGroup::from_table(characters.iter().map(products).collect::<Result<_>>()?)
}

/// The counit is a point at which every character is 1. There must be one over each embedding of K.
fn has_counit(table: &[Vec<Option<u64>>], scalars: &EtaleAlgebra, order: usize) -> bool {
    let ones = |row: &Vec<Option<u64>>| row.iter().filter(|&&value| value == Some(1)).count();
    table.iter().filter(|row| ones(row) == order).count() >= scalars.dimension()
}

/// Checks the axioms for an invertible theta, and gives the group over each field of K.
pub fn check(
    a: &AlgebraMap,
    b: &AlgebraMap,
    theta: &Matrix,
    order: usize,
) -> Result<Vec<FiniteGroup>> {
    let scalars = a.source();
    let (left, right) = (PowerBasis::new(a.target())?, PowerBasis::new(b.target())?);
    let theta = left.change.transpose().mul(theta)?.mul(&right.change)?;
    let (prime, degree) = auxiliary_prime([&left, &right], &theta, order)?;
    let table = values([&left, &right], &theta, prime, degree)?;
    if !has_counit(&table, scalars, order) {
        return Err(violation(
            "the counit of A, which is the pairing with 1, is not a homomorphism of algebras",
        ));
    }
    if !has_counit(&transpose(&table), scalars, order) {
        return Err(violation(
            "the counit of B, which is the pairing with 1, is not a homomorphism of algebras",
        ));
    }
    let group = |i: usize| {
        let first = a.target().range(a.fibre(i)[0]).start;
        character_group(&table, first, order, prime)
    };
    let groups: Vec<FiniteGroup> = (0..scalars.fields().len())
        .map(group)
        .collect::<Result<_>>()?;
    let exponents = groups.iter().map(|group| Integer::from(group.exponent()));
    let exponent = exponents.fold(Integer::from(1), |e, f| e.lcm(&f));
    if !roots::is_root_of_unity_or_zero(&left, &right, &theta, exponent.to_u32_wrapping())? {
        return Err(not_multiplicative());
    }
    Ok(groups)
}
