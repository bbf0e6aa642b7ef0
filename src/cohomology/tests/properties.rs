//! What must hold for every group scheme.

use super::datum::Datum;
use super::*;
use crate::abelian::{GroupElement, Homomorphism, homology};
use crate::arith::Vector;
use crate::field::{EtaleAlgebra, Factored};
use Coefficients::{Gm, Mu};

/// A random invertible function, which is almost never a unit of the order.
fn random_function(algebra: &EtaleAlgebra, random: &mut Random) -> Result<Factored> {
    loop {
        let entries = (0..algebra.dimension())
            .map(|_| random.within(9).into())
            .collect();
        let element = algebra.from_coordinates(&Vector::new(entries, (1 + random.below(6)).into()));
        if element.is_unit() {
            return Factored::from_element(&element);
        }
    }
}

/// The extension changed by the coboundary of a random function, and checked as a user's datum is.
pub(super) fn disguise(extension: &Extension, random: &mut Random) -> Result<Extension> {
    let cohomology = extension.cohomology();
    let s = random_function(cohomology.nerve().algebra(1)?, random)?;
    let Datum { torsor, tau } = cohomology.complex().change(&extension.datum, &s)?;
    cohomology.extension(torsor, tau)
}

#[test]
fn a_datum_changed_by_a_coboundary_keeps_its_log() -> Result<()> {
    let mut random = Random::new(1);
    for group in small_commutative()?
        .into_iter()
        .chain([GroupScheme::constant(
            &FiniteGroup::symmetric(3)?,
            &integers(2)?,
        )?])
    {
        for coefficients in [Gm, Mu(2), Mu(6)] {
            let extensions = ext(&group, coefficients)?;
            for v in sample_vectors(&extensions, &mut random) {
                let (original, changed) = (
                    extensions.exp(&v)?,
                    disguise(&extensions.exp(&v)?, &mut random)?,
                );
                assert_eq!(extensions.log(&changed)?, v);
                assert_eq!(changed.is_trivial()?, v.is_zero());
                assert!(changed.equals(&original)?);
            }
        }
    }
    Ok(())
}

#[test]
fn d_after_d_is_trivial() -> Result<()> {
    let mut random = Random::new(2);
    for group in [
        GroupScheme::mu(3, &integers(1)?)?,
        GroupScheme::constant(&FiniteGroup::symmetric(3)?, &integers(1)?)?,
    ] {
        let nerve = crate::scheme::Nerve::of(&group, 1);
        for k in 1..=2 {
            let once = nerve.coboundary(k, &random_function(nerve.algebra(k)?, &mut random)?)?;
            assert!(!once.is_one()? && nerve.coboundary(k + 1, &once)?.is_one()?);
        }
    }
    Ok(())
}

#[test]
fn the_two_methods_give_one_group() -> Result<()> {
    for group in small_commutative()? {
        let cohomology = Cohomology::new(&group, &Gm)?;
        for compute in [Cohomology::ext, Cohomology::ext1] {
            let (direct, through_mu) = (
                compute(&cohomology, Method::Gm)?,
                compute(&cohomology, Method::Mu)?,
            );
            assert_eq!(direct.orders(), through_mu.orders(), "{}", group.name());
            for (from, to) in [(&direct, &through_mu), (&through_mu, &direct)] {
                assert_eq!(
                    size(
                        &Homomorphism::new(from.clone(), to.clone(), |e| Ok(e.clone()))?
                            .kernel()?
                    ),
                    1
                );
            }
        }
    }
    Ok(())
}

#[test]
fn the_third_group_through_mu_is_that_of_the_units() -> Result<()> {
    let (mut random, mut largest) = (Random::new(4), 0);
    let mut groups = small_commutative()?;
    groups.push(GroupScheme::constant(
        &FiniteGroup::symmetric(3)?,
        &integers(2)?,
    )?);
    groups.push(constant(&[2, 2], &maximal_order(&[-2, 0, 1])?)?);
    for group in groups {
        let cohomology = Cohomology::new(&group, &Gm)?;
        let (direct, through_mu) = (
            cohomology.complex().hochschild(3)?,
            cohomology.hochschild(3)?,
        );
        assert_eq!(direct.orders(), through_mu.orders(), "{}", group.name());
        assert_log_inverts_exp(&through_mu, &mut random)?;
        // A cocycle that one route made, changed by a coboundary, has the same order by the other.
        let units = cohomology.complex().sections(2)?;
        let s = units.exp(&random_vector(units, &mut random))?;
        let (own, ds) = (cohomology.clone(), cohomology.nerve().coboundary(2, &s)?);
        let same = Homomorphism::new(direct, through_mu.clone(), move |c| {
            Ok(own.unchecked_cocycle(3, c.mul(&ds)?))
        })?;
        assert_eq!(size(&same.kernel()?), 1, "{}", group.name());
        largest = largest.max(size(&through_mu));
    }
    assert!(largest >= 16);
    Ok(())
}

