//! The class of a local point in the local group H^1(K_v, G).

use crate::abelian::{GroupElement, Sparse};
use crate::curves::elliptic::IsogenyDescent;
use crate::error::{Error, Result};
use crate::field::{Factored, FieldElement};
use crate::local::polynomial::square_root_near;
use crate::selmer::LocalGroup;

impl IsogenyDescent {
    /// The class of either point above an x that is not special, where the points lie over K_v. Its
    /// cocycle is the value there of the function g(S, T) of `lines.rs`.
    pub(super) fn local_class(&self, local: &LocalGroup, x: &FieldElement) -> Result<Sparse> {
        let (v, points) = (local.place(), &self.kernel.dual_points);
        let verticals = points.components().map(|(base, point)| match point {
            Some(point) => &base.apply(x) - &point.x,
            None => x.field().one(),
        });
        let verticals = points.algebra().element(verticals.collect());
        let Some(place) = v.prime() else {
            // At two opposite points the cocycle is the vertical line.
            return local.class_of_signs(&Factored::from_element(&verticals)?);
        };
        let square = points.cubic().0.evaluate(x);
        let near = v.square_root(place, &square, 0)?;
        let (near, _) =
            near.ok_or_else(|| Error::internal("a local point has lost its ordinate"))?;
        local.class_of_cocycle(|[s, t, sum]| {
            let (Some(first), Some(second)) =
                (points.local_position(s)?, points.local_position(t)?)
            else {
                return s.field().one();
            };
            if sum.component() == 0 {
                return s.evaluate(&verticals);
            }
            let base = s.restrict(points.structure())?;
            let y = square_root_near(&base.value(&square)?, &base.value(&near)?)?;
            let slope = points
                .local_slope(&base, &first, &second)?
                .ok_or_else(Error::imprecise)?;
            let line = first[1].add(&slope.mul(&s.evaluate(&verticals)?)?)?;
            y.sub(&line)?.div(&sum.evaluate(&verticals)?)
        })
    }
}
