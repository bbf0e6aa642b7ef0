//! The points of Y over its local splitting field, as a module under the decomposition group.

use rug::Integer;

use super::pairs::{Carried, Pairs};
use crate::abelian::{Sparse, Subquotient};
use crate::arith::modular::prime_factors;
use crate::control;
use crate::error::{Error, Result};
use crate::local::{SplittingField, orbit};
use crate::scheme::{GroupScheme, point_with};

/// The part of the points whose orders are powers of one prime, on a basis y_i. An element is numbered
/// by its coordinates, of which the first varies fastest. So 0 is the identity.
pub struct Module {
    pub prime: u32,
    /// The order of each y_i.
    pub orders: Vec<u32>,
    /// The point of the splitting field that each element is.
    pub points: Vec<usize>,
    /// How each generator of the decomposition group permutes the elements.
    pub action: Vec<Vec<usize>>,
    /// If the elements are instead the pairs of those of two modules. They are then no `points`, and
    /// have two laws in place of `combine`.
    pub pairs: Option<Pairs>,
}

/// The coordinates of each point on some generators, and the relations between those. The generators
/// are taken in the order of the list, which has all the points.
pub fn presentation(
    waiting: Vec<usize>,
    law: impl Fn(usize, usize) -> Result<usize>,
) -> Result<(Vec<Sparse>, Vec<Sparse>)> {
    let (count, multiply) = (waiting.len(), |g, h| {
        control::check().and_then(|()| law(g, h))
    });
    let mut logs = vec![None; count];
    let (mut span, mut relations) = (Vec::new(), Vec::new());
    for &g in &waiting {
        if multiply(g, g)? == g {
            (logs[g], span) = (Some(Sparse::zero()), vec![(g, Sparse::zero())]);
            break;
        }
    }
    for g in waiting {
        if logs[g].is_some() {
            continue;
        }
        let (unit, mut coset) = (Sparse::unit(relations.len()), span.clone());
        loop {
            let next = |(h, log): &(usize, Sparse)| Ok((multiply(g, *h)?, log + &unit));
            let first = coset.first().map(next).transpose()?;
            let (multiple, log) =
                first.ok_or_else(|| Error::internal("no local point is the identity"))?;
            if let Some(known) = &logs[multiple] {
                relations.push(&log - known);
                break;
            }
            coset = [Ok((multiple, log))]
                .into_iter()
                .chain(coset[1..].iter().map(next))
                .collect::<Result<_>>()?;
            coset
                .iter()
                .for_each(|(h, log)| logs[*h] = Some(log.clone()));
            span.extend_from_slice(&coset);
        }
    }
    match span.len() == count {
        true => Ok((logs.into_iter().flatten().collect(), relations)),
        false => Err(Error::internal("the local points are no group")),
    }
}

/// The same for p-adic points. Those with small orbits are taken first, since the work grows with the
/// fields of the generators.
pub fn local_presentation(
    group: &GroupScheme,
    field: &SplittingField,
) -> Result<(Vec<Sparse>, Vec<Sparse>)> {
    field.with_points(|splitting| {
        let points = &splitting.points;
        let mut waiting: Vec<usize> = (0..points.len()).collect();
        waiting.sort_by_cached_key(|&g| orbit(&field.permutations, g).len());
        presentation(waiting, |g, h| {
            point_with(points, &group.multiply_locally(&points[g], &points[h])?)
        })
    })
}

impl Module {
    /// One for each prime of the order.
    pub fn primary_parts(group: &GroupScheme, field: &SplittingField) -> Result<Vec<Self>> {
        let (logs, relations) = local_presentation(group, field)?;
        let smith = Subquotient::quotient(&vec![Integer::new(); relations.len()], &relations)?;
        let invariants: Vec<u32> = smith
            .invariants()
            .iter()
            .map(Integer::to_u32_wrapping)
            .collect();
        let coordinates = |log| {
            smith
                .log(log)?
                .ok_or_else(|| Error::internal("a quotient lacks a class"))
        };
        let logs = logs.iter().map(coordinates).collect::<Result<Vec<_>>>()?;
        let mut primes = prime_factors(group.order() as u32);
        primes.dedup();
        let part = |prime: u32| {
            let power = |&d: &u32| prime.pow(Integer::from(d).remove_factor(&prime.into()).1);
            let orders: Vec<u32> = invariants.iter().map(power).collect();
            let number = |log: &Sparse| {
                let mut digits = invariants.iter().zip(&orders).enumerate().rev();
                digits.try_fold(0, |number, (i, (&d, &order))| {
                    let c = log.get(i).mod_u(d);
                    c.is_multiple_of(d / order)
                        .then_some((number * order) + c / (d / order))
                })
            };
            let numbers: Vec<_> = logs.iter().map(number).collect();
            let mut points: Vec<usize> =
                (0..logs.len()).filter(|&g| numbers[g].is_some()).collect();
            points.sort_by_key(|&g| numbers[g]);
            let permute = |permutation: &Vec<usize>| {
                let image = |&g: &usize| Some(numbers[permutation[g]]? as usize);
                points.iter().map(image).collect::<Option<_>>()
            };
            let action = field
                .permutations
                .iter()
                .map(permute)
                .collect::<Option<_>>();
            Ok(Self {
                prime,
                orders: orders.into_iter().filter(|&order| order > 1).collect(),
                action: action.ok_or_else(|| {
                    Error::internal("an automorphism changes the order of a point")
                })?,
                points,
                pairs: None,
            })
        };
        primes.into_iter().map(part).collect()
    }

