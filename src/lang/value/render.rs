//! Values as text: for people, and for LaTeX, GP, JSON and gsx itself.

use std::fmt::Write;

use rug::Rational;

use super::Record;
use super::gp::{FieldVariable, gp_variable};
use super::latex::{latex_text, latex_variable, matrix_ends};
use super::ops::binary;
use crate::control;
use crate::lang::bounds::bits;
use crate::lang::{
    Fault, Format, Monomial, Operator, Outcome, Polynomial, Style, Value, check_text,
};
use crate::limits::TEXT_BYTES;
use crate::text::printable;

impl Value {
    /// The value as `print` writes it: a string is in quotes only inside a list or a record.
    pub fn show(&self, style: Style) -> Outcome<String> {
        check_text(self.least_text())?;
        let text = self.show_start(style, TEXT_BYTES)?;
        check_text(text.len())?;
        Ok(text)
    }

    /// A lower bound on the bytes of the value in any form. It is quick, and decimals are not.
    pub fn least_text(&self) -> usize {
        fn total<'a>(parts: impl Iterator<Item = &'a Value>) -> usize {
            let mut bytes = 0;
            for part in parts {
                bytes += part.least_text() + 2;
                if bytes > TEXT_BYTES {
                    break;
                }
            }
            bytes
        }
        match self {
            Self::Number(n) => bits(n) * 3 / 10,
            Self::Text(text) => text.len(),
            Self::List(list) => total(list.iter()),
            Self::Record(record) => total(record.fields().values()),
            Self::Polynomial(f) => total(f.terms().map(|(_, c)| c)),
            _ => 0,
        }
    }

    /// As `show`, but may stop anywhere after `bytes` bytes.
    pub fn show_start(&self, style: Style, bytes: usize) -> Outcome<String> {
        match self {
            Self::Text(text) if style.terminal => Ok(printable(text)),
            Self::Text(text) => Ok(text.to_string()),
            _ => Writer::write(self, None, style, bytes),
        }
    }

    pub fn render(&self, format: Format) -> Outcome<String> {
        check_text(self.least_text())?;
        let text = Writer::write(self, Some(format), Style::default(), TEXT_BYTES)?;
        check_text(text.len())?;
        Ok(text)
    }

    /// A few words' worth of the value, for a message.
    pub fn brief(&self) -> String {
        self.brief_in(Style::default())
    }

    pub fn brief_in(&self, style: Style) -> String {
        const WIDTH: usize = 50;
        if let Some(n) = self.as_rational().filter(|n| bits(n) > 10_000) {
            return format!("<{} bits>", bits(n));
        }
        let text = Writer::write(self, None, style, 4 * WIDTH).unwrap_or_default();
        let start: String = text
            .chars()
            .take_while(|&c| c != '\n')
            .take(WIDTH)
            .collect();
        if start.len() < text.len() {
            start + "..."
        } else {
            start
        }
    }

    /// The type and a glimpse of the value: "a list ([1, 2])".
    pub fn describe(&self) -> String {
        match self {
            _ if matches!(self, Self::Nothing) || self.brief() == self.kind() => {
                self.kind().to_owned()
            }
            _ => format!("{} ({})", self.kind(), self.brief()),
        }
    }
}

struct Writer {
    text: String,
    /// `None` is for people.
    format: Option<Format>,
    style: Style,
    budget: usize,
    /// For GP: the variable of ring elements, where it cannot be x.
    field: Option<FieldVariable>,
}

impl Writer {
    fn write(
        value: &Value,
        format: Option<Format>,
        style: Style,
        budget: usize,
    ) -> Outcome<String> {
        let mut writer = Self {
            text: String::new(),
            format,
            style,
            budget,
            field: match format {
                Some(Format::Gp) => FieldVariable::of(value)?,
                _ => None,
            },
        };
        writer.value(value)?;
        match writer.field {
            Some(field) => field.bind(writer.text),
            None => Ok(writer.text),
        }
    }

    /// A part of the value, written by itself.
    fn part(&self, value: &Value) -> Outcome<String> {
        let mut writer = Self {
            text: String::new(),
            field: self.field.clone(),
            ..*self
        };
        writer.value(value)?;
        Ok(writer.text)
    }

    fn is_full(&self) -> bool {
        self.text.len() > self.budget
    }

