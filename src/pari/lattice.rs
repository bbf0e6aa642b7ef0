//! Hermite and Smith forms, and LLL.
//!
//! A matrix is a non-empty list of non-empty rows. PARI sees its transpose.

use rug::Integer;

use super::argument::Columns;
use super::call::call;
use super::object::View;
use crate::error::Result;

type Rows = Vec<Vec<Integer>>;

/// Columns that carry the rank, and a small unimodular `U`. On those columns `U * rows` is zero
/// rows followed by a lower triangular matrix with a positive diagonal.
pub fn hermite_transform(rows: &[Vec<Integer>]) -> Result<(Vec<usize>, Rows)> {
    let result = call!(hermite_transform, Columns(rows))?;
    let [columns, transform] = result.view().tuple()?;
    let columns = columns.integers()?;
    let columns = columns.iter().map(|i| i.to_usize_wrapping() - 1).collect();
    Ok((columns, transform.list(View::integers)?))
}

/// A unimodular `U` such that `U * rows` is zero rows followed by an LLL-reduced basis.
pub fn lll_transform(rows: &[Vec<Integer>]) -> Result<Rows> {
    call!(lll_transform, Columns(rows))?
        .view()
        .list(View::integers)
}

/// Short representatives of the vectors modulo the lattice with this basis.
pub fn reduce_modulo(vectors: &[Vec<Integer>], basis: &[Vec<Integer>]) -> Result<Rows> {
    call!(reduce_modulo_lattice, Columns(vectors), Columns(basis))?
        .view()
        .list(View::integers)
}

/// A quotient of Z^n as a sum of non-trivial cyclic groups.
pub struct CyclicDecomposition {
    pub orders: Vec<Integer>,
    pub generators: Rows,
    /// The coordinates of each unit vector; empty for the trivial group.
    pub logs: Rows,
}

/// Z^n modulo linearly independent relations.
pub fn cyclic_decomposition(relations: &[Vec<Integer>]) -> Result<CyclicDecomposition> {
    let result = call!(cyclic_decomposition, Columns(relations))?;
    let [orders, generators, logs] = result.view().tuple()?;
    Ok(CyclicDecomposition {
        orders: orders.integers()?,
        generators: generators.list(View::integers)?,
        logs: logs.list(View::integers)?,
    })
}
