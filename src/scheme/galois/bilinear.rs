//! A bilinear morphism from a product of two group schemes to a third.

use std::cell::OnceCell;

use super::points::SplitPoints;
use crate::error::Result;
use crate::field::{AlgebraMap, Element};
use crate::lazy::cached;
use crate::scheme::{FibreProduct, GroupScheme, Tensor, known_homomorphism};

pub struct BilinearMorphism {
    pub left: GroupScheme,
    pub right: GroupScheme,
    pub target: GroupScheme,
    points: [SplitPoints; 3],
    /// The value at each pair of points.
    table: Vec<Vec<usize>>,
    morphism: OnceCell<(FibreProduct, AlgebraMap)>,
}

/// The function on pairs of points that a table and a function on its entries make.
pub(super) fn pull_back(
    [left, right, target]: [&SplitPoints; 3],
    table: &[Vec<usize>],
    function: &Element,
) -> Result<Tensor> {
    let function = target.function(function)?;
    left.tensor(right, |precision| {
        let values = function.values(precision)?;
        let row = |row: &Vec<usize>| row.iter().map(|&m| values[m].clone()).collect();
        Ok(table.iter().map(row).collect())
    })
}

impl BilinearMorphism {
    pub(super) fn new(groups: [(&GroupScheme, &SplitPoints); 3], table: Vec<Vec<usize>>) -> Self {
        let [left, right, target] = groups.map(|(group, _)| group.clone());
        Self {
            left,
            right,
            target,
            points: groups.map(|(_, points)| points.clone()),
            table,
            morphism: OnceCell::new(),
        }
    }

    /// The pullback of a function on the target. It needs no fields of the product.
    pub fn pull_back(&self, function: &Element) -> Result<Tensor> {
        pull_back(self.points.each_ref(), &self.table, function)
    }

    /// The product, and the morphism from there.
    pub fn morphism(&self) -> Result<&(FibreProduct, AlgebraMap)> {
        cached(&self.morphism, || {
            let product = FibreProduct::new(self.left.scheme(), self.right.scheme())?;
            let map = known_homomorphism(self.target.algebra(), product.algebra(), |a| {
                product.evaluate(&self.pull_back(a)?)
            })?;
            Ok((product, map))
        })
    }
}
