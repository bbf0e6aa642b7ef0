//! The Selmer group of a group scheme, from a user's list of local conditions.

use super::Locality;
use crate::abelian::Sparse;
use crate::cohomology::kummer_classes;
use crate::lang::{Fault, FromValue, Object, Outcome, Style, Value};
use crate::order::without;
use crate::selmer::{
    LocalCondition, LocalSubgroup, Named, must_remove, named_condition, selmer_group, torsor_group,
};
use crate::values::cohomology::TorsorValue;
use crate::values::cohomology::base_change::change_torsors;
use crate::values::curves::PlaceValue;
use crate::values::groups::Group;
use crate::values::groups::multiplicative::element;
use crate::values::rings::Ring;
use crate::values::schemes::Scheme;

/// A condition at one place: a name, or else a subgroup.
#[derive(Clone)]
pub struct Condition<N = Named> {
    pub(super) place: PlaceValue,
    pub(super) named: Option<N>,
    pub(super) value: Value,
}

/// The names that conditions on one kind of class can have, and the words for an error.
pub struct Vocabulary<N: 'static> {
    pub names: &'static [(&'static str, N)],
    pub local_group: &'static str,
    pub example: &'static str,
}

const ON_TORSORS: Vocabulary<Named> = Vocabulary {
    names: &[
        ("zero", Named::Zero),
        ("unramified", Named::Unramified),
        ("flat", Named::Flat),
        ("all", Named::All),
    ],
    local_group: "H1(G, at = v)",
    example: "Selmer(G, [[2, \"unramified\"], [\"infinity\", \"zero\"]])",
};

impl<N: Copy> Vocabulary<N> {
    fn name_of(&self, value: &Value) -> Outcome<Option<N>> {
        let (text, local) = (String::from_value(value), self.local_group);
        if let Some((_, named)) = self
            .names
            .iter()
            .find(|(name, _)| text.as_deref() == Some(name))
        {
            return Ok(Some(*named));
        }
        match value.downcast::<Group>() {
            Some(group) if group.is_of_classes() => Err(Fault::new(format!(
                "a condition is a subgroup of {local}, and the elements of this group are classes"
            ))
            .help("a quotient is no subgroup; subgroup(A, L) is the one that a list generates")),
            Some(_) => Ok(None),
            None => {
                let names =
                    Vec::from_iter(self.names.iter().map(|(name, _)| format!("\"{name}\"")));
                Err(Fault::new(format!(
                    "a condition is {} or a subgroup of {local}, not {}",
                    names.join(", "),
                    value.brief()
                )))
            }
        }
    }

    /// Reads pairs [v, c]. A prime number or "infinity" stands for all the places above it.
    pub fn read(&self, base: &Ring, pairs: &[Value]) -> Outcome<Vec<Condition<N>>> {
        let mut conditions: Vec<Condition<N>> = Vec::new();
        for pair in pairs {
            let Some([v, value]) =
                Vec::<Value>::from_value(pair).and_then(|pair| <[_; 2]>::try_from(pair).ok())
            else {
                return Err(Fault::new(format!(
                    "each condition is a pair [place, condition], not {}",
                    pair.brief()
                ))
                .help(format!("for example {}", self.example)));
            };
            let named = self.name_of(&value)?;
            let places = match named {
                Some(_) => PlaceValue::read_all(base, &v)?,
                None => vec![PlaceValue::read(base, &v)?],
            };
            for place in places {
                if conditions.iter().any(|c| c.place.field == place.field) {
                    let name = place.show(Style::default())?;
                    return Err(Fault::new(format!("there are two conditions at {name}")));
                }
                let value = value.clone();
                conditions.push(Condition {
                    place,
                    named,
                    value,
                });
            }
        }
        Ok(conditions)
    }
}

/// The conditions on the torsors under a group scheme.
pub fn read(scheme: &Scheme, pairs: &[Value]) -> Outcome<Vec<Condition>> {
    ON_TORSORS.read(scheme.base(), pairs)
}

impl<N> Condition<N> {
    /// For a subgroup: the coordinates of its generators, as a local group reads them.
    pub(super) fn coordinates(
        &self,
        read: impl Fn(&Group) -> Outcome<Vec<Sparse>>,
    ) -> Outcome<Vec<Sparse>> {
        let name = self.place.show(Style::default())?;
        read(element(&self.value)?).map_err(|fault| {
            Fault::new(format!(
                "the condition at {name} is no subgroup of the local group there: {}",
                fault.message()
            ))
        })
    }
}

impl Condition {
    pub(super) fn named(place: PlaceValue, named: Named) -> Self {
        Self {
            place,
            named: Some(named),
            value: Value::default(),
        }
    }

    pub(super) fn subgroup(place: PlaceValue, classes: Group) -> Self {
        Self {
            place,
            named: None,
            value: classes.into(),
        }
    }

    pub(super) fn locality(&self, scheme: &Scheme) -> Locality {
        Locality {
            scheme: scheme.clone(),
            place: self.place.clone(),
        }
    }

    /// For a subgroup: the coordinates of its generators.
    pub(super) fn generators(&self, scheme: &Scheme) -> Outcome<Vec<Sparse>> {
        self.coordinates(|subgroup| self.locality(scheme).generators_of(subgroup))
    }

    fn imposed<'a>(&'a self, scheme: &'a Scheme) -> Outcome<LocalCondition<'a>> {
        let (v, name) = (&self.place.field, self.place.show(Style::default())?);
        if let Some(named) = self.named {
            return Ok(named_condition(scheme.group()?, v, name, named)?);
        }
        let local = self.locality(scheme).local_group()?;
        let subgroup = LocalSubgroup::new(local, &self.generators(scheme)?)?;
        Ok(LocalCondition::at(name).within(move || Ok(subgroup.clone())))
    }
}

/// The torsors that meet the conditions, and are flat at the other primes of the base.
pub fn selmer(scheme: &Scheme, conditions: &[Condition]) -> Outcome<Group> {
    let (base, group) = (scheme.base(), scheme.group()?);
    let mut removed = Vec::new();
    for Condition { place, named, .. } in conditions {
        if must_remove(group, &place.field, *named)? {
            removed.extend(place.field.prime().cloned());
        }
    }
    removed.sort();
    let (smaller, change) = match conditions.first().filter(|_| !removed.is_empty()) {
        Some(first) => {
            let order = without(base.order(), &first.place.field.integers, &removed)?;
            let (smaller, change) = change_torsors(scheme, &base.localised(order))?;
            (smaller, Some(change))
        }
        None => (scheme.clone(), None),
    };
    let imposed = conditions.iter().map(|c| c.imposed(&smaller));
    let imposed = imposed.collect::<Outcome<Vec<_>>>()?;
    let torsors = match smaller.roots() {
        Some(n) => kummer_classes(smaller.base().order(), n)?,
        None => torsor_group(&smaller.module()?)?,
    };
    let selmer = selmer_group(smaller.group()?, &torsors.smith()?, &imposed)?;
    let (selmer, base) = (
        TorsorValue::group_of(&selmer.torsors(), &smaller)?,
        base.clone(),
    );
    let Some(change) = change else {
        return Ok(selmer);
    };
    // A torsor over the given base stands for its restriction to the smaller one.
    let restrict = move |value: &Value| match value.downcast::<TorsorValue>() {
        Some(torsor) if torsor.group.base().is_same(&base)? => change(value),
        _ => Ok(value.clone()),
    };
    Ok(Group::of(selmer.presentation(), Ok, restrict)?)
}
