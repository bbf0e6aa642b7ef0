//! The fibre of a group scheme in characteristic 0, and of what belongs to it.

use std::cell::OnceCell;
use std::rc::Rc;

use super::map::FibreMapValue;
use super::ring::{FiniteRingValue, Shape};
use super::scheme::{FibreValue, Tie};
use crate::field::Element;
use crate::finite::Field;
use crate::lang::{Fault, Outcome, Value};
use crate::lazy::cached;
use crate::order::Ideal;
use crate::scheme::SpecialFibre;
use crate::scheme::fibre::{FibreGroup, FibreMap, LocalBasis, Prime};
use crate::values::groups::undefined_as_none;
use crate::values::rings::{Ring, RingIdeal};
use crate::values::schemes::{Coordinates, Scheme, SchemeMap};

/// The group scheme that a fibre comes from.
pub(super) struct Lift {
    pub scheme: Scheme,
    /// A prime number or a maximal ideal, as the user gave it.
    pub given: Value,
    /// A prime number stands for each ideal above it.
    primes: Vec<Prime>,
    basis: OnceCell<LocalBasis>,
}

/// The generators of a ring that have names.
pub(super) fn named(ring: &Ring) -> Outcome<Vec<Element>> {
    Ok(ring.variables()?.into_iter().map(|(_, x)| x).collect())
}

/// The coordinates of a group scheme, if they are quick to find.
pub(super) fn natural(scheme: &Scheme) -> Outcome<Option<Vec<Element>>> {
    let choice = scheme.factor()?.choice;
    let is_quick = choice.is_quick() || scheme.coordinates()?.variable().is_some();
    Ok(is_quick
        .then(|| choice.get())
        .transpose()?
        .map(|own| own.coordinates().to_vec()))
}

fn differ(p: &Value) -> Fault {
    let p = p.brief();
    Fault::new(format!("the fibres at the primes above {p} differ"))
        .help(format!("choose one from primes_above(base(G), {p})"))
}

impl Lift {
    fn basis(&self) -> Outcome<&LocalBasis> {
        let group = self.scheme.group()?;
        Ok(cached(&self.basis, || group.local_basis(&self.primes[0]))?)
    }

    /// Roots of unity and constant group schemes are defined over every ring, on the generic basis.
    fn fibre_at(&self, prime: &Prime) -> Outcome<(FibreGroup, Option<LocalBasis>)> {
        if let Some(n) = self.scheme.roots() {
            return Ok((FibreGroup::mu(n as usize, prime.field())?, None));
        }
        if let Coordinates::Elements(elements) = self.scheme.coordinates()? {
            return Ok((FibreGroup::constant(elements, prime.field()), None));
        }
        let natural = natural(&self.scheme)?.unwrap_or_default();
        let reduced = self.scheme.group()?.reduce(prime, &natural)?;
        Ok((reduced.group, Some(reduced.basis)))
    }

    fn fibre(&self) -> Outcome<FibreGroup> {
        let (group, basis) = self.fibre_at(&self.primes[0])?;
        for prime in &self.primes[1..] {
            if prime.field() != group.field()
                || group.isomorphism(&self.fibre_at(prime)?.0)?.is_none()
            {
                return Err(differ(&self.given));
            }
        }
        basis.map(|basis| self.basis.get_or_init(|| basis));
        Ok(group)
    }

    fn orders(&self, prime: &Prime) -> Outcome<SpecialFibre> {
        Ok(self.scheme.group()?.special_fibre(&prime.ideal)?)
    }
}

impl FibreValue {
    /// The fibre at a prime number or a maximal ideal.
    pub fn reduction(scheme: &Scheme, given: &Value) -> Outcome<Self> {
        let (scheme, ideals): (_, Vec<Ideal>) =
            match (given.downcast::<RingIdeal>(), given.as_integer()) {
                (Some(ideal), _) => (scheme.over(ideal.ring())?, vec![ideal.lattice()?.clone()]),
                (_, Some(p)) => (scheme.settled()?, scheme.base().order().primes_above(p)?),
                _ => return Err(Fault::new("this is no prime")),
            };
        let named = named(scheme.base())?;
        let primes = ideals.iter().map(|ideal| Ok(Prime::new(ideal, &named)?));
        let lift = Rc::new(Lift {
            primes: primes.collect::<Outcome<_>>()?,
            scheme: scheme.clone(),
            given: given.clone(),
            basis: OnceCell::new(),
        });
        let Some((first, others)) = lift.primes.split_first() else {
            let p = given.brief();
            return Err(Fault::new(format!(
                "{p} is inverted in the base, so there is no fibre at it"
            ))
            .help("models(G, R) extends G over a larger ring"));
        };
        for prime in others {
            if lift.orders(prime)? != lift.orders(first)? {
                return Err(differ(given));
            }
        }
        let (order, name) = match scheme.roots() {
            Some(n) => (n as usize, Some(scheme.name().clone())),
            None => {
                let is_constant = matches!(scheme.coordinates()?, Coordinates::Elements(_));
                (
                    scheme.group()?.order(),
                    is_constant.then(|| scheme.name().clone()),
                )
            }
        };
        crate::scheme::require_order(order)?;
        let own = lift.clone();
        let bare = Self::deferred(first.field(), order, move || own.fibre())
            .called(name.filter(super::name::is_absolute))
            .made_by("reduction", vec![scheme.clone().into(), given.clone()])
            .edit(|data| data.lift = Some(lift.clone()));
        let own = bare.clone();
        Ok(bare.tied(move || {
            let tie =
                |arrow: Option<SchemeMap>| arrow.map(|f| own.reduce_tie(&lift, &f)).transpose();
            Ok([
                tie(lift.scheme.inclusion()?)?,
                tie(lift.scheme.projection()?)?,
            ])
        }))
    }

