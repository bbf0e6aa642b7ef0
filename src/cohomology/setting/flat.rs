//! Ext^1(Y, Gm) over a normal base, with no maximal order on Y x Y.
//!
//! The data on the normalisations of Y and Y x Y form a group that contains it, since a torsor over
//! a normal base is determined by its generic fibre. A generic torsor under the dual G has a largest
//! order that is stable under G, and that is the only one that can be a torsor. Its discriminant is
//! a multiple of that of G, and it is a torsor exactly when the two are equal. Its dual is then the
//! ideal J of the datum, and the condition reads: J has the same norm as its extension to the
//! normalisation.

use std::rc::Rc;

use rug::Integer;

use crate::abelian::{GroupElement, Presentation, Sparse, Step, power_product, subgroup_by_test};
use crate::arith::integer::prime_divisors;
use crate::cohomology::complex::Complex;
use crate::cohomology::datum::Datum;
use crate::cohomology::kummer_route::{self, lift};
use crate::cohomology::sheaf::{
    Extensions, NO_COCYCLE, NO_TRIVIALISATION, RootsOfUnity, Sheaf, is_symmetric,
};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{Factored, NumberField};
use crate::lazy::Lazy;
use crate::order::Divisor;
use crate::routes;
use crate::scheme::{Convolution, GroupScheme, Nerve, list_primes};

/// The sheaf mu_n on the normalisations of the powers of Y, for the exponent n.
#[derive(Clone)]
pub struct Flat {
    sheaf: Rc<RootsOfUnity>,
    complex: Rc<Complex>,
    /// The primes of the order that the base does not invert.
    primes: Vec<Integer>,
}

/// The primes of the order that the base does not invert.
fn kept_primes(group: &GroupScheme) -> Result<Vec<Integer>> {
    let mut primes = prime_divisors(&group.order().into())?;
    primes.retain(|p| !group.base().inverts(p));
    Ok(primes)
}

/// The datum over the base that a datum on the normalisations comes from, if there is one.
pub fn flat_datum(nerve: &Nerve, Datum { torsor, tau }: &Datum) -> Result<Option<Datum>> {
    let (primes, mut divisor) = (kept_primes(nerve.group())?, torsor.divisor.clone());
    if primes.is_empty() {
        return Ok(Some(Datum::multiplicative(divisor, tau.clone())));
    }
    let (ring, cocycle) = (nerve.group().ring(), tau.expand()?);
    let wanted = ring.normalisation().ideal_of(&divisor)?.norm()?;
    for p in &primes {
        let _stage = control::stage(format!("whether a torsor is flat at {p}"));
        let ideal = Convolution::ideal_of_stable_order(nerve, &cocycle, p)?;
        let ratio = ideal.norm()? / &wanted;
        if ratio.numer().is_divisible(p) || ratio.denom().is_divisible(p) {
            return Ok(None);
        }
        divisor = ring.replace_above(&divisor, p, &ideal)?;
    }
    Ok(Some(Datum::multiplicative(divisor, tau.clone())))
}

impl Flat {
    /// `None` unless Y is commutative, the base is normal and does not invert the order, and the
    /// route pays.
    pub fn new(group: &GroupScheme) -> Result<Option<Self>> {
        let primes = kept_primes(group)?;
        if primes.is_empty()
            || !group.base().singular_primes()?.is_empty()
            || !group.is_commutative()?
        {
            return Ok(None);
        }
        let degrees = group.square()?.algebra().fields().iter();
        if !routes::flat_torsors(degrees.map(NumberField::degree).max().unwrap_or(0)) {
            return Ok(None);
        }
        let sheaf = RootsOfUnity::normalised(Nerve::of(group, group.exponent()? as u32));
        let sheaf = Rc::new(sheaf);
        Ok(Some(Self {
            complex: Complex::new(sheaf.clone()),
            sheaf,
            primes,
        }))
    }

    /// Ext^1(Y, Gm).
    pub fn extensions(&self) -> Result<Presentation<Datum>> {
        let generic =
            kummer_route::extensions(&self.sheaf, &self.complex, Extensions::Commutative)?;
        let is_flat = |x: &Sparse| Ok(flat_datum(self.sheaf.nerve(), &generic.exp(x)?)?.is_some());
        let flat = generic.subgroup(&subgroup_by_test(generic.orders(), is_flat)?)?;

        let (own, subgroup) = (self.clone(), flat.clone());
        let generators = Lazy::new(move || {
            let descend = |datum| {
                flat_datum(own.sheaf.nerve(), datum)?
                    .ok_or_else(|| Error::internal("a product of flat torsors is not flat"))
            };
            subgroup
                .generators()?
                .iter()
                .map(descend)
                .collect::<Result<Vec<_>>>()
        });
        let one = self.complex.of_cocycle(self.complex.one(2)?)?.forget();
        let exp = move |x: &Sparse| power_product(&one, generators.get()?, x);
        let primes = list_primes(&self.primes);
        let step = Step::new(format!("The classes that are flat at {primes}"))
            .line("the largest stable order in the torsor has the discriminant of the dual of G")
            .group("on the normalisations", generic.orders())
            .group("flat", flat.orders());
        let provenance = generic.provenance().clone();
        let group = Presentation::new(flat.orders().to_vec(), exp, move |datum| flat.log(datum));
        Ok(group.with_provenance(provenance.explained(move || Ok(vec![step.clone()]))))
    }

    /// A function that splits a datum. One that splits it on the normalisations does so.
    pub fn splitting(&self, datum: &Datum) -> Result<Option<Factored>> {
        if !self.is_symmetric(datum)? {
            return Ok(None);
        }
        self.complex
            .splitting(&lift(&self.sheaf, datum, Extensions::Commutative)?)
    }

    pub fn is_symmetric(&self, datum: &Datum) -> Result<bool> {
        is_symmetric(self.sheaf.nerve(), &datum.tau)
    }

    /// As `Sheaf::check`, for a symmetric tau.
    pub fn check(&self, datum: &Datum) -> Result<()> {
        let (nerve, n) = (self.sheaf.nerve(), Integer::from(self.sheaf.exponent()));
        let x = lift(&self.sheaf, datum, Extensions::Commutative)?
            .torsor
            .function;
        let (ring, divisor) = (nerve.group().ring(), &datum.torsor.divisor);
        let tau = std::slice::from_ref(&datum.tau);
        if !datum
            .tau
            .pow(&n)?
            .div(&nerve.coboundary(1, &x)?)?
            .is_one()?
            || !self
                .sheaf
                .coboundaries(2, tau, Extensions::Commutative)?
                .rows[0]
                .is_zero()
        {
            return Err(Error::undefined(NO_COCYCLE));
        }
        // As tau^n = dx, tau generates dJ on the normalisation if x generates J^n.
        if ring.is_trivial(&divisor.pow(&n)?.div(&Divisor::principal(x))?)?
            && let Some(flat) = flat_datum(self.sheaf.nerve(), datum)?
            && ring.is_trivial(&flat.torsor.divisor.div(divisor)?)?
        {
            return Ok(());
        }
        Err(Error::undefined(NO_TRIVIALISATION))
    }
}
