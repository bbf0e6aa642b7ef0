//! `gsx --demo`: a script as a lecture, one statement at a keypress.

use std::io::{self, IsTerminal};
use std::rc::Rc;

use rustyline::{
    Cmd, ConditionalEventHandler, Event, EventContext, EventHandler, KeyCode, KeyEvent, Modifiers,
    RepeatCount,
};

use super::exit::{Exit, FAILURE};
use super::highlight::highlight;
use super::lecture::{Step, steps};
use super::options::is_capable;
use super::prompt::Prompt;
use super::session::Session;
use crate::lang::syntax::{CONTINUATION, PROMPT};
use crate::lang::{Ink, Source};

const INSTRUCTIONS: &str =
    "Enter runs a step, typing breaks in, the right arrow edits, Ctrl-D leaves.";

pub fn present(session: &Session, script: &Rc<Source>) -> Result<(), Exit> {
    let steps = match steps(script) {
        Ok(steps) => steps,
        Err(fault) => return session.conclude(Err(fault)).and(Err(Exit(FAILURE))),
    };
    let style = session.interpreter.style();
    // Without a keyboard, the lecture plays straight through.
    let mut prompt = io::stdin()
        .is_terminal()
        .then(|| Prompt::new(session))
        .transpose()?;
    if let Some(prompt) = &mut prompt {
        for key in [KeyCode::Char(' '), KeyCode::PageDown] {
            let handler = EventHandler::Conditional(Box::new(Advance));
            prompt
                .editor
                .bind_sequence(KeyEvent(key, Modifiers::NONE), handler);
        }
        session.say(&style.paint(Ink::Faint, INSTRUCTIONS))?;
    }
    for Step {
        narration,
        code,
        line,
    } in steps
    {
        for text in narration {
            session.say(&style.paint(Ink::Heading, &style.fit(text.unwrap_or(""), 0)))?;
        }
        if code.is_empty() {
            continue;
        }
        if let Some(prompt) = &mut prompt {
            wait(prompt, &code)?;
        }
        // The code takes the place of the empty prompt at which the key was pressed.
        let mut erase = if prompt.is_some() && is_capable(&io::stdout()) {
            "\x1b[A\r\x1b[J"
        } else {
            ""
        };
        for (i, text) in code.lines().enumerate() {
            let marker = style.paint(Ink::Prompt, if i == 0 { PROMPT } else { CONTINUATION });
            let text = highlight(&session.interpreter, text, None);
            session.say(&format!("{}{marker} {text}", std::mem::take(&mut erase)))?;
        }
        let (name, text, path) = (
            script.name.clone(),
            "\n".repeat(line) + &code,
            script.path.clone(),
        );
        session.conclude(session.evaluate(&Rc::new(Source {
            name,
            text,
            path,
            is_library: false,
        })))?;
    }
    let Some(mut prompt) = prompt else {
        return Ok(());
    };
    session.say(&style.paint(
        Ink::Faint,
        "That was the last step. The prompt stays open; Ctrl-D leaves.",
    ))?;
    prompt.offer(None);
    prompt.converse()
}

/// Answers what the lecturer types, until an empty line asks for the step.
fn wait(prompt: &mut Prompt, code: &str) -> Result<(), Exit> {
    loop {
        prompt.offer(Some(code));
        match prompt.read()? {
            Some(input) if input.trim().is_empty() => {
                prompt.remember(code);
                return Ok(());
            }
            Some(input) => prompt.respond(&input)?,
            None => {}
        }
    }
}

/// Makes a key act as Enter while a step is on offer.
struct Advance;

impl ConditionalEventHandler for Advance {
    fn handle(&self, _: &Event, _: RepeatCount, _: bool, context: &EventContext) -> Option<Cmd> {
        (context.line().is_empty() && context.has_hint()).then_some(Cmd::AcceptLine)
    }
}
