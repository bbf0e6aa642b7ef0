//! Local conditions on extensions, as a client of the Selmer engine.

use std::rc::Rc;

use super::class::ExtensionClass;
use crate::abelian::{Presentation, Provenance, Sparse, Step};
use crate::error::Result;
use crate::selmer::condition::{LocalCondition, Obstructions};
use crate::selmer::engine::{Candidates, Survivors};
use crate::selmer::local::LocalExt;

/// That the restriction to a place lies in a subgroup.
pub struct Requirement {
    /// The name of the place.
    pub name: String,
    /// What the subgroup is, for `explain`.
    pub meaning: &'static str,
    pub local: Rc<LocalExt>,
    pub generators: Vec<Sparse>,
}

impl Requirement {
    /// As a condition on the products of some elements that n kills.
    pub(super) fn condition<'a, E>(
        &'a self,
        elements: &'a [E],
        n: u32,
        restrict: &'a impl Fn(&Rc<LocalExt>, &E) -> Result<Sparse>,
    ) -> LocalCondition<'a> {
        LocalCondition::at(self.name.clone()).on_functions(move |_| {
            let classes = elements
                .iter()
                .map(|element| restrict(&self.local, element));
            let classes = classes.collect::<Result<Vec<_>>>()?;
            let mut found =
                Obstructions::modulo(self.local.orders(), &self.generators, &classes, n)?;
            found.account.insert(0, self.meaning.into());
            Ok(found)
        })
    }
}

/// The part of a group that meets some conditions on its generators, which n kills.
pub(super) fn sift<E: 'static>(
    group: &Presentation<E>,
    n: u32,
    earlier: Provenance,
    conditions: Vec<LocalCondition>,
) -> Result<Presentation<E>> {
    let candidates = Candidates::new(n, group.orders(), Vec::new(), earlier);
    let Survivors { part, provenance } = candidates.sift(&conditions)?;
    Ok(group.subquotient(part).with_provenance(provenance))
}

/// The extensions in a group that meet the requirements. `n` kills every extension of G by F.
pub fn meeting(
    group: &Presentation<ExtensionClass>,
    n: u32,
    requirements: &[Requirement],
) -> Result<Presentation<ExtensionClass>> {
    let first =
        Step::new("The extensions over the base").group("before any condition", group.orders());
    let start = Provenance::default().explained(move || Ok(vec![first.clone()]));
    let earlier = group.provenance().clone().followed_by(&start);
    let (generators, restrict) = (group.generators()?, |local: &_, e: &ExtensionClass| {
        e.restrict(local)
    });
    let conditions = requirements
        .iter()
        .map(|own| own.condition(&generators, n, &restrict));
    sift(group, n, earlier, conditions.collect())
}
