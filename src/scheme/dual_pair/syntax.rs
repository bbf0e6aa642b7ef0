//! The text of a dual-pair file as nested lists, matrices and polynomials.

use pest::Parser;
use pest::iterators::Pair;
use rug::{Integer, Rational};

use crate::error::{Error, ErrorKind, Result};
use crate::{control, limits};

#[derive(pest_derive::Parser)]
#[grammar = "grammar/dual_pair.pest"]
struct Tokens;

/// Room for the three full matrices of the largest group, and to spare.
const TERMS: usize = 4 * limits::GROUP_ORDER * limits::GROUP_ORDER;

/// No layout has more than four brackets open at once.
const NESTING: usize = 8;

pub struct Node {
    pub line: usize,
    pub item: Item,
}

pub enum Item {
    /// The terms of a number or a polynomial.
    Sum(Vec<Term>),
    List(Vec<Node>),
    Matrix(Vec<Vec<Node>>),
}

pub struct Term {
    pub coefficient: Rational,
    pub power: Option<(String, usize)>,
}

/// The error, with the line in front.
pub fn at_line(line: usize, error: Error) -> Error {
    match error.kind() {
        kind @ (ErrorKind::Undefined | ErrorKind::Limit) => {
            Error::new(kind, format!("line {line}: {error}"))
        }
        _ => error,
    }
}

fn numeral(pair: &Pair<Rule>) -> Result<Integer> {
    let digits: Vec<u8> = pair.as_str().bytes().filter(u8::is_ascii_digit).collect();
    if digits.len() > limits::INTEGER_BITS / 4 {
        return Err(Error::limit("a number has more digits than the limit"));
    }
    Ok(Integer::parse(digits).map_err(Error::internal)?.into())
}

fn exponent(pair: &Pair<Rule>) -> Result<usize> {
    let limit = limits::GROUP_ORDER;
    let exponent = numeral(pair)?.to_usize().filter(|&k| k <= limit);
    exponent.ok_or_else(|| Error::limit(format!("a degree is above the limit of {limit}")))
}

/// The term in a token, and whether it has a sign.
fn term(token: Pair<Rule>) -> Result<(Term, bool)> {
    let (mut coefficient, mut power, mut signed) = (Rational::from(1), None, false);
    for part in token.into_inner() {
        let inner: Vec<Pair<Rule>> = part.clone().into_inner().collect();
        match (part.as_rule(), inner.as_slice()) {
            (Rule::term, _) => return term(part),
            (Rule::zeros, _) => {}
            (Rule::plus, _) => signed = true,
            (Rule::minus, _) => (coefficient, signed) = (-coefficient, true),
            (Rule::numeral, _) => coefficient *= numeral(&part)?,
            (Rule::divisor, [divisor]) => match numeral(divisor)? {
                zero if zero == 0 => return Err(Error::undefined("division by zero")),
                divisor => coefficient /= divisor,
            },
            (Rule::power, [name]) => power = Some((name.as_str().to_owned(), 1)),
            (Rule::power, [name, k]) => power = Some((name.as_str().to_owned(), exponent(k)?)),
            _ => return Err(Error::internal("a term has an unknown part")),
        }
    }
    Ok((Term { coefficient, power }, signed))
}

/// A bracket that is still open, or the file itself.
#[derive(Default)]
struct Open {
    line: usize,
    rows: Vec<Vec<Node>>,
    row: Vec<Node>,
    /// Whether an entry has come since the last separator.
    filled: bool,
}

#[derive(Default)]
struct Reader {
    outer: Vec<Open>,
    current: Open,
    terms: usize,
}

impl Reader {
    /// The items of the file itself need no separator.
    fn require_separator(&self) -> Result<()> {
        if self.current.filled && !self.outer.is_empty() {
            return Err(Error::undefined(format!(
                "a comma is missing here, or the `]` for the `[` on line {}",
                self.current.line
            )));
        }
        Ok(())
    }

    fn require_entry(&self, before: &str) -> Result<()> {
        if self.current.filled {
            return Ok(());
        }
        Err(Error::undefined(format!(
            "an entry is missing before `{before}`"
        )))
    }

    fn push(&mut self, line: usize, item: Item) -> Result<()> {
        self.require_separator()?;
        self.current.row.push(Node { line, item });
        self.current.filled = true;
        Ok(())
    }

