//! Torsors under G from a small resolution of its dual Y. `docs/galois-modules.md` has the proofs.

mod choice;
mod classes;
mod cocycle;
mod complex;
mod lifts;
mod relations;

pub use classes::cocycle_classes;
pub use cocycle::SmallCocycle;
pub use complex::Resolution;
pub use relations::{Relations, sum_of};
