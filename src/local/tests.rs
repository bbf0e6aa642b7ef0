//! p-adic fields against theorems, and against PARI's primes in global fields.

use rug::Integer;
use rug::ops::Pow;

use super::{Completion, LocalElement, LocalField, Powers, SplittingField};
use crate::abelian::{GroupElement, Sparse, Subquotient};
use crate::arith::{Polynomial, Random, Vector};
use crate::field::{
    AlgebraMap, Embedding, EtaleAlgebra, FieldPolynomial, Integers, NumberField, Point,
};

fn polynomial(coefficients: &[i64]) -> Polynomial {
    Polynomial::new(coefficients.iter().map(|&c| c.into()).collect())
}

fn number_field(coefficients: &[i64]) -> NumberField {
    NumberField::from_polynomial(&polynomial(coefficients))
        .unwrap()
        .0
}

/// The algebra over K of the roots of a polynomial.
fn algebra(f: &FieldPolynomial) -> AlgebraMap {
    let point = |g: FieldPolynomial| Point {
        component: 0,
        embedding: g.adjoin_root().unwrap().0,
    };
    let points: Vec<_> = f.factor().unwrap().into_iter().map(point).collect();
    let fields = points.iter().map(|point| point.embedding.target().clone());
    let base = EtaleAlgebra::new(vec![f.field().clone()]);
    AlgebraMap::new(&base, &EtaleAlgebra::new(fields.collect()), points)
}

fn places(field: &NumberField, p: u32) -> Vec<Completion> {
    let integers = Integers::of(field).unwrap();
    let places = integers.places(&p.into()).unwrap();
    places
        .iter()
        .map(|place| Completion::finite(&integers, place))
        .collect()
}

fn split(v: &Completion, structure: &AlgebraMap) -> SplittingField {
    SplittingField::new(v, v.prime().unwrap(), structure, 0).unwrap()
}

fn over_rationals(coefficients: &[i64], p: u32) -> (AlgebraMap, SplittingField) {
    let rationals = NumberField::rationals();
    let structure = algebra(&FieldPolynomial::from_rational(
        &rationals,
        &polynomial(coefficients),
    ));
    let field = split(&places(&rationals, p)[0], &structure);
    (structure, field)
}

/// A polynomial and a prime, with the ramification index and the residue degree of the splitting field.
const KNOWN: &[(&[i64], u32, i64, usize)] = &[
    // Radicals: the field holds the root and the roots of unity.
    (&[-2, 0, 0, 0, 1], 2, 8, 1),
    (&[-3, 0, 0, 1], 3, 6, 1),
    (&[-5, 0, 0, 0, 0, 1], 5, 20, 1),
    (&[-2, 0, 0, 0, 0, 1], 2, 5, 4),
    (&[-7, 0, 0, 0, 1], 7, 4, 2),
    // The 16th, 9th and 12th roots of unity.
    (&[1, 0, 0, 0, 0, 0, 0, 0, 1], 2, 8, 1),
    (&[1, 0, 0, 1, 0, 0, 1], 3, 6, 1),
    (&[1, 0, -1, 0, 1], 2, 2, 2),
    // One of Weil's extensions of Q_2 with the group S_4.
    (&[2, 2, 0, 0, 1], 2, 12, 2),
];

#[test]
fn splitting_fields_have_their_known_ramification() {
    for &(f, p, e, residue_degree) in KNOWN {
        let (_, splitting) = over_rationals(f, p);
        assert_eq!(
            (splitting.field().e(), splitting.field().f()),
            (e, residue_degree),
            "{f:?}"
        );
    }
}

#[test]
fn a_splitting_field_is_the_completion_of_the_global_one() {
    let mut random = Random::new(5);
    for round in 0..24 {
        let (base, degree) = match round % 3 {
            0 => (NumberField::rationals(), 4),
            1 => (
                number_field([&[1, 0, 1], &[-5, 0, 1], &[3, 0, 1]][round / 3 % 3]),
                3,
            ),
            _ => (number_field(&[-2 - round as i64 % 2, 0, 0, 1]), 2),
        };
        let p = 2 + random.below(2) as u32;
        // Multiples of p make ramification likely.
        let mut coefficient = |_| {
            let entries = (0..base.degree())
                .map(|_| (random.within(3) * i64::from(p).pow(random.below(3) as u32)).into());
            base.element(Vector::integral(entries.collect()))
        };
        let f = FieldPolynomial::new(
            &base,
            (0..degree)
                .map(&mut coefficient)
                .chain([base.one()])
                .collect(),
        );
        let (mut closure, structure) = (Embedding::identity(&base), algebra(&f));
        while let Some(g) = f
            .map(&closure)
            .factor()
            .unwrap()
            .into_iter()
            .find(|g| g.degree() > 1)
        {
            closure = closure.then(&g.adjoin_root().unwrap().0).unwrap();
        }
        for v in places(&base, p) {
            let (local, w) = (
                split(&v, &structure),
                v.places_above(&closure).unwrap().0.remove(0),
            );
            let expected = (w.prime().ramification as i64, w.prime().residue_degree);
            assert_eq!(
                (local.field().e(), local.field().f()),
                expected,
                "round {round}"
            );
        }
    }
}

