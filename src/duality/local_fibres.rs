//! The connecting map Y(K_v) -> H^1(K_v, G*) of the dual of an extension of G by F.
//!
//! The fibre of E* over y has the cocycle tau(g, h, y) on G. A point y is a place of a field of Y, and a
//! function on Y is evaluated there by a trace against a near idempotent.

use std::rc::Rc;

use rug::Integer;

use crate::abelian::{GroupElement, Sparse};
use crate::cohomology::Biextension;
use crate::error::{Error, Result};
use crate::field::{Element, Factored};
use crate::lazy::Cache;
use crate::local::{Completion, scaled_values};
use crate::selmer::LocalGroup;

/// The class of the fibre over a point, in the local group of G*.
pub fn fibre_class(
    extension: &Biextension,
    local: &LocalGroup,
    (component, w): &(usize, Completion),
) -> Result<Sparse> {
    match w.prime() {
        Some(place) => at_prime(extension, local, *component, w, place.p()),
        None => at_real_place(extension, local, *component, w),
    }
}

/// Writes tau as a sum of u(g, h) b(y), over a basis b of the field of the point.
fn at_prime(
    extension: &Biextension,
    local: &LocalGroup,
    component: usize,
    w: &Completion,
    p: &Integer,
) -> Result<Sparse> {
    let ((nerve, tau), group) = (extension.dual_fibres(), extension.quotient());
    let (dual, (summands, on_dual)) = (nerve.parameter(), nerve.coordinates(2)?);
    let on_square = group.square()?.pair(&summands[0], &summands[1])?;
    let mut parts = tau.algebra().zero().parts().to_vec();
    for &i in on_dual.fibre(component) {
        parts[i] = tau.expand_at(i)?;
    }
    let (tau, range) = (
        tau.algebra().element(parts),
        dual.algebra().range(component),
    );
    let basis = &dual.algebra().basis()[range.clone()];
    let coefficient = |b| on_square.trace(&(&tau * &on_dual.apply(b)));
    let coefficients = dual.algebra().dual_basis()?;
    let coefficients = coefficients[range].iter().map(coefficient);
    let coefficients = coefficients.collect::<Result<Vec<_>>>()?;
    let poles = |b: &Element| {
        let b = w.integers.coordinates(&b.parts()[component]);
        b.denominator().clone().remove_factor(p).1
    };
    let loss = basis.iter().map(poles).max().unwrap_or(0);
    // The b(y) modulo p^digits, as constant functions on G.
    let known = Cache::<i64, Rc<[Element]>, 2>::default();
    let values = |digits: i64| {
        let e = w.near_idempotent(digits as u32 + loss)?;
        let e = dual.algebra().supported_at(component, e);
        let value = |b| {
            Ok(group
                .scheme()
                .structure()
                .apply(&dual.structure().trace(&(&e * b))?))
        };
        basis.iter().map(value).collect::<Result<_>>()
    };
    local.class_of_cocycle(|[g, h, _]| {
        let (field, pair) = (g.field(), group.local_pair(g, h)?);
        let values = known.try_get(field.digits(), || values(field.digits()))?;
        let mut terms = coefficients.iter().zip(values.iter());
        terms.try_fold(field.zero(), |sum, (u, b)| {
            let b = g.evaluate(b)?.truncated(field.digits() * field.e());
            sum.add(&pair.value(&u.parts()[pair.component])?.mul(&b)?)
        })
    })
}

/// The bits of a bound on the absolute values of a function.
fn height(function: &Factored) -> Result<u32> {
    let values = scaled_values(&[function.expand()?], 0)?;
    let bits = values
        .iter()
        .flatten()
        .flatten()
        .map(Integer::significant_bits);
    let bits = bits
        .max()
        .ok_or_else(|| Error::internal("a scheme has no point"))?;
    Ok(bits + 1)
}

/// The class is told by the signs of f(g, y) = tau(g, 1/g, y) tau(1, 1, y). The weights of the other y
/// are made so small that the trace has the same signs.
fn at_real_place(
    extension: &Biextension,
    local: &LocalGroup,
    component: usize,
    w: &Completion,
) -> Result<Sparse> {
    let ((nerve, tau), group) = (extension.dual_fibres(), extension.quotient());
    let (level, dual) = (nerve.level(1)?, nerve.parameter());
    let (g, y) = (level.left(), level.right());
    let origin = group.identity()?.then(level.scheme().structure())?;
    let opposite = nerve.tuple(&[g.clone(), group.antipode()?.then(g)?], y)?;
    let origins = nerve.tuple(&[origin.clone(), origin], y)?;
    let f = tau.map(&opposite).mul(&tau.map(&origins))?;
    let digits = height(&f)? + height(&f.inverse())? + dual.degree().ilog2() + 2;
    let e = dual
        .algebra()
        .supported_at(component, w.near_idempotent(digits)?);
    local.class_of_signs(&Factored::from_element(
        &g.trace(&(&f.expand()? * &y.apply(&e)))?,
    )?)
}
