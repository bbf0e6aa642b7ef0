//! Tables that are written as programs, as the LMFDB's downloads are: lists in the syntax of gp,
//! SageMath, Magma, GAP or Oscar. Only the lists are read, and the code around them is passed over.

use rug::Rational;

use super::cell;
use crate::control;
use crate::lang::{Fault, Outcome};
use crate::limits::NESTING;

pub enum Item<'a> {
    /// A number, a string with its quotes, or any other text between commas.
    Atom(&'a str),
    /// Its entries, each with its offset in the text.
    List(Vec<(usize, Item<'a>)>),
}

/// The list that a program gives a name, with the offsets of the whole assignment.
pub struct Assignment<'a> {
    pub name: &'a str,
    pub entries: Outcome<Vec<(usize, Item<'a>)>>,
    pub start: usize,
    pub end: usize,
}

/// The length of the string that starts the text. It ends with its line at the latest.
fn string_length(text: &str) -> usize {
    let mut escaped = false;
    for (at, c) in text.char_indices().skip(1) {
        match c {
            '\n' => return at,
            _ if !escaped && text.starts_with(c) => return at + 1,
            _ => escaped = !escaped && c == '\\',
        }
    }
    text.len()
}

/// The text with blanks for its comments and for each backslash that continues a line. Every
/// offset and line number stays.
pub fn without_comments(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    while let Some(first) = text[plain.len()..].chars().next() {
        let rest = &text[plain.len()..];
        let blank = match first {
            '/' if rest.starts_with("/*") => rest.find("*/").map_or(1, |at| at + 2),
            '#' | '/' | '\\' if first == '#' || rest[1..].starts_with(first) => {
                rest.find('\n').unwrap_or(rest.len())
            }
            '\\' => 1,
            '"' | '\'' => {
                plain += &rest[..string_length(rest)];
                continue;
            }
            _ => {
                plain.push(first);
                continue;
            }
        };
        if first == '/' && blank == 1 {
            // No later comment of this kind is closed either.
            plain += rest;
        } else {
            plain.extend(
                rest[..blank]
                    .bytes()
                    .map(|b| if b == b'\n' { '\n' } else { ' ' }),
            );
        }
    }
    plain
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Reader<'a> {
    /// What follows the white space.
    fn rest(&mut self) -> &'a str {
        let rest = self.text[self.at..].trim_start();
        self.at = self.text.len() - rest.len();
        rest
    }

    fn take(&mut self, sign: &str) -> bool {
        let is_there = self.rest().starts_with(sign);
        self.at += if is_there { sign.len() } else { 0 };
        is_there
    }

    /// The entries of a list that has just been opened. Magma writes `[* a, b *]`.
    fn entries(&mut self, depth: usize) -> Outcome<Vec<(usize, Item<'a>)>> {
        if depth > NESTING {
            return Err(Fault::new("these lists are nested too deeply"));
        }
        let (closing, mut entries) = (if self.take("*") { "*]" } else { "]" }, Vec::new());
        while !self.take(closing) {
            control::check()?;
            let (rest, start) = (self.rest(), self.at);
            let item = if self.take("[") {
                Item::List(self.entries(depth + 1)?)
            } else {
                let length = match rest.starts_with(['"', '\'']) {
                    true => string_length(rest),
                    false => rest.find([',', '[', ']', '\n']).unwrap_or(rest.len()),
                };
                let atom = rest[..length].trim_end_matches('*');
                self.at += atom.len();
                Item::Atom(atom.trim_end())
            };
            entries.push((start, item));
            if !self.take(",") && !self.rest().starts_with(closing) {
                return Err(match self.rest() {
                    "" => cell::unclosed(),
                    rest => Fault::new(format!(
                        "a comma or `{closing}` should come before {}",
                        cell::glimpse(rest.lines().next().unwrap_or(rest))
                    )),
                });
            }
        }
        Ok(entries)
    }
}

/// The entries of the list that a text starts with.
pub fn list(text: &str) -> Outcome<Vec<(usize, Item<'_>)>> {
    let mut reader = Reader { text, at: 0 };
    reader.take("[");
    reader.entries(0)
}

/// The lists that the lines of a text without comments assign to names. A list of lists that
/// starts the text has the name `data`. The end of one that cannot be read is where it went wrong.
pub fn assignments(text: &str) -> Vec<Assignment<'_>> {
    let (mut reader, mut found) = (Reader { text, at: 0 }, Vec::new());
    let mut is_first = true;
    while let (rest, start) = (reader.rest(), reader.at)
        && !rest.is_empty()
    {
        let length = rest.find(|c: char| !c.is_alphanumeric() && c != '_');
        let mut name = &rest[..length.unwrap_or(rest.len())];
        reader.at += name.len();
        let mut is_assigned = !name.is_empty() && (reader.take(":=") || reader.take("="));
        if std::mem::take(&mut is_first)
            && (rest.strip_prefix('[')).is_some_and(|inside| inside.trim_start().starts_with('['))
        {
            (name, is_assigned) = ("data", true);
        }
        if is_assigned && (reader.take("{[") || reader.take("[")) {
            let (entries, end) = (reader.entries(0), reader.at);
            found.push(Assignment {
                name,
                entries,
                start,
                end,
            });
        } else {
            reader.at = start + rest.find('\n').unwrap_or(rest.len());
        }
    }
    found
}

impl Item<'_> {
    /// The text of a string.
    pub fn string(&self) -> Option<String> {
        match self {
            Self::Atom(text) if text.starts_with(['"', '\'']) => Some(cell::label(text)),
            _ => None,
        }
    }

    /// The a-invariants that a list holds.
    pub fn invariants(&self) -> Outcome<Vec<Rational>> {
        let Self::List(entries) = self else {
            return Err(Fault::new("the a-invariants are not a list of numbers"));
        };
        let atom = |(_, entry): &(usize, Self)| match entry {
            Self::Atom(text) => Ok(*text),
            Self::List(_) => Err(Fault::new(
                "an a-invariant is a list, and not a rational number",
            )),
        };
        cell::invariants(&entries.iter().map(atom).collect::<Outcome<Vec<_>>>()?)
    }
}

/// The label and the curve in a row whose columns have no names. It is the list of a-invariants,
/// or holds just one list of five entries: a pair could be a torsion structure or a point.
pub fn row(item: &Item) -> Outcome<(Option<String>, Vec<Rational>)> {
    let Item::List(entries) = item else {
        return Err(Fault::new("this entry of the table is not a list"));
    };
    let lists = entries.iter().filter_map(|(_, entry)| match entry {
        Item::List(inner) => Some((entry, inner.len())),
        Item::Atom(_) => None,
    });
    if lists.clone().next().is_none() {
        return Ok((None, item.invariants()?));
    }
    let label = entries.iter().find_map(|(_, entry)| entry.string());
    match lists.filter(|&(_, length)| length == 5).collect::<Vec<_>>()[..] {
        [(curve, _)] => Ok((label, curve.invariants()?)),
        [] => Err(Fault::new(
            "there is no list [a1, a2, a3, a4, a6] in this row",
        )),
        _ => Err(Fault::new(
            "this row has several lists of five entries, and no column has a name",
        )),
    }
}
