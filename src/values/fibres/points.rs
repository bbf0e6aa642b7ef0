//! The points of a group scheme with values in a ring over its base.

use std::cell::OnceCell;
use std::rc::Rc;

use super::map::FibreMapValue;
use super::ring::FiniteRingValue;
use super::scheme::FibreValue;
use crate::abelian::{GroupElement, Sparse, from_translations};
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Element};
use crate::finite::{Scalar, Vector};
use crate::lang::{Arguments, Fault, Format, Object, Operator, Outcome, Style, Value};
use crate::notation::Notation;
use crate::notation::source::call_source;
use crate::order::OrderMap;
use crate::scheme::fibre::{FibreMap, LocalBasis, Points};
use crate::values::groups::{Group, Origin, multiplicative};
use crate::values::schemes::point::sections;
use crate::values::schemes::{Scheme, SchemeMap, SchemePoint};

/// The group scheme, with the map from its base to the ring.
enum Domain {
    Fibre(FibreValue, Vec<Sparse>),
    /// With a basis of the functions for each local factor of the ring.
    Scheme(Scheme, OrderMap, Vec<LocalBasis>),
}

/// A function on the group scheme.
enum Function {
    OnFibre(Vector),
    OnScheme(Element),
}

/// A function by its coefficients over each local factor.
type Coefficients = Vec<Vec<Sparse>>;

/// All the points of a group scheme in a finite ring.
pub struct PointSet {
    domain: Domain,
    ring: FiniteRingValue,
    points: Points,
    /// The coordinates, where they are quick to find.
    shown: OnceCell<Option<Vec<Coefficients>>>,
}

fn mismatch() -> Fault {
    Fault::new("only one of these group schemes is over a finite field")
        .help("reduction(G, p) is the fibre of G, and reduction(P, p) a point of it")
}

fn require_commutative(is_commutative: bool) -> Outcome<()> {
    match is_commutative {
        true => Ok(()),
        false => Err(
            Fault::new("G(S) is a presented abelian group, and G is not commutative")
                .help("points(G, S) lists the points, which can be multiplied"),
        ),
    }
}

/// The map on functions for a group scheme that equals another, or is a subgroup of it.
pub(super) fn inclusion(part: &Scheme, whole: &Scheme) -> Outcome<AlgebraMap> {
    whole.require_same_base(part)?;
    if let Some(map) = part.lies_in(whole)? {
        return SchemeMap::new(map, part, whole).on_functions();
    }
    whole.require_compatible(part)?;
    Ok(part.group()?.identification(whole.group()?)?.map().clone())
}

impl PointSet {
    /// For a group scheme over an order or over a finite field.
    pub fn new(group: &Value, ring: &FiniteRingValue) -> Outcome<Rc<Self>> {
        let (domain, points) = match (group.downcast::<FibreValue>(), group.downcast::<Scheme>()) {
            (Some(fibre), _) => {
                let scalars = ring.scalars(fibre.field())?;
                let points = Points::of_fibre(fibre.group()?, &ring.ring, &scalars)?;
                (Domain::Fibre(fibre.clone(), scalars), points)
            }
            (_, Some(scheme)) => {
                let scheme = scheme.settled()?;
                let (map, natural) = (
                    ring.map_from(scheme.base())?,
                    super::lift::natural(&scheme)?,
                );
                let (points, bases) = scheme
                    .group()?
                    .points_in(&map, &natural.unwrap_or_default())?;
                (Domain::Scheme(scheme, map, bases), points)
            }
            _ => return Err(mismatch()),
        };
        Ok(Rc::new(Self {
            domain,
            ring: ring.clone(),
            points,
            shown: OnceCell::new(),
        }))
    }

    fn scheme(&self) -> Value {
        match &self.domain {
            Domain::Fibre(fibre, _) => fibre.clone().into(),
            Domain::Scheme(scheme, ..) => scheme.clone().into(),
        }
    }

    fn at(self: &Rc<Self>, index: usize) -> RingPoint {
        let set = self.clone();
        RingPoint { set, index }
    }

    pub fn list(self: &Rc<Self>) -> Value {
        (0..self.points.count()).map(|i| self.at(i)).collect()
    }

    pub fn group(self: &Rc<Self>) -> Outcome<Group> {
        require_commutative(match &self.domain {
            Domain::Fibre(fibre, _) => fibre.group()?.is_commutative(),
            Domain::Scheme(scheme, ..) => scheme.group()?.is_commutative()?,
        })?;
        let (to, from) = (self.clone(), self.clone());
        let group = Group::of(
            &from_translations(self.points.count(), 0, |g| self.points.translation(g))?,
            move |i| Ok(to.at(i).into()),
            move |value| {
                Ok(multiplicative::element::<RingPoint>(value)?
                    .within(&from)?
                    .index)
            },
        )?;
        Ok(group.made_as(Origin::Points([self.scheme(), self.ring.clone().into()])))
    }

