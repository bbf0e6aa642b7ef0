//! Finite abelian groups with operators: Galois modules of a finite field, and Dieudonné modules.

use rug::Integer;
use rug::ops::Pow;

use crate::abelian::{LinearMap, Presentation, Sparse, Subquotient};
use crate::arith::integer::factor;
use crate::control;
use crate::error::{Error, Result};

/// An additive map, by the images of the generators.
pub type Rows = Vec<Sparse>;

/// A relation between the operators: a sum of multiples of words, each applied from its left.
pub type Relation = Vec<(Integer, Vec<usize>)>;

#[derive(Clone, PartialEq)]
pub struct Module {
    pub orders: Vec<Integer>,
    /// Frobenius alone; or F, the Teichmüller lift of a, and V.
    pub operators: Vec<Rows>,
}

/// A preimage that is known to exist.
pub fn preimages(map: LinearMap) -> Result<impl Fn(&Sparse) -> Result<Sparse>> {
    let solver = map.solver()?;
    Ok(move |y: &Sparse| {
        (solver.solve(y)?).ok_or_else(|| Error::internal("an element of a module has no preimage"))
    })
}

impl Module {
    pub fn rank(&self) -> usize {
        self.orders.len()
    }

    pub fn order(&self) -> usize {
        self.orders.iter().map(Integer::to_usize_wrapping).product()
    }

    pub fn identity(&self) -> Rows {
        (0..self.rank()).map(Sparse::unit).collect()
    }

    /// The composite of two maps, of which the second lands here.
    pub fn compose(&self, first: &[Sparse], second: &[Sparse]) -> Rows {
        let row = |x: &Sparse| x.apply(second).reduce(&self.orders);
        first.iter().map(row).collect()
    }

    pub fn power(&self, endomorphism: &[Sparse], exponent: &Integer) -> Result<Rows> {
        let mut power = self.identity();
        for bit in (0..exponent.significant_bits()).rev() {
            control::check()?;
            power = self.compose(&power, &power);
            if exponent.get_bit(bit) {
                power = self.compose(&power, endomorphism);
            }
        }
        Ok(power)
    }

    pub fn map_to(&self, target: &Self, rows: &[Sparse]) -> LinearMap {
        LinearMap {
            source: self.orders.clone(),
            target: target.orders.clone(),
            rows: rows.to_vec(),
        }
    }

    /// The transpose of a map to `target`, between the groups of characters.
    pub fn transpose(&self, target: &Self, rows: &[Sparse]) -> Rows {
        let row = |(j, e): (usize, &Integer)| {
            let entries = rows.iter().zip(&self.orders).enumerate();
            Sparse::from_iter(entries.map(|(i, (row, d))| (i, row.get(j) * d / e)))
                .reduce(&self.orders)
        };
        target.orders.iter().enumerate().map(row).collect()
    }

    /// The characters, with the transposed operators. F and V change places.
    pub fn dual(&self) -> Self {
        let operators = self.operators.iter().rev();
        Self {
            orders: self.orders.clone(),
            operators: operators.map(|rows| self.transpose(self, rows)).collect(),
        }
    }

    pub fn sum(&self, other: &Self) -> Self {
        let both = |(own, other): (&Rows, &Rows)| {
            let shifted = other.iter().map(|row| row.shift(self.rank()));
            own.iter().cloned().chain(shifted).collect()
        };
        Self {
            orders: [&self.orders[..], &other.orders].concat(),
            operators: self
                .operators
                .iter()
                .zip(&other.operators)
                .map(both)
                .collect(),
        }
    }

    /// The module that operators on a larger group induce on a subquotient.
    pub fn induced(part: &Subquotient, operators: &[Rows]) -> Result<Self> {
        let induce = |rows: &Rows| {
            let images = part.generators().iter().map(|x| log(part, &x.apply(rows)));
            images.collect::<Result<_>>()
        };
        Ok(Self {
            orders: part.invariants().to_vec(),
            operators: operators.iter().map(induce).collect::<Result<_>>()?,
        })
    }

    /// The elements that a power of a prime kills.
    pub fn primary_part(&self, l: &Integer) -> Result<Self> {
        let generator =
            |(i, d): (usize, &Integer)| Sparse::unit(i).scale(&d.clone().remove_factor(l).0);
        let generators = Vec::from_iter(self.orders.iter().enumerate().map(generator));
        let part = Subquotient::new(&self.orders, &generators, &[])?;
        Self::induced(&part, &self.operators)
    }

    /// The place of an element among all, with the last coordinate running fastest.
    pub fn index(&self, x: &Sparse) -> usize {
        let digits = x.reduce(&self.orders).to_dense(self.rank());
        (digits.iter().zip(&self.orders)).fold(0, |index, (digit, d)| {
            index * d.to_usize_wrapping() + digit.to_usize_wrapping()
        })
    }

    pub fn elements(&self) -> Vec<Sparse> {
        let mut elements = vec![Sparse::zero()];
        for (i, d) in self.orders.iter().enumerate() {
            let multiples = (0..d.to_usize_wrapping()).map(|c| Sparse::unit(i).scale(&c.into()));
            let multiples = Vec::from_iter(multiples);
            let sums = elements
                .iter()
                .flat_map(|x| multiples.iter().map(move |y| x + y));
            elements = sums.collect();
        }
        elements
    }

