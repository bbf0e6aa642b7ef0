//! Sparse integer vectors.

use std::ops::{Add, Neg, Range, Sub};

use rug::Integer;
use rug::ops::RemRounding;

/// A vector with finitely many non-zero entries, held as (index, entry) pairs in order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Sparse(Vec<(usize, Integer)>);

/// The representative of `a` in (-d/2, d/2], or `a` itself for d = 0.
pub(super) fn balanced(a: &Integer, d: &Integer) -> Integer {
    if d.is_zero() {
        return a.clone();
    }
    let residue = Integer::from(a.rem_euc(d));
    let complement = Integer::from(d - &residue);
    if residue > complement {
        -complement
    } else {
        residue
    }
}

impl Sparse {
    pub fn zero() -> Self {
        Self::default()
    }

    pub fn unit(i: usize) -> Self {
        Self(vec![(i, Integer::from(1))])
    }

    pub fn from_dense(entries: &[Integer]) -> Self {
        let pairs = entries.iter().enumerate().filter(|(_, a)| !a.is_zero());
        Self(pairs.map(|(i, a)| (i, a.clone())).collect())
    }

    /// The first `len` entries.
    pub fn to_dense(&self, len: usize) -> Vec<Integer> {
        let mut entries = vec![Integer::new(); len];
        for (i, a) in self.iter().take_while(|(i, _)| *i < len) {
            entries[i].clone_from(a);
        }
        entries
    }

    /// The non-zero entries, by increasing index.
    pub fn iter(&self) -> impl Iterator<Item = (usize, &Integer)> {
        self.0.iter().map(|(i, a)| (*i, a))
    }

    pub fn get(&self, i: usize) -> Integer {
        match self.0.binary_search_by_key(&i, |pair| pair.0) {
            Ok(position) => self.0[position].1.clone(),
            Err(_) => Integer::new(),
        }
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// One more than the last index with a non-zero entry.
    pub fn end(&self) -> usize {
        self.0.last().map_or(0, |(i, _)| i + 1)
    }

    fn map(&self, f: impl Fn(usize, &Integer) -> Integer) -> Self {
        let pairs = self.iter().map(|(i, a)| (i, f(i, a)));
        Self(pairs.filter(|(_, a)| !a.is_zero()).collect())
    }

    pub fn scale(&self, factor: &Integer) -> Self {
        self.map(|_, a| Integer::from(a * factor))
    }

    pub fn shift(&self, by: usize) -> Self {
        Self(self.iter().map(|(i, a)| (i + by, a.clone())).collect())
    }

    /// The entries in the range, indexed from 0.
    pub fn slice(&self, range: Range<usize>) -> Self {
        let first = self.0.partition_point(|(i, _)| *i < range.start);
        let pairs = self.0[first..].iter().take_while(|(i, _)| *i < range.end);
        Self(pairs.map(|(i, a)| (i - range.start, a.clone())).collect())
    }

    /// Reduces each entry into 0..d, for its order d.
    pub fn reduce(&self, orders: &[Integer]) -> Self {
        self.map(|i, a| match &orders[i] {
            d if d.is_zero() => a.clone(),
            d => a.rem_euc(d).into(),
        })
    }

    /// Reduces each entry to its least absolute residue.
    pub fn balance(&self, orders: &[Integer]) -> Self {
        self.map(|i, a| balanced(a, &orders[i]))
    }

    /// The sum of `entry_i * rows[i]`.
    pub fn apply(&self, rows: &[Sparse]) -> Self {
        let terms: usize = self.iter().map(|(i, _)| rows[i].0.len()).sum();
        let width = self.iter().map(|(i, _)| rows[i].end()).max().unwrap_or(0);
        let products = self
            .iter()
            .flat_map(|(i, a)| rows[i].iter().map(move |(j, b)| (j, a * b)));
        if terms < width {
            return products.map(|(j, ab)| (j, Integer::from(ab))).collect();
        }
        let mut sums = vec![Integer::new(); width];
        products.for_each(|(j, ab)| sums[j] += ab);
        let pairs = sums.into_iter().enumerate();
        Self(pairs.filter(|(_, a)| !a.is_zero()).collect())
    }

    /// The order of this element of the sum of the Z/d, or 0 if it is infinite.
    pub fn order(&self, orders: &[Integer]) -> Integer {
        let mut order = Integer::from(1);
        let mut part = Integer::new();
        for (i, a) in self.iter() {
            if order.is_divisible(&orders[i]) {
                continue;
            }
            part.clone_from(a);
            part.gcd_mut(&orders[i]);
            part.div_exact_from(&orders[i]);
            order.lcm_mut(&part);
        }
        order
    }
}

/// Takes the pairs in any order, and sums those with one index.
impl FromIterator<(usize, Integer)> for Sparse {
    fn from_iter<I: IntoIterator<Item = (usize, Integer)>>(pairs: I) -> Self {
        let mut pairs: Vec<_> = pairs.into_iter().collect();
        pairs.sort_by_key(|pair| pair.0);
        pairs.dedup_by(|next, kept| {
            let repeated = next.0 == kept.0;
            if repeated {
                kept.1 += &next.1;
            }
            repeated
        });
        pairs.retain(|(_, a)| !a.is_zero());
        Self(pairs)
    }
}

impl Add for &Sparse {
    type Output = Sparse;
    fn add(self, other: &Sparse) -> Sparse {
        self.0.iter().chain(&other.0).cloned().collect()
    }
}

impl Sub for &Sparse {
    type Output = Sparse;
    fn sub(self, other: &Sparse) -> Sparse {
        self.0.iter().cloned().chain((-other).0).collect()
    }
}

impl Neg for &Sparse {
    type Output = Sparse;
    fn neg(self) -> Sparse {
        self.map(|_, a| Integer::from(-a))
    }
}
