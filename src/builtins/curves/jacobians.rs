//! Hyperelliptic curves, their Jacobians, and the 2-torsion of those.

use super::arguments::require_two;
use crate::curves::hyperelliptic::HyperellipticCurve;
use crate::field::FieldPolynomial;
use crate::lang::{Builtin, Call, Outcome, Polynomial, Subject, Value};
use crate::values::curves::hyperelliptic::{DivisorValue, Hyperelliptic, JacobianValue};
use crate::values::curves::scalars::scalar;
use crate::values::rings::{Ring, RingElement};

pub const SUBJECT: Subject = Subject {
    title: "Jacobians",
    builtins: &[
        Builtin {
            signatures: &[
                "HyperellipticCurve(f: Polynomial)",
                "HyperellipticCurve(f: Polynomial, h: Polynomial)",
                "HyperellipticCurve(f: Polynomial, R: Ring)",
                "HyperellipticCurve(f: Polynomial, h: Polynomial, R: Ring)",
            ],
            definition: "The smooth projective curve y^2 + h*y = f, over the field of fractions of the domain R. The degree may be odd or even, and the equation need not be monic, integral or minimal. R is by default the ring of the coefficients, or Z, and may follow f alone. `C(x, y)` is a point, as a divisor. Divisors have `+`, `-` and integer multiples, and `==` compares them as divisors, not as classes.",
            example: &[
                ("C = HyperellipticCurve(x^5 + 1)", "y^2 = x^5 + 1"),
                ("2*C(0, 1) - C(-1, 0)", "2*(0, 1) - (-1, 0)"),
            ],
            run: construct,
        },
        Builtin {
            signatures: &["genus(C: HyperellipticCurve)"],
            definition: "The genus of a hyperelliptic curve.",
            example: &[(
                "genus(HyperellipticCurve(-x^2 - x, x^3 + x^2 + x + 1))",
                "2",
            )],
            run: |call| Ok(call.object::<Hyperelliptic>(0)?.curve.genus().into()),
        },
        Builtin {
            signatures: &["coefficients(C: HyperellipticCurve)"],
            definition: "The polynomials [f, h] of a hyperelliptic curve.",
            example: &[("coefficients(HyperellipticCurve(x^5 + 1))", "[x^5 + 1, 0]")],
            run: |call| Ok(call.object::<Hyperelliptic>(0)?.polynomials()?.into()),
        },
        Builtin {
            signatures: &["base(C: HyperellipticCurve)"],
            definition: "The ring over whose field of fractions a hyperelliptic curve is defined.",
            example: &[("base(HyperellipticCurve(x^5 + 1))", "Z")],
            run: |call| Ok(call.object::<Hyperelliptic>(0)?.ring.clone().into()),
        },
        Builtin {
            signatures: &["divisor(C: HyperellipticCurve, u: Polynomial, v: Polynomial)"],
            definition: "The divisor of the points of a hyperelliptic curve with u(x) = 0 and y = v(x), as in Mumford's notation.",
            example: &[(
                "divisor(HyperellipticCurve(x^5 + 1), x^2 + x, x + 1)",
                "(0, 1) + (-1, 0)",
            )],
            run: |call| {
                let curve: &Hyperelliptic = call.object(0)?;
                let [u, v] = [1, 2].map(|position| polynomial(call, position, &curve.ring));
                Ok(curve.divisor(curve.curve.divisor(&u?, &v?)?).into())
            },
        },
        Builtin {
            signatures: &[
                "point_at_infinity(C: HyperellipticCurve)",
                "point_at_infinity(C: HyperellipticCurve, s: Element)",
            ],
            definition: "The point at infinity of a hyperelliptic curve, as a divisor. If there are two conjugate ones, it is their sum. If there are two rational ones, s is the value of y / x^(g+1) at the one that is meant.",
            example: &[(
                "C = HyperellipticCurve(x^6 + 2); point_at_infinity(C, 1) - point_at_infinity(C, -1)",
                "(infinity, 1) - (infinity, -1)",
            )],
            run: |call| {
                let curve: &Hyperelliptic = call.object(0)?;
                let slope = call
                    .optional::<Value>(1)?
                    .map(|s| scalar(&curve.ring, &s))
                    .transpose();
                let point =
                    slope.and_then(|slope| Ok(curve.curve.point_at_infinity(slope.as_ref())?));
                Ok(curve
                    .divisor(point.map_err(|fault| call.blame(1, fault))?)
                    .into())
            },
        },
        Builtin {
            signatures: &["degree(D: Divisor)"],
            definition: "The degree of a divisor on a hyperelliptic curve.",
            example: &[(
                "degree(point_at_infinity(HyperellipticCurve(2*x^6 + 1)))",
                "2",
            )],
            run: |call| Ok(call.object::<DivisorValue>(0)?.divisor.degree().into()),
        },
        Builtin {
            signatures: &["Jacobian(C: HyperellipticCurve)"],
            definition: "The Jacobian of a hyperelliptic curve. A divisor of degree 0 stands for a point of it.",
            example: &[(
                "Jacobian(HyperellipticCurve(x^5 + 1))",
                "Jacobian of y^2 = x^5 + 1",
            )],
            run: |call| Ok(JacobianValue(call.get(0)?).into()),
        },
        Builtin {
            signatures: &[
                "torsion(J: Jacobian, n: Integer)",
                "torsion(J: Jacobian, n: Integer, R: Ring)",
            ],
            definition: "The 2-torsion of a Jacobian, as a group scheme over R. The ring must lack the primes where the curve has no good model, and is by default the curve's ring less those and 2. Then the Weil pairing makes it its own dual. R may keep a prime above 2 at which the equation y^2 + h*y = f is smooth.",
            example: &[(
                "G = torsion(Jacobian(HyperellipticCurve(x^5 + 1)), 2); [base(G), order(G), len(points(G))]",
                "[Z[1/10], 16, 2]",
            )],
            run: torsion,
        },
    ],
};

