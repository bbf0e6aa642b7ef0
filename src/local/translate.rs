//! A Galois extension F of K_v, moved to the base L = K_v(theta).
//!
//! If the polynomial of theta stays irreducible over F, then Z = F(theta) has the same group over L as
//! F has over K_v. Here Z is also asked to be totally ramified over F.

use indexmap::IndexMap;

use super::polynomial::{derivative, evaluate, lift_root};
use super::roots::{isolate, totally_ramified};
use super::{Cayley, LocalElement, LocalField, LocalMap, Splitting};
use crate::abelian::GroupElement;
use crate::control;
use crate::error::{Error, Result};
use crate::pari::padic;

pub struct Translate {
    below: LocalField,
    pub inclusion: LocalMap,
    /// Z and the generators of its group over L. It has no points.
    pub above: std::rc::Rc<Splitting>,
}

fn determinant(mut rows: Vec<Vec<LocalElement>>, field: &LocalField) -> Result<LocalElement> {
    let mut product = field.one()?;
    for j in 0..rows.len() {
        let least = (j..rows.len()).min_by_key(|&i| rows[i][j].least_valuation());
        if let Some(i) = least.filter(|&i| i != j) {
            rows.swap(i, j);
            product = product.neg()?;
        }
        let (pivot, inverse) = (rows[j].clone(), rows[j][j].inverse()?);
        for row in &mut rows[j + 1..] {
            let factor = row[j].mul(&inverse)?;
            for (entry, above) in row.iter_mut().zip(&pivot).skip(j + 1) {
                *entry = entry.sub(&factor.mul(above)?)?;
            }
        }
        product = product.mul(&pivot[j])?;
    }
    Ok(product)
}

impl Translate {
    /// For a monic integral squarefree polynomial over K_v. `None` unless it defines a totally
    /// ramified extension of F.
    pub fn new(splitting: &Splitting, h: &[LocalElement]) -> Result<Option<Self>> {
        let Some((inclusion, uniformiser)) = totally_ramified(&splitting.field, h)? else {
            return Ok(None);
        };
        let (field, pi) = (inclusion.target(), inclusion.target().uniformiser()?);
        let include = |f: &[_]| {
            f.iter()
                .map(|c| inclusion.apply(c))
                .collect::<Result<Vec<_>>>()
        };
        let (h, own, mut roots) = (include(h)?, include(&uniformiser)?, Vec::new());
        for disc in isolate(field, &h)?.0 {
            let theta = lift_root(field, &h, &disc)?;
            roots.push((evaluate(&own, &theta)?.sub(&pi)?.least_valuation(), theta));
        }
        // Pi is a polynomial in theta, up to `gap`. The distances from pi to its conjugates are
        // positive, and their sum is the different. So a disc of that radius holds one of them.
        let nearest = roots.into_iter().max_by_key(|(gap, _)| *gap);
        let (gap, theta) = nearest.ok_or_else(Error::imprecise)?;
        let equation = field.eisenstein_polynomial().map(|c| field.element(c));
        let slopes = derivative(&equation.collect::<Result<Vec<_>>>()?)?;
        if gap <= evaluate(&slopes, &pi)?.valuation()? - (field.e() - 2) {
            return Err(Error::imprecise());
        }
        let extend = |s: &LocalMap| {
            let moved = uniformiser.iter().map(|c| inclusion.apply(&s.apply(c)?));
            let image = evaluate(&moved.collect::<Result<Vec<_>>>()?, &theta)?;
            if image.precision() < gap.min(field.digits() * field.e() / 2) {
                return Err(Error::imprecise());
            }
            LocalMap::new(field, field, s.residue().clone(), &image.truncated(gap))
        };
        let above = Splitting {
            field: field.clone(),
            automorphisms: splitting
                .automorphisms
                .iter()
                .map(extend)
                .collect::<Result<_>>()?,
            points: Vec::new(),
        };
        Ok(Some(Self {
            below: splitting.field.clone(),
            above: above.into(),
            inclusion,
        }))
    }

    /// The norms from Z to F, as determinants on the powers of the uniformiser of Z.
    pub fn norms(&self, elements: &[LocalElement]) -> Result<Vec<LocalElement>> {
        let (below, field) = (&self.below, &self.above.field);
        let (e, degree) = (field.e(), (field.e() / below.e()) as usize);
        let (powers, mut basis) = (field.uniformiser()?.powers(degree)?, Vec::new());
        for i in 0..below.e() {
            for s in 0..below.f() {
                basis.push(
                    self.inclusion
                        .apply(&below.monomial(i, &below.residue_basis(s))?)?,
                );
            }
        }
        let basis = powers
            .iter()
            .flat_map(|power| basis.iter().map(|b| b.mul(power)));
        let (basis, mut wanted) = (basis.collect::<Result<Vec<_>>>()?, Vec::new());
        let shift = |a: &LocalElement| Ok::<_, Error>(a.valuation()?.div_euclid(e));
        for a in elements {
            let integral = a.mul(&field.monomial(-shift(a)? * e, &field.residue_one())?)?;
            for power in &powers {
                wanted.push(integral.mul(power)?);
            }
        }
        let precisions = basis.iter().chain(&wanted).map(LocalElement::precision);
        let digits = precisions.fold(field.digits() * e, i64::min) / e;
        if digits < 1 {
            return Err(Error::imprecise());
        }
        let [basis, wanted] = [basis, wanted].map(|list| {
            list.iter()
                .map(LocalElement::coordinates)
                .collect::<Result<Vec<_>>>()
        });
        let solution = padic::solve(&basis?, &wanted?, field.p(), digits)?;
        let solution = solution
            .ok_or_else(|| Error::internal("a uniformiser does not generate the integers"))?;
        let norm = |(a, rows): (_, &[Vec<_>])| {
            control::check()?;
            let entry = |c| Ok(below.element(c)?.truncated(digits * below.e()));
            let rows = rows
                .iter()
                .map(|row| row.chunks(below.degree()).map(entry).collect());
            let scale = below.monomial(shift(a)? * e, &below.residue_one())?;
            determinant(rows.collect::<Result<_>>()?, below)?.mul(&scale)
        };
        elements
            .iter()
            .zip(solution.chunks(degree))
            .map(norm)
            .collect()
    }

    /// A uniformiser of the field that some elements of the group fix, which form a subgroup H. The
    /// norm of pi under the inertia of H is one in an unramified extension of that field, and so is
    /// the trace of some multiple by a unit.
    pub fn fixed_uniformiser(&self, group: &Cayley, subgroup: &[usize]) -> Result<LocalElement> {
        let field = &self.above.field;
        let t = field.monomial(0, &field.residue_basis(1 % field.f()))?;
        let [units, uniformisers] =
            [t, field.uniformiser()?].map(|a| self.above.conjugates(group, &a));
        let (units, uniformisers, mut cosets) = (units?, uniformisers?, IndexMap::new());
        for &g in subgroup {
            let (_, norm) = cosets
                .entry(units[g].digit(0)?)
                .or_insert((g, field.one()?));
            *norm = uniformisers[g].mul(norm)?;
        }
        for s in 0..field.f() {
            let trace = cosets.values().try_fold(field.zero(), |sum, (g, norm)| {
                sum.add(&units[*g].pow(&s.into())?.mul(norm)?)
            })?;
            if !trace.vanishes_to((subgroup.len() / cosets.len()) as i64 + 1)? {
                return Ok(trace);
            }
        }
        Err(Error::internal("the trace of a finite field is zero"))
    }
}
