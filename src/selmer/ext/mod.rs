//! Groups of commutative extensions from small fields, and those that local conditions cut out. `docs/extensions.md` has the
//! mathematics.

mod bound;
mod class;
mod conditions;
mod tensor;

pub use class::ExtensionClass;
pub use conditions::{Requirement, meeting};
