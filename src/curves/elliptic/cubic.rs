//! The group law on Y^2 = f(x), for a monic cubic f.
//!
//! Every Weierstrass equation takes this form with Y = y + (a1 x + a3) / 2, and all geometry is
//! done in it. Only integral models need the user's y.

use rug::{Integer, Rational};

use crate::error::{Error, Result};
use crate::field::{Embedding, FieldElement, FieldPolynomial, NumberField};
use crate::{control, limits};

/// A point (x, Y) other than the origin.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Affine {
    pub x: FieldElement,
    pub y: FieldElement,
}

/// `None` is the origin.
pub type Position = Option<Affine>;

impl Affine {
    pub fn map(&self, embedding: &Embedding) -> Self {
        Self {
            x: embedding.apply(&self.x),
            y: embedding.apply(&self.y),
        }
    }

    pub fn opposite(&self) -> Self {
        Self {
            x: self.x.clone(),
            y: -&self.y,
        }
    }
}

/// The line through two points that are not opposite, and their sum.
pub struct Chord {
    pub slope: FieldElement,
    pub sum: Affine,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cubic(pub FieldPolynomial);

impl Cubic {
    pub fn field(&self) -> &NumberField {
        self.0.field()
    }

    pub fn map(&self, embedding: &Embedding) -> Self {
        Self(self.0.map(embedding))
    }

    /// The invariants b2, b4, b6 and b8.
    pub fn b_invariants(&self) -> [FieldElement; 4] {
        let [c0, c1, c2] = [0, 1, 2].map(|i| self.0.coefficient(i));
        let [b2, b4, b6] = [(&c2, 4), (&c1, 2), (&c0, 4)].map(|(c, k)| c.scale(&k.into()));
        let b8 = &(&b2 * &c0) - &(&c1 * &c1);
        [b2, b4, b6, b8]
    }

    pub fn c4(&self) -> FieldElement {
        let [b2, b4, ..] = self.b_invariants();
        &(&b2 * &b2) - &b4.scale(&24.into())
    }

    pub fn c6(&self) -> FieldElement {
        self.0.evaluate(&self.centre()).scale(&(-864).into())
    }

    pub fn discriminant(&self) -> FieldElement {
        let [b2, b4, b6, b8] = &self.b_invariants();
        let terms = [(-1, b2, b2, b8), (-8, b4, b4, b4), (9, b2, b4, b6)];
        let start = (b6 * b6).scale(&(-27).into());
        terms.iter().fold(start, |sum, &(k, a, b, c)| {
            &sum + &(&(a * b) * c).scale(&k.into())
        })
    }

    /// The mean of the roots of f.
    pub fn centre(&self) -> FieldElement {
        self.0.coefficient(2).scale(&Rational::from((-1, 3)))
    }

    /// `None` for opposite points, whose line is vertical.
    pub fn chord(&self, p: &Affine, q: &Affine) -> Result<Option<Chord>> {
        let slope = if p.x != q.x {
            (&p.y - &q.y).div(&(&p.x - &q.x))?
        } else if p.y == q.y && !p.y.is_zero() {
            self.0.derivative().evaluate(&p.x).div(&(&p.y + &p.y))?
        } else {
            return Ok(None);
        };
        let x = &(&(&slope * &slope) - &self.0.coefficient(2)) - &(&p.x + &q.x);
        let y = &(&slope * &(&p.x - &x)) - &p.y;
        Ok(Some(Chord {
            slope,
            sum: Affine { x, y },
        }))
    }

    pub fn add(&self, p: &Position, q: &Position) -> Result<Position> {
        match (p, q) {
            (Some(p), Some(q)) => Ok(self.chord(p, q)?.map(|chord| chord.sum)),
            (None, other) | (other, None) => Ok(other.clone()),
        }
    }

    pub fn multiply(&self, p: &Position, k: &Integer) -> Result<Position> {
        let (size, mut multiple) = (k.as_abs(), None::<Affine>);
        let equation: usize = self.0.coefficients().iter().map(FieldElement::bits).sum();
        for bit in (0..size.significant_bits()).rev() {
            control::check()?;
            // Each further doubling makes the coordinates four times as long, apart from what the
            // equation accounts for.
            let bits = multiple.as_ref().map_or(0, |q| q.y.bits());
            let growth = Integer::from(bits.saturating_sub(8 * equation + 1000));
            if 4 * bits > limits::POINT_BITS || growth << (2 * bit) > limits::POINT_BITS {
                return Err(Error::limit(format!(
                    "the multiple is too large: the limit on a coordinate is {} bits",
                    limits::POINT_BITS
                )));
            }
            multiple = self.add(&multiple, &multiple)?;
            if size.get_bit(bit) {
                multiple = self.add(&multiple, p)?;
            }
        }
        Ok(multiple.map(|q| if k.is_negative() { q.opposite() } else { q }))
    }

    /// The division polynomials from the 0th to the last asked for, each even one divided by 2Y.
    pub fn division_polynomials(&self, last: usize) -> Result<Vec<FieldPolynomial>> {
        let (field, [b2, b4, b6, b8]) = (self.field(), &self.b_invariants());
        let times = |k: i32, a: &FieldElement| a.scale(&k.into());
        let one = field.one();
        let third = vec![
            b8.clone(),
            times(3, b6),
            times(3, b4),
            b2.clone(),
            times(3, &one),
        ];
        let fourth = vec![
            &(b4 * b8) - &(b6 * b6),
            &(b2 * b8) - &(b4 * b6),
            times(10, b8),
            times(10, b6),
            times(5, b4),
            b2.clone(),
            times(2, &one),
        ];
        let first = [vec![], vec![one.clone()], vec![one], third, fourth];
        let mut psi = first.map(|f| FieldPolynomial::new(field, f)).to_vec();
        let y4 = (&self.0 * &self.0).scale(16);
        for k in psi.len()..=last {
            control::check()?;
            let (m, square) = (k / 2, |i: usize| &psi[i] * &psi[i]);
            let next = if k % 2 == 0 {
                &psi[m] * &(&(&psi[m + 2] * &square(m - 1)) - &(&psi[m - 2] * &square(m + 1)))
            } else {
                let left = &(&psi[m + 2] * &psi[m]) * &square(m);
                let right = &(&psi[m - 1] * &psi[m + 1]) * &square(m + 1);
                if m % 2 == 0 {
                    &(&y4 * &left) - &right
                } else {
                    &left - &(&y4 * &right)
                }
            };
            psi.push(next);
        }
        Ok(psi)
    }
}
