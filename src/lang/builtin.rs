//! The declaration of a builtin. Dispatch, errors, help, completion and the manual all read it.

use super::{Call, Outcome, Value};

/// A chapter of the manual, and the builtins in it.
pub struct Subject {
    pub title: &'static str,
    pub builtins: &'static [Builtin],
}

/// One meaning of a name.
///
/// A name may be declared more than once, in any subjects. A call tries in turn each declaration
/// with a signature that fits, and moves on when `run` fails with a type mismatch: the error of
/// `Call::get`, `Call::object` or `Call::mismatch`. So `run` reads its arguments before it acts.
pub struct Builtin {
    /// The ways to call it, which give its name and the arguments it takes:
    /// `["H1(G)", "H1(G, n, method = \"mu\")"]`. An argument with `=` is named and optional, and
    /// a last `...` stands for any number more. A bare name, `["Gm"]`, declares a constant.
    /// A signature with another name than the first declares an alias.
    pub signatures: &'static [&'static str],
    /// What it gives, in plain sentences. The first serves as a summary.
    pub definition: &'static str,
    /// Inputs, each with what the prompt then prints in ASCII. The tests run them.
    pub example: &'static [(&'static str, &'static str)],
    pub run: fn(&Call) -> Outcome<Value>,
}

/// A signature, taken apart.
#[derive(Clone)]
pub struct Signature<'a> {
    pub text: &'a str,
    pub name: &'a str,
    pub is_constant: bool,
    pub positional: usize,
    pub is_variadic: bool,
    pub named: Vec<&'a str>,
}

impl<'a> Signature<'a> {
    pub fn new(text: &'a str) -> Self {
        let (name, rest) = text.split_once('(').unwrap_or((text, ""));
        let mut depth = 0;
        let is_outer_comma = |c| {
            depth += i32::from(matches!(c, '(' | '[')) - i32::from(matches!(c, ')' | ']'));
            c == ',' && depth == 0
        };
        let inside = rest.strip_suffix(')').unwrap_or(rest);
        let (mut positional, mut is_variadic, mut named) = (0, false, Vec::new());
        for parameter in inside
            .split(is_outer_comma)
            .map(str::trim)
            .filter(|p| !p.is_empty())
        {
            match parameter.split_once('=') {
                Some((name, _)) => named.push(name.trim()),
                None if parameter == "..." => is_variadic = true,
                None => positional += 1,
            }
        }
        Self {
            text,
            name,
            is_constant: rest.is_empty(),
            positional,
            is_variadic,
            named,
        }
    }

    pub(super) fn takes(&self, count: usize) -> bool {
        count == self.positional || self.is_variadic && count > self.positional
    }
}
