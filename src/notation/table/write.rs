//! CSV in which a spreadsheet finds no formula.

use crate::lang::{Outcome, Style, Value, check_text};

/// What makes a spreadsheet take a cell for a formula.
const FORMULA: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// What starts a comment in a table of curves.
pub const COMMENTS: [&str; 4] = ["#", "//", "\\\\", "```"];

/// Whether a cell would pass for a formula, or turn its row into a comment.
fn needs_guard(text: &str) -> bool {
    let start = text.trim_start();
    text.starts_with(['\t', '\r'])
        || start.starts_with(FORMULA)
        || COMMENTS.iter().any(|sign| start.starts_with(sign))
}

/// The text without the apostrophe that `csv_text` may have put before it.
pub fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'')
        .filter(|text| needs_guard(text))
        .unwrap_or(cell)
}

fn cell(value: &Value) -> Outcome<String> {
    let text = match value {
        Value::Nothing => String::new(),
        _ => value.show(Style::default())?,
    };
    let is_guarded = value.as_integer().is_none() && needs_guard(&text);
    Ok(if is_guarded { format!("'{text}") } else { text })
}

/// A spreadsheet may part cells at any of these, and `a;=1+1` would then hold a formula.
fn quoted(cell: String) -> String {
    match cell.contains([',', ';', '\t', '|', '"', '\n', '\r']) {
        true => format!("\"{}\"", cell.replace('"', "\"\"")),
        false => cell,
    }
}

/// The rows as in RFC 4180, but with lines that end in `\n`.
pub fn csv_text(rows: impl Iterator<Item = Vec<Value>>) -> Outcome<String> {
    let mut text = String::new();
    for row in rows {
        let cells = row.iter().map(|value| cell(value).map(quoted));
        let line = cells.collect::<Outcome<Vec<_>>>()?.join(",");
        // An empty line would be no row.
        text += if line.is_empty() { "\"\"" } else { &line };
        text.push('\n');
        check_text(text.len())?;
    }
    Ok(text)
}
