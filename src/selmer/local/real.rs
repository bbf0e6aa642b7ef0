//! H^1(R, G), as the dual of H^1(R, Y) for Y = G*.
//!
//! The latter is the complex points g of Y whose conjugate is their inverse, modulo the g / conj(g).
//! The class of a cocycle tau pairs with g by the sign of the real number tau(g, 1/g) tau(1, 1), so a
//! class is held as a function on Y with those signs.
//!
//! A point is known by the value of one function z, scaled and rounded. Each value that is looked
//! up comes with a bound on its error, and counts only if just one point is that near.

use rug::{Integer, Rational};

use crate::abelian::Sparse;
use crate::arith::{Random, Vector};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{Element, Factored};
use crate::local::{Ball, ComplexPoints, GeometricPoints, locate, scaled_values};
use crate::pari::places::Gaussian;
use crate::scheme::GroupScheme;

/// The one point that a value with this error can belong to.
fn find(points: &[Gaussian], value: &Gaussian, error: impl Into<Integer>) -> Option<usize> {
    let bound: Integer = error.into() + 1;
    let is_near =
        |i: &usize| (0..2).all(|j| Integer::from(&points[*i][j] - &value[j]).abs() <= bound);
    let mut near = (0..points.len()).filter(is_near);
    near.next().filter(|_| near.next().is_none())
}

fn conjugate([real, imaginary]: &Gaussian) -> Gaussian {
    [real.clone(), -imaginary.clone()]
}

fn column(rows: &[Vec<Gaussian>], j: usize) -> Vec<Gaussian> {
    rows.iter().map(|row| row[j].clone()).collect()
}

/// The sum of the products of two lists of values with that scale, and a bound on its error.
fn dot(a: &[Gaussian], b: &[Gaussian], bits: u32) -> (Gaussian, Integer) {
    let (mut sum, mut error) = (Gaussian::default(), Integer::new());
    for ([x, y], [u, v]) in a.iter().zip(b) {
        sum[0] += Integer::from(x * u) - y * v;
        sum[1] += Integer::from(x * v) + y * u;
        error += [x, y, u, v]
            .map(|c| c.clone().abs())
            .iter()
            .sum::<Integer>()
            + 2;
    }
    (sum.map(|c| c >> bits), (error >> bits) + 2)
}

/// For each point, whether it lies over a real place, given the values of the field's generator.
fn over_place(
    dual: &GroupScheme,
    index: usize,
    values_there: &[Gaussian],
    bits: u32,
) -> Result<Option<Vec<bool>>> {
    let base = dual.base().algebra();
    let places = column(
        &scaled_values(&[base.element(vec![base.fields()[0].generator()?])], bits)?,
        0,
    );
    let conjugates: Option<Vec<_>> = places
        .iter()
        .map(|w| find(&places, &conjugate(w), 1))
        .collect();
    Ok(conjugates.and_then(|conjugates| {
        let mut real: Vec<_> = (0..places.len()).filter(|&i| conjugates[i] == i).collect();
        real.sort_by_key(|&i| &places[i][0]);
        let is_over = |value| Some(find(&places, value, 1)? == *real.get(index)?);
        values_there.iter().map(is_over).collect()
    }))
}

pub struct RealPoints {
    z: Element,
    /// z(g) + z(1/g).
    even: Element,
    bits: u32,
    /// The values of z at a basis of H^1(R, Y).
    basis: Vec<Gaussian>,
    /// For each point whose conjugate is its inverse, the value of `even` and its coordinates as
    /// bits, by increasing value.
    table: Vec<(Integer, u32)>,
}

impl RealPoints {
    pub fn new(dual: &GroupScheme, index: usize) -> Result<Self> {
        let (algebra, mut random) = (dual.algebra(), Random::new(1));
        for attempt in 0..20 {
            control::check()?;
            let entries = (0..algebra.dimension()).map(|_| random.within(64 << attempt).into());
            let z = algebra.from_coordinates(&Vector::integral(entries.collect()));
            if let Some(points) = Self::attempt(dual, index, z, 64 << attempt)? {
                return Ok(points);
            }
        }
        Err(Error::internal("no function separates the complex points"))
    }

