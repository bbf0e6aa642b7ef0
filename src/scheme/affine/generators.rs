//! Few and small functions that generate the ring of a finite scheme.
//!
//! They are taken one at a time among the short vectors of the ring. The best is the one that gives
//! the largest subring which is a direct summand, since the next generator then satisfies a monic
//! equation over it, and of those the one that splits the points most evenly. Failing that, it gives the largest subring of the least index.

use std::cmp::Reverse;

use rug::{Integer, Rational};

use super::scalars::Scalars;
use super::staircase::{Ranking, Staircase};
use crate::arith::{Lattice, Matrix, Polynomial, Random, Vector};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Element, Integers};
use crate::limits::COORDINATES_RANK;
use crate::order::Order;
use crate::pari::lattice::lll_transform;
use crate::scheme::FiniteScheme;
use crate::scheme::linear::coordinates;

/// The candidates for one generator, times the rank over Z, beyond the basis itself.
const CANDIDATES: usize = 1500;

/// With a field of a larger degree, generators are taken as they come.
const SEARCHED_DEGREE: usize = 24;

/// Whether some functions are regular, and generate the ring over the base.
pub fn generates(scheme: &FiniteScheme, functions: &[Element]) -> Result<bool> {
    let (base, structure) = (scheme.base(), scheme.structure());
    for f in functions {
        if !scheme.ring().contains(f)? {
            return Ok(false);
        }
    }
    Ok(Staircase::new(
        &Scalars::new(base)?,
        structure,
        functions,
        Ranking::ByDegree,
    )?
    .is_some()
        && base.extend(structure, functions)?.equals(scheme.ring())?)
}

/// A subring, in coordinates on the reduced basis.
#[derive(Clone)]
struct Subring {
    lattice: Lattice,
    /// In the largest subring with its span, away from the inverted primes.
    index: Integer,
    /// The pairs of geometric points that it does not tell apart, counted only if the index is 1.
    collisions: usize,
}

impl Subring {
    fn rank(&self) -> usize {
        self.lattice.matrix().height()
    }

    fn is_whole(&self) -> bool {
        self.index == 1 && self.lattice.is_full()
    }

    fn exceeds(&self, smaller: &Self) -> bool {
        self.rank() > smaller.rank() || self.index < smaller.index
    }

    /// Less is better.
    fn merit(&self) -> (bool, Reverse<usize>, &Integer, usize) {
        (
            self.index != 1,
            Reverse(self.rank()),
            &self.index,
            self.collisions,
        )
    }
}

pub struct GeneratorSearch {
    scheme: FiniteScheme,
    scalars: Scalars,
    /// From coordinates on the reduced basis to the algebra's, back, and to Euclidean space.
    from_basis: Matrix,
    to_basis: Matrix,
    euclidean: Matrix,
}

impl GeneratorSearch {
    /// `frame` is a basis over the fractions of the base, if the scheme has one of its own. Reduction
    /// then starts from the Hermite form in that basis, and so does not depend on the engine's fields.
    pub fn new(scheme: &FiniteScheme, frame: Option<&[Element]>) -> Result<Self> {
        let (algebra, scalars) = (scheme.algebra(), Scalars::new(scheme.base())?);
        let n = algebra.dimension();
        if n > COORDINATES_RANK {
            return Err(Error::limit(format!(
                "this scheme is too large to choose coordinates for: its ring has rank {n} over Z, \
                 and the limit is {COORDINATES_RANK}"
            )));
        }
        // The lattice at the inverted primes is an accident. It is made maximal there.
        let span = |order: &Order| Lattice::span(&coordinates(algebra, &order.basis()?).rows(), n);
        let (own, maximal) = (span(scheme.ring())?, span(&Order::maximal(algebra))?);
        let index = scalars.remaining(&own.index_in(&maximal));
        let mut basis = own.sum(&maximal.scale(&index.into()))?.matrix().clone();
        if let Some(frame) = frame {
            let multiples = |b| {
                scalars
                    .basis()
                    .iter()
                    .map(move |w| &scheme.structure().apply(w) * b)
            };
            let frame = coordinates(algebra, &Vec::from_iter(frame.iter().flat_map(multiples)));
            let written = Lattice::span(&basis.mul(&frame.inverse_of_basis()?)?.rows(), n)?;
            basis = written.matrix().mul(&frame)?;
        }
        let mut images = vec![Vec::new(); n];
        for (i, field) in algebra.fields().iter().enumerate() {
            let integers = Integers::of(field)?;
            let map = integers.euclidean_map()?;
            for (row, image) in basis.rows().iter().zip(&mut images) {
                let part = field.element(row.slice(algebra.range(i)));
                image.push(map.apply(&integers.coordinates(&part)));
            }
        }
        let images = Matrix::from_rows(&Vec::from_iter(images.iter().map(Vector::concatenate)), n);
        let transform = Matrix::new(lll_transform(images.numerators())?, 1.into(), n);
        let from_basis = transform.mul(&basis)?;
        Ok(Self {
            scheme: scheme.clone(),
            scalars,
            to_basis: from_basis.inverse_of_basis()?,
            from_basis,
            euclidean: transform.mul(&images)?,
        })
    }

