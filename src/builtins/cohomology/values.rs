//! Extensions, cocycles and primitive torsors, as values.

use super::Setting;
use crate::abelian::GroupElement;
use crate::builtins::groups::{call_source, multiplicative};
use crate::builtins::rings::Ring;
use crate::builtins::schemes::notation;
use crate::cohomology::{Cochain, Coefficients, Cover, Extension};
use crate::lang::{Format, Object, Operator, Outcome, Style, Value, ops};

/// The methods of `Object` for a value whose field is an element of a multiplicative group, and
/// whose method `is_identity` tells the identity.
macro_rules! group_operators {
    ($field:ident) => {
        fn operate(&self, operator: Operator, right: &Value) -> Outcome<Option<Value>> {
            let other = right.downcast::<Self>().map(|other| &other.$field);
            Ok(
                multiplicative::operate(&self.$field, operator, other, right)?.map(|$field| {
                    Self {
                        $field,
                        ..self.clone()
                    }
                    .into()
                }),
            )
        }

        fn operate_on(&self, operator: Operator, left: &Value) -> Outcome<Option<Value>> {
            Ok(
                multiplicative::operate_on(&self.$field, operator, left)?.map(|$field| {
                    Self {
                        $field,
                        ..self.clone()
                    }
                    .into()
                }),
            )
        }

        fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
            let quotient = match other.downcast::<Self>() {
                Some(other) => self.$field.mul(&other.$field.pow(&(-1).into())?)?,
                None if multiplicative::is_one(other) => self.$field.clone(),
                None => return self.equals_other(other),
            };
            Ok(Some(quotient.is_trivial()?))
        }
    };
}
pub(super) use group_operators;

/// What `==` says of a value of another kind.
pub(super) trait Comparison {
    fn equals_other(&self, _other: &Value) -> Outcome<Option<bool>> {
        Ok(None)
    }
}

#[derive(Clone)]
pub struct ExtensionValue {
    pub setting: Setting,
    pub extension: Extension,
}

impl Comparison for ExtensionValue {}

impl Object for ExtensionValue {
    fn kind() -> &'static str {
        "an extension"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        let [group, kernel] = self.setting.names(style);
        Ok(format!("extension of {group} by {kernel}"))
    }

    group_operators!(extension);

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        let arguments = || {
            Outcome::Ok(
                [
                    self.setting.arguments(),
                    self.setting.plain_datum(&self.extension)?,
                ]
                .concat(),
            )
        };
        Ok(match format {
            Format::Source => Some(call_source("Extension", &arguments()?)?),
            Format::Json => Some(
                Value::record(["G", "F", "T", "tau"].into_iter().zip(arguments()?))
                    .render(format)?,
            ),
            Format::Latex => {
                let [group, kernel] = self
                    .setting
                    .names(Style::default())
                    .map(|name| notation::latex(&name));
                Some(format!("1 \\to {kernel} \\to E \\to {group} \\to 1"))
            }
            Format::Gp => None,
        })
    }
}

/// A cocycle. It is shown as the function that it is, and `==` compares functions, not classes.
#[derive(Clone)]
pub struct CochainValue {
    pub setting: Setting,
    pub cochain: Cochain,
}

impl CochainValue {
    /// The cocycle as an element of the ring of G^k.
    pub fn function(&self) -> Outcome<Value> {
        let Setting {
            group, cohomology, ..
        } = &self.setting;
        let ring = match (self.cochain.degree(), cohomology.coefficients()) {
            (3.., _) | (_, Coefficients::Finite(_)) => Ring::new(self.cochain.ring()?.clone()),
            (2, _) => group.square()?.clone(),
            _ => group.ring()?.clone(),
        };
        ring.unit_value(self.cochain.function().clone())
    }
}

impl Comparison for CochainValue {
    fn equals_other(&self, other: &Value) -> Outcome<Option<bool>> {
        other
            .is_scalar()
            .then(|| ops::equal(&self.function()?, other))
            .transpose()
    }
}

impl Object for CochainValue {
    fn kind() -> &'static str {
        "a cocycle"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        if self.cochain.is_trivial()? {
            Ok("1".into())
        } else {
            self.function()?.show(style)
        }
    }

    group_operators!(cochain);

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        (format != Format::Source)
            .then(|| self.function()?.render(format))
            .transpose()
    }
}

/// An F-torsor on G, as an element of `Primitive(G, F)`.
#[derive(Clone)]
pub struct CoverValue {
    pub setting: Setting,
    pub cover: Cover,
}

impl Comparison for CoverValue {}

impl Object for CoverValue {
    fn kind() -> &'static str {
        "a torsor on a group scheme"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        let [group, kernel] = self.setting.names(style);
        Ok(format!(
            "{kernel}-torsor {} on {group}",
            self.setting
                .torsor_value(self.cover.torsor())?
                .show(style)?
        ))
    }

    group_operators!(cover);
}
