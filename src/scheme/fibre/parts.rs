//! A commutative group scheme is the product of an étale, a multiplicative and a local-local one.
//!
//! Each part is equivalent to a module, and there are no maps or extensions between different parts.
//! The modules are covariant: the geometric points, and the characters of the two contravariant
//! ones, which are the points of the dual and the Dieudonné module.

use super::dieudonne::Dieudonne;
use super::etale::Etale;
use super::module::Rows;
use super::{FibreGroup, FibreMap, Module};
use crate::abelian::{Presentation, Sparse};
use crate::error::Result;
use crate::finite::{Field, Matrix, Subspace, Vector, transpose};
use crate::lazy::cached;

/// One thing for each part: étale, connected multiplicative, local-local.
pub type Triple<T> = [T; 3];

pub(super) struct Parts {
    groups: Triple<FibreGroup>,
    /// The distributions of each, among those of the whole.
    spans: Triple<Subspace>,
    /// Writes the distributions of the whole in the products of those of the parts.
    splitting: Matrix,
    pub points: Etale,
    characters: Etale,
    covectors: Dieudonne,
    modules: Triple<Module>,
}

pub(super) fn sum_of<T: 'static>(parts: Triple<Presentation<T>>) -> Presentation<Triple<T>> {
    let [a, b, c] = parts.each_ref().map(|part| part.orders().len());
    let ranges = [0..a, a..a + b, a + b..a + b + c];
    let orders = parts.iter().flat_map(|part| part.orders().to_vec());
    let own = parts.clone();
    let exp = move |x: &Sparse| {
        let part = |i: usize| own[i].exp(&x.slice(ranges[i].clone()));
        Ok([part(0)?, part(1)?, part(2)?])
    };
    let orders = orders.collect();
    Presentation::new(orders, exp, move |x: &Triple<T>| {
        let part = |i: usize| parts[i].log(&x[i]);
        Ok(&(&part(0)? + &part(1)?.shift(a)) + &part(2)?.shift(a + b))
    })
}

impl FibreGroup {
    /// The products of one distribution from each list, with the last running fastest.
    fn products(&self, lists: &Triple<Matrix>) -> Result<Matrix> {
        let (k, mut products) = (self.field(), lists[0].clone());
        for list in &lists[1..] {
            let multiples = |v: &Vector| k.compose(&products, &self.distributions().operator(v));
            products = transpose(&list.iter().map(multiples).collect::<Result<Vec<_>>>()?).concat();
        }
        Ok(products)
    }

    /// The three parts as subgroups. Only the identity component need be commutative.
    pub fn part_spans(&self) -> Result<Triple<Subspace>> {
        let (k, connected) = (self.field(), self.identity_component()?);
        let component = self.subgroup(&connected)?.source;
        component.require_commutative("the multiplicative part of the identity component")?;
        let dual = component.dual()?;
        let multiplicative = dual
            .quotient(&dual.identity_component()?)?
            .dual()?
            .image()?;
        let local_local = dual.subgroup(&dual.reduced()?)?.dual()?.kernel()?;
        let up = |span: Subspace| Subspace::of(k, &k.compose(&span.basis(), &connected.basis())?);
        Ok([self.reduced()?, up(multiplicative)?, up(local_local)?])
    }

    pub(super) fn parts(&self) -> Result<&Parts> {
        cached(&self.0.parts, || {
            let _stage = crate::control::stage("the parts of a fibre");
            let spans = self.part_spans()?;
            let part = |i: usize| self.subgroup(&spans[i]).map(|map| map.source);
            let groups = [part(0)?, part(1)?, part(2)?];
            let products = self.products(&spans.each_ref().map(Subspace::basis))?;
            let (points, characters) = (Etale::new(&groups[0])?, Etale::new(&groups[1].dual()?)?);
            let covectors = Dieudonne::new(&groups[2])?;
            let modules = [
                points.module.clone(),
                characters.module.dual(),
                covectors.module.dual(),
            ];
            Ok(Parts {
                splitting: self.field().invert(&products)?,
                groups,
                spans,
                points,
                characters,
                covectors,
                modules,
            })
        })
    }

    /// The caller knows that the group scheme is commutative.
    pub fn modules(&self) -> Result<&Triple<Module>> {
        Ok(&self.parts()?.modules)
    }

    /// The inclusion of a part.
    pub(super) fn part(&self, i: usize) -> Result<FibreMap> {
        let parts = self.parts()?;
        let restriction = transpose(&parts.spans[i].basis());
        Ok(FibreMap::new(&parts.groups[i], self, restriction))
    }

    /// The homomorphism with these restrictions to the parts.
    pub(super) fn glue(&self, maps: &Triple<FibreMap>) -> Result<FibreMap> {
        let target = &maps[0].target;
        let images = target.products(&maps.each_ref().map(FibreMap::pushforward))?;
        let pushforward = self.field().compose(&self.parts()?.splitting, &images)?;
        Ok(FibreMap::new(self, target, transpose(&pushforward)))
    }

