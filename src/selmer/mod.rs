//! Selmer groups: the torsors that meet a condition at each place (section 5.4 of Bruin's paper).
//!
//! Nothing here knows where a condition comes from. A curve supplies its own as `LocalCondition`s.

mod condition;
mod explicit;
mod functions;
mod local;
mod requirement;
mod sieve;
mod splitting;

pub use condition::{LocalCondition, impose, selmer_torsors};
pub use explicit::{log_among, root_of_function};
pub use functions::{one_at_origin, torsors_with};
pub use local::LocalGroup;
pub use requirement::{Named, Requirement, must_remove, selmer_group};
pub use sieve::Sieve;
pub use splitting::{QuadraticCocycle, is_locally_trivial, splits};
