//! The interactive prompt, on rustyline.

use std::borrow::Cow;
use std::cell::Cell;
use std::fs;
use std::io::{self, IsTerminal};
use std::path::PathBuf;

use rustyline::completion::{Completer, Pair};
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::history::FileHistory;
use rustyline::validate::Validator;
use rustyline::{
    Cmd, ColorMode, CompletionType, ConditionalEventHandler, Config, Context, Editor, Event,
    EventContext, EventHandler, KeyCode, KeyEvent, Modifiers, RepeatCount,
};

use super::commands::is_unfinished;
use super::completion;
use super::exit::{Exit, FAILURE, complain};
use super::highlight::highlight;
use super::options::setting;
use super::paths;
use super::session::Session;
use crate::lang::syntax::{CONTINUATION, PROMPT};
use crate::lang::{Ink, Interpreter, layout};

const HISTORY_LENGTH: usize = 5000;

/// What starts each further line of an input in the editor. It is drawn as the continuation prompt.
const MARGIN: &str = "\n     ";

/// Makes Enter open a new line in an unfinished input, so that all its lines can still be edited.
struct Continue;

impl ConditionalEventHandler for Continue {
    fn handle(&self, _: &Event, _: RepeatCount, _: bool, context: &EventContext) -> Option<Cmd> {
        is_unfinished(context.line()).then(|| Cmd::Insert(1, MARGIN.to_owned()))
    }
}

pub struct Prompt<'a> {
    pub editor: Editor<Assistant<'a>, FileHistory>,
    session: &'a Session,
    history: Option<PathBuf>,
}

impl<'a> Prompt<'a> {
    pub fn new(session: &'a Session) -> Result<Self, Exit> {
        let interpreter = &session.interpreter;
        // Hints and the final redraw go through the highlighter, which obeys the style itself.
        let config = Config::builder()
            .completion_type(CompletionType::List)
            .color_mode(ColorMode::Enabled);
        let config = config
            .max_history_size(HISTORY_LENGTH)
            .map_err(broken)?
            .build();
        let mut editor = Editor::with_config(config).map_err(broken)?;
        editor.set_helper(Some(Assistant {
            interpreter,
            offer: None,
            is_final: Cell::new(false),
        }));
        let handler = EventHandler::Conditional(Box::new(Continue));
        editor.bind_sequence(KeyEvent(KeyCode::Enter, Modifiers::NONE), handler);
        let history = history_file().filter(|_| io::stdin().is_terminal());
        if let Some(file) = &history {
            // History is a convenience: a missing file or a read-only home is no error.
            let _ = file.parent().map(fs::create_dir_all);
            let _ = fs::File::create_new(file);
            let _ = editor.load_history(file);
        }
        Ok(Self {
            editor,
            session,
            history,
        })
    }

    pub fn greet(&self) -> Result<(), Exit> {
        if !io::stdin().is_terminal() {
            return Ok(());
        }
        let version = env!("CARGO_PKG_VERSION");
        self.session.say(&format!(
            "gsx {version}. Type help for a tour, ?Ext for a definition, Ctrl-D to leave."
        ))
    }

    pub fn converse(&mut self) -> Result<(), Exit> {
        loop {
            if let Some(input) = self.read()? {
                self.respond(&input)?;
            }
        }
    }

