//! Reads a torsor that a user writes as an algebra with a coaction.

use super::{SpaceValue, TorsorValue};
use crate::cohomology::Torsor;
use crate::field::{AlgebraMap, Element};
use crate::forms::PrincipalSpace;
use crate::lang::{Fault, Outcome, Value};
use crate::scheme::{FibreProduct, FiniteScheme, homomorphism_from_images, substitution};
use crate::values::rings::{Ring, RingMap};
use crate::values::schemes::equations::accepted_names;
use crate::values::schemes::{Scheme, functions};

/// The scheme that a ring or a polynomial gives, and its generator over the base if it has one.
pub fn space(base: &Ring, value: &Value) -> Outcome<(FiniteScheme, Option<Element>)> {
    let Some(ring) = value.downcast::<Ring>() else {
        let (scheme, y) =
            FiniteScheme::from_polynomial(base.order(), &functions::coefficients(base, value)?)?;
        return Ok((scheme, Some(y)));
    };
    let structure = base.natural_map(ring)?.ok_or_else(|| {
        Fault::new("this ring is not an algebra over the base of the group scheme")
    })?;
    let finite = base.order().extend(&structure, &ring.order().basis()?)?;
    if !finite.equals(ring.order())? {
        return Err(Fault::new(
            "this is not a torsor: the ring inverts more than the base does, so it is not finite over it",
        ));
    }
    let generator = match (&ring.generators()?[..], &ring.variables()?[..]) {
        ([(_, y)], _) | (_, [(_, y)]) => Some(y.clone()),
        _ => None,
    };
    Ok((
        FiniteScheme::new(base.order().clone(), finite, structure)?,
        generator,
    ))
}

/// The torsor with these `equations`, in x or in y, and this `law`.
pub fn from_equations(group: &Scheme, equations: &[Value], law: &[Value]) -> Outcome<Value> {
    let (base, factor, count) = (group.base(), group.factor()?, law.len());
    let either = accepted_names(0, count)
        .into_iter()
        .zip(accepted_names(1, count));
    let space = base.solve(
        &Vec::from_iter(either.map(|(x, y)| [x, y].concat())),
        equations,
    )?;
    let product = FibreProduct::new(group.group()?.scheme(), space.scheme())?;
    let on_group = factor.names(0)?.into_iter().map(|name| vec![name]);
    let names: Vec<_> = on_group.chain(accepted_names(1, count)).collect();
    let mut point = factor.choice.along(product.left())?;
    point.extend(space.coordinates().iter().map(|y| product.right().apply(y)));
    let structure = product.scheme().structure();
    let image = |f| Ok(base.read_terms(f, &names)?.evaluate(structure, &point)?);
    let images = law.iter().map(image).collect::<Outcome<Vec<_>>>()?;
    let action = space.morphism(structure, &images)?.ok_or_else(|| {
        Fault::new("this is not a torsor: the law takes a solution of the equations to no solution")
    })?;
    with_action(group, space.scheme(), &action, space.coordinates())
}

/// The torsor with this action, which is checked, and with these coordinates.
pub fn with_action(
    group: &Scheme,
    space: &FiniteScheme,
    action: &AlgebraMap,
    coordinates: &[Element],
) -> Outcome<Value> {
    let acting = group.group()?;
    if acting.is_commutative()? {
        let torsor = Torsor::from_action_in(acting, space, action, coordinates)?;
        return Ok(TorsorValue::new(torsor, group).into());
    }
    SpaceValue::value(
        &PrincipalSpace::from_action(acting, space, action, coordinates)?,
        group,
    )
}

/// The morphism G x X -> X that the user's coaction is.
pub fn action(
    group: &Scheme,
    space: &FiniteScheme,
    y: Option<&Element>,
    [algebra, value]: [&Value; 2],
) -> Outcome<AlgebraMap> {
    let (base, product) = (
        group.base(),
        FibreProduct::new(group.group()?.scheme(), space)?,
    );
    if let Some(RingMap {
        source,
        target,
        map,
    }) = value.downcast()
    {
        let refusal = || {
            Fault::new("this map does not go from the algebra to its tensor product with that of G")
        };
        let is_on_space = algebra
            .downcast()
            .map(|ring| source.shares_fractions(ring))
            .transpose()?;
        let (Some(true), [(_, right), (functions, left)]) = (is_on_space, target.bases()) else {
            return Err(refusal());
        };
        let left = group
            .ring()?
            .map_of_fractions(functions)?
            .ok_or_else(refusal)?
            .then(left)?;
        if left == *product.left() && right == product.right() {
            return Ok(map.clone());
        }
        // The same group scheme, which the engine holds in another way.
        let mut images = Vec::new();
        for b in group.group()?.generic_basis()?.elements() {
            let pair = |a| {
                (
                    &left.apply(b) * &right.apply(a),
                    &product.left().apply(b) * &product.right().apply(a),
                )
            };
            images.extend(space.algebra().basis().iter().map(pair));
        }
        let same = homomorphism_from_images(target.algebra(), product.algebra(), &images)?;
        return Ok(map.then(&same.ok_or_else(refusal)?)?);
    }
    let y = y.ok_or_else(|| {
        Fault::new("the algebra has no single generator whose image this could be")
    })?;
    let image = match value {
        Value::List(entries) => group.combine(&product, entries, |entry| {
            functions::evaluate_at(base, space.structure(), entry, y)
        })?,
        _ => {
            let factor = group.factor()?;
            let names = factor.names(0)?.into_iter().chain(["y".into()]);
            let terms = base.read_terms(value, &Vec::from_iter(names.map(|name| vec![name])))?;
            let point = [
                factor.choice.along(product.left())?,
                vec![product.right().apply(y)],
            ];
            terms.evaluate(product.scheme().structure(), &point.concat())?
        }
    };
    substitution(space.structure(), y, product.scheme().structure(), &image)?.ok_or_else(|| {
        Fault::new("this is not a torsor: the coaction is not a homomorphism of algebras")
    })
}
