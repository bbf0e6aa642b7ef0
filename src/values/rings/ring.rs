//! A localised order as a value, with the way in which it and its elements are written.

use std::cell::OnceCell;
use std::rc::Rc;

use rug::Integer;

use crate::arith;
use crate::error::Result;
use crate::field::{AlgebraMap, Element, EtaleAlgebra};
use crate::lang::{Arguments, Fault, Format, Object, Outcome, Style, Value};
use crate::lazy::{Lazy, cached};
use crate::notation::quadratic::quadratic_map;
use crate::notation::source::ring_source;
use crate::notation::variable::minimal_polynomial;
use crate::notation::{
    AffineChart, Chart, Description, Form, Notation, Origin, Shape, Variable, export,
};
use crate::order::Order;
use crate::scheme::{GenericBasis, substitution};

#[derive(Clone)]
pub struct Ring(Rc<Data>);

#[derive(Clone)]
struct Data {
    order: Order,
    form: OnceCell<Rc<Form>>,
    /// Whether the chart is ours to choose, so that it sets the ring apart from no other.
    is_anonymous: bool,
    /// Rings whose elements count as elements of this one, with their maps to it.
    bases: Vec<(Ring, AlgebraMap)>,
    functions: Option<Rc<Functions>>,
    /// The base and the coordinates in which elements are printed and read, for the ring of a scheme.
    affine: Option<(Ring, AffineChart)>,
}

/// What makes a ring that of a scheme over a base.
pub struct Functions {
    pub base: Ring,
    pub basis: Lazy<GenericBasis>,
    /// Why x is no function, if it has another meaning here.
    pub refusal: Option<String>,
}

impl Ring {
    pub fn described(chart: Chart, origin: Origin, order: Order) -> Self {
        Self(Rc::new(Data {
            order: order.clone(),
            form: Rc::new(Form {
                chart,
                origin,
                order,
            })
            .into(),
            is_anonymous: false,
            bases: Vec::new(),
            functions: None,
            affine: None,
        }))
    }

    pub fn integers() -> Self {
        // One shared order, so that its caches serve every mention of Z.
        thread_local!(static INTEGERS: Ring = {
            let element = EtaleAlgebra::rationals().one();
            let equation = arith::Polynomial::from_integers(&[-1, 1]);
            let chart = Chart::simple(Variable { name: "x".into(), element, equation });
            Ring::described(chart, Origin::Equation, Order::integers())
        });
        INTEGERS.with(Ring::clone)
    }

    /// An order that came with no polynomial. A way to write it is chosen when one is needed.
    pub fn new(order: Order) -> Self {
        Self(Rc::new(Data {
            order,
            form: OnceCell::new(),
            is_anonymous: true,
            bases: Vec::new(),
            functions: None,
            affine: None,
        }))
    }

    /// An order whose elements are written as polynomials in `x`, if that generates its algebra.
    pub fn with_generator(order: Order, x: &Element) -> Result<Self> {
        let equation = minimal_polynomial(x)?;
        if equation.degree() < order.algebra().dimension() {
            return Ok(Self::new(order));
        }
        let chart = Chart::simple(Variable {
            name: "x".into(),
            element: x.clone(),
            equation,
        });
        let global = Order::generated(order.algebra(), &order.basis()?)?;
        Ok(Self::described(chart, Origin::Lattice, global).localised(order))
    }

    /// Lets the elements of `base` count as elements of this ring, by the structure map.
    pub fn over(mut self, base: &Ring, structure: &AlgebraMap) -> Self {
        Rc::make_mut(&mut self.0)
            .bases
            .push((base.clone(), structure.clone()));
        self
    }

    /// Makes this the ring of a scheme, with the given map from the base.
    pub fn of_scheme(self, structure: &AlgebraMap, functions: Functions) -> Self {
        let mut ring = self.over(&functions.base, structure);
        Rc::make_mut(&mut ring.0).functions = Some(Rc::new(functions));
        ring
    }

    /// Has elements printed and read as polynomials over `base`. The chart still serves for `source`.
    pub fn in_coordinates(mut self, base: &Ring, chart: AffineChart) -> Self {
        Rc::make_mut(&mut self.0).affine = Some((base.clone(), chart));
        self
    }

