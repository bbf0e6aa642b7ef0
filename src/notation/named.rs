//! Maps between algebras whose variables are named numbers.
//!
//! Such a number is a complex one: sqrt(d) is positive or lies on the upper half of the imaginary
//! axis, and zeta_n is exp(2 pi i/n). So zeta_9^3 = zeta_3 and sqrt(2) sqrt(3) = sqrt(6), and the
//! maps compose, as those of `quadratic` do.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::chart::{Chart, Shape};
use super::symbol::Symbol;
use crate::error::Result;
use crate::field::{AlgebraMap, Element, FieldPolynomial};
use crate::scheme::sum;

/// Far above the relative rounding error of a term, which has at most a few thousand factors.
const ROUNDING: f64 = 1e-9;

/// The number that each variable is, if it is one.
fn symbols(chart: &Chart) -> Result<Vec<Option<Symbol>>> {
    match chart.shape() {
        Shape::Product(_) => Ok(vec![None]),
        _ => chart.variables()?.iter().map(Symbol::of).collect(),
    }
}

/// The numbers that the variables are, if all are.
pub fn numbers(chart: &Chart) -> Result<Option<Vec<Symbol>>> {
    Ok(symbols(chart)?.into_iter().collect())
}

/// The chart in which a lone x is the number with its equation, as it is printed in coefficients.
pub fn as_numbers(chart: &Chart) -> Result<&Chart> {
    match chart.shape() {
        Shape::Simple => chart.for_coefficients(),
        _ => Ok(chart),
    }
}

/// The modulus and the argument.
fn polar(number: &Symbol) -> (f64, f64) {
    match number {
        Symbol::SquareRoot(d) if *d > 0 => (d.to_f64().sqrt(), 0.0),
        Symbol::SquareRoot(d) => (d.to_f64().abs().sqrt(), FRAC_PI_2),
        Symbol::RootOfUnity(n) => (1.0, TAU / *n as f64),
    }
}

/// Whether a root of the equation of a number is that number, in a field that `numbers` generate.
///
/// The quotient of the two is a root of unity, of order dividing 2 for a square root and n for
/// zeta_n. So it is 1 if it lies within 2/n of 1, with n = 2 for a square root.
fn is_value_of(root: &Element, number: &Symbol, chart: &Chart, numbers: &[Symbol]) -> Result<bool> {
    let (modulus, argument) = polar(number);
    let (mut real, mut imaginary, mut size) = (-1.0, 0.0, 1.0);
    let monomials = chart.monomials()?.0.iter();
    for (monomial, c) in monomials.zip(chart.coefficients(root)?.entries()) {
        let (mut r, mut theta) = (c.to_f64() / modulus, -argument);
        for (variable, own) in chart.variables()?.iter().zip(numbers) {
            let (k, (s, phi)) = (monomial.exponent(&variable.name) as f64, polar(own));
            (r, theta) = (r * s.powf(k), theta + k * phi);
        }
        (real, imaginary) = (real + r * theta.cos(), imaginary + r * theta.sin());
        size += r.abs();
    }
    let n = match number {
        Symbol::SquareRoot(_) => 2,
        Symbol::RootOfUnity(n) => *n,
    };
    Ok(real.hypot(imaginary) + ROUNDING * size < 2.0 / n as f64)
}

/// The number as an element of the algebra, if it is a variable or lies in the field of those.
pub fn value_in(chart: &Chart, number: &Symbol) -> Result<Option<Element>> {
    let position = symbols(chart)?
        .iter()
        .position(|own| own.as_ref() == Some(number));
    if let Some(i) = position {
        return Ok(Some(chart.variables()?[i].element.clone()));
    }
    let ([field], Some(numbers)) = (chart.algebra().fields(), numbers(chart)?) else {
        return Ok(None);
    };
    let equation = number.equation()?;
    if !field.degree().is_multiple_of(equation.degree()) {
        return Ok(None);
    }
    for root in FieldPolynomial::from_rational(field, &equation).roots()? {
        let root = chart.algebra().element(vec![root]);
        if is_value_of(&root, number, chart, &numbers)? {
            return Ok(Some(root));
        }
    }
    Ok(None)
}

/// The map that sends each variable to its value, if all are numbers and have one.
pub fn natural_map(from: &Chart, to: &Chart) -> Result<Option<AlgebraMap>> {
    let Some(numbers) = numbers(from)? else {
        return Ok(None);
    };
    let values = numbers.iter().map(|number| value_in(to, number));
    let Some(values) = values.collect::<Result<Option<Vec<_>>>>()? else {
        return Ok(None);
    };
    let (variables, monomials) = (from.variables()?, &from.monomials()?.0);
    AlgebraMap::from_function(from.algebra(), to.algebra(), |a| {
        let terms = monomials.iter().zip(from.coefficients(a)?.entries());
        let terms = terms.filter(|(_, c)| *c != 0).map(|(monomial, c)| {
            let mut factors = variables.iter().zip(&values);
            factors.try_fold(to.algebra().rational(c), |term, (variable, value)| {
                Ok(&term * &value.pow(&monomial.exponent(&variable.name).into())?)
            })
        });
        sum(to.algebra(), terms)
    })
}
