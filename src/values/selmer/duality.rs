//! Local duality on values: pairings, annihilators, dual Selmer groups, and the classes that are
//! trivial at every place.

use rug::{Integer, Rational};

use super::conditions::{Condition, selmer};
use super::{LocalClass, LocalPointValue, Locality, SecondLocalClass};
use crate::abelian::{Sparse, Step};
use crate::error::Result;
use crate::field::Integers;
use crate::lang::{Fault, Object, Outcome, Style, Value};
use crate::local::Completion;
use crate::notation::source::call_with_options;
use crate::order::without;
use crate::scheme::list_primes;
use crate::selmer::{Named, greenberg_wiles, place_without_point, special_places};
use crate::values::cohomology::TorsorValue;
use crate::values::cohomology::base_change::change_torsors;
use crate::values::curves::PlaceValue;
use crate::values::groups::multiplicative::element;
use crate::values::groups::{Group, Origin, Pairing, to_error};
use crate::values::schemes::{Scheme, SchemeMap};

impl Locality {
    /// The dual group scheme, at the same place.
    pub fn dual(&self) -> Outcome<Self> {
        Ok(Self {
            scheme: self.scheme.dual()?,
            place: self.place.clone(),
        })
    }

    /// Tate's pairing of a class here with one under the dual.
    pub fn pair(&self, a: &Value, b: &Value) -> Outcome<Rational> {
        let other = &element::<LocalClass>(b)?.locality;
        let dual = self.dual()?;
        dual.require_same_place(other)?;
        let y = dual.coordinates(b).map_err(|fault| {
            let names = (self.scheme.name(), other.scheme.name());
            fault.help(format!(
                "a class under {} pairs with one under its dual, and the second is under {}",
                names.0, names.1
            ))
        })?;
        Ok(match self.coordinates(a)? {
            x if x.is_zero() || y.is_zero() => Rational::new(),
            x => self.local_group()?.pairing()?.value(&x, &y),
        })
    }

    pub fn pairing(&self) -> Outcome<Pairing> {
        let (form, arguments) = (self.local_group()?.pairing()?.clone(), self.arguments());
        let source = move || {
            call_with_options(
                "tate_pairing",
                &arguments[..1],
                &[("at", arguments[1].clone())],
            )
        };
        Ok(Pairing::new(
            [self.group()?, self.dual()?.group()?],
            form,
            source,
        ))
    }

    /// The annihilator of some classes, in the local group of the dual.
    pub fn annihilator(&self, classes: &[Sparse]) -> Outcome<Group> {
        let generators = self.local_group()?.pairing()?.annihilator(classes)?;
        self.dual()?.subgroup(
            "The classes that pair to 0 with a subgroup for the dual",
            &generators,
        )
    }
}

/// The image of a local class of any degree.
pub fn push_forward(f: &SchemeMap, value: &Value) -> Outcome<Value> {
    let map = f.map.between(f.source.group()?, f.target.group()?)?;
    let ends = |own: &Locality| {
        let place = own.place.clone().into();
        Ok::<_, Fault>((
            Locality::read(&f.source, &place)?,
            Locality::read(&f.target, &place)?,
        ))
    };
    if let Some(class) = value.downcast::<LocalClass>() {
        let (source, target) = ends(&class.locality)?;
        let image = source
            .local_group()?
            .push_forward(&map)?
            .apply(&source.coordinates(value)?);
        return Ok(target.with_coordinates(image).into());
    }
    if let Some(point) = value.downcast::<LocalPointValue>() {
        let (source, target) = ends(&point.locality)?;
        return Ok(LocalPointValue::read(&source, value)?
            .push_forward(&map, &target)?
            .into());
    }
    let class: &SecondLocalClass = element(value)?;
    let (source, target) = ends(&class.locality)?;
    Ok(SecondLocalClass::read(&source, value)?
        .push_forward(&map, &target)?
        .into())
}

/// The annihilator of a subgroup of H^1(K_v, G).
pub fn orthogonal(group: &Group) -> Outcome<Group> {
    let one = group.presentation().exp(&Sparse::zero())?;
    let Some(class) = one
        .downcast::<LocalClass>()
        .filter(|_| !group.is_of_classes())
    else {
        return Err(Fault::new(
            "only a subgroup of a local group H1(G, at = v) has an orthogonal",
        ));
    };
    let annihilator = class
        .locality
        .annihilator(&class.locality.generators_of(group)?)?;
    Ok(annihilator.made_as(Origin::Orthogonal(group.clone())))
}

fn named(scheme: &Scheme, field: Completion, named: Named) -> Condition {
    let ring = scheme.base().clone();
    Condition::named(PlaceValue { field, ring }, named)
}

