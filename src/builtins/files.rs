//! Files, and values in the languages of other systems.

use std::path::Path;

use super::strings::{join, strings};
use crate::lang::{Builtin, Call, Format, Outcome, Style, Subject, Value};
use crate::text;

pub const SUBJECT: Subject = Subject {
    title: "Files and other systems",
    builtins: &[
        Builtin {
            signatures: &["latex(v: Any)"],
            definition: "The value in LaTeX, for math mode. A list of equally long lists is set as a matrix.",
            example: &[("latex(x^10 - x/2)", "x^{10} - \\frac{1}{2} x")],
            run: |call| render(call, Format::Latex),
        },
        Builtin {
            signatures: &["to_gp(v: Any)"],
            definition: "The value as an expression of PARI/GP. A list is a vector, also when its entries are lists.",
            example: &[("to_gp([x^2 + 1, true])", "[x^2 + 1, 1]")],
            run: |call| render(call, Format::Gp),
        },
        Builtin {
            signatures: &["to_json(v: Any)"],
            definition: "The value as one line of JSON. A record is an object and an integer is a number. Fractions and polynomials are strings.",
            example: &[(
                "to_json({label: \"37a1\", j: 110592/37, ranks: [1, 1]})",
                "{\"label\": \"37a1\", \"j\": \"110592/37\", \"ranks\": [1, 1]}",
            )],
            run: |call| render(call, Format::Json),
        },
        Builtin {
            signatures: &["source(v: Any)"],
            definition: "An expression of gsx that rebuilds the value.",
            example: &[("source([\"a\", var(\"t\")^2])", "[\"a\", var(\"t\")^2]")],
            run: |call| render(call, Format::Source),
        },
        Builtin {
            signatures: &["read_lines(path: String)", "read_lines()"],
            definition: "The lines of a text file, or of standard input, as strings without their line ends.",
            example: &[(
                "write_file(\"curves.txt\", [\"11a1\", \"37a1\"]); read_lines(\"curves.txt\")",
                "[\"11a1\", \"37a1\"]",
            )],
            run: |call| {
                let text = match call.optional::<String>(0)? {
                    Some(path) => {
                        text::read(Path::new(&path)).map_err(|error| call.blame(0, error))?
                    }
                    None => text::read_input()?,
                };
                strings(text.lines())
            },
        },
        Builtin {
            signatures: &["write_file(path: String, v: Any, overwrite: Boolean = false)"],
            definition: "Writes a value to a file, or each entry of a list on a line of its own. The file is written whole or not at all. One that exists is replaced only with `overwrite = true`.",
            example: &[(
                "write_file(\"f.tex\", latex(x^2)); read_lines(\"f.tex\")",
                "[\"x^{2}\"]",
            )],
            run: write_file,
        },
        Builtin {
            signatures: &["append_line(path: String, v: Any)"],
            definition: "Adds a value as one line to the end of a file, which is made if need be. Several processes may add to one file. With `to_json`, this writes JSON lines.",
            example: &[
                (
                    "for p in [2, 3] { append_line(\"out.jsonl\", to_json({p: p})) }",
                    "",
                ),
                (
                    "[parse(line).p for line in read_lines(\"out.jsonl\")]",
                    "[2, 3]",
                ),
            ],
            run: |call| {
                let (path, line) = (
                    call.get::<String>(0)?,
                    call.value(1)?.show(Style::default())?,
                );
                text::append_line(Path::new(&path), &line).map_err(|error| call.blame(0, error))?;
                Ok(Value::Nothing)
            },
        },
    ],
};

fn render(call: &Call, format: Format) -> Outcome<Value> {
    Ok(call.value(0)?.render(format)?.into())
}

fn write_file(call: &Call) -> Outcome<Value> {
    let lines = match call.value(1)? {
        Value::List(list) => &list[..],
        value => std::slice::from_ref(value),
    };
    let text =
        join(lines.iter(), "\n", Style::default())? + if lines.is_empty() { "" } else { "\n" };
    write_text(call, 0, &text)
}

/// Writes to the file that an argument names, and obeys the call's `overwrite`.
pub fn write_text(call: &Call, position: usize, text: &str) -> Outcome<Value> {
    let path = call.get::<String>(position)?;
    let (path, overwrite) = (Path::new(&path), call.named("overwrite")?.unwrap_or(false));
    text::write(path, text, overwrite).map_err(|error| match call.blame(position, error) {
        fault if !overwrite && text::from_home(path).is_file() => {
            fault.help("to replace it, add `overwrite = true`")
        }
        fault => fault,
    })?;
    Ok(Value::Nothing)
}
