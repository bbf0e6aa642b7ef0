//! Number fields, the étale algebras that are their products, polynomials over them, their rings
//! of integers, and their places.

mod algebra_place;
mod etale;
mod integers;
mod number;

pub use algebra_place::{AlgebraPlace, integral_basis, ramified_rational_primes};
pub use etale::{AlgebraMap, Element, EtaleAlgebra, Factored, Point, Residue, TensorProduct};
pub use etale::{integers_at, log_by_relations, power_log, power_relations, roots_of_unity};
pub use integers::{Factorisation, Integers, Place, Reduced, SIntegers};
pub use number::{
    Compositum, Embedding, Factor, FieldElement, FieldPoint, FieldPolynomial, NumberField,
};
