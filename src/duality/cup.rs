//! Cup products, along a bilinear morphism from G x H to F.

use super::connecting::connect;
use super::second::SecondClass;
use crate::abelian::GroupElement;
use crate::cohomology::{Biextension, Torsor};
use crate::error::Result;
use crate::field::AlgebraMap;
use crate::scheme::GroupHomomorphism;
use crate::scheme::galois::BilinearMorphism;

/// The product of torsors under G and H. It is the image of one under the connecting map of an extension
/// that the other twists. The cocycles live on the square of the quotient, so that is the smaller group.
pub fn cup(bilinear: &BilinearMorphism, first: &Torsor, second: &Torsor) -> Result<SecondClass> {
    let (product, map) = bilinear.morphism()?;
    let mut sides = [
        (&bilinear.left, product.left(), first),
        (&bilinear.right, product.right(), second),
    ];
    let is_reversed = bilinear.left.order() < bilinear.right.order();
    if is_reversed {
        sides.reverse();
    }
    let [(group, on_group, twisting), (quotient, on_quotient, torsor)] = sides;
    let extension = Biextension::of_torsor(
        &twisting.under(group)?,
        [quotient, &bilinear.target],
        [on_group, on_quotient],
        map,
    )?;
    let class = connect(&extension, std::slice::from_ref(torsor))?.swap_remove(0);
    class.pow(&if is_reversed { -1 } else { 1 }.into())
}

/// The product with a section of G, as a homomorphism from H. With `is_left` false, the same for a
/// section of H.
pub fn times_point(
    bilinear: &BilinearMorphism,
    point: &AlgebraMap,
    is_left: bool,
) -> Result<GroupHomomorphism> {
    let (product, map) = bilinear.morphism()?;
    let source = if is_left {
        &bilinear.right
    } else {
        &bilinear.left
    };
    let (constant, identity) = (
        point.then(source.scheme().structure())?,
        AlgebraMap::identity(source.algebra()),
    );
    let section = match is_left {
        true => product.pair(&constant, &identity)?,
        false => product.pair(&identity, &constant)?,
    };
    Ok(GroupHomomorphism::new(
        source,
        &bilinear.target,
        map.then(&section)?,
    ))
}
