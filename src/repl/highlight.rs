//! Colours for code.

use crate::lang::syntax::{KEYWORDS, Kind, Token, tokens};
use crate::lang::{Ink, Interpreter};

/// The line in colour. The bracket at the cursor, or just before it, is marked with its partner.
pub fn highlight(interpreter: &Interpreter, line: &str, cursor: Option<usize>) -> String {
    let tokens: Vec<Token> = tokens(line).collect();
    let marked = cursor.and_then(|cursor| pair_at(&tokens, cursor));
    let paint = |token: &Token| {
        let word = token.plain.trim();
        let ink = match token.kind {
            _ if marked.is_some_and(|pair| pair.contains(&token.start)) => Ink::Bracket,
            Kind::Comment => Ink::Faint,
            Kind::Number => Ink::Number,
            Kind::Text | Kind::OpenText => Ink::Text,
            Kind::Word if KEYWORDS.contains(&word) => Ink::Keyword,
            Kind::Word
                if interpreter.library().defines(word) && interpreter.variable(word).is_none() =>
            {
                Ink::Builtin
            }
            _ => return token.text.to_owned(),
        };
        interpreter.style().paint(ink, token.text)
    };
    tokens.iter().map(paint).collect()
}

fn pair_at(tokens: &[Token], cursor: usize) -> Option<[usize; 2]> {
    let (mut open, mut pairs) = (Vec::new(), Vec::new());
    for token in tokens {
        match token.kind {
            Kind::Open => open.push(token),
            Kind::Close => {
                let first = open.pop().filter(|first| token.closes(first.text));
                pairs.extend(first.map(|first| [first.start, token.start]));
            }
            _ => {}
        }
    }
    let holding = |at: usize| pairs.iter().copied().find(|pair| pair.contains(&at));
    holding(cursor).or_else(|| holding(cursor.checked_sub(1)?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn brackets_pair_up_outside_strings() {
        let tokens = Vec::from_iter(tokens(r#"f(')', [1]) (]"#));
        assert_eq!(pair_at(&tokens, 1), Some([1, 10]));
        assert_eq!(pair_at(&tokens, 11), Some([1, 10]));
        assert_eq!(pair_at(&tokens, 9), Some([7, 9]));
        assert_eq!(pair_at(&tokens, 3), None);
        assert_eq!(pair_at(&tokens, 13), None);
    }
}
