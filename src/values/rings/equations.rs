//! Rings as algebras with coordinates and equations, and polynomials over a ring.

use super::ring::{Functions, Ring};
use crate::arith::Exponents;
use crate::error::Result;
use crate::field::{AlgebraMap, Element};
use crate::lang::{Fault, FromValue, Monomial, Name, Outcome, Polynomial, Value};
use crate::lazy::Lazy;
use crate::notation::{AffineChart, Notation, Origin, Removed, RingText, Shape};
use crate::scheme::{AffineEmbedding, Choice, FiniteScheme, Terms};

/// Beyond this many characters, the equations of a ring are not all printed.
const SHOWN_EQUATIONS: usize = 600;

impl Ring {
    /// The generators, with the names that they have where elements are coefficients.
    pub fn coefficient_variables(&self) -> Result<Vec<(String, Element)>> {
        if self.algebra().dimension() == 1 {
            return Ok(Vec::new());
        }
        let variables = self.chart()?.for_coefficients()?.variables()?.iter();
        Ok(variables
            .map(|v| (v.name.to_string(), v.element.clone()))
            .collect())
    }

    /// An element as it is written beside the coordinates of a scheme over this ring.
    pub fn coefficient(&self, c: &Element) -> Outcome<Value> {
        match c.as_rational() {
            Some(q) => Ok(q.into()),
            None => self.chart()?.for_coefficients()?.polynomial(c),
        }
    }

    /// The ring as it is written beside those.
    pub fn as_base(&self, notation: Notation) -> Outcome<RingText> {
        notation.ring(&self.description()?.for_coefficients()?)
    }

    /// A polynomial over this ring, as a value in variables with these names.
    pub fn write_terms(&self, f: &Terms, names: &[Name]) -> Outcome<Value> {
        let term = |(monomial, c): (&Exponents, &Element)| {
            let powers = names.iter().cloned().zip(monomial.0.iter().copied());
            let c = c
                .as_rational()
                .map_or_else(|| self.value(c.clone()), Value::from);
            (Monomial::new(powers), c)
        };
        Ok(Polynomial::from_terms(f.terms().map(term))?.into())
    }

    /// The polynomial with this ring's generators in place of their names, other than `own`.
    pub fn absorb(&self, value: &Value, own: &[Name]) -> Outcome<Polynomial> {
        let read = |value: &Value| {
            Polynomial::from_value(value)
                .ok_or_else(|| Fault::new(format!("{} is not a polynomial", value.describe())))
        };
        let f = read(value)?;
        let mut others = f.variables();
        others.retain(|name| !own.contains(name));
        if others.is_empty() {
            return Ok(f);
        }
        let known = self.coefficient_variables()?.into_iter();
        let known = known.map(|(name, a)| (Name::from(name), self.value(a)));
        read(&f.substitute(&Vec::from_iter(
            known.filter(|(name, _)| others.contains(name)),
        ))?)
    }

    /// Reads a polynomial over this ring. Each variable may have any of the names listed for it.
    pub fn read_terms(&self, value: &Value, names: &[Vec<Name>]) -> Outcome<Terms> {
        let mut terms = Terms::default();
        for (monomial, c) in self.absorb(value, &names.concat())?.terms() {
            let mut exponents = Exponents::one(names.len());
            for (name, exponent) in monomial.powers() {
                let Some(i) = names.iter().position(|own| own.contains(name)) else {
                    let all: Vec<&str> = names.iter().map(|own| &*own[0]).collect();
                    let fault = Fault::new(format!("the variable {name} is not a coordinate"));
                    return Err(fault.help(format!("the coordinates are [{}]", all.join(", "))));
                };
                exponents.0[i] += exponent;
            }
            terms.add_term(exponents, self.element(c)?);
        }
        Ok(terms)
    }

