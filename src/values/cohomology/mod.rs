//! Extensions, cocycles and torsors.

mod account;
pub mod base_change;
pub mod coaction;
mod cocycle;
mod datum;
mod extension;
pub mod functorial;
mod sequence;
mod setting;
mod summary;
pub mod torsor;
mod torsor_on_group;

pub use cocycle::CocycleValue;
pub use extension::ExtensionValue;
pub use sequence::Sequence;
pub use setting::{Kernel, Setting};
pub use torsor::TorsorValue;
pub use torsor_on_group::TorsorOnGroupValue;
