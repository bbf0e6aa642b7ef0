//! Tensor products of étale algebras.

use std::rc::Rc;

use super::{AlgebraMap, EtaleAlgebra, Point, Residue};
use crate::control;
use crate::error::{Error, Result};
use crate::field::number::Compositum;

/// The product of two algebras over a third. Its fields are ordered by their left component, and
/// then by their right one.
#[derive(Clone)]
pub struct TensorProduct(Rc<Data>);

struct Data {
    /// The maps from the base to the two factors.
    structure: [AlgebraMap; 2],
    left: AlgebraMap,
    right: AlgebraMap,
    /// For each left component, by increasing right component.
    blocks: Vec<Vec<Block>>,
}

/// The fields above one pair of components.
struct Block {
    right: usize,
    start: usize,
    compositum: Rc<Compositum>,
}

impl TensorProduct {
    /// The product of the targets of two maps, over their common source.
    pub fn new(left: &AlgebraMap, right: &AlgebraMap) -> Result<Self> {
        if left.source() != right.source() {
            return Err(Error::undefined("the two algebras have different bases"));
        }
        let (mut lefts, mut rights, mut blocks) = (Vec::new(), Vec::new(), Vec::new());
        for (i, point) in left.points().iter().enumerate() {
            let mut row = Vec::new();
            for &j in right.fibre(point.component) {
                control::check()?;
                let compositum = Compositum::new(&point.embedding, &right.points()[j].embedding)?;
                let start = lefts.len();
                for (first, second) in compositum.inclusions() {
                    lefts.push(Point {
                        component: i,
                        embedding: first.clone(),
                    });
                    rights.push(Point {
                        component: j,
                        embedding: second.clone(),
                    });
                }
                row.push(Block {
                    right: j,
                    start,
                    compositum,
                });
            }
            blocks.push(row);
        }
        let fields = lefts.iter().map(|point| point.embedding.target().clone());
        let algebra = EtaleAlgebra::new(fields.collect());
        Ok(Self(Rc::new(Data {
            structure: [left.clone(), right.clone()],
            left: AlgebraMap::new(left.target(), &algebra, lefts),
            right: AlgebraMap::new(right.target(), &algebra, rights),
            blocks,
        })))
    }

    pub fn algebra(&self) -> &EtaleAlgebra {
        self.0.left.target()
    }

    /// The inclusion of the left factor.
    pub fn left(&self) -> &AlgebraMap {
        &self.0.left
    }

    /// The inclusion of the right factor.
    pub fn right(&self) -> &AlgebraMap {
        &self.0.right
    }

    fn block(&self, left: usize, right: usize) -> Option<&Block> {
        let row = &self.0.blocks[left];
        Some(&row[row.binary_search_by_key(&right, |block| block.right).ok()?])
    }

    /// The first field above two components, and the compositum that lists those fields.
    pub fn compositum(&self, left: usize, right: usize) -> Option<(usize, &Compositum)> {
        self.block(left, right)
            .map(|block| (block.start, &*block.compositum))
    }

    /// The point that restricts to two given ones, which have one value field and agree on the base.
    pub fn point(&self, left: &Point, right: &Point) -> Result<Point> {
        let [first, second] = &self.0.structure;
        let agree = first.restrict(left)? == second.restrict(right)?;
        let Some(block) = self
            .block(left.component, right.component)
            .filter(|_| agree)
        else {
            return Err(Error::undefined("the two points differ on the base"));
        };
        let (index, embedding) = block.compositum.point(&left.embedding, &right.embedding)?;
        Ok(Point {
            component: block.start + index,
            embedding,
        })
    }

    /// The map from the product that restricts to two given ones.
    pub fn pair(&self, left: &AlgebraMap, right: &AlgebraMap) -> Result<AlgebraMap> {
        if left.source() != self.left().source()
            || right.source() != self.right().source()
            || left.target() != right.target()
        {
            return Err(Error::internal("two maps do not fit a tensor product"));
        }
        let points = left
            .points()
            .iter()
            .zip(right.points())
            .map(|(p, q)| self.point(p, q));
        Ok(AlgebraMap::new(
            self.algebra(),
            left.target(),
            points.collect::<Result<_>>()?,
        ))
    }

    /// `point` modulo a prime. `None` if it is bad for the product, or the two differ on the base.
    pub fn residue(&self, left: &Residue, right: &Residue) -> Option<Residue> {
        let [first, second] = &self.0.structure;
        if first.reduce(left)? != second.reduce(right)? {
            return None;
        }
        let block = self.block(left.component, right.component)?;
        let (index, point) = block.compositum.residue(&left.point, &right.point)?;
        Some(Residue {
            component: block.start + index,
            point,
        })
    }
}
