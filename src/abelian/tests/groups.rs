//! Presentations, extensions and homomorphisms, on the units modulo n.

use rug::Integer;

use super::integers;
use crate::abelian::{
    GroupElement, Homomorphism, Presentation, Sparse, describe, extension, homology,
};
use crate::error::{Error, Result};

/// A unit modulo N.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Unit<const N: u32>(u32);

impl<const N: u32> GroupElement for Unit<N> {
    fn mul(&self, other: &Self) -> Result<Self> {
        Ok(Unit(self.0 * other.0 % N))
    }

    fn pow(&self, exponent: &Integer) -> Result<Self> {
        let power = Integer::from(self.0).pow_mod(exponent, &N.into()).unwrap();
        Ok(Unit(power.to_u32().unwrap()))
    }
}

fn cyclic<const N: u32>(generator: u32, order: i64) -> Presentation<Unit<N>> {
    let generator = Unit(generator);
    let log = move |a: &Unit<N>| {
        let mut exponents = (0..order).map(Integer::from);
        let found = exponents.find(|k| generator.pow(k).unwrap() == *a);
        Ok(Sparse::from_dense(&[
            found.ok_or(Error::undefined("not a power"))?
        ]))
    };
    Presentation::from_generators(integers(&[order]), Unit(1), vec![generator], log)
}

/// The units modulo N, as an extension of those modulo M by the cyclic kernel.
fn units<const N: u32, const M: u32>(
    kernel: Presentation<Unit<N>>,
    quotient: Presentation<Unit<M>>,
) -> Presentation<Unit<N>> {
    let lifts = vec![Unit(quotient.generators().unwrap()[0].0)];
    let (include, retract, project) = (kernel.clone(), kernel.clone(), quotient.clone());
    let group = extension(
        kernel.orders(),
        quotient.orders(),
        move |x| include.exp(x),
        move |a| retract.log(a),
        lifts,
        move |a: &Unit<N>| project.log(&Unit(a.0 % M)),
    )
    .unwrap();
    for a in (1..N).filter(|&a| Integer::from(a).gcd_u(N) == 1).map(Unit) {
        assert_eq!(group.exp(&group.log(&a).unwrap()).unwrap(), a);
    }
    group
}

#[test]
fn extensions_need_not_split() {
    // 1 -> Z/3 -> (Z/27)* -> (Z/9)* = Z/6 -> 1 does not split; 1 -> Z/4 -> (Z/16)* -> Z/2 -> 1 does.
    assert_eq!(
        units::<27, 9>(cyclic(10, 3), cyclic(2, 6)).orders(),
        integers(&[18])
    );
    assert_eq!(
        units::<16, 4>(cyclic(5, 4), cyclic(3, 2)).orders(),
        integers(&[2, 4])
    );
}

#[test]
fn kernels_images_and_homology_of_power_maps() {
    let group = cyclic::<37>(2, 36);
    let power = |k: i32| {
        Homomorphism::new(group.clone(), group.clone(), move |a| a.pow(&k.into())).unwrap()
    };
    let cube = power(3);
    assert_eq!(cube.kernel().unwrap().orders(), integers(&[3]));
    assert_eq!(cube.image().unwrap().orders(), integers(&[12]));
    assert_eq!(cube.cokernel().unwrap().orders(), integers(&[3]));
    assert!(cube.kernel().unwrap().log(&Unit(2)).is_err());
    assert_eq!(cube.preimage(&Unit(2)).unwrap(), None);
    let root = cube.preimage(&Unit(27)).unwrap().unwrap();
    assert_eq!(cube.apply(&root).unwrap(), Unit(27));
    assert_eq!(
        cube.compose(&power(4)).unwrap().matrix(),
        power(12).matrix()
    );
    assert_eq!(
        homology(&power(12), &power(18)).unwrap().orders(),
        integers(&[6])
    );
    assert!(homology(&cube, &cube).is_err());
}

#[test]
fn images_must_respect_the_orders() {
    let (source, target) = (cyclic::<5>(2, 4), cyclic::<7>(3, 6));
    let map = |image| {
        Homomorphism::from_rows(
            source.clone(),
            target.clone(),
            vec![target.log(&Unit(image))?],
        )
    };
    assert_eq!(map(6).unwrap().apply(&Unit(3)).unwrap(), Unit(6));
    assert!(map(2).is_err());
}

#[test]
fn groups_are_described_briefly() {
    assert_eq!(describe(&integers(&[3, 0, 1, 3])), "Z/3 x Z/3 x Z");
    assert_eq!(describe(&integers(&[2; 60])), "(Z/2)^60");
    assert_eq!(describe(&integers(&[1])), "trivial group");
}
