//! The kinds of value that wrap the objects of the engine, one file to a kind.

pub mod cohomology;
pub mod curves;
pub mod fibres;
pub mod groups;
mod picture;
pub mod real;
pub mod rings;
pub mod schemes;
pub mod selmer;

pub use picture::Picture;