    pub fn affine(&self) -> Option<&(Ring, AffineChart)> {
        self.0.affine.as_ref()
    }

    pub(super) fn is_anonymous(&self) -> bool {
        self.0.is_anonymous
    }

    /// What `over` has recorded.
    pub fn bases(&self) -> &[(Ring, AlgebraMap)] {
        &self.0.bases
    }

    pub fn functions(&self) -> Option<&Functions> {
        self.0.functions.as_deref()
    }

    /// The value for an order that is this ring less some more maximal ideals.
    pub fn localised(&self, order: Order) -> Self {
        let form = if self.0.is_anonymous {
            OnceCell::new()
        } else {
            self.0.form.clone()
        };
        Self(Rc::new(Data {
            order,
            form,
            ..(*self.0).clone()
        }))
    }

    /// The value for any other order in the same algebra, with elements written as in this one.
    pub fn sibling(&self, origin: Origin, global: Order, order: Order) -> Result<Self> {
        let form = Rc::new(Form {
            chart: self.chart()?.clone(),
            origin,
            order: global,
        })
        .into();
        Ok(Self(Rc::new(Data {
            order,
            form,
            ..(*self.0).clone()
        })))
    }

    pub fn normalisation(&self) -> Result<Self> {
        self.sibling(
            Origin::Maximal,
            Order::maximal(self.algebra()),
            self.order().normalisation(),
        )
    }

    /// The normalisation, with no prime removed.
    pub fn ring_of_integers(&self) -> Result<Self> {
        let order = Order::maximal(self.algebra());
        self.sibling(Origin::Maximal, order.clone(), order)
    }

    pub fn invert(&self, n: &Integer) -> Result<Self> {
        Ok(self.localised(self.order().invert(&self.algebra().rational(n.into()))?))
    }

    pub fn order(&self) -> &Order {
        &self.0.order
    }

    /// The total ring of fractions.
    pub fn algebra(&self) -> &EtaleAlgebra {
        self.0.order.algebra()
    }

    fn form(&self) -> Result<&Rc<Form>> {
        cached(&self.0.form, || {
            // The lattice's shape at the removed primes is an accident, and best left unsaid.
            let (origin, order) = match self.order().singular_primes()?.is_empty() {
                true => (Origin::Maximal, Order::maximal(self.algebra())),
                false => (
                    Origin::Lattice,
                    Order::generated(self.algebra(), &self.order().basis()?)?,
                ),
            };
            Ok(Rc::new(Form {
                chart: Chart::standard(self.algebra())?,
                origin,
                order,
            }))
        })
    }

    pub fn description(&self) -> Result<Description> {
        Ok(Description {
            form: self.form()?.clone(),
            order: self.order().clone(),
        })
    }

    pub fn chart(&self) -> Result<&Chart> {
        Ok(&self.form()?.chart)
    }

    /// The map from a base of the same rank, if the engine does not hold it as the identity.
    fn twist(&self) -> Option<&AlgebraMap> {
        let is_twist = |map: &&AlgebraMap| {
            map.source() == map.target() && **map != AlgebraMap::identity(map.source())
        };
        self.0.bases.iter().map(|(_, map)| map).find(is_twist)
    }

    /// Whether the two have one total ring of fractions, with the same coordinates. Isomorphic ones
    /// that were given by different polynomials do not, since no isomorphism between them is the
    /// natural one.
    pub fn shares_fractions(&self, other: &Self) -> Result<bool> {
        if Rc::ptr_eq(&self.0, &other.0) {
            return Ok(true);
        }
        if self.algebra() != other.algebra() || self.twist() != other.twist() {
            return Ok(false);
        }
        Ok(match (&self.0.functions, &other.0.functions) {
            _ if self.algebra().dimension() == 1 => true,
            (Some(a), Some(b)) => {
                Rc::ptr_eq(a, b)
                    || a.base.shares_fractions(&b.base)? && a.basis.get()?.is_same(b.basis.get()?)
            }
            _ if self.0.is_anonymous && other.0.is_anonymous => true,
            _ => self.chart()?.matches(other.chart()?),
        })
    }

