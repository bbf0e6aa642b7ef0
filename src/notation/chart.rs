//! How the elements of an étale algebra are written: as polynomials, or as tuples.

use std::cell::OnceCell;
use std::rc::Rc;

use rug::Integer;

use super::symbol::{Symbol, coefficient_names};
use super::variable::{Variable, primitive_element, small_generator};
use crate::arith::{Matrix, Vector};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Element, EtaleAlgebra, NumberField, TensorProduct};
use crate::lang::ops::binary;
use crate::lang::{Monomial, Name, Operator, Outcome, Polynomial, Value};
use crate::lazy::cached;
use crate::order::Ideal;
use crate::pari::lattice;

#[derive(Clone)]
pub enum Shape {
    /// Q[x]/(f).
    Simple,
    /// Tuples, with the projections to their entries.
    Product(Vec<(Chart, AlgebraMap)>),
    /// Polynomials in the variables of both factors.
    Tensor(Chart, Chart),
    /// K[x]/(f): polynomials in x, which comes first, and in the variables of K. It holds the chart
    /// of K, and the coefficients of f from the constant term up.
    Tower(Chart, Vec<Element>),
}

#[derive(Clone)]
pub struct Chart(Rc<Data>);

struct Data {
    algebra: EtaleAlgebra,
    shape: Shape,
    /// Their monomials below the `degrees` are a basis. Chosen late for a product.
    variables: OnceCell<Vec<Variable>>,
    /// Those monomials, and the matrix from the algebra's coordinates to theirs.
    monomials: OnceCell<(Vec<Monomial>, Matrix)>,
    for_coefficients: OnceCell<Chart>,
}

impl Chart {
    fn new(algebra: &EtaleAlgebra, shape: Shape, variables: Option<Vec<Variable>>) -> Self {
        Self(Rc::new(Data {
            algebra: algebra.clone(),
            shape,
            variables: variables.map(OnceCell::from).unwrap_or_default(),
            monomials: OnceCell::new(),
            for_coefficients: OnceCell::new(),
        }))
    }

    /// For an element that generates its algebra.
    pub fn simple(variable: Variable) -> Self {
        Self::new(
            &variable.element.algebra().clone(),
            Shape::Simple,
            Some(vec![variable]),
        )
    }

    pub fn product(factors: Vec<Chart>) -> Self {
        let algebras: Vec<EtaleAlgebra> = factors
            .iter()
            .map(|chart| chart.algebra().clone())
            .collect();
        let (algebra, projections) = EtaleAlgebra::product(&algebras);
        Self::new(
            &algebra,
            Shape::Product(factors.into_iter().zip(projections).collect()),
            None,
        )
    }

    pub fn tensor(left: &Chart, right: &Chart, product: &TensorProduct) -> Result<Self> {
        let mut variables = Vec::new();
        for (chart, inclusion) in [(left, product.left()), (right, product.right())] {
            for variable in chart.variables()? {
                let is_new = variables.iter().all(|v: &Variable| v.name != variable.name);
                let name = match variables.len() {
                    _ if is_new && Symbol::of(variable)?.is_some() => variable.name.clone(),
                    i @ 0..3 => ["x", "y", "z"][i].into(),
                    i => format!("z{}", i - 1).into(),
                };
                let (element, equation) = (
                    inclusion.apply(&variable.element),
                    variable.equation.clone(),
                );
                variables.push(Variable {
                    name,
                    element,
                    equation,
                });
            }
        }
        Ok(Self::new(
            product.algebra(),
            Shape::Tensor(left.clone(), right.clone()),
            Some(variables),
        ))
    }

    /// For a root of the monic f over the base. A variable of the base with its name gets another.
    pub fn tower(
        base: &Chart,
        structure: &AlgebraMap,
        f: &[Element],
        root: Variable,
    ) -> Result<Self> {
        let taken = base.variables()?;
        let mut names = ('a'..='w')
            .map(String::from)
            .chain((1..).map(|i| format!("a{i}")));
        let spare =
            names.find(|name| **name != *root.name && taken.iter().all(|v| *v.name != **name));
        let spare: Name = spare.unwrap_or_default().into();
        let below = taken.iter().map(|v| Variable {
            name: if v.name == root.name { &spare } else { &v.name }.clone(),
            element: structure.apply(&v.element),
            equation: v.equation.clone(),
        });
        let variables = [root.clone()].into_iter().chain(below).collect();
        let shape = Shape::Tower(base.clone(), f.to_vec());
        Ok(Self::new(structure.target(), shape, Some(variables)))
    }

