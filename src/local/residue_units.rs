//! The units of a residue field, as a product of cyclic parts of coprime orders.
//!
//! In a large field, a generator needs a factorisation that may be out of reach, and so may a
//! logarithm. So each part is set up only when an element meets it. The roots of unity of a number
//! field meet only the part of smooth order.

use std::cell::OnceCell;
use std::sync::LazyLock;

use rug::Integer;

use crate::arith::integer::inverse_modulo;
use crate::error::Result;
use crate::field::{Integers, Place};
use crate::lazy::cached;
use crate::pari::ideals::ResidueField;
use crate::routes;

static SMOOTH: LazyLock<Integer> = LazyLock::new(|| Integer::primorial(1 << 16).into());

/// The greatest divisor of n that is prime to m.
pub fn prime_to(mut n: Integer, m: &Integer) -> Integer {
    let mut common = m.clone();
    loop {
        common.gcd_mut(&n);
        if common == 1 {
            return n;
        }
        n /= &common;
    }
}

/// The factor of an order in characteristic p in which logarithms are put off.
pub fn hard_part(order: &Integer, p: &Integer) -> Integer {
    match routes::large_conductors(p.significant_bits()) {
        true => prime_to(order.clone(), &SMOOTH),
        false => 1.into(),
    }
}

/// The exponent that projects a cyclic group on its factor of the given order.
pub fn projector(order: &Integer, part: &Integer) -> Result<Integer> {
    let cofactor = Integer::from(order / part);
    Ok(inverse_modulo(&cofactor, part)? * cofactor)
}

/// A cyclic factor. One that lies in the prime field has the same generator at all places.
pub struct Part {
    order: Option<Integer>,
    pub projector: Integer,
    field: OnceCell<ResidueField>,
}

impl Part {
    pub fn all(place: &Place) -> Result<Vec<Self>> {
        let (whole, p) = (place.norm() - 1u32, place.p());
        let new = |order, projector| Self {
            order,
            projector,
            field: OnceCell::new(),
        };
        let hard = hard_part(&whole, p);
        if hard == 1 {
            return Ok(vec![new(None, 1.into())]);
        }
        let rational = hard_part(&Integer::from(p - 1u32), p);
        [Integer::from(&whole / &hard), hard / &rational, rational]
            .into_iter()
            .filter(|order| *order != 1)
            .map(|order| Ok(new(Some(order.clone()), projector(&whole, &order)?)))
            .collect()
    }

    pub fn field(&self, integers: &Integers, place: &Place) -> Result<&ResidueField> {
        cached(&self.field, || match &self.order {
            Some(order) => ResidueField::subgroup(integers.nf(), place.prime(), order),
            None => ResidueField::new(integers.nf(), place.prime()),
        })
    }
}