    fn coefficients(&self, f: &Function) -> Outcome<Coefficients> {
        let (ring, factors) = (&self.ring.ring, self.ring.ring.local_factors()?);
        match (&self.domain, f) {
            (Domain::Fibre(fibre, scalars), Function::OnFibre(f)) => {
                let image =
                    |c: &Scalar| Sparse::from_dense(&fibre.field().digits(c)).apply(scalars);
                let f = Vec::from_iter(f.iter().map(|c| ring.reduce(&image(c))));
                Ok(vec![f; factors.len()])
            }
            (Domain::Scheme(_, map, bases), Function::OnScheme(f)) => {
                let local = |(basis, factor): (&LocalBasis, &crate::finite::LocalFactor)| {
                    let map = map.on_factor(&factor.idempotent);
                    basis
                        .coefficients(f)?
                        .iter()
                        .map(|c| map.apply(c))
                        .collect()
                };
                Ok(bases
                    .iter()
                    .zip(factors)
                    .map(local)
                    .collect::<Result<_>>()?)
            }
            _ => Err(mismatch()),
        }
    }

    fn coordinates(&self) -> Outcome<Vec<Function>> {
        Ok(match &self.domain {
            Domain::Fibre(fibre, _) => {
                let own = fibre.group()?.functions().coordinates()?.iter().cloned();
                own.map(Function::OnFibre).collect()
            }
            Domain::Scheme(scheme, ..) => {
                let own = scheme.factor()?.choice.get()?.coordinates().to_vec();
                own.into_iter().map(Function::OnScheme).collect()
            }
        })
    }

    /// The scheme, if its coordinates are dear to find.
    fn without_coordinates(&self) -> Outcome<Option<&Scheme>> {
        Ok(match &self.domain {
            Domain::Scheme(scheme, ..) if super::lift::natural(scheme)?.is_none() => Some(scheme),
            _ => None,
        })
    }

    /// The point at which functions that generate have some values.
    fn select(self: &Rc<Self>, functions: &[Function], values: &[Sparse]) -> Outcome<RingPoint> {
        let mut candidates = Vec::from_iter(0..self.points.count());
        for (f, value) in functions.iter().zip(values) {
            crate::control::check()?;
            let (wanted, f) = (self.ring.ring.reduce(value), self.coefficients(f)?);
            candidates.retain(|&i| self.points.value(i, &f) == wanted);
        }
        let outside = || Error::outside("no point of the group scheme has these values");
        Ok(self.at(candidates.pop().ok_or_else(outside)?))
    }

    /// The point that has this value on each function.
    fn find(self: &Rc<Self>, value: impl Fn(&Function) -> Outcome<Sparse>) -> Outcome<RingPoint> {
        let functions = match self.without_coordinates()? {
            Some(scheme) => (scheme
                .group()?
                .ring()
                .basis()?
                .into_iter()
                .map(Function::OnScheme))
            .collect(),
            None => self.coordinates()?,
        };
        self.select(
            &functions,
            &functions.iter().map(value).collect::<Outcome<Vec<_>>>()?,
        )
    }

    /// The point with these coordinates.
    pub fn point(self: &Rc<Self>, coordinates: &[Value]) -> Outcome<RingPoint> {
        let functions = self.coordinates()?;
        if functions.len() != coordinates.len() {
            return Err(Fault::new(format!(
                "there must be {} values, one for each coordinate",
                functions.len()
            )));
        }
        let values = coordinates.iter().map(|value| self.ring.element(value));
        self.select(&functions, &values.collect::<Outcome<Vec<_>>>()?)
    }

    /// The image of a point over the base.
    pub fn image_of(point: &SchemePoint, ring: &FiniteRingValue) -> Outcome<RingPoint> {
        let map = ring.map_from(point.scheme.base())?;
        Self::new(&point.scheme.clone().into(), ring)?.find(|f| match f {
            Function::OnScheme(f) => Ok(map.apply(&point.section.apply(f))?),
            Function::OnFibre(_) => Err(mismatch()),
        })
    }

    /// The point of the fibre under a point over the base.
    pub fn reduction(point: &SchemePoint, given: &Value) -> Outcome<RingPoint> {
        let fibre = FibreValue::reduction(&point.scheme, given)?.at_one_prime()?;
        let (set, k) = (
            Self::new(&fibre.clone().into(), &fibre.base())?,
            fibre.field(),
        );
        let basis = fibre.local_basis()?;
        let values = basis
            .elements()
            .iter()
            .map(|b| basis.prime.residue(&point.section.apply(b)));
        let values = values.collect::<Result<Vector>>()?;
        set.find(|f| match f {
            Function::OnFibre(f) => Ok(Sparse::from_dense(&k.digits(&k.dot(f, &values)))),
            Function::OnScheme(_) => Err(mismatch()),
        })
    }
}

