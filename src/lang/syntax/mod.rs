//! From source text to a syntax tree.

mod clean;
mod complaint;
mod expressions;
mod grammar;
mod operators;
mod statements;
mod tokens;
mod tree;

use std::rc::Rc;

use pest::Parser;
use pest::iterators::{Pair, Pairs};

pub use grammar::{KEYWORDS, is_name};
pub use tokens::{CONTINUATION, Kind, PROMPT, Token, tokens, unescape};
pub use tree::*;

use super::habits::explain_syntax;
use super::{Fault, Name, Outcome, Source, Span};
use crate::error::Error;
use crate::limits::NESTING;
use clean::Clean;
use grammar::{Grammar, Rule, too_deep};

/// The statements of a script.
pub fn parse(source: &Rc<Source>) -> Outcome<Vec<Statement>> {
    parse_text(&source.text).map_err(|fault| explain_syntax(&source.text, fault).within(source))
}

fn parse_text(text: &str) -> Outcome<Vec<Statement>> {
    let clean = Clean::new(text)?;
    let mut pairs = Grammar::parse(Rule::program, &clean.text)
        .map_err(|error| complaint::explain(&error, &clean))?;
    let mut builder = Builder {
        clean: &clean,
        depth: 0,
        in_loop: false,
        in_function: false,
        used: Vec::new(),
    };
    builder.sequence(next(&mut pairs)?)
}

/// Turns pest's pairs into the tree, and makes the checks that the grammar leaves open.
struct Builder<'a> {
    clean: &'a Clean,
    depth: usize,
    in_loop: bool,
    in_function: bool,
    /// The names read so far in the functions being built.
    used: Vec<Name>,
}

impl Builder<'_> {
    fn span(&self, pair: &Pair<Rule>) -> Span {
        let start = pair.as_span().start();
        self.clean
            .span(start, start + pair.as_str().trim_end().len())
    }

    /// Builds a subtree. Bounding the depth here protects all that walks or drops the tree.
    fn nested<T>(&mut self, span: Span, build: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        // One level of brackets is a statement, an expression and an operand or two.
        if self.depth > 4 * NESTING {
            return Err(too_deep().at(span));
        }
        self.depth += 1;
        let built = build(self);
        self.depth -= 1;
        built
    }
}

/// The next part of a rule, which the grammar guarantees.
fn next<'a>(pairs: &mut Pairs<'a, Rule>) -> Outcome<Pair<'a, Rule>> {
    pairs.next().ok_or_else(out_of_step)
}

fn out_of_step() -> Fault {
    Error::internal("the parser and the grammar disagree").into()
}
