//! Hom(G, F) as the Galois-equivariant maps of points that respect the lattices.
//!
//! A morphism of generic fibres is a point of F in each field of G. To be a homomorphism is a linear
//! condition on those points, which is read modulo a prime that splits G. No product of G and F is
//! built, and no maximal order but those of G.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::rc::Rc;

use indexmap::IndexSet;
use rug::Integer;

use super::representation::Numbering;
use crate::abelian::{LinearMap, Presentation, Sparse, Subquotient, subgroup_by_test};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Embedding, Point, Residue};
use crate::scheme::{Fibre, FiniteGroup, GroupHomomorphism, GroupScheme, Nerve};

/// The group F(K), for one field K of G.
struct Values {
    points: Vec<Point>,
    /// The coordinates of each point.
    logs: Vec<Sparse>,
    /// Where those coordinates lie among all.
    start: usize,
    orders: Vec<Integer>,
}

/// The points of the target with values in each field of the source.
pub fn points_in_fields(source: &GroupScheme, target: &GroupScheme) -> Result<Vec<Vec<Point>>> {
    let (mut all, mut known) = (Vec::new(), HashMap::new());
    let structure = target.scheme().structure();
    for own in source.scheme().structure().points() {
        let mut points = Vec::new();
        for &component in structure.fibre(own.component) {
            control::check()?;
            let (below, above) = (&structure.points()[component].embedding, &own.embedding);
            if !above.degree().is_multiple_of(below.degree()) {
                continue;
            }
            if let Entry::Vacant(entry) = known.entry((below, above)) {
                let field = below.target();
                let equation = below.characteristic_polynomial(&field.generator()?)?;
                let roots = equation.map(above).roots()?.into_iter();
                let embeddings = roots.map(|root| Embedding::from_generator(field, root));
                entry.insert(embeddings.collect::<Result<Vec<_>>>()?);
            }
            points.extend(known[&(below, above)].iter().map(|embedding| Point {
                component,
                embedding: embedding.clone(),
            }));
        }
        all.push(points);
    }
    Ok(all)
}

/// Adds to some points modulo a prime their products, and gives the group that they then form.
/// `None` if the prime is unfit.
fn generated(group: &GroupScheme, points: &mut IndexSet<Residue>) -> Result<Option<Numbering>> {
    let (square, multiplication) = (group.square()?, group.multiplication()?);
    let mut table: Vec<Vec<usize>> = Vec::new();
    while table.len() < points.len() {
        control::check()?;
        let (g, mut row) = (table.len(), Vec::new());
        for h in 0..=g {
            let pair = square.residue(&points[g], &points[h]);
            let Some(product) = pair.and_then(|pair| multiplication.reduce(&pair)) else {
                return Ok(None);
            };
            row.push(points.insert_full(product).0);
        }
        for (earlier, &product) in table.iter_mut().zip(&row) {
            earlier.push(product);
        }
        table.push(row);
    }
    Numbering::of_table(&FiniteGroup::from_table(table)?).map(Some)
}

/// The morphisms of generic fibres, and the map whose kernel is the homomorphisms among them.
struct Morphisms {
    values: Vec<Option<Values>>,
    defect: LinearMap,
    /// For each field of G: the order of its point, and the field of the base below it.
    fields: Vec<(usize, usize)>,
}

impl Morphisms {
    /// Adds the fields over one field of the base. `false` if the prime is unfit.
    fn read(
        &mut self,
        target: &GroupScheme,
        points: &[Vec<Point>],
        (base, fibre): (usize, &Fibre),
    ) -> Result<bool> {
        if target.algebra().points(fibre.prime())?.is_none() {
            return Ok(false);
        }
        // For each point g of the fibre, the image of g under each point in its field.
        let (mut reached, mut images) = (IndexSet::new(), Vec::new());
        for g in fibre.points() {
            let image = |value: &Point| {
                let (component, point) = (value.component, g.point.restrict(&value.embedding)?);
                Some(reached.insert_full(Residue { component, point }).0)
            };
            match points[g.component]
                .iter()
                .map(image)
                .collect::<Option<Vec<_>>>()
            {
                Some(row) => images.push(row),
                None => return Ok(false),
            }
        }
        let Some(module) = generated(target, &mut reached)? else {
            return Ok(false);
        };
        let (group, invariants) = (fibre.group(), module.group.invariants());
        let rank = invariants.len();
        let tests = [group.generators(), &[group.identity()]].concat();
        let offset = self.defect.target.len();
        for _ in 0..group.order() * tests.len() {
            self.defect.target.extend_from_slice(&invariants);
        }
        for (first, Residue { component, .. }) in fibre.points().iter().enumerate() {
            if self.values[*component].is_some() {
                continue;
            }
            let at = |g: usize, j: usize| module.coordinates(images[g][j]);
            let all: Vec<Sparse> = (0..images[first].len()).map(|j| at(first, j)).collect();
            let part = Subquotient::new(&invariants, &all, &[])?;
            let log = |x| part.log(x)?.ok_or_else(no_group);
            let logs = all.iter().map(log).collect::<Result<Vec<_>>>()?;
            let start = self.defect.source.len();
            for i in 0..part.invariants().len() {
                let j = position(&logs, &Sparse::unit(i))?;
                let f = |g: usize| match fibre.points()[g].component == *component {
                    true => at(g, j),
                    false => Sparse::zero(),
                };
                let pairs = (0..group.order()).flat_map(|g| tests.iter().map(move |&s| (g, s)));
                let entries = pairs.enumerate().flat_map(|(k, (g, s))| {
                    let defect = &(&f(g) + &f(s)) - &f(group.mul(g, s));
                    (offset + k * rank..).zip(defect.to_dense(rank))
                });
                self.defect.rows.push(entries.collect());
            }
            self.defect.source.extend_from_slice(part.invariants());
            self.fields[*component] = (group.order_of(first), base);
            self.values[*component] = Some(Values {
                points: points[*component].clone(),
                orders: part.invariants().to_vec(),
                logs,
                start,
            });
        }
        Ok(true)
    }

