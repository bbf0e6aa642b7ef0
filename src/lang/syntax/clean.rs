//! Turns text as people paste it into the plain text that the grammar reads, and keeps the way
//! back, so that errors point into what they wrote. Brackets and quotes are matched here.

use super::grammar::too_deep;
use super::tokens::{DASHES, Kind, Token, tokens};
use crate::lang::{Cause, Fault, Outcome, Span, check_bits, check_text};
use crate::limits::{NESTING, SCRIPT_TOKENS};

pub struct Clean {
    pub text: String,
    /// From each of these offsets in `text` on, it runs parallel to the original from the second.
    anchors: Vec<(usize, usize)>,
}

impl Clean {
    pub fn new(original: &str) -> Outcome<Self> {
        let mut clean = Self {
            text: String::with_capacity(original.len()),
            anchors: vec![(0, 0)],
        };
        let (mut open, mut count) = (Vec::new(), 0);
        for token in tokens(original) {
            count += usize::from(!matches!(token.kind, Kind::Space | Kind::Newline));
            if count > SCRIPT_TOKENS {
                return Err(too_large());
            }
            let mut plain = &*token.plain;
            match token.kind {
                Kind::Open | Kind::Close => match_bracket(&mut open, &token)?,
                Kind::Text | Kind::Word => check_text(plain.len())?,
                Kind::Number => {
                    check_bits(3.32 * plain.trim_start_matches('0').len() as f64 - 4.0)?
                }
                Kind::OpenText => return Err(open_string(&token)),
                Kind::Newline
                    if matches!(open.last(), Some(("(" | "[", _)))
                        || clean.is_wrapped(original, token.end())? =>
                {
                    plain = " ";
                }
                _ => {}
            }
            clean.text += plain;
            if plain.len() != token.text.len() {
                clean.anchors.push((clean.text.len(), token.end()));
            }
        }
        match open.last() {
            None => Ok(clean),
            Some(&(bracket, at)) => {
                let message = format!("this `{bracket}` is never closed");
                Err(Fault::because(Cause::Unfinished, message).at(Span::new(at, at + 1)))
            }
        }
    }

    /// The place in the original of a range of the clean text.
    pub fn span(&self, start: usize, end: usize) -> Span {
        let original = |offset: usize| {
            let i = self.anchors.partition_point(|&(from, _)| from <= offset) - 1;
            let (from, to) = self.anchors[i];
            let ceiling = self
                .anchors
                .get(i + 1)
                .map_or(usize::MAX, |&(_, next)| next);
            (to + offset - from).min(ceiling)
        };
        Span::new(original(start), original(end))
    }

    /// Whether the line that starts at `next` goes on with a formula that was wrapped before an
    /// operator. With a minus it could as well be a new statement, and either guess might be wrong.
    fn is_wrapped(&self, original: &str, next: usize) -> Outcome<bool> {
        let line = original[next..].trim_start_matches([' ', '\t', '\u{a0}']);
        let ends_operand = |c: char| c.is_alphanumeric() || matches!(c, ')' | ']' | '}' | '"');
        let after_minus = line
            .strip_prefix(DASHES)
            .filter(|rest| rest.starts_with([' ', '\u{a0}']));
        if after_minus.is_none() && !line.starts_with(['+', '*', '/', '^'])
            || !self.text.trim_end_matches(' ').ends_with(ends_operand)
        {
            return Ok(false);
        }
        let Some(rest) = after_minus else {
            return Ok(true);
        };
        let end = original.len();
        let message = "this minus could continue the line above, or start a new statement";
        let help = "to continue, end the line above with it or use brackets; \
                    else leave out the space";
        Err(Fault::new(message)
            .at(Span::new(end - line.len(), end - rest.len()))
            .help(help))
    }
}

/// Keeps the brackets that are open, each with its offset.
fn match_bracket<'a>(open: &mut Vec<(&'a str, usize)>, token: &Token<'a>) -> Outcome<()> {
    let (here, bracket) = (Span::new(token.start, token.end()), token.text);
    if token.kind == Kind::Open {
        open.push((bracket, token.start));
        return if open.len() > NESTING {
            Err(too_deep().at(here))
        } else {
            Ok(())
        };
    }
    let message = match open.pop() {
        Some((first, _)) if token.closes(first) => return Ok(()),
        Some((first, _)) => {
            format!("this `{bracket}` does not match the `{first}` that is still open")
        }
        None => format!("this `{bracket}` closes nothing"),
    };
    Err(Fault::new(message).at(here))
}

fn open_string(token: &Token) -> Fault {
    let help = match token.text.starts_with('\'') {
        true => "the derivative is derivative(f)",
        false => "write \\n for a line break",
    };
    let fault = Fault::new("this string is not closed on its line");
    fault.at(Span::new(token.start, token.end())).help(help)
}

fn too_large() -> Fault {
    let message = format!("this script is too large: the limit is {SCRIPT_TOKENS} words and signs");
    Fault::limit(message).help("keep data in a file, and use read_lines and parse")
}
