//! What could come next on a line: completions, and the signature as a hint.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::commands::COMMANDS;
use crate::lang::syntax::{KEYWORDS, Kind, tokens};
use crate::lang::{Interpreter, Value, named_signs};

/// The name of the innermost call that is still open at the end of the text.
pub fn open_call(text: &str) -> Option<Cow<'_, str>> {
    let (mut open, mut word) = (Vec::new(), None);
    for token in tokens(text) {
        match token.kind {
            Kind::Open => open.push(word.take().filter(|_| token.text == "(")),
            Kind::Close => drop(open.pop()),
            _ => {}
        }
        word = (token.kind == Kind::Word).then_some(token.plain);
    }
    open.into_iter().flatten().next_back()
}

/// Where the word at the end of the text starts, and the ways to finish it.
pub fn complete(interpreter: &Interpreter, before: &str) -> (usize, Vec<String>) {
    if before
        .rsplit('\n')
        .next()
        .is_some_and(|line| line.trim().is_empty())
    {
        // At the start of a line, Tab indents.
        return (before.len(), vec!["  ".to_owned()]);
    }
    if before.starts_with(':') && !before.contains(' ') {
        let names = COMMANDS.iter().map(|command| command.name);
        return (
            0,
            names
                .filter(|name| name.starts_with(before))
                .map(String::from)
                .collect(),
        );
    }
    if let Some((start, stem)) = before.rsplit_once('\\')
        && !stem.is_empty()
        && stem.chars().all(|c| c.is_ascii_alphabetic())
    {
        return (start.len(), signs(stem));
    }
    let (start, stem) = match tokens(before).last() {
        Some(token) if token.kind == Kind::Word => (token.start, token.text),
        _ => (before.len(), ""),
    };
    let mut words: BTreeSet<String> = BTreeSet::new();
    if let Some(callee) = open_call(before).filter(|_| before[..start].trim_end().ends_with(',')) {
        let named = named_arguments(interpreter, &callee);
        words.extend(named.iter().map(|name| format!("{name} = ")));
    }
    if !stem.is_empty() {
        words.extend(
            interpreter
                .library()
                .names()
                .chain(KEYWORDS.iter().copied())
                .map(String::from),
        );
        words.extend(
            interpreter
                .variable_names()
                .iter()
                .map(|name| name.to_string()),
        );
    }
    let (exact, others): (Vec<_>, Vec<_>) =
        words.into_iter().partition(|word| word.starts_with(stem));
    if !exact.is_empty() {
        return (start, exact);
    }
    let stem = stem.to_lowercase();
    (
        start,
        others
            .into_iter()
            .filter(|word| word.to_lowercase().starts_with(&stem))
            .collect(),
    )
}

/// The sign with this name in LaTeX, or else the names that start so, as `\mu` gives μ.
fn signs(stem: &str) -> Vec<String> {
    let known = Vec::from_iter(named_signs().filter(|(name, _)| name.starts_with(stem)));
    match (known.iter().find(|(name, _)| *name == stem), &known[..]) {
        (Some((_, sign)), _) | (_, [(_, sign)]) => vec![sign.to_string()],
        _ => known.iter().map(|(name, _)| format!("\\{name}")).collect(),
    }
}

fn named_arguments(interpreter: &Interpreter, callee: &str) -> Vec<String> {
    match interpreter.variable(callee) {
        Some(Value::Function(closure)) => closure
            .parameter_names()
            .into_iter()
            .map(String::from)
            .collect(),
        Some(_) => Vec::new(),
        None => {
            let signatures = interpreter.library().signatures(callee);
            signatures
                .iter()
                .flat_map(|signature| signature.named())
                .map(String::from)
                .collect()
        }
    }
}

/// The ways to call the function being typed, or the purpose of the command.
pub fn hint(interpreter: &Interpreter, line: &str) -> Option<String> {
    if let Some(command) = COMMANDS
        .iter()
        .find(|command| command.name == line.trim_end())
    {
        return Some(format!("{}: {}", command.usage(), command.purpose));
    }
    let last = tokens(line)
        .last()
        .filter(|token| token.kind == Kind::Word && token.text.len() > 1);
    let usage = |name: &str| match interpreter.variable(name) {
        Some(Value::Function(closure)) => {
            Some(format!("{name}({})", closure.parameter_names().join(", ")))
        }
        Some(_) => None,
        None => {
            let signatures = interpreter.library().signatures(name);
            let calls = signatures.iter().filter(|signature| !signature.is_constant);
            let texts: indexmap::IndexSet<String> =
                calls.map(|signature| signature.untyped()).collect();
            Some(Vec::from_iter(texts).join("  ")).filter(|text| !text.is_empty())
        }
    };
    last.and_then(|word| usage(&word.plain))
        .or_else(|| usage(&open_call(line)?))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lang::{Source, Style};

    fn session() -> Interpreter {
        let output = Box::new(std::io::sink());
        let interpreter = Interpreter::new(
            crate::builtins::library(),
            output,
            Style::default(),
            Vec::new(),
        );
        let code = Source::new("test", "zebra = 1; fn zest(a, width = 2) = a");
        interpreter.run(&code, &mut |_| Ok(())).unwrap();
        interpreter
    }

    #[test]
    fn completes_builtins_variables_named_arguments_and_commands() {
        let session = session();
        let words = |line| complete(&session, line).1;
        assert_eq!(
            complete(&session, "1 + factori"),
            (4, vec!["factorial".to_owned()])
        );
        assert_eq!(words("FACTORI"), ["factorial"]);
        assert_eq!(words("zeb"), ["zebra"]);
        assert_eq!(words("sort([1, 2], "), ["key = "]);
        assert_eq!(words("zest(1, wid"), ["width = "]);
        assert_eq!(words("range(1, 9, ste"), ["step = "]);
        assert_eq!(words(":lo"), [":load"]);
        assert_eq!(complete(&session, "1 + \\mu"), (4, vec!["μ".to_owned()]));
        assert_eq!(
            [words("\\zet"), words("\\Z"), words("\\in")],
            [["ζ"], ["ℤ"], ["∈"]]
        );
        assert_eq!(words("\\t"), ["\\theta", "\\tau", "\\times", "\\to"]);
    }

    #[test]
    fn hints_at_the_innermost_open_call() {
        let session = session();
        assert_eq!(hint(&session, "print(xgcd(abs(1), ").unwrap(), "xgcd(a, b)");
        assert_eq!(hint(&session, "zest([1, ").unwrap(), "zest(a, width)");
        assert_eq!(hint(&session, "xgcd(1, 2)"), None);
        // The hints read a line as the parser does.
        assert_eq!(hint(&session, "xgcd(')', “(”, ").unwrap(), "xgcd(a, b)");
        assert!(hint(&session, "μ(").unwrap().starts_with("mu("));
    }
}
