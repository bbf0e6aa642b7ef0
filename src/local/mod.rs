//! Completions of number fields, the algebras over them, and their units modulo powers.

mod completion;
mod discs;
mod logarithm;
mod power_classes;

pub use completion::{Completion, Kind};
pub use discs::Discs;
pub use logarithm::{Approximation, LocalLogarithm, Modulo, divisible_depth, primary_part};
pub use power_classes::{Class, PowerClasses, embed};
