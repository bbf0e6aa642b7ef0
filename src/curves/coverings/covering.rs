//! A model together with its map to an elliptic curve.

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::covariants::Invariants;
use super::form::{Form, FormMonomial};
use super::model::{Model, root_modulo_four};
use crate::arith::Multivariate;
use crate::arith::Vector;
use crate::arith::integer::prime_divisors;
use crate::curves::elliptic::{CurvePoint, EllipticCurve};
use crate::error::{Error, Result};
use crate::field::NumberField;

/// A polynomial over Q.
pub type RationalForm = Multivariate<FormMonomial, Rational>;

/// An n-covering of a curve over Q. The coordinates of a quartic are x, z and y, in that order, and
/// y has weight 2.
#[derive(Clone, PartialEq)]
pub struct Covering {
    pub(super) model: Model,
    /// For a quartic, the P of y^2 + P y = Q.
    shift: Form,
    curve: EllipticCurve,
    /// The positive u for which the curve's invariant of weight k is u^k times the model's.
    scale: Rational,
}

/// Those of an integral equation.
pub(super) fn invariants_of(curve: &EllipticCurve) -> Result<Invariants> {
    let [c4, c6] = curve.c_invariants()?.map(|c| c.into_numer_denom().0);
    Ok(Invariants { c4, c6 })
}

/// The minimal model of the curve with these invariants.
pub(super) fn jacobian(Invariants { c4, c6 }: Invariants) -> Result<EllipticCurve> {
    let a = [0.into(), 0.into(), 0.into(), c4 * -27, c6 * -54];
    EllipticCurve::new(a.map(|c: Integer| NumberField::rationals().rational(c.into())))?
        .minimal_model()
}

fn combination(terms: &[(Rational, &Form)]) -> RationalForm {
    let multiple = |(factor, form): &(Rational, &Form)| form.map(|c| factor.clone() * c);
    terms.iter().map(multiple).sum()
}

/// The model that some equations are, and the P of a quartic.
fn read(equations: &[Form], degree: usize) -> Option<(Model, Form)> {
    let is_form = |f: &Form, variables: usize, degree: u8| {
        *f == Form::from_coefficients(variables, degree, &f.coefficients(variables, degree))
    };
    match (degree, equations) {
        (2, [f]) => {
            let (p, q) = (f.part(2, 1), f.part(2, 0));
            let y = Form::monomial(&[2]);
            let is_quartic =
                is_form(&p, 2, 2) && is_form(&q, 2, 4) && *f == &(&y * &(&y + &p)) + &q;
            is_quartic.then(|| (Model::Quartic(&(&p * &p) - &q.times(4)), p))
        }
        (3, [f]) if is_form(f, 3, 3) => Some((Model::Cubic(f.clone()), Form::default())),
        (4, [a, b]) if is_form(a, 4, 2) && is_form(b, 4, 2) => {
            Some((Model::Quadrics([a.clone(), b.clone()]), Form::default()))
        }
        _ => None,
    }
}

impl Covering {
    /// For a model that is not singular. An error unless the curve is its Jacobian.
    pub(super) fn new(model: Model, curve: &EllipticCurve) -> Result<Self> {
        let (own, [c4, c6]) = (model.invariants(), curve.c_invariants()?);
        let ratio = (c4.clone().pow(3u32) - c6.clone().square()) / 1728u32 / own.discriminant();
        let (numerator, denominator) = ratio.abs().into_numer_denom();
        let scale = Rational::from((numerator.root(12), denominator.root(12)));
        if scale.clone().pow(4u32) * &own.c4 != c4 || scale.clone().pow(6u32) * &own.c6 != c6 {
            return Err(Error::undefined(
                "the elliptic curve is not the Jacobian of these equations",
            ));
        }
        let shift = match &model {
            Model::Quartic(f) => {
                root_modulo_four(f).ok_or_else(|| Error::internal("a quartic is not integral"))?
            }
            _ => Form::default(),
        };
        Ok(Self {
            model,
            shift,
            curve: curve.clone(),
            scale,
        })
    }

