//! Cup products of local classes, in the cohomology of a tensor product.

use rug::Integer;

use super::{LocalClass, LocalPointValue, Locality, SecondLocalClass};
use crate::lang::{Outcome, Value};
use crate::selmer::CupProducts;
use crate::values::cohomology::base_change::change_torsors;
use crate::values::groups::multiplicative::element;
use crate::values::groups::undefined_as_none;
use crate::values::schemes::Scheme;

fn locality_of(value: &Value) -> Outcome<&Locality> {
    match value.downcast::<LocalPointValue>() {
        Some(point) => Ok(&point.locality),
        None => Ok(&element::<LocalClass>(value)?.locality),
    }
}

/// The tensor product. Only its generic fibre matters, so if it has no model over the base of the
/// factors, it is taken over a normal one in which their orders are units.
fn tensor(first: &Scheme, second: &Scheme) -> Outcome<Scheme> {
    if first.base().is_same(second.base())? {
        let built = first
            .tensor(second)
            .and_then(|tensor| tensor.group().map(drop).map(|()| tensor));
        if let Some(tensor) = undefined_as_none(built)? {
            return Ok(tensor);
        }
    }
    let mut inverted = Integer::from(first.group()?.order() * second.group()?.order());
    for scheme in [first, second] {
        inverted *= scheme
            .base()
            .order()
            .removed_primes()
            .iter()
            .product::<Integer>();
    }
    let base = first.base().ring_of_integers()?.invert(&inverted)?;
    change_torsors(first, &base)?
        .0
        .tensor(&change_torsors(second, &base)?.0)
}

/// The product of a class of degree 1 with one of degree 0 or 1, in either order.
pub fn cup(a: &Value, b: &Value) -> Outcome<Value> {
    let (first, second) = (locality_of(a)?, locality_of(b)?);
    first.require_same_place(second)?;
    let target = Locality {
        scheme: tensor(&first.scheme, &second.scheme)?,
        place: first.place.clone(),
    };
    let (v, morphism) = (&target.place.field, target.scheme.module()?.bilinear()?);
    let groups = [&morphism.left, &morphism.right, target.scheme.group()?];
    let products = CupProducts::new(groups, |function| morphism.pull_back(function))?;
    let [first, second] = [0, 1].map(|i| Locality {
        scheme: Scheme::new(groups[i].clone(), target.scheme.base()),
        place: target.place.clone(),
    });
    let (products, point, class) = match [a, b].map(|c| c.downcast::<LocalPointValue>().is_some()) {
        [true, _] => (
            products,
            LocalPointValue::read(&first, a)?,
            second.coordinates(b)?,
        ),
        [_, true] => (
            products.reversed(),
            LocalPointValue::read(&second, b)?,
            first.coordinates(a)?,
        ),
        _ => {
            let (x, y) = (first.coordinates(a)?, second.coordinates(b)?);
            let invariants: Vec<_> = products
                .cup(v)?
                .iter()
                .map(|form| form.value(&x, &y))
                .collect();
            return Ok(SecondLocalClass::new(&target, &invariants)?.into());
        }
    };
    let image = products
        .cup_with_point(v, point.coordinates())?
        .apply(&class);
    Ok(target.with_coordinates(image).into())
}
