//! The mathematician's shorthand. The language knows its forms, and the library their meaning.

use super::{Flow, Frame};
use crate::lang::syntax::{Expression, Form, Sign, Step};
use crate::lang::{Arguments, Call, Fault, Name, Operator, Outcome, Polynomial, Span, Value, ops};

/// Each gives `None` where it has no meaning to offer.
#[derive(Clone, Copy)]
pub struct Conventions {
    /// The value of a name that neither the user nor the library defines, such as `mu_3`.
    pub name: fn(&str, &Call) -> Outcome<Option<Value>>,
    /// A sign between operands of which the first is an object, as in `Z/3` and `E[3]`.
    pub operation: fn(Sign, &Call) -> Outcome<Option<Value>>,
    /// A call of a builtin that no signature takes, such as `mu(3, Q)`.
    pub unmatched: fn(&Call) -> Outcome<Option<Value>>,
    /// A call that an object does not answer itself, as in `G(S)`.
    pub call: fn(&Value, &Call) -> Outcome<Option<Value>>,
    /// Whether `value[t]` may bring in a new variable t.
    pub takes_variables: fn(&Value) -> bool,
    /// The variables in which a ring is printed. Once it has been made, their names can be read.
    pub variables: fn(&Value) -> Outcome<Vec<Name>>,
}

impl Frame<'_> {
    pub(super) fn conventions(&self) -> &Conventions {
        &self.interpreter.library.conventions
    }

    pub(super) fn call_on<'a>(&'a self, positional: &'a [(Value, Span)], span: Span) -> Call<'a> {
        Call {
            interpreter: self.interpreter,
            source: self.source,
            arguments: Arguments {
                span,
                callee: "this",
                positional,
                named: &[],
            },
        }
    }

    pub(super) fn conventional_name(&self, name: &str, span: Span) -> Outcome<Option<Value>> {
        let value = (self.conventions().name)(name, &self.call_on(&[], span))?;
        let is_learnt = || self.interpreter.learnt.borrow().contains(name);
        Ok(value.or_else(|| is_learnt().then(|| Polynomial::variable(name).into())))
    }

    pub(super) fn learn_variables(&self, value: &Value) -> Outcome<()> {
        if matches!(value, Value::Object(_)) {
            let names = (self.conventions().variables)(value)?;
            self.interpreter.learnt.borrow_mut().extend(names);
        }
        Ok(())
    }

    pub(super) fn shorthand(
        &self,
        sign: Sign,
        (first, span): (&Value, Span),
        others: &[(&Value, Span)],
    ) -> Outcome<Option<Value>> {
        if !matches!(first, Value::Object(_)) {
            return Ok(None);
        }
        let operands = [(first, span)].into_iter().chain(others.iter().copied());
        let operands: Vec<_> = operands
            .map(|(value, span)| (value.clone(), span))
            .collect();
        (self.conventions().operation)(sign, &self.call_on(&operands, span))
    }

    /// `A x B`, `G over R` or `Z/3Z`.
    pub(super) fn word(
        &mut self,
        sign: Sign,
        first: &Value,
        others: &[Expression],
        span: Span,
    ) -> Flow<Value> {
        let values = others.iter().map(|other| self.evaluate(other));
        let values = values.collect::<Flow<Vec<_>>>()?;
        let others = Vec::from_iter(values.iter().zip(others.iter().map(|other| other.span)));
        if let Some(value) = self.shorthand(sign, (first, span), &others)? {
            return Ok(value);
        }
        let fault = match sign {
            Sign::Multiples => {
                return Ok(ops::binary(Operator::Multiply, first.clone(), &values[0])?);
            }
            Sign::Over => Fault::new(format!(
                "`over` gives a base to a group scheme, not to {}",
                first.kind()
            ))
            .help("write `/` for a fraction"),
            _ => Fault::new(
                "an operator is missing: `x` multiplies only groups, rings and group schemes",
            )
            .help("write `*` for a product"),
        };
        Err(fault.into())
    }

    /// In `R[t]/(f)`, an index that has no meaning yet is a variable until the end of the expression.
    pub(super) fn with_new_variables(
        &mut self,
        steps: &[(Step, Span)],
        body: impl FnOnce(&mut Self) -> Flow<Value>,
    ) -> Flow<Value> {
        let is_quotient =
            |(step, _): &(Step, Span)| matches!(step, Step::Operate(Operator::Divide, _));
        let (start, last) = (self.locals.len(), steps.iter().rposition(is_quotient));
        for (step, span) in &steps[..last.unwrap_or(0)] {
            if let Step::Index(Expression {
                form: Form::Name(name),
                ..
            }) = step
                && self.variable(name).is_none()
                && !self.interpreter.library.defines(name)
                && matches!(self.conventional_name(name, *span), Ok(None))
            {
                self.locals
                    .push((name.clone(), Polynomial::variable(name).into()));
            }
        }
        let end = self.locals.len();
        let result = body(self);
        self.locals.drain(start..end);
        result
    }
}
