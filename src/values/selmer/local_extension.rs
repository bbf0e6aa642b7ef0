//! An extension over K_v as a value, the groups of them, and conditions on global extensions.

use std::rc::Rc;

use rug::Integer;

use super::conditions::{Condition, Vocabulary};
use crate::abelian::{GroupElement, Presentation, Provenance, Sparse, Step};
use crate::error::Result;
use crate::lang::{Fault, Format, Object, Operator, Outcome, Style, Value};
use crate::notation::Notation;
use crate::notation::source::call_source;
use crate::notation::summary::Summary;
use crate::selmer::{ExtensionClass, LocalExt, Requirement, meeting};
use crate::values::cohomology::Setting;
use crate::values::curves::PlaceValue;
use crate::values::groups::multiplicative::{self, element, group_operators};
use crate::values::groups::{Class, Comparison, Group, Origin};

/// Coordinates in a local group. Those in a group with the same generic fibres are carried over.
#[derive(Clone)]
struct Coordinates(Rc<LocalExt>, Sparse);

impl Coordinates {
    fn is_trivial(&self) -> Result<bool> {
        Ok(self.1.reduce(self.0.orders()).is_zero())
    }
}

impl GroupElement for Coordinates {
    fn mul(&self, other: &Self) -> Result<Self> {
        let sum = &self.1 + &other.0.carry(&other.1, &self.0)?;
        Ok(Self(self.0.clone(), sum.reduce(self.0.orders())))
    }

    fn pow(&self, exponent: &Integer) -> Result<Self> {
        Ok(Self(
            self.0.clone(),
            self.1.scale(exponent).reduce(self.0.orders()),
        ))
    }
}

/// G, a finite F and a place. Only the generic fibres matter, so the base may vary.
#[derive(Clone)]
pub struct LocalSetting {
    setting: Setting,
    place: PlaceValue,
    pub local: Rc<LocalExt>,
}

impl LocalSetting {
    pub fn new(setting: &Setting, place: PlaceValue) -> Outcome<Self> {
        let kernel = setting.kernel.as_ref().ok_or_else(|| {
            Fault::new("local groups of extensions need a finite F")
                .help("Ext1(G, Gm) is H1(dual(G)), which has local groups and Selmer groups")
        })?;
        let local = LocalExt::of(setting.group.group()?, kernel.group()?, &place.field)?;
        Ok(Self {
            setting: setting.clone(),
            place,
            local,
        })
    }

    fn require_same_place(&self, other: &Self) -> Outcome<()> {
        if !self.setting.base().shares_fractions(other.setting.base())? {
            return Err(Fault::new("the classes belong to different fields"));
        }
        if self.place.field != other.place.field {
            return Err(Fault::new("the classes belong to different places"));
        }
        Ok(())
    }

    fn class(&self, x: Sparse, global: Option<Value>) -> LocalExtensionValue {
        LocalExtensionValue {
            setting: self.clone(),
            class: Coordinates(self.local.clone(), x),
            global,
        }
    }

    pub fn restriction(&self, value: &Value) -> Outcome<LocalExtensionValue> {
        let x = self.setting.adopt(element(value)?)?.restrict(&self.local)?;
        Ok(self.class(x, Some(value.clone())))
    }

    fn coordinates(&self, value: &Value) -> Outcome<Sparse> {
        let LocalExtensionValue { setting, class, .. } = element(value)?;
        self.require_same_place(setting)?;
        Ok(class.0.carry(&class.1, &self.local)?)
    }

    /// The coordinates of the generators of a subgroup. Its trivial class too shows where it belongs.
    fn generators_of(&self, subgroup: &Group) -> Outcome<Vec<Sparse>> {
        let group = subgroup.presentation();
        let classes = [vec![group.exp(&Sparse::zero())?], group.generators()?].concat();
        classes
            .iter()
            .map(|class| self.coordinates(class))
            .collect()
    }

    fn group_of(&self, presentation: &Presentation<Sparse>) -> Outcome<Group> {
        let (own, other) = (self.clone(), self.clone());
        Ok(Group::of(
            presentation,
            move |x| Ok(own.class(x, None).into()),
            move |value| other.coordinates(value),
        )?)
    }

    /// The span of some coordinates, with a title for `explain`.
    fn subgroup(&self, title: &str, generators: &[Sparse]) -> Outcome<Group> {
        let part = self.local.presentation().subgroup(generators)?;
        let step = Step::new(title).group("the subgroup", part.orders());
        let last = Provenance::default().explained(move || Ok(vec![step.clone()]));
        let provenance = part.provenance().clone().followed_by(&last);
        self.group_of(&part.with_provenance(provenance))
    }

