//! Hom(G, F), and the search in it for an isomorphism.

use rug::Integer;

use super::sheaf::values;
use super::{Coefficients, Cohomology};
use crate::abelian::{Presentation, Sparse};
use crate::arith::Random;
use crate::arith::integer::factor;
use crate::control;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Element, Factored};
use crate::routes;
use crate::scheme::{
    GroupHomomorphism, GroupScheme, ValuesAt, homomorphisms_by_points, known_homomorphism,
};

/// How many homomorphisms, modulo each prime, the search for an isomorphism looks at.
const CANDIDATES: u64 = 1 << 16;

/// The homomorphism to F that a pairing G x dual(F) -> Gm is.
fn from_pairing(
    cohomology: &Cohomology,
    target: &GroupScheme,
    pairing: &Factored,
) -> Result<GroupHomomorphism> {
    let (source, level, pairing) = (
        cohomology.group(),
        cohomology.nerve().level(1)?,
        pairing.expand()?,
    );
    let density = cohomology.finite_sheaf()?.across().group().density()?;
    let pull_back = |a: &Element| {
        level
            .left()
            .trace(&(&pairing * &level.right().apply(&density.apply(a))))
    };
    Ok(GroupHomomorphism::new(
        source,
        target,
        known_homomorphism(target.algebra(), source.algebra(), pull_back)?,
    ))
}

/// Hom(G, F) as the first Hochschild group, and the values of its generators.
fn homomorphisms_by_pairings(
    source: &GroupScheme,
    target: &GroupScheme,
) -> Result<(
    Presentation<GroupHomomorphism>,
    impl FnOnce() -> Result<Vec<ValuesAt>> + use<>,
)> {
    let cohomology = Cohomology::new(source, &Coefficients::Finite(target.clone()))?;
    let (pairings, order) = (cohomology.complex().hochschild(1)?, source.order());
    let (own, other, kernel, target) = (
        cohomology.clone(),
        cohomology.clone(),
        target.clone(),
        target.clone(),
    );
    let pairing = move |f: &GroupHomomorphism| {
        let terms: Vec<_> = target
            .universal_character()?
            .into_iter()
            .map(|(a, c)| (f.map().apply(&a), c))
            .collect();
        Factored::from_element(&other.nerve().level(1)?.evaluate(&terms)?)
    };
    let group = pairings.transport(
        move |pairing| from_pairing(&own, &kernel, &pairing),
        pairing,
    );
    let values = move || {
        let at = |(i, (own, values))| ValuesAt {
            base: i / order,
            order: own,
            values,
        };
        let points = values(cohomology.nerve(), &pairings.generators()?)?;
        Ok(points.into_iter().enumerate().map(at).collect())
    };
    Ok((group, values))
}

/// Whether the fields of G x dual(F) can be so large that it pays not to build them. They are
/// dearer where their maximal orders are needed.
fn has_large_fields(source: &GroupScheme, target: &GroupScheme) -> Result<bool> {
    let degree = |group: &GroupScheme| {
        let points = group.scheme().structure().points().iter();
        points
            .map(|point| point.embedding.degree())
            .max()
            .unwrap_or(1)
    };
    let (base, size) = (source.base(), degree(source) * degree(target));
    let is_normal = base.singular_primes()?.is_empty()
        && factor(&(source.order() * target.order()).into())?
            .iter()
            .all(|(p, _)| base.inverts(p));
    Ok(routes::homomorphisms(size, is_normal))
}

/// The group of homomorphisms to a commutative group scheme.
pub fn homomorphisms(
    source: &GroupScheme,
    target: &GroupScheme,
) -> Result<Presentation<GroupHomomorphism>> {
    target.require_commutative("the target of a group of homomorphisms")?;
    source.require_same_base(target)?;
    let group = match has_large_fields(source, target)? {
        true => homomorphisms_by_points(source, target)?.0,
        false => homomorphisms_by_pairings(source, target)?.0,
    };
    let (source, target) = (source.clone(), target.clone());
    Ok(group.transport(Ok, move |f: &GroupHomomorphism| {
        f.between(&source, &target)
            .map_err(|error| error.explain("the homomorphism has another source or target"))
    }))
}

/// What a search modulo p found.
enum Verdict {
    Found(Sparse),
    Impossible,
    GaveUp,
}

