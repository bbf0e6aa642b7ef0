//! A finite extension of Q_p, as an Eisenstein extension of an unramified one.

use std::rc::Rc;

use rug::Integer;
use rug::ops::Pow;

use crate::error::{Error, Result};
use crate::limits::LOCAL_DIGITS;
use crate::pari::padic::{self, Digit, Scaled, TruncatedIntegers};

/// The field W[pi]/(E), where W = Q_p[t]/(T) is unramified of degree f, and E is an Eisenstein
/// polynomial of degree e. Both have coefficients in Z[t], so the field is exact: only its elements
/// are approximate. Valuations and precisions count powers of pi.
///
/// A handle also says how many digits in base p its elements may have. Handles of one field that
/// differ in that share their elements.
#[derive(Clone)]
pub struct LocalField(Rc<Data>);

struct Data {
    p: Integer,
    unramified: Vec<Integer>,
    /// The coordinates of the coefficients of E, end to end.
    eisenstein: Vec<Integer>,
    digits: i64,
    ring: TruncatedIntegers,
    one: Option<Scaled>,
}

/// Runs a computation with ever more digits, until it has enough.
pub fn with_enough_digits<T>(mut digits: i64, compute: impl Fn(i64) -> Result<T>) -> Result<T> {
    loop {
        match compute(digits) {
            Err(error) if error.is_imprecise() && digits < LOCAL_DIGITS => digits *= 2,
            Err(error) if error.is_imprecise() => {
                return Err(Error::limit(format!(
                    "this needs more p-adic digits than the limit of {LOCAL_DIGITS}"
                )));
            }
            result => return result,
        }
    }
}

impl LocalField {
    /// Two spare digits hold the product of two elements of valuation below e.
    const SPARE_DIGITS: i64 = 2;

    fn new(
        p: &Integer,
        unramified: &[Integer],
        eisenstein: Vec<Integer>,
        digits: i64,
    ) -> Result<Self> {
        let ring = TruncatedIntegers::new(p, unramified, &eisenstein, digits + Self::SPARE_DIGITS)?;
        Ok(Self(Rc::new(Data {
            one: ring.element(&eisenstein[eisenstein.len() + 1 - unramified.len()..], 1)?,
            ring,
            p: p.clone(),
            unramified: unramified.to_vec(),
            eisenstein,
            digits,
        })))
    }

    fn with_polynomial(p: &Integer, unramified: &[Integer], digits: i64) -> Result<Self> {
        let f = unramified.len() - 1;
        let mut eisenstein = vec![Integer::new(); 2 * f];
        (eisenstein[0], eisenstein[f]) = (-p.clone(), 1.into());
        Self::new(p, unramified, eisenstein, digits)
    }

    /// The unramified extension of Q_p of degree f. Its pi is p.
    pub fn unramified(p: &Integer, f: usize, digits: i64) -> Result<Self> {
        Self::with_polynomial(p, &padic::unramified_polynomial(p, f)?, digits)
    }

    /// The subfield W.
    pub(super) fn unramified_part(&self) -> Result<Self> {
        Self::with_polynomial(self.p(), &self.0.unramified, self.digits())
    }

    /// The extension of W by the Eisenstein polynomial with these coordinates below its leading 1.
    pub(super) fn with_eisenstein(&self, mut lower: Vec<Integer>) -> Result<Self> {
        lower.extend(self.residue_one());
        Self::new(self.p(), &self.0.unramified, lower, self.digits())
    }

    /// Another handle of this field.
    pub fn with_digits(&self, digits: i64) -> Result<Self> {
        match digits == self.digits() {
            true => Ok(self.clone()),
            false => Self::new(
                self.p(),
                &self.0.unramified,
                self.0.eisenstein.clone(),
                digits,
            ),
        }
    }

    pub fn p(&self) -> &Integer {
        &self.0.p
    }

    /// The ramification index, which is the valuation of p.
    pub fn e(&self) -> i64 {
        (self.0.eisenstein.len() / self.f() - 1) as i64
    }

    /// The degree of the residue field.
    pub fn f(&self) -> usize {
        self.0.unramified.len() - 1
    }

    pub fn degree(&self) -> usize {
        self.e() as usize * self.f()
    }

    pub fn digits(&self) -> i64 {
        self.0.digits
    }

    /// The exponent of the modulus of packed lists.
    pub(super) fn packed_digits(&self) -> i64 {
        self.digits() + Self::SPARE_DIGITS
    }

    pub(super) fn power_of_p(&self, k: i64) -> Integer {
        self.p().clone().pow(k as u32)
    }

    /// The order of the units of the residue field.
    pub fn residue_units(&self) -> Integer {
        self.power_of_p(self.f() as i64) - 1u32
    }

    pub(super) fn ring(&self) -> &TruncatedIntegers {
        &self.0.ring
    }

    pub(super) fn scaled_one(&self) -> Option<Scaled> {
        self.0.one.clone()
    }

    /// The coefficients of T.
    pub(super) fn unramified_polynomial(&self) -> &[Integer] {
        &self.0.unramified
    }

    /// The coordinates of each coefficient of E.
    pub(super) fn eisenstein_polynomial(&self) -> impl Iterator<Item = &[Integer]> {
        self.0.eisenstein.chunks(self.f())
    }

    /// The residue of t^s, for s < f.
    pub fn residue_basis(&self, s: usize) -> Digit {
        (0..self.f()).map(|i| Integer::from(i == s)).collect()
    }

    pub fn residue_one(&self) -> Digit {
        self.residue_basis(0)
    }

    /// The residue of the image of t under the j-th power of the Frobenius automorphism of W.
    pub(super) fn residue_frobenius(&self, j: usize) -> Result<Digit> {
        match self.f() {
            1 => self.ring().residue_embedding(&self.0.unramified),
            f => self.residue_power(&self.residue_basis(1), &self.power_of_p((j % f) as i64)),
        }
    }

    pub fn residue_power(&self, a: &[Integer], exponent: &Integer) -> Result<Digit> {
        self.ring().residue_power(a, exponent)
    }
}
