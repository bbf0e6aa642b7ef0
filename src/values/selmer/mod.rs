//! Local classes and their groups, and the Selmer groups that conditions on them define.

pub mod conditions;
mod cup;
pub mod duality;
mod even_class;
mod local_class;
mod local_extension;

pub use cup::cup;
pub use even_class::{LocalPointValue, SecondLocalClass};
pub use local_class::{LocalClass, Locality};
pub use local_extension::{LocalExtensionValue, LocalSetting};
