//! The operators, on every kind of value.

use std::cell::Cell;
use std::cmp::Ordering;
use std::rc::Rc;

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::list::offset;
use super::matrix;
use super::polynomial::check_degree;
use crate::control;
use crate::lang::bounds::{bits, log2};
use crate::lang::fault::did_you_mean;
use crate::lang::habits::{member_advice, operator_advice};
use crate::lang::{Fault, Operator, Outcome, Polynomial, Value, check_bits, check_text};

/// `left operator right`. The left operand is taken, so that a long sum can grow in place.
pub fn binary(operator: Operator, left: Value, right: &Value) -> Outcome<Value> {
    control::check()?;
    let kind = left.kind();
    let is_polynomial = |value: &Value| matches!(value, Value::Polynomial(_));
    let result = match (&left, right) {
        (Value::Number(a), Value::Number(b)) => Some(arithmetic(operator, a, b)?.into()),
        (Value::Text(a), Value::Text(b)) if operator == Operator::Add => {
            check_text(a.len() + b.len())?;
            Some([&**a, &**b].concat().into())
        }
        (a, b)
            if [a, b].iter().all(|v| is_polynomial(v) || v.is_scalar())
                && (is_polynomial(a) || is_polynomial(b)) =>
        {
            Polynomial::operate(operator, left, right)?
        }
        _ => match by_objects(operator, &left, right)? {
            None => matrix::operate(operator, &left, right)?,
            result => result,
        },
    };
    let undefined = || {
        let symbol = operator.symbol();
        let fault = Fault::new(format!(
            "`{symbol}` is not defined for {kind} and {}",
            right.kind()
        ));
        operator_advice(operator, kind, right.kind())
            .into_iter()
            .fold(fault, Fault::help)
    };
    result.ok_or_else(undefined)?.checked()
}

/// The sum or the product of the values: by halves, so that the operands stay of like size.
fn fold(operator: Operator, values: &[Value]) -> Outcome<Value> {
    match values {
        [] => Ok(usize::from(operator == Operator::Multiply).into()),
        [only] => Ok(only.clone()),
        _ => {
            let (left, right) = values.split_at(values.len() / 2);
            binary(operator, fold(operator, left)?, &fold(operator, right)?)
        }
    }
}

pub fn sum(values: &[Value]) -> Outcome<Value> {
    fold(Operator::Add, values)
}

/// Over Q the degree and the magnitude of a product are known in advance.
pub fn product(values: &[Value]) -> Outcome<Value> {
    let (mut degree, mut magnitude) = (0, 0.0);
    for value in values {
        match value {
            Value::Number(n) => magnitude += log2(n.numer()) - log2(n.denom()),
            Value::Polynomial(f) if f.is_rational() => degree += f.degree(),
            _ => return fold(Operator::Multiply, values),
        }
    }
    if magnitude == f64::NEG_INFINITY {
        return Ok(0.into());
    }
    check_degree(degree)?;
    if degree == 0 {
        check_bits(magnitude.abs() - 1.0)?;
    }
    fold(Operator::Multiply, values)
}

fn by_objects(operator: Operator, left: &Value, right: &Value) -> Outcome<Option<Value>> {
    if let Value::Object(object) = left
        && let Some(result) = object.operate(operator, right)?
    {
        return Ok(Some(result));
    }
    match right {
        Value::Object(object) => object.operate_on(operator, left),
        _ => Ok(None),
    }
}

fn arithmetic(operator: Operator, a: &Rational, b: &Rational) -> Outcome<Rational> {
    let integral = a.is_integer() && b.is_integer();
    let (m, n) = (a.numer(), b.numer());
    Ok(match operator {
        Operator::Divide | Operator::Remainder if *b == 0 => return Err(division_by_zero()),
        Operator::Add if integral => Integer::from(m + n).into(),
        Operator::Subtract if integral => Integer::from(m - n).into(),
        Operator::Multiply if integral => {
            check_bits((bits(a) + bits(b)) as f64 - 1.0)?;
            Integer::from(m * n).into()
        }
        Operator::Remainder if integral => Integer::from(m.modulo_ref(n)).into(),
        Operator::Add => Rational::from(a + b),
        Operator::Subtract => Rational::from(a - b),
        Operator::Multiply => Rational::from(a * b),
        Operator::Divide => Rational::from(a / b),
        Operator::Remainder => {
            return Err(Fault::new("`%` needs integers, and this has a fraction")
                .help("1/a modulo m is powmod(a, -1, m)"));
        }
        Operator::Power => power(a, b)?,
    })
}

pub(in crate::lang) fn division_by_zero() -> Fault {
    Fault::new("division by zero")
}

