//! A Hopf algebra, as a value.

use super::scheme::Scheme;
use crate::lang::{Format, FromValue, Monomial, Object, Outcome, Polynomial, Style, Value};
use crate::notation::source::call_source;
use crate::notation::{Notation, RingText, names};

/// The rank over Z up to which printing works out the maps, and the degree of the fields.
const SHOWN_RANK: usize = 32;
const SHOWN_DEGREE: usize = 8;

#[derive(Clone)]
pub struct HopfAlgebra(pub Scheme);

impl HopfAlgebra {
    /// A function on G x G, with x in the first factor and y in the second, as a sum of tensors.
    fn tensors(&self, function: &Value, notation: Notation) -> Outcome<String> {
        let factor = self.0.factor()?;
        let names = [factor.names(0)?, factor.names(1)?];
        let Some(function) = Polynomial::from_value(function) else {
            return notation.expression(function);
        };
        let mut text = String::new();
        for (monomial, c) in function.terms() {
            let side = |place: usize, c: &Value| {
                let exponents = names[place].iter().map(|name| monomial.exponent(name));
                let powers = Monomial::new(names[0].iter().cloned().zip(exponents));
                notation.expression(&Polynomial::from_terms([(powers, c.clone())])?.into())
            };
            let (left, right) = (side(0, c)?, side(1, &1.into())?);
            // A constant term is written without the brackets that a coefficient has.
            let is_bare = names[0].iter().all(|name| monomial.exponent(name) == 0);
            let left = match left.strip_prefix('-') {
                _ if is_bare && (left.contains(" + ") || left.contains(" - ")) => {
                    format!(" + ({left})")
                }
                Some(rest) => format!(" - {rest}"),
                None => format!(" + {left}"),
            };
            text += &format!("{left}{}{right}", notation.pick(" (x) ", "⊗", " \\otimes "));
        }
        Ok(match text.strip_prefix(" - ") {
            Some(rest) => format!("-{rest}"),
            None => text.trim_start_matches(" + ").to_owned(),
        })
    }

    /// The ring and the three maps, as rows of a heading and a formula, if they are quick to find.
    fn rows(&self, notation: Notation, base: &RingText) -> Outcome<Vec<(&'static str, String)>> {
        let scheme = self.0.settled()?;
        let (factor, group) = (scheme.factor()?, scheme.group()?);
        let fields = group.algebra().fields().iter().map(|field| field.degree());
        if !factor.choice.is_quick()
            || group.algebra().dimension() > SHOWN_RANK
            || scheme.roots().is_none() && fields.max() > Some(SHOWN_DEGREE)
        {
            return Ok(Vec::new());
        }
        let (names, ring) = (factor.names(0)?, scheme.ring()?);
        let equations = scheme.base().equations(&ring.as_algebra()?.1)?;
        let mut text = base.clone();
        if !names.is_empty() {
            text = (notation.polynomial_ring(base, &names)?).modulo(&notation.list(&equations)?);
        }
        let [mut laws, mut counits, mut antipodes] = [Vec::new(), Vec::new(), Vec::new()];
        let coordinates = factor.choice.get()?.coordinates();
        for ((name, x), law) in names.iter().zip(coordinates).zip(scheme.law()?) {
            let name = notation.expression(&Polynomial::variable(name).into())?;
            let maps = |image| format!("{name} {} {image}", notation.pick("->", "↦", "\\mapsto"));
            let counit = scheme.base().coefficient(&group.identity()?.apply(x))?;
            let antipode = ring.polynomial(&group.antipode()?.apply(x))?;
            laws.push(maps(Self(scheme.clone()).tensors(&law, notation)?));
            counits.push(maps(notation.expression(&counit)?));
            antipodes.push(maps(notation.expression(&antipode)?));
        }
        let mut rows = vec![("ring", text.to_string())];
        for (heading, lines) in [
            ("comultiplication", laws),
            ("counit", counits),
            ("antipode", antipodes),
        ] {
            let headings = [heading].into_iter().chain(std::iter::repeat(""));
            rows.extend(headings.zip(lines));
        }
        Ok(rows)
    }

    /// Its text, with this for its base.
    pub fn describe(&self, notation: Notation, base: &RingText) -> Outcome<String> {
        let (scheme, rows) = (self.0.settled()?, self.rows(notation, base)?);
        let name = match rows.is_empty() {
            true => scheme.describe(notation, base)?,
            false => {
                let name = names::write(&scheme.short_name()?.pieces(), notation);
                format!("{name}{}{base}", notation.words(" over "))
            }
        };
        let mut text = notation.words("the Hopf algebra of ") + &name;
        if let Notation::Latex = notation {
            let row = |(heading, line): &(&str, String)| {
                format!(" \\\\ \\quad {}\\quad {line}", notation.words(heading))
            };
            text.extend(rows.iter().map(row));
            return Ok(format!("\\begin{{array}}{{l}} {text} \\end{{array}}"));
        }
        text.extend(
            rows.iter()
                .map(|(heading, line)| format!("\n  {heading:18}{line}")),
        );
        if rows.is_empty() {
            text +=
                "\n  equations(H), comultiplication(H), counit(H) and antipode(H) give its parts";
        }
        Ok(text)
    }
}

impl Object for HopfAlgebra {
    fn kind() -> &'static str {
        "a Hopf algebra"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        let notation = Notation::Text(style);
        self.describe(notation, &self.0.base().as_base(notation)?)
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        other
            .downcast::<Self>()
            .map_or(Ok(None), |other| self.0.equals(&other.0.clone().into()))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        match format {
            Format::Source => call_source("HopfAlgebra", &[self.0.clone().into()]).map(Some),
            Format::Latex => {
                let base = self.0.base().as_base(Notation::Latex)?;
                self.describe(Notation::Latex, &base).map(Some)
            }
            _ => self.0.render(format),
        }
    }
}
