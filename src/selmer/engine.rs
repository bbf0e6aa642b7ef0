//! The one driver of the sieve: candidates are cut by conditions, and what survives is lifted.

use std::rc::Rc;

use rug::Integer;

use super::condition::{LocalCondition, Obstructions};
use super::group::SelmerGroup;
use super::sieve::Sieve;
use crate::abelian::{Presentation, Provenance, Sparse, Step, Subquotient};
use crate::cohomology::Torsor;
use crate::control;
use crate::error::Result;
use crate::field::Factored;
use crate::lazy::Lazy;
use crate::scheme::GroupScheme;

/// A finite group of functions modulo n-th powers, which holds those of the classes that are sought.
pub struct Candidates {
    n: u32,
    orders: Vec<Integer>,
    /// One for each generator.
    functions: Vec<Factored>,
    /// The torsors with those functions, if they are known already.
    torsors: Option<Vec<Torsor>>,
    /// A subgroup to start from, and the reason.
    start: Option<(Step, Vec<Sparse>)>,
    provenance: Provenance,
}

impl Candidates {
    pub fn new(n: u32, orders: &[Integer], functions: Vec<Factored>, account: Provenance) -> Self {
        Self {
            n,
            orders: orders.to_vec(),
            functions,
            torsors: None,
            start: None,
            provenance: account,
        }
    }

    /// Keeps only the span of some products, for a global reason.
    pub fn within(self, reason: Step, generators: Vec<Sparse>) -> Self {
        let start = Some((reason, generators));
        Self { start, ..self }
    }

    /// Tests the functions at every place, and then the torsors, until nothing is left to cut.
    ///
    /// For a coset the sieve has one more coordinate t, and asks that rows(x) = t offset. The
    /// solutions with t = 1 are the coset, and those with t = 0 are its subgroup.
    fn drive(&self, conditions: &[LocalCondition], is_coset: bool) -> Result<Sieve> {
        let (n, mut orders) = (self.n, self.orders.clone());
        orders.extend(is_coset.then(|| n.into()));
        let mut sieve = Sieve::new(&orders, n);
        if let Some((reason, generators)) = &self.start {
            sieve.keep(reason.clone(), generators);
        }
        let is_settled = |sieve: &Sieve| match is_coset {
            true => sieve.ending_in_one().is_none(),
            false => sieve.is_trivial(),
        };
        let cut = |sieve: &mut Sieve, title: String, found: Obstructions| {
            let (mut rows, n) = (found.rows, u64::from(n));
            let opposite = |offset: Vec<u64>| offset.iter().map(|c| (n - c) % n).collect();
            let width = rows.first().map_or(0, Vec::len);
            rows.extend(is_coset.then(|| found.offset.map_or(vec![0; width], opposite)));
            let step = found.account.into_iter().fold(Step::new(title), Step::line);
            sieve.cut(step, rows);
        };
        for condition in conditions {
            if let Some(test) = &condition.functions
                && !is_settled(&sieve)
            {
                let title = format!("The condition at {}", condition.name);
                cut(&mut sieve, title, test(&self.functions)?);
            }
        }
        let Some(torsors) = &self.torsors else {
            return Ok(sieve);
        };
        for condition in conditions {
            if let Some(subgroup) = &condition.subgroup
                && !is_settled(&sieve)
            {
                let _stage = control::stage(format!("the torsors at {}", condition.name));
                let mut title = format!("The condition at {}", condition.name);
                if condition.functions.is_some() {
                    title += ", on the torsors themselves";
                }
                cut(&mut sieve, title, subgroup()?.obstructions(torsors)?);
            }
        }
        Ok(sieve)
    }

    /// The candidates that pass the tests on functions.
    pub fn sift(&self, conditions: &[LocalCondition]) -> Result<Survivors> {
        let sieve = self.drive(conditions, false)?;
        Ok(Survivors {
            part: sieve.subgroup()?,
            provenance: sieve.explain(self.provenance.clone()),
        })
    }

    /// The same for a prime n and conditions that are cosets: one candidate that passes, if there is
    /// any, and generators of the quotients of those that do.
    pub fn sift_coset(
        &self,
        conditions: &[LocalCondition],
    ) -> Result<Option<(Sparse, Vec<Sparse>)>> {
        Ok(self.drive(conditions, true)?.into_coset())
    }
}

/// The part of a group of torsors that meets every condition in full.
pub(super) fn sift_torsors(
    group: &GroupScheme,
    n: u32,
    torsors: &Presentation<Torsor>,
    earlier: Provenance,
    conditions: &[LocalCondition],
) -> Result<Presentation<Torsor>> {
    let generators = torsors.generators()?.into_iter().map(|t| t.under(group));
    let generators = generators.collect::<Result<Vec<_>>>()?;
    let functions = generators.iter().map(Torsor::descent_function);
    let functions = functions.collect::<Result<_>>()?;
    let candidates = Candidates {
        torsors: Some(generators),
        ..Candidates::new(n, torsors.orders(), functions, earlier)
    };
    let Survivors { part, provenance } = candidates.sift(conditions)?;
    Ok(torsors.subquotient(part).with_provenance(provenance))
}

/// The candidates whose functions meet the conditions. How they lift to torsors is for the client
/// to say, since each way rests on a theorem about its group scheme.
pub struct Survivors {
    /// In the coordinates of the candidates.
    pub part: Subquotient,
    pub provenance: Provenance,
}

impl Survivors {
    /// Where each is the function of just one torsor, which then meets the conditions. `torsors` has
    /// the coordinates of `part`.
    pub fn one_to_one(&self, torsors: Presentation<Torsor>) -> SelmerGroup {
        torsors.with_provenance(self.provenance.clone()).into()
    }

    /// Where `lift` gives only a group that holds the Selmer group, to which the conditions are then
    /// applied in full. If the `invariants` of the result are known, all that waits for a torsor.
    pub fn lift(
        self,
        group: &GroupScheme,
        n: u32,
        lift: impl Fn(&Subquotient) -> Result<Presentation<Torsor>> + 'static,
        conditions: Vec<LocalCondition<'static>>,
        invariants: Option<Vec<Integer>>,
    ) -> Result<SelmerGroup> {
        let (group, assumed) = (group.clone(), Provenance::default());
        let assumed = assumed.including(&self.provenance);
        let selmer = Rc::new(Lazy::new(move || {
            let torsors = lift(&self.part)?;
            let earlier = self.provenance.clone().followed_by(torsors.provenance());
            sift_torsors(&group, n, &torsors, earlier, &conditions)
        }));
        let Some(invariants) = invariants else {
            return Ok(selmer.get()?.clone().into());
        };
        let explained = selmer.clone();
        let provenance = assumed.explained(move || explained.get()?.provenance().steps());
        let torsors = move || selmer.get().cloned();
        Ok(SelmerGroup::deferred(invariants, provenance, torsors))
    }
}
