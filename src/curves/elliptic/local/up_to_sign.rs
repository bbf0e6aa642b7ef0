//! Exact tests at a finite place that need no local group, for an n with a square factor.
//!
//! The function then does not determine the class. The search keeps one point for each class and its
//! inverse, and each test asks whether a polynomial over K has a root in K_v.

use super::LocalPoints;
use crate::cohomology::Torsor;
use crate::curves::elliptic::IsogenyDescent;
use crate::error::Result;
use crate::field::{FieldElement, FieldPolynomial};
use crate::local::{Class, Completion};
use crate::selmer::{Sample, splits};

type Pair = Sample<FieldElement>;

fn is_zero(class: &[u64]) -> bool {
    class.iter().all(|&c| c == 0)
}

impl IsogenyDescent {
    fn opposite(&self, class: &Class) -> Class {
        let n = u64::from(self.n);
        class.iter().map(|c| (n - c) % n).collect()
    }

    /// The pairs that have a point with this class of the function.
    fn matching<'p>(&self, pairs: &'p [Pair], class: &'p Class) -> impl Iterator<Item = &'p Pair> {
        let opposite = self.opposite(class);
        pairs
            .iter()
            .filter(move |pair| pair.class == *class || pair.class == opposite)
    }

    /// How many classes a pair adds to the trivial one and those of others: 0, 1 or 2. `None` if its
    /// position is special. With `distinct`, it is known that the function tells the classes apart.
    pub(super) fn new_classes(
        &self,
        v: &Completion,
        known: &[Pair],
        Pair { point: x, class }: &Pair,
        distinct: bool,
    ) -> Result<Option<u32>> {
        let cubic = self.isogeny.target().cubic();
        // Whether the isogeny reaches a local point whose x is a root of f.
        let reaches = |f: FieldPolynomial| match distinct {
            true => Ok(Some(true)),
            false => v.has_root(&self.isogeny.abscissa()?.pull_back(&f)),
        };
        if self.matching(known, class).any(|other| other.point == *x) {
            return Ok(Some(0));
        }
        let differences = self
            .matching(known, class)
            .map(|other| cubic.sum_and_difference(x, &other.point));
        for difference in is_zero(class)
            .then(|| FieldPolynomial::linear(x))
            .into_iter()
            .chain(differences)
        {
            match reaches(difference)? {
                Some(false) => {}
                answer => return Ok(answer.map(|_| 0)),
            }
        }
        if *class != self.opposite(class) {
            return Ok(Some(2));
        }
        Ok(reaches(cubic.double(x))?.map(|is_own_inverse| if is_own_inverse { 1 } else { 2 }))
    }

    pub(super) fn is_class_of_point(
        &self,
        v: &Completion,
        points: &LocalPoints,
        torsor: &Torsor,
    ) -> Result<bool> {
        let function = [torsor.descent_pair()?.function];
        let class = points.classes.of_functions(&function)?.swap_remove(0);
        if is_zero(&class) && splits(v, torsor, None)? {
            return Ok(true);
        }
        for pair in self.matching(points.image.samples(), &class) {
            if splits(v, torsor, Some(&self.cocycle_at(&pair.point)?))? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
