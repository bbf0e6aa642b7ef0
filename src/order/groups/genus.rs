//! H^1(R, mu_2) for a ring of S-integers in a quadratic field, by genus theory.
//!
//! Let T hold the primes under S, 2 and the ramified primes. The norm of an element with even
//! valuations outside T is a T-unit of Q up to a square, and Hilbert symbols tell which those are.
//! By Hilbert's theorem 90, two elements with one norm differ by a rational number and a square. So
//! a point on a conic for each norm, with -1 and T, generates the group. No class group is needed.

use std::rc::Rc;

use rug::Integer;

use super::kummer::{KummerGroup, reduce, require_torsor};
use super::piece::{Component, Piece};
use crate::abelian::{
    LinearMap, Presentation, Provenance, Sparse, Step, Subquotient, power_product,
};
use crate::arith::integer::prime_divisors;
use crate::error::{Error, Result};
use crate::field::{Factored, Place, power_log, power_relations};
use crate::lazy::Lazy;
use crate::order::KummerPair;
use crate::pari::classes::genus_elements;
use crate::routes;

/// Whether the piece is a normal quadratic domain whose class group is dear.
pub(super) fn is_quicker(piece: &Piece, n: u32) -> Result<bool> {
    Ok(match (&piece.components[..], &piece.singularities[..], n) {
        ([Component { integers, .. }], [], 2) if integers.field().degree() == 2 => {
            let [one, w] = [0, 1].map(|i| integers.basis().swap_remove(i));
            let discriminant = w.trace().square() - (&w * &w).trace() * one.trace();
            routes::genus_theory(discriminant.numer().significant_bits())
        }
        _ => false,
    })
}

fn places_above(component: &Component, primes: &[Integer]) -> Result<Vec<Place>> {
    let places = primes.iter().map(|p| component.integers.places(p));
    let mut places = places.collect::<Result<Vec<_>>>()?.concat();
    places.sort();
    places.dedup();
    places.retain(|place| !component.removed.contains(place));
    Ok(places)
}

/// The pair of a function whose bases are integral, and whose valuations are even. The primes of T
/// are taken out of the norms before those are factored.
fn pair(piece: &Piece, function: &Factored, known: &[Integer]) -> Result<KummerPair> {
    let (component, mut primes) = (&piece.components[0], known.to_vec());
    for (base, _) in function.factors(0) {
        let norm = base.norm()?.into_numer_denom().0;
        let rest = known.iter().fold(norm, |norm, p| norm.remove_factor(p).0);
        primes.extend(prime_divisors(&rest)?);
    }
    let places = places_above(component, &primes)?;
    let valuations = component
        .integers
        .valuations(&places, function.factors(0))?;
    let halves = places
        .into_iter()
        .zip(valuations)
        .map(|(place, v)| (0, place, v / 2));
    Ok(KummerPair {
        divisor: piece.lift(halves),
        function: function.clone(),
    })
}

pub(super) fn kummer_group(piece: &Rc<Piece>) -> Result<KummerGroup> {
    let (component, algebra) = (&piece.components[0], &piece.algebra);
    let Component { integers, removed } = component;
    let given: Vec<&Integer> = removed.iter().map(Place::p).collect();
    let (primes, elements) = genus_elements(integers.nf(), &given)?;
    let rational = primes.iter().chain([Integer::NEG_ONE]);
    let candidates: Vec<Factored> = rational
        .map(|q| integers.field().rational(q.into()))
        .chain(elements.iter().map(|x| integers.read_element(x)))
        .map(|x| Factored::at(algebra, 0, vec![(x, 1.into())]))
        .collect();

    let places = places_above(component, &primes)?;
    let row = |x: &Factored| {
        Ok(Sparse::from_dense(
            &integers.valuations(&places, x.factors(0))?,
        ))
    };
    let parities = LinearMap {
        source: vec![2.into(); candidates.len()],
        target: vec![2.into(); places.len()],
        rows: candidates.iter().map(row).collect::<Result<_>>()?,
    };
    let squares = power_relations(algebra, &candidates, 2)?.into_iter();
    let squares: Vec<Sparse> = squares.map(|(x, _)| x).collect();
    let group = Subquotient::new(&parities.source, &parities.kernel()?, &squares)?;
    let product = |x: &Sparse| power_product(&Factored::one(algebra), &candidates, x);
    let functions: Rc<[Factored]> = group
        .generators()
        .iter()
        .map(product)
        .collect::<Result<_>>()?;

    let (own, basis) = (piece.clone(), functions.clone());
    let generators = Lazy::new(move || {
        let pairs = basis.iter().map(|function| pair(&own, function, &primes));
        reduce(&own, &pairs.collect::<Result<Vec<_>>>()?, 2)
    });
    let one = KummerPair::one(algebra);
    let exp = move |x: &Sparse| power_product(&one, generators.get()?, x);
    let (own, basis) = (piece.clone(), functions.clone());
    let log = move |pair: &KummerPair| {
        require_torsor(&own, pair, 2)?;
        power_log(&basis, &pair.function, 2)?
            .ok_or_else(|| Error::internal("a torsor is no product of the generators"))
    };
    let step =
        Step::new("Genus theory: the rational classes, and a point on a conic for each norm")
            .group("H1(R, mu(2))", group.invariants());
    let provenance = Provenance::default().explained(move || Ok(vec![step.clone()]));
    let group = Presentation::new(group.invariants().to_vec(), exp, log);
    Ok(KummerGroup {
        group: group.with_provenance(provenance),
        functions,
    })
}
