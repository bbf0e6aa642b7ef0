//! The group F* modulo q-th powers, and q-th roots, for a p-adic field F and a power q of a prime l.
//!
//! Modulo l-th powers, F* has a basis from its filtration. If l is not p, that is pi, and a unit whose
//! residue is no l-th power if there is one. If l = p, let `top` be p e / (p - 1). The p-th power of
//! 1 + c pi^i starts with c^p pi^(pi) below that level, and all units past it are p-th powers. So the
//! basis is pi, the 1 + t^s pi^i for i below `top` and prime to p, and one unit at the level `top` if
//! F has a p-th root of unity. Modulo higher powers of l, the digits are read one after the other.

use rug::Integer;

use super::{LocalElement, LocalField};
use crate::abelian::{GroupElement, LinearMap, Solver, Sparse, Subquotient};
use crate::arith::Random;
use crate::control;
use crate::error::{Error, Result};
use crate::lazy::Cache;

/// The level whose units are l-th powers over an unramified extension, but not all over F: the
/// residues if l is not p, and otherwise `top`.
struct Critical {
    /// A unit there that is no l-th power.
    generator: LocalElement,
    /// A primitive l-th root of unity, and its powers.
    unity: Vec<LocalElement>,
}

/// The coordinates are the valuation, the critical level, and then the others.
pub struct Powers {
    field: LocalField,
    l: u32,
    /// The last level with a unit that is no l-th power, rounded down.
    top: i64,
    critical: Option<Critical>,
    /// If `top` is a level: writes a digit there by p-th powers, and then the critical generator.
    top_powers: Option<Solver>,
    inverse_uniformiser: LocalElement,
    /// Powers of the basis, by level, coordinate and exponent.
    known: Cache<(i64, usize, u32), LocalElement, 4096>,
}

/// For an element a: the unit `rest`, past `top`, is a times an l-th power times powers of the basis.
struct Sifted {
    /// Minus the exponents of those, but the valuation itself.
    class: Sparse,
    rest: LocalElement,
    /// The units whose l-th powers were used.
    factors: Vec<LocalElement>,
}

const VALUATION: usize = 0;
const CRITICAL: usize = 1;

/// A unit whose residue is no l-th power, if there is one, in the field with this basis over F_p.
pub fn non_residue(basis: &[LocalElement], l: u32) -> Result<Option<LocalElement>> {
    let (field, mut random) = (basis[0].field(), Random::new(1));
    let (exponent, rest) = (field.power_of_p(basis.len() as i64) - 1u32).div_rem(l.into());
    while rest.is_zero() {
        control::check()?;
        let mut terms = basis.iter();
        let x = terms.try_fold(field.zero(), |sum, b| {
            sum.add(&b.scale(random.below(1 << 16))?)
        })?;
        if x.least_valuation() == 0
            && field.residue_power(&x.digit(0)?, &exponent)? != field.residue_one()
        {
            return Ok(Some(x));
        }
    }
    Ok(None)
}

impl Powers {
    pub fn new(field: &LocalField, l: u32) -> Result<Self> {
        let (is_wild, e, q) = (*field.p() == l, field.e(), i64::from(l));
        let mut powers = Self {
            field: field.clone(),
            l,
            top: if is_wild { q * e / (q - 1) } else { 0 },
            critical: None,
            top_powers: None,
            inverse_uniformiser: field.uniformiser()?.inverse()?,
            known: Cache::default(),
        };
        powers.critical = match is_wild {
            true if e % (q - 1) == 0 => powers.wild_level()?,
            true => None,
            false => powers.tame_level()?,
        };
        Ok(powers)
    }

    fn one_plus(&self, level: i64, digit: &[Integer]) -> Result<LocalElement> {
        self.field.one()?.add(&self.field.monomial(level, digit)?)
    }

    /// The powers of the l-th root of unity near an element.
    fn unity_near(&self, near: &LocalElement) -> Result<Vec<LocalElement>> {
        let root = near.mul(&self.inverse_root(&near.pow(&self.l.into())?)?)?;
        root.powers(self.l as usize)
    }