    pub fn exponent(&self) -> u32 {
        self.orders.iter().copied().fold(1, u32::max)
    }

    pub fn rank(&self) -> usize {
        self.orders.len()
    }

    /// The number of elements.
    pub fn size(&self) -> usize {
        self.action[0].len()
    }

    /// The number of laws.
    pub fn laws(&self) -> usize {
        1 + usize::from(self.pairs.is_some())
    }

    /// The number of powers that an extension has.
    pub fn width(&self) -> usize {
        self.rank() * self.laws()
    }

    /// The element y_i.
    pub fn basis(&self, i: usize) -> usize {
        if let Some(pairs) = &self.pairs {
            return pairs.basis(i);
        }
        self.orders[..i].iter().product::<u32>() as usize
    }

    pub fn coordinates(&self, y: usize) -> Vec<u32> {
        if let Some(pairs) = &self.pairs {
            return pairs.coordinates(y);
        }
        let digit = |i: usize| (y / self.basis(i)) as u32 % self.orders[i];
        (0..self.rank()).map(digit).collect()
    }

    /// The sum of some multiples. With it comes, for each i, how often the order of y_i is carried.
    pub fn combine(&self, terms: impl IntoIterator<Item = (usize, u32)>) -> (usize, Vec<u32>) {
        let mut sums = vec![0; self.rank()];
        for (y, k) in terms {
            sums.iter_mut()
                .zip(self.coordinates(y))
                .for_each(|(sum, c)| *sum += c * k);
        }
        let digits = sums.iter().zip(&self.orders).enumerate();
        let sum = digits
            .map(|(i, (c, order))| (c % order) as usize * self.basis(i))
            .sum();
        (
            sum,
            sums.iter()
                .zip(&self.orders)
                .map(|(c, order)| c / order)
                .collect(),
        )
    }

    pub fn add(&self, y: usize, z: usize) -> usize {
        self.combine([(y, 1), (z, 1)]).0
    }

    /// The sum by one of the laws.
    pub fn sum(&self, law: usize, y: usize, z: usize) -> Carried {
        match &self.pairs {
            Some(pairs) => pairs.combine(law, &[(y, 1), (z, 1)]),
            None => self.combine([(y, 1), (z, 1)]),
        }
    }

    /// The image under a generator, as the sum of the images of the y_i.
    pub fn moved(&self, s: usize, y: usize) -> Carried {
        match &self.pairs {
            Some(pairs) => pairs.moved(s, y),
            None => self.combine(
                (0..self.rank())
                    .map(|i| self.image(s, i))
                    .zip(self.coordinates(y)),
            ),
        }
    }

    /// The carries in the multiple of an element by the order of y_i, which kills it.
    pub fn relation(&self, i: usize, y: usize) -> Vec<u32> {
        match &self.pairs {
            Some(pairs) => pairs.relation(i, y),
            None => self.combine([(y, self.orders[i])]).1,
        }
    }

    /// The image of y_i under a generator.
    pub fn image(&self, s: usize, i: usize) -> usize {
        self.action[s][self.basis(i)]
    }

    /// The first element of each orbit, with the steps that reach the others.
    pub fn orbits(&self) -> Vec<(usize, Vec<[usize; 3]>)> {
        let (mut is_met, mut orbits) = (vec![false; self.size()], Vec::new());
        for first in 0..is_met.len() {
            if !is_met[first] {
                let steps = orbit(&self.action, first);
                steps.iter().for_each(|&[y, ..]| is_met[y] = true);
                orbits.push((first, steps));
            }
        }
        orbits
    }
}
