//! When two group schemes are equal, as docs/mathematics.md sets it out.
//!
//! They are when they have the same place, and matching their generic bases is an isomorphism.
//! The place of a subgroup is its embedding, and that of a quotient its kernel. `None` stands for
//! a question that has no answer, since no isomorphism between the two is canonical.

use super::embedding::Meeting;
use super::scheme::Scheme;
use super::ties::Arrow;
use crate::cohomology::isomorphism;
use crate::field::AlgebraMap;
use crate::lang::{Fault, Outcome};
use crate::scheme::{GroupHomomorphism, GroupScheme};
use crate::values::groups::undefined_as_none;

/// Whether the two are known not to be isomorphic.
fn differ(a: &GroupScheme, b: &GroupScheme) -> Outcome<bool> {
    let degrees = |group: &GroupScheme| {
        let mut degrees = Vec::from_iter(group.algebra().fields().iter().map(|k| k.degree()));
        degrees.sort();
        degrees
    };
    Ok(degrees(a) != degrees(b)
        || a.is_commutative()? != b.is_commutative()?
        || match a.is_commutative()? {
            true => isomorphism(a, b)?.is_none(),
            false => a.geometric_orders()? != b.geometric_orders()?,
        })
}

impl Scheme {
    /// The isomorphism of generic fibres that matches the bases, from the other's functions to ours.
    pub(super) fn generic_matching(&self, other: &Self) -> Outcome<Option<AlgebraMap>> {
        let (own, other) = (self.group()?, other.group()?);
        let map = match own.identify(other)? {
            None => undefined_as_none(own.generic_identification(other).map_err(Fault::from))?,
            map => map,
        };
        Ok(map.map(|map| map.map().clone()))
    }

    /// The group scheme that this one is a model of, or all of as a subgroup or as a quotient, and
    /// the `generic_matching`.
    pub(super) fn underlying(&self) -> Outcome<Option<(Self, AlgebraMap)>> {
        let other = match (&self.ties()?.model_of, self.parent()?) {
            (Some(generic), _) => generic,
            (_, Some(parent)) if parent.group()?.order() == self.group()?.order() => parent,
            _ => return Ok(None),
        };
        Ok(self
            .generic_matching(other)?
            .map(|map| (other.clone(), map)))
    }

    /// The group scheme of which this one was made as a subgroup or as a quotient.
    fn parent(&self) -> Outcome<Option<&Self>> {
        let ties = self.ties()?;
        Ok(match (&ties.inclusion, &ties.projection) {
            _ if ties.is_loose => None,
            (Some(Arrow::To(_, parent)), _) | (_, Some(Arrow::From(_, parent))) => Some(parent),
            _ => None,
        })
    }

    /// Whether its place says nothing more of it. A cyclic group scheme has only one subgroup and one
    /// quotient of each order, so those stand alone if it does.
    pub(super) fn stands_alone(&self) -> Outcome<bool> {
        if self.group()?.order() == 1 {
            return Ok(true);
        }
        Ok(match (self.underlying()?, self.parent()?) {
            (Some((other, _)), _) => other.stands_alone()?,
            (_, Some(parent)) => parent.stands_alone()? && parent.group()?.is_cyclic()?,
            _ => {
                let ties = self.ties()?;
                ties.kernel_of.is_none() && ties.curve.is_none() && ties.factors.is_empty()
            }
        })
    }

    /// As `has_place_of`, for two products, factor by factor.
    fn has_factors_of(&self, other: &Self) -> Outcome<Option<bool>> {
        let (own, theirs) = (&self.ties()?.factors, &other.ties()?.factors);
        let mut agreeing = 0;
        for (before, a) in own {
            for (_, b) in theirs.iter().filter(|(k, _)| k == before) {
                if a.group()?.order() == b.group()?.order() {
                    match a.has_place_of(b)? {
                        Some(false) => return Ok(Some(false)),
                        answer => agreeing += usize::from(answer.is_some()),
                    }
                }
            }
        }
        let do_all_agree = agreeing == own.len() && agreeing == theirs.len();
        Ok((do_all_agree && self.generic_matching(other)?.is_some()).then_some(true))
    }

    fn both_stand_alone(&self, other: &Self) -> Outcome<bool> {
        Ok(self.generic_matching(other)?.is_some()
            && self.stands_alone()?
            && other.stands_alone()?)
    }

    /// As `has_place_of`, for two that are their own `ambient`, and not both on elliptic curves.
    pub(super) fn is_same_whole(&self, other: &Self) -> Outcome<Option<bool>> {
        if self.is_identical(other) || self.both_stand_alone(other)? {
            return Ok(Some(true));
        }
        let (own, theirs) = (self.ties()?, other.ties()?);
        if own.curve.is_some() && own.curve == theirs.curve {
            return Ok(self.generic_matching(other)?.map(|_| true));
        }
        if !own.factors.is_empty() && !theirs.factors.is_empty() {
            return self.has_factors_of(other);
        }
        if self.parent()?.is_none() || other.parent()?.is_none() {
            return Ok(None);
        }
        let ((a, from_own), (b, from_other)) = (self.cover()?, other.cover()?);
        let matching = match a.has_place_of(&b)? {
            Some(true) => a.generic_matching(&b)?,
            _ => None,
        };
        let Some(matching) = matching else {
            return Ok(None);
        };
        let kernel = |quotient: &Self, pullback| -> Outcome<_> {
            let projection = GroupHomomorphism::new(a.group()?, quotient.group()?, pullback);
            Ok(projection.kernel_components()?)
        };
        let from_other = from_other.then(&matching)?;
        if kernel(self, from_own.clone())? != kernel(other, from_other.clone())? {
            return Ok(Some(false));
        }
        let across = self.generic_matching(other)?;
        let across = across.map(|map| map.then(&from_own)).transpose()?;
        Ok((across == Some(from_other)).then_some(true))
    }

