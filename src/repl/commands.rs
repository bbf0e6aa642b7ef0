//! What the prompt understands besides the language: `?name`, `??word`, `help` and `:commands`.

use std::path::{Path, PathBuf};
use std::time::Instant;

use super::exit::Exit;
use super::session::Session;
use crate::lang::syntax::{self, PROMPT};
use crate::lang::{Cause, Fault, Ink, Outcome, Source, Style, did_you_mean};
use crate::notation::manual;
use crate::text;

/// What follows the name of a command.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Takes {
    Nothing,
    Code,
    File,
    Name,
}

pub struct Command {
    pub name: &'static str,
    pub takes: Takes,
    pub purpose: &'static str,
    run: fn(&mut Request) -> Outcome<()>,
}

struct Request<'a> {
    session: &'a Session,
    argument: &'a str,
    confirm: &'a mut dyn FnMut(&str) -> bool,
}

pub const COMMANDS: &[Command] = &[
    Command {
        name: ":vars",
        takes: Takes::Nothing,
        purpose: "list your variables",
        run: variables,
    },
    Command {
        name: ":forget",
        takes: Takes::Name,
        purpose: "remove a variable",
        run: forget,
    },
    Command {
        name: ":all",
        takes: Takes::Nothing,
        purpose: "show the last value in full",
        run: show_all,
    },
    Command {
        name: ":time",
        takes: Takes::Code,
        purpose: "run the code and say how long it took",
        run: time,
    },
    Command {
        name: ":load",
        takes: Takes::File,
        purpose: "run a script",
        run: load,
    },
    Command {
        name: ":save",
        takes: Takes::File,
        purpose: "save the inputs that succeeded as a script",
        run: save,
    },
    Command {
        name: ":help",
        takes: Takes::Nothing,
        purpose: "list these commands",
        run: list,
    },
    Command {
        name: ":quit",
        takes: Takes::Nothing,
        purpose: "leave, as Ctrl-D does",
        run: |_| Err(leave()),
    },
];

impl Command {
    pub fn usage(&self) -> String {
        let argument = match self.takes {
            Takes::Nothing => "",
            Takes::Code => " CODE",
            Takes::File => " FILE",
            Takes::Name => " NAME",
        };
        format!("{}{argument}", self.name)
    }
}

fn without_prompt(input: &str) -> &str {
    let input = input.trim();
    input.strip_prefix(PROMPT).map_or(input, str::trim_start)
}

/// Whether the input stops in the middle of a statement, so that another line is wanted.
pub fn is_unfinished(input: &str) -> bool {
    check_syntax(input).is_err_and(|fault| fault.cause() == Cause::Unfinished)
}

/// Parses the code in an input, if it holds any.
pub fn check_syntax(input: &str) -> Outcome<()> {
    let input = without_prompt(input);
    let code = input.strip_prefix(":time").unwrap_or(input);
    if code.starts_with([':', '?']) {
        return Ok(());
    }
    syntax::parse(&Source::new("input", code)).map(drop)
}

impl Session {
    /// Deals with one input at the prompt. `confirm` puts a question to the user.
    pub fn respond(&self, input: &str, confirm: &mut dyn FnMut(&str) -> bool) -> Result<(), Exit> {
        self.conclude(respond(self, input, confirm))
    }
}

pub fn respond(
    session: &Session,
    input: &str,
    confirm: &mut dyn FnMut(&str) -> bool,
) -> Outcome<()> {
    let interpreter = &session.interpreter;
    let (library, style) = (interpreter.library(), interpreter.style());
    let input = without_prompt(input);
    let (word, rest) = input
        .split_once(char::is_whitespace)
        .map_or((input, ""), |(a, b)| (a, b.trim()));
    let is_bare = |name| word == name && interpreter.variable(name).is_none();
    let topic = input
        .strip_prefix('?')
        .or(input.strip_suffix('?').filter(|name| syntax::is_name(name)));
    let topic =
        topic
            .or(Some(rest)
                .filter(|name| is_bare("help") && (name.is_empty() || syntax::is_name(name))));
    if input.is_empty() {
        Ok(())
    } else if let Some(words) = input.strip_prefix("??") {
        interpreter.print(&manual::search(library, words.trim(), style))
    } else if let Some(topic) = topic {
        interpreter.print(&explain(session, topic.trim().trim_end_matches("()"))?)
    } else if rest.is_empty()
        && (is_bare("quit") || is_bare("exit") || matches!(word, ":q" | "\\q"))
    {
        Err(leave())
    } else if word.starts_with(':') {
        let Some(command) = COMMANDS.iter().find(|command| command.name == word) else {
            let near = did_you_mean(word, COMMANDS.iter().map(|command| command.name));
            let help = near.unwrap_or_else(|| ":help lists the commands".to_owned());
            return Err(Fault::new(format!("unknown command `{word}`")).help(help));
        };
        if rest.is_empty() != (command.takes == Takes::Nothing) {
            return Err(Fault::new(format!(
                "write `{}`, to {}",
                command.usage(),
                command.purpose
            )));
        }
        (command.run)(&mut Request {
            session,
            argument: rest,
            confirm,
        })
    } else {
        session.evaluate(&Source::new("input", input))
    }
}

