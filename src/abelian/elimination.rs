//! Sparse Gaussian elimination in a sum of cyclic groups.
//!
//! Every step is unimodular on the rows together with the vectors d * e_j, for each column j of
//! order d. The emptiest column goes first, on its shortest row, which limits the fill-in.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::mem;

use rug::Integer;

use super::blocks::blocks;
use super::echelon::{Echelon, Pivot};
use super::row::{Entry, Row};
use super::sparse::Sparse;
use crate::control;
use crate::error::{Error, Result};
use crate::pari::lattice;

/// Which entries may be pivots.
#[derive(Clone, Copy, PartialEq)]
enum Rule {
    /// 1 or -1, in a column of infinite order.
    FreeUnit,
    /// A divisor of its whole column, of infinite order. The entries stay bounded by minors.
    FreeDivisor,
    /// A generator of its column's group.
    Unit,
    /// Anything: Euclid's algorithm finds the divisor. Only safe where the orders bound the growth.
    Any,
}

/// For each column, the rows that have an entry there.
struct Index {
    /// May repeat a row, or list one that has lost its entry.
    holders: Vec<Vec<usize>>,
    counts: Vec<usize>,
}

impl Index {
    fn record(&mut self, row: usize, column: usize, gained: bool) {
        match self.counts.get_mut(column) {
            Some(count) if gained => {
                *count += 1;
                self.holders[column].push(row);
            }
            Some(count) => *count -= 1,
            None => {}
        }
    }
}

pub struct Elimination {
    /// The columns from here on are only carried along, to record the row operations.
    width: usize,
    moduli: Vec<Entry>,
    rows: Vec<Row>,
    index: Index,
    pivots: Vec<Pivot>,
}

impl Elimination {
    pub fn new(orders: &[Integer], rows: &[Sparse]) -> Self {
        Self::recording(orders, rows, &[])
    }

    /// Appends to row i the unit vector e_i of the group with the orders `source`.
    pub fn recording(orders: &[Integer], rows: &[Sparse], source: &[Integer]) -> Self {
        let width = orders.len();
        let mut elimination = Self {
            width,
            moduli: orders.iter().chain(source).map(Entry::from).collect(),
            rows: vec![Row::default(); rows.len()],
            index: Index {
                holders: vec![Vec::new(); width],
                counts: vec![0; width],
            },
            pivots: Vec::new(),
        };
        for (i, vector) in rows.iter().enumerate() {
            let mut row = Row::new(vector, &elimination.moduli);
            if source.get(i).is_some_and(|d| *d != 1) {
                row.0.push((width + i, Entry::Small(1)));
            }
            elimination.put(i, row);
        }
        elimination
    }

    /// Clears the columns of infinite order.
    pub fn clear_free_columns(mut self) -> Result<Self> {
        self.sweep(Rule::FreeUnit)?;
        self.sweep(Rule::FreeDivisor)?;
        self.clear_dense_rest()?;
        Ok(self)
    }

    /// Clears every column.
    pub fn clear_all_columns(self) -> Result<Self> {
        let mut elimination = self.clear_free_columns()?;
        elimination.sweep(Rule::Any)?;
        Ok(elimination)
    }

    /// Clears the columns that have a pivot 1.
    pub fn clear_unit_columns(mut self) -> Result<Self> {
        self.sweep(Rule::FreeUnit)?;
        self.sweep(Rule::Unit)?;
        Ok(self)
    }

    /// The pivots, and the other non-zero rows.
    pub fn finish(self) -> (Echelon, Vec<Sparse>) {
        let rest = self.rows.iter().filter(|row| !row.0.is_empty());
        let (moduli, pivots) = (self.moduli, self.pivots);
        (
            Echelon { moduli, pivots },
            rest.map(Row::to_sparse).collect(),
        )
    }

    fn take(&mut self, i: usize) -> Row {
        let row = mem::take(&mut self.rows[i]);
        for column in row.columns(self.width) {
            self.index.record(i, column, false);
        }
        row
    }

    fn put(&mut self, i: usize, row: Row) {
        for column in row.columns(self.width) {
            self.index.record(i, column, true);
        }
        self.rows[i] = row;
    }

    /// The rows with an entry in the column, and those entries.
    fn column(&mut self, column: usize) -> Vec<(usize, Entry)> {
        let holders = &mut self.index.holders[column];
        holders.sort_unstable();
        holders.dedup();
        let entry = |&i: &usize| Some((i, self.rows[i].get(column)?.clone()));
        holders.iter().filter_map(entry).collect()
    }

    fn is_open(&self, column: usize, rule: Rule) -> bool {
        self.index.counts[column] > 0
            && (matches!(rule, Rule::Unit | Rule::Any) || self.moduli[column].is_zero())
    }

