//! PARI objects that Rust owns, and checked ways to read them.

use std::ffi::{c_long, c_ulong};
use std::marker::PhantomData;

use rug::integer::Order;
use rug::{Integer, Rational};

use crate::error::{Error, Result};

pub(super) type Gen = *mut c_long;

unsafe extern "C" {
    fn gsx_release(x: Gen);
    fn gsx_kind(x: Gen) -> c_long;
    fn gsx_length(x: Gen) -> c_long;
    fn gsx_word(x: Gen, i: c_long) -> c_long;
    fn gsx_limbs(x: Gen, limbs: *mut c_ulong) -> c_long;
}

/// A clone on PARI's heap. That heap belongs to one thread, and the pointer keeps this there.
pub struct Object(Gen);

impl Object {
    /// # Safety
    /// `clone` comes from `gclone` on this thread, and has no other owner.
    pub(super) unsafe fn own(clone: Gen) -> Self {
        Self(clone)
    }

    pub fn view(&self) -> View<'_> {
        View(self.0, PhantomData)
    }
}

impl Drop for Object {
    fn drop(&mut self) {
        // SAFETY: we own the clone, and no view outlives us.
        unsafe { gsx_release(self.0) }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Integer,
    Fraction,
    Sequence,
    Polynomial,
    Words,
    Other,
}

/// An object or a part of one.
#[derive(Clone, Copy)]
pub struct View<'a>(Gen, PhantomData<&'a Object>);

fn unexpected(wanted: &str) -> Error {
    Error::internal(format!("PARI returned something other than {wanted}"))
}

impl<'a> View<'a> {
    pub(super) fn address(self) -> Gen {
        self.0
    }

    fn kind(self) -> Kind {
        use Kind::*;
        // SAFETY: a view points into a live clone.
        [Integer, Fraction, Sequence, Polynomial, Words, Other]
            [unsafe { gsx_kind(self.0) } as usize]
    }

    /// The words after the header, for a kind whose words are its entries.
    fn words(self) -> impl Iterator<Item = c_long> {
        // SAFETY: a view points into a live clone, and each index is below its length.
        (0..unsafe { gsx_length(self.0) }).map(move |i| unsafe { gsx_word(self.0, i) })
    }

    fn parts(self) -> Vec<View<'a>> {
        self.words()
            .map(|word| View(word as Gen, PhantomData))
            .collect()
    }

    /// The entries of a vector, or the columns of a matrix.
    pub fn items(self) -> Result<Vec<View<'a>>> {
        match self.kind() {
            Kind::Sequence => Ok(self.parts()),
            _ => Err(unexpected("a vector")),
        }
    }

    /// The entries of a vector of known length.
    pub fn tuple<const N: usize>(self) -> Result<[View<'a>; N]> {
        self.items()?
            .try_into()
            .map_err(|_| unexpected("a vector of the documented length"))
    }

    /// `None` for the empty vector, which stands for an operation's `NULL`.
    pub fn optional(self) -> Option<View<'a>> {
        (self.kind() != Kind::Sequence || self.words().next().is_some()).then_some(self)
    }

    /// Reads each entry of a vector.
    pub fn list<T>(self, read: impl FnMut(View<'a>) -> Result<T>) -> Result<Vec<T>> {
        self.items()?.into_iter().map(read).collect()
    }

    pub fn integer(self) -> Result<Integer> {
        if self.kind() != Kind::Integer {
            return Err(unexpected("an integer"));
        }
        // SAFETY: this is an integer, and the buffer has room for all its limbs.
        let (limbs, sign) = unsafe {
            let mut limbs = vec![0; gsx_length(self.0) as usize];
            let sign = gsx_limbs(self.0, limbs.as_mut_ptr());
            (limbs, sign)
        };
        let size = Integer::from_digits(&limbs, Order::Lsf);
        Ok(if sign < 0 { -size } else { size })
    }

    /// An integer that fits a machine type.
    pub fn small<T: TryFrom<Integer>>(self) -> Result<T> {
        T::try_from(self.integer()?).map_err(|_| unexpected("a small integer"))
    }

    pub fn rational(self) -> Result<Rational> {
        if self.kind() != Kind::Fraction {
            return Ok(self.integer()?.into());
        }
        let parts = self.parts();
        Ok(Rational::from((parts[0].integer()?, parts[1].integer()?)))
    }

    /// An integer that stands for a number with that many binary places.
    pub fn fixed_point(self, bits: u32) -> Result<Rational> {
        Ok(Rational::from(self.integer()?) >> bits)
    }

    /// The entries of a vector of integers, or of a `t_VECSMALL`.
    pub fn integers(self) -> Result<Vec<Integer>> {
        match self.kind() {
            Kind::Words => Ok(self.words().map(Integer::from).collect()),
            _ => self.list(View::integer),
        }
    }

    /// The coefficients of a polynomial, constant term first. Anything else is a constant.
    pub fn coefficients(self) -> Vec<View<'a>> {
        match self.kind() {
            Kind::Polynomial => self.parts(),
            _ => vec![self],
        }
    }

    /// The coefficients of a rational polynomial, constant term first.
    pub fn polynomial(self) -> Result<Vec<Rational>> {
        self.coefficients()
            .into_iter()
            .map(View::rational)
            .collect()
    }
}
