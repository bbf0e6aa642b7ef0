//! Runs statements.

use std::path::Path;

use super::{Flow, Frame, Jump};
use crate::lang::syntax::{Action, Argument, Expression, Form, Pattern, Statement, Step};
use crate::lang::value::list::{offset, range_length};
use crate::lang::{Fault, Name, Operator, Outcome, Source, Span, Value, ops};

type Entries = Box<dyn Iterator<Item = Value>>;

/// `L = append(L, addition)` or `L = concat(L, addition)`, which can grow the list in place.
struct Growth<'a> {
    name: &'a Name,
    addition: &'a Expression,
    is_list: bool,
}

impl Frame<'_> {
    /// The value of the last statement, unless a `;` follows it.
    pub(super) fn block(&mut self, block: &[Statement]) -> Flow<Value> {
        let Some((last, earlier)) = block.split_last() else {
            return Ok(Value::Nothing);
        };
        for statement in earlier {
            self.execute(statement)?;
        }
        let value = self.execute(last)?;
        Ok(if last.silent { Value::Nothing } else { value })
    }

    pub(super) fn execute(&mut self, statement: &Statement) -> Flow<Value> {
        self.act(statement).map_err(|jump| jump.at(statement.span))
    }

    fn act(&mut self, statement: &Statement) -> Flow<Value> {
        match &statement.action {
            Action::Evaluate(expression) => return self.evaluate(expression),
            Action::Assign(pattern, expression) => match self.as_growth(pattern, expression) {
                Some(growth) => self.grow(growth, expression.span)?,
                None => {
                    let value = self.evaluate(expression)?;
                    self.assign(pattern, value)?;
                }
            },
            Action::Update {
                name,
                path,
                operator,
                value,
            } => {
                self.update(name, path, *operator, value, statement.span)?;
            }
            Action::For(pattern, list, body) => {
                let entries = self.entries(list, false)?;
                self.for_each(pattern, entries, &mut |frame| frame.turn(body))?;
            }
            Action::While(condition, body) => {
                while self.condition(condition)? && self.turn(body)? {}
            }
            Action::Import(file) => self.import(file, statement.span)?,
            Action::Return(None) => return Err(Jump::Return(Value::Nothing)),
            Action::Return(Some(value)) => return Err(Jump::Return(self.evaluate(value)?)),
            Action::Break => return Err(Jump::Break),
            Action::Continue => return Err(Jump::Continue),
        }
        Ok(Value::Nothing)
    }

    /// Runs the body of a loop once, and tells whether to go on.
    fn turn(&mut self, body: &[Statement]) -> Flow<bool> {
        self.interpreter.check()?;
        match self.block(body) {
            Ok(_) | Err(Jump::Continue) => Ok(true),
            Err(Jump::Break) => Ok(false),
            Err(jump) => Err(jump),
        }
    }

    /// What a `for` runs over. A range is walked without being built, and may be longer than a
    /// list unless it `is_bounded`.
    pub(super) fn entries(&mut self, list: &Expression, is_bounded: bool) -> Flow<Entries> {
        if let Form::Range(first, last) = &list.form {
            let (first, last) = (self.bound(first)?, self.bound(last)?);
            if is_bounded {
                range_length(&first, &last).map_err(|fault| fault.at(list.span))?;
            }
            let all = std::iter::successors(Some(first), |n| Some(n.clone() + 1));
            return Ok(Box::new(
                all.take_while(move |n| *n <= last).map(Value::from),
            ));
        }
        match self.evaluate(list)? {
            Value::List(list) => Ok(Box::new((0..list.len()).map(move |i| list[i].clone()))),
            other => Err(
                Fault::new(format!("`for` runs over a list, not {}", other.describe()))
                    .at(list.span)
                    .help("write 1..n for numbers, and elements(A) for a group")
                    .into(),
            ),
        }
    }

    /// Visits the entries for as long as `visit` says so.
    pub(super) fn for_each(
        &mut self,
        pattern: &Pattern,
        entries: Entries,
        visit: &mut dyn FnMut(&mut Self) -> Flow<bool>,
    ) -> Flow<()> {
        self.scoped(pattern, |frame| {
            for entry in entries {
                frame.assign(pattern, entry)?;
                if !visit(frame)? {
                    break;
                }
            }
            Ok(())
        })
    }

    fn as_growth<'e>(&self, target: &'e Pattern, value: &'e Expression) -> Option<Growth<'e>> {
        let (Pattern::Name(name), Form::Chain(callee, steps)) = (target, &value.form) else {
            return None;
        };
        let [(Step::Call(arguments), _)] = &steps[..] else {
            return None;
        };
        let [
            Argument {
                name: None,
                value: list,
            },
            Argument {
                name: None,
                value: entry,
            },
        ] = &arguments[..]
        else {
            return None;
        };
        let is = |e: &Expression, name: &str| matches!(&e.form, Form::Name(n) if **n == *name);
        let function = ["append", "concat"]
            .into_iter()
            .find(|function| is(callee, function))?;
        let applies = is(list, name)
            && self.variable(function).is_none()
            && matches!(self.variable(name), Some(Value::List(_)));
        applies.then_some(Growth {
            name,
            addition: entry,
            is_list: function == "concat",
        })
    }

    fn grow(
        &mut self,
        Growth {
            name,
            addition,
            is_list,
        }: Growth,
        span: Span,
    ) -> Flow<()> {
        let list = self.look_up(name, span)?;
        let value = self.evaluate(addition)?;
        let entries = match &value {
            _ if !is_list => std::slice::from_ref(&value),
            Value::List(entries) => &entries[..],
            _ => {
                let message = format!(
                    "argument 2 of concat must be a list, not {}",
                    value.describe()
                );
                return Err(Fault::new(message).at(addition.span).into());
            }
        };
        Ok(self.with_slot(name, |slot| {
            // With the variable's old value gone, nothing else need share the list.
            *slot = list;
            if let Value::List(list) = slot {
                list.extend(entries)
            } else {
                Ok(())
            }
        })?)
    }

    fn update(
        &mut self,
        name: &Name,
        path: &[Expression],
        operator: Option<Operator>,
        value: &Expression,
        span: Span,
    ) -> Flow<()> {
        let whole = self.look_up(name, span)?;
        let (mut old, mut offsets) = (whole.clone(), Vec::new());
        for index in path {
            let Value::List(list) = old else {
                return Err(Fault::new(format!(
                    "only a list has entries to assign to, not {}",
                    old.describe()
                ))
                .into());
            };
            let offset =
                offset(&self.evaluate(index)?, list.len()).map_err(|fault| fault.at(index.span))?;
            old = list[offset].clone();
            offsets.push(offset);
        }
        let mut new = self.evaluate(value)?;
        if let Some(operator) = operator {
            new = ops::binary(operator, old.clone(), &new)?;
        }
        Ok(self.with_slot(name, |slot| {
            *slot = whole;
            match slot {
                Value::List(list) if !offsets.is_empty() => {
                    return list.replace(&offsets, &old, new);
                }
                _ => *slot = new,
            }
            Ok(())
        })?)
    }

    fn import(&self, file: &str, span: Span) -> Outcome<()> {
        let folder = self
            .source
            .path
            .as_deref()
            .and_then(Path::parent)
            .unwrap_or(Path::new(""));
        let source = Source::read(&folder.join(crate::text::from_home(Path::new(file))))?;
        let outcome = self.interpreter.run_in_place(&source, &mut |_| Ok(()));
        outcome
            .map_err(|fault| fault.through(&format!("import \"{file}\"").into(), self.source, span))
    }
}
