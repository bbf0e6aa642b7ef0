//! A localised order as a value, with the way in which it and its elements are written.

use std::cell::OnceCell;
use std::rc::Rc;

use rug::Integer;

use crate::arith;
use crate::error::Result;
use crate::field::{AlgebraMap, Element, EtaleAlgebra};
use crate::lang::{Name, Outcome, Value};
use crate::lazy::{Lazy, cached};
use crate::notation::variable::minimal_polynomial;
use crate::notation::{AffineChart, Chart, Description, Form, Origin, Shape, Variable};
use crate::order::Order;
use crate::scheme::GenericBasis;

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

    /// Whether the two are one value.
    pub(super) fn is_identical(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// The chart, if the user gave the coordinates.
    pub(super) fn given_chart(&self) -> Option<&Chart> {
        let form = self.0.form.get().filter(|_| !self.0.is_anonymous);
        form.map(|form| &form.chart)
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

    /// The names that the user gave its variables, or that they got beside those.
    pub fn variable_names(&self) -> Outcome<Vec<Name>> {
        Ok(match (self.affine(), self.given_chart()) {
            (Some((_, chart)), _) => chart.given_names().to_vec(),
            (_, Some(chart)) if self.has_variables()? => {
                chart.variables()?.iter().map(|v| v.name.clone()).collect()
            }
            _ => Vec::new(),
        })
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
}
