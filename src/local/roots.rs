//! The roots of a monic integral squarefree polynomial h in a p-adic field, and the extensions that
//! its other roots need. PARI factors over Q_p alone.
//!
//! The method is MacLane's. A monic
//! key polynomial phi is nearly 0 at some roots of h. The Newton polygon of h in powers of phi gives
//! the valuation of phi there, and its residual polynomial gives the first digit, which makes a
//! better key. The residue field is extended as soon as a digit needs it, so all keys are totally
//! ramified.

use rug::Integer;

use super::polynomial::{Polynomial, Taylor, derivative, divide, expand, multiply};
use super::{LocalElement, LocalField, LocalMap};
use crate::abelian::GroupElement;
use crate::arith::modular::gcd;
use crate::control;
use crate::error::{Error, Result};
use crate::limits::LOCAL_FIELD_DEGREE;
use crate::pari::padic::{Digit, Factor};

/// The valuation at a root of h, on the polynomials of degree below that of the current key.
///
/// The products of powers of the earlier keys are a basis of those. Their values are distinct modulo
/// that of pi, so no terms cancel. Values are scaled to be integers: pi has the value `degree()`.
struct Valuation<'a> {
    field: &'a LocalField,
    /// Each earlier key, and how many of its powers the basis uses.
    keys: Vec<(Polynomial, usize)>,
    /// The values of the basis, where the first key varies fastest.
    values: Vec<i64>,
}

/// The roots of h at which a key has more than a known value, and their number over its degree.
pub(super) struct Cluster {
    key: Polynomial,
    count: usize,
}

/// The side of the polygon for the least value of the key. That value is `rise / run`.
struct Side {
    rise: i64,
    run: usize,
    /// A monomial of the value `rise`.
    monomial: Polynomial,
    /// The factors of the polynomial whose roots are the residues of key^run / monomial.
    factors: Vec<Factor>,
}

impl<'a> Valuation<'a> {
    fn new(field: &'a LocalField) -> Self {
        Self {
            field,
            keys: Vec::new(),
            values: vec![0],
        }
    }

    fn degree(&self) -> i64 {
        self.values.len() as i64
    }

    fn coordinates(&self, a: &[LocalElement]) -> Result<Vec<LocalElement>> {
        let mut parts = vec![a.to_vec()];
        for (key, count) in self.keys.iter().rev() {
            let expansions = parts.iter().map(|part| expand(part, key, *count));
            parts = expansions.collect::<Result<Vec<_>>>()?.concat();
        }
        Ok(parts
            .into_iter()
            .map(|mut part| part.swap_remove(0))
            .collect())
    }

    /// The value, or a lower bound; and whether it is the value.
    fn value(&self, a: &[LocalElement]) -> Result<(i64, bool)> {
        let coordinates = self.coordinates(a)?;
        let term = |(c, value): (&LocalElement, &i64)| {
            (
                c.least_valuation() * self.degree() + value,
                !c.may_be_zero(),
            )
        };
        let least = coordinates.iter().zip(&self.values).map(term).min();
        least.ok_or_else(|| Error::internal("a valuation has no basis"))
    }

    fn exact_value(&self, a: &[LocalElement]) -> Result<i64> {
        let (value, is_exact) = self.value(a)?;
        is_exact.then_some(value).ok_or_else(Error::imprecise)
    }

    /// The element of the basis, and the valuation of the scalar, whose product has a value.
    fn position(&self, value: i64) -> Result<(usize, i64)> {
        let j = self
            .values
            .iter()
            .position(|v| (value - v) % self.degree() == 0);
        let j = j.ok_or_else(|| Error::internal("a value is outside the value group"))?;
        Ok((j, (value - self.values[j]) / self.degree()))
    }

    fn monomial(&self, value: i64) -> Result<Polynomial> {
        let (mut j, valuation) = self.position(value)?;
        let mut monomial = vec![self.field.monomial(valuation, &self.field.residue_one())?];
        for (key, count) in &self.keys {
            for _ in 0..j % count {
                monomial = multiply(&monomial, key)?;
            }
            j /= count;
        }
        Ok(monomial)
    }