    fn tame_level(&self) -> Result<Option<Critical>> {
        let (field, units) = (&self.field, self.field.residue_units());
        let basis = (0..field.f()).map(|s| field.monomial(0, &field.residue_basis(s)));
        let Some(generator) = non_residue(&basis.collect::<Result<Vec<_>>>()?, self.l)? else {
            return Ok(None);
        };
        let residue = field.residue_power(&generator.digit(0)?, &(units / self.l))?;
        Ok(Some(Critical {
            generator,
            unity: self.unity_near(&field.monomial(0, &residue)?)?,
        }))
    }

    /// The p-th power is a linear map from the digits at `top / p` to those at `top`. Its kernel comes
    /// from the p-th roots of unity.
    fn wild_level(&mut self) -> Result<Option<Critical>> {
        let (field, level) = (&self.field.clone(), self.top / i64::from(self.l));
        let row = |s| {
            let unit = self
                .one_plus(level, &field.residue_basis(s))?
                .truncated(self.top + 1);
            Ok(Sparse::from_dense(
                &unit.pow(field.p())?.less_one()?.digit(self.top)?,
            ))
        };
        let orders = vec![field.p().clone(); field.f()];
        let mut map = LinearMap {
            source: orders.clone(),
            target: orders.clone(),
            rows: (0..field.f()).map(row).collect::<Result<_>>()?,
        };
        let cokernel = Subquotient::quotient(&orders, &map.rows)?;
        let (Some(root), Some(missing)) = (map.kernel()?.pop(), cokernel.generators().first())
        else {
            self.top_powers = Some(map.solver()?);
            return Ok(None);
        };
        map.source.push(field.p().clone());
        map.rows.push(missing.clone());
        self.top_powers = Some(map.solver()?);
        Ok(Some(Critical {
            generator: self.one_plus(self.top, &missing.to_dense(field.f()))?,
            unity: self.unity_near(&self.one_plus(level, &root.to_dense(field.f()))?)?,
        }))
    }

    /// The l-th root, near 1, of the inverse of a unit that is 1 past `top`. There the l-th power is
    /// a bijection that adds the valuation of l to each level.
    fn inverse_root(&self, unit: &LocalElement) -> Result<LocalElement> {
        let (field, l) = (&self.field, Integer::from(self.l));
        let (mut root, lost) = (field.one()?, field.rational(&l)?.valuation()?);
        loop {
            control::check()?;
            let error = root.pow(&l)?.mul(unit)?.less_one()?;
            if !error.vanishes_to(self.top + 1)? {
                return Err(Error::internal("a local root does not converge"));
            }
            if error.may_be_zero() {
                return Ok(root.truncated(error.precision() - lost));
            }
            root = root
                .sub(&root.mul(&error)?.scale((1, self.l))?)?
                .centre(field);
        }
    }

    /// The critical level and its generator, if the field has an l-th root of unity.
    pub(super) fn critical_unit(&self) -> Option<(i64, &LocalElement)> {
        Some((self.top, &self.critical.as_ref()?.generator))
    }

    /// The number of coordinates. Some are always 0.
    pub fn width(&self) -> usize {
        2 + self.top as usize * self.field.f()
    }

    /// The exponent of the critical generator in a unit at its level, and a unit whose l-th power
    /// then clears that level.
    fn clear_critical(&self, unit: &LocalElement) -> Result<(u32, LocalElement)> {
        let (field, l) = (&self.field, self.l);
        let failure = || Error::internal("the powers do not fill a level of the units");
        if let Some(solver) = &self.top_powers {
            let (level, digit) = (
                self.top / i64::from(l),
                unit.less_one()?.neg()?.digit(self.top)?,
            );
            let solution = solver
                .solve(&Sparse::from_dense(&digit))?
                .ok_or_else(failure)?;
            let factor = self.one_plus(level, &solution.slice(0..field.f()).to_dense(field.f()))?;
            return Ok((solution.get(field.f()).mod_u(l), factor));
        }
        let (mut residue, mut exponent) = (unit.truncated(1), 0);
        if let Some(Critical {
            generator, unity, ..
        }) = &self.critical
        {
            let symbol = field.residue_power(&unit.digit(0)?, &(field.residue_units() / l))?;
            let symbol = field.monomial(0, &symbol)?.truncated(1);
            exponent =
                (l - super::only_match(unity.len(), |k| unity[k].may_equal(&symbol))? as u32) % l;
            residue = residue.mul(&generator.pow(&exponent.into())?)?;
        }
        let root = field
            .ring()
            .residue_root(&residue.inverse()?.digit(0)?, l)?;
        Ok((exponent, field.monomial(0, &root.ok_or_else(failure)?)?))
    }