    /// Whether the two generic fibres are one, by the matching of their bases.
    fn has_place_of(&self, other: &Self) -> Outcome<Option<bool>> {
        let order = self.group()?.order();
        if order != other.group()?.order() {
            return Ok(Some(false));
        }
        if self.is_identical(other) || self.both_stand_alone(other)? {
            return Ok(Some(true));
        }
        Ok(match self.meeting(other)? {
            Meeting::OtherCurves => Some(false),
            Meeting::Unknown => {
                let (a, b) = (self.ambient()?.0, other.ambient()?.0);
                let are_whole = a.group()?.order() == order && b.group()?.order() == order;
                let is_apart = are_whole && a.is_same_whole(&b)? == Some(false);
                is_apart.then_some(false)
            }
            meeting => match meeting.inclusion(self, other)? {
                None => Some(false),
                inclusion => (inclusion == self.generic_matching(other)?).then_some(true),
            },
        })
    }

    /// Whether two group schemes over one base are equal, as far as their places tell.
    pub(super) fn sameness(&self, other: &Self) -> Outcome<Option<bool>> {
        Ok(match self.has_place_of(other)? {
            // Two models of one generic fibre may still differ.
            Some(true) => Some(self.group()?.equals(other.group()?)?),
            answer => answer,
        })
    }

    /// Whether the two are equal, if that can be told.
    pub fn equality(&self, other: &Self) -> Outcome<Option<bool>> {
        if let Some((a, b)) = self.stated_base().zip(other.stated_base()) {
            match a.equality(b)? {
                Some(true) => {}
                answer => return Ok(answer),
            }
        }
        let (a, b) = self.together(other)?;
        if let (Some(m), Some(n)) = (a.roots(), b.roots()) {
            return Ok(Some(m == n));
        }
        if let Some(answer) = a.sameness(&b)? {
            return Ok(Some(answer));
        }
        // Two that are given on the line differ as soon as their equations or their laws do, and so
        // do a law that is not commutative and its opposite.
        let is_on_line = |scheme: &Self| Outcome::Ok(scheme.coordinates()?.variable().is_some());
        let (g, h) = (a.group()?, b.group()?);
        let are_different = is_on_line(&a)? && is_on_line(&b)? && !g.equals(h)?
            || differ(g, h)?
            || !g.is_commutative()? && g.opposite()?.equals(h)?;
        Ok(are_different.then_some(false))
    }

    /// `self == other`.
    pub fn is_equal(&self, other: &Self) -> Outcome<bool> {
        match self.equality(other)? {
            Some(answer) => Ok(answer),
            None => Err(self.incomparable(other, self.has_coordinates_of(other)?)),
        }
    }

    /// Whether matching the bases is an isomorphism, wherever the two lie.
    pub(super) fn has_coordinates_of(&self, other: &Self) -> Outcome<bool> {
        if let Some((a, b)) = self.stated_base().zip(other.stated_base())
            && a.identify(b)?.is_none()
        {
            return Ok(false);
        }
        let (a, b) = self.together(other)?;
        Ok(a.group()?.equals(b.group()?)?)
    }

    pub(super) fn incomparable(&self, other: &Self, by_coordinates: bool) -> Fault {
        let (a, b) = (self.name(), other.name());
        let cause = match by_coordinates {
            true => "are not given in one group scheme",
            false => "are given in different coordinates",
        };
        Fault::new(format!("{a} and {b} {cause}, so `==` cannot compare them"))
            .help("is_isomorphic(G, H) tells whether there is an isomorphism, and isomorphism(G, H) finds one")
            .incomparable(by_coordinates)
    }

    /// Refuses a group scheme over another base, or with another place.
    pub fn require_compatible(&self, other: &Self) -> Outcome<()> {
        if self.base().shares_fractions(other.base())? {
            self.require_place_of(other)?;
        }
        self.require_same_base(other)
    }

    /// Refuses another subgroup or quotient of the same whole, over a base with the same fractions.
    /// Their generic bases may match by accident, and nothing may move along that matching.
    pub fn require_place_of(&self, other: &Self) -> Outcome<()> {
        let is_tied = |scheme: &Self| -> Outcome<bool> {
            let ties = scheme.ties()?;
            let is_on_curve = ties.kernel_of.is_some() || ties.curve.is_some();
            let is_derived = ties.model_of.is_some() || !ties.factors.is_empty();
            Ok(is_on_curve || is_derived || scheme.parent()?.is_some())
        };
        if self.is_identical(other) || !is_tied(self)? || !is_tied(other)? {
            return Ok(());
        }
        let (a, b) = (self.group()?, other.group()?);
        if a.is_identical(b) || a.order() != b.order() || self.has_place_of(other)? != Some(false) {
            return Ok(());
        }
        let cause = match self.meeting(other)? {
            Meeting::OtherCurves => "they lie on different curves".to_owned(),
            _ => format!(
                "{} is not the same subgroup or quotient on both sides",
                self.name()
            ),
        };
        Err(Fault::new(format!("the group schemes differ: {cause}"))
        .help("is_isomorphic(G, H) compares them, and isomorphism(G, H) gives a map to move along"))
    }
}
