//! Rings, elements and ideals as a mathematician writes them, in text or in LaTeX.

use std::fmt;

use rug::Integer;

use super::chart::{Chart, Shape};
use super::description::{Description, Form, Origin, Removed, is_equation_order};
use super::source::join;
use super::symbol::Symbol;
use crate::field::Element;
use crate::lang::{Format, Name, Outcome, Polynomial, Style, Value};
use crate::order::{Ideal, Order};

/// Gives the number, polynomial or tuple that an element is shown as.
pub type Writer<'a> = dyn Fn(&Element) -> Outcome<Value> + 'a;

#[derive(Clone, Copy)]
pub enum Notation {
    Text(Style),
    Latex,
}

/// What the text of a ring is like, which decides where it needs brackets.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// Z or Q.
    Letter,
    /// Z[i][1/2].
    Adjoined,
    /// Z[x]/(f), or a power.
    Formula,
    /// It has words or a product sign.
    Phrase,
}

/// The text of a ring.
#[derive(Clone, PartialEq)]
pub struct RingText {
    text: String,
    kind: Kind,
}

impl Kind {
    fn of(self, text: impl Into<String>) -> RingText {
        let text = text.into();
        RingText { text, kind: self }
    }
}

impl RingText {
    /// In brackets, unless it is Z with some numbers.
    pub fn enclosed(&self) -> Self {
        match self.kind {
            Kind::Letter | Kind::Adjoined => self.clone(),
            kind => kind.of(format!("({self})")),
        }
    }

    /// `R[list]`.
    pub fn adjoin(&self, list: &str) -> Self {
        let kind = match self.kind {
            Kind::Letter => Kind::Adjoined,
            kind => kind,
        };
        kind.of(format!("{}[{list}]", self.enclosed()))
    }

    /// `R/(list)`.
    pub fn modulo(&self, list: &str) -> Self {
        let kind = match self.kind {
            Kind::Phrase => Kind::Phrase,
            _ => Kind::Formula,
        };
        kind.of(format!("{self}/({list})"))
    }

    /// The same with a remark after it.
    pub fn remarking(&self, remark: &str) -> Self {
        Kind::Phrase.of(format!("{self} ({remark})"))
    }
}

impl fmt::Display for RingText {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// Whether the names of the variables tell their equations.
fn is_symbolic(chart: &Chart) -> Outcome<bool> {
    for variable in chart.variables()? {
        if Symbol::of(variable)?.is_none() {
            return Ok(false);
        }
    }
    Ok(!matches!(chart.shape(), Shape::Tower(..)))
}

impl Notation {
    pub fn pick(
        self,
        ascii: &'static str,
        unicode: &'static str,
        latex: &'static str,
    ) -> &'static str {
        match self {
            Self::Text(style) => style.pick(ascii, unicode),
            Self::Latex => latex,
        }
    }

