//! How a group was computed, and what the computation assumes.

use std::rc::Rc;

use rug::Integer;

use super::linear::LinearMap;
use crate::error::Result;

/// A fact that a computation took on trust, such as a class group under GRH.
pub trait Assumption {
    fn describe(&self) -> String;
    fn is_proved(&self) -> bool;
    fn prove(&self) -> Result<()>;
    /// Whether the proof is so quick that it is made unasked.
    fn is_instant(&self) -> bool;
}

/// One step in the account of a computation.
#[derive(Clone, Debug)]
pub struct Step {
    pub title: String,
    pub lines: Vec<String>,
    pub matrix: Option<LinearMap>,
}

impl Step {
    pub fn new(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            lines: Vec::new(),
            matrix: None,
        }
    }

    pub fn line(mut self, line: impl Into<String>) -> Self {
        self.lines.push(line.into());
        self
    }

    /// Adds a line that gives the structure of a group.
    pub fn group(self, name: impl AsRef<str>, orders: &[Integer]) -> Self {
        self.line(format!("{} = {}", name.as_ref(), describe(orders)))
    }

    pub fn matrix(self, map: LinearMap) -> Self {
        let matrix = Some(map);
        Self { matrix, ..self }
    }
}

/// The assumptions behind a result, and its steps, which are written only when asked for.
#[derive(Clone, Default)]
pub struct Provenance {
    assumptions: Vec<Rc<dyn Assumption>>,
    explanations: Vec<Rc<dyn Fn() -> Result<Vec<Step>>>>,
}

impl Provenance {
    pub fn assuming(mut self, assumption: Rc<dyn Assumption>) -> Self {
        if !self.assumptions.iter().any(|a| Rc::ptr_eq(a, &assumption)) {
            self.assumptions.push(assumption);
        }
        self
    }

    /// Adds the other's assumptions, without its steps.
    pub fn including(self, other: &Provenance) -> Self {
        other.assumptions.iter().cloned().fold(self, Self::assuming)
    }

    /// Adds the other's assumptions and steps.
    pub fn followed_by(mut self, other: &Provenance) -> Self {
        self.explanations.extend(other.explanations.iter().cloned());
        self.including(other)
    }

    /// Appends steps.
    pub fn explained(mut self, steps: impl Fn() -> Result<Vec<Step>> + 'static) -> Self {
        self.explanations.push(Rc::new(steps));
        self
    }

    pub fn steps(&self) -> Result<Vec<Step>> {
        let mut steps = Vec::new();
        for explanation in &self.explanations {
            steps.extend(explanation()?);
        }
        Ok(steps)
    }

    pub fn assumptions(&self) -> &[Rc<dyn Assumption>] {
        &self.assumptions
    }

    /// The assumptions that are left once the instant proofs are made.
    pub fn unproved(&self) -> Result<Vec<Rc<dyn Assumption>>> {
        let mut instant = self.assumptions.iter().filter(|a| a.is_instant());
        instant.try_for_each(|a| a.prove())?;
        Ok(self
            .assumptions
            .iter()
            .filter(|a| !a.is_proved())
            .cloned()
            .collect())
    }

    /// Whether none is left. No proof is made that cannot change the answer.
    pub fn is_unconditional(&self) -> Result<bool> {
        let is_in_reach = self
            .assumptions
            .iter()
            .all(|a| a.is_proved() || a.is_instant());
        Ok(is_in_reach && self.unproved()?.is_empty())
    }
}

/// The longest run of equal factors that is written out.
const LONGEST_RUN: usize = 4;

/// A sum of cyclic groups in writing, such as "Z/3 x Z/3 x Z" or "(Z/2)^60".
pub fn describe(orders: &[Integer]) -> String {
    describe_with(orders, "Z", " x ")
}

/// The same, with these signs for the integers and for a product.
pub fn describe_with(orders: &[Integer], z: &str, times: &str) -> String {
    let mut orders: Vec<&Integer> = orders.iter().filter(|d| **d != 1).collect();
    orders.sort_by_key(|d| (d.is_zero(), *d));
    let factor = |run: &[&Integer]| match (run[0].is_zero(), run.len()) {
        (true, count) if count > LONGEST_RUN => format!("{z}^{count}"),
        (false, count) if count > LONGEST_RUN => format!("({z}/{})^{count}", run[0]),
        (true, count) => vec![z; count].join(times),
        (false, count) => vec![format!("{z}/{}", run[0]); count].join(times),
    };
    let factors: Vec<String> = orders.chunk_by(|a, b| a == b).map(factor).collect();
    if factors.is_empty() {
        return "trivial group".into();
    }
    factors.join(times)
}
