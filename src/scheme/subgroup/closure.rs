//! The flat closed subgroups of a group scheme.
//!
//! A flat closed subscheme is the closure of its generic fibre, which is a union of components.
//! Over a normal base every such closure is flat; over a singular one, only some are.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use rug::Integer;

use crate::arith::modular::prime_factors;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Element};
use crate::scheme::kernel::closure;
use crate::scheme::{FiniteScheme, GroupHomomorphism, GroupScheme, Spelling, sum};
use crate::{control, limits};

/// Some components of a group scheme, by the numbers of their fields.
pub type Components = BTreeSet<usize>;

fn too_many(group: &GroupScheme, count: &Integer) -> Error {
    Error::limit(format!(
        "the generic fibre of {} has at least {count} subgroups, too many to list: the limit is {}",
        group.name(),
        limits::SUBGROUPS
    ))
}

impl GroupHomomorphism {
    /// The components of the target that the image meets.
    pub fn image_components(&self) -> Components {
        let points = self.map().points().iter();
        points.map(|point| point.component).collect()
    }

    /// The components of the source that go to the identity.
    pub fn kernel_components(&self) -> Result<Components> {
        let identity = self.target().identity()?.points().iter();
        let fibres = identity.flat_map(|point| self.map().fibre(point.component));
        Ok(fibres.copied().collect())
    }
}

impl GroupScheme {
    /// The function that is 0 on these components and 1 on the others.
    pub(crate) fn equation_of(&self, components: &Components) -> Result<Element> {
        let algebra = self.algebra();
        let others = (0..algebra.fields().len()).filter(|c| !components.contains(c));
        sum(algebra, others.map(|c| Ok(algebra.idempotent(c))))
    }

    /// The components of the subgroup of the generic fibre that some components generate.
    pub(crate) fn generated(&self, components: &Components) -> Result<Components> {
        let orbits = self.orbits()?.iter();
        Ok(orbits
            .flat_map(|orbits| orbits.components(&orbits.generated(components)))
            .collect())
    }

    /// Whether the subgroup on these components is normal.
    pub(crate) fn is_normal(&self, components: &Components) -> Result<bool> {
        Ok(self.commutative
            || self.orbits()?.iter().all(|orbits| {
                let subgroup = orbits.generated(components);
                orbits.escaping_conjugate(&subgroup).is_none()
            }))
    }

    /// The inclusion of the closure of a subgroup of the generic fibre, if that is flat.
    fn flat_closure(&self, components: &Components) -> Result<Option<GroupHomomorphism>> {
        let (ring, restriction) = closure(self.scheme(), &Vec::from_iter(components.clone()))?;
        let structure = self.scheme().structure().then(&restriction)?;
        let scheme = FiniteScheme::new(self.base().clone(), ring, structure)?;
        let is_flat = scheme.is_flat()?;
        let subgroup = || self.closed_subgroup(scheme, restriction);
        is_flat.then(subgroup).transpose()
    }

    /// The inclusion of the closure of a subgroup of the generic fibre.
    pub(crate) fn subgroup(&self, components: &Components) -> Result<GroupHomomorphism> {
        self.flat_closure(components)?.ok_or_else(|| {
            Error::undefined(
                "the closure of the subgroup is not flat at a singular point of the base",
            )
        })
    }

    /// For a commutative G, the inclusion of the closure of the points that n kills, if that is flat.
    pub(crate) fn torsion_closure(&self, n: usize) -> Result<Option<GroupHomomorphism>> {
        let power = self.power(&AlgebraMap::identity(self.algebra()), &n.into())?;
        self.flat_closure(&GroupHomomorphism::new(self, self, power).kernel_components()?)
    }

    /// The components by degree, and then by how their characteristic functions are written.
    fn sorted_components(&self, scalars: &Spelling) -> Result<Vec<usize>> {
        let (algebra, spelling) = (self.algebra(), scalars.of_functions(self.generic_basis()?)?);
        let mut components: Vec<usize> = (0..algebra.fields().len()).collect();
        components.sort_by_cached_key(|&c| {
            let written = spelling.write(&algebra.idempotent(c)).entries();
            (algebra.fields()[c].degree(), Reverse(written))
        });
        Ok(components)
    }

    /// The subgroups of the generic fibre that have one order over all fields of the base.
    fn generic_subgroups(&self, scalars: &Spelling) -> Result<Vec<Components>> {
        let _stage = control::stage("the stable subgroups of the geometric points");
        let mut primes = prime_factors(self.order() as u32);
        primes.dedup();
        let mut by_order: BTreeMap<usize, Vec<Vec<Components>>> = BTreeMap::new();
        let fields = self.base().algebra().fields().len();
        for (i, orbits) in self.orbits()?.iter().enumerate() {
            let in_socle = primes.iter().map(|&p| orbits.flags(p as usize, 1));
            let in_socle: Integer = in_socle.product::<Result<_>>()?;
            if in_socle > limits::SUBGROUPS {
                return Err(too_many(self, &in_socle));
            }
            let subgroups = orbits.subgroups(limits::SUBGROUPS)?;
            if subgroups.len() > limits::SUBGROUPS {
                return Err(too_many(self, &subgroups.len().into()));
            }
            for subgroup in subgroups {
                let lists = by_order.entry(subgroup.order());
                lists.or_insert_with(|| vec![Vec::new(); fields])[i]
                    .push(orbits.components(&subgroup));
            }
        }
        let tuples = |lists: &Vec<Vec<_>>| -> Integer {
            lists.iter().map(|list| Integer::from(list.len())).product()
        };
        let count: Integer = by_order.values().map(tuples).sum();
        if count > limits::SUBGROUPS {
            return Err(too_many(self, &count));
        }
        let (sorted, mut all) = (self.sorted_components(scalars)?, Vec::new());
        for lists in by_order.values().filter(|lists| tuples(lists) > 0) {
            let mut unions = vec![Components::new()];
            for list in lists {
                let extend = |start: &Components| Vec::from_iter(list.iter().map(|c| start | c));
                unions = unions.iter().flat_map(extend).collect();
            }
            unions
                .sort_by_cached_key(|set| Vec::from_iter(sorted.iter().map(|c| !set.contains(c))));
            all.extend(unions);
        }
        Ok(all)
    }

    /// The inclusions of the flat closed subgroups, by increasing order.
    pub(crate) fn subgroups(&self, scalars: &Spelling) -> Result<Vec<GroupHomomorphism>> {
        let generic = self.generic_subgroups(scalars)?;
        let (stage, mut subgroups) = (control::stage("the closures of subgroups"), Vec::new());
        for (i, components) in generic.iter().enumerate() {
            stage.step(i, generic.len())?;
            subgroups.extend(self.flat_closure(components)?);
        }
        Ok(subgroups)
    }

    /// The inclusion of a maximal one among the proper flat normal subgroups, if G is not trivial.
    pub(crate) fn maximal_normal_subgroup(
        &self,
        scalars: &Spelling,
    ) -> Result<Option<GroupHomomorphism>> {
        if self.order() == 1 {
            return Ok(None);
        }
        if let [orbits] = self.orbits()?
            && self.base().singular_primes()?.is_empty()
        {
            let normal = orbits.maximal_normal(&self.sorted_components(scalars)?)?;
            return self.flat_closure(&orbits.components(&normal));
        }
        for components in self.generic_subgroups(scalars)?.iter().rev().skip(1) {
            if self.is_normal(components)?
                && let Some(inclusion) = self.flat_closure(components)?
            {
                return Ok(Some(inclusion));
            }
        }
        Err(Error::internal("the trivial subgroup is not flat"))
    }
}
