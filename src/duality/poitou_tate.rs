//! The sequence of Poitou and Tate, with sums over the real and the removed places:
//!
//! ```text
//! H^0(G) -> sum H^0(K_v, G) -> H^2(Y)* -> H^1(G) -> sum H^1(K_v, G) -> H^1(Y)*
//!        -> H^2(G) -> sum H^2(K_v, G) -> H^0(Y)*.
//! ```
//!
//! Here H^2(Y)* is H^1_c(G). The last three maps are the transposes of the first three for Y.

use rug::Integer;

use super::second::SecondGroup;
use super::sections::sections;
use crate::abelian::{LinearMap, Presentation, Provenance, Sparse, Subquotient, character_log};
use crate::cohomology::{Method, Torsor, torsor_classes};
use crate::error::Result;
use crate::field::AlgebraMap;
use crate::scheme::GroupScheme;
use crate::selmer::LocalGroup;

fn matrix(
    source: &[Integer],
    target: &[Integer],
    rows: impl Iterator<Item = Result<Sparse>>,
) -> Result<LinearMap> {
    Ok(LinearMap {
        source: source.to_vec(),
        target: target.to_vec(),
        rows: rows.collect::<Result<_>>()?,
    })
}

/// The first three maps for a group scheme, from H^2 of its dual.
fn head(
    dual: &SecondGroup,
    points: &Presentation<AlgebraMap>,
    torsors: &Presentation<Torsor>,
) -> Result<[LinearMap; 3]> {
    let (compact, local) = (&dual.compact, &dual.compact.local);
    let restrict = |g: AlgebraMap| local.class(&compact.restrict(&g)?);
    let restricted = points.generators()?.into_iter().map(restrict);
    let included = local.generators().iter().map(|x| compact.class(x));
    let bare = compact
        .forget_points()?
        .into_iter()
        .map(|t| torsors.log(&t));
    Ok([
        matrix(points.orders(), local.invariants(), restricted)?,
        matrix(local.invariants(), compact.orders(), included)?,
        matrix(compact.orders(), torsors.orders(), bare)?,
    ])
}

/// The eight matrices and what the duals rest on, given H^0(G), H^1(G) and H^2(G). All groups are in Smith form.
pub fn poitou_tate(
    points: &Presentation<AlgebraMap>,
    torsors: &Presentation<Torsor>,
    second: &SecondGroup,
) -> Result<(Vec<LinearMap>, Provenance)> {
    let (group, dual): (&GroupScheme, _) = (second.scheme(), second.scheme().dual()?);
    let dual_torsors = torsor_classes(&dual, None, Method::default())?.smith()?;
    let (own, other) = (torsors.generators()?, dual_torsors.generators()?);
    // For each generator of each local group, its character of H^1(Y).
    let (mut orders, mut characters) = (Vec::new(), Vec::new());
    let mut restrictions = vec![Sparse::zero(); own.len()];
    for v in second.places() {
        let (local, dual_local) = (LocalGroup::of(group, &v)?, LocalGroup::of(&dual, &v)?);
        for (row, torsor) in restrictions.iter_mut().zip(&own) {
            *row = &*row + &local.restrict(torsor)?.shift(orders.len());
        }
        let classes = other.iter().map(|torsor| dual_local.restrict(torsor));
        let (classes, pairing) = (classes.collect::<Result<Vec<_>>>()?, local.pairing()?);
        for i in 0..local.orders().len() {
            let values = Vec::from_iter(classes.iter().map(|w| pairing.value(&Sparse::unit(i), w)));
            characters.push(character_log(&values, dual_torsors.orders()));
        }
        orders.extend_from_slice(local.orders());
    }
    let sum = Subquotient::quotient(&orders, &[])?;
    let restricted = restrictions.iter().map(|x| sum.class(x));
    let paired = sum.generators().iter().map(|x| Ok(x.apply(&characters)));
    let mut maps = head(&*SecondGroup::of(&dual)?, points, torsors)?.to_vec();
    maps.push(matrix(torsors.orders(), sum.invariants(), restricted)?);
    maps.push(matrix(sum.invariants(), dual_torsors.orders(), paired)?);
    let tail = head(second, &sections(&dual)?, &dual_torsors)?;
    maps.extend(tail.iter().rev().map(LinearMap::transpose));
    let assumed = Provenance::default().including(torsors.provenance());
    Ok((maps, assumed.including(dual_torsors.provenance())))
}
