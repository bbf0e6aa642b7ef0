//! Completions of a number field, seen through global elements.
//!
//! Each `nf` comes from `nfinit`. Elements are coordinates on its integral basis, polynomials have
//! their constant term first, and real places count from 0.

use rug::{Integer, Rational};

use super::argument::{Column, Columns, InX};
use super::call::call;
use super::ideals::{Prime, rationals};
use super::object::{Object, View};
use crate::error::Result;

type Element = Vec<Rational>;

/// The elements that agree with a centre modulo a power of the prime.
pub type Disc = (Element, i64);

fn disc(view: View) -> Result<Disc> {
    let [centre, exponent] = view.tuple()?;
    Ok((rationals(centre)?, exponent.small()?))
}

/// The discs that close in on the roots of a squarefree polynomial of positive degree, the largest
/// first. A root that is alone in its disc is followed for `depth` more levels.
pub fn root_discs(nf: &Object, prime: &Prime, f: &[Element], depth: u32) -> Result<Vec<Disc>> {
    let pi = Column(&prime.uniformiser);
    call!(root_discs, nf, prime.ideal(), pi, Columns(f), depth)?
        .view()
        .list(disc)
}

/// The last of those discs about one root, if there is a root in the completion.
pub fn local_root(nf: &Object, prime: &Prime, f: &[Element], depth: u32) -> Result<Option<Disc>> {
    let pi = Column(&prime.uniformiser);
    let root = call!(local_root, nf, prime.ideal(), pi, Columns(f), depth)?;
    root.view().optional().map(disc).transpose()
}

pub fn is_squarefree(nf: &Object, f: &[Element]) -> Result<bool> {
    Ok(call!(is_squarefree_over, nf, Columns(f))?
        .view()
        .integer()?
        != 0)
}

/// Needs a squarefree rational polynomial of positive degree.
pub fn count_real_roots(f: &[Rational]) -> Result<usize> {
    call!(count_real_roots, InX(f))?.view().small()
}

/// Whether a non-zero element is negative, at each real place.
pub fn negative_places(nf: &Object, x: &[Rational]) -> Result<Vec<bool>> {
    let signs = call!(real_signs, nf, Column(x))?.view().integers()?;
    Ok(signs.iter().map(|sign| *sign != 0).collect())
}

/// For each real place, an element that is negative there and positive at the others.
pub fn real_markers(nf: &Object) -> Result<Vec<Element>> {
    call!(real_markers, nf)?.view().list(rationals)
}

/// The units modulo a power of a prime and modulo n-th powers.
pub struct LocalUnits {
    data: Object,
    n: Integer,
    pub orders: Vec<u128>,
}

impl LocalUnits {
    pub fn new(nf: &Object, prime: &Prime, power: u32, n: impl Into<Integer>) -> Result<Self> {
        let n = n.into();
        let data = call!(local_units, nf, prime.ideal(), power, n)?;
        let [_, orders] = data.view().tuple()?;
        let orders = orders.list(View::small)?;
        Ok(Self { data, n, orders })
    }

    /// For each of one or more non-zero elements: its valuation, then the logarithm of its unit part.
    pub fn classes(&self, nf: &Object, prime: &Prime, x: &[Element]) -> Result<Vec<Vec<Integer>>> {
        call!(
            local_classes,
            nf,
            prime.ideal(),
            self.data,
            self.n,
            Columns(x)
        )?
        .view()
        .list(View::integers)
    }
}

/// A basis over Z of the ideal whose n-th power is the part of (x) outside the primes, if any.
pub fn ideal_root_outside(
    nf: &Object,
    x: &[Rational],
    primes: &[&Prime],
    n: u32,
) -> Result<Option<Vec<Element>>> {
    let primes: Vec<_> = primes.iter().map(|prime| prime.ideal()).collect();
    let root = call!(ideal_root_outside, nf, Column(x), primes, n)?;
    let basis = root.view().optional();
    basis.map(|basis| basis.list(rationals)).transpose()
}

/// The real and imaginary parts of a complex number, each within 1.
pub type Gaussian = [Integer; 2];

/// For each complex root of a monic integral squarefree polynomial, the values of some others.
pub fn complex_values(f: &[Rational], polynomials: &[&[Rational]]) -> Result<Vec<Vec<Gaussian>>> {
    let polynomials: Vec<_> = polynomials.iter().map(|g| InX(g)).collect();
    let gaussian = |z: View| {
        let [real, imaginary] = z.tuple()?;
        Ok([real.integer()?, imaginary.integer()?])
    };
    let values = call!(complex_values, InX(f), polynomials)?;
    values.view().list(|point| point.list(gaussian))
}

/// For an integral squarefree f with no root of odd degree: `true` if y^2 = f has a point of the given
/// odd degree over the completion, and `false` if it has none of any odd degree. `None` if the wild
/// extensions of a field other than Q_p would have to be listed.
pub fn has_odd_point(
    nf: &Object,
    prime: &Prime,
    f: &[Element],
    degree: usize,
) -> Result<Option<bool>> {
    let answer = call!(has_odd_point, nf, prime.ideal(), Columns(f), degree)?;
    answer
        .view()
        .optional()
        .map(|answer| Ok(answer.integer()? != 0))
        .transpose()
}
