//! Number fields, their elements, and their homomorphisms to each other and to finite fields.
//!
//! A field is *simple*, Q[x]/(f) with the basis x^i, or a *tower* over a simple field,
//! Q[x]/(f)[y]/(g) with the basis x^i y^j. Only a large compositum is left as a tower.

mod compositum;
mod convolution;
mod element;
mod embedding;
mod equation;
mod factoring;
mod knapsack;
mod lifting_prime;
mod model;
mod number_field;
mod point;
mod polynomial;
mod radical;
#[cfg(test)]
mod tests;
mod tower;
mod trace;

pub use compositum::Compositum;
pub use element::{Factor, FieldElement};
pub use embedding::Embedding;
pub use number_field::NumberField;
pub use point::FieldPoint;
pub use polynomial::FieldPolynomial;
