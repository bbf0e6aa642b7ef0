//! Finite group schemes over a finite field. `docs/characteristic-p.md` gives the methods.

mod constructions;
mod dieudonne;
mod etale;
mod extension;
mod galois_set;
mod group;
mod isomorphism;
mod law;
mod map;
mod module;
mod parts;
mod points;
mod reduction;
mod subgroups;
mod torsor;
mod witt;

pub use dieudonne::WittMatrices;
pub use extension::{Extensions, FibreExtension};
pub use group::FibreGroup;
pub use map::FibreMap;
pub use module::Module;
pub use points::{Constants, Points};
pub use reduction::{LocalBasis, Prime};
pub use torsor::FibreTorsor;
