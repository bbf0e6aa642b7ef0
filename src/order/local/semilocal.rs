//! A product of completions above one rational prime.

use std::rc::Rc;

use rug::Integer;

use crate::error::Result;
use crate::local::{Modulus, Residues, Truncation};

/// The normalisation of a local order, modulo p^k. An element is its factors' end to end.
pub struct Semilocal {
    pub modulus: Modulus,
    pub factors: Vec<Rc<Truncation>>,
    pub one: Residues,
}

/// The element p^level b, for a basis element b. Its weight is its valuation, on a scale common to
/// all the factors.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Monomial {
    pub weight: u64,
    pub coordinate: usize,
    pub level: usize,
}

impl Semilocal {
    pub fn new(modulus: &Modulus, factors: Vec<Rc<Truncation>>) -> Self {
        let mut one = Residues::default();
        factors.iter().for_each(|factor| one.append(&factor.one()));
        Self {
            modulus: modulus.clone(),
            factors,
            one,
        }
    }

    pub fn rank(&self) -> usize {
        self.one.len()
    }

    /// The element with the given part in each factor.
    pub fn join(&self, part: impl Fn(usize, &Truncation) -> Result<Residues>) -> Result<Residues> {
        let mut x = Residues::default();
        for (i, factor) in self.factors.iter().enumerate() {
            x.append(&part(i, factor)?);
        }
        Ok(x)
    }

    pub fn split(&self, x: &Residues) -> Vec<Residues> {
        let mut end = 0;
        let part = |factor: &Rc<Truncation>| {
            end += factor.rank();
            x.slice(end - factor.rank()..end)
        };
        self.factors.iter().map(part).collect()
    }

    pub fn mul(&self, x: &Residues, y: &Residues) -> Residues {
        let mut product = Residues::default();
        for factor in &self.factors {
            factor.multiply_into(&mut product, x, y);
        }
        product
    }

    /// The exponent is not negative.
    pub fn pow(&self, x: &Residues, exponent: &Integer) -> Residues {
        let Some(top) = exponent.significant_bits().checked_sub(1) else {
            return self.one.clone();
        };
        let mut power = x.clone();
        for bit in (0..top).rev() {
            power = self.mul(&power, &power);
            if exponent.get_bit(bit) {
                power = self.mul(&power, x);
            }
        }
        power
    }

    /// All the monomials, by weight. Multiplying by p keeps this order.
    pub fn monomials(&self) -> Vec<Monomial> {
        let ramification = |factor: &Rc<Truncation>| factor.place.prime().ramification as u32;
        let lcm = |scale: Integer, factor| scale.lcm_u(ramification(factor));
        let scale = self.factors.iter().fold(1.into(), lcm).to_u64_wrapping();
        let weights = self.factors.iter().flat_map(|factor| {
            let f = factor.place.prime().residue_degree;
            let step = scale / u64::from(ramification(factor));
            (0..factor.rank()).map(move |i| (i / f) as u64 * step)
        });
        let mut monomials = Vec::new();
        for (coordinate, weight) in weights.enumerate() {
            monomials.extend((0..self.modulus.precision as usize).map(|level| Monomial {
                weight: weight + scale * level as u64,
                coordinate,
                level,
            }));
        }
        monomials.sort();
        monomials
    }

    /// A power of p that kills the units that are 1 at every place.
    pub fn wild_exponent(&self) -> Integer {
        let exponents = self.factors.iter().map(|factor| factor.wild_exponent());
        exponents.max().unwrap_or_else(|| 1.into())
    }

    /// The exponent of the units of the residue fields.
    pub fn tame_exponent(&self) -> Integer {
        let orders = self.factors.iter().map(|factor| factor.place.norm() - 1u32);
        orders.fold(1.into(), |exponent, order| exponent.lcm(&order))
    }
}
