//! The groups H^1(K_v, G), with their flat and unramified classes.
//!
//! At a finite place they are computed over the p-adic field F that splits the dual Y of G, from the
//! action of the decomposition group. They need no class group. `docs/local.md` has the mathematics.

mod classes;
mod cup;
mod ext;
mod extension;
mod finite;
mod flat;
mod group;
mod inertia;
mod model;
mod module;
mod pairing;
mod pairs;
mod points;
mod real;
mod resolved;
mod unramified;

pub use cup::CupProducts;
pub use ext::LocalExt;
pub use group::{LocalGroup, require_place, tate_order};
pub use model::{flat_order, require_model, require_normal};
pub use module::presentation;
pub use points::LocalPoints;
