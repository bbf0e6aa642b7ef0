//! Curves and descent.

mod arguments;
pub mod coverings;
pub mod elliptic_curves;
pub mod jacobians;
pub mod local_data;
pub mod ranks;
pub mod rational_points;
pub mod selmer_groups;
