use std::collections::BTreeSet;

use rug::Integer;
use rug::ops::Pow;

use super::covering::{invariants_of, jacobian};
use super::form::{Form, monomials};
use super::minimise::Moved;
use super::model::Model;
use super::residue_points::WordForm;
use super::special_fibre::Residues;
use super::{Covering, SecondDescent};
use crate::abelian::GroupElement;
use crate::arith::{Matrix, Random, Vector};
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

/// The points modulo p, by trial.
fn all_points(model: &Model, p: u32) -> Vec<Residues> {
    let (n, p) = (model.degree(), u64::from(p));
    let forms = Vec::from_iter(model.forms().iter().map(|f| WordForm::new(f, p)));
    let vectors = (1..2 * p.pow(n as u32 - 1)).map(|index| {
        let digit = |i: usize| {
            if i < n {
                index / p.pow((n - 1 - i) as u32) % p
            } else {
                0
            }
        };
        [0, 1, 2, 3].map(digit)
    });
    vectors
        .filter(|x| x.iter().find(|&&c| c != 0) == Some(&1))
        .filter(|x| forms.iter().all(|f| f.evaluate(x) == 0))
        .map(|x| x[..n].iter().map(|&c| c.into()).collect())
        .collect()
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

/// A smooth cubic or pair of quadrics, with few terms modulo p, so that its reduction is degenerate.
fn degenerate_model(n: usize, p: u32, random: &mut Random) -> Model {
    let degree = 6 - n as u8;
    loop {
        let rarity = 2 + random.below(4);
        let mut form = || {
            let mut coefficient = |_| {
                let depth = u32::from(random.below(rarity) > 0) * (1 + random.below(2) as u32);
                Integer::from(random.within(8)) * p.pow(depth)
            };
            let all = Vec::from_iter(monomials(n, degree).iter().map(&mut coefficient));
            Form::from_coefficients(n, degree, &all)
        };
        let model = match n {
            3 => Model::Cubic(form()),
            _ => Model::Quadrics([form(), form()]),
        };
        if !model.invariants().discriminant().is_zero() {
            return model.saturate(&p.into()).unwrap().0;
        }
    }
}

/// Modulo 17: the norm from a cubic field, and the norm from a quartic field to its quadratic subfield.
fn cycles_of_lines() -> [Model; 2] {
    let form = |n, coefficients: &[i32]| {
        let coefficients = Vec::from_iter(coefficients.iter().map(|&c| Integer::from(c)));
        Form::from_coefficients(n, 6 - n as u8, &coefficients)
    };
    [
        Model::Cubic(form(3, &[1, 0, 2, -1, -6 + 17, 1, 2, 0, -2, 4])),
        Model::Quadrics([
            form(4, &[1, 17, 0, 0, 0, 0, -6, 3, 0, 0]),
            form(4, &[0, 0, 2, 0, -1, 0, 0, 0, 17, -3]),
        ]),
    ]
}

/// `GSX_MODELS=100` makes it run longer.
#[test]
fn the_components_hold_every_point_unless_one_is_smooth() {
    let rounds = std::env::var("GSX_MODELS").map_or(3, |count| count.parse().unwrap());
    let (mut random, p, mut without_smooth) = (Random::new(21), Integer::from(17), 0);
    let models = [3, 4, 4].repeat(40 * rounds).into_iter();
    let models = models.map(|n| degenerate_model(n, 17, &mut random));
    for model in models.chain(cycles_of_lines()) {
        let (points, minors) = (all_points(&model, 17), model.jacobian_minors());
        let is_smooth = |x: &Residues| minors.iter().any(|f| !f.evaluate(x).is_divisible(&p));
        without_smooth += usize::from(!points.iter().any(is_smooth));
        match model.lattices_above_components(&p).unwrap() {
            None => assert!(points.iter().any(is_smooth), "{model:?}"),
            Some(lattices) => {
                assert!(
                    lattices.iter().all(|lattice| lattice.volume() > 1),
                    "{model:?}"
                );
                for x in points.into_iter().map(Vector::integral) {
                    assert!(
                        lattices.iter().any(|lattice| lattice.contains(&x)),
                        "{model:?}"
                    );
                }
            }
        }
    }
    assert!(without_smooth > 20);
    for model in cycles_of_lines() {
        assert!(all_points(&model, 17).is_empty() && !model.is_soluble(Some(&p)).unwrap());
    }
}

/// For a unit c: x^3 + c y^3 + p z^3 has a point if c is a cube, and y^2 = p (x^4 - c) has one if c
/// is a fourth power. The quadrics x^2 - c y^2 + p z^2, z^2 - c w^2 + p y^2 meet if c is a square.
#[test]
fn solubility_at_a_huge_prime_follows_from_residue_symbols() {
    let mut random = Random::new(22);
    let mut p = Integer::from(1) << 100u32;
    while p.mod_u(12) != 1 {
        p.next_prime_mut();
    }
    let term = |m: &[usize], c: &Integer| Form::monomial(m).times(c);
    for c in (2..14).map(Integer::from) {
        let is_power = |n: u32| c.clone().pow_mod(&(p.clone() / n), &p).unwrap() == 1;
        let (one, minus) = (Integer::from(1), -c.clone());
        let sum =
            |terms: [(&[usize], &Integer); 3]| terms.map(|(m, c)| term(m, c)).into_iter().sum();
        let quartic = (&term(&[0; 4], &one) + &term(&[1; 4], &minus)).times(p.clone() * 4u32);
        let cubic = sum([(&[0; 3], &one), (&[1; 3], &c), (&[2; 3], &p)]);
        let quadrics = [
            sum([(&[0; 2], &one), (&[1; 2], &minus), (&[2; 2], &p)]),
            sum([(&[2; 2], &one), (&[3; 2], &minus), (&[1; 2], &p)]),
        ];
        for (model, n) in [
            (Model::Quartic(quartic), 4),
            (Model::Cubic(cubic), 3),
            (Model::Quadrics(quadrics), 2),
        ] {
            let mut rows = Matrix::identity(model.degree()).numerators().to_vec();
            for (i, row) in rows.iter_mut().enumerate() {
                row[i] *= p.clone().pow(random.below(3) as u32);
                row[..i].fill_with(|| random.within(1000).into());
            }
            let moved = model
                .on_basis(&Matrix::new(rows, 1.into(), model.degree()))
                .unwrap();
            for model in [model, moved] {
                assert_eq!(
                    model.is_soluble(Some(&p)).unwrap(),
                    is_power(n),
                    "{model:?}"
                );
            }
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
fn the_walk_visits_all_points_modulo_p() {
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
        assert_eq!(seen, BTreeSet::from_iter(all_points(&model, p as u32)));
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
