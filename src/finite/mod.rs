//! Finite fields, finite algebras over them, and finite rings.
//!
//! Vectors are rows, and a matrix is the list of its rows.

mod algebra;
mod coordinates;
mod embedding;
mod equations;
mod field;
mod linear;
mod ring;
mod spectrum;

pub use algebra::{Algebra, Support, support};
pub use coordinates::{Equation, Monomials};
pub use embedding::FieldMap;
pub use field::{Field, Scalar};
pub use linear::{Matrix, Subspace, Vector, is_zero, transpose, unit, zero};
pub use ring::{FiniteRing, LocalFactor};
