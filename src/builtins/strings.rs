//! Strings.

use rug::Rational;

use crate::lang::{Builtin, Call, List, Outcome, Style, Subject, Value, check_length, check_text};

pub const SUBJECT: Subject = Subject {
    title: "Strings",
    builtins: &[
        Builtin {
            signatures: &["str(...)"],
            definition: "The printed forms of the arguments in ASCII, joined into one string.",
            example: &[("str(\"p = \", 7)", "p = 7")],
            run: |call| Ok(join(call.values(), "", Style::default())?.into()),
        },
        Builtin {
            signatures: &["join(L: List, separator: String)"],
            definition: "The printed forms of the entries of a list, with the separator between them.",
            example: &[("join([2, 3, 5], \" * \")", "2 * 3 * 5")],
            run: |call| {
                Ok(join(
                    call.get::<List>(0)?.iter(),
                    &call.get::<String>(1)?,
                    Style::default(),
                )?
                .into())
            },
        },
        Builtin {
            signatures: &["split(s: String)", "split(s: String, separator: String)"],
            definition: "The words of a string, or its parts between the separators. An empty separator gives the characters.",
            example: &[("split(\"37a1  0 1\")", "[\"37a1\", \"0\", \"1\"]")],
            run: |call| {
                let text: String = call.get(0)?;
                match call.optional::<String>(1)?.as_deref() {
                    None => strings(text.split_whitespace()),
                    Some("") => strings(text.split_inclusive(|_| true)),
                    Some(separator) => strings(text.split(separator)),
                }
            },
        },
        Builtin {
            signatures: &["trim(s: String)"],
            definition: "The string without the white space at its ends.",
            example: &[("[trim(\"  37a1 \")]", "[\"37a1\"]")],
            run: |call| Ok(call.get::<String>(0)?.trim().into()),
        },
        Builtin {
            signatures: &["starts_with(s: String, prefix: String)"],
            definition: "Whether the string begins with the prefix. For a part anywhere, write `part in s`.",
            example: &[("starts_with(\"37a1\", \"37\")", "true")],
            run: |call| {
                Ok(call
                    .get::<String>(0)?
                    .starts_with(&call.get::<String>(1)?)
                    .into())
            },
        },
        Builtin {
            signatures: &["parse(s: String)"],
            definition: "The number, polynomial, string, list or record that a string spells. It is read as data: no function is called, and no variable is read. Any JSON will do, and a decimal in it becomes the fraction that it spells.",
            example: &[("parse(\"[0, -1/4, x^2 + 1]\")[2]", "-1/4")],
            run: |call| {
                crate::lang::parse_data(&call.get::<String>(0)?)
                    .map_err(|fault| call.blame(0, fault))
            },
        },
        Builtin {
            signatures: &["decimal(a: Rational, places: Natural)"],
            definition: "A rational number in decimal notation, rounded to that many places, as a string.",
            example: &[("decimal(-2/3, 4)", "-0.6667")],
            run: decimal,
        },
    ],
};

pub fn join<'a>(
    values: impl Iterator<Item = &'a Value> + Clone,
    separator: &str,
    style: Style,
) -> Outcome<String> {
    let mut least = 0;
    for value in values.clone() {
        least += value.least_text();
        check_text(least)?;
        least += separator.len();
    }
    let mut text = String::new();
    for (i, value) in values.enumerate() {
        text += if i > 0 { separator } else { "" };
        text += &value.show(style)?;
        check_text(text.len())?;
    }
    Ok(text)
}

pub fn strings<'a>(parts: impl Iterator<Item = &'a str> + Clone) -> Outcome<Value> {
    check_length(parts.clone().count())?;
    Ok(parts.collect())
}

fn decimal(call: &Call) -> Outcome<Value> {
    let (a, places): (Rational, usize) = (call.get(0)?, call.get(1)?);
    let scale = crate::lang::ops::binary(crate::lang::Operator::Power, 10.into(), &places.into())?;
    let rounded = (a * scale.as_rational().unwrap_or(Rational::ONE)).round();
    let digits = rounded.numer().as_abs().to_string();
    let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    let (whole, fraction) = digits.split_at(digits.len() - places);
    let (sign, point) = (
        if rounded < 0 { "-" } else { "" },
        if places > 0 { "." } else { "" },
    );
    Ok(format!("{sign}{whole}{point}{fraction}").into())
}
