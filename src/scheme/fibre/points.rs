//! The points of a group scheme in a finite ring.
//!
//! Over each local factor the functions are free, and a point is the list of its values on a basis.
//! It is found in the residue field, and lifted from modulo J to modulo J^2 by a linear system.

use std::collections::HashMap;

use super::FibreGroup;
use crate::abelian::{LinearMap, Sparse, Subquotient};
use crate::control;
use crate::error::{Error, Result};
use crate::finite::{FieldMap, FiniteRing, LocalFactor, Scalar, Vector};
use crate::limits::RATIONAL_POINTS;

/// A Hopf algebra on a basis, with entries of some kind.
pub struct Constants<T> {
    pub one: Vec<T>,
    pub counit: Vec<T>,
    pub coordinates: Vec<Vec<T>>,
    /// The matrices of multiplication by the coordinates, and of their comultiplications.
    pub operators: Vec<Vec<Vec<T>>>,
    pub laws: Vec<Vec<Vec<T>>>,
}

impl<T> Constants<T> {
    pub fn map<U>(&self, f: impl Fn(&T) -> Result<U>) -> Result<Constants<U>> {
        let vector = |v: &Vec<T>| control::check().and_then(|()| v.iter().map(&f).collect());
        let matrix = |m: &Vec<Vec<T>>| m.iter().map(vector).collect::<Result<Vec<Vec<U>>>>();
        Ok(Constants {
            one: vector(&self.one)?,
            counit: vector(&self.counit)?,
            coordinates: matrix(&self.coordinates)?,
            operators: self.operators.iter().map(matrix).collect::<Result<_>>()?,
            laws: self.laws.iter().map(matrix).collect::<Result<_>>()?,
        })
    }
}

impl FibreGroup {
    pub(super) fn constants(&self) -> Result<Constants<Scalar>> {
        let (functions, coordinates) = (self.functions(), self.functions().coordinates()?);
        Ok(Constants {
            one: functions.one().clone(),
            counit: self.counit().clone(),
            coordinates: coordinates.to_vec(),
            operators: coordinates.iter().map(|x| functions.operator(x)).collect(),
            laws: self.laws()?.to_vec(),
        })
    }
}

fn require_count(count: usize) -> Result<()> {
    match count <= RATIONAL_POINTS {
        true => Ok(()),
        false => Err(Error::limit(format!(
            "there are more than the limit of {RATIONAL_POINTS} points, in the ring or a quotient of it"
        ))),
    }
}

/// The points in one local factor, the identity first.
pub(super) struct LocalPoints {
    constants: Constants<Sparse>,
    points: Vec<Vec<Sparse>>,
    /// From the values of the coordinates.
    index: HashMap<Vec<Sparse>, usize>,
}

impl LocalPoints {
    /// From the constants in the factor, and the points in its residue field.
    pub fn new(
        ring: &FiniteRing,
        factor: &LocalFactor,
        constants: Constants<Sparse>,
        residual: &[Vector],
    ) -> Result<Self> {
        let lift = |point: &Vector| point.iter().map(|c| ring.reduce(&factor.lift(c))).collect();
        let mut own = Self {
            constants,
            points: residual.iter().map(lift).collect(),
            index: HashMap::new(),
        };
        let mut ideal = factor.radical.clone();
        while !ideal.is_empty() {
            let (square, mut lifted) = (ring.square(&ideal)?, Vec::new());
            let layer = Subquotient::new(ring.orders(), &ideal, &square)?;
            for point in &own.points {
                lifted.extend(own.lifts(ring, &factor.idempotent, &layer, point)?);
                require_count(lifted.len())?;
            }
            (own.points, ideal) = (lifted, square);
        }
        let mut points = std::mem::take(&mut own.points);
        points.sort_by_cached_key(|point| {
            let digits = |x: &Sparse| Vec::from_iter(x.to_dense(ring.rank()).into_iter().rev());
            let label = Vec::from_iter(own.label(ring, point).iter().map(digits));
            (*point != own.constants.counit, label)
        });
        own.index = (points.iter().map(|x| own.label(ring, x)).zip(0..)).collect();
        Ok(Self { points, ..own })
    }

