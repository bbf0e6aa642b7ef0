//! When two rings are equal: when matching their coordinates is an isomorphism.

use super::ring::Ring;
use crate::error::Result;
use crate::field::AlgebraMap;
use crate::lang::{Fault, Outcome, Value};
use crate::notation::{Origin, Shape, Variable, is_equation_order, named};
use crate::scheme::{AffineEmbedding, substitution};
use crate::values::groups::{to_error, undefined_as_none};

impl Ring {
    /// The map from a base of the same rank, if the engine does not hold it as the identity.
    fn twist(&self) -> Option<&AlgebraMap> {
        let is_twist = |map: &&AlgebraMap| {
            map.source() == map.target() && **map != AlgebraMap::identity(map.source())
        };
        self.bases().iter().map(|(_, map)| map).find(is_twist)
    }

    /// Whether the two have one total ring of fractions, with the same coordinates. Isomorphic ones
    /// that were given by different polynomials do not, since no isomorphism between them is the
    /// natural one.
    pub fn shares_fractions(&self, other: &Self) -> Result<bool> {
        if self.is_identical(other) {
            return Ok(true);
        }
        if self.algebra() != other.algebra() || self.twist() != other.twist() {
            return Ok(false);
        }
        Ok(match (self.functions(), other.functions()) {
            _ if self.algebra().dimension() == 1 => true,
            (Some(a), Some(b)) => {
                std::ptr::eq(a, b)
                    || a.base.shares_fractions(&b.base)? && a.basis.get()?.is_same(b.basis.get()?)
            }
            _ if self.is_anonymous() && other.is_anonymous() => true,
            _ => self.chart()?.matches(other.chart()?),
        })
    }

    /// Whether the two are one ring, which the engine holds in one way.
    pub fn is_same(&self, other: &Self) -> Result<bool> {
        Ok(self.is_identical(other)
            || self.shares_fractions(other)? && self.order().equals(other.order())?)
    }

    /// The isomorphism of total rings of fractions that matches the coordinates, if there is one.
    pub(super) fn matching(&self, other: &Self) -> Result<Option<AlgebraMap>> {
        match self.matching_charts(other)? {
            None => self.matching_equations(other).map_err(to_error),
            map => Ok(map),
        }
    }

    /// By the generic bases for the rings of two schemes, and otherwise by the charts.
    fn matching_charts(&self, other: &Self) -> Result<Option<AlgebraMap>> {
        if self.shares_fractions(other)? {
            return Ok(Some(AlgebraMap::identity(self.algebra())));
        }
        if self.algebra().dimension() != other.algebra().dimension()
            || self.twist().or(other.twist()).is_some()
        {
            return Ok(None);
        }
        if let (Some(a), Some(b)) = (self.functions(), other.functions()) {
            return match a.base.shares_fractions(&b.base)? {
                true => a.basis.get()?.isomorphism(b.basis.get()?),
                false => Ok(None),
            };
        }
        let [from, to] = [self.chart()?, other.chart()?];
        let (Shape::Simple, Shape::Simple) = (from.shape(), to.shape()) else {
            return Ok(None);
        };
        let [x, y] = [&from.variables()?[0], &to.variables()?[0]];
        if x.equation != y.equation {
            return Ok(None);
        }
        let [from, to] = [self, other].map(|ring| AlgebraMap::from_rationals(ring.algebra()));
        substitution(&from, &x.element, &to, &y.element)
    }

    fn is_printed_by_equations(&self) -> Result<bool> {
        if let Some((_, chart)) = self.affine() {
            return Ok(chart.is_quick());
        }
        if self.is_anonymous() {
            return Ok(false);
        }
        let form = self.description()?.form;
        Ok(matches!(form.origin, Origin::Over(_)) || is_equation_order(&form)?)
    }

