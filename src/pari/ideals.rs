//! Ideals of a ring of integers, and its completions.
//!
//! Each `nf` comes from `nfinit`. Elements are coordinates on its integral basis.

use std::ffi::c_long;
use std::rc::Rc;

use rug::{Integer, Rational};

use super::argument::{Argument, Column, Columns};
use super::call::call;
use super::object::{Object, View};
use crate::error::Result;

type Rows = Vec<Vec<Integer>>;

/// A non-zero fractional ideal.
#[derive(Clone)]
pub struct Ideal(Rc<Object>);

impl Ideal {
    pub(super) fn entry(vector: impl Argument, i: usize) -> Result<Self> {
        Ok(Self(Rc::new(call!(vector_entry, vector, i)?)))
    }
}

impl Argument for Ideal {
    fn encode(&self, words: &mut Vec<c_long>) {
        self.0.encode(words);
    }
}

/// A maximal ideal.
pub struct Prime {
    ideal: Ideal,
    pub ramification: usize,
    pub residue_degree: usize,
    /// Has valuation 1 here, and 0 at the other primes above the same rational prime.
    pub uniformiser: Vec<Integer>,
}

impl Prime {
    pub fn ideal(&self) -> &Ideal {
        &self.ideal
    }
}

/// A product of powers of non-zero elements.
#[derive(Clone)]
pub struct Product {
    pub bases: Vec<Vec<Rational>>,
    pub exponents: Vec<Integer>,
}

impl Product {
    pub(super) fn read(view: View) -> Result<Self> {
        let [bases, exponents] = view.tuple()?;
        Ok(Self {
            bases: bases.list(rationals)?,
            exponents: exponents.integers()?,
        })
    }
}

pub(super) fn rationals(view: View) -> Result<Vec<Rational>> {
    view.list(View::rational)
}

/// The ideals and the exponents of a product of powers of ideals.
pub(super) fn unzip(powers: &[(Ideal, Integer)]) -> (Vec<&Ideal>, Vec<&Integer>) {
    powers.iter().map(|(ideal, e)| (ideal, e)).unzip()
}

/// The integral basis, as polynomials in the generator.
pub fn integral_basis(nf: &Object) -> Result<Vec<Vec<Rational>>> {
    call!(integral_basis, nf)?.view().list(View::polynomial)
}

pub fn discriminant(nf: &Object) -> Result<Integer> {
    call!(integers_discriminant, nf)?.view().integer()
}

pub fn primes_above(nf: &Object, p: &Integer) -> Result<Vec<Prime>> {
    let primes = call!(primes_above, nf, p)?;
    let read = |(i, entry): (usize, View)| {
        let [_, e, f, uniformiser] = entry.tuple()?;
        Ok(Prime {
            ideal: Ideal(Rc::new(call!(prime_of_entry, primes, i)?)),
            ramification: e.small()?,
            residue_degree: f.small()?,
            uniformiser: uniformiser.integers()?,
        })
    };
    let entries = primes.view().items()?;
    entries.into_iter().enumerate().map(read).collect()
}

/// A basis over Z, whose first element generates the rational numbers in the ideal.
pub fn basis(nf: &Object, ideal: &Ideal) -> Result<Vec<Vec<Rational>>> {
    call!(ideal_basis, nf, ideal)?.view().list(rationals)
}

/// The ideal that one or more non-zero elements generate.
pub fn generated(nf: &Object, elements: &[Vec<Rational>]) -> Result<Ideal> {
    let ideal = call!(ideal_of_elements, nf, Columns(elements))?;
    Ok(Ideal(Rc::new(ideal)))
}

pub fn product(nf: &Object, powers: &[(Ideal, Integer)]) -> Result<Ideal> {
    let (ideals, exponents) = unzip(powers);
    Ok(Ideal(Rc::new(call!(ideal_product, nf, ideals, exponents)?)))
}

pub fn ideal_valuation(nf: &Object, ideal: &Ideal, prime: &Prime) -> Result<Integer> {
    call!(ideal_valuation, nf, ideal, prime.ideal)?
        .view()
        .integer()
}

/// The absolute value of the norm of an algebraic integer.
pub fn norm(nf: &Object, x: &[Integer]) -> Result<Integer> {
    call!(integer_norm, nf, Column(x))?.view().integer()
}

