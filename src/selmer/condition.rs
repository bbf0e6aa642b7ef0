//! Local conditions, and the torsors that meet them.

use super::Sieve;
use super::functions::torsors_among;
use crate::abelian::{Presentation, Provenance, Step, power_product};
use crate::cohomology::Torsor;
use crate::control;
use crate::error::Result;
use crate::field::Factored;
use crate::local::Class;
use crate::order::KummerPair;
use crate::scheme::GroupScheme;

/// A subgroup of H^1(K_v, G).
pub trait LocalCondition {
    /// The name of the place.
    fn name(&self) -> Result<String>;

    /// A line for `explain`.
    fn describe(&self) -> Result<String>;

    /// For each function on G*, coordinates in Z/n that vanish exactly when it agrees with the
    /// function of a class in the subgroup, modulo n-th powers.
    fn obstructions(&self, functions: &[Factored]) -> Result<Vec<Class>>;

    /// Such coordinates that vanish exactly on the subgroup, if the condition has them for torsors
    /// with these functions.
    fn exact_obstructions(&self, _: &[Torsor], _: &[Factored]) -> Result<Option<Vec<Class>>> {
        Ok(None)
    }

    /// Whether the restriction of a torsor lies in the subgroup.
    fn holds_for(&self, torsor: &Torsor) -> Result<bool>;
}

fn step(condition: &impl LocalCondition) -> Result<Step> {
    Ok(Step::new(format!("The condition at {}", condition.name()?)).line(condition.describe()?))
}

/// Keeps the classes whose functions meet a condition. The generators have the given functions.
pub fn impose(
    sieve: &mut Sieve,
    condition: &impl LocalCondition,
    functions: &[Factored],
) -> Result<()> {
    sieve.cut(step(condition)?, condition.obstructions(functions)?);
    Ok(())
}

/// The part of a group of torsors that meets the conditions. Each is read on the functions of
/// descent first. With `faithful`, a local class is known to be determined by its function.
pub(super) fn sift(
    group: &GroupScheme,
    n: u32,
    torsors: &Presentation<Torsor>,
    earlier: Provenance,
    conditions: &[impl LocalCondition],
    faithful: bool,
) -> Result<Presentation<Torsor>> {
    let generators = torsors
        .generators()?
        .into_iter()
        .map(|torsor| torsor.under(group));
    let generators = generators.collect::<Result<Vec<_>>>()?;
    let functions = generators
        .iter()
        .map(|torsor| Ok(torsor.descent_pair()?.function));
    let functions = functions.collect::<Result<Vec<_>>>()?;
    let (mut sieve, mut open) = (Sieve::new(torsors.orders(), n), Vec::new());
    for condition in conditions {
        match condition.exact_obstructions(&generators, &functions)? {
            Some(rows) => sieve.cut(step(condition)?, rows),
            None => {
                impose(&mut sieve, condition, &functions)?;
                open.extend((!faithful).then_some(condition));
            }
        }
    }
    for condition in open {
        let v = condition.name()?;
        let _stage = control::stage(format!("the torsors at {v}"));
        let step = Step::new(format!("The condition at {v}, on the torsors themselves"));
        sieve.test(step, |x| {
            let x = x.balance(torsors.orders());
            condition.holds_for(&power_product(&generators[0], &generators, &x)?)
        })?;
    }
    let selmer = torsors.subquotient(sieve.subgroup()?);
    Ok(selmer.with_provenance(sieve.explain(earlier)))
}

/// The torsors that meet the conditions, given a group that holds their functions, and its account.
pub fn selmer_torsors(
    group: &GroupScheme,
    n: u32,
    pairs: &Presentation<KummerPair>,
    earlier: Provenance,
    conditions: &[impl LocalCondition],
    faithful: bool,
) -> Result<Presentation<Torsor>> {
    // A lift may have changed a function by a character, so the functions are tested again.
    let torsors = torsors_among(group, pairs)?;
    let earlier = earlier.followed_by(torsors.provenance());
    sift(group, n, &torsors, earlier, conditions, faithful)
}
