mod files;
mod fuzz;
mod models;

use super::layout::generic_fibre;
use crate::cohomology::isomorphism;
use crate::error::Result;
use crate::order::Order;
use crate::scheme::GroupScheme;

/// mu_3 over Z: the pairing evaluates 1, x and x^2 at the characters.
const MU_3: &str = "[x^3 - 1]\n[x, x, x]\n[1, 0, 0; 0, 1, 0; 0, 0, 1]\n";

/// Z/3 twisted by 5. The square root of 5 is written 77 x, and that of -15 is x / 11.
const TWIST: &str = "[x, 5929*x^2 - 5]\n[x, x^2 + 1815]\n[1/3, 2/3, 0; 2/3, -2/3, 0; 0, 0, 10/7]\n";

/// mu_2 over Z in each layout. The last has the basis 1, x/3.
const MU_2: [&str; 5] = [
    "[t^2 - 1]\n[t^2 - t]\n[1, 0; 1, 1]",
    "[[[-1, 0, 1]], [[0, 1], [0, 1]], [2, [[2, 0], [0, 2]]]]",
    "[[x^2 - 1], [[1, 0; 0, 1]], [x, x], [Mat(1), Mat(1)], [1, 0; 0, 1]]",
    "[x^2 - 1]\n[y, y]\n[[1, 0], [0, 1]]",
    "[z0^2 - 9]\n[[1, 0; 0, 3]]\n[w, w]\n[Mat(1), Mat(1)]\n[1, 0; 0, 1]\n",
];

fn read(text: &str, base: &Order) -> Result<GroupScheme> {
    generic_fibre(text, base)?.model(base)
}

fn isomorphic(a: &GroupScheme, b: &GroupScheme) -> Result<bool> {
    Ok(isomorphism(a, b)?.is_some())
}
