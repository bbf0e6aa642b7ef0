//! The geometric points of an étale algebra at a place, seen alike at finite and at real places.
//!
//! A point is known by the values of functions, and each value is a disc: a p-adic or a complex one.

use rug::Rational;

use super::{LocalElement, Splitting, only_match};
use crate::abelian::GroupElement;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Element, EtaleAlgebra};
use crate::pari::places::{Gaussian, complex_values};

/// A number that is known to lie in a disc.
pub trait Disc: Clone {
    /// The sum of the products of two lists that are not empty.
    fn dot(a: &[Self], b: &[Self]) -> Result<Self>;
    fn meets(&self, other: &Self) -> Result<bool>;
}

pub trait GeometricPoints {
    type Value: Disc;

    /// The values of some functions, with a row for each point.
    fn table(&self, functions: &[Element]) -> Result<Vec<Vec<Self::Value>>>;
}

/// The one row of a table that some values are known to be.
pub fn locate<V: Disc>(table: &[Vec<V>], values: &[V]) -> Result<usize> {
    only_match(table.len(), |i| {
        let mut pairs = table[i].iter().zip(values);
        pairs.try_fold(true, |all, (a, b)| Ok(all && a.meets(b)?))
    })
}

/// A sum of pure tensors, as a function of two points.
pub fn on_pairs<P: GeometricPoints>(
    tensor: &[(Element, Element)],
    [left, right]: [&P; 2],
) -> Result<impl Fn(usize, usize) -> Result<P::Value> + use<P>> {
    let (first, second): (Vec<_>, Vec<_>) = tensor.iter().cloned().unzip();
    let (first, second) = (left.table(&first)?, right.table(&second)?);
    Ok(move |g: usize, h: usize| P::Value::dot(&first[g], &second[h]))
}

impl Disc for LocalElement {
    fn dot(a: &[Self], b: &[Self]) -> Result<Self> {
        let mut pairs = a.iter().zip(b);
        pairs.try_fold(a[0].field().zero(), |sum, (x, y)| sum.add(&x.mul(y)?))
    }

    fn meets(&self, other: &Self) -> Result<bool> {
        self.may_equal(other)
    }
}

impl GeometricPoints for Splitting {
    type Value = LocalElement;

    fn table(&self, functions: &[Element]) -> Result<Vec<Vec<LocalElement>>> {
        let row = |point: &super::LocalPoint| functions.iter().map(|a| point.evaluate(a)).collect();
        self.points.iter().map(row).collect()
    }
}

/// A complex number, with a bound on the error of each of its two parts.
#[derive(Clone)]
pub struct Ball {
    centre: [Rational; 2],
    radius: Rational,
}

impl Ball {
    /// From the number times 2^bits, within 1.
    pub fn new(scaled: &Gaussian, bits: u32) -> Self {
        Self {
            centre: scaled.each_ref().map(|c| Rational::from(c) >> bits),
            radius: Rational::from(1) >> bits,
        }
    }

    fn conjugate(&self) -> Self {
        Self {
            centre: [self.centre[0].clone(), -self.centre[1].clone()],
            radius: self.radius.clone(),
        }
    }

    /// For a real number that is not 0.
    pub fn is_negative(&self) -> Result<bool> {
        match *self.centre[0].as_abs() > self.radius {
            true => Ok(self.centre[0].is_negative()),
            false => Err(Error::imprecise()),
        }
    }
}

impl Disc for Ball {
    fn dot(a: &[Self], b: &[Self]) -> Result<Self> {
        let (mut centre, mut radius) = (<[Rational; 2]>::default(), Rational::new());
        let size = |z: &Self| z.centre[0].clone().abs() + z.centre[1].clone().abs() + &z.radius;
        for (a, b) in a.iter().zip(b) {
            let ([x, y], [u, v]) = (&a.centre, &b.centre);
            centre[0] += x.clone() * u - y.clone() * v;
            centre[1] += x.clone() * v + y.clone() * u;
            radius += size(a) * &b.radius + size(b) * &a.radius;
        }
        Ok(Self { centre, radius })
    }

