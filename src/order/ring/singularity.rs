//! The remaining maximal ideals at which an order is not normal.

use std::collections::BTreeSet;
use std::rc::Rc;

use rug::Integer;

use super::order::Order;
use crate::control;
use crate::error::Result;
use crate::field::{Element, EtaleAlgebra, Factored, Integers};
use crate::lazy::cached;
use crate::local::Residues;
use crate::order::local::LocalOrder;

/// A singular maximal ideal.
#[derive(Clone)]
pub struct Singularity {
    /// The component of each place above it.
    pub components: Vec<usize>,
    pub local: Rc<LocalOrder>,
}

impl Singularity {
    pub fn p(&self) -> &Integer {
        self.local.p()
    }

    /// Whether an algebraic integer lies in the order here.
    pub fn contains(&self, x: &Element) -> Result<bool> {
        let image = self.local.image(|i| &x.parts()[self.components[i]])?;
        Ok(self.local.contains(&image))
    }

    pub fn touches(&self, x: &Factored) -> bool {
        self.components.iter().any(|&i| !x.factors(i).is_empty())
    }

    /// The image of a function that is a unit at the places here.
    pub fn unit(&self, x: &Factored) -> Result<Residues> {
        self.local.unit(|i| x.factors(self.components[i]))
    }

    /// A function with the class of this unit here, which is close to 1 at the other places
    /// above p.
    pub fn lift(&self, algebra: &EtaleAlgebra, unit: &Residues) -> Factored {
        let parts = self.components.iter().zip(self.local.lift(unit));
        Factored::from_parts(algebra, parts.map(|(&i, x)| (i, vec![(x, 1.into())])))
    }
}

impl Order {
    pub(in crate::order) fn singularities(&self) -> Result<&[Singularity]> {
        let compute = || -> Result<_> {
            let mut singularities = Vec::new();
            for block in self.blocks() {
                for p in block.ring.suspects(self.removed())? {
                    let _stage = control::stage(format!("singularities of an order at {p}"));
                    let mut places = Vec::new();
                    for (i, &component) in block.components.iter().enumerate() {
                        let integers = Integers::of(&self.algebra().fields()[component])?;
                        let remaining =
                            self.removed().remaining_places(component, &integers, &p)?;
                        places.extend(
                            remaining
                                .into_iter()
                                .map(|place| (i, integers.clone(), place)),
                        );
                    }
                    let span = block.ring.span_at(&p)?;
                    for (components, local) in LocalOrder::singularities(&p, &places, &span)? {
                        let components = components.iter().map(|&i| block.components[i]).collect();
                        singularities.push(Singularity { components, local });
                    }
                }
            }
            Ok(singularities)
        };
        Ok(cached(&self.0.singularities, compute)?)
    }

    /// The rational primes under a remaining maximal ideal at which the order is not normal.
    pub fn singular_primes(&self) -> Result<Vec<Integer>> {
        let primes: BTreeSet<&Integer> = self.singularities()?.iter().map(Singularity::p).collect();
        Ok(primes.into_iter().cloned().collect())
    }
}
