//! What a cell of a table of curves holds: a number, a list of a-invariants, or a label.

use rug::{Integer, Rational};

use super::write::unguarded;
use crate::lang::{Fault, Outcome, check_bits};
use crate::text::printable;

pub const OPENING: [char; 3] = ['[', '{', '('];
pub const CLOSING: [char; 3] = [']', '}', ')'];

const MINUS: [char; 4] = ['-', '−', '–', '—'];
const QUOTES: [char; 6] = ['"', '\'', '“', '”', '‘', '’'];

/// Without the space, the quotes and the invisible marks at its ends.
pub fn bare(cell: &str) -> &str {
    cell.trim_matches(|c: char| {
        c.is_whitespace() || QUOTES.contains(&c) || matches!(c, '\u{feff}' | '\u{200b}')
    })
}

/// The start of a text, for a message.
pub fn glimpse(text: &str) -> String {
    let start: String = text
        .chars()
        .take(40)
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect();
    let more = if text.chars().nth(40).is_some() {
        "..."
    } else {
        ""
    };
    format!("`{start}{more}`")
}

fn digits(text: &str) -> Option<Integer> {
    let is_plain = !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
    (is_plain && check_bits(3.0 * text.len() as f64).is_ok()).then(|| text.parse().ok())?
}

/// An integer such as `2.6358E+05`, if every digit is there and a float can have held them all.
fn scientific(text: &str) -> Option<Integer> {
    let (mantissa, exponent) = text.split_once(['e', 'E'])?;
    let (whole, places) = mantissa.split_once(['.', ','])?;
    let (kept, rest) = places.split_at_checked(exponent.parse().ok()?)?;
    let is_whole = rest.bytes().all(|b| b == b'0') && whole.len() + kept.len() <= 15;
    digits(&[whole, kept].concat()).filter(|_| is_whole)
}

/// An integer or a fraction. A spreadsheet may have put one or two zeros after a decimal sign; with
/// three, that sign could as well part the thousands.
pub fn exact(cell: &str) -> Option<Rational> {
    let text = bare(bare(cell).trim_start_matches('='));
    let (is_negative, text) = match text.strip_prefix(MINUS) {
        Some(rest) => (true, rest.trim_start()),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    };
    let whole = [".0", ".00", ",0", ",00"]
        .iter()
        .find_map(|zeros| text.strip_suffix(zeros));
    let (above, below) = whole
        .unwrap_or(text)
        .split_once('/')
        .unwrap_or((whole.unwrap_or(text), "1"));
    let value = Rational::from((
        digits(above.trim()).or_else(|| scientific(above))?,
        digits(below.trim()).filter(|d| *d != 0)?,
    ));
    Some(if is_negative { -value } else { value })
}

pub fn number(cell: &str) -> Outcome<Rational> {
    exact(cell).ok_or_else(|| {
        let text = bare(cell);
        let fault = Fault::new(format!("{} is not an integer or a fraction", glimpse(text)));
        let is_numeric = text.contains(|c: char| c.is_ascii_digit());
        match text {
            "" => Fault::new("an a-invariant is missing"),
            _ if is_numeric && text.contains(['e', 'E']) => fault.help(
                "a spreadsheet may have rounded it: format the column as text, and enter it again",
            ),
            _ if is_numeric => fault
                .help("write all its digits, with no decimals and nothing between the thousands"),
            _ => fault,
        }
    })
}

/// The entries of a list that has lost its brackets.
pub fn entries(inside: &str) -> Vec<&str> {
    match [';', ','].into_iter().find(|&c| inside.contains(c)) {
        Some(separator) => inside
            .trim()
            .trim_end_matches(separator)
            .split(separator)
            .collect(),
        None => inside.split_whitespace().collect(),
    }
}

/// The numbers of a list, which are five or two.
pub fn invariants(entries: &[&str]) -> Outcome<Vec<Rational>> {
    let numbers = entries
        .iter()
        .map(|entry| number(entry))
        .collect::<Outcome<Vec<_>>>()?;
    if !matches!(numbers.len(), 2 | 5) {
        return Err(Fault::new(format!(
            "a curve has the 5 numbers [a1, a2, a3, a4, a6] or the 2 numbers [a4, a6], and this has {}",
            numbers.len()
        )));
    }
    Ok(numbers)
}

/// The same from a cell that holds the list, with or without its brackets.
pub fn list(cell: &str) -> Outcome<Vec<Rational>> {
    let text = bare(cell);
    match (text.strip_prefix(OPENING), text.ends_with(CLOSING)) {
        _ if text.is_empty() => Err(Fault::new("the a-invariants are missing")),
        (Some(rest), true) => invariants(&entries(&rest[..rest.len() - 1])),
        (Some(_), false) => Err(unclosed()),
        (None, _) => invariants(&entries(text)),
    }
}

pub fn unclosed() -> Fault {
    Fault::new("a bracket is never closed")
}

/// The LMFDB's own CSV has a link in place of each label. A label is made to be printed, so it
/// loses its control characters.
pub fn label(cell: &str) -> String {
    let text = &printable(&cell.trim().replace('\n', " "));
    match text
        .strip_prefix('=')
        .filter(|formula| formula.starts_with('"') || formula.starts_with("HYPERLINK("))
    {
        Some(formula) => formula
            .rsplit('"')
            .nth(1)
            .unwrap_or(text.as_str())
            .to_owned(),
        None => bare(unguarded(text)).to_owned(),
    }
}

/// Whether a word begins as `37a1` and `37.a1` do.
pub fn is_label(word: &str) -> bool {
    let class = word.trim_start_matches(|c: char| c.is_ascii_digit());
    let rest = class.strip_prefix('.').unwrap_or(class);
    let number = rest.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    class.len() < word.len() && number.len() < rest.len() && digits(number).is_some()
}

/// `37a1` from the conductor, the isogeny class and the number in it.
pub fn cremona_label(words: &[&str]) -> Option<String> {
    let [conductor, class, number] = words else {
        return None;
    };
    let is_class = !class.is_empty() && class.bytes().all(|b| b.is_ascii_alphabetic());
    (is_class && digits(conductor).and(digits(number)).is_some()).then(|| words.concat())
}
