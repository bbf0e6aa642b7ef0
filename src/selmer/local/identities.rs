//! The identities of a symmetric cocycle, on local n-th roots of coboundaries.
//!
//! Each fails by a root of unity. Those that need no more fields than Y x Y has come first, and the
//! fields of Y^3 are built from the smallest, only until the caller has enough.

use super::complex::LocalComplex;
use crate::abelian::{GroupElement, LinearMap, Sparse};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Embedding, EtaleAlgebra, Factored, Point, TensorProduct};
use crate::local::{LocalLogarithm, Modulo};

/// The function tau at the first points, over tau at the others.
struct Identity(Vec<AlgebraMap>, Vec<AlgebraMap>);

impl Identity {
    /// tau(h, k) tau(g, hk) = tau(gh, k) tau(g, h).
    fn associative(complex: &LocalComplex, [g, h, k]: [&AlgebraMap; 3]) -> Result<Self> {
        let group = complex.nerve.group();
        let (gh, hk, square) = (
            group.multiply(g, h)?,
            group.multiply(h, k)?,
            group.square()?,
        );
        Ok(Self(
            vec![square.pair(h, k)?, square.pair(g, &hk)?],
            vec![square.pair(&gh, k)?, square.pair(g, h)?],
        ))
    }

    fn defect(&self, tau: &Factored) -> Result<Factored> {
        let one = Factored::one(self.0[0].target());
        let side = |points: &[AlgebraMap]| {
            let mut values = points.iter().map(|point| tau.map(point));
            values.try_fold(one.clone(), |product, value| product.mul(&value))
        };
        side(&self.0)?.div(&side(&self.1)?)
    }
}

/// The projection to some fields of an algebra.
fn projection(algebra: &EtaleAlgebra, fields: &[usize]) -> AlgebraMap {
    let part = EtaleAlgebra::new(
        fields
            .iter()
            .map(|&i| algebra.fields()[i].clone())
            .collect(),
    );
    let point = |&component: &usize| Point {
        component,
        embedding: Embedding::identity(&algebra.fields()[component]),
    };
    AlgebraMap::new(algebra, &part, fields.iter().map(point).collect())
}

/// The blocks of Y^3, each some fields of Y x Y of one degree times a field of Y, by their degrees.
fn blocks(square: &EtaleAlgebra, algebra: &EtaleAlgebra) -> Vec<(Vec<usize>, usize)> {
    let degree = |&i: &usize| square.fields()[i].degree();
    let mut fields: Vec<usize> = (0..square.fields().len()).collect();
    fields.sort_by_key(degree);
    let mut blocks = Vec::new();
    for run in fields.chunk_by(|i, j| degree(i) == degree(j)) {
        blocks.extend((0..algebra.fields().len()).map(|k| (run.to_vec(), k)));
    }
    blocks.sort_by_key(|(run, k)| degree(&run[0]) * algebra.fields()[*k].degree());
    blocks
}

/// Combinations of the roots that generate the cocycles among them. `is_complete` tells when some
/// combinations span no more classes than there are.
pub fn cocycles(
    complex: &LocalComplex,
    roots: &[Factored],
    is_complete: impl Fn(&[Sparse]) -> Result<bool>,
) -> Result<Vec<Sparse>> {
    let (dual, orders) = (complex.nerve.group(), vec![complex.n.into(); roots.len()]);
    let mut left: Vec<Sparse> = (0..roots.len()).map(Sparse::unit).collect();
    if is_complete(&left)? {
        return Ok(left);
    }
    let mut cut = |identity: Identity, logarithm: &LocalLogarithm| {
        let mut defects = vec![Factored::one(logarithm.algebra()); roots.len()];
        let mut wanted = vec![false; roots.len()];
        for (i, _) in left.iter().flat_map(Sparse::iter) {
            if !std::mem::replace(&mut wanted[i], true) {
                control::check()?;
                defects[i] = identity.defect(&roots[i])?;
            }
        }
        let (logs, target) = (logarithm.of_functions(&defects)?, logarithm.orders());
        let map = LinearMap {
            source: vec![complex.n.into(); left.len()],
            target: target.to_vec(),
            rows: left.iter().map(|x| x.apply(&logs).reduce(target)).collect(),
        };
        if map.rows.iter().all(Sparse::is_zero) {
            return Ok(None);
        }
        let kernel = map.kernel()?.into_iter();
        left = kernel.map(|x| x.apply(&left).balance(&orders)).collect();
        Ok::<_, Error>(is_complete(&left)?.then(|| left.clone()))
    };

    let square = dual.square()?;
    let (g, h) = (square.left(), square.right());
    let symmetric = Identity(
        vec![complex.nerve.exchange()?.clone()],
        vec![AlgebraMap::identity(square.algebra())],
    );
    if let Some(cocycles) = cut(symmetric, &complex.on_square)? {
        return Ok(cocycles);
    }
    for k in [h.clone(), dual.multiplication()?.clone()] {
        if let Some(cocycles) = cut(
            Identity::associative(complex, [g, h, &k])?,
            &complex.on_square,
        )? {
            return Ok(cocycles);
        }
    }
    for (fields, k) in blocks(square.algebra(), dual.algebra()) {
        let (pairs, last) = (
            projection(square.algebra(), &fields),
            projection(dual.algebra(), &[k]),
        );
        let structure = square.scheme().structure().then(&pairs)?;
        let block = TensorProduct::new(&structure, &dual.scheme().structure().then(&last)?)?;
        let (pairs, structure) = (pairs.then(block.left())?, structure.then(block.left())?);
        let points = [
            &g.then(&pairs)?,
            &h.then(&pairs)?,
            &last.then(block.right())?,
        ];
        let logarithm = LocalLogarithm::new(&complex.v, &structure, complex.n, Modulo::DeepUnits)?;
        if let Some(cocycles) = cut(Identity::associative(complex, points)?, &logarithm)? {
            return Ok(cocycles);
        }
    }
    Err(Error::internal(
        "a local group does not have the order of Tate's formula",
    ))
}
