//! Lines under no header: Cremona's tables, the input of eclib, and lists that people type.

use rug::Rational;

use super::cell::{self, CLOSING, OPENING};
use super::program::{self, Item};
use super::row::{Row, on_line};
use super::write::COMMENTS;
use crate::lang::{Fault, Outcome};

pub const SEPARATORS: [char; 4] = [',', ';', '\t', '|'];

/// No curve over Q is known to have a larger rank.
const LARGEST_RANK: u32 = 30;

/// Whether a line is empty, a rule or a comment.
pub fn is_void(line: &str) -> bool {
    // A spreadsheet may have quoted a comment. An apostrophe before its sign makes it text.
    let start =
        line.trim_start_matches(|c: char| c.is_whitespace() || matches!(c, '"' | '\u{feff}'));
    !line.contains(char::is_alphanumeric) || COMMENTS.iter().any(|sign| start.starts_with(sign))
}

fn words(text: &str) -> Vec<&str> {
    let words = text.split(|c: char| c.is_whitespace() || SEPARATORS.contains(&c));
    words
        .map(cell::bare)
        .filter(|word| !word.is_empty())
        .collect()
}

/// Whether a line was meant as a curve, and so is no title, however wrong it may be.
pub fn is_data(line: &str) -> bool {
    let opens_list = |rest: &str| {
        let inside = rest.split(CLOSING).next().unwrap_or(rest);
        cell::entries(inside)
            .iter()
            .filter(|entry| cell::exact(entry).is_some())
            .count()
            > 1
    };
    let words = words(line);
    line.split(['[', '{']).skip(1).any(opens_list)
        || words
            .iter()
            .filter(|word| cell::exact(word.trim_matches(['(', ')'])).is_some())
            .count()
            > 3
        || words.len() < 3 && words.first().is_some_and(|word| cell::is_label(word))
}

/// The outermost lists of a line: where each starts and ends, with its brackets.
fn lists(line: &str) -> Vec<(usize, Option<usize>)> {
    let (mut lists, mut depth) = (Vec::new(), 0usize);
    for (i, c) in line.char_indices() {
        if OPENING.contains(&c) {
            lists.extend((depth == 0).then_some((i, None)));
            depth += 1;
        } else if CLOSING.contains(&c) && depth > 0 {
            depth -= 1;
            if let (0, Some(list)) = (depth, lists.last_mut()) {
                list.1 = Some(i + 1);
            }
        }
    }
    lists
}

/// The label in what stands beside a list: Cremona's three words, else the likeliest cell.
fn label_in(text: &str) -> Option<String> {
    let words = words(text);
    let mut cells = text
        .split(SEPARATORS)
        .map(cell::label)
        .filter(|c| !c.is_empty());
    let tidy = |word: &str| word.trim_end_matches([':', '=']).trim_end().to_owned();
    cell::cremona_label(&words[..words.len().min(3)])
        .or_else(|| {
            words
                .iter()
                .map(|word| tidy(word))
                .find(|word| cell::is_label(word))
        })
        .or_else(|| {
            cells
                .clone()
                .find(|c| cell::exact(c).is_none())
                .or(cells.next())
                .map(|c| tidy(&c))
        })
}

/// Whether a list, after its opening brace, could be primes: integers that increase from 2 on.
fn are_primes(rest: &str) -> bool {
    let inside = rest.split('}').next().unwrap_or(rest);
    let entries = cell::entries(inside).into_iter().map(cell::exact);
    let numbers = entries.collect::<Option<Vec<_>>>().unwrap_or_default();
    numbers.first().is_some_and(|first| *first >= 2) && numbers.is_sorted()
}

