//! Finite flat group schemes over localised orders: their central extensions, torsors and
//! Selmer groups, by the method of Peter Bruin's *Extensions and torsors for finite group schemes*.
//!
//! The language reaches all of the engine. A Rust program can call its core directly:
//!
//! ```
//! use gsx::{Coefficients, GroupScheme, Ring};
//!
//! let base = Ring::integers().invert(7)?;
//! let extensions = GroupScheme::mu(3, &base)?.ext1(&Coefficients::Gm)?;
//! assert_eq!(extensions.invariants(), [3]);
//!
//! // The cubic field of conductor 7: x^3 - x^2 - 2x + 1.
//! let torsor = extensions.generators()?[0].torsor()?;
//! assert_eq!(torsor.fields()?, [[1, -2, -1, 1]]);
//! # Ok::<(), gsx::Error>(())
//! ```
//!
//! Values belong to the thread that made them. Each thread has its own PARI.
#![deny(unsafe_code)]

mod abelian;
mod api;
mod arith;
mod builtins;
mod cohomology;
mod control;
mod curves;
mod duality;
mod error;
mod field;
mod finite;
mod forms;
mod lang;
mod lazy;
mod limits;
mod local;
mod notation;
mod order;
mod pari;
mod repl;
mod routes;
mod scheme;
mod selmer;
mod text;
mod values;

pub use api::{Coefficients, Extension, Group, GroupScheme, Ring, Torsor};
pub use error::{Error, ErrorKind, Result};
pub use repl::command_line;
pub use rug::Integer;
