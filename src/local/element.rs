//! Elements of a p-adic field, each with a proved precision.
//!
//! An operation that needs a digit which is not known fails with `Error::imprecise`, and
//! `with_enough_digits` then repeats the computation.

use rug::{Integer, Rational};

use super::LocalField;
use crate::abelian::GroupElement;
use crate::error::{Error, Result};
use crate::pari::padic::{Digit, PACKED_LENGTH, Packed, Primitive, Scaled};

/// The precision of an exact 0. It leaves room for sums and small multiples.
const EXACT: i64 = i64::MAX >> 24;

/// An element that is known modulo pi^precision, or equally a disc of that radius.
#[derive(Clone)]
pub struct LocalElement {
    field: LocalField,
    /// The element over the greatest power of p that divides it; none if it may be 0.
    part: Option<Primitive>,
    /// The precision, if the element may be 0.
    valuation: i64,
    precision: i64,
}

fn digits_for(precision: i64, e: i64) -> i64 {
    (precision + e - 1).div_euclid(e)
}

impl LocalField {
    /// The element p^shift times a result from PARI.
    pub(super) fn scaled(
        &self,
        result: Option<Scaled>,
        shift: i64,
        precision: i64,
    ) -> LocalElement {
        let valuation = |a: &Scaled| (shift + a.shift) * self.e() + a.valuation;
        match result.filter(|a| valuation(a) < precision) {
            None => self.zero_to(precision),
            Some(a) => LocalElement {
                field: self.clone(),
                valuation: valuation(&a),
                precision: precision.min(valuation(&a) + self.digits() * self.e()),
                part: Some(a.part),
            },
        }
    }

    fn zero_to(&self, precision: i64) -> LocalElement {
        let precision = precision.min(EXACT);
        LocalElement {
            field: self.clone(),
            part: None,
            valuation: precision,
            precision,
        }
    }

    pub fn zero(&self) -> LocalElement {
        self.zero_to(EXACT)
    }

    /// The exact element p^shift times that with these first coordinates.
    fn shifted(&self, coordinates: &[Integer], shift: i64) -> Result<LocalElement> {
        let nonzero = coordinates.iter().filter(|c| !c.is_zero());
        let Some(content) = nonzero.map(|c| c.clone().remove_factor(self.p()).1).min() else {
            return Ok(self.zero());
        };
        let k = self.packed_digits() + i64::from(content);
        Ok(self.scaled(self.ring().element(coordinates, k)?, shift, EXACT))
    }

    /// The element with these coordinates on the first of the pi^i t^s, where s varies faster.
    pub fn element(&self, coordinates: &[Integer]) -> Result<LocalElement> {
        self.shifted(coordinates, 0)
    }

    /// The monomial p^k pi^i of a valuation, where 0 <= i < e, times the lift of a residue.
    pub fn monomial(&self, valuation: i64, digit: &[Integer]) -> Result<LocalElement> {
        let zeros = vec![Integer::new(); valuation.rem_euclid(self.e()) as usize * self.f()];
        self.shifted(&[&zeros, digit].concat(), valuation.div_euclid(self.e()))
    }

    pub fn one(&self) -> Result<LocalElement> {
        Ok(self.scaled(self.scaled_one(), 0, EXACT))
    }

    pub fn uniformiser(&self) -> Result<LocalElement> {
        self.monomial(1, &self.residue_one())
    }

    /// The exponent of p in a denominator, and the inverse of the rest modulo that of packed lists.
    pub(super) fn split_denominator(&self, denominator: &Integer) -> Result<(i64, Integer)> {
        let (rest, count) = denominator.clone().remove_factor(self.p());
        match rest.invert(&self.power_of_p(self.packed_digits())) {
            Ok(inverse) => Ok((count.into(), inverse)),
            Err(_) => Err(Error::internal("a number prime to p has no inverse")),
        }
    }

    pub fn rational(&self, value: impl Into<Rational>) -> Result<LocalElement> {
        let (numerator, denominator) = value.into().into_numer_denom();
        let (count, inverse) = self.split_denominator(&denominator)?;
        let mut coordinates = vec![Integer::new(); self.f()];
        coordinates[0] = numerator * inverse;
        self.shifted(&coordinates, -count)
    }
}

impl LocalElement {
    pub fn field(&self) -> &LocalField {
        &self.field
    }

    /// Whether 0 lies in the disc. So `false` is a proof, and `true` is not.
    pub fn may_be_zero(&self) -> bool {
        self.part.is_none()
    }

