//! Generators of the relations between the points of X0: n times each point, and some rows.

use rug::Integer;

use crate::abelian::{LinearMap, Solver, Sparse};
use crate::error::{Error, Result};

/// A relation as a combination: of the multiples by n of the points, and of the rows. The value of a
/// cocycle at it is the product of the powers of its two functions with these exponents.
pub type Word = [Sparse; 2];

pub struct Relations {
    n: Integer,
    /// Their entries lie between 0 and n - 1.
    pub rows: Vec<Sparse>,
    solver: Solver,
}

impl Relations {
    pub fn new(rows: Vec<Sparse>, width: usize, n: u32) -> Result<Self> {
        let map = LinearMap {
            source: vec![n.into(); rows.len()],
            target: vec![n.into(); width],
            rows,
        };
        Ok(Self {
            n: n.into(),
            solver: map.solver()?,
            rows: map.rows,
        })
    }

    fn complete(&self, relation: &Sparse, on_rows: Sparse) -> Word {
        let rest = relation - &on_rows.apply(&self.rows);
        let on_points = rest.iter().map(|(x, c)| (x, Integer::from(c / &self.n)));
        [on_points.collect(), on_rows]
    }

    pub fn word(&self, relation: &Sparse) -> Result<Word> {
        let orders = vec![self.n.clone(); relation.end()];
        let on_rows = self.solver.solve(&relation.reduce(&orders))?;
        let on_rows = on_rows.ok_or_else(|| Error::internal("a resolution lacks a relation"))?;
        Ok(self.complete(relation, on_rows))
    }

    /// Words for the zero relation. With those that write n times a row, they generate all.
    pub fn syzygies(&self) -> Vec<Word> {
        let word = |on_rows: &Sparse| self.complete(&Sparse::zero(), on_rows.clone());
        self.solver.kernel().iter().map(word).collect()
    }
}

/// The sum of some points, which may repeat.
pub fn sum_of(points: impl IntoIterator<Item = usize>) -> Sparse {
    points.into_iter().map(|x| (x, Integer::from(1))).collect()
}
