//! Elliptic curves, the kernels of their isogenies as group schemes, and Selmer groups.
//!
//! For an isogeny from E to E' with kernel G, the Cartier dual G* is the kernel of the dual isogeny,
//! and lies on E'. Multiplication by n is the case E' = E. `docs/selmer.md` has the mathematics.

mod by_isogenies;
mod cubic;
mod curve;
mod descent;
mod eigenfunctions;
mod height;
mod integral;
mod isogeny;
mod isogeny_degrees;
mod kummer;
mod lines;
mod local;
mod minimal;
mod prime_isogenies;
mod reduction;
mod scheme;
mod selmer;
mod subgroup;
mod theta;
mod torsion_points;
mod weil;

pub use curve::{CurvePoint, EllipticCurve, ModelChange};
pub use descent::IsogenyDescent;
pub use isogeny::Isogeny;
pub use theta::ThetaGroup;

#[cfg(test)]
mod tests;
