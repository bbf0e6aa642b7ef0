//! The field with p^f elements, as F_p[a]/(T).
//!
//! PARI finds T and the roots of polynomials. Sums and products are made here, since a Hopf algebra
//! needs millions of them and most are of single words.

use std::rc::Rc;

use rug::Integer;
use rug::ops::{Pow, RemRoundingAssign};

use crate::arith::{Random, modular};
use crate::error::{Error, Result};
use crate::lazy::Cache;
use crate::limits::{CONWAY_SIZE, FINITE_FIELD_DEGREE};
use crate::pari::finite_field as pari;

/// An element of a finite field. Each has just one form.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Scalar {
    /// A residue modulo p. In a field with tables, the coefficients of a as digits in base p.
    Small(u32),
    /// The coefficients of a, with no zero at the end.
    Large(Rc<Vec<Integer>>),
}

impl Scalar {
    pub const ZERO: Self = Self::Small(0);
    pub const ONE: Self = Self::Small(1);

    #[inline(always)]
    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Small(0))
    }
}

/// The largest field that has tables of sums and products.
const TABLE_SIZE: usize = 256;

enum Arithmetic {
    Prime(u64),
    Tables {
        size: usize,
        sums: Vec<u8>,
        products: Vec<u8>,
    },
    Polynomials,
}

struct Data {
    p: Integer,
    /// Monic, with the constant term first.
    modulus: Vec<Integer>,
    arithmetic: Arithmetic,
}

#[derive(Clone)]
pub struct Field(Rc<Data>);

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        self.p() == other.p() && self.degree() == other.degree()
    }
}

impl Field {
    /// For a prime p and a positive degree. In a prime field the generator a is 1.
    pub fn new(p: &Integer, degree: usize) -> Result<Self> {
        thread_local!(static FIELDS: Cache<(Integer, usize), Field, 32> = Cache::default());
        if degree > FINITE_FIELD_DEGREE {
            return Err(Error::limit(format!(
                "this needs a finite field of degree {degree}: the limit is {FINITE_FIELD_DEGREE}"
            )));
        }
        FIELDS.with(|fields| fields.try_get((p.clone(), degree), || Self::build(p, degree)))
    }

    fn build(p: &Integer, degree: usize) -> Result<Self> {
        let size = p.clone().pow(degree as u32);
        let modulus = match degree {
            1 => vec![Integer::from(p - 1), 1.into()],
            _ => pari::modulus(p, degree, size <= CONWAY_SIZE)?,
        };
        let with = |arithmetic| {
            let (p, modulus) = (p.clone(), modulus.clone());
            Self(Rc::new(Data {
                p,
                modulus,
                arithmetic,
            }))
        };
        Ok(match p.to_u32() {
            Some(p) if degree == 1 => with(Arithmetic::Prime(p.into())),
            Some(_) if size <= TABLE_SIZE => with(with(Arithmetic::Polynomials).tables()),
            _ => with(Arithmetic::Polynomials),
        })
    }

    /// A Conway polynomial is primitive, so products are read off the powers of a.
    fn tables(&self) -> Arithmetic {
        let (p, size) = (
            self.p().to_usize_wrapping(),
            self.size().to_usize_wrapping(),
        );
        let index = |c: &Scalar| {
            let digits = self.digits(c).into_iter().rev();
            digits.fold(0, |n, digit| n * p + digit.to_usize_wrapping())
        };
        let a = self.generator();
        let powers = std::iter::successors(Some(Scalar::ONE), |c| Some(self.mul(c, &a)));
        let powers = Vec::from_iter(powers.take(size - 1).map(|c| index(&c)));
        let mut products = vec![0; size * size];
        for (i, x) in powers.iter().enumerate() {
            for (j, y) in powers.iter().enumerate() {
                products[x * size + y] = powers[(i + j) % (size - 1)] as u8;
            }
        }
        let mut sums = vec![0; size * size];
        for (x, y) in (0..size).flat_map(|x| (0..size).map(move |y| (x, y))) {
            let rest = usize::from(sums[x / p * size + y / p]);
            sums[x * size + y] = (rest * p + (x + y) % p) as u8;
        }
        Arithmetic::Tables {
            size,
            sums,
            products,
        }
    }

