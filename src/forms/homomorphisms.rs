//! The homomorphisms to any group scheme, and the automorphisms of one.
//!
//! They are the homomorphisms of abstract groups that come from a point of the target in each field
//! of the source, and that respect the rings.

use std::collections::HashMap;

use indexmap::IndexSet;

use super::numbered::{NumberedGroup, numbers, split_prime};
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Point, Residue};
use crate::scheme::galois::points_in_fields;
use crate::scheme::{FiniteGroup, GroupHomomorphism, GroupScheme, require_order};
use crate::{control, limits};

/// The homomorphism with given values on the first generators, on the subgroup that they generate.
fn extend([source, target]: [&FiniteGroup; 2], values: &[usize]) -> Option<Vec<Option<usize>>> {
    let mut images = vec![None; source.order()];
    images[source.identity()] = Some(target.identity());
    let mut reached = vec![(source.identity(), target.identity())];
    while let Some((g, image)) = reached.pop() {
        for (&s, &value) in source.generators().iter().zip(values) {
            let (g, image) = (source.mul(g, s), target.mul(image, value));
            match images[g].replace(image) {
                None => reached.push((g, image)),
                Some(earlier) if earlier == image => {}
                Some(_) => return None,
            }
        }
    }
    Some(images)
}

/// The homomorphisms of abstract groups that take each generator to an allowed value.
fn abstract_homomorphisms(
    groups: [&FiniteGroup; 2],
    allowed: impl Fn(usize, usize) -> bool,
    injective: bool,
) -> Result<Vec<Vec<usize>>> {
    let mut found = vec![Vec::new()];
    for &s in groups[0].generators() {
        for start in std::mem::take(&mut found) {
            control::check()?;
            for value in (0..groups[1].order()).filter(|&value| allowed(s, value)) {
                let values = [start.as_slice(), &[value]].concat();
                let Some(images) = extend(groups, &values) else {
                    continue;
                };
                let kernel = images.iter().filter(|&&h| h == Some(groups[1].identity()));
                found.extend((!injective || kernel.count() == 1).then_some(values));
            }
            if found.len() > limits::HOMOMORPHISMS {
                return Err(Error::limit(format!(
                    "there are too many homomorphisms of the groups of points to try: the limit is {}",
                    limits::HOMOMORPHISMS
                )));
            }
        }
    }
    let images = found.iter().filter_map(|values| extend(groups, values));
    Ok(images
        .map(|images| images.into_iter().flatten().collect())
        .collect())
}

/// Each comes with its map on points. They are sorted by their matrices in the generic bases.
fn search(
    source: &GroupScheme,
    target: &GroupScheme,
    injective: bool,
) -> Result<Vec<(GroupHomomorphism, Vec<usize>)>> {
    source.require_same_base(target)?;
    let prime = split_prime(source, &[target.scheme().structure()])?;
    let (from, to) = (
        NumberedGroup::new(source, &prime)?,
        NumberedGroup::new(target, &prime)?,
    );
    let (points, residues) = (points_in_fields(source, target)?, from.points.residues());
    // For each g, its image under each point of the target in the field of g.
    let images = |g: &Residue| {
        let image = |value: &Point| {
            let (component, point) = (value.component, g.point.restrict(&value.embedding)?);
            Some(Residue { component, point })
        };
        numbers(&to.points, points[g.component].iter().map(image))
    };
    let images = residues.iter().map(images).collect::<Result<Vec<_>>>()?;
    let morphism = |f: &[usize]| {
        let mut chosen = HashMap::new();
        for (g, Residue { component, .. }) in residues.iter().enumerate() {
            let j = images[g].iter().position(|&h| h == f[g])?;
            (*chosen.entry(*component).or_insert(j) == j).then_some(())?;
        }
        let point = |(c, points): (usize, &Vec<Point>)| points[chosen[&c]].clone();
        let points = points.iter().enumerate().map(point).collect();
        Some(AlgebraMap::new(target.algebra(), source.algebra(), points))
    };
    let (allowed, mut found) = (|g: usize, h| images[g].contains(&h), Vec::new());
    for f in abstract_homomorphisms([&from.table, &to.table], allowed, injective)? {
        control::check()?;
        if let Some(map) = morphism(&f)
            && target.ring().is_mapped_into(&map, source.ring())?
        {
            let mut matrix = Vec::new();
            for b in target.generic_basis()?.elements() {
                let row = source.generic_basis()?.coefficients(&map.apply(b))?;
                let entries = row.iter().flat_map(|c| c.coordinates().entries());
                // By its non-zero entries, since those of a constant group are few.
                matrix.push(Vec::from_iter(entries.enumerate().filter(|(_, c)| *c != 0)));
            }
            let is_usual =
                |(g, &h): (usize, &usize)| h == if injective { g } else { to.table.identity() };
            let key = (!f.iter().enumerate().all(is_usual), matrix);
            found.push((key, (GroupHomomorphism::new(source, target, map), f)));
        }
    }
    found.sort_by(|a, b| a.0.cmp(&b.0));
    Ok(found.into_iter().map(|(_, f)| f).collect())
}

/// All homomorphisms, with the trivial one first.
pub fn homomorphism_list(
    source: &GroupScheme,
    target: &GroupScheme,
) -> Result<Vec<GroupHomomorphism>> {
    let found = search(source, target, false)?;
    Ok(found.into_iter().map(|(f, _)| f).collect())
}

/// The automorphisms over the base, with the identity first. A power of one is the identity, so its
/// inverse respects the ring too.
pub struct Automorphisms {
    pub list: Vec<GroupHomomorphism>,
    permutations: IndexSet<Vec<usize>>,
}

impl Automorphisms {
    pub fn of(group: &GroupScheme) -> Result<Self> {
        let (list, permutations) = search(group, group, true)?.into_iter().unzip();
        Ok(Self { list, permutations })
    }

    /// The group in which a product applies its second factor first.
    pub fn group(&self) -> Result<FiniteGroup> {
        require_order(self.list.len())?;
        Ok(FiniteGroup::of_permutations(&self.permutations)?.labelled(|i| format!("a{}", i + 1)))
    }
}
