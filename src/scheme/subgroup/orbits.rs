//! The geometric points over one field of the base, as a group with its Galois orbits.
//!
//! An orbit is a component of the group scheme, and a subgroup is stable if it is a union of orbits.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexSet;
use rug::Integer;
use rug::ops::Pow;

use crate::control;
use crate::error::{Error, Result};
use crate::lazy::cached;
use crate::scheme::{FiniteGroup, GroupScheme, Law, Nerve};

pub struct Orbits {
    group: FiniteGroup,
    /// The component of each point.
    component: Vec<usize>,
    /// The points on each component.
    points: BTreeMap<usize, Vec<usize>>,
}

/// A Galois-stable subgroup.
#[derive(Clone)]
pub struct Stable {
    contains: Vec<bool>,
    elements: Vec<usize>,
    generators: Vec<usize>,
}

impl Stable {
    pub fn order(&self) -> usize {
        self.elements.len()
    }
}

impl GroupScheme {
    /// One for each field of the base.
    pub(in crate::scheme) fn orbits(&self) -> Result<&[Orbits]> {
        let orbits = || {
            let fields = self.base().algebra().fields().len();
            let is_split = self.algebra().fields().len() == fields * self.order();
            if is_split && matches!(self.law(), Law::Points(_)) {
                return (0..fields).map(|i| self.rational_orbits(i)).collect();
            }
            Nerve::of(self, 1).with_fibres(|fibres| {
                let orbits = fibres.iter();
                let orbits = orbits.map(|f| Orbits::new(f.group().clone(), f.components()));
                Ok(Some(orbits.collect()))
            })
        };
        cached(&self.core.orbits, orbits).map(Vec::as_slice)
    }

    /// When every point is rational, the table needs no G x G.
    fn rational_orbits(&self, i: usize) -> Result<Orbits> {
        let points = self.scheme().rational_points(i)?;
        let components: IndexSet<usize> = points.iter().map(|point| point.component).collect();
        let row = |g| {
            control::check()?;
            let product = |h| {
                let number = components.get_index_of(&self.multiply_points(g, h)?.component);
                number.ok_or_else(|| Error::internal("a product of points is no point"))
            };
            points.iter().map(product).collect()
        };
        let table = points.iter().map(row).collect::<Result<_>>()?;
        let components = components.into_iter().collect();
        Ok(Orbits::new(FiniteGroup::from_table(table)?, components))
    }
}

impl Orbits {
    fn new(group: FiniteGroup, component: Vec<usize>) -> Self {
        let mut points: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for (g, &c) in component.iter().enumerate() {
            points.entry(c).or_default().push(g);
        }
        Self {
            group,
            component,
            points,
        }
    }

    pub fn group(&self) -> &FiniteGroup {
        &self.group
    }

    /// Each point, with its component.
    pub fn points(&self) -> impl Iterator<Item = (usize, usize)> {
        self.component.iter().copied().enumerate()
    }

    pub fn components(&self, subgroup: &Stable) -> BTreeSet<usize> {
        let elements = subgroup.elements.iter();
        elements.map(|&g| self.component[g]).collect()
    }

    fn trivial(&self) -> Stable {
        let identity = self.group.identity();
        Stable {
            contains: (0..self.group.order()).map(|g| g == identity).collect(),
            elements: vec![identity],
            generators: Vec::new(),
        }
    }

    /// The subgroup that another generates with the orbit of a point.
    fn join(&self, mut subgroup: Stable, point: usize) -> Stable {
        for &generator in &self.points[&self.component[point]] {
            if subgroup.contains[generator] {
                continue;
            }
            subgroup.generators.push(generator);
            let mut next = 0;
            while let Some(&g) = subgroup.elements.get(next) {
                for &s in &subgroup.generators {
                    let product = self.group.mul(g, s);
                    if !std::mem::replace(&mut subgroup.contains[product], true) {
                        subgroup.elements.push(product);
                    }
                }
                next += 1;
            }
        }
        subgroup
    }