fn power(base: &Rational, exponent: &Rational) -> Outcome<Rational> {
    if !exponent.is_integer() {
        return Err(Fault::new("an exponent must be an integer")
            .help("sqrt(a) is an exact square root, and isqrt(n) a rounded one"));
    }
    let exponent = exponent.numer();
    if *base == 0 && *exponent < 0 {
        return Err(division_by_zero());
    }
    if bits(base) <= 1 {
        // The base is 0, 1 or -1.
        let reduced = if *exponent == 0 {
            0
        } else {
            2 - i32::from(exponent.is_odd())
        };
        return Ok(base.clone().pow(reduced));
    }
    let exponent = exponent.to_i32().unwrap_or(i32::MAX);
    check_bits(log2(base.numer()).max(log2(base.denom())) * f64::from(exponent).abs())?;
    Ok(base.clone().pow(exponent))
}

/// `-value`.
pub fn negate(value: &Value) -> Outcome<Value> {
    let negated = match value {
        Value::Number(n) => Some(Rational::from(-&**n).into()),
        Value::Polynomial(f) => Some(f.map_coefficients(negate)?.into()),
        Value::List(list) => Some(list.iter().map(negate).collect::<Outcome<_>>()?),
        Value::Object(object) => object.negate()?,
        _ => None,
    };
    negated.ok_or_else(|| {
        let kind = value.kind();
        let advice = operator_advice(Operator::Subtract, kind, kind).into_iter();
        advice.fold(
            Fault::new(format!("`-` is not defined for {kind}")),
            Fault::help,
        )
    })
}

/// `left == right`. Plain values of different types are unequal. An object that cannot tell
/// gives an error, since "false" might be wrong.
pub fn equal(left: &Value, right: &Value) -> Outcome<bool> {
    equal_by(left, right, &objects_equal)
}

/// Equality for the entries of a list. Those that `==` finds incomparable go by their coordinates.
#[derive(Default)]
pub struct Sameness {
    used_coordinates: Cell<bool>,
}

impl Sameness {
    pub fn test(&self, left: &Value, right: &Value) -> Outcome<bool> {
        equal_by(left, right, &|a, b| {
            objects_equal(a, b).or_else(|fault| {
                let answer = fault.0.incomparable.ok_or(fault)?;
                self.used_coordinates.set(true);
                Ok(answer)
            })
        })
    }

    /// What the user should know of the answers so far.
    pub fn remark(&self) -> Option<&'static str> {
        self.used_coordinates.get().then_some(
            "entries that `==` cannot compare went by their coordinates; is_isomorphic asks the wider question",
        )
    }
}

type Test<'a> = &'a dyn Fn(&Value, &Value) -> Outcome<bool>;

fn equal_by(left: &Value, right: &Value, objects: Test) -> Outcome<bool> {
    control::check()?;
    Ok(match (left, right) {
        (Value::Nothing, Value::Nothing) => true,
        (Value::Bool(a), Value::Bool(b)) => a == b,
        (Value::Number(a), Value::Number(b)) => a == b,
        (Value::Text(a), Value::Text(b)) => a == b,
        (Value::Builtin(a), Value::Builtin(b)) => a == b,
        (Value::Function(a), Value::Function(b)) => Rc::ptr_eq(a, b),
        (Value::List(a), Value::List(b)) => {
            a.len() == b.len() && all_equal(a.iter().zip(b.iter()), objects)?
        }
        (Value::Record(a), Value::Record(b)) => {
            let (a, b) = (a.fields(), b.fields());
            a.len() == b.len()
                && a.keys().all(|key| b.contains_key(key))
                && all_equal(
                    a.iter()
                        .filter_map(|(key, value)| Some((value, b.get(key)?))),
                    objects,
                )?
        }
        (Value::Polynomial(f), Value::Polynomial(g)) => {
            f.terms().map(|(m, _)| m).eq(g.terms().map(|(m, _)| m))
                && all_equal(
                    f.terms().zip(g.terms()).map(|((_, a), (_, b))| (a, b)),
                    objects,
                )?
        }
        (Value::Object(_), _) | (_, Value::Object(_)) => objects(left, right)?,
        _ => false,
    })
}

fn all_equal<'a>(
    pairs: impl Iterator<Item = (&'a Value, &'a Value)>,
    objects: Test,
) -> Outcome<bool> {
    for (a, b) in pairs {
        if !equal_by(a, b, objects)? {
            return Ok(false);
        }
    }
    Ok(true)
}

fn objects_equal(left: &Value, right: &Value) -> Outcome<bool> {
    for (one, other) in [(left, right), (right, left)] {
        if let Value::Object(object) = one
            && let Some(answer) = object.equals(other)?
        {
            return Ok(answer);
        }
    }
    match (left, right) {
        (Value::Object(a), Value::Object(b)) if Rc::ptr_eq(a, b) => Ok(true),
        (Value::Nothing | Value::Bool(_) | Value::Text(_), _)
        | (_, Value::Nothing | Value::Bool(_) | Value::Text(_)) => Ok(false),
        _ => Err(Fault::new(format!(
            "`==` is not defined for {} and {}",
            left.kind(),
            right.kind()
        ))),
    }
}

