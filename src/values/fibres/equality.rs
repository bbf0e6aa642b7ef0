//! When two group schemes over a finite field are the same, and when one lies in another.

use super::map::FibreMapValue;
use super::scheme::FibreValue;
use crate::finite::Subspace;
use crate::lang::{Fault, Outcome};
use crate::scheme::fibre::FibreMap;

/// What is known of two group schemes.
enum Comparison {
    /// With the isomorphism that needs no choice.
    Same(FibreMap),
    Different,
    Unknown,
}

fn is_equal(a: &Subspace, b: &Subspace) -> bool {
    a.dimension() == b.dimension() && a.includes(b)
}

impl FibreValue {
    /// The outermost group scheme that this is a subgroup of, with the inclusion. `None` if it is none.
    pub(super) fn ambient(&self) -> Outcome<Option<(Self, FibreMap)>> {
        let Some(tie) = self.ties()?[0].as_ref().filter(|tie| tie.is_outward) else {
            return Ok(None);
        };
        Ok(Some(match tie.other.ambient()? {
            Some((whole, map)) => (whole, tie.map.then(&map)?),
            None => (tie.other.clone(), tie.map.clone()),
        }))
    }

    /// The same for a quotient, with the projection.
    fn cover(&self) -> Outcome<Option<(Self, FibreMap)>> {
        let Some(tie) = self.ties()?[1].as_ref().filter(|tie| !tie.is_outward) else {
            return Ok(None);
        };
        Ok(Some(match tie.other.cover()? {
            Some((whole, map)) => (whole, map.then(&tie.map)?),
            None => (tie.other.clone(), tie.map.clone()),
        }))
    }

    pub(super) fn or_itself(&self, tie: Option<(Self, FibreMap)>) -> Outcome<(Self, FibreMap)> {
        Ok(tie.unwrap_or((self.clone(), FibreMap::identity(self.group()?))))
    }

    /// The inclusions of both in one whole, if one is a subgroup and the wholes are the same.
    fn meeting(&self, other: &Self) -> Outcome<Option<[FibreMap; 2]>> {
        let (own, theirs) = (self.ambient()?, other.ambient()?);
        if own.is_none() && theirs.is_none() {
            return Ok(None);
        }
        let ((a, first), (b, second)) = (self.or_itself(own)?, other.or_itself(theirs)?);
        Ok(match a.compare(&b)? {
            Comparison::Same(map) => Some([first.then(&map)?, second]),
            _ => None,
        })
    }

    fn compare(&self, other: &Self) -> Outcome<Comparison> {
        if self.field() != other.field() || self.order() != other.order() {
            return Ok(Comparison::Different);
        }
        let (a, b) = (self.group()?, other.group()?);
        let matching = || Comparison::Same(FibreMap::new(a, b, a.functions().basis()));
        if self.is_identical(other) {
            return Ok(matching());
        }
        if let Some(map) = self.lifted_identification(other)? {
            return Ok(Comparison::Same(map));
        }
        if let Some([first, second]) = self.meeting(other)? {
            return Ok(match is_equal(&first.image()?, &second.image()?) {
                true => Comparison::Same(first.factor_through(&second)?),
                false => Comparison::Different,
            });
        }
        let (own, theirs) = (self.cover()?, other.cover()?);
        if own.is_none() && theirs.is_none() {
            let stand_alone = self.ambient()?.is_none() && other.ambient()?.is_none();
            return Ok(if stand_alone && a.is_same(b) {
                matching()
            } else {
                Comparison::Unknown
            });
        }
        let ((a, first), (b, second)) = (self.or_itself(own)?, other.or_itself(theirs)?);
        let Comparison::Same(map) = a.compare(&b)? else {
            return Ok(Comparison::Unknown);
        };
        let second = map.then(&second)?;
        Ok(match is_equal(&first.kernel()?, &second.kernel()?) {
            true => Comparison::Same(second.descend(&first)?),
            false => Comparison::Different,
        })
    }

    /// `self == other`.
    pub fn is_equal(&self, other: &Self) -> Outcome<bool> {
        if self.is_identical(other) || self.has_lift_of(other)? {
            return Ok(true);
        }
        match self.compare(other)? {
            Comparison::Same(_) => Ok(true),
            Comparison::Unknown if self.group()?.isomorphism(other.group()?)?.is_some() => Err(
                Fault::new("these group schemes are isomorphic, but were not made as the same one")
                    .help("is_isomorphic(G, H) compares them, and isomorphism(G, H) gives a map")
                    .incomparable(true),
            ),
            _ => Ok(false),
        }
    }

    /// The isomorphism to an equal group scheme. Any other is refused.
    pub fn identification(&self, other: &Self) -> Outcome<FibreMap> {
        self.require_same_field(other)?;
        match self.compare(other)? {
            Comparison::Same(map) => Ok(map),
            _ => {
                let (a, b) = (self.name()?, other.name()?);
                Err(Fault::new(format!(
                    "this needs one group scheme, and {a} was not made as the same one as {b}"
                ))
                .help("compose with isomorphism(G, H) if they are isomorphic"))
            }
        }
    }

    /// The inclusion, or `None` if this is known not to lie in the other.
    pub fn lies_in(&self, whole: &Self) -> Outcome<Option<FibreMap>> {
        self.require_same_field(whole)?;
        if let Comparison::Same(map) = self.compare(whole)? {
            return Ok(Some(map));
        }
        let [first, second] = self.meeting(whole)?.ok_or_else(|| {
            Fault::new("these are not given as subgroups of one group scheme")
                .help("subgroups(G) lists those of G, and image(f) is one")
        })?;
        let is_within = second.image()?.includes(&first.image()?);
        Ok(is_within
            .then(|| first.factor_through(&second))
            .transpose()?)
    }

    pub fn inclusion_in(&self, whole: &Self) -> Outcome<FibreMapValue> {
        let map = self.lies_in(whole)?;
        let map = map.ok_or_else(|| Fault::new("this subgroup does not lie in the other"))?;
        FibreMapValue::new(&map, self, whole)
    }

    /// Maps of both into one group scheme, along which their points are compared.
    pub(super) fn together(&self, other: &Self) -> Outcome<[FibreMap; 2]> {
        match self.meeting(other)? {
            Some(maps) => Ok(maps),
            None => Ok([
                self.identification(other)?,
                FibreMap::identity(other.group()?),
            ]),
        }
    }
}
