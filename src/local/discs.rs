//! A sequence of x in a completion that gives each disc about the roots of a polynomial its share.

use rug::Integer;

use crate::error::Result;
use crate::field::{FieldElement, FieldPolynomial, Integers, Place};
use crate::pari::places::root_discs;

/// Each disc in turn, by centre and radius, through a dense sequence of integers.
pub struct Discs {
    discs: Vec<[FieldElement; 2]>,
    basis: Vec<FieldElement>,
    count: usize,
}

impl Discs {
    /// A rational root is followed for `depth` levels. `far` gives the exponents of some larger discs
    /// about 0, from that of the least one that holds all roots.
    pub fn new(
        integers: &Integers,
        place: &Place,
        f: &FieldPolynomial,
        depth: u32,
        far: impl Fn(i64) -> Vec<i64>,
    ) -> Result<Self> {
        let written = integers.write_elements(f.coefficients());
        let near = root_discs(integers.nf(), place.prime(), &written, depth)?;
        let far = far(near[0].1).into_iter().map(|k| (f.field().zero(), k));
        let near = near
            .iter()
            .map(|(centre, k)| (integers.read_element(centre), *k));
        let disc =
            |(centre, k): (_, i64)| Ok([centre, integers.uniformiser(place).pow(&k.into())?]);
        Ok(Self {
            discs: near.chain(far).map(disc).collect::<Result<_>>()?,
            basis: integers.basis(),
            count: 0,
        })
    }

    pub fn count(&self) -> usize {
        self.discs.len()
    }

    pub fn next_point(&mut self) -> FieldElement {
        let (basis, length) = (&self.basis, self.discs.len());
        let ([centre, radius], round) = (&self.discs[self.count % length], self.count / length + 1);
        self.count += 1;
        // The bits of the round are dealt out to the coordinates, so all tuples occur.
        let bits = (0..usize::BITS as usize).filter(|bit| round >> bit & 1 == 1);
        let terms = bits.map(|bit| {
            basis[bit % basis.len()].scale(&(Integer::from(1) << (bit / basis.len())).into())
        });
        centre + &(radius * &terms.fold(centre.field().zero(), |sum, term| &sum + &term))
    }
}
