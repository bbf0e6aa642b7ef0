//! The public Rust API, as another crate sees it.

use gsx::{Coefficients, ErrorKind, GroupScheme, Integer, Result, Ring};

#[test]
fn a_ring_has_its_picard_group_and_units() -> Result<()> {
    let ring = Ring::from_polynomial(&[25, 0, 1].map(Integer::from))?;
    assert_eq!(ring.picard_invariants()?, [2]);
    assert_eq!(
        ring.normalisation().invert(5)?.unit_invariants()?,
        [4, 0, 0]
    );
    Ok(())
}

#[test]
fn an_extension_is_a_group_scheme_that_can_be_extended_again() -> Result<()> {
    let base = Ring::integers();
    let (two, mu) = (
        GroupScheme::constant(&[2], &base)?,
        GroupScheme::mu(2, &base)?,
    );
    let extensions = two.product(&two)?.ext(&Coefficients::Finite(mu.dual()?))?;
    assert_eq!(extensions.invariants(), [2, 2, 2]);
    let generators = extensions.generators()?;
    let sum = generators[0].product(&generators[2])?;
    assert_eq!(extensions.log(&sum)?, [1, 0, 1]);
    assert_eq!(sum.middle()?.order(), 8);
    assert_eq!(
        sum.middle()?.ext1(&Coefficients::Gm).is_ok(),
        sum.is_commutative()?
    );
    Ok(())
}

#[test]
fn torsors_multiply() -> Result<()> {
    let classes = GroupScheme::mu(2, &Ring::integers())?.h1()?;
    let torsor = classes.exp(&[1.into()])?;
    assert!(
        !classes.assumes_grh() && !torsor.is_trivial()? && torsor.product(&torsor)?.is_trivial()?
    );
    Ok(())
}

#[test]
fn bad_input_is_an_error_of_the_right_kind() -> Result<()> {
    let base = Ring::integers();
    let symmetric = GroupScheme::from_permutations(&[vec![1, 0], vec![1, 2, 0]], &base)?;
    let kinds = [
        Ring::from_polynomial(&[0, 0, 1].map(Integer::from)).err(),
        base.invert(0).err(),
        symmetric.h1().err(),
        symmetric.ext(&Coefficients::Mu(0)).err(),
        GroupScheme::mu(usize::MAX, &base).err(),
    ];
    let mut expected = [Some(ErrorKind::Undefined); 5];
    expected[4] = Some(ErrorKind::Limit);
    assert_eq!(kinds.map(|error| error.map(|error| error.kind())), expected);
    Ok(())
}
