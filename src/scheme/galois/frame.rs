//! The points of some group schemes at a split prime, with a group of permutations that holds their
//! Galois group. No splitting field is built.
//!
//! The group starts as all automorphisms that keep each orbit. As in Stauduhar's method, it shrinks
//! where a resolvent factors. If it stays too large, some algebras are not fields, and nothing is wrong.

use std::collections::HashMap;
use std::hash::Hash;
use std::rc::Rc;

use indexmap::IndexSet;

use super::points::{SplitPoints, Values, resolvent};
use super::representation::{Numbering, Representation};
use super::split_prime::{Algebraic, Precision, SplitPrime, unfit};
use crate::arith::{Random, modular};
use crate::error::{Error, Result};
use crate::field::Integers;
use crate::local::{Cayley, Completion, LocalPoint, SplittingField, orbit};
use crate::scheme::{GroupScheme, point_with};
use crate::{control, limits};

/// Resolvents up to the first degree are always factored. Those up to the second are, if the group is
/// so large that the third number times the degree is at most its order.
const RESOLVENTS: [usize; 3] = [64, 256, 16];

/// The points of one group scheme, numbered as the elements of an abstract group.
#[derive(Clone)]
pub struct Block {
    pub group: Representation,
    pub points: SplitPoints,
}

/// The letters are the points of each block, and then the powers of a primitive n-th root of unity.
pub struct Frame {
    pub prime: Rc<SplitPrime>,
    pub blocks: Vec<Block>,
    pub n: u32,
    generators: Vec<Vec<usize>>,
    cayley: Cayley,
}

/// The cosets of a subgroup, as the number of the coset of each element. That of 1 is the first.
pub struct Cosets {
    pub labels: Vec<usize>,
    pub count: usize,
}

impl Cosets {
    /// Those of the stabiliser of something, from its image under each element, and the orbit.
    pub fn of_images<T: Hash + Eq>(images: impl IntoIterator<Item = T>) -> (Self, IndexSet<T>) {
        let mut orbit = IndexSet::new();
        let labels = images.into_iter().map(|x| orbit.insert_full(x).0).collect();
        let count = orbit.len();
        (Self { labels, count }, orbit)
    }
}

fn require_group_order(order: usize) -> Result<()> {
    match limits::GALOIS_GROUP {
        limit if order > limit => Err(Error::limit(format!(
            "the Galois group of the points may have order {order}, and the limit is {limit}"
        ))),
        _ => Ok(()),
    }
}

impl Block {
    /// The law is read over the completion, where it needs no fields but those of the scheme.
    fn new(prime: &Rc<SplitPrime>, group: &GroupScheme) -> Result<Self> {
        let (structure, field, l) = (group.scheme().structure(), &prime.field, prime.prime());
        let (integers, generator) = (Integers::of(field)?, field.generator()?);
        let small = &generator - &field.rational((prime.reduce(&generator)? + l).into());
        let place = integers.places_containing(&l.into(), &small)?.pop();
        let place = place.ok_or_else(unfit)?;
        let v = Completion::finite(&integers, &place);
        let points = SplitPoints::new(prime, structure)?;
        let generators = &group.separating_functions()?[1];
        let residues = points.residues().iter();
        let residues =
            IndexSet::<_>::from_iter(residues.map(|r| (r.component, r.evaluate(generators))));
        SplittingField::new(&v, &place, structure, 0)?.with_points(|splitting| {
            let local = &splitting.points;
            let multiply = |g: usize, h: usize| {
                point_with(local, &group.multiply_locally(&local[g], &local[h])?)
            };
            let numbering = Numbering::of_law(&Vec::from_iter(0..local.len()), multiply)?;
            let position = |point: &LocalPoint| {
                let digit = point.evaluate(generators)?.digit(0)?;
                let value = digit.first().map_or(0, |c| modular::reduce(c, l));
                let position = residues.get_index_of(&(point.component(), Some(value)));
                position.ok_or_else(unfit)
            };
            let order = numbering.points().into_iter().map(|g| position(&local[g]));
            Ok(Self {
                points: points.reordered(&order.collect::<Result<Vec<_>>>()?),
                group: numbering.group,
            })
        })
    }