    /// Whether it is 0 by construction.
    pub fn is_exactly_zero(&self) -> bool {
        self.valuation > EXACT / 2
    }

    /// Whether two discs meet.
    pub fn may_equal(&self, other: &Self) -> Result<bool> {
        if self.valuation != other.valuation {
            return Ok(self.valuation.min(other.valuation) >= self.precision.min(other.precision));
        }
        Ok(self.sub(other)?.may_be_zero())
    }

    /// The valuation, or a lower bound if the element may be 0.
    pub fn least_valuation(&self) -> i64 {
        self.valuation
    }

    pub fn valuation(&self) -> Result<i64> {
        self.part.as_ref().ok_or_else(Error::imprecise)?;
        Ok(self.valuation)
    }

    /// Whether the valuation is at least a bound.
    pub fn vanishes_to(&self, bound: i64) -> Result<bool> {
        Ok(self.valuation >= bound || self.valuation()? >= bound)
    }

    pub fn precision(&self) -> i64 {
        self.precision
    }

    /// The exponent of the greatest power of p that divides it, and the quotient.
    pub(super) fn parts(&self) -> Option<(i64, &Primitive)> {
        Some((
            self.valuation.div_euclid(self.field.e()),
            self.part.as_ref()?,
        ))
    }

    /// The larger disc, if it is one.
    pub fn truncated(&self, precision: i64) -> Self {
        match self.valuation < precision {
            true if self.part.is_some() => Self {
                precision: self.precision.min(precision),
                ..self.clone()
            },
            _ => self.field.zero_to(self.precision.min(precision)),
        }
    }

    /// The centre of the disc, as an exact element with all the digits of a handle.
    pub fn centre(&self, field: &LocalField) -> Self {
        match self.part {
            None => field.zero(),
            Some(_) => Self {
                field: field.clone(),
                precision: self.valuation + field.digits() * field.e(),
                ..self.clone()
            },
        }
    }

    /// The residue of the quotient by the `monomial` of a valuation, which is at most ours.
    pub fn digit(&self, valuation: i64) -> Result<Digit> {
        let (field, i) = (&self.field, valuation.rem_euclid(self.field.e()));
        match &self.part {
            _ if valuation < self.valuation => Ok(vec![Integer::new(); field.f()]),
            None => Err(Error::imprecise()),
            Some(_) if valuation > self.valuation => {
                Err(Error::internal("a digit is not the first"))
            }
            Some(part) => {
                let coordinates = field.ring().coordinates(part, i..i + 1)?;
                Ok(coordinates
                    .into_iter()
                    .map(|c| c.modulo(field.p()))
                    .collect())
            }
        }
    }

    /// The coordinates of the centre, which must be integral.
    pub(super) fn coordinates(&self) -> Result<Vec<Integer>> {
        let field = &self.field;
        match self.parts() {
            None if self.precision >= 0 => Ok(vec![Integer::new(); field.degree()]),
            None => Err(Error::imprecise()),
            Some((..0, _)) => Err(Error::internal("a p-adic number is not integral")),
            Some((shift, part)) => {
                let (factor, all) = (
                    field.power_of_p(shift),
                    field.ring().coordinates(part, 0..field.e())?,
                );
                Ok(all.into_iter().map(|c| c * &factor).collect())
            }
        }
    }

    fn add_multiple(&self, other: &Self, sign: i32) -> Result<Self> {
        let (field, precision) = (&self.field, self.precision.min(other.precision));
        let [a, b] = [self, other].map(|x| x.parts().filter(|_| x.valuation < precision));
        let terms = match (a, b) {
            (_, None) => return Ok(self.truncated(precision)),
            (None, Some(b)) => [(b, 0), (b, sign)],
            (Some(a), Some(b)) => [(a, 1), (b, sign)],
        };
        let shift = terms[0].0.0.min(terms[1].0.0);
        let terms = terms.map(|((own, part), c)| (part, field.power_of_p(own - shift) * c));
        let sum = field
            .ring()
            .sum(terms, digits_for(precision, field.e()) - shift)?;
        Ok(field.scaled(sum, shift, precision))
    }

