//! The tensor product of two monogenic orders.

use rug::Integer;

use super::argument::{Columns, InX, InY};
use super::call::call;
use super::object::View;
use crate::error::Result;

/// The product in Z[x, y]/(f(x), g(y)), for monic f and g of positive degree. An element has the
/// coefficient of x^i y^j in row i and column j.
pub fn product(
    f: &[Integer],
    g: &[Integer],
    u: &[Vec<Integer>],
    v: &[Vec<Integer>],
) -> Result<Vec<Vec<Integer>>> {
    call!(bivariate_product, InX(f), InY(g), Columns(u), Columns(v))?
        .view()
        .list(View::integers)
}
