//! Canonical heights against PARI over Q, and against the laws that determine them.

use rug::Rational;

use super::fields::{FIELDS, change, curve_with_point, field};
use crate::abelian::GroupElement;
use crate::arith::Random;
use crate::curves::elliptic::CurvePoint;
use crate::error::Result;
use crate::field::{Embedding, NumberField};
use crate::pari::mordell_weil;

const BITS: u32 = 100;

fn height(point: &CurvePoint) -> Result<Rational> {
    Ok(point
        .curve()
        .heights(std::slice::from_ref(point), BITS)?
        .remove(0))
}

fn assert_close(a: Rational, b: &Rational, point: &CurvePoint) {
    let (curve, xy) = (point.curve().coefficients(), point.coordinates());
    assert!((a - b).abs() << (BITS - 8) < 1, "{xy:?} on {curve:?}");
}

#[test]
fn the_height_is_that_of_pari_in_every_field_and_on_every_model() -> Result<()> {
    let mut random = Random::new(30);
    for equation in FIELDS.repeat(6) {
        let point = curve_with_point(&NumberField::rationals(), &mut random)?;
        let minimal = point.change(&point.curve().change_to_minimal()?)?;
        let (curve, xy) = (
            minimal.curve().rational_coefficients()?,
            minimal.rational_coordinates(),
        );
        let expected = mordell_weil::height(&curve, &xy.unwrap(), BITS)?;
        assert_close(height(&point)?, &expected, &point);

        let inclusion = Embedding::from_rationals(&field(equation)?);
        let position = point.position.as_ref().map(|point| point.map(&inclusion));
        let above = point.curve().map(&inclusion)?.at(position);
        let moved = above.change(&change(inclusion.target(), &mut random))?;
        assert_close(height(&moved)?, &expected, &moved);
    }
    Ok(())
}

#[test]
fn the_height_is_quadratic_and_does_not_depend_on_the_model() -> Result<()> {
    let mut random = Random::new(31);
    for equation in FIELDS.repeat(5) {
        let field = field(equation)?;
        let point = curve_with_point(&field, &mut random)?;
        let (own, moved) = (height(&point)?, point.change(&change(&field, &mut random))?);
        for k in [1, 2, 3, 5] {
            assert_close(height(&moved.pow(&k.into())?)? / (k * k), &own, &point);
        }
    }
    Ok(())
}

/// The point (t - 1, t^2 - t) of y^2 = x (x + 1) (x + (t - 1)^2). Where the unit t is tiny, two roots
/// and the point nearly coincide.
#[test]
fn close_roots_cost_no_digits() -> Result<()> {
    let field = field(&[-2, 0, 1])?;
    let unit = &field.generator()? + &field.one();
    for exponent in [1, 30, 200] {
        let square = unit.pow(&(2 * exponent).into())?;
        let x = &square - &field.one();
        let other = &(&square * &x) - &x;
        let (zero, a2) = (field.zero(), &other + &field.one());
        let curve = super::EllipticCurve::new([zero.clone(), a2, zero.clone(), other, zero])?;
        let point = curve.point(x.clone(), &(&square * &x))?;
        let shifted = point.mul(&curve.point(field.zero(), &field.zero())?)?;
        assert_close(
            height(&shifted.pow(&3.into())?)? / 9,
            &height(&point)?,
            &point,
        );
        assert_close(height(&shifted)?, &height(&point)?, &point);
    }
    Ok(())
}
