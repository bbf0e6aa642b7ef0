//! Tensor products, homomorphisms, powers and twists of group schemes, as values.

use super::scheme::Scheme;
use crate::lang::{Outcome, Value};
use crate::scheme::galois::{Functor, GaloisModule};
use crate::values::rings::Ring;

/// A functor with its operands.
#[derive(Clone)]
pub(super) struct Recipe(Functor, Vec<Scheme>);

impl Recipe {
    /// The same functor of other operands.
    pub fn map(&self, change: impl Fn(&Scheme) -> Outcome<Scheme>) -> Outcome<Scheme> {
        let operands = self.1.iter().map(change).collect::<Outcome<_>>()?;
        Scheme::functor(self.0, operands)
    }
}

impl Scheme {
    /// A functor of one or two group schemes. Its fields are built at first use.
    pub fn functor(functor: Functor, operands: Vec<Self>) -> Outcome<Self> {
        let (builtin, argument) = functor.call();
        let arguments = move |operands: &[Self]| {
            let operands = operands.iter().cloned().map(Value::from);
            Vec::from_iter(operands.chain(argument.map(Value::from)))
        };
        let own = operands.clone();
        let make = move |base: &Ring| {
            let operands = own.iter().map(|operand| operand.over(base));
            let operands = operands.collect::<Outcome<Vec<_>>>()?;
            let modules = operands.iter().map(Self::module);
            let module = GaloisModule::new(functor, modules.collect::<Outcome<_>>()?)?;
            if functor.is_identity() {
                return Ok(operands[0].clone());
            }
            let scheme = Self::of_module(module, base).named(builtin, arguments(&operands));
            Ok(scheme.edit(|data| data.recipe = Some(Recipe(functor, operands))))
        };
        let name = functor.name(operands.iter().map(|operand| operand.name().clone()));
        match operands.iter().find_map(Self::stated_base) {
            Some(base) => make(base),
            None => Ok(Self::over_any(name, None, make)?.named(builtin, arguments(&operands))),
        }
    }

    pub fn tensor(&self, other: &Self) -> Outcome<Self> {
        Self::functor(Functor::Tensor, vec![self.clone(), other.clone()])
    }

    pub fn hom_scheme(&self, other: &Self) -> Outcome<Self> {
        Self::functor(Functor::Hom, vec![self.clone(), other.clone()])
    }

    /// The Galois module. For the value of a functor, it does not build the group scheme.
    pub fn module(&self) -> Outcome<GaloisModule> {
        match (&self.0.module, self.stated_base()) {
            (Some(module), _) => Ok(module.clone()),
            (_, None) => self.settled()?.module(),
            _ => Ok(GaloisModule::of(self.group()?)),
        }
    }
}
