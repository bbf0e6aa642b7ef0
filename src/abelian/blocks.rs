//! Splitting a sparse matrix into independent dense blocks.

use rug::Integer;

use super::sparse::Sparse;

/// Rows and columns, both in increasing order, that share no entry with any others.
#[derive(Default)]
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

fn root(parents: &mut [usize], mut i: usize) -> usize {
    while parents[i] != i {
        parents[i] = parents[parents[i]];
        i = parents[i];
    }
    i
}

/// The connected blocks of the matrix on the chosen columns, without its zero rows and columns.
pub fn blocks(rows: &[Sparse], chosen: impl Fn(usize) -> bool) -> Vec<Block> {
    let width = rows.iter().map(Sparse::end).max().unwrap_or(0);
    let support = |i: usize| rows[i].iter().map(|pair| pair.0).filter(|&j| chosen(j));
    let mut parents: Vec<usize> = (0..width).collect();
    for i in 0..rows.len() {
        for (j, k) in support(i).zip(support(i).skip(1)) {
            let (j, k) = (root(&mut parents, j), root(&mut parents, k));
            parents[k] = j;
        }
    }
    let mut blocks: Vec<Block> = Vec::new();
    let mut places = vec![None; width];
    for i in 0..rows.len() {
        if let Some(j) = support(i).next() {
            let place = *places[root(&mut parents, j)].get_or_insert_with(|| {
                blocks.push(Block::default());
                blocks.len() - 1
            });
            blocks[place].rows.push(i);
        }
    }
    for j in 0..width {
        if let Some(place) = places[root(&mut parents, j)] {
            blocks[place].columns.push(j);
        }
    }
    blocks
}
