//! A finite ring as a value: how it is made, and how it and its elements are written.

use std::rc::Rc;

use rug::Integer;

use super::element::FiniteElement;
use super::equations::{read_polynomial, write_polynomial};
use crate::abelian::Sparse;
use crate::arith::{self, integer::is_prime};
use crate::field::Element;
use crate::finite::{Algebra, Field, FiniteRing, Scalar};
use crate::lang::{
    Arguments, Fault, Format, FromValue, Name, Object, Operator, Outcome, Polynomial, Style, Value,
    ops,
};
use crate::notation::Notation;
use crate::notation::source::join;
use crate::order::OrderMap;
use crate::values::groups::Group;
use crate::values::rings::RingIdeal;

/// The name of the generator of a finite field.
pub(super) const GENERATOR: &str = "a";

pub(super) enum Shape {
    /// Z/n, for an n that is not prime.
    Residues,
    Field(Field),
    /// With the elements above the additive generators.
    Quotient(RingIdeal, OrderMap, Vec<Element>),
    /// The variables are the coordinates of the algebra.
    Algebra(Algebra, Vec<Name>),
    /// A root of a monic polynomial, over a ring that is not given as a field.
    Tower(FiniteRingValue, Name, Value),
}

#[derive(Clone)]
pub struct FiniteRingValue {
    pub ring: FiniteRing,
    pub(super) shape: Rc<Shape>,
}

impl FiniteRingValue {
    fn new(ring: FiniteRing, shape: Shape) -> Self {
        let shape = Rc::new(shape);
        Self { ring, shape }
    }

    pub fn of_field(k: &Field) -> Self {
        Self::new(FiniteRing::of_field(k), Shape::Field(k.clone()))
    }

    /// GF(q).
    pub fn of_size(q: &Integer) -> Outcome<Self> {
        let (mut p, mut degree) = (q.clone(), 1);
        let mut exponent = 2;
        while p > 1 && p.is_perfect_power() {
            crate::control::check()?;
            match p.clone().root_rem(Integer::new(), exponent) {
                (root, rest) if rest.is_zero() => (p, degree) = (root, degree * exponent as usize),
                _ => exponent += 1,
            }
        }
        if p < 2 || !is_prime(&p)? {
            return Err(Fault::new(
                "the size of a finite field must be a power of a prime",
            ));
        }
        Ok(Self::of_field(&Field::new(&p, degree)?))
    }

    pub fn of_algebra(algebra: &Algebra, names: Vec<Name>) -> Self {
        let ring = FiniteRing::of_algebra(algebra);
        Self::new(ring, Shape::Algebra(algebra.clone(), names))
    }

    pub fn quotient(ideal: &RingIdeal) -> Outcome<Self> {
        let (map, lifts) = OrderMap::onto_quotient(ideal.lattice()?)?;
        if ideal.ring().algebra().dimension() == 1 {
            return Self::residues(&map.ring().characteristic());
        }
        let ring = map.ring().clone();
        Ok(Self::new(ring, Shape::Quotient(ideal.clone(), map, lifts)))
    }

    fn residues(n: &Integer) -> Outcome<Self> {
        Ok(match is_prime(n)? {
            true => Self::of_field(&Field::new(n, 1)?),
            false => Self::new(FiniteRing::residues(n), Shape::Residues),
        })
    }

    /// The n, for the abstract group Z/n.
    fn modulus(value: &Value) -> Option<&Integer> {
        let group = value
            .downcast::<Group>()
            .filter(|group| group.is_abstract())?;
        match group.invariants() {
            [n] if *n > 1 => Some(n),
            _ => None,
        }
    }

    /// Whether a value is a finite ring, as Z/8 is where one is expected.
    pub fn takes(value: &Value) -> bool {
        value.downcast::<Self>().is_some() || Self::modulus(value).is_some()
    }

    pub fn read(value: &Value) -> Outcome<Self> {
        match (value.downcast::<Self>(), Self::modulus(value)) {
            (Some(ring), _) => Ok(ring.clone()),
            (_, Some(n)) => Self::residues(n),
            _ => Err(Fault::new(format!("{} is not a ring", value.describe()))),
        }
    }

