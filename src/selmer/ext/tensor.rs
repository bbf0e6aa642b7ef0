//! The extensions that n kills, from torsors under Hom(G, F), whose fields are small.
//!
//! Let G be free over Z/n, and let n kill F. Where n is inverted, those extensions are the classes of
//! H^1(Hom(G, F)), and Hom(G, F) is the dual of the tensor product of G and Y. If n is an odd prime that
//! is unramified in the base, then by Raynaud's theorem the extensions over the base are those over R[1/n]
//! that are flat at n.

use std::cell::OnceCell;
use std::rc::{Rc, Weak};

use rug::Integer;

use super::bound;
use super::conditions::{Requirement, sift};
use crate::abelian::{LinearMap, Presentation, Provenance, Solver, Sparse, Step};
use crate::cohomology::{Coefficients, Cohomology, Extension, Torsor, homomorphisms};
use crate::error::{Error, ErrorKind, Result};
use crate::field::{AlgebraMap, Element, Integers, Place};
use crate::lazy::{Cache, Compared, Lazy, cached};
use crate::local::{Completion, embed};
use crate::order::{remains, without};
use crate::scheme::galois::{BilinearMorphism, Functor, GaloisModule};
use crate::scheme::{GroupScheme, Tensor};
use crate::selmer::condition::{LocalCondition, Obstructions};
use crate::selmer::local::{LocalExt, LocalGroup};
use crate::selmer::torsors::torsor_group;
use crate::{arith, control, routes};

/// After this many places that tell no more classes apart, the route gives up.
const IDLE_PLACES: usize = 24;

/// The same search is put off for a summand above this order, whose local groups need large fields.
const PROMPT_ORDER: usize = 81;

/// From G x Y to the dual of a summand. It needs all the fields of that.
type Bilinear = Lazy<Rc<BilinearMorphism>>;

/// A direct summand of Hom(G, F), over R[1/n].
struct Summand {
    module: GaloisModule,
    torsors: Presentation<Torsor>,
    bilinear: Bilinear,
    /// The separating functions of that dual, on G x Y over R.
    functions: OnceCell<Vec<Tensor>>,
    /// Where its coordinates start, among those of all summands.
    start: usize,
}

/// Matrices, by a local group and the number of a summand.
type Inclusions = Cache<Compared<(Weak<LocalExt>, usize)>, Rc<[Sparse]>, 16>;

/// H^1(R[1/n], Hom(G, F)), whose elements are their coordinates.
struct Generic {
    ends: [GroupScheme; 2],
    /// From the functions on G and on Y over R[1/n] to those over R.
    returns: [AlgebraMap; 2],
    summands: Vec<Summand>,
    orders: Vec<Integer>,
    /// For each summand, the map from its local group to that of the extensions.
    inclusions: Inclusions,
}

/// The endomorphisms of G are the scalars and those of trace 0, if its rank is prime to n.
fn summands(group: &GroupScheme, kernel: &GroupScheme) -> Result<Vec<(GaloisModule, Bilinear)>> {
    let (module, rank) = (GaloisModule::of(group), group.geometric_invariants()?.len());
    let summand =
        |module: GaloisModule| (module.clone(), Lazy::new(move || module.dual()?.bilinear()));
    if group.is_identical(kernel) && rank > 1 && Integer::from(rank).gcd(&group.order().into()) == 1
    {
        let pairing = Rc::new(BilinearMorphism::cartier_pairing(group)?);
        let scalars = (
            GaloisModule::of(&pairing.target.dual()?),
            Lazy::new(move || Ok(pairing.clone())),
        );
        return Ok(vec![
            scalars,
            summand(GaloisModule::new(Functor::Adjoint, vec![module])?),
        ]);
    }
    Ok(vec![summand(
        module.tensor(&GaloisModule::of(&kernel.dual()?))?.dual()?,
    )])
}

impl Generic {
    /// `kept` are the places of the base above n.
    fn new(
        group: &GroupScheme,
        kernel: &GroupScheme,
        integers: &Integers,
        kept: &[Place],
    ) -> Result<Self> {
        let (base, scalars) = (
            without(group.base(), integers, kept)?,
            AlgebraMap::identity(group.base().algebra()),
        );
        let first = group.base_change(&scalars, &base)?;
        let second = match group.is_identical(kernel) {
            true => first.clone(),
            false => kernel.base_change(&scalars, &base)?,
        };
        let inverse = |map: &AlgebraMap| AlgebraMap::identity(map.target()).corestrict(map);
        let (mut all, mut orders) = (Vec::new(), Vec::new());
        for (module, bilinear) in summands(&first.0, &second.0)? {
            let (torsors, start) = (torsor_group(&module)?, orders.len());
            orders.extend_from_slice(torsors.orders());
            all.push(Summand {
                module,
                torsors,
                bilinear,
                functions: OnceCell::new(),
                start,
            });
        }
        Ok(Self {
            ends: [group.clone(), kernel.clone()],
            returns: [
                inverse(&first.1)?,
                inverse(&kernel.dual_projection(&second.0, &second.1)?)?,
            ],
            summands: all,
            orders,
            inclusions: Cache::default(),
        })
    }

