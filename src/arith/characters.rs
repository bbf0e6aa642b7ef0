//! Subgroups of (Z/n)^k that characters cut out one by one, for a small n.

use super::modular::gcd;

/// Generators of the common kernel in (Z/n)^k of the characters seen so far.
#[derive(Clone)]
pub struct CommonKernel {
    n: u64,
    generators: Vec<Vec<u64>>,
}

impl CommonKernel {
    pub fn everything(k: usize, n: u64) -> Self {
        let unit = |i| (0..k).map(|j| u64::from(i == j)).collect();
        Self::spanned_by((0..k).map(unit).collect(), n)
    }

    /// Starts from a subgroup. The entries of its generators lie below n.
    pub fn spanned_by(generators: Vec<Vec<u64>>, n: u64) -> Self {
        Self { n, generators }
    }

    pub fn generators(&self) -> &[Vec<u64>] {
        &self.generators
    }

    /// The values of a character on the generators.
    pub fn values(&self, character: &[u64]) -> Vec<u64> {
        let value = |v: &Vec<u64>| {
            v.iter()
                .zip(character)
                .fold(0, |sum, (a, b)| (sum + a * b) % self.n)
        };
        self.generators.iter().map(value).collect()
    }

    /// Passes to the kernel of one more character, and gives its index.
    pub fn cut(&mut self, character: &[u64]) -> u64 {
        let (n, values) = (self.n, self.values(character));
        // Euclid's algorithm leaves one generator, the pivot, with a value other than 0.
        let (mut pivot, mut pivot_value) = (vec![0; character.len()], 0);
        for (v, mut value) in self.generators.iter_mut().zip(values) {
            while value != 0 {
                let q = pivot_value / value;
                pivot
                    .iter_mut()
                    .zip(&*v)
                    .for_each(|(a, b)| *a = (*a + (n - q) * b) % n);
                (pivot_value, value) = (value, pivot_value % value);
                std::mem::swap(&mut pivot, v);
            }
        }
        let order = n / gcd(n, pivot_value);
        self.generators
            .push(pivot.iter().map(|a| a * order % n).collect());
        self.generators.retain(|v| v.iter().any(|&a| a != 0));
        order
    }
}
