//! A bilinear morphism from a product of two group schemes to a third.

use std::cell::OnceCell;

use indexmap::IndexMap;

use super::points::SplitPoints;
use super::split_prime::{SplitPrime, unfit};
use crate::arith::modular::{self, Logarithms};
use crate::error::Result;
use crate::field::{AlgebraMap, Element, Residue};
use crate::lazy::cached;
use crate::scheme::{FibreProduct, GroupHomomorphism, GroupScheme, Tensor, known_homomorphism};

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

/// The Cartier pairing of each point of a group scheme with each of its dual, as a power of the n-th
/// root of unity of the prime.
pub(super) fn pairing_table(
    group: &GroupScheme,
    points: [&SplitPoints; 2],
    n: u32,
) -> Result<Vec<Vec<usize>>> {
    let (l, terms) = (points[0].prime().prime(), group.universal_character()?);
    let logarithms = Logarithms::new(modular::root_of_unity(n, l)?, n, l);
    let entry = |g: &Residue, y: &Residue| {
        let add =
            |sum, (u, v): &_| Some((sum + modular::mul(g.evaluate(u)?, y.evaluate(v)?, l)) % l);
        let log = terms
            .iter()
            .try_fold(0, add)
            .and_then(|value| logarithms.log(value));
        log.map(|k| k as usize).ok_or_else(unfit)
    };
    let row = |g| points[1].residues().iter().map(|y| entry(g, y)).collect();
    points[0].residues().iter().map(row).collect()
}

impl BilinearMorphism {
    /// G x G* -> mu_n, for the exponent n. The base is a domain.
    pub fn cartier_pairing(group: &GroupScheme) -> Result<Self> {
        let (n, dual) = (group.exponent()?, group.dual()?);
        let (mu, x) = GroupScheme::mu_with_coordinate(n, group.base())?;
        let algebras = [group, &dual, &mu].map(|g| g.scheme().structure());
        let prime = SplitPrime::find(&algebras[0].source().fields()[0], &algebras, n as u32)?;
        let [left, right, roots] = algebras.map(|algebra| SplitPoints::new(&prime, algebra));
        let (left, right, roots) = (left?, right?, roots?);
        let l = prime.prime();
        let logarithms = Logarithms::new(modular::root_of_unity(n as u32, l)?, n as u32, l);
        let mut order = Vec::from_iter(0..n);
        order.sort_by_key(|&i| {
            roots.residues()[i]
                .evaluate(&x)
                .and_then(|z| logarithms.log(z))
        });
        let table = pairing_table(group, [&left, &right], n as u32)?;
        Ok(Self::new(
            [
                (group, &left),
                (&dual, &right),
                (&mu, &roots.reordered(&order)),
            ],
            table,
        ))
    }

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

    /// For the morphisms to the tensor products of G with H and of H with G, the isomorphism between
    /// those that takes g h to h g. It is found on the points modulo a split prime.
    pub fn exchange(&self, other: &Self) -> Result<GroupHomomorphism> {
        let ([left, right, own], (product, map)) = (&self.points, other.morphism()?);
        let points = SplitPoints::new(own.prime(), other.target.scheme().structure())?;
        let position = |all: &SplitPoints, point: Option<Residue>| {
            let mut residues = all.residues().iter();
            residues
                .position(|own| Some(own) == point.as_ref())
                .ok_or_else(unfit)
        };
        let mut products = IndexMap::new();
        for (g, row) in left.residues().iter().zip(&self.table) {
            for (h, &t) in right.residues().iter().zip(row) {
                let image = product.residue(h, g).and_then(|pair| map.reduce(&pair));
                products.insert(t, position(&points, image)?);
            }
        }
        let add = |group: &GroupScheme, all: &SplitPoints, s: usize, t: usize| {
            let pair = group
                .square()?
                .residue(&all.residues()[s], &all.residues()[t]);
            let law = group.multiplication()?;
            position(all, pair.and_then(|pair| law.reduce(&pair)))
        };
        // The products generate, so their sums reach every point.
        let (mut images, mut done) = (products.clone(), 0);
        while images.len() < self.target.order() {
            let (&s, &image) = images.get_index(done).ok_or_else(unfit)?;
            for (&t, &other_image) in &products {
                let sum = add(&other.target, &points, image, other_image)?;
                images.insert(add(&self.target, own, s, t)?, sum);
            }
            done += 1;
        }
        images.sort_keys();
        let map = known_homomorphism(points.algebra(), own.algebra(), |a| {
            let function = points.function(a)?;
            own.element(|precision| {
                let values = function.values(precision)?;
                Ok(images.values().map(|&t| values[t].clone()).collect())
            })
        })?;
        Ok(GroupHomomorphism::new(&self.target, &other.target, map))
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
