//! Sparse polynomials in several variables, for any kind of monomial and of coefficient.

use std::collections::btree_map::{BTreeMap, Entry, IntoIter};
use std::iter::Sum;
use std::ops::{Add, Mul, Neg, Sub};

use rug::{Integer, Rational};

/// An element of a commutative ring.
pub trait Coefficient: Clone {
    fn vanishes(&self) -> bool;
    fn increase(&mut self, other: Self);
    fn product(&self, other: &Self) -> Self;
    fn opposite(&self) -> Self;
}

macro_rules! numbers {
    ($($type:ty),*) => {$(
        impl Coefficient for $type {
            fn vanishes(&self) -> bool {
                self.is_zero()
            }

            fn increase(&mut self, other: Self) {
                *self += other;
            }

            fn product(&self, other: &Self) -> Self {
                (self * other).into()
            }

            fn opposite(&self) -> Self {
                (-self).into()
            }
        }
    )*};
}
numbers!(Integer, Rational);

/// Its order is that of the terms of a polynomial.
pub trait Monomial: Clone + Ord {
    fn times(&self, other: &Self) -> Self;
}

/// It holds no zero coefficient.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Multivariate<M, C>(BTreeMap<M, C>);

impl<M, C> Default for Multivariate<M, C> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}

impl<M: Monomial, C: Coefficient> Multivariate<M, C> {
    pub fn term(monomial: M, c: C) -> Self {
        Self::from_iter([(monomial, c)])
    }

    pub fn add_term(&mut self, monomial: M, c: C) {
        self.add_term_then(monomial, c, |_| {});
    }

    /// The same, and then reduces the coefficient that has changed.
    pub fn add_term_then(&mut self, monomial: M, mut c: C, reduce: impl Fn(&mut C)) {
        match self.0.entry(monomial) {
            Entry::Occupied(mut total) => {
                total.get_mut().increase(c);
                reduce(total.get_mut());
                if total.get().vanishes() {
                    total.remove();
                }
            }
            Entry::Vacant(room) => {
                reduce(&mut c);
                if !c.vanishes() {
                    room.insert(c);
                }
            }
        }
    }

    pub fn add_multiple(&mut self, factor: &C, other: &Self) {
        if !factor.vanishes() {
            for (monomial, c) in other.terms() {
                self.add_term(monomial.clone(), factor.product(c));
            }
        }
    }

    pub fn scaled(&self, factor: &C) -> Self {
        self.map(|c| factor.product(c))
    }

    /// Applies a function to each coefficient.
    pub fn map<D: Coefficient>(&self, f: impl Fn(&C) -> D) -> Multivariate<M, D> {
        self.terms().map(|(m, c)| (m.clone(), f(c))).collect()
    }

    /// From the lowest term up.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&M, &C)> + ExactSizeIterator {
        self.0.iter()
    }

    pub fn get(&self, monomial: &M) -> Option<&C> {
        self.0.get(monomial)
    }

    pub fn coefficient(&self, monomial: &M) -> C
    where
        C: Default,
    {
        self.get(monomial).cloned().unwrap_or_default()
    }

    pub fn leading_monomial(&self) -> Option<&M> {
        self.0.keys().next_back()
    }

    pub fn take_leading_term(&mut self) -> Option<(M, C)> {
        self.0.pop_last()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }
}

impl<M: Monomial, C: Coefficient> FromIterator<(M, C)> for Multivariate<M, C> {
    fn from_iter<I: IntoIterator<Item = (M, C)>>(terms: I) -> Self {
        let mut sum = Self::default();
        terms.into_iter().for_each(|(m, c)| sum.add_term(m, c));
        sum
    }
}

impl<M, C> IntoIterator for Multivariate<M, C> {
    type Item = (M, C);
    type IntoIter = IntoIter<M, C>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<M: Monomial, C: Coefficient> Sum for Multivariate<M, C> {
    fn sum<I: Iterator<Item = Self>>(polynomials: I) -> Self {
        polynomials.flatten().collect()
    }
}

impl<M: Monomial, C: Coefficient> Add for &Multivariate<M, C> {
    type Output = Multivariate<M, C>;

    fn add(self, other: Self) -> Self::Output {
        [self.clone(), other.clone()].into_iter().sum()
    }
}

impl<M: Monomial, C: Coefficient> Neg for &Multivariate<M, C> {
    type Output = Multivariate<M, C>;

    fn neg(self) -> Self::Output {
        self.map(C::opposite)
    }
}

impl<M: Monomial, C: Coefficient> Sub for &Multivariate<M, C> {
    type Output = Multivariate<M, C>;

    fn sub(self, other: Self) -> Self::Output {
        [self.clone(), -other].into_iter().sum()
    }
}

impl<M: Monomial, C: Coefficient> Mul for &Multivariate<M, C> {
    type Output = Multivariate<M, C>;

    fn mul(self, other: Self) -> Self::Output {
        let pairs = self
            .terms()
            .flat_map(|a| other.terms().map(move |b| (a, b)));
        pairs
            .map(|((m, a), (n, b))| (m.times(n), a.product(b)))
            .collect()
    }
}
