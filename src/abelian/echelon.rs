//! The pivot rows that an elimination leaves, and reduction by them.

use rug::Integer;

use super::row::{Entry, Row};
use super::sparse::Sparse;
use crate::control;
use crate::error::Result;

/// A row that is zero in the columns of all earlier pivots.
pub struct Pivot {
    pub column: usize,
    /// Its entry there: positive, and a divisor of the column's order.
    pub entry: Entry,
    pub row: Row,
}

/// Pivots with Howell's property: with the rows that were left over, those from any one onwards
/// span all the combinations that are zero in the earlier pivots' columns.
pub struct Echelon {
    pub moduli: Vec<Entry>,
    pub pivots: Vec<Pivot>,
}

impl Echelon {
    /// Clears the pivots' columns by adding multiples of their rows, if that can be done.
    pub fn reduce(&self, vector: &Sparse) -> Result<Option<Sparse>> {
        let vector = Row::new(vector, &self.moduli);
        if self.pivots.is_empty() || vector.0.is_empty() {
            return Ok(Some(vector.to_sparse()));
        }
        let mut entries = vec![Entry::ZERO; self.moduli.len()];
        for (column, a) in vector.0 {
            entries[column] = a;
        }
        for pivot in &self.pivots {
            if entries[pivot.column].is_zero() {
                continue;
            }
            control::check()?;
            let Some(q) = entries[pivot.column].cancelling(&pivot.entry) else {
                return Ok(None);
            };
            for (column, b) in &pivot.row.0 {
                entries[*column] = entries[*column].add_product(&q, b, &self.moduli[*column]);
            }
        }
        let pairs = entries.iter().enumerate().filter(|(_, a)| !a.is_zero());
        Ok(Some(pairs.map(|(i, a)| (i, a.integer())).collect()))
    }

    /// Whether each column has a pivot.
    pub fn pivot_columns(&self) -> Vec<bool> {
        let mut taken = vec![false; self.moduli.len()];
        for pivot in &self.pivots {
            taken[pivot.column] = true;
        }
        taken
    }

    /// After a complete elimination: a basis over Z of the lattice that the rows span together
    /// with the orders of the columns.
    pub fn lattice_basis(&self) -> Vec<Sparse> {
        let taken = self.pivot_columns();
        let orders = self.moduli.iter().map(Entry::integer).enumerate();
        let others = orders.filter(|(i, d): &(usize, Integer)| !taken[*i] && !d.is_zero());
        let pivots = self.pivots.iter().map(|pivot| pivot.row.to_sparse());
        pivots
            .chain(others.map(|pair| Sparse::from_iter([pair])))
            .collect()
    }
}