    /// What keeps the generators from being flat at a place above p, for p at least 5.
    fn excess(&self, v: &Completion, p: u32) -> Result<Obstructions> {
        let (mut rows, mut orders) = (Vec::new(), Vec::new());
        for summand in &self.summands {
            let map = bound::excess(&summand.torsors.generators()?, v, p)?;
            rows.extend(map.rows.iter().map(|row| row.shift(orders.len())));
            orders.extend(map.target);
        }
        let rows = rows.iter().map(|row| embed(row, &orders, p)).collect();
        Ok(Obstructions::new(
            "the extension is flat: it meets Fontaine's bound on ramification",
            rows,
        ))
    }

    /// The restriction of each summand of a class to its own local group.
    fn local_classes(&self, x: &Sparse, v: &Completion) -> Result<Vec<(Rc<LocalGroup>, Sparse)>> {
        let class = |Summand {
                         module,
                         torsors,
                         start,
                         ..
                     }: &Summand| {
            let (local, x) = (
                LocalGroup::of(&module.scheme()?, v)?,
                x.slice(*start..start + torsors.orders().len()),
            );
            let class = match x.reduce(torsors.orders()).is_zero() {
                true => Sparse::zero(),
                false => local.restrict(&torsors.exp(&x)?)?,
            };
            Ok((local, class))
        };
        self.summands.iter().map(class).collect()
    }

    /// The restriction of a class, in a local group for G and F.
    fn restrict(&self, x: &Sparse, target: &Rc<LocalExt>) -> Result<Sparse> {
        let (own, mut sum) = (
            LocalExt::of(&self.ends[0], &self.ends[1], target.place())?,
            Sparse::zero(),
        );
        for (k, (local, class)) in self
            .local_classes(x, target.place())?
            .into_iter()
            .enumerate()
        {
            if class.is_zero() {
                continue;
            }
            let Summand {
                bilinear,
                functions,
                ..
            } = &self.summands[k];
            let bilinear = bilinear.get()?;
            let term =
                |(u, v): (Element, Element)| (self.returns[0].apply(&u), self.returns[1].apply(&v));
            let pull_back = |a| Ok(bilinear.pull_back(a)?.into_iter().map(term).collect());
            let functions = cached(functions, || {
                bilinear
                    .target
                    .separating_functions()?
                    .iter()
                    .map(pull_back)
                    .collect()
            })?;
            let key = Compared((Rc::downgrade(&own), k), |a, b| {
                a.0.ptr_eq(&b.0) && a.1 == b.1
            });
            let inclusion = self
                .inclusions
                .try_get(key, || own.of_torsors(&local, functions).map(Rc::from))?;
            sum = &sum + &class.apply(&inclusion);
        }
        own.carry(&sum.reduce(own.orders()), target)
    }

    /// Places prime to n whose restrictions tell the elements of a subgroup apart, if some are found.
    /// There is at least one.
    fn separating_places(
        &self,
        group: &Presentation<Sparse>,
        integers: &Integers,
    ) -> Result<Option<Vec<Completion>>> {
        let _stage = control::stage("places that tell the extensions apart");
        let (mut left, mut places, mut idle) = (group.clone(), Vec::new(), 0);
        let (removed, order) = (
            self.ends[0].base().removed_primes(),
            Integer::from(self.ends[0].order()),
        );
        let others = (2..)
            .filter(|&p| arith::integer::is_small_prime(p))
            .map(Integer::from);
        let primes = removed
            .iter()
            .cloned()
            .chain(others.filter(|p| !removed.contains(p)));
        for p in primes.filter(|p| !order.is_divisible(p)) {
            for place in integers.places(&p)?.iter() {
                let v = Completion::finite(integers, place);
                if left.orders().is_empty() {
                    places.extend(places.is_empty().then_some(v));
                    return Ok(Some(places));
                }
                let mut map = LinearMap {
                    source: left.orders().to_vec(),
                    target: Vec::new(),
                    rows: Vec::new(),
                };
                for x in left.generators()? {
                    let mut row = Sparse::zero();
                    map.target.clear();
                    for (local, class) in self.local_classes(&x, &v)? {
                        row = &row + &class.shift(map.target.len());
                        map.target.extend_from_slice(local.orders());
                    }
                    map.rows.push(row);
                }
                if map.rows.iter().any(|row| !row.is_zero()) {
                    (left, idle) = (left.subgroup(&map.kernel()?)?, 0);
                    places.push(v);
                } else if !map.target.is_empty() {
                    idle += 1;
                }
            }
            if idle > IDLE_PLACES {
                break;
            }
        }
        Ok(None)
    }
}

