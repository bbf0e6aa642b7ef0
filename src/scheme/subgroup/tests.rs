//! Subgroups and quotients against duality, the theorem of Jordan and Hölder, and counting.

use super::Components;
use crate::arith::Random;
use crate::error::Result;
use crate::scheme::galois::GaloisModule;
use crate::scheme::samples::{constant, integers, maximal_order, oort_tate, spelling, twist};
use crate::scheme::{FiniteGroup, GroupHomomorphism, GroupScheme};

/// Seeded products of two small group schemes, over Z[1/5] and over Z[sqrt(2)].
fn samples() -> Result<Vec<GroupScheme>> {
    let (rational, ramified) = (integers(5)?, maximal_order(&[-2, 0, 1])?);
    let root = ramified.primes_above(&2.into())?[0].generators()?.remove(0);
    let families = [
        vec![
            GroupScheme::mu(2, &rational)?,
            GroupScheme::mu(3, &rational)?,
            GroupScheme::mu(4, &rational)?,
            constant(&[2], &rational)?,
            twist(&constant(&[3], &rational)?, 5)?,
        ],
        vec![
            GroupScheme::mu(2, &ramified)?,
            constant(&[2], &ramified)?,
            oort_tate(&ramified, &root)?,
        ],
    ];
    let (mut random, mut samples) = (Random::new(14), Vec::new());
    for family in [0, 0, 0, 0, 1, 1].map(|i| &families[i]) {
        let mut pick = || &family[random.below(family.len() as u64) as usize];
        samples.push(pick().product(pick())?);
    }
    Ok(samples)
}

fn subgroups(group: &GroupScheme) -> Result<Vec<GroupHomomorphism>> {
    group.subgroups(&spelling(group.base())?)
}

#[test]
fn duality_reverses_the_subgroups() -> Result<()> {
    for group in samples()? {
        let (own, dual) = (subgroups(&group)?, subgroups(&group.dual()?)?);
        let mut annihilators: Vec<Components> = Vec::new();
        for inclusion in &own {
            // The dual of the quotient is the annihilator, with its flat structure.
            let annihilator = inclusion.quotient()?.dual()?;
            assert!(annihilator.is_closed_immersion()?);
            annihilators.push(annihilator.image_components());
            assert!(annihilators.ends_with(&[inclusion.dual()?.kernel()?.image_components()]));
        }
        assert_eq!(own.len(), dual.len());
        assert!(
            dual.iter()
                .all(|i| annihilators.contains(&i.image_components()))
        );
        for (a, of_a) in own.iter().zip(&annihilators) {
            for (b, of_b) in own.iter().zip(&annihilators) {
                let is_smaller = a.image_components().is_subset(&b.image_components());
                assert_eq!(is_smaller, of_b.is_subset(of_a));
            }
        }
    }
    Ok(())
}

#[test]
fn orders_and_the_parts_of_fibres_multiply() -> Result<()> {
    let mixed = GroupScheme::constant(&FiniteGroup::symmetric(3)?, &integers(1)?)?;
    let mixed = mixed.product(&GroupScheme::mu(2, mixed.base())?)?;
    for group in samples()?.into_iter().chain([mixed]) {
        let prime = group.base().primes_above(&2.into())?.remove(0);
        let parts = |group: &GroupScheme| {
            let fibre = group.special_fibre(&prime)?;
            Ok([
                group.order(),
                fibre.etale,
                fibre.multiplicative,
                fibre.local_local,
            ])
        };
        let whole: Result<_> = parts(&group);
        for inclusion in subgroups(&group)? {
            if !group.is_normal(&inclusion.image_components())? {
                assert!(inclusion.quotient().is_err());
                continue;
            }
            let projection = inclusion.quotient()?.checked()?;
            assert_eq!(
                projection.kernel()?.image_components(),
                inclusion.image_components()
            );
            let (below, above) = (
                parts(inclusion.source())?,
                parts(&projection.target().clone().checked()?)?,
            );
            assert_eq!(Ok(std::array::from_fn(|i| below[i] * above[i])), whole);
        }
    }
    Ok(())
}

/// The factors of a random series, each by its order and its traces of Frobenius.
fn factors(group: &GroupScheme, random: &mut Random) -> Result<Vec<(usize, Vec<String>)>> {
    let all = subgroups(group)?;
    if all.len() == 2 {
        let frobenius = |p: u32| {
            Ok(format!(
                "{:?}",
                GaloisModule::of(group).frobenius(&p.into())?
            ))
        };
        let values = [7, 11, 13]
            .map(frobenius)
            .into_iter()
            .collect::<Result<_>>()?;
        return Ok(vec![(group.order(), values)]);
    }
    let inclusion = &all[1 + random.below(all.len() as u64 - 2) as usize];
    let mut both = factors(inclusion.source(), random)?;
    both.extend(factors(inclusion.quotient()?.target(), random)?);
    both.sort();
    Ok(both)
}

#[test]
fn generic_composition_factors_do_not_depend_on_the_series() -> Result<()> {
    let (base, mut random) = (integers(5)?, Random::new(3));
    let twisted = twist(&constant(&[3], &base)?, 5)?;
    for group in [
        GroupScheme::mu(12, &base)?,
        twisted.product(&GroupScheme::mu(6, &base)?)?,
        twist(&GroupScheme::mu(9, &base)?, 5)?.product(&constant(&[2], &base)?)?,
    ] {
        let first = factors(&group, &mut random)?;
        assert_eq!(
            first.iter().map(|factor| factor.0).product::<usize>(),
            group.order()
        );
        for _ in 0..2 {
            assert_eq!(factors(&group, &mut random)?, first);
        }
    }
    Ok(())
}

#[test]
fn the_count_in_the_socle_is_that_of_the_list_for_a_semisimple_module() -> Result<()> {
    let base = integers(1)?;
    let mu = GroupScheme::mu(3, &base)?;
    for (p, group) in [
        (2, constant(&[2, 2, 2, 2], &base)?),
        (3, mu.product(&mu)?.product(&constant(&[3], &base)?)?),
    ] {
        let orbits = &group.orbits()?[0];
        assert_eq!(orbits.flags(p, 1)?, orbits.subgroups(1000)?.len());
    }
    Ok(())
}
