//! Vectors over Z/p^k, in machine words where the modulus allows.

use rug::Integer;
use rug::ops::{Pow, RemRounding};

/// Below this bound, 2^16 products of residues fit a `u64`.
const WORD_BOUND: u32 = 1 << 24;

/// The ring Z/p^k.
#[derive(Clone)]
pub struct Modulus {
    pub p: Integer,
    pub precision: u32,
    pub value: Integer,
    word: Option<u64>,
}

/// A vector of least non-negative residues. Its modulus decides which of the two lists is in use.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Residues {
    words: Vec<u32>,
    wide: Vec<Integer>,
}

impl Residues {
    pub fn len(&self) -> usize {
        self.words.len() + self.wide.len()
    }

    pub fn get(&self, i: usize) -> Integer {
        match self.words.get(i) {
            Some(&word) => word.into(),
            None => self.wide[i].clone(),
        }
    }

    pub fn entries(&self) -> Vec<Integer> {
        (0..self.len()).map(|i| self.get(i)).collect()
    }

    /// Whether a divisor of the modulus divides entry i.
    pub fn is_divisible(&self, i: usize, divisor: &Integer) -> bool {
        match self.words.get(i) {
            Some(&word) => word % divisor.to_u32_wrapping() == 0,
            None => self.wide[i].is_divisible(divisor),
        }
    }

    pub fn slice(&self, range: std::ops::Range<usize>) -> Self {
        Self {
            words: self.words.get(range.clone()).unwrap_or_default().to_vec(),
            wide: self.wide.get(range).unwrap_or_default().to_vec(),
        }
    }

    pub fn append(&mut self, other: &Self) {
        self.words.extend_from_slice(&other.words);
        self.wide.extend_from_slice(&other.wide);
    }
}

impl Modulus {
    pub fn new(p: &Integer, precision: u32) -> Self {
        let value = p.clone().pow(precision);
        let word = value.to_u64().filter(|&q| q <= u64::from(WORD_BOUND));
        Self {
            p: p.clone(),
            precision,
            value,
            word,
        }
    }

    /// The greatest power of p that machine words can serve, but at least p^2.
    pub fn convenient(p: &Integer) -> Self {
        let fits = p.to_u32().map_or(0, |p| WORD_BOUND.ilog(p));
        Self::new(p, fits.max(2))
    }

    pub fn vector<'a>(&self, entries: impl IntoIterator<Item = &'a Integer>) -> Residues {
        let (entries, mut x) = (entries.into_iter(), Residues::default());
        match self.word {
            Some(q) => x.words = entries.map(|a| a.mod_u(q as u32)).collect(),
            None => x.wide = entries.map(|a| a.rem_euc(&self.value).into()).collect(),
        }
        x
    }

    pub fn zero(&self, length: usize) -> Residues {
        self.vector(std::iter::repeat_n(&Integer::ZERO, length))
    }

    /// Adds `factor * y` to x.
    pub fn add_multiple(&self, x: &mut Residues, y: &Residues, factor: &Integer) {
        if let Some(q) = self.word {
            // Shoup's method: the quotient is off by at most one, and the loop vectorises.
            let c = factor.mod_u(q as u32);
            let (scaled, q) = ((u64::from(c) << 32) / q, q as u32);
            for (a, &b) in x.words.iter_mut().zip(&y.words) {
                let quotient = ((u64::from(scaled as u32) * u64::from(b)) >> 32) as u32;
                let sum = *a + c.wrapping_mul(b).wrapping_sub(quotient.wrapping_mul(q));
                let sum = if sum >= q { sum - q } else { sum };
                *a = if sum >= q { sum - q } else { sum };
            }
        }
        for (a, b) in x.wide.iter_mut().zip(&y.wide) {
            *a += factor * b;
            a.modulo_mut(&self.value);
        }
    }

    pub fn scale(&self, x: &Residues, factor: &Integer) -> Residues {
        let mut multiple = self.zero(x.len());
        self.add_multiple(&mut multiple, x, factor);
        multiple
    }

    /// Extends `product` by one more factor of the product of x and y in a product of rings. That
    /// factor has the given rank, and `table` lists the products of its basis, pair by pair.
    pub fn multiply(
        &self,
        product: &mut Residues,
        [x, y]: [&Residues; 2],
        rank: usize,
        table: &[Residues],
    ) {
        let range = product.len()..product.len() + rank;
        let Some(q) = self.word else {
            let mut sum = self.zero(rank);
            for (a, rows) in x.wide[range.clone()].iter().zip(table.chunks(rank)) {
                for (b, row) in y.wide[range.clone()].iter().zip(rows) {
                    self.add_multiple(&mut sum, row, &(a * b).into());
                }
            }
            return product.append(&sum);
        };
        let mut sum = vec![0u64; rank];
        let terms = x.words[range.clone()].iter().zip(table.chunks(rank));
        for (&a, rows) in terms.filter(|(a, _)| **a != 0) {
            let terms = y.words[range.clone()].iter().zip(rows);
            for (&b, row) in terms.filter(|(b, _)| **b != 0) {
                let c = (u64::from(a) * u64::from(b) % q) as u32;
                for (s, &entry) in sum.iter_mut().zip(&row.words) {
                    *s += u64::from(c) * u64::from(entry);
                }
            }
            if rank > 1 << 8 {
                sum.iter_mut().for_each(|s| *s %= q);
            }
        }
        product.words.extend(sum.iter().map(|s| (s % q) as u32));
    }
}