    fn label(&self, ring: &FiniteRing, point: &[Sparse]) -> Vec<Sparse> {
        let coordinates = self.constants.coordinates.iter();
        coordinates.map(|x| ring.dot(x, point)).collect()
    }

    /// The points modulo J^2 above one modulo J. The equations are P(1) = 1 and P(x b) = P(x) P(b),
    /// for the coordinates x and the basis b.
    fn lifts(
        &self,
        ring: &FiniteRing,
        one: &Sparse,
        layer: &Subquotient,
        point: &[Sparse],
    ) -> Result<Vec<Vec<Sparse>>> {
        let (c, n, s) = (&self.constants, point.len(), layer.invariants().len());
        let label = self.label(ring, point);
        let join = |entries: Vec<Sparse>| {
            let mut all = Vec::new();
            for (i, x) in entries.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
                let log = super::module::log(layer, x)?;
                all.extend(log.iter().map(|(j, a)| (i * s + j, a.clone())));
            }
            Ok(Sparse::from_iter(all))
        };
        let equations = || (0..label.len()).flat_map(|i| (0..n).map(move |j| (i, j)));
        let mut defects = vec![one - &ring.dot(&c.one, point)];
        defects.extend(
            equations().map(|(i, j)| {
                &ring.dot(&c.operators[i][j], point) - &ring.mul(&label[i], &point[j])
            }),
        );
        let mut rows = Vec::new();
        for l in 0..n {
            control::check()?;
            let mut slopes = vec![c.one[l].clone()];
            slopes.extend(equations().map(|(i, j)| {
                let slope = &ring.mul(&c.coordinates[i][l], &point[j]) - &c.operators[i][j][l];
                if j == l { &slope + &label[i] } else { slope }
            }));
            for t in layer.generators() {
                rows.push(join(slopes.iter().map(|x| ring.mul(x, t)).collect())?);
            }
        }
        let orders = |count: usize| layer.invariants().iter().cycle().take(count * s).cloned();
        let map = LinearMap {
            source: orders(n).collect(),
            target: orders(defects.len()).collect(),
            rows,
        };
        let solver = map.solver()?;
        let Some(first) = solver.solve(&join(defects)?)? else {
            return Ok(Vec::new());
        };
        let moved = |point: &[Sparse], step: &Sparse| {
            let entry = |l: usize| step.slice(l * s..(l + 1) * s).apply(layer.generators());
            Vec::from_iter((0..n).map(|l| ring.reduce(&(&point[l] + &entry(l)))))
        };
        let free = Subquotient::new(&map.source, solver.kernel(), &[])?;
        let count: rug::Integer = free.invariants().iter().product();
        require_count(count.to_usize().unwrap_or(usize::MAX))?;
        let mut lifts = vec![moved(point, &first)];
        for (step, order) in free.generators().iter().zip(free.invariants()) {
            let earlier = lifts.len();
            for i in 0..earlier * (order.to_usize_wrapping() - 1) {
                control::check()?;
                lifts.push(moved(&lifts[i], step));
            }
        }
        Ok(lifts)
    }

    fn find(&self, label: &Vec<Sparse>) -> Result<usize> {
        let missing = || Error::internal("a point in a finite ring is not in the list of all");
        self.index.get(label).copied().ok_or_else(missing)
    }

    /// The products of some points with one, on their right.
    fn translates(&self, ring: &FiniteRing, left: &[Vec<Sparse>], g: usize) -> Result<Vec<usize>> {
        let translate = |law: &Vec<Vec<Sparse>>| {
            Vec::from_iter(law.iter().map(|row| ring.dot(row, &self.points[g])))
        };
        let functions = Vec::from_iter(self.constants.laws.iter().map(translate));
        let product = |point: &Vec<Sparse>| {
            control::check()?;
            self.find(&functions.iter().map(|f| ring.dot(f, point)).collect())
        };
        left.iter().map(product).collect()
    }
}

