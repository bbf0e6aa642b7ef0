//! A group scheme from a cover of its generic fibre: its fields, and its law.
//!
//! Quotients, Galois modules and Weil restrictions all arise so.

use super::Law;
use crate::arith::{Lattice, LinearSolver, Matrix, Vector};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{
    AlgebraMap, Embedding, EtaleAlgebra, FieldElement, Integers, NumberField, Point, TensorProduct,
};

/// The embedding that, followed by `second`, is `whole`.
fn factor_through(whole: &Embedding, second: &Embedding) -> Result<Embedding> {
    let preimage = |z| {
        let preimage = second.preimage(z)?;
        preimage.ok_or_else(|| Error::internal("a map does not descend"))
    };
    let images = whole.images().iter().map(preimage).collect::<Result<_>>()?;
    Ok(Embedding::new(whole.source(), second.source(), images))
}

/// The fields of one field times an algebra, over their common base: the embedding of the field
/// in each, and the point of the algebra there.
pub(super) fn composita(field: &Point, algebra: &AlgebraMap) -> Result<Vec<(Embedding, Point)>> {
    let target = EtaleAlgebra::new(vec![field.embedding.target().clone()]);
    let structure = AlgebraMap::new(algebra.source(), &target, vec![field.clone()]);
    let tensor = TensorProduct::new(&structure, algebra)?;
    let pairs = tensor.left().points().iter().zip(tensor.right().points());
    Ok(pairs
        .map(|(own, other)| (own.embedding.clone(), other.clone()))
        .collect())
}

/// The subfield on which each pair of embeddings agrees.
fn equaliser(field: &NumberField, pairs: &[[&Embedding; 2]]) -> Result<Embedding> {
    let mut basis = Matrix::identity(field.degree());
    for [first, second] in pairs.iter().filter(|[first, second]| first != second) {
        control::check()?;
        let difference = |row: Vector| {
            let a = field.element(row);
            (&first.apply(&a) - &second.apply(&a)).coordinates().clone()
        };
        let rows: Vec<Vector> = basis.rows().into_iter().map(difference).collect();
        if !rows.iter().all(Vector::is_zero) {
            let kernel = Matrix::from_rows(&rows, first.target().degree()).kernel()?;
            basis = Matrix::from_rows(&kernel, rows.len()).mul(&basis)?;
        }
    }
    match basis.height() {
        1 => Ok(Embedding::from_rationals(field)),
        degree if degree == field.degree() => Ok(Embedding::identity(field)),
        _ => subfield(field, &basis),
    }
}

/// The subfield that some rows span. Its equation comes from small integers, and so is small.
fn subfield(field: &NumberField, span: &Matrix) -> Result<Embedding> {
    let (integers, degree) = (Integers::of(field)?, span.height());
    let integral = |row| integers.coordinates(&field.element(row));
    let rows: Vec<Vector> = span.rows().into_iter().map(integral).collect();
    let span = Matrix::from_rows(&rows, field.degree());
    let saturated = Lattice::integral_under(std::slice::from_ref(&span), degree)?;
    let saturated = Lattice::span(&saturated.matrix().mul(&span)?.rows(), field.degree())?;
    let basis = Matrix::from_rows(&saturated.short_basis()?, field.degree());

    let element = |v: &Vector| integers.element(&basis.apply(v));
    let solver = LinearSolver::new(basis.clone())?;
    let not_closed = || Error::internal("the invariants are no field");
    let (algebra, isomorphism) = EtaleAlgebra::from_multiplication(degree, |a| {
        let product = |i| &element(a) * &element(&Vector::unit(degree, i));
        let rows = (0..degree).map(|i| solver.solve(&integers.coordinates(&product(i))));
        let rows: Vec<Vector> = rows.collect::<Option<_>>().ok_or_else(not_closed)?;
        Ok(Matrix::from_rows(&rows, degree))
    })?;
    let ([subfield], Some(back)) = (algebra.fields(), isomorphism.inverse()?) else {
        return Err(not_closed());
    };
    let image = |z: FieldElement| element(&back.apply(z.coordinates()));
    let images = subfield.generators().into_iter().map(image).collect();
    Ok(Embedding::new(subfield, field, images))
}

