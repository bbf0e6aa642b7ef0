//! The search for rational points, by the p-adic form of Elkies' method.
//!
//! In n coordinates, the points that reduce to one point modulo p lie in a lattice of index
//! p^(n(n - 1)/2). So a bound B on the coordinates needs about B lattices on a cubic, and B^(2/3) on
//! two quadrics. A quartic is left to PARI's sieve.

use std::collections::BTreeSet;

use rug::{Integer, Rational};

use super::form::Form;
use super::model::Model;
use super::residue_points::{WordForm, Words};
use super::short_vectors::{Point, SmallLattice, add_multiple};
use super::solubility::dehomogenise;
use crate::arith::{Polynomial, modular};
use crate::error::{Error, Result};
use crate::pari::genus_one::quartic_points;
use crate::{control, limits};

/// Along a longer stretch of a line, it is quicker to solve for the points than to try them.
const LONGEST_STRETCH: i64 = 2000;

/// The residue discs of a cubic or of two quadrics at a good prime.
struct Discs {
    p: u64,
    /// p^(n - 1)
    modulus: u64,
    forms: Vec<WordForm>,
    gradients: Vec<Vec<WordForm>>,
}

/// Coordinates on a disc: one that is 1, a parameter, and those that the equations determine.
struct Chart {
    order: [usize; 4],
    /// Of the derivatives of the equations by the last.
    inverse: [[u64; 2]; 2],
}

impl Discs {
    fn new(model: &Model, p: u64) -> Self {
        let n = model.degree();
        let modulus = p.pow(n as u32 - 1);
        let gradient = |f: &Form| f.gradient(n).iter().map(|g| WordForm::new(g, p)).collect();
        Self {
            p,
            modulus,
            forms: model
                .forms()
                .iter()
                .map(|f| WordForm::new(f, modulus))
                .collect(),
            gradients: model.forms().iter().map(gradient).collect(),
        }
    }

    /// Also scales the point to lie in the chart.
    fn chart(&self, x: &mut Words) -> Option<Chart> {
        let (p, n) = (self.p, self.forms.len() + 2);
        let mul = |a, b| modular::mul(a, b, p);
        let unit = x.iter().position(|&c| c != 0)?;
        let scale = modular::inverse(x[unit], p);
        *x = x.map(|c| mul(c, scale));
        (1..n).find_map(|shift| {
            let other = |k: usize| (unit + 1 + (shift + k) % (n - 1)) % n;
            let order = [unit, other(0), other(1), if n == 4 { other(2) } else { 3 }];
            let slope = |i: usize, k: usize| self.gradients[i][order[2 + k]].evaluate(x);
            let [a, b, c, d] = match n {
                3 => [slope(0, 0), 0, 0, 1],
                _ => [slope(0, 0), slope(0, 1), slope(1, 0), slope(1, 1)],
            };
            let determinant = Some((mul(a, d) + mul(p - b, c)) % p).filter(|&d| d != 0)?;
            let scale = modular::inverse(determinant, p);
            let inverse = [[d, p - b], [p - c, a]].map(|row| row.map(|c| mul(c, scale)));
            Some(Chart { order, inverse })
        })
    }

    /// The point of the disc whose parameter is larger by t p. Each of Newton's steps adds a digit.
    fn lift(&self, chart: &Chart, mut x: Words, t: u64) -> Words {
        let modulus = self.modulus;
        x[chart.order[1]] += t * self.p;
        for _ in &self.forms {
            let values = [0, 1].map(|i| self.forms.get(i).map_or(0, |f| f.evaluate(&x)));
            for (row, &j) in chart.inverse.iter().zip(&chart.order[2..]) {
                let [a, b] = [0, 1].map(|i| modular::mul(row[i], values[i], modulus));
                x[j] = (x[j] + 2 * modulus - a - b) % modulus;
            }
        }
        x
    }

    /// The lattice that the points of a disc span.
    fn lattice(&self, mut x: Words) -> Option<SmallLattice> {
        let (chart, p, modulus) = (self.chart(&mut x)?, self.p, self.modulus);
        let minus = |v: &Words, w: &Words| [0, 1, 2, 3].map(|i| (v[i] + modulus - w[i]) % modulus);
        let [first, second] = [0, 1].map(|t| self.lift(&chart, x, t));
        let mut rows = [[0; 4], minus(&second, &first), first, [0; 4]];
        let [_, _, mut j, mut k] = chart.order;
        if self.forms.len() == 2 {
            // The second difference is p^2 times a vector that is not zero, as the curve has no flex.
            let bend =
                minus(&minus(&self.lift(&chart, x, 2), &second), &rows[1]).map(|c| c / (p * p));
            if bend[k] == 0 {
                (j, k) = (k, j);
            }
            let scale = modular::inverse(Some(bend[k]).filter(|&c| c != 0)?, p);
            rows = [
                [0; 4],
                bend.map(|c| modular::mul(c, scale, p) * p * p),
                rows[1],
                first,
            ];
        }
        rows[0][j] = modulus;
        Some(SmallLattice::new(
            rows.map(|row| row.map(|c| c as i64)),
            self.forms.len() + 2,
        ))
    }
}

