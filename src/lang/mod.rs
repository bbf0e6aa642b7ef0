//! The language: source text -> syntax tree -> evaluator, with its values and diagnostics.
//!
//! It knows nothing of rings or group schemes. Those enter as [`Object`]s, made by the
//! [`Builtin`]s of a [`Library`].

mod builtin;
mod call;
mod convert;
mod data;
mod deadline;
mod eval;
mod fault;
mod library;
mod list;
mod matrix;
mod object;
pub mod ops;
mod polynomial;
mod render;
mod report;
mod source;
mod stdlib;
mod style;
pub mod syntax;
mod value;

pub use builtin::{Builtin, Signature, Subject};
pub use call::Call;
pub use convert::FromValue;
pub use data::parse_data;
pub use deadline::Deadline;
pub use eval::{Echo, Interpreter};
pub use fault::{Cause, Fault, Outcome, did_you_mean};
pub use library::{Entry, Library};
pub use list::List;
pub use object::Object;
pub use ops::Operator;
pub use polynomial::{Monomial, Polynomial};
pub use render::Format;
pub use source::{Source, Span};
pub use style::{Ink, Style};
pub use value::{Name, Value, check_bits, check_length, check_text};