    /// Extends a map on the span of the first elements of the basis to an automorphism that keeps
    /// each component. `next` is the image of the next element, if that is given.
    fn extend(&self, known: &[usize], next: Option<usize>) -> Result<Option<Vec<usize>>> {
        let (group, residues) = (&self.group, self.points.residues());
        let Some(i) = (0..group.rank()).find(|&i| group.basis(i) == known.len()) else {
            return Ok(Some(known.to_vec()));
        };
        'images: for image in next.map_or(0..group.size(), |m| m..m + 1) {
            control::check()?;
            let mut longer = known.to_vec();
            for m in known.len()..group.basis(i + 1) {
                longer.push(group.add(longer[m - known.len()], image));
                if residues[longer[m]].component != residues[m].component {
                    continue 'images;
                }
            }
            if let Some(whole) = self.extend(&longer, None)? {
                return Ok(Some(whole));
            }
        }
        Ok(None)
    }

    /// Generators of those automorphisms, along the chain of the stabilisers of the basis.
    fn automorphisms(&self) -> Result<Vec<Vec<usize>>> {
        let (mut generators, mut order) = (Vec::<Vec<usize>>::new(), 1);
        for first in (0..self.group.rank()).rev().map(|i| self.group.basis(i)) {
            let (fixed, mut reached) = (Vec::from_iter(0..first), orbit(&generators, first));
            for image in first + 1..self.group.size() {
                if reached.iter().all(|&[m, ..]| m != image)
                    && let Some(found) = self.extend(&fixed, Some(image))?
                {
                    generators.push(found);
                    reached = orbit(&generators, first);
                }
            }
            order *= reached.len() + 1;
            require_group_order(order)?;
        }
        Ok(generators)
    }
}

impl Frame {
    /// For commutative group schemes over a domain. The prime is 1 modulo `modulus`, which n divides.
    pub fn new(groups: &[GroupScheme], n: u32, modulus: u32) -> Result<Self> {
        let _stage = control::stage("the Galois group of the points");
        let algebras = Vec::from_iter(groups.iter().map(|group| group.scheme().structure()));
        let prime = SplitPrime::find(&algebras[0].source().fields()[0], &algebras, modulus)?;
        let (mut units, mut reached) = (Vec::new(), Vec::new());
        for k in (2..n).filter(|&k| modular::gcd(k.into(), n.into()) == 1) {
            if reached.iter().all(|&[a, ..]: &[usize; 3]| a != k as usize) {
                units.push((0..n).map(|a| (a * k % n) as usize).collect());
                reached = orbit(&units, 1);
            }
        }
        let mut frame = Self::with(&prime, Vec::new(), n, units)?;
        if prime.field.degree() > 1 {
            let roots = frame.tuples(&frame.base()).0;
            frame = frame.tested_on(&roots)?;
        }
        for group in groups.iter().rev() {
            let block = Block::new(&prime, group)?;
            let size = block.group.size();
            let alone = block.automorphisms()?.into_iter();
            let alone = alone.map(|images| [images, vec![size]].concat()).collect();
            let alone = Self::with(&prime, vec![block.clone()], 1, alone)?.refined()?;
            require_group_order(alone.order() * frame.order())?;
            let rest = size..size + frame.letters();
            let first = alone.generators.iter();
            let first = first.map(|g| g[..size].iter().copied().chain(rest.clone()).collect());
            let second = frame.generators.iter();
            let second = second.map(|g| (0..size).chain(g.iter().map(|a| a + size)).collect());
            let (generators, is_product) = (first.chain(second).collect(), frame.order() > 1);
            frame = Self::with(&prime, [vec![block], frame.blocks].concat(), n, generators)?;
            if is_product && alone.order() > 1 {
                frame = frame.refined()?;
            }
        }
        Ok(frame)
    }

    fn with(
        prime: &Rc<SplitPrime>,
        blocks: Vec<Block>,
        n: u32,
        generators: Vec<Vec<usize>>,
    ) -> Result<Self> {
        Ok(Self {
            cayley: Cayley::new(&generators, generators.first().map_or(0, Vec::len))?,
            prime: prime.clone(),
            blocks,
            n,
            generators,
        })
    }

    pub fn order(&self) -> usize {
        self.cayley.steps.len()
    }

    /// The first letter of a block. The roots of unity count as the last.
    fn start(&self, block: usize) -> usize {
        self.blocks[..block].iter().map(|b| b.group.size()).sum()
    }

    fn letters(&self) -> usize {
        self.start(self.blocks.len()) + self.n as usize
    }

    /// The action of the generators on a block.
    pub fn representation(&self, block: usize) -> Representation {
        let (group, start) = (&self.blocks[block].group, self.start(block));
        let matrix = |g: &Vec<usize>| group.matrix(|m| g[start + m] - start);
        Representation {
            orders: group.orders.clone(),
            matrices: self.generators.iter().map(matrix).collect(),
        }
    }

    /// The power to which each generator raises the roots of unity.
    pub fn cyclotomic(&self) -> Vec<u32> {
        let start = self.start(self.blocks.len());
        let power = |g: &Vec<usize>| (g[start + 1 % self.n as usize] - start) as u32;
        self.generators.iter().map(power).collect()
    }

