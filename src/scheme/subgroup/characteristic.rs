//! The centre, commutators and minimal normal subgroups of the generic fibre, by their components.

use super::Components;
use crate::error::Result;
use crate::scheme::GroupScheme;

impl GroupScheme {
    pub(crate) fn centre(&self) -> Result<Components> {
        let orbits = self.orbits()?.iter();
        let central = orbits.flat_map(|orbits| {
            let points = orbits
                .points()
                .filter(|&(g, _)| orbits.group().is_central(g));
            points.map(|(_, component)| component)
        });
        Ok(central.collect())
    }

    /// The commutator subgroup of a subgroup.
    pub(crate) fn commutators(&self, subgroup: &Components) -> Result<Components> {
        let mut found = Components::new();
        for orbits in self.orbits()? {
            let (group, all) = (orbits.group(), Vec::from_iter(orbits.points()));
            let inside = Vec::from_iter(all.iter().filter(|(_, c)| subgroup.contains(c)));
            for &&(g, _) in &inside {
                let commutator = |h| group.mul(group.mul(g, h), group.inverse(group.mul(h, g)));
                found.extend(inside.iter().map(|&&(h, _)| all[commutator(h)].1));
            }
        }
        self.generated(&found)
    }

    /// Over a domain: a smallest normal subgroup, other than the trivial one, inside a given one.
    pub(crate) fn minimal_normal(&self, subgroup: &Components) -> Result<Components> {
        let orbits = &self.orbits()?[0];
        let points = orbits.points().filter(|(_, c)| subgroup.contains(c));
        let closures = points.map(|(g, _)| orbits.normal_closure(orbits.generated(&[].into()), g));
        let closures = closures.filter(|closure| closure.order() > 1);
        let smallest = closures.min_by_key(|closure| closure.order());
        Ok(smallest.map_or_else(|| subgroup.clone(), |normal| orbits.components(&normal)))
    }
}
