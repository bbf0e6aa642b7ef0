//! The three parts of a fibre, in words.

use rug::Integer;

use super::scheme::Scheme;
use crate::lang::{Outcome, Style, Value};
use crate::scheme::SpecialFibre;
use crate::values::rings::RingIdeal;

/// The parts that are not trivial, from the quotient down, each with its order.
pub fn parts(fibre: &SpecialFibre) -> Vec<String> {
    let parts = [
        ("etale", fibre.etale),
        ("local-local", fibre.local_local),
        ("multiplicative", fibre.multiplicative),
    ];
    let parts = parts.into_iter().filter(|(_, order)| *order > 1);
    parts
        .map(|(kind, order)| format!("{kind} of order {order}"))
        .collect()
}

/// Such as "at 2: etale of order 3, multiplicative of order 4".
pub fn summary(prime: &Value, fibre: &SpecialFibre, style: Style) -> Outcome<String> {
    let parts = match parts(fibre).join(", ") {
        parts if parts.is_empty() => "trivial".to_owned(),
        parts => parts,
    };
    Ok(format!("at {}: {parts}", prime.show(style)?))
}

impl Scheme {
    /// The fibres at the maximal ideals above a prime number, each with its ideal or that number.
    pub fn reductions(&self, p: &Integer) -> Outcome<Vec<(Value, SpecialFibre)>> {
        let ideals = self.base().order().primes_above(p)?;
        let is_alone = ideals.len() == 1;
        let reduction = |ideal| {
            let fibre = self.group()?.special_fibre(&ideal)?;
            Ok(match is_alone {
                true => (p.clone().into(), fibre),
                false => (RingIdeal::new(self.base(), ideal).into(), fibre),
            })
        };
        ideals.into_iter().map(reduction).collect()
    }
}
