//! The geometric points of a group scheme as a Galois module.

mod action;
mod bilinear;
mod conductor;
mod frame;
mod framed;
mod frobenius;
mod functor;
mod homomorphisms;
mod hopf;
mod inertia;
mod module;
mod normal_closure;
mod points;
mod reduction;
mod representation;
mod split_prime;
mod splitting;
#[cfg(test)]
mod tests;

pub use action::GaloisAction;
pub use bilinear::BilinearMorphism;
pub use conductor::different;
pub(super) use conductor::ramified_over;
pub use frame::Cosets;
pub use framed::FramedModule;
pub use functor::Functor;
pub use module::GaloisModule;
pub use normal_closure::NormalClosure;
pub use points::{Function, SplitPoints, resolvent};
pub use representation::Representation;
pub use split_prime::{Algebraic, Precision, SplitPrime, unfit};
pub use splitting::SplittingDegree;

pub use homomorphisms::{ValuesAt, homomorphisms_by_points, points_in_fields};
