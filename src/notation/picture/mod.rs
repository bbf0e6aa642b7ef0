//! The spectrum of a ring, drawn over Spec Z: a strand for each component.

mod chain;
mod diagram;
mod scene;
mod svg;
mod terminal;
#[cfg(test)]
mod tests;

pub use chain::Chain;
pub use diagram::Diagram;
pub use scene::Scene;
