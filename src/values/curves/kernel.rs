//! The kernel of an isogeny as a group scheme, which remembers how the isogeny was named.

use super::descent::NamedDescent;
use super::isogeny::Morphism;
use crate::curves::Descent;
use crate::lang::Value;
use crate::values::rings::Ring;
use crate::values::schemes::Scheme;

/// An isogeny, with the arguments that named it: E and n, or phi.
#[derive(Clone)]
pub struct NamedIsogeny {
    pub morphism: Morphism,
    pub arguments: Vec<Value>,
}

impl NamedIsogeny {
    pub fn descent(&self) -> NamedDescent {
        let (own, Morphism { isogeny, ring, .. }) = (self.clone(), &self.morphism);
        NamedDescent::new(isogeny.clone(), ring, self.arguments.clone(), move || {
            let (group, normal) = (
                own.morphism.isogeny.group()?,
                own.morphism.ring.normalisation()?,
            );
            let base = normal.localised(group.base().clone());
            Ok(own.named(Scheme::new(group, &base)))
        })
    }

    /// The value of the kernel over a ring. Where it cannot be refused, it is built at first use.
    pub fn kernel(&self, base: &Ring) -> crate::Result<Scheme> {
        let (isogeny, order) = (self.morphism.isogeny.clone(), base.order().clone());
        Ok(
            self.named(match isogeny.source().is_good_normal_base(&order)? {
                true => {
                    Scheme::deferred(isogeny.kernel_name(), base, move || isogeny.kernel(&order))
                }
                false => Scheme::new(isogeny.kernel(&order)?, base),
            }),
        )
    }

    fn named(&self, kernel: Scheme) -> Scheme {
        let base = kernel.base().clone();
        let builtin = if self.arguments.len() == 2 {
            "torsion"
        } else {
            "kernel"
        };
        let (Morphism { isogeny, ring, .. }, own) = (&self.morphism, self.clone());
        kernel
            .descending(move |base| Ok(own.kernel(base)?))
            .kernel_of(isogeny, ring)
            .named(builtin, [&self.arguments[..], &[base.into()]].concat())
    }
}
