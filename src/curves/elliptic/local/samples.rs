//! Sequences of x that meet every class of local points modulo the image of an isogeny.

use rug::Rational;

use crate::control;
use crate::curves::elliptic::EllipticCurve;
use crate::curves::elliptic::cubic::Cubic;
use crate::error::Result;
use crate::field::{FieldElement, Place};
use crate::local::{Completion, Discs, Kind, divisible_depth};

/// How far the discs follow a rational point of order 2. It affects only the time.
const DEPTH: u32 = 2;

pub enum Samples {
    Discs(Discs),
    /// Rational bounds for the square root of c4 at a real place, which each step halves.
    Egg {
        index: usize,
        low: Rational,
        high: Rational,
    },
}

/// The discs about the roots of the cubic hold the components of the Néron model, each with a fair
/// share. The larger ones hold the formal group, as far as n-th multiples do not fill it.
fn discs(v: &Completion, place: &Place, curve: &EllipticCurve, n: u32) -> Result<Discs> {
    let integers = &v.integers;
    let scaling = integers.valuation(
        place,
        &v.field().rational(curve.denominator(integers).into()),
    )?;
    let lowest = -2 * (divisible_depth(place, n) + scaling);
    let far = |first: i64| (lowest..first).rev().filter(|k| k % 2 == 0).collect();
    Discs::new(integers, place, &curve.cubic().0, DEPTH, far)
}

impl Samples {
    /// `None` at a real place where the curve is connected, and so divisible.
    pub fn new(v: &Completion, curve: &EllipticCurve, n: u32) -> Result<Option<Self>> {
        match &v.kind {
            Kind::Finite(place) => Ok(Some(Self::Discs(discs(v, place, curve, n)?))),
            Kind::Real { index, .. } if v.is_positive(*index, &curve.discriminant())? => {
                let (c4, mut high) = (curve.cubic().c4(), Rational::from(1));
                while v.is_positive(*index, &(&c4 - &v.field().rational(high.clone().square())))? {
                    high *= 16;
                }
                Ok(Some(Self::Egg {
                    index: *index,
                    low: Rational::new(),
                    high,
                }))
            }
            Kind::Real { .. } => Ok(None),
        }
    }

    /// The next x. At a real place it belongs to a point away from the origin's component; at a
    /// finite place it need not belong to any point.
    pub fn next(&mut self, v: &Completion, cubic: &Cubic) -> Result<FieldElement> {
        control::check()?;
        match self {
            Self::Discs(discs) => Ok(discs.next_point()),
            // The cubic has its local maximum at centre - sqrt(c4) / 12, and is positive there.
            Self::Egg { index, low, high } => loop {
                control::check()?;
                let middle = Rational::from(&*low + &*high) / 2u8;
                let x = &cubic.centre() - &v.field().rational(middle.clone() / 12);
                let is_short = v.is_positive(
                    *index,
                    &(&cubic.c4() - &v.field().rational(middle.clone().square())),
                )?;
                *(if is_short { &mut *low } else { &mut *high }) = middle;
                if v.is_positive(*index, &cubic.0.evaluate(&x))? {
                    return Ok(x);
                }
            },
        }
    }
}