    /// The scheme over this ring that some equations cut out.
    pub fn solve(&self, names: &[Vec<Name>], equations: &[Value]) -> Outcome<AffineEmbedding> {
        let equations = equations.iter().map(|f| self.read_terms(f, names));
        let equations = equations.collect::<Outcome<Vec<_>>>()?;
        Ok(AffineEmbedding::from_equations(
            self.order(),
            names.len(),
            &equations,
        )?)
    }

    /// `base[names]/(equations)`.
    pub fn from_equations(base: &Self, names: &[Name], equations: &[Value]) -> Outcome<Self> {
        let each = Vec::from_iter(names.iter().map(|name| vec![name.clone()]));
        let embedding = base.solve(&each, equations)?;
        let (scheme, own) = (embedding.scheme().clone(), embedding.clone());
        let functions = Functions {
            base: base.clone(),
            basis: Lazy::new(move || own.generic_basis()),
            refusal: None,
        };
        let ring = Self::new(scheme.ring().clone()).of_scheme(scheme.structure(), functions);
        Ok(ring.in_coordinates(base, AffineChart::named(embedding.into(), names.to_vec())))
    }

    /// The base and the coordinates of this ring as an algebra. If it is the ring of no scheme, the
    /// base is the ring that it was built over, or else Z less the inverted primes.
    pub fn as_algebra(&self) -> Outcome<(Self, AffineChart)> {
        if let Some((base, chart)) = self.affine()
            && chart.scheme().ring().equals(self.order())?
        {
            return Ok((base.clone(), chart.clone()));
        }
        let chart = self.chart()?;
        let mut natural = Vec::from_iter(chart.variables()?.iter().map(|v| v.element.clone()));
        let is_finite = |base: &Self, structure: &AlgebraMap| {
            base.order()
                .extend(structure, &self.order().basis()?)?
                .equals(self.order())
        };
        let (base, structure) = match (chart.shape(), self.bases().last()) {
            (Shape::Tower(..), Some((base, structure))) if is_finite(base, structure)? => {
                natural.truncate(1);
                (base.clone(), structure.clone())
            }
            _ => {
                let mut inverted = self.order().removed_primes();
                inverted.retain(|p| self.order().inverts(p));
                let base = Self::integers().invert(&inverted.iter().product())?;
                (base, AlgebraMap::from_rationals(self.algebra()))
            }
        };
        if !is_finite(&base, &structure)? {
            return Err(Fault::new(
                "this ring lacks some but not all ideals above a prime, so it is finite over no \
                 localisation of Z",
            ));
        }
        if self.algebra().dimension() == 1 || matches!(chart.shape(), Shape::Product(_)) {
            natural.clear();
        }
        let scheme = FiniteScheme::new(base.order().clone(), self.order().clone(), structure)?;
        // A natural coordinate that needs company is only in the way.
        if !crate::scheme::generates(&scheme, &natural)? {
            natural.clear();
        }
        let choice = Choice::completing(&scheme, None, move || Ok(natural.clone()));
        Ok((
            base,
            AffineChart::new(&scheme, vec![choice.into()], Vec::new()),
        ))
    }

    /// The equations of a scheme over this ring.
    pub fn equations(&self, chart: &AffineChart) -> Outcome<Vec<Value>> {
        let (mut names, mut equations) = (chart.names()?, Vec::new());
        for factor in chart.space()?.factors() {
            let (own, rest) = names.split_at(factor.coordinates().len());
            for f in factor.equations()? {
                equations.push(self.write_terms(&f, own)?);
            }
            names = rest;
        }
        Ok(equations)
    }

    /// The ring of a scheme over this one, as a quotient of a polynomial ring.
    pub fn write_quotient(
        &self,
        chart: &AffineChart,
        notation: Notation,
        limit: usize,
    ) -> Outcome<RingText> {
        let base = self.as_base(notation)?;
        if chart.names()?.is_empty() {
            return Ok(base);
        }
        let ring = notation.polynomial_ring(&base, chart.names()?)?;
        let equations = self.equations(chart)?;
        Ok(match notation.list(&equations)? {
            all if all.len() <= limit => ring.modulo(&all),
            _ => ring
                .modulo("...")
                .remarking(&format!("equations(R) gives all {}", equations.len())),
        })
    }

