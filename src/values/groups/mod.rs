//! Groups, their elements and their maps.

mod class;
mod equality;
mod explanation;
mod finite_group;
mod group;
mod map;
pub mod multiplicative;
mod origin;
mod pairing;
mod sequence;
mod subgroups;
pub mod word;

pub use class::Class;
pub use explanation::Explanation;
pub use finite_group::AbstractGroup;
pub use group::{Group, to_error, undefined_as_none};
pub use map::Map;
pub use multiplicative::Comparison;
pub use origin::{Extensions, Origin};
pub use pairing::Pairing;
pub use sequence::chain;
pub use word::Word;
