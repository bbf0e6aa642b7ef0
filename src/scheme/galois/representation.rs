//! A finite abelian group on a basis, with the matrices by which some automorphisms act.

use rug::Integer;

use crate::abelian::{Sparse, Subquotient};
use crate::arith::modular::gcd;
use crate::control;
use crate::error::{Error, Result};
use crate::scheme::FiniteGroup;

/// Row i is the image of element i of the basis.
pub type Rows = Vec<Vec<u32>>;

/// An element is numbered by its coordinates, of which the first varies fastest. So 0 is the identity.
#[derive(Clone, Default)]
pub struct Representation {
    /// The order of each element of the basis. None is 1.
    pub orders: Vec<u32>,
    pub matrices: Vec<Rows>,
}

/// The group that some points form, in Smith form, and the number in it of each point.
pub struct Numbering {
    pub group: Representation,
    pub numbers: Vec<usize>,
}

fn small(x: &Sparse, rank: usize) -> Vec<u32> {
    let entries = x.to_dense(rank).into_iter();
    entries.map(|c| c.to_u32_wrapping()).collect()
}

pub fn sparse(x: &[u32]) -> Sparse {
    x.iter().map(|&c| Integer::from(c)).enumerate().collect()
}

pub fn integers(matrix: &Rows) -> Vec<Vec<Integer>> {
    let row = |row: &Vec<u32>| row.iter().map(|&c| c.into()).collect();
    matrix.iter().map(row).collect()
}

fn log(smith: &Subquotient, x: &Sparse) -> Result<Vec<u32>> {
    let log = smith.log(x)?;
    let log = log.ok_or_else(|| Error::internal("a quotient lacks a class"))?;
    Ok(small(&log, smith.invariants().len()))
}

impl Numbering {
    /// From a word in some generators for each point.
    fn presented(orders: &[Integer], relations: &[Sparse], words: &[Sparse]) -> Result<Self> {
        let smith = Subquotient::quotient(orders, relations)?;
        let group = Representation::trivial(smith.invariants(), 0);
        let number = |word| Ok(group.number(log(&smith, word)?));
        let numbers = words.iter().map(number).collect::<Result<_>>()?;
        Ok(Self { group, numbers })
    }

    /// For a commutative group that is given by its table.
    pub fn of_table(group: &FiniteGroup) -> Result<Self> {
        // A search gives each element a word in the generators; every other edge is a relation.
        let mut words = vec![None; group.order()];
        words[group.identity()] = Some(Sparse::zero());
        let (mut pending, mut relations) = (vec![(group.identity(), Sparse::zero())], Vec::new());
        while let Some((g, word)) = pending.pop() {
            for (i, &s) in group.generators().iter().enumerate() {
                let (h, longer) = (group.mul(g, s), &word + &Sparse::unit(i));
                match &words[h] {
                    Some(known) => relations.push(&longer - known),
                    None => {
                        words[h] = Some(longer.clone());
                        pending.push((h, longer));
                    }
                }
            }
        }
        let orders = vec![Integer::from(group.exponent()); group.generators().len()];
        let words = Vec::from_iter(words.into_iter().flatten());
        Self::presented(&orders, &relations, &words)
    }

    /// For a commutative law that is dear: it is called about once for each point. `waiting` lists
    /// the points, in the order in which they are tried as generators.
    pub fn of_law(
        waiting: &[usize],
        multiply: impl Fn(usize, usize) -> Result<usize>,
    ) -> Result<Self> {
        let mut words = vec![None; waiting.len()];
        let (mut span, mut relations) = (Vec::new(), Vec::new());
        for &g in waiting {
            if multiply(g, g)? == g {
                (words[g], span) = (Some(Sparse::zero()), vec![(g, Sparse::zero())]);
                break;
            }
        }
        for &g in waiting {
            if words[g].is_some() {
                continue;
            }
            let (unit, mut coset) = (Sparse::unit(relations.len()), span.clone());
            loop {
                control::check()?;
                let next = |(h, word): &(usize, Sparse)| Ok((multiply(g, *h)?, word + &unit));
                let first = coset.first().map(next).transpose()?;
                let (multiple, word) =
                    first.ok_or_else(|| Error::internal("no point is the identity"))?;
                if let Some(known) = &words[multiple] {
                    relations.push(&word - known);
                    break;
                }
                coset = [Ok((multiple, word))]
                    .into_iter()
                    .chain(coset[1..].iter().map(next))
                    .collect::<Result<_>>()?;
                for (h, word) in &coset {
                    words[*h] = Some(word.clone());
                }
                span.extend_from_slice(&coset);
            }
        }
        if span.len() != waiting.len() {
            return Err(Error::internal("the points are no group"));
        }
        let words = Vec::from_iter(words.into_iter().flatten());
        Self::presented(&vec![Integer::new(); relations.len()], &relations, &words)
    }