    fn new(source: &GroupScheme, target: &GroupScheme) -> Result<Self> {
        let points = points_in_fields(source, target)?;
        Nerve::of(source, 1).with_fibres(|fibres| {
            let mut morphisms = Self {
                values: points.iter().map(|_| None).collect(),
                defect: LinearMap {
                    source: Vec::new(),
                    target: Vec::new(),
                    rows: Vec::new(),
                },
                fields: vec![(0, 0); points.len()],
            };
            for fibre in fibres.iter().enumerate() {
                if !morphisms.read(target, &points, fibre)? {
                    return Ok(None);
                }
            }
            Ok(Some(morphisms))
        })
    }

    fn values(&self) -> impl Iterator<Item = &Values> {
        self.values.iter().flatten()
    }
}

fn no_group() -> Error {
    Error::internal("the points of a group scheme in a field form no group")
}

fn position<T: PartialEq>(list: &[T], x: &T) -> Result<usize> {
    list.iter().position(|y| y == x).ok_or_else(no_group)
}

impl Values {
    fn part(&self, x: &Sparse) -> Sparse {
        x.slice(self.start..self.start + self.orders.len())
            .reduce(&self.orders)
    }
}

/// The values at one geometric point of G of the generators of Hom(G, F).
pub struct ValuesAt {
    /// The field of the base that the point lies over.
    pub base: usize,
    pub order: usize,
    /// For each generator, its value under a fixed injection in a power of Z/n, for the exponent
    /// n of F.
    pub values: Vec<Vec<u32>>,
}

/// Hom(G, F) for a commutative F, and the values of its generators at one point of each orbit.
pub fn homomorphisms_by_points(
    source: &GroupScheme,
    target: &GroupScheme,
) -> Result<(Presentation<GroupHomomorphism>, Vec<ValuesAt>)> {
    let _stage = control::stage("the equivariant maps of points");
    let morphisms = Rc::new(Morphisms::new(source, target)?);
    let (own, ends) = (morphisms.clone(), [source.clone(), target.clone()]);
    let exp = move |x: &Sparse| {
        let point = |v: &Values| Ok(v.points[position(&v.logs, &v.part(x))?].clone());
        let points = own.values().map(point).collect::<Result<_>>()?;
        let map = AlgebraMap::new(ends[1].algebra(), ends[0].algebra(), points);
        Ok(GroupHomomorphism::new(&ends[0], &ends[1], map))
    };
    let own = morphisms.clone();
    let log = move |f: &GroupHomomorphism| {
        let mut parts = own.values().zip(f.map().points());
        parts.try_fold(Sparse::zero(), |x, (v, point)| {
            Ok(&x + &v.logs[position(&v.points, point)?].shift(v.start))
        })
    };
    let all = Presentation::new(morphisms.defect.source.clone(), exp, log);
    let generic = Subquotient::new(all.orders(), &morphisms.defect.kernel()?, &[])?;
    let integral = subgroup_by_test(generic.invariants(), |x| {
        let f = all.exp(&x.apply(generic.generators()))?;
        target.ring().is_mapped_into(f.map(), source.ring())
    })?;
    let integral: Vec<Sparse> = integral
        .iter()
        .map(|x| x.apply(generic.generators()))
        .collect();
    let part = Subquotient::new(all.orders(), &integral, &[])?;
    let n = target.exponent()? as u32;
    let at = |(v, &(order, base)): (&Values, &(usize, usize))| {
        let embed = |x: &Sparse| {
            let entries = v
                .part(x)
                .to_dense(v.orders.len())
                .into_iter()
                .zip(&v.orders);
            entries
                .map(|(c, d)| (c * n / d).to_u32_wrapping())
                .collect()
        };
        let values = part.generators().iter().map(embed).collect();
        ValuesAt {
            base,
            order,
            values,
        }
    };
    let values = morphisms.values().zip(&morphisms.fields).map(at).collect();
    Ok((all.subquotient(part), values))
}
