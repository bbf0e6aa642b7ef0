//! The types in a signature. The language knows how they combine, and the library which there are.

use crate::lang::{Call, Outcome, Value};

/// A set of values, with a name that signatures use.
pub struct Type {
    pub name: &'static str,
    /// With its article, as errors name it.
    pub noun: &'static str,
    /// What the manual adds to the noun, in sentences. It may be empty.
    pub remark: &'static str,
    pub contains: fn(&Value) -> bool,
    pub stand_in: Option<StandIn>,
}

/// Other values that are taken for those of a type, when no signature takes them as they are.
#[derive(Clone, Copy)]
pub struct StandIn {
    pub applies: fn(&Value) -> bool,
    pub convert: fn(&Value, &Call) -> Outcome<Value>,
}

/// How well a value, or a whole call, fits. The worst comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    Refused,
    Converted,
    Exact,
}

/// A type, inside some pairs of brackets: `[[Integer]]` is a list of lists of integers.
#[derive(Clone, Copy)]
struct Nested {
    entry: &'static Type,
    depth: usize,
}

impl Nested {
    fn contains(self, value: &Value) -> bool {
        match (self.depth.checked_sub(1), value) {
            (None, _) => (self.entry.contains)(value),
            (Some(depth), Value::List(list)) => list
                .iter()
                .all(|entry| Self { depth, ..self }.contains(entry)),
            _ => false,
        }
    }

    fn noun(self) -> String {
        match self.depth.checked_sub(1) {
            None => self.entry.noun.to_owned(),
            Some(inner) => {
                let lists = " of lists".repeat(inner);
                format!("a list{lists} with each entry {}", self.entry.noun)
            }
        }
    }
}

/// What a parameter takes: `Ideal | [Element]`.
pub(super) struct Union(Vec<Nested>);

impl Union {
    /// `None` if the table lacks one of the names.
    pub fn new(text: &str, table: &'static [Type]) -> Option<Self> {
        let nested = |text: &str| {
            let name = text.trim_matches(['[', ']']);
            Some(Nested {
                entry: table.iter().find(|entry| entry.name == name)?,
                depth: (text.len() - name.len()) / 2,
            })
        };
        text.split(" | ")
            .map(nested)
            .collect::<Option<_>>()
            .map(Self)
    }

    pub fn fit(&self, value: &Value) -> Fit {
        if self.0.iter().any(|nested| nested.contains(value)) {
            Fit::Exact
        } else if self.stand_in(value).is_some() {
            Fit::Converted
        } else {
            Fit::Refused
        }
    }

    fn stand_in(&self, value: &Value) -> Option<StandIn> {
        let plain = self.0.iter().filter(|nested| nested.depth == 0);
        plain
            .filter_map(|nested| nested.entry.stand_in)
            .find(|stand_in| (stand_in.applies)(value))
    }

    /// The value itself, or the one that it stands for.
    pub fn convert(&self, value: &Value, call: &Call) -> Outcome<Value> {
        match self.stand_in(value) {
            Some(stand_in) if self.fit(value) != Fit::Exact => (stand_in.convert)(value, call),
            _ => Ok(value.clone()),
        }
    }

    pub fn nouns(&self) -> impl Iterator<Item = String> {
        self.0.iter().map(|nested| nested.noun())
    }
}
