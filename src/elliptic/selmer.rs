//! The Selmer group: the torsors over the ring of S-integers that come from a point at each place.
//!
//! The conditions are first read on the functions of descent, in H^1(G*, mu_n), so that only the
//! classes that pass need a root on G* x G*. They are then applied exactly to the torsors.

use std::rc::Rc;

use rug::Integer;

use super::descent::orders;
use super::local::LocalCondition;
use super::{Descent, LocalField};
use crate::abelian::{Presentation, Provenance, Sparse, Step, Subquotient, describe};
use crate::arith::modular::prime_factors;
use crate::cohomology::{Torsor, torsor_classes_among};
use crate::control;
use crate::error::{Error, Result};
use crate::lazy::Lazy;
use crate::order::{EtaleAlgebra, Factored, KummerPair, power_relations};

/// A subgroup of a sum of cyclic groups, which conditions cut down one by one.
struct Sieve {
    ambient: Vec<Integer>,
    part: Subquotient,
    steps: Vec<Step>,
}

impl Sieve {
    fn new(ambient: &[Integer], step: Step) -> Result<Self> {
        Ok(Self {
            ambient: ambient.to_vec(),
            part: Subquotient::quotient(ambient, &[])?,
            steps: vec![step],
        })
    }

    fn is_trivial(&self) -> bool {
        self.part.invariants().is_empty()
    }

    /// The functions of the subgroup's generators, from those of the ambient group's.
    fn functions(&self, algebra: &EtaleAlgebra, ambient: &[Factored]) -> Vec<Factored> {
        let product =
            |x: &Sparse| Factored::product(algebra, x.iter().map(|(i, e)| (&ambient[i], e)));
        self.part.generators().iter().map(product).collect()
    }

    /// Passes to the span of some combinations of the generators.
    fn keep(&mut self, combinations: &[Sparse], step: Step) -> Result<()> {
        let generators: Vec<Sparse> = combinations
            .iter()
            .map(|x| x.apply(self.part.generators()))
            .collect();
        let part = Subquotient::new(&self.ambient, &generators, &[])?;
        let [before, after] = [&self.part, &part].map(|group| describe(group.invariants()));
        self.steps.push(step.line(match before == after {
            true => format!("it cuts nothing from {before}"),
            false => format!("it cuts {before} down to {after}"),
        }));
        if before != after {
            self.part = part;
        }
        Ok(())
    }

    fn impose(
        &mut self,
        v: &LocalField,
        condition: &LocalCondition,
        functions: &[Factored],
    ) -> Result<()> {
        let obstruction = condition.obstruction(functions, self.part.invariants())?;
        let step =
            Step::new(format!("The condition at {}", v.name()?)).line(match condition.size() {
                Some(size) if *size == 1 => "the local points have one class".into(),
                Some(size) => format!("the local points have {size} classes"),
                None => "every function is an n-th power there".into(),
            });
        let kernel = obstruction.kernel()?;
        let cuts = obstruction.rows.iter().any(|row| !row.is_zero());
        self.keep(&kernel, if cuts { step.matrix(obstruction) } else { step })
    }

    fn provenance(self, earlier: Provenance) -> Provenance {
        earlier.explained(move || Ok(self.steps.clone()))
    }
}

/// Generators of a subgroup that is known by a test of membership.
///
/// The generators of the whole group are taken in turn. `cosets` represents the image so far in the
/// quotient, and the first multiple of the next generator that falls into it gives a relation.
fn subgroup_by_test(
    orders: &[Integer],
    test: impl Fn(&Sparse) -> Result<bool>,
) -> Result<Vec<Sparse>> {
    let (mut cosets, mut members) = (vec![Sparse::zero()], Vec::new());
    for i in 0..orders.len() {
        let (mut multiple, earlier) = (Sparse::unit(i), cosets.clone());
        'multiples: loop {
            for coset in &earlier {
                let x = (&multiple - coset).balance(orders);
                if x.is_zero() || test(&x)? {
                    members.push(x);
                    break 'multiples;
                }
            }
            cosets.extend(earlier.iter().map(|coset| coset + &multiple));
            multiple = &multiple + &Sparse::unit(i);
        }
    }
    Ok(members)
}