    /// Whether the two are one ring, which the engine holds in one way.
    pub fn is_same(&self, other: &Self) -> Result<bool> {
        Ok(Rc::ptr_eq(&self.0, &other.0)
            || self.shares_fractions(other)? && self.order().equals(other.order())?)
    }

    /// The isomorphism of total rings of fractions that matches the coordinates, if there is one.
    fn matching(&self, other: &Self) -> Result<Option<AlgebraMap>> {
        if self.shares_fractions(other)? {
            return Ok(Some(AlgebraMap::identity(self.algebra())));
        }
        if self.algebra().dimension() != other.algebra().dimension()
            || self.twist().or(other.twist()).is_some()
        {
            return Ok(None);
        }
        if let (Some(a), Some(b)) = (self.functions(), other.functions()) {
            return match a.base.shares_fractions(&b.base)? {
                true => a.basis.get()?.isomorphism(b.basis.get()?),
                false => Ok(None),
            };
        }
        let [from, to] = [self.chart()?, other.chart()?];
        let (Shape::Simple, Shape::Simple) = (from.shape(), to.shape()) else {
            return Ok(None);
        };
        let [x, y] = [&from.variables()?[0], &to.variables()?[0]];
        if x.equation != y.equation {
            return Ok(None);
        }
        let [from, to] = [self, other].map(|ring| AlgebraMap::from_rationals(ring.algebra()));
        substitution(&from, &x.element, &to, &y.element)
    }

    /// The natural map between the total rings of fractions, if there is just one.
    pub fn map_of_fractions(&self, target: &Self) -> Result<Option<AlgebraMap>> {
        // A base of the same rank may look like the target, and yet map to it in another way.
        let mut bases = target.0.bases.iter().map(|(base, _)| base);
        let is_base = bases.try_fold(false, |found, base| {
            self.shares_fractions(base).map(|same| found || same)
        })?;
        if !is_base && let Some(map) = self.matching(target)? {
            return Ok(Some(map));
        }
        if self.algebra().dimension() == 1 {
            return Ok(Some(AlgebraMap::from_rationals(target.algebra())));
        }
        let mut maps = Vec::new();
        for (base, structure) in &target.0.bases {
            if let Some(map) = self.map_of_fractions(base)? {
                maps.push(map.then(structure)?);
            }
        }
        if let Some(Shape::Product(factors)) = self.0.form.get().map(|form| form.chart.shape())
            && !self.0.is_anonymous
            && !target.0.is_anonymous
        {
            let chart = target.chart()?;
            maps.extend(
                factors
                    .iter()
                    .filter(|factor| factor.0.matches(chart))
                    .map(|factor| factor.1.clone()),
            );
        }
        maps.dedup();
        Ok(maps.pop().filter(|_| maps.is_empty()))
    }

    /// As `map_of_fractions`, where the user has named the target. Then a quadratic algebra also maps
    /// to one with another polynomial, which arithmetic does not presume.
    pub(super) fn conversion(&self, target: &Self) -> Result<Option<AlgebraMap>> {
        if let Some(map) = self.map_of_fractions(target)? {
            return Ok(Some(map));
        }
        let is_given = |ring: &Self| {
            ring.algebra().dimension() == 2 && !ring.0.is_anonymous && ring.0.functions.is_none()
        };
        if !is_given(self) {
            return Ok(None);
        }
        if is_given(target)
            && let Some(map) = quadratic_map(self.chart()?, target.chart()?)?
        {
            return Ok(Some(map));
        }
        let mut maps = Vec::new();
        for (base, structure) in &target.0.bases {
            maps.extend(
                self.conversion(base)?
                    .map(|map| map.then(structure))
                    .transpose()?,
            );
        }
        maps.dedup();
        Ok(maps.pop().filter(|_| maps.is_empty()))
    }

    /// The natural ring homomorphism to `target`, if there is one: from Z or a localisation of it,
    /// into a larger ring with the same fractions, into an algebra, onto a factor of a product, or
    /// from a quadratic order to one that contains it.
    pub fn natural_map(&self, target: &Self) -> Result<Option<AlgebraMap>> {
        match self.conversion(target)? {
            Some(map) if self.order().is_mapped_into(&map, target.order())? => Ok(Some(map)),
            _ => Ok(None),
        }
    }

