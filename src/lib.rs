//! Finite flat group schemes over localised orders: their central extensions, torsors and
//! Selmer groups, by the method of Peter Bruin's *Extensions and torsors for finite group schemes*.
#![deny(unsafe_code)]

mod abelian;

mod arith;

mod cohomology;

mod control;

mod lazy;

mod scheme;

mod elliptic;

mod error;

mod order;

mod pari;

mod limits;

mod text;

mod lang;

mod builtins;

mod repl;

pub use repl::command_line;

pub use error::{Error, ErrorKind, Result};
