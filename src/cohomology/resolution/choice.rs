//! The choice of the two Galois sets of a resolution Z[X1] -> Z[X0] -> Y -> 0, by their degrees.

use std::collections::HashSet;

use indexmap::IndexSet;

use crate::arith::modular::prime_factors;
use crate::arith::{CommonKernel, Random};
use crate::control;
use crate::error::Result;
use crate::scheme::galois::{Cosets, FramedModule};

/// A vector modulo the exponent of Y.
type Vector = Vec<u64>;

/// The searches for a relation with a large stabiliser, and the elements that each tries.
const SEARCHES: usize = 6;
const STEPS: usize = 150;

/// The characters that kill some vectors.
fn annihilator<'a>(
    vectors: impl Iterator<Item = &'a Vector>,
    width: usize,
    n: u64,
) -> CommonKernel {
    let mut characters = CommonKernel::everything(width, n);
    for vector in vectors {
        characters.cut(vector);
    }
    characters
}

fn is_spanned(vector: &Vector, annihilator: &CommonKernel) -> bool {
    annihilator.values(vector).iter().all(|&c| c == 0)
}

/// Drops each orbit of vectors that the others span, from the longest down.
fn prune<T>(orbits: &mut Vec<(T, Vec<Vector>)>, n: u64) {
    orbits.sort_by_key(|(_, vectors)| vectors.len());
    for i in (0..orbits.len()).rev() {
        let others = orbits[..i].iter().chain(&orbits[i + 1..]);
        let (others, first) = (others.flat_map(|(_, vectors)| vectors), &orbits[i].1[0]);
        if is_spanned(first, &annihilator(others, first.len(), n)) {
            orbits.remove(i);
        }
    }
}

/// The image of an element under an embedding of Y in a power of Z/n.
fn embedded(dual: &FramedModule, y: usize) -> Vector {
    let (group, n) = (&dual.group, dual.group.exponent());
    let entries = group.coordinates(y).into_iter().zip(&group.orders);
    entries.map(|(c, d)| (c * (n / d)).into()).collect()
}

/// Orbits that generate Y, the longest as short as can be. Each has an order that is a power of a prime.
pub fn generating_orbits(dual: &FramedModule) -> Result<Vec<usize>> {
    let n = dual.group.exponent().into();
    let (mut chosen, mut characters) = (Vec::new(), CommonKernel::everything(dual.group.rank(), n));
    for (i, orbit) in dual.orbits.iter().enumerate() {
        control::check()?;
        if !is_spanned(&embedded(dual, orbit[0]), &characters)
            && prime_factors(dual.group.order_of(orbit[0]))
                .windows(2)
                .all(|p| p[0] == p[1])
        {
            let vectors = Vec::from_iter(orbit.iter().map(|&y| embedded(dual, y)));
            for vector in &vectors {
                characters.cut(vector);
            }
            chosen.push((i, vectors));
        }
    }
    prune(&mut chosen, n);
    Ok(chosen.into_iter().map(|(i, _)| i).collect())
}

/// The search for relations between the points of X0 that are not yet spanned.
struct Search {
    n: u64,
    /// The element of Y that each point is.
    points: Vec<Vector>,
    known: CommonKernel,
    /// The partitions that have no new relation.
    barren: HashSet<Vec<usize>>,
}

impl Search {
    /// A new relation that is constant on the parts of a partition. Each part has the number of its
    /// first point.
    fn relation(&mut self, parts: &[usize]) -> Option<Vector> {
        if self.barren.contains(parts) {
            return None;
        }
        let firsts = IndexSet::<usize>::from_iter(parts.iter().copied());
        let places = Vec::from_iter(parts.iter().filter_map(|first| firsts.get_index_of(first)));
        let mut kernel = CommonKernel::everything(firsts.len(), self.n);
        for j in 0..self.points[0].len() {
            let mut sums = vec![0; firsts.len()];
            for (&place, point) in places.iter().zip(&self.points) {
                sums[place] = (sums[place] + point[j]) % self.n;
            }
            kernel.cut(&sums);
        }
        let spread = |c: &Vector| Vec::from_iter(places.iter().map(|&place| c[place]));
        let relations = kernel.generators().iter().map(spread);
        let new = relations.filter(|r| !is_spanned(r, &self.known));
        let found = new.min_by_key(|r| r.iter().sum::<u64>());
        self.barren.extend(found.is_none().then(|| parts.to_vec()));
        found
    }

    /// Enlarges a subgroup at random for as long as it fixes a new relation, and gives that relation.
    fn climb(&mut self, action: &[Vec<usize>], random: &mut Random) -> Result<Option<Vector>> {
        let mut parts = Vec::from_iter(0..self.points.len());
        let mut best = self.relation(&parts);
        for _ in (0..STEPS.min(4 * action.len())).filter(|_| action.len() > 1) {
            control::check()?;
            let mut coarser = parts.clone();
            for (x, &image) in action[random.below(action.len() as u64) as usize]
                .iter()
                .enumerate()
            {
                let (a, b) = (
                    coarser[x].min(coarser[image]),
                    coarser[x].max(coarser[image]),
                );
                coarser
                    .iter_mut()
                    .filter(|c| a != b && **c == b)
                    .for_each(|c| *c = a);
            }
            if coarser != parts
                && let Some(relation) = self.relation(&coarser)
            {
                (parts, best) = (coarser, Some(relation));
            }
        }
        Ok(best)
    }
}

/// Short orbits of relations between some elements of Y, which with n times each element generate all
/// relations. `action` is that of each element of the group of the frame.
pub fn relators(
    dual: &FramedModule,
    elements: &[usize],
    action: &[Vec<usize>],
) -> Result<Vec<(Cosets, Vec<Vector>)>> {
    let (n, mut random, mut chosen) = (dual.group.exponent().into(), Random::new(0), Vec::new());
    let mut search = Search {
        n,
        points: elements.iter().map(|&y| embedded(dual, y)).collect(),
        known: CommonKernel::everything(elements.len(), n),
        barren: HashSet::new(),
    };
    while search
        .relation(&Vec::from_iter(0..elements.len()))
        .is_some()
    {
        let mut orbits = Vec::new();
        for _ in 0..SEARCHES {
            let images = |relation: Vector| {
                Cosets::of_images(action.iter().map(|permutation| {
                    let mut image = relation.clone();
                    permutation
                        .iter()
                        .zip(&relation)
                        .for_each(|(&x, &c)| image[x] = c);
                    image
                }))
            };
            orbits.extend(search.climb(action, &mut random)?.map(images));
        }
        if let Some((cosets, orbit)) = orbits.into_iter().min_by_key(|(cosets, _)| cosets.count) {
            for relation in &orbit {
                search.known.cut(relation);
            }
            chosen.push((cosets, Vec::from_iter(orbit)));
        }
    }
    prune(&mut chosen, n);
    Ok(chosen)
}
