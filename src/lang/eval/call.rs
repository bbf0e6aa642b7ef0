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
