//! Extensions, torsors and their groups over another base.

use super::cocycle::CocycleValue;
use super::extension::ExtensionValue;
use super::second_class::{SecondClassValue, point_group};
use super::setting::Setting;
use super::torsor::{TorsorValue, classes};
use super::torsor_on_group::TorsorOnGroupValue;
use crate::cohomology::{BaseChange, Method, Torsor, Transfer};
use crate::error::Error;
use crate::field::AlgebraMap;
use crate::lang::{Fault, FromValue, Outcome, Value};
use crate::lazy::Lazy;
use crate::values::groups::multiplicative::element;
use crate::values::groups::{Extensions, Group, Map, Origin, to_error};
use crate::values::rings::Ring;
use crate::values::schemes::{Scheme, SchemePoint};

type Change = Box<dyn Fn(&Value) -> Outcome<Value>>;

/// The setting over another base, and the map that carries extensions, cocycles and torsors on G there.
pub fn change_extensions(setting: &Setting, base: &Ring) -> Outcome<(Setting, Change)> {
    let transfer: Transfer = setting.cohomology.base_change(BaseChange {
        map: &setting.group.map_to(base)?,
        base: base.order(),
    })?;
    let kernel = setting
        .kernel
        .as_ref()
        .map(|kernel| kernel.base_change(base))
        .transpose()?;
    let changed = Setting::new(&setting.group.base_change(base)?, kernel.as_ref())?;
    let setting = changed.clone();
    let change = move |value: &Value| {
        let (to, setting) = (&setting.cohomology, setting.clone());
        if let Some(CocycleValue { cocycle, .. }) = value.downcast() {
            let cocycle = cocycle.transferred(&transfer, to)?;
            return Ok(CocycleValue { setting, cocycle }.into());
        }
        if let Some(TorsorOnGroupValue { on_group, .. }) = value.downcast() {
            let on_group = on_group.transferred(&transfer, to)?;
            return Ok(TorsorOnGroupValue { setting, on_group }.into());
        }
        let ExtensionValue { extension, .. } = element(value)?;
        Ok(setting
            .extension(&extension.get()?.transferred(&transfer)?)?
            .into())
    };
    Ok((changed, Box::new(change)))
}

type TorsorMap = Box<dyn Fn(&Torsor) -> crate::Result<Torsor>>;

/// The same for torsors.
pub fn change_torsors(group: &Scheme, base: &Ring) -> Outcome<(Scheme, Change)> {
    let (map, changed, ring) = (group.map_to(base)?, group.base_change(base)?, base.clone());
    let change: TorsorMap = match group.roots() {
        Some(n) => {
            let old = group.base().clone();
            Box::new(move |torsor| {
                Ok(Torsor::from_pair(
                    ring.order(),
                    n,
                    torsor.pair(old.order(), n)?.map(&map),
                ))
            })
        }
        None => {
            // The map needs the square of the dual, which a caller that moves no torsor is spared.
            let (group, map) = (group.clone(), map.clone());
            let change = Lazy::new(move || {
                let change = BaseChange {
                    map: &map,
                    base: ring.order(),
                };
                Ok(Torsor::base_change(group.group().map_err(to_error)?, change)?.1)
            });
            Box::new(move |torsor| change.get()?(torsor))
        }
    };
    Ok((
        changed.clone(),
        Box::new(move |value| {
            Ok(TorsorValue::new(change(&element::<TorsorValue>(value)?.torsor)?, &changed).into())
        }),
    ))
}

