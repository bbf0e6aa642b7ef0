//! The language: source text -> syntax tree -> evaluator, with its values and diagnostics.
//!
//! It knows nothing of rings or group schemes. Those enter as [`Object`]s, made by the
//! [`Builtin`]s of a [`Library`].

mod bounds;
mod data;
mod deadline;
mod eval;
mod fault;
mod format;
mod habits;
pub mod layout;
mod name;
mod operator;
mod report;
mod signature;
mod source;
mod stdlib;
mod style;
pub mod syntax;
mod value;

pub use bounds::{check_bits, check_length, check_text, log2};
pub use data::parse_data;
pub use deadline::Deadline;
pub use eval::{Builtin, Call, Conventions, Echo, Interpreter, Library, StandIn, Subject, Type};
pub use fault::{Cause, Fault, Outcome, did_you_mean};
pub use format::Format;
pub use habits::name_advice;
pub use name::Name;
pub use operator::Operator;
pub use signature::{Entry, Signature};
pub use source::{Source, Span};
pub use style::{Ink, Style};
pub use value::{
    Arguments, FromValue, List, Monomial, Object, Polynomial, Record, Value, latex_text,
    named_signs, ops, tally,
};
