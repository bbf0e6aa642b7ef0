//! A covering of an elliptic curve, as a value.

use rug::{Integer, Rational};

use super::curve::Curve;
use crate::curves::coverings::{Covering, Form, FormMonomial, RationalForm};
use crate::lang::{Arguments, Fault, Format, Monomial, Object, Outcome, Polynomial, Style, Value};
use crate::notation::source::{call_source, join};

#[derive(Clone)]
pub struct CoveringValue {
    pub covering: Covering,
    pub curve: Curve,
}

/// The name of each of the engine's coordinates. A quartic is shown where its z is 1.
fn names(degree: usize) -> &'static [&'static str] {
    match degree {
        2 => &["x", "", "y"],
        _ => &["x", "y", "z", "w"][..degree],
    }
}

/// The forms of a model that a user wrote, and its degree.
pub fn read_equations(equations: &[Polynomial]) -> Outcome<(Vec<Form>, usize)> {
    let has_z = equations
        .iter()
        .any(|f| f.variables().iter().any(|v| &**v == "z"));
    let degree = if equations.len() > 1 {
        4
    } else {
        2 + usize::from(has_z)
    };
    let read = |f: &Polynomial| {
        let (mut monomials, mut coefficients) = (Vec::new(), Vec::new());
        for (monomial, c) in f.terms() {
            let mut exponents: FormMonomial = [0; 4];
            for (e, name) in exponents.iter_mut().zip(names(degree)) {
                *e = monomial.exponent(name).min(5) as u8;
            }
            if monomial
                .powers()
                .iter()
                .any(|(v, _)| !names(degree).contains(&&**v))
            {
                return Err(Fault::new(
                    "the variables of a curve of genus one are x and y, or x, y and z, or x, y, z and w",
                ));
            }
            if degree == 2 {
                exponents[1] = 4u8.saturating_sub(exponents[0] + 2 * exponents[2]);
            }
            let c = c
                .as_integer()
                .ok_or_else(|| Fault::new("the coefficients must be integers"))?;
            monomials.push(exponents);
            coefficients.push(c.clone());
        }
        let form: Form = monomials.into_iter().zip(coefficients).collect();
        Ok(if degree == 2 && form.coefficient(&[0, 0, 2, 0]) == -1 {
            -&form
        } else {
            form
        })
    };
    Ok((equations.iter().map(read).collect::<Outcome<_>>()?, degree))
}

impl CoveringValue {
    fn polynomial<'a>(
        &self,
        terms: impl Iterator<Item = (&'a FormMonomial, Value)>,
    ) -> Outcome<Value> {
        let monomial = |exponents: &FormMonomial| {
            let powers = names(self.covering.degree())
                .iter()
                .zip(exponents)
                .filter(|(name, _)| !name.is_empty());
            Monomial::new(powers.map(|(&name, &e)| (name.into(), e.into())))
        };
        Ok(Polynomial::from_terms(terms.map(|(m, c)| (monomial(m), c)))?.into())
    }

    fn form(&self, form: &Form) -> Outcome<Value> {
        self.polynomial(form.terms().map(|(m, c)| (m, c.into())))
    }

    pub fn equations(&self) -> Outcome<Value> {
        self.covering
            .equations()
            .iter()
            .map(|f| self.form(f))
            .collect()
    }

    pub fn coordinates(&self) -> Value {
        let names = names(self.covering.degree())
            .iter()
            .filter(|name| !name.is_empty());
        names.map(|name| Polynomial::variable(name)).collect()
    }

    pub fn map(&self) -> Outcome<Value> {
        let polynomial =
            |f: &RationalForm| self.polynomial(f.terms().map(|(m, c)| (m, c.clone().into())));
        self.covering.map()?.iter().map(polynomial).collect()
    }

    /// Between the engine's order of coordinates and the user's, in either direction.
    fn exchange<T>(&self, mut point: Vec<T>) -> Vec<T> {
        if self.covering.degree() == 2 && point.len() == 3 {
            point.swap(1, 2);
        }
        point
    }

    pub fn points(&self, bound: u64) -> Outcome<Value> {
        Ok(self
            .covering
            .points(bound)?
            .into_iter()
            .map(|point| self.exchange(point))
            .collect())
    }

    /// `None` for a list of numbers that is no point of the curve.
    fn locate(&self, coordinates: &[Value]) -> Outcome<Option<Vec<Integer>>> {
        let number = |value: &Value| match value {
            Value::Number(q) => Ok((**q).clone()),
            _ => Err(Fault::new(
                "the coordinates of a point of a covering are rational numbers",
            )),
        };
        let mut point = coordinates
            .iter()
            .map(number)
            .collect::<Outcome<Vec<Rational>>>()?;
        let count = self.covering.degree().max(3);
        if self.covering.degree() == 2 && point.len() == 2 {
            point.push(1.into());
        }
        if point.len() != count {
            return Err(Fault::new(format!(
                "a point of this covering has {count} coordinates"
            )));
        }
        Ok(self.covering.locate(&self.exchange(point)))
    }

    /// The equations as a mathematician writes them.
    fn written(
        &self,
        separator: &str,
        write: impl Fn(&Value) -> Outcome<String>,
    ) -> Outcome<String> {
        let equations = self.covering.equations();
        if self.covering.degree() > 2 {
            return join(
                equations
                    .iter()
                    .map(|f| Ok(format!("{} = 0", write(&self.form(f)?)?))),
                separator,
            );
        }
        let (y, f) = (Form::monomial(&[2]), &equations[0]);
        let (mut left, middle) = (write(&self.form(&(&y * &y))?)?, &f.part(2, 1) * &y);
        if !middle.is_zero() {
            let rest = write(&self.form(&middle)?)?;
            left += &rest
                .strip_prefix('-')
                .map_or(format!(" + {rest}"), |rest| format!(" - {rest}"));
        }
        Ok(format!("{left} = {}", write(&self.form(&-&f.part(2, 0))?)?))
    }
}

impl Object for CoveringValue {
    fn kind() -> &'static str {
        "a covering"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        self.written(", ", |side| side.show(style))
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        let is_same =
            |other: &Self| Ok(self.curve.is_same(&other.curve)? && self.covering == other.covering);
        other.downcast().map(is_same).transpose()
    }

    fn key_of(&self, value: &Value) -> Outcome<Option<Value>> {
        value.downcast().map(Self::equations).transpose()
    }

    fn contains(&self, element: &Value) -> Outcome<Option<bool>> {
        match element {
            Value::List(list) => Ok(Some(self.locate(list)?.is_some())),
            _ => Ok(None),
        }
    }

    fn call(&self, call: &Arguments) -> Outcome<Option<Value>> {
        call.expect(call.count())?;
        let coordinates: Vec<Value> = match call.count() {
            1 => call.get(0)?,
            _ => call.values().cloned().collect(),
        };
        let point = self
            .locate(&coordinates)?
            .ok_or_else(|| Fault::new("the point is not on the covering"))?;
        Ok(Some(self.curve.at(self.covering.image(&point)?)))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        Ok(Some(match format {
            Format::Latex => self.written(",\\quad ", |side| side.render(format))?,
            Format::Gp => self.equations()?.render(format)?,
            Format::Json => Value::record([
                ("degree", self.covering.degree().into()),
                ("equations", self.equations()?),
                ("curve", self.curve.clone().into()),
            ])
            .render(format)?,
            Format::Source => {
                call_source("covering", &[self.equations()?, self.curve.clone().into()])?
            }
        }))
    }
}
