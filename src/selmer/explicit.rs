//! Torsors that a curve writes down itself: their ideals, and their coordinates, with no class group.

use crate::abelian::{Sparse, Subquotient, power_product, subgroup_by_test};
use crate::arith::Vector;
use crate::cohomology::Torsor;
use crate::error::{Error, Result};
use crate::field::{Element, Integers, Place, power_relations};
use crate::local::Completion;
use crate::order::Divisor;
use crate::pari::places::ideal_root_outside;
use crate::scheme::GroupScheme;

/// The n-th root of the ideal of a function of descent. The base is the integers less some primes,
/// and the class is unramified over it, so the root exists.
pub fn root_of_function(
    dual: &GroupScheme,
    primes: &[Place],
    function: &Element,
    n: u32,
) -> Result<Divisor> {
    let (ring, mut generators) = (dual.ring(), Vec::new());
    for (component, point) in dual.scheme().structure().points().iter().enumerate() {
        let [below, integers] =
            [point.embedding.source(), point.embedding.target()].map(Integers::of);
        let (below, integers, mut places) = (below?, integers?, Vec::new());
        for place in primes {
            places.extend(
                Completion::finite(&below, place)
                    .places_above(&point.embedding)?
                    .0,
            );
        }
        let value = integers.coordinates(&function.parts()[component]);
        let primes: Vec<_> = places.iter().map(Place::prime).collect();
        let basis = ideal_root_outside(integers.nf(), &value.entries(), &primes, n)?;
        let basis = basis
            .ok_or_else(|| Error::internal("the fibre of a point is ramified at a good prime"))?;
        let element = |x: &Vec<_>| integers.element(&Vector::from_rationals(x));
        generators.extend(
            basis
                .iter()
                .map(|x| ring.algebra().supported_at(component, element(x))),
        );
    }
    ring.divisor(&ring.ideal(&generators)?)
}

/// The exponents of a class on independent torsors, where 2 kills the group scheme. The functions of
/// descent leave few candidates.
pub fn log_among(generators: &[Torsor], class: &Torsor) -> Result<Sparse> {
    let torsors = [generators, std::slice::from_ref(class)].concat();
    let functions = torsors
        .iter()
        .map(|torsor| Ok(torsor.descent_pair()?.function));
    let functions = functions.collect::<Result<Vec<_>>>()?;
    let (orders, count) = (vec![2.into(); torsors.len()], generators.len());
    let squares = power_relations(functions[0].algebra(), &functions, 2)?;
    let squares: Vec<_> = squares.into_iter().map(|(x, _)| x).collect();
    let squares = Subquotient::new(&orders, &squares, &[])?;
    let exponents = |x: &Sparse| x.apply(squares.generators()).reduce(&orders);
    let is_relation = |x: &Sparse| match exponents(x) {
        x if x.end() <= count => Ok(false),
        x => power_product(class, &torsors, &x)?.is_trivial(),
    };
    let relations = subgroup_by_test(squares.invariants(), is_relation)?;
    let relation = relations.iter().map(exponents).find(|x| x.end() > count);
    let relation = relation.ok_or_else(|| Error::outside("the element is not in this subgroup"))?;
    Ok(relation.slice(0..count))
}
