//! Splitting a sparse matrix into independent dense blocks.

use rug::Integer;

use super::sparse::Sparse;
use crate::arith::connected_components;

/// Rows and columns, both in increasing order, that share no entry with any others.
pub struct Block {
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
}

impl Block {
    /// A vector's entries in this block's columns, indexed by their places in the block.
    pub fn restrict(&self, vector: &Sparse) -> Sparse {
        let place =
            |(i, a): (usize, &Integer)| Some((self.columns.binary_search(&i).ok()?, a.clone()));
        vector.iter().filter_map(place).collect()
    }

    /// The inverse of `restrict`.
    pub fn spread(&self, vector: &Sparse) -> Sparse {
        vector
            .iter()
            .map(|(place, a)| (self.columns[place], a.clone()))
            .collect()
    }

    /// This block of the matrix.
    pub fn dense(&self, rows: &[Sparse]) -> Vec<Vec<Integer>> {
        let row = |&i: &usize| self.restrict(&rows[i]).to_dense(self.columns.len());
        self.rows.iter().map(row).collect()
    }

    /// The combination of this block's rows with these coefficients.
    pub fn combine(&self, coefficients: Vec<Integer>, rows: &[Sparse]) -> Sparse {
        let combination: Sparse = self.rows.iter().copied().zip(coefficients).collect();
        combination.apply(rows)
    }
}

/// The connected blocks of the matrix on the chosen columns, without its zero rows and columns.
pub fn blocks(rows: &[Sparse], chosen: impl Fn(usize) -> bool) -> Vec<Block> {
    let width = rows.iter().map(Sparse::end).max().unwrap_or(0);
    let support = |i: usize| rows[i].iter().map(|pair| pair.0).filter(|&j| chosen(j));
    let mut parts = connected_components(width, (0..rows.len()).map(support));
    let mut part_of = vec![0; width];
    for (k, part) in parts.iter().enumerate() {
        part.iter().for_each(|&j| part_of[j] = k);
    }
    let (mut blocks, mut places) = (Vec::<Block>::new(), vec![None; parts.len()]);
    for i in 0..rows.len() {
        if let Some(k) = support(i).next().map(|j| part_of[j]) {
            let place = *places[k].get_or_insert_with(|| {
                let (rows, columns) = (Vec::new(), std::mem::take(&mut parts[k]));
                blocks.push(Block { rows, columns });
                blocks.len() - 1
            });
            blocks[place].rows.push(i);
        }
    }
    blocks
}
