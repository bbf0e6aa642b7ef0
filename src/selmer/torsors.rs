//! H^1(R, G) by the cheapest route. It lies in this layer since a small resolution leaves flatness at
//! the primes of the order to local conditions.

use super::local::LocalGroup;
use crate::abelian::{LinearMap, Presentation, Step, Subquotient};
use crate::arith::integer::prime_divisors;
use crate::cohomology::{
    Method, Resolution, Torsor, by_class_fields, resolved_classes, torsor_classes,
};
use crate::error::{Error, ErrorKind, Result};
use crate::field::Integers;
use crate::local::Completion;
use crate::routes;
use crate::scheme::galois::GaloisModule;

/// The part of a group of torsors over the generic fibre that is flat at a place.
fn flat_part(
    torsors: &Presentation<Torsor>,
    module: &GaloisModule,
    v: &Completion,
) -> Result<Presentation<Torsor>> {
    let local = LocalGroup::of(&module.scheme()?, v)?;
    let quotient = Subquotient::quotient(local.orders(), local.flat_classes()?.generators())?;
    let class = |torsor: &Torsor| {
        let class = quotient.log(&local.restrict(torsor)?)?;
        class.ok_or_else(|| Error::internal("a quotient lacks a class"))
    };
    let obstruction = LinearMap {
        source: torsors.orders().to_vec(),
        target: quotient.invariants().to_vec(),
        rows: torsors
            .generators()?
            .iter()
            .map(class)
            .collect::<Result<_>>()?,
    };
    let flat = torsors.subgroup(&obstruction.kernel()?)?;
    let step = Step::new(format!("The classes that are flat at {}", v.name()?))
        .group(
            "the local classes modulo the flat ones",
            quotient.invariants(),
        )
        .group("what is kept", flat.orders());
    let provenance = flat.provenance().clone();
    Ok(flat.with_provenance(provenance.explained(move || Ok(vec![step.clone()]))))
}

/// By a small resolution if that pays, and else by the paper's method.
fn with_torsors(module: &GaloisModule) -> Result<Presentation<Torsor>> {
    let direct = || torsor_classes(&module.scheme()?, None, Method::default());
    let size = match module.given() {
        Some(group) => group.order() * module.dual()?.degrees()?.into_iter().fold(1, usize::max),
        None => 0,
    };
    if !routes::small_resolution(module.given().is_some(), size) {
        return direct();
    }
    let resolution = match Resolution::of(module) {
        Err(error) if error.kind() == ErrorKind::Limit && module.given().is_some() => {
            routes::give_up("small_resolution");
            return direct();
        }
        resolution => resolution?,
    };
    let (base, mut torsors) = (module.base(), resolved_classes(&resolution)?);
    let integers = Integers::of(&base.algebra().fields()[0])?;
    for p in prime_divisors(&resolution.n.into())? {
        for place in base.remaining_places(0, &p)? {
            if !torsors.orders().is_empty() {
                torsors = flat_part(&torsors, module, &Completion::finite(&integers, &place))?;
            }
        }
    }
    Ok(torsors)
}

/// H^1(R, G) for the fppf topology.
pub fn torsor_group(module: &GaloisModule) -> Result<Presentation<Torsor>> {
    let base = module.base();
    let is_commutative = module
        .given()
        .map_or(Ok(true), |group| group.is_commutative())?;
    if !is_commutative
        || module.order() == 1
        || base.algebra().fields().len() > 1
        || !base.singular_primes()?.is_empty()
    {
        return torsor_classes(&module.scheme()?, None, Method::default());
    }
    let Some((invariants, provenance)) = by_class_fields(module)? else {
        return with_torsors(module);
    };
    let module = module.clone();
    let torsors = Presentation::deferred(invariants, move || with_torsors(&module)?.smith());
    Ok(torsors.with_provenance(provenance))
}
