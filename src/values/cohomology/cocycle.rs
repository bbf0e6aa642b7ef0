//! A cocycle as a value, and the Hochschild groups.

use super::setting::Setting;
use crate::abelian::{GroupElement, Presentation};
use crate::cohomology::Cocycle;
use crate::lang::{Fault, Format, Object, Operator, Outcome, Style, Value, ops};
use crate::notation::summary::Summary;
use crate::values::groups::multiplicative::{self, element, group_operators};
use crate::values::groups::{Comparison, Group, Origin};
use crate::values::schemes::SchemeMap;

/// A cocycle. It is shown as the function that it is, and `==` compares functions, not classes.
#[derive(Clone)]
pub struct CocycleValue {
    pub setting: Setting,
    pub cocycle: Cocycle,
}

impl CocycleValue {
    /// The cocycle as an element of the ring of G^k.
    pub fn function(&self) -> Outcome<Value> {
        let ring = self.setting.cochain_ring(self.cocycle.degree())?;
        ring.unit_value(self.cocycle.function().clone())
    }
}

impl Comparison for CocycleValue {
    fn require_compatible(&self, other: &Self) -> Outcome<()> {
        self.setting.require_compatible(&other.setting)
    }

    fn equals_other(&self, other: &Value) -> Outcome<Option<bool>> {
        other
            .is_scalar()
            .then(|| ops::equal(&self.function()?, other))
            .transpose()
    }
}

impl Object for CocycleValue {
    fn kind() -> &'static str {
        "a cocycle"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        if self.cocycle.is_trivial()? {
            Ok("1".into())
        } else {
            let summary = Summary {
                details: vec![self.function()?.show(style)?],
                ..Summary::default()
            };
            Ok(summary.line("datum(c)"))
        }
    }

    group_operators!(cocycle);

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        if format != Format::Source {
            return self.function()?.render(format).map(Some);
        }
        let (k, function) = (self.cocycle.degree(), self.cocycle.function().expand()?);
        let function = self.setting.cochain_ring(k)?.basis_source(&function)?;
        Ok(Some(
            self.setting
                .call_in_basis(&format!("cocycle({k}, "), &[function])?,
        ))
    }
}

impl Setting {
    /// The cocycle that a function is, which is checked.
    pub fn cocycle(
        &self,
        degree: usize,
        function: &Value,
        in_basis: bool,
    ) -> Outcome<CocycleValue> {
        let function = self.read_cochain(degree, function, in_basis)?;
        Ok(CocycleValue {
            setting: self.clone(),
            cocycle: self.cohomology.cocycle(degree, function)?,
        })
    }

    /// A cocycle, a function that is one, or in degree 1 a homomorphism to F or to roots of unity.
    pub fn element_of_degree(&self, degree: usize, value: &Value) -> Outcome<Cocycle> {
        if let (1, Some(f)) = (degree, value.downcast::<SchemeMap>()) {
            self.group.require_compatible(&f.source)?;
            let (Some(_), Some(x), None) = (
                f.target.roots(),
                f.target.coordinates()?.variable(),
                self.cohomology.across(),
            ) else {
                return Err(Fault::new(
                    "this group holds cocycles; a homomorphism of group schemes lies in Hom(G, F)",
                ));
            };
            let character = f.source.ring()?.value(f.on_functions()?.apply(x));
            f.source.group()?.identification(self.group.group()?)?;
            return self.element_of_degree(1, &character);
        }
        if value.is_scalar() || matches!(value, Value::Polynomial(_) | Value::List(_)) {
            return Ok(self.cocycle(degree, value, false)?.cocycle);
        }
        let CocycleValue { setting, cocycle } = element(value)?;
        self.require_compatible(setting).map(|()| cocycle.clone())
    }

    pub fn cocycles(&self, degree: usize, presentation: &Presentation<Cocycle>) -> Outcome<Group> {
        let own = self.clone();
        let to = move |cocycle| {
            Ok(CocycleValue {
                setting: own.clone(),
                cocycle,
            }
            .into())
        };
        let other = self.clone();
        let group = Group::of(presentation, to, move |value| {
            other.element_of_degree(degree, value)
        })?;
        let group = group.made_as(Origin::Hochschild {
            degree,
            setting: self.arguments(),
        });
        Ok(if degree > 1 {
            group.of_classes()
        } else {
            group
        })
    }

    pub fn hochschild(&self, degree: usize) -> Outcome<Group> {
        self.cocycles(degree, &self.cohomology.hochschild(degree)?)
    }
}
