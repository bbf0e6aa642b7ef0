//! The syntax of other systems, as it shows in the text that the user wrote.

use super::names::name_advice;
use crate::error::ErrorKind;
use crate::lang::syntax::{Kind, tokens};
use crate::lang::{Cause, Fault, Span};

const COUNTING: &str =
    "`#` starts a comment; write order(A) for the size of a group, and len(L) for that of a list";

const COMPREHENSION: &str = "write [f(p) for p in L if c(p)]";
const LOOP: &str = "write `for k in 1..10 { ... }`, or `for p in primes(100) { ... }`";
const CONDITION: &str = "write `if c { ... } else { ... }`";
const FUNCTION: &str = "write `fn f(a) { ... }`, or `a -> a + 1`";

/// Words and signs that stand in this order in a line, and the advice for them.
const FORMS: &[(&[&str], &str)] = &[
    (&[".", "<", "Polynomial"], VARIABLES),
    (&[".", "<", "[", "]"], VARIABLES),
    (&["<", ">", ":", "=", "PolynomialRing"], VARIABLES),
    (&["[", "|", "<", "-"], COMPREHENSION),
    (&["[", ":", "in"], COMPREHENSION),
    (&["[", ".", ".", "by"], "write [a + step*k for k in 0..n]"),
    (&["for", "do"], LOOP),
    (&["for", "(", "="], LOOP),
    (&["while", "do"], "write `while c { ... }`"),
    (&["if", "then"], CONDITION),
    (&["if", "(", ",", ","], CONDITION),
    (&["elif"], "write `else if`"),
    (&["end"], "a block stands in braces, and needs no `end`"),
    (&["lambda", ":"], FUNCTION),
    (&["func", "<"], FUNCTION),
    (&["=", "function", "("], FUNCTION),
    (
        &["EllipticCurve", "(", "^", "=", "^"],
        "bring all to one side, as in EllipticCurve(y^2 + y - x^3 + x^2)",
    ),
    (&["ideal", "<", "|"], "write ideal(R, [a, b])"),
    (
        &["sub", "<", "|"],
        "write subgroup(A, [a, b]), or Order(R, [a, b]) for a ring",
    ),
    (
        &["quo", "<", "|"],
        "write quotient(A, [a, b]), or Order(f) for Z[x]/(f)",
    ),
    (&["ext", "<", "|"], "write Order(R, f)"),
];

const VARIABLES: &str = "x and y are variables already, and t = var(\"t\") makes another";

/// What the text may start with at the place of the error.
const SIGNS: &[(&str, &str)] = &[
    ("eq ", "write `==`"),
    ("ne ", "write `!=`"),
    ("lt ", "write `<`"),
    ("le ", "write `<=`"),
    ("gt ", "write `>`"),
    ("ge ", "write `>=`"),
    (
        "mod ",
        "write a % n for a residue, and reduction(G, p) for a group scheme",
    ),
    ("div ", "write div(a, b)"),
    ("cat ", "write concat(L, M)"),
    ("notin ", "write `not a in L`"),
    ("&+", "write sum(L)"),
    ("&*", "write prod(L)"),
    ("@@", "write preimage(f, b), or log(A, b)"),
    ("@", "write f(a)"),
];

