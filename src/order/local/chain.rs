//! Subgroups of the p-group (1 + J) / (1 + m), where J is the radical of the normalisation.
//!
//! Between the weights w and 2w, multiplying elements 1 + x is adding the x. So the digits there
//! are cleared by linear algebra: at a gap by a known element of the subgroup, and elsewhere by an
//! element of the order. Only the elements asked about are ever sifted.

use std::collections::BTreeMap;

use rug::Integer;

use super::local_order::LocalOrder;
use crate::abelian::Sparse;
use crate::arith::integer::inverse_modulo;
use crate::control;
use crate::error::Result;
use crate::local::Residues;

/// A unit, and exponents on the chain's generators whose product has the same class.
pub struct Word {
    pub unit: Residues,
    pub exponents: Sparse,
}

/// A word whose unit is 1 + x, with x led by a gap.
struct Link {
    word: Word,
    x: Residues,
    /// Modulo p, of the leading digit.
    inverse: Integer,
}

/// A subgroup, with one link for each gap that leads one of its elements.
pub struct Chain {
    /// For each generator, a power of p that kills it.
    orders: Vec<Integer>,
    links: BTreeMap<usize, Link>,
}

impl Chain {
    /// The subgroup that some units in 1 + J generate, and all the relations between them. The
    /// exponent is a power of p that kills their classes.
    pub fn generated(
        order: &LocalOrder,
        generators: &[Residues],
        exponent: &Integer,
    ) -> Result<(Self, Vec<Sparse>)> {
        let mut chain = Self {
            orders: vec![exponent.clone(); generators.len()],
            links: BTreeMap::new(),
        };
        let word = |(i, unit): (usize, &Residues)| Word {
            unit: unit.clone(),
            exponents: Sparse::unit(i),
        };
        let mut waiting: std::collections::VecDeque<Word> =
            generators.iter().enumerate().map(word).collect();
        let mut relations = Vec::new();
        while let Some(mut word) = waiting.pop_front() {
            let Some((gap, digit)) = chain.sift(order, &mut word)? else {
                relations.push(word.exponents);
                continue;
            };
            let exponents = word.exponents.scale(order.p()).reduce(&chain.orders);
            if !exponents.is_zero() {
                let unit = order.ring.pow(&word.unit, order.p());
                waiting.push_back(Word { unit, exponents });
            }
            let mut x = word.unit.clone();
            let modulus = &order.ring.modulus;
            modulus.add_multiple(&mut x, &order.ring.one, Integer::NEG_ONE);
            let inverse = inverse_modulo(&digit, order.p())?;
            chain.links.insert(gap, Link { word, x, inverse });
        }
        Ok((chain, relations))
    }

    /// Multiplies the word by links and by units of the order until its class is trivial, or a gap
    /// without a link leads it. In that case, returns the gap and its digit.
    pub fn sift(&self, order: &LocalOrder, word: &mut Word) -> Result<Option<(usize, Integer)>> {
        let (ring, modulus) = (&order.ring, &order.ring.modulus);
        let mut start = order.monomials.partition_point(|(m, _)| m.weight == 0);
        let mut stuck = None;
        while let Some((first, _)) = order.monomials.get(start).filter(|_| stuck.is_none()) {
            control::check()?;
            let end = order
                .monomials
                .partition_point(|(m, _)| m.weight < 2 * first.weight);
            // To first order the unit is 1 + `whole`, and `whole` - `rest` lies in the order.
            let mut whole = word.unit.clone();
            modulus.add_multiple(&mut whole, &ring.one, Integer::NEG_ONE);
            let mut rest = whole.clone();
            for (i, (monomial, gap)) in order.monomials.iter().enumerate().take(end).skip(start) {
                let Some(digit) = order.digit(&rest, monomial) else {
                    continue;
                };
                if !gap {
                    order.clear(&mut rest, monomial);
                } else if let Some(link) = self.links.get(&i) {
                    let c = (-digit * &link.inverse).modulo(order.p());
                    modulus.add_multiple(&mut whole, &link.x, &c);
                    modulus.add_multiple(&mut rest, &link.x, &c);
                    word.unit = ring.mul(&word.unit, &ring.pow(&link.word.unit, &c));
                    word.exponents = &word.exponents + &link.word.exponents.scale(&c);
                } else {
                    stuck = Some((i, digit));
                    break;
                }
            }
            if rest != whole {
                modulus.add_multiple(&mut rest, &whole, Integer::NEG_ONE);
                modulus.add_multiple(&mut rest, &ring.one, Integer::ONE);
                word.unit = ring.mul(&word.unit, &rest);
            }
            start = end;
        }
        word.exponents = word.exponents.reduce(&self.orders);
        Ok(stuck)
    }
}
