//! How objects are written: coordinates, names, text for people and for other systems, and
//! pictures. Nothing here knows a kind of value beyond those of the language.

mod affine;
mod chart;
mod description;
pub mod editors;
pub mod export;
pub mod manual;
pub mod named;
pub mod names;
pub mod picture;
pub mod quadratic;
pub mod source;
pub mod summary;
pub mod symbol;
pub mod table;
mod typeset;
pub mod variable;

pub use affine::{AffineChart, Factor, coordinate_names};
pub use chart::{Chart, Shape};
pub use description::{Description, Form, Origin, Removed, is_equation_order};
pub use typeset::{Notation, RingText};
pub use variable::Variable;
