//! A curve of a table, whatever the layout.

use rug::Rational;

use crate::control;
use crate::lang::{Fault, Outcome};

/// What a spreadsheet's last row may be called. Its sums would pass for a-invariants.
const SUMMARIES: [&str; 6] = ["total", "subtotal", "grand total", "sum", "mean", "average"];

#[derive(Debug, PartialEq)]
pub struct Row {
    /// Counted from 1.
    pub line: usize,
    pub label: String,
    pub invariants: Vec<Rational>,
}

impl Row {
    /// A curve with no label is known by its list.
    pub fn new(line: usize, read: Outcome<(Option<String>, Vec<Rational>)>) -> Outcome<Self> {
        control::check()?;
        let (label, invariants) = read.map_err(|fault| on_line(line, fault))?;
        let is_summary =
            |label: &String| SUMMARIES.contains(&label.to_lowercase().trim_end_matches([':', 's']));
        if label.as_ref().is_some_and(is_summary) {
            return Err(Fault::new(format!(
                "line {line}: this row sums up the others, and is no curve"
            )));
        }
        let list = || {
            invariants
                .iter()
                .map(Rational::to_string)
                .collect::<Vec<_>>()
                .join(", ")
        };
        let label = label.unwrap_or_else(|| format!("[{}]", list()));
        Ok(Self {
            line,
            label,
            invariants,
        })
    }
}

/// Every error about a line starts with its number.
pub fn on_line(line: usize, fault: Fault) -> Fault {
    fault.prefixed(&format!("line {line}: "))
}
