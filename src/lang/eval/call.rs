//! A call as a builtin sees it: its arguments, and the interpreter that made it.

use std::ops::Deref;
use std::rc::Rc;

use crate::abelian::Provenance;
use crate::lang::{Arguments, Interpreter, Outcome, Source, Value};

pub struct Call<'a> {
    pub(super) interpreter: &'a Interpreter,
    pub(super) source: &'a Rc<Source>,
    pub(super) arguments: Arguments<'a>,
}

impl<'a> Deref for Call<'a> {
    type Target = Arguments<'a>;

    fn deref(&self) -> &Arguments<'a> {
        &self.arguments
    }
}

impl<'a> Call<'a> {
    /// Calls a function of the user's, a builtin or a callable object.
    pub fn apply(&self, function: &Value, arguments: &[Value]) -> Outcome<Value> {
        let positional: Vec<_> = arguments
            .iter()
            .map(|value| (value.clone(), self.span))
            .collect();
        let arguments = Arguments {
            callee: "the function",
            positional: &positional,
            named: &[],
            span: self.span,
        };
        let call = Call { arguments, ..*self };
        self.interpreter.apply(function, &call)
    }

    /// Works on this call with other values at the places of its positional arguments.
    fn replacing<T>(&self, values: &[Value], work: impl FnOnce(&Call) -> T) -> T {
        let spans = self.positional.iter().map(|(_, span)| *span);
        let positional = Vec::from_iter(values.iter().cloned().zip(spans));
        let arguments = Arguments {
            positional: &positional,
            ..self.arguments
        };
        work(&Call { arguments, ..*self })
    }

    /// The result of the same builtin on other values.
    pub fn with(&self, values: &[Value]) -> Outcome<Value> {
        self.replacing(values, |call| self.interpreter.library.dispatch(call))
    }

    /// Whether it has a signature for them.
    pub fn would_take(&self, values: &[Value]) -> Outcome<bool> {
        self.replacing(values, |call| self.interpreter.library.takes(call))
    }

    /// The builtin that is called.
    pub fn name(&self) -> &str {
        self.callee
    }

    pub fn has_named(&self, name: &str) -> bool {
        self.arguments
            .named
            .iter()
            .any(|(given, ..)| **given == *name)
    }

    /// Notes that the result, which is plain data, rests on these assumptions.
    pub fn rests_on(&self, provenance: &Provenance) -> Outcome<()> {
        self.interpreter.note.borrow_mut().add(provenance)
    }

    /// Tells the user that the call may not mean what it means elsewhere.
    pub fn remark(&self, remark: &'static str) {
        if !self.source.is_library {
            self.interpreter.remark.set(Some(remark));
        }
    }

    pub fn interpreter(&self) -> &'a Interpreter {
        self.interpreter
    }
}
