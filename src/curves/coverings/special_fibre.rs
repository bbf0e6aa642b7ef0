//! The points of a model modulo a prime of any size, whatever its reduction.

use indexmap::IndexSet;
use rug::Integer;

use super::form::{Form, determinant, monomials};
use super::model::Model;
use crate::arith::{Lattice, Matrix, Random, Vector};
use crate::control;
use crate::error::{Error, Result};
use crate::pari::genus_one::eliminated_roots;

/// A point of projective space, whose first non-zero coordinate is 1.
pub type Residues = Vec<Integer>;

/// Up to this prime, a sample is everything.
pub const SMALL_PRIME: u32 = 13;

/// A sample of a curve ends after this many hyperplanes with new points, or this many in all.
const FRUITFUL_SLICES: usize = 6;
const SLICES: usize = 48;

/// A subspace modulo p, by a basis.
pub type Subspace = Vec<Residues>;

pub fn whole(dimension: usize) -> Subspace {
    Matrix::identity(dimension).numerators().to_vec()
}

/// Points of a variety: all of them if it is finite or the prime is small, and else a sample.
pub struct Zeros {
    pub points: Vec<Residues>,
    pub is_complete: bool,
}

struct Solver<'a> {
    p: &'a Integer,
    random: Random,
    is_complete: bool,
}

impl Solver<'_> {
    /// The values of x1 / x0 on the variety, or `None` if no binary form is found in its ideal.
    fn ratios(&self, forms: &[Form], variables: usize) -> Result<Option<Vec<Integer>>> {
        let degree = variables.max(3) as u8 + 1;
        let mut columns = monomials(variables, degree);
        columns.sort_by_key(|m| m[2] + m[3] == 0);
        let mut rows = Vec::new();
        for form in forms {
            for monomial in monomials(variables, degree - form.degree()) {
                let multiple = form * &Form::from_iter([(monomial, 1.into())]);
                rows.push(columns.iter().map(|m| multiple.coefficient(m)).collect());
            }
        }
        match rows.is_empty() {
            true => Ok(None),
            false => eliminated_roots(&rows, self.p, usize::from(degree) + 1),
        }
    }

    /// The zeros in the span of some independent points, in the coordinates of those points.
    fn within(&mut self, forms: &[Form], basis: Vec<Vec<Integer>>) -> Result<Vec<Residues>> {
        let restricted = forms.iter().map(|f| f.restrict(&basis).modulo(self.p));
        let restricted: Vec<Form> = restricted.filter(|f| !f.is_zero()).collect();
        let (zeros, width) = (self.solve(&restricted, basis.len())?, basis[0].len());
        let basis = Matrix::new(basis, 1.into(), width);
        let normalise = |zero: Residues| {
            let point = basis.apply(&Vector::integral(zero));
            let inverse = point.numerators().iter().find_map(|c| c.invert_ref(self.p));
            let inverse = inverse.map(Integer::from);
            let inverse =
                inverse.ok_or_else(|| Error::internal("a basis is dependent modulo p"))?;
            let scaled = |c| Integer::from(c * &inverse).modulo(self.p);
            Ok(point.numerators().iter().map(scaled).collect())
        };
        zeros.into_iter().map(normalise).collect()
    }

    /// The zeros of forms that are not zero, one hyperplane through x0 = x1 = 0 at a time.
    fn solve(&mut self, forms: &[Form], variables: usize) -> Result<Vec<Residues>> {
        control::check()?;
        if variables == 1 {
            return Ok(if forms.is_empty() {
                whole(1)
            } else {
                Vec::new()
            });
        }
        let hyperplane = |t: Option<Integer>| {
            let mut basis = whole(variables);
            match t {
                Some(t) => {
                    basis.remove(1);
                    basis[0][1] = t;
                }
                None => drop(basis.remove(0)),
            }
            basis
        };
        let mut points = IndexSet::<Residues>::from_iter(self.within(forms, hyperplane(None))?);
        match self.ratios(forms, variables)? {
            Some(ratios) => {
                for t in ratios {
                    points.extend(self.within(forms, hyperplane(Some(t)))?);
                }
            }
            None if *self.p <= SMALL_PRIME => {
                for t in 0..self.p.to_u32_wrapping() {
                    points.extend(self.within(forms, hyperplane(Some(t.into())))?);
                }
            }
            None => {
                self.is_complete = false;
                let (start, mut fruitful) = (self.random.below(1 << 32), 0);
                for t in (start..).take(SLICES) {
                    let known = points.len();
                    points.extend(self.within(forms, hyperplane(Some(t.into())))?);
                    fruitful += usize::from(points.len() > known);
                    if fruitful == FRUITFUL_SLICES {
                        break;
                    }
                }
            }
        }
        Ok(points.into_iter().collect())
    }
}

/// The common zeros modulo p, in a subspace, of forms of degree at most 4. Each round has its own sample.
pub fn zeros(forms: &[Form], space: Subspace, p: &Integer, round: u64) -> Result<Zeros> {
    let mut solver = Solver {
        p,
        random: Random::new(1 + round),
        is_complete: true,
    };
    // In general coordinates, no component lies in one of the hyperplanes.
    let mut basis = space.clone();
    for (i, row) in basis.iter_mut().enumerate() {
        for earlier in &space[..i] {
            let factor = solver.random.below(1 << 20);
            row.iter_mut()
                .zip(earlier)
                .for_each(|(x, y)| *x += y * factor);
        }
    }
    Ok(Zeros {
        points: solver.within(forms, basis)?,
        is_complete: solver.is_complete,
    })
}

impl Model {
    /// The forms that vanish, on the curve, where it is not smooth of dimension 1.
    pub fn jacobian_minors(&self) -> Vec<Form> {
        match self {
            Self::Quartic(f) => f.over(&f.content()).gradient(2),
            Self::Cubic(f) => f.gradient(3),
            Self::Quadrics(pair) => {
                let minor = |(i, j)| {
                    determinant(
                        &pair
                            .each_ref()
                            .map(|f| vec![f.derivative(i), f.derivative(j)]),
                    )
                };
                (0..4)
                    .flat_map(|i| (0..i).map(move |j| (i, j)))
                    .map(minor)
                    .collect()
            }
        }
    }

    /// A sample of the singular points modulo p. For a quartic, its multiple roots.
    pub fn singular_points(&self, p: &Integer) -> Result<Vec<Residues>> {
        let mut forms = self.jacobian_minors();
        forms.extend(self.forms().iter().map(|f| f.over(&f.content())));
        Ok(zeros(&forms, whole(self.degree()), p, 0)?.points)
    }
}

/// The lattice of the vectors that reduce into the span of one or more points.
pub fn lattice_above(points: &[Residues], p: &Integer) -> Result<Lattice> {
    let n = points[0].len();
    let multiples = (0..n).map(|i| Vector::unit(n, i).scale(&p.into()));
    let points = points.iter().cloned().map(Vector::integral);
    Lattice::span(&multiples.chain(points).collect::<Vec<_>>(), n)
}
