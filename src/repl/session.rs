//! Runs scripts and inputs under the limits of the command line, and shows what they give.

use std::cell::RefCell;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::rc::Rc;
use std::time::Duration;

use super::exit::{Exit, FAILURE, INTERRUPTED, complain};
use super::monitor::Monitor;
use super::options::Options;
use super::shorten::shorten;
use crate::error::ErrorKind;
use crate::lang::{
    Cause, Deadline, Echo, Fault, Format, Ink, Interpreter, Outcome, Source, Style, Value, layout,
};
use crate::{builtins, control, pari};

/// Shows a value and its note to another program, in place of printing them.
pub type Viewer = Box<dyn Fn(&Value, Option<String>) -> Outcome<()>>;

pub struct Session {
    pub interpreter: Interpreter,
    /// The inputs that succeeded, as a script.
    pub script: RefCell<Vec<String>>,
    /// The value last shown at the prompt.
    pub shown: RefCell<Value>,
    viewer: Option<Viewer>,
    monitor: Monitor,
    timeout: Option<Duration>,
    error_style: Style,
    /// A transcript has its errors on standard output, where they fall between the inputs.
    is_transcript: bool,
}

impl Session {
    pub fn new(options: &Options) -> Self {
        let monitor = Monitor::start(options);
        let output = Box::new(monitor.clone());
        Self::with(options, monitor, output, options.style(&io::stdout()))
    }

    /// A session that another program drives.
    pub fn remote(options: &Options, output: Box<dyn Write>, viewer: Viewer) -> Self {
        Self {
            viewer: Some(viewer),
            ..Self::with(options, Monitor::start(options), output, Style::default())
        }
    }

    fn with(options: &Options, monitor: Monitor, output: Box<dyn Write>, style: Style) -> Self {
        Self {
            interpreter: Interpreter::new(builtins::library(), output, style, options.arguments()),
            script: RefCell::default(),
            shown: RefCell::default(),
            viewer: None,
            monitor,
            timeout: options.timeout,
            error_style: if options.transcript {
                style
            } else {
                options.style(&io::stderr())
            },
            is_transcript: options.transcript,
        }
    }

    /// Runs a script, with which the program ends.
    pub fn run_script(&self, source: &Rc<Source>) -> Result<(), Exit> {
        self.run_file(source, true).or_else(|fault| {
            self.report(&fault)?;
            let is_interrupted = fault.cause() == Cause::Error(ErrorKind::Interrupted);
            Err(Exit(if is_interrupted { INTERRUPTED } else { FAILURE }))
        })
    }

    /// Runs a script before the prompt opens. If it fails, its variables stay to be looked at.
    pub fn preload(&self, source: &Rc<Source>) -> Result<(), Exit> {
        let outcome = self.run_file(source, false);
        self.conclude(outcome.and_then(|()| self.record_file(source)))
    }

    fn run_file(&self, source: &Rc<Source>, is_final: bool) -> Outcome<()> {
        let mut is_noted = false;
        let mut echo = |mut echo: Echo| {
            echo.value = echo.value.filter(|_| !echo.is_assignment);
            if let Some(value) = &echo.value {
                self.interpreter
                    .print(&value.display(self.interpreter.style())?)?;
            }
            let note = if is_noted { None } else { echo.note()? };
            is_noted |= note.is_some();
            for note in echo.remark.into_iter().chain(note.as_deref()) {
                let note = self.error_style.paint(Ink::Faint, &format!("# {note}")) + "\n";
                self.monitor.aside(|| complain(&note));
            }
            Ok(())
        };
        self.guarded(is_final, || {
            self.interpreter.run_in_place(source, &mut echo)
        })
    }

    /// Runs a file from the prompt.
    pub fn load(&self, source: &Rc<Source>) -> Outcome<()> {
        let mut echo = |echo: Echo| {
            if echo.is_assignment {
                Ok(())
            } else {
                self.show(echo)
            }
        };
        self.guarded(false, || self.interpreter.run(source, &mut echo))?;
        self.record_file(source)
    }

    fn record_file(&self, source: &Source) -> Outcome<()> {
        let line = source.path.as_deref().map_or(Ok(None), import_statement)?;
        self.script
            .borrow_mut()
            .push(line.unwrap_or_else(|| source.text.clone()));
        Ok(())
    }

    /// Runs code that was typed at the prompt.
    pub fn evaluate(&self, source: &Rc<Source>) -> Outcome<()> {
        let mut echo = |echo| self.show(echo);
        self.guarded(false, || self.interpreter.run(source, &mut echo))?;
        self.script.borrow_mut().push(source.text.trim().to_owned());
        Ok(())
    }

    fn show(&self, echo: Echo) -> Outcome<()> {
        let style = self.interpreter.style();
        if let Some(remark) = echo.remark {
            let remark = style.fit(&format!("# {remark}"), 2);
            self.interpreter.print(&style.paint(Ink::Faint, &remark))?;
        }
        let Some(value) = &echo.value else {
            return Ok(());
        };
        self.shown.replace(value.clone());
        if let Some(viewer) = &self.viewer {
            return viewer(value, echo.note()?);
        }
        let mut text = if io::stdout().is_terminal() {
            shorten(value, style, layout::columns())?.0
        } else {
            value.show(style)?
        };
        if let Some(note) = echo.note()? {
            let is_full = style.terminal && text.len() + note.len() + 4 > layout::columns();
            text += if is_full || text.contains('\n') {
                "\n"
            } else {
                "  "
            };
            text += &style.paint(Ink::Faint, &format!("# {note}"));
        }
        if style.terminal && !matches!(value, Value::Text(_)) {
            text = layout::wrap(&text, layout::columns(), 2);
        }
        self.interpreter.print(&text)
    }

    /// Does work that Ctrl-C, the time limit and the memory limit can stop.
    pub fn guarded<T>(&self, is_final: bool, work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
        control::clear();
        pari::signals::handle_interrupts();
        let outcome = {
            let _watching = self.monitor.watch(is_final);
            self.timeout
                .map(Deadline::after)
                .transpose()
                .and_then(|_deadline| work())
        };
        control::clear();
        outcome
    }

    /// Prints a line of the program's own.
    pub fn say(&self, text: &str) -> Result<(), Exit> {
        self.interpreter
            .print(text)
            .map_err(|fault| match fault.cause() {
                Cause::Exit(status) => Exit(status),
                _ => {
                    complain(&fault.report(self.error_style));
                    Exit(FAILURE)
                }
            })
    }

    /// Reports a failure after which the session goes on.
    pub fn conclude(&self, outcome: Outcome<()>) -> Result<(), Exit> {
        outcome.or_else(|fault| self.report(&fault))
    }

    fn report(&self, fault: &Fault) -> Result<(), Exit> {
        match fault.cause() {
            Cause::Exit(status) => return Err(Exit(status)),
            _ if self.is_transcript => self.say(fault.report(self.error_style).trim_end())?,
            // The terminal has echoed ^C on this line.
            Cause::Error(ErrorKind::Interrupted) if io::stderr().is_terminal() => {
                complain(&format!("\r{}", fault.report(self.error_style)));
            }
            _ => complain(&fault.report(self.error_style)),
        }
        Ok(())
    }
}

/// The statement that runs a file from any folder, if the file exists.
pub fn import_statement(path: &Path) -> Outcome<Option<String>> {
    let Ok(path) = path.canonicalize() else {
        return Ok(None);
    };
    let quoted = Value::from(&*path.to_string_lossy()).render(Format::Source)?;
    Ok(Some(format!("import {quoted}")))
}
