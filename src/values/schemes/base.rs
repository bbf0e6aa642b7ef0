//! The base ring of a group scheme: how two come to share one, and base change.

use std::rc::Rc;

use super::coordinates::Coordinates;
use super::scheme::Scheme;
use crate::field::AlgebraMap;
use crate::lang::{Fault, Outcome, Value};
use crate::scheme::Choice;
use crate::values::groups::undefined_as_none;
use crate::values::rings::Ring;

impl Scheme {
    /// This group scheme over a ring, which must be its base unless that was left out.
    pub fn over(&self, base: &Ring) -> Outcome<Self> {
        match &self.0.maker {
            Some(make) => Ok(make(base)?.edit(|data| data.descent = Some(make.clone()))),
            None if self.base().is_same(base)? => Ok(self.clone()),
            // The engine may hold one ring in two ways.
            None if self.base().identify(base)?.is_some() => self.base_change(base),
            None => Err(self.other_base(base)),
        }
    }

    fn other_base(&self, base: &Ring) -> Fault {
        let [own, other] = [self.base(), base].map(|ring| Value::from(ring.clone()).brief());
        let name = self.name();
        Fault::new(format!(
            "the base rings differ: {name} is over {own}, not {other}"
        ))
        .help("base_change(G, R) moves a group scheme, a class or a torsor to another base")
    }

    /// Refuses a group scheme over another base, or over the same fields with other coordinates.
    pub fn require_same_base(&self, other: &Self) -> Outcome<()> {
        match self.base().is_same(other.base())? {
            true => Ok(()),
            false => Err(other.other_base(self.base())),
        }
    }

    /// This group scheme over its base, which is Z if it was left out.
    pub fn settled(&self) -> Outcome<Self> {
        self.over(self.base())
    }

    /// Both over one base.
    pub fn together(&self, other: &Self) -> Outcome<(Self, Self)> {
        let base = self.stated_base().unwrap_or(other.base());
        Ok((self.over(base)?, other.over(base)?))
    }

    /// The natural map from the base to another ring.
    pub fn map_to(&self, base: &Ring) -> Outcome<AlgebraMap> {
        self.base().natural_map(base)?.ok_or_else(|| {
            let [from, to] = [self.base(), base].map(|ring| Value::from(ring.clone()).brief());
            Fault::new(format!(
                "there is no natural map from the base {from} to {to}"
            ))
        })
    }

    /// Says how to make the same over a smaller base.
    pub fn descending(self, make: impl Fn(&Ring) -> Outcome<Self> + 'static) -> Self {
        self.edit(|data| data.descent = Some(Rc::new(make)))
    }

    /// The group scheme over a smaller base that this one comes from.
    pub fn descended(&self, base: &Ring) -> Outcome<Self> {
        let unknown = || {
            let base = Value::from(base.clone()).brief();
            Fault::new(format!("{} is not known to come from {base}", self.name()))
                .help("corestriction(T, G) names the group scheme there")
        };
        let made = match (self.roots(), &self.0.recipe, &self.0.dual, &self.0.descent) {
            _ if self.base().is_same(base)? => return Ok(self.clone()),
            (Some(n), ..) => return Ok(Self::mu(n, base)?),
            (_, Some(recipe), ..) => return recipe.map(|operand| operand.descended(base)),
            (_, _, Some(dual), _) => return dual.descended(base)?.dual(),
            (.., Some(make)) => undefined_as_none(make(base))?,
            _ => None,
        };
        made.ok_or_else(unknown)
    }

    pub fn base_change(&self, base: &Ring) -> Outcome<Self> {
        if self.stated_base().is_none() {
            return self.over(base);
        }
        let map = self.map_to(base)?;
        if let Some(n) = self.roots() {
            return Ok(Self::mu(n, base)?);
        }
        // The functors commute with base change, and so do their generic bases.
        let is_domain = base.algebra().fields().len() == 1;
        if self.0.module.is_some() && is_domain && base.order().singular_primes()?.is_empty() {
            return match &self.0.recipe {
                Some(recipe) => recipe.map(|operand| operand.base_change(base)),
                None => self.dual()?.base_change(base)?.dual(),
            };
        }
        let (group, projection) = self.group()?.base_change(&map, base.order())?;
        let coordinates = match self.coordinates()? {
            Coordinates::Variable(x) => Coordinates::Variable(projection.apply(x)),
            Coordinates::Natural(choice) => {
                let own = choice.clone();
                let functions = move || own.along(&projection);
                Coordinates::Natural(Choice::known(group.scheme(), &[choice], functions))
            }
            other => other.clone(),
        };
        let changed = Self::with_coordinates(group.clone(), coordinates, base);
        let arguments = vec![self.clone().into(), base.clone().into()];
        let (own, base, original) = (self.clone(), base.clone(), self.clone());
        Ok(changed
            .descending(move |ring| match original.base().natural_map(ring)? {
                Some(_) => original.base_change(ring),
                None => original.descended(ring),
            })
            .named("base_change", arguments)
            .tied(move || own.ties_over(&base, &group)))
    }
}
