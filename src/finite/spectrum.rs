//! The points of a finite commutative algebra over a finite field, by Berlekamp's method.

use rug::Integer;

use super::{Algebra, FieldMap, Matrix, Scalar, Subspace, Vector};
use crate::arith::Random;
use crate::error::{Error, Result};
use crate::lazy::cached;

/// A maximal ideal, with the map onto its residue field k[z]/(polynomial).
pub struct ClosedPoint {
    pub idempotent: Vector,
    pub polynomial: Vector,
    /// The basis of the algebra, in the powers of z.
    pub residues: Matrix,
}

impl ClosedPoint {
    pub fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }

    /// The values of the basis at each of its points in an extension of the field.
    pub fn points(&self, map: &FieldMap) -> Result<Vec<Vector>> {
        let large = &map.target;
        if !map.degree().is_multiple_of(self.degree()) {
            return Ok(Vec::new());
        }
        let residues = Vec::from_iter(self.residues.iter().map(|row| map.vector(row)));
        let point = |root: &Scalar| {
            crate::control::check()?;
            let powers = large.powers(root, self.degree());
            Ok(residues.iter().map(|row| large.dot(row, &powers)).collect())
        };
        let roots = large.roots(&map.vector(&self.polynomial))?;
        roots.iter().map(point).collect()
    }
}

impl Algebra {
    /// The matrix of a power of the field's size, which is a linear map.
    fn power_map(&self, exponent: &Integer) -> Result<Matrix> {
        let images = self.coordinates()?.iter().map(|x| self.pow(x, exponent));
        self.known_morphism(self, &images.collect::<Result<Vec<_>>>()?)
    }

    /// An endomorphism that kills just the nilpotents. Its image is the largest étale subalgebra.
    pub fn separable_map(&self) -> Result<Matrix> {
        let mut exponent = self.field().size();
        while exponent < self.dimension() {
            exponent *= self.field().size();
        }
        self.power_map(&exponent)
    }

    /// The minimal polynomial of z in the factor with unit element e, and the span of its powers.
    fn minimal_polynomial(&self, e: &[Scalar], z: &[Scalar]) -> Result<(Vector, Subspace, Matrix)> {
        let (k, mut power) = (self.field(), e.to_vec());
        let (mut span, mut powers) = (Subspace::new(k), Vec::new());
        loop {
            if let Some(coefficients) = span.express_or_insert(&power)? {
                let mut f = k.scale(&k.integer(-1), &coefficients);
                f.push(Scalar::ONE);
                return Ok((f, span, powers));
            }
            let next = self.mul(&power, z);
            powers.push(std::mem::replace(&mut power, next));
        }
    }

    /// The functions with x^q = x are constant on each local factor, and their values part those.
    fn idempotents(&self) -> Result<Vec<Vector>> {
        let k = self.field();
        let moved = self.power_map(&k.size())?.into_iter().zip(self.basis());
        let moved = Vec::from_iter(moved.map(|(image, b)| k.less(&image, &Scalar::ONE, &b)));
        let (fixed, mut idempotents) = (k.kernel(&moved)?, vec![self.one().clone()]);
        for z in &fixed {
            if idempotents.len() == fixed.len() {
                break;
            }
            for e in std::mem::take(&mut idempotents) {
                let (f, _, powers) = self.minimal_polynomial(&e, z)?;
                for root in k.roots(&f)? {
                    let others = k.deflate(&f, &root);
                    let lagrange = k.scale(&k.inverse(&k.evaluate(&others, &root)), &others);
                    idempotents.push(k.apply(&lagrange, &powers));
                }
            }
        }
        Ok(idempotents)
    }

    pub fn closed_points(&self) -> Result<&[ClosedPoint]> {
        let points = || {
            let (k, separable) = (self.field(), self.separable_map()?);
            let point = |idempotent: Vector| {
                let images = k.compose(&separable, &self.operator(&idempotent))?;
                let (field, mut random) = (Subspace::of(k, &images)?.basis(), Random::new(1));
                let mut combination = || {
                    let weights = Vec::from_iter(field.iter().map(|_| k.random(&mut random)));
                    Some(k.apply(&weights, &field))
                };
                let natural = self.coordinates()?.iter().map(|x| k.apply(x, &images));
                for z in natural.chain(std::iter::from_fn(&mut combination)) {
                    let (polynomial, powers, _) = self.minimal_polynomial(&idempotent, &z)?;
                    if powers.dimension() == field.len() {
                        let residues = images.iter().map(|v| powers.coefficients(v));
                        return Ok(ClosedPoint {
                            idempotent,
                            polynomial,
                            residues: residues.collect::<Result<_>>()?,
                        });
                    }
                }
                Err(Error::internal("a finite field has no generator"))
            };
            self.idempotents()?.into_iter().map(point).collect()
        };
        cached(&self.0.points, points).map(Vec::as_slice)
    }

    /// The homomorphisms to an extension of the field, by their values on the basis.
    pub fn points(&self, map: &FieldMap) -> Result<Vec<Vector>> {
        let points = self.closed_points()?.iter().map(|point| point.points(map));
        Ok(points.collect::<Result<Vec<_>>>()?.concat())
    }

    /// The least extension that holds all the points.
    pub fn splitting_field(&self) -> Result<FieldMap> {
        let degrees = self.closed_points()?.iter().map(ClosedPoint::degree);
        FieldMap::extension(self.field(), degrees)
    }
}
