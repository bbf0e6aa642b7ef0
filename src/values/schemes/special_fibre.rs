//! The fibre of a group scheme at a maximal ideal, as a value.

use rug::Integer;

use super::scheme::Scheme;
use crate::lang::{Fault, Format, Object, Outcome, Style, Value};
use crate::notation::source::call_source;
use crate::scheme::SpecialFibre;
use crate::values::rings::RingIdeal;

#[derive(Clone)]
pub struct FibreValue {
    pub scheme: Scheme,
    /// A prime number or a maximal ideal.
    pub prime: Value,
    pub fibre: SpecialFibre,
}

impl FibreValue {
    fn fields(&self) -> [(&'static str, Value); 3] {
        [
            ("etale", self.fibre.etale.into()),
            ("multiplicative", self.fibre.multiplicative.into()),
            ("local_local", self.fibre.local_local.into()),
        ]
    }

    /// The ideal, which a prime number generates.
    fn ideal(&self) -> Outcome<RingIdeal> {
        RingIdeal::read(self.scheme.base(), &self.prime)
    }

    fn characteristic(&self) -> Outcome<Option<Integer>> {
        match self.prime.as_integer() {
            Some(p) => Ok(Some(p.clone())),
            None => Ok(self.ideal()?.lattice()?.characteristic()?),
        }
    }

    /// Fibres are equal if they are those of one group scheme at one prime.
    fn equality(&self, other: &Self) -> Outcome<Option<bool>> {
        if self.fibre != other.fibre || self.characteristic()? != other.characteristic()? {
            return Ok(Some(false));
        }
        if !self.scheme.base().is_same(other.scheme.base())? {
            return Ok(None);
        }
        if !self.ideal()?.lattice()?.equals(other.ideal()?.lattice()?)? {
            // A prime number stands for each ideal above it.
            let are_ideals = [self, other].iter().all(|r| r.prime.as_integer().is_none());
            return Ok(are_ideals.then_some(false));
        }
        // Different group schemes may have the same fibre.
        Ok(self.scheme.sameness(&other.scheme)?.filter(|same| *same))
    }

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
    pub fn summary(&self, style: Style) -> Outcome<String> {
        let parts = match Self::parts(&self.fibre).join(", ") {
            parts if parts.is_empty() => "trivial".to_owned(),
            parts => parts,
        };
        Ok(format!("at {}: {parts}", self.prime.show(style)?))
    }
}

impl Scheme {
    /// The fibres at the maximal ideals above a prime number.
    pub fn reductions(&self, p: &Integer) -> Outcome<Vec<FibreValue>> {
        let ideals = self.base().order().primes_above(p)?;
        let is_alone = ideals.len() == 1;
        let reduction = |ideal| {
            Ok(FibreValue {
                scheme: self.clone(),
                fibre: self.group()?.special_fibre(&ideal)?,
                prime: match is_alone {
                    true => p.clone().into(),
                    false => RingIdeal::new(self.base(), ideal).into(),
                },
            })
        };
        ideals.into_iter().map(reduction).collect()
    }
}

impl Object for FibreValue {
    fn kind() -> &'static str {
        "a fibre of a group scheme"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        let name = crate::notation::names::text(self.scheme.name(), style);
        Ok(format!("the fibre of {name} {}", self.summary(style)?))
    }

    fn field(&self, name: &str) -> Outcome<Option<Value>> {
        let field = self.fields().into_iter().find(|(key, _)| *key == name);
        Ok(field.map(|(_, value)| value))
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        let unknown = || {
            Fault::new("gsx knows a fibre only by three orders, and here those agree")
                .help("compare the fields etale, multiplicative and local_local, or ask is_isomorphic(G, H) of the group schemes")
                .incomparable(true)
        };
        let other = other.downcast::<Self>();
        let answer = other.map(|other| self.equality(other)?.ok_or_else(unknown));
        answer.transpose()
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        let arguments = [self.scheme.clone().into(), self.prime.clone()];
        match format {
            Format::Source => call_source("reduction", &arguments).map(Some),
            Format::Json => Value::record(self.fields()).render(format).map(Some),
            Format::Latex | Format::Gp => Ok(None),
        }
    }
}
