//! Tensor products, homomorphisms, powers and twists of abstract representations.
//!
//! The product of cyclic groups is cyclic, of the greatest common divisor of their orders. So a tensor
//! product or a power has a basis of monomials, and Hom(A, B) is the dual of A (x) B*.

use std::collections::BTreeMap;

use indexmap::IndexSet;

use super::representation::{Representation, Rows};
use crate::arith::modular::{self, gcd};
use crate::control;
use crate::error::{Error, Result};
use crate::limits;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Functor {
    Tensor,
    Hom,
    Symmetric(usize),
    Exterior(usize),
    Adjoint,
    Twist(i64),
}

/// A product of elements of the bases of the operands, which are numbered end to end. It is sorted.
type Monomial = Vec<usize>;
type Polynomial = BTreeMap<Monomial, u32>;

/// The products of one element from each of a list of operands, in which they may repeat.
pub struct Products {
    operands: Vec<Representation>,
    factors: Vec<usize>,
    is_alternating: bool,
    /// The orders of the elements of all bases.
    orders: Vec<u32>,
    basis: IndexSet<Monomial>,
}

fn too_large() -> Error {
    Error::limit(format!(
        "the Galois module is too large: the limit on its rank, and on a power, is {}",
        limits::MODULE_RANK
    ))
}

impl Products {
    fn new(operands: &[Representation], factors: Vec<usize>, is_alternating: bool) -> Result<Self> {
        let mut products = Self {
            orders: operands.iter().flat_map(|a| a.orders.clone()).collect(),
            operands: operands.to_vec(),
            factors,
            is_alternating,
            basis: IndexSet::from([Vec::new()]),
        };
        for &factor in &products.factors {
            let mut longer = IndexSet::new();
            for monomial in &products.basis {
                control::check()?;
                let ones = vec![1; operands[factor].rank()];
                let product = products.times(&[(monomial.clone(), 1)].into(), factor, &ones);
                longer.extend(product.into_keys());
            }
            if longer.len() > limits::MODULE_RANK {
                return Err(too_large());
            }
            products.basis = longer;
        }
        Ok(products)
    }

    fn start(&self, factor: usize) -> usize {
        let earlier = self.operands[..factor].iter();
        earlier.map(Representation::rank).sum()
    }

    fn order(&self, monomial: &Monomial) -> u32 {
        let orders = monomial.iter().map(|&i| u64::from(self.orders[i]));
        orders.fold(0, gcd) as u32
    }

    /// The product with the element of an operand that has these coordinates.
    fn times(&self, f: &Polynomial, factor: usize, coordinates: &[u32]) -> Polynomial {
        let mut product = Polynomial::new();
        for (monomial, a) in f {
            for (i, b) in (self.start(factor)..).zip(coordinates) {
                if *b == 0 || self.is_alternating && monomial.contains(&i) {
                    continue;
                }
                let (mut longer, place) = (monomial.clone(), monomial.partition_point(|&j| j <= i));
                longer.insert(place, i);
                let is_odd = self.is_alternating && (monomial.len() - place) % 2 == 1;
                let d = self.order(&longer);
                let sum = product.entry(longer).or_default();
                *sum = (*sum + if is_odd { d - a * b % d } else { a * b }) % d;
            }
        }
        product.retain(|_, c| *c != 0);
        product
    }

    fn coordinates(&self, f: &Polynomial) -> Vec<u32> {
        let coefficient = |monomial| f.get(monomial).copied().unwrap_or(0);
        self.basis.iter().map(coefficient).collect()
    }

    fn one() -> Polynomial {
        [(Vec::new(), 1)].into()
    }

    fn representation(&self) -> Result<Representation> {
        let row = |s: usize, monomial: &Monomial| {
            control::check()?;
            let step = |f, (&i, &factor): (&usize, &usize)| {
                let image = &self.operands[factor].matrices[s][i - self.start(factor)];
                self.times(&f, factor, image)
            };
            let letters = monomial.iter().zip(&self.factors);
            Ok(self.coordinates(&letters.fold(Self::one(), step)))
        };
        let matrix = |s| self.basis.iter().map(|monomial| row(s, monomial)).collect();
        let matrices = (0..self.operands[0].matrices.len()).map(matrix);
        Ok(Representation {
            orders: self.basis.iter().map(|m| self.order(m)).collect(),
            matrices: matrices.collect::<Result<_>>()?,
        })
    }