/// All the points, numbered from the identity, with the last local factor running fastest.
pub struct Points {
    ring: FiniteRing,
    factors: Vec<LocalPoints>,
}

impl Points {
    pub(super) fn new(ring: &FiniteRing, factors: Vec<LocalPoints>) -> Result<Self> {
        let sizes = factors.iter().map(|factor| factor.points.len());
        require_count(sizes.fold(1, usize::saturating_mul))?;
        let ring = ring.clone();
        Ok(Self { ring, factors })
    }

    /// In an algebra over the field, given the images there of 1, a, a^2, ...
    pub fn of_fibre(group: &FibreGroup, ring: &FiniteRing, scalars: &[Sparse]) -> Result<Self> {
        let (k, constants) = (group.field(), group.constants()?);
        let scalar = |c: &Scalar| Sparse::from_dense(&k.digits(c)).apply(scalars);
        let local = |factor: &LocalFactor| {
            let image = factor.residue(&scalar(&k.generator()));
            let map =
                FieldMap::new(k, &factor.field)?.conjugate_with(|map| map.image() == image)?;
            let constants = constants.map(|c| Ok(ring.mul(&scalar(c), &factor.idempotent)))?;
            LocalPoints::new(ring, factor, constants, &group.functions().points(&map)?)
        };
        let factors = ring.local_factors()?.iter().map(local);
        Self::new(ring, factors.collect::<Result<_>>()?)
    }

    pub fn count(&self) -> usize {
        self.factors.iter().map(|own| own.points.len()).product()
    }

    fn digits(&self, mut point: usize) -> Vec<usize> {
        let mut digits = vec![0; self.factors.len()];
        for (digit, factor) in digits.iter_mut().zip(&self.factors).rev() {
            (*digit, point) = (point % factor.points.len(), point / factor.points.len());
        }
        digits
    }

    fn number(&self, digit: impl Fn(usize, &LocalPoints) -> Result<usize>) -> Result<usize> {
        let mut factors = self.factors.iter().enumerate();
        factors.try_fold(0, |n, (i, own)| Ok(n * own.points.len() + digit(i, own)?))
    }

    /// The value of a function, given by its coefficients over each local factor.
    pub fn value(&self, point: usize, coefficients: &[Vec<Sparse>]) -> Sparse {
        let parts = self
            .factors
            .iter()
            .zip(self.digits(point))
            .zip(coefficients);
        let parts = parts.map(|((own, i), f)| self.ring.dot(f, &own.points[i]));
        self.ring
            .reduce(&parts.fold(Sparse::zero(), |x, y| &x + &y))
    }

    /// The values of the basis, where it is the same over every factor.
    pub fn values(&self, point: usize) -> Vec<Sparse> {
        let parts = self.factors.iter().zip(self.digits(point));
        let parts =
            crate::finite::transpose(&Vec::from_iter(parts.map(|(own, i)| own.points[i].clone())));
        let sum = |all: &Vec<Sparse>| all.iter().fold(Sparse::zero(), |x, y| &x + y);
        parts
            .iter()
            .map(|all| self.ring.reduce(&sum(all)))
            .collect()
    }

    pub fn mul(&self, g: usize, h: usize) -> Result<usize> {
        let (g, h) = (self.digits(g), self.digits(h));
        self.number(|i, own| Ok(own.translates(&self.ring, &own.points[g[i]..=g[i]], h[i])?[0]))
    }

    /// The product of each point with one, on its right.
    pub fn translation(&self, g: usize) -> Result<Vec<usize>> {
        let parts = self.factors.iter().zip(self.digits(g));
        let parts = parts.map(|(own, g)| own.translates(&self.ring, &own.points, g));
        let parts = parts.collect::<Result<Vec<_>>>()?;
        let product = |point| {
            let digits = self.digits(point);
            self.number(|i, _| Ok(parts[i][digits[i]]))
        };
        (0..self.count()).map(product).collect()
    }
}