/// The map from a group of extensions or of torsors to the same group over another base.
pub fn change_group(source: &Group, base: &Ring) -> Outcome<Map> {
    let unknown = || Fault::new("only a group that Ext, Ext1, H0, H1 or H2 gave has a base change");
    let scheme = |value: &Value| Scheme::from_value(value).ok_or_else(unknown);
    let (target, change) = match source.origin() {
        Some(Origin::Ext {
            setting,
            extensions,
            ..
        }) => {
            let setting = Setting::new(&scheme(&setting[0])?, setting[1].downcast())?;
            let (setting, change) = change_extensions(&setting, base)?;
            let target = match extensions {
                Extensions::Central => setting.extensions(false, Method::default())?,
                Extensions::Commutative => setting.extensions(true, Method::default())?,
                Extensions::KilledBy(n) => setting.extensions_killed_by(n)?,
            };
            (target, change)
        }
        Some(Origin::H1 {
            scheme: group,
            torsion,
            ..
        }) => {
            let (changed, change) = change_torsors(&scheme(group)?, base)?;
            (classes(&changed, torsion.as_ref(), None)?, change)
        }
        Some(Origin::OverBase {
            degree: 0,
            scheme: group,
        }) => {
            let (changed, base) = (scheme(group)?.base_change(base)?, base.clone());
            let change =
                move |value: &Value| Ok(element::<SchemePoint>(value)?.base_change(&base)?.into());
            (point_group(&changed)?, Box::new(change) as Change)
        }
        Some(Origin::OverBase { scheme: group, .. }) => {
            let (changed, change) = SecondClassValue::base_change(&scheme(group)?, base)?;
            (
                SecondClassValue::group(&changed)?,
                Box::new(change) as Change,
            )
        }
        _ => return Err(unknown()),
    };
    Ok(Map::new(source, &target, change)?)
}

/// A localisation of two rings, if they are normal and have the same fractions. A torsor over a normal
/// ring is trivial as soon as its generic fibre is, so both groups of torsors embed in the one there.
pub(super) fn common_localisation(a: &Ring, b: &Ring) -> Outcome<Option<Ring>> {
    let is_normal = |ring: &Ring| Outcome::Ok(ring.order().singular_primes()?.is_empty());
    if !a.shares_fractions(b)? || !is_normal(a)? || !is_normal(b)? {
        return Ok(None);
    }
    let identity = AlgebraMap::identity(a.algebra());
    for (larger, smaller) in [(b, a), (a, b)] {
        if larger.order().is_mapped_into(&identity, smaller.order())? {
            return Ok(Some(smaller.clone()));
        }
    }
    Ok(Some(
        a.invert(&b.order().removed_primes().iter().product())?,
    ))
}

impl TorsorValue {
    /// The corestriction to a group scheme whose base change is the one that acts.
    pub fn corestriction(&self, group: &Scheme) -> Outcome<Self> {
        let (base, map) = (self.group.base(), group.map_to(self.group.base())?);
        let change = BaseChange {
            map: &map,
            base: base.order(),
        };
        let torsor = self.under(&group.base_change(base)?)?;
        let torsor = match group.roots() {
            Some(n) => torsor.corestricted_pair(group.base().order(), n, change)?,
            None => torsor.corestricted(group.group()?, change)?,
        };
        Ok(Self::new(torsor, group))
    }

    /// As `under`, where the base may have other primes: the torsor that has this generic fibre.
    pub fn class_under(&self, group: &Scheme) -> Outcome<Torsor> {
        let (own, base) = (self.group.base(), group.base());
        let common = match own.is_same(base)? {
            true => None,
            false => common_localisation(base, own)?,
        };
        let Some(common) = common else {
            return self.under(group);
        };
        group.require_place_of(&self.group)?;
        let mut torsor = Value::from(self.clone());
        if !own.is_same(&common)? {
            torsor = change_torsors(&self.group, &common)?.1(&torsor)?;
        }
        if !base.is_same(&common)? {
            let restriction = change_group(&classes(group, None, None)?, &common)?;
            torsor = restriction
                .homomorphism()
                .preimage(&torsor)?
                .ok_or_else(|| {
                    let base = Value::from(base.clone()).brief();
                    Error::outside(format!("the torsor does not extend to {base}"))
                })?;
        }
        element::<Self>(&torsor)?.under(group)
    }
}
