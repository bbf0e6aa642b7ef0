//! Polynomials in one variable over a number field.

use std::ops::{Add, Mul, Sub};

use rug::Rational;

use crate::arith::Polynomial;
use crate::control;
use crate::error::{Error, Result};
use crate::field::{Embedding, FieldElement, NumberField};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FieldPolynomial {
    field: NumberField,
    /// The constant term first, and no zero last.
    coefficients: Vec<FieldElement>,
}

impl FieldPolynomial {
    pub fn new(field: &NumberField, mut coefficients: Vec<FieldElement>) -> Self {
        while coefficients.last().is_some_and(FieldElement::is_zero) {
            coefficients.pop();
        }
        let field = field.clone();
        Self {
            field,
            coefficients,
        }
    }

    pub fn from_rational(field: &NumberField, f: &Polynomial) -> Self {
        let coefficients = f.coefficients().iter().map(|c| field.rational(c.clone()));
        Self::new(field, coefficients.collect())
    }

    /// The polynomial x^2 - square.
    pub fn pure_quadratic(square: &FieldElement) -> Self {
        let field = square.field();
        Self::new(field, vec![-square, field.zero(), field.one()])
    }

    pub fn constant(c: &FieldElement) -> Self {
        Self::new(c.field(), vec![c.clone()])
    }

    /// The polynomial x - root.
    pub fn linear(root: &FieldElement) -> Self {
        Self::new(root.field(), vec![-root, root.field().one()])
    }

    /// The monic polynomial whose roots have these power sums, from the first on: Newton's identities.
    pub fn from_power_sums(field: &NumberField, sums: &[FieldElement]) -> Result<Self> {
        let mut descending = vec![field.one()];
        for k in 1..=sums.len() {
            control::check()?;
            let terms = (1..=k).map(|i| &sums[i - 1] * &descending[k - i]);
            let sum = terms.fold(field.zero(), |sum, term| &sum + &term);
            descending.push(sum.scale(&Rational::from((-1, k))));
        }
        descending.reverse();
        Ok(Self::new(field, descending))
    }

    pub fn field(&self) -> &NumberField {
        &self.field
    }

    pub fn coefficients(&self) -> &[FieldElement] {
        &self.coefficients
    }

    pub fn coefficient(&self, i: usize) -> FieldElement {
        let known = self.coefficients.get(i).cloned();
        known.unwrap_or_else(|| self.field.zero())
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The degree, which is 0 for the zero polynomial too.
    pub fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    pub fn map(&self, embedding: &Embedding) -> Self {
        let images = self.coefficients.iter().map(|c| embedding.apply(c));
        Self::new(embedding.target(), images.collect())
    }

    pub fn times(&self, factor: &FieldElement) -> Self {
        let products = self.coefficients.iter().map(|c| c * factor);
        Self::new(&self.field, products.collect())
    }

    pub fn scale(&self, factor: impl Into<Rational>) -> Self {
        self.times(&self.field.rational(factor.into()))
    }

    pub fn monic(&self) -> Result<Self> {
        Ok(self.times(&self.coefficient(self.degree()).inverse()?))
    }

    pub fn derivative(&self) -> Self {
        let terms = self.coefficients.iter().enumerate().skip(1);
        Self::new(
            &self.field,
            terms.map(|(i, c)| c.scale(&i.into())).collect(),
        )
    }

    pub fn evaluate(&self, x: &FieldElement) -> FieldElement {
        x.substitute_in(self.coefficients.iter().cloned())
    }

    /// The value at an element of a larger field.
    pub fn evaluate_in(&self, embedding: &Embedding, x: &FieldElement) -> FieldElement {
        x.substitute_in(self.coefficients.iter().map(|c| embedding.apply(c)))
    }

    /// The polynomial self(x + shift).
    pub fn translate(&self, shift: &FieldElement) -> Self {
        let (x, zero) = (Self::linear(&-shift), Self::new(&self.field, Vec::new()));
        let descending = self.coefficients.iter().rev();
        descending.fold(zero, |sum, c| &(&sum * &x) + &Self::constant(c))
    }

    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let (d, mut rest) = (divisor.degree(), self.coefficients.clone());
        let unit = divisor.coefficient(d).inverse()?;
        let mut quotient = vec![self.field.zero(); rest.len().saturating_sub(d)];
        for i in (0..quotient.len()).rev() {
            control::check()?;
            quotient[i] = &rest[i + d] * &unit;
            for (j, c) in divisor.coefficients[..d].iter().enumerate() {
                rest[i + j] = &rest[i + j] - &(c * &quotient[i]);
            }
        }
        rest.truncate(d);
        Ok((
            Self::new(&self.field, quotient),
            Self::new(&self.field, rest),
        ))
    }

