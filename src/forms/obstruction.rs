//! The obstruction in H^2(R, F) to lifting a torsor through a central extension by F.
//!
//! It is trivial, over the base or at a place, exactly where the torsor lifts. The class is returned
//! when just one class of the finite group H^2 has the pattern that is found.

use super::embedding_problem::Problem;
use super::series::{lifts, vectors};
use super::space::PrincipalSpace;
use crate::abelian::Provenance;
use crate::cohomology::CentralSequence;
use crate::duality::{SecondClass, SecondGroup};
use crate::error::{Error, Result};
use crate::{control, limits};

/// For a torsor under the very quotient of the sequence.
pub fn obstruction(
    CentralSequence {
        inclusion,
        projection,
    }: &CentralSequence,
    torsor: &PrincipalSpace,
) -> Result<(SecondClass, Provenance)> {
    let group = SecondGroup::of(inclusion.source())?;
    let (order, mut assumptions) = (
        group.orders().iter().product::<rug::Integer>(),
        group.assumptions(),
    );
    if order > limits::TORSORS {
        return Err(Error::limit(format!(
            "H2 has {order} classes among which to find the obstruction, and the limit is {}",
            limits::TORSORS
        )));
    }
    let mut classes = Vec::from_iter(vectors(group.orders()).iter().map(|x| group.class(x)));
    let problem = Problem::new(projection, torsor, &[])?;
    for v in group.places() {
        let Some(is_soluble) = problem.is_soluble_at(&v)? else {
            continue;
        };
        for class in std::mem::take(&mut classes) {
            control::check()?;
            let is_trivial = class.invariants(&v)?.iter().all(|c| c.is_integer());
            classes.extend((is_trivial == is_soluble).then_some(class));
        }
    }
    if classes.len() > 1 && classes[0].coordinates().is_zero() {
        let lifts = lifts(projection, torsor)?;
        assumptions = assumptions.including(&lifts.assumptions);
        classes.retain(|class| class.coordinates().is_zero() != lifts.list.is_empty());
    }
    match classes.as_slice() {
        [class] => Ok((class.clone(), assumptions)),
        [] => Err(Error::internal("the local obstructions break reciprocity")),
        _ => Err(Error::limit(format!(
            "the torsor does not lift, but gsx cannot tell which of {} classes in H2 its obstruction \
             is: they are trivial at the same real and tame places; lifts(e, T) needs no class",
            classes.len()
        ))),
    }
}