    /// The base change of a group scheme in characteristic 0 to a finite field.
    pub fn over(scheme: &Scheme, ring: &FiniteRingValue) -> Outcome<Self> {
        let k = ring.field()?;
        match &*ring.shape {
            Shape::Quotient(ideal, ..) => {
                Self::reduction(&scheme.base_change(ideal.ring())?, &ideal.clone().into())
            }
            _ => {
                let scheme = scheme.settled()?;
                ring.map_from(scheme.base())?;
                Self::reduction(&scheme, &k.p().into())?.base_change(&k)
            }
        }
    }

    /// A group scheme over this field. One whose base was left out, such as mu_3, is put over it.
    pub fn read(value: &Value, k: &Field) -> Outcome<Self> {
        match (value.downcast::<Self>(), value.downcast::<Scheme>()) {
            (Some(own), _) => Ok(own.clone()),
            (_, Some(scheme)) if scheme.stated_base().is_none() => {
                Self::over(scheme, &FiniteRingValue::of_field(k))
            }
            _ => Err(Fault::new(
                "the bases differ: only one of these group schemes is over a finite field",
            )
            .help("reduction(G, p) is the fibre of G at p")),
        }
    }

    fn reduce_tie(&self, lift: &Lift, f: &SchemeMap) -> Outcome<Tie> {
        let is_outward = f.source.is_identical(&lift.scheme);
        let ideal = RingIdeal::new(lift.scheme.base(), lift.primes[0].ideal.clone()).into();
        let given = if lift.primes.len() == 1 {
            &lift.given
        } else {
            &ideal
        };
        let other = Self::reduction(if is_outward { &f.target } else { &f.source }, given)?;
        let mut ends = [&other, self];
        ends.rotate_left(is_outward.into());
        let map = ends[0].reduce_map(ends[1], &f.on_functions()?)?;
        Ok(Tie {
            map,
            other,
            is_outward,
        })
    }

    /// The functions above the basis, for a fibre that was made by `reduction`.
    pub fn local_basis(&self) -> Outcome<&LocalBasis> {
        let lift = self.0.lift.as_ref();
        lift.ok_or_else(|| Fault::new("this group scheme is not given as a fibre"))?
            .basis()
    }

    /// Refuses a prime number with several primes above it, at which maps and classes may differ.
    pub fn at_one_prime(self) -> Outcome<Self> {
        match self.0.lift.as_ref().filter(|lift| lift.primes.len() > 1) {
            None => Ok(self),
            Some(lift) => {
                let p = lift.given.brief();
                Err(Fault::new(format!("the base has several primes above {p}"))
                    .help(format!("choose one from primes_above(R, {p})")))
            }
        }
    }

    fn reduce_map(&self, target: &Self, map: &crate::field::AlgebraMap) -> Outcome<FibreMap> {
        let (source, group) = (self.group()?, target.group()?);
        let pullback = self.local_basis()?.reduce_map(target.local_basis()?, map)?;
        Ok(FibreMap::new(source, group, pullback))
    }

    /// Whether the two are the fibres of one group scheme at one prime.
    pub(super) fn has_lift_of(&self, other: &Self) -> Outcome<bool> {
        let (Some(a), Some(b)) = (&self.0.lift, &other.0.lift) else {
            return Ok(false);
        };
        Ok(a.scheme.base().is_same(b.scheme.base())?
            && a.primes[0].ideal.equals(&b.primes[0].ideal)?
            && undefined_as_none(a.scheme.equality(&b.scheme))? == Some(Some(true)))
    }

    /// Then the reduction of the map that identifies them in characteristic 0.
    pub(super) fn lifted_identification(&self, other: &Self) -> Outcome<Option<FibreMap>> {
        let (Some(a), Some(b), true) = (&self.0.lift, &other.0.lift, self.has_lift_of(other)?)
        else {
            return Ok(None);
        };
        let same = super::points::inclusion(&a.scheme, &b.scheme)?;
        self.reduce_map(other, &same).map(Some)
    }

    /// The orders of the three parts. For a fibre they are read in characteristic 0 where that is
    /// possible, as it needs no structure constants.
    pub fn orders(&self) -> Outcome<SpecialFibre> {
        if let Some(lift) = self.0.lift.as_ref().filter(|_| self.0.name.is_none())
            && let Some(orders) = undefined_as_none(lift.orders(&lift.primes[0]))?
        {
            return Ok(orders);
        }
        let parts = self.group()?.part_spans()?;
        let [etale, multiplicative, local_local] = parts.map(|span| span.dimension());
        Ok(SpecialFibre {
            etale,
            multiplicative,
            local_local,
        })
    }
}

impl FibreMapValue {
    pub fn reduction(f: &SchemeMap, given: &Value) -> Outcome<Self> {
        let source = FibreValue::reduction(&f.source, given)?.at_one_prime()?;
        let target = FibreValue::reduction(&f.target, given)?;
        Self::new(
            &source.reduce_map(&target, &f.on_functions()?)?,
            &source,
            &target,
        )
    }
}
