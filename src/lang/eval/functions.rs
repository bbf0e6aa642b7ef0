//! Makes closures, and calls all that can be called.

use std::rc::Rc;

use super::{Flow, Frame, Interpreter, finish};
use crate::lang::fault::{count, did_you_mean};
use crate::lang::syntax::{Argument, Function};
use crate::lang::value::{Bulk, Closure};
use crate::lang::{Arguments, Call, Fault, Name, Outcome, Polynomial, Span, Value};
use crate::limits::RECURSION;

impl Frame<'_> {
    pub(super) fn close(&self, function: &Rc<Function>) -> Value {
        let is_bound = |name: &Name| {
            let is_required =
                |(parameter, default): &(Name, Option<_>)| parameter == name && default.is_none();
            function.name.as_ref() == Some(name) || function.parameters.iter().any(is_required)
        };
        let capture = |name: &Name| Some((name.clone(), self.local(name)?.clone()));
        let captured: Vec<_> = function
            .uses
            .iter()
            .filter(|name| !is_bound(name))
            .filter_map(capture)
            .collect();
        let bulk = Bulk::of(captured.iter().map(|(_, value)| value));
        let (function, source) = (function.clone(), self.source.clone());
        Value::Function(Rc::new(Closure {
            function,
            source,
            captured,
            bulk,
        }))
    }

    pub(super) fn call(
        &mut self,
        function: &Value,
        name: Option<&str>,
        arguments: &[Argument],
        span: Span,
    ) -> Flow<Value> {
        let (mut positional, mut named) = (Vec::with_capacity(arguments.len()), Vec::new());
        for Argument { name, value } in arguments {
            match name {
                None => positional.push((self.evaluate(value)?, value.span)),
                Some(name) => named.push((name.clone(), self.evaluate(value)?, value.span)),
            }
        }
        let (interpreter, source) = (self.interpreter, self.source);
        let callee = name.unwrap_or("this");
        let call = Call {
            interpreter,
            source,
            arguments: Arguments {
                span,
                callee,
                positional: &positional,
                named: &named,
            },
        };
        Ok(interpreter.apply(function, &call)?)
    }

    /// Gives each parameter its argument, or else its default.
    fn bind(&mut self, closure: &Closure, call: &Call) -> Outcome<()> {
        let parameters = &closure.function.parameters;
        let usage = |fault: Fault| {
            fault
                .help(format!("it is defined as {}", closure.heading()))
                .at(call.span)
                .within(call.source)
        };
        if call.count() > parameters.len() {
            let wanted = count(parameters.len(), "argument");
            return Err(usage(Fault::new(format!(
                "{} takes {wanted}, not {}",
                closure.name(),
                call.count()
            ))));
        }
        for (name, ..) in call.named {
            let message = match parameters
                .iter()
                .position(|(parameter, _)| parameter == name)
            {
                None => format!("{} has no argument named `{name}`", closure.name()),
                Some(i) if i < call.count() => format!("the argument `{name}` is given twice"),
                Some(_) => continue,
            };
            let fault = usage(call.named_error(name, message));
            return Err(
                match did_you_mean(name, closure.parameter_names().split_off(call.count())) {
                    Some(help) => fault.help(help),
                    None => fault,
                },
            );
        }
        let mut positional = call.values();
        for (name, default) in parameters {
            let by_name = || {
                call.named
                    .iter()
                    .find(|(given, ..)| given == name)
                    .map(|(_, value, _)| value)
            };
            let value = match (positional.next().or_else(by_name), default) {
                (Some(value), _) => value.clone(),
                (None, Some(default)) => finish(self.evaluate(default))?,
                (None, None) => {
                    return Err(usage(Fault::new(format!(
                        "the argument `{name}` of {} is missing",
                        closure.name()
                    ))));
                }
            };
            self.locals.push((name.clone(), value));
        }
        Ok(())
    }
}

impl Interpreter {
    pub(in crate::lang) fn apply(&self, function: &Value, call: &Call) -> Outcome<Value> {
        self.check()?;
        let result = match function {
            Value::Function(closure) => self.enter(closure, call).map(Some),
            Value::Builtin(name) => self
                .run_builtin(&Call {
                    arguments: Arguments {
                        callee: name,
                        ..call.arguments
                    },
                    ..*call
                })
                .map(Some),
            Value::Polynomial(f) => evaluate_polynomial(f, call).map(Some),
            Value::Object(object) => match (self.library.conventions.call)(function, call)? {
                None => object.call(call),
                value => Ok(value),
            },
            _ => Ok(None),
        };
        result?
            .ok_or_else(|| self.not_callable(function, call.callee))?
            .checked()
    }

    fn run_builtin(&self, call: &Call) -> Outcome<Value> {
        let result = self.library.dispatch(call)?;
        // These say which value it is, and nothing of what was computed.
        if !matches!(call.callee, "source" | "type") {
            self.derive(&result, call.values())?;
        }
        Ok(result)
    }

    fn enter(&self, closure: &Rc<Closure>, call: &Call) -> Outcome<Value> {
        let calls = self.calls.get();
        if calls == RECURSION {
            return Err(Fault::limit(format!(
                "the recursion is too deep: the limit is {RECURSION} calls"
            )));
        }
        let Closure {
            function,
            source,
            captured,
            ..
        } = &**closure;
        if let Some(name) = function.name.as_ref().filter(|_| source.is_library) {
            self.library.check(name, call)?;
        }
        let mut frame = Frame {
            interpreter: self,
            source,
            locals: captured.clone(),
            is_top_level: false,
        };
        frame.locals.extend(
            function
                .name
                .clone()
                .map(|name| (name, Value::Function(closure.clone()))),
        );
        self.calls.set(calls + 1);
        let outcome = frame
            .bind(closure, call)
            .and_then(|()| finish(frame.evaluate(&function.body)));
        self.calls.set(calls);
        outcome.map_err(|fault| {
            fault
                .within(source)
                .outside_library(&closure.name())
                .through(&closure.name(), call.source, call.span)
        })
    }

    fn not_callable(&self, value: &Value, name: &str) -> Fault {
        let fault = Fault::new(format!("{} is not a function", value.describe()));
        match value {
            _ if self.variable(name).is_some() && self.library.defines(name) => fault.help(
                format!("your variable `{name}` hides the builtin; at the prompt, :forget {name}"),
            ),
            Value::List(_) => fault.help("an index goes in square brackets"),
            _ if value.is_scalar() => fault.help("write `*` for a product"),
            _ => fault,
        }
    }
}

/// `f(2)`, `f(2, 3)` with the variables in alphabetical order, or `f(y = 3)`.
fn evaluate_polynomial(f: &Polynomial, call: &Call) -> Outcome<Value> {
    let variables = f.variables();
    if variables.iter().any(|variable| **variable == *call.callee) && f.degree() == 1 {
        return Err(
            Fault::new(format!("`{}` is a variable, not a function", call.callee))
                .help("write `*` for a product"),
        );
    }
    let values: Vec<_> = if call.count() == 0 && !call.named.is_empty() {
        call.named
            .iter()
            .map(|(name, value, _)| (name.clone(), value.clone()))
            .collect()
    } else {
        let help = || format!("it is a polynomial in {}", variables.join(", "));
        call.expect(variables.len())
            .map_err(|fault| fault.help(help()))?;
        variables.into_iter().zip(call.values().cloned()).collect()
    };
    f.substitute(&values)
}
