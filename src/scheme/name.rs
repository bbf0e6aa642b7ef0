//! What a group scheme is called. A name describes it for the reader, and never tells two apart.

use std::fmt;
use std::rc::Rc;

use rug::Integer;

#[derive(Clone, PartialEq)]
pub enum SchemeName {
    Gm,
    Trivial,
    Mu(usize),
    Cyclic(usize),
    Alpha(usize),
    /// Over a finite field: with this further action of Frobenius, a number or a matrix.
    Twisted(Rc<SchemeName>, Rc<str>),
    /// By its Dieudonné module.
    LocalLocal(Rc<str>),
    NonCommutative(usize),
    /// A finite group by its letter and its number, such as S3.
    Family(char, usize),
    /// The n-torsion of the curve or the Jacobian with this letter.
    Torsion(char, usize),
    /// Of an isogeny of this degree.
    Kernel(usize),
    DualKernel,
    /// These three are known only by their order.
    OfOrder(usize),
    Constant(usize),
    PermutationGroup(usize),
    /// Of at least two factors, none of them a product.
    Product(Vec<SchemeName>),
    Derived(Construction, Rc<SchemeName>),
    /// By -1, along the square root of this number.
    QuadraticTwist(Rc<SchemeName>, Integer),
    /// Of the first by the second.
    Extension(Rc<[SchemeName; 2]>),
    /// What a builtin makes of these, and perhaps of a number.
    Call(&'static str, Vec<SchemeName>, Option<i64>),
}

/// What makes a group scheme from one other.
#[derive(Clone, Copy, PartialEq)]
pub enum Construction {
    Dual,
    Opposite,
    Twist,
    Model,
    WeilRestriction,
    /// These two have the given order.
    Subgroup(usize),
    Quotient(usize),
}

/// A part of a name, which each notation writes in its own way.
pub enum Piece {
    Words(String),
    Alpha(usize),
    Gm,
    Mu(usize),
    Cyclic(usize),
    Family(char, usize),
    Torsion(char, usize),
    Times,
    Open,
    Close,
}

impl Construction {
    pub fn of(self, name: &SchemeName) -> SchemeName {
        match (self, name) {
            (Self::Dual, SchemeName::Mu(n)) => SchemeName::Cyclic(*n),
            (Self::Dual, SchemeName::Cyclic(n)) => SchemeName::Mu(*n),
            (Self::Dual, SchemeName::Product(factors)) => {
                SchemeName::product(factors.iter().map(|factor| self.of(factor)))
            }
            // Where the whole has a dual with a name, it is commutative.
            (Self::Dual, SchemeName::Derived(Self::Subgroup(n), whole))
                if self.of(whole).is_explicit() =>
            {
                Self::Quotient(*n).of(&self.of(whole))
            }
            (Self::Dual, SchemeName::Derived(Self::Quotient(n), whole))
                if self.of(whole).is_explicit() =>
            {
                Self::Subgroup(*n).of(&self.of(whole))
            }
            _ => SchemeName::Derived(self, Rc::new(name.clone())),
        }
    }

    fn words(self) -> String {
        match self {
            Self::Dual => "the dual of ".into(),
            Self::Opposite => "the opposite of ".into(),
            Self::Twist => "a twist of ".into(),
            Self::Model => "a model of ".into(),
            Self::WeilRestriction => "the Weil restriction of ".into(),
            Self::Subgroup(n) => format!("a subgroup of order {n} in "),
            Self::Quotient(n) => format!("a quotient of order {n} of "),
        }
    }
}

impl SchemeName {
    pub fn product(factors: impl IntoIterator<Item = Self>) -> Self {
        let flat = factors.into_iter().flat_map(|factor| match factor {
            Self::Product(factors) => factors,
            factor => vec![factor],
        });
        let mut factors = Vec::from_iter(flat);
        match factors.len() {
            0 | 1 => factors.pop().unwrap_or(Self::Cyclic(1)),
            _ => Self::Product(factors),
        }
    }

    /// Whether it is a formula, such as mu_3 x E[2], and not words.
    pub fn is_explicit(&self) -> bool {
        !(self.pieces().iter()).any(|piece| matches!(piece, Piece::Words(_)))
    }

    /// Whether it leaves nothing to say about the group scheme.
    pub fn is_determining(&self) -> bool {
        self.is_explicit() || matches!(self, Self::Trivial | Self::QuadraticTwist(..))
    }

