//! The Selmer group: the torsors over the ring of S-integers that come from a point at each place.
//!
//! The conditions are first read on the functions of descent, in H^1(G*, mu_n), so that only the
//! classes that pass need a root on G* x G*. They are then applied exactly to the torsors.

use std::rc::Rc;

use rug::Integer;

use super::descent::orders;
use super::local::LocalCondition;
use super::reduction::without;
use super::sieve::Sieve;
use super::{Descent, EllipticCurve, LocalField};
use crate::abelian::{LinearMap, Presentation, Provenance, Sparse, Step};
use crate::arith::modular::prime_factors;
use crate::cohomology::{Torsor, torsor_classes_among};
use crate::control;
use crate::error::{Error, Result};
use crate::lazy::Lazy;
use crate::order::{AlgebraMap, EtaleAlgebra, Factored, KummerPair, Order, Place, power_relations};
use crate::scheme::GroupScheme;

fn impose(
    sieve: &mut Sieve,
    v: &LocalField,
    condition: &LocalCondition,
    functions: &[Factored],
) -> Result<()> {
    let step =
        Step::new(format!("The condition at {}", v.name()?)).line(match condition.size()? {
            size if *size == 1 => "the local points have one class".into(),
            size => format!("the local points have {size} classes"),
        });
    sieve.cut(step, condition.obstructions(functions)?);
    Ok(())
}

/// Extends a pair from G* less its origin to all of G*, where it is trivial at the origin.
fn extend(pair: &KummerPair, dual: &EtaleAlgebra) -> Result<KummerPair> {
    let shift = |f: &Factored| {
        Ok(Factored::from_parts(
            dual,
            f.support().map(|i| (i + 1, f.factors(i).to_vec())),
        ))
    };
    Ok(KummerPair {
        divisor: pair.divisor.map_functions(shift)?,
        function: shift(&pair.function)?,
    })
}

/// The coordinates in H^1(G*, mu_n) of the generators of a group of such pairs.
fn include(
    pairs: &Presentation<KummerPair>,
    all: &Presentation<KummerPair>,
    dual: &EtaleAlgebra,
) -> Result<LinearMap> {
    pairs.matrix_of(all, |pair| extend(pair, dual))
}

/// The torsors whose functions lie in a group, and perhaps some whose functions differ by a character.
fn torsors_among(
    group: &GroupScheme,
    pairs: &Presentation<KummerPair>,
) -> Result<Presentation<Torsor>> {
    let dual = group.dual()?;
    torsor_classes_among(group, |all| Ok(include(pairs, all, dual.algebra())?.rows))
}

/// The torsors with a group of functions, each known to come from just one torsor. The work on
/// G* x G* is left until a torsor is asked for.
fn torsors_with(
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
        log.ok_or_else(|| Error::undefined("the element is not in this subgroup"))
    };
    Presentation::new(orders, exp, log)
}

impl Descent {
    /// The Selmer group.
    pub fn selmer(&self) -> Result<Presentation<Torsor>> {
        self.selmer_at(&self.places()?)
    }

    /// The torsors over the ring of S-integers that come from a point at each of the given places.
    /// Those outside `places()` put no condition on them.
    pub fn selmer_at(&self, wanted: &[LocalField]) -> Result<Presentation<Torsor>> {
        if wanted.iter().any(|v| v.field() != self.integers.field()) {
            return Err(Error::undefined(
                "a place does not belong to the field of the curve",
            ));
        }
        if self.n == 1 {
            return torsor_classes_among(self.group(), |_| Ok(Vec::new()));
        }
        let (mut places, mut unramified) = (self.places()?, Vec::new());
        places.retain(|v| wanted.contains(v));
        for place in places.iter().filter_map(LocalField::prime) {
            unramified.extend(self.image_is_unramified(place)?.then(|| place.clone()));
        }
        let pairs = self.functions_unramified_at(&unramified)?;
        let function =
            |pair: &KummerPair| Ok(extend(pair, self.kernel.dual_points.algebra())?.function);
        let functions = pairs
            .generators()?
            .iter()
            .map(function)
            .collect::<Result<Vec<_>>>()?;
        let (mut sieve, faithful) = (
            Sieve::new(pairs.orders(), self.n),
            self.function_is_faithful(),
        );
        if self.n == 2 && self.isogeny.degree() == 4 {
            sieve.keep(
                Step::new("The condition to come from a torsor: a square norm"),
                &self.square_norms(&functions)?,
            );
        }
        let conditions: Vec<_> = places
            .iter()
            .map(|v| LocalCondition::new(self, v))
            .collect();
        for (v, condition) in places.iter().zip(&conditions) {
            if !sieve.is_trivial() && !v.prime().is_some_and(|place| unramified.contains(place)) {
                impose(&mut sieve, v, condition, &functions)?;
            }
        }
        let (pairs, is_exact) = (
            pairs.subquotient(sieve.subgroup()?),
            self.n == 2 || faithful && sieve.is_trivial(),
        );
        let provenance = sieve.explain(pairs.provenance().clone());
        if is_exact {
            return Ok(torsors_with(self.group(), pairs, self.n).with_provenance(provenance));
        }

        let torsors = torsors_among(self.group(), &pairs)?;
        let function = |torsor: &Torsor| Ok(torsor.descent_pair()?.function);
        let functions = torsors
            .generators()?
            .iter()
            .map(function)
            .collect::<Result<Vec<_>>>()?;
        // A lift may have changed a function by a character, so the functions are tested again.
        let mut sieve = Sieve::new(torsors.orders(), self.n);
        for (v, condition) in places.iter().zip(&conditions) {
            impose(&mut sieve, v, condition, &functions)?;
        }
        for (v, condition) in places.iter().zip(&conditions).filter(|_| !faithful) {
            let _stage = control::stage(format!("the torsors at {}", v.name()?));
            let step = Step::new(format!(
                "The condition at {}, on the torsors themselves",
                v.name()?
            ));
            sieve.test(step, |x| condition.holds_for(&torsors.exp(x)?))?;
        }
        let selmer = torsors.subquotient(sieve.subgroup()?);
        Ok(selmer.with_provenance(sieve.explain(provenance.followed_by(torsors.provenance()))))
    }

