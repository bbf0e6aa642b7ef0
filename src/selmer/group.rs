//! A Selmer group, whose structure is cheap and whose torsors are not.

use rug::Integer;

use crate::abelian::{Presentation, Provenance};
use crate::cohomology::Torsor;
use crate::error::Result;

/// Only `torsors` can lead to more work, so a caller that does not ask for them never pays for them.
#[derive(Clone)]
pub struct SelmerGroup(Presentation<Torsor>);

impl From<Presentation<Torsor>> for SelmerGroup {
    fn from(torsors: Presentation<Torsor>) -> Self {
        Self(torsors)
    }
}

impl SelmerGroup {
    /// From its invariants, and a way to find the torsors that is then checked against them.
    pub fn deferred(
        invariants: Vec<Integer>,
        provenance: Provenance,
        torsors: impl Fn() -> Result<Presentation<Torsor>> + 'static,
    ) -> Self {
        Self(Presentation::deferred(invariants, torsors).with_provenance(provenance))
    }

    /// In Smith form.
    pub fn invariants(&self) -> &[Integer] {
        self.0.orders()
    }

    /// What the invariants rest on, and how they were found.
    pub fn provenance(&self) -> &Provenance {
        self.0.provenance()
    }

    /// The elements. The first `exp` or `log` may need G* x G*, or a descent in larger fields.
    pub fn torsors(&self) -> Presentation<Torsor> {
        self.0.clone()
    }
}

/// The invariants of a group that n kills, if its order leaves no choice: that is, if no p^2 divides
/// both n and the order.
pub fn invariants_of_order(order: &Integer, n: u32) -> Option<Vec<Integer>> {
    let (mut rest, mut invariants) = (order.clone(), Vec::new());
    let exponent = order.clone().gcd_u(n).to_u32_wrapping();
    if (2..=exponent.isqrt()).any(|p| exponent.is_multiple_of(p * p)) {
        return None;
    }
    while rest != 1 {
        let factor = Some(rest.clone().gcd_u(n)).filter(|factor| *factor != 1)?;
        rest /= &factor;
        invariants.insert(0, factor);
    }
    Some(invariants)
}
