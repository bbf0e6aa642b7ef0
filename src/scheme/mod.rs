//! Finite locally free group schemes over a localised order, and their powers.
//!
//! A morphism of schemes X -> Y is held as the map of étale algebras from Y's to X's: between
//! flat schemes, the generic fibre determines it.

mod axioms;
mod constant;
mod convolution;
pub mod dual_pair;
mod duality;
mod finite;
mod finite_group;
pub mod galois;
mod group;
mod homomorphism;
mod hopf;
mod linear;
mod nerve;
mod polynomial;
mod product;
mod split;
mod subgroup;
mod table;
mod twist;

pub use convolution::Convolution;
pub use finite::{FibreProduct, FiniteScheme, list_primes};
pub use finite_group::{FiniteGroup, require_order};
pub use group::{GroupScheme, Law, Tensor};
pub use homomorphism::GroupHomomorphism;
pub use linear::{
    LinearFunction, algebra_from_constants, homomorphism_from_images, known_homomorphism, sum,
};
pub use nerve::Nerve;
pub use polynomial::substitution;
pub use split::Fibre;
pub use table::Table;

#[cfg(test)]
pub mod samples;
#[cfg(test)]
mod tests;