#[test]
fn points_are_homomorphisms_that_the_automorphisms_permute_and_more_digits_agree() {
    let mut random = Random::new(2);
    for &(f, p, ..) in KNOWN {
        let (structure, field) = over_rationals(f, p);
        let digits = field.field().digits();
        let [coarse, fine] = [digits, 3 * digits].map(|digits| field.to_digits(digits).unwrap());
        let mut element = || {
            let entries = (0..f.len() - 1).map(|_| random.within(40).into()).collect();
            structure
                .target()
                .from_coordinates(&Vector::new(entries, (1 + random.below(20)).into()))
        };
        let (a, b) = (element(), element());
        let formula = &(&(&a * &a) - &b) * &b.inverse().unwrap();
        for (y, point) in coarse.points.iter().enumerate() {
            let [a, b] = [&a, &b].map(|x| point.evaluate(x).unwrap());
            let value = a.mul(&a).unwrap().sub(&b).unwrap().div(&b).unwrap();
            assert!(value.precision() > value.valuation().unwrap() + field.field().e());
            assert!(
                value
                    .may_equal(&fine.points[y].evaluate(&formula).unwrap())
                    .unwrap()
            );
            for (map, permutation) in coarse.automorphisms.iter().zip(&field.permutations) {
                let conjugate = fine.points[permutation[y]].evaluate(&formula).unwrap();
                assert!(map.apply(&value).unwrap().may_equal(&conjugate).unwrap());
            }
        }
    }
}

fn random_element(field: &LocalField, random: &mut Random) -> LocalElement {
    let entries: Vec<Integer> = (0..field.degree())
        .map(|_| random.below(1 << 20).into())
        .collect();
    let monomial = field
        .monomial(random.within(5), &field.residue_one())
        .unwrap();
    field.element(&entries).unwrap().mul(&monomial).unwrap()
}

/// The order of F* / q is q #mu_q(F) #(O / q).
#[test]
fn classes_modulo_powers_are_a_homomorphism_onto_a_group_of_the_known_order() {
    let mut random = Random::new(3);
    // With the number of q-th roots of unity in the field.
    let cases = [
        (0, 2, 2),
        (0, 8, 8),
        (1, 9, 3),
        (3, 25, 5),
        (4, 9, 3),
        (4, 7, 1),
        (5, 4, 4),
        (6, 27, 9),
        (7, 4, 4),
        (8, 5, 1),
    ];
    for (index, q, roots) in cases {
        let (f, p, ..) = KNOWN[index];
        let field = over_rationals(f, p).1.field().with_digits(16).unwrap();
        let l = (2..=q).find(|l| q % l == 0).unwrap();
        let powers = Powers::new(&field, l).unwrap();
        assert_eq!(powers.roots_of_unity(q).unwrap().order(), roots);
        let elements: Vec<_> = (0..field.degree() + 24)
            .map(|_| random_element(&field, &mut random))
            .collect();
        let classes: Vec<Sparse> = elements
            .iter()
            .map(|a| powers.class(a, q).unwrap())
            .collect();
        let (ambient, relation) = (vec![q.into(); powers.width()], powers.relation(q).unwrap());
        let group = Subquotient::new(&ambient, &classes, &[relation]).unwrap();
        let wild = Integer::from(q).pow(if l == p { field.degree() as u32 } else { 0 });
        assert_eq!(
            group.invariants().iter().product::<Integer>(),
            wild * q * roots,
            "{f:?}, {q}"
        );
        let is_trivial = |x: &Sparse| group.log(x).unwrap().unwrap().is_zero();
        for i in 0..4 {
            let (a, b) = (&elements[i], &elements[i + 1]);
            let product = powers.class(&a.mul(b).unwrap(), q).unwrap();
            assert!(is_trivial(&(&(&classes[i] + &classes[i + 1]) - &product)));
            assert_eq!(
                powers.root(a, q).unwrap().is_some(),
                is_trivial(&classes[i])
            );
            let power = a.pow(&q.into()).unwrap();
            let root = powers.root(&power, q).unwrap().unwrap();
            assert!(root.pow(&q.into()).unwrap().may_equal(&power).unwrap());
            assert!(root.precision() - root.valuation().unwrap() > 8 * field.e());
        }
    }
}

#[test]
fn a_digit_that_is_not_known_is_never_read() {
    let field = LocalField::unramified(&3.into(), 2, 4).unwrap();
    let difference = field.rational(82).unwrap().less_one().unwrap();
    assert!(difference.may_be_zero() && difference.vanishes_to(4).unwrap());
    let failures = [
        difference.vanishes_to(5).err(),
        difference.digit(4).err(),
        difference.inverse().err(),
    ];
    assert!(
        failures
            .iter()
            .all(|error| error.as_ref().unwrap().is_imprecise())
    );
    let valuation = super::with_enough_digits(4, |digits| {
        field
            .with_digits(digits)?
            .rational(82)?
            .less_one()?
            .valuation()
    });
    assert_eq!(valuation, Ok(4));
}