    /// Whether a prime and its Tamagawa numbers are prime to the degree. Then
    /// the classes of its local points are the unramified ones, as at a good prime.
    fn image_is_unramified(&self, place: &Place) -> Result<bool> {
        if Integer::from(self.n).is_divisible(place.p()) {
            return Ok(false);
        }
        let is_prime_to_n = |curve: &EllipticCurve| {
            Ok::<_, Error>(curve.reduction(place)?.tamagawa_number.gcd_u(self.n) == 1)
        };
        Ok(is_prime_to_n(self.isogeny.source())?
            && (self.isogeny.as_multiplication().is_some()
                || is_prime_to_n(self.isogeny.target())?))
    }

    /// H^1 with coefficients mu_n of G* less its origin, over the ring that keeps some primes of S.
    fn functions_unramified_at(&self, unramified: &[Place]) -> Result<Presentation<KummerPair>> {
        let (structure, mut primes) = (self.kernel.dual_points.structure(), self.primes.clone());
        primes.retain(|place| !unramified.contains(place));
        let (base, algebra) = (structure.source(), structure.target());
        let punctured = EtaleAlgebra::new(algebra.fields()[1..].to_vec());
        let ring = without(&Order::maximal(base), &self.integers, &primes)?.extend_locally(
            &AlgebraMap::new(base, &punctured, structure.points()[1..].to_vec()),
            &[],
        )?;
        let pairs = ring.kummer_group(self.n)?;
        let step = self
            .first_step(unramified)?
            .group("the functions", pairs.orders());
        let provenance = Provenance::default().including(pairs.provenance());
        Ok(pairs.with_provenance(provenance.explained(move || Ok(vec![step.clone()]))))
    }

    fn first_step(&self, unramified: &[Place]) -> Result<Step> {
        let list = |places: &[Place]| {
            let names = places
                .iter()
                .map(|place| LocalField::finite(&self.integers, place).name());
            Ok::<_, Error>(names.collect::<Result<Vec<_>>>()?.join(", "))
        };
        let (n, name) = (self.n, self.group().name());
        let degrees: Vec<_> = self
            .functions
            .iter()
            .map(|f| f.base.degree().to_string())
            .collect();
        let step = Step::new(format!(
            "The functions of descent in H^1(G*, mu_{n}), for G = {name}"
        ))
        .line(format!("S = {{{}}}", list(&self.primes)?))
        .line(format!(
            "the fields of G* have degrees {} over the base",
            degrees.join(", ")
        ));
        Ok(match unramified {
            [] => step,
            _ => step.line(format!(
                "the Tamagawa numbers at {} are prime to {n}, \
                 so only functions unramified there are taken",
                list(unramified)?
            )),
        })
    }

    /// E[2] is a direct factor of the functions from its other three points to mu_2: the kernel of the
    /// norm. So a function comes from a torsor exactly when its norm is a square.
    fn square_norms(&self, functions: &[Factored]) -> Result<Vec<Sparse>> {
        let structure = self.kernel.dual_points.structure();
        let norms = functions
            .iter()
            .map(|function| function.norm(structure))
            .collect::<Result<Vec<_>>>()?;
        let relations = power_relations(structure.source(), &norms, 2)?;
        Ok(relations.into_iter().map(|(x, _)| x).collect())
    }

    /// The places at which a torsor over the ring of S-integers comes from no point.
    pub fn obstructions(&self, torsor: &Torsor) -> Result<Vec<LocalField>> {
        let (torsor, mut places) = (torsor.under(self.group())?, Vec::new());
        for v in self.places()? {
            if !LocalCondition::new(self, &v).holds_for(&torsor)? {
                places.push(v);
            }
        }
        Ok(places)
    }

    /// For multiplication by n > 1, the bound on the rank. The Selmer group contains E(K) / n, which is
    /// (Z/n)^rank times a group like E(K)[n], so for each prime power q exactly dividing n it has at
    /// least as many factors Z/q.
    pub fn rank_bound(&self) -> Result<usize> {
        let (selmer, points) = (self.selmer()?, &self.kernel.points);
        let is_rational = points.components().map(|(base, _)| base.degree() == 1);
        let rational: Vec<u32> = orders(points)?
            .into_iter()
            .zip(is_rational)
            .filter_map(|(order, is)| is.then_some(order))
            .collect();
        let killed_by = |k: u32| {
            rational
                .iter()
                .filter(|&&order| k.is_multiple_of(order))
                .count()
        };
        let bound = |run: &[u32]| {
            let (p, q) = (run[0], run.iter().product());
            let factors = selmer
                .orders()
                .iter()
                .filter(|d| d.is_divisible_u(q))
                .count();
            let from_torsion = (killed_by(q) / killed_by(q / p)).ilog(p as usize) as usize;
            factors
                .checked_sub(from_torsion)
                .ok_or_else(|| Error::internal("a Selmer group misses the torsion"))
        };
        let bounds = prime_factors(self.n)
            .chunk_by(|p, q| p == q)
            .map(bound)
            .collect::<Result<Vec<_>>>()?;
        bounds
            .into_iter()
            .min()
            .ok_or_else(|| Error::undefined("a bound on the rank needs n > 1"))
    }
}
