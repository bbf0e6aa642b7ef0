//! Finitely generated subgroups of Q^n.

use rug::{Integer, Rational};

use super::{Matrix, Vector};
use crate::control;
use crate::error::{Error, Result};
use crate::pari::hermite;

/// A lattice of any rank, in Hermite form, so that equal lattices are identical.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Lattice(Matrix);

fn pivot(row: &[Integer]) -> usize {
    row.iter().rposition(|x| !x.is_zero()).unwrap_or(0)
}

impl Lattice {
    pub fn span(vectors: &[Vector], width: usize) -> Result<Self> {
        Self(Matrix::from_rows(&[], width)).extended(vectors)
    }

    /// The span of this lattice and the vectors.
    pub fn extended(&self, vectors: &[Vector]) -> Result<Self> {
        let mut lattice = self.clone();
        let mut vectors = vectors.iter();
        // Of many generators, most lie in the span of the first few.
        loop {
            control::check()?;
            let missing = vectors.by_ref().filter(|v| !lattice.contains(v));
            let mut rows: Vec<Vector> = missing.take(2 * self.width()).cloned().collect();
            if rows.is_empty() {
                return Ok(lattice);
            }
            rows.extend(lattice.basis());
            let all = Matrix::from_rows(&rows, self.width());
            let scale = Integer::from(all.denominator() / lattice.0.denominator());
            let modulus = lattice.is_full().then(|| lattice.diagonal() * scale);
            let form = hermite::hermite_form(all.numerators(), modulus.as_ref())?;
            lattice = Self(Matrix::new(form, all.denominator().clone(), self.width()));
        }
    }

    /// The vectors that each of the matrices sends to an integral one. Together the matrices are
    /// injective.
    pub fn integral_under(matrices: &[Matrix], width: usize) -> Result<Self> {
        let forms: Vec<Vector> = matrices.iter().flat_map(|m| m.transpose().rows()).collect();
        let dual = Self::span(&forms, width)?.coordinates()?.transpose();
        Self::span(&dual.rows(), width)
    }

    pub fn width(&self) -> usize {
        self.0.width()
    }

    pub fn is_full(&self) -> bool {
        self.0.height() == self.width()
    }

    pub fn matrix(&self) -> &Matrix {
        &self.0
    }

    /// Row i ends in column i if the rank is full.
    pub fn basis(&self) -> Vec<Vector> {
        self.0.rows()
    }

    /// An LLL-reduced basis.
    pub fn short_basis(&self) -> Result<Vec<Vector>> {
        if self.0.height() == 0 {
            return Ok(Vec::new());
        }
        let rows = hermite::short_basis(self.0.numerators())?;
        Ok(Matrix::new(rows, self.0.denominator().clone(), self.width()).rows())
    }

    /// The map from a vector to its coordinates on the basis, for a lattice of full rank.
    pub fn coordinates(&self) -> Result<Matrix> {
        let inverse = self.is_full().then(|| self.0.inverse()).transpose()?;
        inverse
            .flatten()
            .ok_or_else(|| Error::internal("a lattice is not of full rank"))
    }

    pub fn contains(&self, vector: &Vector) -> bool {
        if !self.0.denominator().is_divisible(vector.denominator()) {
            return false;
        }
        let mut rest = vector.over(self.0.denominator());
        for row in self.0.numerators().iter().rev() {
            let j = pivot(row);
            if !rest[j].is_divisible(&row[j]) {
                return false;
            }
            if !rest[j].is_zero() {
                let multiple = Integer::from(rest[j].div_exact_ref(&row[j]));
                for (x, entry) in rest.iter_mut().zip(&row[..=j]) {
                    *x -= &multiple * entry;
                }
            }
        }
        rest.iter().all(Integer::is_zero)
    }

    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.extended(&other.basis())
    }

    /// Both lattices have full rank.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        Self::integral_under(&[self.coordinates()?, other.coordinates()?], self.width())
    }

    /// The multiple by a positive number.
    pub fn scale(&self, factor: &Rational) -> Self {
        let rows: Vec<Vector> = self.basis().iter().map(|v| v.scale(factor)).collect();
        Self(Matrix::from_rows(&rows, self.width()))
    }

    fn diagonal(&self) -> Integer {
        self.0.numerators().iter().map(|r| &r[pivot(r)]).product()
    }

    /// The covolume, for a lattice of full rank.
    pub fn volume(&self) -> Rational {
        let scale = std::iter::repeat_n(self.0.denominator(), self.width());
        Rational::from((self.diagonal(), scale.product::<Integer>()))
    }

    /// The index in a lattice that contains this one. Both have full rank.
    pub fn index_in(&self, larger: &Self) -> Integer {
        (self.volume() / larger.volume()).into_numer_denom().0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Random;

    fn random(source: &mut Random, count: usize) -> Vec<Vector> {
        let mut vector = || {
            let entries = (0..3).map(|_| source.within(9).into()).collect();
            Vector::new(entries, (source.below(3) + 1).into())
        };
        (0..count).map(|_| vector()).collect()
    }

    #[test]
    fn a_span_contains_its_generators_in_any_order() -> Result<()> {
        let mut source = Random::new(1);
        for count in (0..60).map(|i| i % 12) {
            let mut vectors = random(&mut source, count);
            let lattice = Lattice::span(&vectors, 3)?;
            assert!(vectors.iter().all(|v| lattice.contains(v)));
            let half = Rational::from((1, 2));
            assert!(
                !lattice
                    .basis()
                    .iter()
                    .any(|v| lattice.contains(&v.scale(&half)))
            );
            vectors.reverse();
            assert_eq!(Lattice::span(&vectors, 3)?, lattice);
            assert_eq!(Lattice::span(&lattice.short_basis()?, 3)?, lattice);
        }
        Ok(())
    }

    #[test]
    fn the_second_isomorphism_theorem_holds() -> Result<()> {
        let mut source = Random::new(2);
        for _ in 0..40 {
            let a = Lattice::span(&random(&mut source, 4), 3)?;
            let b = Lattice::span(&random(&mut source, 4), 3)?;
            assert_eq!(a.intersection(&b)?.index_in(&a), b.index_in(&a.sum(&b)?));
        }
        Ok(())
    }
}