impl Model {
    /// The k for which v + k w may lie on the curve, which contains no line.
    fn crossings(&self, v: &Point, w: &Point) -> Result<Vec<i64>> {
        let line = [w, v].map(|x| x.map(Integer::from).to_vec());
        let restricted = self
            .forms()
            .iter()
            .map(|f| f.restrict(&line))
            .find(|f| !f.is_zero());
        let restricted =
            restricted.ok_or_else(|| Error::internal("a curve of genus one holds a line"))?;
        let coefficients = restricted
            .coefficients(2, restricted.degree())
            .into_iter()
            .rev();
        let polynomial = Polynomial::new(coefficients.map(Rational::from).collect());
        if polynomial.degree() == 0 {
            return Ok(Vec::new());
        }
        let root = |(f, _): &(Polynomial, u32)| {
            let root = -f.coefficient(0);
            root.numer()
                .to_i64()
                .filter(|_| f.degree() == 1 && root.is_integer())
        };
        Ok(polynomial.factor()?.iter().filter_map(root).collect())
    }

    fn search_lattices(&self, bound: u64) -> Result<BTreeSet<Vec<Integer>>> {
        let (n, size) = (self.degree(), bound as f64);
        let p = self.search_prime(if n == 3 {
            0.6 * size
        } else {
            size.powf(2.0 / 3.0)
        } as u64);
        let (discs, mut found) = (Discs::new(self, p), BTreeSet::new());
        // A filter before the exact test.
        const FILTER: u64 = (1 << 31) - 1;
        let filter = WordForm::new(&self.forms()[0], FILTER);
        let mut test = |x: Point| {
            if x.iter().all(|c| c.unsigned_abs() <= bound)
                && filter.evaluate(&x.map(|c| c.rem_euclid(FILTER as i64) as u64)) == 0
            {
                let sign = x.iter().rfind(|&&c| c != 0).map_or(0, |c| c.signum());
                let x: Vec<Integer> = x[..n].iter().map(|c| (c * sign).into()).collect();
                let is_primitive = x.iter().fold(Integer::new(), Integer::gcd) == 1;
                if is_primitive && self.forms().iter().all(|f| f.evaluate(&x).is_zero()) {
                    found.insert(x);
                }
            }
        };
        let (stage, mut done) = (
            control::stage(format!("points with coordinates up to {bound}")),
            0usize,
        );
        self.visit_points(p, &mut |x| {
            if done.is_multiple_of(1024) {
                stage.step(done.min(p as usize), p as usize)?;
            }
            done += 1;
            let lattice = discs
                .lattice(x)
                .ok_or_else(|| Error::internal("a good reduction is singular"))?;
            let step = lattice.shortest();
            test(*step);
            lattice.visit_lines(1.01 * n as f64 * size * size, &mut |v, [first, last]| {
                let at = |k| add_multiple(v, k, step);
                if last - first < LONGEST_STRETCH {
                    (first..=last).map(at).for_each(&mut test);
                } else {
                    self.crossings(v, step)?
                        .into_iter()
                        .map(at)
                        .for_each(&mut test);
                }
                control::check()
            })
        })?;
        Ok(found)
    }

    /// The points whose coprime coordinates, Y aside, are within a bound; the smallest first.
    pub fn points(&self, bound: u64) -> Result<Vec<Vec<Integer>>> {
        if bound > limits::SEARCH_BOUND {
            return Err(Error::limit(format!(
                "the bound is too large: the limit is {}",
                limits::SEARCH_BOUND
            )));
        }
        let found = match self {
            _ if bound == 0 => BTreeSet::new(),
            Self::Quartic(f) => {
                let _stage = control::stage(format!("points with coordinates up to {bound}"));
                let affine = quartic_points(&dehomogenise(f), bound)?;
                let abscissas = affine
                    .iter()
                    .map(|point| point[0].clone().into_numer_denom());
                let above = |(x, z): (Integer, Integer)| {
                    let square = Some(f.evaluate(&[x.clone(), z.clone()]))
                        .filter(Integer::is_perfect_square);
                    let roots = square
                        .map(Integer::sqrt)
                        .into_iter()
                        .flat_map(|y| [-y.clone(), y]);
                    roots.map(move |y| vec![x.clone(), z.clone(), y])
                };
                abscissas
                    .chain([(1.into(), 0.into())])
                    .flat_map(above)
                    .collect()
            }
            _ => self.search_lattices(bound)?,
        };
        let mut points = Vec::from_iter(found);
        points.sort_by_cached_key(|x| x[..self.degree()].iter().map(|c| c.clone().abs()).max());
        Ok(points)
    }
}
