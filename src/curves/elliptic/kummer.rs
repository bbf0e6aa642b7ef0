//! The Kummer map, which sends a point to its fibre under the isogeny.

use super::{CurvePoint, IsogenyDescent};
use crate::cohomology::Torsor;
use crate::error::{Error, Result};
use crate::field::Factored;
use crate::order::Divisor;

impl IsogenyDescent {
    /// The class of a point P of the isogeny's target. Its cocycle is g(P), on G* x G*.
    pub fn kummer(&self, point: &CurvePoint) -> Result<Torsor> {
        if point.curve() != self.isogeny.target() {
            return Err(Error::undefined(
                "the point is not on the curve where the isogeny ends",
            ));
        }
        let dual = self.group().dual()?;
        let square = dual.square()?.algebra();
        let Some(position) = &point.position else {
            return Torsor::from_datum(
                self.group(),
                Divisor::one(dual.algebra()),
                Factored::one(square),
            );
        };
        let tau = Factored::from_parts(
            square,
            self.cocycle()?
                .at(point.curve().cubic(), position)
                .enumerate(),
        );
        let values = self
            .functions
            .iter()
            .map(|f| f.at(point.curve().cubic(), position));
        let function = dual.algebra().element(values.collect::<Result<_>>()?);
        let root = dual.ring().root_of(&function, self.n)?;
        Torsor::from_datum(self.group(), root, tau)
    }
}
