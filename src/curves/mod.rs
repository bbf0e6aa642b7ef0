//! Curves. Each kind supplies a group scheme and a sampler of local points, and so a `Descent`.

pub mod coverings;
mod descent;
pub mod elliptic;
pub mod hyperelliptic;
pub mod mordell_weil;

pub use descent::Descent;
