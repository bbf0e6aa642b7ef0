//! Exact arithmetic on rug: integers, polynomials, vectors and matrices.
//!
//! Vectors are rows, and a matrix acts on their right.

mod characters;
mod exponents;
mod groebner;
pub mod integer;
mod lattice;
mod matrix;
pub mod modular;
mod multivariate;
mod partition;
mod polynomial;
mod random;
#[cfg(test)]
pub mod shuffle;
mod span;
mod vector;

pub use characters::CommonKernel;
pub use exponents::Exponents;
pub use groebner::{BlockMonomial, BlockPolynomial, Groebner};
pub use lattice::Lattice;
pub use matrix::{LinearSolver, Matrix};
pub use multivariate::{Coefficient, Monomial, Multivariate};
pub use partition::connected_components;
pub use polynomial::Polynomial;
pub use random::Random;
pub use span::{ModuloPrime, OverRationals, RowOperations, Span};
pub use vector::Vector;