    /// Ext^1(G, F) over K_v, or the part of it that a number kills.
    pub fn group(&self, killed_by: Option<Integer>) -> Outcome<Group> {
        let group = match &killed_by {
            Some(n) => self.subgroup(
                &format!("The extensions that {n} kills"),
                &self.local.killed_by(n)?,
            )?,
            None => self.group_of(&self.local.presentation())?,
        };
        Ok(group.made_as(Origin::ExtAt {
            setting: self.setting.arguments(),
            place: self.place.clone().into(),
            killed_by,
        }))
    }

    pub fn flat_classes(&self) -> Outcome<Group> {
        let group = self.subgroup(
            "The extensions that come from O_v",
            self.local.flat_classes()?,
        )?;
        let arguments = [self.setting.arguments(), vec![self.place.clone().into()]].concat();
        Ok(group.made_as(Origin::FlatClasses(arguments)))
    }
}

#[derive(Clone)]
pub struct LocalExtensionValue {
    setting: LocalSetting,
    class: Coordinates,
    /// An extension that restricts to it, which gives it `source` text.
    global: Option<Value>,
}

impl LocalExtensionValue {
    pub fn order(&self) -> Integer {
        self.class.1.order(self.class.0.orders())
    }
}

impl Comparison for LocalExtensionValue {
    fn reclassed(self, _: Option<&Self>, _: &[Integer; 2]) -> Self {
        Self {
            global: None,
            ..self
        }
    }

    fn require_compatible(&self, other: &Self) -> Outcome<()> {
        self.setting.require_same_place(&other.setting)
    }
}

impl Object for LocalExtensionValue {
    fn kind() -> &'static str {
        "a local extension"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        let [group, kernel] = self.setting.setting.names(Notation::Text(style))?;
        let heading = format!(
            "extension of {group} by {kernel} at {}",
            self.setting.place.show(style)?
        );
        if self.class.is_trivial()? {
            return Ok(format!("the split {heading}"));
        }
        let summary = Summary {
            heading,
            label: Some(Class::new(self.class.0.orders(), &self.class.1).label()),
            ..Summary::default()
        };
        Ok(summary.line("log(Ext1(G, F, at = v), c)"))
    }

    group_operators!(class);

    fn parent(&self, _: &Value) -> Outcome<Option<Value>> {
        Ok(Some(self.setting.group(None)?.into()))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        match (format, &self.global) {
            (Format::Source, Some(global)) => {
                call_source("restriction", &[global.clone(), self.setting.place.clone().into()]).map(Some)
            }
            (Format::Source, None) => Err(Fault::new(
                "this local extension has no source text: gsx knows it only on generators of its own choice",
            )
            .help("restriction(e, v) has one, for a global extension e")),
            _ => Ok(None),
        }
    }
}

#[derive(Clone, Copy)]
enum Named {
    Zero,
    Unramified,
    Semistable,
}

const VOCABULARY: Vocabulary<Named> = Vocabulary {
    names: &[
        ("zero", Named::Zero),
        ("unramified", Named::Unramified),
        ("semistable", Named::Semistable),
    ],
    local_group: "Ext1(G, F, at = v)",
    example: "Ext1(G, F, [[11, \"semistable\"], [2, \"zero\"]])",
};

impl Setting {
    fn requirement(&self, condition: &Condition<Named>) -> Outcome<Requirement> {
        let setting = LocalSetting::new(self, condition.place.clone())?;
        let (meaning, generators) = match condition.named {
            Some(Named::Zero) => ("the extension splits", Vec::new()),
            Some(Named::Unramified) => (
                "it splits over an unramified extension",
                setting.local.unramified_classes()?,
            ),
            Some(Named::Semistable) => (
                "the middle term is semistable",
                setting.local.semistable_classes()?,
            ),
            None => (
                "it lies in the given subgroup",
                condition.coordinates(|subgroup| setting.generators_of(subgroup))?,
            ),
        };
        Ok(Requirement {
            name: condition.place.show(Style::default())?,
            local: setting.local,
            meaning,
            generators,
        })
    }

    /// The requirements that a list of pairs [v, c] makes.
    pub fn requirements(&self, pairs: &[Value]) -> Outcome<Vec<Requirement>> {
        let conditions = VOCABULARY.read(self.base(), pairs)?;
        conditions
            .iter()
            .map(|condition| self.requirement(condition))
            .collect()
    }

    /// The extensions that meet them, among those that a number kills if one is given.
    pub fn extensions_meeting(
        &self,
        requirements: &[Requirement],
        killed_by: Option<&Integer>,
    ) -> Outcome<Group> {
        let n = self.group.group()?.exponent()? as u32;
        self.group_of(&meeting(
            &ExtensionClass::group(&self.cohomology, killed_by)?,
            n,
            requirements,
        )?)
    }
}
