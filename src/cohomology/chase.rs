//! The torsor class group H^1(R, G) = Ext^1(G*, Gm).

use std::rc::Rc;

use rug::Integer;

use super::datum::Datum;
use super::kummer_route::{extensions_among, modulo_characters};
use super::resolution::{Resolution, cocycle_classes};
use super::setting::{Kummer, require_roots};
use super::sheaf::{Extensions, Sheaf};
use super::torsor::General;
use super::{Cohomology, Method, Torsor};
use crate::abelian::{GroupElement, Presentation, Sparse};
use crate::error::{Error, Result};
use crate::order::{KummerPair, Order};
use crate::scheme::GroupScheme;

const KIND: Extensions = Extensions::Commutative;

fn as_torsors(
    data: &Presentation<Datum>,
    group: &GroupScheme,
    cohomology: Cohomology,
) -> Presentation<Torsor> {
    let (own, other) = (group.clone(), group.clone());
    data.transport(
        move |datum| {
            Ok(General {
                group: own.clone(),
                extension: cohomology.wrap(datum),
            }
            .torsor())
        },
        move |torsor: &Torsor| Ok(torsor.under(&other)?.extension()?.datum.clone()),
    )
}

/// The n-torsion as the cokernel of the characters in Ext^1(G*, mu_n), for any n.
fn torsion_through_mu(cohomology: &Cohomology, n: u32) -> Result<Presentation<Datum>> {
    let Kummer { sheaf, complex } = Kummer::new(cohomology.group(), n);
    let group = complex.extensions(sheaf.torsor_classes()?, KIND)?;
    let characters = cohomology
        .kummer(KIND)?
        .complex
        .hochschild(1)?
        .generators()?;
    let cohomology = cohomology.clone();
    modulo_characters(&complex, &group, characters, move |datum| {
        let function = cohomology.splitting(&datum.pow(&n.into())?, KIND)?;
        let function = function
            .ok_or_else(|| Error::outside(format!("the torsor's class is not killed by {n}")))?;
        Ok(Datum {
            torsor: KummerPair {
                divisor: datum.torsor.divisor.clone(),
                function,
            },
            tau: datum.tau.clone(),
        })
    })
}

/// H^1(R, G) for the fppf topology, or its part that is killed by `torsion`.
pub fn torsor_classes(
    group: &GroupScheme,
    torsion: Option<&Integer>,
    method: Method,
) -> Result<Presentation<Torsor>> {
    let cohomology = General::cohomology(group)?;
    let exponent = cohomology.group().exponent()? as u32;
    let n = torsion.map_or(exponent, |n| {
        n.clone().gcd(&exponent.into()).to_u32_wrapping()
    });
    let data = match method {
        _ if n == exponent => cohomology.data(KIND, method)?.clone(),
        Method::Mu if cohomology.flat()?.is_none() => torsion_through_mu(&cohomology, n)?,
        _ => cohomology.data(KIND, method)?.torsion(&n.into())?,
    };
    Ok(as_torsors(&data, group, cohomology))
}

/// H^1(R[1/n], G), for the exponent n. Only a class that is flat over R may be asked for its datum.
pub fn resolved_classes(resolution: &Rc<Resolution>) -> Result<Presentation<Torsor>> {
    let own = resolution.clone();
    Ok(cocycle_classes(resolution)?.transport(
        |cocycle| Ok(Torsor::from_small_cocycle(cocycle)),
        move |torsor: &Torsor| torsor.cocycle_on(&own),
    ))
}

/// H^1(R, mu_n) from the Kummer sequence, with each torsor as a pair (J, x).
pub fn kummer_classes(base: &Order, n: u32) -> Result<Presentation<Torsor>> {
    require_roots(n)?;
    let (own, other) = (base.clone(), base.clone());
    let pairs = base.kummer_group(n)?.smith()?;
    Ok(pairs.transport(
        move |pair| Ok(Torsor::from_pair(&own, n, pair)),
        move |torsor: &Torsor| torsor.pair(&other, n),
    ))
}

/// A subgroup of H^1(R, G) that holds every torsor whose `descent_pair` lies in a given subgroup of
/// H^1(G*, mu_n). `cut` gets that group and names generators of the subgroup. Conditions that can
/// be read there, local ones for instance, so spare the work on G* x G* for what they rule out.
pub fn torsor_classes_among(
    group: &GroupScheme,
    cut: impl FnOnce(&Presentation<KummerPair>) -> Result<Vec<Sparse>>,
) -> Result<Presentation<Torsor>> {
    let cohomology = General::cohomology(group)?;
    let (dual, Kummer { sheaf, complex }) = (cohomology.group(), cohomology.kummer(KIND)?);
    let classes = sheaf.torsor_classes()?;
    let pairs = dual.ring().kummer_group(sheaf.exponent())?;
    let mut generators = cut(&pairs)?;
    for character in complex.hochschild(1)?.generators()? {
        generators
            .push(classes.log(&Datum::of_character(character, dual.square()?.algebra()).torsor)?);
    }
    let data = extensions_among(sheaf, complex, classes.subgroup(&generators)?, KIND)?;
    Ok(as_torsors(&data, group, cohomology.clone()))
}
