//! Small representatives of ideal classes, and of elements modulo n-th powers.

use indexmap::IndexSet;
use rug::Integer;

use super::factorisation::Factorisation;
use super::maximal_order::{Integers, Place};
use crate::error::Result;
use crate::field::{Factor, FieldElement};
use crate::pari::classes::{self, NearPower};
use crate::pari::ideals::{self, Ideal};

/// A small integral ideal y J in the class of J.
pub struct Reduced {
    pub multiplier: Vec<Factor>,
    pub valuations: Vec<(Place, Integer)>,
}

impl Integers {
    fn read_reduced(&self, reduced: classes::Reduced) -> Result<Reduced> {
        Ok(Reduced {
            valuations: self.factor_ideal(&reduced.ideal)?,
            multiplier: self.read(reduced.multiplier),
        })
    }

    pub(super) fn reduce_powers(&self, powers: &[(Ideal, Integer)]) -> Result<Reduced> {
        self.read_reduced(classes::reduce_ideal(self.nf(), powers)?)
    }

    pub fn reduce(&self, ideal: &Factorisation) -> Result<Reduced> {
        self.reduce_powers(&ideal.powers())
    }

    /// The same for the ideal that some elements generate, which are not all zero.
    pub fn reduce_generated(&self, elements: &[FieldElement]) -> Result<Reduced> {
        let elements = elements.iter().filter(|x| !x.is_zero());
        let elements: Vec<_> = elements.map(|x| self.coordinates(x).entries()).collect();
        self.reduce_powers(&[(ideals::generated(self.nf(), &elements)?, 1.into())])
    }

    /// For each element x and ideal J with x / J^n integral, a reduction y J for which x y^n is
    /// small as well, and the value of x y^n.
    pub fn reduce_modulo_powers(
        &self,
        n: u32,
        elements: &[(&[(FieldElement, Integer)], Factorisation)],
    ) -> Result<Vec<(Reduced, FieldElement)>> {
        let mut bases = IndexSet::new();
        let mut problems = Vec::new();
        for (x, root) in elements {
            let entry =
                |(a, e): &(_, Integer)| (bases.insert_full(self.coordinates(a)).0, e.clone());
            problems.push(NearPower {
                element: x.iter().map(entry).collect(),
                root: root.powers(),
            });
        }
        let bases: Vec<_> = bases.iter().map(|base| base.entries()).collect();
        let answers = classes::reduce_modulo_powers(self.nf(), n, &bases, &problems)?;
        let read = |(reduced, value): (_, Vec<_>)| {
            Ok((self.read_reduced(reduced)?, self.read_element(&value)))
        };
        answers.into_iter().map(read).collect()
    }
}
