//! Vectors, matrices and subspaces over a finite field.

use super::{Field, Scalar};
use crate::control;
use crate::error::{Error, Result};
pub use crate::pari::finite_field::transpose;

pub type Vector = Vec<Scalar>;
pub type Matrix = Vec<Vector>;

pub fn zero(length: usize) -> Vector {
    vec![Scalar::ZERO; length]
}

pub fn unit(length: usize, i: usize) -> Vector {
    let mut v = zero(length);
    v[i] = Scalar::ONE;
    v
}

pub fn is_zero(v: &[Scalar]) -> bool {
    v.iter().all(Scalar::is_zero)
}

impl Field {
    /// Adds c v to a sum.
    pub fn add_multiple(&self, sum: &mut [Scalar], c: &Scalar, v: &[Scalar]) {
        if !c.is_zero() {
            let (mut i, n) = (0, sum.len().min(v.len()));
            while i < n {
                self.add_product(&mut sum[i], c, &v[i]);
                i += 1;
            }
        }
    }

    pub fn scale(&self, c: &Scalar, v: &[Scalar]) -> Vector {
        v.iter().map(|x| self.mul(c, x)).collect()
    }

    /// u - c v.
    pub fn less(&self, u: &[Scalar], c: &Scalar, v: &[Scalar]) -> Vector {
        let mut difference = u.to_vec();
        self.add_multiple(&mut difference, &self.neg(c), v);
        difference
    }

    pub fn dot(&self, u: &[Scalar], v: &[Scalar]) -> Scalar {
        let mut sum = Scalar::ZERO;
        for (x, y) in u.iter().zip(v) {
            self.add_product(&mut sum, x, y);
        }
        sum
    }

    /// The combination of the rows of a matrix, which has at least one.
    pub fn apply(&self, v: &[Scalar], matrix: &[Vector]) -> Vector {
        let mut sum = zero(matrix.first().map_or(0, Vec::len));
        for (c, row) in v.iter().zip(matrix) {
            self.add_multiple(&mut sum, c, row);
        }
        sum
    }

    pub fn compose(&self, first: &[Vector], second: &[Vector]) -> Result<Matrix> {
        let row = |v: &Vector| control::check().map(|()| self.apply(v, second));
        first.iter().map(row).collect()
    }

    /// The tensor product of two vectors. The index of the second runs faster.
    pub fn tensor(&self, u: &[Scalar], v: &[Scalar]) -> Vector {
        u.iter().flat_map(|c| self.scale(c, v)).collect()
    }

    /// A basis of the relations between some vectors.
    pub fn kernel(&self, rows: &[Vector]) -> Result<Matrix> {
        let (mut span, mut kept, mut relations) = (Subspace::new(self), Vec::new(), Vec::new());
        for (i, row) in rows.iter().enumerate() {
            let Some(combination) = span.express_or_insert(row)? else {
                kept.push(i);
                continue;
            };
            let mut relation = unit(rows.len(), i);
            for (&j, c) in kept.iter().zip(&combination) {
                relation[j] = self.neg(c);
            }
            relations.push(relation);
        }
        Ok(relations)
    }

    /// The inverse of a matrix that is known to have one.
    pub fn invert(&self, matrix: &[Vector]) -> Result<Matrix> {
        let (span, n) = (Subspace::of(self, matrix)?, matrix.len());
        (0..n).map(|i| span.coefficients(&unit(n, i))).collect()
    }

    /// A vector over the prime field, with f entries for each of ours.
    pub fn flatten(&self, prime: &Self, v: &[Scalar]) -> Vector {
        if self.degree() == 1 {
            return v.to_vec();
        }
        let digits = v.iter().flat_map(|c| self.digits(c));
        digits.map(|digit| prime.integer(digit)).collect()
    }

    /// The inverse of `flatten`.
    pub fn gather(&self, v: &[Scalar]) -> Vector {
        // The prime field has the same forms in every field that holds it.
        let basis = self.basis();
        let entries = v.chunks(self.degree());
        entries.map(|digits| self.dot(digits, &basis)).collect()
    }
}

#[derive(Clone)]
struct Row {
    pivot: usize,
    entries: Vector,
    /// The row as a combination of the vectors that were kept.
    record: Vector,
}

/// A subspace in reduced echelon form, which remembers the independent vectors that gave it.
#[derive(Clone)]
pub struct Subspace {
    field: Field,
    /// By increasing pivot.
    rows: Vec<Row>,
}

