//! Group schemes, their points and their maps.

mod actions;
mod algebra;
mod base;
mod constructions;
mod coordinates;
mod description;
pub mod diagrams;
mod embedding;
mod equality;
pub mod equations;
pub mod functions;
mod functors;
pub mod generic;
mod gm;
mod hopf_algebra;
pub mod map;
mod models;
mod object;
mod parts;
pub mod point;
mod recognition;
mod scheme;
pub mod special_fibre;
mod ties;

pub use coordinates::Coordinates;
pub use generic::Generic;
pub use gm::Multiplicative;
pub use hopf_algebra::HopfAlgebra;
pub use map::SchemeMap;
pub use models::action_arguments;
pub use point::SchemePoint;
pub use scheme::Scheme;
pub use ties::Arrow;