    /// The orders of a list of elements.
    pub(super) fn repeated(&self, count: usize) -> Vec<Integer> {
        let orders = self.orders.iter().cycle();
        orders.take(count * self.rank()).cloned().collect()
    }

    pub(super) fn join(&self, list: &[Sparse]) -> Sparse {
        let entries = list.iter().enumerate().flat_map(|(i, x)| {
            let entries = x.iter();
            entries.map(move |(j, c)| (i * self.rank() + j, c.clone()))
        });
        entries.collect()
    }

    pub(super) fn split(&self, x: &Sparse, count: usize) -> Rows {
        let s = self.rank();
        let entry = |i| x.slice(i * s..(i + 1) * s).reduce(&self.orders);
        (0..count).map(entry).collect()
    }

    /// For any images y_i of our generators, how far they are from giving a homomorphism: the
    /// d_i y_i, and then for each operator its commutator with the map.
    pub(super) fn coboundary(&self, target: &Self) -> LinearMap {
        let (r, s) = (self.rank(), target.rank());
        let row = |index: usize| {
            let (i, y) = (index / s, Sparse::unit(index % s));
            let mut row = y.scale(&self.orders[i]).shift(i * s);
            for (t, (own, other)) in self.operators.iter().zip(&target.operators).enumerate() {
                row = &row + &y.apply(other).shift(((t + 1) * r + i) * s);
                for (j, image) in own.iter().enumerate() {
                    row = &row - &y.scale(&image.get(i)).shift(((t + 1) * r + j) * s);
                }
            }
            row
        };
        let orders = target.repeated(r * (1 + self.operators.len()));
        LinearMap {
            source: target.repeated(r),
            rows: (0..r * s).map(|i| row(i).reduce(&orders)).collect(),
            target: orders,
        }
    }

    pub fn homomorphisms(&self, target: &Self) -> Result<Presentation<Rows>> {
        let (map, r) = (self.coboundary(target), self.rank());
        let (to, from) = (target.clone(), target.clone());
        let all = Presentation::new(
            map.source.clone(),
            move |x| Ok(to.split(x, r)),
            move |rows: &Rows| Ok(from.join(rows)),
        );
        all.subgroup(&map.kernel()?)
    }

    /// A power that takes every endomorphism to an idempotent. On a group of order l^n, the order of
    /// an automorphism divides a power of l times the least common multiple of the l^i - 1, i <= n.
    fn fitting_exponent(&self) -> Result<Integer> {
        let mut exponent = Integer::from(1);
        for (l, n) in factor(&self.orders.iter().product())? {
            exponent *= l.clone().pow(2 * n);
            (1..=n).for_each(|i| exponent.lcm_mut(&(l.clone().pow(i) - 1)));
        }
        Ok(exponent)
    }

    /// Splits off common summands by Fitting's lemma, for as long as some composite of two
    /// generators is not nilpotent. `docs/characteristic-p.md` proves that this finds them all.
    pub fn isomorphism(&self, other: &Self) -> Result<Option<Rows>> {
        if self.orders != other.orders {
            return Ok(None);
        }
        if self == other {
            return Ok(Some(self.identity()));
        }
        let mut there = self.homomorphisms(other)?.generators()?;
        let mut back = other.homomorphisms(self)?.generators()?;
        let (exponent, mut total) = (self.fitting_exponent()?, vec![Sparse::zero(); self.rank()]);
        let length = self
            .orders
            .iter()
            .map(Integer::significant_bits)
            .sum::<u32>();
        let is_zero = |rows: &Rows| rows.iter().all(Sparse::is_zero);
        let complement =
            |e: &Rows| Vec::from_iter(self.identity().iter().zip(e).map(|(x, y)| x - y));
        'search: loop {
            for (f, g) in there.iter().flat_map(|f| back.iter().map(move |g| (f, g))) {
                let round = self.compose(f, g);
                if is_zero(&self.power(&round, &length.into())?) {
                    continue;
                }
                let here = self.power(&round, &exponent)?;
                let beyond = self.power(&self.compose(g, f), &exponent)?;
                let found = self.compose(&here, f).into_iter().zip(&total);
                total = found.map(|(x, y)| (&x + y).reduce(&self.orders)).collect();
                let [here, beyond] = [&here, &beyond].map(complement);
                let cut = |maps: &[Rows], before: &Rows, after: &Rows| {
                    let rest = maps
                        .iter()
                        .map(|f| self.compose(&self.compose(before, f), after));
                    Vec::from_iter(rest.filter(|f| !is_zero(f)))
                };
                (there, back) = (cut(&there, &here, &beyond), cut(&back, &beyond, &here));
                continue 'search;
            }
            let is_injective = self.map_to(other, &total).kernel()?.is_empty();
            return Ok(is_injective.then_some(total));
        }
    }
}

pub(super) fn log(part: &Subquotient, x: &Sparse) -> Result<Sparse> {
    (part.log(x)?).ok_or_else(|| Error::internal("an element lies outside a submodule"))
}
