//! The class of a local point (x, Y), whose x is global: as a function, and as a cocycle.

use crate::curves::elliptic::IsogenyDescent;
use crate::curves::elliptic::lines::Line;
use crate::error::Result;
use crate::field::FieldElement;
use crate::local::Approximation;
use crate::selmer::QuadraticCocycle;

impl IsogenyDescent {
    /// The functions of descent at (x, y), on G* less its origin, and how an error in y moves them.
    pub(super) fn functions_at(
        &self,
        x: &FieldElement,
        y: &FieldElement,
    ) -> impl Iterator<Item = Approximation> {
        self.functions[1..].iter().map(|function| {
            let (x, y) = (function.base.apply(x), function.base.apply(y));
            let error = function.odd.evaluate(&x);
            let value = &function.even.evaluate(&x) + &(&error * &y);
            Approximation { value, error }
        })
    }

    /// Whether x belongs to a point of G*, or to one of order 2.
    pub(super) fn is_special(&self, x: &FieldElement) -> Result<bool> {
        let isogeny = &self.isogeny;
        Ok(isogeny.target().cubic().0.evaluate(x).is_zero()
            || isogeny.dual()?.kernel_polynomial().evaluate(x).is_zero())
    }

    /// For an x that is not special.
    pub(super) fn cocycle_at(&self, x: &FieldElement) -> Result<QuadraticCocycle> {
        let (points, dual) = (&self.kernel.dual_points, self.group().dual()?);
        let verticals = points.components().map(|(base, point)| match point {
            Some(point) => &base.apply(x) - &point.x,
            None => x.field().one(),
        });
        let denominator = points.algebra().element(verticals.collect());
        let of_sum = dual.multiplication()?.apply(&denominator);
        let parts = self
            .cocycle()?
            .0
            .iter()
            .zip(of_sum.parts())
            .map(|((base, line), of_sum)| {
                let (x, field) = (base.apply(x), base.target());
                match line {
                    Line::One => (of_sum.clone(), field.zero()),
                    Line::Vertical(root) => (&x - root, field.zero()),
                    Line::Chord { line, .. } => (-&line.evaluate(&x), field.one()),
                }
            });
        let ((even, odd), algebra) = (parts.unzip(), of_sum.algebra());
        let square = points.cubic().0.evaluate(x);
        Ok(QuadraticCocycle {
            square,
            even: algebra.element(even),
            odd: algebra.element(odd),
            denominator,
        })
    }
}