    /// One input, over as many lines as it needs. `None` if Ctrl-C abandons it. A pipe and a dumb
    /// terminal have no editor, and give one line at a time.
    pub fn read(&mut self) -> Result<Option<String>, Exit> {
        let mut input = String::new();
        loop {
            let prompt = if input.is_empty() {
                PROMPT
            } else {
                CONTINUATION
            };
            match self.editor.readline(&format!("{prompt} ")) {
                Ok(line) => input += &crate::text::decode(line.replace(MARGIN, "\n").as_bytes()),
                Err(ReadlineError::Interrupted) => return Ok(None),
                Err(ReadlineError::Eof) if input.is_empty() => return Err(Exit(0)),
                Err(ReadlineError::Eof) => return Ok(Some(input)),
                Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                    complain("  error: the terminal sent text that is not UTF-8\n");
                    return Ok(None);
                }
                Err(error) => return Err(broken(error)),
            }
            if !is_unfinished(&input) {
                return Ok(Some(input));
            }
            self.offer(None);
            input.push('\n');
        }
    }

    pub fn respond(&mut self, input: &str) -> Result<(), Exit> {
        self.remember(input);
        let editor = &mut self.editor;
        let mut confirm = |question: &str| {
            editor
                .readline(question)
                .is_ok_and(|answer| matches!(&*answer.trim().to_lowercase(), "y" | "yes"))
        };
        self.session.respond(input, &mut confirm)
    }

    /// Appends under a lock, so that prompts open at the same time lose none of each other's lines.
    pub fn remember(&mut self, input: &str) {
        if let (Ok(true), Some(file)) = (self.editor.add_history_entry(input.trim()), &self.history)
        {
            let _ = self.editor.append_history(file);
        }
    }

    /// Sets the code that an empty line shows as a hint.
    pub fn offer(&mut self, code: Option<&str>) {
        if let Some(assistant) = self.editor.helper_mut() {
            assistant.offer = code.map(String::from);
        }
    }
}

fn broken(error: ReadlineError) -> Exit {
    complain(&format!("  error: cannot use the terminal: {error}\n"));
    Exit(FAILURE)
}

fn history_file() -> Option<PathBuf> {
    let home = || Some(PathBuf::from(setting("HOME")?).join(".local/state"));
    let state = || setting("XDG_STATE_HOME").map(PathBuf::from).or_else(home);
    setting("GSX_HISTORY")
        .map(PathBuf::from)
        .or_else(|| Some(state()?.join("gsx/history")))
}

/// Completes, hints and colours.
pub struct Assistant<'a> {
    interpreter: &'a Interpreter,
    offer: Option<String>,
    /// The line is being drawn for the last time, with no cursor in it.
    is_final: Cell<bool>,
}

impl rustyline::Helper for Assistant<'_> {}

impl Validator for Assistant<'_> {}

impl Completer for Assistant<'_> {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let before = &line[..cursor];
        let (start, words) = paths::complete(before)
            .unwrap_or_else(|| completion::complete(self.interpreter, before));
        let pair = |word: String| Pair {
            display: paths::last_part(&word).to_owned(),
            replacement: word,
        };
        Ok((start, words.into_iter().map(pair).collect()))
    }
}

pub enum Suggestion {
    /// Only to be read.
    Usage(String),
    /// The right arrow takes it into the line.
    Code(String),
}

impl Hint for Suggestion {
    fn display(&self) -> &str {
        let (Self::Usage(text) | Self::Code(text)) = self;
        text
    }

    fn completion(&self) -> Option<&str> {
        if let Self::Code(code) = self {
            Some(code)
        } else {
            None
        }
    }
}

impl Hinter for Assistant<'_> {
    type Hint = Suggestion;

    fn hint(&self, line: &str, cursor: usize, _: &Context) -> Option<Suggestion> {
        if line.is_empty() {
            return self.offer.clone().map(Suggestion::Code);
        }
        let usage = completion::hint(self.interpreter, line).filter(|_| cursor == line.len())?;
        let last = line.rsplit('\n').next().unwrap_or(line);
        let room = layout::columns()
            .checked_sub(PROMPT.len() + last.chars().count() + 2)
            .filter(|&room| room > 12)?;
        Some(Suggestion::Usage(
            format!("   # {usage}").chars().take(room).collect(),
        ))
    }
}

impl Highlighter for Assistant<'_> {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        let cursor = Some(cursor).filter(|_| !self.is_final.get());
        let marker = self.interpreter.style().paint(Ink::Prompt, CONTINUATION);
        let text = highlight(self.interpreter, line, cursor);
        text.replace(MARGIN, &format!("\n{marker} ")).into()
    }

    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        self.interpreter.style().paint(Ink::Prompt, prompt).into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        self.interpreter.style().paint(Ink::Faint, hint).into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        self.is_final.set(kind == CmdKind::ForcedRefresh);
        self.interpreter.style().colour
    }
}
