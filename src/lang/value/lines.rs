//! A long list has an entry to a line.

use super::Value;
use crate::lang::layout::{columns, wrap};
use crate::lang::{Outcome, Style, check_text};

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
        check_text(self.least_text())?;
        let text = self.show_in_lines(style, crate::limits::TEXT_BYTES, columns())?;
        check_text(text.len())?;
        Ok(wrap(&text, columns(), 2))
    }
}