    /// The point that each element is.
    pub fn points(&self) -> Vec<usize> {
        let mut points = Vec::from_iter(0..self.numbers.len());
        points.sort_by_key(|&g| self.numbers[g]);
        points
    }

    /// The coordinates of a point.
    pub fn coordinates(&self, g: usize) -> Sparse {
        sparse(&self.group.coordinates(self.numbers[g]))
    }

    /// The matrix of an automorphism that permutes the points so.
    pub fn matrix(&self, permutation: &[usize]) -> Rows {
        let points = self.points();
        self.group.matrix(|m| self.numbers[permutation[points[m]]])
    }
}

impl Representation {
    /// The group on which so many automorphisms act as the identity.
    pub fn trivial(orders: &[Integer], count: usize) -> Self {
        let unit = |i| (0..orders.len()).map(|j| u32::from(i == j)).collect();
        Self {
            orders: orders.iter().map(Integer::to_u32_wrapping).collect(),
            matrices: vec![(0..orders.len()).map(unit).collect(); count],
        }
    }

    pub fn rank(&self) -> usize {
        self.orders.len()
    }

    pub fn invariants(&self) -> Vec<Integer> {
        self.orders.iter().map(|&d| d.into()).collect()
    }

    /// The number of elements, for a group whose elements can be listed.
    pub fn size(&self) -> usize {
        self.basis(self.rank())
    }

    pub fn exponent(&self) -> u32 {
        let lcm = |n: u32, &d: &u32| n / gcd(n.into(), d.into()) as u32 * d;
        self.orders.iter().fold(1, lcm)
    }

    /// Element i of the basis.
    pub fn basis(&self, i: usize) -> usize {
        self.orders[..i].iter().map(|&d| d as usize).product()
    }

    pub fn coordinates(&self, mut m: usize) -> Vec<u32> {
        let digit = |&d: &u32| {
            let c = m % d as usize;
            m /= d as usize;
            c as u32
        };
        self.orders.iter().map(digit).collect()
    }

    /// The element with these coordinates, which need not be reduced.
    pub fn number(&self, coordinates: impl IntoIterator<Item = u32>) -> usize {
        let step =
            |(m, place), (c, &d): (u32, &u32)| (m + (c % d) as usize * place, place * d as usize);
        let digits = coordinates.into_iter().zip(&self.orders);
        digits.fold((0, 1), step).0
    }

    pub fn add(&self, m: usize, n: usize) -> usize {
        let pairs = self.coordinates(m).into_iter().zip(self.coordinates(n));
        self.number(pairs.map(|(a, b)| a + b))
    }

    pub fn multiple(&self, m: usize, k: u32) -> usize {
        self.number(self.coordinates(m).into_iter().map(|c| c * k))
    }

    pub fn negative(&self, m: usize) -> usize {
        self.multiple(m, self.exponent() - 1)
    }

    pub fn order_of(&self, m: usize) -> u32 {
        let order = sparse(&self.coordinates(m)).order(&self.invariants());
        order.to_u32_wrapping()
    }

