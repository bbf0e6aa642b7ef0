//! Linear algebra over a localised order R, through the lattice R0 that it localises.

use rug::{Integer, Rational};

use super::terms::Terms;
use crate::arith::integer::inverse_modulo;
use crate::arith::{Lattice, LinearSolver, Matrix, Vector};
use crate::control;
use crate::error::Result;
use crate::field::Element;
use crate::order::Order;
use crate::pari::lattice::hermite_transform;
use crate::scheme::linear::coordinates;

pub struct Scalars {
    ring: Order,
    basis: Vec<Element>,
    from_basis: Matrix,
    to_basis: Matrix,
    inverted: Vec<Integer>,
    /// The primes above which some ideals are removed, and some remain.
    partial: Vec<Integer>,
}

impl Scalars {
    pub fn new(ring: &Order) -> Result<Self> {
        let basis = ring.basis()?;
        let from_basis = coordinates(ring.algebra(), &basis);
        let to_basis = from_basis.inverse_of_basis()?;
        let primes = ring.removed_primes().into_iter();
        let (inverted, partial) = primes.partition(|p| ring.inverts(p));
        Ok(Self {
            ring: ring.clone(),
            basis,
            from_basis,
            to_basis,
            inverted,
            partial,
        })
    }

    pub fn ring(&self) -> &Order {
        &self.ring
    }

    /// A basis of R0 over Z.
    pub fn basis(&self) -> &[Element] {
        &self.basis
    }

    pub fn partial_primes(&self) -> &[Integer] {
        &self.partial
    }

    pub fn rational(&self, q: impl Into<Rational>) -> Element {
        self.ring.algebra().rational(q.into())
    }

    pub fn coordinates(&self, c: &Element) -> Vector {
        self.to_basis.apply(&c.coordinates())
    }

    pub fn element(&self, coordinates: &Vector) -> Element {
        let algebra = self.ring.algebra();
        algebra.from_coordinates(&self.from_basis.apply(coordinates))
    }

    /// The part of an integer that is prime to the inverted primes.
    pub fn remaining(&self, n: &Integer) -> Integer {
        let strip = |rest: Integer, p| rest.remove_factor(p).0;
        self.inverted.iter().fold(n.clone(), strip)
    }

    /// Whether the coefficients lie in R.
    pub fn holds(&self, f: &Terms) -> Result<bool> {
        for (_, c) in f.terms() {
            if self.remaining(self.coordinates(c).denominator()) != 1
                && (self.partial.is_empty() || !self.ring.contains(c)?)
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A basis of the u in `multipliers` that take all the elements into `target`. Both are
    /// lattices, given by the maps to their coordinates.
    fn colon<'a>(
        &self,
        multipliers: Option<&Matrix>,
        elements: impl IntoIterator<Item = &'a Element>,
        target: &Matrix,
    ) -> Result<Vec<Element>> {
        let mut maps: Vec<Matrix> = multipliers.into_iter().cloned().collect();
        for c in elements {
            maps.push(c.multiplication_matrix().mul(target)?);
        }
        let lattice = Lattice::integral_under(&maps, self.basis.len())?;
        let algebra = self.ring.algebra();
        Ok(Vec::from_iter(
            lattice.basis().iter().map(|v| algebra.from_coordinates(v)),
        ))
    }

    /// A basis of the ideal of R0 that clears the denominators of the elements.
    pub fn denominators<'a>(
        &self,
        elements: impl IntoIterator<Item = &'a Element>,
    ) -> Result<Vec<Element>> {
        let is_fraction = |c: &&Element| *self.coordinates(c).denominator() != 1;
        let fractions = elements.into_iter().filter(is_fraction);
        self.colon(Some(&self.to_basis), fractions, &self.to_basis)
    }

    /// Writes c as a combination of the generators, with coefficients in the span of `multipliers`
    /// over the rational numbers that lie in R.
    fn combine(
        &self,
        c: &Element,
        generators: &[Element],
        multipliers: &[Element],
    ) -> Result<Option<Vec<Element>>> {
        let multiples = |g| multipliers.iter().map(move |u| u * g);
        let spanning: Vec<Element> = generators.iter().flat_map(multiples).collect();
        if spanning.iter().all(Element::is_zero) {
            return Ok(None);
        }
        let algebra = self.ring.algebra();
        let rows = coordinates(algebra, &spanning);
        let (pivots, mut transform) = hermite_transform(rows.numerators())?;
        let transform = transform.split_off(spanning.len() - pivots.len());
        let transform = Matrix::new(transform, 1.into(), spanning.len());
        let solution = LinearSolver::new(transform.mul(&rows)?)?.solve(&c.coordinates());
        let Some(solution) = solution.filter(|x| self.remaining(x.denominator()) == 1) else {
            return Ok(None);
        };
        let (all, d) = (transform.apply(&solution), multipliers.len());
        let multipliers = coordinates(algebra, multipliers);
        let coefficient =
            |i: usize| algebra.from_coordinates(&multipliers.apply(&all.slice(i * d..(i + 1) * d)));
        Ok(Some((0..generators.len()).map(coefficient).collect()))
    }

    /// Whether c lies in the ideal of the generators, even before the partial primes are removed.
    pub fn divides(&self, generators: &[Element], c: &Element) -> Result<bool> {
        Ok(self.combine(c, generators, &self.basis)?.is_some())
    }

    /// For elements g of R0 that generate the unit ideal of R, some e in R with the sum of the e g
    /// equal to 1. The e lie in (R0 : I^k) for some k, where I is the ideal of the g in R0.
    pub fn partition(&self, generators: &[Element]) -> Result<Option<Vec<Element>>> {
        let (algebra, mut multipliers) = (self.ring.algebra(), self.basis.clone());
        let found = self.combine(&algebra.one(), generators, &multipliers)?;
        let vanishes = |i: usize| generators.iter().all(|g| g.parts()[i].is_zero());
        if found.is_some()
            || self.partial.is_empty()
            || (0..algebra.fields().len()).any(vanishes)
            || !self.ring.ideal(generators)?.contains(&algebra.one())?
        {
            return Ok(found);
        }
        loop {
            control::check()?;
            let target = coordinates(algebra, &multipliers).inverse_of_basis()?;
            multipliers = self.colon(None, generators, &target)?;
            if let Some(found) = self.combine(&algebra.one(), generators, &multipliers)? {
                return Ok(Some(found));
            }
        }
    }

    /// The rational number in R that leaves the least remainder when it is taken from t.
    pub fn nearest(&self, t: &Rational) -> Result<Rational> {
        let b = self.remaining(t.denom());
        let unit = inverse_modulo(&Integer::from(t.denom() / &b), &b)?;
        let mut a = (unit * t.numer()).modulo(&b);
        if Integer::from(&a * 2) > b {
            a -= &b;
        }
        Ok(t - Rational::from((a, b)))
    }
}
