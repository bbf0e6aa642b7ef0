//! The cup products of points and torsors.

use super::second_class::SecondClassValue;
use super::torsor::TorsorValue;
use crate::duality::{self, times_point};
use crate::lang::{Outcome, Value};
use crate::values::groups::multiplicative::element;
use crate::values::schemes::{Scheme, SchemeMap, SchemePoint};

fn scheme_of(value: &Value) -> Outcome<&Scheme> {
    Ok(match value.downcast::<SchemePoint>() {
        Some(point) => &point.scheme,
        None => &element::<TorsorValue>(value)?.group,
    })
}

/// The canonical isomorphism from the tensor product of two group schemes to that in the other order.
pub fn exchange(left: &Scheme, right: &Scheme) -> Outcome<SchemeMap> {
    let (left, right) = left.together(right)?;
    let [source, target] = [left.tensor(&right)?, right.tensor(&left)?];
    let [own, other] = [source.module()?.bilinear()?, target.module()?.bilinear()?];
    Ok(SchemeMap::new(own.exchange(&other)?, &source, &target))
}

/// The product under the tensor product, of two values that are each a point or a torsor.
pub fn cup(first: &Value, second: &Value) -> Outcome<Value> {
    let (left, right) = (scheme_of(first)?, scheme_of(second)?);
    left.require_same_base(right)?;
    let tensor = left.tensor(right)?;
    let bilinear = tensor.module()?.bilinear()?;
    let (point, other, is_left) = match [first, second].map(Value::downcast::<SchemePoint>) {
        [Some(point), _] => (point, second, true),
        [None, Some(point)] => (point, first, false),
        [None, None] => {
            let [a, b] = [first, second].map(element::<TorsorValue>);
            let class = duality::cup(&bilinear, &a?.torsor, &b?.torsor)?;
            let factors = [first, second].map(Value::clone);
            return Ok(SecondClassValue::new(&class, &tensor)?
                .product_of(factors)
                .into());
        }
    };
    let own = if is_left {
        &bilinear.left
    } else {
        &bilinear.right
    };
    let section = point
        .scheme
        .group()?
        .identification(own)?
        .map()
        .then(&point.section)?;
    let f = times_point(&bilinear, &section, is_left)?;
    let f = f.between(scheme_of(other)?.group()?, tensor.group()?)?;
    Ok(match other.downcast::<SchemePoint>() {
        Some(point) => SchemePoint {
            section: f.map().then(&point.section)?,
            scheme: tensor,
        }
        .into(),
        None => TorsorValue::new(
            element::<TorsorValue>(other)?.torsor.push_forward(&f)?,
            &tensor,
        )
        .into(),
    })
}