/// The quotient of a finite scheme over a field by an equivalence relation.
#[derive(Clone)]
pub(super) struct GenericQuotient {
    /// The map from the fractions of the base.
    pub structure: AlgebraMap,
    /// The inclusion of the invariant functions in those on the cover.
    pub projection: AlgebraMap,
}

impl GenericQuotient {
    /// `related` lists, for a component of the cover, the pairs of equivalent points whose first
    /// lies on that component.
    pub fn new(
        structure: &AlgebraMap,
        related: impl Fn(usize) -> Result<Vec<(Embedding, Point)>>,
    ) -> Result<Self> {
        let cover = structure.target().fields();
        let mut by_degree: Vec<usize> = (0..cover.len()).collect();
        by_degree.sort_by_key(|&c| cover[c].degree());
        let (mut below, mut points) = (Vec::new(), vec![None; cover.len()]);
        for c in by_degree {
            if points[c].is_some() {
                continue;
            }
            let related = related(c)?;
            let loops = related.iter().filter(|(_, other)| other.component == c);
            let loops: Vec<_> = loops.map(|(own, other)| [own, &other.embedding]).collect();
            let inclusion = equaliser(&cover[c], &loops)?;
            for (own, other) in &related {
                if points[other.component].is_none() {
                    points[other.component] = Some(Point {
                        component: below.len(),
                        embedding: factor_through(&inclusion.then(own)?, &other.embedding)?,
                    });
                }
            }
            let base = &structure.points()[c];
            below.push(Point {
                component: base.component,
                embedding: factor_through(&base.embedding, &inclusion)?,
            });
        }
        let fields = below.iter().map(|point| point.embedding.target().clone());
        let algebra = EtaleAlgebra::new(fields.collect());
        let points = points.into_iter().collect::<Option<_>>();
        let points = points.ok_or_else(|| Error::internal("a relation is not reflexive"))?;
        Ok(Self {
            structure: AlgebraMap::new(structure.source(), &algebra, below),
            projection: AlgebraMap::new(&algebra, structure.target(), points),
        })
    }

    /// The law below, when the cover is a group scheme over the algebra that `scalars` maps from.
    pub fn law(
        &self,
        scalars: &AlgebraMap,
        multiply: impl Fn(&Point, &Point) -> Result<Point> + 'static,
    ) -> Law {
        let (projection, scalars) = (self.projection.clone(), scalars.clone());
        Law::Morphism(Box::new(move |square| {
            let (algebra, cover) = (projection.source(), projection.target().fields());
            let mut products = vec![None; square.algebra().fields().len()];
            // Every pair of points lifts with its first on any one component above.
            let lifts = (0..algebra.fields().len()).filter_map(|c| {
                let above = projection.fibre(c).iter().copied();
                above.min_by_key(|&j| cover[j].degree())
            });
            for component in lifts {
                for (embedding, h) in composita(&scalars.points()[component], &scalars)? {
                    control::check()?;
                    let g = Point {
                        component,
                        embedding,
                    };
                    let pair =
                        square.point(&projection.restrict(&g)?, &projection.restrict(&h)?)?;
                    if products[pair.component].is_none() {
                        let product = projection.restrict(&multiply(&g, &h)?)?;
                        products[pair.component] = Some(Point {
                            component: product.component,
                            embedding: factor_through(&product.embedding, &pair.embedding)?,
                        });
                    }
                }
            }
            let products = products.into_iter().collect::<Option<_>>();
            let products = products.ok_or_else(|| Error::internal("a pair does not lift"))?;
            Ok(AlgebraMap::new(algebra, square.algebra(), products))
        }))
    }
}
