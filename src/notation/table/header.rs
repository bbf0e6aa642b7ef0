//! The header of a table of curves, and the rows under it.

use std::io::Cursor;

use csv::{Position, ReaderBuilder, StringRecord};
use rug::Rational;

use super::cell;
use super::write::COMMENTS;
use crate::lang::{Fault, Outcome};

/// Names of columns, best first, without case, spaces and signs.
pub const LISTS: &[&str] = &[
    "ainvs",
    "ainvariants",
    "ainv",
    "a1a2a3a4a6",
    "weierstrasscoefficients",
    "coefficients",
    "coeffs",
    "weierstrass",
    "invariants",
    "equation",
    "model",
    "curve",
];
pub const LABELS: &[&str] = &[
    "label",
    "cremonalabel",
    "clabel",
    "cremona",
    "lmfdblabel",
    "curvelabel",
    "name",
    "curve",
    "id",
];
const CREMONA: [&[&str]; 3] = [
    &["conductor", "n"],
    &["class", "iso", "isogenyclass"],
    &["number", "num", "no"],
];

enum Curve {
    List(usize),
    Columns(Vec<usize>),
}

pub struct Header {
    delimiter: u8,
    names: Vec<String>,
    curve: Curve,
    label: Option<usize>,
    cremona: Option<Vec<usize>>,
}

pub fn folded(name: &str) -> String {
    let plain = |c: char| match c {
        '₀'..='₉' => char::from_digit(c as u32 - '₀' as u32, 10),
        _ => Some(c.to_ascii_lowercase()).filter(|c| c.is_alphanumeric()),
    };
    cell::label(name).chars().filter_map(plain).collect()
}

/// The column with the best of the known names.
pub fn column(names: &[String], known: &[&str]) -> Option<usize> {
    let position = |known: &&str| names.iter().position(|name| name == known);
    known.iter().find_map(position)
}

pub fn no_curve() -> Fault {
    Fault::new("none of these columns holds the a-invariants")
        .help("in the LMFDB, show the column of Weierstrass coefficients before you download")
}

fn reader(text: &str, delimiter: u8) -> csv::Reader<Cursor<&str>> {
    let mut builder = ReaderBuilder::new();
    builder
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true);
    builder.from_reader(Cursor::new(text))
}

/// The cells of a record. A list that stands without quotes is put together again.
fn cells(record: &StringRecord, delimiter: u8) -> Vec<String> {
    let fields = record.iter();
    let fields: Vec<_> = fields
        .filter(|field| delimiter != b' ' || !field.is_empty())
        .collect();
    let (mut cells, mut rest) = (Vec::new(), &fields[..]);
    let mut is_balanced = true;
    while let Some(first) = rest.first() {
        let list = cell::bare(first).strip_prefix(cell::OPENING);
        let mut length = 1;
        if is_balanced && list.is_some_and(|inside| !inside.starts_with(char::is_alphabetic)) {
            let mut depth = 0;
            let last = rest.iter().position(|field| {
                let [opened, closed] =
                    [cell::OPENING, cell::CLOSING].map(|signs| field.matches(signs).count());
                depth = (depth + opened).saturating_sub(closed);
                depth == 0
            });
            // A bracket that nothing closes belongs to a label or a note.
            is_balanced = last.is_some();
            length += last.unwrap_or(0);
        }
        cells.push(rest[..length].join(&char::from(delimiter).to_string()));
        rest = &rest[length..];
    }
    cells
}

impl Header {
    /// The line as a header, if it names the columns of a curve.
    pub fn read(line: &str) -> Option<Self> {
        let readings = b" ,|;\t"
            .iter()
            .filter_map(|&delimiter| Self::with(line, delimiter));
        readings.max_by_key(|header| (header.delimiter != b' ', header.names.len()))
    }

    fn with(line: &str, delimiter: u8) -> Option<Self> {
        let record = reader(line, delimiter).records().next()?.ok()?;
        let names: Vec<String> = cells(&record, delimiter)
            .iter()
            .map(|name| folded(name))
            .collect();
        let is_split = names.len() > 1 || !line.contains([',', ';', '\t', '|']);
        // Names may hold spaces, so spaces do not tell in which column a list stands.
        Self::named(names, delimiter).filter(|header| {
            matches!(header.curve, Curve::Columns(_)) || delimiter != b' ' && is_split
        })
    }

