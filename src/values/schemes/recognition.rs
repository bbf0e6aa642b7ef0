//! What a computed group scheme is isomorphic to, where that is cheap to prove.
//!
//! Whether a test is tried depends on sizes alone, so that the output is repeatable.

use rug::Integer;

use crate::arith::modular::prime_factors;
use crate::cohomology::isomorphism;
use crate::error::Result;
use crate::scheme::{Construction, GroupScheme, SchemeName, Spelling};

/// The largest rank over Z of a Hopf algebra that is looked at, and the largest degree of its fields.
const RANK: usize = 32;
const FIELD_DEGREE: usize = 12;

/// The most cyclic factors in a product of constant and diagonalisable group schemes.
const FACTORS: usize = 4;

/// Whether the law and the dual of G are quick to find. They need the fields of G x G.
pub(super) fn is_small(group: &GroupScheme) -> bool {
    let (fields, scalars) = (group.algebra().fields(), group.base().algebra());
    let largest = fields.iter().map(|field| field.degree()).max().unwrap_or(1);
    let mut primes = prime_factors(group.order() as u32);
    primes.dedup();
    let totient = (primes.iter()).fold(group.order(), |n, &p| n / p as usize * (p as usize - 1));
    // A larger field that could not be cyclotomic is likely to have a large Galois group.
    let degree = largest / scalars.dimension();
    scalars.fields().len() == 1
        && group.algebra().dimension() <= RANK
        && largest <= FIELD_DEGREE
        && (degree <= 4 || totient.is_multiple_of(degree))
}

/// A name for a small group scheme: one that determines it, or else a twist or an extension of such.
pub(super) fn recognise(group: &GroupScheme, scalars: &Spelling) -> Result<Option<SchemeName>> {
    if let Some(name) = determine(group)? {
        return Ok(Some(name));
    }
    if matches!(group.name(), SchemeName::Extension(_)) {
        return Ok(None);
    }
    if let Some(inclusion) = group.maximal_normal_subgroup(scalars)?
        && inclusion.source().order() > 1
        && let Some(kernel) = determine(inclusion.source())?
        && let Some(quotient) = determine(inclusion.quotient()?.target())?
    {
        return Ok(Some(SchemeName::Extension([quotient, kernel].into())));
    }
    let form = match group.is_etale()? {
        true => constant_form(group)?,
        false if group.is_multiplicative()? => Some(product(group, SchemeName::Mu)?),
        false => None,
    };
    Ok(form.map(|name| Construction::Twist.of(&name)))
}

/// A name that determines G up to isomorphism.
fn determine(group: &GroupScheme) -> Result<Option<SchemeName>> {
    if group.order() == 1 {
        return Ok(Some(SchemeName::Trivial));
    }
    if group.is_constant()? {
        return constant_form(group);
    }
    if !group.is_commutative()? {
        return Ok(None);
    }
    let dual = group.dual()?;
    if dual.is_constant()? {
        return product(group, SchemeName::Mu).map(Some);
    }
    if let Some(name) = mixed_product(group)? {
        return Ok(Some(name));
    }
    let n = group.order();
    for (etale, name) in [(group, SchemeName::Cyclic(n)), (&dual, SchemeName::Mu(n))] {
        if let Some(d) = quadratic_character(etale)? {
            return Ok(Some(SchemeName::QuadraticTwist(name.into(), d)));
        }
    }
    Ok(None)
}

/// The group of geometric points, if it has a name.
pub(super) fn constant_form(group: &GroupScheme) -> Result<Option<SchemeName>> {
    match group.is_commutative()? {
        true => product(group, SchemeName::Cyclic).map(Some),
        false => group.geometric_groups()?[0].family(),
    }
}

/// A factor for each invariant of the group of geometric points.
fn product(group: &GroupScheme, factor: fn(usize) -> SchemeName) -> Result<SchemeName> {
    let orders = group.geometric_invariants()?.into_iter();
    Ok(SchemeName::product(
        orders.map(|n| factor(n.to_usize_wrapping())),
    ))
}

/// Tries each product of some Z/q and some mu_q that has the geometric points of G.
fn mixed_product(group: &GroupScheme) -> Result<Option<SchemeName>> {
    let mut orders = Vec::new();
    for n in group.geometric_invariants()? {
        let primes = prime_factors(n.to_u32_wrapping());
        let powers = primes.chunk_by(|p, q| p == q);
        orders.extend(powers.map(|power| power.iter().product::<u32>() as usize));
    }
    orders.sort_unstable();
    if orders.len() > FACTORS {
        return Ok(None);
    }
    let degrees = |group: &GroupScheme| {
        let mut degrees = Vec::from_iter(group.algebra().fields().iter().map(|k| k.degree()));
        degrees.sort_unstable();
        degrees
    };
    let mut tried = Vec::new();
    for mask in 1..(1 << orders.len()) - 1 {
        let mut choice = Vec::from_iter((0..orders.len()).map(|i| (mask >> i & 1 == 1, orders[i])));
        choice.sort_unstable();
        if tried.contains(&choice) {
            continue;
        }
        let factor = |&(is_mu, q): &(bool, usize)| {
            let mu = GroupScheme::mu_with_coordinate(q, group.base())?.0;
            if is_mu { Ok(mu) } else { mu.dual() }
        };
        let mut candidate = factor(&choice[0])?;
        for next in &choice[1..] {
            candidate = candidate.product_with_projections(&factor(next)?)?.0;
        }
        if degrees(&candidate) == degrees(group)
            && candidate.discriminant()?.equals(&group.discriminant()?)?
            && isomorphism(&candidate, group)?.is_some()
        {
            return Ok(Some(candidate.name().clone()));
        }
        tried.push(choice);
    }
    Ok(None)
}

/// The squarefree d for which G is the twist of Z/n by the square root of d, over a subring of Q.
///
/// For n = 4 and for an odd prime, -1 is the only automorphism of order 2. An étale group scheme over
/// a normal base is determined by its generic fibre.
fn quadratic_character(group: &GroupScheme) -> Result<Option<Integer>> {
    let (n, fields) = (group.order(), group.algebra().fields());
    let Some(field) = fields.iter().max_by_key(|field| field.degree()) else {
        return Ok(None);
    };
    if group.base().algebra().dimension() > 1
        || field.degree() != 2
        || n != 4 && prime_factors(n as u32).len() > 1
        || !group.is_cyclic()?
        || !group.is_etale()?
    {
        return Ok(None);
    }
    // The reduced polynomial of a quadratic field generates its ring of integers.
    let f = field.reduced_polynomial()?;
    let [c, b] = [0, 1].map(|k| f.coefficient(k).numer().clone());
    Ok(Some(if b == 0 { -c } else { b.square() - c * 4 }))
}
