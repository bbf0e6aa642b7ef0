//! The condition that a torsor over a completion K_v comes from a point of the curve there.
//!
//! Nothing is approximated without a bound: elements are global, and a local point is a global x
//! at which the cubic is a square in K_v.

mod image;
mod point_class;
mod samples;
mod subgroup;
