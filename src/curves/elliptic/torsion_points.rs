//! The rational points of finite order.

use rug::Integer;

use super::{CurvePoint, EllipticCurve};
use crate::abelian::{GroupElement, Presentation, Sparse};
use crate::error::{Error, Result};
use crate::pari::mordell_weil;

impl EllipticCurve {
    /// The torsion subgroup, in Smith form.
    pub fn torsion_points(&self) -> Result<Presentation<CurvePoint>> {
        let model = self.integral_model()?;
        let (integers, back) = (&model.integers, model.change().inverse()?);
        let found = mordell_weil::torsion(integers.nf(), &model.coefficients())?;
        let (mut orders, mut generators) = (Vec::<Integer>::new(), Vec::new());
        let mut table = vec![(self.origin(), Vec::<Integer>::new())];
        for (order, [x, y]) in found.into_iter().rev() {
            let generator = model
                .curve
                .point(integers.read_element(&x), &integers.read_element(&y))?;
            let generator = self.at(generator.change(&back)?.position);
            if generator.pow(&order)? != self.origin() {
                return Err(Error::internal("a point of finite order has another order"));
            }
            for (mut point, log) in std::mem::take(&mut table) {
                for k in 0..order.to_u32_wrapping() {
                    table.push((point.clone(), [&log[..], &[k.into()]].concat()));
                    point = point.mul(&generator)?;
                }
            }
            orders.push(order);
            generators.push(generator);
        }
        let origin = self.origin();
        let log = move |point: &CurvePoint| match table.iter().find(|(known, _)| known == point) {
            Some((_, log)) => Ok(Sparse::from_dense(log)),
            None if point.curve() == table[0].0.curve() => {
                Err(Error::outside("the point has infinite order"))
            }
            None => Err(Error::outside("the point lies on another curve")),
        };
        Ok(Presentation::from_generators(
            orders, origin, generators, log,
        ))
    }
}
