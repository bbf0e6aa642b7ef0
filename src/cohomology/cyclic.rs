//! A mu_n-torsor in its two forms: a pair (J, x) with J^n = (x), and a Gm-extension datum on the
//! dual Z/n, with the ideal J^k at k and the cocycle x^carry.
//!
//! The nerves here are those of the dual of `GroupScheme::mu`.

use super::datum::Datum;
use crate::error::Result;
use crate::field::{AlgebraMap, Embedding, Factored, Point};
use crate::order::KummerPair;
use crate::scheme::{GroupScheme, Nerve};

/// The element of Z/n under a component of a scheme over Z/n.
pub fn element(cyclic: &GroupScheme, morphism: &AlgebraMap, component: usize) -> usize {
    morphism.points()[component].component / cyclic.base().algebra().fields().len()
}

/// The section 1 of Z/n.
pub fn generator(cyclic: &GroupScheme) -> AlgebraMap {
    let (base, one) = (cyclic.base().algebra(), 1 % cyclic.order());
    let point = |(i, field)| Point {
        component: one * base.fields().len() + i,
        embedding: Embedding::identity(field),
    };
    AlgebraMap::new(
        cyclic.algebra(),
        base,
        base.fields().iter().enumerate().map(point).collect(),
    )
}

/// The function raised, on each component, to that component's exponent.
pub fn power_by(function: &Factored, exponent: impl Fn(usize) -> usize) -> Factored {
    let raised = |c: usize| {
        (
            c,
            function
                .factors(c)
                .iter()
                .map(|(a, e)| (a.clone(), e.clone() * exponent(c)))
                .collect(),
        )
    };
    Factored::from_parts(
        function.algebra(),
        function.support().filter(|&c| exponent(c) > 0).map(raised),
    )
}

/// The datum on Z/n over P of a pair on P.
pub fn datum(nerve: &Nerve, pair: &KummerPair) -> Result<Datum> {
    let (cyclic, level) = (nerve.group(), nerve.level(1)?);
    let divisor = pair
        .divisor
        .map(level.right())
        .map_functions(|f| Ok(power_by(f, |c| element(cyclic, level.left(), c))))?;
    let (summands, projection) = nerve.coordinates(2)?;
    let carry = |c: usize| {
        summands
            .iter()
            .map(|summand| element(cyclic, summand, c))
            .sum::<usize>()
            / cyclic.order()
    };
    Ok(Datum::multiplicative(
        divisor,
        power_by(&pair.function.map(&projection), carry),
    ))
}

/// The pair on P of a datum on Z/n over P, given by its canonical lift to mu_n.
pub fn pair(nerve: &Nerve, lifted: &Datum) -> Result<KummerPair> {
    let parameter = nerve.parameter();
    let one = generator(nerve.group()).then(parameter.structure())?;
    Ok(lifted
        .torsor
        .map(&nerve.tuple(&[one], &AlgebraMap::identity(parameter.algebra()))?))
}