    /// The coordinates of the combination of some elements with given coefficients.
    pub fn combination(&self, coefficients: &[u32], rows: &Rows) -> Vec<u32> {
        let entry = |(j, &d): (usize, &u32)| {
            let terms = coefficients.iter().zip(rows);
            terms.fold(0, |sum, (c, row)| (sum + c * row[j]) % d)
        };
        self.orders.iter().enumerate().map(entry).collect()
    }

    /// The matrix of an endomorphism.
    pub fn matrix(&self, image: impl Fn(usize) -> usize) -> Rows {
        let row = |i| self.coordinates(image(self.basis(i)));
        (0..self.rank()).map(row).collect()
    }

    /// The image of each element under a matrix.
    pub fn permutation(&self, matrix: &Rows) -> Vec<usize> {
        let image = |m| self.number(self.combination(&self.coordinates(m), matrix));
        (0..self.size()).map(image).collect()
    }

    /// For each element, a shortest list of some given ones that has it as its sum, if there is any.
    /// The list holds positions among those.
    pub fn shortest_sums(&self, terms: &[usize]) -> Vec<Option<Vec<usize>>> {
        let (mut sums, mut reached, mut next) = (vec![None; self.size()], vec![(0, Vec::new())], 0);
        sums[0] = Some(Vec::new());
        while let Some((m, list)) = reached.get(next).cloned() {
            for (i, &term) in terms.iter().enumerate() {
                let sum = self.add(m, term);
                if sums[sum].is_none() {
                    let longer = [&list[..], &[i]].concat();
                    sums[sum] = Some(longer.clone());
                    reached.push((sum, longer));
                }
            }
            next += 1;
        }
        sums
    }

    /// The last power of an automorphism before the identity.
    fn inverse(&self, matrix: &Rows) -> Result<Rows> {
        let identity = Self::trivial(&self.invariants(), 1).matrices.swap_remove(0);
        let mut power = identity.clone();
        loop {
            control::check()?;
            let next = Rows::from_iter(power.iter().map(|row| self.combination(row, matrix)));
            if next == identity {
                return Ok(power);
            }
            power = next;
        }
    }

    /// The homomorphisms to Q/Z, on the basis whose element i sends ours to 1 over its order.
    pub fn dual(&self) -> Result<Self> {
        let (d, range) = (&self.orders, || 0..self.rank());
        let transpose = |matrix| {
            let inverse = self.inverse(matrix)?;
            let row = |j: usize| range().map(|i| inverse[i][j] * d[i] / d[j]).collect();
            Ok(range().map(row).collect())
        };
        Ok(Self {
            orders: d.clone(),
            matrices: self.matrices.iter().map(transpose).collect::<Result<_>>()?,
        })
    }

    /// The value at m of an element of the dual, times the exponent.
    pub fn pairing(&self, m: usize, y: usize) -> u32 {
        let n = self.exponent();
        let pairs = self.coordinates(m).into_iter().zip(self.coordinates(y));
        let terms = pairs.zip(&self.orders).map(|((a, b), d)| a * b * (n / d));
        terms.fold(0, |sum, term| (sum + term) % n)
    }

    /// Each matrix times a unit.
    pub fn twisted(&self, scalars: &[u32]) -> Self {
        let scale = |(matrix, &k): (&Rows, &u32)| {
            let row = |row: &Vec<u32>| self.combination(&[k], &vec![row.clone()]);
            matrix.iter().map(row).collect()
        };
        Self {
            orders: self.orders.clone(),
            matrices: self.matrices.iter().zip(scalars).map(scale).collect(),
        }
    }

    /// The same on a basis whose orders divide one another.
    pub fn smith(&self) -> Result<Self> {
        let orders = self.invariants();
        let smith = Subquotient::quotient(&orders, &[])?;
        let conjugate = |matrix: &Rows| {
            let row = |x: &Sparse| {
                let image = self.combination(&small(&x.reduce(&orders), self.rank()), matrix);
                log(&smith, &sparse(&image))
            };
            smith.generators().iter().map(row).collect()
        };
        Ok(Self {
            matrices: self.matrices.iter().map(conjugate).collect::<Result<_>>()?,
            ..Self::trivial(smith.invariants(), 0)
        })
    }
}
