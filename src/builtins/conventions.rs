//! What gsx prints and what a paper writes, as input: `Z/3`, `mu_3`, `Z[i]`, `E[3]`, `G^3`.

use rug::Integer;

use super::number_fields;
use crate::lang::syntax::Sign;
use crate::lang::{
    Call, Conventions, Fault, FromValue, Operator, Outcome, Polynomial, StandIn, Value,
};
use crate::limits::{GROUP_ORDER, RING_RANK};
use crate::notation::symbol::{self, Symbol};
use crate::values::curves::Curve;
use crate::values::fibres::FiniteRingValue;
use crate::values::groups::Group;
use crate::values::rings::{Field, PolynomialRing, Ring, RingElement};
use crate::values::schemes::{Generic, Multiplicative, Scheme};

pub const CONVENTIONS: Conventions = Conventions {
    name,
    operation,
    call: super::fibres::points::apply,
    unmatched: number_fields::over_a_field,
    takes_variables: |value| {
        let value = number_fields::model(value);
        value.downcast::<Ring>().is_some()
            || value.downcast::<PolynomialRing>().is_some()
            || super::fibres::conventions::takes_variables(&value)
    },
    variables: |value| {
        if let Some(ring) = value.downcast::<FiniteRingValue>() {
            return Ok(ring
                .variables()?
                .into_iter()
                .map(|(name, _)| name)
                .collect());
        }
        number_fields::model(value)
            .downcast()
            .map_or(Ok(Vec::new()), Ring::variable_names)
    },
};

const DIRECT_PRODUCT: &str =
    "U * V is the abstract direct product; U + V is the subgroup that two subgroups generate";

fn builtin(call: &Call, name: &'static str, arguments: &[Value]) -> Outcome<Value> {
    call.apply(&Value::Builtin(name), arguments)
}

fn name(name: &str, call: &Call) -> Outcome<Option<Value>> {
    if symbol::is_variable(name) {
        return Ok(Some(Polynomial::variable(name).into()));
    }
    if let Some(n) = symbol::number_after("mu_", name) {
        return builtin(call, "mu", &[n.into()]).map(Some);
    }
    Symbol::from_name(name)
        .map(|symbol| Ring::number(&symbol))
        .transpose()
}

/// An abstract finite abelian group stands for its constant group scheme. A computed one does not:
/// `dual` of a Selmer group would pass for the dual Selmer group.
pub const CONSTANT_SCHEME: StandIn = StandIn {
    applies: |value| {
        let group = value
            .downcast()
            .filter(|group: &&Group| group.is_abstract());
        group.and_then(Group::cyclic_orders).is_some()
    },
    convert: |value, call| {
        let orders = value.downcast().and_then(Group::cyclic_orders);
        builtin(call, "constant", orders.as_slice())
    },
};

/// The group scheme that a value stands for, or else the value.
fn as_scheme(value: &Value, call: &Call) -> Outcome<Value> {
    match (CONSTANT_SCHEME.applies)(value) {
        true => (CONSTANT_SCHEME.convert)(value, call),
        false => Ok(value.clone()),
    }
}

fn operation(sign: Sign, call: &Call) -> Outcome<Option<Value>> {
    let (left, right) = (call.value(0)?, call.value(1)?);
    if left.is_scalar() {
        return Ok(None);
    }
    if let Some(result) = over_a_field(sign, call)? {
        return Ok(Some(result));
    }
    if let Some(value) = super::fibres::conventions::operation(sign, call)? {
        return Ok(Some(value));
    }
    match sign {
        Sign::Index => index(left, right, call),
        Sign::Multiples => {
            let is_group =
                left.downcast::<Group>().is_some() || left.downcast::<Scheme>().is_some();
            Ok((is_group && is_integers(right)?).then(|| left.clone()))
        }
        Sign::Over => {
            let left = as_scheme(left, call)?;
            builtin(call, "base_change", &[left, right.clone()]).map(Some)
        }
        Sign::Times => product(&Vec::from_iter(call.values().cloned()), call),
        Sign::Operator(Operator::Multiply) => {
            let is_concrete = |value: &Value| {
                let group = value.downcast::<Group>();
                group.is_some_and(|group| !group.is_abstract())
            };
            if call.values().any(is_concrete)
                && call.values().all(|v| v.downcast::<Group>().is_some())
            {
                call.remark(DIRECT_PRODUCT);
            }
            product(&Vec::from_iter(call.values().cloned()), call)
        }
        Sign::Operator(Operator::Divide) => quotient(left, right, call),
        Sign::Operator(Operator::Power) => power(left, right, call),
        Sign::Operator(_) => Ok(None),
    }
}

