//! Polynomials in any number of variables, whose coefficients are rationals or ring elements.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::rc::Rc;

use rug::Rational;

use super::ops::{self, binary};
use crate::arith;
use crate::lang::bounds::bits;
use crate::lang::{Fault, Name, Operator, Outcome, Value, check_bits};
use crate::limits::{DEGREE, POLYNOMIAL_BITS, TERMS};
use crate::pari::elementary;

/// A product of powers of variables, in alphabetical order.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Monomial(Vec<(Name, usize)>);

impl Monomial {
    pub fn new(powers: impl IntoIterator<Item = (Name, usize)>) -> Self {
        let mut powers: Vec<_> = powers.into_iter().filter(|&(_, e)| e > 0).collect();
        powers.sort();
        powers.dedup_by(|later, earlier| {
            let same = later.0 == earlier.0;
            earlier.1 += if same { later.1 } else { 0 };
            same
        });
        Self(powers)
    }

    /// The variables that occur, with their exponents.
    pub fn powers(&self) -> &[(Name, usize)] {
        &self.0
    }

    pub fn exponent(&self, variable: &str) -> usize {
        self.0
            .iter()
            .find(|(name, _)| **name == *variable)
            .map_or(0, |&(_, e)| e)
    }

    pub fn degree(&self) -> usize {
        self.0.iter().map(|&(_, e)| e).sum()
    }

    fn times(&self, other: &Self) -> Self {
        Self::new(self.0.iter().chain(&other.0).cloned())
    }

    /// The quotient, if `divisor` divides.
    pub fn over(&self, divisor: &Self) -> Option<Self> {
        let divides = divisor.0.iter().all(|(name, e)| self.exponent(name) >= *e);
        let lowered = self
            .0
            .iter()
            .map(|(name, e)| (name.clone(), e - divisor.exponent(name)));
        divides.then(|| Self::new(lowered))
    }
}

