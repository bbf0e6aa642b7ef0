//! The geometric points of a group scheme as a Galois module.

mod action;
mod conductor;
mod frobenius;
mod homomorphisms;
mod inertia;
mod module;
mod normal_closure;
mod reduction;
mod splitting;
#[cfg(test)]
mod tests;

pub use action::GaloisAction;
pub(super) use conductor::ramified_over;
pub(super) use normal_closure::NormalClosure;
pub use splitting::SplittingDegree;

pub use homomorphisms::{ValuesAt, homomorphisms_by_points};
