//! The ways to make a ring.

use rug::Integer;

use super::chart::{Chart, Variable};
use super::ring::Origin;
use super::{Ring, RingIdeal};
use crate::arith::{self, integer};
use crate::lang::{Call, Fault, List, Outcome, Polynomial, Value};
use crate::limits::RING_RANK;
use crate::order::{AlgebraMap, EtaleAlgebra, Order, TensorProduct};

fn check_rank(rank: usize) -> Outcome<()> {
    if rank > RING_RANK {
        return Err(Fault::limit(format!(
            "this ring is too large: it has rank {rank}, and the limit is {RING_RANK}"
        )));
    }
    Ok(())
}

/// The first argument, which is to define Q[x]/(f).
fn equation(call: &Call) -> Outcome<arith::Polynomial> {
    let f: arith::Polynomial = call.get(0)?;
    if f.degree() == 0 {
        return Err(call.error(0, "a ring needs a polynomial of degree at least 1"));
    }
    check_rank(f.degree()).map_err(|fault| call.blame(0, fault))?;
    if !f.is_squarefree()? {
        return Err(call.error(
            0,
            "the polynomial has a repeated factor, so the ring would not be reduced",
        ));
    }
    Ok(f)
}

fn chart(call: &Call, f: &arith::Polynomial) -> Outcome<Chart> {
    let name = call
        .get::<Polynomial>(0)?
        .variables()
        .pop()
        .unwrap_or_else(|| "x".into());
    let equation = f.monic();
    let (_, element) = EtaleAlgebra::from_polynomial(&equation)?;
    Ok(Chart::simple(Variable {
        name,
        element,
        equation,
    }))
}

pub fn equation_order(call: &Call) -> Outcome<Value> {
    let f = equation(call)?;
    if !f.is_monic() || !f.is_integral() {
        let fault = call.error(
            0,
            "the polynomial must be monic, with integer coefficients, for x to be integral",
        );
        return Err(
            fault.help("MaximalOrder(f) and Order(f, generators) take any squarefree polynomial")
        );
    }
    let chart = chart(call, &f)?;
    let order = Order::generated(chart.algebra(), &[chart.variables()?[0].element.clone()])?;
    Ok(Ring::described(chart, Origin::Equation, order).into())
}

/// The normalisation of the first argument, a ring or a polynomial.
pub fn maximal_order(call: &Call) -> Outcome<Ring> {
    if let Some(ring) = call.value(0)?.downcast::<Ring>() {
        return Ok(ring.normalisation()?);
    }
    match call.value(0)? {
        Value::Polynomial(_) | Value::Number(_) => {
            let chart = chart(call, &equation(call)?)?;
            let order = Order::maximal(chart.algebra());
            Ok(Ring::described(chart, Origin::Maximal, order))
        }
        _ => Err(call.mismatch(0, "a polynomial or a ring")),
    }
}

pub fn generated_order(call: &Call) -> Outcome<Value> {
    let generators: List = call.get(1)?;
    let ambient = maximal_order(call)?;
    let generators = generators
        .iter()
        .map(|a| ambient.element(a))
        .collect::<Outcome<Vec<_>>>();
    let generators = generators.map_err(|fault| call.blame(1, fault))?;
    let order =
        Order::generated(ambient.algebra(), &generators).map_err(|error| call.blame(1, error))?;
    Ok(ambient
        .sibling(Origin::Generated(generators), order.clone(), order)?
        .into())
}

pub fn localise(call: &Call) -> Outcome<Value> {
    let ring: &Ring = call.object(0)?;
    let given = match call.value(1)? {
        Value::List(list) => list.to_vec(),
        one => vec![one.clone()],
    };
    let mut ideals = Vec::new();
    for value in &given {
        let ideal = RingIdeal::read(ring, value).map_err(|fault| call.blame(1, fault))?;
        let lattice = ideal.lattice()?;
        if lattice.is_maximal()? {
            ideals.push(lattice.clone());
        } else if !is_removed_already(value, &ideal)? {
            let fault = call.error(
                1,
                format!("{} is not a maximal ideal of the ring", value.brief()),
            );
            return Err(fault.help(
                "primes_above(R, p) lists maximal ideals, and R[1/a] removes all that hold a",
            ));
        }
    }
    Ok(ring.localised(ring.order().remove(&ideals)?).into())
}

/// Whether a maximal ideal of a smaller ring has become the whole ring.
fn is_removed_already(given: &Value, extended: &RingIdeal) -> Outcome<bool> {
    let Some(ideal) = given.downcast::<RingIdeal>() else {
        return Ok(false);
    };
    Ok(ideal.lattice()?.is_maximal()?
        && extended
            .lattice()?
            .contains(&extended.ring().algebra().one())?)
}

/// The arguments, or the entries of a lone list.
fn rings(call: &Call) -> Outcome<Vec<Ring>> {
    let rings: Vec<Ring> = match call.count() {
        1 => call.get(0)?,
        count => (0..count).map(|i| call.get(i)).collect::<Outcome<_>>()?,
    };
    if rings.is_empty() {
        return Err(call.mismatch(0, "a list of at least one ring"));
    }
    Ok(rings)
}

pub fn product(call: &Call) -> Outcome<Value> {
    let rings = rings(call)?;
    if let [ring] = &rings[..] {
        return Ok(ring.clone().into());
    }
    check_rank(rings.iter().map(|ring| ring.algebra().dimension()).sum())?;
    let charts = rings
        .iter()
        .map(|ring| Ok(ring.chart()?.clone()))
        .collect::<Outcome<_>>()?;
    let order = Order::product(
        &rings
            .iter()
            .map(|ring| ring.order().clone())
            .collect::<Vec<_>>(),
    )?;
    Ok(Ring::described(Chart::product(charts), Origin::Product(rings), order).into())
}

pub fn tensor(call: &Call) -> Outcome<Value> {
    let rings = rings(call)?;
    check_rank(rings.iter().fold(1, |rank, ring| {
        ring.algebra().dimension().saturating_mul(rank)
    }))?;
    Ok(rings
        .iter()
        .try_fold(Ring::integers(), |product, ring| {
            tensor_pair(&product, ring)
        })?
        .into())
}

fn tensor_pair(left: &Ring, right: &Ring) -> Outcome<Ring> {
    for (scalars, other) in [(left, right), (right, left)] {
        if scalars.algebra().dimension() == 1 {
            return Ok(other.invert(&scalars.order().removed_primes().iter().product())?);
        }
    }
    let [a, b] = [left, right].map(|ring| AlgebraMap::from_rationals(ring.algebra()));
    let product = TensorProduct::new(&a, &b)?;
    // An étale algebra over a normal ring is normal.
    let (a, b) = (left.order(), right.order());
    let mut suspects: Vec<Integer> =
        integer::prime_divisors(&a.discriminant()?.gcd(&b.discriminant()?))?;
    suspects.extend(a.singular_primes()?.into_iter().chain(b.singular_primes()?));
    suspects.sort();
    suspects.dedup();
    let order = Order::tensor(&product, a, b, &suspects)?;
    let chart = Chart::tensor(left.chart()?, right.chart()?, &product)?;
    let ring = Ring::described(chart, Origin::Tensor(left.clone(), right.clone()), order);
    Ok(ring.over(left, product.left()).over(right, product.right()))
}
