//! Groups that theorems give.

use super::*;
use Coefficients::{Gm, Mu};

#[test]
fn constant_groups_follow_the_universal_coefficient_theorem() -> Result<()> {
    let cases = [
        (FiniteGroup::cyclic(2)?, integers(1)?, Gm, vec![2]),
        (FiniteGroup::cyclic(2)?, integers(1)?, Mu(2), vec![2, 2]),
        (
            FiniteGroup::cyclic(2)?,
            equation_order(&[25, 0, 1])?.0,
            Mu(2),
            vec![2, 2, 2],
        ),
        (
            FiniteGroup::cyclic(6)?,
            equation_order(&[0, -35, 1])?.0,
            Gm,
            vec![2, 6],
        ),
        (
            FiniteGroup::abelian(&[2, 4])?,
            integers(6)?,
            Gm,
            vec![2, 2, 2, 2, 2, 4, 4],
        ),
        (
            FiniteGroup::symmetric(3)?,
            integers(6)?,
            Mu(2),
            vec![2, 2, 2, 2],
        ),
        (FiniteGroup::dihedral(4)?, integers(1)?, Gm, vec![2, 2, 2]),
        (
            FiniteGroup::alternating(4)?,
            maximal_order(&[23, 0, 1])?,
            Gm,
            vec![6],
        ),
    ];
    for (group, base, coefficients, expected) in cases {
        assert_eq!(
            small(ext(&GroupScheme::constant(&group, &base)?, coefficients)?.orders()),
            expected
        );
    }
    Ok(())
}

#[test]
fn cyclic_covers_of_the_integers_are_the_dirichlet_characters() -> Result<()> {
    // Hom((Z/p)*, Z/n) has order gcd(n, p - 1), and the power of p that divides n adds to it.
    for (p, n, expected) in [
        (1, 2, vec![]),
        (2, 2, vec![2, 2]),
        (7, 3, vec![3]),
        (3, 3, vec![3]),
        (5, 4, vec![4]),
        (2, 4, vec![2, 4]),
        (7, 6, vec![6]),
        (11, 5, vec![5]),
    ] {
        let classes = torsor_classes(&GroupScheme::cyclic(n, &integers(p)?)?, None, Method::Mu)?;
        assert_eq!(small(classes.orders()), expected, "Z/{n} over Z[1/{p}]");
    }
    Ok(())
}

#[test]
fn the_lattice_tells_z2_from_mu2() -> Result<()> {
    let base = integers(1)?;
    assert_eq!(
        size(&torsor_classes(&constant(&[2], &base)?, None, Method::Mu)?),
        1
    );
    assert_eq!(
        size(&torsor_classes(
            &GroupScheme::mu(2, &base)?,
            None,
            Method::Mu
        )?),
        2
    );
    Ok(())
}

#[test]
fn each_loop_of_a_singular_base_gives_a_cover() -> Result<()> {
    // Two copies of Spec Z that meet over k primes make a graph with k - 1 loops.
    for (m, n, expected) in [(2, 2, vec![]), (6, 3, vec![3]), (30, 2, vec![2, 2])] {
        let group = constant(&[n], &equation_order(&[0, -m, 1])?.0)?;
        assert_eq!(
            small(torsor_classes(&group, None, Method::Mu)?.orders()),
            expected
        );
    }
    Ok(())
}

#[test]
fn the_third_hochschild_group_of_a_constant_group_is_group_cohomology() -> Result<()> {
    // H^3(Z/4, A) = A[4], and H^3(S3, Z/2 x Z) = Z/2.
    for (group, coefficients, expected) in [
        (FiniteGroup::cyclic(4)?, Gm, [2]),
        (FiniteGroup::cyclic(4)?, Mu(6), [2]),
        (FiniteGroup::symmetric(3)?, Gm, [2]),
    ] {
        let cohomology = Cohomology::new(
            &GroupScheme::constant(&group, &integers(5)?)?,
            &coefficients,
        )?;
        assert_eq!(small(cohomology.hochschild(3)?.orders()), expected);
    }
    Ok(())
}
