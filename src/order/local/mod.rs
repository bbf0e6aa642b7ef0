//! An order at one singular maximal ideal m, and the finite group O_m* / R_m*.

mod chain;
mod local_order;
mod quotient;
mod semilocal;

pub use local_order::LocalOrder;
