//! Localised orders: how they are built and held, and what lies in them.

mod block;
mod closure;
mod construction;
mod local_closure;
mod localisation;
mod membership;
mod order;
mod places;
mod removed;
mod singularity;

pub use order::Order;
pub use places::{remains, without};
pub(super) use singularity::Singularity;