    /// Whether elements are written as polynomials, and not as tuples.
    pub fn has_variables(&self) -> Result<bool> {
        Ok(!matches!(self.chart()?.shape(), Shape::Product(_)))
    }

    /// Reduced polynomials for the fields of the total ring of fractions, in a fixed order.
    pub fn fields(&self) -> Outcome<Value> {
        let mut polynomials = self
            .algebra()
            .fields()
            .iter()
            .map(|field| field.reduced_polynomial())
            .collect::<Result<Vec<_>>>()?;
        polynomials.sort_by_cached_key(|f| {
            (
                f.degree(),
                f.coefficients().iter().rev().cloned().collect::<Vec<_>>(),
            )
        });
        Ok(polynomials.into())
    }

    /// An element as `R(...)` reads it: a polynomial, or a list for a product.
    pub fn expression(&self, a: &Element) -> Outcome<Value> {
        self.chart()?.expression(a)
    }

    /// The variables of the ring's notation, by name.
    pub fn variables(&self) -> Result<Vec<(String, Element)>> {
        Ok(self
            .chart()?
            .variables()?
            .iter()
            .map(|v| (v.name.to_string(), v.element.clone()))
            .collect())
    }

    /// `self[b]`, for a rational number or the inverse of an element.
    fn adjoin(&self, b: &Value) -> Outcome<Self> {
        let b = self.element(b)?;
        if let Some(q) = b.as_rational() {
            return Ok(self.invert(q.denom())?);
        }
        if self.order().contains(&b)? {
            return Ok(self.clone());
        }
        if !b.is_unit() || !self.order().contains(&b.inverse()?)? {
            let message = "only the inverse of an element of the ring can be adjoined";
            let help = "write R[1/a] with a in R, \
                        or Order(R, [a, b, ...]) for the order that elements generate";
            return Err(Fault::new(message).help(help));
        }
        Ok(self.localised(self.order().invert(&b.inverse()?)?))
    }
}

impl Object for Ring {
    fn kind() -> &'static str {
        "a ring"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        self.write(Notation::Text(style))
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        let Some(other) = other.downcast::<Self>() else {
            return Ok(None);
        };
        let maps_into = |a: &Self, b: &Self| match a.matching(b)? {
            Some(map) => a.order().is_mapped_into(&map, b.order()),
            None => Ok(false),
        };
        Ok(Some(match self.shares_fractions(other)? {
            true => self.is_same(other)?,
            false => maps_into(self, other)? && maps_into(other, self)?,
        }))
    }

    fn key_of(&self, value: &Value) -> Outcome<Option<Value>> {
        let Some(order) = value.downcast().map(Self::order) else {
            return Ok(None);
        };
        // At a removed prime, the discriminant depends on the order that was localised.
        let mut discriminant = order.discriminant()?;
        for p in order.removed_primes() {
            discriminant.remove_factor_mut(&p);
        }
        Ok(Some(
            vec![discriminant, order.removed_primes().into_iter().product()].into(),
        ))
    }

    fn contains(&self, element: &Value) -> Outcome<Option<bool>> {
        Ok(Some(self.order().contains(&self.element(element)?)?))
    }

    fn call(&self, call: &Arguments) -> Outcome<Option<Value>> {
        call.expect(1)?;
        self.convert(call.value(0)?)
            .map(Some)
            .map_err(|fault| call.blame(0, fault))
    }

    fn index(&self, index: &Value) -> Outcome<Option<Value>> {
        if !index.is_scalar() {
            return Err(
                Fault::new(format!("{} cannot be adjoined to a ring", index.describe())).help(
                    "write R[1/a] to invert an element, Z[i] to adjoin a number, or Z[x]/(f)",
                ),
            );
        }
        Ok(Some(self.adjoin(index)?.into()))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        Ok(Some(match format {
            Format::Latex => self.write(Notation::Latex)?,
            Format::Gp => export::gp_ring(&self.description()?)?,
            Format::Json => export::json_ring(&self.description()?)?,
            Format::Source => ring_source(&self.description()?)?,
        }))
    }
}