    fn add_term(&mut self, line: usize, token: Pair<Rule>) -> Result<()> {
        self.terms += 1;
        if self.terms > TERMS {
            return Err(Error::limit(format!(
                "the file has more than the limit of {TERMS} numbers"
            )));
        }
        let is_matrix = token.as_rule() == Rule::single;
        let (term, signed) = term(token)?;
        if is_matrix {
            let item = Item::Sum(vec![term]);
            return self.push(line, Item::Matrix(vec![vec![Node { line, item }]]));
        }
        if self.outer.is_empty() {
            return Err(Error::undefined(
                "expected `[`: every item of a dual pair is in brackets",
            ));
        }
        match self.current.row.last_mut().map(|node| &mut node.item) {
            Some(Item::Sum(terms)) if signed && self.current.filled => terms.push(term),
            _ => self.push(line, Item::Sum(vec![term]))?,
        }
        Ok(())
    }

    fn open(&mut self, line: usize) -> Result<()> {
        self.require_separator()?;
        if self.outer.len() == NESTING {
            return Err(Error::limit(format!(
                "brackets nest deeper than the limit of {NESTING}"
            )));
        }
        let inner = Open {
            line,
            ..Open::default()
        };
        self.outer.push(std::mem::replace(&mut self.current, inner));
        Ok(())
    }

    fn close(&mut self) -> Result<()> {
        let outer = self
            .outer
            .pop()
            .ok_or_else(|| Error::undefined("this `]` closes nothing"))?;
        // A last comma is harmless.
        if self.current.row.is_empty() {
            self.require_entry("]")?;
        }
        let Open {
            line,
            mut rows,
            row,
            ..
        } = std::mem::replace(&mut self.current, outer);
        if rows.is_empty() {
            return self.push(line, Item::List(row));
        }
        rows.push(row);
        self.push(line, Item::Matrix(rows))
    }

    fn take(&mut self, line: usize, token: Pair<Rule>) -> Result<()> {
        match token.as_rule() {
            Rule::open => self.open(line),
            Rule::close => self.close(),
            rule @ (Rule::comma | Rule::semicolon) => {
                self.require_entry(token.as_str())?;
                self.current.filled = false;
                if rule == Rule::semicolon && !self.outer.is_empty() {
                    self.current
                        .rows
                        .push(std::mem::take(&mut self.current.row));
                }
                Ok(())
            }
            _ => self.add_term(line, token),
        }
    }
}

/// The error for text that starts with no token, on the line where it stands.
fn unexpected(line: usize, text: &str) -> Error {
    let gap = Tokens::parse(Rule::gap, text).map_or("", |pairs| pairs.as_str());
    let rest = &text[gap.len()..];
    let cause = match rest.chars().next().unwrap_or(' ') {
        '.' => "a decimal point, but a dual pair is exact: write a fraction".to_owned(),
        '"' => "a string that holds no number".to_owned(),
        '{' => "a JSON object; the file must hold just the list [A, B, [d, rows]]".to_owned(),
        '(' | '=' => "this is a GP program, and a dual-pair file holds only data".to_owned(),
        '/' if rest.starts_with("/*") => "this comment is never closed".to_owned(),
        c @ ('+' | '-' | '*' | '/' | '^') => format!("a number is missing after `{c}`"),
        c => format!("unexpected character `{}`", c.escape_debug()),
    };
    at_line(line + gap.matches('\n').count(), Error::undefined(cause))
}

/// The items of a file. Every error starts with its line.
pub fn parse(mut text: &str) -> Result<Vec<Node>> {
    let (mut reader, mut line) = (Reader::default(), 1);
    loop {
        control::check()?;
        let token = Tokens::parse(Rule::token, text).ok();
        let token = token.and_then(|mut pairs| pairs.next());
        let token = token.ok_or_else(|| unexpected(line, text))?;
        if token.as_rule() == Rule::EOI {
            break;
        }
        let span = token.as_span();
        line += text[..span.start()].matches('\n').count();
        reader
            .take(line, token)
            .map_err(|error| at_line(line, error))?;
        line += span.as_str().matches('\n').count();
        text = &text[span.end()..];
    }
    if !reader.outer.is_empty() {
        let cause = "a `[` is never closed: the file may be cut short";
        return Err(at_line(reader.current.line, Error::undefined(cause)));
    }
    Ok(reader.current.row)
}