/// A line under no header. Without brackets it has so many `numbers`, of which the curve is the
/// first five. They count only if no unknown header may say that they are something else.
fn free_line(
    line: &str,
    numbers: usize,
    has_title: bool,
) -> Outcome<(Option<String>, Vec<Rational>)> {
    // The row ["11a1", [0, -1, 1, -10, -20], []] of Cremona's tables for gp.
    if line.trim_start().strip_prefix('[').is_some_and(|inside| {
        inside
            .trim_start_matches(['*', ' '])
            .starts_with(['"', '\''])
    }) && let Ok(entries) = program::list(line)
        && entries
            .iter()
            .any(|(_, entry)| matches!(entry, Item::List(_)))
    {
        return program::row(&Item::List(entries));
    }
    let size = |&(start, end): &(usize, Option<usize>)| {
        let inside = end.map(|end| &line[start + 1..end - 1]);
        inside.map_or(usize::MAX, |inside| cell::entries(inside).len())
    };
    let mut lists = lists(line);
    lists.retain(|&(start, _)| !line[start..].starts_with('(') || is_data(&line[start..]));
    // Short lists before the curve, such as its torsion, are passed over. So is a set of primes.
    let is_square = |list: &(usize, _)| line[list.0..].starts_with('[');
    let has_curve = lists.iter().any(|list| is_square(list) && size(list) == 5);
    let is_set = |list: &(usize, _)| {
        has_curve && line[list.0..].starts_with('{') && are_primes(&line[list.0 + 1..])
    };
    let long = lists.iter().find(|list| size(list) > 2 && !is_set(list));
    if let Some(&(start, end)) = long.or(lists.first()) {
        let end = end.ok_or_else(cell::unclosed)?;
        let after = || {
            words(&line[end..])
                .into_iter()
                .find(|word| cell::is_label(word))
                .map(str::to_owned)
        };
        return Ok((
            label_in(&line[..lists[0].0]).or_else(after),
            cell::list(&line[start..end])?,
        ));
    }
    let words = words(line);
    let labelled = usize::from(
        words
            .first()
            .is_some_and(|word| cell::exact(word).is_none()),
    );
    if has_title || words.len() != labelled + numbers {
        let message = format!(
            "there is no list [a1, a2, a3, a4, a6] in {}",
            cell::glimpse(line.trim())
        );
        return Err(Fault::new(message).help(
            "give the a-invariants as a list, or in columns under the header a1, a2, a3, a4, a6; a comment starts with #",
        ));
    }
    let label = words[..labelled].first().map(|word| cell::label(word));
    Ok((label, cell::invariants(&words[labelled..labelled + 5])?))
}

/// The six numbers of a line that has nothing else, but for a label.
fn six_numbers(line: &str) -> Option<Vec<Rational>> {
    let words = words(line);
    let numbers = words
        .iter()
        .skip(usize::from(cell::exact(words.first()?).is_none()));
    let numbers: Vec<Rational> = numbers
        .map(|word| cell::exact(word))
        .collect::<Option<_>>()?;
    (numbers.len() == 6).then_some(numbers)
}

/// Whether a line is the curve with five zeros, which ends the input of eclib.
fn is_end_marker(line: &str) -> bool {
    let zeros = line.split(|c: char| c.is_whitespace() || "[],".contains(c));
    let zeros: Vec<&str> = zeros.filter(|word| !word.is_empty()).collect();
    matches!(zeros.len(), 5 | 6) && zeros.iter().all(|&word| word == "0")
}

/// Whether lines of six numbers are eclib's curves with their ranks. The curve might instead follow
/// a first column, with or without the end marker. So only eclib's reading must give reduced
/// equations, with a1 and a3 in {0, 1} and a2 in {-1, 0, 1}.
fn has_ranks(lines: &[(usize, &str)]) -> bool {
    let rows = lines.iter().map(|(_, line)| six_numbers(line));
    let Some(rows) = rows.collect::<Option<Vec<_>>>() else {
        return false;
    };
    let is_in = |a: &Rational, least: i32, most: u32| a.is_integer() && *a >= least && *a <= most;
    let is_reduced =
        |a: &[Rational]| is_in(&a[0], 0, 1) && is_in(&a[1], -1, 1) && is_in(&a[2], 0, 1);
    let reduced_from = |i: usize| rows.iter().all(|row| is_reduced(&row[i..]));
    rows.iter().all(|row| is_in(&row[5], 0, LARGEST_RANK)) && reduced_from(0) && !reduced_from(1)
}

/// The curves of some lines, each with its number. None of them is void.
pub fn rows(lines: &[(usize, &str)], has_title: bool) -> Outcome<Vec<Row>> {
    let marker = lines.iter().position(|(_, line)| is_end_marker(line));
    let (lines, rest) = lines.split_at(marker.unwrap_or(lines.len()));
    let mut rest = rest.iter().filter(|(_, line)| !is_end_marker(line));
    if let Some(&(number, _)) = rest.find(|(_, line)| is_data(line)) {
        let fault = Fault::new("this curve comes after five zeros, which end the table");
        return Err(on_line(number, fault));
    }
    let numbers = 5 + usize::from(has_ranks(lines));
    let has_title = has_title && marker.is_none();
    let row = |&(number, line)| Row::new(number, free_line(line, numbers, has_title));
    lines.iter().map(row).collect()
}
