//! From a small cocycle to the paper's: lifts e_y of all the points of Y that the Galois group permutes.
//!
//! The cocycle pushes Z[X0] out to an extension of Y by the units. Write y as a sum s of points of X0.
//! As in the proof of Hilbert's theorem 90, a weighted sum of the conjugates of s that lie over y is
//! then a lift e_y = t(y) s, unless it vanishes.

use std::collections::HashMap;

use indexmap::IndexSet;

use super::cocycle::SmallCocycle;
use super::relations::{Word, sum_of};
use crate::arith::{Random, Vector};
use crate::control;
use crate::error::{Error, Result};
use crate::field::Factored;
use crate::scheme::GroupScheme;
use crate::scheme::galois::{Algebraic, Function, Precision};

struct Lifts<'a> {
    cocycle: &'a SmallCocycle,
    /// For each y, the conjugate sums that lie over it, each with its difference from the first.
    sums: Vec<Vec<(Vec<usize>, Word)>>,
    /// The functions a and b, each with its inverse.
    functions: Vec<[Function; 2]>,
    /// On X0. The weight of a sum is the product of its values.
    weight: Function,
}

/// The values of those functions, and of t.
struct Values<'a> {
    precision: &'a Precision,
    functions: Vec<[Vec<Algebraic>; 2]>,
    t: Vec<Algebraic>,
}

/// A product of lifts whose points add up to 0, which is a unit.
struct Product(Vec<usize>, Word);

impl Values<'_> {
    fn of_word(&self, word: &Word) -> Algebraic {
        let powers = word
            .iter()
            .zip(&self.functions)
            .flat_map(|(exponents, values)| {
                exponents.iter().map(|(i, e)| {
                    self.precision.pow(
                        &values[usize::from(*e < 0)][i],
                        e.as_abs().to_u32_wrapping(),
                    )
                })
            });
        self.precision.product(powers)
    }

    fn of(&self, Product(points, word): &Product) -> Result<Algebraic> {
        control::check()?;
        let factors = points.iter().map(|&y| self.t[y].clone());
        Ok(self.precision.product(factors.chain([self.of_word(word)])))
    }
}

impl<'a> Lifts<'a> {
    fn new(cocycle: &'a SmallCocycle) -> Result<Self> {
        let resolution = &cocycle.resolution;
        let (group, elements) = (&resolution.dual.group, &resolution.elements);
        let (shortest, mut sums) = (
            group.shortest_sums(elements),
            vec![Vec::new(); group.size()],
        );
        for orbit in &resolution.dual.orbits {
            let first = shortest[orbit[0]].clone();
            let mut first = first.ok_or_else(|| Error::internal("a resolution is not onto"))?;
            first.sort_unstable();
            let (mut conjugates, mut next) = (IndexSet::from([first]), 0);
            while let Some(sum) = conjugates.get_index(next).cloned() {
                control::check()?;
                for permutation in &resolution.permutations {
                    let mut image = Vec::from_iter(sum.iter().map(|&x| permutation[x]));
                    image.sort_unstable();
                    conjugates.insert(image);
                }
                let over: &mut Vec<(Vec<usize>, _)> =
                    &mut sums[sum.iter().fold(0, |y, &x| group.add(y, elements[x]))];
                let first = over.first().map_or(&sum, |(first, _)| first);
                let difference = &sum_of(sum.iter().copied()) - &sum_of(first.iter().copied());
                over.push((sum, resolution.relations.word(&difference)?));
                next += 1;
            }
        }
        let mut functions = Vec::new();
        for (points, f) in resolution.points.iter().zip(&cocycle.functions) {
            let f = f.expand()?;
            functions.push([points.function(&f)?, points.function(&f.inverse()?)?]);
        }
        let (first, mut random) = (&resolution.points[0], Random::new(0));
        let mut lifts = Self {
            weight: first.function(&first.algebra().one())?,
            cocycle,
            sums,
            functions,
        };
        // Distinct monomials in the values of a weight are independent, so most weights will do.
        let (precision, mut size) = (first.prime().precision(1), 0);
        while lifts
            .values(&precision)?
            .t
            .iter()
            .any(|t| t.residue(resolution.prime()) == 0)
        {
            size += 1;
            let entries = (0..first.algebra().dimension()).map(|_| random.within(size).into());
            let weight = first
                .algebra()
                .from_coordinates(&Vector::integral(entries.collect()));
            lifts.weight = first.function(&weight)?;
        }
        Ok(lifts)
    }