    /// `terms` are the coefficients of h in powers of the key, up to the count.
    fn side(&self, terms: &[Polynomial], Cluster { key, count }: &Cluster) -> Result<Side> {
        let (last, mut rise, mut run) = (self.exact_value(&terms[*count])?, 1, 0);
        for (k, term) in terms[..*count].iter().enumerate() {
            let (height, width) = (self.value(term)?.0 - last, (count - k) as i64);
            if run == 0 || height * run < rise * width {
                (rise, run) = (height, width);
            }
        }
        let common = gcd(rise.unsigned_abs(), run as u64) as i64;
        let (rise, run) = (rise / common, (run / common) as usize);
        let (monomial, mut power) = (self.monomial(rise)?, vec![self.field.one()?]);
        let (j, valuation) = self.position(last + (count / run) as i64 * rise)?;
        let mut residual: Vec<Digit> = Vec::new();
        for term in terms[count % run..].iter().step_by(run) {
            let product = divide(&multiply(term, &power)?, key)?.1;
            residual.push(self.coordinates(&product)?[j].digit(valuation)?);
            power = divide(&multiply(&power, &monomial)?, key)?.1;
        }
        Ok(Side {
            rise,
            run,
            monomial,
            factors: self.field.ring().residue_factors(&residual)?,
        })
    }

    /// The roots at which key^run / monomial has a given residue.
    fn refine(&self, key: &[LocalElement], side: &Side, factor: &Factor) -> Result<Cluster> {
        let mut power = key.to_vec();
        for _ in 1..side.run {
            power = multiply(&power, key)?;
        }
        let residue = self.field.monomial(0, &factor.root)?;
        for (c, term) in power.iter_mut().zip(&side.monomial) {
            *c = c.sub(&residue.mul(term)?)?;
        }
        Ok(Cluster {
            key: power.iter().map(|c| c.centre(self.field)).collect(),
            count: factor.multiplicity,
        })
    }

    fn push(&mut self, key: Polynomial, Side { rise, run, .. }: &Side) {
        let below = std::mem::take(&mut self.values);
        for i in 0..*run as i64 {
            self.values
                .extend(below.iter().map(|v| v * *run as i64 + i * rise));
        }
        self.keys.push((key, *run));
    }

    /// Past this value of the key at a root of h, the Newton polygon of key(root + X) starts with a
    /// side of width 1. Then the key has a root in the field of that root, and so defines it.
    fn krasner_bound(&self, key: &[LocalElement]) -> Result<i64> {
        let mut term = derivative(key)?;
        let (first, mut distance) = (self.exact_value(&term)?, 0);
        for k in 2..key.len() {
            term = derivative(&term)?
                .iter()
                .map(|c| c.scale((1, k)))
                .collect::<Result<_>>()?;
            distance = distance.max((first - self.value(&term)?.0).div_euclid(k as i64 - 1));
        }
        Ok(first + distance)
    }

    /// The field of the key, from the product with a monomial of value 1 on the integral monomials.
    fn extension(&self, key: &[LocalElement]) -> Result<LocalMap> {
        let (field, uniformiser) = (self.field, self.monomial(1)?);
        let levels: Vec<i64> = self
            .values
            .iter()
            .map(|v| v.rem_euclid(self.degree()))
            .collect();
        let scale = |&level: &i64| {
            field
                .monomial(self.position(level)?.1, &field.residue_one())?
                .inverse()
        };
        let scales = levels.iter().map(scale).collect::<Result<Vec<_>>>()?;
        let row = |&level: &i64| {
            let product = divide(&multiply(&uniformiser, &self.monomial(level)?)?, key)?.1;
            let coordinates = self.coordinates(&product)?;
            coordinates
                .iter()
                .zip(&scales)
                .map(|(c, scale)| c.mul(scale))
                .collect()
        };
        field.ramified_extension(&levels.iter().map(row).collect::<Result<Vec<_>>>()?)
    }
}

/// A disc about each root of h in its field, that holds no other root. With them comes a cluster
/// that needs an extension, if there is one.
pub(super) fn isolate(
    field: &LocalField,
    h: &[LocalElement],
) -> Result<(Vec<LocalElement>, Option<Cluster>)> {
    let all = Cluster {
        key: vec![field.zero(), field.one()?],
        count: h.len() - 1,
    };
    let (valuation, mut waiting) = (Valuation::new(field), vec![(all, 0)]);
    let (mut discs, mut outside, mut taylor) = (Vec::new(), None, Taylor::new(field, h));
    while let Some((cluster, radius)) = waiting.pop() {
        control::check()?;
        if cluster.count == 1 {
            let centre = cluster.key[0].neg()?;
            if centre.precision() < radius {
                return Err(Error::imprecise());
            }
            discs.push(centre.truncated(radius));
            continue;
        }
        let terms = match cluster.key[0].is_exactly_zero() {
            true => h.iter().map(|c| vec![c.clone()]).collect(),
            false => taylor.at(&cluster.key[0].neg()?, cluster.count + 1)?,
        };
        let side = valuation.side(&terms, &cluster)?;
        if side.run == 1 {
            for factor in side.factors.iter().filter(|factor| factor.degree == 1) {
                waiting.push((
                    valuation.refine(&cluster.key, &side, factor)?,
                    side.rise + 1,
                ));
            }
        } else {
            // The roots at which the key is smaller still may be in the field.
            let is_zero =
                |factor: &&Factor| factor.degree == 1 && factor.root.iter().all(Integer::is_zero);
            let zeros = side
                .factors
                .iter()
                .find(is_zero)
                .map_or(0, |factor| factor.multiplicity);
            let (key, count) = (
                cluster.key.clone(),
                cluster.count % side.run + zeros * side.run,
            );
            let radius = side.rise / side.run as i64 + 1;
            waiting.extend((count > 0).then_some((Cluster { key, count }, radius)));
        }
        if side.run > 1 || side.factors.iter().any(|factor| factor.degree > 1) {
            outside.get_or_insert(cluster);
        }
    }
    Ok((discs, outside))
}