    pub fn p(&self) -> &Integer {
        &self.0.p
    }

    pub fn degree(&self) -> usize {
        self.0.modulus.len() - 1
    }

    pub fn size(&self) -> Integer {
        self.p().clone().pow(self.degree() as u32)
    }

    pub fn modulus(&self) -> &[Integer] {
        &self.0.modulus
    }

    pub fn prime_field(&self) -> Result<Self> {
        Self::new(self.p(), 1)
    }

    /// The value at a of a polynomial over Z, given with its constant term first.
    pub fn element(&self, mut coefficients: Vec<Integer>) -> Scalar {
        let (p, f) = (self.p(), self.degree());
        while coefficients.len() > f {
            let top = coefficients.pop().unwrap_or_default() % p;
            let start = coefficients.len() - f;
            if !top.is_zero() {
                for (c, t) in coefficients[start..].iter_mut().zip(self.modulus()) {
                    *c -= &top * t;
                }
            }
        }
        coefficients.iter_mut().for_each(|c| c.rem_euc_assign(p));
        while coefficients.last().is_some_and(Integer::is_zero) {
            coefficients.pop();
        }
        match (&self.0.arithmetic, &coefficients[..]) {
            (Arithmetic::Tables { .. }, digits) => {
                let digits = digits.iter().rev().map(Integer::to_u32_wrapping);
                Scalar::Small(digits.fold(0, |n, digit| n * p.to_u32_wrapping() + digit))
            }
            (_, []) => Scalar::ZERO,
            (_, [c]) if c.to_u32().is_some() => Scalar::Small(c.to_u32_wrapping()),
            _ => Scalar::Large(Rc::new(coefficients)),
        }
    }

    /// The coefficients of 1, a, ..., a^(f - 1).
    pub fn digits(&self, c: &Scalar) -> Vec<Integer> {
        let mut digits = self.coefficients(c);
        digits.resize(self.degree(), Integer::new());
        digits
    }

    fn coefficients(&self, c: &Scalar) -> Vec<Integer> {
        match (c, &self.0.arithmetic) {
            (Scalar::Large(coefficients), _) => coefficients.to_vec(),
            (Scalar::Small(n), Arithmetic::Tables { .. }) => {
                let p = self.p().to_u32_wrapping();
                let rests = std::iter::successors(Some(*n), |n| (*n >= p).then(|| n / p));
                rests.map(|n| (n % p).into()).collect()
            }
            (Scalar::Small(n), _) => vec![(*n).into()],
        }
    }

    pub fn integer(&self, n: impl Into<Integer>) -> Scalar {
        self.element(vec![n.into()])
    }

    pub fn generator(&self) -> Scalar {
        self.element(vec![0.into(), 1.into()])
    }

    /// 1, a, ..., a^(f - 1).
    pub fn basis(&self) -> Vec<Scalar> {
        self.powers(&self.generator(), self.degree())
    }

    pub fn powers(&self, c: &Scalar, count: usize) -> Vec<Scalar> {
        let powers = std::iter::successors(Some(Scalar::ONE), |power| Some(self.mul(power, c)));
        powers.take(count).collect()
    }

    pub fn random(&self, random: &mut Random) -> Scalar {
        self.element(Vec::from_iter(
            (0..self.degree()).map(|_| random.below(u64::MAX).into()),
        ))
    }

    /// Adds x y to a sum.
    #[inline(always)]
    pub fn add_product(&self, sum: &mut Scalar, x: &Scalar, y: &Scalar) {
        match (&self.0.arithmetic, &mut *sum, x, y) {
            (_, _, Scalar::Small(0), _) | (_, _, _, Scalar::Small(0)) => {}
            (Arithmetic::Prime(p), Scalar::Small(s), Scalar::Small(x), Scalar::Small(y)) => {
                *s = ((*s as u64 + *x as u64 * *y as u64) % *p) as u32;
            }
            (
                Arithmetic::Tables {
                    size,
                    sums,
                    products,
                },
                Scalar::Small(s),
                Scalar::Small(x),
                Scalar::Small(y),
            ) => {
                let product = products[*x as usize * size + *y as usize];
                *s = sums[*s as usize * size + product as usize] as u32;
            }
            _ => *sum = self.polynomial_sum(sum, x, y),
        }
    }

