//! Roots in completions.

use super::*;
use crate::field::Integers;
use crate::local::Completion;

/// A product of two quadratics has a root where one of the discriminants is a square. Even
/// polynomials make degrees drop by two in the Sturm sequence.
#[test]
fn real_roots_follow_the_signs_of_the_discriminants() {
    let theta = root(&[-2, 0, 1]);
    let (field, mut random) = (theta.field(), Random::new(4));
    let places = Completion::real_places(&Integers::of(field).unwrap()).unwrap();
    for i in 0..60 {
        let parts = [
            [random.within(9), random.within(i % 3)],
            [random.within(9), random.within(i % 3)],
        ];
        let quadratic = |[a, b]: [i64; 2]| {
            let constant = &field.rational(a.into()) + &theta.scale(&b.into());
            FieldPolynomial::new(field, vec![-&constant, field.zero(), field.one()])
        };
        let f = (&quadratic(parts[0]) * &quadratic(parts[1]))
            .translate(&field.rational((i % 2).into()));
        let is_positive = |[a, b]: [i64; 2]| a * a.abs() + 2 * b * b.abs() > 0;
        let mut expected =
            [1, -1].map(|sign| Some(parts.iter().any(|&[a, b]| is_positive([a, sign * b]))));
        if parts[0] == parts[1] || parts.contains(&[0, 0]) {
            expected = [None; 2];
        }
        let mut found: Vec<_> = places.iter().map(|v| v.has_root(&f).unwrap()).collect();
        found.sort();
        expected.sort();
        assert_eq!(found, expected, "{parts:?}");
    }
}

/// A non-zero integer is a square in Q_2 when it is a power of 4 times a number that is 1 modulo 8,
/// and in Q_2(sqrt d) when it or its product with d is.
#[test]
fn two_adic_squares_are_the_known_ones() {
    let is_square = |a: i64| {
        a.trailing_zeros().is_multiple_of(2) && (a >> a.trailing_zeros()).rem_euclid(8) == 1
    };
    for d in [-7, -3, -1, 2, 10] {
        let integers = Integers::of(root(&[-d, 0, 1]).field()).unwrap();
        let (field, v) = (
            integers.field(),
            Completion::finite(&integers, &integers.places(&2.into()).unwrap()[0]),
        );
        for a in (-40..70).filter(|a| *a != 0) {
            let f = FieldPolynomial::new(
                field,
                vec![field.rational((-a, 16).into()), field.zero(), field.one()],
            );
            assert_eq!(
                v.has_root(&f).unwrap(),
                Some(is_square(a) || is_square(a * d)),
                "{a} {d}"
            );
        }
    }
}
