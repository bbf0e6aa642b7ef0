//! The local conditions that a user can put on the torsors under any group scheme.

use rug::Integer;

use super::condition::{LocalCondition, LocalSubgroup, Obstructions};
use super::engine::sift_torsors;
use super::group::SelmerGroup;
use super::local::{LocalGroup, flat_order, require_model, require_normal, require_place};
use crate::abelian::{Presentation, Provenance, Step};
use crate::cohomology::Torsor;
use crate::error::Result;
use crate::local::{Completion, LocalLogarithm, Modulo, PowerClasses, embed};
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

/// A condition on the torsors over a base that has lost the places that it must. `name` is that of
/// the place.
pub fn named_condition<'a>(
    group: &'a GroupScheme,
    v: &'a Completion,
    name: String,
    named: Named,
) -> Result<LocalCondition<'a>> {
    let (condition, n) = (LocalCondition::at(name), group.exponent()? as u32);
    let automatic = |reason: &'static str| move |_: &_| Ok(Obstructions::new(reason, Vec::new()));
    let trivial = || LocalSubgroup::new(LocalGroup::of(group, v)?, &[]);
    Ok(match (named, v.prime()) {
        (Named::Flat, _) => {
            condition.on_functions(automatic("flat, as all torsors over the base are"))
        }
        (Named::All, _) => condition.on_functions(automatic("any class")),
        (_, None) => condition.within(trivial),
        (Named::Zero, _) => condition
            .on_functions(move |functions| {
                let dual = group.dual()?;
                let classes = PowerClasses::from_field(0, v, dual.scheme().structure(), n)?;
                let rows = classes.of_functions(functions)?;
                Ok(Obstructions::new("the trivial class", rows))
            })
            .within(trivial),
        (_, Some(place)) if remains(group.base(), &v.integers, place)? => condition.on_functions(
            automatic("unramified, as all torsors under an étale group scheme are"),
        ),
        (_, Some(place)) => {
            let condition = condition.on_functions(move |functions| {
                let dual = group.dual()?;
                let logarithm =
                    LocalLogarithm::new(v, dual.scheme().structure(), n, Modulo::Unramified)?;
                let (orders, logs) = (
                    logarithm.orders_modulo(n),
                    logarithm.of_functions(functions)?,
                );
                let rows = logs.iter().map(|x| embed(x, &orders, n));
                Ok(Obstructions::new("unramified", rows.collect()))
            });
            // At a place prime to n, H^1(I, G) is dual to the points of G* that inertia fixes, by the
            // valuation of the function there. So the functions decide.
            match Integer::from(n).is_divisible(place.p()) {
                false => condition,
                true => condition.within(|| {
                    let local = LocalGroup::of(group, v)?;
                    LocalSubgroup::new(local.clone(), local.unramified_classes()?.generators())
                }),
            }
        }
    })
}

/// The part of H^1(R, G) that meets the conditions.
pub fn selmer_group(
    group: &GroupScheme,
    torsors: &Presentation<Torsor>,
    conditions: &[LocalCondition],
) -> Result<SelmerGroup> {
    let first =
        Step::new("The torsors over the base, less the primes where a condition needs more")
            .group(format!("H1({})", group.name()), torsors.orders());
    let earlier = Provenance::default()
        .including(torsors.provenance())
        .explained(move || Ok(vec![first.clone()]));
    Ok(sift_torsors(
        group,
        group.exponent()? as u32,
        torsors,
        earlier,
        conditions,
    )?
    .into())
}
