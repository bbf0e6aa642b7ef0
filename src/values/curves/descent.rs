//! A descent on any kind of curve, which remembers how it was named.

use std::rc::Rc;

use super::place::PlaceValue;
use crate::abelian::Presentation;
use crate::cohomology::Torsor;
use crate::curves::Descent;
use crate::lang::{Outcome, Value};
use crate::lazy::Lazy;
use crate::local::Completion;
use crate::values::cohomology::TorsorValue;
use crate::values::groups::{Group, multiplicative, to_error};
use crate::values::rings::Ring;
use crate::values::schemes::Scheme;

pub struct NamedDescent {
    pub descent: Rc<dyn Descent>,
    /// A domain in the field of the curve.
    pub ring: Ring,
    /// The curve or Jacobian and n, or an isogeny.
    pub arguments: Vec<Value>,
    kernel: Rc<Lazy<Scheme>>,
}

impl NamedDescent {
    /// `kernel` gives the value of the descent's group scheme, and is not called until that is needed.
    pub fn new(
        descent: impl Descent + 'static,
        ring: &Ring,
        arguments: Vec<Value>,
        kernel: impl Fn() -> Outcome<Scheme> + 'static,
    ) -> Self {
        Self {
            descent: Rc::new(descent),
            ring: ring.clone(),
            arguments,
            kernel: Rc::new(Lazy::new(move || kernel().map_err(to_error))),
        }
    }

    /// The kernel, over the ring of S-integers.
    pub fn kernel(&self) -> Outcome<&Scheme> {
        Ok(self.kernel.get()?)
    }

    /// A group of torsors. Its order may be known without the kernel, which then waits for a torsor.
    pub fn torsors(&self, classes: &Presentation<Torsor>) -> Outcome<Group> {
        let (own, other) = (self.kernel.clone(), self.kernel.clone());
        Ok(Group::with_classes(
            classes,
            move |torsor, class| Ok(TorsorValue::new(torsor, own.get()?).in_class(class).into()),
            move |value| multiplicative::element::<TorsorValue>(value)?.class_under(other.get()?),
        )?)
    }

    pub fn places(&self, places: Vec<Completion>) -> Value {
        let place = |field| PlaceValue {
            field,
            ring: self.ring.clone(),
        };
        places.into_iter().map(place).collect()
    }
}
