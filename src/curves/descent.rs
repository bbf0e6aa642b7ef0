//! What every kind of curve supplies for a descent, so that the builtins need not tell them apart.

use rug::Integer;

use crate::abelian::Provenance;
use crate::cohomology::Torsor;
use crate::error::Result;
use crate::field::{Integers, Place};
use crate::local::Completion;
use crate::scheme::GroupScheme;
use crate::selmer::{LocalCondition, LocalSubgroup, SelmerGroup};

/// Descent along an isogeny of abelian varieties A -> B over K, with kernel G. It maps B(K) to the
/// torsors under G over the ring of S-integers, where S holds the bad primes and those of the degree.
pub trait Descent {
    /// G, over the ring of S-integers.
    fn group(&self) -> Result<GroupScheme>;

    /// The places that carry a condition.
    fn places(&self) -> Result<Vec<Completion>>;

    /// The structure of the image of B(K_v). It rarely needs the local group.
    fn local_invariants(&self, v: &Completion) -> Result<Vec<Integer>>;

    /// That image, in H^1(K_v, G).
    fn local_image(&self, v: &Completion) -> Result<LocalSubgroup>;

    /// The condition on a torsor under G to lie in it.
    fn condition(&self, v: &Completion) -> Result<LocalCondition<'static>>;

    /// The Selmer group, by the cheapest route.
    fn selmer(&self) -> Result<SelmerGroup>;

    /// The torsors over the ring of S-integers that come from a point at each of the given places.
    /// Those outside `places()` put no condition on them.
    fn selmer_at(&self, places: &[Completion]) -> Result<SelmerGroup>;

    /// For multiplication by n > 1, a bound on the rank. It rests on just what `selmer` does.
    fn rank_bound(&self) -> Result<(usize, Provenance)>;

    /// The places at which a torsor over the ring of S-integers comes from no point.
    fn obstructions(&self, torsor: &Torsor) -> Result<Vec<Completion>> {
        let (torsor, mut places) = (torsor.under(&self.group()?)?, Vec::new());
        for v in self.places()? {
            if !self.condition(&v)?.holds_for(&torsor)? {
                places.push(v);
            }
        }
        Ok(places)
    }
}

/// The places of a descent whose kernel has exponent n: the real ones for an even n, then S. Those
/// that divide n are the dearest, and come last.
pub(super) fn ordered_places(
    integers: &Integers,
    primes: &[Place],
    n: u32,
) -> Result<Vec<Completion>> {
    let mut places = match n % 2 {
        0 => Completion::real_places(integers)?,
        _ => Vec::new(),
    };
    let mut primes = primes.to_vec();
    primes.sort_by_key(|place| (Integer::from(n).is_divisible(place.p()), place.clone()));
    places.extend(primes.iter().map(|p| Completion::finite(integers, p)));
    Ok(places)
}
