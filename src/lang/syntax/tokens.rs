//! The lexer: splits any text into tokens, each with its plain spelling. It never fails, so it
//! serves a line that is still being typed as well as the parser.

use std::borrow::Cow;

/// What the prompt shows before an input. It is ignored at the start of a line.
pub const PROMPT: &str = "gsx>";

/// What a transcript shows before the further lines of an input. It is ignored likewise.
pub const CONTINUATION: &str = "...>";

/// Longer forms come first.
const SPELLINGS: &[(&str, &str)] = &[
    ("𝔾ₘ", "Gm"),
    ("\\cdot", "*"),
    ("\\times", "*"),
    ("\\left", ""),
    ("\\right", ""),
    ("\\\n", " "),
    ("ℤ", "Z"),
    ("ℚ", "Q"),
    ("≤", "<="),
    ("⩽", "<="),
    ("≥", ">="),
    ("⩾", ">="),
    ("≠", "!="),
    ("→", "->"),
    ("↦", "->"),
    ("∈", " in "),
    ("…", ".."),
];

/// Spellings that count only as whole words.
const WORDS: &[(&str, &str)] = &[
    ("ZZ", "Z"),
    ("μ", "mu"),
    ("µ", "mu"),
    ("Σ", "Sigma"),
    ("ξ", "xi"),
    ("ζ", "zeta"),
];

pub(super) const DASHES: &[char] = &['-', '−', '–', '—', '‐', '‑', '‒', '﹣', '－'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    Number,
    Text,
    /// A string that is not closed on its line.
    OpenText,
    Comment,
    Open,
    Close,
    Newline,
    /// White space, and what is ignored like it: a pasted prompt, a colour code, `\left`.
    Space,
    Sign,
}

pub struct Token<'a> {
    pub kind: Kind,
    pub start: usize,
    /// As it was written.
    pub text: &'a str,
    /// As the grammar reads it.
    pub plain: Cow<'a, str>,
}

impl Token<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub fn closes(&self, bracket: &str) -> bool {
        matches!([bracket, self.text], ["(", ")"] | ["[", "]"] | ["{", "}"])
    }
}

/// Every byte of the text is in exactly one token.
pub fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    let (mut start, mut starts_line) = (0, true);
    std::iter::from_fn(move || {
        let rest = &text[start..];
        let first = rest.chars().next()?;
        let (kind, length, plain) = match starts_line.then(|| prompt(rest)).flatten() {
            Some(length) => (Kind::Space, length, " ".into()),
            None => token(rest, first),
        };
        let token = Token {
            kind,
            start,
            text: &rest[..length],
            plain,
        };
        (start, starts_line) = (token.end(), kind == Kind::Newline);
        Some(token)
    })
}

/// The kind, the length and the plain spelling of a token.
type Found<'a> = (Kind, usize, Cow<'a, str>);

fn token(rest: &str, first: char) -> Found<'_> {
    let width = first.len_utf8();
    let run = |belongs: fn(char) -> bool| rest.find(|c| !belongs(c)).unwrap_or(rest.len());
    let kept = |kind, length: usize| (kind, length, rest[..length].into());
    let respelt = |kind, plain: &'static str| (kind, width, plain.into());
    if (first == '\\' || !first.is_ascii())
        && let Some(&(pasted, plain)) = SPELLINGS.iter().find(|(s, _)| rest.starts_with(s))
    {
        let kind = match plain.trim().chars().next() {
            None => Kind::Space,
            Some(c) if c.is_alphabetic() => Kind::Word,
            Some(_) => Kind::Sign,
        };
        return (kind, pasted.len(), plain.into());
    }
    match first {
        '#' => (Kind::Comment, run(|c| c != '\n'), " ".into()),
        '\n' | '\u{2028}' => respelt(Kind::Newline, "\n"),
        '"' | '“' | '”' | '„' | '\'' | '‘' | '’' => string(rest, first),
        '(' | '[' | '{' => kept(Kind::Open, 1),
        ')' | ']' | '}' => kept(Kind::Close, 1),
        '0'..='9' => kept(Kind::Number, run(|c| c.is_ascii_digit())),
        _ if DASHES.contains(&first) => respelt(Kind::Sign, "-"),
        '×' | '·' | '⋅' | '∗' | '∙' | '\u{2062}' => respelt(Kind::Sign, "*"),
        '÷' | '∕' | '⁄' => respelt(Kind::Sign, "/"),
        'ˆ' => respelt(Kind::Sign, "^"),
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' => respelt(Kind::Space, ""),
        '\u{1b}' if colour_code(rest) > 0 => (Kind::Space, colour_code(rest), "".into()),
        _ if first.is_whitespace() => respelt(Kind::Space, " "),
        _ if raised(first).is_some() => {
            let (length, digits) = digits(rest, raised);
            (Kind::Number, length, format!("^{digits}").into())
        }
        _ if first.is_alphabetic() || first == '_' => word(rest),
        _ => kept(Kind::Sign, width),
    }
}

