//! Elements of étale algebras. The operands of an operation lie in one algebra.

use std::ops::{Add, Mul, Neg, Sub};
use std::rc::Rc;

use rug::{Integer, Rational};

use super::EtaleAlgebra;
use crate::arith::{Matrix, Polynomial, Vector};
use crate::error::{Error, Result};
use crate::field::{FieldElement, NumberField};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Element {
    algebra: EtaleAlgebra,
    parts: Rc<[FieldElement]>,
}

impl EtaleAlgebra {
    /// The element with one part in each field.
    pub fn element(&self, parts: Vec<FieldElement>) -> Element {
        debug_assert!(parts.iter().map(FieldElement::field).eq(self.fields()));
        Element::new(self.clone(), parts)
    }

    pub fn zero(&self) -> Element {
        self.element(self.zeros().to_vec())
    }

    pub fn one(&self) -> Element {
        self.element(self.fields().iter().map(NumberField::one).collect())
    }

    pub fn rational(&self, value: Rational) -> Element {
        self.element(
            self.fields()
                .iter()
                .map(|field| field.rational(value.clone()))
                .collect(),
        )
    }

    /// The element that is zero outside one component.
    pub fn supported_at(&self, component: usize, part: FieldElement) -> Element {
        let mut parts = self.zeros().to_vec();
        parts[component] = part;
        self.element(parts)
    }

    pub fn idempotent(&self, component: usize) -> Element {
        self.supported_at(component, self.fields()[component].one())
    }

    /// The matrix of a linear map to a space of the same dimension, with a row for each of `basis`.
    pub fn matrix_of(&self, row: impl Fn(&Element) -> Result<Vector>) -> Result<Matrix> {
        let rows: Vec<_> = self.basis().iter().map(row).collect::<Result<_>>()?;
        Ok(Matrix::from_rows(&rows, rows.len()))
    }

    pub fn basis(&self) -> Vec<Element> {
        let fields = self.fields().iter().enumerate();
        fields
            .flat_map(|(i, field)| {
                field
                    .basis()
                    .into_iter()
                    .map(move |b| self.supported_at(i, b))
            })
            .collect()
    }

    /// The basis dual to `basis` under the trace to Q.
    pub fn dual_basis(&self) -> Result<Vec<Element>> {
        let mut basis = Vec::new();
        for (i, field) in self.fields().iter().enumerate() {
            let rows = field.dual_basis()?.rows().into_iter();
            basis.extend(rows.map(|row| self.supported_at(i, field.element(row))));
        }
        Ok(basis)
    }

    #[expect(
        clippy::wrong_self_convention,
        reason = "the algebra makes the element"
    )]
    pub fn from_coordinates(&self, coordinates: &Vector) -> Element {
        let part =
            |(i, field): (usize, &NumberField)| field.element(coordinates.slice(self.range(i)));
        self.element(self.fields().iter().enumerate().map(part).collect())
    }
}

impl Element {
    fn new(algebra: EtaleAlgebra, parts: Vec<FieldElement>) -> Self {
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

    pub fn as_rational(&self) -> Option<Rational> {
        let first = self.parts.first()?.as_rational()?;
        (*self == self.algebra.rational(first.clone())).then_some(first)
    }

    /// Whether it is invertible in the algebra.
    pub fn is_unit(&self) -> bool {
        !self.parts.iter().any(FieldElement::is_zero)
    }

    pub(super) fn require_unit(&self) -> Result<()> {
        match (self.is_unit(), self.is_zero()) {
            (true, _) => Ok(()),
            (false, true) => Err(Error::outside("zero is not a unit")),
            (false, false) => Err(Error::outside("a zero divisor is not a unit")),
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

impl EtaleAlgebra {
    /// The number of each field, and its generator. Together they tell all points apart.
    pub fn separating_functions(&self) -> Result<[Element; 2]> {
        let fields = self.fields().iter();
        let numbers = fields
            .clone()
            .enumerate()
            .map(|(i, field)| field.rational(i.into()));
        let generators = fields
            .map(|field| field.generator())
            .collect::<Result<_>>()?;
        Ok([self.element(numbers.collect()), self.element(generators)])
    }
}