    /// The image of a point under each element, from the permutations that the generators make.
    pub fn images(&self, permutations: &[Vec<usize>], first: usize) -> Vec<usize> {
        let mut images = vec![first];
        for &(earlier, s) in &self.cayley.origins {
            images.push(permutations[s][images[earlier]]);
        }
        images
    }

    /// The permutation that each element makes, for all the points of a set.
    pub fn action(&self, permutations: &[Vec<usize>], count: usize) -> Vec<Vec<usize>> {
        let mut action = vec![Vec::from_iter(0..count)];
        for &(earlier, s) in &self.cayley.origins {
            action.push(
                action[earlier]
                    .iter()
                    .map(|&x| permutations[s][x])
                    .collect(),
            );
        }
        action
    }

    /// The cosets of the stabiliser of a tuple of letters, and its orbit.
    fn tuples(&self, letters: &[usize]) -> (Cosets, IndexSet<Vec<usize>>) {
        let images = Vec::from_iter(letters.iter().map(|&a| self.images(&self.generators, a)));
        Cosets::of_images((0..self.order()).map(|g| images.iter().map(|a| a[g]).collect()))
    }

    /// Letters that no other element than 1 fixes. Each is moved by some element.
    fn base(&self) -> Vec<usize> {
        let mut base = vec![self.start(self.blocks.len()) + 1 % self.n as usize];
        for (b, Block { group, .. }) in self.blocks.iter().enumerate() {
            base.extend((0..group.rank()).map(|i| self.start(b) + group.basis(i)));
        }
        base.retain(|&a| self.generators.iter().any(|g| g[a] != a));
        base
    }

    /// An algebraic integer for each letter, which tells it from its conjugates.
    fn coordinates(&self, precision: &Precision) -> Result<Values> {
        let blocks = self.blocks.iter().map(|b| b.points.generators(precision));
        let all = blocks.chain([precision.roots_of_unity(self.n)]);
        Ok(all.collect::<Result<Vec<_>>>()?.concat())
    }

    /// A small integral function on cosets, whose values are distinct modulo l. It is the sum, over a
    /// coset, of the images of a product of shifted coordinates. Such products span all functions on
    /// the group, so a long enough one will do.
    fn invariant(&self, cosets: &Cosets) -> Result<impl Fn(&Precision) -> Result<Values>> {
        let (l, mut random) = (self.prime.prime(), Random::new(0));
        let residues = self.coordinates(&self.prime.precision(1))?;
        let residues = Vec::from_iter(residues.iter().map(|a| a.residue(l)));
        let is_moved = |&a: &usize| self.generators.iter().any(|g| g[a] != a);
        let moved = Vec::from_iter((0..self.letters()).filter(is_moved));
        let mut trial = 0;
        let factors = loop {
            control::check()?;
            let (length, size) = ((trial + 23) / 24, (trial % 2 * (1 + trial / 48)) as u32);
            let factor = |_| {
                (
                    moved[random.below(moved.len() as u64) as usize],
                    random.within(size),
                )
            };
            let factors = Vec::from_iter((0..length).map(factor));
            let mut products = vec![1; self.order()];
            for &(letter, shift) in &factors {
                for (product, a) in products
                    .iter_mut()
                    .zip(self.images(&self.generators, letter))
                {
                    *product =
                        modular::mul(*product, (residues[a] + l).wrapping_add_signed(shift), l);
                }
            }
            let mut sums = vec![0; cosets.count];
            for (&x, product) in cosets.labels.iter().zip(products) {
                sums[x] = (sums[x] + product) % l;
            }
            if IndexSet::<u64>::from_iter(sums).len() == cosets.count {
                break factors;
            }
            trial += 1;
        };
        // Each tuple occurs equally often in a coset that has it, so it may be counted once.
        let (stabiliser, tuples) = self.tuples(&Vec::from_iter(factors.iter().map(|f| f.0)));
        let mut terms = vec![IndexSet::<usize>::new(); cosets.count];
        for (&x, &tuple) in cosets.labels.iter().zip(&stabiliser.labels) {
            terms[x].insert(tuple);
        }
        Ok(move |precision: &Precision| {
            let coordinates = self.coordinates(precision)?;
            let factor = |(&a, &(_, shift)): (&usize, &(usize, i64))| match shift {
                0 => coordinates[a].clone(),
                _ => precision.sum([coordinates[a].clone(), Algebraic::integer(shift)]),
            };
            let product =
                |tuple: &Vec<usize>| precision.product(tuple.iter().zip(&factors).map(factor));
            let products = Vec::from_iter(tuples.iter().map(product));
            let sum =
                |terms: &IndexSet<usize>| precision.sum(terms.iter().map(|&t| products[t].clone()));
            Ok(terms.iter().map(sum).collect())
        })
    }