/// The length of a pasted prompt at the start of a line.
fn prompt(line: &str) -> Option<usize> {
    let start = line.trim_start_matches([' ', '\t', '\u{feff}']);
    let start = &start[colour_code(start)..];
    let rest = start
        .strip_prefix(PROMPT)
        .or(start.strip_prefix(CONTINUATION))?;
    Some(line.len() - rest.len())
}

fn word(rest: &str) -> Found<'_> {
    let in_word = |c: char| {
        (c.is_alphanumeric() || c == '_') && raised(c).or(lowered(c)).is_none() && c != 'ˆ'
    };
    let (word, after) = rest.split_at(rest.find(|c| !in_word(c)).unwrap_or(rest.len()));
    let known = WORDS.iter().find(|(pasted, _)| *pasted == word);
    let (length, n) = digits(after, lowered);
    let is_indexed = |start| {
        word.strip_prefix(start)
            .is_some_and(|n| n.parse::<u32>().is_ok())
    };
    let plain = match known.map_or(word, |(_, plain)| plain) {
        // As `\mu`, Tab and `_3` type them.
        plain if length == 0 && is_indexed("μ_") => plain.replacen('μ', "mu", 1).into(),
        plain if length == 0 && is_indexed("ζ_") => plain.replacen('ζ', "zeta", 1).into(),
        plain if length == 0 => plain.into(),
        "mu" => format!("mu({n})").into(),
        "zeta" => format!("zeta_{n}").into(),
        plain => format!("{plain}{n}").into(),
    };
    (Kind::Word, word.len() + length, plain)
}

/// A string that opens with a curly quote may close with any quote of its family.
fn string(rest: &str, quote: char) -> Found<'_> {
    let closing: &[char] = match quote {
        '"' => &['"'],
        '\'' => &['\''],
        '‘' | '’' => &['‘', '’', '\''],
        _ => &['“', '”', '"'],
    };
    let (mut plain, mut escaped) = (String::from('"'), false);
    for (at, c) in rest.char_indices().skip(1) {
        match c {
            '\n' => return (Kind::OpenText, at, plain.into()),
            _ if !escaped && closing.contains(&c) => {
                return (Kind::Text, at + c.len_utf8(), (plain + "\"").into());
            }
            '"' if !escaped => plain += "\\\"",
            _ => plain.push(c),
        }
        escaped = !escaped && c == '\\';
    }
    (Kind::OpenText, rest.len(), plain.into())
}

/// What the inside of a string spells. A backslash before any other character than those of the
/// escapes stands for itself, as in `"\mu"`.
pub fn unescape(inside: &str) -> String {
    let (mut chars, mut text) = (inside.chars().peekable(), String::new());
    while let Some(c) = chars.next() {
        let escape = chars.next_if(|next| c == '\\' && "nrt\"'\\".contains(*next));
        text.push(match escape {
            Some('n') => '\n',
            Some('r') => '\r',
            Some('t') => '\t',
            other => other.unwrap_or(c),
        });
    }
    text
}

/// The length of the terminal's colour code that starts the text, as a log of a session holds them.
fn colour_code(text: &str) -> usize {
    text.strip_prefix("\u{1b}[")
        .map(|code| code.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';'))
        .and_then(|end| end.strip_prefix('m'))
        .map_or(0, |rest| text.len() - rest.len())
}

/// The length in bytes of the run of small digits that starts the text, and their plain form.
fn digits(text: &str, plain: fn(char) -> Option<char>) -> (usize, String) {
    let length = text.find(|c| plain(c).is_none()).unwrap_or(text.len());
    (length, text[..length].chars().filter_map(plain).collect())
}

fn raised(c: char) -> Option<char> {
    translate(c, "⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
}

fn lowered(c: char) -> Option<char> {
    translate(c, "₀₁₂₃₄₅₆₇₈₉", "0123456789")
}

fn translate(c: char, from: &str, to: &str) -> Option<char> {
    if c.is_ascii() {
        return None;
    }
    from.chars()
        .zip(to.chars())
        .find(|&(small, _)| small == c)
        .map(|(_, plain)| plain)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Random;

    #[test]
    fn the_tokens_of_any_text_spell_it() {
        let pieces = "a|1| |\n|#|\"|'|“|\\|(|]|μ|₃|²|⁻|ˆ|ℤ|𝔾ₘ|gsx>|\x1b[1m|\x1b|\u{feff}|−|\\left";
        let pieces: Vec<&str> = pieces.split('|').collect();
        let mut random = Random::new(5);
        for _ in 0..2000 {
            let piece = |_| pieces[random.below(pieces.len() as u64) as usize];
            let (text, mut end): (String, _) = ((0..8).map(piece).collect(), 0);
            for token in tokens(&text) {
                assert!(token.start == end && token.end() > end, "{text:?}");
                end = token.end();
            }
            assert_eq!(end, text.len(), "{text:?}");
        }
    }
}
