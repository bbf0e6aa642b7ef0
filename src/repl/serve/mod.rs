//! `gsx --serve`: the line protocol for other programs, as `docs/python.md` defines it.

mod data;
mod editing;
mod forms;
mod letter;
mod request;
mod wire;

use std::rc::Rc;

use serde_json::{Value as Json, json};

use super::commands;
use super::exit::{Exit, FAILURE, complain};
use super::memory::Memory;
use super::options::Options;
use super::session::Session;
use crate::error::ErrorKind;
use crate::lang::{Cause, Echo, Fault, Name, Outcome, Source, Span, Style, Value, syntax};
use crate::notation::manual;
use crate::pari;
use data::Codec;
use forms::Form;
use request::Request;
use wire::Wire;

/// Raised only by a change that breaks a client. New operations, fields and events break none.
const VERSION: u32 = 1;

struct Server<'a> {
    session: &'a Session,
    codec: &'a Codec<'a>,
}

/// Answers requests, in order, until the input ends.
pub fn serve(options: &Options) -> Result<(), Exit> {
    pari::signals::handle_interrupts();
    let (wire, letters) = Wire::open(Memory::allowed(options)).map_err(|error| {
        complain(&format!("  error: cannot serve: {error}\n"));
        Exit(FAILURE)
    })?;
    let events = wire.clone();
    let viewer = move |value: &Value, note| {
        events.event("value", forms::at_the_prompt(value, note)?);
        Ok(())
    };
    // The process ends next, and frees the values faster than dropping them would.
    let session = Session::remote(options, Box::new(wire.clone()), Box::new(viewer));
    let session = &*Box::leak(Box::new(session));
    let codec = Box::leak(Box::new(Codec::new(&session.interpreter)));
    let server = Server { session, codec };
    wire.greet(&json!({
        "protocol": VERSION,
        "gsx": env!("CARGO_PKG_VERSION"),
        "pari": pari::version().to_string(),
    }));
    for letter in letters {
        let request = letter.content.as_ref().map(Request);
        if let Ok(request) = request {
            request.released().for_each(|n| server.codec.release(n));
        }
        let mark = server.codec.mark();
        wire.answer(&letter, |start| {
            let outcome = start
                .map_err(Fault::from)
                .and_then(|()| server.answer(request.map_err(Clone::clone)?));
            outcome.map_err(|fault| {
                server.codec.release_since(mark);
                failure(&fault)
            })
        });
    }
    Ok(())
}

impl Server<'_> {
    fn answer(&self, request: Request) -> Outcome<Json> {
        let interpreter = &self.session.interpreter;
        if !request.is_set("silent")? {
            return self.run(request);
        }
        let shown = self.session.shown.borrow().clone();
        let outcome = interpreter.keeping_last(|| self.run(request));
        self.session.shown.replace(shown);
        outcome
    }

    fn run(&self, request: Request) -> Outcome<Json> {
        let interpreter = &self.session.interpreter;
        match request.text("op")? {
            "interrupt" => Ok(Json::Null),
            "input" => {
                commands::respond(self.session, request.text("code")?, &mut |_| false)?;
                Ok(Json::Null)
            }
            operation => self.session.guarded(false, || {
                interpreter.atomically(|| self.operate(operation, request))
            }),
        }
    }

    fn operate(&self, operation: &str, request: Request) -> Outcome<Json> {
        let interpreter = &self.session.interpreter;
        let library = interpreter.library();
        match operation {
            "evaluate" => {
                let source = Source::new("input", request.text("code")?);
                self.evaluate(&source, self.bindings(request, "locals")?, request)
            }
            "call" => self.call(request),
            "show" => {
                let value = self.codec.decode(request.field("value")?)?;
                forms::describe(value.into(), &Form::wanted(request)?, self.codec)
            }
            "builtins" => Ok(library
                .names()
                .map(|name| json!({"name": name, "constant": library.signatures(name).iter().any(|s| s.is_constant)}))
                .collect()),
            "help" => Ok(manual::help(library, request.text("name")?, Style::default())?.into()),
            "complete" => editing::complete(interpreter, request),
            "inspect" => editing::inspect(self.session, request),
            "is_complete" => editing::is_complete(request),
            _ => Err(Fault::new(format!("there is no operation `{operation}`"))),
        }
    }

    /// The value of the last statement.
    fn evaluate(
        &self,
        source: &Rc<Source>,
        locals: Vec<(Name, Value)>,
        request: Request,
    ) -> Outcome<Json> {
        let wanted = Form::wanted(request)?;
        let mut last = Echo::from(Value::Nothing);
        let interpreter = &self.session.interpreter;
        interpreter.run_with(source, locals, &mut |echo| {
            last = echo;
            Ok(())
        })?;
        forms::describe(last, &wanted, self.codec)
    }

    /// Spells the call with a local variable for each argument. So no argument is ever read as
    /// code, and an error still points at the one that it is about.
    fn call(&self, request: Request) -> Outcome<Json> {
        let (callee, function) = match request.field("function")? {
            Json::String(name) => (&**name, self.session.interpreter.builtin(name)?),
            function => ("function", self.codec.decode(function)?),
        };
        let positional = request.list("arguments")?.iter();
        let mut arguments = positional
            .map(|data| Ok((String::new(), self.codec.decode(data)?)))
            .collect::<Outcome<Vec<_>>>()?;
        let named = self.bindings(request, "named")?.into_iter();
        arguments.extend(named.map(|(name, value)| (format!("{name} = "), value)));

        let (mut words, mut locals) = (Vec::new(), vec![(Name::from(callee), function)]);
        for (i, (label, value)) in arguments.into_iter().enumerate() {
            let local = format!("arg{}", i + 1);
            words.push(label + &local);
            locals.push((local.into(), value));
        }
        let source = Source::new("call", format!("{callee}({})", words.join(", ")));
        self.evaluate(&source, locals, request)
    }

    fn bindings(&self, request: Request, field: &str) -> Outcome<Vec<(Name, Value)>> {
        let binding = |(name, data): (&String, &Json)| match syntax::is_name(name) {
            true => Ok((Name::from(&**name), self.codec.decode(data)?)),
            false => Err(Fault::new(format!("`{name}` cannot be a name in gsx"))),
        };
        request.entries(field)?.map(binding).collect()
    }
}

fn failure(fault: &Fault) -> Json {
    let kind = match fault.cause() {
        Cause::Exit(status) => {
            let message = format!("exit({status}) cannot end a session that another program runs");
            let mut error = failure(&Fault::new(message));
            error["kind"] = "exit".into();
            return error;
        }
        Cause::Error(ErrorKind::Interrupted) => "interrupted",
        Cause::Error(ErrorKind::Timeout) => "timeout",
        Cause::Error(ErrorKind::Limit) => "limit",
        Cause::Error(ErrorKind::Internal) => "internal",
        _ => "error",
    };
    json!({
        "kind": kind,
        "message": fault.message(),
        "help": fault.hint(),
        "span": fault.place().map(|(source, span)| place(source, span)),
        "report": fault.report(Style::default()),
    })
}

/// Offsets count characters. The text comes along, as the place may lie in an earlier input.
fn place(source: &Source, span: Span) -> Json {
    let before = |end| {
        let offsets = source.text.char_indices();
        offsets.take_while(|&(at, _)| at < end).count()
    };
    json!({
        "source": source.name,
        "text": source.text,
        "line": source.line_of(span.start),
        "start": before(span.start),
        "end": before(span.end),
    })
}
