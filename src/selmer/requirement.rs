//! The local conditions that a user can put on the torsors under any group scheme.

use std::rc::Rc;

use rug::Integer;

use super::condition::{LocalCondition, sift};
use super::local::{Inertia, LocalGroup, flat_order, require_model, require_normal, require_place};
use super::splitting::splits;
use crate::abelian::{Presentation, Provenance, Sparse, Step, Subquotient, describe};
use crate::cohomology::Torsor;
use crate::error::Result;
use crate::field::Factored;
use crate::local::{Class, Completion, PowerClasses, embed};
use crate::order::remains;
use crate::scheme::GroupScheme;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Named {
    Zero,
    Unramified,
    Flat,
    All,
}

/// Whether the base must lose a place, for its torsors to hold all that meet a condition there.
/// `None` stands for a subgroup.
pub fn must_remove(group: &GroupScheme, v: &Completion, condition: Option<Named>) -> Result<bool> {
    require_place(group, v)?;
    match (condition, v.prime()) {
        (Some(Named::Flat), _) => require_model(group, v).map(|_| false),
        (Some(Named::Zero), _) | (_, None) => Ok(false),
        (_, Some(place)) if !remains(group.base(), &v.integers, place)? => Ok(false),
        (_, Some(place)) => {
            require_normal(group, v)?;
            let is_etale = || {
                let points = v.count_points(group.scheme().structure())?;
                Ok::<_, crate::Error>(flat_order(group, v, place)? == points)
            };
            Ok(condition != Some(Named::Unramified) || !is_etale()?)
        }
    }
}

enum Test {
    Zero,
    Unramified(Inertia),
    /// Every torsor over the base passes.
    Automatic(&'static str),
    /// The local group, and its quotient by a subgroup of this shape.
    Classes(Rc<LocalGroup>, Subquotient, Vec<Integer>),
}

/// A condition on the torsors over a base that has lost the places that it must.
pub struct Requirement {
    group: GroupScheme,
    v: Completion,
    name: String,
    test: Test,
}

impl Requirement {
    /// `name` is that of the place.
    pub fn named(
        group: &GroupScheme,
        v: &Completion,
        name: String,
        condition: Named,
    ) -> Result<Self> {
        let test = match (condition, v.prime()) {
            (Named::Flat, _) => Test::Automatic("flat, as all torsors over the base are"),
            (Named::All, _) => Test::Automatic("any class"),
            (_, None) => return Self::classes(LocalGroup::of(group, v)?, name, &[]),
            (Named::Zero, _) => Test::Zero,
            (_, Some(place)) if remains(group.base(), &v.integers, place)? => {
                Test::Automatic("unramified, as all torsors under an étale group scheme are")
            }
            (_, Some(place)) => Test::Unramified(Inertia::new(group, v, place)?),
        };
        Ok(Self {
            group: group.clone(),
            v: v.clone(),
            name,
            test,
        })
    }

    /// The span of some local classes.
    pub fn classes(local: Rc<LocalGroup>, name: String, generators: &[Sparse]) -> Result<Self> {
        let shape = Subquotient::new(local.orders(), generators, &[])?;
        let quotient = Subquotient::quotient(local.orders(), generators)?;
        Ok(Self {
            group: local.group().clone(),
            v: local.place().clone(),
            name,
            test: Test::Classes(local, quotient, shape.invariants().to_vec()),
        })
    }

    fn exponent(&self) -> Result<u32> {
        Ok(self.group.exponent()? as u32)
    }
}

impl LocalCondition for Requirement {
    fn name(&self) -> Result<String> {
        Ok(self.name.clone())
    }

    fn describe(&self) -> Result<String> {
        Ok(match &self.test {
            Test::Zero => "the trivial class".into(),
            Test::Unramified(_) => "unramified".into(),
            Test::Automatic(reason) => (*reason).into(),
            Test::Classes(local, _, shape) => match shape[..] {
                [] => format!("the trivial class of {}", describe(local.orders())),
                _ => format!(
                    "a subgroup {} of {}",
                    describe(shape),
                    describe(local.orders())
                ),
            },
        })
    }

    fn obstructions(&self, functions: &[Factored]) -> Result<Vec<Class>> {
        let n = self.exponent()?;
        match &self.test {
            Test::Zero => {
                PowerClasses::from_field(0, &self.v, self.group.dual()?.scheme().structure(), n)?
                    .of_functions(functions)
            }
            Test::Unramified(inertia) => {
                let map = inertia.ramification(functions)?;
                Ok(map.rows.iter().map(|x| embed(x, &map.target, n)).collect())
            }
            _ => Ok(Vec::new()),
        }
    }

    fn exact_obstructions(
        &self,
        torsors: &[Torsor],
        functions: &[Factored],
    ) -> Result<Option<Vec<Class>>> {
        match &self.test {
            Test::Automatic(_) => Ok(Some(Vec::new())),
            Test::Unramified(inertia) if inertia.is_tame() => {
                self.obstructions(functions).map(Some)
            }
            Test::Classes(local, quotient, _) => {
                let class = |torsor| {
                    let class = quotient.log(&local.restrict(torsor)?)?.unwrap_or_default();
                    Ok(embed(&class, quotient.invariants(), self.exponent()?))
                };
                torsors.iter().map(class).collect::<Result<_>>().map(Some)
            }
            _ => Ok(None),
        }
    }

    fn holds_for(&self, torsor: &Torsor) -> Result<bool> {
        match &self.test {
            Test::Zero => splits(&self.v, torsor, None),
            Test::Unramified(inertia) => inertia.splits(torsor),
            Test::Automatic(_) => Ok(true),
            Test::Classes(local, quotient, _) => Ok(quotient
                .log(&local.restrict(torsor)?)?
                .is_some_and(|x| x.is_zero())),
        }
    }
}

/// The part of H^1(R, G) that meets the requirements.
pub fn selmer_group(
    group: &GroupScheme,
    torsors: &Presentation<Torsor>,
    requirements: &[Requirement],
) -> Result<Presentation<Torsor>> {
    let first =
        Step::new("The torsors over the base, less the primes where a condition needs more")
            .group(format!("H1({})", group.name()), torsors.orders());
    let earlier = Provenance::default()
        .including(torsors.provenance())
        .explained(move || Ok(vec![first.clone()]));
    if torsors.orders().is_empty() {
        return Ok(torsors.clone().with_provenance(earlier));
    }
    sift(
        group,
        group.exponent()? as u32,
        torsors,
        earlier,
        requirements,
        false,
    )
}