impl Subspace {
    pub fn new(field: &Field) -> Self {
        Self {
            field: field.clone(),
            rows: Vec::new(),
        }
    }

    pub fn of(field: &Field, vectors: &[Vector]) -> Result<Self> {
        let mut span = Self::new(field);
        for v in vectors {
            span.insert(v)?;
        }
        Ok(span)
    }

    pub fn dimension(&self) -> usize {
        self.rows.len()
    }

    /// The echelon basis, which depends on the subspace alone.
    pub fn basis(&self) -> Matrix {
        self.rows.iter().map(|row| row.entries.clone()).collect()
    }

    pub fn pivots(&self) -> Vec<usize> {
        self.rows.iter().map(|row| row.pivot).collect()
    }

    /// The normal form modulo the subspace, which is linear in v.
    pub fn reduce(&self, v: &[Scalar]) -> Vector {
        let mut rest = v.to_vec();
        for row in self.rows.iter().filter(|row| !v[row.pivot].is_zero()) {
            let c = self.field.neg(&v[row.pivot]);
            self.field.add_multiple(&mut rest, &c, &row.entries);
        }
        rest
    }

    fn record(&self, v: &[Scalar]) -> Vector {
        let mut record = zero(self.rows.len());
        for row in &self.rows {
            (self.field).add_multiple(&mut record, &v[row.pivot], &row.record);
        }
        record
    }

    pub fn contains(&self, v: &[Scalar]) -> bool {
        is_zero(&self.reduce(v))
    }

    pub fn includes(&self, other: &Self) -> bool {
        other.rows.iter().all(|row| self.contains(&row.entries))
    }

    /// The coefficients, on the vectors that were kept, of one that is known to lie in the span.
    pub fn coefficients(&self, v: &[Scalar]) -> Result<Vector> {
        control::check()?;
        match self.contains(v) {
            true => Ok(self.record(v)),
            false => Err(Error::internal("a vector lies outside a span")),
        }
    }

    /// The coefficients of a vector on those kept so far. If it has none, it is kept too.
    pub fn express_or_insert(&mut self, v: &[Scalar]) -> Result<Option<Vector>> {
        control::check()?;
        let (k, rest, mut record) = (self.field.clone(), self.reduce(v), self.record(v));
        let Some(pivot) = rest.iter().position(|c| !c.is_zero()) else {
            return Ok(Some(record));
        };
        let inverse = k.inverse(&rest[pivot]);
        record = k.scale(&k.neg(&inverse), &record);
        let entries = k.scale(&inverse, &rest);
        record.push(inverse);
        for row in (self.rows.iter_mut()).filter(|row| !row.entries[pivot].is_zero()) {
            let c = k.neg(&row.entries[pivot]);
            k.add_multiple(&mut row.entries, &c, &entries);
            row.record.resize(record.len(), Scalar::ZERO);
            k.add_multiple(&mut row.record, &c, &record);
        }
        let place = self.rows.partition_point(|row| row.pivot < pivot);
        let row = Row {
            pivot,
            entries,
            record,
        };
        self.rows.insert(place, row);
        Ok(None)
    }

    /// Whether the vector was new.
    pub fn insert(&mut self, v: &[Scalar]) -> Result<bool> {
        Ok(self.express_or_insert(v)?.is_none())
    }

    /// The least subspace that holds the vectors and that the matrices preserve.
    pub fn stable(field: &Field, vectors: &[Vector], operators: &[Matrix]) -> Result<Self> {
        let (mut span, mut waiting) = (Self::new(field), vectors.to_vec());
        while let Some(v) = waiting.pop() {
            if span.insert(&v)? {
                waiting.extend(operators.iter().map(|operator| field.apply(&v, operator)));
            }
        }
        Ok(span)
    }

    /// The annihilator in the dual of a space of this dimension.
    pub fn orthogonal(&self, dimension: usize) -> Result<Self> {
        let pivots = self.pivots();
        let vector = |j: usize| {
            let mut v = unit(dimension, j);
            for row in &self.rows {
                v[row.pivot] = self.field.neg(&row.entries[j]);
            }
            v
        };
        let free = (0..dimension).filter(|j| pivots.binary_search(j).is_err());
        Self::of(&self.field, &Vec::from_iter(free.map(vector)))
    }
}
