//! The names of groups and group schemes, for a terminal and for LaTeX.

use rug::Integer;

use crate::abelian::describe_with;
use crate::lang::{Style, latex_text};
use crate::scheme::{Piece, SchemeName};

/// A name such as `mu_3 x Z/2`, as the reader's terminal can show it.
pub fn text(name: &SchemeName, style: Style) -> String {
    let subscript = |digit: char| char::from_u32('₀' as u32 + digit.to_digit(10)?);
    let write = |piece: &Piece| match piece {
        _ if !style.unicode => piece.to_string(),
        Piece::Mu(n) => format!(
            "μ{}",
            String::from_iter(n.to_string().chars().filter_map(subscript))
        ),
        Piece::Cyclic(n) => format!("ℤ/{n}"),
        Piece::Times => " × ".into(),
        _ => piece.to_string(),
    };
    name.pieces().iter().map(write).collect()
}

/// The same for math mode.
pub fn latex(name: &SchemeName) -> String {
    let write = |piece: &Piece| match piece {
        Piece::Words(words) => latex_text(words),
        Piece::Gm => "\\mathbb{G}_m".into(),
        Piece::Mu(n) => format!("\\mu_{{{n}}}"),
        Piece::Cyclic(n) => format!("\\mathbb{{Z}}/{n}\\mathbb{{Z}}"),
        Piece::Family(letter, n) => format!("{letter}_{{{n}}}"),
        Piece::Times => " \\times ".into(),
        Piece::Torsion(..) | Piece::Open | Piece::Close => piece.to_string(),
    };
    name.pieces().iter().map(write).collect()
}

/// A sum of cyclic groups, as the reader's terminal can show it.
pub fn show_orders(orders: &[Integer], style: Style) -> String {
    describe_with(orders, style.pick("Z", "ℤ"), style.pick(" x ", " × "))
}
