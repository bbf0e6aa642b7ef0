//! The Hilbert symbol (a, b) of order q = l^k, in a p-adic field F that has the q-th roots of unity.
//!
//! It is the root of unity by which the Artin symbol of b moves a q-th root of a, as in Serre's *Local
//! fields*, XIV. So for a unit a whose roots are unramified, (a, pi) is the action of Frobenius.
//!
//! For l = p the method is that of Daberkow and of Bouw. Each b is a product of uniformisers. For a
//! uniformiser pi, Steinberg's relation (1 - x, x) = 1 gives (1 - c^q pi^i, pi) = 1 if i is prime to p.
//! Those units and one more generate all that are 1 modulo pi, and an unramified unit shows the
//! symbol of that one.

use rug::Integer;

use super::map::UnramifiedMap;
use super::{Completion, LocalElement, LocalField, Powers, RootsOfUnity, SplittingField};
use crate::abelian::{GroupElement, LinearMap, Solver, Sparse};
use crate::arith::integer::{factor, inverse_modulo};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, EtaleAlgebra, FieldElement};

/// What the wild symbol needs of the field.
struct Wild {
    /// The level p e / (p - 1), and a unit there that is no p-th power.
    top: i64,
    critical: LocalElement,
    /// Past this level every unit is a q-th power.
    last: i64,
    /// A unit whose symbol with each uniformiser is the chosen root of unity.
    unramified: LocalElement,
}

pub struct HilbertSymbols {
    field: LocalField,
    q: u32,
    unity: RootsOfUnity,
    wild: Option<Wild>,
}

/// Units whose first digits span one level.
struct Level {
    /// Each with the exponent of the critical unit that has the same symbol.
    units: Vec<(LocalElement, u64)>,
    digits: Solver,
}

/// The q-th power of Lagrange's resolvent t, the sum of the Frob^k(z) / zeta^k in the unramified
/// extension of degree q. Frobenius multiplies t by zeta, and t is a unit if the trace of z is one.
fn unramified_unit(field: &LocalField, unity: &RootsOfUnity) -> Result<LocalElement> {
    let (q, inclusion) = (unity.order(), field.unramified_extension(unity.order())?);
    let (above, inverse) = (inclusion.target(), inclusion.apply(unity.exp(q - 1))?);
    let frobenius = UnramifiedMap::new(above, above, above.residue_frobenius(field.f())?)?;
    let (powers, modulus) = (inverse.powers(q)?, field.power_of_p(field.packed_digits()));
    for s in 0..above.f() {
        let (mut z, mut t) = (above.residue_basis(s), above.zero());
        for power in &powers {
            control::check()?;
            t = t.add(&above.element(&z)?.mul(power)?)?;
            z = Vec::from_iter(frobenius.apply(&z).into_iter().map(|c| c % &modulus));
        }
        if t.least_valuation() == 0 {
            return inclusion.preimage(&t.pow(&q.into())?);
        }
    }
    Err(Error::internal("the trace of a finite field is zero"))
}

impl HilbertSymbols {
    /// For a power q > 1 of a prime l. `None` if the field lacks a q-th root of unity.
    pub fn new(field: &LocalField, l: u32, q: u32) -> Result<Option<Self>> {
        let powers = Powers::new(field, l)?;
        let unity = powers.roots_of_unity(q)?;
        if unity.order() < q as usize {
            return Ok(None);
        }
        let wild = match powers.critical_unit().filter(|_| *field.p() == l) {
            Some((top, critical)) => Some(Wild {
                top,
                critical: critical.clone(),
                last: top + i64::from(q.ilog(l) - 1) * field.e(),
                unramified: unramified_unit(field, &unity)?,
            }),
            None => None,
        };
        Ok(Some(Self {
            field: field.clone(),
            q,
            unity,
            wild,
        }))
    }

    /// The roots of unity. A symbol is given as the exponent of their generator.
    pub fn unity(&self) -> &RootsOfUnity {
        &self.unity
    }

    /// The symbols (a, b), with a row for each b.
    pub fn table(
        &self,
        firsts: &[LocalElement],
        seconds: &[LocalElement],
    ) -> Result<Vec<Vec<u64>>> {
        let Some(wild) = &self.wild else {
            let row = |b| firsts.iter().map(|a| self.tame(a, b)).collect();
            return seconds.iter().map(row).collect();
        };
        let (pi, q) = (self.field.uniformiser()?, u64::from(self.q));
        let common = self.against_uniformiser(wild, firsts, &pi)?;
        let row = |b: &LocalElement| {
            let excess = b.valuation()? - 1;
            let own =
                self.against_uniformiser(wild, firsts, &b.mul(&pi.pow(&(-excess).into())?)?)?;
            let (k, pairs) = (excess.rem_euclid(q as i64) as u64, own.iter().zip(&common));
            Ok(pairs.map(|(x, y)| (x + k * y) % q).collect())
        };
        seconds.iter().map(row).collect()
    }

    /// The residue of (-1)^(v(a) v(b)) a^v(b) / b^v(a), to the power (#k - 1) / q.
    fn tame(&self, a: &LocalElement, b: &LocalElement) -> Result<u64> {
        let (i, j) = (a.valuation()?, b.valuation()?);
        let unit = a.pow(&j.into())?.div(&b.pow(&i.into())?)?;
        let unit = if i * j % 2 == 0 { unit } else { unit.neg()? };
        let power = unit
            .truncated(1)
            .pow(&(self.field.residue_units() / self.q))?;
        Ok(self.unity.log(&power)? as u64)
    }

