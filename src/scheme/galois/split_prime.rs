//! Exact algebraic numbers, computed l-adically at a place of K that splits completely.
//!
//! Each number carries a bound on its denominator and on all its complex conjugates. One that lies in
//! K is then determined by enough of its digits. So a computation runs twice: with one digit, to learn
//! the bounds, and with as many as those ask for.

use std::rc::Rc;

use rug::Integer;
use rug::ops::{Pow, RemRounding};

use crate::arith::integer::inverse_modulo;
use crate::arith::{Lattice, Matrix, Polynomial, Vector, modular};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, FieldElement, NumberField, Residue};
use crate::lazy::Cache;

/// The primes have this many bits, so that they all but never divide a discriminant or a norm.
const PRIME_BITS: u32 = 50;

/// The spare bits that would show a number not to lie in K after all.
const MARGIN: u32 = 32;

pub fn unfit() -> Error {
    Error::limit(
        "the prime that was chosen to split a Galois module divides a number that it meets",
    )
}

/// A quotient of an algebraic integer by a positive rational one.
#[derive(Clone)]
pub struct Algebraic {
    /// Modulo a power of l.
    numerator: Integer,
    denominator: Integer,
    /// Each conjugate of the numerator has an absolute value of at most 2 to this power.
    bits: u32,
}

impl Algebraic {
    pub fn new(numerator: Integer, denominator: Integer, bits: u32) -> Self {
        Self {
            numerator,
            denominator,
            bits,
        }
    }

    pub fn integer(n: i64) -> Self {
        let bits = n.unsigned_abs().next_power_of_two().ilog2();
        Self::new(n.into(), 1.into(), bits)
    }

    pub fn divided_by(mut self, n: usize) -> Self {
        self.denominator *= n as u64;
        self
    }

    /// The numerator modulo a prime.
    pub fn residue(&self, prime: u64) -> u64 {
        modular::reduce(&self.numerator, prime)
    }

    fn widen(&mut self, denominator: &Integer) {
        if self.denominator != *denominator {
            let factor = Integer::from(denominator / &self.denominator);
            self.bits += factor.significant_bits();
            self.numerator *= factor;
            self.denominator.clone_from(denominator);
        }
    }

    fn times(&self, other: &Self) -> Self {
        Self::new(
            (&self.numerator * &other.numerator).into(),
            (&self.denominator * &other.denominator).into(),
            self.bits + other.bits,
        )
    }
}

/// A bound, as in `Algebraic`, on the roots of a monic polynomial: Fujiwara's.
pub fn root_bits(f: &Polynomial) -> u32 {
    let lower = f.coefficients().iter().rev().zip(0..).skip(1);
    let bits = lower.map(|(c, i)| {
        c.clone()
            .abs()
            .ceil()
            .numer()
            .significant_bits()
            .div_ceil(i)
    });
    1 + bits.max().unwrap_or(0)
}

/// Arithmetic modulo a power of l.
pub struct Precision {
    prime: u64,
    pub digits: u32,
    pub modulus: Integer,
}

impl Precision {
    fn reduced(&self, mut a: Algebraic) -> Algebraic {
        a.numerator %= &self.modulus;
        a
    }

    pub fn mul(&self, a: &Algebraic, b: &Algebraic) -> Algebraic {
        self.reduced(a.times(b))
    }

    pub fn pow(&self, a: &Algebraic, k: u32) -> Algebraic {
        let power = a.numerator.clone().pow_mod(&k.into(), &self.modulus);
        let power = power.unwrap_or_else(|_| a.numerator.clone().pow(k));
        Algebraic::new(power, a.denominator.clone().pow(k), a.bits * k)
    }

    pub fn product(&self, factors: impl IntoIterator<Item = Algebraic>) -> Algebraic {
        let product = factors.into_iter().reduce(|a, b| self.mul(&a, &b));
        product.unwrap_or_else(|| Algebraic::integer(1))
    }

