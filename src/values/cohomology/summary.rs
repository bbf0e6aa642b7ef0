//! What tells one extension or torsor from another, in a line.

use super::extension::ExtensionValue;
use super::setting::Setting;
use super::torsor::TorsorValue;
use crate::arith::Exponents;
use crate::arith::integer::factor;
use crate::cohomology::Extension;
use crate::field::Factored;
use crate::lang::{Name, Outcome, Style};
use crate::notation::summary::{EQUATIONS_RANK, Summary, tag};
use crate::notation::{Notation, names};
use crate::order::KummerPair;
use crate::scheme::{Terms, interpolate};
use crate::values::groups::Class;
use crate::values::rings::{Ring, RingIdeal};

/// The ranks over Z up to which printing works out: a datum, for the ring of its ideal; and the
/// element of a torsor, on a curve and elsewhere.
const DATUM_RANK: usize = 12;
const ELEMENT_RANKS: [usize; 2] = [25, 9];

fn unit(ring: &Ring, f: &Factored, notation: Notation) -> Outcome<String> {
    notation.expression(&ring.unit_value(f.clone())?)
}

impl Setting {
    pub fn has_trivial_ideal(&self, extension: &Extension) -> Outcome<bool> {
        let [ring, ..] = self.rings()?;
        Ok(ring
            .order()
            .is_trivial(&extension.torsor_on_group().divisor)?)
    }

    /// The parts of a datum as equations. An ideal (1) is left out.
    pub fn datum_lines(&self, extension: &Extension, notation: Notation) -> Outcome<Vec<String>> {
        let ([ring, function_ring, square], torsor) = (self.rings()?, extension.torsor_on_group());
        let mut lines = Vec::new();
        if !self.has_trivial_ideal(extension)? {
            let ideal = RingIdeal::from_divisor(&ring, torsor.divisor.clone());
            lines.push(format!("J = {}", notation.expression(&ideal.into())?));
        }
        if let Some(kernel) = &self.kernel {
            let name = match kernel.roots() {
                Some(n) => notation.power("t", n),
                None => notation.pick("sigma", "σ", "\\sigma").to_owned(),
            };
            lines.push(format!(
                "{name} = {}",
                unit(&function_ring, &torsor.function, notation)?
            ));
        }
        let tau = notation.pick("tau", "τ", "\\tau");
        lines.push(format!(
            "{tau} = {}",
            unit(&square, extension.tau(), notation)?
        ));
        Ok(lines)
    }
}

impl ExtensionValue {
    /// The reduced datum, if that is quick to write.
    pub(super) fn details(&self, notation: Notation) -> Outcome<Option<Vec<String>>> {
        if self.extension.coordinates().is_some()
            || self
                .extension
                .get()?
                .torsor_on_group()
                .divisor
                .algebra()
                .dimension()
                > DATUM_RANK
        {
            return Ok(None);
        }
        self.setting
            .datum_lines(&self.extension.get()?.reduced()?, notation)
            .map(Some)
    }

    pub(super) fn summary(&self, style: Style) -> Outcome<String> {
        let ([group, kernel], details) = (
            self.setting.names(Notation::Text(style))?,
            self.details(Notation::Text(style))?,
        );
        let label = match (&self.class, self.extension.coordinates()) {
            (Some(class), _) => Some(class.label()),
            (None, Some((orders, x))) => Some(Class::new(orders, x).label()),
            _ if details.is_none() => Some(tag(&self.extension.get()?.dump())),
            _ => None,
        };
        let summary = Summary {
            heading: format!("extension of {group} by {kernel}"),
            is_partial: details.is_none(),
            label,
            details: details.unwrap_or_default(),
        };
        Ok(summary.line("datum(e)"))
    }
}

impl TorsorValue {
    /// The ring of the dual group scheme, with the pair (J, a) of classical descent in it.
    pub fn descent_pair(&self) -> Outcome<(Ring, KummerPair)> {
        let pair = self.under(&self.group)?.reduced_descent_pair()?;
        Ok((self.group.dual()?.ring()?.clone(), pair))
    }

    /// `x^n = a`, for the n-th roots of a. They are not the coordinate x if J is not (1).
    fn roots(&self, n: u32, pair: &KummerPair, notation: Notation) -> Outcome<Vec<String>> {
        let base = self.group.base();
        let write = |a: &_| base.coefficient(a);
        let function = base.unit_value(pair.function.clone())?;
        let function = match function.downcast::<crate::values::rings::RingElement>() {
            Some(a) => notation.powers(&write, &a.powers()?)?,
            None => notation.expression(&function)?,
        };
        if base.order().is_trivial(&pair.divisor)? {
            return Ok(vec![format!("{} = {function}", notation.power("x", n))]);
        }
        let generators = base
            .chart()?
            .generators(&base.order().ideal_of(&pair.divisor)?)?;
        let generators = generators.iter().map(write).collect::<Outcome<Vec<_>>>()?;
        Ok(vec![
            format!("{} = {function}", notation.power("t", n)),
            format!("J = ({})", notation.list(&generators)?),
        ])
    }