impl Descent {
    /// The Selmer group.
    pub fn selmer(self: &Rc<Self>) -> Result<Presentation<Torsor>> {
        self.selmer_at(&self.places()?)
    }

    /// The torsors over the ring of S-integers that come from a point at each of the given places.
    pub fn selmer_at(self: &Rc<Self>, places: &[LocalField]) -> Result<Presentation<Torsor>> {
        if places.iter().any(|v| v.field() != self.integers.field()) {
            return Err(Error::undefined(
                "a place does not belong to the field of the curve",
            ));
        }
        let places: Vec<_> = self
            .places()?
            .into_iter()
            .filter(|v| places.contains(v))
            .collect();
        let dual = self.group().dual()?;
        let pairs = dual.ring().kummer_group(self.n)?;
        let functions: Vec<Factored> = pairs
            .generators()?
            .into_iter()
            .map(|pair| pair.function)
            .collect();
        let mut sieve = Sieve::new(pairs.orders(), self.first_step(&pairs)?)?;
        if self.n == 2 {
            self.impose_norms(&mut sieve, &functions)?;
        }
        let mut conditions = Vec::new();
        for v in &places {
            if sieve.is_trivial() && self.function_is_faithful() {
                break;
            }
            let condition = LocalCondition::new(self, v)?;
            sieve.impose(v, &condition, &sieve.functions(dual.algebra(), &functions))?;
            conditions.push((v, condition));
        }
        let (part, is_exact) = (
            sieve.part.clone(),
            self.n == 2 || sieve.is_trivial() && self.function_is_faithful(),
        );
        let provenance = sieve.provenance(Provenance::default().including(pairs.provenance()));
        if is_exact {
            return Ok(self
                .torsors_with_functions(&pairs, part)
                .with_provenance(provenance));
        }

        let torsors = torsor_classes_among(self.group(), |_| Ok(part.generators().to_vec()))?;
        let provenance = provenance.followed_by(torsors.provenance());
        let sieve = self.sift_torsors(&torsors, &conditions)?;
        Ok(torsors
            .subquotient(sieve.part.clone())
            .with_provenance(sieve.provenance(provenance)))
    }

    fn first_step(&self, pairs: &Presentation<KummerPair>) -> Result<Step> {
        let names = self
            .primes
            .iter()
            .map(|place| LocalField::finite(&self.integers, place).name());
        let degrees: Vec<_> = self
            .functions
            .iter()
            .map(|f| f.base.degree().to_string())
            .collect();
        Ok(Step::new(format!(
            "The functions of descent, for G = {}",
            self.group().name()
        ))
        .line(format!(
            "S = {{{}}}",
            names.collect::<Result<Vec<_>>>()?.join(", ")
        ))
        .line(format!(
            "the fields of the dual G* have degrees {} over the base",
            degrees.join(", ")
        ))
        .group(format!("H^1(G*, mu_{})", self.n), pairs.orders()))
    }

    /// If 2 kills G, a function comes from a torsor exactly when its value at the origin and its norm
    /// are squares: G is the kernel of both maps on the functions from G* to mu_2, and the sequence
    /// splits. In order 2 the norm is no condition.
    fn impose_norms(&self, sieve: &mut Sieve, functions: &[Factored]) -> Result<()> {
        let (structure, field) = (self.kernel.dual_points.structure(), self.integers.field());
        let algebra = EtaleAlgebra::new(vec![field.clone(); 2]);
        let mut values = Vec::new();
        for function in sieve.functions(structure.target(), functions) {
            let norm = (self.isogeny.degree() == 4)
                .then(|| function.norm(structure))
                .transpose()?;
            let parts = [
                Some(function.factors(0)),
                norm.as_ref().map(|norm| norm.factors(0)),
            ];
            values.push(Factored::from_parts(
                &algebra,
                parts.into_iter().flatten().map(<[_]>::to_vec).enumerate(),
            ));
        }
        let relations: Vec<Sparse> = power_relations(&algebra, &values, 2)?
            .into_iter()
            .map(|(x, _)| x)
            .collect();
        sieve.keep(&relations, Step::new("The condition to come from a torsor"))
    }

