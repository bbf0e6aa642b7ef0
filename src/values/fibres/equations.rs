//! Polynomials over a finite field, and the equations and the law of a group scheme over one.

use super::ring::FiniteRingValue;
use super::scheme::FibreValue;
use crate::abelian::{Sparse, Step};
use crate::finite::{Algebra, Equation, Field, FiniteRing, Matrix, Scalar, Vector};
use crate::lang::{Monomial, Name, Outcome, Polynomial, Style, Value};
use crate::notation::{Notation, coordinate_names};
use crate::scheme::fibre::FibreGroup;
use crate::values::schemes::equations::accepted_names;

/// A coefficient in the prime field is written as its least absolute residue.
pub(super) fn write_polynomial(k: &Field, f: &Equation, names: &[Name]) -> Outcome<Value> {
    let field = FiniteRingValue::of_field(k);
    let coefficient = |c: &Scalar| match Sparse::from_dense(&k.digits(c)) {
        digits if digits.end() <= 1 => digits.balance(field.ring.orders()).get(0).into(),
        digits => field.value(digits),
    };
    let terms = f.iter().map(|(monomial, c)| {
        let powers = names.iter().cloned().zip(monomial.0.iter().copied());
        (Monomial::new(powers), coefficient(c))
    });
    Ok(Polynomial::from_terms(terms)?.into())
}

pub(super) fn read_polynomial(k: &Field, value: &Value, names: &[Vec<Name>]) -> Outcome<Equation> {
    let terms = FiniteRingValue::of_field(k)
        .terms(value, names)?
        .into_iter();
    Ok(Vec::from_iter(terms.map(|(monomial, c)| {
        (monomial, k.element(c.to_dense(k.degree())))
    })))
}

/// The names of the coordinates, where the scheme has this place in a product.
pub(super) fn names(algebra: &Algebra, place: usize) -> Outcome<Vec<Name>> {
    Ok(coordinate_names(place, algebra.coordinates()?.len(), false))
}

/// The equations of an algebra, in variables with these names.
pub fn polynomials(algebra: &Algebra, names: &[Name]) -> Outcome<Vec<Value>> {
    let write = |f| write_polynomial(algebra.field(), f, names);
    algebra.equations()?.iter().map(write).collect()
}

/// Functions on a product, by their matrices, as polynomials in x and y.
pub(super) fn on_product(
    left: &Algebra,
    right: &Algebra,
    matrices: &[Matrix],
) -> Outcome<Vec<Value>> {
    let names = [names(left, 0)?, names(right, 1)?].concat();
    let write = |matrix: &Matrix| {
        write_polynomial(
            left.field(),
            &left.tensor_polynomial(right, matrix)?,
            &names,
        )
    };
    matrices.iter().map(write).collect()
}

/// For `explain`: the equations of a scheme, and the image of each coordinate under an action.
pub fn presentation(
    title: String,
    algebra: &Algebra,
    heading: &str,
    law: &[Value],
) -> Outcome<Step> {
    let (notation, names) = (Notation::Text(Style::default()), names(algebra, 0)?);
    let field = FiniteRingValue::of_field(algebra.field());
    let ring = super::FinitePolynomials::new(&field, names.clone()).write(notation)?;
    let mut step = Step::new(title).line(format!("in {ring}:"));
    for f in polynomials(algebra, &names)? {
        step = step.line(format!("  {} = 0", notation.expression(&f)?));
    }
    step = step.line(format!("{heading}:"));
    for (name, image) in names.iter().zip(law) {
        step = step.line(format!("  {name} -> {}", notation.expression(image)?));
    }
    Ok(step)
}

impl FibreValue {
    /// With one coordinate for each entry of the law.
    pub fn from_equations(k: &Field, equations: &[Value], law: &[Value]) -> Outcome<Self> {
        let [first, second] = [0, 1].map(|place| accepted_names(place, law.len()));
        let read = |all: &[Value], names: &[Vec<Name>]| -> Outcome<Vec<Equation>> {
            all.iter().map(|f| read_polynomial(k, f, names)).collect()
        };
        let functions = Algebra::from_equations(k, law.len(), &read(equations, &first)?)?;
        let law = read(law, &[first, second].concat())?;
        Ok(Self::of(&FibreGroup::from_polynomials(&functions, &law)?))
    }

    pub fn names(&self) -> Outcome<Vec<Name>> {
        names(self.group()?.functions(), 0)
    }

    pub fn equations(&self) -> Outcome<Vec<Value>> {
        polynomials(self.group()?.functions(), &self.names()?)
    }

    pub fn law(&self) -> Outcome<Vec<Value>> {
        let (group, functions) = (self.group()?, self.group()?.functions());
        on_product(functions, functions, group.laws()?)
    }

    /// The functions, as a ring.
    pub fn algebra(&self) -> Outcome<FiniteRingValue> {
        Ok(FiniteRingValue::of_algebra(
            self.group()?.functions(),
            self.names()?,
        ))
    }

    /// Reads a polynomial in the coordinates, or an element of the algebra.
    pub fn function(&self, value: &Value) -> Outcome<Vector> {
        let functions = self.group()?.functions();
        if value.is_scalar() {
            return Ok(FiniteRing::vector(
                functions,
                &self.algebra()?.element(value)?,
            ));
        }
        let coordinates = functions.coordinates()?;
        let f = read_polynomial(self.field(), value, &accepted_names(0, coordinates.len()))?;
        Ok(functions.evaluate(&f, coordinates)?)
    }

    /// Some functions, as polynomials in the coordinates.
    pub fn polynomials(&self, all: &[Vector]) -> Outcome<Vec<Value>> {
        let (functions, names) = (self.group()?.functions(), self.names()?);
        let write = |f: &Vector| write_polynomial(self.field(), &functions.polynomial(f)?, &names);
        all.iter().map(write).collect()
    }

    pub fn account(&self, title: &str) -> Outcome<Step> {
        let (title, functions) = (
            format!("{title}: {}", self.name()?),
            self.group()?.functions(),
        );
        presentation(title, functions, "the product of x and y", &self.law()?)
    }
}