/// Coefficients modulo p for a combination of the generators that kills none of the points, which
/// have order p. Values lie in powers of Z/n.
fn search(points: &[&ValuesAt], p: u64, n: u64) -> Result<Verdict> {
    let acts = |&i: &usize| {
        points
            .iter()
            .any(|point| point.values[i].iter().any(|&c| c != 0))
    };
    let count = points.first().map_or(0, |point| point.values.len());
    let active: Vec<usize> = (0..count).filter(acts).collect();
    let total = p
        .checked_pow(active.len() as u32)
        .filter(|&total| total <= CANDIDATES);
    let mut random = Random::new(p);
    for trial in 0..total.unwrap_or(CANDIDATES) {
        control::check()?;
        let digit = |(place, &i): (usize, &usize)| match total {
            Some(_) => (i, trial / p.pow(place as u32) % p),
            None => (i, random.below(p)),
        };
        let c: Vec<(usize, u64)> = active.iter().enumerate().map(digit).collect();
        let survives = |ValuesAt { values, .. }: &&ValuesAt| {
            let value = |y: usize| {
                c.iter()
                    .map(|&(i, c)| c * u64::from(values[i][y]))
                    .sum::<u64>()
            };
            (0..values.first().map_or(0, Vec::len)).any(|y| value(y) % n != 0)
        };
        if points.iter().all(survives) {
            return Ok(Verdict::Found(
                c.into_iter().map(|(i, c)| (i, c.into())).collect(),
            ));
        }
    }
    Ok(match total {
        Some(_) => Verdict::Impossible,
        None => Verdict::GaveUp,
    })
}

/// Exponents for a homomorphism that is injective on the points over some fields of the base.
fn injection(points: &[ValuesAt], fields: &[usize], n: u64) -> Result<Verdict> {
    let mut exponents = Sparse::zero();
    for (p, e) in factor(&n.into())? {
        let p = p.to_u64_wrapping();
        let is_tested = |point: &&ValuesAt| point.order as u64 == p && fields.contains(&point.base);
        match search(&points.iter().filter(is_tested).collect::<Vec<_>>(), p, n)? {
            Verdict::Found(c) => exponents = &exponents + &c.scale(&Integer::from(n / p.pow(e))),
            failure => return Ok(failure),
        }
    }
    Ok(Verdict::Found(exponents))
}

/// An isomorphism between two commutative group schemes, if there is one.
///
/// An endomorphism that is bijective on geometric points has finite order, and so is an
/// automorphism. Hence one homomorphism that is bijective there decides the question.
pub fn isomorphism(
    source: &GroupScheme,
    target: &GroupScheme,
) -> Result<Option<GroupHomomorphism>> {
    source.require_same_base(target)?;
    [source, target]
        .iter()
        .try_for_each(|group| group.require_commutative("the test for isomorphism"))?;
    if source.order() != target.order() || source.exponent()? != target.exponent()? {
        return Ok(None);
    }
    let (group, points) = match has_large_fields(source, target)? {
        true => homomorphisms_by_points(source, target)?,
        false => {
            let (group, values) = homomorphisms_by_pairings(source, target)?;
            (group, values()?)
        }
    };
    // Each connected component of the base has its own search.
    let mut images = GroupHomomorphism::trivial(source, target)?
        .map()
        .points()
        .to_vec();
    for fields in source.base().connected_components()? {
        let f = match injection(&points, &fields, target.exponent()? as u64)? {
            Verdict::Found(exponents) => group.exp(&exponents)?,
            Verdict::Impossible => return Ok(None),
            Verdict::GaveUp => {
                for (a, b) in [(source, source), (target, target), (target, source)] {
                    if homomorphisms(a, b)?.orders() != group.orders() {
                        return Ok(None);
                    }
                }
                return Err(Error::limit(
                    "the search for an isomorphism reached its limit, with homomorphisms left to try",
                ));
            }
        };
        for &c in fields
            .iter()
            .flat_map(|&i| source.scheme().structure().fibre(i))
        {
            images[c] = f.map().points()[c].clone();
        }
    }
    let map = AlgebraMap::new(target.algebra(), source.algebra(), images);
    let candidate = GroupHomomorphism::new(source, target, map);
    Ok(candidate.is_isomorphism()?.then_some(candidate))
}