    /// A point on each of the components that lie over our field of the base.
    fn representatives<'a>(&self, components: impl IntoIterator<Item = &'a usize>) -> Vec<usize> {
        let orbits = components.into_iter().filter_map(|c| self.points.get(c));
        orbits.map(|orbit| orbit[0]).collect()
    }

    pub fn generated(&self, components: &BTreeSet<usize>) -> Stable {
        let points = self.representatives(components).into_iter();
        points.fold(self.trivial(), |subgroup, g| self.join(subgroup, g))
    }

    /// A conjugate of an element of the subgroup that lies outside it.
    pub fn escaping_conjugate(&self, subgroup: &Stable) -> Option<usize> {
        let group = &self.group;
        let conjugates = group.generators().iter().flat_map(|&s| {
            let conjugate = move |&h| group.mul(group.mul(s, h), group.inverse(s));
            subgroup.generators.iter().map(conjugate)
        });
        conjugates.into_iter().find(|&g| !subgroup.contains[g])
    }

    /// The least stable normal subgroup that holds a subgroup and a point.
    pub fn normal_closure(&self, subgroup: Stable, point: usize) -> Stable {
        let mut larger = self.join(subgroup, point);
        while let Some(conjugate) = self.escaping_conjugate(&larger) {
            larger = self.join(larger, conjugate);
        }
        larger
    }

    /// The maximal normal subgroup that takes in each component, in this order, if it can.
    pub fn maximal_normal(&self, components: &[usize]) -> Result<Stable> {
        let mut normal = self.trivial();
        for point in self.representatives(components) {
            control::check()?;
            let larger = self.normal_closure(normal.clone(), point);
            if larger.order() < self.group.order() {
                normal = larger;
            }
        }
        Ok(normal)
    }

    /// The stable subgroups. The search ends once it has more than `limit`.
    pub fn subgroups(&self, limit: usize) -> Result<Vec<Stable>> {
        let mut found = vec![self.trivial()];
        let mut seen = IndexSet::from([found[0].contains.clone()]);
        let mut next = 0;
        while next < found.len() && found.len() <= limit {
            control::check()?;
            let subgroup = found[next].clone();
            // The orbits that meet one coset generate the same subgroup with this one.
            let mut done = self.components(&subgroup);
            for (c, orbit) in &self.points {
                if done.contains(c) {
                    continue;
                }
                let coset = subgroup.elements.iter();
                done.extend(coset.map(|&h| self.component[self.group.mul(orbit[0], h)]));
                let larger = self.join(subgroup.clone(), orbit[0]);
                if seen.insert(larger.contains.clone()) {
                    found.push(larger);
                }
            }
            next += 1;
        }
        Ok(found)
    }

    /// The number of chains of this many stable subgroups, with repeats, in the socle of the
    /// p-torsion of the centre.
    ///
    /// A simple module that occurs r times, and has q endomorphisms, gives the subspaces of
    /// F_q^r. Two of its copies span q + 1 copies, and two different simple modules span no third.
    pub fn flags(&self, p: usize, length: usize) -> Result<Integer> {
        let is_wanted = |&g: &usize| self.group.is_central(g) && self.group.order_of(g) == p;
        let points = self.points.values().map(|orbit| orbit[0]).filter(is_wanted);
        let mut cyclic: Vec<Stable> = points.map(|g| self.join(self.trivial(), g)).collect();
        cyclic.sort_by_key(Stable::order);
        let mut simple: Vec<Stable> = Vec::new();
        for module in cyclic {
            if simple.iter().all(|s| !module.contains[s.generators[0]]) {
                simple.push(module);
            }
        }
        let mut pending: Vec<usize> = simple.iter().map(|s| s.generators[0]).collect();
        let (all, mut count) = (pending.clone(), Integer::from(1));
        while let Some(first) = pending.pop() {
            control::check()?;
            let (module, mut q, mut copies) = (self.join(self.trivial(), first), 2, 1);
            pending.retain(|&other| {
                let sum = self.join(module.clone(), other);
                let inside = all.iter().filter(|&&g| sum.contains[g]).count();
                if inside > 2 {
                    (q, copies) = (inside - 1, copies + 1);
                }
                inside == 2
            });
            count *= chains(q, (copies * (q - 1) + 1).ilog(q), length);
        }
        Ok(count)
    }
}

/// The number of chains of `length` subspaces, with repeats, in F_q^dimension.
fn chains(q: usize, dimension: u32, length: usize) -> Integer {
    let units = |k: u32| Integer::from(q).pow(k) - 1;
    let binomial = |n, k| (0..k).fold(Integer::from(1), |b, i| b * units(n - i) / units(i + 1));
    let mut counts = vec![Integer::from(1); dimension as usize + 1];
    for _ in 0..length {
        let longer = |n| (0..=n).map(|k| binomial(n, k) * &counts[k as usize]).sum();
        counts = (0..=dimension).map(longer).collect();
    }
    counts.swap_remove(dimension as usize)
}
