//! Fontaine's bound on the ramification of a torsor, read on its function of descent.
//!
//! For p at least 5 the bound says that an extension is flat, and it does not depend on how the group of
//! the torsor is made from G and F. So it needs no p-adic splitting field.

use crate::abelian::{LinearMap, Sparse};
use crate::cohomology::Torsor;
use crate::error::Result;
use crate::field::{AlgebraPlace, Integers};
use crate::local::{Completion, add_classes_to_depth};
use crate::scheme::galois::different;

/// A map on the exponents of some torsors that p kills, whose kernel is those within the bound at v. Their
/// functions are p-th powers modulo pi times the different, at points that generate the dual.
pub fn excess(torsors: &[Torsor], v: &Completion, p: u32) -> Result<LinearMap> {
    let mut map = LinearMap {
        source: vec![p.into(); torsors.len()],
        target: Vec::new(),
        rows: vec![Sparse::zero(); torsors.len()],
    };
    let Some(first) = torsors.first() else {
        return Ok(map);
    };
    // The generators of one group have one form.
    let (structure, functions) = match first.as_small_cocycle() {
        Some(own) => {
            let function =
                |torsor: &Torsor| Ok(torsor.cocycle_on(&own.resolution)?.functions[0].clone());
            let functions = torsors.iter().map(function).collect::<Result<Vec<_>>>()?;
            (own.resolution.points[0].structure().clone(), functions)
        }
        None => {
            let functions = torsors
                .iter()
                .map(|torsor| Ok(torsor.descent_pair()?.function));
            (
                first.group()?.dual()?.scheme().structure().clone(),
                functions.collect::<Result<_>>()?,
            )
        }
    };
    let all = AlgebraPlace::above(structure.target(), &p.into())?;
    for (c, point) in structure.points().iter().enumerate() {
        let (integers, above) = (
            Integers::of(point.embedding.target())?,
            v.places_above(&point.embedding)?.0,
        );
        let (own, places) = (
            all.iter().filter(|w| w.component() == c),
            integers.places(&p.into())?,
        );
        for (w, place) in own
            .zip(places.iter())
            .filter(|(_, place)| above.contains(place))
        {
            let depth = different(&point.embedding, w, w.ramification())? + 1;
            add_classes_to_depth(&mut map, &functions, (c, &integers), place, depth)?;
        }
    }
    Ok(map)
}
