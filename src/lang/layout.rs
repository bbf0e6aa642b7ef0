//! Values laid out for a reader: no line breaks inside a word, and a long list has an entry to a line.

use textwrap::core::display_width;

use super::{Outcome, Style, Value};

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

impl Value {
    /// Whether this is a list whose entries would be hard to tell apart if they ran on.
    pub fn is_long_list(&self, width: usize) -> Outcome<bool> {
        let Self::List(list) = self else {
            return Ok(false);
        };
        if let Some(Self::Object(first)) = list.first()
            && first.write_list(list, None, Style::default())?.is_some()
        {
            return Ok(false);
        }
        let start = self.show_start(Style::default(), width)?;
        if start.len() <= width && !start.contains('\n') {
            return Ok(false);
        }
        for entry in list.iter().take(width) {
            if entry.show_start(Style::default(), width)?.contains(' ') {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// As `show_start`, but a long list has an entry to a line.
    pub fn show_in_lines(&self, style: Style, bytes: usize, width: usize) -> Outcome<String> {
        let (Self::List(list), true) = (self, self.is_long_list(width)?) else {
            return self.show_start(style, bytes);
        };
        let mut text = String::new();
        for entry in list.iter() {
            if text.len() > bytes {
                return Ok(text);
            }
            text += if text.is_empty() { "[" } else { ",\n " };
            let entry = match entry {
                // In a list, a string has its quotes.
                Self::Text(_) => {
                    let alone = Self::from(vec![entry.clone()]).show(style)?;
                    alone[1..alone.len() - 1].to_owned()
                }
                _ => entry.show_in_lines(style, bytes, width.saturating_sub(2))?,
            };
            text += &entry.replace('\n', "\n ");
        }
        Ok(text + "]")
    }

    /// The whole value, laid out if the reader is at a terminal. A string is left as it is.
    pub fn display(&self, style: Style) -> Outcome<String> {
        if !style.terminal || matches!(self, Self::Text(_)) {
            return self.show(style);
        }
        super::check_text(self.least_text())?;
        let text = self.show_in_lines(style, crate::limits::TEXT_BYTES, columns())?;
        super::check_text(text.len())?;
        Ok(wrap(&text, columns(), 2))
    }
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
