//! Torsors over a completion K_v, and the condition that one comes from a point of the curve there.
//!
//! Nothing is approximated without a bound: elements are global, and a local point is a global x
//! at which the cubic is a square in K_v.

mod classes;
mod condition;
mod field;
mod samples;
mod splitting;

pub use condition::LocalCondition;
pub use field::LocalField;
pub use splitting::is_locally_trivial;
