//! Evaluates expressions.

use rug::Integer;

use super::{Flow, Frame, Jump};
use crate::control;
use crate::error::ErrorKind;
use crate::lang::habits::RANGE_IN_LIST;
use crate::lang::syntax::{Clause, Comparison, Expression, Form, Pattern, Sign, Statement, Step};
use crate::lang::{Cause, Fault, List, Name, Outcome, Span, Value, ops};

impl Frame<'_> {
    pub(super) fn evaluate(&mut self, expression: &Expression) -> Flow<Value> {
        self.value_of(expression)
            .map_err(|jump| jump.at(expression.span))
    }

    fn value_of(&mut self, expression: &Expression) -> Flow<Value> {
        self.interpreter.check()?;
        let made = match &expression.form {
            Form::Literal(literal) => return Ok(literal.into()),
            Form::Name(name) => return Ok(self.operand(name, expression.span)?),
            Form::Block(block) => return self.block(block),
            Form::Chain(first, steps) => return self.chain(first, steps),
            Form::Try(body, name, handler) => return self.attempt(body, name.as_ref(), handler),
            Form::If(branches, otherwise) => {
                for (condition, body) in branches {
                    if self.condition(condition)? {
                        return self.block(body);
                    }
                }
                return self.block(otherwise);
            }
            Form::List(items) => {
                if matches!(&items[..], [only] if matches!(only.form, Form::Range(..))) {
                    self.interpreter.remark.set(Some(RANGE_IN_LIST));
                }
                items
                    .iter()
                    .map(|item| self.evaluate(item))
                    .collect::<Flow<_>>()?
            }
            Form::Record(fields) => {
                let fields = fields
                    .iter()
                    .map(|(name, value)| Ok((name.clone(), self.evaluate(value)?)));
                Value::record(fields.collect::<Flow<Vec<_>>>()?)
            }
            Form::Comprehension(entry, clauses) => {
                let mut list = List::default();
                self.gather(entry, clauses, &mut list)?;
                list.into()
            }
            Form::Negate(operand) => ops::negate(&self.evaluate(operand)?)?,
            Form::Not(operand) => (!self.condition(operand)?).into(),
            Form::Range(first, last) => {
                List::range(&self.bound(first)?, &self.bound(last)?)?.into()
            }
            Form::Function(function) => self.close(function),
        };
        Ok(made.checked()?)
    }

    pub(super) fn condition(&mut self, expression: &Expression) -> Flow<bool> {
        Ok(truth(&self.evaluate(expression)?).map_err(|fault| fault.at(expression.span))?)
    }

    pub(super) fn bound(&mut self, expression: &Expression) -> Flow<Integer> {
        let value = self.evaluate(expression)?;
        let refusal = || {
            Fault::new(format!(
                "the end of a range must be an integer, not {}",
                value.describe()
            ))
        };
        Ok(value
            .as_integer()
            .cloned()
            .ok_or_else(|| refusal().at(expression.span))?)
    }

    fn chain(&mut self, first: &Expression, steps: &[(Step, Span)]) -> Flow<Value> {
        let value = match (&first.form, steps) {
            (Form::Name(name), [(Step::Call(_), _), ..]) => self.look_up(name, first.span)?,
            _ => self.evaluate(first)?,
        };
        if matches!(value, Value::Object(_) | Value::Builtin(_))
            && (self.conventions().takes_variables)(&value)
        {
            return self.with_new_variables(steps, |frame| frame.steps(value, first, steps));
        }
        self.steps(value, first, steps)
    }

    fn steps(
        &mut self,
        mut value: Value,
        first: &Expression,
        steps: &[(Step, Span)],
    ) -> Flow<Value> {
        let mut name = if let Form::Name(name) = &first.form {
            Some(&**name)
        } else {
            None
        };
        for (step, span) in steps {
            value = self
                .step(value, name.take(), step, *span)
                .map_err(|jump| jump.at(*span))?;
            self.learn_variables(&value)?;
        }
        Ok(value)
    }

    /// `name` is that of the variable which `left` has just been read from, if any.
    fn step(&mut self, left: Value, name: Option<&str>, step: &Step, span: Span) -> Flow<Value> {
        Ok(match step {
            Step::Operate(operator, right) => {
                let (value, sign) = (self.evaluate(right)?, Sign::Operator(*operator));
                match self.shorthand(sign, (&left, span), &[(&value, right.span)])? {
                    Some(result) => result,
                    None => ops::binary(*operator, left, &value)?,
                }
            }
            Step::Word(sign, operands) => self.word(*sign, &left, operands, span)?,
            Step::Compare(comparison, right) => {
                let right = self.evaluate(right)?;
                let sameness = ops::Sameness::default();
                let answer = compare(*comparison, &left, &right, &sameness)?.into();
                if let Some(remark) = sameness.remark().filter(|_| !self.source.is_library) {
                    self.interpreter.remark.set(Some(remark));
                }
                self.interpreter
                    .derive(&answer, [&left, &right].into_iter())?;
                answer
            }
            Step::And(right) => (truth(&left)? && self.condition(right)?).into(),
            Step::Or(right) => (truth(&left)? || self.condition(right)?).into(),
            Step::Call(arguments) => self.call(&left, name, arguments, span)?,
            Step::Index(index) => {
                let value = self.evaluate(index)?;
                match self.shorthand(Sign::Index, (&left, span), &[(&value, index.span)])? {
                    Some(result) => result,
                    None => ops::index(&left, &value)?,
                }
            }
            Step::Field(field) => ops::field(&left, field)?,
        })
    }

    fn gather(&mut self, entry: &Expression, clauses: &[Clause], list: &mut List) -> Flow<()> {
        match clauses.split_first() {
            None => list.extend(&[self.evaluate(entry)?])?,
            Some((Clause::Filter(condition), rest)) => {
                if self.condition(condition)? {
                    self.gather(entry, rest, list)?;
                }
            }
            Some((Clause::Each(pattern, source), rest)) => {
                let entries = self.entries(source, true)?;
                self.for_each(pattern, entries, &mut |frame| {
                    frame.gather(entry, rest, list).map(|()| true)
                })?;
            }
        }
        Ok(())
    }

    fn attempt(
        &mut self,
        body: &[Statement],
        name: Option<&Name>,
        handler: &[Statement],
    ) -> Flow<Value> {
        let fault = match self.block(body) {
            Err(Jump::Fault(fault)) => fault,
            other => return other,
        };
        let kind = match fault.cause() {
            // A request to stop that still stands comes from outside this `try`.
            _ if control::check().is_err() => return Err(fault.into()),
            Cause::Exit(_) | Cause::Error(ErrorKind::Interrupted) => return Err(fault.into()),
            Cause::Error(ErrorKind::Timeout) => "timeout",
            Cause::Error(ErrorKind::Limit) => "limit",
            Cause::Error(ErrorKind::Internal) => "internal",
            _ => "error",
        };
        let Some(name) = name else {
            return self.block(handler);
        };
        let error = Value::record([("kind", kind.into()), ("message", fault.message().into())]);
        let pattern = Pattern::Name(name.clone());
        self.scoped(&pattern, |frame| {
            frame.assign(&pattern, error)?;
            frame.block(handler)
        })
    }
}

fn truth(value: &Value) -> Outcome<bool> {
    match value {
        Value::Bool(b) => Ok(*b),
        _ => Err(Fault::new(format!(
            "a condition must be true or false, not {}",
            value.describe()
        ))),
    }
}

fn compare(
    comparison: Comparison,
    left: &Value,
    right: &Value,
    sameness: &ops::Sameness,
) -> Outcome<bool> {
    Ok(match comparison {
        Comparison::Equal => ops::equal(left, right)?,
        Comparison::Unequal => !ops::equal(left, right)?,
        Comparison::Less => ops::precedes(left, right, true)?,
        Comparison::AtMost => ops::precedes(left, right, false)?,
        Comparison::Greater => ops::precedes(right, left, true)?,
        Comparison::AtLeast => ops::precedes(right, left, false)?,
        Comparison::In => ops::contains(right, left, sameness)?,
    })
}
