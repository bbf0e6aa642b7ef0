//! The 2-torsion of the Jacobian at a place v above 2 where the equation is smooth.
//!
//! It is a model of its generic fibre, and is told from the others by the points that reduce to 0. A point
//! is a factorisation F = U V into forms of even degrees. Modulo v, F is h^2, and the point reduces to the
//! sum of the ramification points at which U vanishes to an odd order. That is 0 just when U is a square
//! there, so when U'V = (W + F') / 2 vanishes, for W = U'V - U V'.

use rug::Rational;

use super::HyperellipticCurve;
use super::torsion::Labelling;
use crate::error::{Error, Result};
use crate::field::{AlgebraPlace, Element, EtaleAlgebra, FieldElement, Integers, Place};
use crate::order::{Order, without};
use crate::scheme::{GroupScheme, Spelling};

impl HyperellipticCurve {
    /// Whether the equation is integral and smooth at a place above 2. Its discriminant is that of F over
    /// 2^(4g + 4).
    fn is_smooth_at(&self, integers: &Integers, place: &Place) -> Result<bool> {
        let ([f, h], genus) = (self.equation(), self.genus());
        for c in f.coefficients().iter().chain(h.coefficients()) {
            if !c.is_zero() && integers.valuation(place, c)? < 0 {
                return Ok(false);
            }
        }
        let least = (4 * genus + 4) * place.prime().ramification;
        Ok(f.degree() <= 2 * genus + 2
            && h.degree() <= genus + 1
            && integers.valuation(place, &self.discriminant()?)? == least as i64)
    }

    /// The integers less the odd bad primes, and less those above 2 where the equation is not smooth.
    pub fn smooth_ring(&self) -> Result<Order> {
        let (integers, mut removed) = (Integers::of(self.field())?, Vec::new());
        for place in self.bad_primes()? {
            if *place.p() != 2 || !self.is_smooth_at(&integers, place)? {
                removed.push(place.clone());
            }
        }
        let maximal = Order::maximal(&EtaleAlgebra::new(vec![self.field().clone()]));
        without(&maximal, &integers, &removed)
    }
}

/// Functions on J[2] that all vanish at a place just when its points reduce to 0. They are the
/// differences of the squares of the coefficients of W / 2 and F' / 2, since W is known up to sign.
fn equations(labelling: &Labelling, algebra: &EtaleAlgebra) -> Result<Vec<Element>> {
    let (square, quarter) = (labelling.curve.square(), Rational::from((1, 4)));
    let mut parts: Vec<Vec<FieldElement>> = vec![Vec::new(); square.degree()];
    for signs in &labelling.points {
        let square = square.map(&signs.base);
        let (derivative, signed) = (square.derivative(), signs.signed_derivative(&square)?);
        for (k, part) in parts.iter_mut().enumerate() {
            let (w, d) = (signed.coefficient(k), derivative.coefficient(k));
            part.push((&(&(&w * &w) * &signs.scale) - &(&d * &d)).scale(&quarter));
        }
    }
    Ok(Vec::from_iter(
        parts.into_iter().map(|parts| algebra.element(parts)),
    ))
}

fn all_vanish(place: &AlgebraPlace, functions: &[Element]) -> Result<bool> {
    for function in functions {
        if place
            .valuation(&function.parts()[place.component()])?
            .is_some_and(|v| v <= 0)
        {
            return Ok(false);
        }
    }
    Ok(true)
}

/// J[2] over the `smooth_ring`, from its generic fibre.
pub fn flat_two_torsion(
    generic: &GroupScheme,
    labelling: &Labelling,
    base: &Order,
    scalars: &Spelling,
) -> Result<GroupScheme> {
    let (structure, equations) = (
        generic.scheme().structure(),
        equations(labelling, generic.algebra())?,
    );
    let (integers, mut places) = (Integers::of(labelling.curve.field())?, Vec::new());
    let all = AlgebraPlace::above(base.algebra(), &2.into())?;
    for (own, place) in all.iter().zip(integers.places(&2.into())?.iter()) {
        if labelling.curve.is_smooth_at(&integers, place)? {
            places.extend(own.extensions(structure)?);
        }
    }
    let pattern = |functions: &[Element]| {
        let vanish = places.iter().map(|place| all_vanish(place, functions));
        vanish.collect::<Result<Vec<_>>>()
    };
    let (wanted, constant) = (pattern(&equations)?, generic.identity()?.then(structure)?);
    let mut found = Vec::new();
    for model in generic.models(base, scalars)? {
        let basis = model.group.ring().basis()?;
        if pattern(&Vec::from_iter(
            basis.iter().map(|b| b - &constant.apply(b)),
        ))? == wanted
        {
            found.push(model.group);
        }
    }
    match &found[..] {
        [group] => Ok(group.clone().named(generic.name())),
        [] => Err(Error::internal(
            "no model of J[2] has its identity component",
        )),
        _ => Err(Error::limit(format!(
            "{} models of J[2] have its identity component, and gsx cannot tell which it is. That happens only where 2 is ramified in the field of the curve",
            found.len()
        ))),
    }
}
