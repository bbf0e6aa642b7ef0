//! The arguments of a call: their types, and errors that point at them.

use std::fmt::Display;

use crate::lang::fault::count;
use crate::lang::{Fault, FromValue, Name, Object, Outcome, Span, Value};

/// The arguments of a call. Positions count from 0.
#[derive(Clone, Copy)]
pub struct Arguments<'a> {
    pub(in crate::lang) span: Span,
    pub(in crate::lang) callee: &'a str,
    pub(in crate::lang) positional: &'a [(Value, Span)],
    pub(in crate::lang) named: &'a [(Name, Value, Span)],
}

impl<'a> Arguments<'a> {
    /// The number of arguments, the named ones aside.
    pub fn count(&self) -> usize {
        self.positional.len()
    }

    pub fn values(&self) -> impl Iterator<Item = &'a Value> + use<'a> + Clone {
        self.positional.iter().map(|(value, _)| value)
    }

    /// The argument as it is.
    pub fn value(&self, position: usize) -> Outcome<&'a Value> {
        let missing = || {
            Fault::new(format!(
                "argument {} of {} is missing",
                position + 1,
                self.callee
            ))
        };
        self.values().nth(position).ok_or_else(missing)
    }

    /// The argument as a `T`: an `Integer`, a `Vec<Rational>`, an object that is `Clone`, ...
    pub fn get<T: FromValue>(&self, position: usize) -> Outcome<T> {
        T::from_value(self.value(position)?).ok_or_else(|| self.mismatch(position, T::expected()))
    }

    /// The argument, or `None` if the call has fewer.
    pub fn optional<T: FromValue>(&self, position: usize) -> Outcome<Option<T>> {
        (position < self.count())
            .then(|| self.get(position))
            .transpose()
    }

    /// The argument as an object, borrowed.
    pub fn object<T: Object>(&self, position: usize) -> Outcome<&'a T> {
        self.value(position)?
            .downcast()
            .ok_or_else(|| self.mismatch(position, T::kind()))
    }

    /// The named argument, if it was given.
    pub fn named<T: FromValue>(&self, name: &str) -> Outcome<Option<T>> {
        let given = self.named.iter().find(|(given, ..)| **given == *name);
        let read = |(_, value, _): &(Name, Value, Span)| {
            T::from_value(value).ok_or_else(|| self.named_mismatch(name, T::expected()))
        };
        given.map(read).transpose()
    }

    /// Checks the number of arguments in a call of an object. A builtin has its signatures.
    pub fn expect(&self, arguments: usize) -> Outcome<()> {
        if let Some((name, ..)) = self.named.first() {
            return Err(self.named_error(name, format!("{} has no argument `{name}`", self.callee)));
        }
        if self.count() != arguments {
            let wanted = count(arguments, "argument");
            return Err(Fault::new(format!(
                "{} takes {wanted}, not {}",
                self.callee,
                self.count()
            )));
        }
        Ok(())
    }

    /// An error that points at an argument.
    pub fn error(&self, position: usize, message: impl Into<String>) -> Fault {
        self.blame(position, Fault::new(message))
    }

    /// Makes any error point at an argument: `.map_err(|error| call.blame(1, error))`.
    pub fn blame(&self, position: usize, error: impl Into<Fault>) -> Fault {
        let span = self
            .positional
            .get(position)
            .map_or(self.span, |&(_, span)| span);
        error.into().at(span)
    }

    /// An error that points at a named argument.
    pub fn named_error(&self, name: &str, message: impl Into<String>) -> Fault {
        self.blame_named(name, Fault::new(message))
    }

    /// Points a fault at a named argument.
    pub fn blame_named(&self, name: &str, fault: Fault) -> Fault {
        let given = self.named.iter().find(|(given, ..)| **given == *name);
        fault.at(given.map_or(self.span, |&(_, _, span)| span))
    }

    /// Says that an argument is not what is `expected` ("a ring").
    pub fn mismatch(&self, position: usize, expected: impl AsRef<str>) -> Fault {
        let value = self.values().nth(position);
        self.error(
            position,
            self.wording(position + 1, expected.as_ref(), value),
        )
    }

    pub(in crate::lang) fn named_mismatch(&self, name: &str, expected: String) -> Fault {
        let given = self.named.iter().find(|(given, ..)| **given == *name);
        let value = given.map(|(_, value, _)| value);
        self.named_error(name, self.wording(format!("`{name}`"), &expected, value))
    }

    fn wording(&self, argument: impl Display, expected: &str, value: Option<&Value>) -> String {
        let found = value.map_or_else(|| "missing".to_owned(), Value::describe);
        let callee = self.callee;
        format!("argument {argument} of {callee} must be {expected}, not {found}")
    }
}
