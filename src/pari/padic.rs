//! The integers of a p-adic field, modulo powers of p, and its residue field.
//!
//! The ring is W[x]/(E), for an unramified W = Z_p[y]/(T) of degree f and an Eisenstein polynomial E.
//! Coordinates are on the basis x^i y^s, with s varying faster. Each `k` is the exponent of a modulus.

use std::rc::Rc;

use rug::Integer;

use super::argument::{Columns, InX, InY};
use super::call::call;
use super::object::{Object, View};
use crate::error::Result;

/// The most entries in a `Packed` list.
pub const PACKED_LENGTH: usize = 1 << 11;

/// The f coordinates of an element of the residue field.
pub type Digit = Vec<Integer>;

pub struct TruncatedIntegers {
    data: Object,
    /// The greatest k.
    k: i64,
}

/// An integer of the field that p does not divide.
#[derive(Clone)]
pub struct Primitive(Rc<Object>);

/// The element p^`shift` times `part`, where the part has this valuation. `None` stands for 0.
#[derive(Clone)]
pub struct Scaled {
    pub part: Primitive,
    pub shift: i64,
    pub valuation: i64,
}

/// A list of integers of the field, prepared for sums of products.
pub struct Packed(Object);

/// An irreducible factor of a polynomial over the residue field. `root` is one if the degree is 1.
pub struct Factor {
    pub degree: usize,
    pub multiplicity: usize,
    pub root: Digit,
}

fn scaled(object: Object) -> Result<Option<Scaled>> {
    let Some(view) = object.view().optional() else {
        return Ok(None);
    };
    let [_, shift, valuation] = view.tuple()?;
    Ok(Some(Scaled {
        shift: shift.small()?,
        valuation: valuation.small()?,
        part: Primitive(Rc::new(object)),
    }))
}

/// A monic polynomial of a positive degree that is irreducible modulo p. It is the same on every call.
pub fn unramified_polynomial(p: &Integer, degree: usize) -> Result<Vec<Integer>> {
    let polynomial = call!(finite_field, p, degree)?;
    let coefficients = polynomial.view().coefficients();
    coefficients.into_iter().map(View::integer).collect()
}

/// The coordinates modulo p^k of some vectors in the span of others. `None` if those are dependent
/// modulo p.
pub fn solve(
    basis: &[Vec<Integer>],
    vectors: &[Vec<Integer>],
    p: &Integer,
    k: i64,
) -> Result<Option<Vec<Vec<Integer>>>> {
    let solution = call!(padic_solve, Columns(basis), Columns(vectors), p, k)?;
    let columns = solution.view().optional();
    columns.map(|all| all.list(View::integers)).transpose()
}

impl TruncatedIntegers {
    /// From T, and the coordinates of the coefficients of E, end to end.
    pub fn new(
        p: &Integer,
        unramified: &[Integer],
        eisenstein: &[Integer],
        k: i64,
    ) -> Result<Self> {
        let data = call!(padic_field, p, InY(unramified), eisenstein, k)?;
        Ok(Self { data, k })
    }

    /// From the coordinates of the first coefficients.
    pub fn element(&self, coordinates: &[Integer], k: i64) -> Result<Option<Scaled>> {
        scaled(call!(padic_element, self.data, coordinates, k)?)
    }

    /// The coordinates of some coefficients, one or more.
    pub fn coordinates(&self, a: &Primitive, range: std::ops::Range<i64>) -> Result<Vec<Integer>> {
        let coordinates = call!(padic_coordinates, self.data, *a.0, range.start, range.end)?;
        coordinates.view().integers()
    }

    /// The sum of two multiples.
    pub fn sum(
        &self,
        [(a, m), (b, n)]: [(&Primitive, Integer); 2],
        k: i64,
    ) -> Result<Option<Scaled>> {
        scaled(call!(padic_sum, self.data, *a.0, m, *b.0, n, k)?)
    }

    pub fn product(&self, a: &Primitive, b: &Primitive, k: i64) -> Result<Option<Scaled>> {
        scaled(call!(padic_product, self.data, *a.0, *b.0, k)?)
    }

    /// Packs some multiples, where `None` is 0, modulo the greatest modulus.
    pub fn pack(&self, multiples: &[Option<(&Primitive, Integer)>]) -> Result<Packed> {
        let elements: Vec<_> = multiples.iter().flatten().map(|(a, _)| &*a.0).collect();
        let factor =
            |entry: &Option<(_, Integer)>| entry.clone().map(|(_, n)| n).unwrap_or_default();
        let factors: Vec<_> = multiples.iter().map(factor).collect();
        call!(padic_pack, self.data, elements, factors, self.k).map(Packed)
    }

    /// The sum of the products of two lists of one length, which this ring has packed.
    pub fn dot(&self, a: &Packed, b: &Packed) -> Result<Option<Scaled>> {
        scaled(call!(padic_dot, self.data, a.0, b.0, self.k)?)
    }

    /// The same, where the second list is of residues modulo the greatest modulus.
    pub fn combination(&self, a: &Packed, factors: &[Integer]) -> Result<Option<Scaled>> {
        scaled(call!(padic_dot, self.data, a.0, factors, self.k)?)
    }

    /// The image of an element of another ring, from the coordinates of the images of the powers of
    /// its y, and the images of the powers of its x.
    pub fn substitute(
        &self,
        a: &Primitive,
        y: &[Vec<Integer>],
        x: &Packed,
    ) -> Result<Option<Scaled>> {
        scaled(call!(
            padic_substitute,
            self.data,
            *a.0,
            Columns(y),
            x.0,
            self.k
        )?)
    }

    /// A negative exponent needs a non-zero residue.
    pub fn residue_power(&self, a: &[Integer], exponent: &Integer) -> Result<Digit> {
        let power = call!(padic_residue_power, self.data, a, exponent)?;
        power.view().integers()
    }

    /// Some root of a prime degree, if there is one.
    pub fn residue_root(&self, a: &[Integer], degree: u32) -> Result<Option<Digit>> {
        let root = call!(padic_residue_root, self.data, a, degree)?;
        root.view().optional().map(View::integers).transpose()
    }

    /// The factors of a polynomial of positive degree, by increasing degree.
    pub fn residue_factors(&self, coefficients: &[Digit]) -> Result<Vec<Factor>> {
        let factor = |view: View| {
            let [degree, multiplicity, root] = view.tuple()?;
            Ok(Factor {
                degree: degree.small()?,
                multiplicity: multiplicity.small()?,
                root: root.integers()?,
            })
        };
        let factors = call!(padic_residue_factors, self.data, coefficients.concat())?;
        let mut factors = factors.view().list(factor)?;
        factors.sort_by(|a, b| (a.degree, &a.root).cmp(&(b.degree, &b.root)));
        Ok(factors)
    }

    /// A root of the T of a ring whose f divides ours.
    pub fn residue_embedding(&self, unramified: &[Integer]) -> Result<Digit> {
        let root = call!(padic_residue_embedding, self.data, InX(unramified))?;
        root.view().integers()
    }
}