    pub fn is_same(&self, other: &Self) -> Outcome<bool> {
        Ok(self.ring.is_same(&other.ring)
            && match (&*self.shape, &*other.shape) {
                (Shape::Quotient(a, _, first), Shape::Quotient(b, _, second)) => {
                    a.ring().is_same(b.ring())?
                        && first == second
                        && a.lattice()?.equals(b.lattice()?)?
                }
                (Shape::Tower(a, x, _), Shape::Tower(b, y, _)) => x == y && a.is_same(b)?,
                (Shape::Residues, Shape::Residues)
                | (Shape::Field(_), Shape::Field(_))
                | (Shape::Algebra(..), Shape::Algebra(..)) => {
                    self.variables()? == other.variables()?
                }
                _ => false,
            })
    }

    pub fn value(&self, x: Sparse) -> Value {
        FiniteElement::new(self, &x).into()
    }

    /// The named generators, with those of the coefficients last.
    pub fn variables(&self) -> Outcome<Vec<(Name, Sparse)>> {
        let generator = |k: &Field, one: &[Scalar]| {
            let a = FiniteRing::element(k, &k.scale(&k.generator(), one));
            (k.degree() > 1).then(|| (GENERATOR.into(), a))
        };
        let mut variables = Vec::new();
        match &*self.shape {
            Shape::Residues => {}
            Shape::Field(k) => variables.extend(generator(k, &[Scalar::ONE])),
            Shape::Quotient(ideal, map, _) => {
                for (name, x) in ideal.ring().generators()? {
                    if ideal.ring().order().contains(&x)? {
                        variables.push((name.into(), map.apply(&x)?));
                    }
                }
            }
            Shape::Algebra(algebra, names) => {
                let (k, coordinates) = (algebra.field(), algebra.coordinates()?.iter());
                let coordinates = coordinates.map(|x| FiniteRing::element(k, x));
                variables.extend(names.iter().cloned().zip(coordinates));
                variables.extend(generator(k, algebra.one()));
            }
            Shape::Tower(base, name, _) => {
                variables.push((name.clone(), base.ring.one().shift(base.ring.rank())));
                variables.extend(base.variables()?);
            }
        }
        Ok(variables)
    }

    /// An element as a number or a polynomial, which `element` reads back.
    pub fn expression(&self, x: &Sparse) -> Outcome<Value> {
        let in_a = |digits: Vec<Integer>| {
            let f = arith::Polynomial::new(digits.into_iter().map(Into::into).collect());
            Value::from(Polynomial::from_univariate(&f, GENERATOR))
        };
        match &*self.shape {
            Shape::Residues | Shape::Field(_) => Ok(in_a(x.to_dense(self.ring.rank()))),
            Shape::Quotient(ideal, _, lifts) => {
                let (ring, x) = (ideal.ring(), x.balance(self.ring.orders()));
                let terms = x.iter().map(|(i, c)| Ok(lifts[i].scale(&c.into())));
                ring.expression(&crate::scheme::sum(ring.algebra(), terms)?)
            }
            Shape::Algebra(algebra, names) => {
                let f = algebra.polynomial(&FiniteRing::vector(algebra, x))?;
                write_polynomial(algebra.field(), &f, names)
            }
            Shape::Tower(base, name, _) => {
                let (r, mut sum) = (base.ring.rank(), Value::from(0));
                for j in (0..self.ring.rank() / r).rev() {
                    sum = ops::binary(Operator::Multiply, sum, &Polynomial::variable(name).into())?;
                    let c = base.value(x.slice(j * r..(j + 1) * r));
                    sum = ops::binary(Operator::Add, sum, &c)?;
                }
                Ok(sum)
            }
        }
    }

