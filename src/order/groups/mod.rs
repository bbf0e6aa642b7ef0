//! Units, Picard groups and Kummer groups of localised orders.
//!
//! A ring is the product of its connected pieces. Each group is computed on one piece at a time,
//! once for all the copies of a piece, and the results are summed.

mod characters;
mod classes;
mod explanation;
mod genus;
mod kummer;
mod piece;
mod sequence;
mod sum;

use std::cell::OnceCell;
use std::rc::Rc;

use rug::Integer;

use self::sum::Layout;
use super::{Divisor, KummerPair, Order};
use crate::abelian::Presentation;
use crate::error::{Error, Result};
use crate::field::{Factored, Integers, Place};
use crate::lazy::{Cache, cached};

pub(super) use piece::Piece;
pub(super) use sum::Piecewise;

/// From this degree a class group takes longer than handing it to another thread.
const SLOW_DEGREE: usize = 6;

/// What an order keeps of its groups.
#[derive(Default)]
pub(super) struct Groups {
    layout: OnceCell<Rc<Layout>>,
    units: OnceCell<Presentation<Factored>>,
    picard: OnceCell<Presentation<Divisor>>,
    kummer: Cache<u32, Presentation<KummerPair>, 4>,
    roots_of_unity: Cache<u32, Presentation<Factored>, 4>,
}

impl Order {
    pub(super) fn layout(&self) -> Result<&Rc<Layout>> {
        cached(&self.groups().layout, || Layout::new(self).map(Rc::new))
    }

    /// The fields of each connected component of the spectrum.
    pub fn connected_components(&self) -> Result<Vec<Vec<usize>>> {
        let pieces = self.layout()?.pieces();
        Ok(pieces.map(|(fields, _)| fields.to_vec()).collect())
    }

    /// The places of one field, above p, that lie over a maximal ideal of this ring.
    pub fn remaining_places(&self, field: usize, p: &Integer) -> Result<Vec<Place>> {
        let integers = Integers::of(&self.algebra().fields()[field])?;
        self.removed().remaining_places(field, &integers, p)
    }

    /// Lets a second core start on the class groups of the large fields. It takes them from the
    /// last, and this thread, when it comes to need them, from the first.
    pub fn start_class_groups(&self) -> Result<()> {
        let mut large = self
            .algebra()
            .fields()
            .iter()
            .rev()
            .filter(|field| field.degree() >= SLOW_DEGREE);
        large.try_for_each(|field| Integers::of(field)?.start_class_group())
    }

    /// The direct sum of a group over the pieces.
    fn sum<E: Piecewise>(
        &self,
        group: impl Fn(&sum::Shared) -> Result<Presentation<E>>,
    ) -> Result<Presentation<E>> {
        self.start_class_groups()?;
        self.layout()?.sum(group)
    }

    pub fn units(&self) -> Result<Presentation<Factored>> {
        let compute = || self.sum(|shared| shared.sequence()?.units());
        cached(&self.groups().units, compute).cloned()
    }

    pub fn picard_group(&self) -> Result<Presentation<Divisor>> {
        let compute = || self.sum(|shared| shared.sequence()?.picard_group());
        cached(&self.groups().picard, compute).cloned()
    }

    /// H^1(R, mu_n), on generators whose functions are small single elements.
    pub fn kummer_group(&self, n: u32) -> Result<Presentation<KummerPair>> {
        if n == 0 {
            return Err(Error::undefined("mu(n) needs a positive n"));
        }
        let compute = || self.sum(|shared| Ok(shared.kummer_group(n)?.group));
        self.groups().kummer.try_get(n, compute)
    }

    /// The functions of the generators of `kummer_group`, up to n-th powers. They are not reduced,
    /// but multiplied out, which for a small n costs far less.
    pub fn kummer_functions(&self, n: u32) -> Result<Vec<Factored>> {
        let (layout, mut functions) = (self.layout()?, Vec::new());
        for k in 0..layout.pieces().count() {
            for function in layout.shared(k).kummer_group(n)?.functions.iter() {
                let part = |i: usize| {
                    let factors = function.factors(i).iter();
                    (
                        i,
                        factors
                            .map(|(base, e)| (base.clone(), e.mod_u(n).into()))
                            .collect(),
                    )
                };
                let short = Factored::from_parts(function.algebra(), function.support().map(part));
                functions.push(layout.join(&[(k, Factored::from_element(&short.expand()?)?)]));
            }
        }
        Ok(functions)
    }

    /// A generator of a divisor, if it is principal.
    pub fn generator(&self, divisor: &Divisor) -> Result<Option<Factored>> {
        let (layout, mut parts) = (self.layout()?, Vec::new());
        for (i, part) in layout.split(divisor)? {
            match layout.shared(i).sequence()?.generator(&part)? {
                Some(generator) => parts.push((i, generator)),
                None => return Ok(None),
            }
        }
        Ok(Some(layout.join(&parts)))
    }

    /// Whether every local generator is a local unit. This needs no class group.
    pub fn is_trivial(&self, divisor: &Divisor) -> Result<bool> {
        self.require_algebra(divisor.algebra())?;
        if divisor.support().is_empty() {
            return Ok(true);
        }
        let layout = self.layout()?;
        for (i, part) in layout.split(divisor)? {
            if !layout.shared(i).piece.is_trivial(&part)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
