//! A torsor on a group scheme as a value, and the group of primitive ones.

use super::setting::Setting;
use crate::abelian::{GroupElement, Presentation};
use crate::cohomology::Cover;
use crate::lang::{Format, Object, Operator, Outcome, Style, Value};
use crate::notation::Notation;
use crate::notation::summary::Summary;
use crate::values::groups::multiplicative::{self, element, group_operators};
use crate::values::groups::{Comparison, Group, Origin};

/// An F-torsor on G, as an element of `Primitive(G, F)`.
#[derive(Clone)]
pub struct CoverValue {
    pub setting: Setting,
    pub cover: Cover,
}

impl Comparison for CoverValue {
    fn require_compatible(&self, other: &Self) -> Outcome<()> {
        self.setting.require_compatible(&other.setting)
    }
}

impl Object for CoverValue {
    fn kind() -> &'static str {
        "a torsor on a group scheme"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        let [group, kernel] = self.setting.names(Notation::Text(style));
        let summary = Summary {
            heading: format!("{kernel}-torsor on {group}"),
            details: vec![
                self.setting
                    .torsor_value(self.cover.torsor())?
                    .show(style)?,
            ],
            ..Summary::default()
        };
        Ok(summary.line("datum(T)"))
    }

    group_operators!(cover);

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        let source = || {
            let torsor = self.setting.torsor_source(self.cover.torsor())?;
            self.setting.call_in_basis("cover(", &[torsor])
        };
        (format == Format::Source).then(source).transpose()
    }
}

impl Setting {
    pub fn covers(&self, presentation: &Presentation<Cover>) -> Outcome<Group> {
        let own = self.clone();
        let to = move |cover| {
            Ok(CoverValue {
                setting: own.clone(),
                cover,
            }
            .into())
        };
        let other = self.clone();
        Ok(Group::of(presentation, to, move |value| {
            let CoverValue { setting, cover } = element(value)?;
            other.require_compatible(setting).map(|()| cover.clone())
        })?
        .made_as(Origin::Primitive {
            setting: self.arguments(),
        }))
    }
}
