//! The class of a local point (x, Y), whose x is global, as a function on G*.

use crate::curves::elliptic::IsogenyDescent;
use crate::error::Result;
use crate::field::FieldElement;
use crate::local::Approximation;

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
}