    fn quick(&self) -> Option<&(Self, AffineChart)> {
        self.affine().filter(|(_, chart)| chart.is_quick())
    }

    /// The ring, in its coordinates if it has them.
    pub(super) fn write(&self, notation: Notation) -> Outcome<RingText> {
        let Some((base, chart)) = self.quick() else {
            return notation.ring(&self.description()?);
        };
        let limit = match notation {
            Notation::Text(_) => SHOWN_EQUATIONS,
            Notation::Latex => usize::MAX,
        };
        let (whole, text) = (
            chart.scheme().ring(),
            base.write_quotient(chart, notation, limit)?,
        );
        let order = self.order();
        if order.equals(whole)? {
            return Ok(text);
        }
        let description = self.description()?;
        let removed = Removed::new(whole, order)?;
        let inverse = whole.algebra().rational(removed.denominator().into());
        if whole.invert(&inverse)?.equals(order)? {
            return Ok(text.adjoin(&format!("1/{}", removed.denominator())));
        }
        if !matches!(description.form.chart.shape(), Shape::Product(_)) && !self.is_anonymous() {
            return notation.ring(&description);
        }
        let words = match description.form.origin {
            Origin::Maximal if order.equals(&whole.normalisation())? => "normalisation of ",
            _ => "a ring with the fractions of ",
        };
        Ok(notation.phrase(words, &text.enclosed()))
    }

    /// An element as a polynomial in the coordinates, or else in the generators.
    pub fn polynomial(&self, a: &Element) -> Outcome<Value> {
        match self.affine() {
            Some((base, chart)) => base.write_terms(&chart.space()?.polynomial(a)?, chart.names()?),
            None => self.chart()?.polynomial(a),
        }
    }

    /// An element as it is printed.
    pub fn shown(&self, a: &Element) -> Outcome<Value> {
        match (self.quick(), a.as_rational()) {
            (Some(_), Some(q)) => Ok(q.into()),
            (Some(_), None) => self.polynomial(a),
            (None, _) => self.expression(a),
        }
    }

    /// The coordinates, or else the variables of the chart.
    pub fn generators(&self) -> Result<Vec<(String, Element)>> {
        let Some((_, chart)) = self.affine() else {
            return self.variables();
        };
        let variables = chart.variables()?.into_iter();
        Ok(variables.map(|(name, x)| (name.to_string(), x)).collect())
    }

    /// Whether elements are printed as polynomials.
    pub fn shows_polynomials(&self) -> Result<bool> {
        Ok(self.quick().is_some() || self.affine().is_none() && self.has_variables()?)
    }

    /// A polynomial in the coordinates of a scheme over `base`, as a function.
    pub(super) fn function(
        &self,
        base: &Self,
        chart: &AffineChart,
        value: &Value,
    ) -> Outcome<Element> {
        let is_plain = |name: &Name| matches!(&**name, "x" | "y");
        if let Some(refusal) = self
            .functions()
            .and_then(|functions| functions.refusal.as_ref())
            && Polynomial::from_value(value).is_some_and(|f| f.variables().iter().any(is_plain))
        {
            return Err(Fault::new(refusal).help("its coordinates are x1, x2, ..."));
        }
        let (names, variables) = (chart.names()?, chart.variables()?);
        let f = base.absorb(value, names)?;
        let is_lone = matches!(names, [name] if &**name == "x") && f.variables().len() == 1;
        if let Some(name) = f
            .variables()
            .iter()
            .find(|name| !is_lone && !names.contains(name))
        {
            let fault = Fault::new(format!("this scheme has no coordinate {name}"));
            return Err(fault.help(format!("its coordinates are [{}]", names.join(", "))));
        }
        let variables = Vec::from_iter(variables.iter().map(|(name, x)| (&**name, x.clone())));
        Self::substitute(self.algebra(), &f, &variables, |c| self.element(c))
    }
}
