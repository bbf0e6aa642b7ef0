//! The span of vectors that come one at a time, over any field.

use rug::Rational;

use super::{Vector, modular};
use crate::control;
use crate::error::Result;

/// A field, by what elimination does to its vectors.
pub trait RowOperations {
    type Row;

    /// Makes a row zero in a column, by a multiple of another that is 1 there.
    fn clear(&self, row: &mut Self::Row, column: usize, other: &Self::Row);

    /// The first column where a row is not zero, and the multiple that is 1 there.
    fn normalise(&self, row: Self::Row) -> Result<Option<(usize, Self::Row)>>;
}

/// A subspace, by rows that are 1 at their own pivot and 0 at those of the earlier rows.
pub struct Span<F: RowOperations> {
    field: F,
    rows: Vec<(usize, F::Row)>,
}

impl<F: RowOperations> Span<F> {
    pub fn new(field: F) -> Self {
        let rows = Vec::new();
        Self { field, rows }
    }

    /// Adds a vector, and tells whether it was new.
    pub fn insert(&mut self, mut v: F::Row) -> Result<bool> {
        control::check()?;
        for (pivot, row) in &self.rows {
            self.field.clear(&mut v, *pivot, row);
        }
        let known = self.rows.len();
        self.rows.extend(self.field.normalise(v)?);
        Ok(self.rows.len() > known)
    }

    /// The basis in reduced echelon form, which depends on the subspace alone.
    pub fn reduced_basis(mut self) -> Vec<F::Row> {
        for i in 1..self.rows.len() {
            let (earlier, rest) = self.rows.split_at_mut(i);
            for (_, row) in earlier {
                self.field.clear(row, rest[0].0, &rest[0].1);
            }
        }
        self.rows.sort_by_key(|(pivot, _)| *pivot);
        self.rows.into_iter().map(|(_, row)| row).collect()
    }
}

pub struct OverRationals;

impl RowOperations for OverRationals {
    type Row = Vector;

    fn clear(&self, row: &mut Vector, column: usize, other: &Vector) {
        if !row.numerators()[column].is_zero() {
            *row = &*row + &other.scale(&-row.entry(column));
        }
    }

    fn normalise(&self, row: Vector) -> Result<Option<(usize, Vector)>> {
        let pivot = row.numerators().iter().position(|c| !c.is_zero());
        Ok(pivot.map(|i| (i, row.scale(&Rational::recip(row.entry(i))))))
    }
}

/// Modulo a prime below 2^63. It is a constant, so that no division is by a variable.
pub struct ModuloPrime<const P: u64>;

impl<const P: u64> RowOperations for ModuloPrime<P> {
    type Row = Vec<u64>;

    fn clear(&self, row: &mut Vec<u64>, column: usize, other: &Vec<u64>) {
        if row[column] != 0 {
            let factor = P - row[column];
            for (a, b) in row.iter_mut().zip(other) {
                *a = (*a + modular::mul(factor, *b, P)) % P;
            }
        }
    }

    fn normalise(&self, row: Vec<u64>) -> Result<Option<(usize, Vec<u64>)>> {
        Ok(row.iter().position(|&c| c != 0).map(|i| {
            let inverse = modular::inverse(row[i], P);
            (
                i,
                row.iter().map(|&c| modular::mul(c, inverse, P)).collect(),
            )
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{Matrix, Random};

    #[test]
    fn the_reduced_basis_has_the_rank_and_forgets_the_order() -> Result<()> {
        let mut random = Random::new(40);
        for _ in 0..50 {
            let mut row = |_| Vector::integral((0..5).map(|_| random.within(1).into()).collect());
            let rows = Vec::from_iter((0..5).map(&mut row));
            let [mut forth, mut back] = [Span::new(OverRationals), Span::new(OverRationals)];
            let mut words = Span::new(ModuloPrime::<1009>);
            for (v, w) in rows.iter().zip(rows.iter().rev()) {
                let residues = v.numerators().iter().map(|c| modular::reduce(c, 1009));
                assert_eq!(forth.insert(v.clone())?, words.insert(residues.collect())?);
                back.insert(w.clone())?;
            }
            let basis = forth.reduced_basis();
            assert_eq!(basis.len(), Matrix::from_rows(&rows, 5).pivots()?.0.len());
            assert_eq!(basis, back.reduced_basis());
        }
        Ok(())
    }
}
