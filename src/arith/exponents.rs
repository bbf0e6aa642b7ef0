//! Monomials in a fixed list of variables.

use std::cmp::Ordering;

use super::Monomial;

/// The exponents of a monomial. The order is by degree, and then with the first variable highest.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Exponents(pub Vec<usize>);

impl Exponents {
    pub fn one(variables: usize) -> Self {
        Self(vec![0; variables])
    }

    pub fn variable(variables: usize, i: usize) -> Self {
        Self::one(variables).raised(i)
    }

    pub fn degree(&self) -> usize {
        self.0.iter().sum()
    }

    /// The product with variable `i`.
    pub fn raised(&self, i: usize) -> Self {
        let mut product = self.clone();
        product.0[i] += 1;
        product
    }

    /// Each variable that occurs, with the quotient by it.
    pub fn lowered(&self) -> impl Iterator<Item = (usize, Self)> {
        (0..self.0.len()).filter(|&i| self.0[i] > 0).map(|i| {
            let mut quotient = self.clone();
            quotient.0[i] -= 1;
            (i, quotient)
        })
    }

    pub fn divides(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| a <= b)
    }

    /// Combines the exponents of each variable.
    pub fn with(&self, other: &Self, f: impl Fn(usize, usize) -> usize) -> Self {
        Self(
            self.0
                .iter()
                .zip(&other.0)
                .map(|(&a, &b)| f(a, b))
                .collect(),
        )
    }
}

impl Monomial for Exponents {
    fn times(&self, other: &Self) -> Self {
        self.with(other, |a, b| a + b)
    }
}

impl Ord for Exponents {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.degree(), &self.0).cmp(&(other.degree(), &other.0))
    }
}

impl PartialOrd for Exponents {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
