//! Rational vectors over one denominator.

use std::ops::{Add, Neg, Sub};

use rug::{Integer, Rational};

/// A rational vector in lowest terms, so that equal vectors are identical.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Vector {
    numerators: Vec<Integer>,
    denominator: Integer,
}

/// Cancels the common factor of a fraction with many numerators, and makes its denominator positive.
pub(super) fn cancel(rows: &mut [Vec<Integer>], denominator: &mut Integer) {
    let mut common = denominator.clone().abs();
    for entry in rows.iter().flatten() {
        if common == 1 {
            break;
        }
        common.gcd_mut(entry);
    }
    if denominator.is_negative() {
        common = -common;
    }
    if common != 1 {
        rows.iter_mut()
            .flatten()
            .for_each(|entry| entry.div_exact_mut(&common));
        denominator.div_exact_mut(&common);
    }
}

impl Vector {
    /// The denominator is not zero.
    pub fn new(mut numerators: Vec<Integer>, mut denominator: Integer) -> Self {
        cancel(std::slice::from_mut(&mut numerators), &mut denominator);
        Self {
            numerators,
            denominator,
        }
    }

    pub fn integral(entries: Vec<Integer>) -> Self {
        Self::new(entries, 1.into())
    }

    pub fn from_rationals(entries: &[Rational]) -> Self {
        let denominator = entries
            .iter()
            .fold(Integer::from(1), |d, q| d.lcm(q.denom()));
        let scaled = |q: &Rational| Integer::from(denominator.div_exact_ref(q.denom())) * q.numer();
        let numerators = entries.iter().map(scaled).collect();
        Self {
            numerators,
            denominator,
        }
    }

    pub fn zero(length: usize) -> Self {
        Self::integral(vec![Integer::new(); length])
    }

    /// The standard basis vector with a 1 in place `i`.
    pub fn unit(length: usize, i: usize) -> Self {
        Self::integral((0..length).map(|j| Integer::from(i == j)).collect())
    }

    /// The vectors, end to end.
    pub fn concatenate<'a>(parts: impl IntoIterator<Item = &'a Vector> + Clone) -> Self {
        let denominator = Self::common_denominator(parts.clone());
        let numerators = parts
            .into_iter()
            .flat_map(|part| part.over(&denominator))
            .collect();
        Self {
            numerators,
            denominator,
        }
    }

    pub fn common_denominator<'a>(vectors: impl IntoIterator<Item = &'a Vector>) -> Integer {
        vectors
            .into_iter()
            .fold(1.into(), |d, vector| d.lcm(&vector.denominator))
    }

    /// The numerators over a multiple of the denominator.
    pub fn over(&self, denominator: &Integer) -> Vec<Integer> {
        let factor = Integer::from(denominator.div_exact_ref(&self.denominator));
        self.numerators
            .iter()
            .map(|entry| (entry * &factor).into())
            .collect()
    }

    pub fn len(&self) -> usize {
        self.numerators.len()
    }

    pub fn numerators(&self) -> &[Integer] {
        &self.numerators
    }

    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    pub fn entry(&self, i: usize) -> Rational {
        Rational::from((&self.numerators[i], &self.denominator))
    }

    pub fn entries(&self) -> Vec<Rational> {
        (0..self.len()).map(|i| self.entry(i)).collect()
    }

    pub fn slice(&self, range: std::ops::Range<usize>) -> Self {
        Self::new(self.numerators[range].to_vec(), self.denominator.clone())
    }

    pub fn is_zero(&self) -> bool {
        self.numerators.iter().all(Integer::is_zero)
    }

    pub fn scale(&self, factor: &Rational) -> Self {
        let numerators = self
            .numerators
            .iter()
            .map(|entry| (entry * factor.numer()).into());
        Self::new(
            numerators.collect(),
            (&self.denominator * factor.denom()).into(),
        )
    }

    pub fn dot(&self, other: &Self) -> Rational {
        let sum = self
            .numerators
            .iter()
            .zip(&other.numerators)
            .fold(Integer::new(), |s, (a, b)| s + a * b);
        Rational::from((sum, Integer::from(&self.denominator * &other.denominator)))
    }

    fn combine(&self, other: &Self, operation: impl Fn(Integer, Integer) -> Integer) -> Self {
        let denominator = Self::common_denominator([self, other]);
        let pairs = self
            .over(&denominator)
            .into_iter()
            .zip(other.over(&denominator));
        Self::new(pairs.map(|(a, b)| operation(a, b)).collect(), denominator)
    }
}

impl Add for &Vector {
    type Output = Vector;
    fn add(self, other: Self) -> Vector {
        self.combine(other, Add::add)
    }
}

impl Sub for &Vector {
    type Output = Vector;
    fn sub(self, other: Self) -> Vector {
        self.combine(other, Sub::sub)
    }
}

impl Neg for &Vector {
    type Output = Vector;
    fn neg(self) -> Vector {
        self.scale(&Rational::from(-1))
    }
}
