//! A forgiving split of a line that is still being typed, for colours, hints and completion.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    Number,
    Text,
    /// A string with no closing quote yet.
    OpenText,
    Comment,
    Open,
    Close,
    Other,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub kind: Kind,
    pub start: usize,
    pub text: &'a str,
}

/// Every byte of the line is in exactly one token.
pub fn tokens(line: &str) -> Vec<Token<'_>> {
    let (mut tokens, mut start) = (Vec::new(), 0);
    while let Some(first) = line[start..].chars().next() {
        let rest = &line[start..];
        let run = |belongs: fn(char) -> bool| rest.find(|c| !belongs(c)).unwrap_or(rest.len());
        let (kind, length) = match first {
            '#' => (Kind::Comment, run(|c| c != '\n')),
            '"' => string(rest),
            '(' | '[' | '{' => (Kind::Open, 1),
            ')' | ']' | '}' => (Kind::Close, 1),
            '0'..='9' => (Kind::Number, run(|c| c.is_ascii_digit())),
            _ if first.is_alphabetic() || first == '_' => {
                (Kind::Word, run(|c| c.is_alphanumeric() || c == '_'))
            }
            _ => (Kind::Other, first.len_utf8()),
        };
        tokens.push(Token {
            kind,
            start,
            text: &rest[..length],
        });
        start += length;
    }
    tokens
}

fn string(rest: &str) -> (Kind, usize) {
    let mut escaped = false;
    for (at, c) in rest.char_indices().skip(1) {
        match c {
            '"' if !escaped => return (Kind::Text, at + 1),
            '\n' => return (Kind::OpenText, at),
            _ => escaped = !escaped && c == '\\',
        }
    }
    (Kind::OpenText, rest.len())
}

/// The name of the innermost call that is still open at the end of the tokens.
pub fn open_call<'a>(tokens: &[Token<'a>]) -> Option<&'a str> {
    let mut open = Vec::new();
    for (i, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::Open => {
                let before = tokens[..i]
                    .last()
                    .filter(|word| word.kind == Kind::Word && token.text == "(");
                open.push(before.map(|word| word.text));
            }
            Kind::Close => drop(open.pop()),
            _ => {}
        }
    }
    open.into_iter().flatten().next_back()
}
