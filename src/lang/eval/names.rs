//! Scopes. A name is a local variable, else a global one, else one of the library.

use super::{Frame, Interpreter, finish};
use crate::lang::habits::name_advice;
use crate::lang::syntax::{self, KEYWORDS, Pattern};
use crate::lang::{Arguments, Call, Fault, Name, Outcome, Source, Span, Value, did_you_mean};

impl Interpreter {
    /// The value of a name in the library, even if a variable hides it.
    pub fn builtin(&self, name: &str) -> Outcome<Value> {
        let frame = Frame {
            interpreter: self,
            source: &Source::new("call", name),
            locals: Vec::new(),
            is_top_level: false,
        };
        let value = frame.library_value(name, Span::default())?;
        value.ok_or_else(|| Fault::new(format!("there is no builtin `{name}`")))
    }
}

impl Frame<'_> {
    pub(super) fn local(&self, name: &str) -> Option<&Value> {
        self.locals
            .iter()
            .rfind(|(local, _)| **local == *name)
            .map(|(_, value)| value)
    }

    /// A variable of the user's.
    pub(super) fn variable(&self, name: &str) -> Option<Value> {
        let global = || {
            self.interpreter
                .variable(name)
                .filter(|_| !self.source.is_library)
        };
        self.local(name).cloned().or_else(global)
    }

    pub(super) fn look_up(&self, name: &str, span: Span) -> Outcome<Value> {
        match self.variable(name) {
            Some(value) => {
                if !self.interpreter.noted.borrow().is_empty() && self.local(name).is_none() {
                    self.interpreter.recall(name)?;
                }
                Ok(value)
            }
            None => match self.library_value(name, span)? {
                Some(value) => Ok(value),
                None => self
                    .conventional_name(name, span)?
                    .ok_or_else(|| self.unknown(name).at(span)),
            },
        }
    }

    /// A name that is not being called. `alpha` is a builtin, but here it is the polynomial variable.
    pub(super) fn operand(&self, name: &str, span: Span) -> Outcome<Value> {
        let value = self.look_up(name, span)?;
        if !matches!(value, Value::Builtin(_)) || self.variable(name).is_some() {
            return Ok(value);
        }
        Ok((self.conventions().name)(name, &self.call_on(&[], span))?.unwrap_or(value))
    }

    fn library_value(&self, name: &str, span: Span) -> Outcome<Option<Value>> {
        let Interpreter {
            library, loaded, ..
        } = self.interpreter;
        let definition = library
            .definition(name)
            .filter(|d| d.is_public() || self.source.is_library);
        let (name, definition) = match (library.builtin(name), definition) {
            (Some((name, false)), _) => return Ok(Some(Value::Builtin(name))),
            (Some((name, true)), _) => (name, None),
            (None, Some(definition)) => (definition.name, Some(definition)),
            (None, None) => return Ok(None),
        };
        if let Some(value) = loaded.borrow().get(name) {
            return Ok(Some(value.clone()));
        }
        let interpreter = self.interpreter;
        let value = if let Some(definition) = definition {
            let source = &definition.source();
            let mut frame = Frame {
                interpreter,
                source,
                locals: Vec::new(),
                is_top_level: false,
            };
            let defined = syntax::parse(source).and_then(|block| finish(frame.block(&block)));
            defined.map_err(|fault| fault.within(source).outside_library(name))?;
            frame.local(name).cloned().unwrap_or_default()
        } else {
            let source = self.source;
            let call = Call {
                interpreter,
                source,
                arguments: Arguments {
                    span,
                    callee: name,
                    positional: &[],
                    named: &[],
                },
            };
            library.dispatch(&call)?
        };
        loaded.borrow_mut().insert(name, value.clone());
        Ok(Some(value))
    }

    fn unknown(&self, name: &str) -> Fault {
        let fault = Fault::new(format!("unknown name `{name}`"));
        let globals = self.interpreter.variable_names();
        let variables = self
            .locals
            .iter()
            .map(|(name, _)| name)
            .chain(&globals)
            .map(|name| &**name);
        let defined = self.interpreter.library.names().chain(
            KEYWORDS
                .iter()
                .copied()
                .filter(|word| word.len() > 3 || name.eq_ignore_ascii_case(word)),
        );
        let letters: Vec<String> = name.chars().map(String::from).collect();
        let is_letter =
            |letter: &String| matches!(&**letter, "x" | "y") || self.variable(letter).is_some();
        if matches!(name, "X" | "Y" | "T") {
            fault.help(format!(
                "the coordinates of a scheme are x and y, or x1, x2, ... and y1, y2, ...; \
                 for another variable, write {name} = var(\"{name}\")"
            ))
        } else if let Some(advice) = name_advice(name) {
            fault.help(advice)
        } else if let Some(help) =
            did_you_mean(name, variables.chain(defined.map(|name| -> &str { name })))
        {
            fault.help(help)
        } else if letters.len() > 1 && letters.iter().all(is_letter) {
            fault.help(format!("for a product, write {}", letters.join("*")))
        } else if letters.len() == 1 && name != "_" {
            fault.help(format!(
                "for a polynomial variable other than x and y, write {name} = var(\"{name}\")"
            ))
        } else {
            fault
        }
    }

    /// Works on the place that an assignment to `name` writes to. A function writes to its own
    /// variables only.
    pub(super) fn with_slot<T>(&mut self, name: &Name, work: impl FnOnce(&mut Value) -> T) -> T {
        if let Some((_, slot)) = self.locals.iter_mut().rfind(|(local, _)| local == name) {
            work(slot)
        } else if self.is_top_level {
            let mut globals = self.interpreter.globals.borrow_mut();
            let slot = globals.entry(name.clone()).or_default();
            let result = work(slot);
            self.interpreter.mark(name, slot);
            result
        } else {
            let mut slot = Value::Nothing;
            let result = work(&mut slot);
            self.locals.push((name.clone(), slot));
            result
        }
    }

    pub(super) fn assign(&mut self, pattern: &Pattern, value: Value) -> Outcome<()> {
        match (pattern, &value) {
            (Pattern::Name(name), _) => self.with_slot(name, |slot| *slot = value),
            (Pattern::List(patterns, _), Value::List(list)) if list.len() == patterns.len() => {
                for (pattern, entry) in patterns.iter().zip(list.iter()) {
                    self.assign(pattern, entry.clone())?;
                }
            }
            (Pattern::List(patterns, span), _) => {
                let message = format!(
                    "this needs a list of length {}, not {}",
                    patterns.len(),
                    value.describe()
                );
                return Err(Fault::new(message).at(*span));
            }
        }
        Ok(())
    }

    /// Runs `body` with the names of the pattern as new local variables.
    pub(super) fn scoped<T>(&mut self, pattern: &Pattern, body: impl FnOnce(&mut Self) -> T) -> T {
        let start = self.locals.len();
        self.declare(pattern);
        let end = self.locals.len();
        let result = body(self);
        self.locals.drain(start..end);
        result
    }

    fn declare(&mut self, pattern: &Pattern) {
        match pattern {
            Pattern::Name(name) => self.locals.push((name.clone(), Value::Nothing)),
            Pattern::List(patterns, _) => patterns.iter().for_each(|pattern| self.declare(pattern)),
        }
    }
}
