//! The least field over which a finite scheme splits, with its points and its automorphisms.

use indexmap::IndexSet;

use super::action::GaloisAction;
use super::representation::{Numbering, integers};
use super::splitting::{foresee_splitting_degree, require_splitting_degree};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Embedding, EtaleAlgebra, Point};
use crate::scheme::descent::composita;
use crate::scheme::{FiniteGroup, GroupScheme};

pub struct NormalClosure {
    /// The embedding of one field of the base.
    pub base: Point,
    pub points: IndexSet<Point>,
}

/// The points of an algebra with values in a field, if it splits there, and else a larger field.
fn split(
    field: &Point,
    algebra: &AlgebraMap,
) -> Result<std::result::Result<Vec<Point>, Embedding>> {
    let composita = composita(field, algebra)?;
    let largest = composita.iter().max_by_key(|(own, _)| own.degree());
    if let Some((larger, _)) = largest.filter(|(own, _)| own.degree() > 1) {
        return Ok(Err(larger.clone()));
    }
    let point = |(own, other): &(Embedding, Point)| {
        Ok(Point {
            component: other.component,
            embedding: other.embedding.then(&own.inverse()?)?,
        })
    };
    composita.iter().map(point).collect::<Result<_>>().map(Ok)
}

impl NormalClosure {
    /// Of the part of an algebra that lies over field i of its base.
    pub fn new(structure: &AlgebraMap, i: usize) -> Result<Self> {
        let _stage = control::stage("a splitting field");
        foresee_splitting_degree(structure, i)?;
        let mut base = AlgebraMap::identity(structure.source()).points()[i].clone();
        loop {
            match split(&base, structure)? {
                Ok(points) => {
                    let points = points.into_iter().collect();
                    return Ok(Self { base, points });
                }
                Err(larger) => base.embedding = base.embedding.then(&larger)?,
            }
            require_splitting_degree(base.embedding.target().degree())?;
        }
    }

    /// The field, as an algebra over the base.
    fn structure(&self, scalars: &EtaleAlgebra) -> AlgebraMap {
        let field = EtaleAlgebra::new(vec![self.base.embedding.target().clone()]);
        AlgebraMap::new(scalars, &field, vec![self.base.clone()])
    }

    /// Each automorphism over the base, with the numbers of the points that it makes of ours.
    pub fn automorphisms(&self, scalars: &EtaleAlgebra) -> Result<Vec<(Embedding, Vec<usize>)>> {
        let not_normal = || Error::internal("a splitting field is not normal");
        let automorphisms = split(&self.base, &self.structure(scalars))?;
        let with_permutation = |Point { embedding, .. }| {
            let conjugate = |point: &Point| {
                let conjugate = Point {
                    component: point.component,
                    embedding: point.embedding.then(&embedding)?,
                };
                self.points.get_index_of(&conjugate).ok_or_else(not_normal)
            };
            let permutation = self.points.iter().map(conjugate).collect::<Result<_>>()?;
            Ok((embedding, permutation))
        };
        let automorphisms = automorphisms.map_err(|_| not_normal())?;
        automorphisms.into_iter().map(with_permutation).collect()
    }
}

/// Those permutations, by their places in a list, that the earlier ones do not generate.
fn generators(permutations: &[&Vec<usize>]) -> Result<Vec<usize>> {
    let (mut chosen, mut order) = (Vec::new(), 1);
    for i in 0..permutations.len() {
        let longer = [chosen.as_slice(), &[i]].concat();
        let listed: Vec<_> = longer.iter().map(|&j| permutations[j].clone()).collect();
        let larger = FiniteGroup::from_permutations(&listed)?.order();
        if larger > order {
            (chosen, order) = (longer, larger);
        }
        if order == permutations.len() {
            break;
        }
    }
    Ok(chosen)
}

impl GroupScheme {
    /// The action of the Galois group of the splitting field, in some basis of the points.
    pub(crate) fn galois_action(&self) -> Result<GaloisAction> {
        self.require_commutative("the matrices of the Galois action")?;
        let scalars = self.base().algebra();
        if scalars.fields().len() != 1 {
            return Err(Error::undefined(
                "a splitting field needs a base that is a domain",
            ));
        }
        let closure = NormalClosure::new(self.scheme().structure(), 0)?;
        let row = |g| {
            control::check()?;
            let product = |h| {
                let number = closure.points.get_index_of(&self.multiply_points(g, h)?);
                number.ok_or_else(|| Error::internal("a product of points is no point"))
            };
            closure.points.iter().map(product).collect()
        };
        let table = closure.points.iter().map(row).collect::<Result<_>>()?;
        let module = Numbering::of_table(&FiniteGroup::from_table(table)?)?;

        let (structure, all) = (closure.structure(scalars), closure.automorphisms(scalars)?);
        let field = structure.target();
        let generator = |i: usize| {
            let (embedding, permutation) = all[i].clone();
            let point = Point {
                component: 0,
                embedding,
            };
            Ok((
                AlgebraMap::new(field, field, vec![point]),
                integers(&module.matrix(&permutation)),
            ))
        };
        let chosen = generators(&Vec::from_iter(all.iter().map(|(_, moved)| moved)))?;
        let generators = chosen.into_iter().map(generator).collect::<Result<_>>()?;
        let orders = Vec::from_iter(module.group.orders.iter().map(|&d| d as usize));
        let root = field.element(vec![field.fields()[0].generator()?]);
        GaloisAction::new(&structure, &root, &orders, generators)
    }
}
