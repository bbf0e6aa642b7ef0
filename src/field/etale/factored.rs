//! Units of an étale algebra as products of powers, which are multiplied out only on demand.

use std::collections::BTreeMap;
use std::rc::Rc;

use rug::Integer;

use super::{AlgebraMap, Element, EtaleAlgebra, Residue};
use crate::abelian::GroupElement;
use crate::arith::modular;
use crate::control;
use crate::error::{Error, Result};
use crate::field::{Factor, FieldElement, FieldPoint, NumberField};

/// Up to this order of a root, positive exponents cost less than an inverse.
const SMALL_ORDER: u32 = 8;

/// A unit. The components where it has no factors cost nothing.
#[derive(Clone, Debug)]
pub struct Factored {
    algebra: EtaleAlgebra,
    /// By increasing component. The bases in one are distinct, and no factor is plainly 1.
    parts: Rc<[(usize, Rc<[Factor]>)]>,
}

fn merge(factors: impl IntoIterator<Item = Factor>) -> Rc<[Factor]> {
    let mut merged: Vec<Factor> = Vec::new();
    for (base, exponent) in factors.into_iter().filter(|(base, _)| !base.is_one()) {
        match merged.iter_mut().find(|(known, _)| *known == base) {
            Some((_, sum)) => *sum += exponent,
            None => merged.push((base, exponent)),
        }
    }
    for (base, exponent) in &mut merged {
        if *exponent != 1 && base.as_rational().is_some_and(|q| q == -1) {
            exponent.keep_bits_mut(1);
        }
    }
    merged
        .into_iter()
        .filter(|(_, exponent)| !exponent.is_zero())
        .collect()
}

/// `None` if a base is not a unit at the point.
pub fn evaluate(factors: &[Factor], point: &FieldPoint) -> Option<u64> {
    let p = point.prime();
    let (mut numerator, mut denominator) = (1, 1);
    for (base, exponent) in factors {
        let value = point.evaluate(base).filter(|&value| value != 0)?;
        let power = modular::pow(value, modular::reduce(&exponent.as_abs(), p - 1), p);
        let side = if exponent.is_negative() {
            &mut denominator
        } else {
            &mut numerator
        };
        *side = modular::mul(*side, power, p);
    }
    Some(match denominator {
        1 => numerator,
        _ => modular::mul(numerator, modular::inverse(denominator, p), p),
    })
}

/// Compares the factors with positive and negative exponents, unless they are large: see
/// `NumberField::power_product`.
fn is_one(field: &NumberField, factors: &[Factor]) -> Result<bool> {
    if factors
        .iter()
        .any(|(_, exponent)| exponent.significant_bits() > 4)
    {
        return Ok(field.power_product(factors)?.is_one());
    }
    let side = |negative: bool| {
        let side = factors.iter().filter(|(_, e)| e.is_negative() == negative);
        field.power_product(
            &side
                .map(|(b, e)| (b.clone(), e.clone().abs()))
                .collect::<Vec<_>>(),
        )
    };
    Ok(side(false)? == side(true)?)
}

impl Factored {
    fn from_sorted(
        algebra: &EtaleAlgebra,
        parts: impl Iterator<Item = (usize, Rc<[Factor]>)>,
    ) -> Self {
        let parts = parts.filter(|(_, factors)| !factors.is_empty()).collect();
        Self {
            algebra: algebra.clone(),
            parts,
        }
    }

    pub fn one(algebra: &EtaleAlgebra) -> Self {
        Self::from_sorted(algebra, std::iter::empty())
    }

    /// From powers of non-zero elements, by component. The components may come in any order, and repeat.
    pub fn from_parts(
        algebra: &EtaleAlgebra,
        parts: impl IntoIterator<Item = (usize, Vec<Factor>)>,
    ) -> Self {
        let mut sorted: BTreeMap<usize, Vec<Factor>> = BTreeMap::new();
        for (component, factors) in parts {
            debug_assert!(
                factors
                    .iter()
                    .all(|(b, _)| *b.field() == algebra.fields()[component])
            );
            sorted.entry(component).or_default().extend(factors);
        }
        Self::from_sorted(
            algebra,
            sorted.into_iter().map(|(i, factors)| (i, merge(factors))),
        )
    }

    /// The unit that is 1 outside one component.
    pub fn at(algebra: &EtaleAlgebra, component: usize, factors: Vec<Factor>) -> Self {
        Self::from_parts(algebra, [(component, factors)])
    }

    pub fn from_element(a: &Element) -> Result<Self> {
        a.require_unit()?;
        let parts = a
            .parts()
            .iter()
            .map(|part| merge([(part.clone(), 1.into())]));
        Ok(Self::from_sorted(a.algebra(), parts.enumerate()))
    }

