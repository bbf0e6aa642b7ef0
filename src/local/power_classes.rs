//! The group (L (x) K_v)* modulo n-th powers, for the algebra L of G* less its origin.

use rug::Integer;

use super::Completion;
use super::logarithm::{Approximation, LocalLogarithm, Modulo};
use crate::abelian::Sparse;
use crate::error::Result;
use crate::field::{AlgebraMap, Factored};

/// An element of a group that is embedded in a power of Z/n.
pub type Class = Vec<u64>;

/// Embeds a sum of cyclic groups whose orders divide n.
pub fn embed(x: &Sparse, orders: &[Integer], n: u32) -> Class {
    let mut class = vec![0; orders.len()];
    for (i, c) in x.iter() {
        let order = orders[i].to_u32_wrapping();
        class[i] = u64::from(c.mod_u(order) * (n / order));
    }
    class
}

pub struct PowerClasses {
    logarithm: LocalLogarithm,
    orders: Vec<Integer>,
    n: u32,
}

impl PowerClasses {
    /// The origin is the first field. For an even n, if v is real.
    pub fn new(v: &Completion, structure: &AlgebraMap, n: u32) -> Result<Self> {
        Self::from_field(1, v, structure, n)
    }

    /// On the fields of any algebra over K, from one of them on.
    pub fn from_field(
        first: usize,
        v: &Completion,
        structure: &AlgebraMap,
        n: u32,
    ) -> Result<Self> {
        let logarithm = LocalLogarithm::from_field(first, v, structure, n, Modulo::Powers)?;
        Ok(Self {
            orders: logarithm.orders_modulo(n),
            logarithm,
            n,
        })
    }

    /// The length of a class.
    pub fn width(&self) -> usize {
        self.orders.len()
    }

    /// The classes of functions on G*.
    pub fn of_functions(&self, functions: &[Factored]) -> Result<Vec<Class>> {
        let logs = self.logarithm.of_functions(functions)?;
        Ok(logs
            .iter()
            .map(|x| embed(x, &self.orders, self.n))
            .collect())
    }

    /// As `LocalLogarithm::of_approximations`.
    pub fn of_approximations(
        &self,
        values: impl Iterator<Item = Approximation>,
        k: i64,
    ) -> Result<Option<Class>> {
        let log = self.logarithm.of_approximations(values, k)?;
        Ok(log.map(|x| embed(&x, &self.orders, self.n)))
    }
}
