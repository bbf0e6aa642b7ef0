//! The finite group O_m* / R_m*.
//!
//! It is the product of a tame part, the units of the residue fields of O_m modulo those of R_m,
//! and a wild part, the p-group (1 + J) / (1 + m).

use rug::Integer;

use super::chain::{Chain, Word};
use super::local_order::LocalOrder;
use crate::abelian::{LinearMap, Sparse, Subquotient};
use crate::arith::Random;
use crate::arith::integer::inverse_modulo;
use crate::control;
use crate::error::{Error, Result};
use crate::lazy::cached;
use crate::local::{Residues, hard_part, prime_to, projector};

/// On the units 1 + g, for the gaps g.
pub(super) struct Wild {
    generators: Vec<Residues>,
    chain: Chain,
    group: Subquotient,
}

fn log_in(group: &Subquotient, x: &Sparse) -> Result<Sparse> {
    (group.log(x)?).ok_or_else(|| Error::internal("a local unit has no logarithm"))
}

impl LocalOrder {
    fn residue_logs(&self, unit: &Residues) -> Result<Sparse> {
        let parts = self.ring.factors.iter().zip(self.ring.split(unit));
        let logs = parts.map(|(factor, part)| factor.residue_log(&part));
        Ok(Sparse::from_dense(&logs.collect::<Result<Vec<_>>>()?))
    }

    fn tame(&self) -> Result<&Subquotient> {
        let compute = || {
            let orders: Vec<Integer> = self.places().map(|place| place.norm() - 1u32).collect();
            // The basis elements of weight 0 lift a basis of the order's residue field.
            let of_weight_zero = self
                .ring
                .monomials()
                .into_iter()
                .take_while(|m| m.weight == 0);
            let rows = of_weight_zero.map(|m| &self.basis[m.coordinate]);
            let rows: Vec<&Residues> = rows.filter(|row| row.1 == 0).map(|row| &row.0).collect();
            let size = std::iter::repeat_n(self.p(), rows.len()).product::<Integer>() - 1u32;
            if let [order] = &orders[..] {
                let generator = Sparse::unit(0).scale(&(order / size));
                return Subquotient::quotient(&orders, &[generator]);
            }
            // The hard part of the prime field has the same generator at each place.
            let hard = match rows.len() {
                1 => hard_part(&size, self.p()),
                _ => 1.into(),
            };
            let diagonal = orders.iter().map(|d| projector(d, &hard));
            let diagonal = Sparse::from_dense(&diagonal.collect::<Result<Vec<_>>>()?);
            let mut source = Random::new(0);
            loop {
                control::check()?;
                let mut x = self.ring.modulus.zero(self.ring.rank());
                let digits = rows
                    .iter()
                    .map(|_| Integer::from(source.below(u64::MAX)) % self.p());
                let digits: Vec<Integer> = digits.collect();
                for (row, c) in rows.iter().zip(&digits) {
                    self.ring.modulus.add_multiple(&mut x, row, c);
                }
                if digits.iter().any(|c| !c.is_zero()) {
                    let logs = &self.residue_logs(&self.ring.pow(&x, &hard))? + &diagonal;
                    if logs.order(&orders) == size {
                        return Subquotient::quotient(&orders, &[logs]);
                    }
                }
            }
        };
        cached(&self.tame, compute)
    }

    fn tame_log(&self, unit: &Residues) -> Result<Sparse> {
        match self.tame()? {
            group if group.invariants().is_empty() => Ok(Sparse::zero()),
            group => log_in(group, &self.residue_logs(unit)?),
        }
    }

    fn wild(&self) -> Result<&Wild> {
        cached(&self.wild, || {
            let gaps = self
                .monomials
                .iter()
                .filter(|(m, gap)| *gap && m.weight > 0);
            let mut generators = Vec::new();
            for (monomial, _) in gaps {
                let mut entries = self.ring.one.entries();
                entries[monomial.coordinate] += &self.powers[monomial.level];
                generators.push(self.ring.modulus.vector(&entries));
            }
            let exponent = self.ring.wild_exponent();
            let (chain, relations) = Chain::generated(self, &generators, &exponent)?;
            let group = Subquotient::quotient(&vec![exponent; generators.len()], &relations)?;
            Ok(Wild {
                generators,
                chain,
                group,
            })
        })
    }

