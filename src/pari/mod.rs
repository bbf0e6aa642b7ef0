//! The bridge to PARI: the only unsafe code in gsx, and the only C.
//!
//! To add an operation, write `OP(name) { ... }` in a file under `c/`, and a safe function that
//! runs it with `call!(name, arguments...)` and reads the result.
#![allow(unsafe_code)]

mod argument;
pub mod arith;
mod background;
pub mod bivariate;
mod call;
pub mod classes;
pub mod curves;
pub mod elementary;
pub mod embeddings;
pub mod field;
pub mod finite_field;
pub mod genus_one;
pub mod heights;
pub mod hermite;
pub mod ideals;
pub mod isogenies;
pub mod lattice;
pub mod mordell_weil;
mod object;
pub mod padic;
pub mod places;
pub mod residue_map;
pub mod signals;
pub mod tower;

pub use background::{Pending, rest};
pub use call::{set_memory_limit, share_heap, version};
pub use object::Object;