    fn polynomial_sum(&self, sum: &Scalar, x: &Scalar, y: &Scalar) -> Scalar {
        let shared = |c: &Scalar| match c {
            Scalar::Large(coefficients) => coefficients.clone(),
            _ => Rc::new(self.coefficients(c)),
        };
        match (sum, x, y) {
            (Scalar::Small(0), Scalar::Small(1), c) | (Scalar::Small(0), c, Scalar::Small(1)) => {
                return c.clone();
            }
            _ => {}
        }
        let (mut total, x, y) = (self.coefficients(sum), shared(x), shared(y));
        total.resize(total.len().max(x.len() + y.len() - 1), Integer::new());
        for (i, a) in x.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
            for (c, b) in total[i..].iter_mut().zip(y.iter()) {
                *c += a * b;
            }
        }
        self.element(total)
    }

    pub fn add(&self, x: &Scalar, y: &Scalar) -> Scalar {
        let mut sum = x.clone();
        self.add_product(&mut sum, y, &Scalar::ONE);
        sum
    }

    pub fn mul(&self, x: &Scalar, y: &Scalar) -> Scalar {
        let mut product = Scalar::ZERO;
        self.add_product(&mut product, x, y);
        product
    }

    pub fn neg(&self, x: &Scalar) -> Scalar {
        match self.p().to_u32() {
            Some(p) => self.mul(x, &Scalar::Small(p - 1)),
            None => self.mul(x, &self.integer(-1)),
        }
    }

    /// For an exponent that is not negative.
    pub fn pow(&self, x: &Scalar, exponent: &Integer) -> Scalar {
        let mut power = Scalar::ONE;
        for bit in (0..exponent.significant_bits()).rev() {
            power = self.mul(&power, &power);
            if exponent.get_bit(bit) {
                power = self.mul(&power, x);
            }
        }
        power
    }

    /// The inverse of an element that is not zero.
    pub fn inverse(&self, x: &Scalar) -> Scalar {
        match (&self.0.arithmetic, x) {
            (_, Scalar::Small(1)) => Scalar::ONE,
            (Arithmetic::Prime(p), Scalar::Small(x)) => {
                Scalar::Small(modular::inverse((*x).into(), *p) as u32)
            }
            _ => self.pow(x, &(self.size() - 2)),
        }
    }

    /// The power p^j.
    pub fn frobenius(&self, x: &Scalar, j: usize) -> Scalar {
        match j % self.degree() {
            0 => x.clone(),
            j => self.pow(x, &self.p().clone().pow(j as u32)),
        }
    }

    /// The value of a polynomial, given with its constant term first.
    pub fn evaluate(&self, f: &[Scalar], x: &Scalar) -> Scalar {
        f.iter().rev().fold(Scalar::ZERO, |value, c| {
            let mut next = c.clone();
            self.add_product(&mut next, &value, x);
            next
        })
    }

    /// The quotient of a polynomial by X - x, for a root x.
    pub fn deflate(&self, f: &[Scalar], x: &Scalar) -> Vec<Scalar> {
        let mut quotient = f[1..].to_vec();
        for i in (1..quotient.len()).rev() {
            let above = quotient[i].clone();
            self.add_product(&mut quotient[i - 1], &above, x);
        }
        quotient
    }

    /// The roots of a monic polynomial, each once and in increasing order.
    pub fn roots(&self, f: &[Scalar]) -> Result<Vec<Scalar>> {
        if let [c, _] = f {
            return Ok(vec![self.neg(c)]);
        }
        let f = Vec::from_iter(f.iter().map(|c| self.digits(c)));
        let roots = pari::roots(self.p(), self.modulus(), &f)?;
        let mut roots = Vec::from_iter(roots.into_iter().map(|root| self.element(root)));
        roots.sort();
        Ok(roots)
    }
}
