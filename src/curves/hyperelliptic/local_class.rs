//! The class of a local divisor in the local group H^1(K_v, J[2]).
//!
//! The delta of its pair is exact, but m is only close to a square root of N = norm(delta). The
//! cocycle of `cocycle.rs` is (A + m B) / (a + m b), where A, B, a and b depend on delta alone. So it
//! is (even + m odd) / (a^2 - N b^2), in which an error in m is easy to follow.

use rug::Rational;

use super::cocycle::Roots;
use super::local_points::LocalDivisor;
use super::torsion::Labelling;
use crate::abelian::Sparse;
use crate::control;
use crate::error::{Error, Result};
use crate::field::{Element, Factored, FieldElement, NumberField};
use crate::local::{Approximation, Kind, divisible_depth};
use crate::selmer::LocalGroup;

/// The coefficients [a, b] of a function a + m b of m.
fn linear(
    field: &NumberField,
    function: impl Fn(&FieldElement) -> Result<Element>,
) -> Result<[Element; 2]> {
    let constant = function(&field.zero())?;
    let slope = &function(&field.one())? - &constant;
    Ok([constant, slope])
}

/// The class with the signs of a + b sqrt(N), at a real place. The function is linear in the root,
/// so it is enough that two bounds for the root give the same signs.
fn real_class(
    local: &LocalGroup,
    index: usize,
    [a, b]: [&Element; 2],
    square: &FieldElement,
) -> Result<Sparse> {
    let is_short = |r: &Rational| {
        let rest = square - &square.field().rational(r.clone().square());
        local.place().is_positive(index, &rest)
    };
    let mut bounds = [Rational::new(), Rational::from(1)];
    while is_short(&bounds[1])? {
        bounds[1] *= 16;
    }
    loop {
        control::check()?;
        for _ in 0..16 {
            let middle = Rational::from(&bounds[0] + &bounds[1]) / 2u8;
            let side = usize::from(!is_short(&middle)?);
            bounds[side] = middle;
        }
        let ends = bounds.each_ref().map(|r| a + &b.scale(r));
        if ends.iter().all(Element::is_unit) {
            let [low, high] = ends.map(|end| local.log(&Factored::from_element(&end)?));
            let class = low?;
            if class == high? {
                return Ok(class);
            }
        }
    }
}

/// The labelling is that of the curve of the divisor.
pub fn local_class(
    local: &LocalGroup,
    labelling: &Labelling,
    divisor: &LocalDivisor,
) -> Result<Sparse> {
    let (v, dual, branch) = (
        local.place(),
        local.group().dual()?,
        labelling.curve.branch()?,
    );
    let [delta, m] = branch.parts(&divisor.pair(&labelling.curve)?);
    let (m, square) = (m.expand_at(0)?, delta.norm(&branch.structure)?);
    let (constant, square) = (square.expand()?, square.expand_at(0)?);
    let (on_dual, mut slope) = (dual.scheme().structure().apply(&constant), 0);
    // At each point, at most two slopes make the denominator vanish.
    let (roots, [a, b], denominator) = loop {
        let roots = Roots::new(labelling, &delta, slope)?;
        let [a, b] = linear(v.field(), |m| roots.function(&dual, m))?;
        match &(&a * &a) - &(&on_dual * &(&b * &b)) {
            denominator if denominator.is_unit() => break (roots, [a, b], denominator),
            _ => slope += 1,
        }
    };
    let place = match &v.kind {
        Kind::Finite(place) => place,
        Kind::Real { index, .. } => {
            let b = if v.is_positive(*index, &m)? { b } else { -&b };
            return real_class(local, *index, [&a, &b], &square);
        }
    };
    let (sum, structure) = (dual.multiplication()?, dual.square()?.scheme().structure());
    let [first, second] = linear(v.field(), |m| roots.triples(&dual, m))?;
    let (a, b) = (sum.apply(&a), sum.apply(&b));
    let even = &(&first * &a) - &(&structure.apply(&constant) * &(&second * &b));
    let odd = &(&second * &a) - &(&first * &b);
    let factor = Factored::from_element(&denominator)?.map(sum).inverse();
    let mut digits = divisible_depth(place, 2) as u32;
    while let Some((root, k)) = v.square_root(place, &square, digits)? {
        // Of the two roots, one differs from m by less than 2m.
        let (error, valuation) = (&root - &m, |x: &_| v.integers.valuation(place, x));
        let is_near = error.is_zero() || valuation(&error)? > valuation(&(&m + &m))?;
        let root = if is_near { root } else { -&root };
        let parts = even.parts().iter().zip(odd.parts());
        let values = structure.points().iter().zip(parts);
        let values = values.map(|(base, (even, odd))| Approximation {
            value: even + &(odd * &base.embedding.apply(&root)),
            error: odd.clone(),
        });
        if let Some(class) = local.log_of_approximations(values, k, &factor)? {
            return Ok(class);
        }
        digits *= 2;
    }
    Err(Error::internal("a local divisor has no square norm"))
}
