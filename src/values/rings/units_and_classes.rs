//! The group of units and the Picard group of a ring.

use super::ideal::RingIdeal;
use super::ring::Ring;
use crate::lang::{Outcome, Value};
use crate::values::groups::multiplicative::wrong_kind;
use crate::values::groups::{Group, Origin};

pub fn units(ring: &Ring) -> Outcome<Group> {
    let (to, from) = (ring.clone(), ring.clone());
    let group = Group::of(
        &ring.order().units()?,
        move |unit| to.unit_value(unit),
        move |value| match value {
            Value::Polynomial(_) | Value::List(_) => from.unit(value),
            _ if value.is_scalar() => from.unit(value),
            _ => Err(wrong_kind(
                value,
                format!("a unit is an element of the ring, not {}", value.describe()),
            )),
        },
    )?;
    Ok(group.made_as(Origin::Units {
        ring: ring.clone().into(),
    }))
}

pub fn picard_group(ring: &Ring) -> Outcome<Group> {
    let (to, from) = (ring.clone(), ring.clone());
    let divisor = move |value: &Value| {
        if !value.is_scalar() && value.downcast::<RingIdeal>().is_none() {
            let message = format!(
                "an element of a Picard group is an ideal, not {}",
                value.describe()
            );
            return Err(wrong_kind(value, message));
        }
        Ok(RingIdeal::read(&from, value)?.divisor()?.clone())
    };
    let ideal = move |divisor| Ok(RingIdeal::from_divisor(&to, divisor).into());
    let group = Group::of(&ring.order().picard_group()?, ideal, divisor)?;
    Ok(group.of_classes().made_as(Origin::Pic {
        ring: ring.clone().into(),
    }))
}
