//! The class of a local divisor in the local group H^1(K_v, J[2]).
//!
//! The delta of its pair is exact, but m is only close to a square root of N = norm(delta). The
//! cocycle of `cocycle.rs` is (A + m B) / (a + m b), where A, B, a and b depend on delta alone. So those
//! are global functions, and only m is a p-adic number.

use rug::Rational;

use super::cocycle::Roots;
use super::local_points::LocalDivisor;
use super::torsion::Labelling;
use crate::abelian::{GroupElement, Sparse};
use crate::control;
use crate::error::Result;
use crate::field::{Element, Factored, FieldElement, NumberField};
use crate::local::Kind;
use crate::local::polynomial::square_root_near;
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
            let [low, high] = ends.map(|end| local.class_of_signs(&Factored::from_element(&end)?));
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
    let (roots, [a, b]) = loop {
        let roots = Roots::new(labelling, &delta, slope)?;
        let [a, b] = linear(v.field(), |m| roots.function(&dual, m))?;
        if (&(&a * &a) - &(&on_dual * &(&b * &b))).is_unit() {
            break (roots, [a, b]);
        }
        slope += 1;
    };
    if let Kind::Real { index, .. } = &v.kind {
        let b = if v.is_positive(*index, &m)? { b } else { -&b };
        return real_class(local, *index, [&a, &b], &square);
    }
    let triples = linear(v.field(), |m| roots.triples(&dual, m))?;
    local.class_of_cocycle(|[g, h, sum]| {
        let (base, pair) = (
            g.restrict(dual.scheme().structure())?,
            dual.local_pair(g, h)?,
        );
        let root = square_root_near(&base.value(&square)?, &base.value(&m)?)?;
        let [first, second] = triples
            .each_ref()
            .map(|f| pair.value(&f.parts()[pair.component]));
        let below = sum.evaluate(&a)?.add(&root.mul(&sum.evaluate(&b)?)?)?;
        first?.add(&root.mul(&second?)?)?.div(&below)
    })
}
