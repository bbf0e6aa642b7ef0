//! The limits on the size of a number, a list and a text.

use rug::{Integer, Rational};

use super::{Fault, Outcome};
use crate::limits::{INTEGER_BITS, LIST_LENGTH, TEXT_BYTES};

/// The bits in the larger of numerator and denominator.
pub(super) fn bits(n: &Rational) -> usize {
    n.numer()
        .significant_digits::<bool>()
        .max(n.denom().significant_digits::<bool>())
}

/// The logarithm of |n| to the base 2, for an n of any size.
pub fn log2(n: &Integer) -> f64 {
    let (mantissa, shift) = n.to_f64_exp();
    mantissa.abs().log2() + f64::from(shift)
}

pub fn check_bits(bits: f64) -> Outcome<()> {
    if bits > INTEGER_BITS as f64 {
        return Err(Fault::limit(format!(
            "this number is too large: the limit is {INTEGER_BITS} bits"
        )));
    }
    Ok(())
}

pub fn check_length(length: usize) -> Outcome<()> {
    if length > LIST_LENGTH {
        return Err(Fault::limit(format!(
            "this list is too large: the limit is {LIST_LENGTH} entries"
        )));
    }
    Ok(())
}

pub fn check_text(bytes: usize) -> Outcome<()> {
    if bytes > TEXT_BYTES {
        return Err(Fault::limit(format!(
            "this text is too large: the limit is {} MB",
            TEXT_BYTES >> 20
        )));
    }
    Ok(())
}
