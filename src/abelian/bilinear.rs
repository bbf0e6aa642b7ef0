//! Bilinear maps from two finite groups to Q/Z.

use rug::{Integer, Rational};

use super::linear::LinearMap;
use super::sparse::Sparse;
use crate::error::{Error, Result};

/// A pairing of two sums of finite cyclic groups. Its values are rationals in [0, 1).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bilinear {
    left: Vec<Integer>,
    right: Vec<Integer>,
    matrix: Vec<Vec<Rational>>,
}

/// The value at x of the homomorphism to Q/Z that has some values at the generators.
pub fn character_value(values: &[Rational], x: &Sparse) -> Rational {
    let terms = x.iter().map(|(i, k)| values[i].clone() * k);
    terms.sum::<Rational>().rem_floor()
}

/// The coordinates of such a homomorphism, on those that send one generator to 1 over its order.
pub fn character_log(values: &[Rational], orders: &[Integer]) -> Sparse {
    let entry =
        |(value, order): (&Rational, &Integer)| (value.clone() * order).into_numer_denom().0;
    Sparse::from_dense(&Vec::from_iter(values.iter().zip(orders).map(entry)))
}

impl Bilinear {
    /// From its values at the pairs of generators, which the orders of both must kill.
    pub fn new(
        left: &[Integer],
        right: &[Integer],
        value: impl Fn(usize, usize) -> Result<Rational>,
    ) -> Result<Self> {
        let entry = |i: usize, j: usize| match value(i, j)?.rem_floor() {
            x if left[i].is_divisible(x.denom()) && right[j].is_divisible(x.denom()) => Ok(x),
            _ => Err(Error::internal("a pairing is not bilinear")),
        };
        let row = |i| (0..right.len()).map(|j| entry(i, j)).collect();
        Ok(Self {
            left: left.to_vec(),
            right: right.to_vec(),
            matrix: (0..left.len()).map(row).collect::<Result<_>>()?,
        })
    }

    /// The values at the pairs of generators.
    pub fn matrix(&self) -> &[Vec<Rational>] {
        &self.matrix
    }

    /// The values of x against the generators on the right.
    pub fn against(&self, x: &Sparse) -> Vec<Rational> {
        let rows = self.transpose().matrix.into_iter();
        rows.map(|column| character_value(&column, x)).collect()
    }

    pub fn value(&self, x: &Sparse, y: &Sparse) -> Rational {
        character_value(&self.against(x), y)
    }

    /// The pairing with its arguments exchanged.
    pub fn transpose(&self) -> Self {
        let column = |j: usize| self.matrix.iter().map(|row| row[j].clone()).collect();
        Self {
            left: self.right.clone(),
            right: self.left.clone(),
            matrix: (0..self.right.len()).map(column).collect(),
        }
    }

    /// The pairing of the sources of two maps to our groups.
    pub fn pull_back(&self, f: &LinearMap, g: &LinearMap) -> Result<Self> {
        let rows: Vec<_> = f.rows.iter().map(|x| self.against(x)).collect();
        Self::new(&f.source, &g.source, |i, j| {
            Ok(character_value(&rows[i], &g.rows[j]))
        })
    }

    /// Generators of the elements on the right that pair to 0 with each of some on the left.
    pub fn annihilator(&self, elements: &[Sparse]) -> Result<Vec<Sparse>> {
        let orders: Vec<_> = elements.iter().map(|x| x.order(&self.left)).collect();
        let values: Vec<_> = elements.iter().map(|x| self.against(x)).collect();
        let row = |j: usize| {
            let column: Vec<_> = values.iter().map(|row| row[j].clone()).collect();
            character_log(&column, &orders)
        };
        let map = LinearMap {
            source: self.right.clone(),
            rows: (0..self.right.len()).map(row).collect(),
            target: orders,
        };
        map.kernel()
    }

    /// Generators of the elements on the right that pair to 0 with everything.
    pub fn right_kernel(&self) -> Result<Vec<Sparse>> {
        self.annihilator(&Vec::from_iter((0..self.left.len()).map(Sparse::unit)))
    }

    pub fn left_kernel(&self) -> Result<Vec<Sparse>> {
        self.transpose().right_kernel()
    }

    pub fn is_perfect(&self) -> Result<bool> {
        Ok(self.left_kernel()?.is_empty() && self.right_kernel()?.is_empty())
    }
}
