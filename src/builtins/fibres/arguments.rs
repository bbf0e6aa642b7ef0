//! Reads the arguments of the builtins in characteristic p.

use crate::finite::Field;
use crate::lang::{Call, Outcome};
use crate::scheme::fibre::FibreGroup;
use crate::values::fibres::{FibreAlgebra, FibreMapValue, FibreValue, FiniteRingValue};

pub fn ring(call: &Call, position: usize) -> Outcome<FiniteRingValue> {
    FiniteRingValue::read(call.value(position)?).map_err(|fault| call.blame(position, fault))
}

pub fn field(call: &Call, position: usize) -> Outcome<Field> {
    (ring(call, position)?.field()).map_err(|fault| call.blame(position, fault))
}

/// The first argument: a group scheme, or its Hopf algebra.
pub fn fibre<'a>(call: &Call<'a>) -> Outcome<&'a FibreValue> {
    let hopf = call.value(0)?.downcast::<FibreAlgebra>();
    hopf.map_or_else(|| call.object(0), |hopf| Ok(&hopf.0))
}

pub fn group<'a>(call: &Call<'a>) -> Outcome<&'a FibreGroup> {
    fibre(call)?.group()
}

pub fn map<'a>(call: &Call<'a>) -> Outcome<&'a FibreMapValue> {
    call.object(0)
}

/// The first two arguments, over the field of the first that has one.
pub fn pair(call: &Call) -> Outcome<[FibreValue; 2]> {
    let given = call
        .values()
        .find_map(|value| value.downcast::<FibreValue>());
    let given = given.ok_or_else(|| call.mismatch(0, "a group scheme over a finite field"))?;
    let read =
        |i| FibreValue::read(call.value(i)?, given.field()).map_err(|fault| call.blame(i, fault));
    let (first, second) = (read(0)?, read(1)?);
    first.require_same_field(&second)?;
    Ok([first, second])
}
