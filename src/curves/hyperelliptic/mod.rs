//! Hyperelliptic curves, the 2-torsion of their Jacobians, and its Selmer group.
//!
//! `docs/selmer.md` has the mathematics.

mod branch;
mod cocycle;
mod curve;
mod descent;
mod divisor;
mod flat_torsion;
mod jacobian;
mod local_class;
mod local_image;
mod local_points;
mod resolvent;
mod signs;
mod torsion;

pub use curve::HyperellipticCurve;
pub use divisor::{ClosedPoint, CurveDivisor};
pub use jacobian::Jacobian;