    /// For each factor in turn: its operand, and the table of the products with its elements of the
    /// products of the earlier factors. The first has one row, and the last leads into `whole`.
    pub fn tables(&self, whole: &Representation) -> Result<Vec<(usize, Vec<Vec<usize>>)>> {
        let (mut reached, mut tables) = (IndexSet::from([Self::one()]), Vec::new());
        for (j, &factor) in self.factors.iter().enumerate() {
            let (operand, mut longer) = (&self.operands[factor], IndexSet::new());
            let mut table = Vec::new();
            for f in &reached {
                control::check()?;
                let entry = |g| {
                    let product = self.times(f, factor, &operand.coordinates(g));
                    match j + 1 == self.factors.len() {
                        true => whole.number(self.coordinates(&product)),
                        false => longer.insert_full(product).0,
                    }
                };
                table.push((0..operand.size()).map(entry).collect());
                if longer.len() > limits::MODULE_ORDER {
                    return Err(too_large());
                }
            }
            reached = longer;
            tables.push((factor, table));
        }
        Ok(tables)
    }
}

/// The coordinates of the endomorphism of trace 0 that begins with the given ones.
fn with_last_entry(free: &Representation, mut entries: Vec<u32>) -> Vec<u32> {
    let (n, diagonal) = (free.exponent(), entries.iter().step_by(free.rank() + 1));
    entries.push((n - diagonal.sum::<u32>() % n) % n);
    entries
}

/// The j-th power of a unit modulo n.
pub fn unit_power(k: u32, j: i64, n: u32) -> u32 {
    let units = (1..=n).filter(|&a| gcd(a.into(), n.into()) == 1).count();
    modular::pow(k.into(), j.rem_euclid(units as i64) as u64, n.into()) as u32 % n
}

impl Functor {
    /// For a quotient of a tensor product.
    pub fn products(self, operands: &[Representation]) -> Result<Option<Products>> {
        let (factors, is_alternating) = match self {
            Self::Symmetric(k) | Self::Exterior(k) if k > limits::MODULE_RANK => {
                return Err(too_large());
            }
            Self::Tensor => (vec![0, 1], false),
            Self::Symmetric(k) => (vec![0; k], false),
            Self::Exterior(k) => (vec![0; k], true),
            _ => return Ok(None),
        };
        Products::new(operands, factors, is_alternating).map(Some)
    }

    /// `cyclotomic` says how each automorphism acts on the roots of unity. Only a twist reads it.
    pub fn apply(self, operands: &[Representation], cyclotomic: &[u32]) -> Result<Representation> {
        if let Some(products) = self.products(operands)? {
            return products.representation();
        }
        let first = &operands[0];
        if let Self::Twist(j) = self {
            let power = |&k: &u32| unit_power(k, j, first.exponent());
            return Ok(first.twisted(&Vec::from_iter(cyclotomic.iter().map(power))));
        }
        let pair = [first.clone(), operands[operands.len() - 1].dual()?];
        let mut all = Self::Tensor.apply(&pair, &[])?.dual()?;
        if self == Self::Hom || all.rank() == 0 {
            return Ok(all);
        }
        all.orders.pop();
        let rank = all.rank();
        let basis = Representation::trivial(&all.invariants(), 1).matrices;
        let restrict = |matrix: &Rows| {
            let row = |unit: &Vec<u32>| {
                all.combination(&with_last_entry(first, unit.clone()), matrix)[..rank].to_vec()
            };
            basis[0].iter().map(row).collect()
        };
        all.matrices = all.matrices.iter().map(restrict).collect();
        Ok(all)
    }

    /// For a group of homomorphisms: the value of each at each element of the first operand.
    pub fn values(self, operands: &[Representation], whole: &Representation) -> Vec<Vec<usize>> {
        let (source, target) = (&operands[0], &operands[operands.len() - 1]);
        let row = |f| {
            let mut entries = match self {
                Self::Adjoint => with_last_entry(source, whole.coordinates(f)),
                _ => whole.coordinates(f),
            }
            .into_iter();
            let mut entry = |a: u32, b: u32| match gcd(a.into(), b.into()) as u32 {
                1 => 0,
                d => entries.next().unwrap_or(0) * (b / d),
            };
            let image = |&a: &u32| target.orders.iter().map(|&b| entry(a, b)).collect();
            let matrix = Rows::from_iter(source.orders.iter().map(image));
            let value = |g| target.number(target.combination(&source.coordinates(g), &matrix));
            (0..source.size()).map(value).collect()
        };
        (0..whole.size()).map(row).collect()
    }
}
