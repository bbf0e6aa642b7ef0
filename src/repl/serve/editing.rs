//! Questions about code that is still being typed.

use std::borrow::Cow;

use serde_json::{Value as Json, json};

use super::request::Request;
use crate::lang::syntax::{KEYWORDS, Kind, tokens};
use crate::lang::{Cause, Interpreter, Outcome};
use crate::repl::session::Session;
use crate::repl::{commands, completion, paths};

pub fn complete(interpreter: &Interpreter, request: Request) -> Outcome<Json> {
    let (code, cursor) = request.code_and_cursor()?;
    let before = &code[..cursor];
    let (start, mut matches) =
        paths::complete(before).unwrap_or_else(|| completion::complete(interpreter, before));
    // An editor indents by itself.
    matches.retain(|word| !word.trim().is_empty());
    let [start, end] = [start, cursor].map(|at| code[..at].chars().count());
    Ok(json!({"start": start, "end": end, "matches": matches}))
}

/// What `?name` shows for the name at the cursor, or else for the call around it.
pub fn inspect(session: &Session, request: Request) -> Outcome<Json> {
    let (code, cursor) = request.code_and_cursor()?;
    let interpreter = &session.interpreter;
    let word = tokens(code)
        .find(|token| token.kind == Kind::Word && (token.start..=token.end()).contains(&cursor));
    let is_known = |name: &Cow<str>| {
        interpreter.variable(name).is_some()
            || interpreter.library().defines(name)
            || KEYWORDS.contains(&&**name)
    };
    let name = (word.map(|token| token.plain).filter(is_known))
        .or_else(|| completion::open_call(&code[..cursor]).filter(is_known));
    let page = name.map(|name| commands::explain(session, &name));
    Ok(page.transpose()?.into())
}

pub fn is_complete(request: Request) -> Outcome<Json> {
    Ok(match commands::check_syntax(request.text("code")?) {
        Ok(()) => "complete",
        Err(fault) if fault.cause() == Cause::Unfinished => "incomplete",
        Err(_) => "invalid",
    }
    .into())
}