#[test]
fn the_four_term_sequence_is_exact() -> Result<()> {
    let mut random = Random::new(3);
    for group in small_commutative()?
        .into_iter()
        .filter(|group| group.order() * group.base().algebra().dimension() <= 4)
    {
        for coefficients in [Gm, Mu(4)] {
            let ExactSequence {
                inclusion,
                projection,
                xi,
            } = Cohomology::new(&group, &coefficients)?.exact_sequence()?;
            assert_eq!(
                [
                    size(&inclusion.kernel()?),
                    size(&homology(&inclusion, &projection)?),
                    size(&homology(&projection, &xi)?)
                ],
                [1; 3]
            );
            assert_log_inverts_exp(inclusion.source(), &mut random)?;
            assert_log_inverts_exp(xi.source(), &mut random)?;
            assert_log_inverts_exp(xi.target(), &mut random)?;
        }
    }
    Ok(())
}

#[test]
fn the_kummer_sequence_of_extensions_is_exact() -> Result<()> {
    for group in small_commutative()? {
        for n in [2_u32, 3, 4] {
            let (by_mu, by_gm) = (
                Cohomology::new(&group, &Mu(n))?,
                Cohomology::new(&group, &Gm)?,
            );
            let (characters, middle, last) = (
                by_gm.hochschild(1)?,
                by_mu.ext(Method::Mu)?,
                by_gm.ext(Method::Mu)?,
            );
            assert_eq!(
                size(&characters) as usize,
                group.dual()?.scheme().sections()?.len()
            );
            let first = Homomorphism::new(characters.clone(), middle.clone(), move |chi| {
                by_mu.extension_of_character(chi)
            })?;
            let second = Homomorphism::new(middle, last.clone(), Extension::push_to_gm)?;
            let killed = |orders: &[rug::Integer]| {
                orders
                    .iter()
                    .map(|d| d.clone().gcd_u(n).to_u32_wrapping())
                    .product::<u32>()
            };
            assert_eq!(size(&first.image()?), killed(characters.orders()));
            assert_eq!(size(&homology(&first, &second)?), 1);
            assert_eq!(size(&second.image()?), killed(last.orders()));
        }
    }
    Ok(())
}

#[test]
fn the_commutator_cuts_out_the_commutative_extensions() -> Result<()> {
    let group = constant(&[2, 2], &integers(3)?)?;
    let (all, commutative) = (ext(&group, Gm)?, ext1(&group, Gm)?);
    assert_eq!(size(&all), 2 * size(&commutative));
    let mut random = Random::new(4);
    for _ in 0..12 {
        let extension = disguise(&all.exp(&random_vector(&all, &mut random))?, &mut random)?;
        let is_one = extension.commutator()?.is_trivial()?;
        assert_eq!(
            [
                commutative.log(&extension).is_ok(),
                extension.is_commutative()?
            ],
            [is_one; 2]
        );
        assert!(
            extension
                .opposite()?
                .commutator()?
                .mul(&extension.commutator()?)?
                .is_trivial()?
        );
    }
    Ok(())
}

#[test]
fn a_datum_that_is_not_one_is_refused() -> Result<()> {
    let group = constant(&[3], &integers(2)?)?;
    for coefficients in [Gm, Mu(2)] {
        let cohomology = Cohomology::new(&group, &coefficients)?;
        let square = cohomology.nerve().algebra(2)?;
        let attempt = |value: i64| {
            let tau = Factored::at(
                square,
                5,
                vec![(square.fields()[5].rational(value.into()), 1.into())],
            );
            Ok(refusal(cohomology.extension(
                cohomology.sheaf().boundary(&cohomology.complex().one(1)?)?,
                tau,
            )))
        };
        let messages: Vec<String> = [5, 2, -1].into_iter().map(attempt).collect::<Result<_>>()?;
        assert!(
            messages[0].contains("trivialisation")
                && messages[1].contains("cocycle")
                && messages[2].contains("cocycle")
        );
    }
    Ok(())
}