    /// The torsors with a group of functions that are all known to come from one torsor each. The
    /// work on G* x G* is left until a torsor is asked for.
    fn torsors_with_functions(
        self: &Rc<Self>,
        pairs: &Presentation<KummerPair>,
        part: Subquotient,
    ) -> Presentation<Torsor> {
        let (group, all, own) = (self.group().clone(), pairs.clone(), part.clone());
        let lifts = Lazy::new(move || {
            let torsors = torsor_classes_among(&group, |_| Ok(own.generators().to_vec()))?;
            let solver = torsors.matrix_of(&all, Torsor::descent_pair)?.solver()?;
            Ok((torsors, solver))
        });
        let (group, functions) = (self.group().clone(), pairs.subquotient(part.clone()));
        Presentation::new(
            part.invariants().to_vec(),
            move |x| {
                let (torsors, solver) = lifts.get()?;
                let lift = solver.solve(&x.apply(part.generators()))?;
                torsors.exp(
                    &lift.ok_or_else(|| Error::internal("a function of descent has no torsor"))?,
                )
            },
            move |torsor: &Torsor| functions.log(&torsor.under(&group)?.descent_pair()?),
        )
    }

    /// The exact conditions. The functions are tested again, since a lift may change one by a character.
    fn sift_torsors(
        &self,
        torsors: &Presentation<Torsor>,
        conditions: &[(&LocalField, LocalCondition)],
    ) -> Result<Sieve> {
        let step =
            Step::new("The torsors with those functions").group("the candidates", torsors.orders());
        let mut sieve = Sieve::new(torsors.orders(), step)?;
        let function = |torsor: &Torsor| Ok(torsor.descent_pair()?.function);
        let functions = torsors
            .generators()?
            .iter()
            .map(function)
            .collect::<Result<Vec<_>>>()?;
        for (v, condition) in conditions {
            sieve.impose(
                v,
                condition,
                &sieve.functions(self.kernel.dual_points.algebra(), &functions),
            )?;
        }
        for (v, condition) in conditions.iter().filter(|_| !self.function_is_faithful()) {
            let _stage = control::stage(format!("the torsors at {}", v.name()?));
            let test =
                |x: &Sparse| condition.holds_for(&torsors.exp(&x.apply(sieve.part.generators()))?);
            let members = subgroup_by_test(sieve.part.invariants(), test)?;
            sieve.keep(
                &members,
                Step::new(format!(
                    "The condition at {}, on the torsors themselves",
                    v.name()?
                )),
            )?;
        }
        Ok(sieve)
    }

    /// The places at which a torsor over the ring of S-integers comes from no point.
    pub fn obstructions(&self, torsor: &Torsor) -> Result<Vec<LocalField>> {
        let (torsor, mut places) = (torsor.under(self.group())?, Vec::new());
        for v in self.places()? {
            if !LocalCondition::new(self, &v)?.holds_for(&torsor)? {
                places.push(v);
            }
        }
        Ok(places)
    }

    /// For multiplication by n > 1, the bound on the rank. The Selmer group contains E(K) / n, which is
    /// (Z/n)^rank times a group like E(K)[n], so for each prime power q exactly dividing n it has at
    /// least as many factors Z/q.
    pub fn rank_bound(self: &Rc<Self>) -> Result<usize> {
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
