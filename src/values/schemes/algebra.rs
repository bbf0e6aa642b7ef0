//! The rings of G and of G x G, as values with their coordinates.

use super::coordinates::Coordinates;
use super::scheme::Scheme;
use crate::lang::Outcome;
use crate::lazy::Lazy;
use crate::notation::{AffineChart, Factor};
use crate::scheme::{FibreProduct, Nerve};
use crate::values::rings::{Functions, Ring};

impl Scheme {
    /// The coordinates that present the Hopf algebra over the base.
    pub fn factor(&self) -> Outcome<Factor> {
        let (group, coordinates) = (self.group()?, self.coordinates()?);
        let choice = self.0.choice.get_or_init(|| coordinates.choice(group));
        Ok(Factor {
            choice: choice.clone(),
            is_numbered: group.curve_coordinates().is_some(),
        })
    }

    /// Makes a ring that of G, or of the product G x G.
    fn of_power(&self, ring: Ring, square: Option<&FibreProduct>) -> Outcome<Ring> {
        let (group, k) = (self.group()?.clone(), 1 + usize::from(square.is_some()));
        let scheme = square.map_or(group.scheme(), FibreProduct::scheme).clone();
        let refusal = group.curve_coordinates().map(|_| {
            let name = self.name();
            format!(
                "on {name} the curve's x and y have poles at the origin, so this is no function"
            )
        });
        let basis = move || match k {
            1 => group.generic_basis().cloned(),
            _ => Nerve::of(&group, 1).generic_basis(2, None),
        };
        let functions = Functions {
            base: self.base().clone(),
            basis: Lazy::new(basis),
            refusal,
        };
        let chart = AffineChart::new(
            &scheme,
            vec![self.factor()?; k],
            square.cloned().into_iter().collect(),
        );
        Ok(ring
            .of_scheme(scheme.structure(), functions)
            .in_coordinates(self.base(), chart))
    }

    /// The Hopf algebra, as a ring.
    pub fn ring(&self) -> Outcome<&Ring> {
        if let Some(ring) = self.0.ring.get() {
            return Ok(ring);
        }
        let order = self.group()?.ring().clone();
        let ring = match self.coordinates()? {
            Coordinates::Variable(x) => Ring::with_generator(order, x)?,
            _ => Ring::new(order),
        };
        let ring = self.of_power(ring, None)?;
        Ok(self.0.ring.get_or_init(|| ring))
    }

    /// The ring of G x G.
    pub fn square(&self) -> Outcome<&Ring> {
        if let Some(ring) = self.0.square.get() {
            return Ok(ring);
        }
        let (ring, square) = (self.ring()?, self.group()?.square()?);
        let ring = self.of_power(Ring::of_product(ring, ring, square)?, Some(square))?;
        Ok(self.0.square.get_or_init(|| ring))
    }
}