    fn wild_log(&self, unit: &Residues) -> Result<Sparse> {
        let wild = self.wild()?;
        if wild.generators.is_empty() {
            return Ok(Sparse::zero());
        }
        let tame = self.ring.tame_exponent();
        let mut word = Word {
            unit: self.ring.pow(unit, &tame),
            exponents: Sparse::zero(),
        };
        if wild.chain.sift(self, &mut word)?.is_some() {
            return Err(Error::internal("a local unit does not sift"));
        }
        let inverse = inverse_modulo(&tame, &self.ring.wild_exponent())?;
        log_in(&wild.group, &word.exponents.scale(&-inverse))
    }

    /// An exponent that is 1 modulo h, and kills the units as far as their logarithms are hard.
    pub fn easing_exponent(&self, h: &Integer) -> Result<Integer> {
        let hard = prime_to(hard_part(&self.ring.tame_exponent(), self.p()), h);
        match hard == 1 {
            true => Ok(hard),
            false => projector(&(hard * h), h),
        }
    }

    /// The orders of the generators of O_m* / R_m*.
    pub fn orders(&self) -> Result<Vec<Integer>> {
        Ok([self.tame()?.invariants(), self.wild()?.group.invariants()].concat())
    }

    pub fn log(&self, unit: &Residues) -> Result<Sparse> {
        let wild = self.wild_log(unit)?.shift(self.tame()?.invariants().len());
        Ok(&self.tame_log(unit)? + &wild)
    }

    pub fn exp(&self, exponents: &Sparse) -> Result<Residues> {
        let (tame, wild, ring) = (self.tame()?, self.wild()?, &self.ring);
        let (count, killer) = (tame.invariants().len(), ring.wild_exponent());
        let logs = exponents.slice(0..count).apply(tame.generators());
        // The power that projects the units onto their roots of unity of order prime to p.
        let projector = inverse_modulo(&killer, &ring.tame_exponent())? * &killer;
        let mut unit = ring.join(|i, factor| {
            match (logs.get(i) * &projector).modulo(&((factor.place.norm() - 1u32) * &killer)) {
                e if e.is_zero() => Ok(factor.one()),
                e => Ok(factor.pow(&factor.primitive_root()?, &e)),
            }
        })?;
        let exponents = exponents.slice(count..count + wild.group.invariants().len());
        for (i, e) in exponents.apply(wild.group.generators()).iter() {
            control::check()?;
            unit = ring.mul(
                &unit,
                &ring.pow(&wild.generators[i], &e.clone().modulo(&killer)),
            );
        }
        Ok(unit)
    }

    /// For units whose classes n kills, a map from (Z/n)^k whose kernel is their relations. This
    /// does not compute the whole wild part.
    pub fn classes(&self, units: &[Residues], n: u32) -> Result<LinearMap> {
        let mut map = LinearMap {
            source: vec![n.into(); units.len()],
            target: Vec::new(),
            rows: vec![Sparse::zero(); units.len()],
        };
        let tame = self.ring.tame_exponent();
        if tame.clone().gcd_u(n) != 1 {
            map.target = self.tame()?.invariants().to_vec();
            map.rows = units
                .iter()
                .map(|u| self.tame_log(u))
                .collect::<Result<_>>()?;
        }
        let exponent = n / Integer::from(n).remove_factor(self.p()).0;
        if exponent != 1 {
            let units: Vec<Residues> = units.iter().map(|u| self.ring.pow(u, &tame)).collect();
            let (_, relations) = Chain::generated(self, &units, &exponent)?;
            let group = Subquotient::quotient(&vec![exponent; units.len()], &relations)?;
            for (i, row) in map.rows.iter_mut().enumerate() {
                *row = &*row + &log_in(&group, &Sparse::unit(i))?.shift(map.target.len());
            }
            map.target.extend_from_slice(group.invariants());
        }
        Ok(map)
    }
}
