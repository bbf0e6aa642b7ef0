//! Finite algebras over a finite field, by structure constants. They need not be commutative.

use std::cell::OnceCell;
use std::rc::Rc;

use rug::Integer;

use super::spectrum::ClosedPoint;
use super::{Field, FieldMap, Matrix, Monomials, Scalar, Subspace, Vector, unit, zero};
use crate::control;
use crate::error::Result;

/// The entries of a vector that are not zero, with their places.
pub type Support = Vec<(usize, Scalar)>;

pub fn support(v: &[Scalar]) -> Support {
    let entries = v.iter().enumerate().filter(|(_, c)| !c.is_zero());
    entries.map(|(i, c)| (i, c.clone())).collect()
}

impl Field {
    /// Adds c v to a sum.
    #[inline(always)]
    pub fn add_support(&self, sum: &mut [Scalar], c: &Scalar, v: &[(usize, Scalar)]) {
        let mut i = 0;
        while i < v.len() {
            self.add_product(&mut sum[v[i].0], c, &v[i].1);
            i += 1;
        }
    }
}

pub(super) struct Data {
    field: Field,
    /// The products of the basis in pairs.
    table: Rc<Vec<Vec<Support>>>,
    one: Vector,
    /// Functions to prefer as coordinates.
    pub hints: Vec<Vector>,
    pub coordinates: OnceCell<Vec<Vector>>,
    pub monomials: OnceCell<Monomials>,
    pub points: OnceCell<Vec<ClosedPoint>>,
}

#[derive(Clone)]
pub struct Algebra(pub(super) Rc<Data>);

impl Algebra {
    /// The caller knows that the table is associative, with this unit element.
    pub fn new(field: &Field, table: impl Into<Rc<Vec<Vec<Support>>>>, one: Vector) -> Self {
        Self::with_hints(field, table.into(), one, Vec::new())
    }

    fn with_hints(
        field: &Field,
        table: Rc<Vec<Vec<Support>>>,
        one: Vector,
        hints: Vec<Vector>,
    ) -> Self {
        Self(Rc::new(Data {
            field: field.clone(),
            table,
            one,
            hints,
            coordinates: OnceCell::new(),
            monomials: OnceCell::new(),
            points: OnceCell::new(),
        }))
    }

    /// The same algebra, whose coordinates are taken among these functions as far as they go.
    pub fn preferring(&self, hints: Vec<Vector>) -> Self {
        Self::with_hints(
            self.field(),
            self.0.table.clone(),
            self.one().clone(),
            hints,
        )
    }

    /// The same algebra with these coordinates, which are known to generate it.
    pub fn in_coordinates(&self, coordinates: Vec<Vector>) -> Self {
        let algebra = self.preferring(coordinates.clone());
        algebra.0.coordinates.get_or_init(|| coordinates);
        algebra
    }

    /// The field, as an algebra over itself.
    pub fn scalars(k: &Field) -> Self {
        Self::new(k, vec![vec![vec![(0, Scalar::ONE)]]], unit(1, 0))
    }

    /// k[x]/(f), for a monic f of positive degree, on the powers of x.
    pub fn monogenic(k: &Field, f: &[Scalar]) -> Self {
        let n = f.len() - 1;
        let times_x = |v: &Vector| {
            let shifted = [&zero(1), &v[..n - 1]].concat();
            Some(k.less(&shifted, &v[n - 1], &f[..n]))
        };
        let powers = Vec::from_iter(std::iter::successors(Some(unit(n, 0)), times_x).take(2 * n));
        let supports = Vec::from_iter(powers.iter().map(|v| support(v)));
        let table = Vec::from_iter((0..n).map(|i| supports[i..i + n].to_vec()));
        Self::new(k, table, unit(n, 0)).preferring(vec![powers[1].clone()])
    }

    pub fn field(&self) -> &Field {
        &self.0.field
    }

    pub fn dimension(&self) -> usize {
        self.0.one.len()
    }

    pub fn one(&self) -> &Vector {
        &self.0.one
    }

    pub fn table(&self) -> &[Vec<Support>] {
        &self.0.table
    }

    pub fn basis(&self) -> Matrix {
        let n = self.dimension();
        (0..n).map(|i| unit(n, i)).collect()
    }