    /// From the equations of a model of some degree. The curve is by default the minimal Jacobian.
    pub fn of_equations(
        equations: &[Form],
        degree: usize,
        curve: Option<&EllipticCurve>,
    ) -> Result<Self> {
        let (model, shift) = read(equations, degree).ok_or_else(|| {
            Error::undefined("a curve of genus one is y^2 + h(x)*y - q(x) for a quadratic h and a quartic q, or a cubic form in x, y, z, or two quadratic forms in x, y, z, w")
        })?;
        let invariants = model.invariants();
        if invariants.discriminant().is_zero() {
            return Err(Error::undefined(
                "the curve is singular: its discriminant is 0",
            ));
        }
        let curve = curve.cloned().map_or_else(|| jacobian(invariants), Ok)?;
        Ok(Self {
            shift,
            ..Self::new(model, &curve)?
        })
    }

    pub fn curve(&self) -> &EllipticCurve {
        &self.curve
    }

    pub fn degree(&self) -> usize {
        self.model.degree()
    }

    pub fn discriminant(&self) -> Integer {
        self.model.invariants().discriminant()
    }

    pub fn equations(&self) -> Vec<Form> {
        let Model::Quartic(f) = &self.model else {
            return self.model.forms().to_vec();
        };
        let y = &Form::monomial(&[2]).times(2) + &self.shift;
        vec![(&(&y * &y) - f).over(&4.into())]
    }

    /// Whether there is a point over Q_p, or for `None` over R.
    pub fn is_soluble(&self, place: Option<&Integer>) -> Result<bool> {
        self.model.is_soluble(place)
    }

    /// The places without a point. A smooth curve of genus one over a finite field has one, which
    /// leaves the real place and the primes of the discriminant.
    pub fn obstructions(&self) -> Result<Vec<Option<Integer>>> {
        let mut found = Vec::new();
        for place in [None]
            .into_iter()
            .chain(prime_divisors(&self.discriminant())?.into_iter().map(Some))
        {
            found.extend((!self.is_soluble(place.as_ref())?).then_some(place));
        }
        Ok(found)
    }

    /// The points whose coprime coordinates, a quartic's y aside, are within a bound; the smallest first.
    pub fn points(&self, bound: u64) -> Result<Vec<Vec<Integer>>> {
        let mut points = self.model.points(bound)?;
        for point in points.iter_mut().filter(|_| self.degree() == 2) {
            point[2] = (&point[2] - self.shift.evaluate(point)) / 2;
        }
        Ok(points)
    }

    /// Integral coordinates for a point; `None` if it is not on the curve.
    pub fn locate(&self, point: &[Rational]) -> Option<Vec<Integer>> {
        let scaled = Vector::from_rationals(point);
        let mut point = scaled.numerators().to_vec();
        if point.len() != self.degree().max(3) || scaled.is_zero() {
            return None;
        }
        if self.degree() == 2 {
            point[2] *= scaled.denominator();
        }
        self.equations()
            .iter()
            .all(|f| f.evaluate(&point).is_zero())
            .then_some(point)
    }

    fn map_at(&self, mut point: Vec<Form>) -> Result<[RationalForm; 3]> {
        if self.degree() == 2 {
            point[2] = &point[2].times(2) + &self.shift.compose(&point);
        }
        let ([x, y, z], a) = (
            self.model.image(&point),
            self.curve.rational_coefficients()?,
        );
        let (u, z2) = (self.scale.clone() / 6u32, &z * &z);
        let (u2, centre) = (
            u.clone().square(),
            -(a[0].clone().square() / 12u32 + a[1].clone() / 3u32),
        );
        let [a1, a3] = [0, 2].map(|i| -a[i].clone() / 2u32);
        Ok([
            combination(&[(u2.clone(), &x), (centre.clone(), &z2)]),
            combination(&[
                (u * &u2, &y),
                (u2 * &a1, &(&x * &z)),
                (a1 * centre + a3, &(&z2 * &z)),
            ]),
            combination(&[(1.into(), &z)]),
        ])
    }

    /// The polynomials [X, Y, Z] for which the map to the elliptic curve is (X / Z^2, Y / Z^3).
    pub fn map(&self) -> Result<[RationalForm; 3]> {
        self.map_at(Form::variables(self.degree().max(3)))
    }

    /// The image of a point that is known to be on the covering.
    pub fn image(&self, point: &[Integer]) -> Result<CurvePoint> {
        let values = self.map_at(point.iter().map(Form::constant).collect())?;
        let [x, y, z] = values.map(|f| f.coefficient(&[0; 4]));
        if z.is_zero() {
            return Ok(self.curve.origin());
        }
        self.curve
            .rational_point(&[x / z.clone().square(), y / z.pow(3u32)])
    }
}
