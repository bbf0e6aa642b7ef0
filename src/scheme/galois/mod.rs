//! The geometric points of a group scheme as a Galois module.

mod conductor;
mod frobenius;
mod module;
mod place;
mod reduction;
mod splitting;
#[cfg(test)]
mod tests;

pub use place::{Place, ramified_rational_primes};
