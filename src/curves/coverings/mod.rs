//! Curves of genus one over Q as coverings of their Jacobians: quartics, plane cubics and pairs of
//! quadrics. `docs/descent.md` has the mathematics.

mod components;
mod covariants;
mod covering;
mod form;
mod from_torsor;
mod matrix_order;
mod minimise;
mod model;
mod reduce;
mod residue_points;
mod search;
mod second_descent;
mod short_vectors;
mod solubility;
mod special_fibre;
mod weighted;

pub use covering::{Covering, RationalForm};
pub use form::{Form, FormMonomial};
pub use second_descent::SecondDescent;

#[cfg(test)]
mod tests;
