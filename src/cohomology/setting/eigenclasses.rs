//! Extensions by a finite F, from class groups of subfields only.
//!
//! Let Y be the dual of F, and n its exponent. An extension has a class x in H^1(Y x G, mu_n) that
//! is primitive in both variables. So x(ky, g) = x(y, g)^k = x(y, kg) for each integer k. If k is
//! a unit whose order is prime to n, then x comes from the quotient of Y x G by (k, 1/k), and lies
//! in one eigenspace there. The method then runs on those classes alone.

use std::rc::Rc;

use rug::Integer;

use crate::abelian::{LinearMap, Presentation, Provenance, Sparse, Step};
use crate::arith::integer::prime_divisors;
use crate::arith::modular;
use crate::cohomology::complex::Complex;
use crate::cohomology::datum::Datum;
use crate::cohomology::sheaf::{Extensions, Finite, Sheaf};
use crate::error::{Error, Result};
use crate::field::{
    AlgebraMap, AlgebraPlace, Factored, Integers, NumberField, power_log, power_relations,
};
use crate::local::add_classes_to_depth;
use crate::order::{KummerPair, Order};
use crate::routes;
use crate::scheme::{GroupScheme, Nerve};

/// A unit modulo m whose order is greatest among those that are prime to n, and that order.
fn scalar(m: u64, n: u64) -> (u64, u64) {
    let order = |k: u64| (1..=m).find(|&e| modular::pow(k, e, m) == 1 % m);
    let units = (1..=m).rev().filter_map(|k| Some((k, order(k)?)));
    let tame = units.filter(|&(_, order)| modular::gcd(order, n) == 1);
    tame.max_by_key(|&(_, order)| order).unwrap_or((1, 1))
}

/// The automorphism (a, b) of Y x G, for the nerve of Y over G.
fn scaling(across: &Nerve, group: &GroupScheme, [a, b]: [u64; 2]) -> Result<AlgebraMap> {
    let level = across.level(1)?;
    let power = |group: &GroupScheme, k: u64, projection| {
        let identity = AlgebraMap::identity(group.algebra());
        group.power(&identity, &k.into())?.then(projection)
    };
    level.pair(
        &power(across.group(), a, level.left())?,
        &power(group, b, level.right())?,
    )
}

/// Adds the conditions that the p-th roots of the functions are unramified above p. Such a function
/// is a p-th power modulo the power pe/(p - 1) of each place.
fn unramified(map: &mut LinearMap, ring: &Order, functions: &[Factored], p: u32) -> Result<()> {
    for (c, field) in ring.algebra().fields().iter().enumerate() {
        let integers = Integers::of(field)?;
        for place in ring.remaining_places(c, &p.into())? {
            let depth = (p * place.prime().ramification as u32).div_ceil(p - 1);
            add_classes_to_depth(map, functions, (c, &integers), &place, depth)?;
        }
    }
    Ok(())
}

/// The subgroup of H^1(mu_n) that some pairs generate, on a normal ring. There a pair is determined
/// by its function, so this needs no class group.
fn span(ring: &Order, pairs: Vec<KummerPair>, n: u32) -> Result<Presentation<KummerPair>> {
    let (algebra, count) = (ring.algebra(), pairs.len());
    let functions: Vec<Factored> = pairs.iter().map(|pair| pair.function.clone()).collect();
    let known = power_relations(algebra, &functions, n)?.into_iter();
    let known: Vec<Sparse> = known.map(|(x, _)| x).collect();
    let log = move |torsor: &KummerPair| {
        power_log(&functions, &torsor.function, n)?
            .ok_or_else(|| Error::outside("the torsor is not primitive"))
    };
    let one = KummerPair::one(algebra);
    Presentation::from_generators(vec![n.into(); count], one, pairs, log).quotient(&known)
}

