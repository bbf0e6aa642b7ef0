//! Groups of commutative extensions that local conditions cut out. `docs/extensions.md` has the
//! mathematics.

mod conditions;

pub use conditions::{Requirement, meeting};