    fn rank(&self) -> usize {
        self.from_basis.height()
    }

    fn element(&self, v: &Vector) -> Element {
        self.scheme
            .algebra()
            .from_coordinates(&self.from_basis.apply(v))
    }

    /// The least multiple of a function in the lattice.
    fn vector(&self, f: &Element) -> Vector {
        Vector::integral(self.to_basis.apply(&f.coordinates()).numerators().to_vec())
    }

    /// T2, rounded so that equal lengths compare as equal.
    fn length(&self, v: &Vector) -> Integer {
        let image = self.euclidean.apply(v);
        (image.dot(&image) * 1024u32).round().into_numer_denom().0
    }

    fn subring(&self, lattice: Lattice) -> Result<Subring> {
        let matrix = lattice.matrix();
        let volume = match lattice.is_full() {
            true => lattice.volume(),
            false => Lattice::span(&matrix.transpose().rows(), matrix.height())?.volume(),
        };
        let index = self.scalars.remaining(volume.numer());
        let collisions = match index == 1 && !lattice.is_full() {
            true => self.collisions(matrix)?,
            false => 0,
        };
        Ok(Subring {
            lattice,
            index,
            collisions,
        })
    }

    /// A random element of a subring tells the same points apart as the subring does.
    fn collisions(&self, basis: &Matrix) -> Result<usize> {
        let mut source = Random::new(1);
        let weights = (0..basis.height()).map(|_| source.within(1 << 20).into());
        let generic = self.element(&basis.apply(&Vector::integral(weights.collect())));
        let mut points: Vec<(Polynomial, usize)> = Vec::new();
        for part in generic.parts() {
            let (f, degree) = (part.minimal_polynomial()?, part.field().degree());
            match points.iter_mut().find(|(known, _)| *known == f) {
                Some((_, count)) => *count += degree,
                None => points.push((f, degree)),
            }
        }
        Ok(points
            .iter()
            .map(|(f, count)| count * count / f.degree())
            .sum())
    }

    /// After t rounds the lattice has the powers below 2^t, and it is a ring once it has the next.
    fn adjoin(&self, ring: &Subring, v: &Vector) -> Result<Subring> {
        let (mut lattice, mut power) = (ring.lattice.clone(), self.element(v));
        while !lattice.contains(&self.to_basis.apply(&power.coordinates())) {
            control::check()?;
            let elements = lattice.matrix().mul(&self.from_basis)?;
            let products = elements.mul(&power.multiplication_matrix())?;
            lattice = lattice.extended(&products.mul(&self.to_basis)?.rows())?;
            power = &power * &power;
        }
        self.subring(lattice)
    }

    fn generated(&self, functions: &[Element]) -> Result<Subring> {
        let lift = |w| self.vector(&self.scheme.structure().apply(w));
        let scalars: Vec<Vector> = self.scalars.basis().iter().map(lift).collect();
        let base = self.subring(Lattice::span(&scalars, self.rank())?)?;
        functions
            .iter()
            .try_fold(base, |ring, f| self.adjoin(&ring, &self.vector(f)))
    }

