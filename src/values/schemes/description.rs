//! How a group scheme is printed: what it is, what tells it from others, and where it lies.

use super::recognition::{constant_form, is_small, recognise};
use super::scheme::Scheme;
use crate::error::ErrorKind;
use crate::lang::{Cause, Outcome, latex_text};
use crate::notation::summary::{EQUATIONS_RANK, Summary};
use crate::notation::{Notation, RingText, names};
use crate::scheme::{Piece, SchemeName};

/// The rank over Z up to which printing builds the kernel of an isogeny.
const KERNEL_RANK: usize = 8;

impl Scheme {
    /// Whether printing may look at the group scheme itself.
    fn is_open_to_view(&self) -> Outcome<bool> {
        let is_at_hand = match self.name() {
            name if name.is_explicit() || self.stated_base().is_none() => false,
            SchemeName::Kernel(n) => n * self.base().algebra().dimension() <= KERNEL_RANK,
            _ => !self.is_deferred(),
        };
        Ok(is_at_hand && is_small(self.group()?))
    }

    /// What it has been proved to be, if that says more than how it was made.
    fn recognised(&self) -> Outcome<Option<&SchemeName>> {
        if let Some(name) = self.0.recognised.get() {
            return Ok(name.as_ref());
        }
        let name = match self.is_open_to_view()? {
            true => unless_refused(
                recognise(self.group()?, &self.base().spelling()?).map_err(Into::into),
            )?,
            false => None,
        };
        Ok(self.0.recognised.get_or_init(|| name).as_ref())
    }

    /// Its name in the text of something else, such as a map or a torsor.
    pub fn short_name(&self) -> Outcome<&SchemeName> {
        let name = self.recognised()?.filter(|name| name.is_explicit());
        Ok(name.unwrap_or(self.name()))
    }

    /// The equations if they are few, and else the fields and the fibres.
    fn details(&self, notation: Notation) -> Outcome<Vec<String>> {
        let (group, mut details) = (self.group()?, Vec::new());
        if group.algebra().dimension() <= EQUATIONS_RANK {
            for f in self.base().equations(&self.ring()?.as_algebra()?.1)? {
                details.push(format!("{} = 0", notation.expression(&f)?));
            }
        } else if is_small(group) {
            let fields = notation.expression(&self.ring()?.fields()?)?;
            details.push(notation.words("fields ") + &fields);
            for p in group.scheme().non_etale_primes()? {
                for (prime, fibre) in unless_refused(self.reductions(&p))? {
                    let style = notation.style();
                    details.push(
                        notation.prose(&super::special_fibre::summary(&prime, &fibre, style)?),
                    );
                }
            }
        }
        // The equations do not show the law, and the name of an extension does not either.
        if matches!(
            self.recognised()?.unwrap_or(self.name()),
            SchemeName::Extension(_)
        ) && is_small(group)
            && let Some(points) = constant_form(group)?
        {
            let points = names::write(&points.pieces(), notation);
            details.push(notation.words("geometric points ") + &points);
        }
        Ok(details)
    }

    /// The line for this group scheme, with this text for its base.
    pub fn describe(&self, notation: Notation, base: &RingText) -> Outcome<String> {
        let recognised = self.recognised()?;
        let name = recognised.unwrap_or(self.name());
        let text = names::write(&name.pieces(), notation);
        let mut heading = match notation {
            Notation::Text(_) => format!("{text} over {base}"),
            Notation::Latex => format!("({text})_{{{base}}}"),
        };
        let mut details = Vec::new();
        if let Some(parameters) = &self.0.parameters {
            heading += &(notation.words(" with ") + &parameters(notation)?);
        } else if !name.is_determining() && (self.0.number.is_some() || self.is_open_to_view()?) {
            details = self.details(notation)?;
            if recognised.is_none() && self.is_open_to_view()? {
                // It is refused unless the order is prime and the base normal.
                let text = unless_refused(self.tate_oort_text(notation).map(Some))?;
                heading.extend(text.map(|text| notation.words(" with ") + &text));
            }
        }
        let mut label = recognised.and(self.name().place()).unwrap_or_default();
        if let Some([number, count]) = self.0.number {
            let comma = if label.is_empty() { "" } else { ", " };
            label.push(Piece::Words(format!("{comma}number {number} of {count}")));
        }
        let label = (!label.is_empty()).then(|| names::write(&label, notation));
        if let Notation::Latex = notation {
            heading.extend(details.iter().map(|detail| format!(",\\quad {detail}")));
            heading.extend(label.map(|label| format!("\\quad ({label})")));
            return Ok(heading);
        }
        let summary = Summary {
            heading,
            details,
            label,
            is_partial: false,
        };
        Ok(summary.line("equations(G)"))
    }
}

impl Notation {
    /// Words that may hold any signs.
    fn prose(self, text: &str) -> String {
        match self {
            Self::Text(_) => text.to_owned(),
            Self::Latex => latex_text(text),
        }
    }

    fn style(self) -> crate::lang::Style {
        match self {
            Self::Text(style) => style,
            Self::Latex => Default::default(),
        }
    }
}

/// What gsx refuses to compute is left out of a description.
fn unless_refused<T: Default>(outcome: Outcome<T>) -> Outcome<T> {
    outcome.or_else(|fault| match fault.cause() {
        Cause::Error(ErrorKind::Undefined | ErrorKind::Limit) => {
            crate::control::check()?;
            Ok(T::default())
        }
        _ => Err(fault),
    })
}
