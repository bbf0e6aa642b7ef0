//! The Selmer group: the torsors over the ring of S-integers that come from a point at each place.
//!
//! The conditions are first read on the functions of descent, in H^1(G*, mu_n), so that only the
//! classes that pass need a root on G* x G*. They are then applied exactly to the torsors.

use std::rc::Rc;

use rug::Integer;

use super::descent::orders;
use super::local::LocalImage;
use super::reduction::without;
use super::{Descent, EllipticCurve};
use crate::abelian::{
    GroupElement, Presentation, Provenance, Sparse, Step, Subquotient, power_product,
};
use crate::arith::modular::{prime_factors, root_of_unity};
use crate::cohomology::{Torsor, torsor_classes_among};
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, EtaleAlgebra, Factored, Place, power_relations};
use crate::lazy::Lazy;
use crate::local::Completion;
use crate::order::{KummerPair, Order};
use crate::selmer::{LocalCondition, Sieve, impose, one_at_origin, selmer_torsors, torsors_with};

impl Descent {
    /// The Selmer group.
    pub fn selmer(self: &Rc<Self>) -> Result<Presentation<Torsor>> {
        self.selmer_at(&self.places()?)
    }

    /// The torsors over the ring of S-integers that come from a point at each of the given places.
    /// Those outside `places()` put no condition on them.
    pub fn selmer_at(self: &Rc<Self>, wanted: &[Completion]) -> Result<Presentation<Torsor>> {
        if wanted.iter().any(|v| v.field() != self.integers.field()) {
            return Err(Error::undefined(
                "a place does not belong to the field of the curve",
            ));
        }
        if self.n == 1 {
            return torsor_classes_among(self.group(), |_| Ok(Vec::new()));
        }
        let (mut places, mut unramified) = (self.places()?, Vec::new());
        let is_everywhere = places.iter().all(|v| wanted.contains(v));
        places.retain(|v| wanted.contains(v));
        for place in places.iter().filter_map(Completion::prime) {
            unramified.extend(self.image_is_unramified(place)?.then(|| place.clone()));
        }
        let ring = self.ring_unramified_at(&unramified)?;
        let pairs = self.functions_on(&ring, &unramified)?;
        let functions = match self.n {
            2 | 3 => ring.kummer_functions(self.n)?,
            _ => pairs
                .generators()?
                .into_iter()
                .map(|pair| pair.function)
                .collect(),
        };
        let dual = self.kernel.dual_points.algebra();
        let functions: Vec<_> = functions.iter().map(|f| one_at_origin(f, dual)).collect();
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
        let conditions: Vec<_> = places.iter().map(|v| LocalImage::new(self, v)).collect();
        for (v, condition) in places.iter().zip(&conditions) {
            if !sieve.is_trivial() && !v.prime().is_some_and(|place| unramified.contains(place)) {
                impose(&mut sieve, condition, &functions)?;
            }
        }
        let (left, is_exact) = (
            sieve.subgroup()?,
            self.n == 2 || faithful && sieve.is_trivial(),
        );
        let provenance = sieve.explain(pairs.provenance().clone());
        let pairs = pairs.subquotient(left.clone());
        if is_exact {
            return Ok(torsors_with(self.group(), pairs, self.n).with_provenance(provenance));
        }
        if !self.eigenfunctions_are_torsors(&ring, is_everywhere)? {
            return selmer_torsors(
                self.group(),
                self.n,
                &pairs,
                provenance,
                &conditions,
                faithful,
            );
        }
        let orders = self.eigenspace(&functions, &left)?;
        let (own, assumed) = (self.clone(), Provenance::default().including(&provenance));
        let torsors = Rc::new(Lazy::new(move || {
            let conditions: Vec<_> = places.iter().map(|v| LocalImage::new(&own, v)).collect();
            selmer_torsors(
                own.group(),
                own.n,
                &pairs,
                provenance.clone(),
                &conditions,
                faithful,
            )
        }));
        let explained = torsors.clone();
        Ok(
            Presentation::deferred(orders, move || torsors.get().cloned())
                .with_provenance(assumed.explained(move || explained.get()?.provenance().steps())),
        )
    }

