//! Integers and rationals.

use std::f64::consts::LN_2;

use rug::{Complete, Integer, Rational};

use crate::arith::integer;
use crate::control;
use crate::lang::{Builtin, Call, Fault, Outcome, Subject, Value, check_bits, check_length, log2};
use crate::notation::symbol::Symbol;
use crate::pari::elementary::{self, is_prime};
use crate::values::rings::Ring;

pub const SUBJECT: Subject = Subject {
    title: "Integers and rationals",
    builtins: &[
        Builtin {
            signatures: &["abs(a: Rational)"],
            definition: "The absolute value of a rational number.",
            example: &[("abs(-3/4)", "3/4")],
            run: |call| Ok(call.get::<Rational>(0)?.abs().into()),
        },
        Builtin {
            signatures: &["numerator(a: Rational)"],
            definition: "The numerator of a rational number in lowest terms. It carries the sign.",
            example: &[("numerator(-6/8)", "-3")],
            run: |call| Ok(call.get::<Rational>(0)?.numer().into()),
        },
        Builtin {
            signatures: &["denominator(a: Rational)"],
            definition: "The positive denominator of a rational number in lowest terms.",
            example: &[("denominator(-6/8)", "4")],
            run: |call| Ok(call.get::<Rational>(0)?.denom().into()),
        },
        Builtin {
            signatures: &["floor(a: Rational)"],
            definition: "The greatest integer that is at most a.",
            example: &[("floor(-7/2)", "-4")],
            run: |call| Ok(call.get::<Rational>(0)?.floor().into()),
        },
        Builtin {
            signatures: &["div(a: Integer, b: Integer)"],
            definition: "The quotient of two integers that goes with the remainder `a % b`, which is never negative.",
            example: &[("[div(-7, 3), -7 % 3]", "[-3, 2]")],
            run: |call| {
                Ok(call
                    .get::<Integer>(0)?
                    .div_rem_euc(non_zero(call, 1)?)
                    .0
                    .into())
            },
        },
        Builtin {
            signatures: &["gcd(a: Integer, b: Integer, ...)", "gcd(list: [Integer])"],
            definition: "The greatest common divisor of integers. It is never negative.",
            example: &[("gcd(84, -30)", "6")],
            run: |call| fold(call, 0, Integer::gcd),
        },
        Builtin {
            signatures: &["lcm(a: Integer, b: Integer, ...)", "lcm(list: [Integer])"],
            definition: "The least common multiple of integers. It is never negative.",
            example: &[("lcm(1..10)", "2520")],
            run: |call| fold(call, 1, Integer::lcm),
        },
        Builtin {
            signatures: &["xgcd(a: Integer, b: Integer)"],
            definition: "The list [d, u, v], where d = u*a + v*b is the greatest common divisor of two integers.",
            example: &[("xgcd(84, 30)", "[6, -1, 3]")],
            run: |call| {
                let (d, u, v) = call
                    .get::<Integer>(0)?
                    .extended_gcd(call.get(1)?, Integer::new());
                Ok(vec![d, u, v].into())
            },
        },
        Builtin {
            signatures: &["powmod(a: Integer, k: Integer, m: Integer)"],
            definition: "The power a^k modulo m, between 0 and |m| - 1. For negative k, a must be invertible modulo m.",
            example: &[("powmod(3, -1, 7)", "5")],
            run: powmod,
        },
        Builtin {
            signatures: &["factor(a: Rational)"],
            definition: "The factorisation of a non-zero rational number, as pairs [p, e] with p increasing. A negative number has [-1, 1] first.",
            example: &[(
                "factor(-360/7)",
                "[[-1, 1], [2, 3], [3, 2], [5, 1], [7, -1]]",
            )],
            run: factor,
        },
        Builtin {
            signatures: &["is_prime(n: Integer)"],
            definition: "Whether n is a prime number, by the Baillie-PSW test. That is a proof below 2^64, and has no known exception.",
            example: &[("is_prime(2^61 - 1)", "true")],
            run: |call| Ok(is_prime(&call.get(0)?)?.into()),
        },
        Builtin {
            signatures: &["primes(b: Integer)", "primes(a: Integer, b: Integer)"],
            definition: "The primes up to b, or from a to b, the ends included.",
            example: &[
                ("primes(20)", "[2, 3, 5, 7, 11, 13, 17, 19]"),
                ("primes(100, 110)", "[101, 103, 107, 109]"),
            ],
            run: primes,
        },
        Builtin {
            signatures: &["valuation(a: Rational, p: Integer)"],
            definition: "The exponent of the prime p in a non-zero rational number.",
            example: &[("valuation(5/24, 2)", "-3")],
            run: valuation,
        },
        Builtin {
            signatures: &["kronecker(a: Integer, n: Integer)"],
            definition: "The Kronecker symbol (a/n). For an odd prime n it is the Legendre symbol.",
            example: &[("[kronecker(-1, p) for p in [3, 5, 7]]", "[-1, 1, -1]")],
            run: |call| Ok(call.get::<Integer>(0)?.kronecker(&call.get(1)?).into()),
        },
        Builtin {
            signatures: &["is_square(a: Rational)"],
            definition: "Whether a rational number is the square of one.",
            example: &[("is_square(9/4)", "true")],
            run: |call| Ok(square_root(&call.get(0)?).is_some().into()),
        },
        Builtin {
            signatures: &["sqrt(a: Rational)"],
            definition: "The non-negative square root of a rational square. For another integer d it is the generator of the ring `Z[sqrt(d)]`.",
            example: &[("sqrt(9/4)", "3/2"), ("(1 + sqrt(-5))^2", "2*sqrt(-5) - 4")],
            run: |call| {
                let a: Rational = call.get(0)?;
                if let Some(root) = square_root(&a) {
                    return Ok(root.into());
                }
                let root = Ring::number(&Symbol::SquareRoot((a.numer() * a.denom()).into()))?;
                crate::lang::ops::binary(crate::lang::Operator::Divide, root, &a.denom().into())
            },
        },
        Builtin {
            signatures: &["isqrt(n: Natural)"],
            definition: "The square root of a non-negative integer, rounded down.",
            example: &[("isqrt(99)", "9")],
            run: |call| Ok(call.get::<Integer>(0)?.sqrt().into()),
        },
        Builtin {
            signatures: &["factorial(n: Natural)"],
            definition: "The product of the integers from 1 to n.",
            example: &[("factorial(10)", "3628800")],
            run: |call| {
                let n = u32::try_from(call.get::<usize>(0)?).unwrap_or(u32::MAX);
                check_bits(f64::from(n) * (f64::from(n) / std::f64::consts::E).log2())?;
                Ok(Integer::factorial(n).complete().into())
            },
        },
        Builtin {
            signatures: &["binomial(n: Integer, k: Integer)"],
            definition: "The binomial coefficient n(n - 1)...(n - k + 1)/k!.",
            example: &[("binomial(10, 3)", "120")],
            run: binomial,
        },
    ],
};