    pub fn sum(&self, terms: impl IntoIterator<Item = Algebraic>) -> Algebraic {
        let (mut sum, mut count) = (Algebraic::integer(0), 0u32);
        for mut term in terms {
            if term.denominator != sum.denominator {
                let common = sum.denominator.clone().lcm(&term.denominator);
                sum.widen(&common);
                term.widen(&common);
            }
            sum.numerator += term.numerator;
            (sum.bits, count) = (sum.bits.max(term.bits), count + 1);
        }
        sum.bits += count.next_power_of_two().ilog2();
        self.reduced(sum)
    }

    pub fn dot<'a>(
        &self,
        pairs: impl IntoIterator<Item = (&'a Algebraic, &'a Algebraic)>,
    ) -> Algebraic {
        self.sum(pairs.into_iter().map(|(a, b)| a.times(b)))
    }

    /// The numerator of a sum of multiples of integral numbers, for a caller that knows a bound.
    pub fn combination(&self, coefficients: &[Integer], terms: &[Algebraic]) -> Integer {
        let products = coefficients
            .iter()
            .zip(terms)
            .map(|(c, a)| c * &a.numerator);
        products.fold(Integer::new(), |sum, product| sum + product) % &self.modulus
    }

    /// The root of a monic integral polynomial over a simple one modulo l, by Newton's iteration.
    pub fn root(&self, f: &Polynomial, residue: u64) -> Result<Integer> {
        let (mut root, mut modulus) = (Integer::from(residue), Integer::from(self.prime));
        loop {
            control::check()?;
            modulus = modulus.square().min(self.modulus.clone());
            let (mut value, mut slope) = (Integer::new(), Integer::new());
            for c in f.coefficients().iter().rev() {
                slope = (slope * &root + &value) % &modulus;
                value = (value * &root + c.numer()) % &modulus;
            }
            let inverse = slope.invert(&modulus).map_err(|_| unfit())?;
            root = (root - value * inverse).rem_euc(&modulus);
            if modulus == self.modulus {
                return Ok(root);
            }
        }
    }

    /// The powers of a primitive n-th root of unity, which is the same for all precisions.
    pub fn roots_of_unity(&self, n: u32) -> Result<Vec<Algebraic>> {
        let f = &Polynomial::monomial(n as usize) - &Polynomial::from_integers(&[1]);
        let root = self.root(&f, modular::root_of_unity(n, self.prime)?)?;
        let root = Algebraic::new(root, 1.into(), 0);
        let next = |power: &Algebraic| Some(self.mul(power, &root));
        let powers = std::iter::successors(Some(Algebraic::integer(1)), next);
        Ok(powers.take(n as usize).collect())
    }

    /// The inverse of an integer that is prime to l.
    pub fn inverse(&self, n: &Integer) -> Result<Integer> {
        match n.is_divisible(&self.prime.into()) {
            true => Err(unfit()),
            false => inverse_modulo(n, &self.modulus),
        }
    }
}

/// The polynomials in the generator t of K that vanish to a precision, on a reduced basis.
struct Decoder {
    basis: Matrix,
    inverse: Matrix,
    /// The value of f'(t), for the polynomial f of K.
    slope: Integer,
    /// Rounding finds a polynomial from its value, if its coefficients have fewer bits than this.
    reach: u32,
}

/// A place of K of degree 1, above l.
pub struct SplitPrime {
    pub field: NumberField,
    pub base: Residue,
    decoders: Cache<u32, Rc<Decoder>, 8>,
}

impl SplitPrime {
    /// The first at which some algebras over a field split, and the n-th roots of unity.
    pub fn find(field: &NumberField, algebras: &[&AlgebraMap], n: u32) -> Result<Rc<Self>> {
        let _stage = control::stage("a prime that splits completely");
        let mut points = Vec::from_iter(algebras.iter().flat_map(|map| map.points()));
        points.sort_by_key(|point| point.embedding.degree());
        for prime in modular::primes_one_mod_above(n, 1 << PRIME_BITS) {
            let mut bases = field.points(prime)?.unwrap_or_default();
            for embedding in points.iter().map(|point| &point.embedding) {
                control::check()?;
                if bases.is_empty() {
                    break;
                }
                let above = embedding.target().points(prime)?.unwrap_or_default();
                let below = Vec::from_iter(above.iter().map(|point| point.restrict(embedding)));
                bases.retain(|&base| {
                    below.iter().filter(|&&b| b == Some(base)).count() == embedding.degree()
                });
            }
            if let Some(&point) = bases.first() {
                return Ok(Rc::new(Self {
                    field: field.clone(),
                    base: Residue {
                        component: 0,
                        point,
                    },
                    decoders: Cache::default(),
                }));
            }
        }
        Err(unfit())
    }

