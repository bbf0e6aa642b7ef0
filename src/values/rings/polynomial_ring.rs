//! R[x, y], on its way to a quotient that is finite over R.

use super::polynomial::RingPolynomial;
use super::ring::Ring;
use crate::lang::{Fault, Format, FromValue, Name, Object, Outcome, Polynomial, Style, Value};
use crate::notation::Notation;

#[derive(Clone)]
pub struct PolynomialRing {
    base: Ring,
    variables: Vec<Name>,
}

impl PolynomialRing {
    /// With no variables yet.
    pub fn over(base: &Ring) -> Self {
        Self {
            base: base.clone(),
            variables: Vec::new(),
        }
    }

    /// `None` if the value is no variable.
    pub fn with_variable(mut self, value: &Value) -> Outcome<Option<Self>> {
        let Value::Polynomial(f) = value else {
            return Ok(None);
        };
        let name = f.variables().swap_remove(0);
        if !crate::lang::ops::equal(value, &Polynomial::variable(&name).into())? {
            return Ok(None);
        }
        if self.variables.contains(&name) {
            return Err(Fault::new(format!("the variable {name} is given twice")));
        }
        self.variables.push(name);
        Ok(Some(self))
    }

    pub fn quotient(&self, equations: &[Value]) -> Outcome<Ring> {
        if let ([name], [f]) = (&self.variables[..], equations)
            && self.base.has_variables()?
            && let Some(f) = Polynomial::from_value(f)
            && let Ok(f) = RingPolynomial::read(&self.base, &f)
            && (f.variable == *name || f.degree() == 0)
        {
            return Ring::from_polynomial(&f);
        }
        match self.as_tensor_product(equations)? {
            Some(ring) => Ok(ring),
            None => Ring::from_equations(&self.base, &self.variables, equations),
        }
    }

    /// The ring that `tensor` gives, if this is how that is printed.
    fn as_tensor_product(&self, equations: &[Value]) -> Outcome<Option<Ring>> {
        let is_printed = self
            .variables
            .iter()
            .zip(["x", "y", "z"])
            .all(|(a, b)| **a == *b);
        if !is_printed
            || self.base.algebra().dimension() > 1
            || equations.len() != self.variables.len()
        {
            return Ok(None);
        }
        let mut factors = Vec::new();
        for (f, name) in equations.iter().zip(&self.variables) {
            let f = Polynomial::from_value(f).filter(|f| f.variables() == [name.clone()]);
            let Some(f) =
                f.filter(|f| f.degree() > 1 && f.to_univariate().is_some_and(|f| f.is_monic()))
            else {
                return Ok(None);
            };
            factors.push(Ring::from_polynomial(&RingPolynomial::read(
                &self.base, &f,
            )?)?);
        }
        (self.variables.len() <= 3)
            .then(|| Ring::tensor(&factors))
            .transpose()
    }

    pub fn base(&self) -> &Ring {
        &self.base
    }

    pub fn variables(&self) -> &[Name] {
        &self.variables
    }

    fn write(&self, notation: Notation) -> Outcome<String> {
        let base = self.base.as_base(notation)?;
        Ok(notation
            .polynomial_ring(&base, &self.variables)?
            .to_string())
    }
}

impl Object for PolynomialRing {
    fn kind() -> &'static str {
        "a polynomial ring"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        self.write(Notation::Text(style))
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        match other.downcast::<Self>() {
            Some(other) if self.variables == other.variables => {
                self.base.equals(&other.base.clone().into())
            }
            other => Ok(other.map(|_| false)),
        }
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        let variables = self.variables.iter().map(|name| Polynomial::variable(name));
        Ok(match format {
            Format::Latex => Some(self.write(Notation::Latex)?),
            Format::Source => Some(
                Value::from(self.base.clone()).render(format)?
                    + &Value::from_iter(variables).render(format)?,
            ),
            _ => None,
        })
    }
}
