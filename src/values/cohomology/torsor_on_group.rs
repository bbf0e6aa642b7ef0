//! A torsor on a group scheme as a value, and the group of primitive ones.

use super::setting::Setting;
use crate::abelian::{GroupElement, Presentation};
use crate::cohomology::TorsorOnGroup;
use crate::lang::{Format, Object, Operator, Outcome, Style, Value};
use crate::notation::Notation;
use crate::notation::summary::Summary;
use crate::values::groups::multiplicative::{self, element, group_operators};
use crate::values::groups::{Comparison, Group, Origin};

/// An F-torsor on G, as an element of `Primitive(G, F)`.
#[derive(Clone)]
pub struct TorsorOnGroupValue {
    pub setting: Setting,
    pub on_group: TorsorOnGroup,
}

impl Comparison for TorsorOnGroupValue {
    fn require_compatible(&self, other: &Self) -> Outcome<()> {
        self.setting.require_compatible(&other.setting)
    }
}

impl Object for TorsorOnGroupValue {
    fn kind() -> &'static str {
        "a torsor on a group scheme"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        let [group, kernel] = self.setting.names(Notation::Text(style))?;
        let summary = Summary {
            heading: format!("{kernel}-torsor on {group}"),
            details: vec![
                self.setting
                    .torsor_value(self.on_group.torsor())?
                    .show(style)?,
            ],
            ..Summary::default()
        };
        Ok(summary.line("datum(T)"))
    }

    group_operators!(on_group);

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        let source = || {
            let torsor = self.setting.torsor_source(self.on_group.torsor())?;
            self.setting.call_in_basis("cover(", &[torsor])
        };
        (format == Format::Source).then(source).transpose()
    }
}

impl Setting {
    pub fn torsors_on_group(&self, presentation: &Presentation<TorsorOnGroup>) -> Outcome<Group> {
        let own = self.clone();
        let to = move |on_group| {
            Ok(TorsorOnGroupValue {
                setting: own.clone(),
                on_group,
            }
            .into())
        };
        let other = self.clone();
        Ok(Group::of(presentation, to, move |value| {
            let TorsorOnGroupValue { setting, on_group } = element(value)?;
            other.require_compatible(setting).map(|()| on_group.clone())
        })?
        .made_as(Origin::Primitive {
            setting: self.arguments(),
        }))
    }
}