    pub fn prime(&self) -> u64 {
        self.base.point.prime()
    }

    pub fn precision(&self, digits: u32) -> Precision {
        Precision {
            prime: self.prime(),
            digits,
            modulus: Integer::from(self.prime()).pow(digits),
        }
    }

    /// The residue of an element of K.
    pub fn reduce(&self, x: &FieldElement) -> Result<u64> {
        self.base.point.evaluate(x).ok_or_else(unfit)
    }

    fn decoder(&self, precision: &Precision) -> Result<Rc<Decoder>> {
        self.decoders.try_get(precision.digits, || {
            let (f, d, modulus) = (
                self.field.polynomial()?,
                self.field.degree(),
                &precision.modulus,
            );
            let root = precision.root(&f, self.reduce(&self.field.generator()?)?)?;
            let constant = |c: Integer| Vector::unit(d, 0).scale(&c.into());
            let (mut rows, mut power) = (vec![constant(modulus.clone())], Integer::from(1));
            for j in 1..d {
                power = power * &root % modulus;
                rows.push(&Vector::unit(d, j) - &constant(power.clone()));
            }
            if d > 1 {
                rows = Lattice::span(&rows, d)?.short_basis()?;
            }
            let basis = Matrix::from_rows(&rows, d);
            let inverse = basis.inverse_of_basis()?;
            let entries = inverse.numerators().iter().flatten();
            let total: Integer = entries.map(|c| c.clone().abs()).sum();
            let step = |sum: Integer, c: &rug::Rational| (sum * &root + c.numer()) % modulus;
            let slope = f.derivative();
            Ok(Rc::new(Decoder {
                slope: slope.coefficients().iter().rev().fold(Integer::new(), step),
                reach: (inverse.denominator() / total)
                    .significant_bits()
                    .saturating_sub(2),
                basis,
                inverse,
            }))
        })
    }

    /// Numbers that are known to lie in K.
    ///
    /// For an integer y of K, the coefficients of f'(t) y on the powers of t are the traces of y times
    /// the coefficients of f(X) / (X - t). So they are integers, and bounded.
    pub fn recognise(
        &self,
        compute: impl Fn(&Precision) -> Result<Vec<Algebraic>>,
    ) -> Result<Vec<FieldElement>> {
        let (f, d) = (self.field.polynomial()?, self.field.degree() as u32);
        let largest = compute(&self.precision(1))?.iter().map(|a| a.bits).max();
        let bits = largest.unwrap_or(0) + d * (root_bits(&f) + 3);
        let mut digits = (d * (bits + MARGIN + 4)).div_ceil(PRIME_BITS);
        // Few precisions occur, so that what is kept for one serves again.
        digits = digits.next_multiple_of(digits.next_power_of_two().div_ceil(4));
        while self.decoder(&self.precision(digits))?.reach < bits + MARGIN {
            digits *= 2;
        }
        let precision = self.precision(digits);
        let decoder = self.decoder(&precision)?;
        let unit = self.field.from_power_basis(&f.derivative())?.inverse()?;
        let decode = |a: Algebraic| {
            control::check()?;
            let value = Vector::unit(d as usize, 0).scale(&(a.numerator * &decoder.slope).into());
            let entries = decoder.inverse.apply(&value).entries().into_iter();
            let nearest = entries.map(|c| c.round().into_numer_denom().0).collect();
            let short = &value - &decoder.basis.apply(&Vector::integral(nearest));
            if short
                .numerators()
                .iter()
                .any(|c| c.significant_bits() > bits + 1)
            {
                return Err(Error::internal("an invariant does not lie in the base"));
            }
            let y = self
                .field
                .from_power_basis(&Polynomial::new(short.entries()))?;
            Ok((&y * &unit).scale(&(Integer::from(1), a.denominator).into()))
        };
        compute(&precision)?.into_iter().map(decode).collect()
    }
}
