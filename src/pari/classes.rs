//! Class groups, units, and small representatives of classes.
//!
//! Elements are coordinates on the integral basis of the field's `nf`.

use std::ffi::c_long;

use rug::{Integer, Rational};

use super::argument::{Argument, Column, Columns, InY};
use super::background::Pending;
use super::call::call;
use super::ideals::{Ideal, Product, rationals, unzip};
use super::object::{Object, View};
use crate::error::Result;

type Rows = Vec<Vec<Integer>>;

/// The class group and the units of a ring of integers, under GRH.
pub struct Bnf {
    data: Object,
    /// The orders of the generating classes.
    pub orders: Vec<Integer>,
    pub generators: Vec<Ideal>,
    pub roots_of_unity: Integer,
    pub minkowski_bound: f64,
}

impl Bnf {
    fn compute(nf: &Object) -> Result<Object> {
        call!(class_group, nf)
    }

    /// Offers the computation to a second core.
    pub fn start(nf: &Object) -> Result<Option<Pending>> {
        Pending::start(Self::compute, nf)
    }

    /// `started` is what `start` gave for the same field, if it was called.
    pub fn new(nf: &Object, started: Option<&Pending>) -> Result<Self> {
        let finished = started.map(Pending::finish).transpose()?.flatten();
        let data = finished.map_or_else(|| Self::compute(nf), Ok)?;
        let structure = call!(class_structure, data)?;
        let [orders, generators, roots, bound] = structure.view().tuple()?;
        let orders = orders.integers()?;
        Ok(Self {
            generators: (0..orders.len())
                .map(|i| Ideal::entry(generators, i))
                .collect::<Result<_>>()?,
            roots_of_unity: roots.integer()?,
            minkowski_bound: bound.integer()?.to_f64(),
            orders,
            data,
        })
    }

    /// The orders of generators of a ray class group modulo n, with all real places in its modulus. For
    /// each automorphism, given by the image of the generator, the rows of the images of those.
    pub fn ray_classes(
        &self,
        modulus: &Ideal,
        n: u32,
        automorphisms: &[Vec<Rational>],
    ) -> Result<(Vec<Integer>, Vec<Rows>)> {
        let automorphisms: Vec<_> = automorphisms.iter().map(|a| InY(a)).collect();
        let result = call!(ray_classes, self.data, modulus, n, automorphisms)?;
        let [orders, matrices] = result.view().tuple()?;
        Ok((
            orders.integers()?,
            matrices.list(|rows| rows.list(View::integers))?,
        ))
    }

    /// A generator of the roots of unity, then fundamental units.
    pub fn units(&self) -> Result<Vec<Product>> {
        call!(unit_generators, self.data)?
            .view()
            .list(Product::read)
    }

    /// The exponents of a product that is known to be a unit, in the order of `units`. PARI's own
    /// fundamental units may differ from those by roots of unity. Empty if it is plainly no unit.
    pub fn unit_log(&self, x: &Product) -> Result<Vec<Integer>> {
        let log = call!(unit_log, self.data, Columns(&x.bases), Column(&x.exponents))?;
        let mut log = log.view().integers()?;
        if !log.is_empty() {
            log.rotate_right(1);
        }
        Ok(log)
    }

    pub fn class(&self, powers: &[(Ideal, Integer)]) -> Result<Vec<Integer>> {
        let (ideals, exponents) = unzip(powers);
        call!(ideal_class, self.data, ideals, exponents)?
            .view()
            .integers()
    }

    pub fn generator(&self, powers: &[(Ideal, Integer)]) -> Result<Option<Product>> {
        let (ideals, exponents) = unzip(powers);
        let generator = call!(ideal_generator, self.data, ideals, exponents)?;
        generator.view().optional().map(Product::read).transpose()
    }

    /// Whether the group and the units are right without GRH.
    pub fn certify(&self) -> Result<bool> {
        Ok(call!(certify_class_group, self.data)?.view().integer()? == 1)
    }
}

/// A small integral ideal y J in the class of J.
pub struct Reduced {
    pub ideal: Ideal,
    pub multiplier: Product,
}

pub fn reduce_ideal(nf: &Object, powers: &[(Ideal, Integer)]) -> Result<Reduced> {
    let (ideals, exponents) = unzip(powers);
    let result = call!(reduce_ideal, nf, ideals, exponents)?;
    Ok(Reduced {
        ideal: Ideal::entry(&result, 0)?,
        multiplier: Product::read(result.view().tuple::<2>()?[1])?,
    })
}

/// An element x, by exponents on a list of bases, and an ideal J such that x / J^n is integral.
pub struct NearPower {
    pub element: Vec<(usize, Integer)>,
    pub root: Vec<(Ideal, Integer)>,
}

impl Argument for NearPower {
    fn encode(&self, words: &mut Vec<c_long>) {
        let (which, exponents): (Vec<_>, Vec<_>) =
            self.element.iter().map(|(i, e)| (i + 1, e)).unzip();
        let (ideals, powers) = unzip(&self.root);
        let parts: [&dyn Argument; 4] = [&which, &Column(&exponents), &ideals, &powers];
        parts.as_slice().encode(words);
    }
}

/// For each x, a multiplier y that makes both y J and x y^n small, and the value of x y^n.
pub fn reduce_modulo_powers(
    nf: &Object,
    n: u32,
    bases: &[Vec<Rational>],
    elements: &[NearPower],
) -> Result<Vec<(Reduced, Vec<Rational>)>> {
    let answers = call!(reduce_modulo_powers, nf, n, Columns(bases), elements)?;
    answers.view().list(|answer| {
        let [_, multiplier, value] = answer.tuple()?;
        let reduced = Reduced {
            ideal: Ideal::entry(answer, 0)?,
            multiplier: Product::read(multiplier)?,
        };
        Ok((reduced, rationals(value)?))
    })
}

/// For a quadratic field: the given primes with 2 and the ramified ones, and elements with even
/// valuations at all others, whose norms generate those of all such elements modulo squares.
pub fn genus_elements(
    nf: &Object,
    primes: &[&Integer],
) -> Result<(Vec<Integer>, Vec<Vec<Rational>>)> {
    let result = call!(genus_elements, nf, primes)?;
    let [primes, elements] = result.view().tuple()?;
    Ok((primes.integers()?, elements.list(rationals)?))
}