fn non_zero(call: &Call, position: usize) -> Outcome<Integer> {
    let n: Integer = call.get(position)?;
    if n == 0 {
        Err(call.error(position, "division by zero"))
    } else {
        Ok(n)
    }
}

fn powmod(call: &Call) -> Outcome<Value> {
    let (a, k, m): (Integer, Integer, _) = (call.get(0)?, call.get(1)?, non_zero(call, 2)?.abs());
    let not_invertible = |_| call.error(0, "this is not invertible modulo the third argument");
    let a = if k < 0 {
        a.invert(&m).map_err(not_invertible)?
    } else {
        a
    };
    Ok(elementary::power_modulo(&a.modulo(&m), &k.abs(), &m)?.into())
}

fn fold(call: &Call, start: i32, combine: fn(Integer, &Integer) -> Integer) -> Outcome<Value> {
    let integers: Vec<Integer> = match call.count() {
        1 => call.get(0)?,
        count => (0..count).map(|i| call.get(i)).collect::<Outcome<_>>()?,
    };
    let mut result = Integer::from(start);
    for n in &integers {
        control::check()?;
        result = combine(result, n);
        check_bits(result.significant_bits().into())?;
    }
    Ok(result.into())
}

fn factor(call: &Call) -> Outcome<Value> {
    let a: Rational = call.get(0)?;
    let mut powers = if a < 0 {
        vec![(Integer::from(-1), 1)]
    } else {
        Vec::new()
    };
    for (n, sign) in [(a.numer(), 1), (a.denom(), -1)] {
        powers.extend(
            integer::factor(n)?
                .into_iter()
                .map(|(p, e)| (p, sign * i64::from(e))),
        );
    }
    powers.sort();
    Ok(powers.into_iter().map(|(p, e)| vec![p, e.into()]).collect())
}

