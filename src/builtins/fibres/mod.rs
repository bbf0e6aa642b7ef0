//! Characteristic p: finite rings, group schemes over finite fields, and points in rings.

mod arguments;
pub mod classes;
pub mod conventions;
pub mod finite_rings;
pub mod group_schemes;
pub mod homomorphisms;
pub mod points;
pub mod structure;
