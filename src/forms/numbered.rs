//! The points of a group scheme at a split prime, as an abstract group.

use std::collections::HashMap;
use std::rc::Rc;

use crate::control;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, NumberField, Point, Residue};
use crate::scheme::galois::{SplitPoints, SplitPrime, unfit};
use crate::scheme::{FiniteGroup, GroupScheme};

#[derive(Clone)]
pub struct NumberedGroup {
    pub points: SplitPoints,
    pub table: Rc<FiniteGroup>,
}

/// The field of fractions of the base.
pub fn fractions(group: &GroupScheme) -> Result<&NumberField> {
    match group.base().algebra().fields() {
        [field] => Ok(field),
        _ => Err(Error::undefined(
            "this needs a base that is a domain; base_change gives each of its components",
        )),
    }
}

/// A prime that splits a group scheme and some other algebras over its base.
pub fn split_prime(group: &GroupScheme, others: &[&AlgebraMap]) -> Result<Rc<SplitPrime>> {
    let algebras = [&[group.scheme().structure()], others].concat();
    SplitPrime::find(fractions(group)?, &algebras, 2)
}

/// The numbers of some points.
pub fn numbers(
    points: &SplitPoints,
    residues: impl IntoIterator<Item = Option<Residue>>,
) -> Result<Vec<usize>> {
    let known: HashMap<&Residue, usize> = points.residues().iter().zip(0..).collect();
    let number = |residue: Option<Residue>| known.get(&residue?).copied();
    let numbers = residues.into_iter().map(number);
    numbers.collect::<Option<_>>().ok_or_else(unfit)
}

impl NumberedGroup {
    pub fn new(group: &GroupScheme, prime: &Rc<SplitPrime>) -> Result<Self> {
        let structure = group.scheme().structure();
        let points = SplitPoints::new(prime, structure)?;
        let (residues, mut table) = (points.residues(), Vec::new());
        // Where every point is rational, the table needs no G x G.
        if structure.points().len() == group.order() {
            let rational = |&Residue { component, .. }: &Residue| {
                let embedding = structure.points()[component].embedding.inverse()?;
                Ok(Point {
                    component,
                    embedding,
                })
            };
            let rational = residues.iter().map(rational).collect::<Result<Vec<_>>>()?;
            let number: HashMap<_, _> = residues.iter().map(|g| g.component).zip(0..).collect();
            for g in &rational {
                control::check()?;
                let product = |h| Ok(number[&group.multiply_points(g, h)?.component]);
                table.push(rational.iter().map(product).collect::<Result<_>>()?);
            }
        } else {
            let (square, law) = (group.square()?, group.multiplication()?);
            for g in residues {
                control::check()?;
                let product = |h| law.reduce(&square.residue(g, h)?);
                table.push(numbers(&points, residues.iter().map(product))?);
            }
        }
        let table = Rc::new(FiniteGroup::from_table(table)?);
        Ok(Self { points, table })
    }

    pub fn prime(&self) -> &Rc<SplitPrime> {
        self.points.prime()
    }

    pub fn elements(&self) -> std::ops::Range<usize> {
        0..self.table.order()
    }

    pub fn mul(&self, g: usize, h: usize) -> usize {
        self.table.mul(g, h)
    }

    /// g / h, with the inverse on the right.
    pub fn div(&self, g: usize, h: usize) -> usize {
        self.mul(g, self.table.inverse(h))
    }

    /// The image of each point under a morphism, which is given on functions.
    pub fn images(&self, map: &AlgebraMap, target: &Self) -> Result<Vec<usize>> {
        let images = self.points.residues().iter().map(|g| map.reduce(g));
        numbers(&target.points, images)
    }
}