    /// The levels from 1 on. The p-th power takes level i to the lesser of p i and i + e.
    fn levels(&self, wild: &Wild, pi: &LocalElement) -> Result<Vec<Level>> {
        let (field, q, precision) = (&self.field, u64::from(self.q), wild.last + 1);
        let (p, one) = (field.p().to_i64_wrapping(), field.one()?);
        let residue = |s| field.monomial(0, &field.residue_basis(s))?.pow(&q.into());
        let residues = (0..field.f()).map(residue).collect::<Result<Vec<_>>>()?;
        let (mut levels, mut power) = (Vec::<Level>::new(), one.truncated(precision));
        for i in 1..=wild.last {
            control::check()?;
            power = power.mul(pi)?.truncated(precision);
            let mut units = if i < wild.top && i % p != 0 {
                let unit = |c: &LocalElement| Ok((one.sub(&c.mul(&power)?)?, 0));
                residues.iter().map(unit).collect::<Result<Vec<_>>>()?
            } else {
                let below = if i > wild.top { i - field.e() } else { i / p };
                let raise =
                    |(u, k): &(LocalElement, u64)| Ok((u.pow(field.p())?, k * p as u64 % q));
                let units = levels[below as usize - 1].units.iter();
                units.map(raise).collect::<Result<_>>()?
            };
            units.extend((i == wild.top).then(|| (wild.critical.truncated(precision), 1)));
            let digit =
                |(u, _): &(LocalElement, _)| Ok(Sparse::from_dense(&u.less_one()?.digit(i)?));
            let digits = LinearMap {
                source: vec![p.into(); units.len()],
                target: vec![p.into(); field.f()],
                rows: units.iter().map(digit).collect::<Result<_>>()?,
            };
            levels.push(Level {
                digits: digits.solver()?,
                units,
            });
        }
        Ok(levels)
    }

    /// The m with (a, pi)^(1 - #k) = (critical unit, pi)^m, where k is the residue
    /// field. The valuation of a goes by (-pi, pi) = 1.
    fn exponent(&self, levels: &[Level], a: &LocalElement, pi: &LocalElement) -> Result<u64> {
        let (field, last) = (&self.field, levels.len() as i64);
        let unit = a.mul(&pi.neg()?.pow(&(-a.valuation()?).into())?)?;
        let (mut rest, mut exponent) = (unit.truncated(last + 1).pow(&field.residue_units())?, 0);
        loop {
            control::check()?;
            let excess = field.one()?.sub(&rest)?;
            if excess.vanishes_to(last + 1)? {
                return Ok(exponent % u64::from(self.q));
            }
            let i = excess.valuation()?;
            let Level { units, digits } = &levels[i as usize - 1];
            let x = digits.solve(&Sparse::from_dense(&excess.digit(i)?))?;
            let x = x.ok_or_else(|| Error::internal("a level of the units is not filled"))?;
            for (j, k) in x.iter() {
                let k = k.clone().modulo(field.p());
                rest = rest.mul(&units[j].0.pow(&k)?)?;
                exponent += units[j].1 * k.to_u64_wrapping();
            }
        }
    }

    fn against_uniformiser(
        &self,
        wild: &Wild,
        elements: &[LocalElement],
        pi: &LocalElement,
    ) -> Result<Vec<u64>> {
        let (levels, q) = (self.levels(wild, pi)?, Integer::from(self.q));
        let scale = inverse_modulo(&self.exponent(&levels, &wild.unramified, pi)?.into(), &q)?;
        let symbol =
            |a| Ok((scale.clone() * self.exponent(&levels, a, pi)? % &q).to_u64_wrapping());
        elements.iter().map(symbol).collect()
    }
}

/// The k with (a, b) = zeta^k at a place, for non-zero a and b and a primitive n-th root of unity
/// zeta, all in the number field.
pub fn hilbert_symbol(v: &Completion, [a, b, zeta]: [&FieldElement; 3], n: u32) -> Result<u32> {
    let place = match &v.kind {
        super::Kind::Finite(place) => place,
        super::Kind::Real { index, .. } => {
            let is_split = v.is_positive(*index, a)? || v.is_positive(*index, b)?;
            return Ok(u32::from(!is_split) % n);
        }
    };
    let algebra = EtaleAlgebra::new(vec![v.field().clone()]);
    let field = SplittingField::rational(v, place, &AlgebraMap::identity(&algebra))?;
    field.with_points(|splitting| {
        let [a, b, zeta] = [a, b, zeta].map(|x| splitting.points[0].value(x));
        let (a, b, zeta, mut k) = ([a?], [b?], zeta?, Integer::new());
        for (l, power) in factor(&n.into())? {
            let (l, field) = (l.to_u32_wrapping(), &splitting.field);
            let (q, rest) = (l.pow(power), n / l.pow(power));
            let symbols = HilbertSymbols::new(field, l, q)?;
            let symbols = symbols.ok_or_else(|| Error::internal("a root of unity is missing"))?;
            // The symbol of order q is the power n / q of that of order n.
            let own = symbols.unity.log(&zeta.pow(&rest.into())?)? * rest as usize;
            k += inverse_modulo(&own.into(), &q.into())? * symbols.table(&a, &b)?[0][0] * rest;
        }
        Ok(k.mod_u(n))
    })
}
