use rug::{Integer, Rational};

use crate::arith::integer::is_small_prime;
use crate::arith::{Polynomial, Random};
use crate::error::Result;
use crate::order::Order;
use crate::scheme::GroupScheme;
use crate::scheme::dual_pair::{PairData, Summand};
use crate::scheme::galois::GaloisModule;
use crate::scheme::samples::*;

fn primes(bound: u32) -> impl Iterator<Item = u32> {
    (2..bound).filter(|&p| is_small_prime(p.into()))
}

fn conductor(group: &GroupScheme) -> Result<Integer> {
    use rug::ops::Pow;
    let factors = group.artin_conductor()?.into_iter();
    Ok(factors
        .map(|(place, k)| place.norm().pow(k.to_u32_wrapping()))
        .product())
}

#[test]
fn frobenius_on_a_twist_of_mu_n_is_the_cyclotomic_character_times_a_sign() -> Result<()> {
    for (n, d) in [(3_u32, 1), (8, 1), (5, 17), (4, -7), (9, 1)] {
        let group = twist(&GroupScheme::mu(n as usize, &integers(d)?)?, d)?;
        for p in primes(20) {
            let sign = Integer::from(d).kronecker(&p.into());
            if n % p == 0 || sign == 0 {
                assert!(
                    refusal(GaloisModule::of(&group).frobenius(&p.into())).contains("ramified")
                );
            } else {
                let expected = (sign * p as i32).rem_euclid(n as i32);
                assert_eq!(
                    GaloisModule::of(&group).frobenius(&p.into())?,
                    [[expected]],
                    "{n} {d} {p}"
                );
            }
        }
    }
    Ok(())
}

#[test]
fn frobenius_exists_at_a_huge_prime_and_at_one_that_divides_the_order() -> Result<()> {
    let p = (Integer::from(1) << 521_u32) - 1;
    assert_eq!(
        GaloisModule::of(&GroupScheme::mu(9, &integers(1)?)?).frobenius(&p)?,
        [[p.mod_u(9)]]
    );
    let group = twist(&constant(&[3], &integers(5)?)?, 5)?;
    assert_eq!(GaloisModule::of(&group).frobenius(&3.into())?, [[2]]);
    assert_eq!(
        GaloisModule::of(&constant(&[2, 4], &integers(1)?)?).frobenius(&2.into())?,
        [[1, 0], [0, 1]]
    );
    assert!(refusal(GaloisModule::of(&group).frobenius(&4.into())).contains("not a prime"));
    Ok(())
}

#[test]
fn frobenius_at_an_ideal_raises_roots_of_unity_to_its_norm() -> Result<()> {
    // Dedekind's cubic field has three primes above 2, which divides every index; 503 ramifies.
    for f in [&[5, 0, 1][..], &[-8, -2, -1, 1], &[0, 1, 0, 1]] {
        let base = maximal_order(f)?;
        let group = GroupScheme::mu(7, &base)?;
        for p in [2, 3, 5, 503] {
            for ideal in base.primes_above(&p.into())? {
                assert_eq!(
                    GaloisModule::of(&group).frobenius_at(&ideal)?,
                    [[ideal.norm()?.numer().mod_u(7)]]
                );
            }
        }
    }
    let singular = equation_order(&[9, 0, 1])?.0;
    let ideal = &singular.primes_above(&3.into())?[0];
    // 3 is inert in Z[i], but the prime of Z[3i] has the residue field F_3.
    assert_eq!(
        GaloisModule::of(&GroupScheme::mu(5, &singular)?).frobenius_at(ideal)?,
        [[3]]
    );
    Ok(())
}

#[test]
fn the_conductor_of_a_quadratic_character_is_its_discriminant() -> Result<()> {
    for (d, expected) in [
        (-1, 4),
        (2, 8),
        (5, 5),
        (-10, 40),
        (7, 28),
        (-21, 28),
        (1, 1),
    ] {
        let group = twist(&constant(&[3], &integers(2 * d)?)?, d)?;
        assert_eq!(conductor(&group)?, expected, "{d}");
        let double = group.product(&group)?;
        assert_eq!(conductor(&double)?, expected * expected);
    }
    assert!(refusal(GroupScheme::mu(4, &integers(1)?)?.artin_conductor()).contains("exponent"));
    Ok(())
}