    /// Whether the two have the same structure constants.
    pub fn is_same(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0.table, &other.0.table)
            || self.field() == other.field() && self.table() == other.table()
    }

    pub fn is_commutative(&self) -> bool {
        let table = self.table();
        (0..table.len()).all(|i| (0..i).all(|j| table[i][j] == table[j][i]))
    }

    /// Adds u v to a sum.
    pub fn add_product(&self, sum: &mut [Scalar], u: &[(usize, Scalar)], v: &[(usize, Scalar)]) {
        let k = self.field();
        for (i, a) in u {
            let row = &self.table()[*i];
            for (j, b) in v {
                if !row[*j].is_empty() {
                    k.add_support(sum, &k.mul(a, b), &row[*j]);
                }
            }
        }
    }

    pub fn mul(&self, u: &[Scalar], v: &[Scalar]) -> Vector {
        let mut product = zero(self.dimension());
        self.add_product(&mut product, &support(u), &support(v));
        product
    }

    /// For an exponent that is not negative.
    pub fn pow(&self, v: &[Scalar], exponent: &Integer) -> Result<Vector> {
        let mut power = self.one().clone();
        for bit in (0..exponent.significant_bits()).rev() {
            control::check()?;
            power = self.mul(&power, &power);
            if exponent.get_bit(bit) {
                power = self.mul(&power, v);
            }
        }
        Ok(power)
    }

    /// The matrix of u -> u v.
    pub fn operator(&self, v: &[Scalar]) -> Matrix {
        let (k, v) = (self.field(), support(v));
        let row = |products: &Vec<Support>| {
            let mut row = zero(self.dimension());
            for (j, c) in &v {
                k.add_support(&mut row, c, &products[*j]);
            }
            row
        };
        self.table().iter().map(row).collect()
    }

    /// The subalgebra that some elements generate, and those of them that were needed.
    pub fn generated(&self, elements: &[Vector]) -> Result<(Subspace, Vec<Vector>)> {
        let (k, one) = (self.field(), [self.one().clone()]);
        let (mut span, mut needed, mut operators) =
            (Subspace::of(k, &one)?, Vec::new(), Vec::new());
        for v in elements {
            if !span.contains(v) {
                needed.push(v.clone());
                operators.push(self.operator(v));
                span = Subspace::stable(k, &one, &operators)?;
            }
        }
        Ok((span, needed))
    }

    /// The left ideal that some elements generate, and those of them that were needed.
    pub fn ideal(&self, elements: &[Vector]) -> Result<(Subspace, Vec<Vector>)> {
        let (mut span, mut needed) = (Subspace::new(self.field()), Vec::new());
        for v in elements {
            if !span.contains(v) {
                needed.push(v.clone());
                for multiple in self.operator(v) {
                    span.insert(&multiple)?;
                }
            }
        }
        Ok((span, needed))
    }

    /// A subalgebra or a quotient. `section` lifts its basis here, and `retraction` goes back.
    pub fn induced(&self, section: &[Vector], retraction: &[Vector]) -> Result<Self> {
        let k = self.field();
        let mut table = vec![Vec::new(); section.len()];
        for v in section {
            let products = k.compose(&k.compose(section, &self.operator(v))?, retraction)?;
            for (row, product) in table.iter_mut().zip(products) {
                row.push(support(&product));
            }
        }
        Ok(Self::new(k, table, k.apply(self.one(), retraction)))
    }

    /// The index of the second factor runs faster.
    pub fn tensor(&self, other: &Self) -> Result<Self> {
        let (k, n) = (self.field(), other.dimension());
        let product = |u: &Support, v: &Support| -> Support {
            let pairs = u.iter().flat_map(|a| v.iter().map(move |b| (a, b)));
            Vec::from_iter(pairs.map(|((i, a), (j, b))| (i * n + j, k.mul(a, b))))
        };
        let mut table = Vec::new();
        for left in self.table() {
            for right in other.table() {
                control::check()?;
                let pairs = left.iter().flat_map(|u| right.iter().map(move |v| (u, v)));
                table.push(Vec::from_iter(pairs.map(|(u, v)| product(u, v))));
            }
        }
        Ok(Self::new(k, table, k.tensor(self.one(), other.one())))
    }

    /// The tensor product, with the coordinates of both factors.
    pub fn tensor_in_coordinates(&self, other: &Self) -> Result<Self> {
        let k = self.field();
        let first = self.coordinates()?.iter().map(|x| k.tensor(x, other.one()));
        let second = other.coordinates()?.iter().map(|y| k.tensor(self.one(), y));
        Ok((self.tensor(other)?).in_coordinates(first.chain(second).collect()))
    }

    /// The product of some rings, of which there is at least one.
    pub fn product(factors: &[Self]) -> Self {
        let n = factors.iter().map(Self::dimension).sum();
        let (mut table, mut one) = (Vec::new(), Vec::new());
        for factor in factors {
            let start = one.len();
            for products in factor.table() {
                let mut row = vec![Support::new(); n];
                for (entry, product) in row[start..].iter_mut().zip(products) {
                    entry.extend(product.iter().map(|(i, c)| (start + i, c.clone())));
                }
                table.push(row);
            }
            one.extend_from_slice(factor.one());
        }
        Self::new(factors[0].field(), table, one)
    }

    /// The extension of scalars, on the same basis.
    pub fn base_change(&self, map: &FieldMap) -> Self {
        let product = |v: &Support| Vec::from_iter(v.iter().map(|(i, c)| (*i, map.apply(c))));
        let row = |row: &Vec<Support>| Vec::from_iter(row.iter().map(product));
        let table = Vec::from_iter(self.table().iter().map(row));
        let changed = Self::new(&map.target, table, map.vector(self.one()));
        let images = |all: &[Vector]| all.iter().map(|v| map.vector(v)).collect();
        match self.0.coordinates.get() {
            Some(known) if *known == self.0.hints => changed.in_coordinates(images(known)),
            _ => changed.preferring(images(&self.0.hints)),
        }
    }
}