    /// With `is_root_wanted`, it stops at the first sign that a is no l-th power.
    fn sift(&self, a: &LocalElement, is_root_wanted: bool) -> Result<Sifted> {
        let (field, l, valuation) = (&self.field, self.l, a.valuation()?);
        let mut rest = a.mul(&self.uniformiser_power(-valuation)?)?;
        let (mut class, mut factors) = (
            vec![(VALUATION, valuation.rem_euclid(l.into()).into())],
            Vec::new(),
        );
        let is_settled =
            |class: &[(usize, Integer)]| is_root_wanted && class.iter().any(|(_, c)| !c.is_zero());
        while !is_settled(&class) {
            let excess = rest.less_one()?;
            if excess.vanishes_to(self.top + 1)? {
                break;
            }
            let level = excess.valuation()?;
            let factor = if level == self.top && (level == 0 || self.top_powers.is_some()) {
                let (exponent, factor) = self.clear_critical(&rest)?;
                if let Some(critical) = self.critical.as_ref().filter(|_| exponent > 0) {
                    rest = rest.mul(&critical.generator.pow(&exponent.into())?)?;
                    class.push((CRITICAL, -Integer::from(exponent)));
                }
                factor
            } else if level % i64::from(l) == 0 {
                self.clear_power_level(&rest, &excess)?
            } else {
                for (s, c) in excess
                    .digit(level)?
                    .iter()
                    .enumerate()
                    .filter(|(_, c)| !c.is_zero())
                {
                    let exponent = l - c.to_u32_wrapping();
                    let power = || {
                        self.one_plus(level, &field.residue_basis(s))?
                            .pow(&exponent.into())
                    };
                    rest = rest.mul(&self.known.try_get((level, s, exponent), power)?)?;
                    class.push((
                        2 + (level as usize - 1) * field.f() + s,
                        -Integer::from(exponent),
                    ));
                }
                continue;
            };
            rest = rest.mul(&factor.truncated(rest.precision()).pow(&l.into())?)?;
            factors.push(factor);
        }
        let class = class.into_iter().collect();
        Ok(Sifted {
            class,
            rest,
            factors,
        })
    }

    /// A unit whose p-th power clears a level that p divides, below `top`.
    fn clear_power_level(
        &self,
        unit: &LocalElement,
        excess: &LocalElement,
    ) -> Result<LocalElement> {
        let (field, level) = (&self.field, excess.valuation()?);
        let root = |x: LocalElement| {
            field.residue_power(&x.digit(0)?, &field.power_of_p(field.f() as i64 - 1))
        };
        if level == 0 {
            return field.monomial(0, &root(unit.truncated(1).inverse()?)?);
        }
        let quotient = excess
            .truncated(level + 1)
            .mul(&self.uniformiser_power(-level)?)?;
        let digit = field.monomial(0, &root(quotient.neg()?)?)?;
        field
            .one()?
            .add(&digit.mul(&self.uniformiser_power(level / i64::from(self.l))?)?)
    }

    fn uniformiser_power(&self, k: i64) -> Result<LocalElement> {
        self.known.try_get((k, 0, 0), || match k < 0 {
            true => self.inverse_uniformiser.pow(&(-k).into()),
            false => self.field.uniformiser()?.pow(&k.into()),
        })
    }

    /// The c for which a is c^l times the powers of the basis that sifting gave.
    fn cofactor(&self, a: &LocalElement, sifted: &Sifted) -> Result<LocalElement> {
        let mut factors = sifted.factors.iter();
        let inverse = factors.try_fold(self.inverse_root(&sifted.rest)?, |product, c| {
            product.mul(c)
        })?;
        self.uniformiser_power(a.valuation()?.div_euclid(self.l.into()))?
            .div(&inverse)
    }

