//! The setting of a descent along one isogeny: the ring of S-integers, and the kernel over it.

use std::cell::{OnceCell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;

use rug::Integer;

use super::Isogeny;
use super::lines::{Cocycle, DescentFunction};
use super::reduction::without;
use super::scheme::Kernel;
use super::subgroup::Subgroup;
use crate::arith::integer::prime_divisors;
use crate::arith::modular::prime_factors;
use crate::error::Result;
use crate::field::{EtaleAlgebra, Integers, Place};
use crate::lazy::cached;
use crate::local::Completion;
use crate::order::Order;
use crate::scheme::GroupScheme;

/// Descent along an isogeny from E to E' with kernel G. It maps E'(K) to the torsors under G over the
/// ring of S-integers, where S holds the bad primes and those that divide the degree.
pub struct Descent {
    pub(super) isogeny: Isogeny,
    pub(super) kernel: Kernel,
    pub(super) integers: Integers,
    /// The set S.
    pub(super) primes: Vec<Place>,
    /// The exponent of G.
    pub(super) n: u32,
    /// One for each field of G*.
    pub(super) functions: Vec<DescentFunction>,
    cocycle: OnceCell<Cocycle>,
}

/// How many descents are kept, so that a Selmer group and the Kummer map share their group scheme.
const REMEMBERED: usize = 4;

thread_local!(static RECENT: RefCell<VecDeque<Rc<Descent>>> = const { RefCell::new(VecDeque::new()) });

/// The order of the point on each field of a subgroup.
pub(super) fn orders(points: &Subgroup) -> Result<Vec<u32>> {
    let order = |(base, point): (_, Option<&_>)| {
        let (cubic, point) = (points.cubic().map(base), point.cloned());
        let (mut multiple, mut order) = (point.clone(), 1);
        while multiple.is_some() {
            (multiple, order) = (cubic.add(&multiple, &point)?, order + 1);
        }
        Ok(order)
    };
    points.components().map(order).collect()
}

impl Descent {
    pub fn of(isogeny: &Isogeny) -> Result<Rc<Self>> {
        let known =
            RECENT.with_borrow(|recent| recent.iter().find(|d| d.isogeny == *isogeny).cloned());
        if let Some(known) = known {
            return Ok(known);
        }
        let descent = Rc::new(Self::new(isogeny)?);
        RECENT.with_borrow_mut(|recent| {
            recent.push_front(descent.clone());
            recent.truncate(REMEMBERED);
        });
        Ok(descent)
    }

    fn new(isogeny: &Isogeny) -> Result<Self> {
        let field = isogeny.source().field();
        let (integers, mut primes) = (
            Integers::of(field)?,
            isogeny.source().bad_primes()?.to_vec(),
        );
        for p in prime_divisors(&isogeny.degree().into())? {
            primes.extend(integers.places(&p)?.iter().cloned());
        }
        primes.sort();
        primes.dedup();
        let ring = without(
            &Order::maximal(&EtaleAlgebra::new(vec![field.clone()])),
            &integers,
            &primes,
        )?;
        let kernel = Kernel::new(isogeny, &ring)?;
        let points = &kernel.dual_points;
        let n = match isogeny.as_multiplication() {
            Some(n) => n,
            // An abelian group has an element whose order is its exponent.
            None => orders(points)?.into_iter().fold(1, u32::max),
        };
        let function = |(base, point)| DescentFunction::new(points.cubic(), base, point, n);
        let functions = points.components().map(function).collect::<Result<_>>()?;
        Ok(Self {
            isogeny: isogeny.clone(),
            kernel,
            integers,
            primes,
            n,
            functions,
            cocycle: OnceCell::new(),
        })
    }

    /// The kernel, over the ring of S-integers.
    pub fn group(&self) -> &GroupScheme {
        &self.kernel.group
    }

    /// The places that carry a condition: the real ones for an even degree, then S. Those that divide
    /// the degree are the dearest, and come last.
    pub fn places(&self) -> Result<Vec<Completion>> {
        let mut places = match self.n % 2 {
            0 => Completion::real_places(&self.integers)?,
            _ => Vec::new(),
        };
        let mut primes = self.primes.clone();
        primes.sort_by_key(|place| Integer::from(self.n).is_divisible(place.p()));
        places.extend(
            primes
                .iter()
                .map(|place| Completion::finite(&self.integers, place)),
        );
        Ok(places)
    }

    /// Whether a class, over any field, is determined by its function modulo n-th powers. This holds
    /// for a group of prime order and for E[p], so also for their products.
    pub(super) fn function_is_faithful(&self) -> bool {
        prime_factors(self.n)
            .windows(2)
            .all(|pair| pair[0] != pair[1])
    }

    pub(super) fn cocycle(&self) -> Result<&Cocycle> {
        cached(&self.cocycle, || {
            Cocycle::new(&self.kernel.dual_points, self.group().dual()?.square()?)
        })
    }
}