    /// The base of a tower, with the names that its variables have in the tower.
    pub fn below(&self) -> Result<Self> {
        let Shape::Tower(base, _) = self.shape() else {
            return Err(Error::internal("a ring over another has no base"));
        };
        let pairs = base.variables()?.iter().zip(&self.variables()?[1..]);
        let variables = pairs.map(|(own, above)| Variable {
            name: above.name.clone(),
            ..own.clone()
        });
        Ok(Self::new(
            base.algebra(),
            base.shape().clone(),
            Some(variables.collect()),
        ))
    }

    /// The chart in which elements are written where they are coefficients.
    pub fn for_coefficients(&self) -> Result<&Self> {
        cached(&self.0.for_coefficients, || {
            let variables = self.variables()?;
            let renamed = |(variable, name): (&Variable, Name)| Variable {
                name,
                ..variable.clone()
            };
            let is_simple = matches!(self.shape(), Shape::Simple);
            let variables = variables
                .iter()
                .zip(coefficient_names(variables, is_simple));
            let variables = Some(variables.map(renamed).collect());
            Ok(Self::new(self.algebra(), self.shape().clone(), variables))
        })
    }

    /// For an algebra that came with no polynomial: field by field, with small equations.
    pub fn standard(algebra: &EtaleAlgebra) -> Result<Self> {
        let chart = |field: &NumberField| {
            let (root, equation) = small_generator(field)?;
            let element = EtaleAlgebra::new(vec![field.clone()]).element(vec![root]);
            Ok(Self::simple(Variable {
                name: "x".into(),
                element,
                equation,
            }))
        };
        match algebra.fields() {
            [field] => chart(field),
            fields => Ok(Self::product(
                fields.iter().map(chart).collect::<Result<_>>()?,
            )),
        }
    }

    pub fn algebra(&self) -> &EtaleAlgebra {
        &self.0.algebra
    }

    pub fn shape(&self) -> &Shape {
        &self.0.shape
    }

    pub fn variables(&self) -> Result<&[Variable]> {
        Ok(cached(&self.0.variables, || {
            Ok(vec![primitive_element(self.algebra())?])
        })?)
    }

    /// The degree of each variable over the algebra that the later ones generate.
    fn degrees(&self) -> Result<Vec<usize>> {
        Ok(match self.shape() {
            Shape::Tensor(left, right) => [left.degrees()?, right.degrees()?].concat(),
            Shape::Tower(base, f) => [vec![f.len() - 1], base.degrees()?].concat(),
            _ => vec![self.algebra().dimension()],
        })
    }

    /// For each variable, its monic equation over the later ones.
    pub fn relations(&self) -> Outcome<Vec<Value>> {
        let relation = |(v, degree): (&Variable, usize)| {
            if degree == v.equation.degree() && !matches!(self.shape(), Shape::Tower(..)) {
                return Ok(v.relation());
            }
            let power = Monomial::new([(v.name.clone(), degree)]);
            let lower = self.polynomial(&v.element.pow(&degree.into())?)?;
            binary(
                Operator::Subtract,
                Polynomial::from_terms([(power, 1.into())])?.into(),
                &lower,
            )
        };
        self.variables()?
            .iter()
            .zip(self.degrees()?)
            .map(relation)
            .collect()
    }

    /// A chart of the same algebra with one variable.
    pub fn flattened(&self) -> Result<Self> {
        Ok(match (self.shape(), self.variables()?) {
            (Shape::Simple, [variable]) if &*variable.name == "x" => self.clone(),
            (_, [variable]) => Self::simple(Variable {
                name: "x".into(),
                ..variable.clone()
            }),
            _ => Self::simple(primitive_element(self.algebra())?),
        })
    }

