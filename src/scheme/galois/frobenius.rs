//! Frobenius elements, as matrices on the geometric points.

use rug::Integer;

use super::functor::Functor;
use super::module::{GaloisModule, Source};
use super::reduction::ReducedPoints;
use super::representation::{Numbering, Representation, integers};
use crate::arith::integer::is_prime;
use crate::control;
use crate::error::{Error, ErrorKind, Result};
use crate::field::AlgebraPlace;
use crate::order::Ideal;
use crate::scheme::GroupScheme;

/// Row i is the image of point i of a basis, and column j is reduced modulo the order of point j.
type Rows = Vec<Vec<Integer>>;

impl GroupScheme {
    /// `degree` is that of the residue field of the base, below the place.
    fn frobenius_at_place(&self, place: &AlgebraPlace, degree: usize) -> Result<Representation> {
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
        let numbering = Numbering::of_table(&reduction.law()?)?;
        Ok(Representation {
            matrices: vec![numbering.matrix(&permutation)],
            ..numbering.group
        })
    }
}

impl GaloisModule {
    /// A functor keeps conjugacy, so the operands give it where they are unramified.
    fn frobenius_at_place(&self, place: &AlgebraPlace, degree: usize) -> Result<Representation> {
        let of_scheme = || self.scheme()?.frobenius_at_place(place, degree);
        let Source::Made(made, side) = &self.0 else {
            return of_scheme();
        };
        let n = self.exponent()?;
        if Integer::from(n).is_divisible(place.prime())
            && (*side == 1 || matches!(made.functor, Functor::Twist(_)))
        {
            return of_scheme();
        }
        let operands = made.operands.iter();
        let operands = operands.map(|operand| operand.frobenius_at_place(place, degree));
        let operands = match operands.collect::<Result<Vec<_>>>() {
            Err(error) if error.kind() == ErrorKind::Undefined => return of_scheme(),
            operands => operands?,
        };
        let cyclotomic = [place.norm().mod_u(n)];
        let module = made.functor.apply(&operands, &cyclotomic)?;
        match side {
            0 => module.smith(),
            _ => module.dual()?.twisted(&cyclotomic).smith(),
        }
    }

    fn frobenius_matrix(&self, place: &AlgebraPlace, degree: usize) -> Result<Rows> {
        Ok(integers(
            &self.frobenius_at_place(place, degree)?.matrices[0],
        ))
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
            ([], [place]) => self.frobenius_matrix(place, place.degree()),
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
        let is_determined = is_regular || !self.scheme()?.scheme().non_etale_primes()?.contains(&p);
        let branch = branches.first().filter(|_| is_determined).ok_or_else(|| {
            Error::undefined(
                "the base is singular at this ideal and the group scheme is not étale, so there \
                 is no Frobenius; change the base to its maximal order",
            )
        })?;
        let degree = norm.numer().clone().remove_factor(&p).1;
        self.frobenius_matrix(branch, degree as usize)
    }
}