    /// A group scheme whose modules are isomorphic to these.
    pub fn from_modules(k: &Field, modules: Triple<&Module>) -> Result<Self> {
        let multiplicative = Self::etale(k, &modules[1].dual())?.dual()?;
        let local_local = Self::local_local(k, &modules[2].dual())?;
        (Self::etale(k, modules[0])?.product(&multiplicative)?).product(&local_local)
    }

    /// The contravariant Dieudonné module, for an order that is a power of p. On the multiplicative
    /// part it is defined by duality.
    pub fn dieudonne_module(&self) -> Result<Module> {
        self.require_commutative("a Dieudonné module")?;
        let p = self.field().p();
        if rug::Integer::from(self.order()).remove_factor(p).0 != 1 {
            return Err(crate::error::Error::undefined(format!(
                "a Dieudonné module needs an order that is a power of the characteristic {p}"
            )));
        }
        let parts = self.parts()?;
        let etale = Dieudonne::new(&parts.groups[0])?.module;
        let multiplicative = Dieudonne::new(&parts.groups[1].dual()?)?.module.dual();
        Ok(multiplicative.sum(&parts.covectors.module).sum(&etale))
    }

    /// The homomorphisms to a commutative group scheme.
    pub fn homomorphisms(&self, target: &Self) -> Result<Presentation<FibreMap>> {
        target.require_commutative("the target of Hom")?;
        if !self.is_commutative() {
            let projection = self.quotient(&self.commutator_subgroup()?)?;
            let (group, other) = (projection.target.homomorphisms(target)?, projection.clone());
            return Ok(group.transport(
                move |f| projection.then(&f),
                move |f: &FibreMap| f.descend(&other),
            ));
        }
        let part = |i: usize| self.modules()?[i].homomorphisms(&target.modules()?[i]);
        let (source, target) = (self.clone(), target.clone());
        let realise = move |rows| FibreMap::from_modules(&source, &target, &rows);
        let group = sum_of([part(0)?, part(1)?, part(2)?]);
        Ok(group.transport(realise, FibreMap::on_modules))
    }

    /// The functions on the largest commutative quotient are those that kill the ideal of the
    /// commutators of distributions, and the subgroup is where they are constant.
    fn commutator_subgroup(&self) -> Result<Subspace> {
        let (k, algebra) = (self.field(), self.distributions());
        let (_, generators) = algebra.generated(&algebra.basis())?;
        let mut commutators = Vec::new();
        for (i, u) in generators.iter().enumerate() {
            let commutator = |v: &Vector| {
                k.less(
                    &algebra.mul(u, v),
                    &crate::finite::Scalar::ONE,
                    &algebra.mul(v, u),
                )
            };
            commutators.extend(generators[..i].iter().map(commutator));
        }
        let right = Vec::from_iter(generators.iter().map(|u| algebra.operator(u)));
        let ideal = Subspace::stable(k, &algebra.ideal(&commutators)?.0.basis(), &right)?;
        let invariants = ideal.orthogonal(self.order())?.basis();
        self.zeros(&Vec::from_iter(invariants.iter().map(|f| self.centred(f))))
    }
}

impl FibreMap {
    /// The maps of modules, for commutative ends.
    pub(super) fn on_modules(&self) -> Result<Triple<Rows>> {
        let (from, to) = (self.source.parts()?, self.target.parts()?);
        let part = |i| (self.source.part(i)?.then(self)?).factor_through(&self.target.part(i)?);
        let characters = to
            .characters
            .on_points(&from.characters, &part(1)?.dual()?)?;
        let covectors = to.covectors.pulled_back(&from.covectors, &part(2)?)?;
        Ok([
            from.points.on_points(&to.points, &part(0)?)?,
            to.modules[1].transpose(&from.modules[1], &characters),
            to.modules[2].transpose(&from.modules[2], &covectors),
        ])
    }

    /// The inverse of `on_modules`.
    pub(super) fn from_modules(
        source: &FibreGroup,
        target: &FibreGroup,
        rows: &Triple<Rows>,
    ) -> Result<Self> {
        let (from, to) = (source.parts()?, target.parts()?);
        let back = |i: usize| from.modules[i].transpose(&to.modules[i], &rows[i]);
        let etale = from.points.morphism(&to.points, &rows[0])?;
        let multiplicative = to.characters.morphism(&from.characters, &back(1))?.dual()?;
        let local_local = from.covectors.morphism(&to.covectors, &back(2))?;
        source.glue(&[
            etale.then(&target.part(0)?)?,
            multiplicative.then(&target.part(1)?)?,
            local_local.then(&target.part(2)?)?,
        ])
    }
}
