//! Finitely generated abelian groups with discrete logarithms (section 5.1 of the paper).
//!
//! A list of orders stands for the sum of the groups Z/d, where d = 0 gives Z. Vectors are rows.

mod bilinear;
mod blocks;
mod echelon;
mod elimination;
mod extension;
mod homomorphism;
mod linear;
mod listing;
mod membership;
mod presentation;
mod provenance;
mod reduction;
mod row;
mod smith;
mod sparse;
mod subquotient;
#[cfg(test)]
mod tests;

pub use bilinear::{Bilinear, character_log, character_value};
pub use extension::extension;
pub use homomorphism::{Homomorphism, homology};
pub use linear::{LinearMap, Solver};
pub use listing::from_translations;
pub use membership::subgroup_by_test;
pub use presentation::{GroupElement, Presentation, power_product};
pub use provenance::{Assumption, Provenance, Step, describe, describe_with};
pub use sparse::Sparse;
pub use subquotient::{Subquotient, intersection};