    /// The element a of the pair. On a curve it is a polynomial in x and y, away from the origin.
    fn element(&self, style: Style) -> Outcome<Option<String>> {
        let (base, group) = (self.group.base(), self.group.group()?);
        let rank = group.algebra().dimension();
        if rank > ELEMENT_RANKS[0] {
            return Ok(None);
        }
        let function = if let Some(n) = self.group.roots() {
            let pair = self
                .torsor
                .pair(base.order(), n)?
                .reduced(base.order(), n)?;
            base.coefficient(&pair.function.expand()?)?
        } else if let dual = group.dual()?
            && let Some([x, y, origin]) = dual.curve_coordinates().cloned()
        {
            let function = self.descent_pair()?.1.function.expand()?;
            let mut terms = Terms::default();
            for (monomial, c) in interpolate(dual.scheme(), &[origin, x, y], &function)?.terms() {
                if monomial.0[0] == 0 {
                    terms.add_term(Exponents(monomial.0[1..].to_vec()), c.clone());
                }
            }
            base.write_terms(&terms, &["x", "y"].map(Name::from))?
        } else if rank <= ELEMENT_RANKS[1] {
            // It is written in y, as x is the torsor's.
            let (function, dual) = (
                self.descent_pair()?.1.function,
                self.group.dual()?.factor()?,
            );
            base.write_terms(
                &dual.choice.get()?.polynomial(&function.expand()?)?,
                &dual.names(1)?,
            )?
        } else {
            return Ok(None);
        };
        function.show(style).map(Some)
    }

    /// The one equation of the torsor, or else those of its fields.
    fn equation(&self, style: Style) -> Outcome<String> {
        let (ring, base) = (self.ring()?, self.group.base());
        Ok(match &base.equations(&ring.as_algebra()?.1)?[..] {
            [f] => format!("{} = 0", f.show(style)?),
            _ if ring.algebra().fields().len() == 1 => {
                format!(
                    "field {}",
                    crate::lang::ops::index(&ring.fields()?, &1.into())?.show(style)?
                )
            }
            _ => format!("fields {}", ring.fields()?.show(style)?),
        })
    }

    /// Whether the element tells the class. It does for a group of order p or a plane over F_p.
    fn is_told_by_element(&self) -> Outcome<bool> {
        let (group, base) = (self.group.group()?, self.group.base().order());
        let is_plane = match factor(&group.order().into())?[..] {
            [(_, 1)] => true,
            [(ref p, 2)] => *p == group.exponent()?,
            _ => false,
        };
        Ok(is_plane && base.singular_primes()?.is_empty())
    }

    pub(super) fn summary(&self, style: Style) -> Outcome<String> {
        let (name, notation) = (
            names::text(self.group.short_name()?, style),
            Notation::Text(style),
        );
        let kind = match name.contains(' ') {
            true => format!("torsor under {name}"),
            false => format!("{name}-torsor"),
        };
        let mut summary = Summary {
            heading: format!("{kind} over {}", self.group.base().as_base(notation)?),
            ..Summary::default()
        };
        if let Some((_, n, pair)) = self.torsor.as_pair() {
            summary.details = self.roots(n, pair, notation)?;
            return Ok(summary.line("kummer_pair(T)"));
        }
        let group = self.group.group()?;
        let is_on_curve =
            group.curve_coordinates().is_some() && group.dual()?.curve_coordinates().is_some();
        let has_equation = !is_on_curve && group.algebra().dimension() <= EQUATIONS_RANK;
        if has_equation {
            summary.details.push(self.equation(style)?);
        }
        summary.label = self.class.as_ref().map(Class::label);
        let element = match has_equation && summary.label.is_some() {
            true => None,
            false => self.element(style)?,
        };
        if summary.label.is_none() && (element.is_none() || !self.is_told_by_element()?) {
            summary.label = Some(tag(&self.torsor.extension()?.dump()));
        }
        summary
            .details
            .extend(element.map(|a| format!("element {a}")));
        summary.is_partial = summary.details.is_empty();
        Ok(summary.line(if has_equation {
            "explain(T)"
        } else {
            "kummer_pair(T)"
        }))
    }
}