fn is_letter(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The tokens of a line as they were written, with their offsets. Spaces are left out.
fn words(line: &str) -> Vec<(usize, &str)> {
    let kept = tokens(line).filter(|token| !matches!(token.kind, Kind::Space | Kind::Newline));
    kept.map(|token| (token.start, token.text)).collect()
}

/// The first `#A` that stands where a value should, as in `n = #A` and `print(#A)`.
fn counting(text: &str) -> Option<Span> {
    let mut offset = 0;
    text.split_inclusive('\n').find_map(|line| {
        offset += line.len();
        let before = line.contains('#').then(|| words(line))?;
        let [.., (_, last), (at, comment)] = before[..] else {
            return None;
        };
        let comment = comment.strip_prefix('#')?.trim_end();
        let after = words(
            comment
                .starts_with(|c: char| c.is_alphabetic() || c == '[')
                .then_some(comment)?,
        );
        let is_prose = after
            .get(1)
            .is_some_and(|(_, word)| word.starts_with(is_letter));
        let closes =
            comment.matches([')', ']', '}']).count() > comment.matches(['(', '[', '{']).count();
        let wants_value = [
            "=", "+", "-", "*", "/", "^", "%", "<", ">", ".", "if", "while",
        ]
        .contains(&last);
        let start = offset - line.len() + at;
        let is_count =
            wants_value && (!is_prose || closes) || closes && ["(", "[", "{", ","].contains(&last);
        let is_test = matches!(last, "if" | "while");
        (is_count || is_test).then(|| {
            Span::new(
                start,
                start + 1 + after.first().map_or(0, |(_, word)| word.len()),
            )
        })
    })
}

/// For a script that the grammar takes, although a comment in it looks like a count.
pub fn counting_remark(text: &str) -> Option<&'static str> {
    let alone = text
        .trim()
        .strip_prefix('#')
        .filter(|rest| !rest.contains('\n'));
    let is_value = |rest: &str| match words(rest)[..] {
        [(0, _)] | [(0, _), (_, "("), .., (_, ")")] => rest.starts_with(char::is_alphabetic),
        _ => false,
    };
    (alone.is_some_and(is_value) || counting(text).is_some()).then_some(COUNTING)
}

/// The advice for the line of an error, which is split at its place.
fn advice(before: &str, rest: &str) -> Option<String> {
    let line = [before, rest].concat();
    let words: Vec<&str> = words(&line).into_iter().map(|(_, word)| word).collect();
    let holds = |form: &[&str]| {
        let mut words = words.iter();
        form.iter().all(|&part| {
            words.any(|&word| word == part || part == "Polynomial" && word.starts_with(part))
        })
    };
    let is_inside =
        |open: char, close: char| before.matches(open).count() > before.matches(close).count();
    // After a number, the grammar has taken the word for a factor.
    let word = &before[before.trim_end().trim_end_matches(is_letter).len()..];
    let sign = SIGNS
        .iter()
        .find(|(sign, _)| rest.starts_with(sign) || word == *sign);
    let form = FORMS.iter().find(|(form, _)| holds(form));
    let names_generator =
        |four: &[&str]| matches!(four, [".", "<", _, ">" | ","] | ["<", _, ">", ":"]);
    Some(
        match sign
            .map(|(_, advice)| advice)
            .or(form.map(|(_, advice)| advice))
        {
            Some(advice) => (*advice).to_owned(),
            None if words.windows(4).any(names_generator) => {
                "name the generator afterwards, as in R = MaximalOrder(f); a = gen(R)".to_owned()
            }
            None if rest.starts_with(';') && is_inside('[', ']') => {
                "a matrix is a list of rows: [[1, 2], [3, 4]]".to_owned()
            }
            None if before.ends_with(is_letter)
                && rest
                    .strip_prefix('!')?
                    .starts_with(|c| is_letter(c) || c == '[' || c == '(') =>
            {
                "write R(a) for an element of a ring or a point, and exp(A, v) for one of a group"
                    .to_owned()
            }
            None => return None,
        },
    )
}

/// Adds to an error of syntax what its line shows of another system.
pub fn explain_syntax(text: &str, mut fault: Fault) -> Fault {
    if !matches!(
        fault.cause(),
        Cause::Unfinished | Cause::Error(ErrorKind::Undefined)
    ) {
        return fault;
    }
    if let Some(span) = counting(text) {
        return Fault::new("a value should come here, and this is a comment")
            .at(span)
            .help(COUNTING);
    }
    let Some((before, rest)) = fault
        .0
        .span
        .and_then(|span| text.split_at_checked(span.start))
    else {
        return fault;
    };
    let before = before.rsplit('\n').next().unwrap_or(before);
    let rest = rest.lines().next().unwrap_or(rest);
    let line = [before, rest].concat();
    let words = words(&line);
    let mut called = words
        .windows(2)
        .filter(|pair| pair[1].1 == "(")
        .map(|pair| pair[0].1);
    let name = called.find_map(|name| Some(format!("for {name}: {}", name_advice(name)?)));
    let parts: Vec<String> = advice(before, rest)
        .or(fault.0.help.take())
        .into_iter()
        .chain(name)
        .collect();
    match parts.is_empty() {
        true => fault,
        false => fault.help(parts.join("\n")),
    }
}
