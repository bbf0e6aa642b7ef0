//! Finite rings and their group schemes as a paper writes them: `R/I`, `k[x]/(f)`, `G x H`, `G^2`.

use crate::lang::syntax::Sign;
use crate::lang::{Call, FromValue, Operator, Outcome, Value};
use crate::values::fibres::{FibreValue, FinitePolynomials, FiniteRingValue};
use crate::values::groups::Group;
use crate::values::rings::{Ring, RingIdeal};

pub fn takes_variables(value: &Value) -> bool {
    matches!(value, Value::Builtin("GF")) || is_ring(value)
}

fn is_ring(value: &Value) -> bool {
    FiniteRingValue::takes(value) || value.downcast::<FinitePolynomials>().is_some()
}

/// `None` leaves the sign to its other meanings.
pub fn operation(sign: Sign, call: &Call) -> Outcome<Option<Value>> {
    let (left, right) = (call.value(0)?, call.value(1)?);
    let has_fibre = call
        .values()
        .any(|value| value.downcast::<FibreValue>().is_some());
    match sign {
        Sign::Index if is_ring(left) && matches!(right, Value::Polynomial(_)) => {
            let ring = match left.downcast::<FinitePolynomials>() {
                Some(ring) => ring.clone(),
                None => FinitePolynomials::new(&FiniteRingValue::read(left)?, Vec::new()),
            };
            Ok(ring.with_variable(right)?.map(Value::from))
        }
        Sign::Operator(Operator::Divide) => {
            quotient(left, right).map_err(|fault| call.blame(1, fault))
        }
        Sign::Times | Sign::Operator(Operator::Multiply) if has_fibre => {
            let factors = Vec::from_iter(call.values().cloned());
            product(call, &factors)
        }
        Sign::Operator(Operator::Power) if has_fibre => {
            let (Some(fibre), Some(count)) =
                (left.downcast::<FibreValue>(), usize::from_value(right))
            else {
                return Ok(None);
            };
            if count == 0 || fibre.order() == 1 {
                return Ok(Some(FibreValue::mu(1, fibre.field())?.into()));
            }
            let power = (1..count).try_fold(fibre.clone(), |power, _| power.product(fibre));
            Ok(Some(power?.into()))
        }
        _ => Ok(None),
    }
}

/// An abstract finite group among the factors stands for its constant group scheme.
fn product(call: &Call, factors: &[Value]) -> Outcome<Option<Value>> {
    let is_factor = |value: &Value| {
        value.downcast::<FibreValue>().is_some()
            || value.downcast::<crate::values::schemes::Scheme>().is_some()
            || value.downcast::<Group>().is_some_and(Group::is_abstract)
    };
    (factors.iter().all(is_factor))
        .then(|| call.apply(&Value::Builtin("product"), factors))
        .transpose()
}

/// Z/n stays a group, which serves as a ring too.
fn quotient(left: &Value, right: &Value) -> Outcome<Option<Value>> {
    if let Some(ring) = left.downcast::<FinitePolynomials>() {
        let equations = Vec::from_value(right).unwrap_or_else(|| vec![right.clone()]);
        return Ok(Some(ring.quotient(&equations)?.into()));
    }
    let Some(ring) = left.downcast::<Ring>() else {
        return Ok(None);
    };
    let is_ideal = match right {
        Value::Number(_) => !ring.is_same(&Ring::integers())?,
        Value::Polynomial(_) | Value::List(_) => true,
        _ => right.is_scalar() || right.downcast::<RingIdeal>().is_some(),
    };
    let quotient = || Ok(FiniteRingValue::quotient(&RingIdeal::read(ring, right)?)?.into());
    is_ideal.then(quotient).transpose()
}
