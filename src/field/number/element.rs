//! Elements of number fields. The operands of an operation lie in one field.

use std::cell::RefCell;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Mul, Neg, Sub};
use std::rc::Rc;

use rug::{Integer, Rational};

use super::NumberField;
use super::tower::Tower;
use crate::arith::{Polynomial, Vector};
use crate::error::{Error, Result};
use crate::{control, limits, pari};

/// A non-zero element and its exponent, in a product that is not multiplied out.
pub type Factor = (FieldElement, Integer);

#[derive(Clone)]
pub struct FieldElement(Rc<Data>);

struct Data {
    field: NumberField,
    coordinates: Vector,
    reduction: RefCell<CoordinatesModulo>,
}

/// An element's coordinates modulo a prime; none if that divides the denominator.
#[derive(Default)]
pub(super) struct CoordinatesModulo {
    pub prime: u64,
    pub coordinates: Option<Vec<u64>>,
}

/// The coordinates of a polynomial in y, from its coefficients.
pub(super) fn end_to_end(blocks: &[FieldElement]) -> Vector {
    Vector::concatenate(blocks.iter().map(FieldElement::coordinates))
}

impl FieldElement {
    fn new(field: NumberField, coordinates: Vector) -> Self {
        let reduction = RefCell::default();
        Self(Rc::new(Data {
            field,
            coordinates,
            reduction,
        }))
    }

    pub fn field(&self) -> &NumberField {
        &self.0.field
    }

    pub fn coordinates(&self) -> &Vector {
        &self.0.coordinates
    }

    /// The coordinates modulo the prime last asked for, which all points above it share.
    pub(super) fn reduction(&self) -> &RefCell<CoordinatesModulo> {
        &self.0.reduction
    }

    /// The coefficients of the powers of y, in the field's base.
    pub(super) fn blocks(&self) -> Vec<FieldElement> {
        self.field().blocks(self.coordinates())
    }

    pub fn is_zero(&self) -> bool {
        self.coordinates().is_zero()
    }

    fn is_rational(&self) -> bool {
        self.coordinates().numerators()[1..]
            .iter()
            .all(Integer::is_zero)
    }

    pub fn is_one(&self) -> bool {
        self.coordinates().numerators()[0] == *self.coordinates().denominator()
            && self.is_rational()
    }

    pub fn as_rational(&self) -> Option<Rational> {
        self.is_rational().then(|| self.coordinates().entry(0))
    }

    /// The bits in the largest numerator or in the denominator.
    pub fn bits(&self) -> usize {
        let entries = self.coordinates().numerators().iter();
        let entries = entries.chain([self.coordinates().denominator()]);
        entries.map(Integer::significant_bits).max().unwrap_or(0) as usize
    }

    pub fn scale(&self, factor: &Rational) -> Self {
        self.field().element(self.coordinates().scale(factor))
    }

    pub fn inverse(&self) -> Result<Self> {
        let (field, a) = (self.field(), self.coordinates());
        match (self.as_rational(), field.tower()) {
            (Some(q), _) if q.is_zero() => Err(Error::undefined("division by zero")),
            (Some(q), _) => Ok(field.rational(q.recip())),
            (None, Some(tower)) => Ok(field.element(tower.inverse(a)?)),
            (None, None) => {
                let inverse = pari::field::inverse(field.modulus(), a.numerators())?;
                Ok(field.padded(inverse).scale(&a.denominator().into()))
            }
        }
    }

    pub fn div(&self, divisor: &Self) -> Result<Self> {
        Ok(self * &divisor.inverse()?)
    }

    pub fn pow(&self, exponent: &Integer) -> Result<Self> {
        self.field()
            .power_product(&[(self.clone(), exponent.clone())])
    }

    /// The element as a polynomial in the field's `generator`.
    pub fn to_power_basis(&self) -> Result<Polynomial> {
        let simple = self.field().enter_model(self)?;
        Ok(Polynomial::new(simple.coordinates().entries()))
    }

    pub fn evaluate(f: &Polynomial, at: &Self) -> Self {
        let coefficients = f.coefficients().iter();
        at.substitute_in(coefficients.map(|c| at.field().rational(c.clone())))
    }

    /// The value at this element of a polynomial over its field, constant term first.
    pub fn substitute_in(&self, f: impl DoubleEndedIterator<Item = Self>) -> Self {
        let value = f.rev().reduce(|sum, c| &(&sum * self) + &c);
        value.unwrap_or_else(|| self.field().zero())
    }

    /// The first powers, from the 0th on.
    pub(super) fn powers(&self, count: usize) -> Vec<Self> {
        let mut powers = vec![self.field().one()];
        while powers.len() < count {
            powers.push(&powers[powers.len() - 1] * self);
        }
        powers
    }
}

impl NumberField {
    pub fn zero(&self) -> FieldElement {
        self.element(Vector::zero(self.degree()))
    }

    pub fn one(&self) -> FieldElement {
        self.basis_element(0)
    }

    pub fn rational(&self, value: Rational) -> FieldElement {
        let mut numerators = vec![Integer::new(); self.degree()];
        let denominator;
        (numerators[0], denominator) = value.into_numer_denom();
        self.element(Vector::new(numerators, denominator))
    }

