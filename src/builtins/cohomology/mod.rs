//! Extensions and torsors.

mod arguments;
pub mod duality;
pub mod extensions;
pub mod forms;
pub mod induced_maps;
pub mod local_conditions;
pub mod local_extensions;
pub mod sequences;
pub mod torsors;
