//! Selmer groups: the torsors that meet a condition at each place (section 5.4 of Bruin's paper).
//!
//! There is one engine. `Candidates::sift` cuts a group of functions by `LocalCondition`s, and the
//! `Survivors` are lifted to a `SelmerGroup`. Nothing here knows a curve: one supplies its local
//! points to a `LocalImage`, and makes its conditions from that.

mod condition;
mod duality;
mod engine;
mod explicit;
mod ext;
mod functions;
mod group;
mod image;
mod local;
mod requirement;
mod sieve;
mod torsors;

pub use condition::{LocalCondition, LocalSubgroup, Obstructions};
pub use duality::{greenberg_wiles, place_without_point, special_places};
pub use engine::{Candidates, Survivors};
pub use explicit::log_among;
pub use ext::{ExtensionClass, Requirement, meeting};
pub use functions::{one_at_origin, torsors_among, torsors_with};
pub use group::{SelmerGroup, invariants_of_order};
pub use image::{ByPlace, LocalImage, Sample};
pub use local::{CupProducts, LocalExt, LocalGroup, LocalPoints, presentation};
pub use requirement::{Named, must_remove, named_condition, selmer_group};
pub use torsors::torsor_group;
