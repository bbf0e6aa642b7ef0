//! Isomorphisms: by modules where the group schemes are commutative, and else by a search.

use super::etale::Geometric;
use super::{FibreGroup, FibreMap, Points};
use crate::error::Result;
use crate::finite::{FiniteRing, Subspace, transpose};
use crate::scheme::FiniteGroup;

impl Geometric {
    fn table(&self) -> Result<FiniteGroup> {
        let columns = (0..self.points.len()).map(|g| self.translation(g));
        FiniteGroup::from_table(transpose(&columns.collect::<Result<Vec<_>>>()?))
    }
}

/// An isomorphism of finite groups that passes a test, with these images of the first generators.
fn search(
    [from, to]: [&FiniteGroup; 2],
    chosen: &mut Vec<usize>,
    test: &impl Fn(&[usize]) -> bool,
) -> Result<Option<Vec<usize>>> {
    crate::control::check()?;
    let (mut images, mut taken) = (vec![None; from.order()], vec![false; to.order()]);
    let mut waiting = vec![(from.identity(), to.identity())];
    while let Some((g, image)) = waiting.pop() {
        match images[g].replace(image) {
            Some(earlier) if earlier == image => continue,
            None if !std::mem::replace(&mut taken[image], true) => {}
            _ => return Ok(None),
        }
        let steps = from.generators().iter().zip(&*chosen);
        waiting.extend(steps.map(|(&s, &t)| (from.mul(g, s), to.mul(image, t))));
    }
    let Some(&next) = from.generators().get(chosen.len()) else {
        let images = Vec::from_iter(images.into_iter().flatten());
        return Ok(test(&images).then_some(images));
    };
    for image in (0..to.order()).filter(|&h| to.order_of(h) == from.order_of(next)) {
        chosen.push(image);
        if let Some(found) = search([from, to], chosen, test)? {
            return Ok(Some(found));
        }
        chosen.pop();
    }
    Ok(None)
}

impl FibreGroup {
    /// For a group scheme over the same field.
    pub fn isomorphism(&self, other: &Self) -> Result<Option<FibreMap>> {
        if self.order() != other.order() || self.is_commutative() != other.is_commutative() {
            return Ok(None);
        }
        if self.is_same(other) {
            return Ok(Some(FibreMap::new(self, other, self.functions().basis())));
        }
        if self.is_commutative() {
            let part = |i: usize| self.modules()?[i].isomorphism(&other.modules()?[i]);
            let (Some(a), Some(b), Some(c)) = (part(0)?, part(1)?, part(2)?) else {
                return Ok(None);
            };
            return FibreMap::from_modules(self, other, &[a, b, c]).map(Some);
        }
        let components = self.reduced()?.dimension();
        if components != other.reduced()?.dimension() {
            return Ok(None);
        }
        if components == self.order() {
            return self.etale_isomorphism(other);
        }
        let kernel = |group: &Self| group.frobenius()?.kernel();
        let parts: [fn(&Self) -> Result<Subspace>; 3] =
            [Self::reduced, Self::identity_component, kernel];
        for part in parts {
            let [a, b] = [self.subgroup(&part(self)?)?, other.subgroup(&part(other)?)?];
            let is_proper = a.source.order().min(b.source.order()) < self.order();
            if is_proper && a.source.isomorphism(&b.source)?.is_none() {
                return Ok(None);
            }
        }
        self.isomorphism_among_points(other)
    }

    fn etale_isomorphism(&self, other: &Self) -> Result<Option<FibreMap>> {
        let (from, to) = (Geometric::new(self)?, Geometric::new(other)?);
        let groups = [from.table()?, to.table()?];
        if from.splitting.degree() != to.splitting.degree()
            || groups[0].element_orders() != groups[1].element_orders()
        {
            return Ok(None);
        }
        let commutes = |images: &[usize]| {
            (0..images.len()).all(|g| images[from.frobenius[g]] == to.frobenius[images[g]])
        };
        let images = search(groups.each_ref(), &mut Vec::new(), &commutes)?;
        (images.map(|images| from.morphism(&to, |g| Ok(images[g])))).transpose()
    }

    /// A morphism to the other is a point of it with values in our functions.
    fn isomorphism_among_points(&self, other: &Self) -> Result<Option<FibreMap>> {
        let (k, functions) = (self.field(), self.functions());
        let ring = FiniteRing::of_algebra(functions);
        let scalar = |c: &_| FiniteRing::element(k, &k.scale(c, functions.one()));
        let points = Points::of_fibre(other, &ring, &Vec::from_iter(k.basis().iter().map(scalar)));
        let points = points?;
        for point in 0..points.count() {
            let values = points.values(point).into_iter();
            let pullback = values.map(|x| FiniteRing::vector(functions, &x));
            let map = FibreMap::new(self, other, pullback.collect());
            if map.image()?.dimension() == self.order() && map.respects_laws()? {
                return Ok(Some(map));
            }
        }
        Ok(None)
    }
}
