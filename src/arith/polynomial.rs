//! Polynomials in one variable over Q.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use rug::Rational;

use crate::error::{Error, Result};
use crate::pari::{arith as pari, elementary};

/// A rational polynomial: constant term first, and no zero at the end.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Polynomial(Vec<Rational>);

impl Polynomial {
    pub fn new(mut coefficients: Vec<Rational>) -> Self {
        while coefficients.last().is_some_and(Rational::is_zero) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    /// From integer coefficients, constant term first.
    pub fn from_integers(coefficients: &[i64]) -> Self {
        Self::new(coefficients.iter().map(|&c| c.into()).collect())
    }

    pub fn constant(c: Rational) -> Self {
        Self::new(vec![c])
    }

    pub fn x() -> Self {
        Self::monomial(1)
    }

    pub fn monomial(degree: usize) -> Self {
        Self((0..=degree).map(|i| u8::from(i == degree).into()).collect())
    }

    pub fn coefficients(&self) -> &[Rational] {
        &self.0
    }

    pub fn coefficient(&self, i: usize) -> Rational {
        self.0.get(i).cloned().unwrap_or_default()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree, which is 0 for every constant.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn is_monic(&self) -> bool {
        self.0.last().is_some_and(|c| *c == 1)
    }

    pub fn is_integral(&self) -> bool {
        self.0.iter().all(Rational::is_integer)
    }

    pub fn scale(&self, factor: &Rational) -> Self {
        Self::new(self.0.iter().map(|c| (c * factor).into()).collect())
    }

    /// The monic multiple; zero stays zero.
    pub fn monic(&self) -> Self {
        self.0.last().map_or_else(Self::default, |leading| {
            self.scale(&leading.clone().recip())
        })
    }

    pub fn derivative(&self) -> Self {
        Self::new(
            self.0
                .iter()
                .enumerate()
                .skip(1)
                .map(|(i, c)| c.clone() * i)
                .collect(),
        )
    }

    /// The polynomial `self(inner)`.
    pub fn compose(&self, inner: &Self) -> Self {
        let step = |value: Self, c: &Rational| &(&value * inner) + &Self::constant(c.clone());
        self.0.iter().rev().fold(Self::default(), step)
    }

    /// The quotient and the remainder.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let Some(leading) = divisor.0.last() else {
            return Err(Error::undefined("division by the zero polynomial"));
        };
        let mut remainder = self.0.clone();
        let mut quotient =
            vec![Rational::new(); (self.0.len() + 1).saturating_sub(divisor.0.len())];
        for (i, q) in quotient.iter_mut().enumerate().rev() {
            crate::control::check()?;
            *q = Rational::from(&remainder[i + divisor.degree()] / leading);
            for (r, d) in remainder[i..].iter_mut().zip(&divisor.0) {
                *r -= Rational::from(&*q * d);
            }
        }
        Ok((Self::new(quotient), Self::new(remainder)))
    }

    /// The monic greatest common divisor.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok((self + other).monic());
        }
        Ok(Self::new(pari::polynomial_gcd(&self.0, &other.0)?).monic())
    }

    pub fn resultant(&self, other: &Self) -> Result<Rational> {
        elementary::resultant(&self.0, &other.0)
    }

    pub fn is_squarefree(&self) -> Result<bool> {
        Ok(!self.is_zero() && self.gcd(&self.derivative())?.degree() == 0)
    }

    /// The monic irreducible factors with their multiplicities, by increasing degree.
    pub fn factor(&self) -> Result<Vec<(Self, u32)>> {
        if self.is_zero() {
            return Err(Error::undefined("zero has no factorisation"));
        }
        if self.degree() == 0 {
            return Ok(Vec::new());
        }
        let factors = pari::factor_polynomial(&self.0)?;
        #[cfg(test)]
        let factors = super::shuffle::permuted(factors, self);
        Ok(factors
            .into_iter()
            .map(|(f, e)| (Self::new(f).monic(), e))
            .collect())
    }

    /// The polynomial as text in the given variable, such as `t^3 - 2*t + 1`.
    pub fn in_variable(&self, variable: &str) -> String {
        let mut text = String::new();
        for (i, c) in self
            .0
            .iter()
            .enumerate()
            .rev()
            .filter(|(_, c)| !c.is_zero())
        {
            text += match (text.is_empty(), c.is_negative()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            let size = c.clone().abs();
            let power = if i == 1 {
                variable.to_string()
            } else {
                format!("{variable}^{i}")
            };
            text += &match i {
                0 => size.to_string(),
                _ if size == 1 => power,
                _ => format!("{size}*{power}"),
            };
        }
        if text.is_empty() { "0".into() } else { text }
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.in_variable("x"))
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;
    fn add(self, other: Self) -> Polynomial {
        let length = self.0.len().max(other.0.len());
        Polynomial::new(
            (0..length)
                .map(|i| self.coefficient(i) + other.coefficient(i))
                .collect(),
        )
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;
    fn neg(self) -> Polynomial {
        self.scale(&Rational::from(-1))
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;
    fn sub(self, other: Self) -> Polynomial {
        self + &-other
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;
    fn mul(self, other: Self) -> Polynomial {
        let mut product = vec![Rational::new(); self.0.len() + other.0.len()];
        for (i, a) in self.0.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
            for (sum, b) in product[i..].iter_mut().zip(&other.0) {
                *sum += Rational::from(a * b);
            }
        }
        Polynomial::new(product)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn x_to_the_twelve_minus_one_is_a_product_of_six_cyclotomic_polynomials() -> Result<()> {
        let f = &Polynomial::monomial(12) - &Polynomial::monomial(0);
        let factors = f.factor()?;
        assert_eq!(
            factors.iter().map(|(g, _)| g.degree()).collect::<Vec<_>>(),
            [1, 1, 2, 2, 2, 4]
        );
        assert_eq!(factors[5].0.to_string(), "x^4 - x^2 + 1");
        assert_eq!(
            factors
                .iter()
                .fold(Polynomial::monomial(0), |p, (g, _)| &p * g),
            f
        );
        assert!(f.is_squarefree()? && !(&f * &factors[2].0).is_squarefree()?);
        assert!(f.div_rem(&factors[5].0)?.1.is_zero());
        Ok(())
    }
}
