//! Arguments that name an isogeny, or a descent on any kind of curve.

use crate::curves::elliptic::Isogeny;
use crate::lang::{Call, Outcome};
use crate::values::curves::hyperelliptic::JacobianValue;
use crate::values::curves::{Curve, Morphism, NamedDescent, NamedIsogeny};

pub fn given_isogeny(call: &Call, position: usize) -> Outcome<NamedIsogeny> {
    Ok(NamedIsogeny {
        morphism: call.get(position)?,
        arguments: vec![call.value(position)?.clone()],
    })
}

/// The isogeny that the arguments name, from a position on.
pub fn named_isogeny(call: &Call, position: usize) -> Outcome<NamedIsogeny> {
    if call.value(position)?.downcast::<Morphism>().is_some() {
        return given_isogeny(call, position);
    }
    let arguments = call.values().skip(position).take(2).cloned().collect();
    Ok(NamedIsogeny {
        morphism: multiplication(call, position)?,
        arguments,
    })
}

/// Multiplication by the integer at a position, on a curve.
pub fn times(call: &Call, e: &Curve, position: usize) -> Outcome<Morphism> {
    let isogeny = Isogeny::multiplication(&e.curve, call.get(position)?)
        .map_err(|error| call.blame(position, error))?;
    Ok(Morphism {
        isogeny,
        ring: e.ring.clone(),
        is_dual: false,
    })
}

/// The same for the arguments E and n, from a position on.
pub fn multiplication(call: &Call, position: usize) -> Outcome<Morphism> {
    times(call, call.object(position)?, position + 1)
}

/// Refuses any other n on a Jacobian.
pub fn require_two(call: &Call, position: usize) -> Outcome<()> {
    match call.value(position)?.as_integer().is_some_and(|n| *n == 2) {
        true => Ok(()),
        false => Err(call.error(position, "on a Jacobian, gsx has only multiplication by 2")),
    }
}

/// The descent that the arguments name, from a position on: an isogeny, or a curve or Jacobian and n.
pub fn named_descent(call: &Call, position: usize) -> Outcome<NamedDescent> {
    match call.value(position)?.downcast::<JacobianValue>() {
        Some(jacobian) => require_two(call, position + 1).map(|()| jacobian.descent()),
        None => Ok(named_isogeny(call, position)?.descent()),
    }
}
