//! A Rust program that uses all of the public API of releases 32faf4c and ee0157f.
//! It is never adapted.

use std::fmt::Debug;
use std::process::ExitCode;

use gsx::{
    Coefficients, Error, ErrorKind, Extension, Group, GroupScheme, Integer, Result, Ring, Torsor,
};

// Signatures and traits that a program may rely on, which the compiler checks.
const _: fn() -> ExitCode = gsx::command_line;
const _: fn(&[Integer]) -> std::result::Result<Ring, Error> = Ring::from_polynomial;
const _: fn(usize, &Ring) -> Result<GroupScheme> = GroupScheme::mu;
const _: fn(&[usize], &Ring) -> Result<GroupScheme> = GroupScheme::constant;
const _: fn(&[Vec<usize>], &Ring) -> Result<GroupScheme> = GroupScheme::from_permutations;
const _: fn(&GroupScheme) -> usize = GroupScheme::order;
const _: fn(u32) -> Coefficients = Coefficients::Mu;
const _: fn(&Ring) -> Result<Vec<Integer>> = Ring::picard_invariants;
const _: fn(&Ring) -> Result<Vec<Integer>> = Ring::unit_invariants;
const _: fn(&Torsor) -> Result<Vec<Vec<Integer>>> = Torsor::fields;
const _: () = {
    const fn value<T: Clone + 'static>() {}
    const fn error<T: std::error::Error + Clone + Eq + Send + Sync + 'static>() {}
    const fn kind<T: Copy + Debug + Eq + Send + Sync>() {}
    value::<(Ring, GroupScheme, Coefficients, Extension, Torsor)>();
    error::<Error>();
    kind::<ErrorKind>();
};

/// Generic in the element, with no bound but `'static`.
fn square_of_generator<E: 'static>(group: &Group<E>) -> Result<(E, E)> {
    let invariants: &[Integer] = group.invariants();
    assert_eq!(invariants, [3]);
    let square = group.exp(&[Integer::from(2)])?;
    let exponents: Vec<Integer> = group.log(&square)?;
    assert_eq!(exponents, [2]);
    Ok((group.generators()?.remove(0), square))
}

#[test]
fn rings() -> Result<()> {
    let ring = Ring::from_polynomial(&[25, 0, 1].map(rug::Integer::from))?;
    assert_eq!(ring.picard_invariants()?, [2]);
    let larger = ring.normalisation().invert(5)?.invert(Integer::from(3))?;
    assert_eq!(larger.unit_invariants()?, [4, 0, 0, 0]);
    Ok(())
}

#[test]
fn extensions_and_torsors() -> Result<()> {
    let mu = GroupScheme::mu(3, &Ring::integers().invert(7u64)?)?;
    let extensions: Group<Extension> = mu.ext1(&Coefficients::Gm)?;
    let (e, square) = square_of_generator(&extensions)?;
    assert!(e.product(&e)?.is_isomorphic(&square)? && !e.is_isomorphic(&square)?);
    assert!(e.is_commutative()?);
    assert_eq!(e.torsor()?.fields()?, [[1, -2, -1, 1]]);
    assert_eq!(mu.ext(&Coefficients::Mu(3))?.invariants(), [3, 3]);

    let torsors: Group<Torsor> = mu.dual()?.h1()?;
    let (t, square) = square_of_generator(&torsors)?;
    assert!(t.product(&t)?.is_isomorphic(&square)? && !t.is_isomorphic(&square)?);
    assert!(!t.is_trivial()? && t.product(&square)?.is_trivial()?);
    Ok(())
}

#[test]
fn constant_groups() -> Result<()> {
    let base = Ring::integers();
    let two = GroupScheme::constant(&[2], &base)?;
    let extensions = two.product(&two)?.ext(&Coefficients::Finite(two))?;
    assert_eq!(extensions.invariants(), [2, 2, 2]);
    assert_eq!(extensions.generators()?[0].middle()?.order(), 8);
    assert!(!GroupScheme::mu(2, &base)?.h1()?.assumes_grh());
    let symmetric = GroupScheme::from_permutations(&[vec![1, 0, 2], vec![1, 2, 0]], &base)?;
    assert_eq!(symmetric.order(), 6);
    Ok(())
}

#[test]
fn errors() {
    let error: Error = Ring::integers().invert(0).err().unwrap();
    assert_eq!(error.kind(), ErrorKind::Undefined);
    assert!(!error.to_string().is_empty());
    let error = GroupScheme::mu(usize::MAX, &Ring::integers()).err();
    let kind = error.unwrap().kind();
    assert_eq!(kind, ErrorKind::Limit);
    use ErrorKind::{Internal, Interrupted, Pari, Timeout};
    assert!(![Interrupted, Timeout, Pari, Internal].contains(&kind));
}