    /// Takes pivots for as long as the rule allows one.
    fn sweep(&mut self, rule: Rule) -> Result<()> {
        let mut queue: BinaryHeap<_> = (0..self.width)
            .filter(|&column| self.is_open(column, rule))
            .map(|column| Reverse((self.index.counts[column], column)))
            .collect();
        // A column's key in the queue is at most its count; one that has grown goes back in.
        let mut keys = self.index.counts.clone();
        while let Some(Reverse((key, column))) = queue.pop() {
            if key != keys[column] {
                continue;
            }
            keys[column] = usize::MAX;
            let mut changed = Vec::new();
            if key < self.index.counts[column] {
                changed.push(column);
            } else if self.is_open(column, rule) {
                control::check()?;
                let entries = self.column(column);
                if let Some(chosen) = self.choose(column, &entries, rule) {
                    changed = self.eliminate(column, chosen, &entries);
                }
            }
            for column in changed {
                let count = self.index.counts[column];
                if count < keys[column] && self.is_open(column, rule) {
                    keys[column] = count;
                    queue.push(Reverse((count, column)));
                }
            }
        }
        Ok(())
    }

    /// The place among the column's entries of the best pivot that the rule allows.
    fn choose(&self, column: usize, entries: &[(usize, Entry)], rule: Rule) -> Option<usize> {
        let modulus = &self.moduli[column];
        let (place, divisor) = entries
            .iter()
            .map(|(_, a)| a.gcd(modulus))
            .enumerate()
            .min_by_key(|(place, divisor)| {
                let size = match divisor {
                    Entry::Small(size) => *size,
                    Entry::Large(_) => i64::MAX,
                };
                (size, self.rows[entries[*place].0].0.len())
            })?;
        let allowed = match rule {
            Rule::FreeUnit | Rule::Unit => divisor.is_one(),
            Rule::FreeDivisor => entries
                .iter()
                .all(|(_, a)| a.cancelling(&divisor).is_some()),
            Rule::Any => true,
        };
        allowed.then_some(place)
    }

    /// Clears a column, and returns the columns that may have changed.
    fn eliminate(
        &mut self,
        column: usize,
        chosen: usize,
        entries: &[(usize, Entry)],
    ) -> Vec<usize> {
        let (home, a) = &entries[chosen];
        let mut row = self.take(*home);
        let mut changed: Vec<usize> = row.columns(self.width).collect();

        // With g = u a + v d, the row and d e_j become u row + v d e_j and (d/g) row - (a/g) d e_j.
        let order = self.moduli[column].integer();
        let (g, u, _) = a.integer().extended_gcd(order.clone(), Integer::new());
        if !order.is_zero() {
            self.put(*home, row.scale(&order.div_exact(&g), &self.moduli));
        }
        if u != 1 {
            row = row.scale(&u, &self.moduli);
        }

        let mut entry = Entry::from(&g);
        for (i, b) in entries.iter().filter(|(i, _)| i != home) {
            if let Some(q) = b.cancelling(&entry) {
                let report = |column, gained| self.index.record(*i, column, gained);
                self.rows[*i] =
                    mem::take(&mut self.rows[*i]).add_multiple(&q, &row, &self.moduli, report);
                continue;
            }
            let other = self.take(*i);
            changed.extend(other.columns(self.width));
            let (a, b) = (entry.integer(), b.integer());
            let (g, s, t) = a.clone().extended_gcd(b.clone(), Integer::new());
            let combine = |s: &Integer, t: &Integer| {
                let first = row.scale(s, &self.moduli);
                first.add_multiple(&Entry::from(t), &other, &self.moduli, |_, _| ())
            };
            let cleared = combine(&-b.div_exact(&g), &a.div_exact(&g));
            (row, entry) = (combine(&s, &t), Entry::from(&g));
            self.put(*i, cleared);
        }
        self.pivots.push(Pivot { column, entry, row });
        changed
    }

    /// Clears the remaining columns of infinite order by Hermite forms, whose LLL steps keep the
    /// entries small where Euclid's algorithm would let them explode.
    fn clear_dense_rest(&mut self) -> Result<()> {
        let open: Vec<bool> = (0..self.width)
            .map(|column| self.is_open(column, Rule::FreeUnit))
            .collect();
        if !open.contains(&true) {
            return Ok(());
        }
        let homes: Vec<usize> = (0..self.rows.len())
            .filter(|&i| self.rows[i].columns(self.width).any(|column| open[column]))
            .collect();
        let rows: Vec<Sparse> = homes.iter().map(|&i| self.take(i).to_sparse()).collect();
        for block in blocks(&rows, |column| open.get(column) == Some(&true)) {
            let (mut columns, transform) = lattice::hermite_transform(&block.dense(&rows))?;
            for (coefficients, &i) in transform.into_iter().zip(&block.rows).rev() {
                control::check()?;
                let row = Row::new(&block.combine(coefficients, &rows), &self.moduli);
                let Some(column) = columns.pop().map(|j| block.columns[j]) else {
                    self.put(homes[i], row);
                    continue;
                };
                let entry = row.get(column).cloned();
                let entry = entry.ok_or_else(|| Error::internal("a Hermite form lacks a pivot"))?;
                self.pivots.push(Pivot { column, entry, row });
            }
        }
        Ok(())
    }
}
