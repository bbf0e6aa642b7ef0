//! What the method asks of the coefficients: the paper's Assumption 5.1.
//!
//! For each F, a section or a trivialisation on G^k is an invertible function on the generic
//! fibre of level k of a nerve. That level is G^k itself, or G^k x Y for a finite F with dual Y.

mod finite;
mod multiplicative;
mod roots;
mod tables;

pub use finite::Finite;
pub use multiplicative::Multiplicative;
pub use roots::{RootsOfUnity, trivialise as trivialise_pair};
pub use tables::{is_symmetric, values};

use rug::Integer;

use super::datum::Datum;
use crate::abelian::{Presentation, Sparse};
use crate::error::{Error, Result};
use crate::field::Factored;
use crate::order::{Divisor, KummerPair, Order};
use crate::scheme::Nerve;

/// Exponents for some torsors, and a trivialisation of the product with exactly those exponents.
pub type Relation = (Sparse, Factored);

/// Elements of a product of cyclic groups with these orders.
pub struct Coordinates {
    pub orders: Vec<Integer>,
    pub rows: Vec<Sparse>,
}

/// Which central extensions are wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extensions {
    All,
    Commutative,
}

/// A sheaf F of abelian groups, on the powers of one group scheme G.
pub trait Sheaf {
    fn nerve(&self) -> &Nerve;

    /// A number that kills F, which is 0 for Gm.
    fn exponent(&self) -> u32;

    /// The ring of level k, from 1 to 3.
    fn ring(&self, k: usize) -> Result<&Order> {
        Ok(self.nerve().space(k)?.ring())
    }

    /// F(G^k).
    fn sections(&self, k: usize) -> Result<Presentation<Factored>>;

    /// H^1(G, F).
    fn torsor_classes(&self) -> Result<Presentation<KummerPair>>;

    /// The torsor on G that a function trivialises.
    fn boundary(&self, function: &Factored) -> Result<KummerPair>;

    /// A function whose boundary is the torsor, if that is trivial.
    fn trivialise(&self, torsor: &KummerPair) -> Result<Option<Factored>>;

    /// Generators, modulo the exponent, of the relations between the dT in H^1(G x G, F).
    fn primitive_relations(&self, torsors: &[KummerPair]) -> Result<Vec<Relation>>;

    /// Faithful coordinates for the coboundaries of functions on level k, which must be sections
    /// of F. For commutative extensions k is 2, and the coordinates cover the commutators too.
    fn coboundaries(
        &self,
        k: usize,
        functions: &[Factored],
        kind: Extensions,
    ) -> Result<Coordinates>;

    /// Checks a torsor on G that comes from outside, and names the condition that fails.
    fn check_torsor(&self, torsor: &KummerPair) -> Result<()>;

    /// The same for a datum whose torsor is right.
    fn check(&self, datum: &Datum) -> Result<()>;
}

/// Refuses, with the message, a function that does not generate the ideal.
fn require_generator(
    ring: &Order,
    divisor: &Divisor,
    function: &Factored,
    message: &str,
) -> Result<()> {
    let generates = ring.is_trivial(&divisor.div(&Divisor::principal(function.clone()))?)?;
    if generates {
        Ok(())
    } else {
        Err(Error::undefined(message))
    }
}

pub(super) const NO_TRIVIALISATION: &str =
    "tau is no trivialisation: it does not generate the ideal p0*T p1*T / m*T";
pub(super) const NO_COCYCLE: &str =
    "tau is not a cocycle, so the law that it defines is not associative";
