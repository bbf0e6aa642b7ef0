//! Finite locally free group schemes over a localised order, and their powers.
//!
//! A morphism of schemes X -> Y is held as the map of étale algebras from Y's to X's: between
//! flat schemes, the generic fibre determines it.

mod abstract_group;
mod affine;
mod axioms;
mod constant;
mod convolution;
mod descent;
pub mod dual_pair;
mod duality;
pub mod fibre;
mod finite_scheme;
mod function_table;
pub mod galois;
mod generic_basis;
mod geometric;
mod group_scheme;
mod homomorphism;
mod hopf;
mod identification;
mod kernel;
mod linear;
mod local_law;
mod model;
mod monogenic;
mod name;
mod nerve;
mod product;
mod properties;
mod small_groups;
mod spelling;
mod split_fibre;
mod subgroup;
mod twist;
mod weil_restriction;

pub use abstract_group::{FiniteGroup, require_order};
pub use affine::{AffineEmbedding, AffineProduct, Choice, Terms, digits, generates, interpolate};
pub use convolution::Convolution;
pub use finite_scheme::{FibreProduct, FiniteScheme, list_primes};
pub use function_table::Table;
pub use galois::{ValuesAt, homomorphisms_by_points};
pub use generic_basis::GenericBasis;
pub use group_scheme::{GroupScheme, Law, Tensor};
pub use homomorphism::GroupHomomorphism;
pub use linear::{
    LinearFunction, algebra_from_constants, factor_through, homomorphism_from_images, inverse_of,
    known_homomorphism, sum,
};
pub use local_law::{Values, point_with};
pub use model::{Character, Model, require_normal};
pub use monogenic::substitution;
pub use name::{Construction, Piece, SchemeName};
pub use nerve::Nerve;
pub use spelling::{Spelling, entries};
pub use split_fibre::Fibre;
pub use subgroup::{Components, SpecialFibre};

#[cfg(test)]
pub mod samples;
#[cfg(test)]
mod tests;