/// The extensions of G by F that their exponent n kills.
pub struct KilledExtensions {
    cohomology: Cohomology,
    generic: Generic,
    /// The subgroup of that which comes from the base.
    flat: Presentation<Sparse>,
    /// An extension is known by its restrictions to these.
    places: OnceCell<Vec<Completion>>,
    restrictions: OnceCell<(Vec<Rc<LocalExt>>, Solver)>,
    /// The same group by the paper's method, and the way to it.
    data: OnceCell<(Presentation<Extension>, Solver)>,
}

type Known = Cache<Compared<[GroupScheme; 2]>, Option<Rc<KilledExtensions>>, 8>;
thread_local!(static KNOWN: Known = Known::default());

/// The places of the base above n, if the hypotheses hold.
fn kept_places(
    group: &GroupScheme,
    kernel: &GroupScheme,
) -> Result<Option<(Integers, Vec<Place>)>> {
    let (base, n) = (group.base(), Integer::from(group.exponent()?));
    let [field] = base.algebra().fields() else {
        return Ok(None);
    };
    if n == 1
        || n != kernel.exponent()?
        || !base.singular_primes()?.is_empty()
        || group.geometric_invariants()?[0] != n
    {
        return Ok(None);
    }
    let (integers, mut kept) = (Integers::of(field)?, Vec::new());
    for p in arith::integer::prime_divisors(&n)? {
        for place in integers.places(&p)?.iter() {
            if remains(base, &integers, place)? {
                kept.push(place.clone());
            }
        }
    }
    let is_tame = |place: &Place| *place.p() == n && n > 2 && place.prime().ramification == 1;
    Ok(kept.iter().all(is_tame).then_some((integers, kept)))
}

impl KilledExtensions {
    /// Ext^1(G, F), or the part of it that a number kills, if this is that group and the route pays.
    pub fn of(cohomology: &Cohomology, killed_by: Option<&Integer>) -> Result<Option<Rc<Self>>> {
        let (group, Coefficients::Finite(kernel)) = (cohomology.group(), cohomology.coefficients())
        else {
            return Ok(None);
        };
        if !group.is_commutative()? || cohomology.has_cyclic_end()? {
            return Ok(None);
        }
        let Some((integers, kept)) = kept_places(group, kernel)? else {
            return Ok(None);
        };
        if !routes::tensor_torsors(group.algebra().dimension() * kernel.order()) {
            return Ok(None);
        }
        // Multiplication by n on the middle term is a homomorphism from G to F.
        let n = killed_by
            .map(|n| cohomology.require_killed_by(n))
            .transpose()?;
        if (n.is_none() || n.as_ref() != killed_by)
            && !homomorphisms(group, kernel)?.orders().is_empty()
        {
            routes::give_up("tensor_torsors");
            return Ok(None);
        }
        let key = Compared([group.clone(), kernel.clone()], |a, b| {
            a[0].is_identical(&b[0]) && a[1].is_identical(&b[1])
        });
        let build = || match Generic::new(group, kernel, &integers, &kept) {
            // The tensor product may pass a limit that G and F are within.
            Err(error) if error.kind() == ErrorKind::Limit => Ok(None),
            generic => Self::new(cohomology, generic?, &integers, &kept),
        };
        let found = KNOWN.with(|known| known.try_get(key, build))?;
        if found.is_none() {
            routes::give_up("tensor_torsors");
        }
        Ok(found)
    }

