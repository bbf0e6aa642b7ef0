//! The declaration of a builtin. Dispatch, errors, help, completion and the manual all read it.

use crate::lang::{Call, Outcome, Value};

/// A chapter of the manual, and the builtins in it.
pub struct Subject {
    pub title: &'static str,
    pub builtins: &'static [Builtin],
}

/// One meaning of a name.
///
/// A name may be declared more than once, in any subjects. A call runs the first declaration with a
/// signature that takes its arguments, so `run` can count on their types.
pub struct Builtin {
    /// The ways to call it: `["H1(G: GroupScheme, n: Integer, method: String = \"mu\")"]`.
    ///
    /// - A type is a name from the library's table, a list `[Type]`, or a choice `Type | Type`.
    /// - An argument with `=` is named and optional. A last `...` repeats the argument before it.
    /// - A bare name, `["Gm"]`, declares a constant, and another name than the first an alias.
    /// - A leading `~` keeps a signature out of help and errors. It is for calls that a release
    ///   took by accident, and that must go on working.
    pub signatures: &'static [&'static str],
    /// What it gives, in plain sentences. The first serves as a summary.
    pub definition: &'static str,
    /// Inputs, each with what the prompt then prints in ASCII. The tests run them.
    pub example: &'static [(&'static str, &'static str)],
    pub run: fn(&Call) -> Outcome<Value>,
}
