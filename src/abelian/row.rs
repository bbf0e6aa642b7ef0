//! The rows that elimination works on. Their entries are machine words while they fit, because
//! allocating an integer for each would take most of the time.

use std::cmp::Ordering;

use rug::Integer;

use super::sparse::{Sparse, balanced};

/// An integer, which is `Small` whenever it fits.
#[derive(Clone, Debug)]
pub enum Entry {
    Small(i64),
    Large(Box<Integer>),
}

impl From<&Integer> for Entry {
    fn from(a: &Integer) -> Self {
        a.to_i64()
            .map_or_else(|| Entry::Large(Box::new(a.clone())), Entry::Small)
    }
}

impl Entry {
    pub const ZERO: Entry = Entry::Small(0);

    pub fn integer(&self) -> Integer {
        match self {
            Entry::Small(a) => Integer::from(*a),
            Entry::Large(a) => (**a).clone(),
        }
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Entry::Small(0))
    }

    pub fn is_one(&self) -> bool {
        matches!(self, Entry::Small(1))
    }

    /// The non-negative greatest common divisor.
    pub fn gcd(&self, other: &Entry) -> Entry {
        match self {
            Entry::Small(1 | -1) => Entry::Small(1),
            _ => Entry::from(&self.integer().gcd(&other.integer())),
        }
    }

    /// The q with `self + q * divisor = 0`, if there is one, for a positive divisor.
    pub fn cancelling(&self, divisor: &Entry) -> Option<Entry> {
        if let (Entry::Small(a), Entry::Small(d)) = (self, divisor)
            && let Some(a) = a.checked_neg()
        {
            return (a % d == 0).then_some(Entry::Small(a / d));
        }
        let (quotient, remainder) = self.integer().div_rem(divisor.integer());
        remainder.is_zero().then(|| Entry::from(&-quotient))
    }

    /// The least absolute residue of `self + q * b`.
    #[inline]
    pub fn add_product(&self, q: &Entry, b: &Entry, modulus: &Entry) -> Entry {
        use Entry::Small;
        if let (&Small(a), &Small(q), &Small(b), &Small(d)) = (self, q, b, modulus)
            && let Some(sum) = q.checked_mul(b).and_then(|qb| qb.checked_add(a))
        {
            if d == 0 {
                return Small(sum);
            }
            let residue = sum.rem_euclid(d);
            return Small(residue - if residue > d / 2 { d } else { 0 });
        }
        self.add_large_product(q, b, modulus)
    }

    #[cold]
    fn add_large_product(&self, q: &Entry, b: &Entry, modulus: &Entry) -> Entry {
        let sum = self.integer() + q.integer() * b.integer();
        Entry::from(&balanced(&sum, &modulus.integer()))
    }
}

/// A sparse vector of least absolute residues, for moduli that the caller keeps.
#[derive(Clone, Debug, Default)]
pub struct Row(pub Vec<(usize, Entry)>);

impl Row {
    pub fn new(vector: &Sparse, moduli: &[Entry]) -> Self {
        let reduce = |i: usize, a| Entry::ZERO.add_product(&Entry::Small(1), &a, &moduli[i]);
        let pairs = vector.iter().map(|(i, a)| (i, reduce(i, Entry::from(a))));
        Row(pairs.filter(|(_, a)| !a.is_zero()).collect())
    }

    pub fn to_sparse(&self) -> Sparse {
        self.0.iter().map(|(i, a)| (*i, a.integer())).collect()
    }

    pub fn get(&self, column: usize) -> Option<&Entry> {
        let position = self.0.binary_search_by_key(&column, |pair| pair.0).ok()?;
        Some(&self.0[position].1)
    }

    /// The columns before `width` that have an entry.
    pub fn columns(&self, width: usize) -> impl Iterator<Item = usize> {
        let columns = self.0.iter().map(|pair| pair.0);
        columns.take_while(move |&column| column < width)
    }

    pub fn scale(&self, q: &Integer, moduli: &[Entry]) -> Row {
        Row::default().add_multiple(&Entry::from(q), self, moduli, |_, _| ())
    }

    /// `self + q * other`. Reports each column that gains (true) or loses (false) its entry.
    pub fn add_multiple(
        self,
        q: &Entry,
        other: &Row,
        moduli: &[Entry],
        mut report: impl FnMut(usize, bool),
    ) -> Row {
        let mut sum = Vec::with_capacity(self.0.len() + other.0.len());
        let mut own = self.0.into_iter().peekable();
        for (column, b) in &other.0 {
            let mut a = Entry::ZERO;
            while let Some((next, _)) = own.peek() {
                match next.cmp(column) {
                    Ordering::Less => sum.extend(own.next()),
                    Ordering::Equal => a = own.next().map_or(a, |pair| pair.1),
                    Ordering::Greater => break,
                }
            }
            let entry = a.add_product(q, b, &moduli[*column]);
            if entry.is_zero() != a.is_zero() {
                report(*column, a.is_zero());
            }
            if !entry.is_zero() {
                sum.push((*column, entry));
            }
        }
        sum.extend(own);
        Row(sum)
    }
}
