//! The setting of a descent along one isogeny: the ring of S-integers, and the kernel over it.

use std::cell::OnceCell;
use std::rc::Rc;

use rug::Integer;

use super::Isogeny;
use super::lines::{DescentFunction, LineCocycle};
use super::reduction::without;
use super::scheme::Kernel;
use super::subgroup::Subgroup;
use crate::abelian::Provenance;
use crate::arith::integer::prime_divisors;
use crate::arith::modular::prime_factors;
use crate::curves::descent::{Descent, ordered_places};
use crate::error::{Error, Result};
use crate::field::{EtaleAlgebra, FieldElement, Integers, Place};
use crate::lazy::{Cache, Compared, cached};
use crate::local::{Completion, PowerClasses};
use crate::order::Order;
use crate::scheme::GroupScheme;
use crate::selmer::{ByPlace, LocalCondition, LocalImage, LocalSubgroup, SelmerGroup};

/// The points of E' at one place.
pub(super) struct PointsAtPlace {
    /// The functions on G* there, modulo n-th powers.
    pub classes: PowerClasses,
    /// A point is held by its x, and so up to sign.
    pub image: LocalImage<FieldElement>,
}

/// The descent along an isogeny from E to E' with kernel G. It maps E'(K) to the torsors under G over the
/// ring of S-integers, where S holds the bad primes and those that divide the degree.
pub struct IsogenyDescent {
    pub(super) isogeny: Isogeny,
    pub(super) kernel: Kernel,
    pub(super) integers: Integers,
    /// The set S.
    pub(super) primes: Vec<Place>,
    /// The exponent of G.
    pub(super) n: u32,
    /// One for each field of G*.
    pub(super) functions: Vec<DescentFunction>,
    cocycle: OnceCell<LineCocycle>,
    pub(super) local: ByPlace<PointsAtPlace>,
}

// The last few are kept, so that a Selmer group and the Kummer map share their group scheme.
thread_local!(static RECENT: Cache<Compared<Isogeny>, Rc<IsogenyDescent>, 4> = Cache::default());

/// The order of the point on each field of a subgroup.
fn orders(points: &Subgroup) -> Result<Vec<u32>> {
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

impl IsogenyDescent {
    pub fn of(isogeny: &Isogeny) -> Result<Rc<Self>> {
        let key = Compared(isogeny.clone(), Isogeny::eq);
        RECENT.with(|known| known.try_get(key, || Self::new(isogeny).map(Rc::new)))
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
            local: ByPlace::default(),
        })
    }

    /// The kernel, over the ring of S-integers.
    pub fn group(&self) -> &GroupScheme {
        &self.kernel.group
    }

    pub fn places(&self) -> Result<Vec<Completion>> {
        ordered_places(&self.integers, &self.primes, self.n)
    }

    /// Whether a class, over any field, is determined by its function modulo n-th powers. This holds
    /// for a group of prime order and for E[p], so also for their products.
    pub(super) fn function_is_faithful(&self) -> bool {
        prime_factors(self.n)
            .windows(2)
            .all(|pair| pair[0] != pair[1])
    }

    pub(super) fn cocycle(&self) -> Result<&LineCocycle> {
        cached(&self.cocycle, || {
            LineCocycle::new(&self.kernel.dual_points, self.group().dual()?.square()?)
        })
    }
}

/// The fields of the kernel are built only by the methods that need them.
impl Descent for Isogeny {
    fn group(&self) -> Result<GroupScheme> {
        Ok(IsogenyDescent::of(self)?.group().clone())
    }

    fn places(&self) -> Result<Vec<Completion>> {
        IsogenyDescent::of(self)?.places()
    }

    fn local_invariants(&self, v: &Completion) -> Result<Vec<Integer>> {
        IsogenyDescent::of(self)?.local_invariants(v)
    }

    fn local_image(&self, v: &Completion) -> Result<LocalSubgroup> {
        IsogenyDescent::of(self)?.local_image(v)
    }

    fn condition(&self, v: &Completion) -> Result<LocalCondition<'static>> {
        IsogenyDescent::of(self)?.condition(v)
    }

    fn selmer(&self) -> Result<SelmerGroup> {
        match self.selmer_by_isogenies()? {
            Some(selmer) => Ok(selmer),
            None => IsogenyDescent::of(self)?.selmer(),
        }
    }

    fn selmer_at(&self, places: &[Completion]) -> Result<SelmerGroup> {
        let descent = IsogenyDescent::of(self)?;
        match descent.places()?.iter().all(|v| places.contains(v)) {
            true => self.selmer(),
            false => descent.selmer_at(places),
        }
    }

    fn rank_bound(&self) -> Result<(usize, Provenance)> {
        let selmer = self.selmer()?;
        Ok((self.rank_bound_from(&selmer)?, selmer.provenance().clone()))
    }
}

impl Isogeny {
    /// The Selmer group of multiplication by n contains E(K) / n, which is (Z/n)^rank times a group
    /// like E(K)[n]. So for each prime power q exactly dividing n, it has at least as many factors Z/q.
    pub fn rank_bound_from(&self, selmer: &SelmerGroup) -> Result<usize> {
        let n = self.as_multiplication().filter(|&n| n > 1);
        let n = n.ok_or_else(|| Error::undefined("a bound on the rank needs n > 1"))?;
        let (torsion, mut least) = (self.source().torsion_points()?, usize::MAX);
        for run in prime_factors(n).chunk_by(|p, q| p == q) {
            let q = run.iter().product();
            let factors =
                |orders: &[Integer]| orders.iter().filter(|d| d.is_divisible_u(q)).count();
            let bound = factors(selmer.invariants()).checked_sub(factors(torsion.orders()));
            least = least
                .min(bound.ok_or_else(|| Error::internal("a Selmer group misses the torsion"))?);
        }
        Ok(least)
    }
}
