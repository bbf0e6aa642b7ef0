//! Text laid out for a reader: no line breaks inside a word.

use textwrap::core::display_width;

/// The columns of a reader who does not say how many there are.
pub const COLUMNS: usize = 80;

/// The columns of the terminal.
pub fn columns() -> usize {
    terminal_size::terminal_size().map_or(COLUMNS, |(width, _)| usize::from(width.0))
}

/// Breaks each line that is too long at its spaces, and indents the rest of it.
///
/// No line starts with an operator, so that a formula can be pasted back.
pub fn wrap(text: &str, width: usize, indent: usize) -> String {
    let wrap_line = |line: &str| {
        if display_width(line) <= width {
            return line.to_owned();
        }
        let margin = line.len() - line.trim_start_matches([' ', '[']).len();
        let margin = (margin + indent).min(width / 2);
        let mut words: Vec<String> = Vec::new();
        for word in line.split(' ') {
            match words.last_mut() {
                Some(last)
                    if matches!(word, "" | "+" | "-" | "*" | "=" | "x" | "×" | "⊗")
                        || last.ends_with(" =") =>
                {
                    last.extend([" ", word]);
                }
                _ => words.push(word.to_owned()),
            }
        }
        let (mut text, mut column) = (String::new(), 0);
        for (i, word) in words.iter().enumerate() {
            let length = display_width(word);
            if i > 0 && column > margin && column + 1 + length > width {
                text.truncate(text.trim_end().len());
                text += &format!("\n{:margin$}", "");
                column = margin;
            } else if i > 0 {
                text.push(' ');
                column += 1;
            }
            text += word;
            column += length;
        }
        text
    };
    Vec::from_iter(text.split('\n').map(wrap_line)).join("\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_break_between_words_and_after_operators() {
        let text = "  the law: 10*x^2 - 20*x*y + 30*y^2 - 123456789012345678901234567890";
        for width in 12..80 {
            let wrapped = wrap(text, width, 2);
            assert!(wrapped.split_whitespace().eq(text.split_whitespace()));
            for line in wrapped.lines() {
                assert!(!line.trim_start().starts_with(['+', '-']), "{wrapped}");
                assert!(line.len() <= width || line.ends_with("890"), "{wrapped}");
            }
        }
    }
}
