//! Extensions, cocycles and torsors.

mod account;
pub mod base_change;
pub mod coaction;
mod cocycle;
mod cup;
mod datum;
mod extension;
pub mod functorial;
pub mod long_sequence;
mod principal_space;
mod second_class;
mod sequence;
mod setting;
mod summary;
pub mod torsor;
mod torsor_on_group;

pub use cocycle::CocycleValue;
pub use cup::{cup, exchange};
pub use extension::ExtensionValue;
pub use principal_space::SpaceValue;
pub use second_class::{SecondClassValue, point_group};
pub use sequence::Sequence;
pub use setting::{Kernel, Setting};
pub use torsor::TorsorValue;
pub use torsor_on_group::TorsorOnGroupValue;
