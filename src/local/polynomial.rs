//! Polynomials over a p-adic field, as non-empty lists of coefficients with the constant term first.

use super::{LocalElement, LocalField, LocalVector};
use crate::abelian::GroupElement;
use crate::control;
use crate::error::{Error, Result};

pub type Polynomial = Vec<LocalElement>;

pub fn evaluate(f: &[LocalElement], x: &LocalElement) -> Result<LocalElement> {
    let mut terms = f.iter().rev();
    terms.try_fold(x.field().zero(), |sum, c| x.mul(&sum)?.add(c))
}

pub fn derivative(f: &[LocalElement]) -> Result<Polynomial> {
    (1..f.len()).map(|i| f[i].scale(i)).collect()
}

pub fn multiply(f: &[LocalElement], g: &[LocalElement]) -> Result<Polynomial> {
    let mut product = vec![f[0].field().zero(); f.len() + g.len() - 1];
    for (i, a) in f.iter().enumerate() {
        control::check()?;
        for (j, b) in g.iter().enumerate() {
            product[i + j] = product[i + j].add(&a.mul(b)?)?;
        }
    }
    Ok(product)
}

/// The quotient, which may be empty, and the remainder, which has one entry less than the divisor.
pub fn divide(f: &[LocalElement], monic: &[LocalElement]) -> Result<(Polynomial, Polynomial)> {
    control::check()?;
    let (degree, mut rest) = (monic.len() - 1, f.to_vec());
    rest.resize(f.len().max(degree), monic[0].field().zero());
    for top in (degree..f.len()).rev() {
        for (i, c) in monic[..degree].iter().enumerate() {
            rest[top - degree + i] = rest[top - degree + i].sub(&rest[top].mul(c)?)?;
        }
    }
    Ok((rest.split_off(degree), rest))
}

/// The first coefficients of f in powers of a monic polynomial.
pub(super) fn expand(
    f: &[LocalElement],
    monic: &[LocalElement],
    count: usize,
) -> Result<Vec<Polynomial>> {
    let (mut rest, mut coefficients) = (f.to_vec(), Vec::new());
    for _ in 0..count {
        let remainder;
        (rest, remainder) = divide(&rest, monic)?;
        coefficients.push(remainder);
    }
    Ok(coefficients)
}

/// The coefficients of f(x + X), as polynomials in x that are prepared for many integers x.
pub(super) struct Taylor {
    field: LocalField,
    /// The k-th derivatives over k!, so far. Each is padded to the length of f.
    known: Vec<LocalVector>,
    next: Polynomial,
    length: usize,
}

impl Taylor {
    pub fn new(field: &LocalField, f: &[LocalElement]) -> Self {
        Self {
            field: field.clone(),
            known: Vec::new(),
            next: f.to_vec(),
            length: f.len(),
        }
    }

    /// As `expand`, in powers of X - x.
    pub fn at(&mut self, x: &LocalElement, count: usize) -> Result<Vec<Polynomial>> {
        while self.known.len() < count {
            let (mut padded, k) = (self.next.clone(), self.known.len() + 1);
            padded.resize(self.length, self.field.zero());
            self.known.push(LocalVector::new(&self.field, &padded)?);
            let terms = self.next.iter().enumerate().skip(1);
            self.next = terms.map(|(i, c)| c.scale((i, k))).collect::<Result<_>>()?;
        }
        let powers = LocalVector::new(&self.field, &x.powers(self.length)?)?;
        self.known[..count]
            .iter()
            .map(|term| Ok(vec![term.dot(&powers)?]))
            .collect()
    }
}

/// Whether a disc holds at most one root of f: the linear term of f(x + X) outweighs the higher ones.
pub fn isolates(f: &[LocalElement], disc: &LocalElement) -> Result<bool> {
    if disc.is_exactly_zero() {
        return Ok(true);
    }
    let (field, radius) = (disc.field(), disc.precision());
    let terms = expand(f, &[disc.centre(field).neg()?, field.one()?], f.len())?;
    let size = |k: usize| terms[k][0].least_valuation() + k as i64 * radius;
    Ok(!terms[1][0].may_be_zero() && (2..f.len()).all(|k| size(k) > size(1)))
}

/// The root of an integral polynomial in a disc that isolates it, to all the digits that can be had.
///
/// Newton's iteration finds it, and Hensel's lemma proves it: if v(f(x)) > 2 v(f'(x)), then there is
/// a root whose distance from x has the valuation v(f(x)) - v(f'(x)).
pub(super) fn lift_root(
    field: &LocalField,
    f: &[LocalElement],
    disc: &LocalElement,
) -> Result<LocalElement> {
    let (slopes, mut x, mut last) = (derivative(f)?, disc.centre(field), -1);
    loop {
        control::check()?;
        let (value, slope) = (evaluate(f, &x)?, evaluate(&slopes, &x)?);
        let (size, lost) = (value.least_valuation(), slope.valuation()?);
        if value.may_be_zero() || size <= last || size - lost >= x.precision() {
            let root = x.truncated(size - lost);
            return match size > 2 * lost && root.may_equal(disc)? {
                true => Ok(root),
                false => Err(Error::imprecise()),
            };
        }
        (x, last) = (x.sub(&value.div(&slope)?)?.centre(field), size);
    }
}

/// The square root of an element that is nearer to a given one than the other root is.
pub fn square_root_near(square: &LocalElement, near: &LocalElement) -> Result<LocalElement> {
    let (field, one) = (square.field(), square.field().one()?);
    let f = [
        square.div(&near.mul(near)?)?.neg()?,
        field.zero(),
        one.clone(),
    ];
    lift_root(
        field,
        &f,
        &one.truncated(field.rational(2)?.valuation()? + 1),
    )?
    .mul(near)
}

/// The one position at which a test cannot rule out what is known to hold at some position.
pub fn only_match(count: usize, may_hold: impl Fn(usize) -> Result<bool>) -> Result<usize> {
    let mut found = Vec::new();
    for i in 0..count {
        found.extend(may_hold(i)?.then_some(i));
    }
    match found[..] {
        [i] => Ok(i),
        [] => Err(Error::internal(
            "a p-adic point matches none of the known ones",
        )),
        _ => Err(Error::imprecise()),
    }
}