/// A point with values in a finite ring.
#[derive(Clone)]
pub struct RingPoint {
    set: Rc<PointSet>,
    index: usize,
}

impl RingPoint {
    fn value(&self, f: &Function) -> Outcome<Sparse> {
        Ok(self
            .set
            .points
            .value(self.index, &self.set.coefficients(f)?))
    }

    fn fibre(&self) -> Outcome<&FibreValue> {
        match &self.set.domain {
            Domain::Fibre(fibre, _) => Ok(fibre),
            Domain::Scheme(..) => Err(mismatch()),
        }
    }

    /// The point among some others. It moves along the natural map of the rings, and into a larger
    /// group scheme or, over a finite field, a smaller one that holds it.
    fn moved(&self, set: &Rc<PointSet>) -> Outcome<Self> {
        let images = self.set.ring.map_to(&set.ring)?;
        match (&self.set.domain, &set.domain) {
            (Domain::Scheme(own, ..), Domain::Scheme(other, ..)) => {
                let map = inclusion(own, other)?;
                set.find(|f| match f {
                    Function::OnScheme(f) => Ok(self
                        .value(&Function::OnScheme(map.apply(f)))?
                        .apply(&images)),
                    Function::OnFibre(_) => Err(mismatch()),
                })
            }
            (Domain::Fibre(own, _), Domain::Fibre(other, _)) => {
                let [first, second] = own.together(other)?;
                if !self.lands_in(&first, &second)? {
                    return Err(Error::outside("the point does not lie on this subgroup").into());
                }
                set.find(|f| match f {
                    Function::OnFibre(f) => {
                        let f = Function::OnFibre(first.pull(&second.extend(f)?));
                        Ok(self.value(&f)?.apply(&images))
                    }
                    Function::OnScheme(_) => Err(mismatch()),
                })
            }
            _ => Err(mismatch()),
        }
    }

    /// Whether the image of the point under the first map lies in the image of the second.
    fn lands_in(&self, first: &FibreMap, second: &FibreMap) -> Outcome<bool> {
        for f in second.target.equations_of(&second.image()?)? {
            if !self.value(&Function::OnFibre(first.pull(&f)))?.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The values of the basis, for a rational point.
    pub(super) fn distribution(&self, fibre: &FibreValue) -> Outcome<Vector> {
        let own = self.within(&PointSet::new(&fibre.clone().into(), &fibre.base())?)?;
        let (k, values) = (fibre.field(), own.set.points.values(own.index));
        Ok(values
            .iter()
            .map(|c| k.element(c.to_dense(k.degree())))
            .collect())
    }

    pub(super) fn is_on(&self, fibre: &FibreValue) -> Outcome<bool> {
        let [first, second] = self.fibre()?.together(fibre)?;
        self.lands_in(&first, &second)
    }

    /// The same as `moved`, for points in the same ring.
    fn within(&self, set: &Rc<PointSet>) -> Outcome<Self> {
        if Rc::ptr_eq(&self.set, set) {
            return Ok(self.clone());
        }
        if !self.set.ring.is_same(&set.ring)? {
            return Err(
                Fault::new("these points have their values in different rings")
                    .help("base_change(P, S) moves a point to the ring S"),
            );
        }
        self.moved(set)
    }

    pub fn base_change(&self, ring: &FiniteRingValue) -> Outcome<Self> {
        self.moved(&PointSet::new(&self.set.scheme(), ring)?)
    }

    pub(super) fn image(&self, f: &FibreMapValue) -> Outcome<Self> {
        let own = self.within(&PointSet::new(&f.source.clone().into(), &self.set.ring)?)?;
        PointSet::new(&f.target.clone().into(), &self.set.ring)?.find(|g| match g {
            Function::OnFibre(g) => own.value(&Function::OnFibre(f.map.pull(g))),
            Function::OnScheme(_) => Err(mismatch()),
        })
    }

    /// The image under a homomorphism over an order.
    pub fn image_under(&self, f: &SchemeMap) -> Outcome<Self> {
        let own = self.within(&PointSet::new(&f.source.clone().into(), &self.set.ring)?)?;
        let map = f.on_functions()?;
        PointSet::new(&f.target.clone().into(), &self.set.ring)?.find(|g| match g {
            Function::OnScheme(g) => own.value(&Function::OnScheme(map.apply(g))),
            Function::OnFibre(_) => Err(mismatch()),
        })
    }

    pub fn order(&self) -> Outcome<usize> {
        let (mut power, mut order) = (self.index, 1);
        while power != 0 {
            (power, order) = (self.set.points.mul(power, self.index)?, order + 1);
        }
        Ok(order)
    }

    fn write(&self, notation: Notation) -> Outcome<String> {
        let set = &self.set;
        if set.shown.get().is_none() {
            let is_quick = set.without_coordinates()?.is_none();
            let all = || {
                set.coordinates()?
                    .iter()
                    .map(|f| set.coefficients(f))
                    .collect::<Outcome<_>>()
            };
            let shown = is_quick.then(all).transpose()?;
            set.shown.get_or_init(|| shown);
        }
        let Some(Some(coordinates)) = set.shown.get() else {
            return Ok(format!("P{}", self.index + 1));
        };
        let values = coordinates
            .iter()
            .map(|f| set.ring.value(set.points.value(self.index, f)));
        notation.expression(&values.collect())
    }

    /// The two among the same points: ours, or else those of the other.
    fn with(&self, other: &Self) -> Outcome<[Self; 2]> {
        match crate::values::groups::undefined_as_none(other.within(&self.set))? {
            Some(other) => Ok([self.clone(), other]),
            None => Ok([self.within(&other.set)?, other.clone()]),
        }
    }
}

impl GroupElement for RingPoint {
    fn mul(&self, other: &Self) -> Result<Self> {
        Ok(self.set.at(self.set.points.mul(self.index, other.index)?))
    }

    fn pow(&self, exponent: &rug::Integer) -> Result<Self> {
        let exponent = exponent.mod_u(self.set.points.count() as u32);
        let mut power = self.set.at(0);
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = power.mul(&power)?;
            if exponent >> bit & 1 == 1 {
                power = power.mul(self)?;
            }
        }
        Ok(power)
    }
}

impl Object for RingPoint {
    fn kind() -> &'static str {
        "a point in a finite ring"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        self.write(Notation::Text(style))
    }

