//! Linear algebra on étale algebras: maps given by their values, algebras by structure constants.

use crate::arith::{LinearSolver, Matrix, Vector};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Element, EtaleAlgebra};

pub fn sum(
    algebra: &EtaleAlgebra,
    terms: impl IntoIterator<Item = Result<Element>>,
) -> Result<Element> {
    terms.into_iter().try_fold(algebra.zero(), |total, term| {
        control::check()?;
        Ok(&total + &term?)
    })
}

/// The matrix whose rows are the coordinates of the elements.
pub(super) fn coordinates(algebra: &EtaleAlgebra, elements: &[Element]) -> Matrix {
    let rows: Vec<Vector> = elements.iter().map(Element::coordinates).collect();
    Matrix::from_rows(&rows, algebra.dimension())
}

/// A Q-linear map between étale algebras.
#[derive(Clone)]
pub struct LinearFunction {
    source: EtaleAlgebra,
    target: EtaleAlgebra,
    matrix: Matrix,
}

impl LinearFunction {
    pub fn new(source: &EtaleAlgebra, target: &EtaleAlgebra, matrix: Matrix) -> Self {
        Self {
            source: source.clone(),
            target: target.clone(),
            matrix,
        }
    }

    /// A map with these values on as many of the given elements as make a basis. They must span.
    pub fn from_images(
        source: &EtaleAlgebra,
        target: &EtaleAlgebra,
        images: &[(Element, Element)],
    ) -> Result<Self> {
        let (elements, values): (Vec<_>, Vec<_>) = images.iter().cloned().unzip();
        let solver = LinearSolver::new(coordinates(source, &elements))?;
        let rows: Option<Vec<Vector>> = source
            .basis()
            .iter()
            .map(|b| solver.solve(&b.coordinates()))
            .collect();
        let rows = rows.ok_or_else(|| Error::undefined("the elements do not span the algebra"))?;
        let matrix = Matrix::from_rows(&rows, images.len()).mul(&coordinates(target, &values))?;
        Ok(Self::new(source, target, matrix))
    }

    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    pub fn apply(&self, a: &Element) -> Element {
        self.target
            .from_coordinates(&self.matrix.apply(&a.coordinates()))
    }

    pub fn inverse(&self) -> Result<Option<Self>> {
        if self.source.dimension() != self.target.dimension() {
            return Ok(None);
        }
        Ok(self
            .matrix
            .inverse()?
            .map(|matrix| Self::new(&self.target, &self.source, matrix)))
    }
}

/// The algebra homomorphism with these values on a spanning set, if there is one.
pub fn homomorphism_from_images(
    source: &EtaleAlgebra,
    target: &EtaleAlgebra,
    images: &[(Element, Element)],
) -> Result<Option<AlgebraMap>> {
    let linear = LinearFunction::from_images(source, target, images)?;
    let map = AlgebraMap::from_function(source, target, |a| Ok(linear.apply(a)))?;
    Ok(map.filter(|map| images.iter().all(|(a, image)| map.apply(a) == *image)))
}

/// The homomorphism that a linear function is known to be.
pub fn known_homomorphism(
    source: &EtaleAlgebra,
    target: &EtaleAlgebra,
    f: impl Fn(&Element) -> Result<Element>,
) -> Result<AlgebraMap> {
    AlgebraMap::from_function(source, target, f)?
        .ok_or_else(|| Error::internal("a morphism is not multiplicative"))
}

/// The algebra over `base` with a basis b such that b_i b_j is the sum of `products[i][j][k]` b_k:
/// its structure map, and that basis. It must be commutative, associative, unital and reduced.
pub fn algebra_from_constants(
    base: &EtaleAlgebra,
    products: &[Vec<Vec<Element>>],
) -> Result<(AlgebraMap, Vec<Element>)> {
    let (rank, d) = (products.len(), base.dimension());
    require_cube(products, rank, "multiplication")?;
    let split = |v: &Vector| -> Vec<Element> {
        (0..rank)
            .map(|i| base.from_coordinates(&v.slice(i * d..(i + 1) * d)))
            .collect()
    };
    let join = |parts: &[Element]| {
        Vector::concatenate(&parts.iter().map(Element::coordinates).collect::<Vec<_>>())
    };
    let times_basis = |a: &[Element], j: usize| -> Result<Vec<Element>> {
        let terms = || (0..rank).filter(|&i| !a[i].is_zero());
        (0..rank)
            .map(|k| sum(base, terms().map(|i| Ok(&a[i] * &products[i][j][k]))))
            .collect()
    };
    for (i, j) in (0..rank).flat_map(|i| (0..rank).map(move |j| (i, j))) {
        if products[i][j] != products[j][i] {
            return Err(Error::undefined("the multiplication is not commutative"));
        }
        for k in 0..i {
            if times_basis(&products[i][j], k)? != times_basis(&products[j][k], i)? {
                return Err(Error::undefined("the multiplication is not associative"));
            }
        }
    }
    let scalars = base.basis();
    let scaled =
        |a: &[Element], c: &Element| join(&a.iter().map(|entry| entry * c).collect::<Vec<_>>());
    let (algebra, isomorphism) = EtaleAlgebra::from_multiplication(rank * d, |a| {
        let mut rows = Vec::new();
        for j in 0..rank {
            let product = times_basis(&split(a), j)?;
            rows.extend(scalars.iter().map(|c| scaled(&product, c)));
        }
        Ok(Matrix::from_rows(&rows, rank * d))
    })?;
    let element = |v: &Vector| algebra.from_coordinates(&isomorphism.apply(v));
    let one = LinearSolver::new(isomorphism.clone())?.solve(&algebra.one().coordinates());
    let one = split(&one.ok_or_else(|| Error::internal("an isomorphism misses 1"))?);
    let structure = known_homomorphism(base, &algebra, |c| Ok(element(&scaled(&one, c))))?;
    let unit = |i: usize| {
        (0..rank)
            .map(|j| base.rational(u8::from(i == j).into()))
            .collect::<Vec<_>>()
    };
    Ok((
        structure,
        (0..rank).map(|i| element(&join(&unit(i)))).collect(),
    ))
}

pub(super) fn require_cube(constants: &[Vec<Vec<Element>>], rank: usize, name: &str) -> Result<()> {
    let is_square = |matrix: &Vec<Vec<Element>>| {
        matrix.len() == rank && matrix.iter().all(|row| row.len() == rank)
    };
    if rank > 0 && constants.len() == rank && constants.iter().all(is_square) {
        return Ok(());
    }
    Err(Error::undefined(format!(
        "the {name} needs n matrices of size n by n, where n > 0 is the rank"
    )))
}

/// For a morphism X -> Y and a closed immersion Z -> Y, each by its map on functions: the morphism
/// X -> Z, if X lands in Z.
pub fn factor_through(morphism: &AlgebraMap, immersion: &AlgebraMap) -> Result<Option<AlgebraMap>> {
    let mut points = morphism.points().iter();
    if points.any(|point| immersion.fibre(point.component).is_empty()) {
        return Ok(None);
    }
    let restrict = |a: &Element| match immersion.preimage(a)? {
        Some(extended) => Ok(morphism.apply(&extended)),
        None => Err(Error::internal(
            "a function does not extend from a closed subscheme",
        )),
    };
    known_homomorphism(immersion.target(), morphism.target(), restrict).map(Some)
}

/// The inverse of an isomorphism.
pub fn inverse_of(map: &AlgebraMap) -> Result<AlgebraMap> {
    factor_through(&AlgebraMap::identity(map.source()), map)?
        .ok_or_else(|| Error::internal("an isomorphism has no inverse"))
}