/// The same signs, where an operand lies over a number field.
fn over_a_field(sign: Sign, call: &Call) -> Outcome<Option<Value>> {
    let (left, right) = (call.value(0)?, call.value(1)?);
    let model = number_fields::model(left);
    let is_generic = |value: &Value| value.downcast::<Generic>().is_some();
    let is_scheme = is_generic(left) && model.downcast::<Scheme>().is_some();
    let result = match (sign, left.downcast::<Field>()) {
        (Sign::Index, Some(field)) if right.is_scalar() => Some(field.adjoin(right)?.into()),
        (Sign::Index, _) if is_scheme => {
            Some(builtin(call, "torsion", &[left.clone(), right.clone()])?)
        }
        (Sign::Index, field) if field.is_some() || is_generic(left) => index(&model, right, call)?,
        (Sign::Operator(Operator::Divide), _) if is_scheme => {
            Some(builtin(call, "quotient", &[left.clone(), right.clone()])?)
        }
        (Sign::Operator(Operator::Divide), _) if is_generic(left) => quotient(&model, right, call)?,
        (Sign::Operator(Operator::Power), _) if is_scheme => power(&model, right, call)?,
        (Sign::Times | Sign::Operator(Operator::Multiply), _) if call.values().any(is_generic) => {
            let is_factor = |value: &Value| {
                (CONSTANT_SCHEME.applies)(value)
                    || number_fields::model(value).downcast::<Scheme>().is_some()
            };
            let factors = Vec::from_iter(call.values().cloned());
            factors
                .iter()
                .all(is_factor)
                .then(|| builtin(call, "product", &factors))
                .transpose()?
        }
        _ => None,
    };
    result.as_ref().map(Generic::of).transpose()
}

fn index(left: &Value, right: &Value, call: &Call) -> Outcome<Option<Value>> {
    let ring = match (left.downcast::<Ring>(), left.downcast::<PolynomialRing>()) {
        (Some(ring), _) => match right.downcast::<RingElement>() {
            Some(a) => return Ok(ring.with_number(a)?.map(Value::from)),
            None => PolynomialRing::over(ring),
        },
        (_, Some(ring)) => ring.clone(),
        _ if left.downcast::<Curve>().is_some()
            || left.kind() == "a Jacobian"
            || is_group(left) && right.as_integer().is_some() =>
        {
            return builtin(call, "torsion", &[left.clone(), right.clone()]).map(Some);
        }
        _ => return Ok(None),
    };
    Ok(ring.with_variable(right)?.map(Value::from))
}

/// Whether a value has torsion subgroups and quotients.
fn is_group(value: &Value) -> bool {
    value.downcast::<Scheme>().is_some()
        || value.downcast::<Multiplicative>().is_some()
        || value.downcast::<Group>().is_some()
}

fn is_integers(value: &Value) -> Outcome<bool> {
    let is_same = |ring: &Ring| ring.is_same(&Ring::integers());
    Ok(value.downcast().map_or(Ok(false), is_same)?)
}

fn quotient(left: &Value, right: &Value, call: &Call) -> Outcome<Option<Value>> {
    if let Some(ring) = left.downcast::<PolynomialRing>() {
        let equations = Vec::from_value(right).unwrap_or_else(|| vec![right.clone()]);
        let ring = ring.quotient(&equations);
        return Ok(Some(ring.map_err(|fault| call.blame(1, fault))?.into()));
    }
    if is_group(left) && is_group(right) {
        return builtin(call, "quotient", &[left.clone(), right.clone()]).map(Some);
    }
    match right.as_integer() {
        Some(n) if is_integers(left)? => {
            builtin(call, "AbelianGroup", &[vec![n.clone().abs()].into()]).map(Some)
        }
        _ => Ok(None),
    }
}

/// Rings multiply to a ring, abelian groups and Z to an abstract group, and group schemes with
/// finite abelian groups to a group scheme.
fn product(factors: &[Value], call: &Call) -> Outcome<Option<Value>> {
    let rings = factors
        .iter()
        .filter(|value| value.downcast::<Ring>().is_some());
    if rings.count() == factors.len() {
        return builtin(call, "product", factors).map(Some);
    }
    if factors
        .iter()
        .any(|value| value.downcast::<Scheme>().is_some())
    {
        let mut schemes = Vec::new();
        for factor in factors {
            schemes.push(as_scheme(factor, call)?);
        }
        let are_schemes = schemes
            .iter()
            .all(|value| value.downcast::<Scheme>().is_some());
        return are_schemes
            .then(|| builtin(call, "product", &schemes))
            .transpose();
    }
    let mut orders = Vec::new();
    for factor in factors {
        match factor.downcast::<Group>() {
            Some(group) => orders.extend_from_slice(group.invariants()),
            None if is_integers(factor)? => orders.push(Integer::new()),
            None => return Ok(None),
        }
    }
    builtin(call, "AbelianGroup", &[orders.into()]).map(Some)
}

fn power(base: &Value, exponent: &Value, call: &Call) -> Outcome<Option<Value>> {
    let (scheme, is_ring) = (base.downcast::<Scheme>(), base.downcast::<Ring>().is_some());
    if scheme.is_none() && !is_ring && base.downcast::<Group>().is_none() {
        return Ok(None);
    }
    let limit = if scheme.is_some() {
        GROUP_ORDER
    } else {
        RING_RANK
    };
    let count = usize::from_value(exponent).filter(|&count| count > 0 || !is_ring);
    let count =
        count.ok_or_else(|| call.error(1, "the number of factors must be a positive integer"))?;
    if count > limit {
        let message = format!("this power is too large: the limit is {limit} factors");
        return Err(call.blame(1, Fault::limit(message)));
    }
    match (count, scheme) {
        (0, Some(scheme)) => {
            let base = scheme.stated_base().cloned().map(Value::from);
            builtin(
                call,
                "mu",
                &Vec::from_iter([1.into()].into_iter().chain(base)),
            )
            .map(Some)
        }
        (0, None) => builtin(call, "AbelianGroup", &[Value::from(vec![1])]).map(Some),
        (1, _) => Ok(Some(base.clone())),
        _ => product(&vec![base.clone(); count], call),
    }
}
