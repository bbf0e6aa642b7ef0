//! The functions on Y and Y x Y at a finite place, for Y = G*, and the roots of their coboundaries.
//!
//! Let n kill G, and let U be the units that are 1 to the `divisible_depth`. A cocycle in U is the
//! n-th power of a function that is too close to 1 for its coboundary, a root of unity, to be
//! anything but 1. So it is the n-th power of a cocycle, and its class is trivial. Hence a class is
//! known from a global function that agrees with its cocycle modulo U.

use rug::Integer;
use rug::ops::Pow;

use crate::abelian::{GroupElement, LinearMap, Sparse, power_product};
use crate::error::Result;
use crate::field::{Factored, Place};
use crate::local::{Completion, LocalLogarithm, Modulo};
use crate::order::LocalRoots;
use crate::scheme::{GroupScheme, Nerve};

/// A function x on Y, and modulo U an n-th root tau of dx.
#[derive(Clone)]
pub struct Rooted {
    pub function: Factored,
    pub tau: Factored,
}

impl GroupElement for Rooted {
    fn mul(&self, other: &Self) -> Result<Self> {
        Ok(Self {
            function: self.function.mul(&other.function)?,
            tau: self.tau.mul(&other.tau)?,
        })
    }

    fn pow(&self, exponent: &Integer) -> Result<Self> {
        Ok(Self {
            function: self.function.pow(exponent)?,
            tau: self.tau.pow(exponent)?,
        })
    }
}

/// The functions on Y and Y x Y at the place.
pub struct LocalComplex {
    pub v: Completion,
    pub place: Place,
    pub n: u32,
    pub nerve: Nerve,
    pub on_square: LocalLogarithm,
    /// Generators of the functions on Y.
    functions: Vec<Factored>,
    /// Their coboundaries, and the logarithms of those.
    pub coboundaries: Vec<Factored>,
    pub relations: Vec<Sparse>,
}

impl LocalComplex {
    pub fn new(dual: &GroupScheme, v: &Completion, place: &Place, n: u32) -> Result<Self> {
        let nerve = Nerve::of(dual, n);
        let logarithm =
            |k| LocalLogarithm::new(v, nerve.space(k)?.structure(), n, Modulo::DeepUnits);
        let (functions, on_square) = (logarithm(1)?.generators()?, logarithm(2)?);
        let coboundaries = functions.iter().map(|x| nerve.coboundary(1, x));
        let coboundaries = coboundaries.collect::<Result<Vec<_>>>()?;
        Ok(Self {
            v: v.clone(),
            place: place.clone(),
            n,
            relations: on_square.of_functions(&coboundaries)?,
            nerve,
            on_square,
            functions,
            coboundaries,
        })
    }

    /// The exponent of p in a number.
    pub fn digits_in(&self, m: impl Into<Integer>) -> u32 {
        m.into().remove_factor(self.place.p()).1
    }

    /// The units that are 1 modulo this power of p lie in U.
    pub fn precision(&self) -> u32 {
        match self.digits_in(self.n) {
            0 => 1,
            wild => wild + 2,
        }
    }

    pub fn one(&self) -> Result<Rooted> {
        Ok(Rooted {
            function: Factored::one(self.nerve.algebra(1)?),
            tau: Factored::one(self.nerve.algebra(2)?),
        })
    }

    /// An n-th root of dx with a relative error in p^precision: the one near `start`, or any.
    pub fn root(&self, x: &Factored, start: Option<&Factored>, precision: u32) -> Result<Factored> {
        let (power, mut parts) = (self.nerve.coboundary(1, x)?, Vec::new());
        for (i, integers, places) in self.on_square.fields() {
            let (power, start) = (power.factors(i), start.map(|tau| tau.factors(i)));
            if power.is_empty() && start.is_none_or(<[_]>::is_empty) {
                continue;
            }
            let valuations = places.iter().zip(integers.valuations(&places, power)?);
            let mut root: Vec<_> = valuations
                .map(|(place, v)| (integers.uniformiser(place), v / self.n))
                .collect();
            let unit = |factors: &[_], k: u32| {
                let shift = root
                    .iter()
                    .map(|(pi, v)| (pi.clone(), -Integer::from(v * k)));
                factors.iter().cloned().chain(shift).collect::<Vec<_>>()
            };
            let (power, start) = (unit(power, self.n), start.map(|start| unit(start, 1)));
            for place in &places {
                let roots = LocalRoots::new(integers, place, self.n, precision)?;
                let part = match &start {
                    Some(start) => roots.near(&power, start)?,
                    None => roots.any(&power)?,
                };
                root.push((part, 1.into()));
            }
            parts.push((i, root));
        }
        Ok(Factored::from_parts(power.algebra(), parts))
    }

    /// The least k for which p^k times a function on Y x Y is integral at the places.
    pub fn denominator(&self, tau: &Factored) -> Result<Integer> {
        let mut k = 0;
        for (i, integers, places) in self.on_square.fields() {
            for (place, v) in places
                .iter()
                .zip(integers.valuations(&places, tau.factors(i))?)
            {
                let pole = (-v).to_u32().unwrap_or(0);
                k = k.max(pole.div_ceil(place.prime().ramification as u32));
            }
        }
        Ok(self.place.p().clone().pow(k))
    }

    /// Generators of the pairs (x, tau), modulo the pairs (s^n, ds).
    pub fn candidates(&self) -> Result<Vec<Rooted>> {
        let (target, one) = (self.on_square.orders_modulo(self.n), self.one()?);
        let powers = LinearMap {
            source: vec![self.n.into(); self.functions.len()],
            rows: self.relations.iter().map(|x| x.reduce(&target)).collect(),
            target,
        };
        let mut candidates = Vec::new();
        for exponents in powers.kernel()? {
            let function = power_product(&one.function, &self.functions, &exponents)?;
            let tau = self.root(&function, None, self.precision())?;
            candidates.push(Rooted { function, tau });
        }
        for (i, integers, places) in self.on_square.fields() {
            for place in &places {
                for root in
                    LocalRoots::new(integers, place, self.n, self.precision())?.of_unity()?
                {
                    candidates.push(Rooted {
                        function: one.function.clone(),
                        tau: Factored::at(one.tau.algebra(), i, vec![(root, 1.into())]),
                    });
                }
            }
        }
        Ok(candidates)
    }
}