    /// The quotient by a polynomial that is known to divide this one.
    pub fn divide(&self, divisor: &Self) -> Result<Self> {
        match self.div_rem(divisor)? {
            (quotient, rest) if rest.is_zero() => Ok(quotient),
            _ => Err(Error::internal(
                "a division of polynomials leaves a remainder",
            )),
        }
    }

    /// The monic greatest common divisor, of two polynomials that are not both zero.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.is_zero() {
            b = b.monic()?;
            (a, b) = (b.clone(), a.div_rem(&b)?.1);
        }
        a.monic()
    }

    /// For a monic polynomial, the product of the values of the other at its roots. It is 0 if either
    /// is. By Euclid: Res(f, g) = (-1)^(mn) c^(m - deg r) Res(g, r), with r = f mod g and c leading in g.
    pub fn resultant(&self, other: &Self) -> Result<FieldElement> {
        let (mut f, mut g, mut product) = (self.clone(), other.clone(), self.field.one());
        while !f.is_zero() && !g.is_zero() {
            control::check()?;
            let (m, n, rest) = (f.degree(), g.degree(), f.div_rem(&g)?.1);
            product = &product * &g.coefficient(n).pow(&(m - rest.degree()).into())?;
            if n == 0 {
                return Ok(product);
            }
            if m * n % 2 == 1 {
                product = -&product;
            }
            (f, g) = (g, rest);
        }
        Ok(self.field.zero())
    }

    /// The monic squarefree polynomial with the same roots.
    pub fn radical(&self) -> Result<Self> {
        self.divide(&self.gcd(&self.derivative())?)?.monic()
    }

    /// The power sums of the roots of a monic polynomial, from the 0th on.
    pub fn power_sums(&self, count: usize) -> Vec<FieldElement> {
        let d = self.degree();
        let mut sums = vec![self.field.rational(d.into())];
        for k in 1..count {
            let own = d
                .checked_sub(k)
                .map(|i| self.coefficients[i].scale(&k.into()));
            let terms = (1..k.min(d + 1)).map(|i| &self.coefficients[d - i] * &sums[k - i]);
            sums.push(
                terms
                    .chain(own)
                    .fold(self.field.zero(), |sum, term| &sum - &term),
            );
        }
        sums
    }

    fn zip(&self, other: &Self, f: impl Fn(&FieldElement, &FieldElement) -> FieldElement) -> Self {
        let length = self.coefficients.len().max(other.coefficients.len());
        let entries = (0..length).map(|i| f(&self.coefficient(i), &other.coefficient(i)));
        Self::new(&self.field, entries.collect())
    }
}

impl Add for &FieldPolynomial {
    type Output = FieldPolynomial;
    fn add(self, other: Self) -> FieldPolynomial {
        self.zip(other, |a, b| a + b)
    }
}

impl Sub for &FieldPolynomial {
    type Output = FieldPolynomial;
    fn sub(self, other: Self) -> FieldPolynomial {
        self.zip(other, |a, b| a - b)
    }
}

impl Mul for &FieldPolynomial {
    type Output = FieldPolynomial;
    fn mul(self, other: Self) -> FieldPolynomial {
        let mut product = vec![self.field.zero(); self.degree() + other.degree() + 1];
        for (i, a) in self.coefficients.iter().enumerate() {
            for (j, b) in other.coefficients.iter().enumerate() {
                product[i + j] = &product[i + j] + &(a * b);
            }
        }
        FieldPolynomial::new(&self.field, product)
    }
}
