//! Curves, their points and isogenies, and places.

mod covering;
mod curve;
mod descent;
pub mod hyperelliptic;
mod isogeny;
mod kernel;
pub mod place;
mod point;
mod point_group;
pub mod scalars;

pub use covering::{CoveringValue, read_equations};
pub use curve::Curve;
pub use descent::NamedDescent;
pub use isogeny::Morphism;
pub use kernel::NamedIsogeny;
pub use place::PlaceValue;
pub use point::Point;