    fn value(&mut self, value: &Value) -> Outcome<()> {
        use Format::*;
        control::check()?;
        if let (Value::Object(object), Some(field)) = (value, &self.field)
            && let Some(residue) = object.as_residue()?
        {
            let [a, f] = residue.map(|f| f.in_variable(&field.name));
            self.text += &format!("Mod({a}, {f})");
            return Ok(());
        }
        if let Value::List(list) = value
            && let Some(Value::Object(first)) = list.first()
            && let Some(text) = first.write_list(list, self.format, self.style)?
        {
            self.text += &text;
            return Ok(());
        }
        match (value, self.format) {
            (Value::Object(object), None) => self.text += &object.show(self.style)?,
            (Value::Object(object), Some(format)) => match object.render(format)? {
                Some(text) => self.text += &text,
                None => self.quote(value)?,
            },
            (Value::Nothing, Some(Json)) => self.text += "null",
            (Value::Bool(b), Some(Gp)) => self.text += if *b { "1" } else { "0" },
            (Value::Bool(b), None | Some(Json | Source)) => self.text += &b.to_string(),
            (Value::Number(n), Some(Json)) if !n.is_integer() => self.quote(value)?,
            (Value::Number(n), _) => self.number(n),
            (Value::Text(text), _) => self.string(text),
            (Value::List(rows), Some(Latex)) if is_matrix(rows) => self.latex_matrix(rows)?,
            (Value::List(list), Some(Latex)) if is_column(value, list)? => {
                let (open, close) = ("\\left[\\begin{array}{l} {}", " \\end{array}\\right]");
                self.list(open, list, ", \\\\ {}", close)?
            }
            (Value::List(list), Some(Latex)) => self.list("\\left[", list, ", ", "\\right]")?,
            (Value::List(list), _) => self.list("[", list, ", ", "]")?,
            (Value::Record(record), Some(Gp)) if record.fields().is_empty() => self.text += "Map()",
            // In a script, `{}` is a block.
            (Value::Record(record), Some(Source)) if record.fields().is_empty() => {
                self.text += "parse(\"{}\")"
            }
            (Value::Record(record), _) => self.record(record)?,
            (Value::Polynomial(f), Some(Gp)) => self.polynomial(&over_one_ring(f)?)?,
            (Value::Polynomial(f), None | Some(Latex | Source)) => self.polynomial(f)?,
            (Value::Nothing, None | Some(Source)) => self.text += "nothing",
            (Value::Builtin(name), None | Some(Source)) => self.text += name,
            (Value::Function(closure), None) => self.text += &closure.heading(),
            (Value::Function(closure), Some(Source)) => self.text += &closure.source_text()?,
            _ => self.quote(value)?,
        }
        Ok(())
    }

    /// Falls back on the printed form as a string, where the reader will not compute with it.
    fn quote(&mut self, value: &Value) -> Outcome<()> {
        let language = match self.format {
            Some(Format::Gp) => "GP",
            Some(Format::Source) => "source text",
            _ => {
                self.string(&value.show(Style::default())?);
                return Ok(());
            }
        };
        Err(Fault::new(format!(
            "{} has no form in {language}",
            value.kind()
        )))
    }

    fn number(&mut self, n: &Rational) {
        self.text += &match self.format {
            Some(Format::Latex) if !n.is_integer() => {
                let sign = if *n < 0 { "-" } else { "" };
                format!("{sign}\\frac{{{}}}{{{}}}", *n.numer().as_abs(), n.denom())
            }
            _ => n.to_string(),
        };
    }

    fn string(&mut self, text: &str) {
        if self.format == Some(Format::Latex) {
            self.text += &latex_text(text);
            return;
        }
        self.text.push('"');
        for c in text.chars() {
            match c {
                '"' | '\\' => self.text.extend(['\\', c]),
                '\n' => self.text += "\\n",
                '\t' => self.text += "\\t",
                '\r' if self.format != Some(Format::Gp) => self.text += "\\r",
                _ if c < ' ' && self.format == Some(Format::Json) => {
                    let _ = write!(self.text, "\\u{:04x}", u32::from(c));
                }
                // GP has no escape for these, and would end the line at some of them.
                _ if c < ' ' && self.format == Some(Format::Gp) => self.text.push(' '),
                _ if c.is_control() && self.style.terminal => self.text.push('?'),
                _ => self.text.push(c),
            }
        }
        self.text.push('"');
    }

    fn list(&mut self, open: &str, items: &[Value], separator: &str, close: &str) -> Outcome<()> {
        self.text += open;
        for (i, item) in items.iter().enumerate() {
            if self.is_full() {
                return Ok(());
            }
            self.text += if i > 0 { separator } else { "" };
            self.value(item)?;
        }
        self.text += close;
        Ok(())
    }

    fn latex_matrix(&mut self, rows: &[Value]) -> Outcome<()> {
        let mut close = String::new();
        for (i, row) in rows.iter().enumerate() {
            let Value::List(row) = row else { continue };
            let mut open = " \\\\ ".to_owned();
            if i == 0 {
                [open, close] = matrix_ends(row.len());
            }
            let start = self.text.len() + open.len();
            self.list(&open, row, " & ", "")?;
            // A bracket would be taken for an option of the line break.
            if self.text[start..].starts_with('[') {
                self.text.insert_str(start, "{}");
            }
        }
        self.text += &close;
        Ok(())
    }