    /// Whether a function that passes the sieve comes from a torsor as soon as x(ky) = x(y)^k.
    ///
    /// That is so for a kernel of prime order. For E[3], the odd functions on G* modulo the linear
    /// ones embed in the functions to Z/3, and so does their H^1. A function that meets every local
    /// condition thus fails to be a torsor by an odd cubic cover of the ring, split at the removed primes.
    fn eigenfunctions_are_torsors(&self, ring: &Order, is_everywhere: bool) -> Result<bool> {
        if self.isogeny.degree() == 9 && self.n == 3 && is_everywhere {
            let classes = ring.picard_group()?;
            let cubes = (0..classes.orders().len()).map(|i| Sparse::unit(i).scale(&3.into()));
            let classes = classes.quotient(&cubes.collect::<Vec<_>>())?;
            if classes.orders().is_empty() {
                return Ok(true);
            }
            let mut points = self.on_dual(&2.into())?.points()[1..].to_vec();
            points.iter_mut().for_each(|point| point.component -= 1);
            let inverse = AlgebraMap::new(ring.algebra(), ring.algebra(), points);
            let even = classes.matrix_of(&classes, |class| class.mul(&class.map(&inverse)))?;
            return Ok(classes.quotient(&even.rows)?.orders().is_empty());
        }
        Ok(prime_factors(self.isogeny.degree() as u32).len() == 1)
    }

    /// Multiplication by k on G*.
    fn on_dual(&self, k: &Integer) -> Result<AlgebraMap> {
        let dual = self.group().dual()?;
        dual.power(&AlgebraMap::identity(dual.algebra()), k)
    }

    /// The structure of the part of a subgroup where x(ky) = x(y)^k, for a prime n.
    fn eigenspace(&self, functions: &[Factored], subgroup: &Subquotient) -> Result<Vec<Integer>> {
        let (dual, n) = (self.group().dual()?, self.n);
        let k = Integer::from(root_of_unity(n - 1, n.into()));
        let times_k = self.on_dual(&k)?;
        let defect = |exponents: &Sparse| {
            let x = power_product(&Factored::one(dual.algebra()), functions, exponents)?;
            x.map(&times_k).div(&x.pow(&k)?)
        };
        let defects = subgroup
            .generators()
            .iter()
            .map(defect)
            .collect::<Result<Vec<_>>>()?;
        let relations = power_relations(dual.algebra(), &defects, n)?.into_iter();
        let relations: Vec<Sparse> = relations.map(|(x, _)| x).collect();
        Ok(Subquotient::new(subgroup.invariants(), &relations, &[])?
            .invariants()
            .to_vec())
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

    /// The ring of G* less its origin, over the ring that keeps some primes of S.
    fn ring_unramified_at(&self, unramified: &[Place]) -> Result<Order> {
        let (structure, mut primes) = (self.kernel.dual_points.structure(), self.primes.clone());
        primes.retain(|place| !unramified.contains(place));
        let (base, algebra) = (structure.source(), structure.target());
        let punctured = EtaleAlgebra::new(algebra.fields()[1..].to_vec());
        without(&Order::maximal(base), &self.integers, &primes)?.extend_locally(
            &AlgebraMap::new(base, &punctured, structure.points()[1..].to_vec()),
            &[],
        )
    }

    /// H^1 of that ring with coefficients mu_n.
    fn functions_on(&self, ring: &Order, unramified: &[Place]) -> Result<Presentation<KummerPair>> {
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
                .map(|place| Completion::finite(&self.integers, place).name());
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
    pub fn obstructions(&self, torsor: &Torsor) -> Result<Vec<Completion>> {
        let (torsor, mut places) = (torsor.under(self.group())?, Vec::new());
        for v in self.places()? {
            if !LocalImage::new(self, &v).holds_for(&torsor)? {
                places.push(v);
            }
        }
        Ok(places)
    }

    /// For multiplication by n > 1, the bound on the rank. The Selmer group contains E(K) / n, which is
    /// (Z/n)^rank times a group like E(K)[n], so for each prime power q exactly dividing n it has at
    /// least as many factors Z/q.
    pub fn rank_bound(&self, selmer: &Presentation<Torsor>) -> Result<usize> {
        let points = &self.kernel.points;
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
