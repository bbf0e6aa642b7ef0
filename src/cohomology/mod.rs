//! Central extensions and torsors, by the method of Bruin's *Extensions and torsors for finite
//! group schemes*.
//!
//! `sheaf` holds what the method asks of the coefficients F, and `complex` the method itself.
//! The rest gives the results their meaning: extensions, torsors, and the maps between them.

mod biextension;
mod chase;
mod class_fields;
mod complex;
mod corestriction;
mod cyclic;
mod datum;
mod explain;
mod extension;
mod functorial;
mod hom;
mod killed;
mod kummer_route;
mod middle;
mod outer_terms;
mod recognition;
mod reduction;
mod resolution;
mod setting;
mod sheaf;
mod tate_oort;
mod third_group;
mod torsor;
mod transfer;

pub use biextension::Biextension;
pub use chase::{kummer_classes, resolved_classes, torsor_classes, torsor_classes_among};
pub use class_fields::by_class_fields;
pub use extension::Extension;
pub use functorial::BaseChange;
pub use hom::{homomorphisms, isomorphism};
pub use middle::CentralSequence;
pub use outer_terms::{Cocycle, ExactSequence, TorsorOnGroup};
pub use resolution::{Relations, Resolution, SmallCocycle, sum_of};
pub use setting::{Coefficients, Cohomology, Method, require_roots};
pub use tate_oort::{TateOort, of_prime_order};
pub use torsor::Torsor;
pub(crate) use transfer::Transfer;

#[cfg(test)]
mod tests;