    /// By the coordinates in which the ring of a scheme is printed, so that the print reads back.
    fn matching_equations(&self, other: &Self) -> Outcome<Option<AlgebraMap>> {
        let rings = [self, other];
        if self.algebra().dimension() != other.algebra().dimension()
            || rings.iter().all(|ring| ring.affine().is_none())
            || !self.is_printed_by_equations()?
            || !other.is_printed_by_equations()?
            || self.twist().or(other.twist()).is_some()
        {
            return Ok(None);
        }
        let [own, theirs] = rings.map(|ring| undefined_as_none(ring.as_algebra()));
        let (Some((base, from)), Some((same, to))) = (own?, theirs?) else {
            return Ok(None);
        };
        let [coordinates, images] = [from.space()?.coordinates(), to.space()?.coordinates()];
        if coordinates.len() != images.len() || !base.shares_fractions(&same)? {
            return Ok(None);
        }
        let embedding = AffineEmbedding::new(from.scheme(), coordinates)?;
        Ok(embedding.morphism(to.scheme().structure(), &images)?)
    }

    /// The `matching`, or else the isomorphism that named numbers have as complex numbers.
    fn common_fractions(&self, other: &Self) -> Result<Option<AlgebraMap>> {
        let are_alike = self.algebra().dimension() == other.algebra().dimension();
        match (
            self.matching(other)?,
            self.given_chart().zip(other.given_chart()),
        ) {
            (None, Some((from, to))) if are_alike && named::numbers(to)?.is_some() => {
                named::natural_map(from, to)
            }
            (map, _) => Ok(map),
        }
    }

    /// The canonical isomorphism to the other, if the two are equal.
    pub fn identify(&self, other: &Self) -> Outcome<Option<AlgebraMap>> {
        if self.is_same(other)? {
            return Ok(Some(AlgebraMap::identity(self.algebra())));
        }
        let map = |a: &Self, b: &Self| -> Outcome<Option<AlgebraMap>> {
            Ok(match a.common_fractions(b)? {
                Some(map) if a.order().is_mapped_into(&map, b.order())? => Some(map),
                _ => None,
            })
        };
        match map(self, other)? {
            Some(forth) => Ok(map(other, self)?.map(|_| forth)),
            None => Ok(None),
        }
    }

    /// For Z[x]/(f), or a localisation of that: x, and whether it is a named number.
    fn on_line(&self) -> Result<Option<(&Variable, bool)>> {
        let Some(chart) = self.given_chart() else {
            return Ok(None);
        };
        if !matches!(chart.shape(), Shape::Simple) || !is_equation_order(&self.description()?.form)?
        {
            return Ok(None);
        }
        Ok(Some((
            &chart.variables()?[0],
            named::numbers(chart)?.is_some(),
        )))
    }

    /// Different equations cut out different subschemes of the line. But zeta_3 and zeta_6 are
    /// numbers, not coordinates, and generate one ring.
    fn has_other_equation(&self, other: &Self) -> Result<bool> {
        let both = self.on_line()?.zip(other.on_line()?);
        Ok(both.is_some_and(|((x, a), (y, b))| x.equation != y.equation && !(a && b)))
    }

    /// Whether the two are equal, if that can be told.
    pub fn equality(&self, other: &Self) -> Outcome<Option<bool>> {
        if self.identify(other)?.is_some() {
            return Ok(Some(true));
        }
        let has_coordinates = |ring: &Self| !ring.is_anonymous() || ring.functions().is_some();
        let are_in_one_algebra = (has_coordinates(self) || has_coordinates(other))
            && self.common_fractions(other)?.is_some();
        let differ =
            are_in_one_algebra || self.has_other_equation(other)? || !self.is_isomorphic(other)?;
        Ok(differ.then_some(false))
    }

    /// For objects over the fractions of two rings: whether those are one, with an error if they
    /// may be, in other coordinates.
    pub fn has_fractions_of(&self, other: &Self) -> Outcome<bool> {
        if self.shares_fractions(other)? {
            return Ok(true);
        }
        let [a, b] = [self.ring_of_integers()?, other.ring_of_integers()?];
        if self.has_other_equation(other)? || a.equality(&b)? == Some(false) {
            return Ok(false);
        }
        Err(self.incomparable(other))
    }

    fn incomparable(&self, other: &Self) -> Fault {
        let [a, b] = [self, other].map(|ring| Value::from(ring.clone()).brief());
        Fault::new(format!(
            "{a} and {b} have different coordinates, so `==` cannot compare them"
        ))
        .help("is_isomorphic(R, S) tells whether there is any isomorphism")
        .incomparable(false)
    }

    /// `self == other`.
    pub fn is_equal(&self, other: &Self) -> Outcome<bool> {
        self.equality(other)?
            .ok_or_else(|| self.incomparable(other))
    }
}
