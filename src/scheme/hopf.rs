//! Hopf algebras by structure constants.

use super::abstract_group::require_order;
use super::linear::require_cube;
use super::{
    FiniteScheme, GenericBasis, GroupScheme, Law, SchemeName, algebra_from_constants,
    homomorphism_from_images,
};
use crate::error::{Error, Result};
use crate::field::Element;
use crate::order::Order;

impl FiniteScheme {
    /// The free algebra with a basis b in which b_i b_j is the sum of `products[i][j][k]` b_k,
    /// and that basis.
    pub fn from_constants(
        base: &Order,
        products: &[Vec<Vec<Element>>],
    ) -> Result<(Self, Vec<Element>)> {
        require_order(products.len().max(1))?;
        let (structure, basis) = algebra_from_constants(base.algebra(), products)?;
        for constant in products.iter().flatten().flatten() {
            if !base.contains(constant)? {
                return Err(Error::undefined(
                    "a structure constant of the multiplication is not in the base ring",
                ));
            }
        }
        // With integral constants the span is closed under products, and it holds 1 exactly when
        // 1 has integral coordinates.
        let ring = base.extend(&structure, &basis)?;
        let scalars = base.algebra().basis();
        for i in 0..basis.len() {
            let coordinate = |(j, b): (usize, &Element)| {
                let value = move |c: &Element| {
                    if i == j {
                        c.clone()
                    } else {
                        c.algebra().zero()
                    }
                };
                scalars
                    .iter()
                    .map(|c| (&structure.apply(c) * b, value(c)))
                    .collect::<Vec<_>>()
            };
            let images: Vec<_> = basis.iter().enumerate().flat_map(coordinate).collect();
            let function =
                super::LinearFunction::from_images(ring.algebra(), base.algebra(), &images)?;
            if !base.contains(&function.apply(&ring.algebra().one()))? {
                return Err(Error::undefined(
                    "the algebra has no unit element over the base ring",
                ));
            }
        }
        Ok((Self::new(base.clone(), ring, structure)?, basis))
    }
}

impl GroupScheme {
    /// The Hopf algebra with a basis b in which b_i b_j is the sum of `products[i][j][k]` b_k, and
    /// the comultiplication of b_k is the sum of `coproducts[k][i][j]` b_i (x) b_j.
    /// It is checked, and b is its generic basis.
    pub(crate) fn from_constants(
        base: &Order,
        products: &[Vec<Vec<Element>>],
        coproducts: &[Vec<Vec<Element>>],
    ) -> Result<Self> {
        let (scheme, basis) = FiniteScheme::from_constants(base, products)?;
        require_cube(coproducts, basis.len(), "comultiplication")?;
        let (structure, coproducts, b) = (
            scheme.structure().clone(),
            coproducts.to_vec(),
            basis.clone(),
        );
        let law = Law::Morphism(Box::new(move |square| {
            let mut images = Vec::new();
            for (element, matrix) in b.iter().zip(&coproducts) {
                let combine = |row: &[Element]| {
                    super::sum(
                        structure.target(),
                        row.iter().zip(&b).map(|(c, b)| Ok(&structure.apply(c) * b)),
                    )
                };
                let tensor = b
                    .iter()
                    .zip(matrix)
                    .map(|(left, row)| Ok((left.clone(), combine(row)?)));
                let image = square.evaluate(&tensor.collect::<Result<Vec<_>>>()?)?;
                let scaled = |c: &Element| {
                    (
                        &structure.apply(c) * element,
                        &square.scheme().structure().apply(c) * &image,
                    )
                };
                images.extend(structure.source().basis().iter().map(scaled));
            }
            homomorphism_from_images(structure.target(), square.algebra(), &images)?.ok_or_else(
                || Error::undefined("the comultiplication is not a homomorphism of algebras"),
            )
        }));
        let name = SchemeName::OfOrder(basis.len());
        let generic = GenericBasis::new(scheme.structure(), basis.clone());
        let group = Self::new(scheme, law, &name, move || Ok(generic.clone()))?;
        group.checked()
    }
}
