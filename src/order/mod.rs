//! Localised orders in étale algebras: their ideals, units and Picard groups.

mod divisor;
mod groups;
mod ideal;
mod local;
mod ring;

pub use divisor::{Divisor, KummerPair};
pub use ideal::{Ideal, OrderMap};
pub use ring::{Order, remains, without};

#[cfg(test)]
mod tests;
