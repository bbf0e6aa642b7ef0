//! Polynomials.

use crate::arith;
use crate::lang::ops::binary;
use crate::lang::{
    Builtin, Call, Monomial, Name, Operator, Outcome, Polynomial, Subject, Value, syntax,
};
use crate::notation::symbol::Symbol;

pub const SUBJECT: Subject = Subject {
    title: "Polynomials",
    builtins: &[
        Builtin {
            signatures: &["x"],
            definition: "The polynomial variable x. A polynomial is called like a function.",
            example: &[("f = (x - 1)*(x + 2)", "x^2 + x - 2"), ("f(1/2)", "-5/4")],
            run: |_| Ok(Polynomial::variable("x").into()),
        },
        Builtin {
            signatures: &["y"],
            definition: "The polynomial variable y. A call takes the variables in alphabetical order, or by name.",
            example: &[
                ("f = (x + y)^2", "x^2 + 2*x*y + y^2"),
                ("f(y = 1)", "x^2 + 2*x + 1"),
            ],
            run: |_| Ok(Polynomial::variable("y").into()),
        },
        Builtin {
            signatures: &["var(name: String)"],
            definition: "The polynomial variable with the given name.",
            example: &[("t = var(\"t\"); (t + 1)^2", "t^2 + 2*t + 1")],
            run: |call| match call.get::<String>(0)? {
                name if syntax::is_name(&name) || Symbol::from_name(&name).is_some() => {
                    Ok(Polynomial::variable(&name).into())
                }
                _ => Err(call.error(
                    0,
                    "the name of a variable is a letter, then letters or digits",
                )),
            },
        },
        Builtin {
            signatures: &["variables(f: Polynomial)"],
            definition: "The variables that occur in a polynomial, in alphabetical order.",
            example: &[("variables(y^2 - x^3)", "[x, y]")],
            run: |call| {
                Ok(call
                    .get::<Polynomial>(0)?
                    .variables()
                    .iter()
                    .map(|v| Polynomial::variable(v))
                    .collect())
            },
        },
        Builtin {
            signatures: &[
                "degree(f: Polynomial)",
                "degree(f: Polynomial, v: Variable)",
            ],
            definition: "The total degree of a polynomial, or its degree in the variable v. That of 0 is -1.",
            example: &[("[degree(x^2*y), degree(x^2*y, y)]", "[3, 1]")],
            run: degree,
        },
        Builtin {
            signatures: &[
                "coefficients(f: Polynomial)",
                "coefficients(f: Polynomial, v: Variable)",
            ],
            definition: "The coefficients of a polynomial, from the constant term up. With several variables, they are those of the powers of v.",
            example: &[("coefficients(x^3 - 2*x + 5)", "[5, -2, 0, 1]")],
            run: |call| Ok(coefficients(&call.get(0)?, &variable(call, 1)?)?.into()),
        },
        Builtin {
            signatures: &[
                "derivative(f: Polynomial)",
                "derivative(f: Polynomial, v: Variable)",
            ],
            definition: "The derivative of a polynomial, with respect to v if there are several variables.",
            example: &[("derivative(x^3*y, x)", "3*x^2*y")],
            run: derivative,
        },
        Builtin {
            signatures: &["subst(f: Polynomial, v: Variable, a: Any)"],
            definition: "The polynomial f with a in place of the variable v.",
            example: &[("subst(x^2 + y, x, y + 1)", "y^2 + 3*y + 1")],
            run: |call| {
                call.get::<Polynomial>(0)?
                    .substitute(&[(variable(call, 1)?, call.get(2)?)])
            },
        },
        Builtin {
            signatures: &["div(f: Polynomial, g: Polynomial)"],
            definition: "The quotient of two polynomials that goes with the remainder `f % g`.",
            example: &[("div(x^3, x - 1)", "x^2 + x + 1")],
            run: |call| {
                let (f, g): (Polynomial, Polynomial) = (call.get(0)?, call.get(1)?);
                require_variable(call, f.degree() + g.degree())?;
                Ok(f.divide(&g)?.0.into())
            },
        },
        Builtin {
            signatures: &["gcd(f: RationalPolynomial, g: RationalPolynomial)"],
            definition: "The monic greatest common divisor of two rational polynomials in one variable.",
            example: &[("gcd(x^4 - 1, x^6 - 1)", "x^2 - 1")],
            run: |call| {
                let (f, g, variable) = pair(call)?;
                require_variable(call, f.degree() + g.degree())?;
                Ok(Polynomial::from_univariate(&f.gcd(&g)?, &variable).into())
            },
        },
        Builtin {
            signatures: &["factor(f: RationalPolynomial)"],
            definition: "The factorisation of a rational polynomial in one variable, as pairs [g, e] with g monic and irreducible. A leading coefficient c other than 1 comes first, as [c, 1].",
            example: &[(
                "factor(2*x^4 - 2*x)",
                "[[2, 1], [x - 1, 1], [x, 1], [x^2 + x + 1, 1]]",
            )],
            run: factor,
        },
        Builtin {
            signatures: &["resultant(f: RationalPolynomial, g: RationalPolynomial)"],
            definition: "The resultant of two rational polynomials in one variable.",
            example: &[("resultant(x^2 + 1, x - 2)", "5")],
            run: |call| {
                let (f, g, _) = pair(call)?;
                Ok(f.resultant(&g)?.into())
            },
        },
        Builtin {
            signatures: &["discriminant(f: RationalPolynomial)"],
            definition: "The discriminant of a non-constant rational polynomial in one variable.",
            example: &[("discriminant(x^3 - x - 1)", "-23")],
            run: discriminant,
        },
    ],
};

