//! Keeps a long value from flooding the prompt.

use crate::lang::{Ink, Outcome, Style, Value};

/// The characters shown of a number, a list or a polynomial.
const CHARACTERS: usize = 800;
/// The lines and the characters shown of what is laid out to be read, such as a table.
const PAGE: (usize, usize) = (120, 12_000);

/// The text for a reader with this many columns, and whether it is all of the value.
pub fn shorten(value: &Value, style: Style, width: usize) -> Outcome<(String, bool)> {
    let is_laid_out = matches!(value, Value::Text(_) | Value::Object(_) | Value::List(_));
    let start = value.show_in_lines(style, 4 * PAGE.1, width)?;
    let limit = if is_laid_out && start.contains('\n') {
        PAGE.1
    } else {
        CHARACTERS
    };
    let by_lines = start.match_indices('\n').nth(PAGE.0).map(|(end, _)| end);
    let by_characters = start.char_indices().nth(limit).map(|(end, _)| end);
    let Some(end) = by_lines.into_iter().chain(by_characters).min() else {
        return Ok((start, true));
    };

    let dots = style.pick("...", "…");
    let head = &start[..end];
    let before = |separator| head.rfind(separator).map_or(head, |at| &head[..at]);
    let (text, size) = match value {
        Value::Number(n) if n.is_integer() => {
            let digits = start.trim_start_matches('-').len();
            (
                format!("{}{dots}{}", &start[..60], &start[start.len() - 20..]),
                format!("{digits} digits; "),
            )
        }
        Value::List(list) => (
            match head.contains(",\n") {
                true => format!("{},\n {dots}", before(",\n")),
                false => format!("{}, {dots}", before(", ")),
            },
            format!("{} entries; ", list.len()),
        ),
        Value::Polynomial(f) => (
            format!("{} {dots}", before(" ")),
            format!("{} terms; ", f.terms().len()),
        ),
        _ => (format!("{} {dots}", before("\n")), String::new()),
    };
    let remark = style.paint(Ink::Faint, &format!("# {size}:all shows everything"));
    Ok((format!("{text}\n{remark}"), false))
}
