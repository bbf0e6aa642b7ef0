//! The kernel of an isogeny as a group scheme, which remembers how the isogeny was named.

use std::rc::Rc;

use super::isogeny::Morphism;
use super::place::PlaceValue;
use crate::abelian::Presentation;
use crate::cohomology::Torsor;
use crate::curves::elliptic::Descent;
use crate::lang::{Outcome, Value};
use crate::lazy::Lazy;
use crate::local::Completion;
use crate::values::cohomology::TorsorValue;
use crate::values::groups::{Group, multiplicative, to_error};
use crate::values::rings::Ring;
use crate::values::schemes::Scheme;

/// An isogeny, with the arguments that named it: E and n, or phi.
#[derive(Clone)]
pub struct NamedIsogeny {
    pub morphism: Morphism,
    pub arguments: Vec<Value>,
}

impl NamedIsogeny {
    pub fn descent(&self) -> Outcome<Rc<Descent>> {
        Ok(Descent::of(&self.morphism.isogeny)?)
    }

    pub fn selmer(&self) -> Outcome<Group> {
        let group = self.torsors(&self.morphism.isogeny.selmer()?)?;
        Ok(group.named("Selmer", self.arguments.clone()))
    }

    /// A group of torsors. Its order may be known without the kernel, which then waits for a torsor.
    pub fn torsors(&self, classes: &Presentation<Torsor>) -> Outcome<Group> {
        let own = self.clone();
        let scheme = Rc::new(Lazy::new(move || {
            let scheme = own
                .descent()
                .and_then(|descent| own.descent_scheme(&descent));
            scheme.map_err(to_error)
        }));
        let other = scheme.clone();
        Ok(Group::with_classes(
            classes,
            move |torsor, class| {
                Ok(TorsorValue::new(torsor, scheme.get()?)
                    .in_class(class)
                    .into())
            },
            move |value| multiplicative::element::<TorsorValue>(value)?.under(other.get()?),
        )?)
    }

    pub fn places(&self, places: Vec<Completion>) -> Value {
        places
            .into_iter()
            .map(|field| PlaceValue {
                field,
                ring: self.morphism.ring.clone(),
            })
            .collect()
    }

    /// The value of the kernel over a ring.
    pub fn scheme(&self, group: crate::scheme::GroupScheme, base: &Ring) -> Scheme {
        let builtin = if self.arguments.len() == 2 {
            "torsion"
        } else {
            "kernel"
        };
        Scheme::new(group, base).named(
            builtin,
            [&self.arguments[..], &[base.clone().into()]].concat(),
        )
    }

    /// The same over the ring of S-integers.
    pub fn descent_scheme(&self, descent: &Descent) -> Outcome<Scheme> {
        let base = self
            .morphism
            .ring
            .normalisation()?
            .localised(descent.group().base().clone());
        Ok(self.scheme(descent.group().clone(), &base))
    }
}
