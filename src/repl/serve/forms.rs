//! The forms in which a result is sent: text, LaTeX, SVG and data.

use std::time::Duration;

use serde_json::{Value as Json, json};

use super::data::Codec;
use super::request::Request;
use crate::control;
use crate::lang::{Deadline, Echo, Fault, Format, Outcome, Style, Value, layout};
use crate::repl::shorten::shorten;
use crate::values::Picture;

/// LaTeX may need work that the text does not, such as the ring of a torsor. It is a nicety.
const TYPESETTING: Duration = Duration::from_secs(1);

#[derive(Clone, Copy)]
pub enum Form {
    Text,
    Latex,
    Svg,
    Data,
}

impl Form {
    const ALL: [Self; 4] = [Self::Text, Self::Latex, Self::Svg, Self::Data];

    fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Latex => "latex",
            Self::Svg => "svg",
            Self::Data => "data",
        }
    }

    /// Those that a request names, or else all.
    pub fn wanted(request: Request) -> Outcome<Vec<Self>> {
        let named = |name: &Json| {
            let form = Self::ALL.into_iter().find(|form| name == form.name());
            form.ok_or_else(|| Fault::new(format!("there is no form {name}")))
        };
        match request.list("forms")? {
            [] => Ok(Self::ALL.to_vec()),
            names => names.iter().map(named).collect(),
        }
    }
}

pub fn describe(echo: Echo, forms: &[Form], codec: &Codec) -> Outcome<Json> {
    let (note, value) = (echo.note()?, &echo.value.unwrap_or_default());
    let mut result = json!({"type": value.type_name(), "note": note});
    for form in forms {
        result[form.name()] = match form {
            Form::Text => value.show(Style::default())?.into(),
            Form::Latex => latex(value)?.into(),
            Form::Svg => svg(value)?.into(),
            Form::Data => codec.encode(value)?,
        };
    }
    Ok(result)
}

/// As a terminal shows it: a long value is cut, and then has no LaTeX.
pub fn at_the_prompt(value: &Value, note: Option<String>) -> Outcome<Json> {
    let (text, is_whole) = shorten(value, Style::default(), layout::COLUMNS)?;
    let latex = if is_whole { latex(value)? } else { None };
    let (kind, svg) = (value.type_name(), svg(value)?);
    Ok(json!({"type": kind, "note": note, "text": text, "latex": latex, "svg": svg}))
}

fn svg(value: &Value) -> Outcome<Option<String>> {
    value.downcast().map(Picture::to_svg).transpose()
}

fn latex(value: &Value) -> Outcome<Option<String>> {
    let typeset = || {
        let _deadline = Deadline::after(TYPESETTING)?;
        let render = || value.render(Format::Latex);
        is_formula(value)?.then(render).transpose()
    };
    typeset().or_else(|_| Ok(control::check().map(|()| None)?))
}

/// Whether the LaTeX is mathematics throughout. Quoted text is not: a browser's typesetter
/// does not read TeX's escapes in it.
fn is_formula(value: &Value) -> Outcome<bool> {
    control::check()?;
    match value {
        Value::Number(_) | Value::Polynomial(_) => Ok(true),
        Value::Object(object) => Ok(object.render(Format::Latex)?.is_some()),
        Value::List(list) => list
            .iter()
            .try_fold(true, |all, entry| Ok(all && is_formula(entry)?)),
        _ => Ok(false),
    }
}