/// Refuses two constants. Two integers have gone to the declaration for integers.
fn require_variable(call: &Call, degree: usize) -> Outcome<()> {
    let other = call.values().position(|a| a.as_integer().is_none());
    match other.filter(|_| degree == 0) {
        Some(position) => Err(call.mismatch(position, "an integer or a non-constant polynomial")),
        None => Ok(()),
    }
}

/// The variable given at `position`, or else the only one of the first argument.
fn variable(call: &Call, position: usize) -> Outcome<Name> {
    let position = if position < call.count() { position } else { 0 };
    match &call.get::<Polynomial>(position)?.variables()[..] {
        [] => Ok("x".into()),
        [name] => Ok(name.clone()),
        _ => Err(call
            .error(0, "this polynomial has several variables")
            .help("give one as a further argument")),
    }
}

/// Two rational polynomials in the same variable, and that variable.
fn pair(call: &Call) -> Outcome<(arith::Polynomial, arith::Polynomial, Name)> {
    let (f, g) = (call.get(0)?, call.get(1)?);
    let mut names = call.get::<Polynomial>(0)?.variables();
    names.extend(call.get::<Polynomial>(1)?.variables());
    names.dedup();
    if names.len() > 1 {
        return Err(call.error(1, "the two polynomials must be in the same variable"));
    }
    Ok((f, g, names.pop().unwrap_or_else(|| "x".into())))
}

fn degree(call: &Call) -> Outcome<Value> {
    let f: Polynomial = call.get(0)?;
    let v = (call.count() == 2).then(|| variable(call, 1)).transpose()?;
    let degrees = f
        .terms()
        .map(|(m, _)| v.as_ref().map_or(m.degree(), |v| m.exponent(v)));
    Ok(degrees.max().map_or((-1).into(), Value::from))
}

fn coefficients(f: &Polynomial, variable: &Name) -> Outcome<Vec<Polynomial>> {
    let mut terms = Vec::new();
    for (monomial, coefficient) in f.terms() {
        let exponent = monomial.exponent(variable);
        let others = monomial
            .powers()
            .iter()
            .filter(|(name, _)| name != variable);
        terms.resize(terms.len().max(exponent + 1), Vec::new());
        terms[exponent].push((Monomial::new(others.cloned()), coefficient.clone()));
    }
    terms.into_iter().map(Polynomial::from_terms).collect()
}

fn derivative(call: &Call) -> Outcome<Value> {
    let (f, v): (Polynomial, _) = (call.get(0)?, variable(call, 1)?);
    let mut terms = Vec::new();
    for (monomial, coefficient) in f.terms() {
        if let Some(lower) = monomial.over(&Monomial::new([(v.clone(), 1)])) {
            terms.push((
                lower,
                binary(
                    Operator::Multiply,
                    monomial.exponent(&v).into(),
                    coefficient,
                )?,
            ));
        }
    }
    Ok(Polynomial::from_terms(terms)?.into())
}

fn factor(call: &Call) -> Outcome<Value> {
    let (f, v): (arith::Polynomial, _) = (call.get(0)?, variable(call, 1)?);
    let leading = Some(f.coefficient(f.degree()))
        .filter(|c| *c != 1)
        .map(|c| (Value::from(c), 1));
    let factors = f
        .factor()?
        .into_iter()
        .map(|(g, e)| (Polynomial::from_univariate(&g, &v).into(), e));
    Ok(leading
        .into_iter()
        .chain(factors)
        .map(|(g, e)| vec![g, e.into()])
        .collect())
}

fn discriminant(call: &Call) -> Outcome<Value> {
    let f: arith::Polynomial = call.get(0)?;
    let n = f.degree();
    if n == 0 {
        return Err(call.mismatch(0, "a non-constant polynomial"));
    }
    let sign = if n % 4 < 2 { 1i32 } else { -1 };
    Ok((f.resultant(&f.derivative())? * sign / f.coefficient(n)).into())
}