fn require_degree(field: &LocalField, factor: usize) -> Result<()> {
    match field.degree() * factor {
        degree if degree > LOCAL_FIELD_DEGREE => Err(Error::limit(format!(
            "this needs a p-adic field of degree {degree} or more, and the limit is {LOCAL_FIELD_DEGREE}"
        ))),
        _ => Ok(()),
    }
}

/// How much of the field of a root to adjoin at once.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Adjoin {
    /// Any part. A tame part is a radical, which is cheap.
    Part,
    /// An unramified part, or else all.
    Whole,
}

impl Cluster {
    /// A proper extension of the field, inside the field of one root in the cluster.
    pub fn extension(
        mut self,
        field: &LocalField,
        h: &[LocalElement],
        adjoin: Adjoin,
    ) -> Result<LocalMap> {
        let (mut valuation, mut bound) = (Valuation::new(field), 0);
        loop {
            control::check()?;
            if self.key.len() == h.len() {
                return valuation.extension(h);
            }
            let terms = expand(h, &self.key, self.count + 1)?;
            if self.count == 1 {
                let value = valuation.value(&terms[0])?.0 - valuation.exact_value(&terms[1])?;
                if value > bound {
                    bound = valuation.krasner_bound(&self.key)?;
                    if value > bound {
                        return valuation.extension(&self.key);
                    }
                }
            }
            let side = valuation.side(&terms, &self)?;
            let is_nonzero = |factor: &&Factor| factor.root.iter().any(|c| !c.is_zero());
            let factor = side
                .factors
                .iter()
                .rfind(is_nonzero)
                .ok_or_else(Error::imprecise)?;
            require_degree(field, factor.degree * side.run * valuation.values.len())?;
            if factor.degree > 1 {
                return field.unramified_extension(factor.degree);
            }
            let tame = Integer::from(side.run).remove_factor(field.p()).0;
            if adjoin == Adjoin::Part && valuation.keys.is_empty() && tame > 1 {
                // key^run is nearly c pi^rise, so that is a power, and so is c^x pi if x rise = 1.
                let digit = field.monomial(0, &factor.root)?.mul(&side.monomial[0])?;
                let c = digit
                    .div(&field.uniformiser()?.pow(&side.rise.into())?)?
                    .digit(0)?;
                let x = Integer::from(side.rise).invert(&tame);
                let x = x.map_err(|_| Error::internal("a slope is not in lowest terms"))?;
                return field
                    .radical_extension(tame.to_usize_wrapping(), &field.residue_power(&c, &x)?);
            }
            let next = valuation.refine(&self.key, &side, factor)?;
            if side.run > 1 {
                valuation.push(self.key, &side);
            }
            self = next;
        }
    }
}

/// The field of a root of h, if h is irreducible and that is totally ramified. With it comes a
/// polynomial whose value at one root is nearly the new uniformiser.
pub(super) fn totally_ramified(
    field: &LocalField,
    h: &[LocalElement],
) -> Result<Option<(LocalMap, Polynomial)>> {
    let (mut valuation, degree) = (Valuation::new(field), h.len() - 1);
    require_degree(field, degree)?;
    let mut cluster = Cluster {
        key: vec![field.zero(), field.one()?],
        count: degree,
    };
    while cluster.count > 1 {
        control::check()?;
        let side = valuation.side(&expand(h, &cluster.key, cluster.count + 1)?, &cluster)?;
        let factor = match &side.factors[..] {
            [factor] if factor.multiplicity * side.run == cluster.count => factor,
            _ => return Ok(None),
        };
        if factor.root.iter().all(Integer::is_zero) {
            return Err(Error::imprecise());
        }
        let next = valuation.refine(&cluster.key, &side, factor)?;
        if side.run > 1 {
            valuation.push(cluster.key, &side);
        }
        cluster = next;
    }
    Ok(Some((valuation.extension(h)?, valuation.monomial(1)?)))
}
