//! Flat closed subgroups, quotients, and the parts of a special fibre.

mod characteristic;
mod closure;
mod orbits;
mod quotient;
mod special_fibre;
#[cfg(test)]
mod tests;

pub use closure::Components;
pub(super) use orbits::Orbits;
pub use special_fibre::SpecialFibre;
