//! The Weil pairing between the kernel of an isogeny and that of its dual.
//!
//! We take e(S, T) = g(X + S) / g(X), where the divisor of g is the pullback of (T) - (O). That is the
//! inverse of PARI's pairing, and makes the torsor of a point its fibre.
//!
//! On each field of G x G* its value is a root of unity, and one prime of good reduction tells which.

use std::rc::Rc;

use rug::Rational;

use super::Isogeny;
use super::cubic::Affine;
use super::subgroup::Subgroup;
use crate::arith::modular;
use crate::control;
use crate::error::{Error, Result};
use crate::field::{Element, Embedding, FieldElement, FieldPoint, FieldPolynomial, Point};
use crate::pari::curves;
use crate::scheme::{FibreProduct, GroupScheme, LinearFunction};

/// The kernel comes first, and its dual second.
pub struct Pairing {
    pub isogeny: Isogeny,
    pub groups: [GroupScheme; 2],
    pub points: [Rc<Subgroup>; 2],
}

/// A homomorphism to a prime field, from a field that contains that of the curves.
struct Specialisation<'a> {
    point: FieldPoint,
    base: &'a Embedding,
}

impl Specialisation<'_> {
    fn scalar(&self, c: &FieldElement) -> Option<u64> {
        self.point.evaluate(&self.base.apply(c))
    }

    fn polynomial(&self, f: &FieldPolynomial) -> Option<Vec<u64>> {
        f.coefficients().iter().map(|c| self.scalar(c)).collect()
    }

    fn affine(&self, Affine { x, y }: &Affine) -> Option<[u64; 2]> {
        Some([self.point.evaluate(x)?, self.point.evaluate(y)?])
    }
}

impl Pairing {
    /// A point that the isogeny sends to T, if the prime field has one.
    fn preimage(
        &self,
        cubic: &[u64; 3],
        [x, y]: [u64; 2],
        at: &Specialisation,
    ) -> Result<Option<[u64; 2]>> {
        let (map, l) = (self.isogeny.abscissa()?, at.point.prime());
        let slope = map.slope().scale(self.isogeny.multiplier().clone().recip());
        let [Some(mut fibre), Some(denominator), Some(slope)] =
            [&map.numerator, &map.denominator, &slope].map(|f| at.polynomial(f))
        else {
            return Ok(None);
        };
        for (c, d) in fibre.iter_mut().zip(&denominator) {
            *c = (*c + modular::mul(l - x, *d, l)) % l;
        }
        Ok(curves::points_modulo(cubic, l, &fibre)?
            .into_iter()
            .find(|&[u, v]| {
                let square = modular::pow(modular::evaluate(&denominator, u, l), 2, l);
                modular::mul(v, modular::evaluate(&slope, u, l), l) == modular::mul(y, square, l)
            }))
    }

    /// The inverse of the pairing modulo a prime, if that is fit. It is PARI's e_N(S, U), for the
    /// degree N and any U above T.
    fn modulo(&self, s: &Affine, t: &Affine, at: &Specialisation) -> Result<Option<u64>> {
        let curves = [self.isogeny.source(), self.isogeny.target()];
        let (Some(cubic), Some(s), Some(t), [Some(1..), Some(1..)]) = (
            at.polynomial(&curves[0].cubic().0),
            at.affine(s),
            at.affine(t),
            curves.map(|curve| at.scalar(&curve.discriminant())),
        ) else {
            return Ok(None);
        };
        let cubic = [cubic[0], cubic[1], cubic[2]];
        let (n, u) = match self.isogeny.as_multiplication() {
            Some(n) => (n as usize, Some(t)),
            None => (self.isogeny.degree(), self.preimage(&cubic, t, at)?),
        };
        u.map(|u| curves::weil_pairing(&cubic, at.point.prime(), [s, u], n))
            .transpose()
    }

    /// The inverse of the pairing of two points with values in one field.
    fn inverse_value(&self, g: &Point, h: &Point) -> Result<FieldElement> {
        let (field, base) = (g.embedding.target(), self.points[0].base_of(g)?);
        let (Some(s), Some(t)) = (self.points[0].position(g), self.points[1].position(h)) else {
            return Ok(field.one());
        };
        let n = self
            .isogeny
            .as_multiplication()
            .unwrap_or(self.isogeny.degree() as u32);
        let (root, order) = field.roots_of_unity(n)?;
        // A prime that splits in the field of U is fit, so Chebotarev's theorem ends the search.
        let mut index = 0;
        loop {
            control::check()?;
            let point = field.auxiliary_points(order, index)?[0];
            let value = self.modulo(&s, &t, &Specialisation { point, base: &base })?;
            if let (Some(value), Some(residue)) = (value, point.evaluate(&root)) {
                let log = modular::Logarithms::new(residue, order, point.prime()).log(value);
                let log =
                    log.ok_or_else(|| Error::internal("the Weil pairing is not a root of unity"))?;
                return root.pow(&log.into());
            }
            index += 1;
        }
    }

    /// The inverse Fourier transform, from functions on the dual to their densities on the kernel.
    pub fn density(&self) -> Result<LinearFunction> {
        let _stage = control::stage("the Weil pairing");
        let [group, dual] = &self.groups;
        let product = match self.isogeny.as_multiplication() {
            Some(_) => group.square()?.clone(),
            None => FibreProduct::new(group.scheme(), dual.scheme())?,
        };
        let pairs = product.left().points().iter().zip(product.right().points());
        let values = pairs
            .map(|(g, h)| self.inverse_value(g, h))
            .collect::<Result<_>>()?;
        let kernel = product
            .algebra()
            .element(values)
            .scale(&Rational::from((1, group.order())));
        let row = |c: &Element| {
            Ok(product
                .left()
                .trace(&(&kernel * &product.right().apply(c)))?
                .coordinates())
        };
        let matrix = dual.algebra().matrix_of(row)?;
        Ok(LinearFunction::new(dual.algebra(), group.algebra(), matrix))
    }
}