    /// A product of powers, at a cost proportional to the supports.
    pub fn product<'a>(
        algebra: &EtaleAlgebra,
        powers: impl IntoIterator<Item = (&'a Self, &'a Integer)>,
    ) -> Self {
        let parts = powers.into_iter().flat_map(|(unit, n)| {
            unit.parts.iter().map(move |(component, factors)| {
                let raised = factors
                    .iter()
                    .map(|(base, e)| (base.clone(), (e * n).into()));
                (*component, raised.collect())
            })
        });
        Self::from_parts(algebra, parts)
    }

    pub fn algebra(&self) -> &EtaleAlgebra {
        &self.algebra
    }

    /// The components that have factors, in increasing order.
    pub fn support(&self) -> impl Iterator<Item = usize> {
        self.parts.iter().map(|(component, _)| *component)
    }

    pub fn factors(&self, component: usize) -> &[Factor] {
        match self.parts.binary_search_by_key(&component, |(i, _)| *i) {
            Ok(place) => &self.parts[place].1,
            Err(_) => &[],
        }
    }

    pub fn inverse(&self) -> Self {
        Self::product(&self.algebra, [(self, Integer::NEG_ONE)])
    }

    pub fn div(&self, divisor: &Self) -> Result<Self> {
        self.mul(&divisor.inverse())
    }

    /// A `Limit` error if it is far too large.
    pub fn expand(&self) -> Result<Element> {
        let parts = (0..self.algebra.fields().len()).map(|i| self.expand_at(i));
        Ok(self.algebra.element(parts.collect::<Result<_>>()?))
    }

    pub fn expand_at(&self, component: usize) -> Result<FieldElement> {
        self.algebra.fields()[component].power_product(self.factors(component))
    }

    pub fn is_one(&self) -> Result<bool> {
        let parts = || {
            self.parts
                .iter()
                .map(|(i, factors)| (&self.algebra.fields()[*i], factors))
        };
        for (field, factors) in parts() {
            let point = field.auxiliary_points(2, 0)?[0];
            if evaluate(factors, &point).is_some_and(|value| value != 1) {
                return Ok(false);
            }
        }
        for (field, factors) in parts() {
            if !is_one(field, factors)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The image under a map from this algebra.
    pub fn map(&self, map: &AlgebraMap) -> Self {
        let mut parts: Vec<(usize, Rc<[Factor]>)> = Vec::new();
        for (component, factors) in self.parts.iter() {
            for &j in map.fibre(*component) {
                let embedding = &map.points()[j].embedding;
                let image = || {
                    factors
                        .iter()
                        .map(|(b, e)| (embedding.apply(b), e.clone()))
                        .collect()
                };
                parts.push((
                    j,
                    if embedding.is_identity() {
                        factors.clone()
                    } else {
                        image()
                    },
                ));
            }
        }
        parts.sort_by_key(|(j, _)| *j);
        Self::from_sorted(map.target(), parts.into_iter())
    }

    /// The norm down a map into this algebra.
    pub fn norm(&self, map: &AlgebraMap) -> Result<Self> {
        let mut parts = Vec::new();
        for (component, factors) in self.parts.iter() {
            let point = &map.points()[*component];
            let norms = factors
                .iter()
                .map(|(b, e)| Ok((point.embedding.norm(b)?, e.clone())));
            parts.push((point.component, norms.collect::<Result<_>>()?));
        }
        Ok(Self::from_parts(map.source(), parts))
    }

    /// `None` if a factor is not a unit there.
    pub fn evaluate(&self, residue: &Residue) -> Option<u64> {
        evaluate(self.factors(residue.component), &residue.point)
    }

    /// An n-th root, if the algebra has one.
    pub fn nth_root(&self, n: u32) -> Result<Option<Self>> {
        if n == 0 {
            return Err(Error::undefined("the order of a root must be positive"));
        }
        let mut parts = Vec::new();
        for (component, factors) in self.parts.iter() {
            control::check()?;
            let (plain, rest): (Vec<Factor>, Vec<Factor>) = factors
                .iter()
                .map(|(base, e)| {
                    let (quotient, remainder) = match n <= SMALL_ORDER {
                        true => e.clone().div_rem_floor(n.into()),
                        false => e.clone().div_rem_round(n.into()),
                    };
                    ((base.clone(), quotient), (base.clone(), remainder))
                })
                .unzip();
            let rest = self.algebra.fields()[*component].power_product(&rest)?;
            let Some(root) = rest.nth_root(n)? else {
                return Ok(None);
            };
            parts.push((
                *component,
                merge(plain.into_iter().chain([(root, 1.into())])),
            ));
        }
        Ok(Some(Self::from_sorted(&self.algebra, parts.into_iter())))
    }
}

impl GroupElement for Factored {
    fn mul(&self, other: &Self) -> Result<Self> {
        if self.algebra != other.algebra {
            return Err(Error::undefined("the two units lie in different algebras"));
        }
        let mut parts: Vec<_> = self.parts.iter().chain(other.parts.iter()).collect();
        parts.sort_by_key(|(component, _)| *component);
        let parts = parts.chunk_by(|a, b| a.0 == b.0).map(|run| match run {
            [alone] => (*alone).clone(),
            _ => (
                run[0].0,
                merge(run.iter().flat_map(|(_, factors)| factors.iter().cloned())),
            ),
        });
        Ok(Self::from_sorted(&self.algebra, parts))
    }

    fn pow(&self, exponent: &Integer) -> Result<Self> {
        Ok(match *exponent == 1 {
            true => self.clone(),
            false => Self::product(&self.algebra, [(self, exponent)]),
        })
    }
}