/// The extensions whose x is unramified above the given primes. The sheaf's rings are normal.
pub fn extensions(
    finite: &Finite,
    complex: &Rc<Complex>,
    etale_primes: &[Integer],
    kind: Extensions,
) -> Result<Presentation<Datum>> {
    let (across, group, n) = (finite.across(), finite.nerve().group(), finite.exponent());
    let m = Integer::from(n)
        .lcm_u(group.exponent()? as u32)
        .to_u64_wrapping();
    let (k, order) = scalar(m, n.into());
    let inclusion = scaling(across, group, [k, modular::pow(k, order - 1, m)])?.invariants()?;
    let structure = across.space(1)?.structure().corestrict(&inclusion)?;
    let quotient = group.base().extend_locally(&structure, &[])?;
    // The class groups run while the triple products are built.
    quotient.start_class_groups()?;
    across.faces(2)?;
    let all = quotient.kummer_group(n)?;

    let on_dual = inclusion
        .then(&scaling(across, group, [k, 1])?)?
        .corestrict(&inclusion)?;
    let mut conditions = all.matrix_of(&all, |pair| Ok(pair.map(&on_dual)))?;
    for (i, row) in conditions.rows.iter_mut().enumerate() {
        *row = &*row - &Sparse::unit(i).scale(&k.into());
    }
    let (ring, generators) = (finite.ring_across()?, all.generators()?);
    let functions: Vec<Factored> = generators
        .iter()
        .map(|x| x.function.map(&inclusion))
        .collect();
    for p in etale_primes
        .iter()
        .filter(|p| Integer::from(n).is_divisible(p))
    {
        unramified(&mut conditions, ring, &functions, p.to_u32_wrapping())?;
    }
    let eigenspace = all.subgroup(&conditions.kernel()?)?;
    let step = Step::new(format!(
        "The classes x on dual(F) x G with x({k}y, g) = x(y, g)^{k} = x(y, {k}g)"
    ))
    .group("on the quotient", all.orders())
    .group("those that are kept", eigenspace.orders());
    let provenance = Provenance::default().including(all.provenance());

    let mut pairs: Vec<KummerPair> = eigenspace
        .generators()?
        .iter()
        .map(|x| x.map(&inclusion))
        .collect();
    pairs.extend(finite.characters()?);
    let classes = span(ring, pairs, n)?.with_provenance(provenance.clone());
    let extensions = complex.extensions(finite.torsors_among(classes)?, kind)?;
    let first = provenance.explained(move || Ok(vec![step.clone()]));
    let provenance = first.followed_by(extensions.provenance());
    Ok(extensions.with_provenance(provenance))
}

/// The primes of the orders of G and F that the base does not invert.
fn primes(group: &GroupScheme, kernel: &GroupScheme) -> Result<Vec<Integer>> {
    let mut primes = prime_divisors(&(group.order() * kernel.order()).into())?;
    primes.retain(|p| !group.base().inverts(p));
    Ok(primes)
}

/// Whether Y x G is normal, and so large that `extensions` is the quicker way.
pub fn are_quicker(finite: &Finite, kernel: &GroupScheme) -> Result<bool> {
    let group = finite.nerve().group();
    if !primes(group, kernel)?.is_empty() || !group.base().singular_primes()?.is_empty() {
        return Ok(false);
    }
    let algebra = finite.across().algebra(1)?;
    let degree = algebra
        .fields()
        .iter()
        .map(NumberField::degree)
        .max()
        .unwrap_or(0);
    Ok(routes::eigenclasses(degree, algebra.dimension()))
}

/// Ext^1(G, F), if a bound that needs no singular ring is worth a try, and shows it to be trivial.
///
/// Over a normal base with e < p - 1 at the primes of the orders, Raynaud's theorem extends each
/// generic splitting. So the group injects in that of the normalisations. If F is étale there, then
/// x is unramified.
pub fn vanishing(group: &GroupScheme, kernel: &GroupScheme) -> Result<Option<Presentation<Datum>>> {
    let (base, primes) = (group.base(), primes(group, kernel)?);
    if primes.is_empty() || !base.singular_primes()?.is_empty() || !kernel.is_etale()? {
        return Ok(None);
    }
    for p in &primes {
        let places = AlgebraPlace::above(base.algebra(), p)?;
        if places.iter().any(|v| v.ramification() + 1 >= *p) {
            return Ok(None);
        }
    }
    if !routes::raynaud(group.algebra().dimension() * kernel.order()) {
        return Ok(None);
    }
    let finite = Rc::new(Finite::normalised(group, kernel)?);
    let complex = Complex::new(finite.clone());
    let bound = extensions(&finite, &complex, &primes, Extensions::Commutative)?;
    if !bound.orders().is_empty() {
        routes::give_up("raynaud");
        return Ok(None);
    }
    Ok(Some(bound))
}
