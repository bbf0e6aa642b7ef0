//! Fractional ideals of localised orders, as lattices.

mod arithmetic;
mod cartier;
mod comparison;
mod finite;
mod primes;
mod root;

pub use finite::OrderMap;

use std::rc::Rc;

use rug::Integer;

use super::Order;
use crate::arith::{Lattice, Vector};
use crate::control;
use crate::error::{Error, Result};
use crate::field::Element;

/// A fractional ideal of full rank, which need not be invertible. It is held as a module over the
/// order before localising, whose shape at the removed ideals means nothing.
#[derive(Clone)]
pub struct Ideal {
    order: Order,
    lattice: Rc<Lattice>,
}

impl Order {
    /// Adds to a module the multiples of some elements by the basis of another.
    fn add_multiples(
        &self,
        mut sum: Lattice,
        elements: &[Element],
        module: &[Element],
    ) -> Result<Lattice> {
        for x in elements {
            control::check()?;
            let products: Vec<Vector> = module.iter().map(|b| (x * b).coordinates()).collect();
            sum = sum.extended(&products)?;
        }
        Ok(sum)
    }

    /// The module that some elements generate, and those of them that it took.
    fn module(&self, elements: &[Element]) -> Result<(Lattice, Vec<Element>)> {
        let (basis, mut module, mut needed) = (self.basis()?, self.span(&[])?, Vec::new());
        for x in elements {
            self.require_algebra(x.algebra())?;
            if !module.contains(&x.coordinates()) {
                module = self.add_multiples(module, std::slice::from_ref(x), &basis)?;
                needed.push(x.clone());
            }
        }
        Ok((module, needed))
    }

    fn ideal_from(&self, lattice: Lattice) -> Ideal {
        Ideal {
            order: self.clone(),
            lattice: Rc::new(lattice),
        }
    }

    pub fn ideal(&self, generators: &[Element]) -> Result<Ideal> {
        let (module, _) = self.module(generators)?;
        if !module.is_full() {
            return Err(Error::undefined(
                "a fractional ideal must contain an element that is neither zero nor a zero divisor",
            ));
        }
        Ok(self.ideal_from(module))
    }

    pub fn as_ideal(&self) -> Result<Ideal> {
        Ok(self.ideal_from(self.lattice()?.clone()))
    }

    /// The largest ideal of the normalisation that lies in this ring.
    pub fn conductor(&self) -> Result<Ideal> {
        let normalisation = self.ideal_from(self.normalisation().lattice()?.clone());
        self.as_ideal()?.quotient(&normalisation)
    }
}

impl Ideal {
    pub fn order(&self) -> &Order {
        &self.order
    }

    pub(super) fn lattice(&self) -> &Lattice {
        &self.lattice
    }

    /// A basis over Z of a lattice that localises to the ideal.
    pub fn basis(&self) -> Result<Vec<Element>> {
        Ok(self.order.elements(&self.lattice))
    }

    /// The other ideal as a module over this one's order, which must be the same ring.
    fn adopt(&self, other: &Self) -> Result<Self> {
        if self.order.same(&other.order) {
            return Ok(other.clone());
        }
        if !self.order.equals(&other.order)? {
            return Err(Error::undefined("the ideals belong to different rings"));
        }
        self.order.ideal(&other.basis()?)
    }

    /// The least positive rational number in the lattice.
    fn least_rational(&self) -> Result<Element> {
        let one = self.order.algebra().one();
        let coordinates = self.lattice.coordinates()?.apply(&one.coordinates());
        let content = coordinates
            .numerators()
            .iter()
            .fold(Integer::new(), |g, c| g.gcd(c));
        Ok(one.scale(&(coordinates.denominator().clone(), content).into()))
    }

    /// Few and small generators.
    pub fn generators(&self) -> Result<Vec<Element>> {
        let order = &self.order;
        let generate = |elements: &[Element]| -> Result<bool> {
            let (module, _) = order.module(elements)?;
            Ok(module.is_full() && self.equals(&order.ideal_from(module))?)
        };
        let (one, least) = (order.algebra().one(), self.least_rational()?);
        let short = self.lattice.short_basis()?;
        let short: Vec<Element> = short
            .iter()
            .map(|v| order.algebra().from_coordinates(v))
            .collect();
        if self.equals(&order.as_ideal()?)? {
            return Ok(vec![one]);
        }
        let singles = [&least].into_iter().chain(&short).map(|x| vec![x.clone()]);
        for candidate in singles.chain(short.iter().map(|x| vec![least.clone(), x.clone()])) {
            if generate(&candidate)? {
                return Ok(candidate);
            }
        }
        let (_, mut needed) = order.module(&[vec![least], short].concat())?;
        for i in (1..needed.len()).rev() {
            let spare = needed.remove(i);
            if !generate(&needed)? {
                needed.insert(i, spare);
            }
        }
        Ok(needed)
    }
}