#[test]
fn over_a_number_field_that_conductor_is_the_relative_discriminant() -> Result<()> {
    // Q(zeta_8) has discriminant 256, and its quadratic subfields have -4, 8 and -8.
    for (f, d, expected) in [([1, 0, 1], 2, 16), ([-2, 0, 1], -1, 4), ([5, 0, 1], -1, 1)] {
        let base = maximal_order(&f)?;
        let base: Order = base.invert(&base.algebra().rational(2.into()))?;
        assert_eq!(conductor(&twist(&constant(&[3], &base)?, d)?)?, expected);
    }
    Ok(())
}

#[test]
fn the_points_of_mu_n_generate_the_cyclotomic_field() -> Result<()> {
    let base = integers(1)?;
    let group = GroupScheme::mu(4, &base)?.product(&GroupScheme::mu(6, &base)?)?;
    assert_eq!(
        group.splitting_field()?,
        Polynomial::from_integers(&[1, 0, -1, 0, 1])
    );
    assert_eq!(small(&group.geometric_invariants()?), [2, 12]);
    let ramified: Vec<_> = group
        .ramified_places()?
        .iter()
        .map(|place| place.norm())
        .collect();
    assert_eq!(ramified, [2, 3]);
    let gaussian = GroupScheme::mu(3, &maximal_order(&[1, 0, 1])?)?;
    assert_eq!(gaussian.splitting_field()?, group.splitting_field()?);
    Ok(())
}

/// (Z/2)^2 with the roots of a cubic as its non-zero points: the 2-torsion of y^2 = f(x).
/// The pairing of two such points is 1 if they are equal, and else -1.
fn two_torsion(f: &[i64; 4], base: &Order) -> Result<GroupScheme> {
    let x = equation_order(f)?.1;
    let trace = |k: usize| Ok(x.pow(&k.into())?.trace());
    let traces: Vec<Rational> = (0..5).map(trace).collect::<Result<_>>()?;
    let entry = |i: usize, j: usize| match (i, j) {
        (0, 0) => Rational::from(1),
        (0, k) | (k, 0) => traces[k - 1].clone(),
        _ => traces[i + j - 2].clone() * 2 - traces[i - 1].clone() * &traces[j - 1],
    };
    let scalar = |c: Rational| base.algebra().rational(c);
    let summand =
        |f: &[i64]| Summand::with_power_basis(f.iter().map(|&c| scalar(c.into())).collect());
    let a = vec![summand(&[0, 1]), summand(f)];
    let phi = (0..4)
        .map(|i| (0..4).map(|j| scalar(entry(i, j) / 4)).collect())
        .collect();
    GroupScheme::from_dual_pair(
        base,
        PairData {
            b: a.clone(),
            a,
            phi,
        },
    )
}

#[test]
fn frobenius_on_two_torsion_fixes_the_roots_of_the_cubic() -> Result<()> {
    // In Dedekind's field 2 splits, though it divides the discriminant of every polynomial.
    let f = [-8, -2, -1, 1];
    let (group, identity) = (two_torsion(&f, &integers(1006)?)?, [[1, 0], [0, 1]]);
    assert_eq!(GaloisModule::of(&group).frobenius(&2.into())?, identity);
    for p in primes(80).skip(1) {
        let value = |x: i64| f.iter().rev().fold(0, |sum, c| sum * x + c);
        let roots = (0..p.into())
            .filter(|&x| value(x) % i64::from(p) == 0)
            .count();
        let m = GaloisModule::of(&group).frobenius(&p.into())?;
        assert_eq!(m[0][0] != m[1][1], roots == 0);
        assert_eq!(m == identity, roots == 3);
    }
    assert_eq!(group.splitting_field()?.degree(), 6);
    Ok(())
}

#[test]
fn the_conductor_of_two_torsion_is_the_odd_part_of_the_cubic_discriminant() -> Result<()> {
    let mut source = Random::new(4);
    let random = (0..20).map(|_| {
        [
            3 * source.within(9),
            3 * source.within(9),
            3 * source.within(1),
            1,
        ]
    });
    for f in [[-2, 0, 0, 1], [-3, 0, 0, 1], [1, -3, 0, 1], [-10, 0, 0, 1]]
        .into_iter()
        .chain(random)
    {
        if !Polynomial::from_integers(&f).is_squarefree()? {
            continue;
        }
        let discriminant = maximal_order(&f)?.discriminant()?.abs();
        let group = two_torsion(&f, &integers(2 * discriminant.to_i64_wrapping())?)?;
        assert_eq!(
            conductor(&group)?,
            discriminant.remove_factor(&2.into()).0,
            "{f:?}"
        );
    }
    Ok(())
}
