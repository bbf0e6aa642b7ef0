//! The type of localised orders.

use std::cell::OnceCell;
use std::rc::Rc;

use rug::Integer;

use super::block::{Block, elements, span};
use super::removed::Removed;
use super::singularity::Singularity;
use crate::arith::{Lattice, Matrix, Vector};
use crate::error::{Error, Result};
use crate::field::{Element, EtaleAlgebra};
use crate::lazy::cached;
use crate::order::groups::Groups;

/// An order in an étale algebra, less finitely many maximal ideals.
#[derive(Clone)]
pub struct Order(pub(super) Rc<Data>);

pub(super) struct Data {
    algebra: EtaleAlgebra,
    blocks: Vec<Block>,
    /// For each component, its block and its place in that block.
    positions: Vec<(usize, usize)>,
    removed: Removed,
    lattice: OnceCell<Lattice>,
    pub singularities: OnceCell<Vec<Singularity>>,
    groups: Groups,
}

impl Order {
    /// The blocks share the components out between them.
    pub(super) fn new(algebra: &EtaleAlgebra, blocks: Vec<Block>, removed: Removed) -> Self {
        let mut positions = vec![(0, 0); algebra.fields().len()];
        for (b, block) in blocks.iter().enumerate() {
            for (i, &component) in block.components.iter().enumerate() {
                positions[component] = (b, i);
            }
        }
        Self(Rc::new(Data {
            algebra: algebra.clone(),
            blocks,
            positions,
            removed,
            lattice: OnceCell::new(),
            singularities: OnceCell::new(),
            groups: Groups::default(),
        }))
    }

    pub fn algebra(&self) -> &EtaleAlgebra {
        &self.0.algebra
    }

    pub(super) fn blocks(&self) -> &[Block] {
        &self.0.blocks
    }

    pub(super) fn position(&self, component: usize) -> (usize, usize) {
        self.0.positions[component]
    }

    pub(in crate::order) fn removed(&self) -> &Removed {
        &self.0.removed
    }

    pub(in crate::order) fn groups(&self) -> &Groups {
        &self.0.groups
    }

    /// Whether the two are one value, which is cheaper to see than `equals`.
    pub fn same(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    pub(in crate::order) fn require_algebra(&self, algebra: &EtaleAlgebra) -> Result<()> {
        if algebra == self.algebra() {
            return Ok(());
        }
        Err(Error::undefined("the element belongs to a different ring"))
    }

    /// The order before localising.
    pub(in crate::order) fn lattice(&self) -> Result<&Lattice> {
        cached(&self.0.lattice, || {
            let mut basis = Vec::new();
            for block in self.blocks() {
                let own = block.ring.basis()?;
                basis.extend(own.iter().map(|b| block.extend_by_zero(b, self.algebra())));
            }
            self.span(&basis)
        })
    }

    pub(in crate::order) fn span(&self, elements: &[Element]) -> Result<Lattice> {
        span(self.algebra(), elements)
    }

    pub(in crate::order) fn elements(&self, lattice: &Lattice) -> Vec<Element> {
        elements(self.algebra(), lattice)
    }

    /// A basis over Z of the order before localising.
    pub fn basis(&self) -> Result<Vec<Element>> {
        Ok(self.elements(self.lattice()?))
    }

    /// The discriminant of that basis.
    pub fn discriminant(&self) -> Result<Integer> {
        let mut discriminant = rug::Rational::from(1);
        for block in self.blocks() {
            discriminant *= block.ring.lattice()?.volume().square();
        }
        for field in self.algebra().fields() {
            let form: Vec<Vector> = field.basis().iter().map(|b| b.trace_form()).collect();
            discriminant *= Matrix::from_rows(&form, field.degree()).determinant()?;
        }
        Ok(discriminant.into_numer_denom().0)
    }

    /// The rational primes under some removed ideal.
    pub fn removed_primes(&self) -> Vec<Integer> {
        self.removed().primes().cloned().collect()
    }

    /// Whether all the ideals above a prime are removed.
    pub fn inverts(&self, p: &Integer) -> bool {
        self.removed().inverts(p)
    }
}
