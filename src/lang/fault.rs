//! Errors of the language: a cause, a place, a hint and the calls that led there.

use std::rc::Rc;

use super::{Name, Source, Span};
use crate::error::{Error, ErrorKind};

/// The result of evaluating anything.
pub type Outcome<T> = Result<T, Fault>;

/// Why evaluation stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Error(ErrorKind),
    /// The text stops in the middle of a statement.
    Unfinished,
    /// The program is to end quietly with this status.
    Exit(u8),
}

/// An error on its way to the user. It is boxed, to keep every `Outcome` small.
#[derive(Debug)]
pub struct Fault(pub(super) Box<Details>);

#[derive(Debug)]
pub(super) struct Details {
    pub cause: Cause,
    pub message: String,
    pub help: Option<String>,
    pub span: Option<Span>,
    pub source: Option<Rc<Source>>,
    /// Innermost first.
    pub trace: Vec<Caller>,
    /// As for `Error::outside`.
    pub is_outside: bool,
    /// Present if `==` has no answer for two values: whether their coordinates agree.
    pub incomparable: Option<bool>,
}

/// A call that was under way.
#[derive(Debug)]
pub(super) struct Caller {
    pub callee: Name,
    pub source: Rc<Source>,
    pub span: Span,
}

impl Fault {
    /// Wrong input, or a thing that does not exist.
    pub fn new(message: impl Into<String>) -> Self {
        Self::because(Cause::Error(ErrorKind::Undefined), message)
    }

    /// A thing that exists, but is too large for gsx.
    pub fn limit(message: impl Into<String>) -> Self {
        Self::because(Cause::Error(ErrorKind::Limit), message)
    }

    pub fn because(cause: Cause, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            cause,
            message: message.into(),
            help: None,
            span: None,
            source: None,
            trace: Vec::new(),
            is_outside: false,
            incomparable: None,
        }))
    }

    /// Says how to put it right.
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// Marks a refusal of `==`, with the answer that coordinates alone give, for searches in lists.
    pub fn incomparable(mut self, by_coordinates: bool) -> Self {
        let is_refusal = self.0.cause == Cause::Error(ErrorKind::Undefined);
        self.0.incomparable = is_refusal.then_some(by_coordinates);
        self
    }

    /// Adds to the help what may be the true cause of a refusal.
    pub(super) fn remarking(mut self, remark: Option<&str>) -> Self {
        if let (Some(remark), Cause::Error(ErrorKind::Undefined)) = (remark, self.0.cause) {
            let earlier = self
                .0
                .help
                .take()
                .map_or_else(String::new, |help| help + "\n");
            self.0.help = Some(earlier + remark);
        }
        self
    }

    /// Says where in the user's data the cause lies. A stop has no such place.
    pub fn prefixed(mut self, place: &str) -> Self {
        if matches!(
            self.0.cause,
            Cause::Error(ErrorKind::Undefined | ErrorKind::Limit)
        ) {
            self.0.message.insert_str(0, place);
        }
        self
    }

    /// Points at a place, unless a more precise one is known already.
    pub fn at(mut self, span: Span) -> Self {
        self.0.span.get_or_insert(span);
        self
    }

    /// Names the text that the place lies in, unless that is known already.
    pub(super) fn within(mut self, source: &Rc<Source>) -> Self {
        if self.0.span.is_some() {
            self.0.source.get_or_insert_with(|| source.clone());
        }
        self
    }

    /// Notes the call through which the fault came. With no place yet, that is the place.
    /// A call that the place already lies in is not worth noting.
    pub(super) fn through(mut self, callee: &Name, source: &Rc<Source>, span: Span) -> Self {
        let is_the_call = |inner: Span| {
            let same_text = self
                .0
                .source
                .as_ref()
                .is_some_and(|own| Rc::ptr_eq(own, source));
            same_text
                && self.0.trace.is_empty()
                && span.start <= inner.start
                && inner.end <= span.end
        };
        if self.0.span.is_some_and(|inner| !is_the_call(inner)) {
            let (callee, source) = (callee.clone(), source.clone());
            self.0.trace.push(Caller {
                callee,
                source,
                span,
            });
        }
        self.at(span)
    }

    /// Forgets a place inside the standard library, so that the user's call is shown.
    pub(super) fn outside_library(mut self, function: &str) -> Self {
        if self
            .0
            .source
            .as_ref()
            .is_some_and(|source| source.is_library)
        {
            (self.0.span, self.0.source) = (None, None);
            self.0.trace.clear();
            self.0.help = (self.0.cause == Cause::Error(ErrorKind::Undefined))
                .then(|| format!("?{function} shows how to call it"));
        }
        self
    }

    pub fn cause(&self) -> Cause {
        self.0.cause
    }

    pub fn is_outside(&self) -> bool {
        self.0.is_outside
    }

    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// What `help` has set.
    pub fn hint(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    pub fn place(&self) -> Option<(&Source, Span)> {
        self.0.source.as_deref().zip(self.0.span)
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        let mut fault = Self::because(Cause::Error(error.kind()), error.to_string());
        fault.0.is_outside = error.is_outside();
        fault
    }
}

/// "a, b or c".
pub(super) fn alternatives<T: AsRef<str>>(items: &[T]) -> String {
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} or {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// "1 argument", "2 arguments".
pub(super) fn count(n: usize, noun: &str) -> String {
    format!("{n} {noun}{}", if n == 1 { "" } else { "s" })
}

/// "did you mean ...?", with the candidates nearest to a misspelt word, if any is near.
pub fn did_you_mean<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    let fold = |name: &str| name.to_lowercase().replace('_', "");
    let folded = fold(word);
    let letters = |text: &str| {
        let mut letters = Vec::from_iter(text.chars());
        letters.sort_unstable();
        letters
    };
    // A slip keeps the start of a word, or swaps letters. Other near words are other notions, as
    // `End` and `and`, or `product` and `coproduct`.
    let tolerance = |name: &str| match folded.chars().count() {
        ..=2 => 0,
        _ if letters(&folded) == letters(&fold(name)) => 1,
        3..=4 => usize::from(word.chars().take(2).eq(name.chars().take(2))),
        _ if folded.chars().next() != fold(name).chars().next() => 0,
        5..=8 => 1,
        _ => 2,
    };
    let mut near: Vec<(usize, &str)> = candidates
        .into_iter()
        .filter(|name| name.len().abs_diff(word.len()) <= 6)
        .map(|name| (strsim::osa_distance(&folded, &fold(name)), name))
        .filter(|&(distance, name)| distance <= tolerance(name))
        .collect();
    near.sort_unstable();
    near.dedup();
    let &(least, _) = near.first()?;
    let nearest = near
        .iter()
        .take_while(|(distance, _)| *distance == least)
        .take(3);
    let names: Vec<String> = nearest.map(|(_, name)| format!("`{name}`")).collect();
    let case = if least == 0 {
        " Capitals and underscores matter."
    } else {
        ""
    };
    Some(format!("did you mean {}?{case}", alternatives(&names)))
}
