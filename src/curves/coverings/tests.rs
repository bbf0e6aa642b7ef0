use std::collections::BTreeSet;

use rug::Integer;

use super::covering::{invariants_of, jacobian};
use super::form::{Form, monomials};
use super::minimise::Moved;
use super::model::Model;
use super::special_fibre::{Extent, zeros};
use super::{Covering, SecondDescent};
use crate::abelian::GroupElement;
use crate::arith::{Matrix, Random};
use crate::curves::elliptic::{EllipticCurve, Isogeny, IsogenyDescent};
use crate::field::NumberField;

fn curve(a: [i64; 5]) -> EllipticCurve {
    EllipticCurve::new(a.map(|c| NumberField::rationals().rational(c.into()))).unwrap()
}

/// A smooth model with small coefficients, some of them multiples of p, and the point (1, 0, ...).
fn pointed_model(n: usize, p: u32, random: &mut Random) -> Model {
    let mut form = |degree: u8| {
        let mut coefficient = |(i, _)| {
            Integer::from(random.within(3) * i64::from(i > 0)) * p.pow(random.below(2) as u32)
        };
        let coefficients: Vec<_> = monomials(n, degree)
            .iter()
            .enumerate()
            .map(&mut coefficient)
            .collect();
        Form::from_coefficients(n, degree, &coefficients)
    };
    loop {
        let model = match n {
            2 => Model::Quartic(
                &(&form(2) * &Form::monomial(&[0, 1])).times(4)
                    + &(&form(4).times(4) + &Form::monomial(&[0; 4])),
            ),
            3 => Model::Cubic(form(3)),
            _ => Model::Quadrics([form(2), form(2)]),
        };
        if !model.invariants().discriminant().is_zero() {
            return model;
        }
    }
}

/// The same curve on a random lattice of p-power index.
fn scramble(model: &Model, p: u32, random: &mut Random) -> Model {
    let (n, mut model) = (model.degree(), model.clone());
    for _ in 0..3 {
        let mut rows = Matrix::identity(n).numerators().to_vec();
        for (i, row) in rows.iter_mut().enumerate() {
            row[i] *= p.pow(random.below(2) as u32);
            row[..i].fill_with(|| random.within(p).into());
        }
        rows.rotate_left(1);
        model = model.on_basis(&Matrix::new(rows, 1.into(), n)).unwrap();
    }
    model
}

fn as_covering(model: &Model) -> Covering {
    Covering::new(model.clone(), &jacobian(model.invariants()).unwrap()).unwrap()
}

/// `GSX_MODELS=100` makes it run longer.
#[test]
fn a_model_with_a_point_is_soluble_and_has_a_minimal_model() {
    let rounds = std::env::var("GSX_MODELS").map_or(3, |count| count.parse().unwrap());
    let mut random = Random::new(16);
    for (n, p) in (2..=4).flat_map(|n| [2u32, 3, 5, 101].map(|p| (n, p))) {
        for _ in 0..rounds {
            let model = pointed_model(n, p, &mut random);
            let wanted = invariants_of(as_covering(&model).curve())
                .unwrap()
                .discriminant();
            let (scrambled, p) = (scramble(&model, p, &mut random), Integer::from(p));
            assert!(
                scrambled.is_soluble(Some(&p)).unwrap() && scrambled.is_soluble(None).unwrap(),
                "{scrambled:?}"
            );
            let moved = Moved::new(scrambled.clone())
                .minimise(&wanted, std::slice::from_ref(&p))
                .unwrap();
            assert!(
                !(moved.model.invariants().discriminant() / wanted).is_divisible(&p),
                "{scrambled:?} at {p}"
            );
        }
    }
}

