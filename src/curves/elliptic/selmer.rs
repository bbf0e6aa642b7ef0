//! The Selmer group of an isogeny, by the descent in the fields of the dual kernel G*.
//!
//! The candidates are the functions of descent, in H^1(G*, mu_n), so only the classes that pass need
//! a root on G* x G*.

use std::rc::Rc;

use rug::Integer;

use super::reduction::without;
use super::{EllipticCurve, IsogenyDescent};
use crate::abelian::{Presentation, Provenance, Step};
use crate::cohomology::torsor_classes_among;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, EtaleAlgebra, Factored, Place, power_relations};
use crate::local::Completion;
use crate::order::{KummerPair, Order};
use crate::routes;
use crate::selmer::{Candidates, SelmerGroup, one_at_origin, torsors_among, torsors_with};

impl IsogenyDescent {
    pub fn selmer(self: &Rc<Self>) -> Result<SelmerGroup> {
        self.selmer_at(&self.places()?)
    }

    /// As `Descent::selmer_at`.
    pub fn selmer_at(self: &Rc<Self>, wanted: &[Completion]) -> Result<SelmerGroup> {
        let (group, n) = (self.group(), self.n);
        if n == 1 {
            return Ok(torsor_classes_among(group, |_| Ok(Vec::new()))?.into());
        }
        let (mut places, mut unramified) = (self.places()?, Vec::new());
        let is_everywhere = places.iter().all(|v| wanted.contains(v));
        places.retain(|v| wanted.contains(v));
        for place in places.iter().filter_map(Completion::prime) {
            if self.image_is_unramified(place)? && routes::unramified_images() {
                unramified.push(place.clone());
            }
        }
        let ring = self.ring_unramified_at(&unramified)?;
        let pairs = ring.kummer_group(n)?;
        let functions = self.functions_of(&ring, &pairs)?;
        let first = self.first_step(&unramified)?;
        let first = first.group("the functions", pairs.orders());
        let account = Provenance::default().including(pairs.provenance());
        let account = account.explained(move || Ok(vec![first.clone()]));
        let mut candidates = Candidates::new(n, pairs.orders(), functions.clone(), account);
        let has_square_norms = n == 2 && self.isogeny.degree() == 4 && routes::square_norms();
        if has_square_norms {
            candidates = self.with_square_norms(candidates, &functions)?;
        }

        // The candidates meet the unramified conditions already. A lift may change a function by a
        // character, so the torsors are tested at every place.
        let is_open = |v: &&Completion| v.prime().is_none_or(|p| !unramified.contains(p));
        let open = places.iter().filter(is_open).map(|v| self.condition(v));
        let survivors = candidates.sift(&open.collect::<Result<Vec<_>>>()?)?;
        let part = &survivors.part;
        let is_trivial = self.function_is_faithful() && part.invariants().is_empty();
        let is_eigen = !is_trivial && self.eigenfunctions_are_torsors(&ring, is_everywhere)?;
        // Where 2 kills G, every function is an eigenfunction.
        if is_trivial || has_square_norms || is_eigen && n == 2 {
            let torsors = torsors_with(group, pairs.subquotient(part.clone()), n);
            return Ok(survivors.one_to_one(torsors));
        }
        let invariants = is_eigen
            .then(|| self.eigenspace(&functions, part))
            .transpose()?;
        let (own, conditions) = (group.clone(), places.iter().map(|v| self.condition(v)));
        survivors.lift(
            group,
            n,
            move |part| torsors_among(&own, &pairs.subquotient(part.clone())),
            conditions.collect::<Result<_>>()?,
            invariants,
        )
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

    /// The functions on G* of the generators of H^1 of that ring with coefficients mu_n.
    fn functions_of(
        &self,
        ring: &Order,
        pairs: &Presentation<KummerPair>,
    ) -> Result<Vec<Factored>> {
        let functions = match self.n {
            2 | 3 => ring.kummer_functions(self.n)?,
            _ => Vec::from_iter(pairs.generators()?.into_iter().map(|pair| pair.function)),
        };
        let dual = self.kernel.dual_points.algebra();
        Ok(functions.iter().map(|f| one_at_origin(f, dual)).collect())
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
    fn with_square_norms(&self, all: Candidates, functions: &[Factored]) -> Result<Candidates> {
        let structure = self.kernel.dual_points.structure();
        let norms = functions.iter().map(|function| function.norm(structure));
        let relations =
            power_relations(structure.source(), &norms.collect::<Result<Vec<_>>>()?, 2)?;
        Ok(all.within(
            Step::new("The condition to come from a torsor: a square norm"),
            relations.into_iter().map(|(x, _)| x).collect(),
        ))
    }
}