    /// The element with these coordinates, which are as many as the degree.
    pub fn element(&self, coordinates: Vector) -> FieldElement {
        debug_assert_eq!(coordinates.len(), self.degree());
        FieldElement::new(self.clone(), coordinates)
    }

    /// The element whose coordinates start with these, and go on with zeros.
    pub(super) fn padded(&self, mut coordinates: Vec<Rational>) -> FieldElement {
        coordinates.resize(self.degree(), Rational::new());
        self.element(Vector::from_rationals(&coordinates))
    }

    fn basis_element(&self, i: usize) -> FieldElement {
        self.element(Vector::unit(self.degree(), i))
    }

    /// The basis over Q to which coordinates refer. It starts with 1.
    pub fn basis(&self) -> Vec<FieldElement> {
        (0..self.degree()).map(|i| self.basis_element(i)).collect()
    }

    /// Algebraic integers that generate the field: none for Q, x if it is simple, else x and y.
    /// For a tower they cost nothing, unlike `generator`.
    pub fn generators(&self) -> Vec<FieldElement> {
        let x = (self.degree() > 1).then_some(1);
        let y = self.tower().map(|_| self.base_degree());
        x.into_iter()
            .chain(y)
            .map(|i| self.basis_element(i))
            .collect()
    }

    /// The tower over this simple field, by a monic irreducible polynomial of degree at least 2.
    pub(super) fn adjoin(&self, g: &[FieldElement]) -> Self {
        let m = g.len() - 1;
        let mut series = vec![self.one()];
        for k in 1..m - 1 {
            let terms = (1..=k).map(|i| &g[m - i] * &series[k - i]);
            series.push(terms.fold(self.zero(), |sum, term| &sum - &term));
        }
        series.reverse();
        self.with_tower(Tower::new(
            self.modulus(),
            end_to_end(g),
            end_to_end(&series),
        ))
    }

    /// The coefficients of a tower's g, in its base.
    pub(super) fn relation(&self) -> &[FieldElement] {
        let blocks = || {
            self.tower()
                .map_or_else(Vec::new, |tower| self.blocks(tower.relation()))
        };
        self.known().relation.get_or_init(blocks)
    }

    /// The coefficients, in the base, of a polynomial in y.
    fn blocks(&self, v: &Vector) -> Vec<FieldElement> {
        let d = self.base_degree();
        let block = |start| self.base().element(v.slice(start..start + d));
        (0..v.len()).step_by(d).map(block).collect()
    }

    /// A product of powers, or a `Limit` error if it is far too large.
    ///
    /// The partial results are the products of the b^floor(e / 2^k). Each is a root of the final one
    /// times fractional powers of the bases, so huge exponents that cancel cost little.
    pub fn power_product(&self, factors: &[(FieldElement, Integer)]) -> Result<FieldElement> {
        let include = |start: FieldElement, wanted: &dyn Fn(&Integer) -> bool| {
            let mut bases = factors.iter().filter(|(_, e)| wanted(e));
            bases.try_fold(start, |product, (base, _)| {
                control::check().map(|()| &product * base)
            })
        };
        let mut product = include(self.one(), &Integer::is_negative)?.inverse()?;
        let bits = factors
            .iter()
            .map(|(_, e)| e.signed_bits().saturating_sub(1))
            .max();
        for bit in (0..bits.unwrap_or(0)).rev() {
            control::check()?;
            let entries = if product.is_rational() {
                1
            } else {
                self.degree()
            };
            if 2 * product.bits() * entries > limits::FIELD_ELEMENT_BITS {
                return Err(Error::limit(format!(
                    "a product of powers is too large to multiply out: the limit is {} bits",
                    limits::FIELD_ELEMENT_BITS
                )));
            }
            product = include(&product * &product, &|e| e.get_bit(bit))?;
        }
        Ok(product)
    }
}

impl Add for &FieldElement {
    type Output = FieldElement;
    fn add(self, other: Self) -> FieldElement {
        debug_assert_eq!(self.field(), other.field());
        match (self.is_zero(), other.is_zero()) {
            (true, _) => other.clone(),
            (_, true) => self.clone(),
            _ => self
                .field()
                .element(self.coordinates() + other.coordinates()),
        }
    }
}

impl Sub for &FieldElement {
    type Output = FieldElement;
    fn sub(self, other: Self) -> FieldElement {
        debug_assert_eq!(self.field(), other.field());
        if other.is_zero() {
            return self.clone();
        }
        self.field()
            .element(self.coordinates() - other.coordinates())
    }
}

impl Neg for &FieldElement {
    type Output = FieldElement;
    fn neg(self) -> FieldElement {
        self.field().element(-self.coordinates())
    }
}

impl Mul for &FieldElement {
    type Output = FieldElement;
    fn mul(self, other: Self) -> FieldElement {
        debug_assert_eq!(self.field(), other.field());
        if self.is_zero() || other.is_one() {
            return self.clone();
        }
        if other.is_zero() || self.is_one() {
            return other.clone();
        }
        let field = self.field();
        field.element(field.multiply(self.coordinates(), other.coordinates()))
    }
}

impl PartialEq for FieldElement {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
            || (self.coordinates() == other.coordinates() && self.field() == other.field())
    }
}

impl Eq for FieldElement {}

impl Hash for FieldElement {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coordinates().hash(state);
    }
}

impl fmt::Debug for FieldElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.coordinates().entries())
    }
}
