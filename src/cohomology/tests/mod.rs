mod finite;
mod properties;
mod torsors;
mod values;

use super::*;
use crate::abelian::{Presentation, Sparse};
use crate::arith::Random;
use crate::error::Result;
use crate::scheme::samples::*;
use crate::scheme::{FiniteGroup, GroupScheme};

fn ext(group: &GroupScheme, coefficients: Coefficients) -> Result<Presentation<Extension>> {
    Cohomology::new(group, &coefficients)?.ext(Method::Mu)
}

fn ext1(group: &GroupScheme, coefficients: Coefficients) -> Result<Presentation<Extension>> {
    Cohomology::new(group, &coefficients)?.ext1(Method::Mu)
}

fn size<E: 'static>(group: &Presentation<E>) -> u32 {
    small(group.orders()).iter().product()
}

/// Reduced coordinates of a random element.
fn random_vector<E: 'static>(group: &Presentation<E>, random: &mut Random) -> Sparse {
    let entries: Vec<_> = group
        .orders()
        .iter()
        .map(|_| random.within(3).into())
        .collect();
    Sparse::from_dense(&entries).reduce(group.orders())
}

/// The coordinates of the generators, and of one random element.
fn sample_vectors<E: 'static>(group: &Presentation<E>, random: &mut Random) -> Vec<Sparse> {
    (0..group.orders().len())
        .map(Sparse::unit)
        .chain([random_vector(group, random)])
        .collect()
}

fn assert_log_inverts_exp<E: 'static>(group: &Presentation<E>, random: &mut Random) -> Result<()> {
    for v in sample_vectors(group, random) {
        assert_eq!(group.log(&group.exp(&v)?)?, v);
    }
    Ok(())
}
