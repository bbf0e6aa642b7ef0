//! The operators on a value that is an element of a multiplicative group of the engine.

use rug::Integer;

use crate::abelian::GroupElement;
use crate::error::Error;
use crate::lang::{Fault, Object, Operator, Outcome, Value};

/// Whether the value is the number 1, which stands for any identity.
pub fn is_one(value: &Value) -> bool {
    value.as_integer().is_some_and(|n| *n == 1)
}

/// `own operator right`, where `other` is `right` if that is an element too.
pub fn operate<E: GroupElement>(
    own: &E,
    operator: Operator,
    other: Option<&E>,
    right: &Value,
) -> Outcome<Option<E>> {
    Ok(Some(match (operator, other, right.as_integer()) {
        (Operator::Power, _, Some(k)) => own.pow(k)?,
        (Operator::Multiply, Some(other), _) => own.mul(other)?,
        (Operator::Divide, Some(other), _) => own.mul(&other.pow(&Integer::from(-1))?)?,
        (Operator::Multiply | Operator::Divide, ..) if is_one(right) => own.clone(),
        _ => return Ok(None),
    }))
}

/// `1 * own` and `1 / own`.
pub fn operate_on<E: GroupElement>(
    own: &E,
    operator: Operator,
    left: &Value,
) -> Outcome<Option<E>> {
    Ok(match operator {
        Operator::Multiply if is_one(left) => Some(own.clone()),
        Operator::Divide if is_one(left) => Some(own.pow(&Integer::from(-1))?),
        _ => None,
    })
}

/// The refusal of a value of another kind than a group holds. A polynomial might mean an element,
/// and so might an object, as a point means its Kummer class. They are not known to lie outside.
pub fn wrong_kind(value: &Value, message: String) -> Fault {
    match value {
        Value::Polynomial(_) | Value::Object(_) if !value.is_scalar() => Fault::new(message),
        _ => Error::outside(message).into(),
    }
}

/// The value as an element of the kind that a group holds.
pub fn element<T: Object>(value: &Value) -> Outcome<&T> {
    let message = || {
        format!(
            "an element of this group is {}, not {}",
            T::kind(),
            value.describe()
        )
    };
    value.downcast().ok_or_else(|| wrong_kind(value, message()))
}

/// The methods of `Object` for a value whose field is an element of a multiplicative group, and
/// whose method `is_trivial` tells the identity. The value implements `Comparison`.
macro_rules! group_operators {
    ($field:ident) => {
        fn operate(&self, operator: Operator, right: &Value) -> Outcome<Option<Value>> {
            let other = right.downcast::<Self>();
            other
                .map(|other| self.require_compatible(other))
                .transpose()?;
            let own = &self.$field;
            let result =
                multiplicative::operate(own, operator, other.map(|other| &other.$field), right)?;
            let exponents = match (operator, right.as_integer()) {
                (Operator::Power, Some(k)) => [k.clone(), 0.into()],
                (Operator::Divide, _) => [1.into(), (-1).into()],
                _ => [1.into(), 1.into()],
            };
            Ok(result.map(|$field| {
                Self {
                    $field,
                    ..self.clone()
                }
                .reclassed(other, &exponents)
                .into()
            }))
        }

        fn operate_on(&self, operator: Operator, left: &Value) -> Outcome<Option<Value>> {
            let result = multiplicative::operate_on(&self.$field, operator, left)?;
            let exponents = [
                if operator == Operator::Divide { -1 } else { 1 }.into(),
                0.into(),
            ];
            Ok(result.map(|$field| {
                Self {
                    $field,
                    ..self.clone()
                }
                .reclassed(None, &exponents)
                .into()
            }))
        }

        fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
            let quotient = match other.downcast::<Self>() {
                Some(other) => {
                    self.require_compatible(other)?;
                    self.$field.mul(&other.$field.pow(&(-1).into())?)?
                }
                None if multiplicative::is_one(other) => self.$field.clone(),
                None => return self.equals_other(other),
            };
            Ok(Some(quotient.is_trivial()?))
        }
    };
}
pub(crate) use group_operators;

/// How an element meets another value.
pub trait Comparison: Sized {
    /// For a value that keeps its class: gives it that of self^m other^n, which it has just become.
    fn reclassed(self, _other: Option<&Self>, _exponents: &[Integer; 2]) -> Self {
        self
    }

    /// The engine knows a base by its fields alone, and a subgroup without its embedding, so the
    /// values compare those.
    fn require_compatible(&self, other: &Self) -> Outcome<()>;

    /// What `==` says of a value of another kind.
    fn equals_other(&self, _other: &Value) -> Outcome<Option<bool>> {
        Ok(None)
    }
}
