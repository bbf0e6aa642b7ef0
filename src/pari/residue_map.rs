//! The residue map of a prime ideal. Elements are coordinates on the integral basis.

use rug::{Integer, Rational};

use super::argument::Column;
use super::call::call;
use super::ideals::{Prime, rationals};
use super::object::{Object, View};
use crate::error::Result;

fn integer_polynomial(view: View) -> Result<Vec<Integer>> {
    view.coefficients().into_iter().map(View::integer).collect()
}

pub struct ResidueMap<'a> {
    nf: &'a Object,
    data: Object,
}

impl<'a> ResidueMap<'a> {
    pub fn new(nf: &'a Object, prime: &Prime) -> Result<Self> {
        let data = call!(residue_map, nf, prime.ideal())?;
        Ok(Self { nf, data })
    }

    /// The monic polynomial of the residue field over F_p.
    pub fn modulus(&self) -> Result<Vec<Integer>> {
        integer_polynomial(self.data.view().tuple::<2>()?[1])
    }

    /// The residues of elements that are integral at the prime, as polynomials.
    pub fn apply(&self, elements: &[Vec<Rational>]) -> Result<Vec<Vec<Integer>>> {
        let elements: Vec<_> = elements.iter().map(|a| Column(a)).collect();
        call!(residue_map_apply, self.nf, self.data, elements)?
            .view()
            .list(integer_polynomial)
    }

    /// An integer that is 1 modulo the prime and 0 modulo the others above p, and one that lifts
    /// a non-zero generator of the residue field.
    pub fn lifts(&self) -> Result<[Vec<Rational>; 2]> {
        let result = call!(residue_map_lifts, self.nf, self.data)?;
        let [one, generator] = result.view().tuple()?;
        Ok([rationals(one)?, rationals(generator)?])
    }
}
