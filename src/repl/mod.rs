//! The program `gsx`: its command line, and the ways of running that it chooses between.

mod commands;
mod completion;
mod demo;
mod exit;
mod highlight;
mod lecture;
mod memory;
mod monitor;
mod notebook;
mod options;
mod paths;
mod prompt;
mod serve;
mod session;
mod shorten;
mod transcript;

use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;
use std::rc::Rc;
use std::thread;

use clap::{CommandFactory, FromArgMatches};

use crate::lang::{Fault, Library, Source};
use crate::limits::{STACK_BYTES, address_space};
use crate::notation::{editors, manual};
use crate::{control, pari, text};
use exit::{Exit, FAILURE, WRONG_USAGE, after_failed_output, complain};
use options::{Editor, Options};
use prompt::Prompt;
use session::Session;

/// Runs the program `gsx` with the arguments of this process.
pub fn command_line() -> ExitCode {
    let version = format!("{} (PARI {})", env!("CARGO_PKG_VERSION"), pari::version());
    let matches = Options::command().version(version).try_get_matches();
    let options = match matches.and_then(|matches| Options::from_arg_matches(&matches)) {
        Ok(options) => options,
        Err(error) if error.use_stderr() => error.exit(),
        // The help or the version was asked for.
        Err(text) => {
            let failure = text.print().err();
            return failure
                .map_or(0, |error| after_failed_output(&error).0)
                .into();
        }
    };
    pari::signals::protect_writes();
    options.threads.into_iter().for_each(control::limit_threads);
    if address_space().is_some() {
        pari::share_heap();
    }
    let worker = thread::Builder::new()
        .stack_size(*STACK_BYTES)
        .spawn(move || match run(&options) {
            Ok(()) => 0,
            Err(Exit(status)) => status,
        });
    match worker {
        Ok(worker) => worker.join().unwrap_or(FAILURE).into(),
        Err(error) => {
            complain(&format!("  error: cannot start: {error}\n"));
            FAILURE.into()
        }
    }
}

fn run(options: &Options) -> Result<(), Exit> {
    if let Some(shell) = options.completions {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Options::command(), "gsx", &mut script);
        let written = io::stdout()
            .write_all(&script)
            .and_then(|()| io::stdout().flush());
        return written.map_err(|error| after_failed_output(&error));
    }
    let script = script(options).map_err(|error| {
        complain(&Fault::from(error).report(options.style(&io::stderr())));
        Exit(WRONG_USAGE)
    })?;
    let _watch = pari::signals::watch_this_thread();
    if options.serve {
        return serve::serve(options);
    }
    // The process ends next, and frees the variables faster than dropping them would.
    let session = Box::leak(Box::new(Session::new(options)));
    if let Some(write) = document(options) {
        return session.say(&write(session.interpreter.library()));
    }
    match script {
        Some(script) if options.notebook.is_some() => match notebook::convert(&script) {
            Ok(notebook) => session.say(&notebook),
            Err(fault) => session.conclude(Err(fault)).and(Err(Exit(FAILURE))),
        },
        Some(script) if options.transcript => transcript::replay(session, &script.text),
        Some(script) if options.demo => demo::present(session, &script),
        Some(script) if options.interactive => {
            session.preload(&script)?;
            Prompt::new(session)?.converse()
        }
        Some(script) => session.run_script(&script),
        None => {
            let mut prompt = Prompt::new(session)?;
            prompt.greet()?;
            prompt.converse()
        }
    }
}

/// What to write from the declarations, in place of running anything.
fn document(options: &Options) -> Option<fn(&Library) -> String> {
    match options.syntax {
        Some(Editor::Vim) => Some(editors::vim),
        Some(Editor::Textmate) => Some(editors::textmate),
        None => options.reference.then_some(manual::reference),
    }
}

fn script(options: &Options) -> crate::Result<Option<Rc<Source>>> {
    let is_piped =
        !io::stdin().is_terminal() && !options.interactive && document(options).is_none();
    let file = options.notebook.as_ref().or(options.words.first());
    Ok(Some(match (&options.eval, file) {
        (Some(code), _) => Source::new("-e", text::decode(code.as_encoded_bytes())),
        (None, Some(file)) if file != "-" => Source::read(Path::new(file))?,
        (None, None) if !is_piped || options.serve => return Ok(None),
        (None, _) => Source::new("stdin", text::read_input()?),
    }))
}
