//! Between Rust types and values: `Value::from` one way, `FromValue` the other.

use std::rc::Rc;

use rug::{Integer, Rational};

use crate::arith::{self, Matrix, Vector};
use crate::lang::syntax::Literal;
use crate::lang::{List, Monomial, Object, Polynomial, Record, Value};

/// A type that an argument can be read as, with `Call::get`.
pub trait FromValue: Sized {
    /// What the argument must be, with its article.
    fn expected() -> String;

    fn from_value(value: &Value) -> Option<Self>;
}

macro_rules! from_value {
    ($($type:ty, $expected:literal, |$value:ident| $read:expr;)*) => {$(
        impl FromValue for $type {
            fn expected() -> String {
                $expected.to_owned()
            }

            fn from_value($value: &Value) -> Option<Self> {
                $read
            }
        }
    )*};
}

from_value! {
    Value, "a value", |value| Some(value.clone());
    bool, "true or false", |value| if let Value::Bool(b) = value { Some(*b) } else { None };
    Integer, "an integer", |value| value.as_integer().cloned();
    Rational, "a rational number", |value| value.as_rational().cloned();
    i64, "an integer within the limit of 63 bits", |value| value.as_integer()?.to_i64();
    usize, "a non-negative integer", |value| {
        // A huge count saturates, so that it meets the limit that the builtin checks.
        value.as_integer().filter(|n| **n >= 0).map(|n| n.to_usize().unwrap_or(usize::MAX))
    };
    String, "a string", |value| if let Value::Text(text) = value { Some(text.to_string()) } else { None };
    List, "a list", |value| if let Value::List(list) = value { Some(list.clone()) } else { None };
    Rc<Record>, "a record", |value| if let Value::Record(record) = value { Some(record.clone()) } else { None };
    Polynomial, "a polynomial", |value| Polynomial::lift(value.clone()).ok()?;
    arith::Polynomial, "a rational polynomial in one variable", |value| {
        Polynomial::from_value(value)?.to_univariate()
    };
    Vector, "a list of rational numbers", |value| {
        Some(Vector::from_rationals(&Vec::from_value(value)?))
    };
    Matrix, "a matrix: a list of equally long lists of rational numbers", |value| {
        let rows = Vec::<Vector>::from_value(value)?;
        let width = rows.first().map_or(0, Vector::len);
        rows.iter().all(|row| row.len() == width).then(|| Matrix::from_rows(&rows, width))
    };
}

impl<T: FromValue> FromValue for Vec<T> {
    fn expected() -> String {
        match T::expected() {
            entry if entry == Value::expected() => List::expected(),
            entry => format!("a list with each entry {entry}"),
        }
    }

    fn from_value(value: &Value) -> Option<Self> {
        List::from_value(value)?.iter().map(T::from_value).collect()
    }
}

impl<T: Object + Clone> FromValue for T {
    fn expected() -> String {
        T::kind().to_owned()
    }

    fn from_value(value: &Value) -> Option<Self> {
        value.downcast().cloned()
    }
}

macro_rules! into_value {
    ($($($type:ty),+ => |$from:ident| $make:expr;)*) => {$($(
        impl From<$type> for Value {
            fn from($from: $type) -> Self {
                $make
            }
        }
    )+)*};
}

into_value! {
    bool => |b| Self::Bool(b);
    Rational, Integer, &Integer, i32, i64, u32, u64, usize => |n| number(n);
    String, &str => |text| Self::Text(text.into());
    List => |list| Self::List(list);
    Polynomial => |f| match f.degree() {
        0 => f.coefficient(&Monomial::default()),
        _ => Self::Polynomial(Rc::new(f)),
    };
    &arith::Polynomial => |f| Polynomial::from_univariate(f, "x").into();
    arith::Polynomial => |f| Self::from(&f);
    Vector => |vector| vector.entries().into();
    Matrix => |matrix| matrix.rows().into();
}

fn number(n: impl Into<Rational>) -> Value {
    Value::Number(Rc::new(n.into()))
}

impl From<&Literal> for Value {
    fn from(literal: &Literal) -> Self {
        match literal {
            Literal::Bool(b) => Self::Bool(*b),
            Literal::Number(n) => Self::Number(n.clone()),
            Literal::Text(text) => Self::Text(text.clone()),
        }
    }
}

impl<T: Object> From<T> for Value {
    fn from(object: T) -> Self {
        Self::Object(Rc::new(object))
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        items.into_iter().collect()
    }
}

/// Collects into a list.
impl<T: Into<Value>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}
