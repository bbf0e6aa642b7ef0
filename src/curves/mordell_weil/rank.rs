//! The rank over Q: the order in which descents and searches are tried.

use std::rc::Rc;

use rug::Integer;

use super::search::{Bound, RankSearch};
use crate::abelian::{Provenance, Step};
use crate::curves::elliptic::{CurvePoint, EllipticCurve};
use crate::error::{Error, Result};
use crate::lazy::{Cache, Compared};
use crate::limits;

/// The least and most lattices in a search on 4-coverings before the 3-descent. Between them, the
/// number follows the product of the bad primes, as does the cost of that descent.
const FIRST_LATTICES: [usize; 2] = [1000, 100_000];

/// The latest decided ranks are kept, so that `gens` after `rank` does not search again.
type Decided = Cache<Compared<EllipticCurve>, Rc<Rank>, 16>;
thread_local!(static DECIDED: Decided = Cache::default());

/// Proved bounds on a rank.
pub struct Rank {
    /// The minimal model.
    pub(super) curve: EllipticCurve,
    /// Independent points of it.
    pub(super) points: Vec<CurvePoint>,
    bound: Bound,
    attempts: Vec<String>,
}

/// From the cheapest step to the dearest. Each does nothing once the rank is decided.
fn narrow(search: &mut RankSearch, curve: &EllipticCurve) -> Result<()> {
    search.descend_by_isogenies(2..=7)?;
    search.descend(2)?;
    search.search_quartics()?;
    let radical: Integer = curve.bad_primes()?.iter().map(|place| place.p()).product();
    let [least, most] = FIRST_LATTICES;
    search.descend_by_four(
        radical
            .to_usize()
            .map_or(most, |n| (n / 10).clamp(least, most)),
    )?;
    // If Sha is finite, no descent closes an odd gap. That only spares work, and proves nothing.
    let is_even = |search: &RankSearch| search.gap().is_some_and(|gap| gap % 2 == 0);
    if is_even(search) {
        search.descend_by_isogenies(11..=19)?;
    }
    if is_even(search) && radical <= limits::THREE_DESCENT_PRIMES {
        search.descend(3)?;
    }
    search.descend_by_four(limits::SEARCH_LATTICES)?;
    search.search_heegner_point()?;
    if is_even(search) && radical <= limits::FIVE_DESCENT_PRIMES {
        search.descend(5)?;
    }
    Ok(())
}

impl Rank {
    /// Of a curve over Q, with some of its points to start from.
    pub fn of(curve: &EllipticCurve, points: &[CurvePoint]) -> Result<Rc<Self>> {
        Self::within(curve, points, None)
    }

    /// The same, from a bound that is known already.
    pub(super) fn within(
        curve: &EllipticCurve,
        points: &[CurvePoint],
        bound: Option<Bound>,
    ) -> Result<Rc<Self>> {
        let change = curve.change_to_minimal()?;
        let curve = curve.change(&change)?;
        // What was given would otherwise decide later calls that lack it.
        let is_plain = points.is_empty() && bound.is_none();
        let key = Compared(curve.clone(), PartialEq::eq);
        if let Some(known) = DECIDED.with(|decided| decided.find(&key)) {
            return Ok(known);
        }
        let mut search = RankSearch::new(&curve)?;
        for point in points {
            search.points.insert(&point.change(&change)?)?;
        }
        bound.map(|bound| search.learn(bound)).transpose()?;
        narrow(&mut search, &curve)?;
        let describe = |(method, rank): &(String, Option<usize>)| match rank {
            Some(rank) => format!("{method} (at most {rank})"),
            None => method.clone(),
        };
        let (is_decided, attempts) = (
            search.is_decided(),
            search.attempts.iter().map(describe).collect(),
        );
        let bound = search
            .bound
            .ok_or_else(|| Error::internal("no descent was made"))?;
        let rank = Rc::new(Self {
            curve,
            points: search.points.points,
            bound,
            attempts,
        });
        if is_decided && is_plain {
            DECIDED.with(|decided| decided.keep(key, rank.clone()));
        }
        Ok(rank)
    }

    pub fn bounds(&self) -> [usize; 2] {
        [self.points.len(), self.bound.rank]
    }

    /// An error, which tells what was tried, if the bounds differ.
    pub fn value(&self) -> Result<usize> {
        match self.bounds() {
            [lower, upper] if lower == upper => Ok(lower),
            [lower, upper] => Err(Error::limit(format!(
                "the rank is undecided: it is at least {lower} and at most {upper}, after {}",
                self.attempts.join(", ")
            ))),
        }
    }

    /// What the upper bound rests on, and an account of the work.
    pub fn provenance(&self) -> Provenance {
        let title = format!(
            "The rank is at most {}, by {}",
            self.bound.rank, self.bound.method
        );
        let step = self
            .attempts
            .iter()
            .fold(Step::new(title), |step, attempt| {
                step.line(format!("tried {attempt}"))
            });
        let provenance = Provenance::default().including(&self.bound.provenance);
        provenance.explained(move || Ok(vec![step.clone()]))
    }
}