    fn operate(&self, operator: Operator, right: &Value) -> Outcome<Option<Value>> {
        let result = match right
            .downcast::<Self>()
            .map(|other| self.with(other))
            .transpose()?
        {
            Some([own, other]) => multiplicative::operate(&own, operator, Some(&other), right)?,
            None => multiplicative::operate(self, operator, None, right)?,
        };
        Ok(result.map(Value::from))
    }

    fn operate_on(&self, operator: Operator, left: &Value) -> Outcome<Option<Value>> {
        Ok(multiplicative::operate_on(self, operator, left)?.map(Value::from))
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        let Some(other) = other.downcast::<Self>() else {
            return Ok(multiplicative::is_one(other).then_some(self.index == 0));
        };
        match self.with(other) {
            Err(fault) if fault.is_outside() => Ok(Some(false)),
            both => both.map(|[own, other]| Some(own.index == other.index)),
        }
    }

    /// The value of a function at the point.
    fn call(&self, call: &Arguments) -> Outcome<Option<Value>> {
        call.expect(1)?;
        let f = match &self.set.domain {
            Domain::Fibre(fibre, _) => fibre.function(call.value(0)?).map(Function::OnFibre),
            Domain::Scheme(scheme, ..) => scheme.function(call.value(0)?).map(Function::OnScheme),
        };
        let value = f
            .and_then(|f| self.value(&f))
            .map_err(|fault| call.blame(0, fault))?;
        Ok(Some(self.set.ring.value(value)))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        let ring = &self.set.ring;
        let functions = match format {
            Format::Latex => return self.write(Notation::Latex).map(Some),
            Format::Gp | Format::Json => return Ok(None),
            Format::Source => self.set.coordinates()?,
        };
        let values = functions.iter().map(|f| ring.expression(&self.value(f)?));
        let values = values.collect::<Outcome<Value>>()?;
        call_source("point", &[self.set.scheme(), ring.clone().into(), values]).map(Some)
    }
}

/// The points of a group scheme over its own base, as a presented group. `origin` is G and S.
pub fn sections_group(scheme: &Scheme, origin: [Value; 2]) -> Outcome<Group> {
    let (group, all) = (scheme.group()?, Rc::new(sections(scheme)?));
    require_commutative(group.is_commutative()?)?;
    let listed = all.clone();
    let index = move |section: &AlgebraMap| {
        let index = listed.iter().position(|own| own == section);
        index.ok_or_else(|| Error::internal("a section is not in the list of all"))
    };
    let translation = |g: usize| {
        all.iter()
            .map(|h| index(&group.multiply(h, &all[g])?))
            .collect()
    };
    let presentation = from_translations(all.len(), 0, translation)?;
    let (own, other) = (scheme.clone(), scheme.clone());
    let point = move |i: usize| {
        let (scheme, section) = (own.clone(), all[i].clone());
        Ok(SchemePoint { scheme, section }.into())
    };
    let read = move |value: &Value| {
        Ok(index(
            &multiplicative::element::<SchemePoint>(value)?.on(&other)?,
        )?)
    };
    Ok(Group::of(&presentation, point, read)?.made_as(Origin::Points(origin)))
}
