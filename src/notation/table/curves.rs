//! Reads a table of elliptic curves: tells its layout, and finds its header.

use super::header::Header;
use super::lines::{self, SEPARATORS, is_data, is_void};
use super::row::{Row, on_line};
use super::{cell, download};
use crate::control;
use crate::lang::{Fault, Outcome};

fn rows_under(header: &Header, text: &str, first_line: usize) -> Outcome<Vec<Row>> {
    let (mut rows, mut line, mut counted) = (Vec::new(), first_line, 0);
    header.for_each_record(text, |start, own, cells| {
        line += text.as_bytes()[counted..start]
            .iter()
            .filter(|&&b| b == b'\n')
            .count();
        counted = start;
        // An open quote would take in the rows below it without a word.
        if cells.iter().any(|cell| cell.lines().skip(1).any(is_data)) {
            return Err(Fault::new(format!("line {line}: a quote is never closed")));
        }
        if !is_void(own) && !header.is_repeated(cells) {
            rows.push(Row::new(line, header.row(cells))?);
        }
        Ok(())
    })?;
    Ok(rows)
}

/// The curves of a text whose lines end in `\n`. Every error about a line starts with its number.
pub fn read_curves(text: &str) -> Outcome<Vec<Row>> {
    // The cells under a header may hold any text, even a program.
    let first = text.lines().next().unwrap_or_default();
    let is_csv = !is_void(first) && !first.contains('=') && Header::read(first).is_some();
    if !is_csv && let Some(rows) = download::rows(text)? {
        return Ok(rows);
    }
    let mut legend = None;
    let (mut header, mut title, mut offset) = (None, None, 0);
    let mut lines = (1..).zip(text.split_inclusive('\n')).peekable();
    while let Some((number, line)) = lines.next_if(|(_, line)| is_void(line) || !is_data(line)) {
        control::check()?;
        offset += line.len();
        let comment = line.strip_prefix('#').map(str::trim);
        let names = comment.and_then(|text| text.strip_prefix('[')?.strip_suffix(']'));
        if let Some(names) = names.filter(|names| names.to_lowercase().contains("label")) {
            legend = Some((number, names));
        }
        let found = Header::read(
            line.trim_start()
                .trim_start_matches('#')
                .trim_end_matches('\n'),
        );
        match found.filter(|_| !is_void(line) || line.contains(SEPARATORS)) {
            Some(found) => header = Some((found, offset, number + 1)),
            None if !is_void(line) => {
                let earlier = title.filter(|&(_, line)| cell::exact(line).is_none());
                title = earlier.or(Some((number, line)));
            }
            None => {}
        }
    }
    if let Some((number, names)) = legend
        && let Some(&(first, _)) = lines.peek().filter(|(_, line)| line.contains("\"\t"))
    {
        let header = Header::from_legend(names).map_err(|fault| on_line(number, fault))?;
        return rows_under(&header, &text[offset..], first);
    }
    if let Some((header, offset, line)) = header {
        return rows_under(&header, &text[offset..], line);
    }
    // With no curve after it, a title is a bad line.
    let lone = title.filter(|_| lines.peek().is_none());
    let lines = lone.into_iter().chain(lines);
    let lines: Vec<_> = lines.filter(|(_, line)| !is_void(line)).collect();
    // A single number is no header: eclib's input may start with one.
    let has_title = title.is_some_and(|(_, line)| cell::exact(line).is_none());
    lines::rows(&lines, has_title)
}