    /// Whether the same text means the same element in both, up to the names of the variables.
    pub fn matches(&self, other: &Self) -> bool {
        if Rc::ptr_eq(&self.0, &other.0) {
            return true;
        }
        if self.algebra() != other.algebra() {
            return false;
        }
        match (
            self.shape(),
            other.shape(),
            self.0.variables.get(),
            other.0.variables.get(),
        ) {
            _ if self.algebra().dimension() == 1 => true,
            (Shape::Product(a), Shape::Product(b), ..) => {
                a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.0.matches(&b.0))
            }
            (Shape::Product(_), ..) | (_, Shape::Product(_), ..) => false,
            (a, b, ..) if matches!(a, Shape::Tower(..)) != matches!(b, Shape::Tower(..)) => false,
            (_, _, Some(a), Some(b)) => a
                .iter()
                .map(|v| &v.element)
                .eq(b.iter().map(|v| &v.element)),
            _ => false,
        }
    }

    /// The element as a polynomial in the variables.
    pub fn polynomial(&self, a: &Element) -> Outcome<Value> {
        let (monomials, matrix) = self.monomials()?;
        let coefficients = matrix
            .apply(&a.coordinates())
            .entries()
            .into_iter()
            .map(Value::from);
        Ok(Polynomial::from_terms(monomials.iter().cloned().zip(coefficients))?.into())
    }

    /// The element as a user would write it: a polynomial, or a list for a product.
    pub fn expression(&self, a: &Element) -> Outcome<Value> {
        match self.shape() {
            Shape::Product(factors) => factors
                .iter()
                .map(|(chart, to)| chart.expression(&to.apply(a)))
                .collect(),
            _ => self.polynomial(a),
        }
    }

    /// The basis of the same lattice that is in Hermite form as it is written.
    pub fn echelon(&self, basis: &[Element]) -> Result<Vec<Element>> {
        let matrix = |rows: Vec<Vector>| Matrix::from_rows(&rows, basis.len());
        let written = matrix(
            basis
                .iter()
                .map(|a| self.coefficients(a))
                .collect::<Result<_>>()?,
        );
        let (_, transform) = lattice::hermite_transform(written.numerators())?;
        let old = matrix(basis.iter().map(Element::coordinates).collect());
        let row = |row| {
            self.algebra()
                .from_coordinates(&old.apply(&Vector::integral(row)))
        };
        Ok(transform.into_iter().map(row).collect())
    }

    /// Few generators of an ideal, each with a positive leading coefficient.
    pub fn generators(&self, ideal: &Ideal) -> Result<Vec<Element>> {
        let positive = |a: Element| {
            let coefficients = self.coefficients(&a)?;
            let leading = coefficients.numerators().iter().rfind(|c| !c.is_zero());
            Ok(if leading.is_some_and(Integer::is_negative) {
                -&a
            } else {
                a
            })
        };
        ideal.generators()?.into_iter().map(positive).collect()
    }

    /// The rational numbers with which the element is written.
    pub fn coefficients(&self, a: &Element) -> Result<Vector> {
        let Shape::Product(factors) = self.shape() else {
            return Ok(self.monomials()?.1.apply(&a.coordinates()));
        };
        let parts = factors
            .iter()
            .map(|(chart, to)| chart.coefficients(&to.apply(a)));
        Ok(Vector::concatenate(&parts.collect::<Result<Vec<_>>>()?))
    }

    /// The basis of monomials, and the matrix from the algebra's coordinates to theirs.
    pub(super) fn monomials(&self) -> Result<&(Vec<Monomial>, Matrix)> {
        cached(&self.0.monomials, || self.monomial_basis())
    }

    fn monomial_basis(&self) -> Result<(Vec<Monomial>, Matrix)> {
        let mut basis = vec![(Vec::new(), self.algebra().one())];
        for (variable, degree) in self.variables()?.iter().zip(self.degrees()?) {
            for (powers, mut element) in std::mem::take(&mut basis) {
                for exponent in 0..degree {
                    control::check()?;
                    let next = &element * &variable.element;
                    basis.push((
                        [&powers[..], &[(variable.name.clone(), exponent)]].concat(),
                        element,
                    ));
                    element = next;
                }
            }
        }
        let rows: Vec<_> = basis
            .iter()
            .map(|(_, element)| element.coordinates())
            .collect();
        let inverse = Matrix::from_rows(&rows, self.algebra().dimension()).inverse()?;
        let inverse =
            inverse.ok_or_else(|| Error::internal("the variables do not generate the algebra"))?;
        Ok((
            basis
                .into_iter()
                .map(|(powers, _)| Monomial::new(powers))
                .collect(),
            inverse,
        ))
    }
}
