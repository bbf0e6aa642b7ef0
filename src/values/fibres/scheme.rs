//! A group scheme over a finite field as a value, and the constructions that keep their maps.

use std::rc::Rc;

use super::lift::Lift;
use super::map::FibreMapValue;
use super::points::RingPoint;
use super::ring::FiniteRingValue;
use crate::finite::{Field, FieldMap, Scalar, Subspace};
use crate::lang::{Fault, Outcome, Value};
use crate::lazy::Lazy;
use crate::notation::source::call_source;
use crate::scheme::fibre::{FibreGroup, FibreMap};
use crate::scheme::{SchemeName, require_order};
use crate::values::groups::to_error;

/// A homomorphism that comes with a group scheme, and its other end.
#[derive(Clone)]
pub(super) struct Tie {
    pub map: FibreMap,
    pub other: FibreValue,
    /// Whether the other end is the target.
    pub is_outward: bool,
}

/// The inclusion and the projection: of a subgroup and onto a quotient, or those of an extension.
pub(super) type Ties = [Option<Tie>; 2];

#[derive(Clone)]
pub(super) struct Data {
    field: Field,
    order: usize,
    group: Rc<Lazy<FibreGroup>>,
    /// The name that the construction gives. Without one, the structure is named.
    pub name: Option<SchemeName>,
    /// Without one, `source` gives the equations.
    source: Option<Rc<dyn Fn() -> Outcome<String>>>,
    ties: Rc<Lazy<Ties>>,
    dual: Option<FibreValue>,
    pub lift: Option<Rc<Lift>>,
}

#[derive(Clone)]
pub struct FibreValue(pub(super) Rc<Data>);

impl FibreValue {
    /// A group scheme that is built at first use.
    pub fn deferred(
        k: &Field,
        order: usize,
        build: impl Fn() -> Outcome<FibreGroup> + 'static,
    ) -> Self {
        Self(Rc::new(Data {
            field: k.clone(),
            order,
            group: Rc::new(Lazy::new(move || build().map_err(to_error))),
            name: None,
            source: None,
            ties: Rc::new(Lazy::new(|| Ok(Ties::default()))),
            dual: None,
            lift: None,
        }))
    }

    pub fn of(group: &FibreGroup) -> Self {
        let own = group.clone();
        Self::deferred(group.field(), group.order(), move || Ok(own.clone()))
    }

    pub(super) fn edit(mut self, change: impl FnOnce(&mut Data)) -> Self {
        change(Rc::make_mut(&mut self.0));
        self
    }

    pub fn called(self, name: Option<SchemeName>) -> Self {
        self.edit(|data| data.name = name)
    }

    /// Records the call that makes this value, for `source`.
    pub fn made_by(self, builtin: &'static str, arguments: Vec<Value>) -> Self {
        self.with_source(move || call_source(builtin, &arguments))
    }

    pub(super) fn with_source(self, source: impl Fn() -> Outcome<String> + 'static) -> Self {
        self.edit(|data| data.source = Some(Rc::new(source)))
    }

    pub(super) fn tied(self, ties: impl Fn() -> Outcome<Ties> + 'static) -> Self {
        self.edit(|data| data.ties = Rc::new(Lazy::new(move || ties().map_err(to_error))))
    }

    pub(super) fn source(&self) -> Outcome<String> {
        match &self.0.source {
            Some(source) => source(),
            None => call_source(
                "GroupScheme",
                &[
                    self.base().into(),
                    self.equations()?.into(),
                    self.law()?.into(),
                ],
            ),
        }
    }

    pub fn field(&self) -> &Field {
        &self.0.field
    }

    pub fn base(&self) -> FiniteRingValue {
        FiniteRingValue::of_field(self.field())
    }

    pub fn order(&self) -> usize {
        self.0.order
    }

    pub fn group(&self) -> Outcome<&FibreGroup> {
        Ok(self.0.group.get()?)
    }