    /// Up to sign, the vectors whose entries have the least sums of absolute values, short ones first.
    fn candidates(&self) -> Vec<Vector> {
        let n = self.rank();
        let mut all = indexmap::IndexSet::<Vector>::from_iter((0..n).map(|i| Vector::unit(n, i)));
        for _ in 1..5 {
            let mut more = all.clone();
            for (v, i) in all.iter().flat_map(|v| (0..n).map(move |i| (v, i))) {
                for sum in [v + &Vector::unit(n, i), v - &Vector::unit(n, i)] {
                    if !sum.is_zero() && !more.contains(&-&sum) {
                        more.insert(sum);
                    }
                }
                if more.len() * n > CANDIDATES {
                    break;
                }
            }
            if more.len() * n > CANDIDATES {
                break;
            }
            all = more;
        }
        let mut all = Vec::from_iter(all);
        all.sort_by_cached_key(|v| self.length(v));
        all
    }

    fn is_searched(&self) -> bool {
        let mut fields = self.scheme.algebra().fields().iter();
        fields.all(|field| field.degree() <= SEARCHED_DEGREE)
    }

    /// The best candidate, improved by steps along the basis, with the ring that it gives.
    fn next(&self, ring: &Subring, candidates: &[Vector]) -> Result<(Vector, Subring)> {
        let mut best: Option<(Vector, Subring)> = None;
        let offer = |best: &mut Option<(Vector, Subring)>, v: Vector| {
            if best
                .as_ref()
                .is_some_and(|best| best.1.is_whole() || !self.is_searched())
            {
                return Result::Ok(());
            }
            let larger = self.adjoin(ring, &v)?;
            let is_better = best
                .as_ref()
                .is_none_or(|best| larger.merit() < best.1.merit());
            if is_better && larger.exceeds(ring) {
                *best = Some((v, larger));
            }
            Ok(())
        };
        for v in candidates {
            offer(&mut best, v.clone())?;
        }
        for step in (0..self.rank()).map(|i| Vector::unit(self.rank(), i)) {
            if let Some((v, _)) = best.clone() {
                offer(&mut best, &v + &step)?;
                offer(&mut best, &v - &step)?;
            }
        }
        best.ok_or_else(|| Error::internal("a basis does not generate its ring"))
    }

    /// Generators that begin with those of the given functions that are needed. The others vanish
    /// at `origin`, if that is a point over the base.
    pub fn complete(&self, given: &[Element], origin: Option<&AlgebraMap>) -> Result<Vec<Element>> {
        let _stage = control::stage("coordinates");
        let (mut all, mut ring) = (given.to_vec(), self.generated(given)?);
        let candidates = self.candidates();
        while !ring.is_whole() {
            let (v, larger) = self.next(&ring, &candidates)?;
            all.push(self.normalise(self.element(&v), origin)?);
            ring = larger;
        }
        for i in (0..all.len()).rev().filter(|_| self.is_searched()) {
            let spare = all.remove(i);
            if !self.generated(&all)?.is_whole() {
                all.insert(i, spare);
            }
        }
        Ok(all)
    }

    /// Moves a generator to vanish at the origin or else to have a small trace, and chooses its sign
    /// so that the first odd power sum which is not zero is positive.
    fn normalise(&self, f: Element, origin: Option<&AlgebraMap>) -> Result<Element> {
        let algebra = self.scheme.algebra();
        let shift = match origin {
            Some(origin) => self.scheme.structure().apply(&origin.apply(&f)),
            None => {
                let mean = f.trace() / Rational::from(self.rank());
                let is_half = *mean.denom() == 2;
                algebra.rational(if is_half { mean.trunc() } else { mean.round() })
            }
        };
        let f = &f - &shift;
        let (square, mut power) = (&f * &f, f.clone());
        for _ in 0..self.rank().div_ceil(2) {
            control::check()?;
            match power.trace() {
                trace if trace == 0 => power = &power * &square,
                trace => return Ok(if trace < 0 { -&f } else { f }),
            }
        }
        Ok(f)
    }
}
