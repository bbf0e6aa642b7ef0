//! The ring of integers of one number field, and its rings of S-integers.

mod class_group;
mod factorisation;
mod maximal_order;
mod rays;
mod reduction;
mod s_integers;
mod size;

pub use factorisation::Factorisation;
pub(super) use maximal_order::Data as IntegersData;
pub use maximal_order::{Integers, Place};
pub use reduction::Reduced;
pub use s_integers::SIntegers;
