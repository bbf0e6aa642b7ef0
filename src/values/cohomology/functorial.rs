//! The maps of extensions and torsors that homomorphisms and exact sequences induce.

use super::cocycle::CocycleValue;
use super::extension::ExtensionValue;
use super::setting::Setting;
use super::torsor::{TorsorValue, classes};
use crate::cohomology::Method;
use crate::lang::{Outcome, Value};
use crate::values::groups::Map;
use crate::values::groups::multiplicative::element;
use crate::values::schemes::{Scheme, SchemeMap};

pub fn pull_back(f: &SchemeMap, e: &ExtensionValue) -> Outcome<ExtensionValue> {
    f.target.require_compatible(&e.setting.group)?;
    let extension = e.extension.get()?.pull_back(&f.map)?;
    Setting::new(&f.source, e.setting.kernel.as_ref())?.extension(&extension)
}

pub fn push_out(f: &SchemeMap, e: &ExtensionValue) -> Outcome<ExtensionValue> {
    f.source.require_same_base(&e.setting.group)?;
    if let Some(kernel) = &e.setting.kernel {
        f.source.require_compatible(kernel)?;
    }
    let extension = e.extension.get()?.push_forward(&f.map)?;
    Setting::new(&e.setting.group, Some(&f.target))?.extension(&extension)
}

pub fn push_torsor(f: &SchemeMap, torsor: &TorsorValue) -> Outcome<TorsorValue> {
    f.source.require_compatible(&torsor.group)?;
    Ok(TorsorValue::new(
        torsor.torsor.push_forward(&f.map)?,
        &f.target,
    ))
}

/// Hom(G, Gm) -> Ext(G, mu_n) -> Ext(G, Gm).
pub fn kummer_sequence(group: &Scheme, n: u32, commutative: bool) -> Outcome<Vec<Map>> {
    let (by_mu, by_gm) = (
        Setting::new(group, Some(&Scheme::mu(n, group.base())?))?,
        Setting::new(group, None)?,
    );
    let (middle, last) = (
        by_mu.extensions(commutative, Method::default())?,
        by_gm.extensions(commutative, Method::default())?,
    );
    let connect = |value: &Value| {
        Ok(by_mu
            .extension(
                &by_mu
                    .cohomology
                    .extension_of_character(&element::<CocycleValue>(value)?.cocycle)?,
            )?
            .into())
    };
    let push = |value: &Value| {
        Ok(by_gm
            .extension(
                &element::<ExtensionValue>(value)?
                    .extension
                    .get()?
                    .push_to_gm()?,
            )?
            .into())
    };
    Ok(vec![
        Map::new(&by_gm.hochschild(1)?, &middle, connect)?,
        Map::new(&middle, &last, push)?,
    ])
}

/// Ext1(G, Gm) -> H1(dual(G)), and its inverse.
pub fn chase_isomorphisms(group: &Scheme) -> Outcome<Vec<Map>> {
    let setting = Setting::new(group, None)?;
    let dual = setting.group.dual()?;
    let (extensions, torsors) = (
        setting.extensions(true, Method::default())?,
        classes(&dual, None, None)?,
    );
    let to_torsor = |value: &Value| {
        Ok(TorsorValue::new(
            element::<ExtensionValue>(value)?
                .extension
                .get()?
                .torsor()?,
            &dual,
        )
        .into())
    };
    let to_extension = |value: &Value| Ok(element::<TorsorValue>(value)?.extension()?.into());
    Ok(vec![
        Map::new(&extensions, &torsors, to_torsor)?,
        Map::new(&torsors, &extensions, to_extension)?,
    ])
}