/// A little less than the integral of 1/log from first to last, which is about the number of primes.
fn least_primes(first: &Integer, last: &Integer) -> f64 {
    const STEPS: u32 = 1000;
    let step = Integer::from(last - first) / STEPS;
    if step <= 0 {
        return 0.0;
    }
    let density = |i| 1.0 / (LN_2 * log2(&(Integer::from(&step * i) + first)));
    step.to_f64() * (1..=STEPS).map(density).sum::<f64>()
}

fn primes(call: &Call) -> Outcome<Value> {
    let first = if call.count() == 2 {
        call.get(0)?
    } else {
        Integer::new()
    }
    .max(2.into());
    let last: Integer = call.get(call.count() - 1)?;
    check_length(least_primes(&first, &last) as usize)?;
    let (mut primes, mut n) = (Vec::new(), first);
    while n <= last {
        control::check()?;
        if is_prime(&n)? {
            primes.push(Value::from(&n));
        }
        n += if n.is_odd() { 2 } else { 1 };
    }
    Ok(primes.into())
}

fn valuation(call: &Call) -> Outcome<Value> {
    let (a, p): (Rational, Integer) = (call.get(0)?, call.get(1)?);
    if !is_prime(&p)? {
        return Err(call.error(1, "this is not a prime"));
    }
    if a == 0 {
        return Err(Fault::new("the valuation of zero is infinite"));
    }
    let exponent = |n: &Integer| i64::from(n.clone().remove_factor(&p).1);
    Ok((exponent(a.numer()) - exponent(a.denom())).into())
}

fn square_root(a: &Rational) -> Option<Rational> {
    let root = |n: &Integer| n.is_perfect_square().then(|| n.clone().sqrt());
    Some((root(a.numer())?, root(a.denom())?).into())
}

fn binomial(call: &Call) -> Outcome<Value> {
    let (n, k): (Integer, Integer) = (call.get(0)?, call.get(1)?);
    // (n choose k) = (-1)^k (k - n - 1 choose k)
    let sign: i32 = if n < 0 && k.is_odd() { -1 } else { 1 };
    let n: Integer = if n < 0 { &k - n - 1u32 } else { n };
    let k = Integer::from(&n - &k).min(k);
    if k <= 0 {
        return Ok(if k == 0 { sign } else { 0 }.into());
    }
    // By Stirling's formula, the logarithm is k log(n/k) + (n - k) log(n/(n - k)) less at most
    // log(8k)/2. With t = k/(n - k), the second term is k log(1 + t)/t.
    let t = Rational::from((k.clone(), Integer::from(&n - &k)))
        .to_f64()
        .max(1e-30);
    let rate = log2(&n) - log2(&k) + t.ln_1p() / t / LN_2;
    let k = k.to_u32().unwrap_or(u32::MAX);
    check_bits(f64::from(k) * rate.max(2.0) - 20.0)?;
    Ok((n.binomial(k) * sign).into())
}