    fn values<'p>(&self, precision: &'p Precision) -> Result<Values<'p>> {
        let both =
            |[f, inverse]: &[Function; 2]| Ok([f.values(precision)?, inverse.values(precision)?]);
        let mut values = Values {
            precision,
            functions: self.functions.iter().map(both).collect::<Result<_>>()?,
            t: Vec::new(),
        };
        let weights = self.weight.values(precision)?;
        for sums in &self.sums {
            control::check()?;
            let term = |(sum, word): &(Vec<usize>, Word)| {
                let weights = sum.iter().map(|&x| weights[x].clone());
                precision.product(weights.chain([values.of_word(word)]))
            };
            let t = precision.sum(sums.iter().map(term));
            values.t.push(t);
        }
        Ok(values)
    }

    fn product(&self, points: Vec<usize>) -> Result<Product> {
        let relation = sum_of(
            points
                .iter()
                .flat_map(|&y| self.sums[y][0].0.iter().copied()),
        );
        Ok(Product(
            points,
            self.cocycle.resolution.relations.word(&relation)?,
        ))
    }

    /// The function on Y that is at each point the product of the lifts of some of its multiples.
    fn function(&self, multiples: &[u32]) -> Result<Factored> {
        let dual = &self.cocycle.resolution.dual;
        let product = |y| {
            self.product(
                multiples
                    .iter()
                    .map(|&k| dual.group.multiple(y, k))
                    .collect(),
            )
        };
        let products = (0..dual.group.size())
            .map(product)
            .collect::<Result<Vec<_>>>()?;
        Factored::from_element(&dual.points()?.element(|precision| {
            let values = self.values(precision)?;
            products.iter().map(|product| values.of(product)).collect()
        })?)
    }
}

impl SmallCocycle {
    /// The function e_y^n of descent on Y.
    pub fn descent_function(&self) -> Result<Factored> {
        Lifts::new(self)?.function(&vec![1; self.resolution.n as usize])
    }

    /// The function e_y e_(-y) on Y, whose signs give the class at a real place.
    pub fn on_opposites(&self) -> Result<Factored> {
        Lifts::new(self)?.function(&[1, self.resolution.n - 1])
    }

    /// The cocycle e_y e_z / e_(y+z) on the square of Y, for the same lifts.
    pub fn tau(&self, dual: &GroupScheme) -> Result<Factored> {
        let _stage = control::stage("the cocycle of a torsor");
        let (square, lifts, module) = (dual.square()?, Lifts::new(self)?, &self.resolution.dual);
        let (group, points) = (&module.group, module.points()?);
        let triple = |y: usize, z: usize| {
            let mut triple = vec![y, z, group.negative(group.add(y, z))];
            triple.sort_unstable();
            triple
        };
        let mut products = HashMap::new();
        for (y, z) in (0..group.size()).flat_map(|y| (y..group.size()).map(move |z| (y, z))) {
            if triple(y, z)[..2] == [y, z] {
                products.insert(triple(y, z), lifts.product(triple(y, z))?);
            }
        }
        let tensor = points.tensor(points, |precision| {
            let values = lifts.values(precision)?;
            let value = |(triple, product)| Ok((triple, values.of(product)?));
            let values: HashMap<&Vec<usize>, _> =
                products.iter().map(value).collect::<Result<_>>()?;
            let row = |y| {
                (0..group.size())
                    .map(|z| values[&triple(y, z)].clone())
                    .collect()
            };
            Ok((0..group.size()).map(row).collect())
        })?;
        let opposites = lifts.function(&[1, self.resolution.n - 1])?;
        Factored::from_element(&square.evaluate(&tensor)?)?
            .div(&opposites.map(dual.multiplication()?))
    }
}