    fn record(&mut self, record: &Record) -> Outcome<()> {
        let [open, colon, comma, close] = match self.format {
            Some(Format::Gp) => ["Map(Mat([", ", ", "; ", "]))"],
            Some(Format::Latex) => ["\\left\\{", ": ", ", ", "\\right\\}"],
            _ => ["{", ": ", ", ", "}"],
        };
        self.text += open;
        for (i, (key, value)) in record.fields().iter().enumerate() {
            if self.is_full() {
                return Ok(());
            }
            self.text += if i > 0 { comma } else { "" };
            if matches!(self.format, None | Some(Format::Source))
                && crate::lang::syntax::is_name(key)
            {
                self.text += key;
            } else {
                self.string(key);
            }
            self.text += colon;
            self.value(value)?;
        }
        self.text += close;
        Ok(())
    }

    fn polynomial(&mut self, f: &Polynomial) -> Outcome<()> {
        let times = if self.format == Some(Format::Latex) {
            " "
        } else {
            "*"
        };
        let variables = f.variables();
        for (i, (monomial, coefficient)) in f.terms().enumerate() {
            if self.is_full() {
                return Ok(());
            }
            // The x of a ring is not the polynomial's x, so the ring's is given another name.
            let renamed = match (coefficient, self.format) {
                (Value::Object(object), None | Some(Format::Latex)) => object.as_coefficient()?,
                _ => None,
            };
            let is_class = matches!(&renamed, Some(Value::Polynomial(c))
                if c.variables().iter().any(|name| variables.contains(name)));
            let coefficient = renamed.as_ref().unwrap_or(coefficient);
            let text = self.part(coefficient)?;
            let is_monomial = matches!(coefficient, Value::Polynomial(c) if c.terms().len() == 1);
            let unsigned = text.strip_prefix('-').unwrap_or(&text);
            let is_atom = coefficient.as_rational().is_some()
                || self.field.is_some()
                || !is_class && (is_monomial || !unsigned.contains([' ', '+', '-']))
                || !is_class && renamed.is_some() && monomial.degree() == 0;
            let is_negative = is_atom && unsigned.len() < text.len();
            self.text += match (i, is_negative) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            };
            let mut factors = self.powers(monomial)?;
            if is_class {
                factors.insert(0, format!("[{text}]"));
            } else if !is_atom {
                factors.insert(0, format!("({text})"));
            } else if unsigned != "1" || factors.is_empty() {
                factors.insert(0, unsigned.to_owned());
            }
            self.text += &factors.join(times);
        }
        Ok(())
    }

    fn powers(&self, monomial: &Monomial) -> Outcome<Vec<String>> {
        let power = |name: &str, exponent: usize| {
            let base = match self.format {
                _ if matches!(name, "x" | "y") => name.to_owned(),
                Some(Format::Source) => format!("var(\"{name}\")"),
                Some(Format::Gp) => gp_variable(name)?,
                Some(Format::Latex) => latex_variable(name),
                _ => name.to_owned(),
            };
            Ok(match (exponent, self.format) {
                (1, _) => base,
                (_, Some(Format::Latex)) => format!("{base}^{{{exponent}}}"),
                _ => format!("{base}^{exponent}"),
            })
        };
        monomial
            .powers()
            .iter()
            .map(|(name, exponent)| power(name, *exponent))
            .collect()
    }
}

/// GP would combine coefficients with different moduli modulo their common factor.
fn over_one_ring(f: &Polynomial) -> Outcome<Polynomial> {
    let mut zero = Value::from(0);
    for (_, c) in f.terms().filter(|(_, c)| c.as_rational().is_none()) {
        zero = binary(
            Operator::Add,
            zero,
            &binary(Operator::Multiply, 0.into(), c)?,
        )?;
    }
    f.map_coefficients(|c| match c.as_rational() {
        Some(_) => Ok(c.clone()),
        None => binary(Operator::Add, zero.clone(), c),
    })
}

/// Whether a list of objects is too long for one line.
fn is_column(value: &Value, list: &[Value]) -> Outcome<bool> {
    let is_plain = |entry: &Value| entry.is_scalar() || matches!(entry, Value::Polynomial(_));
    Ok(!list.iter().all(is_plain) && value.is_long_list(crate::lang::layout::COLUMNS)?)
}

/// Rows of equal length, of numbers or ring elements. With polynomials they must make a square, since
/// a pair such as [equations, law] is no matrix.
fn is_matrix(rows: &[Value]) -> bool {
    let Some(Value::List(first)) = rows.first() else {
        return false;
    };
    let is_entry = |entry: &Value| {
        entry.is_scalar() || matches!(entry, Value::Polynomial(_)) && rows.len() == first.len()
    };
    let is_row = |row: &Value| matches!(row, Value::List(row) if row.len() == first.len() && row.iter().all(is_entry));
    !first.is_empty() && rows.iter().all(is_row)
}