fn leave() -> Fault {
    Fault::because(Cause::Exit(0), "quit")
}

/// What `?topic` shows.
pub fn explain(session: &Session, topic: &str) -> Outcome<String> {
    let (library, style) = (session.interpreter.library(), session.interpreter.style());
    if topic.is_empty() {
        return Ok(manual::tour(style));
    }
    let page = manual::help(library, topic, style);
    let Some(value) = session.interpreter.variable(topic) else {
        return page;
    };
    let own = format!("Your variable {topic} is {}.", value.describe());
    Ok(page.map_or(own.clone(), |page| {
        format!("{own} It hides this:\n\n{page}")
    }))
}

fn list(request: &mut Request) -> Outcome<()> {
    let line = |command: &Command| format!("{:14}{}", command.usage(), command.purpose);
    request
        .session
        .interpreter
        .print(&COMMANDS.iter().map(line).collect::<Vec<_>>().join("\n"))
}

fn variables(request: &mut Request) -> Outcome<()> {
    let interpreter = &request.session.interpreter;
    let mut names = interpreter.variable_names();
    names.retain(|name| &**name != "_");
    let width = names
        .iter()
        .map(|name| name.chars().count())
        .max()
        .unwrap_or(0);
    for name in &names {
        let value = interpreter.variable(name).unwrap_or_default();
        let kind = interpreter
            .style()
            .paint(Ink::Faint, &format!("# {}", value.kind()));
        let glimpse = value.brief_in(Style {
            colour: false,
            ..interpreter.style()
        });
        interpreter.print(&format!("{name:width$} = {glimpse}  {kind}"))?;
    }
    if names.is_empty() {
        interpreter.print("You have no variables yet.")
    } else {
        Ok(())
    }
}

fn forget(request: &mut Request) -> Outcome<()> {
    let name = request.argument;
    if request.session.interpreter.variable(name).is_none() {
        return Err(Fault::new(format!("you have no variable `{name}`")));
    }
    request
        .session
        .evaluate(&Source::new("input", format!("forget(\"{name}\")")))
}

fn show_all(request: &mut Request) -> Outcome<()> {
    let Session {
        interpreter, shown, ..
    } = request.session;
    request.session.guarded(false, || {
        interpreter.print(&shown.borrow().display(interpreter.style())?)
    })
}

fn time(request: &mut Request) -> Outcome<()> {
    let (session, start) = (request.session, Instant::now());
    session.evaluate(&Source::new("input", request.argument))?;
    let note = match start.elapsed().as_secs_f64() {
        seconds if seconds < 1.0 => format!("# {:.1} ms", 1000.0 * seconds),
        seconds => format!("# {seconds:.2} s"),
    };
    session
        .interpreter
        .print(&session.interpreter.style().paint(Ink::Faint, &note))
}

/// A path as one types it to a shell: perhaps in quotes, perhaps from `~`.
fn path(argument: &str) -> PathBuf {
    text::from_home(Path::new(argument.trim_matches(['"', '\''])))
}

fn load(request: &mut Request) -> Outcome<()> {
    request
        .session
        .load(&Source::read(&path(request.argument))?)
}

fn save(request: &mut Request) -> Outcome<()> {
    let (session, path) = (request.session, path(request.argument));
    let (name, exists) = (path.display(), path.is_file());
    if exists && !(request.confirm)(&format!("{name} exists. Replace it? [y/N] ")) {
        return session.interpreter.print("Nothing was saved.");
    }
    let mut script = session.script.borrow().clone();
    if exists {
        // A script that the session loaded from this very file must not come to import itself.
        let import = super::session::import_statement(&path)?;
        for line in script
            .iter_mut()
            .filter(|line| Some(&**line) == import.as_ref())
        {
            *line = text::read(&path)?.trim_end().to_owned();
        }
    }
    text::write(&path, &(script.join("\n") + "\n"), exists)?;
    if exists {
        session.script.replace(script);
    }
    session.interpreter.print(&format!("Saved to {name}."))
}
