//! Number fields, étale algebras, and the localised orders in them.

mod algebra;
mod field;

pub use algebra::{AlgebraMap, Element, EtaleAlgebra, Factored, Point, Residue, TensorProduct};
pub use algebra::{power_relations, roots_of_unity};
pub use field::{Embedding, FieldElement, FieldPoint, NumberField};

mod divisor;
mod groups;
mod ideal;
mod local;
mod maximal;
mod ring;

pub use divisor::{Divisor, KummerPair};
pub use field::cache::Cache;
pub use ideal::Ideal;
pub use maximal::{Integers, Place};
pub use ring::Order;

#[cfg(test)]
mod tests;
