//! Witt vectors over a finite algebra, through the Artin-Hasse exponential E.
//!
//! The vector (a_0, ..., a_(n-1)) is the product of the E(a_i t^(p^i)), up to the degree p^(n-1). Sums
//! of vectors are products of these series, so the polynomials of Witt addition are never written.

use rug::{Integer, Rational};

use crate::arith::integer::inverse_modulo;
use crate::control;
use crate::error::Result;
use crate::finite::{Algebra, Field, Scalar, Support, Vector, is_zero, support, zero};

/// A Witt vector of any length, up to zeros in front, of which it has none.
pub type Covector = Vec<Vector>;

type Series = Vec<Support>;

/// The coefficients of E or of 1/E. From t E'/E = t + t^p + ..., n e_n is a sum of earlier ones.
fn artin_hasse(k: &Field, sign: i32, count: usize) -> Result<Vector> {
    let (p, mut all) = (k.p().to_usize_wrapping(), vec![Rational::from(1)]);
    for n in 1..count {
        let steps = std::iter::successors(Some(1), |step| Some(step * p));
        let earlier = steps
            .take_while(|&step| step <= n)
            .map(|step| &all[n - step]);
        all.push(Rational::from(Rational::sum(earlier)) * sign / Integer::from(n));
    }
    let residue = |c: &Rational| Ok(k.integer(inverse_modulo(c.denom(), k.p())? * c.numer()));
    all.iter().map(residue).collect()
}

pub struct Witt {
    pub algebra: Algebra,
    p: usize,
    /// E and 1/E.
    exponentials: [Vector; 2],
}

impl Witt {
    /// For series up to the degree given.
    pub fn new(algebra: &Algebra, degree: usize) -> Result<Self> {
        let k = algebra.field();
        let exponential = |sign| artin_hasse(k, sign, degree + 1);
        Ok(Self {
            algebra: algebra.clone(),
            p: k.p().to_usize_wrapping(),
            exponentials: [exponential(1)?, exponential(-1)?],
        })
    }

    fn times(&self, f: &Series, g: &Series) -> Result<Series> {
        let terms = Vec::from_iter(g.iter().enumerate().filter(|(_, c)| !c.is_empty()));
        let coefficient = |n: usize| {
            control::check()?;
            let mut sum = zero(self.algebra.dimension());
            for (j, c) in terms.iter().take_while(|(j, _)| *j <= n) {
                self.algebra.add_product(&mut sum, &f[n - j], c);
            }
            Ok(support(&sum))
        };
        (0..f.len()).map(coefficient).collect()
    }

    fn one(&self, length: usize) -> Series {
        let mut series = vec![Support::new(); self.p.pow(length as u32 - 1) + 1];
        series[0] = support(self.algebra.one());
        series
    }

    /// Multiplies by E(a t^(p^i)), or divides by it.
    fn times_exponential(&self, f: Series, a: &[Scalar], i: usize, divide: bool) -> Result<Series> {
        if is_zero(a) {
            return Ok(f);
        }
        let (k, mut power) = (self.algebra.field(), self.algebra.one().clone());
        let mut factor = vec![Support::new(); f.len()];
        let places = factor.iter_mut().step_by(self.p.pow(i as u32));
        for (place, c) in places.zip(&self.exponentials[usize::from(divide)]) {
            *place = support(&k.scale(c, &power));
            power = self.algebra.mul(&power, a);
        }
        self.times(&f, &factor)
    }

    /// The series of a vector or of its negative, with zeros in front up to a positive length.
    fn signed_series(&self, a: &[Vector], length: usize, negative: bool) -> Result<Series> {
        let mut coordinates = (length - a.len()..).zip(a);
        coordinates.try_fold(self.one(length), |f, (i, x)| {
            self.times_exponential(f, x, i, negative)
        })
    }

    /// The series of a vector that is not empty. It is a homomorphism just when the series is
    /// group-like: the coproduct of coefficient n is the sum of coefficient i (x) coefficient n - i.
    pub fn series(&self, a: &[Vector]) -> Result<Vec<Vector>> {
        let series = self.signed_series(a, a.len(), false)?;
        Ok(series.iter().map(|c| self.dense(c)).collect())
    }

    fn dense(&self, c: &Support) -> Vector {
        let mut v = zero(self.algebra.dimension());
        self.algebra.field().add_support(&mut v, &Scalar::ONE, c);
        v
    }

    /// A combination with integer coefficients.
    pub fn combine<'a>(
        &self,
        terms: impl IntoIterator<Item = (&'a Integer, &'a Covector)>,
    ) -> Result<Covector> {
        let terms = terms
            .into_iter()
            .filter(|(c, a)| !c.is_zero() && !a.is_empty());
        let terms = Vec::from_iter(terms);
        let length = match terms[..] {
            [] => return Ok(Covector::new()),
            [(c, a)] if *c == 1 => return Ok(a.clone()),
            _ => terms.iter().map(|(_, a)| a.len()).max().unwrap_or(1),
        };
        let mut sum = self.one(length);
        for (c, a) in terms {
            let (mut square, size) = (self.signed_series(a, length, *c < 0)?, c.as_abs());
            for bit in 0..size.significant_bits() {
                if bit > 0 {
                    square = self.times(&square, &square)?;
                }
                if size.get_bit(bit) {
                    sum = self.times(&sum, &square)?;
                }
            }
        }
        let mut coordinates = Vec::new();
        for i in 0..length {
            coordinates.push(self.dense(&sum[self.p.pow(i as u32)]));
            if i + 1 < length {
                sum = self.times_exponential(sum, &coordinates[i], i, true)?;
            }
        }
        Ok(trimmed(coordinates))
    }

    pub fn frobenius(&self, a: &Covector) -> Result<Covector> {
        let powers = a.iter().map(|x| self.algebra.pow(x, &self.p.into()));
        Ok(trimmed(powers.collect::<Result<_>>()?))
    }

    /// The product with the Teichmüller lift of c, which is not 0. The coordinate j places before
    /// the last is multiplied by the p^j-th root of c.
    pub fn scale(&self, c: &Scalar, a: &Covector) -> Covector {
        let k = self.algebra.field();
        let root = |j: usize| k.frobenius(c, k.degree() - j % k.degree());
        let coordinates = a.iter().zip((0..a.len()).rev());
        coordinates.map(|(x, j)| k.scale(&root(j), x)).collect()
    }
}

fn trimmed(a: Vec<Vector>) -> Covector {
    a.into_iter().skip_while(|x| is_zero(x)).collect()
}
