//! Invertible ideals by their local generators, and torsors under the roots of unity.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use rug::Integer;

use crate::abelian::GroupElement;
use crate::error::Result;
use crate::field::{AlgebraMap, EtaleAlgebra, Factored};

/// A Cartier divisor: a function that generates it above each of finitely many rational primes,
/// and one that does so above all the others. It stands for an invertible ideal of any localised
/// order in the algebra.
#[derive(Clone, Debug)]
pub struct Divisor {
    default: Factored,
    local: Rc<BTreeMap<Integer, Factored>>,
}

impl Divisor {
    pub(super) fn new(default: Factored, local: BTreeMap<Integer, Factored>) -> Self {
        let local = Rc::new(local);
        Self { default, local }
    }

    pub fn principal(function: Factored) -> Self {
        Self::new(function, BTreeMap::new())
    }

    pub fn one(algebra: &EtaleAlgebra) -> Self {
        Self::principal(Factored::one(algebra))
    }

    pub fn algebra(&self) -> &EtaleAlgebra {
        self.default.algebra()
    }

    pub fn local_generator(&self, p: &Integer) -> &Factored {
        self.local.get(p).unwrap_or(&self.default)
    }

    /// The generator away from the exceptional primes.
    pub(super) fn default_generator(&self) -> &Factored {
        &self.default
    }

    pub(super) fn exceptional_primes(&self) -> impl Iterator<Item = &Integer> {
        self.local.keys()
    }

    /// The components where some generator has a factor.
    pub(super) fn support(&self) -> BTreeSet<usize> {
        let functions = self.local.values().chain([&self.default]);
        functions.flat_map(Factored::support).collect()
    }

    /// Applies a function to every local generator.
    pub fn map_functions(&self, f: impl Fn(&Factored) -> Result<Factored>) -> Result<Self> {
        let local = self.local.iter().map(|(p, g)| Ok((p.clone(), f(g)?)));
        Ok(Self::new(f(&self.default)?, local.collect::<Result<_>>()?))
    }

    pub(super) fn convert(&self, f: impl Fn(&Factored) -> Factored) -> Self {
        let local = self.local.iter().map(|(p, g)| (p.clone(), f(g)));
        Self::new(f(&self.default), local.collect())
    }

    /// The pullback along a map of rings.
    pub fn map(&self, map: &AlgebraMap) -> Self {
        self.convert(|g| g.map(map))
    }

    pub fn inverse(&self) -> Self {
        self.convert(Factored::inverse)
    }

    pub fn div(&self, other: &Self) -> Result<Self> {
        self.mul(&other.inverse())
    }
}

impl GroupElement for Divisor {
    fn mul(&self, other: &Self) -> Result<Self> {
        let default = self.default.mul(&other.default)?;
        let primes: BTreeSet<&Integer> = self.local.keys().chain(other.local.keys()).collect();
        let mut local = BTreeMap::new();
        for p in primes {
            let generator = self.local_generator(p).mul(other.local_generator(p))?;
            if generator
                .support()
                .chain(default.support())
                .next()
                .is_some()
            {
                local.insert(p.clone(), generator);
            }
        }
        Ok(Self::new(default, local))
    }

    fn pow(&self, exponent: &Integer) -> Result<Self> {
        self.map_functions(|g| g.pow(exponent))
    }
}

/// A torsor under F on a scheme X: an invertible ideal J, and a function that reduces its structure
/// group from Gm to F.
///
/// For mu_n the function generates J^n, and for Gm it is 1. For a finite F with dual Y, the two are a
/// commutative Gm-extension datum on Y over X: J lives on Y x X and the function on Y x Y x X.
#[derive(Clone, Debug)]
pub struct KummerPair {
    pub divisor: Divisor,
    pub function: Factored,
}

impl KummerPair {
    /// The Gm-torsor of a divisor.
    pub fn line_bundle(divisor: Divisor) -> Self {
        Self {
            function: Factored::one(divisor.algebra()),
            divisor,
        }
    }

    pub fn one(algebra: &EtaleAlgebra) -> Self {
        Self {
            divisor: Divisor::one(algebra),
            function: Factored::one(algebra),
        }
    }

    pub fn map(&self, map: &AlgebraMap) -> Self {
        Self {
            divisor: self.divisor.map(map),
            function: self.function.map(map),
        }
    }
}

impl GroupElement for KummerPair {
    fn mul(&self, other: &Self) -> Result<Self> {
        Ok(Self {
            divisor: self.divisor.mul(&other.divisor)?,
            function: self.function.mul(&other.function)?,
        })
    }

    fn pow(&self, exponent: &Integer) -> Result<Self> {
        Ok(Self {
            divisor: self.divisor.pow(exponent)?,
            function: self.function.pow(exponent)?,
        })
    }
}