    fn meets(&self, other: &Self) -> Result<bool> {
        let bound = self.radius.clone() + &other.radius;
        Ok((0..2).all(|j| (self.centre[j].clone() - &other.centre[j]).abs() <= bound))
    }
}

/// For each complex point of an algebra, the values of some elements times 2^bits.
pub fn scaled_values(elements: &[Element], bits: u32) -> Result<Vec<Vec<Gaussian>>> {
    let (scale, mut rows) = (Rational::from(1) << bits, Vec::new());
    for (i, field) in elements[0].algebra().fields().iter().enumerate() {
        let parts = elements
            .iter()
            .map(|a| a.parts()[i].scale(&scale).to_power_basis());
        let parts = parts.collect::<Result<Vec<_>>>()?;
        let parts: Vec<_> = parts.iter().map(|f| f.coefficients()).collect();
        rows.extend(complex_values(field.polynomial()?.coefficients(), &parts)?);
    }
    Ok(rows)
}

/// Complex points. The real ones among them come by field, and then by the value of its generator.
pub struct ComplexPoints {
    bits: u32,
    /// The number of each field and its generator, and their values at each point.
    functions: [Element; 2],
    keys: Vec<Vec<Ball>>,
}

impl ComplexPoints {
    fn all(algebra: &EtaleAlgebra, bits: u32) -> Result<Self> {
        let functions = algebra.separating_functions()?;
        let mut rows = scaled_values(&functions, bits)?;
        rows.sort();
        let balls = |row: &Vec<_>| row.iter().map(|z| Ball::new(z, bits)).collect();
        Ok(Self {
            bits,
            functions,
            keys: rows.iter().map(balls).collect(),
        })
    }

    /// Those over a real place, for the map from K to an algebra. A digit is a byte.
    pub fn over(index: usize, structure: &AlgebraMap, digits: i64) -> Result<Self> {
        let bits = 8 * digits as u32;
        let (base, mut all) = (
            Self::all(structure.source(), bits)?,
            Self::all(structure.target(), bits)?,
        );
        let place = base
            .real()?
            .get(index)
            .copied()
            .ok_or_else(|| Error::internal("a real place is missing"))?;
        let below = all.table(&base.functions.each_ref().map(|a| structure.apply(a)))?;
        for (key, values) in std::mem::take(&mut all.keys).into_iter().zip(below) {
            all.keys
                .extend((locate(&base.keys, &values)? == place).then_some(key));
        }
        Ok(all)
    }

    /// The real ones.
    pub fn real(&self) -> Result<Vec<usize>> {
        let pairs = self.conjugation()?.into_iter().enumerate();
        Ok(pairs.filter(|(g, h)| g == h).map(|(g, _)| g).collect())
    }

    /// The complex conjugate of each point.
    pub fn conjugation(&self) -> Result<Vec<usize>> {
        let conjugate = |key: &Vec<_>| Vec::from_iter(key.iter().map(Ball::conjugate));
        self.keys
            .iter()
            .map(|key| locate(&self.keys, &conjugate(key)))
            .collect()
    }
}

impl GeometricPoints for ComplexPoints {
    type Value = Ball;

    fn table(&self, functions: &[Element]) -> Result<Vec<Vec<Ball>>> {
        let rows = scaled_values(&[&self.functions, functions].concat(), self.bits)?;
        let balls = |row: &Vec<_>| row.iter().map(|z| Ball::new(z, self.bits)).collect();
        let rows: Vec<Vec<_>> = rows.iter().map(balls).collect();
        let row = |key: &Vec<_>| Ok(rows[locate(&rows, key)?][key.len()..].to_vec());
        self.keys.iter().map(row).collect()
    }
}