    pub fn write(&self, notation: Notation) -> Outcome<String> {
        let quotient = |base: &Self, names: &[Name], equations: &[Value]| match names {
            [] => base.write(notation),
            _ => {
                let ring = FinitePolynomials::new(base, names.to_vec()).write(notation)?;
                Ok(format!("{ring}/({})", notation.list(equations)?))
            }
        };
        match &*self.shape {
            Shape::Residues => {
                let (z, n) = (
                    notation.pick("Z", "ℤ", "\\mathbb{Z}"),
                    self.ring.characteristic(),
                );
                Ok(format!("{z}/{n}{}", notation.pick("", "", "\\mathbb{Z}")))
            }
            Shape::Field(k) => {
                let size = match k.size() {
                    q if k.degree() == 1 || q < 1_000_000 => q.to_string(),
                    _ => notation.power(&k.p().to_string(), k.degree()),
                };
                Ok(match notation {
                    Notation::Text(_) => format!("GF({size})"),
                    Notation::Latex => format!("\\mathbb{{F}}_{{{size}}}"),
                })
            }
            Shape::Quotient(ideal, ..) => {
                let ring = notation.ring(&ideal.ring().description()?)?.enclosed();
                let generators = Vec::from_value(&ideal.generators()?).unwrap_or_default();
                Ok(ring.modulo(&notation.list(&generators)?).to_string())
            }
            Shape::Algebra(algebra, names) => {
                let equations = super::polynomials(algebra, names)?;
                quotient(&Self::of_field(algebra.field()), names, &equations)
            }
            Shape::Tower(base, name, f) => {
                quotient(base, std::slice::from_ref(name), std::slice::from_ref(f))
            }
        }
    }

    fn source(&self) -> Outcome<String> {
        let source = |value: Value| value.render(Format::Source);
        let quotient = |base: &Self, names: &[Name], equations: Vec<Value>| match names {
            [] => base.source(),
            _ => {
                let ring = source(FinitePolynomials::new(base, names.to_vec()).into())?;
                Ok(format!("({ring}/{})", source(equations.into())?))
            }
        };
        match &*self.shape {
            Shape::Residues => Ok(format!("(Z/ideal(Z, {}))", self.ring.characteristic())),
            Shape::Field(k) if k.degree() == 1 => Ok(format!("GF({})", k.p())),
            Shape::Field(k) => Ok(format!("GF({}^{})", k.p(), k.degree())),
            Shape::Quotient(ideal, ..) => {
                let parts = [ideal.ring().clone().into(), ideal.clone().into()];
                Ok(format!("({})", join(parts.into_iter().map(source), "/")?))
            }
            Shape::Algebra(algebra, names) => {
                let equations = super::polynomials(algebra, names)?;
                quotient(&Self::of_field(algebra.field()), names, equations)
            }
            Shape::Tower(base, name, f) => {
                quotient(base, std::slice::from_ref(name), vec![f.clone()])
            }
        }
    }

    pub fn order(&self) -> Integer {
        self.ring.orders().iter().product()
    }

    pub fn elements(&self) -> Outcome<Value> {
        crate::lang::check_length(self.order().to_usize().unwrap_or(usize::MAX))?;
        let mut elements = vec![Sparse::zero()];
        for (i, order) in self.ring.orders().iter().enumerate() {
            for j in 0..elements.len() * (order.to_usize_wrapping() - 1) {
                crate::control::check()?;
                elements.push(&elements[j] + &Sparse::unit(i));
            }
        }
        Ok(elements.into_iter().map(|x| self.value(x)).collect())
    }
}

impl Object for FiniteRingValue {
    fn kind() -> &'static str {
        "a finite ring"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        self.write(Notation::Text(style))
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        if !Self::takes(other) {
            return Ok(None);
        }
        let other = Self::read(other)?;
        if self.is_same(&other)? {
            return Ok(Some(true));
        }
        let invariants = |own: &Self| [own.order(), own.ring.characteristic()];
        if invariants(self) != invariants(&other) {
            return Ok(Some(false));
        }
        match (&*self.shape, &*other.shape) {
            (Shape::Quotient(a, ..), Shape::Quotient(b, ..)) if a.ring().is_same(b.ring())? => {
                Ok(Some(a.lattice()?.equals(b.lattice()?)?))
            }
            _ => Err(Fault::new(
                "these finite rings were made in different ways, and cannot be compared",
            )),
        }
    }

    fn contains(&self, element: &Value) -> Outcome<Option<bool>> {
        self.element(element).map(|_| Some(true))
    }

    fn call(&self, call: &Arguments) -> Outcome<Option<Value>> {
        call.expect(1)?;
        let x = self.element(call.value(0)?);
        Ok(Some(self.value(x.map_err(|fault| call.blame(0, fault))?)))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        Ok(match format {
            Format::Source => Some(self.source()?),
            Format::Latex => Some(self.write(Notation::Latex)?),
            Format::Gp | Format::Json => None,
        })
    }
}

