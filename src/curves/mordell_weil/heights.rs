//! The height pairing, and independence of points.

use rug::{Integer, Rational};

use crate::abelian::{GroupElement, Sparse, power_product};
use crate::arith::{Matrix, Vector};
use crate::curves::elliptic::CurvePoint;
use crate::error::{Error, Result};
use crate::pari::mordell_weil;

/// The precision of heights that only guide exact work.
pub(super) const WORKING_BITS: u32 = 160;

/// For points of one curve, each within 2^-bits.
pub fn heights(points: &[CurvePoint], bits: u32) -> Result<Vec<Rational>> {
    match points.first() {
        Some(first) => first.curve().heights(points, bits),
        None => Ok(Vec::new()),
    }
}

/// The matrix of the pairing, with each entry within 2^-bits.
pub fn height_matrix(points: &[CurvePoint], bits: u32) -> Result<Matrix> {
    let (r, mut all) = (points.len(), points.to_vec());
    for (i, p) in points.iter().enumerate() {
        for q in &points[..i] {
            all.push(p.mul(q)?);
        }
    }
    let h = heights(&all, bits + 1)?;
    let entry = |i: usize, j: usize| match (i.max(j), i.min(j)) {
        _ if i == j => h[i].clone(),
        (i, j) => (h[r + i * (i - 1) / 2 + j].clone() - &h[i] - &h[j]) / 2u32,
    };
    let row = |i| Vector::from_rationals(&(0..r).map(|j| entry(i, j)).collect::<Vec<_>>());
    Ok(Matrix::from_rows(&(0..r).map(row).collect::<Vec<_>>(), r))
}

/// Points that are independent modulo torsion.
#[derive(Clone, Default)]
pub(super) struct Independent {
    pub points: Vec<CurvePoint>,
    heights: Vec<Rational>,
    /// The inverse of the height matrix, if there are points.
    inverse: Option<Matrix>,
}

impl Independent {
    /// On a basis that is reduced for the height.
    pub fn new(points: &[CurvePoint]) -> Result<Self> {
        let Some(first) = points.first() else {
            return Ok(Self::default());
        };
        let rows = mordell_weil::reduce_gram(height_matrix(points, WORKING_BITS)?.numerators())?;
        let combine = |row: &Vec<Integer>| {
            power_product(&first.curve().origin(), points, &Sparse::from_dense(row))
        };
        Self::unreduced(rows.iter().map(combine).collect::<Result<_>>()?)
    }

    /// On the basis that is given.
    pub fn unreduced(points: Vec<CurvePoint>) -> Result<Self> {
        if points.is_empty() {
            return Ok(Self::default());
        }
        let gram = height_matrix(&points, WORKING_BITS)?;
        let inverse = gram
            .inverse()?
            .ok_or_else(|| Error::internal("independent points have regulator 0"))?;
        let heights = (0..points.len()).map(|i| gram.row(i).entry(i)).collect();
        Ok(Self {
            points,
            heights,
            inverse: Some(inverse),
        })
    }

    /// The coordinates of the projection of a point to the real span, and the height of the rest.
    pub fn project(&self, point: &CurvePoint) -> Result<(Vec<Rational>, Rational)> {
        let sums = self
            .points
            .iter()
            .map(|p| p.mul(point))
            .chain([Ok(point.clone())]);
        let mut sums = heights(&sums.collect::<Result<Vec<_>>>()?, WORKING_BITS)?;
        let own = sums.remove(self.points.len());
        let Some(inverse) = &self.inverse else {
            return Ok((Vec::new(), own));
        };
        let pairings = sums
            .into_iter()
            .zip(&self.heights)
            .map(|(sum, h)| (sum - h - &own) / 2u32);
        let pairings = Vector::from_rationals(&pairings.collect::<Vec<_>>());
        let coordinates = inverse.apply(&pairings);
        Ok((coordinates.entries(), own - coordinates.dot(&pairings)))
    }

    /// Adds a point if its distance from the span is far more than the error in the heights.
    pub fn insert(&mut self, point: &CurvePoint) -> Result<bool> {
        let is_new = self.project(point)?.1 << (WORKING_BITS / 4) > 1;
        if is_new {
            *self = Self::new(&[&self.points[..], std::slice::from_ref(point)].concat())?;
        }
        Ok(is_new)
    }
}
