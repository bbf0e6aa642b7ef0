//! The 4-descent in the search for a rank: second descents on quartics, and points on their coverings.

use rug::Integer;

use super::search::{Bound, RankSearch};
use crate::curves::coverings::{Covering, SecondDescent};
use crate::curves::elliptic::IsogenyDescent;
use crate::error::{Error, Result};
use crate::{control, limits};

/// The 4-coverings that are searched above one quartic. They differ by twice the known points.
const COVERINGS_PER_QUARTIC: usize = 8;

impl RankSearch {
    /// The 2-Selmer classes that lift to 4-Selmer classes form a group, which holds those of the
    /// points. This tries each class modulo the known points, and returns those that lift.
    fn descend_again(&mut self, member: usize) -> Result<Vec<SecondDescent>> {
        let stage = control::stage("4-descent");
        let (isogeny, selmer) = self.two_selmer(member)?;
        let (descent, selmer) = (IsogenyDescent::of(isogeny)?, selmer.torsors());
        let points = [
            self.class.0[member].curve.torsion_points()?.generators()?,
            self.points_on(member)?,
        ]
        .concat();
        let classes = points
            .iter()
            .map(|point| selmer.log(&descent.kummer(point)?));
        let unknown = selmer.quotient(&classes.collect::<Result<Vec<_>>>()?)?;
        let dimension = unknown.orders().len().min(limits::SECOND_DESCENT_DIMENSION);
        let (mut lifting, mut provenance) = (Vec::new(), selmer.provenance().clone());
        for index in 1..1usize << dimension {
            stage.step(index - 1, (1 << dimension) - 1)?;
            let class = unknown.exp(
                &(0..dimension)
                    .map(|i| (i, Integer::from(index >> i & 1)))
                    .collect(),
            )?;
            let second = SecondDescent::new(&Covering::of_torsor(&descent, &class)?)?;
            provenance = provenance.including(second.provenance());
            lifting.extend(second.lifts().then_some(second));
        }
        if !(lifting.len() + 1).is_power_of_two() {
            return Err(Error::internal(
                "the classes that lift to a 4-descent form no group",
            ));
        }
        // The classes that were not tried may all lift.
        let rank = self.known() + (lifting.len() + 1).ilog2() as usize + unknown.orders().len()
            - dimension;
        self.learn(Bound {
            rank,
            provenance,
            method: "4-descent".to_owned(),
        })?;
        Ok(lifting)
    }

    /// The 4-descent on each member, unless no point has been found since the last one.
    fn cover(&mut self) -> Result<()> {
        if self.covered == Some(self.known()) {
            return Ok(());
        }
        let mut lifting = Vec::new();
        for member in 0..self.class.0.len() {
            if !self.is_decided() {
                lifting.extend(
                    self.descend_again(member)?
                        .into_iter()
                        .map(|second| (member, second)),
                );
            }
        }
        (self.coverings, self.covered) = (Vec::new(), Some(self.known()));
        for (member, second) in lifting
            .iter()
            .filter(|_| self.gap() != Some(0))
            .collect::<Vec<_>>()
        {
            self.coverings.extend(
                second
                    .coverings(COVERINGS_PER_QUARTIC)?
                    .into_iter()
                    .map(|c| (*member, c)),
            );
        }
        Ok(())
    }

    /// The 4-descent, and searches on its coverings with growing bounds, each of which reduces at most
    /// some number of lattices in all.
    pub fn descend_by_four(&mut self, lattices: usize) -> Result<()> {
        let mut bound = 100u64;
        while !self.is_decided() {
            self.cover()?;
            let work = self.coverings.len() as f64 * (bound as f64).powf(2.0 / 3.0);
            if self.coverings.is_empty() || bound > limits::SEARCH_BOUND || work > lattices as f64 {
                break;
            }
            self.attempts
                .retain(|(method, _)| !method.starts_with("a search on 4-coverings"));
            self.note(
                &format!("a search on 4-coverings up to 10^{}", bound.ilog10()),
                None,
            );
            let stage = control::stage("a search on 4-coverings");
            let mut is_new = false;
            for (i, (member, covering)) in self.coverings.iter().enumerate() {
                stage.step(i, self.coverings.len())?;
                if let Some(point) = covering.points(bound)?.first() {
                    is_new = self
                        .points
                        .insert(&self.class.fetch(&covering.image(point)?, *member)?)?;
                    break;
                }
            }
            bound = if is_new { 100 } else { 10 * bound };
        }
        Ok(())
    }
}
