//! The groups H^1(K_v, G), with their flat and unramified classes. They need no class group.

mod cocycles;
mod complex;
mod flat;
mod group;
mod identities;
mod real;
mod unramified;

pub use flat::{flat_order, require_model, require_normal};
pub use group::{LocalGroup, require_place};
pub use unramified::Inertia;