    /// The algebra that has the cosets as its points.
    pub fn algebra(&self, cosets: &Cosets) -> Result<SplitPoints> {
        SplitPoints::of_roots(&self.prime, self.invariant(cosets)?)
    }

    /// The subgroup that keeps each factor of the resolvent of some cosets, if that is cheap.
    fn tested_on(self, cosets: &Cosets) -> Result<Self> {
        let ([small, large, ratio], count) = (RESOLVENTS, cosets.count);
        if count == 1 || count > small && (count > large || ratio * count > self.order()) {
            return Ok(self);
        }
        let (roots, factors) = {
            let invariant = self.invariant(cosets)?;
            (
                invariant(&self.prime.precision(1))?,
                resolvent(&self.prime, invariant)?.factor()?,
            )
        };
        if factors.len() == 1 {
            return Ok(self);
        }
        let (l, mut classes) = (self.prime.prime(), vec![0; count]);
        for (i, f) in factors.iter().enumerate() {
            let f = f.coefficients().iter().map(|c| self.prime.reduce(c));
            let f = f.collect::<Result<Vec<_>>>()?;
            for x in (0..count).filter(|&x| modular::evaluate(&f, roots[x].residue(l), l) == 0) {
                classes[x] = i;
            }
        }
        let mut permutations = vec![vec![0; count]; self.generators.len()];
        for (&x, steps) in cosets.labels.iter().zip(&self.cayley.steps) {
            for (permutation, &g) in permutations.iter_mut().zip(steps) {
                permutation[x] = cosets.labels[g];
            }
        }
        let mut kept = Vec::from_iter(0..self.order());
        for x in 0..count {
            control::check()?;
            let images = self.images(&permutations, x);
            kept.retain(|&g| classes[images[g]] == classes[x]);
        }
        let (mut random, mut smaller) = (Random::new(0), Vec::new());
        while Cayley::new(&smaller, self.letters())?.steps.len() < kept.len() {
            smaller.push(self.permutation(kept[random.below(kept.len() as u64) as usize]));
        }
        Self::with(&self.prime, self.blocks, self.n, smaller)
    }

    fn permutation(&self, g: usize) -> Vec<usize> {
        let word = self.cayley.word(g);
        let image = |a| word.iter().fold(a, |a, &s| self.generators[s][a]);
        (0..self.letters()).map(image).collect()
    }

    /// The cosets of the subgroup that a few commutators generate.
    fn abelian_quotient(&self) -> Cosets {
        let (base, mut random) = (self.base(), Random::new(0));
        let commutator = |_| {
            let [g, h] =
                [(); 2].map(|()| self.permutation(random.below(self.order() as u64) as usize));
            let mut commutator = g.clone();
            (0..g.len()).for_each(|a| commutator[g[h[a]]] = h[g[a]]);
            self.tuples(&Vec::from_iter(base.iter().map(|&a| commutator[a])))
                .1
        };
        // An element is known by the images of the base, so the tuples are listed as the elements are.
        let (products, elements) = (Vec::from_iter((0..8).map(commutator)), self.tuples(&base).1);
        let elements = HashMap::<_, _>::from_iter(elements.into_iter().zip(0..));
        let times =
            |products: &IndexSet<Vec<usize>>| products.iter().map(|g| elements[g]).collect();
        let multiplications = Vec::from_iter(products.iter().map(times));
        let (mut labels, mut count) = (vec![usize::MAX; self.order()], 0);
        for g in 0..self.order() {
            if labels[g] == usize::MAX {
                labels[g] = count;
                for [h, ..] in orbit(&multiplications, g) {
                    labels[h] = count;
                }
                count += 1;
            }
        }
        Cosets { labels, count }
    }

    /// Looks for relations between characters, such as a determinant, and between pairs of points.
    fn refined(self) -> Result<Self> {
        let (base, quotient) = (self.base(), self.abelian_quotient());
        // On one point the group is transitive already.
        if base.len() < 2 {
            return Ok(self);
        }
        let mut frame = self.tested_on(&quotient)?;
        for (i, &a) in base.iter().enumerate() {
            for &b in &base[..i] {
                let pairs = frame.tuples(&[a, b]).0;
                if [a, b]
                    .iter()
                    .all(|&c| frame.tuples(&[c]).0.count < pairs.count)
                {
                    frame = frame.tested_on(&pairs)?;
                }
            }
        }
        Ok(frame)
    }
}
