//! An extension as a value, and the groups Ext and Ext1.

use rug::Integer;

use super::setting::Setting;
use crate::abelian::{GroupElement, Presentation};
use crate::cohomology::{CentralSequence, Extension, Method};
use crate::lang::{Fault, Format, Object, Operator, Outcome, Style, Value};
use crate::notation::Notation;
use crate::scheme::Choice;
use crate::selmer::ExtensionClass;
use crate::values::groups::multiplicative::{self, element, group_operators};
use crate::values::groups::{Class, Comparison, Extensions, Group, Origin};
use crate::values::schemes::{Arrow, Coordinates, Scheme};

#[derive(Clone)]
pub struct ExtensionValue {
    pub setting: Setting,
    pub extension: ExtensionClass,
    pub(super) class: Option<Class>,
}

impl ExtensionValue {
    /// The middle term, for a finite F, with its two maps.
    pub fn middle(&self) -> Outcome<Scheme> {
        let setting = &self.setting;
        let kernel = setting.kernel.as_ref().ok_or_else(|| {
            Fault::new("an extension by Gm is not a finite group scheme")
                .help("torsor(e) is finite")
        })?;
        let extension = self.extension.get()?;
        let CentralSequence {
            inclusion,
            projection,
        } = extension.sequence()?;
        let (middle, below) = (inclusion.target().clone(), setting.group.factor()?.choice);
        let (own, extension, map) = (middle.clone(), extension.clone(), projection.map().clone());
        let natural = move || {
            Ok([
                below.along(&map)?,
                Vec::from_iter(extension.root(&own, &map)?),
            ]
            .concat())
        };
        let coordinates =
            Coordinates::Natural(Choice::completing(middle.scheme(), Some(&middle), natural));
        Ok(
            Scheme::with_coordinates(middle, coordinates, setting.base())
                .named("extension", vec![self.clone().into()])
                .with_arrows(
                    Some(Arrow::From(inclusion, kernel.clone())),
                    Some(Arrow::To(projection, setting.group.clone())),
                ),
        )
    }
}

impl Comparison for ExtensionValue {
    fn reclassed(mut self, other: Option<&Self>, exponents: &[Integer; 2]) -> Self {
        let other = other.map(|other| other.class.as_ref());
        self.class = Class::combined(self.class.as_ref(), other, exponents);
        self
    }

    fn require_compatible(&self, other: &Self) -> Outcome<()> {
        self.setting.require_compatible(&other.setting)
    }
}

impl Object for ExtensionValue {
    fn kind() -> &'static str {
        "an extension"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        self.summary(style)
    }

    group_operators!(extension);

    fn parent(&self, _: &Value) -> Outcome<Option<Value>> {
        Ok(Some(
            self.setting.extensions(false, Method::default())?.into(),
        ))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        let arguments = || {
            Outcome::Ok(
                [
                    self.setting.arguments(),
                    self.setting.plain_datum(self.extension.get()?)?,
                ]
                .concat(),
            )
        };
        Ok(match format {
            Format::Source => {
                let (setting, extension) = (&self.setting, self.extension.get()?);
                let tau = setting
                    .cochain_ring(2)?
                    .basis_source(&extension.tau().expand()?)?;
                let torsor = setting.torsor_source(extension.torsor_on_group())?;
                Some(setting.call_in_basis("Extension(", &[torsor, tau])?)
            }
            Format::Json => Some(
                Value::record(["G", "F", "T", "tau"].into_iter().zip(arguments()?))
                    .render(format)?,
            ),
            Format::Latex => {
                let [group, kernel] = self.setting.names(Notation::Latex)?;
                let details = self.details(Notation::Latex)?.unwrap_or_default();
                let details =
                    String::from_iter(details.iter().map(|line| format!(",\\quad {line}")));
                Some(format!(
                    "1 \\to {kernel} \\to E \\to {group} \\to 1{details}"
                ))
            }
            Format::Gp => None,
        })
    }
}

impl Setting {
    /// The value of an extension that has these G and F, in whatever form.
    pub fn extension(&self, extension: &Extension) -> Outcome<ExtensionValue> {
        self.of_class(&extension.clone().into())
    }

    fn of_class(&self, extension: &ExtensionClass) -> Outcome<ExtensionValue> {
        Ok(ExtensionValue {
            setting: self.clone(),
            extension: extension.within(&self.cohomology)?,
            class: None,
        })
    }

    /// A user's extension, for these G and F.
    pub fn adopt(&self, other: &ExtensionValue) -> Outcome<ExtensionClass> {
        self.require_compatible(&other.setting)?;
        Ok(other.extension.within(&self.cohomology)?)
    }

    /// Ext(G, F), or Ext1(G, F).
    pub fn extensions(&self, commutative: bool, method: Method) -> Outcome<Group> {
        let (extensions, presentation) = match commutative {
            true if method == Method::default() => (
                Extensions::Commutative,
                ExtensionClass::group(&self.cohomology, None)?,
            ),
            true => (
                Extensions::Commutative,
                ExtensionClass::of_data(&self.cohomology.ext1(method)?),
            ),
            false => (
                Extensions::Central,
                ExtensionClass::of_data(&self.cohomology.ext(method)?),
            ),
        };
        let method = (method != Method::default()).then_some(method);
        Ok(self
            .group_of(&presentation)?
            .made_as(self.origin(extensions, method)))
    }

    /// The extensions in Ext1(G, F) whose middle term n kills.
    pub fn extensions_killed_by(&self, n: &Integer) -> Outcome<Group> {
        let group = self.group_of(&ExtensionClass::group(&self.cohomology, Some(n))?)?;
        Ok(group.made_as(self.origin(Extensions::KilledBy(n.clone()), None)))
    }

    fn origin(&self, extensions: Extensions, method: Option<Method>) -> Origin {
        Origin::Ext {
            setting: self.arguments(),
            extensions,
            method,
        }
    }

    pub fn group_of(&self, presentation: &Presentation<ExtensionClass>) -> Outcome<Group> {
        let (own, other) = (self.clone(), self.clone());
        let to = move |extension, class| {
            Ok(ExtensionValue {
                class,
                ..own.of_class(&extension)?
            }
            .into())
        };
        Ok(Group::with_classes(presentation, to, move |value| {
            other.adopt(element(value)?)
        })?)
    }
}
