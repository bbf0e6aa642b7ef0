//! Bases of the lattice that some non-empty integer rows span.

use rug::Integer;

use super::argument::Columns;
use super::call::call;
use super::object::View;
use crate::error::Result;

type Rows = Vec<Vec<Integer>>;

/// The Hermite form: the last non-zero entry of each row lies beyond that of the row before.
/// With a modulus, its multiples of the unit vectors are in the lattice too.
pub fn hermite_form(rows: &[Vec<Integer>], modulus: Option<&Integer>) -> Result<Rows> {
    let form = match modulus {
        Some(modulus) => call!(hermite_form_modulo, Columns(rows), modulus)?,
        None => call!(hermite_form, Columns(rows))?,
    };
    form.view().list(View::integers)
}

/// An LLL-reduced basis, from independent rows.
pub fn short_basis(rows: &[Vec<Integer>]) -> Result<Rows> {
    call!(short_basis, Columns(rows))?
        .view()
        .list(View::integers)
}
