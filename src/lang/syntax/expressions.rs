//! Builds expressions other than operations.

use std::f64::consts::LOG2_10;
use std::rc::Rc;

use pest::iterators::{Pair, Pairs};
use rug::{Integer, Rational};

use super::operators::extend;
use super::tokens::unescape;
use super::tree::*;
use super::{Builder, Rule, next, out_of_step};
use crate::lang::bounds::bits;
use crate::lang::{Fault, Name, Outcome, Span, check_bits};

impl Builder<'_> {
    pub(super) fn expression(&mut self, pair: Pair<Rule>) -> Outcome<Expression> {
        self.nested(self.span(&pair), |builder| {
            builder.operations(pair.into_inner())
        })
    }

    pub(super) fn primary(&mut self, pair: Pair<Rule>, span: Span) -> Outcome<Expression> {
        let text = pair.as_str();
        let parts = &mut pair.clone().into_inner();
        let form = match pair.as_rule() {
            Rule::integer => {
                // Reading millions of digits is slow, so refuse by their number first.
                check_bits((text.len() - 1) as f64 * LOG2_10).map_err(|fault| fault.at(span))?;
                let n: Integer = text.parse().map_err(|_| out_of_step())?;
                let n = Rational::from(n);
                check_bits(bits(&n) as f64).map_err(|fault| fault.at(span))?;
                Form::Literal(Literal::Number(n.into()))
            }
            Rule::decimal => return Err(inexact(text).at(span)),
            Rule::string => Form::Literal(Literal::Text(self.string(&pair)?)),
            Rule::boolean => Form::Literal(Literal::Bool(text == "true")),
            Rule::name => {
                let name = Name::from(text);
                self.used.push(name.clone());
                Form::Name(name)
            }
            Rule::lambda => return self.function(None, next(parts)?, next(parts)?, span),
            Rule::arguments if parts.len() != 1 => {
                return Err(Fault::new("a number is not a function").at(span));
            }
            Rule::relations if parts.len() != 1 => {
                let relation = |part| {
                    let span = self.span(&part);
                    let form = inline(self.sequence(part)?);
                    Ok(Expression { form, span })
                };
                Form::List(parts.map(relation).collect::<Outcome<_>>()?)
            }
            Rule::group | Rule::braces | Rule::arguments | Rule::relations => {
                inline(self.sequence(next(parts)?)?)
            }
            Rule::list => self.list(parts)?,
            Rule::record => self.record(parts)?,
            Rule::conditional => self.conditional(parts)?,
            Rule::attempt => {
                let body = self.sequence(next(parts)?)?;
                let name = if parts.len() == 2 {
                    Some(next(parts)?.as_str().into())
                } else {
                    None
                };
                Form::Try(body, name, self.sequence(next(parts)?)?)
            }
            _ => return Err(out_of_step()),
        };
        Ok(Expression { form, span })
    }

    pub(super) fn postfix(
        &mut self,
        mut left: Expression,
        pair: Pair<Rule>,
    ) -> Outcome<Expression> {
        let span = self.span(&pair);
        let rule = pair.as_rule();
        let parts = &mut pair.into_inner();
        match rule {
            Rule::field => Ok(extend(
                left,
                Step::Field(next(parts)?.as_str().into()),
                span,
            )),
            Rule::arguments => Ok(extend(left, Step::Call(self.arguments(parts)?), span)),
            _ => {
                for index in parts {
                    left = extend(left, Step::Index(self.expression(index)?), span);
                }
                Ok(left)
            }
        }
    }

    fn arguments(&mut self, parts: &mut Pairs<Rule>) -> Outcome<Vec<Argument>> {
        let mut arguments: Vec<Argument> = Vec::new();
        for part in parts {
            let span = self.span(&part);
            let argument = match <[Statement; 1]>::try_from(self.sequence(part)?) {
                Ok(
                    [
                        Statement {
                            action: Action::Assign(Pattern::Name(name), value),
                            ..
                        },
                    ],
                ) => Argument {
                    name: Some(name),
                    value,
                },
                Ok(one) => Argument {
                    name: None,
                    value: Expression {
                        form: inline(one.into()),
                        span,
                    },
                },
                Err(many) => Argument {
                    name: None,
                    value: Expression {
                        form: Form::Block(many),
                        span,
                    },
                },
            };
            match &argument.name {
                Some(name)
                    if arguments
                        .iter()
                        .any(|earlier| earlier.name == argument.name) =>
                {
                    return Err(
                        Fault::new(format!("the argument `{name}` is given twice")).at(span)
                    );
                }
                None if arguments.last().is_some_and(|last| last.name.is_some()) => {
                    return Err(Fault::new("named arguments must come last").at(span));
                }
                _ => arguments.push(argument),
            }
        }
        Ok(arguments)
    }

    fn list(&mut self, parts: &mut Pairs<Rule>) -> Outcome<Form> {
        let (mut items, mut clauses) = (Vec::new(), Vec::new());
        for part in parts {
            let inner = &mut part.clone().into_inner();
            match part.as_rule() {
                Rule::expression => items.push(self.expression(part)?),
                _ if clauses.len() == crate::limits::NESTING => {
                    return Err(super::too_deep().at(self.span(&part)));
                }
                Rule::each => {
                    let pattern = self.pattern(next(inner)?)?;
                    clauses.push(Clause::Each(pattern, self.expression(next(inner)?)?));
                }
                _ => clauses.push(Clause::Filter(self.expression(next(inner)?)?)),
            }
        }
        if clauses.is_empty() {
            return Ok(Form::List(items));
        }
        Ok(Form::Comprehension(
            Box::new(items.pop().ok_or_else(out_of_step)?),
            clauses,
        ))
    }

    fn record(&mut self, parts: &mut Pairs<Rule>) -> Outcome<Form> {
        let mut entries = indexmap::IndexMap::new();
        for entry in parts {
            let inner = &mut entry.into_inner();
            let key = next(inner)?;
            let name = if key.as_rule() == Rule::name {
                key.as_str().into()
            } else {
                self.string(&key)?
            };
            if entries
                .insert(name, self.expression(next(inner)?)?)
                .is_some()
            {
                return Err(Fault::new("this field is given twice").at(self.span(&key)));
            }
        }
        Ok(Form::Record(entries.into_iter().collect()))
    }

    fn conditional(&mut self, parts: &mut Pairs<Rule>) -> Outcome<Form> {
        let (mut branches, mut otherwise) = (Vec::new(), Block::new());
        for part in parts {
            if part.as_rule() == Rule::branch {
                let inner = &mut part.into_inner();
                branches.push((self.expression(next(inner)?)?, self.sequence(next(inner)?)?));
            } else {
                otherwise = self.sequence(part)?;
            }
        }
        Ok(Form::If(branches, otherwise))
    }

    pub(super) fn string(&self, pair: &Pair<Rule>) -> Outcome<Rc<str>> {
        let quoted = pair.as_str();
        let inside = quoted.get(1..quoted.len() - 1).ok_or_else(out_of_step)?;
        Ok(unescape(inside).into())
    }
}

/// A block that is one expression is that expression.
fn inline(block: Block) -> Form {
    match <[Statement; 1]>::try_from(block) {
        Ok(
            [
                Statement {
                    action: Action::Evaluate(only),
                    silent: false,
                    ..
                },
            ],
        ) => only.form,
        Ok(one) => Form::Block(one.into()),
        Err(many) => Form::Block(many),
    }
}

fn inexact(decimal: &str) -> Fault {
    let (mantissa, scale) = decimal.split_once(['e', 'E']).unwrap_or((decimal, ""));
    let (whole, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let fraction = format!("{whole}{places}/1{}", "0".repeat(places.len()));
    let fault = Fault::new("gsx has exact numbers only, and this is a decimal");
    match fraction.parse::<rug::Rational>() {
        Ok(value) if decimal.len() > 60 || value == 0 => {
            fault.help("write an integer or a fraction")
        }
        Ok(value) if scale.is_empty() => fault.help(format!("write {value}")),
        Ok(value) => fault.help(format!("write {value}*10^{scale}")),
        Err(_) => fault,
    }
}
