//! Elements of étale algebras. The operands of an operation lie in one algebra.

use std::ops::{Add, Mul, Neg, Sub};
use std::rc::Rc;

use rug::{Integer, Rational};

use super::EtaleAlgebra;
use crate::arith::{Matrix, Polynomial, Vector};
use crate::error::{Error, Result};
use crate::order::FieldElement;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Element {
    algebra: EtaleAlgebra,
    parts: Rc<[FieldElement]>,
}

impl Element {
    pub(super) fn new(algebra: EtaleAlgebra, parts: Vec<FieldElement>) -> Self {
        Self {
            algebra,
            parts: parts.into(),
        }
    }

    pub fn algebra(&self) -> &EtaleAlgebra {
        &self.algebra
    }

    /// One for each field.
    pub fn parts(&self) -> &[FieldElement] {
        &self.parts
    }

    pub fn coordinates(&self) -> Vector {
        Vector::concatenate(self.parts.iter().map(FieldElement::coordinates))
    }

    pub fn is_zero(&self) -> bool {
        self.parts.iter().all(FieldElement::is_zero)
    }

    pub fn is_one(&self) -> bool {
        self.parts.iter().all(FieldElement::is_one)
    }

    /// Whether it is invertible in the algebra.
    pub fn is_unit(&self) -> bool {
        !self.parts.iter().any(FieldElement::is_zero)
    }

    pub(super) fn require_unit(&self) -> Result<()> {
        match (self.is_unit(), self.is_zero()) {
            (true, _) => Ok(()),
            (false, true) => Err(Error::undefined("zero is not a unit")),
            (false, false) => Err(Error::undefined("a zero divisor is not a unit")),
        }
    }

    fn map(&self, f: impl Fn(&FieldElement) -> FieldElement) -> Self {
        self.algebra.element(self.parts.iter().map(f).collect())
    }

    fn zip(&self, other: &Self, f: impl Fn(&FieldElement, &FieldElement) -> FieldElement) -> Self {
        let pairs = self.parts.iter().zip(other.parts());
        self.algebra.element(pairs.map(|(a, b)| f(a, b)).collect())
    }

    pub fn scale(&self, factor: &Rational) -> Self {
        self.map(|a| a.scale(factor))
    }

    pub fn inverse(&self) -> Result<Self> {
        self.pow(&Integer::from(-1))
    }

    pub fn pow(&self, exponent: &Integer) -> Result<Self> {
        if exponent.is_negative() {
            self.require_unit()?;
        }
        let parts = self.parts.iter().map(|a| a.pow(exponent));
        Ok(self.algebra.element(parts.collect::<Result<_>>()?))
    }

    pub fn trace(&self) -> Rational {
        self.parts.iter().map(FieldElement::trace).sum()
    }

    pub fn norm(&self) -> Result<Rational> {
        self.parts.iter().map(FieldElement::norm).product()
    }

    /// The products with the algebra's basis, as rows.
    pub fn multiplication_matrix(&self) -> Matrix {
        let row = |b: &Element| (b * self).coordinates();
        let rows: Vec<_> = self.algebra.basis().iter().map(row).collect();
        Matrix::from_rows(&rows, rows.len())
    }

    pub fn evaluate(f: &Polynomial, at: &Self) -> Self {
        at.map(|a| FieldElement::evaluate(f, a))
    }
}

impl Add for &Element {
    type Output = Element;
    fn add(self, other: Self) -> Element {
        self.zip(other, |a, b| a + b)
    }
}

impl Sub for &Element {
    type Output = Element;
    fn sub(self, other: Self) -> Element {
        self.zip(other, |a, b| a - b)
    }
}

impl Mul for &Element {
    type Output = Element;
    fn mul(self, other: Self) -> Element {
        self.zip(other, |a, b| a * b)
    }
}

impl Neg for &Element {
    type Output = Element;
    fn neg(self) -> Element {
        self.map(|a| -a)
    }
}
