//! Sums, intersections and inclusions of subgroups of one presented group.

use super::group::{Group, undefined_as_none};
use super::origin::Origin;
use crate::abelian::{Sparse, intersection};
use crate::lang::{Fault, Outcome, Value};

fn not_in_one_group() -> Fault {
    Fault::new("these are not subgroups of one group")
        .help("subgroup(A, L) makes subgroups of A, and A x B is the abstract direct product")
}

impl Group {
    /// `self <= other`.
    pub(super) fn is_subgroup_of(&self, other: &Self) -> Outcome<bool> {
        if self.has_origin_of(other)? || self.whole().has_origin_of(other)? {
            return Ok(true);
        }
        if self.has_classes_of(other)? != Some(true) {
            return Err(not_in_one_group());
        }
        if self.lies_in(other)? {
            return Ok(true);
        }
        // The answer is no only if the other's elements are of our kind.
        self.holds(&other.presentation().exp(&Sparse::zero())?)?;
        Ok(false)
    }

    /// The coordinates of our generators in another group, if it holds them.
    fn coordinates_in(&self, whole: &Self) -> Outcome<Option<Vec<Sparse>>> {
        if self.has_classes_of(whole)? != Some(true) {
            return Ok(None);
        }
        let log = |a: &Value| Ok(whole.presentation().log(a)?);
        undefined_as_none(self.witnesses()?.iter().map(log).collect())
    }

    /// A group that holds both, and the coordinates there of the generators of each. It is one that
    /// either was cut from, or else the one that their elements belong to.
    fn beside(&self, other: &Self) -> Outcome<(Self, [Vec<Sparse>; 2])> {
        let within = |whole: &Self| -> Outcome<_> {
            let both = self
                .coordinates_in(whole)?
                .zip(other.coordinates_in(whole)?);
            Ok(both.map(|(a, b)| (whole.clone(), [a, b])))
        };
        for whole in [self.whole(), other.whole()] {
            if let Some(found) = within(whole)? {
                return Ok(found);
            }
        }
        let one = |group: &Self| group.presentation().exp(&Sparse::zero());
        let parent = match one(self)? {
            Value::Object(element) => element.parent(&one(other)?)?,
            _ => None,
        };
        let parent = parent.as_ref().and_then(Value::downcast);
        parent
            .map_or(Ok(None), within)?
            .ok_or_else(not_in_one_group)
    }

    /// The subgroup of `whole` that some coordinates generate, which came from these two.
    fn derived(&self, other: &Self, whole: &Self, generators: &[Sparse]) -> Outcome<Self> {
        let part = whole.part(&whole.presentation().subgroup(generators)?)?;
        Ok(part
            .resting_on(self.presentation().provenance())
            .resting_on(other.presentation().provenance()))
    }

    pub(super) fn sum(&self, other: &Self) -> Outcome<Self> {
        let (whole, generators) = self.beside(other)?;
        let sum = self.derived(other, &whole, &generators.concat())?;
        Ok(sum.made_as(Origin::Sum([self.clone(), other.clone()])))
    }

    pub fn intersection(&self, other: &Self) -> Outcome<Self> {
        let (whole, [own, others]) = self.beside(other)?;
        let generators = intersection(whole.invariants(), &own, &others)?;
        let part = self.derived(other, &whole, &generators)?;
        Ok(part.made_as(Origin::Intersection([self.clone(), other.clone()])))
    }
}