fn require_domain(scheme: &Scheme) -> Outcome<()> {
    PlaceValue::read_all(scheme.base(), &"infinity".into()).map(drop)
}

/// The Selmer group of the dual, for the conditions that are orthogonal at every place.
pub fn dual_selmer(scheme: &Scheme, conditions: &[Condition]) -> Outcome<Group> {
    let (group, dual, mut duals) = (scheme.group()?, scheme.dual()?, Vec::new());
    require_domain(scheme)?;
    let singular = group.base().singular_primes()?;
    if !singular.is_empty() {
        return Err(Fault::new(format!(
            "the base is not normal above {}, so its torsors are not given by local conditions",
            list_primes(&singular)
        ))
        .help("base_change moves the group scheme to the normalisation, or inverts those primes"));
    }
    for condition in conditions {
        let (locality, v) = (condition.locality(scheme), &condition.place.field);
        duals.push(
            match condition.named.map(|named| named.orthogonal(group, v)) {
                Some(Some(named)) => Condition::named(locality.place, named),
                Some(None) => {
                    let local = locality.local_group()?;
                    let classes = locality.annihilator(local.unramified_classes()?.generators())?;
                    Condition::subgroup(locality.place, classes)
                }
                None => {
                    let classes = locality.annihilator(&condition.generators(scheme)?)?;
                    Condition::subgroup(locality.place, classes)
                }
            },
        );
    }
    for (v, own) in special_places(group)? {
        if own == Named::All && !conditions.iter().any(|c| c.place.field == v) {
            duals.push(named(scheme, v, Named::Zero));
        }
    }
    selmer_with_formula(&dual, &duals)
}

/// The formula of Greenberg and Wiles, if the base is a normal domain.
fn formula(scheme: &Scheme, conditions: &[Condition], order: &Integer) -> Outcome<Vec<Step>> {
    let (group, base, mut terms) = (scheme.group()?, scheme.base().order(), Vec::new());
    if base.algebra().fields().len() != 1 || !base.singular_primes()?.is_empty() {
        return Ok(Vec::new());
    }
    let mut all = conditions.to_vec();
    for (v, own) in special_places(group)? {
        if !conditions.iter().any(|c| c.place.field == v) {
            all.push(named(scheme, v, own));
        }
    }
    for Condition {
        place,
        named,
        value,
    } in all
    {
        let size = match named {
            Some(named) => named.order(group, &place.field)?,
            None => element::<Group>(&value)?.invariants().iter().product(),
        };
        terms.push((place.field.clone(), place.show(Style::default())?, size));
    }
    Ok(vec![greenberg_wiles(group, &terms, order)?])
}

/// A Selmer group whose account ends with that formula.
pub fn selmer_with_formula(scheme: &Scheme, conditions: &[Condition]) -> Outcome<Group> {
    let (group, scheme, conditions) = (
        selmer(scheme, conditions)?,
        scheme.clone(),
        conditions.to_vec(),
    );
    let order = group.invariants().iter().product();
    explained(&group, move || {
        formula(&scheme, &conditions, &order).map_err(to_error)
    })
}

fn explained(group: &Group, steps: impl Fn() -> Result<Vec<Step>> + 'static) -> Outcome<Group> {
    let provenance = group.presentation().provenance().clone().explained(steps);
    Ok(Group::new(
        &group.presentation().clone().with_provenance(provenance),
    )?)
}

/// The classes over the fractions that are trivial at every place. They are flat wherever the base is
/// normal, so they are torsors over that part of it.
pub fn locally_trivial(scheme: &Scheme) -> Outcome<Group> {
    require_domain(scheme)?;
    let (base, mut singular) = (scheme.base(), Vec::new());
    let integers = Integers::of(&base.algebra().fields()[0])?;
    for p in base.order().singular_primes()? {
        singular.extend(integers.places(&p)?.iter().cloned());
    }
    let scheme = match singular.is_empty() {
        true => scheme.clone(),
        false => {
            change_torsors(
                scheme,
                &base.localised(without(base.order(), &integers, &singular)?),
            )?
            .0
        }
    };
    let places = special_places(scheme.group()?)?.into_iter();
    let mut conditions: Vec<_> = places
        .map(|(v, _)| named(&scheme, v, Named::Zero))
        .collect();
    'cut: loop {
        let group = selmer(&scheme, &conditions)?;
        for generator in group.presentation().generators()? {
            let torsor = &element::<TorsorValue>(&generator)?.torsor;
            if let Some(v) = place_without_point(scheme.group()?, torsor)? {
                conditions.push(named(&scheme, v, Named::Zero));
                continue 'cut;
            }
        }
        let step = Step::new("The other places")
            .line("each generator that is left has as many fields as G, and so a point wherever it is étale");
        return explained(&group, move || Ok(vec![step.clone()]));
    }
}