    /// The LMFDB's plain text names its columns in a comment, and parts the cells by tabs.
    pub fn from_legend(legend: &str) -> Outcome<Self> {
        let name = |name| folded(name).replace("weierstrassequation", "ainvs");
        Self::named(legend.split(',').map(name).collect(), b'\t').ok_or_else(no_curve)
    }

    fn named(names: Vec<String>, delimiter: u8) -> Option<Self> {
        let find = |known: &[&str]| column(&names, known);
        let each = |wanted: &[&str]| {
            wanted
                .iter()
                .map(|&name| find(&[name]))
                .collect::<Option<Vec<_>>>()
        };
        let is_short = find(&["a1", "a2", "a3"]).is_none();
        let columns =
            each(&["a1", "a2", "a3", "a4", "a6"]).or(each(&["a4", "a6"]).filter(|_| is_short));
        let curve = match columns {
            Some(columns) => Curve::Columns(columns),
            None => Curve::List(find(LISTS)?),
        };
        let is_free = |&i: &usize| !matches!(curve, Curve::List(j) if i == j);
        let label = LABELS
            .iter()
            .filter_map(|&name| find(&[name]))
            .find(is_free);
        Some(Self {
            label: label.or_else(|| names.iter().position(|name| name.contains("label"))),
            cremona: CREMONA.iter().map(|known| find(known)).collect(),
            delimiter,
            names,
            curve,
        })
    }

    /// Calls `visit` with the offset of each record of the text, its own text, and its cells.
    pub fn for_each_record(
        &self,
        text: &str,
        mut visit: impl FnMut(usize, &str, &[String]) -> Outcome<()>,
    ) -> Outcome<()> {
        let (mut reader, mut record) = (reader(text, self.delimiter), StringRecord::new());
        let mut start = 0;
        let failure = |error: csv::Error| Fault::new(error.to_string());
        while reader.read_record(&mut record).map_err(failure)? {
            let end = reader.position().byte() as usize;
            let own = text
                .get(start..end)
                .unwrap_or_default()
                .trim_start_matches('\n');
            // A comment ends with its line, whatever quotes it holds.
            if let Some((first, rest)) = own.split_once('\n')
                && COMMENTS
                    .iter()
                    .any(|sign| first.trim_start().starts_with(sign))
                && !rest.is_empty()
            {
                start = end - rest.len();
                let mut next = Position::new();
                next.set_byte(start as u64);
                reader.seek(next).map_err(failure)?;
                continue;
            }
            visit(end - own.len(), own, &cells(&record, self.delimiter))?;
            start = end;
        }
        Ok(())
    }

    /// Whether the cells are this header again, as in files that were joined.
    pub fn is_repeated(&self, cells: &[String]) -> bool {
        cells
            .iter()
            .map(|name| folded(name))
            .eq(self.names.iter().cloned())
    }

    /// The label of a row, if it has one, and its a-invariants.
    pub fn row(&self, cells: &[String]) -> Outcome<(Option<String>, Vec<Rational>)> {
        let at = |i: usize| cells.get(i).map_or("", String::as_str);
        let invariants = match &self.curve {
            Curve::List(i) => cell::list(at(*i))?,
            Curve::Columns(_)
                if cells
                    .iter()
                    .skip(self.names.len())
                    .any(|c| !c.trim().is_empty()) =>
            {
                let (found, wanted) = (cells.len(), self.names.len());
                return Err(Fault::new(format!(
                    "this row has {found} cells, and the header has {wanted}"
                )));
            }
            Curve::Columns(columns) => {
                cell::invariants(&columns.iter().map(|&i| at(i)).collect::<Vec<_>>())?
            }
        };
        let cremona = || {
            let words: Vec<&str> = self
                .cremona
                .as_ref()?
                .iter()
                .map(|&i| cell::bare(at(i)))
                .collect();
            cell::cremona_label(&words)
        };
        let evident = || {
            cells
                .iter()
                .map(|c| cell::label(c))
                .find(|c| cell::is_label(c))
        };
        let label = self
            .label
            .map(|i| cell::label(at(i)))
            .filter(|label| !label.is_empty());
        Ok((label.or_else(cremona).or_else(evident), invariants))
    }
}
