//! Torsors under G, and their functions of descent in H^1(G*, mu_n).

use std::rc::Rc;

use crate::abelian::{LinearMap, Presentation, Sparse};
use crate::cohomology::{Torsor, torsor_classes_among};
use crate::error::{Error, Result};
use crate::field::{EtaleAlgebra, Factored};
use crate::lazy::Lazy;
use crate::order::KummerPair;
use crate::scheme::GroupScheme;

/// Extends a function from G* less its origin to all of G*, where it is 1 at the origin.
pub fn one_at_origin(f: &Factored, dual: &EtaleAlgebra) -> Factored {
    Factored::from_parts(dual, f.support().map(|i| (i + 1, f.factors(i).to_vec())))
}

/// The same for a pair.
pub fn unit_at_origin(pair: &KummerPair, dual: &EtaleAlgebra) -> Result<KummerPair> {
    Ok(KummerPair {
        divisor: pair.divisor.map_functions(|f| Ok(one_at_origin(f, dual)))?,
        function: one_at_origin(&pair.function, dual),
    })
}

/// The coordinates in H^1(G*, mu_n) of the generators of a group of such pairs.
fn include(
    pairs: &Presentation<KummerPair>,
    all: &Presentation<KummerPair>,
    dual: &EtaleAlgebra,
) -> Result<LinearMap> {
    pairs.matrix_of(all, |pair| unit_at_origin(pair, dual))
}

/// The torsors whose functions lie in a group, and perhaps some whose functions differ by a character.
pub fn torsors_among(
    group: &GroupScheme,
    pairs: &Presentation<KummerPair>,
) -> Result<Presentation<Torsor>> {
    let dual = group.dual()?;
    torsor_classes_among(group, |all| Ok(include(pairs, all, dual.algebra())?.rows))
}

/// The torsors with a group of functions, each known to come from just one torsor. The work on
/// G* x G* is left until a torsor is asked for.
pub fn torsors_with(
    group: &GroupScheme,
    pairs: Presentation<KummerPair>,
    n: u32,
) -> Presentation<Torsor> {
    let (orders, own, given) = (pairs.orders().to_vec(), group.clone(), pairs.clone());
    let inclusion = Rc::new(Lazy::new(move || {
        let dual = own.dual()?;
        let all = dual.ring().kummer_group(n)?;
        let map = include(&given, &all, dual.algebra())?;
        Ok((all, map.solver()?, map))
    }));
    let (own, included) = (group.clone(), inclusion.clone());
    let lifts = Lazy::new(move || {
        let torsors = torsors_among(&own, &pairs)?;
        let solver = torsors
            .matrix_of(&included.get()?.0, Torsor::descent_pair)?
            .solver()?;
        Ok((torsors, solver))
    });
    let (group, included) = (group.clone(), inclusion.clone());
    let exp = move |x: &Sparse| {
        let (torsors, solver) = lifts.get()?;
        let lift = solver.solve(&included.get()?.2.apply(x))?;
        torsors.exp(&lift.ok_or_else(|| Error::internal("a function of descent has no torsor"))?)
    };
    let log = move |torsor: &Torsor| {
        let (all, solver, _) = inclusion.get()?;
        let log = solver.solve(&all.log(&torsor.under(&group)?.descent_pair()?)?)?;
        log.ok_or_else(|| Error::outside("the element is not in this subgroup"))
    };
    Presentation::new(orders, exp, log)
}