    pub fn add(&self, other: &Self) -> Result<Self> {
        self.add_multiple(other, 1)
    }

    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.add_multiple(other, -1)
    }

    pub fn neg(&self) -> Result<Self> {
        self.field.zero().sub(self)
    }

    pub fn less_one(&self) -> Result<Self> {
        self.sub(&self.field.one()?)
    }

    pub fn scale(&self, factor: impl Into<Rational>) -> Result<Self> {
        self.mul(&self.field.rational(factor)?)
    }

    /// Newton's iteration doubles the digits of the inverse of a unit.
    pub fn inverse(&self) -> Result<Self> {
        let (field, valuation) = (&self.field, self.valuation()?);
        let monomial = field.monomial(-valuation, &field.residue_one())?;
        let (unit, two) = (self.mul(&monomial)?, field.rational(2)?);
        let first = field.residue_power(&unit.digit(0)?, Integer::NEG_ONE)?;
        let mut inverse = field.monomial(0, &first)?.truncated(1);
        while inverse.precision < unit.precision {
            let known = inverse.centre(field).truncated(2 * inverse.precision);
            inverse = known.mul(&two.sub(&unit.mul(&known)?)?)?;
        }
        inverse.mul(&monomial)
    }

    pub fn div(&self, divisor: &Self) -> Result<Self> {
        self.mul(&divisor.inverse()?)
    }

    /// The first powers, from the 0th on.
    pub fn powers(&self, count: usize) -> Result<Vec<Self>> {
        let mut powers = vec![self.field.one()?];
        while powers.len() < count {
            powers.push(powers[powers.len() - 1].mul(self)?);
        }
        Ok(powers)
    }
}

impl GroupElement for LocalElement {
    fn mul(&self, other: &Self) -> Result<Self> {
        let field = &self.field;
        let precision = (self.precision + other.valuation).min(other.precision + self.valuation);
        let (Some((i, a)), Some((j, b))) = (self.parts(), other.parts()) else {
            return Ok(field.zero_to(precision));
        };
        let product = field
            .ring()
            .product(a, b, digits_for(precision, field.e()) - i - j)?;
        Ok(field.scaled(product, i + j, precision))
    }

    fn pow(&self, exponent: &Integer) -> Result<Self> {
        let Some(top) = exponent.as_abs().significant_bits().checked_sub(1) else {
            return self.field.one();
        };
        let base = match exponent.is_negative() {
            true => self.inverse()?,
            false => self.clone(),
        };
        let mut power = base.clone();
        for bit in (0..top).rev() {
            power = power.mul(&power)?;
            if exponent.as_abs().get_bit(bit) {
                power = power.mul(&base)?;
            }
        }
        Ok(power)
    }
}

/// A list of elements, prepared for sums of products. They are known to one precision.
pub struct LocalVector {
    field: LocalField,
    pub(super) packed: Packed,
    /// The power of p that was taken out of all.
    pub(super) shift: i64,
    pub(super) precision: i64,
}

impl LocalVector {
    /// Two lists can be multiplied if they were made with one handle.
    pub fn new(field: &LocalField, entries: &[LocalElement]) -> Result<Self> {
        if entries.len() >= PACKED_LENGTH {
            return Err(Error::internal("a list is too long to pack"));
        }
        let least = entries.iter().map(|a| a.valuation).min().unwrap_or(EXACT);
        let (shift, digits) = (least.div_euclid(field.e()), field.packed_digits());
        let multiples = entries.iter().map(|a| {
            let (own, part) = a.parts().filter(|(own, _)| own - shift < digits)?;
            Some((part, field.power_of_p(own - shift)))
        });
        let precisions = entries.iter().map(|a| a.precision);
        Ok(Self {
            field: field.clone(),
            packed: field.ring().pack(&multiples.collect::<Vec<_>>())?,
            shift,
            precision: precisions.fold((shift + digits) * field.e(), i64::min),
        })
    }

    pub fn dot(&self, other: &Self) -> Result<LocalElement> {
        let (field, e) = (&self.field, self.field.e());
        let precision = (self.precision + other.shift * e).min(other.precision + self.shift * e);
        let sum = field.ring().dot(&self.packed, &other.packed)?;
        Ok(field.scaled(sum, self.shift + other.shift, precision))
    }

    /// The sum of the multiples by p^shift times some integers, which matter modulo the modulus of
    /// packed lists.
    pub(super) fn combination(&self, factors: Vec<Integer>, shift: i64) -> Result<LocalElement> {
        let field = &self.field;
        let modulus = field.power_of_p(field.packed_digits());
        let factors: Vec<_> = factors.into_iter().map(|c| c.modulo(&modulus)).collect();
        let sum = field.ring().combination(&self.packed, &factors)?;
        Ok(field.scaled(sum, self.shift + shift, self.precision + shift * field.e()))
    }
}