    fn integers(self) -> &'static str {
        self.pick("Z", "ℤ", "\\mathbb{Z}")
    }

    pub fn words(self, words: &str) -> String {
        match self {
            Self::Text(_) => words.to_owned(),
            Self::Latex => format!("\\text{{{words}}}"),
        }
    }

    pub fn power(self, base: &str, exponent: impl fmt::Display) -> String {
        match self {
            Self::Text(_) => format!("{base}^{exponent}"),
            Self::Latex => format!("{base}^{{{exponent}}}"),
        }
    }

    /// A number or a polynomial, or a list of them as a tuple.
    pub fn expression(self, value: &Value) -> Outcome<String> {
        match (value, self) {
            (Value::List(entries), _) => Ok(format!("({})", self.list(entries)?)),
            (_, Self::Text(style)) => value.show(style),
            (_, Self::Latex) => value.render(Format::Latex),
        }
    }

    pub fn list(self, values: &[Value]) -> Outcome<String> {
        let texts = values.iter().map(|value| self.expression(value));
        Ok(texts.collect::<Outcome<Vec<_>>>()?.join(", "))
    }

    fn elements(self, chart: &Chart, elements: &[Element]) -> Outcome<String> {
        self.list(
            &elements
                .iter()
                .map(|a| chart.expression(a))
                .collect::<Outcome<Vec<_>>>()?,
        )
    }

    pub fn powers(self, write: &Writer, powers: &[(Element, Integer)]) -> Outcome<String> {
        let mut factors = Vec::new();
        for (base, exponent) in powers {
            let value = write(base)?;
            let mut text = self.expression(&value)?;
            let is_atom =
                matches!(value, Value::List(_)) || text.chars().all(char::is_alphanumeric);
            if !is_atom && (powers.len() > 1 || *exponent != 1) {
                text = format!("({text})");
            }
            factors.push(if *exponent == 1 {
                text
            } else {
                self.power(&text, exponent)
            });
        }
        Ok(factors.join(self.pick(" * ", " * ", " \\cdot ")))
    }

    pub fn ideal(self, chart: &Chart, ideal: &Ideal) -> Outcome<String> {
        Ok(format!(
            "({})",
            self.elements(chart, &chart.generators(ideal)?)?
        ))
    }

    pub fn ring(self, ring: &Description) -> Outcome<RingText> {
        let form = &*ring.form;
        let removed = Removed::new(&form.order, &ring.order)?;
        let mut text = self.form(form)?;
        if !removed.inverted.is_empty() {
            text = text.adjoin(&format!("1/{}", removed.denominator()));
        }
        if !removed.ideals.is_empty() {
            let ideals = removed.ideals.iter();
            let ideals = join(ideals.map(|ideal| self.ideal(&form.chart, ideal)), ", ")?;
            text = Kind::Phrase.of(format!("{text}{}{ideals}", self.words(" without ")));
        }
        Ok(text)
    }

    /// `R[x, y]`.
    pub fn polynomial_ring(self, base: &RingText, names: &[Name]) -> Outcome<RingText> {
        let variables = names.iter().map(|name| Polynomial::variable(name).into());
        Ok(base.adjoin(&self.list(&Vec::from_iter(variables))?))
    }

    fn form(self, form: &Form) -> Outcome<RingText> {
        let (chart, integers) = (&form.chart, Kind::Letter.of(self.integers()));
        Ok(match &form.origin {
            Origin::Product(rings) => self.product(rings.iter().map(|ring| self.ring(ring)))?,
            Origin::Over(base) => {
                let base = self.ring(&base.written_in(&chart.below()?))?;
                self.polynomial_ring(&base, &[chart.variables()?[0].name.clone()])?
                    .modulo(&self.expression(&chart.relations()?[0])?)
            }
            _ if is_equation_order(form)? => self.quotient(self.integers(), chart)?,
            Origin::Tensor(left, right) => {
                let times = self.pick(" tensor ", " ⊗ ", " \\otimes ");
                let (left, right) = (self.ring(left)?, self.ring(right)?);
                Kind::Phrase.of(format!("({left}){times}({right})"))
            }
            Origin::Generated(elements) => {
                let ring = integers.adjoin(&self.elements(chart, elements)?);
                if is_symbolic(chart)? {
                    return Ok(ring);
                }
                let within = self.pick(" in ", " ⊂ ", " \\subset ");
                Kind::Phrase.of(format!("{ring}{within}{}", self.algebra(chart)?))
            }
            Origin::Equation | Origin::Maximal => self.maximal(chart)?,
            Origin::Lattice => {
                let index = (form.order.discriminant()?
                    / Order::maximal(chart.algebra()).discriminant()?)
                .sqrt();
                let maximal = self.maximal(chart)?;
                match index == 1 {
                    true => maximal,
                    false => self.phrase(&format!("order of index {index} in "), &maximal),
                }
            }
        })
    }

    pub fn phrase(self, words: &str, ring: &RingText) -> RingText {
        Kind::Phrase.of(self.words(words) + &ring.text)
    }

    fn maximal(self, chart: &Chart) -> Outcome<RingText> {
        if let Shape::Product(factors) = chart.shape() {
            return self.product(factors.iter().map(|factor| self.maximal(&factor.0)));
        }
        let form = Form {
            chart: chart.clone(),
            origin: Origin::Maximal,
            order: Order::maximal(chart.algebra()),
        };
        if is_equation_order(&form)? {
            return self.quotient(self.integers(), chart);
        }
        Ok(self.phrase("maximal order of ", &self.algebra(chart)?))
    }

    /// The total ring of fractions, as `Q(i)` where its variables are named numbers.
    pub fn field(self, chart: &Chart) -> Outcome<RingText> {
        if chart.algebra().fields().len() > 1
            || chart.algebra().dimension() == 1
            || !is_symbolic(chart)?
        {
            return self.algebra(chart);
        }
        let variables = chart.variables()?.iter();
        let numbers = Vec::from_iter(variables.map(|v| Polynomial::variable(&v.name).into()));
        let rationals = self.pick("Q", "ℚ", "\\mathbb{Q}");
        Ok(Kind::Adjoined.of(format!("{rationals}({})", self.list(&numbers)?)))
    }

    fn algebra(self, chart: &Chart) -> Outcome<RingText> {
        match chart.shape() {
            Shape::Product(factors) => {
                self.product(factors.iter().map(|factor| self.algebra(&factor.0)))
            }
            _ => self.quotient(self.pick("Q", "ℚ", "\\mathbb{Q}"), chart),
        }
    }

    /// `scalars[x, y]/(f, g)`.
    fn quotient(self, scalars: &str, chart: &Chart) -> Outcome<RingText> {
        let scalars = Kind::Letter.of(scalars);
        if chart.algebra().dimension() == 1 {
            return Ok(scalars);
        }
        let names = Vec::from_iter(chart.variables()?.iter().map(|v| v.name.clone()));
        let ring = self.polynomial_ring(&scalars, &names)?;
        Ok(match is_symbolic(chart)? {
            true => ring,
            false => ring.modulo(&self.list(&chart.relations()?)?),
        })
    }

    /// Writes a long run of equal factors as a power, and brackets a factor that has words.
    fn product(self, factors: impl Iterator<Item = Outcome<RingText>>) -> Outcome<RingText> {
        let factors = factors.collect::<Outcome<Vec<_>>>()?;
        let mut terms = Vec::new();
        for run in factors.chunk_by(|a, b| a == b) {
            let (is_long, kind) = (run.len() > 3, run[0].kind);
            let factor = match kind == Kind::Phrase || is_long && kind != Kind::Letter {
                true => format!("({})", run[0]),
                false => run[0].to_string(),
            };
            match is_long {
                true => terms.push(self.power(&factor, run.len())),
                false => terms.extend(vec![factor; run.len()]),
            }
        }
        let kind = if terms.len() == 1 {
            Kind::Formula
        } else {
            Kind::Phrase
        };
        Ok(kind.of(terms.join(self.pick(" x ", " × ", " \\times "))))
    }
}
