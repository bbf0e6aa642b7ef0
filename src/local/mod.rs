//! Local fields: the completions of number fields, p-adic fields with proved precision, and the
//! splitting fields of étale algebras over them.
//!
//! There are two views. A `Completion` is seen through the elements of its number field, and PARI does
//! the work on that field's integers; the descents use it. A `LocalField` stands alone, so it also
//! serves for extensions that no number field at hand has as a completion. A `LocalPoint` leads from
//! the first to the second.

mod completed;
mod completion;
mod depth;
mod discs;
mod element;
mod extension;
mod field;
mod geometric;
mod hilbert;
mod idempotent;
mod logarithm;
mod map;
mod point;
pub mod polynomial;
mod power_classes;
mod powers;
mod residue_units;
mod residues;
mod roots;
mod splitting;
#[cfg(test)]
mod tests;
mod translate;
mod truncation;

pub use completion::{Completion, Kind};
pub use depth::add_classes_to_depth;
pub use discs::Discs;
pub use element::{LocalElement, LocalVector};
pub use field::LocalField;
pub use field::with_enough_digits;
pub use geometric::{Ball, ComplexPoints, Disc, GeometricPoints, locate, on_pairs, scaled_values};
pub use hilbert::{HilbertSymbols, hilbert_symbol};
pub use logarithm::{Approximation, LocalLogarithm, Modulo, divisible_depth, primary_part};
pub use map::LocalMap;
pub use point::{Evaluation, LocalPair, LocalPoint};
pub use polynomial::only_match;
pub use power_classes::{Class, PowerClasses, embed};
pub use powers::{Powers, RootsOfUnity, non_residue};
pub use residue_units::{hard_part, prime_to, projector};
pub use residues::{Modulus, Residues};
pub use splitting::{Cayley, Splitting, SplittingField, orbit};
pub use translate::Translate;
pub use truncation::Truncation;