    /// Whether the two are one value.
    pub(super) fn is_identical(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0.group, &other.0.group)
    }

    pub(super) fn ties(&self) -> Outcome<&Ties> {
        Ok(self.0.ties.get()?)
    }

    /// The inclusion, for 0, or the projection, for 1.
    pub fn arrow(&self, which: usize) -> Outcome<Option<FibreMapValue>> {
        let arrow = |tie: &Tie| match tie.is_outward {
            true => FibreMapValue::new(&tie.map, self, &tie.other),
            false => FibreMapValue::new(&tie.map, &tie.other, self),
        };
        self.ties()?[which].as_ref().map(arrow).transpose()
    }

    pub fn mu(n: usize, k: &Field) -> Outcome<Self> {
        require_order(n)?;
        let own = k.clone();
        let mu = Self::deferred(k, n, move || Ok(FibreGroup::mu(n, &own)?));
        let arguments = vec![n.into(), mu.base().into()];
        Ok(mu.called(Some(SchemeName::Mu(n))).made_by("mu", arguments))
    }

    pub fn alpha(q: usize, k: &Field) -> Outcome<Self> {
        require_order(q)?;
        if rug::Integer::from(q).remove_factor(k.p()).0 != 1 {
            let p = k.p();
            return Err(Fault::new(format!(
                "{q} is not a power of the characteristic {p}"
            )));
        }
        let own = k.clone();
        let alpha = Self::deferred(k, q, move || {
            Ok(FibreGroup::additive(q, &Scalar::ZERO, &own)?)
        });
        let arguments = vec![q.into(), alpha.base().into()];
        Ok(alpha
            .called(Some(SchemeName::Alpha(q)))
            .made_by("alpha", arguments))
    }

    pub fn dual(&self) -> Outcome<Self> {
        if let Some(dual) = &self.0.dual {
            return Ok(dual.clone());
        }
        let name = self.0.name.as_ref().and_then(super::name::dual);
        if name.is_none() {
            self.group()?.require_commutative("the Cartier dual")?;
        }
        let (own, other) = (self.clone(), self.clone());
        let transpose = |tie: &Option<Tie>| match tie {
            Some(tie) if tie.other.group()?.is_commutative() => Ok::<_, Fault>(Some(Tie {
                map: tie.map.dual()?,
                other: tie.other.dual()?,
                is_outward: !tie.is_outward,
            })),
            _ => Ok(None),
        };
        let dual = Self::deferred(self.field(), self.order(), move || {
            Ok(own.group()?.dual()?)
        });
        Ok(dual
            .called(name)
            .made_by("dual", vec![self.clone().into()])
            .tied(move || Ok([transpose(&other.ties()?[1])?, transpose(&other.ties()?[0])?]))
            .edit(|data| data.dual = Some(self.clone())))
    }

    pub fn product(&self, other: &Self) -> Outcome<Self> {
        self.require_same_field(other)?;
        let (order, left, right) = (self.order() * other.order(), self.clone(), other.clone());
        require_order(order)?;
        let names = self.0.name.clone().zip(other.0.name.clone());
        let build = move || Ok(left.group()?.product(right.group()?)?);
        Ok(Self::deferred(self.field(), order, build)
            .called(names.map(|(a, b)| SchemeName::product([a, b])))
            .made_by("product", vec![self.clone().into(), other.clone().into()]))
    }

    pub fn require_same_field(&self, other: &Self) -> Outcome<()> {
        if self.field() == other.field() {
            return Ok(());
        }
        let [a, b] = [self, other].map(|own| Value::from(own.base()).brief());
        Err(
            Fault::new(format!("the base fields differ: they are {a} and {b}"))
                .help("base_change(G, k) moves a group scheme to a larger field"),
        )
    }

    pub fn base_change(&self, k: &Field) -> Outcome<Self> {
        if k == self.field() {
            return Ok(self.clone());
        }
        let map = FieldMap::new(self.field(), k)?;
        let (own, scalars) = (self.clone(), map.clone());
        let changed = Self::deferred(k, self.order(), move || {
            Ok(own.group()?.base_change(&scalars))
        });
        let (own, bare) = (self.clone(), changed.clone());
        let change = move |tie: &Tie| {
            let other = tie.other.base_change(&map.target)?;
            let mut ends = [other.group()?, bare.group()?];
            ends.rotate_left(tie.is_outward.into());
            let map = tie.map.base_change(&map, ends[0], ends[1]);
            Ok::<_, Fault>(Tie { map, other, ..*tie })
        };
        let ties = move || {
            let [a, b] = own
                .ties()?
                .each_ref()
                .map(|tie| tie.as_ref().map(&change).transpose());
            Ok([a?, b?])
        };
        let arguments = vec![self.clone().into(), changed.base().into()];
        let name = self.0.name.clone().filter(super::name::is_absolute);
        Ok(changed
            .called(name)
            .made_by("base_change", arguments)
            .tied(ties))
    }

    /// A subgroup or a quotient, by the map that is found at first use.
    fn derived(&self, order: usize, is_outward: bool, map: Lazy<FibreMap>) -> Self {
        let (map, other) = (Rc::new(map), self.clone());
        let shared = map.clone();
        let end = move |map: &FibreMap| [&map.target, &map.source][usize::from(is_outward)].clone();
        Self::deferred(self.field(), order, move || Ok(end(shared.get()?))).tied(move || {
            let (map, other) = (map.get()?.clone(), other.clone());
            let mut ties = [
                None,
                Some(Tie {
                    map,
                    other,
                    is_outward,
                }),
            ];
            ties.rotate_left(is_outward.into());
            Ok(ties)
        })
    }

    /// The subgroup with these distributions.
    pub fn subgroup(&self, span: Subspace) -> Outcome<Self> {
        let (group, whole, own) = (self.group()?.clone(), self.clone(), span.clone());
        let subgroup = self.derived(
            span.dimension(),
            true,
            Lazy::new(move || group.subgroup(&own)),
        );
        Ok(subgroup.with_source(move || {
            let equations = whole.polynomials(&whole.group()?.equations_of(&span)?)?;
            call_source("subgroup", &[whole.clone().into(), equations.into()])
        }))
    }

    /// The subgroup that some rational points generate, or where some functions vanish.
    pub fn subgroup_from(&self, list: &[Value]) -> Outcome<Self> {
        let group = self.group()?;
        let points: Option<Vec<&RingPoint>> = list.iter().map(Value::downcast).collect();
        if let Some(points) = points.filter(|points| !points.is_empty()) {
            let points = points.into_iter().map(|point| point.distribution(self));
            let points = points.collect::<Outcome<Vec<_>>>()?;
            return self.subgroup(group.distributions().generated(&points)?.0);
        }
        let equations = list.iter().map(|f| self.function(f));
        let span = group.zeros(&equations.collect::<Outcome<Vec<_>>>()?)?;
        match span.contains(group.counit()) && group.is_subgroup(&span)? {
            true => self.subgroup(span),
            false => Err(Fault::new(
                "the zeros of these functions are not a subgroup",
            )),
        }
    }

    pub fn subgroups(&self, spans: Vec<Subspace>) -> Outcome<Vec<Self>> {
        spans.into_iter().map(|span| self.subgroup(span)).collect()
    }

    pub fn quotient(&self, subgroup: &Self) -> Outcome<Self> {
        let (group, span) = (
            self.group()?.clone(),
            subgroup.inclusion_in(self)?.map.image()?,
        );
        if !group.is_normal(&span)? {
            return Err(Fault::new(
                "the subgroup is not normal, so there is no quotient group",
            ));
        }
        let order = self.order() / subgroup.order();
        let quotient = self.derived(order, false, Lazy::new(move || group.quotient(&span)));
        Ok(quotient.made_by(
            "quotient",
            vec![self.clone().into(), subgroup.clone().into()],
        ))
    }

    /// The intersection of two subgroups of one group scheme, or the subgroup that they generate.
    pub fn combined(&self, other: &Self, is_sum: bool) -> Outcome<Self> {
        let (whole, _) = self.or_itself(self.ambient()?)?;
        let span = |own: &Self| Outcome::Ok(own.inclusion_in(&whole)?.map.image()?);
        let (spans, group) = ([span(self)?, span(other)?], whole.group()?);
        if is_sum {
            let both = spans.map(|span| span.basis()).concat();
            return whole.subgroup(group.distributions().generated(&both)?.0);
        }
        let [first, second] = spans.map(|span| group.equations_of(&span));
        whole.subgroup(group.zeros(&[first?, second?].concat())?)
    }

    /// The connected-étale sequence begins with this.
    pub fn identity_component(&self) -> Outcome<Self> {
        let component = self.subgroup(self.group()?.identity_component()?)?;
        Ok(component.made_by("identity_component", vec![self.clone().into()]))
    }

    /// The base change along the p-th power. Where that changes no constant, it is the value itself.
    pub fn frobenius_twist(&self) -> Outcome<Self> {
        let (group, twist) = (self.group()?, self.group()?.frobenius_twist());
        Ok(match twist.is_same(group) {
            true => self.clone(),
            false => {
                let own = Value::from(self.clone());
                let source = move || {
                    Ok(format!(
                        "codomain({})",
                        call_source("frobenius", std::slice::from_ref(&own))?
                    ))
                };
                Self::of(&twist).with_source(source)
            }
        })
    }
}