/// A polynomial in one variable, or a constant.
fn polynomial(call: &Call, position: usize, ring: &Ring) -> Outcome<FieldPolynomial> {
    let (f, field) = (
        call.get::<Polynomial>(position)?,
        &ring.algebra().fields()[0],
    );
    if f.variables().len() > 1 {
        return Err(call.error(position, "this must be a polynomial in one variable"));
    }
    let mut coefficients = vec![field.zero(); f.degree() + 1];
    for (monomial, c) in f.terms() {
        coefficients[monomial.degree()] =
            scalar(ring, c).map_err(|fault| call.blame(position, fault))?;
    }
    Ok(FieldPolynomial::new(field, coefficients))
}

fn construct(call: &Call) -> Outcome<Value> {
    let given = match call.count() {
        1 => None,
        2 => call.value(1)?.downcast::<Ring>().cloned(),
        _ => Some(call.get(2)?),
    };
    let count = call.count() - usize::from(given.is_some());
    let polynomials = (0..count)
        .map(|i| call.get(i))
        .collect::<Outcome<Vec<Polynomial>>>()?;
    let mut variables: Vec<_> = polynomials.iter().flat_map(Polynomial::variables).collect();
    variables.dedup();
    if variables.len() > 1 {
        return Err(call.error(
            count - 1,
            "f and h must be polynomials in one and the same variable",
        ));
    }
    let mut coefficients = polynomials.iter().flat_map(|f| f.terms()).map(|(_, c)| c);
    let own = coefficients
        .find_map(Value::downcast::<RingElement>)
        .map(|a| a.ring().clone());
    let ring = given.or(own).unwrap_or_else(Ring::integers);
    let [field] = ring.algebra().fields() else {
        return Err(call.error(
            call.count() - 1,
            "a curve needs a field of fractions, and this ring is not a domain",
        ));
    };
    let h = match count {
        1 => FieldPolynomial::new(field, Vec::new()),
        _ => polynomial(call, 1, &ring)?,
    };
    let curve = HyperellipticCurve::new(polynomial(call, 0, &ring)?, h)
        .map_err(|error| call.blame(0, error))?;
    Ok(Hyperelliptic { curve, ring }.into())
}

fn torsion(call: &Call) -> Outcome<Value> {
    require_two(call, 1)?;
    let jacobian: &JacobianValue = call.object(0)?;
    let (given, ring) = (call.optional::<Ring>(2)?, &jacobian.0.ring);
    let scheme = jacobian.torsion()?;
    let base = match given {
        Some(base) => base,
        None => {
            let normal = ring.normalisation()?;
            normal.localised(jacobian.engine().good_ring(normal.order())?)
        }
    };
    let is_over =
        |own: &Ring| Outcome::Ok(own.is_same(&base)? || own.natural_map(&base)?.is_some());
    let scheme = match jacobian.smooth_ring()? {
        _ if is_over(scheme.base())? => scheme,
        smooth if is_over(&smooth)? => jacobian.flat_torsion()?,
        smooth => {
            let own = Value::from(smooth).brief();
            let message = format!(
                "the equation gives J[2] over {own}, and this ring is no algebra over that"
            );
            return Err(call.error(2, message).help(
                "to keep 2, give an equation y^2 + h*y = f that is smooth there; models(G, R) gives the models of a group scheme over a larger ring",
            ));
        }
    };
    if scheme.base().is_same(&base)? {
        return Ok(scheme.into());
    }
    Ok(scheme.base_change(&base)?.into())
}