    /// Where a group scheme with this name lies, such as "a subgroup of E[5]".
    pub fn place(&self) -> Option<Vec<Piece>> {
        let (mut whole, mut is_sub, mut is_quotient) = (self, false, false);
        while let Self::Derived(
            part @ (Construction::Subgroup(_) | Construction::Quotient(_)),
            of,
        ) = whole
        {
            is_sub |= matches!(part, Construction::Subgroup(_));
            is_quotient |= matches!(part, Construction::Quotient(_));
            whole = of;
        }
        let words = match (is_sub, is_quotient, self) {
            (true, true, _) => "a subquotient of ",
            (true, false, _) => "a subgroup of ",
            (false, true, _) => "a quotient of ",
            (.., Self::Kernel(_) | Self::DualKernel | Self::Derived(Construction::Model, _)) => "",
            _ => return None,
        };
        let start = [Piece::Words(words.into())].into_iter();
        Some(
            start
                .skip(usize::from(words.is_empty()))
                .chain(whole.pieces())
                .collect(),
        )
    }

    pub fn pieces(&self) -> Vec<Piece> {
        let words = |text: String| vec![Piece::Words(text)];
        match self {
            Self::Gm => vec![Piece::Gm],
            Self::Trivial => words("the trivial group scheme".into()),
            Self::QuadraticTwist(name, d) => {
                let mut pieces = words("the twist of ".into());
                pieces.extend(name.pieces());
                pieces.extend(words(format!(" by sqrt({d})")));
                pieces
            }
            Self::Mu(n) => vec![Piece::Mu(*n)],
            Self::Cyclic(n) => vec![Piece::Cyclic(*n)],
            Self::Alpha(n) => vec![Piece::Alpha(*n)],
            Self::Twisted(name, frobenius) => {
                let mut pieces = words("the twist of ".into());
                pieces.extend(name.pieces());
                pieces.push(Piece::Words(format!(" by {frobenius}")));
                pieces
            }
            Self::LocalLocal(module) => words(format!("the group scheme of ({module})")),
            Self::NonCommutative(n) => {
                words(format!("a non-commutative group scheme of order {n}"))
            }
            Self::Family(letter, n) => vec![Piece::Family(*letter, *n)],
            Self::Torsion(letter, n) => vec![Piece::Torsion(*letter, *n)],
            Self::Kernel(n) => words(format!("the kernel of an isogeny of degree {n}")),
            Self::DualKernel => words("the kernel of the dual isogeny".into()),
            Self::OfOrder(n) => words(format!("a group scheme of order {n}")),
            Self::Constant(n) => words(format!("a constant group scheme of order {n}")),
            Self::PermutationGroup(n) => words(format!("a permutation group of order {n}")),
            Self::Product(factors) => {
                let mut pieces = Vec::new();
                for factor in factors {
                    pieces.extend((!pieces.is_empty()).then_some(Piece::Times));
                    // Without brackets, the words of a factor would seem to govern the next ones.
                    let own = factor.pieces();
                    let is_phrase =
                        matches!(own[0], Piece::Words(_)) && !matches!(factor, Self::Call(..));
                    pieces.extend(is_phrase.then_some(Piece::Open));
                    pieces.extend(own);
                    pieces.extend(is_phrase.then_some(Piece::Close));
                }
                pieces
            }
            Self::Derived(construction, name) => {
                let mut pieces = words(construction.words());
                pieces.extend(name.pieces());
                pieces
            }
            Self::Call(builtin, operands, number) => {
                let mut pieces = words(format!("{builtin}("));
                for (i, operand) in operands.iter().enumerate() {
                    pieces.extend((i > 0).then(|| Piece::Words(", ".into())));
                    pieces.extend(operand.pieces());
                }
                pieces.extend(number.map(|k| Piece::Words(format!(", {k}"))));
                pieces.push(Piece::Close);
                pieces
            }
            Self::Extension(ends) => {
                let mut pieces = Vec::new();
                for (words, name) in ["an extension of ", " by "].into_iter().zip(ends.iter()) {
                    pieces.push(Piece::Words(words.into()));
                    pieces.extend(name.pieces());
                }
                pieces
            }
        }
    }
}

/// In ASCII, as messages have it.
impl fmt::Display for Piece {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Words(words) => f.write_str(words),
            Self::Gm => f.write_str("Gm"),
            Self::Mu(n) => write!(f, "mu_{n}"),
            Self::Alpha(n) => write!(f, "alpha_{n}"),
            Self::Cyclic(n) => write!(f, "Z/{n}"),
            Self::Family(letter, n) => write!(f, "{letter}{n}"),
            Self::Torsion(letter, n) => write!(f, "{letter}[{n}]"),
            Self::Times => f.write_str(" x "),
            Self::Open => f.write_str("("),
            Self::Close => f.write_str(")"),
        }
    }
}

impl fmt::Display for SchemeName {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.pieces().iter().try_for_each(|piece| piece.fmt(f))
    }
}
