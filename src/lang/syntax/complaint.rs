//! Says in plain words why the grammar refused a text, and what to write instead.

use pest::error::{Error, ErrorVariant, InputLocation};

use super::clean::Clean;
use super::grammar::{KEYWORDS, Rule, too_deep};
use super::tokens::tokens;
use crate::lang::{Cause, Fault};

/// What people bring from other languages. Longer forms come first.
const HABITS: &[(&str, &str)] = &[
    (":=", "assign with `=`"),
    ("&&", "write `and`"),
    ("||", "write `or`"),
    (
        "//",
        "a comment starts with `#`, and the integer quotient is div(a, b)",
    ),
    ("/*", "a comment starts with `#`"),
    ("\\\\", "a comment starts with `#`"),
    ("<>", "write `!=`"),
    ("=>", "a function is written `a -> a + 1`"),
    ("...", "a range is written `1..10`"),
    ("\\", "the integer quotient is div(a, b)"),
    ("!", "write `not a`, `a != b` or factorial(n)"),
    ("=", "compare with `==`"),
    (
        ":",
        "a body goes in braces, as in `if n > 0 { ... }`, and a slice is `L[2..5]`",
    ),
    ("|", "write abs(a), or `b % a == 0` for divisibility"),
    ("$", "leave out the dollar signs of LaTeX"),
    ("~", "write transpose(M)"),
    (
        "?",
        "`?name` works at the prompt; in a script, write help(\"name\")",
    ),
];

pub fn explain(error: &Error<Rule>, clean: &Clean) -> Fault {
    let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
    let ErrorVariant::ParsingError { positives, .. } = &error.variant else {
        return too_deep().at(clean.span(at, at));
    };
    let (before, rest) = clean.text.split_at(at);
    let before = before.trim_end();
    let wanted = if positives.contains(&Rule::infix) {
        ""
    } else if positives
        .iter()
        .any(|rule| matches!(rule, Rule::prefix | Rule::expression))
    {
        ": a value should come here"
    } else if positives.contains(&Rule::parameters) {
        ": the parameters should come here, in brackets"
    } else if positives.contains(&Rule::string) {
        ": a string should come here"
    } else if positives
        .iter()
        .any(|rule| matches!(rule, Rule::name | Rule::pattern))
    {
        ": a name should come here"
    } else {
        ""
    };
    if rest.trim().is_empty() {
        let last = before.char_indices().last().map_or(0, |(i, _)| i);
        let fault = Fault::because(
            Cause::Unfinished,
            format!("the input ends too soon{wanted}"),
        );
        return fault.at(clean.span(last, before.len()));
    }
    let first = rest.chars().next().unwrap_or(' ');
    let token = tokens(rest).next().map_or(rest, |token| token.text);
    let found = match first {
        '\n' => "end of line".to_owned(),
        '"' => "string".to_owned(),
        _ if first.is_ascii_graphic() || first.is_alphanumeric() => {
            format!("`{}`", token.chars().take(40).collect::<String>())
        }
        _ => format!("character U+{:04X}", u32::from(first)),
    };
    let fault =
        Fault::new(format!("unexpected {found}{wanted}")).at(clean.span(at, at + token.len()));
    match advice(before, token, rest) {
        Some(help) => fault.help(help),
        None => fault,
    }
}

fn advice(before: &str, token: &str, rest: &str) -> Option<String> {
    // The grammar may have taken the first half of `//` as an operator.
    let straddling: String = before
        .chars()
        .last()
        .into_iter()
        .chain(rest.chars().take(1))
        .collect();
    let habit = HABITS
        .iter()
        .find(|(form, _)| rest.starts_with(form) || straddling == *form);
    let statement = before
        .rsplit(['\n', ';'])
        .next()
        .unwrap_or(before)
        .trim_start();
    if let Some(form) = statement_form(statement) {
        Some(format!("the form is `{form}`"))
    } else if let Some((_, help)) = habit {
        Some((*help).to_owned())
    } else if KEYWORDS.contains(&token) {
        Some(format!("`{token}` is a keyword"))
    } else if token.starts_with(|c: char| c.is_ascii_digit()) {
        Some("an operator or a comma is missing; a number has no spaces in it".to_owned())
    } else {
        None
    }
}

/// How to write the kind of statement whose head is unfinished in `statement`.
fn statement_form(statement: &str) -> Option<&'static str> {
    let keyword = statement
        .split(|c: char| !c.is_alphanumeric() && c != '_')
        .next()?;
    match keyword {
        "try" if !statement.contains("catch") => Some("try { ... } catch e { ... }"),
        "print" if !statement.contains('(') => Some("print(a, b)"),
        _ if statement.contains('{') || statement.contains(") =") => None,
        "for" => Some("for k in 1..10 { ... }"),
        "fn" | "def" | "function" => Some("fn f(a, b) = ...` or `fn f(a, b) { ... }"),
        "import" => Some("import \"file.gsx\""),
        _ => None,
    }
}