#[test]
fn the_lattice_search_finds_what_trial_finds() {
    let mut random = Random::new(17);
    for (n, bound) in [(3, 9i64), (4, 4)].repeat(6) {
        let model = pointed_model(n, 1, &mut random);
        let digit = |index: i64, i: usize| {
            Integer::from(index / (2 * bound + 1).pow(i as u32) % (2 * bound + 1) - bound)
        };
        let all = (0..(2 * bound + 1).pow(n as u32))
            .map(|index| (0..n).map(|i| digit(index, i)).collect());
        let is_point = |x: &Vec<Integer>| {
            model.forms().iter().all(|f| f.evaluate(x).is_zero())
                && x.iter().fold(Integer::new(), Integer::gcd) == 1
                && x.iter()
                    .rfind(|c| !c.is_zero())
                    .is_some_and(Integer::is_positive)
        };
        let expected: BTreeSet<_> = all.filter(is_point).collect();
        assert_eq!(
            BTreeSet::from_iter(model.points(bound as u64).unwrap()),
            expected,
            "{model:?}"
        );
        // A large search has other primes, and must hold the small one.
        let mut larger = BTreeSet::from_iter(model.points(3000).unwrap());
        larger.retain(|x| x.iter().all(|c| *c.as_abs() <= bound));
        assert_eq!(larger, expected, "{model:?}");
    }
}

#[test]
fn two_walks_give_the_same_number_of_points_modulo_p() {
    let mut random = Random::new(18);
    for n in [3, 4].repeat(4) {
        let model = pointed_model(n, 1, &mut random);
        let (p, mut seen) = (model.search_prime(30), BTreeSet::new());
        let mut visit = |x: [u64; 4]| {
            let first = crate::arith::modular::inverse(*x.iter().find(|&&c| c != 0).unwrap(), p);
            seen.insert(
                x[..n]
                    .iter()
                    .map(|c| Integer::from(c * first % p))
                    .collect::<Vec<_>>(),
            );
            Ok(())
        };
        model.visit_points(p, &mut visit).unwrap();
        assert_eq!(
            seen,
            BTreeSet::from_iter(zeros(model.forms(), n, &p.into(), Extent::All).unwrap())
        );
    }
}

/// Each curve has one point P, whose classes modulo 3 and 4 differ from those of -P.
#[test]
fn points_of_a_covering_have_its_class() {
    for (a, [x, y]) in [
        ([0, 0, 1, -1, 0], [0, 0]),
        ([0, 0, 0, -25, 0], [-4, 6]),
        ([0, 0, 0, 0, -128], [12, 40]),
    ] {
        let curve = curve(a);
        let point = curve.rational_point(&[x.into(), y.into()]).unwrap();
        for (n, k) in [(2, 1), (3, 1), (3, -1), (4, 1), (4, -1), (4, 2), (3, 0)] {
            let descent = IsogenyDescent::of(&Isogeny::multiplication(&curve, n).unwrap()).unwrap();
            let class = descent.kummer(&point.pow(&k.into()).unwrap()).unwrap();
            let covering = Covering::of_torsor(&descent, &class).unwrap();
            let image = covering.image(&covering.points(30).unwrap()[0]).unwrap();
            assert!(
                descent.kummer(&image).unwrap().equals(&class).unwrap(),
                "{a:?}, {k} modulo {n}"
            );
        }
    }
}

/// The 4-Selmer group is a second way to the classes that lift.
#[test]
fn a_quartic_lifts_when_its_class_is_twice_a_four_selmer_class() {
    for a in [
        [0, -1, 1, -929, -10595],
        [0, 0, 1, -406957, -99924251],
        [0, -1, 0, -900, -10098],
        [0, 0, 0, 17, 0],
    ] {
        let descent =
            |n| IsogenyDescent::of(&Isogeny::multiplication(&curve(a), n).unwrap()).unwrap();
        let (two, four) = (
            descent(2).selmer().unwrap().torsors(),
            descent(4).selmer().unwrap().torsors(),
        );
        let (basis, mut lifting) = (two.generators().unwrap(), 1);
        for index in 1..1 << basis.len() {
            let class = two
                .exp(
                    &(0..basis.len())
                        .map(|i| (i, Integer::from(index >> i & 1)))
                        .collect(),
                )
                .unwrap();
            let second =
                SecondDescent::new(&Covering::of_torsor(&descent(2), &class).unwrap()).unwrap();
            for covering in second.coverings(2).unwrap() {
                assert!(covering.obstructions().unwrap().is_empty(), "{a:?}");
            }
            lifting += u32::from(second.lifts());
        }
        // 0 -> E(Q)[2] / 2 E(Q)[4] -> Sel2 -> Sel4 -> the classes that lift -> 0, and E(Q)[4] = E(Q)[2].
        let torsion = 1 << curve(a).torsion_points().unwrap().orders().len();
        assert_eq!(
            four.order().unwrap() * torsion,
            two.order().unwrap() * lifting,
            "{a:?}"
        );
    }
}