/// S[x, y], for a finite ring S, on its way to a finite quotient.
#[derive(Clone)]
pub struct FinitePolynomials {
    base: FiniteRingValue,
    names: Vec<Name>,
}

impl FinitePolynomials {
    pub fn new(base: &FiniteRingValue, names: Vec<Name>) -> Self {
        let base = base.clone();
        Self { base, names }
    }

    /// `None` if the value is no variable.
    pub fn with_variable(mut self, value: &Value) -> Outcome<Option<Self>> {
        let Value::Polynomial(f) = value else {
            return Ok(None);
        };
        let name = f.variables().swap_remove(0);
        if !ops::equal(value, &Polynomial::variable(&name).into())? {
            return Ok(None);
        }
        if self.names.contains(&name) || self.base.variables()?.iter().any(|(own, _)| *own == name)
        {
            return Err(Fault::new(format!(
                "the ring already has a variable {name}"
            )));
        }
        self.names.push(name);
        Ok(Some(self))
    }

    pub fn quotient(&self, equations: &[Value]) -> Outcome<FiniteRingValue> {
        let (base, names) = (
            &self.base,
            Vec::from_iter(self.names.iter().map(|x| vec![x.clone()])),
        );
        if let Shape::Field(k) = &*base.shape {
            let equations = equations.iter().map(|f| read_polynomial(k, f, &names));
            let equations = equations.collect::<Outcome<Vec<_>>>()?;
            let algebra = Algebra::from_equations(k, names.len(), &equations)?;
            return Ok(FiniteRingValue::of_algebra(&algebra, self.names.clone()));
        }
        let refusal = || {
            Fault::new("over a finite ring other than GF(q), give one monic polynomial of degree 2 or more in one variable")
                .help("adjoin one variable at a time, as in ((Z/4)[x]/(x^2))[y]/(y^2 - x)")
        };
        let ([name], [f]) = (&self.names[..], equations) else {
            return Err(refusal());
        };
        let mut coefficients = Vec::new();
        for (monomial, c) in base.terms(f, &names)? {
            let degree = monomial.degree();
            coefficients.resize(coefficients.len().max(degree + 1), Sparse::zero());
            coefficients[degree] = base.ring.reduce(&(&coefficients[degree] + &c));
        }
        if coefficients.pop().as_ref() != Some(base.ring.one()) || coefficients.len() < 2 {
            return Err(refusal());
        }
        let shape = Shape::Tower(base.clone(), name.clone(), f.clone());
        Ok(FiniteRingValue::new(
            base.ring.adjoin(&coefficients)?,
            shape,
        ))
    }

    fn variables(&self) -> Vec<Value> {
        (self
            .names
            .iter()
            .map(|name| Polynomial::variable(name).into()))
        .collect()
    }

    pub fn write(&self, notation: Notation) -> Outcome<String> {
        let (base, names) = (
            self.base.write(notation)?,
            notation.list(&self.variables())?,
        );
        Ok(match *self.base.shape {
            _ if self.names.is_empty() => base,
            Shape::Field(_) => format!("{base}[{names}]"),
            _ => format!("({base})[{names}]"),
        })
    }
}

impl Object for FinitePolynomials {
    fn kind() -> &'static str {
        "a polynomial ring"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        self.write(Notation::Text(style))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        Ok(match format {
            Format::Source => {
                Some(self.base.source()? + &Value::from(self.variables()).render(format)?)
            }
            Format::Latex => Some(self.write(Notation::Latex)?),
            Format::Gp | Format::Json => None,
        })
    }
}
