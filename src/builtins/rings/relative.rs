//! Polynomials over a ring, the rings that they give, and the maps to those.

use rug::Rational;

use crate::error::Result;
use crate::field::{Element, FieldElement, FieldPolynomial};
use crate::lang::{Builtin, Call, Outcome, Polynomial, Subject, Value};
use crate::values::groups::{Group, Map, Origin};
use crate::values::rings::units_and_classes::{picard_group, units};
use crate::values::rings::{Ring, RingIdeal, RingPolynomial};

pub const SUBJECT: Subject = Subject {
    title: "Polynomials and rings over a ring",
    builtins: &[
        Builtin {
            signatures: &["Order(R: Ring, f: Polynomial)", "Order(f: Polynomial)"],
            definition: "The ring R[x]/(f) as an algebra over R, for a monic squarefree f with coefficients in R. Without R, it is the ring of the coefficients. `gen` gives the new generator. If that of R has the same name, it is written as a in the new ring.",
            example: &[
                (
                    "R = Order(x^2 - 2); S = Order(R, x^2 - gen(R))",
                    "(Z[a]/(a^2 - 2))[x]/(x^2 - a)",
                ),
                ("gen(S)^3 + gen(R)", "a*x + a"),
            ],
            run: |call| adjoin(call, Ring::from_polynomial),
        },
        Builtin {
            signatures: &["MaximalOrder(R: Ring, f: Polynomial)"],
            definition: "The integral closure of R in K[x]/(f), where K is the total ring of fractions of R, for any squarefree f over K.",
            example: &[(
                "discriminant(MaximalOrder(Order(x^2 + 5), 4*y^2 + 1))",
                "400",
            )],
            run: |call| adjoin(call, Ring::integral_closure),
        },
        Builtin {
            signatures: &["factor(f: Polynomial)", "factor(f: Polynomial, R: Ring)"],
            definition: "The factorisation of a polynomial over the field of fractions of R, or of the ring of its coefficients.",
            example: &[(
                "factor(y^4 - 1, Order(x^2 + 1))",
                "[[y - 1, 1], [y - i, 1], [y + i, 1], [y + 1, 1]]",
            )],
            run: factor,
        },
        Builtin {
            signatures: &["roots(f: Polynomial)", "roots(f: Polynomial, R: Ring)"],
            definition: "The distinct roots of a non-zero polynomial in the field of fractions of R, or of the ring of its coefficients. They are sorted by their coefficients, so rational roots increase.",
            example: &[
                ("roots(2*x^3 - x^2 - 2*x + 1)", "[-1, 1/2, 1]"),
                ("roots(y^2 + 3, Order(x^2 + x + 1))", "[-2*x - 1, 2*x + 1]"),
            ],
            run: roots,
        },
        Builtin {
            signatures: &["gcd(f: Polynomial, g: Polynomial)"],
            definition: "The monic greatest common divisor of two polynomials over a number field.",
            example: &[("i = gen(Order(x^2 + 1)); gcd(y^2 + 1, (y - i)^2)", "y - i")],
            run: |call| {
                let [f, g] = polynomials(call)?;
                f.like(&f.over_field()?.gcd(&g.over_field()?)?).value()
            },
        },
        Builtin {
            signatures: &["resultant(f: Polynomial, g: Polynomial)"],
            definition: "The resultant of two polynomials over a number field.",
            example: &[(
                "i = gen(Order(x^2 + 1)); resultant(y - i, y^2 + y)",
                "x - 1",
            )],
            run: |call| {
                let [f, g] = polynomials(call)?;
                Ok(scalar(
                    &f.ring,
                    f.over_field()?.resultant(&g.over_field()?)?,
                ))
            },
        },
        Builtin {
            signatures: &["discriminant(f: Polynomial)"],
            definition: "The discriminant of a polynomial over a number field.",
            example: &[("discriminant(y^2 - gen(Order(x^2 + 1)))", "4*x")],
            run: |call| {
                let [f] = polynomials(call)?;
                let (g, n) = (f.over_field()?, f.degree());
                let sign = Rational::from(if n % 4 < 2 { 1 } else { -1 });
                let product = g.resultant(&g.derivative())?.scale(&sign);
                Ok(scalar(&f.ring, product.div(&g.coefficient(n))?))
            },
        },
        Builtin {
            signatures: &["base_change(A: Ideal | PicOrUnits, S: Ring)"],
            definition: "For a group A that `Pic` or `Units` gave, the map to the same group of the ring S. For an ideal, its extension to S. A quadratic order maps to any that contains it: the square root 2x + b of the discriminant of x^2 + bx + c goes to a positive multiple of the other's.",
            example: &[(
                "kernel(base_change(Pic(quadratic_order(-575)), quadratic_order(-23)))",
                "Z/6",
            )],
            run: base_change,
        },
    ],
};

