//! A class of H^1(K, G), as a homomorphism from the relations between the points of X0 to the units
//! that commutes with the Galois group.

use std::rc::Rc;

use rug::Integer;

use super::complex::{Resolution, monomial};
use crate::abelian::{GroupElement, LinearMap, Sparse};
use crate::arith::modular;
use crate::error::{Error, Result};
use crate::field::{Factored, power_relations, roots_of_unity};
use crate::scheme::GroupScheme;
use crate::scheme::galois::unfit;

#[derive(Clone)]
pub struct SmallCocycle {
    pub resolution: Rc<Resolution>,
    /// The values a on n times the points of X0, and b on the relations in X1.
    pub functions: [Factored; 2],
}

impl GroupElement for SmallCocycle {
    fn mul(&self, other: &Self) -> Result<Self> {
        let [a, b] = [0, 1].map(|i| self.functions[i].mul(&other.functions[i]));
        Ok(self.resolution.cocycle(a?, b?))
    }

    /// The n-th power is the coboundary of a, and is left out.
    fn pow(&self, exponent: &Integer) -> Result<Self> {
        let exponent = Integer::from(exponent % self.resolution.n);
        let [a, b] = self.functions.each_ref().map(|f| f.pow(&exponent));
        Ok(self.resolution.cocycle(a?, b?))
    }
}

impl SmallCocycle {
    pub(super) fn residues(&self) -> Result<[Vec<u64>; 2]> {
        let [a, b] = [0, 1].map(|i| self.resolution.points[i].reduce(&self.functions[i]));
        Ok([a?, b?])
    }

    /// Whether it is a coboundary. This needs no class group.
    pub fn is_trivial(&self) -> Result<bool> {
        let relations = self
            .resolution
            .relations_between(std::slice::from_ref(self))?;
        let order = relations
            .iter()
            .fold(Integer::from(self.resolution.n), |d, x| d.gcd(&x.get(0)));
        Ok(order == 1)
    }
}

impl Resolution {
    pub(super) fn cocycle(self: &Rc<Self>, a: Factored, b: Factored) -> SmallCocycle {
        SmallCocycle {
            resolution: self.clone(),
            functions: [a, b],
        }
    }

    /// Generators of the exponents modulo n for which a product of cocycles is a coboundary.
    ///
    /// Its a must be an n-th power c^n. Then b over the image of c is a root of unity, which must be
    /// the image of one.
    pub(super) fn relations_between(&self, cocycles: &[SmallCocycle]) -> Result<Vec<Sparse>> {
        let (l, first) = (self.prime(), &self.points[0]);
        let functions = Vec::from_iter(cocycles.iter().map(|z| z.functions[0].clone()));
        let mut roots = power_relations(first.algebra(), &functions, self.n)?;
        let units = roots_of_unity(first.algebra(), self.n)?.generators()?;
        roots.extend(units.into_iter().map(|zeta| (Sparse::zero(), zeta)));
        let seconds = cocycles
            .iter()
            .map(|z| self.points[1].reduce(&z.functions[1]));
        let seconds = seconds.collect::<Result<Vec<_>>>()?;
        let defect = |(exponents, root): &(Sparse, Factored)| {
            let inverses = first.reduce(&root.inverse())?;
            self.logs(self.relations.rows.iter().enumerate().map(|(i, row)| {
                let values = Vec::from_iter(seconds.iter().map(|b| b[i]));
                modular::mul(
                    monomial(&values, exponents, l),
                    monomial(&inverses, row, l),
                    l,
                )
            }))
        };
        let defects = LinearMap {
            source: vec![self.n.into(); roots.len()],
            target: vec![self.n.into(); self.relations.rows.len()],
            rows: roots.iter().map(defect).collect::<Result<_>>()?,
        };
        let exponents = Vec::from_iter(roots.into_iter().map(|(exponents, _)| exponents));
        Ok(defects
            .kernel()?
            .iter()
            .map(|c| c.apply(&exponents))
            .collect())
    }

    /// The class of a symmetric cocycle tau on the square of Y, which comes with its function of descent.
    ///
    /// That function gives a, and so b up to roots of unity. Those are read modulo the prime.
    pub fn cocycle_of(
        self: &Rc<Self>,
        dual: &GroupScheme,
        tau: &Factored,
        x: &Factored,
    ) -> Result<SmallCocycle> {
        let a = x.map(&self.restriction()?).expand()?;
        let root = self.norm(&a)?.nth_root(self.n)?;
        let mut b = root.ok_or_else(|| Error::internal("a relation has no value on a torsor"))?;
        let (l, square, second) = (self.prime(), dual.square()?, &self.points[1]);
        let points = self.dual.points()?.residues();
        for (c, field) in second.algebra().fields().iter().enumerate() {
            let mut rows = second.residues().iter().zip(&self.relations.rows);
            let (residue, row) = rows
                .find(|(residue, _)| residue.component == c)
                .ok_or_else(unfit)?;
            let (mut sum, mut value) = (0, 1);
            for (x, count) in row.iter() {
                for _ in 0..count.to_u32_wrapping() {
                    let pair = square.residue(&points[sum], &points[self.elements[x]]);
                    let factor = pair
                        .and_then(|pair| tau.evaluate(&pair))
                        .ok_or_else(unfit)?;
                    (sum, value) = (
                        self.dual.group.add(sum, self.elements[x]),
                        modular::mul(value, factor, l),
                    );
                }
            }
            let (zeta, order) = field.roots_of_unity(self.n)?;
            let twist = |k: u32| {
                b.mul(&Factored::at(
                    second.algebra(),
                    c,
                    vec![(zeta.clone(), k.into())],
                ))
            };
            let twists = (0..order).map(twist).collect::<Result<Vec<_>>>()?;
            let fitting = twists
                .into_iter()
                .find(|b| b.evaluate(residue) == Some(value));
            b = fitting
                .ok_or_else(|| Error::internal("no root is the value of a torsor on a relation"))?;
        }
        Ok(self.cocycle(Factored::from_element(&a)?, b))
    }
}
