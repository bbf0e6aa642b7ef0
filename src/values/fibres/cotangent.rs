//! The cotangent space I/I^2 at the identity, for the augmentation ideal I.

use super::scheme::FibreValue;
use crate::abelian::{Presentation, Sparse};
use crate::error::Error;
use crate::finite::{FiniteRing, Vector};
use crate::lang::{Outcome, Value};
use crate::values::groups::{Group, Origin};
use crate::values::schemes::Scheme;

fn outside() -> Error {
    Error::outside("this function is not in the augmentation ideal")
}

/// The order n kills I/I^2, since it kills G. So that is (I + n)/(I^2 + n), for ideals of full rank.
fn over_order(scheme: &Scheme) -> Outcome<Group> {
    let (group, own, other) = (scheme.group()?, scheme.ring()?.clone(), scheme.clone());
    let (ring, identity) = (group.ring().clone(), group.identity()?.clone());
    let constant = identity.then(group.scheme().structure())?;
    let centred = move |f: &crate::field::Element| f - &constant.apply(f);
    let n = [ring.algebra().rational(group.order().into())];
    let ideal = ring.ideal(&Vec::from_iter(
        ring.basis()?.iter().map(&centred).chain(n.clone()),
    ))?;
    let classes = ideal.modulo(&ideal.mul(&ideal)?.add(&ring.ideal(&n)?)?)?;
    let read = move |value: &Value| match other.function(value)? {
        f if identity.apply(&f).is_zero() && ring.contains(&f)? => Ok(f),
        _ => Err(outside().into()),
    };
    Ok(Group::of(
        &classes,
        move |f| Ok(own.value(centred(&f))),
        read,
    )?)
}

fn over_field(scheme: &FibreValue) -> Outcome<Group> {
    let (k, n, ring) = (scheme.field().clone(), scheme.order(), scheme.algebra()?);
    let (basis, span) = scheme.group()?.cotangent_space()?;
    let (own, other, count) = (k.clone(), scheme.clone(), basis.len());
    let exp = move |x: &Sparse| {
        let mut sum = crate::finite::zero(n);
        for (digits, f) in x
            .to_dense(count * own.degree())
            .chunks(own.degree())
            .zip(&basis)
        {
            own.add_multiple(&mut sum, &own.element(digits.to_vec()), f);
        }
        Ok(FiniteRing::element(&own, &sum))
    };
    let (orders, functions) = (
        vec![k.p().clone(); count * k.degree()],
        scheme.group()?.functions().clone(),
    );
    let log = move |f: &Sparse| match FiniteRing::vector(&functions, f) {
        f if span.contains(&f) => {
            let all: Vector = span.coefficients(&f)?;
            Ok(FiniteRing::element(
                functions.field(),
                &all[all.len() - count..],
            ))
        }
        _ => Err(outside()),
    };
    let read = move |value: &Value| Ok(FiniteRing::element(&k, &other.function(value)?));
    Ok(Group::of(
        &Presentation::new(orders, exp, log),
        move |f| Ok(ring.value(f)),
        read,
    )?)
}

/// For a group scheme over an order or a finite field. Its elements are functions.
pub fn cotangent_space(value: &Value) -> Outcome<Group> {
    let group = match (value.downcast::<FibreValue>(), value.downcast::<Scheme>()) {
        (Some(fibre), _) => over_field(fibre)?,
        (_, Some(scheme)) => over_order(&scheme.settled()?)?,
        _ => return Err(Error::internal("a cotangent space has no group scheme").into()),
    };
    Ok(group.of_classes().made_as(Origin::Cotangent(value.clone())))
}
