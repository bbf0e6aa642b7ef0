//! A list of maps that follow one another, written and drawn as a sequence.

use std::rc::Rc;

use super::group::Group;
use super::map::Map;
use crate::lang::{Fault, Format, Ink, Object, Outcome, Style, Value};
use crate::notation::picture::Chain;

type Caption = dyn Fn(Style) -> Outcome<String>;

/// What a sequence and its groups are called.
pub(super) struct Names {
    caption: Box<Caption>,
    /// In ASCII.
    groups: Vec<String>,
}

impl Names {
    fn group(&self, i: usize, style: Style) -> String {
        let symbols = [("^0", "⁰"), ("^1", "¹"), ("^2", "²"), ("sum ", "⊕ ")];
        let replace =
            |name: String, (ascii, unicode)| name.replace(ascii, style.pick(ascii, unicode));
        symbols.into_iter().fold(self.groups[i].clone(), replace)
    }
}

impl Map {
    /// Lets each map know its place in a sequence, so that their list prints as one.
    pub fn in_sequence(
        maps: Vec<Self>,
        groups: Vec<String>,
        caption: impl Fn(Style) -> Outcome<String> + 'static,
    ) -> Vec<Self> {
        let caption = Box::new(caption);
        let names = Rc::new(Names { caption, groups });
        let place = |(i, mut map): (_, Self)| {
            map.place = Some((names.clone(), i));
            map
        };
        maps.into_iter().enumerate().map(place).collect()
    }
}

/// The names and the first position, if the maps are several neighbours in one sequence.
fn stretch<'a>(maps: &[&'a Map]) -> Option<(&'a Names, usize)> {
    let (names, first) = maps.first()?.place.as_ref()?;
    let follows = |(i, map): (usize, &&Map)| matches!(&map.place, Some((own, j)) if Rc::ptr_eq(own, names) && *j == first + i);
    (maps.len() > 1 && maps.iter().enumerate().all(follows)).then_some((names, *first))
}

fn groups<'a>(maps: &[&'a Map]) -> impl Iterator<Item = &'a Group> {
    let first = maps.first().map(|map| map.source());
    first.into_iter().chain(maps.iter().map(|map| map.target()))
}

/// A stretch of a sequence as text or as LaTeX: each group, and between two the map.
pub(super) fn write(
    list: &[Value],
    format: Option<Format>,
    style: Style,
) -> Outcome<Option<String>> {
    let maps: Option<Vec<&Map>> = list.iter().map(Value::downcast).collect();
    let maps = maps.unwrap_or_default();
    let Some((names, first)) = stretch(&maps) else {
        return Ok(None);
    };
    if let Some(format) = format {
        let groups = groups(&maps).map(|group| Value::from(group.clone()).render(format));
        let is_latex = matches!(format, Format::Latex);
        return is_latex
            .then(|| Ok(groups.collect::<Outcome<Vec<_>>>()?.join(" \\to ")))
            .transpose();
    }
    let mut lines = vec![style.paint(Ink::Faint, &(names.caption)(style)?)];
    for (i, group) in groups(&maps).enumerate() {
        let shape = style.paint(Ink::Heading, &group.show(style)?);
        lines.push(format!("{} = {shape}", names.group(first + i, style)));
        if let Some(map) = maps.get(i) {
            let text = match map.image()? {
                image if image.invariants().is_empty() => "trivial".into(),
                image => format!(
                    "{}, with image {}",
                    map.matrix().show(style)?,
                    image.show(style)?
                ),
            };
            lines.push(format!("  {}  {text}", style.pick("v", "↓")));
        }
    }
    Ok(Some(lines.join("\n")))
}

/// The picture of maps that compose, and its title.
pub fn chain(maps: &[&Map]) -> Outcome<(Chain, String)> {
    for pair in maps.windows(2) {
        pair[0].check_followed_by(pair[1])?;
    }
    let styles = [false, true].map(|unicode| Style {
        unicode,
        ..Style::default()
    });
    let (known, mut labels) = (stretch(maps), Vec::new());
    for (i, group) in groups(maps).enumerate() {
        let [ascii, unicode] = styles.map(|style| {
            let name = known.map_or(format!("A{}", i + 1), |(names, first)| {
                names.group(first + i, style)
            });
            Ok::<_, Fault>(match group.invariants() {
                [] => [name, "0".into()],
                _ => [name, group.show(style)?],
            })
        });
        labels.push([ascii?, unicode?]);
    }
    let order = |map: &&Map| {
        let order = map.image()?.presentation().order();
        Ok(order.map_or("infinite".into(), |order| order.to_string()))
    };
    let chain = Chain {
        groups: labels,
        arrows: maps.iter().map(order).collect::<Outcome<_>>()?,
    };
    Ok(match known {
        Some((names, _)) => (chain, (names.caption)(styles[0])?),
        None => (chain, "a sequence of homomorphisms".into()),
    })
}
