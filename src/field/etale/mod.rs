//! Étale algebras over Q, as products of number fields, and their units modulo powers.

mod algebra;
mod characters;
mod element;
mod factored;
mod generic;
mod invariants;
mod map;
mod relations;
mod splitting;
mod tensor;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod torsion_tests;

pub use algebra::EtaleAlgebra;
pub use characters::roots_of_unity;
pub use element::Element;
pub use factored::Factored;
pub use generic::integers_at;
pub use map::{AlgebraMap, Point, Residue};
pub use relations::{log_by_relations, power_log, power_relations};
pub use tensor::TensorProduct;