pub fn valuations(nf: &Object, primes: &[&Prime], x: &Product) -> Result<Vec<Integer>> {
    let primes: Vec<&Ideal> = primes.iter().map(|prime| &prime.ideal).collect();
    call!(
        product_valuations,
        nf,
        primes,
        Columns(&x.bases),
        x.exponents
    )?
    .view()
    .integers()
}

/// The product of the ideals (x, m)^e, for integral x and positive m, as non-trivial powers of
/// pairwise coprime ideals. It factors nothing.
pub fn coprime_factors(
    nf: &Object,
    powers: &[(Vec<Integer>, Integer, Integer)],
) -> Result<Vec<(Ideal, Integer)>> {
    let elements: Vec<_> = powers.iter().map(|(x, ..)| Column(x)).collect();
    let (moduli, exponents): (Vec<_>, Vec<_>) = powers.iter().map(|(_, m, e)| (m, e)).unzip();
    call!(coprime_factors, nf, elements, moduli, exponents)?
        .view()
        .list(|pair| Ok((Ideal::entry(pair, 0)?, pair.tuple::<2>()?[1].integer()?)))
}

/// The ring O_P / p^k, on a basis whose element number t f + s has valuation t.
pub struct Completion {
    /// The images of the integral basis.
    pub projection: Rows,
    /// Lifts of the basis that vanish modulo p^k at the other primes above p.
    pub section: Rows,
    /// The products of the basis elements, pair by pair.
    pub table: Rows,
}

pub fn completion(nf: &Object, prime: &Prime, k: u32) -> Result<Completion> {
    let result = call!(completion, nf, prime.ideal, Column(&prime.uniformiser), k)?;
    let [projection, section, table] = result.view().tuple()?;
    Ok(Completion {
        projection: projection.list(View::integers)?,
        section: section.list(View::integers)?,
        table: table.list(|row| row.list(View::integers))?.concat(),
    })
}

/// The image of a non-zero fraction under a fixed retraction of the field's units onto the units
/// at the prime, as a numerator and a denominator that are both integral and prime to it.
pub fn unit_part(
    nf: &Object,
    prime: &Prime,
    numerator: &[Integer],
    denominator: &Integer,
) -> Result<[Vec<Integer>; 2]> {
    let result = call!(unit_part, nf, prime.ideal, Column(numerator), denominator)?;
    let [above, below] = result.view().tuple()?;
    Ok([above.integers()?, below.integers()?])
}

/// The residue field of a prime, ready for discrete logarithms.
pub struct ResidueField {
    data: Object,
    pub primitive_root: Vec<Integer>,
}

impl ResidueField {
    pub fn new(nf: &Object, prime: &Prime) -> Result<Self> {
        Self::read(call!(residue_field, nf, prime.ideal)?)
    }

    /// Only the subgroup of the units that has this order, which `primitive_root` then generates.
    pub fn subgroup(nf: &Object, prime: &Prime, order: &Integer) -> Result<Self> {
        Self::read(call!(residue_subgroup, nf, prime.ideal, order)?)
    }

    fn read(data: Object) -> Result<Self> {
        let primitive_root = data.view().tuple::<6>()?[0].integers()?;
        Ok(Self {
            data,
            primitive_root,
        })
    }

    /// The logarithm of an algebraic integer outside the prime.
    pub fn log(&self, x: &[Integer]) -> Result<Integer> {
        call!(residue_log, self.data, Column(x))?.view().integer()
    }
}

/// An integer that generates the integers of the completion over Z_p.
pub fn local_generator(nf: &Object, prime: &Prime) -> Result<Vec<Integer>> {
    call!(local_generator, nf, prime.ideal)?.view().integers()
}

/// Those integers modulo a power of p, on a basis a^i b^j in which i varies faster.
pub struct Monogenic {
    /// The coordinates of each element of the integral basis.
    pub projection: Rows,
    /// The coordinates of the first power of b that is not in the basis.
    pub relation: Vec<Integer>,
}

/// From the integers a and b, the numbers of their powers in the basis, and the exponent of the modulus.
pub fn monogenic(
    nf: &Object,
    prime: &Prime,
    generators: &[Vec<Rational>],
    [m, n]: [usize; 2],
    k: i64,
) -> Result<Monogenic> {
    let result = call!(monogenic, nf, prime.ideal, Columns(generators), m, n, k)?;
    let [projection, relation] = result.view().tuple()?;
    Ok(Monogenic {
        projection: projection.list(View::integers)?,
        relation: relation.integers()?,
    })
}
