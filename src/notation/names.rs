//! The names of groups and group schemes, for a terminal and for LaTeX.

use rug::Integer;

use super::Notation;
use crate::abelian::describe_with;
use crate::lang::{Style, latex_text};
use crate::scheme::{Piece, SchemeName};

/// A name such as `mu_3 x Z/2`, as the reader's terminal can show it.
pub fn text(name: &SchemeName, style: Style) -> String {
    text_of(&name.pieces(), style)
}

/// The same for math mode.
pub fn latex(name: &SchemeName) -> String {
    latex_of(&name.pieces())
}

pub fn write(pieces: &[Piece], notation: Notation) -> String {
    match notation {
        Notation::Text(style) => text_of(pieces, style),
        Notation::Latex => latex_of(pieces),
    }
}

fn text_of(pieces: &[Piece], style: Style) -> String {
    let subscript = |digit: char| char::from_u32('₀' as u32 + digit.to_digit(10)?);
    let write = |piece: &Piece| match piece {
        _ if !style.unicode => piece.to_string(),
        Piece::Mu(n) => format!(
            "μ{}",
            String::from_iter(n.to_string().chars().filter_map(subscript))
        ),
        Piece::Alpha(n) => format!(
            "α{}",
            String::from_iter(n.to_string().chars().filter_map(subscript))
        ),
        Piece::Cyclic(n) => format!("ℤ/{n}"),
        Piece::Times => " × ".into(),
        _ => piece.to_string(),
    };
    pieces.iter().map(write).collect()
}

fn latex_of(pieces: &[Piece]) -> String {
    let write = |piece: &Piece| match piece {
        Piece::Words(words) => latex_text(words),
        Piece::Gm => "\\mathbb{G}_m".into(),
        Piece::Alpha(n) => format!("\\alpha_{{{n}}}"),
        Piece::Mu(n) => format!("\\mu_{{{n}}}"),
        Piece::Cyclic(n) => format!("\\mathbb{{Z}}/{n}\\mathbb{{Z}}"),
        Piece::Family(letter, n) => format!("{letter}_{{{n}}}"),
        Piece::Times => " \\times ".into(),
        Piece::Torsion(..) | Piece::Open | Piece::Close => piece.to_string(),
    };
    pieces.iter().map(write).collect()
}

/// A sum of cyclic groups, as the reader's terminal can show it.
pub fn show_orders(orders: &[Integer], style: Style) -> String {
    describe_with(orders, style.pick("Z", "ℤ"), style.pick(" x ", " × "))
}
