//! A presentation of an extension from presentations of its two ends.

use std::rc::Rc;

use rug::Integer;

use super::presentation::{GroupElement, Presentation, power_product};
use super::sparse::Sparse;
use crate::control;
use crate::error::{Error, Result};

/// The middle term of 1 -> A -> B -> C -> 1, split or not, in Smith form.
///
/// `include` is exp_A followed by A -> B, and `retract` is its inverse on the image. `lifts[i]`
/// lifts generator i of C, and `project` is B -> C followed by log_C.
pub fn extension<E: GroupElement>(
    a_orders: &[Integer],
    c_orders: &[Integer],
    include: impl Fn(&Sparse) -> Result<E> + 'static,
    retract: impl Fn(&E) -> Result<Sparse> + 'static,
    lifts: Vec<E>,
    project: impl Fn(&E) -> Result<Sparse> + 'static,
) -> Result<Presentation<E>> {
    if lifts.len() != c_orders.len() {
        return Err(Error::internal(
            "an extension lacks the lift of a generator",
        ));
    }
    // B is the quotient of A + Z^k by the relations that say where in A each lift^order lies.
    let (split, end) = (a_orders.len(), a_orders.len() + c_orders.len());
    let mut relations = Vec::new();
    for (i, (lift, order)) in lifts.iter().zip(c_orders).enumerate() {
        if !order.is_zero() {
            control::check()?;
            let power = retract(&lift.pow(order)?)?;
            relations.push(&Sparse::unit(split + i).scale(order) - &power);
        }
    }
    let mut orders = a_orders.to_vec();
    orders.resize(end, Integer::new());

    let lifts: Rc<[E]> = lifts.into();
    let times_lifts = move |element: &E, exponents: &Sparse| match exponents.is_zero() {
        true => Ok(element.clone()),
        false => element.mul(&power_product(element, &lifts, exponents)?),
    };
    let exp = {
        let times_lifts = times_lifts.clone();
        move |x: &Sparse| times_lifts(&include(&x.slice(0..split))?, &x.slice(split..end))
    };
    let c_orders = c_orders.to_vec();
    let log = move |element: &E| {
        let in_c = project(element)?.balance(&c_orders);
        let in_a = retract(&times_lifts(element, &-&in_c)?)?;
        Ok(&in_a + &in_c.shift(split))
    };
    Presentation::new(orders, exp, log).quotient(&relations)
}
