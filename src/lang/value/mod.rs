//! The values of the language.
//!
//! These files form one recursive type: a list, a polynomial and a closure hold values, an object
//! is called with values, and an operator on a container is that on its entries.

mod arguments;
mod closure;
mod convert;
mod distinct;
mod gp;
mod latex;
mod lines;
pub mod list;
mod matrix;
mod object;
pub mod ops;
mod polynomial;
mod render;

use std::any::Any;
use std::rc::Rc;

use indexmap::IndexMap;
use rug::{Integer, Rational};

pub use arguments::Arguments;
pub use closure::Closure;
pub use convert::FromValue;
pub use distinct::tally;
pub use latex::{latex_text, named_signs};
pub use list::List;
pub use object::Object;
pub use polynomial::{Monomial, Polynomial};

use super::bounds::bits;
use super::{Fault, Name, Outcome, check_bits, check_length, check_text};
use crate::abelian::Provenance;
use crate::limits::{NESTED_ENTRIES, NESTING};

/// An immutable value, cheap to clone.
#[derive(Clone, Default)]
pub enum Value {
    /// What `print(...)` and a loop give.
    #[default]
    Nothing,
    Bool(bool),
    Number(Rc<Rational>),
    Text(Rc<str>),
    List(List),
    Record(Rc<Record>),
    /// Never a constant: that is a number or an object.
    Polynomial(Rc<Polynomial>),
    Function(Rc<Closure>),
    Builtin(&'static str),
    Object(Rc<dyn Object>),
}

/// Named fields, in the order given.
pub struct Record {
    fields: IndexMap<Name, Value>,
    bulk: Bulk,
}

impl Record {
    pub fn fields(&self) -> &IndexMap<Name, Value> {
        &self.fields
    }
}

/// How deep and how large a container is. Sharing lets both grow at no cost, so they are
/// tracked and bounded for the sake of what must walk or drop the value.
#[derive(Clone, Copy, Default)]
pub(super) struct Bulk {
    pub depth: usize,
    pub entries: usize,
}

impl Bulk {
    pub fn of<'a>(values: impl IntoIterator<Item = &'a Value>) -> Self {
        let mut bulk = Self::default();
        values.into_iter().for_each(|value| bulk.add(value));
        bulk
    }

    pub fn add(&mut self, value: &Value) {
        let inner = value.bulk();
        self.depth = self.depth.max(inner.depth + 1);
        self.entries = self.entries.saturating_add(inner.entries).saturating_add(1);
    }
}

impl Value {
    pub fn record<K: Into<Name>>(fields: impl IntoIterator<Item = (K, Value)>) -> Self {
        let fields: IndexMap<Name, Value> =
            fields.into_iter().map(|(k, v)| (k.into(), v)).collect();
        let bulk = Bulk::of(fields.values());
        Self::Record(Rc::new(Record { fields, bulk }))
    }

    /// The type, with its article.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Nothing => "nothing",
            Self::Bool(_) => "a boolean",
            Self::Number(n) if n.is_integer() => "an integer",
            Self::Number(_) => "a fraction",
            Self::Text(_) => "a string",
            Self::List(_) => "a list",
            Self::Record(_) => "a record",
            Self::Polynomial(_) => "a polynomial",
            Self::Function(_) | Self::Builtin(_) => "a function",
            Self::Object(object) => object.kind_of(),
        }
    }

    /// The type, without its article.
    pub fn type_name(&self) -> &'static str {
        let kind = self.kind();
        (kind.strip_prefix("a ").or(kind.strip_prefix("an "))).unwrap_or(kind)
    }

    /// The object, if the value is one of type `T`.
    pub fn downcast<T: Object>(&self) -> Option<&T> {
        match self {
            Self::Object(object) => (&**object as &dyn Any).downcast_ref(),
            _ => None,
        }
    }

    pub fn as_rational(&self) -> Option<&Rational> {
        match self {
            Self::Number(n) => Some(n),
            _ => None,
        }
    }

    pub fn as_integer(&self) -> Option<&Integer> {
        self.as_rational()
            .filter(|n| n.is_integer())
            .map(Rational::numer)
    }

    /// Whether the value can be a coefficient of a polynomial.
    pub fn is_scalar(&self) -> bool {
        match self {
            Self::Object(object) => object.is_scalar(),
            _ => matches!(self, Self::Number(_)),
        }
    }

    /// What the value rests on, or the objects in it.
    pub fn assumptions(&self) -> Option<Provenance> {
        let merge = |all: Provenance, next: Provenance| all.including(&next);
        match self {
            Self::Object(object) => object.assumptions(),
            Self::List(list) => list.iter().filter_map(Self::assumptions).reduce(merge),
            Self::Record(record) => record
                .fields
                .values()
                .filter_map(Self::assumptions)
                .reduce(merge),
            _ => None,
        }
    }

    pub(super) fn bulk(&self) -> Bulk {
        match self {
            Self::List(list) => list.bulk(),
            Self::Record(record) => record.bulk,
            Self::Function(closure) => closure.bulk,
            _ => Bulk::default(),
        }
    }

    /// The value, unless it is past one of the limits.
    pub fn checked(self) -> Outcome<Self> {
        match &self {
            Self::Number(n) => check_bits(bits(n) as f64)?,
            Self::Text(text) => check_text(text.len())?,
            Self::List(list) => check_length(list.len())?,
            _ => {}
        }
        check_bulk(self.bulk())?;
        Ok(self)
    }
}

pub(super) fn check_bulk(bulk: Bulk) -> Outcome<()> {
    if bulk.depth > NESTING {
        Err(Fault::limit(format!(
            "this value is nested more deeply than the limit of {NESTING} levels"
        )))
    } else if bulk.entries > NESTED_ENTRIES {
        Err(Fault::limit(format!(
            "this value is too large: the limit is {NESTED_ENTRIES} entries in all"
        )))
    } else {
        Ok(())
    }
}