    fn new(
        cohomology: &Cohomology,
        generic: Generic,
        integers: &Integers,
        kept: &[Place],
    ) -> Result<Option<Rc<Self>>> {
        let ([group, kernel], same) = (&generic.ends, |x: &Sparse| Ok(x.clone()));
        let (all, n) = (
            Presentation::new(generic.orders.clone(), same, same),
            group.exponent()? as u32,
        );
        let mut step = Step::new(format!(
            "The extensions that {n} kills, with {n} inverted, are the torsors under Hom(G, F)"
        ));
        let (mut provenance, mut requirements) = (Provenance::default(), Vec::new());
        for Summand {
            module, torsors, ..
        } in &generic.summands
        {
            step = step.group(format!("H1({})", module.name()), torsors.orders());
            provenance = provenance.including(torsors.provenance());
        }
        let (generators, own) = (all.generators()?, &generic);
        let (restrict, mut conditions) = (|local: &_, x: &_| own.restrict(x, local), Vec::new());
        for place in kept.iter().filter(|_| !generic.orders.is_empty()) {
            let v = Completion::finite(integers, place);
            if n > 3 && routes::fontaine_bound() {
                conditions
                    .push(LocalCondition::at(v.name()?).on_functions(move |_| own.excess(&v, n)));
                continue;
            }
            let local = LocalExt::of(group, kernel, &v)?;
            requirements.push(Requirement {
                name: v.name()?,
                meaning: "the extension is flat",
                generators: local.flat_classes_killed_by_p()?,
                local,
            });
        }
        conditions.extend(
            requirements
                .iter()
                .map(|own| own.condition(&generators, n, &restrict)),
        );
        let provenance = provenance.explained(move || Ok(vec![step.clone()]));
        let (flat, places) = (sift(&all, n, provenance, conditions)?, OnceCell::new());
        if generic
            .summands
            .iter()
            .all(|summand| summand.module.order() <= PROMPT_ORDER)
        {
            let Some(found) = generic.separating_places(&flat, integers)? else {
                return Ok(None);
            };
            places.get_or_init(|| found);
        }
        Ok(Some(Rc::new(Self {
            cohomology: cohomology.clone(),
            generic,
            flat,
            places,
            restrictions: OnceCell::new(),
            data: OnceCell::new(),
        })))
    }

    fn places(&self) -> Result<&Vec<Completion>> {
        cached(&self.places, || {
            let integers = Integers::of(&self.cohomology.group().base().algebra().fields()[0])?;
            self.generic.separating_places(&self.flat, &integers)?.ok_or_else(|| {
                Error::limit("gsx cannot compare these extensions with others: some split at every place that it tried")
            })
        })
    }

    pub fn orders(&self) -> &[Integer] {
        self.flat.orders()
    }

    pub fn provenance(&self) -> &Provenance {
        self.flat.provenance()
    }

    /// The restriction of the class with some coordinates.
    pub fn restrict(&self, x: &Sparse, local: &Rc<LocalExt>) -> Result<Sparse> {
        self.generic.restrict(&self.flat.exp(x)?, local)
    }

    /// The coordinates of a commutative extension over the base, from its restrictions. If n kills it at
    /// one place then n kills it, so it lies in this group just when they are those of an element.
    pub fn log(&self, restrict: impl Fn(&Rc<LocalExt>) -> Result<Sparse>) -> Result<Sparse> {
        let join = |locals: &[Rc<LocalExt>], restrict: &dyn Fn(&Rc<LocalExt>) -> Result<Sparse>| {
            let (mut row, mut width) = (Sparse::zero(), 0);
            for local in locals {
                (row, width) = (
                    &row + &restrict(local)?.shift(width),
                    width + local.orders().len(),
                );
            }
            Ok::<_, Error>(row)
        };
        let (locals, solver) = cached(&self.restrictions, || {
            let [group, kernel] = &self.generic.ends;
            let locals = self
                .places()?
                .iter()
                .map(|v| LocalExt::of(group, kernel, v));
            let locals = locals.collect::<Result<Vec<_>>>()?;
            let row = |i| join(&locals, &|local| self.restrict(&Sparse::unit(i), local));
            let map = LinearMap {
                source: self.orders().to_vec(),
                target: Vec::from_iter(locals.iter().flat_map(|local| local.orders().to_vec())),
                rows: (0..self.orders().len()).map(row).collect::<Result<_>>()?,
            };
            Ok((locals, map.solver()?))
        })?;
        let log = solver.solve(&join(locals, &restrict)?)?;
        log.ok_or_else(|| Error::outside("the element is not in this subgroup"))
    }

    /// The extension with some coordinates, as a datum. That needs the group by the paper's method.
    pub fn datum(&self, x: &Sparse) -> Result<Extension> {
        if x.reduce(self.orders()).is_zero() {
            return self.cohomology.split_extension();
        }
        let (data, solver) = cached(&self.data, || {
            let _stage =
                control::stage("the datum of an extension, from the class groups of G x dual(F)");
            let data = self
                .cohomology
                .ext1_killed_by(&self.generic.ends[0].exponent()?.into())?;
            let log = |extension: &Extension| self.log(|local| local.restrict(extension));
            let map = LinearMap {
                source: data.orders().to_vec(),
                target: self.orders().to_vec(),
                rows: data.generators()?.iter().map(log).collect::<Result<_>>()?,
            };
            match map.source == map.target && map.kernel()?.is_empty() {
                true => Ok((data, map.solver()?)),
                false => Err(Error::internal("two methods give different groups")),
            }
        })?;
        data.exp(
            &solver
                .solve(x)?
                .ok_or_else(|| Error::internal("an extension has no datum"))?,
        )
    }
}
