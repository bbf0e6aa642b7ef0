//! Extension data.

use rug::Integer;

use crate::abelian::GroupElement;
use crate::error::Result;
use crate::field::{EtaleAlgebra, Factored};
use crate::order::{Divisor, KummerPair};

/// A torsor T on G, and a cocycle tau on G x G that trivialises dT = p0*T p1*T / m*T.
#[derive(Clone)]
pub struct Datum {
    pub torsor: KummerPair,
    pub tau: Factored,
}

impl Datum {
    /// The Gm-extension datum (J, tau).
    pub fn multiplicative(divisor: Divisor, tau: Factored) -> Self {
        Self {
            torsor: KummerPair::line_bundle(divisor),
            tau,
        }
    }

    /// The Gm-extension datum under a mu_n-extension datum.
    pub fn forget(self) -> Self {
        Self::multiplicative(self.torsor.divisor, self.tau)
    }

    /// The mu_n-extension datum ((1, character), 1).
    pub fn of_character(character: Factored, square: &EtaleAlgebra) -> Self {
        let divisor = Divisor::one(character.algebra());
        Self {
            torsor: KummerPair {
                divisor,
                function: character,
            },
            tau: Factored::one(square),
        }
    }
}

impl GroupElement for Datum {
    fn mul(&self, other: &Self) -> Result<Self> {
        Ok(Self {
            torsor: self.torsor.mul(&other.torsor)?,
            tau: self.tau.mul(&other.tau)?,
        })
    }

    fn pow(&self, exponent: &Integer) -> Result<Self> {
        Ok(Self {
            torsor: self.torsor.pow(exponent)?,
            tau: self.tau.pow(exponent)?,
        })
    }
}