/// By degree, and then lexicographically with x above y.
impl Ord for Monomial {
    fn cmp(&self, other: &Self) -> Ordering {
        let mut orders = self
            .0
            .iter()
            .zip(&other.0)
            .map(|(a, b)| b.0.cmp(&a.0).then(a.1.cmp(&b.1)));
        let by_degree = self.degree().cmp(&other.degree());
        by_degree.then_with(|| {
            orders
                .find(|order| order.is_ne())
                .unwrap_or(Ordering::Equal)
        })
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// No coefficient is zero.
#[derive(Clone, Default)]
pub struct Polynomial(BTreeMap<Monomial, Value>);

impl Polynomial {
    pub fn variable(name: &str) -> Self {
        Self(BTreeMap::from([(
            Monomial::new([(name.into(), 1)]),
            1.into(),
        )]))
    }

    /// The sum of the terms, whose coefficients are scalars.
    pub fn from_terms(terms: impl IntoIterator<Item = (Monomial, Value)>) -> Outcome<Self> {
        let mut sum = Self::default();
        for (monomial, coefficient) in terms {
            sum.add_term(monomial, coefficient)?;
        }
        Ok(sum)
    }

    pub fn from_univariate(f: &arith::Polynomial, variable: &str) -> Self {
        let name = Name::from(variable);
        let terms = f
            .coefficients()
            .iter()
            .enumerate()
            .filter(|(_, c)| **c != 0);
        Self(
            terms
                .map(|(i, c)| (Monomial::new([(name.clone(), i)]), c.clone().into()))
                .collect(),
        )
    }

    /// The polynomial over Q, if it has rational coefficients and at most one variable.
    pub fn to_univariate(&self) -> Option<arith::Polynomial> {
        if self.variables().len() > 1 {
            return None;
        }
        let mut coefficients = vec![Rational::new(); self.degree() + 1];
        for (monomial, coefficient) in &self.0 {
            coefficients[monomial.degree()] = coefficient.as_rational()?.clone();
        }
        Some(arith::Polynomial::new(coefficients))
    }

    /// A polynomial, or a scalar as a constant.
    pub(in crate::lang) fn lift(value: Value) -> Outcome<Option<Self>> {
        match value {
            Value::Polynomial(f) => Ok(Some(Rc::unwrap_or_clone(f))),
            _ if value.is_scalar() => Self::from_terms([(Monomial::default(), value)]).map(Some),
            _ => Ok(None),
        }
    }

    /// The non-zero terms, from the highest down.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&Monomial, &Value)> {
        self.0.iter().rev()
    }

    pub fn coefficient(&self, monomial: &Monomial) -> Value {
        self.0.get(monomial).cloned().unwrap_or_else(|| 0.into())
    }

    /// The total degree, which is 0 for every constant.
    pub fn degree(&self) -> usize {
        self.0
            .last_key_value()
            .map_or(0, |(monomial, _)| monomial.degree())
    }

    /// In alphabetical order.
    pub fn variables(&self) -> Vec<Name> {
        let names = self
            .0
            .keys()
            .flat_map(|monomial| monomial.0.iter().map(|(name, _)| name));
        names
            .collect::<std::collections::BTreeSet<_>>()
            .into_iter()
            .cloned()
            .collect()
    }

    /// Puts the values in place of the variables, all at once. Other variables stay.
    pub fn substitute(&self, values: &[(Name, Value)]) -> Outcome<Value> {
        let mut sum = Value::from(0);
        for (monomial, coefficient) in self.terms() {
            let mut term = coefficient.clone();
            for (name, exponent) in &monomial.0 {
                let given = values.iter().find(|(variable, _)| variable == name);
                let base = given.map_or_else(|| Self::variable(name).into(), |(_, v)| v.clone());
                let power = binary(Operator::Power, base, &(*exponent).into())?;
                term = binary(Operator::Multiply, term, &power)?;
            }
            sum = binary(Operator::Add, sum, &term)?;
        }
        Ok(sum)
    }

    pub fn map_coefficients(&self, f: impl Fn(&Value) -> Outcome<Value>) -> Outcome<Self> {
        let mut image = Self::default();
        for (monomial, coefficient) in &self.0 {
            image.add_term(monomial.clone(), f(coefficient)?)?;
        }
        Ok(image)
    }

    fn add_term(&mut self, monomial: Monomial, coefficient: Value) -> Outcome<()> {
        check_degree(monomial.degree())?;
        let sum = match self.0.remove(&monomial) {
            Some(old) => binary(Operator::Add, old, &coefficient)?,
            None => coefficient,
        };
        if !is_zero(&sum)? {
            self.0.insert(monomial, sum);
        }
        check_terms(self.0.len())
    }

    /// Adds `coefficient * monomial * other`.
    fn add_multiple(
        &mut self,
        monomial: &Monomial,
        coefficient: &Value,
        other: &Self,
    ) -> Outcome<()> {
        for (m, c) in &other.0 {
            self.add_term(
                monomial.times(m),
                binary(Operator::Multiply, coefficient.clone(), c)?,
            )?;
        }
        Ok(())
    }

    fn times(&self, other: &Self) -> Outcome<Self> {
        let degree = self.degree() + other.degree();
        check_degree(degree)?;
        let pairs = self.0.len().saturating_mul(other.0.len());
        if pairs > 8 * degree
            && let [variable] = &self.variables()[..]
            && other.variables() == [variable.clone()]
            && let (Some(f), Some(g)) = (self.to_univariate(), other.to_univariate())
        {
            check_size(degree, self.height() + other.height())?;
            let product = elementary::product(f.coefficients(), g.coefficients())?;
            return Ok(Self::from_univariate(
                &arith::Polynomial::new(product),
                variable,
            ));
        }
        check_terms(pairs)?;
        let mut product = Self::default();
        for (monomial, coefficient) in &self.0 {
            product.add_multiple(monomial, coefficient, other)?;
        }
        Ok(product)
    }

    pub(super) fn is_rational(&self) -> bool {
        self.0.values().all(|c| c.as_rational().is_some())
    }

    /// The bits in the largest rational coefficient.
    fn height(&self) -> usize {
        self.0
            .values()
            .filter_map(Value::as_rational)
            .map(bits)
            .max()
            .unwrap_or(1)
    }

    fn power(&self, exponent: &Value) -> Outcome<Self> {
        let Some(n) = exponent.as_integer().filter(|n| **n >= 0) else {
            return Err(Fault::new(
                "the exponent of a polynomial must be a non-negative integer",
            ));
        };
        let n = n.to_usize().unwrap_or(usize::MAX);
        check_degree(self.degree().saturating_mul(n))?;
        if self.0.len() == 2 && self.variables().len() > 1 && self.is_rational() {
            // The last squaring multiplies the n/2 + 1 terms of a power of a binomial in pairs.
            check_terms((n / 2 + 1).pow(2))?;
        }
        let terms = if self.0.len() > 1 { n } else { 1 };
        check_size(terms, (self.height() - 1).saturating_mul(n))?;
        let mut power = Self::from_terms([(Monomial::default(), 1.into())])?;
        for bit in (0..usize::BITS - n.leading_zeros()).rev() {
            power = power.times(&power)?;
            if n >> bit & 1 == 1 {
                power = power.times(self)?;
            }
        }
        Ok(power)
    }

    /// The quotient, and a remainder with no term that the leading term of `divisor` divides.
    pub fn divide(mut self, divisor: &Self) -> Outcome<(Self, Self)> {
        let mut tail = divisor.clone();
        let (leading, unit) = tail.0.pop_last().ok_or_else(ops::division_by_zero)?;
        let (mut quotient, mut remainder) = (Self::default(), Self::default());
        while let Some((monomial, coefficient)) = self.0.pop_last() {
            if let Some(monomial) = monomial.over(&leading) {
                let coefficient = binary(Operator::Divide, coefficient, &unit)?;
                self.add_multiple(&monomial, &ops::negate(&coefficient)?, &tail)?;
                quotient.add_term(monomial, coefficient)?;
            } else {
                remainder.add_term(monomial, coefficient)?;
            }
        }
        Ok((quotient, remainder))
    }

    /// Each operand is a polynomial or a scalar.
    pub(in crate::lang) fn operate(
        operator: Operator,
        left: Value,
        right: &Value,
    ) -> Outcome<Option<Value>> {
        let is_polynomial = matches!(left, Value::Polynomial(_));
        let (Some(mut f), Some(g)) = (Self::lift(left)?, Self::lift(right.clone())?) else {
            return Ok(None);
        };
        let result = match operator {
            Operator::Add | Operator::Subtract => {
                for (monomial, c) in g.0 {
                    f.add_term(
                        monomial,
                        if operator == Operator::Add {
                            c
                        } else {
                            ops::negate(&c)?
                        },
                    )?;
                }
                f
            }
            Operator::Multiply => f.times(&g)?,
            Operator::Power if is_polynomial => f.power(right)?,
            Operator::Power => return Ok(None),
            Operator::Remainder if right.is_scalar() => {
                f.map_coefficients(|c| binary(operator, c.clone(), right))?
            }
            Operator::Remainder => f.divide(&g)?.1,
            Operator::Divide => match f.divide(&g)? {
                (quotient, remainder) if remainder.0.is_empty() => quotient,
                _ => {
                    return Err(
                        Fault::new("this division of polynomials leaves a remainder")
                            .help("div(f, g) is the quotient, and f % g the remainder"),
                    );
                }
            },
        };
        Ok(Some(result.into()))
    }
}

fn is_zero(scalar: &Value) -> Outcome<bool> {
    scalar
        .as_rational()
        .map_or_else(|| ops::equal(scalar, &0.into()), |n| Ok(*n == 0))
}

fn check_size(terms: usize, height: usize) -> Outcome<()> {
    check_bits(height as f64)?;
    if terms.saturating_mul(height) > POLYNOMIAL_BITS {
        return Err(Fault::limit(format!(
            "this polynomial is too large: the limit is {POLYNOMIAL_BITS} bits in all"
        )));
    }
    Ok(())
}

fn check_terms(terms: usize) -> Outcome<()> {
    if terms > TERMS {
        return Err(Fault::limit(format!(
            "this polynomial is too large: multiplied out, it passes the limit of {TERMS} terms"
        )));
    }
    Ok(())
}

pub(super) fn check_degree(degree: usize) -> Outcome<()> {
    if degree > DEGREE {
        return Err(Fault::limit(format!(
            "this polynomial is too large: the limit on the degree is {DEGREE}"
        )));
    }
    Ok(())
}
