//! Frobenius elements, as matrices on the geometric points.

use rug::Integer;

use super::module::Module;
use super::reduction::ReducedPoints;
use crate::arith::integer::is_prime;
use crate::control;
use crate::error::{Error, Result};
use crate::field::AlgebraPlace;
use crate::order::Ideal;
use crate::scheme::GroupScheme;

/// Row i is the image of point i of a basis, and column j is reduced modulo the order of point j.
type Rows = Vec<Vec<Integer>>;

impl GroupScheme {
    /// `degree` is that of the residue field of the base, below the place.
    fn frobenius_at_place(&self, place: &AlgebraPlace, degree: usize) -> Result<Rows> {
        self.require_commutative("a matrix of Frobenius")?;
        let p = place.prime();
        let _stage = control::stage(format!("Frobenius at {p}"));
        if place.ramifies_in(self.scheme().structure())? {
            return Err(Error::undefined(format!(
                "the geometric points are ramified at {p}, so there is no Frobenius element"
            )));
        }
        let above = place.extensions(self.scheme().structure())?;
        let reduction = ReducedPoints::new(self, place, &above)?;
        let permutation = match degree == place.degree() {
            true => reduction.frobenius()?,
            false => reduction.frobenius_of_model(degree)?,
        };
        Module::new(&reduction.law()?)?.matrix(&permutation)
    }

    /// The arithmetic Frobenius at the one prime of the base above a prime number, up to conjugacy.
    /// The prime may be inverted, or divide the order, as long as the points are unramified there.
    pub fn frobenius(&self, p: &Integer) -> Result<Rows> {
        if !is_prime(p)? {
            return Err(Error::undefined(format!("{p} is not a prime number")));
        }
        let places = AlgebraPlace::above(self.base().algebra(), p)?;
        match (&self.base().primes_above(p)?[..], &places[..]) {
            ([ideal], _) => self.frobenius_at(ideal),
            ([], [place]) => self.frobenius_at_place(place, place.degree()),
            ([], _) => Err(Error::undefined(format!(
                "the base inverts {p}, and its fractions have several places above it; \
                 change to a base that keeps one of them"
            ))),
            _ => Err(Error::undefined(format!(
                "the base has several primes above {p}; choose one from primes_above(base(G), {p})"
            ))),
        }
    }

    /// The same at a maximal ideal of the base.
    pub fn frobenius_at(&self, ideal: &Ideal) -> Result<Rows> {
        let not_maximal = || Error::undefined("the ideal is not a maximal ideal of the base ring");
        if !ideal.order().equals(self.base())? {
            return Err(not_maximal());
        }
        let (p, norm) = (
            ideal.characteristic()?.ok_or_else(not_maximal)?,
            ideal.norm()?,
        );
        let mut branches = Vec::new();
        for (candidate, places) in self.base().branches_above(&p)? {
            if candidate.equals(ideal)? {
                branches = places;
            }
        }
        let is_regular = matches!(&branches[..], [place] if place.norm() == norm);
        // For an étale model, every branch gives the fibre at the ideal.
        let is_determined = is_regular || !self.scheme().non_etale_primes()?.contains(&p);
        let branch = branches.first().filter(|_| is_determined).ok_or_else(|| {
            Error::undefined(
                "the base is singular at this ideal and the group scheme is not étale, so there \
                 is no Frobenius; change the base to its maximal order",
            )
        })?;
        let degree = norm.numer().clone().remove_factor(&p).1;
        self.frobenius_at_place(branch, degree as usize)
    }
}
