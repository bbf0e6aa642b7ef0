//! The four-term exact sequence, as a value that draws itself.

use super::setting::Setting;
use crate::abelian::Provenance;
use crate::cohomology::{ExactSequence, Method};
use crate::lang::{Format, Ink, Object, Outcome, Style, Value, layout, ops};
use crate::notation::Notation;
use crate::notation::source::call_source;
use crate::values::groups::{Group, Map};

#[derive(Clone)]
pub struct Sequence {
    setting: Setting,
    maps: [Map; 3],
}

impl Sequence {
    pub fn new(setting: Setting) -> Outcome<Self> {
        let ExactSequence {
            inclusion,
            projection,
            xi,
        } = setting.cohomology.exact_sequence()?;
        let (second, extensions) = (
            setting.cocycles(2, inclusion.source())?,
            setting.extensions(false, Method::default())?,
        );
        let (primitive, third) = (
            setting.torsors_on_group(xi.source())?,
            setting.cocycles(3, xi.target())?,
        );
        let maps = [
            Map::of(&inclusion, &second, &extensions)?,
            Map::of(&projection, &extensions, &primitive)?,
            Map::of(&xi, &primitive, &third)?,
        ];
        Ok(Self { setting, maps })
    }

    pub fn groups(&self) -> [&Group; 4] {
        let [inclusion, projection, xi] = &self.maps;
        [
            inclusion.source(),
            projection.source(),
            xi.source(),
            xi.target(),
        ]
    }
}

impl Object for Sequence {
    fn kind() -> &'static str {
        "an exact sequence"
    }

    /// The names in one line with the arrows, and each group under its name.
    fn show(&self, style: Style) -> Outcome<String> {
        let names = [
            style.pick("H^2(G, F)", "H²(G, F)"),
            "Ext(G, F)",
            "K(G, F)",
            style.pick("H^3(G, F)", "H³(G, F)"),
        ];
        let arrow = style.pick(" --> ", " ──→ ");
        let arrows = [arrow, arrow, arrow, style.pick(" --xi--> ", " ──ξ──→ ")];
        let (mut upper, mut lower) = ("1".to_owned(), " ".to_owned());
        for ((name, arrow), group) in names.into_iter().zip(arrows).zip(self.groups()) {
            let group = group.show(style)?;
            let (width, gap) = (
                name.chars().count().max(group.chars().count()),
                arrow.chars().count(),
            );
            upper += &format!("{arrow}{name:^width$}");
            lower += &format!("{:gap$}{group:^width$}", "");
        }
        if upper.chars().count() > layout::COLUMNS {
            upper = "1".to_owned();
            lower.clear();
            for ((name, arrow), group) in names.into_iter().zip(arrows).zip(self.groups()) {
                let group = style.paint(Ink::Heading, &group.show(style)?);
                upper += &format!("\n{arrow:>9}{name:9} = {group}");
            }
        }
        let ([group, kernel], base) = (
            self.setting.names(Notation::Text(style))?,
            self.setting.base().show(style)?,
        );
        let image = self.maps[2].image()?;
        let image = if image.invariants().is_empty() {
            "is trivial".to_owned()
        } else {
            format!("has image {}", image.show(style)?)
        };
        let caption = format!(
            "G = {group} and F = {kernel} over {base}; {} {image}",
            style.pick("xi", "ξ")
        );
        let mut lines = vec![upper.trim_end().to_owned()];
        lines.extend((!lower.is_empty()).then(|| style.paint(Ink::Heading, lower.trim_end())));
        lines.push(style.paint(Ink::Faint, &caption));
        Ok(lines.join("\n"))
    }

    fn assumptions(&self) -> Option<Provenance> {
        self.maps.iter().cloned().collect::<Value>().assumptions()
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        let arguments = |sequence: &Self| Value::from(sequence.setting.arguments());
        let other = other.downcast::<Self>();
        let answer = other.map(|other| ops::equal(&arguments(self), &arguments(other)));
        answer.transpose()
    }

    fn field(&self, name: &str) -> Outcome<Option<Value>> {
        Ok(match name {
            "groups" => Some(self.groups().into_iter().cloned().collect()),
            "maps" => Some(self.maps.iter().cloned().collect()),
            _ => None,
        })
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        let groups = || {
            self.groups()
                .into_iter()
                .map(|group| Value::from(group.clone()).render(format))
                .collect::<Outcome<Vec<_>>>()
        };
        Ok(match format {
            Format::Source => Some(call_source("exact_sequence", &self.setting.arguments())?),
            Format::Latex => Some(format!(
                "0 \\to {} \\xrightarrow{{\\xi}} {}",
                groups()?[..3].join(" \\to "),
                groups()?[3]
            )),
            Format::Json => Some(
                Value::record([("maps", self.maps.iter().cloned().collect())]).render(format)?,
            ),
            Format::Gp => None,
        })
    }
}
