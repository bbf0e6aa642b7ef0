//! The functions of descent: g(S, T), with divisor (S) + (T) - (S + T) - (O), and their product f(T),
//! with divisor n(T) - n(O).
//!
//! All have leading coefficient 1 in x/Y at the origin, so g is exactly a symmetric cocycle.

use super::cubic::{Affine, Chord, Cubic, Position};
use super::subgroup::Subgroup;
use crate::error::Result;
use crate::field::{Embedding, Factor, FieldElement, FieldPolynomial};
use crate::scheme::FibreProduct;

/// The function g(S, T).
pub enum Line {
    /// S or T is the origin.
    One,
    /// S and T are opposite: x minus this.
    Vertical(FieldElement),
    /// (Y - line(x)) / (x - x(S + T)). The line meets the curve above the x of S, T and S + T.
    Chord {
        line: FieldPolynomial,
        roots: [FieldElement; 3],
    },
}

impl Line {
    /// The function, and S + T.
    fn through(cubic: &Cubic, s: &Position, t: &Position) -> Result<(Self, Position)> {
        let (Some(s), Some(t)) = (s, t) else {
            return Ok((Self::One, s.clone().or_else(|| t.clone())));
        };
        let Some(Chord { slope, sum }) = cubic.chord(s, t)? else {
            return Ok((Self::Vertical(s.x.clone()), None));
        };
        let line = FieldPolynomial::new(cubic.field(), vec![&s.y - &(&slope * &s.x), slope]);
        Ok((
            Self::Chord {
                line,
                roots: [s.x.clone(), t.x.clone(), sum.x.clone()],
            },
            Some(sum),
        ))
    }

    /// The leading coefficient at P, which is the value unless P is a zero or a pole. The uniformiser
    /// is x - x(P), or Y at a point of order 2. Leading coefficients multiply, so they are a cocycle.
    fn leading_coefficient(&self, cubic: &Cubic, base: &Embedding, p: &Affine) -> Vec<Factor> {
        let (tangent, Affine { x, y }) = (
            base.apply(&cubic.0.derivative().evaluate(&p.x)),
            p.map(base),
        );
        let vertical = |root: &FieldElement, exponent: i32| match (*root == x, y.is_zero()) {
            (false, _) => Some((&x - root, exponent.into())),
            (true, true) => Some((tangent.clone(), (-exponent).into())),
            (true, false) => None,
        };
        match self {
            Self::One => Vec::new(),
            Self::Vertical(root) => vertical(root, 1).into_iter().collect(),
            Self::Chord { line, roots } => {
                let value = &y - &line.evaluate(&x);
                let mut powers: Vec<Factor> = vertical(&roots[2], -1).into_iter().collect();
                if !value.is_zero() {
                    powers.push((value, 1.into()));
                } else if !y.is_zero() {
                    // (Y - line) (Y + line) is the product of the three x - root.
                    powers.extend(roots.iter().filter_map(|root| vertical(root, 1)));
                    powers.push((&y + &y, (-1).into()));
                }
                powers
            }
        }
    }
}

/// The function g on each field of G* x G*, with the embedding of the curve's field there.
pub struct LineCocycle(pub Vec<(Embedding, Line)>);

impl LineCocycle {
    pub fn new(points: &Subgroup, square: &FibreProduct) -> Result<Self> {
        let pairs = square.left().points().iter().zip(square.right().points());
        let line = |(s, t)| {
            let base = points.base_of(s)?;
            let (line, _) = Line::through(
                &points.cubic().map(&base),
                &points.position(s),
                &points.position(t),
            )?;
            Ok((base, line))
        };
        Ok(Self(pairs.map(line).collect::<Result<_>>()?))
    }

    pub fn at(&self, cubic: &Cubic, p: &Affine) -> impl Iterator<Item = Vec<Factor>> {
        self.0
            .iter()
            .map(move |(base, line)| line.leading_coefficient(cubic, base, p))
    }
}

/// The function f(T) on one field of G*.
pub struct DescentFunction {
    pub base: Embedding,
    /// The g(T, kT), for k from 1 to n - 1.
    lines: Vec<Line>,
    /// Their product is even(x) + Y odd(x).
    pub even: FieldPolynomial,
    pub odd: FieldPolynomial,
}

impl DescentFunction {
    pub fn new(cubic: &Cubic, base: &Embedding, point: Option<&Affine>, n: u32) -> Result<Self> {
        let (cubic, point) = (cubic.map(base), point.cloned());
        let mut even = FieldPolynomial::constant(&cubic.field().one());
        let (mut odd, mut multiple, mut lines) = (even.scale(0), point.clone(), Vec::new());
        let mut verticals = even.clone();
        for _ in 1..n {
            let line;
            (line, multiple) = Line::through(&cubic, &point, &multiple)?;
            match &line {
                Line::One => {}
                Line::Vertical(root) => {
                    [even, odd] = [&even, &odd].map(|f| f * &FieldPolynomial::linear(root))
                }
                Line::Chord { line, roots } => {
                    (even, odd) = (&(&odd * &cubic.0) - &(&even * line), &even - &(&odd * line));
                    verticals = &verticals * &FieldPolynomial::linear(&roots[2]);
                }
            }
            lines.push(line);
        }
        Ok(Self {
            base: base.clone(),
            lines,
            even: even.divide(&verticals)?,
            odd: odd.divide(&verticals)?,
        })
    }

    /// The leading coefficient at a rational point.
    pub fn at(&self, cubic: &Cubic, p: &Affine) -> Result<FieldElement> {
        let powers = self
            .lines
            .iter()
            .flat_map(|line| line.leading_coefficient(cubic, &self.base, p));
        self.base
            .target()
            .power_product(&powers.collect::<Vec<_>>())
    }
}
