//! Builds statements and functions.

use std::mem;
use std::rc::Rc;

use pest::iterators::Pair;

use super::tree::*;
use super::{Builder, Rule, next, out_of_step};
use crate::control;
use crate::lang::{Fault, Name, Operator, Outcome, Span};

impl Builder<'_> {
    pub(super) fn sequence(&mut self, pair: Pair<Rule>) -> Outcome<Block> {
        let mut block = Block::new();
        for part in pair.into_inner() {
            control::check()?;
            if part.as_rule() != Rule::semicolon {
                let span = self.span(&part);
                let action = self.nested(span, |builder| builder.action(part, span))?;
                block.push(Statement {
                    action,
                    span,
                    silent: false,
                });
            } else if let Some(last) = block.last_mut() {
                last.silent = true;
            }
        }
        Ok(block)
    }

    fn action(&mut self, pair: Pair<Rule>, span: Span) -> Outcome<Action> {
        let rule = pair.as_rule();
        let parts = &mut pair.into_inner();
        Ok(match rule {
            Rule::simple => {
                let left = self.expression(next(parts)?)?;
                match parts.next() {
                    None => Action::Evaluate(left),
                    Some(sign) => assignment(left, sign.as_str(), self.expression(next(parts)?)?)?,
                }
            }
            Rule::definition => {
                let name = Name::from(next(parts)?.as_str());
                let function =
                    self.function(Some(name.clone()), next(parts)?, next(parts)?, span)?;
                Action::Assign(Pattern::Name(name), function)
            }
            Rule::for_loop => Action::For(
                self.pattern(next(parts)?)?,
                self.expression(next(parts)?)?,
                self.loop_body(next(parts)?)?,
            ),
            Rule::while_loop => Action::While(
                self.expression(next(parts)?)?,
                self.loop_body(next(parts)?)?,
            ),
            Rule::import if self.in_function => {
                return Err(Fault::new("`import` cannot stand inside a function").at(span));
            }
            Rule::import => Action::Import(self.string(&next(parts)?)?),
            Rule::leave if !self.in_function => {
                return Err(Fault::new("`return` stands outside any function").at(span));
            }
            Rule::leave => Action::Return(parts.next().map(|v| self.expression(v)).transpose()?),
            Rule::break_loop | Rule::next_turn if !self.in_loop => {
                return Err(Fault::new("this stands outside any loop").at(span));
            }
            Rule::break_loop => Action::Break,
            Rule::next_turn => Action::Continue,
            _ => return Err(out_of_step()),
        })
    }

    fn loop_body(&mut self, pair: Pair<Rule>) -> Outcome<Block> {
        let outer = mem::replace(&mut self.in_loop, true);
        let body = self.sequence(pair);
        self.in_loop = outer;
        body
    }

    pub(super) fn pattern(&mut self, pair: Pair<Rule>) -> Outcome<Pattern> {
        if !pair.as_str().starts_with('[') {
            return Ok(Pattern::Name(pair.as_str().trim_end().into()));
        }
        let span = self.span(&pair);
        let parts = pair.into_inner().map(|part| self.pattern(part));
        Ok(Pattern::List(parts.collect::<Outcome<_>>()?, span))
    }

    pub(super) fn function(
        &mut self,
        name: Option<Name>,
        head: Pair<Rule>,
        body: Pair<Rule>,
        span: Span,
    ) -> Outcome<Expression> {
        let outer = (mem::take(&mut self.used), self.in_loop, self.in_function);
        (self.in_loop, self.in_function) = (false, false);
        let parameters = self.parameters(head)?;
        self.in_function = true;
        let body = match body.as_rule() {
            Rule::sequence => Expression {
                form: Form::Block(self.sequence(body)?),
                span,
            },
            _ => self.expression(body)?,
        };
        let mut uses = mem::take(&mut self.used);
        uses.sort_unstable();
        uses.dedup();
        (self.used, self.in_loop, self.in_function) = outer;
        self.used.extend(uses.iter().cloned());
        let function = Function {
            name,
            parameters,
            body,
            uses,
            span,
        };
        Ok(Expression {
            form: Form::Function(Rc::new(function)),
            span,
        })
    }

    fn parameters(&mut self, head: Pair<Rule>) -> Outcome<Vec<(Name, Option<Expression>)>> {
        let mut parameters: Vec<(Name, Option<Expression>)> = Vec::new();
        for pair in head.into_inner() {
            let span = self.span(&pair);
            let mut parts = pair.clone().into_inner();
            let name = Name::from(parts.next().unwrap_or(pair).as_str());
            if parameters.iter().any(|(earlier, _)| *earlier == name) {
                return Err(Fault::new(format!("there are two parameters `{name}`")).at(span));
            }
            parameters.push((
                name,
                parts
                    .next()
                    .map(|value| self.expression(value))
                    .transpose()?,
            ));
        }
        Ok(parameters)
    }
}

fn assignment(target: Expression, sign: &str, value: Expression) -> Outcome<Action> {
    let operator = Operator::from_symbol(sign.trim_end_matches('='));
    let span = target.span;
    let refusal = || {
        Fault::new("only a name, an entry of a list or a list of names can be assigned to")
            .at(span)
            .help("compare with `==`; define a function with `fn f(a) = ...`")
    };
    match target.form {
        Form::Name(name) if operator.is_some() => Ok(Action::Update {
            name,
            path: Vec::new(),
            operator,
            value,
        }),
        Form::Chain(first, steps) => {
            let Form::Name(name) = first.form else {
                return Err(refusal());
            };
            let indices = steps.into_iter().map(|(step, _)| match step {
                Step::Index(index) => Ok(index),
                _ => Err(refusal()),
            });
            Ok(Action::Update {
                name,
                path: indices.collect::<Outcome<_>>()?,
                operator,
                value,
            })
        }
        _ if operator.is_some() => Err(refusal()),
        _ => Ok(Action::Assign(
            as_pattern(target).ok_or_else(refusal)?,
            value,
        )),
    }
}

fn as_pattern(target: Expression) -> Option<Pattern> {
    match target.form {
        Form::Name(name) => Some(Pattern::Name(name)),
        Form::List(items) => {
            let patterns = items.into_iter().map(as_pattern).collect::<Option<_>>()?;
            Some(Pattern::List(patterns, target.span))
        }
        _ => None,
    }
}
