//! Printing, errors, time and help.

use std::rc::Rc;
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use rug::Rational;

use super::strings::join;
use crate::lang::{Builtin, Call, Cause, Deadline, Fault, Outcome, Record, Style, Subject, Value};
use crate::notation::manual;

pub const SUBJECT: Subject = Subject {
    title: "Running a program",
    builtins: &[
        Builtin {
            signatures: &["print(...)"],
            definition: "Prints the arguments on one line, with spaces between them.",
            example: &[(
                "for p in [2, 3] { print(p, \"squared is\", p^2) }",
                "2 squared is 4\n3 squared is 9",
            )],
            run: |call| {
                let style = call.interpreter().style();
                match call.count() {
                    1 => print(call, &call.value(0)?.display(style)?),
                    _ => print(call, &style.fit(&join(call.values(), " ", style)?, 2)),
                }
            },
        },
        Builtin {
            signatures: &[
                "assert(condition: Boolean)",
                "assert(condition: Boolean, message: String)",
            ],
            definition: "Stops with an error unless the condition is true.",
            example: &[(
                "try { assert(2 < 1, \"2 is too big\") } catch e { e.message }",
                "assertion failed: 2 is too big",
            )],
            run: |call| match (call.get(0)?, call.optional::<String>(1)?) {
                (true, _) => Ok(Value::Nothing),
                (false, None) => Err(call.error(0, "assertion failed")),
                (false, Some(message)) => {
                    Err(call.error(0, format!("assertion failed: {message}")))
                }
            },
        },
        Builtin {
            signatures: &["error(message: Any, ...)"],
            definition: "Stops with an error, whose message is the arguments joined as by `str`.",
            example: &[(
                "try { error(\"bad prime \", 7) } catch e { e }",
                "{kind: \"error\", message: \"bad prime 7\"}",
            )],
            run: |call| Err(Fault::new(join(call.values(), "", Style::default())?)),
        },
        Builtin {
            signatures: &["within(seconds: Rational, f: Function)"],
            definition: "The value of f(), or an error of kind \"timeout\" if that takes longer. With `try`, a script goes on to its next item.",
            example: &[
                ("within(10, () -> 2 + 2)", "4"),
                (
                    "try { within(1/100, () -> { while true {} }) } catch e { e.kind }",
                    "timeout",
                ),
            ],
            run: within,
        },
        Builtin {
            signatures: &["clock()"],
            definition: "The time in milliseconds since the first call of `clock`.",
            example: &[("start = clock(); clock() >= start", "true")],
            run: |_| {
                static START: LazyLock<Instant> = LazyLock::new(Instant::now);
                Ok(rug::Integer::from(START.elapsed().as_millis()).into())
            },
        },
        Builtin {
            signatures: &["exit()", "exit(status: Natural)", "quit()"],
            definition: "Ends the program, with the given exit status or 0.",
            example: &[("if len(args) > 2 { exit(2) }", "")],
            run: |call| match u8::try_from(call.optional::<usize>(0)?.unwrap_or(0)) {
                Ok(status) => Err(Fault::because(Cause::Exit(status), "exit")),
                Err(_) => Err(call.error(0, "an exit status lies between 0 and 255")),
            },
        },
        Builtin {
            signatures: &["args"],
            definition: "The arguments that follow the script on the command line, as a list of strings.",
            example: &[("args", "[]")],
            run: |call| {
                Ok(call
                    .interpreter()
                    .arguments()
                    .iter()
                    .map(String::as_str)
                    .collect())
            },
        },
        Builtin {
            signatures: &["nothing"],
            definition: "The value of `print(...)`, of a loop and of a block that ends in `;`. The prompt does not show it.",
            example: &[("[if false { 1 }]", "[nothing]")],
            run: |_| Ok(Value::Nothing),
        },
        Builtin {
            signatures: &["forget(name: String)"],
            definition: "Removes a global variable, and so uncovers a builtin of that name.",
            example: &[("x = 5; forget(\"x\"); x^2", "x^2")],
            run: |call| match call.interpreter().forget(&call.get::<String>(0)?) {
                true => Ok(Value::Nothing),
                false => Err(call.error(0, "there is no global variable of this name")),
            },
        },
        Builtin {
            signatures: &["type(v: Any)"],
            definition: "The name of the type of a value.",
            example: &[(
                "[type(2), type(1/2), type(x)]",
                "[\"integer\", \"fraction\", \"polynomial\"]",
            )],
            run: |call| Ok(call.value(0)?.type_name().into()),
        },
        Builtin {
            signatures: &["keys(r: Record)"],
            definition: "The names of the fields of a record.",
            example: &[("keys({label: \"37a1\", rank: 1})", "[\"label\", \"rank\"]")],
            run: |call| {
                let record: Rc<Record> = call.get(0)?;
                Ok(record.fields().keys().map(|key| &**key).collect())
            },
        },
        Builtin {
            signatures: &["help()", "help(name: String | Function)"],
            definition: "Prints a tour of gsx, or what `?name` shows at the prompt.",
            example: &[(
                "help(\"next_prime\")",
                "next_prime(n: Rational | Real)\n  The least prime greater than n.\n\n  gsx> next_prime(13)\n  17",
            )],
            run: help,
        },
    ],
};

fn print(call: &Call, line: &str) -> Outcome<Value> {
    call.interpreter().print(line)?;
    Ok(Value::Nothing)
}

fn within(call: &Call) -> Outcome<Value> {
    let (seconds, f): (Rational, _) = (call.get(0)?, call.value(1)?);
    if seconds <= 0 {
        return Err(call.error(0, "a time limit must be positive"));
    }
    let _deadline =
        Deadline::after(Duration::try_from_secs_f64(seconds.to_f64()).unwrap_or(Duration::MAX))?;
    call.apply(f, &[])
}

fn help(call: &Call) -> Outcome<Value> {
    let (library, style) = (call.interpreter().library(), call.interpreter().style());
    let text = match call.values().next() {
        None => manual::tour(style),
        Some(Value::Builtin(name)) => manual::help(library, name, style)?,
        Some(Value::Function(closure)) => {
            manual::help(library, &closure.name(), style).unwrap_or_else(|_| closure.heading())
        }
        Some(_) => manual::help(library, &call.get::<String>(0)?, style)?,
    };
    print(call, &text)
}
