//! Finite rings, group schemes over finite fields, and the points of any group scheme in a ring.

mod cotangent;
mod dieudonne;
mod element;
mod equality;
mod equations;
mod extension;
mod lift;
mod map;
mod name;
mod object;
mod points;
mod ring;
mod ring_maps;
mod scheme;
mod torsor;

pub use cotangent::cotangent_space;
pub use dieudonne::DieudonneModule;
pub use equations::{polynomials, presentation};
pub use extension::FibreExtensionValue;
pub use map::FibreMapValue;
pub use object::FibreAlgebra;
pub use points::{PointSet, RingPoint, sections_group};
pub use ring::{FinitePolynomials, FiniteRingValue};
pub use scheme::FibreValue;
pub use torsor::FibreTorsorValue;
