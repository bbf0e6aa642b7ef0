//! Connecting maps, the long exact sequence of an extension, and the sequence of Poitou and Tate.

use super::extension::ExtensionValue;
use super::functorial::push_torsor;
use super::second_class::{SecondClassValue, point_group, second_group};
use super::torsor::{TorsorValue, classes};
use crate::cohomology::{Biextension, Torsor};
use crate::duality::{self, connect, sections};
use crate::lang::{Fault, Outcome, Style, Value};
use crate::notation::Notation;
use crate::values::groups::multiplicative::element;
use crate::values::groups::word::abstract_group;
use crate::values::groups::{Group, Map, to_error};
use crate::values::schemes::{Scheme, SchemeMap, SchemePoint};

/// H^k of a group scheme over its base, for k up to 2.
fn cohomology(scheme: &Scheme, degree: usize) -> Outcome<Group> {
    match degree {
        0 => point_group(scheme),
        1 => classes(scheme, None, None),
        _ => SecondClassValue::group(scheme),
    }
}

/// The map that a homomorphism induces on H^k, for k up to 2.
pub fn induced_map(f: &SchemeMap, degree: usize) -> Outcome<Map> {
    let (source, target) = (
        cohomology(&f.source, degree)?,
        cohomology(&f.target, degree)?,
    );
    Ok(match degree {
        0 => Map::new(&source, &target, |value| {
            let point = element::<SchemePoint>(value)?.on(&f.source)?;
            let (section, scheme) = (f.on_functions()?.then(&point)?, f.target.clone());
            Ok(SchemePoint { scheme, section }.into())
        })?,
        1 => Map::new(&source, &target, |value| {
            Ok(push_torsor(f, element(value)?)?.into())
        })?,
        _ => {
            let matrix =
                second_group(&f.source)?.push_forward(&f.map, &*second_group(&f.target)?)?;
            Map::from_rows(&source, &target, matrix.rows)?
        }
    })
}

/// A group of torsors, with the engine's elements.
fn torsors_of(group: &Group, scheme: &Scheme) -> crate::abelian::Presentation<Torsor> {
    let (own, other) = (scheme.clone(), scheme.clone());
    group.presentation().transport(
        move |value| {
            element::<TorsorValue>(&value)
                .and_then(|t| t.under(&own))
                .map_err(to_error)
        },
        move |torsor| Ok(TorsorValue::new(torsor.clone(), &other).into()),
    )
}

/// H^k(G) -> H^(k+1)(F), for k = 0 or 1.
pub fn connecting_map(e: &ExtensionValue, degree: usize) -> Outcome<Map> {
    let (group, Some(kernel)) = (&e.setting.group, &e.setting.kernel) else {
        return Err(Fault::new(
            "a connecting map needs a finite kernel, and this is an extension by Gm",
        )
        .help("an extension by mu(n) has one"));
    };
    let extension = Biextension::new(e.extension.get()?, kernel.group()?)?;
    let target = cohomology(kernel, degree + 1)?;
    let source = cohomology(group, degree)?;
    if degree == 0 {
        return Ok(Map::new(&source, &target, |value| {
            let point = element::<SchemePoint>(value)?.on(group)?;
            Ok(TorsorValue::new(extension.fibre(&point)?, kernel).into())
        })?);
    }
    let images = connect(&extension, &torsors_of(&source, group).generators()?)?;
    let log = |class| {
        Ok(target
            .presentation()
            .log(&SecondClassValue::new(class, kernel)?.into())?)
    };
    let rows = images.iter().map(log).collect::<Outcome<_>>()?;
    Ok(Map::from_rows(&source, &target, rows)?)
}

/// The eight maps from H^0(F) to H^2(G).
pub fn long_exact_sequence(e: &ExtensionValue) -> Outcome<Vec<Map>> {
    let last = connecting_map(e, 1)?;
    let (mut connecting, middle) = (vec![last, connecting_map(e, 0)?], e.middle()?);
    let arrows = middle.inclusion()?.into_iter().chain(middle.projection()?);
    let (arrows, mut maps, mut names) = (Vec::from_iter(arrows), Vec::new(), Vec::new());
    for degree in 0..3 {
        for f in &arrows {
            maps.push(induced_map(f, degree)?);
        }
        maps.extend(connecting.pop());
        names.extend(["F", "E", "G"].map(|name| format!("H^{degree}({name})")));
    }
    let setting = e.setting.clone();
    Ok(Map::in_sequence(maps, names, move |style| {
        let notation = Notation::Text(style);
        let ([group, kernel], base) = (setting.names(notation)?, setting.base().as_base(notation)?);
        Ok(format!(
            "the long exact sequence of an extension E of G = {group} by F = {kernel} over {base}"
        ))
    }))
}

/// The eight maps from H^0(G) to the dual of H^0(G*). The sums and the duals are abstract groups.
pub fn poitou_tate(scheme: &Scheme) -> Outcome<Vec<Map>> {
    let (second, torsors) = (second_group(scheme)?, cohomology(scheme, 1)?);
    let (points, classes) = (sections(scheme.group()?)?, torsors_of(&torsors, scheme));
    let (matrices, assumed) = duality::poitou_tate(&points, &classes, &second)?;
    let (mut source, mut maps) = (point_group(scheme)?, Vec::new());
    for (i, matrix) in (1..).zip(matrices) {
        let target = match i % 3 {
            0 => cohomology(scheme, i / 3)?,
            1 => abstract_group(&matrix.target)?,
            _ => abstract_group(&matrix.target)?.resting_on(&assumed),
        };
        maps.push(Map::from_rows(&source, &target, matrix.rows)?);
        source = target;
    }
    let row = |k| {
        [
            format!("H^{k}(G)"),
            format!("sum H^{k}(K_v, G)"),
            format!("H^{}(G*)*", 2 - k),
        ]
    };
    let subject = Value::from(scheme.clone());
    Ok(Map::in_sequence(
        maps,
        (0..3).flat_map(row).collect(),
        move |style: Style| {
            Ok(format!(
                "the Poitou-Tate sequence of G = {}",
                subject.show(style)?
            ))
        },
    ))
}
