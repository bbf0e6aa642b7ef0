//! A subgroup that conditions cut down one by one, with a record of what each of them cut.

use rug::Integer;

use crate::abelian::{LinearMap, Provenance, Sparse, Step, Subquotient, describe};
use crate::arith::{CommonKernel, modular};
use crate::error::Result;

/// The most coordinates with which `explain` lists the classes that are left.
const LISTED: usize = 40;

/// A condition, the subgroup that it leaves, and any map from the whole group with that kernel.
struct Record {
    step: Step,
    left: CommonKernel,
    rows: Vec<Vec<u64>>,
}

/// A subgroup of a sum of cyclic groups that n kills.
pub struct Sieve {
    orders: Vec<Integer>,
    n: u32,
    left: CommonKernel,
    records: Vec<Record>,
}

fn sparse(vector: &[u64]) -> Sparse {
    vector
        .iter()
        .map(|&c| Integer::from(c))
        .enumerate()
        .collect()
}

fn subgroup(orders: &[Integer], kernel: &CommonKernel) -> Result<Subquotient> {
    let generators: Vec<Sparse> = kernel.generators().iter().map(|x| sparse(x)).collect();
    Subquotient::new(orders, &generators, &[])
}

impl Sieve {
    pub fn new(orders: &[Integer], n: u32) -> Self {
        let left = CommonKernel::everything(orders.len(), n.into());
        Self {
            orders: orders.to_vec(),
            n,
            left,
            records: Vec::new(),
        }
    }

    pub fn is_trivial(&self) -> bool {
        let mut entries = self
            .left
            .generators()
            .iter()
            .flat_map(|x| x.iter().zip(&self.orders));
        entries.all(|(c, order)| c.is_multiple_of(order.to_u64_wrapping()))
    }

    /// What is left, in Smith form.
    pub fn subgroup(&self) -> Result<Subquotient> {
        subgroup(&self.orders, &self.left)
    }

    /// For a prime n, an element that is left and whose last coordinate is 1.
    pub fn ending_in_one(&self) -> Option<Vec<u64>> {
        let (n, last) = (u64::from(self.n), self.orders.len() - 1);
        let x = self.left.generators().iter().find(|x| x[last] != 0)?;
        let factor = modular::inverse(x[last], n);
        Some(x.iter().map(|c| c * factor % n).collect())
    }

    /// That element, and generators of those that end in 0, all without their last coordinate.
    pub fn into_coset(mut self) -> Option<(Sparse, Vec<Sparse>)> {
        let (first, last) = (self.ending_in_one()?, self.orders.len() - 1);
        (self.left).cut(&Vec::from_iter((0..=last).map(|i| u64::from(i == last))));
        let others = self.left.generators().iter().map(|x| sparse(&x[..last]));
        Some((sparse(&first[..last]), others.collect()))
    }

    /// Passes to the kernel of a map to a power of Z/n, given on the generators of the whole group.
    pub fn cut(&mut self, step: Step, rows: Vec<Vec<u64>>) {
        for j in 0..rows.first().map_or(0, Vec::len) {
            self.left
                .cut(&rows.iter().map(|row| row[j]).collect::<Vec<_>>());
        }
        self.records.push(Record {
            step,
            left: self.left.clone(),
            rows,
        });
    }

    /// Passes to the span of some elements of what is left.
    pub fn keep(&mut self, step: Step, generators: &[Sparse]) {
        let dense = |x: &Sparse| {
            (0..self.orders.len())
                .map(|i| x.get(i).mod_u(self.n).into())
                .collect()
        };
        self.left = CommonKernel::spanned_by(generators.iter().map(dense).collect(), self.n.into());
        self.cut(step, Vec::new());
    }

    fn steps(&self) -> Result<Vec<Step>> {
        let (mut before, mut steps) = (Subquotient::quotient(&self.orders, &[])?, Vec::new());
        for Record { step, left, rows } in &self.records {
            let (after, mut step) = (subgroup(&self.orders, left)?, step.clone());
            let [from, to] = [&before, &after].map(|group| describe(group.invariants()));
            if from == to {
                steps.push(step.line(format!("it cuts nothing from {from}")));
                continue;
            }
            if let Some(first) = rows.first() {
                let target = vec![Integer::from(self.n); first.len()];
                let rows: Vec<Sparse> = rows.iter().map(|row| sparse(row)).collect();
                let rows = before
                    .generators()
                    .iter()
                    .map(|x| x.apply(&rows).reduce(&target))
                    .collect();
                step = step.matrix(LinearMap {
                    source: before.invariants().to_vec(),
                    target,
                    rows,
                });
            }
            step = step.line(format!("it cuts {from} down to {to}"));
            let (kept, width) = (after.generators(), self.orders.len());
            if (1..=LISTED).contains(&(kept.len() * width)) {
                let list = |x: &Sparse| format!("{:?}", x.reduce(&self.orders).to_dense(width));
                let kept: Vec<_> = kept.iter().map(list).collect();
                step = step.line(format!(
                    "it keeps the span of {}, on the first generators",
                    kept.join(", ")
                ));
            }
            steps.push(step);
            before = after;
        }
        Ok(steps)
    }

    /// Adds a step for each condition to an account.
    pub fn explain(self, earlier: Provenance) -> Provenance {
        earlier.explained(move || self.steps())
    }
}
