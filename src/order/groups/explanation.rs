//! The account that `explain` gives of the sequence of units and Picard groups.

use std::rc::Rc;

use super::sequence::Sequence;
use crate::abelian::{Provenance, Step};
use crate::error::Result;

impl Sequence {
    /// The hypotheses, and an account of the fields and the conductor that ends with more steps.
    pub fn provenance(
        self: &Rc<Self>,
        more: impl Fn(&Self) -> Result<Vec<Step>> + 'static,
    ) -> Provenance {
        let assumed = self
            .normalisation
            .iter()
            .fold(Provenance::default(), |p, o| o.assumed(p));
        let sequence = self.clone();
        assumed.explained(move || {
            let fields = sequence.normalisation.iter().map(|ring| ring.explain());
            let mut steps = fields.collect::<Result<Vec<_>>>()?;
            steps.extend(sequence.explain_conductor());
            steps.extend(more(&sequence)?);
            Ok(steps)
        })
    }

    fn explain_conductor(&self) -> Option<Step> {
        let mut step = Step::new("The conductor f of R in its normalisation O");
        for (singularity, range) in self.piece.singularities.iter().zip(&self.middle.ranges) {
            let local = &singularity.local;
            let (p, index, exponent) = (local.p(), local.index(), local.exponent());
            step = step
                .line(format!(
                    "at a maximal ideal above {p}: index {index}, and f contains {exponent}"
                ))
                .group(
                    "local units of O modulo those of R",
                    &self.middle.orders[range.clone()],
                );
        }
        (!self.piece.singularities.is_empty()).then_some(step)
    }

    pub fn explain_units(&self) -> Result<Step> {
        let (map, units) = (&self.normal_units()?.map, self.unit_group()?.invariants());
        if self.piece.singularities.is_empty() {
            return Ok(Step::new("The ring R is normal").group("R*", units));
        }
        Ok(Step::new("R* is the kernel of O* -> (O/f)*/(R/f)*")
            .group("O*", &map.source)
            .group("(O/f)*/(R/f)*", &map.target)
            .group("R*", units)
            .matrix(map.clone()))
    }

    pub fn explain_picard(&self) -> Result<Step> {
        let (group, relations) = self.picard()?;
        if self.piece.singularities.is_empty() {
            return Ok(Step::new("The ring R is normal").group("Pic R", group.invariants()));
        }
        Ok(Step::new("O* -> (O/f)*/(R/f)* -> Pic R -> Pic O -> 1")
            .group("(O/f)*/(R/f)*", &self.middle.orders)
            .group("Pic O", &self.classes.orders)
            .group("Pic R", group.invariants())
            .line("its relations: one for each unit of O, then one for each class of O")
            .matrix(relations.clone()))
    }
}