/// The first N arguments, over the ring that follows them or else that of their coefficients.
pub fn polynomials<const N: usize>(call: &Call) -> Outcome<[RingPolynomial; N]> {
    let given = (0..N)
        .map(|i| call.get(i))
        .collect::<Outcome<Vec<Polynomial>>>()?;
    let ring = match call.optional::<Ring>(N) {
        Ok(Some(ring)) => Some(ring),
        _ => RingPolynomial::ring_of(&Vec::from_iter(&given))
            .map_err(|fault| call.blame(0, fault))?,
    };
    if given.iter().all(|f| f.degree() == 0) {
        return Err(call.mismatch(0, "a non-constant polynomial"));
    }
    // With rational coefficients, only a polynomial in several variables comes here.
    let position = given
        .iter()
        .position(|f| f.variables().len() > 1)
        .unwrap_or(0);
    let ring = ring.ok_or_else(|| call.mismatch(position, "a polynomial in one variable"))?;
    let mut read: Vec<RingPolynomial> = Vec::new();
    for (i, f) in given.iter().enumerate() {
        read.push(RingPolynomial::read(&ring, f).map_err(|fault| call.blame(i, fault))?);
    }
    let names = read
        .iter()
        .filter(|f| f.degree() > 0)
        .map(|f| f.variable.clone());
    let names: Vec<_> = names.collect();
    if names.iter().any(|name| *name != names[0]) {
        return Err(call.error(1, "the two polynomials must be in the same variable"));
    }
    if let Some(name) = names.first() {
        read.iter_mut().for_each(|f| f.variable = name.clone());
    }
    read.try_into()
        .map_err(|_| call.mismatch(0, "a polynomial"))
}

fn adjoin(call: &Call, build: fn(&RingPolynomial) -> Outcome<Ring>) -> Outcome<Value> {
    let position = call.count() - 1;
    let blame = |fault| call.blame(position, fault);
    let [f] = match position {
        0 => polynomials(call)?,
        _ => [RingPolynomial::read(call.object(0)?, &call.get(1)?).map_err(blame)?],
    };
    Ok(build(&f).map_err(blame)?.into())
}

fn scalar(ring: &Ring, a: FieldElement) -> Value {
    ring.value(ring.algebra().element(vec![a]))
}

/// The first argument as a non-zero polynomial over a field: that of the second, if there is one.
fn to_split(call: &Call) -> Outcome<(RingPolynomial, FieldPolynomial)> {
    let given: Polynomial = call.get(0)?;
    let blame = |fault| call.blame(0, fault);
    let ring = match call.optional(1)? {
        Some(ring) => ring,
        None => RingPolynomial::ring_of(&[&given])
            .map_err(blame)?
            .unwrap_or_else(Ring::integers),
    };
    let f = RingPolynomial::read(&ring, &given).map_err(blame)?;
    let g = f
        .over_field()
        .map_err(|fault| call.blame(call.count() - 1, fault))?;
    if g.is_zero() {
        return Err(call.error(0, "the polynomial is zero"));
    }
    Ok((f, g))
}

/// The numbers with which some elements are written. They order results whatever the engine's field.
fn written(ring: &Ring, elements: &[Element]) -> Result<Vec<Rational>> {
    let mut numbers = Vec::new();
    for a in elements {
        numbers.extend(ring.chart()?.coefficients(a)?.entries());
    }
    Ok(numbers)
}

fn factor(call: &Call) -> Outcome<Value> {
    if call.count() == 1 {
        polynomials::<1>(call)?;
    }
    let (f, mut rest) = to_split(call)?;
    let mut factors = Vec::new();
    for g in rest.factor()? {
        let mut exponent = 0;
        loop {
            let (quotient, remainder) = rest.div_rem(&g)?;
            if !remainder.is_zero() {
                break;
            }
            (rest, exponent) = (quotient, exponent + 1);
        }
        let g = f.like(&g);
        factors.push((
            (g.degree(), written(&f.ring, &g.coefficients)?),
            g,
            exponent,
        ));
    }
    if !rest.coefficient(0).is_one() {
        factors.push((Default::default(), f.like(&rest), 1));
    }
    factors.sort_by(|a, b| a.0.cmp(&b.0));
    let pair = |(_, g, exponent): (_, RingPolynomial, usize)| {
        Ok(Value::from(vec![g.value()?, exponent.into()]))
    };
    factors.into_iter().map(pair).collect()
}

fn roots(call: &Call) -> Outcome<Value> {
    let (f, g) = to_split(call)?;
    let mut roots = Vec::new();
    for root in g.roots()? {
        let root = f.ring.algebra().element(vec![root]);
        roots.push((written(&f.ring, std::slice::from_ref(&root))?, root));
    }
    roots.sort_by(|a, b| a.0.cmp(&b.0));
    Ok(roots
        .into_iter()
        .map(|(_, root)| f.ring.value(root))
        .collect())
}

fn base_change(call: &Call) -> Outcome<Value> {
    let (value, ring) = (call.value(0)?, call.object::<Ring>(1)?);
    let source = value.downcast::<Group>();
    let Some((source, origin @ (Origin::Pic { ring: base } | Origin::Units { ring: base }))) =
        source.zip(source.and_then(Group::origin))
    else {
        return Ok(RingIdeal::read(ring, value)
            .map_err(|fault| call.blame(1, fault))?
            .into());
    };
    let is_mapped = |base: &Ring| base.natural_map(ring).map(|map| map.is_some());
    if !base.downcast().map_or(Ok(false), is_mapped)? {
        let (from, to) = (base.brief(), call.value(1)?.brief());
        return Err(call.error(1, format!("there is no natural map from {from} to {to}")));
    }
    let map = match origin {
        Origin::Pic { .. } => Map::new(source, &picard_group(ring)?, |ideal| {
            Ok(RingIdeal::read(ring, ideal)?.into())
        }),
        _ => Map::new(source, &units(ring)?, |unit| {
            ring.unit_value(ring.unit(unit)?)
        }),
    };
    Ok(map?.into())
}
