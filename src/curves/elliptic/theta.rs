//! The theta group of a torsor under E[n], over Q.
//!
//! A point T of E[n] acts on the functions with poles n(O), by u(X) -> f(T)(X) u(X - T). These
//! operators M(T) satisfy M(S) M(T) = e(S, T) M(S + T), where e(S, T) is f(T) at -S. Multiplying e by
//! the cocycle of a torsor gives the operators of the twisted curve. They span its obstruction algebra.

use rug::Integer;

use super::cubic::{Affine, Cubic, Position};
use super::lines::DescentFunction;
use super::{EllipticCurve, IsogenyDescent};
use crate::abelian::GroupElement;
use crate::cohomology::Torsor;
use crate::control;
use crate::error::{Error, Result};
use crate::field::{Element, Embedding, FieldElement};
use crate::scheme::GroupScheme;

/// A function a on E[n] stands for the sum of the a(T) M(T). M(O) is 1.
pub struct ThetaGroup {
    pub curve: EllipticCurve,
    pub n: u32,
    /// The bad primes and those of n.
    pub primes: Vec<Integer>,
    /// The scalar M(T)^n.
    pub power: Element,
    /// On the minimal model: x(T) for n = 2, and otherwise the slope of the tangent at -T, which
    /// is the sign that agrees with the Kummer map. It is 0 where that is infinite.
    pub coordinate: Element,
    group: GroupScheme,
    cocycle: Element,
}

/// The number e(S, T), in a field that holds S and, through an embedding, T.
fn commutation(
    cubic: &Cubic,
    s: &Position,
    t: &Position,
    f: &DescentFunction,
    embedding: &Embedding,
    n: u32,
) -> Result<FieldElement> {
    let (Some(s), Some(t)) = (s, t) else {
        return Ok(cubic.field().one());
    };
    let at = |Affine { x, y }: &Affine| {
        &f.even.evaluate_in(embedding, x) + &(y * &f.odd.evaluate_in(embedding, x))
    };
    if s.opposite() != *t {
        return Ok(at(&s.opposite()));
    }
    // At its zero T, take the leading coefficient of f(T). For that, f(T) f(-T) = (x - x(T))^n.
    match t.y.is_zero() {
        true => cubic.0.derivative().evaluate(&t.x).pow(&(n / 2).into()),
        false => (&t.y + &t.y).pow(&n.into())?.div(&at(s)),
    }
}

impl ThetaGroup {
    /// The products of each element with all of them.
    pub fn products(&self, elements: &[Element]) -> Result<Vec<Vec<Element>>> {
        let stage = control::stage("the obstruction algebra");
        let (square, sum) = (self.group.square()?, self.group.multiplication()?);
        let right: Vec<Element> = elements.iter().map(|b| square.right().apply(b)).collect();
        let row = |(i, a)| {
            stage.step(i, elements.len())?;
            let left = &self.cocycle * &square.left().apply(a);
            right.iter().map(|b| sum.trace(&(&left * b))).collect()
        };
        elements.iter().enumerate().map(row).collect()
    }
}

impl IsogenyDescent {
    /// A small cocycle of a torsor that is 1 at the origin, and the product of its values at (kT, T).
    fn small_cocycle(&self, torsor: &Torsor) -> Result<(Element, Element)> {
        let (torsor, dual) = (torsor.under(self.group())?, self.group().dual()?);
        let (pair, square) = (torsor.descent_pair()?, dual.square()?);
        let y = dual.ring().reducing_multiplier(&pair, self.n)?;
        let coboundary = y
            .map(square.left())
            .mul(&y.map(square.right()))?
            .div(&y.map(dual.multiplication()?))?;
        let tau = torsor.extension()?.tau().mul(&coboundary)?.expand()?;
        let power = pair.function.mul(&y.pow(&self.n.into())?)?.expand()?;
        let identity = dual.identity()?;
        let origin = &identity.points()[0];
        let constant = square.point(origin, origin)?.evaluate(&tau).inverse()?;
        let rational = |c: &FieldElement| {
            c.as_rational()
                .ok_or_else(|| Error::internal("the origin is not rational"))
        };
        Ok((
            tau.scale(&rational(&constant)?),
            power.scale(&rational(&constant.pow(&self.n.into())?)?),
        ))
    }

    /// For multiplication by n > 1 on a curve over Q.
    pub fn theta_group(&self, torsor: &Torsor) -> Result<ThetaGroup> {
        let (curve, points, n) = (self.isogeny.source(), &self.kernel.dual_points, self.n);
        let (group, u) = (
            self.group().dual()?,
            curve.change_to_minimal()?.0[0].inverse()?,
        );
        let (tau, power) = self.small_cocycle(torsor)?;
        let square = group.square()?;
        let own_cocycle = |(s, t)| {
            let cubic = points.cubic().map(&points.base_of(s)?);
            let [at_s, at_t] = [s, t].map(|point| points.position(point));
            commutation(
                &cubic,
                &at_s,
                &at_t,
                &self.functions[t.component],
                &t.embedding,
                n,
            )
        };
        let pairs = square.left().points().iter().zip(square.right().points());
        let cocycle = square
            .algebra()
            .element(pairs.map(own_cocycle).collect::<Result<_>>()?);

        let (mut powers, mut coordinates) = (Vec::new(), Vec::new());
        for ((base, point), f) in points.components().zip(&self.functions) {
            let (cubic, field, u) = (points.cubic().map(base), base.target(), base.apply(&u));
            let (t, mut multiple, mut product) = (point.cloned(), None, field.one());
            for _ in 1..n {
                multiple = cubic.add(&multiple, &t)?;
                product = &product
                    * &commutation(&cubic, &multiple, &t, f, &Embedding::identity(field), n)?;
            }
            powers.push(product);
            coordinates.push(match point {
                Some(t) if n == 2 => &t.x * &(&u * &u),
                Some(t) => cubic
                    .chord(t, t)?
                    .map_or(field.zero(), |tangent| -&(&tangent.slope * &u)),
                None => field.zero(),
            });
        }
        Ok(ThetaGroup {
            curve: curve.clone(),
            n,
            primes: self.primes.iter().map(|place| place.p().clone()).collect(),
            power: &power * &points.algebra().element(powers),
            coordinate: points.algebra().element(coordinates),
            cocycle: &cocycle * &tau,
            group,
        })
    }
}
