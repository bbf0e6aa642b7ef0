//! The curves in a program: the rows of its list `data`, with the `columns` or the `labels` that
//! come before it.

use super::header::{self, LABELS, LISTS};
use super::lines::is_data;
use super::program::{self, Assignment, Item};
use super::row::{Row, on_line};
use crate::lang::{Fault, Outcome};

fn holds_lists(assignment: &Assignment) -> bool {
    let entries = assignment.entries.as_deref();
    matches!(entries, Ok([(_, Item::List(_)), ..]))
}

/// Where the label and the curve stand in a row.
struct Columns {
    label: Option<usize>,
    curve: usize,
    count: usize,
}

impl Columns {
    fn new(names: &[String]) -> Outcome<Self> {
        let names: Vec<String> = names.iter().map(|name| header::folded(name)).collect();
        Ok(Self {
            label: header::column(&names, LABELS),
            curve: header::column(&names, LISTS).ok_or_else(header::no_curve)?,
            count: names.len(),
        })
    }

    fn read(&self, row: &Item) -> Outcome<(Option<String>, Vec<rug::Rational>)> {
        match row {
            Item::List(cells) if cells.len() == self.count => Ok((
                self.label.and_then(|i| cells[i].1.string()),
                cells[self.curve].1.invariants()?,
            )),
            _ => Err(Fault::new(format!(
                "this row is not a list with the {} entries that `columns` names",
                self.count
            ))),
        }
    }
}

/// The curves of a text, if it is a program with a table. A table is a list of lists. If none is
/// called `data`, any name will do.
pub fn rows(text: &str) -> Outcome<Option<Vec<Row>>> {
    let text = program::without_comments(text);
    let assignments = program::assignments(&text);
    // `data = [0, 0, 1, -1, 0]` is a line with a label and a curve.
    let is_download = |a: &Assignment| {
        a.name == "data" && !matches!(a.entries.as_deref(), Ok([(_, Item::Atom(_)), ..]))
    };
    let is_table: &dyn Fn(&Assignment) -> bool = match assignments.iter().any(is_download) {
        true => &is_download,
        false => &holds_lists,
    };
    if !assignments.iter().any(is_table) {
        return Ok(None);
    }
    let breaks: Vec<usize> = text.match_indices('\n').map(|(at, _)| at).collect();
    let line = |offset| 1 + breaks.partition_point(|&at| at < offset);
    // No curve may be passed over with the code.
    let refuse_strays = |start: usize, end: usize| match text[start..end].lines().position(is_data)
    {
        Some(i) => Err(on_line(
            line(start) + i,
            Fault::new("this looks like a curve, but stands outside the list of curves"),
        )),
        None => Ok(()),
    };
    let (mut rows, mut read) = (Vec::new(), 0);
    let (mut columns, mut labels) = (None, None);
    for assignment in assignments {
        let has_rows = is_table(&assignment);
        let Assignment {
            name,
            entries,
            start,
            end,
        } = assignment;
        if !has_rows && !matches!(name, "columns" | "labels") {
            continue;
        }
        refuse_strays(std::mem::replace(&mut read, end), start)?;
        let last = end.min(text.trim_end().len());
        let entries = entries.map_err(|fault| on_line(line(last), fault))?;
        if !has_rows {
            let strings = entries.iter().map(|(_, entry)| entry.string());
            let strings: Vec<String> = strings.map(Option::unwrap_or_default).collect();
            match name {
                "labels" => labels = Some(strings),
                _ => columns = Some(Columns::new(&strings).map_err(|f| on_line(line(start), f))?),
            }
            continue;
        }
        let (columns, labels) = (columns.take(), labels.take());
        if let Some(labels) = labels.as_ref().filter(|all| all.len() != entries.len()) {
            let (labels, curves) = (labels.len(), entries.len());
            let message = format!("the list `labels` has {labels} entries, and this has {curves}");
            return Err(on_line(line(start), Fault::new(message)));
        }
        for (i, (offset, entry)) in entries.iter().enumerate() {
            let row = (columns.as_ref()).map_or_else(|| program::row(entry), |c| c.read(entry));
            let given = labels.as_ref().map(|all| all[i].clone());
            let row = row.map(|(label, curve)| (given.or(label).filter(|l| !l.is_empty()), curve));
            rows.push(Row::new(line(*offset), row)?);
        }
    }
    refuse_strays(read, text.len())?;
    Ok(Some(rows))
}
