//! Torsors under a group scheme that need not be commutative, and the forms that they twist.
//!
//! Over a normal base a torsor is determined by its generic fibre. So the constructions work on finite
//! Galois sets, whose points are numbered at a prime that splits them, and rings come last.
//! `docs/non-commutative.md` has the mathematics.

mod embedding_problem;
mod galois_set;
mod homomorphisms;
mod local_problem;
mod numbered;
mod obstruction;
mod radicals;
mod semidirect;
mod series;
mod space;
mod twist;

pub use homomorphisms::{Automorphisms, homomorphism_list};
pub use obstruction::obstruction;
pub use semidirect::ConstantAction;
pub use series::{Torsors, lifts, torsors};
pub use space::PrincipalSpace;
pub use twist::{Action, Twist};