    /// `None` if the algebraic integer z does not tell the points apart at this precision.
    fn attempt(dual: &GroupScheme, index: usize, z: Element, bits: u32) -> Result<Option<Self>> {
        let (base, inverse) = (dual.base().algebra(), dual.antipode()?.apply(&z));
        let generator = base.element(vec![base.fields()[0].generator()?]);
        let (left, right): (Vec<_>, Vec<_>) = dual.comultiply(&z)?.into_iter().unzip();
        let (even, terms) = (&z + &inverse, left.len());
        let first = vec![
            z.clone(),
            inverse,
            even.clone(),
            dual.scheme().structure().apply(&generator),
        ];
        let rows = scaled_values(&[first, left, right].concat(), bits)?;
        let Some(is_over) = over_place(dual, index, &column(&rows, 3), bits)? else {
            return Ok(None);
        };
        let points = column(&rows, 0);
        let multiply = |g: usize, h: usize| {
            let (value, error) = dot(&rows[g][4..4 + terms], &rows[h][4 + terms..], bits);
            find(&points, &value, error)
        };
        let analyse = || {
            let over = (0..points.len()).filter(|&g| is_over[g]);
            let (mut classes, mut twisted) = (vec![None; points.len()], Vec::new());
            points
                .iter()
                .try_for_each(|value| find(&points, value, 4).map(drop))?;
            for g in over {
                let inverse = find(&points, &rows[g][1], 1)?;
                let other = find(&points, &conjugate(&points[inverse]), 1)?;
                classes[multiply(g, other)?] = Some(0u32);
                twisted.extend((other == g).then_some((g, inverse)));
            }
            let mut basis = Vec::new();
            for &(g, _) in &twisted {
                if classes[g].is_none() {
                    for (h, class) in classes.clone().into_iter().enumerate() {
                        if let Some(class) = class {
                            classes[multiply(g, h)?] = Some(class | 1 << basis.len());
                        }
                    }
                    basis.push(points[g].clone());
                }
            }
            let pairs = twisted.iter().filter(|(g, inverse)| g <= inverse);
            let entry = |&(g, _): &(usize, usize)| Some((rows[g][2][0].clone(), classes[g]?));
            let mut table: Vec<_> = pairs.map(entry).collect::<Option<_>>()?;
            table.sort();
            let is_spread = table
                .windows(2)
                .all(|w| Integer::from(&w[1].0 - &w[0].0) > 8);
            is_spread.then_some((basis, table))
        };
        Ok(analyse().map(|(basis, table)| Self {
            z,
            even,
            bits,
            basis,
            table,
        }))
    }

    /// The dimension of the group over F_2.
    pub fn rank(&self) -> usize {
        self.basis.len()
    }

    /// The basis of H^1(R, Y), among the complex points of Y.
    pub fn basis_among(&self, points: &ComplexPoints) -> Result<Vec<usize>> {
        let table = points.table(std::slice::from_ref(&self.z))?;
        let position = |value| locate(&table, &[Ball::new(value, self.bits)]);
        self.basis.iter().map(position).collect()
    }

    /// The coordinates of the class with the signs of a function.
    pub fn log(&self, function: &Factored) -> Result<Sparse> {
        let mut function = function.expand()?;
        for attempt in 0..24 {
            control::check()?;
            let rows = scaled_values(&[self.z.clone(), function.clone()], self.bits)?;
            let points = column(&rows, 0);
            let sign = |g: &Gaussian| {
                let value = &rows[find(&points, g, 1)?][1][0];
                (*value.as_abs() > 1).then(|| Integer::from(value.is_negative()))
            };
            if let Some(signs) = self.basis.iter().map(sign).collect::<Option<Vec<_>>>() {
                return Ok(Sparse::from_dense(&signs));
            }
            function = function.scale(&(Rational::from(1) << (64u32 << attempt)));
        }
        Err(Error::internal("a cocycle has no sign at a real place"))
    }

    /// A function with the signs of a class: a polynomial in `even` with a zero wherever they change.
    /// No zero is an algebraic integer, so the function is invertible.
    pub fn exp(&self, x: &Sparse) -> Result<Factored> {
        let mask: u32 = x.iter().map(|(i, _)| 1 << i).sum();
        let is_negative = |(_, class): &(Integer, u32)| (class & mask).count_ones() % 2 == 1;
        let algebra = self.z.algebra();
        let mut function = match self.table.last().is_some_and(is_negative) {
            true => -&algebra.one(),
            false => algebra.one(),
        };
        for pair in self.table.windows(2) {
            if is_negative(&pair[0]) != is_negative(&pair[1]) {
                let zero = (Rational::from(&pair[0].0) + Rational::from((7, 2))) >> self.bits;
                function = &function * &(&self.even - &algebra.rational(zero));
            }
        }
        Factored::from_element(&function)
    }
}