/// The order of numbers and of strings, and the lexicographic order of lists.
pub fn compare(left: &Value, right: &Value) -> Outcome<Ordering> {
    control::check()?;
    let order = match (left, right) {
        (Value::Bool(a), Value::Bool(b)) => Some(a.cmp(b)),
        (Value::Number(a), Value::Number(b)) => Some(a.cmp(b)),
        (Value::Text(a), Value::Text(b)) => Some(a.cmp(b)),
        (Value::List(a), Value::List(b)) => {
            let mut orders = a.iter().zip(b.iter()).map(|(a, b)| compare(a, b));
            let first = orders.find(|order| !matches!(order, Ok(Ordering::Equal)));
            Some(first.transpose()?.unwrap_or(a.len().cmp(&b.len())))
        }
        (Value::Object(object), _) => object.compare(right)?,
        (_, Value::Object(object)) => object.compare(left)?.map(Ordering::reverse),
        _ => None,
    };
    order.ok_or_else(|| {
        Fault::new(format!(
            "there is no order between {} and {}",
            left.kind(),
            right.kind()
        ))
    })
}

/// `left <= right`, or `left < right` if `is_strict`. Between subobjects it is inclusion.
pub fn precedes(left: &Value, right: &Value, is_strict: bool) -> Outcome<bool> {
    if let Value::Object(object) = left
        && let Some(is_within) = object.is_within(right)?
    {
        return Ok(is_within && !(is_strict && precedes(right, left, false)?));
    }
    let order = compare(left, right)?;
    Ok(order.is_lt() || order.is_eq() && !is_strict)
}

/// `element in container`.
pub fn contains(container: &Value, element: &Value, sameness: &Sameness) -> Outcome<bool> {
    let answer = match (container, element) {
        (Value::List(list), _) => Some(position(list, element, sameness)?.is_some()),
        (Value::Text(text), Value::Text(part)) => Some(text.contains(&**part)),
        (Value::Record(record), Value::Text(key)) => Some(record.fields().contains_key(key)),
        (Value::Object(object), _) => object.contains(element)?,
        _ => None,
    };
    answer.ok_or_else(|| {
        Fault::new(format!(
            "`in` is not defined for {} and {}",
            element.kind(),
            container.kind()
        ))
    })
}

/// The offset of the first entry equal to `element`.
pub fn position(list: &[Value], element: &Value, sameness: &Sameness) -> Outcome<Option<usize>> {
    for (offset, entry) in list.iter().enumerate() {
        if sameness.test(entry, element)? {
            return Ok(Some(offset));
        }
    }
    Ok(None)
}

/// `container[index]`. A list of indices selects a list of entries.
pub fn index(container: &Value, index: &Value) -> Outcome<Value> {
    let indices = match index {
        Value::List(indices) => &indices[..],
        _ => std::slice::from_ref(index),
    };
    let entry = match (container, index) {
        (Value::List(list), Value::List(_)) => {
            let entries = indices
                .iter()
                .map(|i| Ok(list[offset(i, list.len())?].clone()));
            Some(entries.collect::<Outcome<_>>()?)
        }
        (Value::List(list), _) => Some(list[offset(index, list.len())?].clone()),
        (Value::Text(text), _) => {
            let chars: Vec<char> = text.chars().collect();
            let chosen = indices.iter().map(|i| Ok(chars[offset(i, chars.len())?]));
            Some(chosen.collect::<Outcome<String>>()?.into())
        }
        (Value::Record(_), Value::Text(name)) => Some(field(container, name)?),
        (Value::Object(object), _) => object.index(index)?,
        _ => None,
    };
    let undefined = || {
        Fault::new(format!(
            "{} cannot be indexed by {}",
            container.kind(),
            index.kind()
        ))
    };
    entry.ok_or_else(undefined)?.checked()
}

/// `value.name`.
pub fn field(value: &Value, name: &str) -> Outcome<Value> {
    let missing =
        |help: String| Fault::new(format!("{} has no field `{name}`", value.kind())).help(help);
    let as_function = || {
        let advice =
            member_advice(name).map_or_else(|| format!("write {name}(...)"), str::to_owned);
        missing(format!("gsx has functions, not methods: {advice}"))
    };
    match value {
        Value::Record(record) => record.fields().get(name).cloned().ok_or_else(|| {
            let names: Vec<&str> = record.fields().keys().map(|key| &**key).take(50).collect();
            let near = did_you_mean(name, names.iter().copied());
            missing(near.unwrap_or_else(|| format!("the fields are {}", names.join(", "))))
        }),
        Value::Object(object) => object.field(name)?.ok_or_else(as_function),
        _ => Err(as_function()),
    }
}