    /// The coordinates of an element modulo q-th powers. They are defined modulo q and the `relation`.
    pub fn class(&self, a: &LocalElement, q: u32) -> Result<Sparse> {
        if q == 1 {
            return Ok(Sparse::zero());
        }
        let lost = if self.top > 0 { q.ilog(self.l) - 1 } else { 0 };
        let a = a.truncated(a.valuation()? + self.top + 1 + i64::from(lost) * self.field.e());
        let sifted = self.sift(&a, false)?;
        if q == self.l {
            return Ok(sifted.class);
        }
        let higher = self.class(&self.cofactor(&a, &sifted)?, q / self.l)?;
        Ok(&sifted.class + &higher.scale(&self.l.into()))
    }

    /// The coordinates of 1, from another choice of its l-th root.
    pub fn relation(&self, q: u32) -> Result<Sparse> {
        match &self.critical {
            Some(critical) => Ok(self
                .class(&critical.unity[1], q / self.l)?
                .scale(&self.l.into())),
            None => Ok(Sparse::zero()),
        }
    }

    /// Coordinates modulo q that vanish if the q-th roots of an element are unramified.
    pub fn ramification(&self, a: &LocalElement, q: u32) -> Result<Sparse> {
        let units = self
            .class(a, self.l)?
            .slice(CRITICAL + 1..self.width())
            .shift(1);
        Ok(&Sparse::from_dense(&[a.valuation()?.into()]) + &units.scale(&(q / self.l).into()))
    }

    /// Coordinates modulo l that vanish just when an element is an l-th power times a unit that is 1
    /// past a level, which is below `top`.
    pub fn class_to_level(&self, a: &LocalElement, level: i64) -> Result<Vec<Integer>> {
        let mut class = self.class(a, self.l)?.to_dense(self.width());
        class.remove(CRITICAL);
        class.truncate(1 + level as usize * self.field.f());
        Ok(class)
    }

    /// Some q-th root, if there is one.
    pub fn root(&self, a: &LocalElement, q: u32) -> Result<Option<LocalElement>> {
        if q == 1 {
            return Ok(Some(a.clone()));
        }
        let sifted = self.sift(a, true)?;
        if !sifted.class.is_zero() {
            return Ok(None);
        }
        let first = self.cofactor(a, &sifted)?;
        let others = self
            .critical
            .iter()
            .flat_map(|critical| &critical.unity[1..]);
        for root in [Ok(first.clone())]
            .into_iter()
            .chain(others.map(|z| first.mul(z)))
        {
            if let Some(root) = self.root(&root?, q / self.l)? {
                return Ok(Some(root));
            }
        }
        Ok(None)
    }

    /// The q-th roots of unity in the field.
    pub fn roots_of_unity(&self, q: u32) -> Result<RootsOfUnity> {
        let (mut generator, mut order) = (self.field.one()?, 1);
        if let Some(critical) = self.critical.as_ref().filter(|_| q > 1) {
            (generator, order) = (critical.unity[1].clone(), self.l);
            while order < q
                && let Some(root) = self.root(&generator, self.l)?
            {
                (generator, order) = (root, order * self.l);
            }
        }
        Ok(RootsOfUnity {
            powers: generator.powers(order as usize)?,
            radius: self.top / i64::from(self.l) + 1,
        })
    }
}

/// A cyclic group of roots of unity in a p-adic field.
pub struct RootsOfUnity {
    powers: Vec<LocalElement>,
    /// Discs of this radius tell all roots of unity of such orders apart.
    radius: i64,
}

impl RootsOfUnity {
    pub fn order(&self) -> usize {
        self.powers.len()
    }

    /// The precision that `log` needs.
    pub fn radius(&self) -> i64 {
        self.radius
    }

    /// A power of the generator.
    pub fn exp(&self, k: usize) -> &LocalElement {
        &self.powers[k % self.order()]
    }

    /// The exponent of the one that is nearest to an element.
    pub fn log(&self, z: &LocalElement) -> Result<usize> {
        let z = z.truncated(self.radius);
        super::only_match(self.order(), |k| self.powers[k].may_equal(&z))
    }
}
