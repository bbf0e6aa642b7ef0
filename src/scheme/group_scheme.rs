//! A group scheme: a finite scheme with a law, from which the identity and the inverse follow.

use std::cell::OnceCell;
use std::rc::Rc;

use rug::Integer;

use super::abstract_group::require_order;
use super::finite_scheme::invert;
use super::identification::Answers;
use super::linear::known_homomorphism;
use super::local_law::LocalLaw;
use super::subgroup::Orbits;
use super::{FibreProduct, FiniteGroup, FiniteScheme, GenericBasis, LinearFunction, SchemeName};
use crate::arith::integer::prime_divisors;
use crate::control;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Element, Embedding, EtaleAlgebra, Point};
use crate::lazy::{Lazy, cached};
use crate::order::Order;
use crate::routes;

/// A sum of pure tensors.
pub type Tensor = Vec<(Element, Element)>;

type OnPoints = dyn Fn(&Point, &Point) -> Result<Point>;
type OnSquare = dyn Fn(&FibreProduct) -> Result<AlgebraMap>;
type OnFunctions = dyn Fn(&Element) -> Result<Tensor>;

/// The ways to give a group law. It is not evaluated until something needs G x G.
pub enum Law {
    /// The product of two points with values in one field.
    Points(Box<OnPoints>),
    /// The morphism G x G -> G.
    Morphism(Box<OnSquare>),
    /// The comultiplication.
    Comultiplication(Box<OnFunctions>),
}

/// All of a group scheme but its dual, so that two duals can share their cores without a cycle.
pub(super) struct Core {
    scheme: FiniteScheme,
    law: Law,
    basis: Lazy<GenericBasis>,
    /// On a subgroup of a plane curve: its x and y, and the function that is 1 at the origin alone.
    /// There x and y have poles, and are held as 0.
    on_curve: OnceCell<[Element; 3]>,
    pub identified: Answers,
    pub orbits: OnceCell<Vec<Orbits>>,
    pub local_law: OnceCell<Box<LocalLaw>>,
    /// The `separating_functions`, and their comultiplications.
    pub separating: OnceCell<[Element; 2]>,
    pub separating_laws: OnceCell<[Tensor; 2]>,
    square: OnceCell<FibreProduct>,
    multiplication: OnceCell<AlgebraMap>,
    identity: OnceCell<AlgebraMap>,
    antipode: OnceCell<AlgebraMap>,
    pub geometric: OnceCell<Vec<FiniteGroup>>,
}

/// The dual of a group scheme, with the pairing between the two.
#[derive(Clone)]
pub(super) struct Partner {
    pub core: Rc<Core>,
    pub name: Option<SchemeName>,
    pub density: Rc<Lazy<LinearFunction>>,
    pub functional: Rc<Lazy<LinearFunction>>,
}

/// Tells one pairing from another, and the two sides of one.
#[derive(Clone, Default)]
pub(super) struct Pairing {
    pub token: Rc<()>,
    pub second: bool,
}

impl Pairing {
    pub(super) fn is_identical(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.token, &other.token) && self.second == other.second
    }
}

/// A finite locally free group scheme over a localised order.
#[derive(Clone)]
pub struct GroupScheme {
    pub(super) core: Rc<Core>,
    pub(super) partner: Rc<OnceCell<Partner>>,
    pub(super) pairing: Pairing,
    /// The densities of the generic basis of the dual, if the dual has coordinates of its own.
    /// Otherwise its basis is dual to ours.
    pub(super) dual_densities: Option<Rc<Lazy<GenericBasis>>>,
    /// Set when a dual is known, which spares the table of geometric points.
    pub(super) commutative: bool,
    name: SchemeName,
}

impl GroupScheme {
    /// A group scheme whose axioms hold by construction. Otherwise follow with `checked`.
    /// `basis` gives the generic basis, and runs only when that is needed.
    pub(crate) fn new(
        scheme: FiniteScheme,
        law: Law,
        name: &SchemeName,
        basis: impl Fn() -> Result<GenericBasis> + 'static,
    ) -> Result<Self> {
        require_order(scheme.degree())?;
        Ok(Self::from_core(Rc::new(Core {
            scheme,
            law,
            basis: Lazy::new(basis),
            on_curve: OnceCell::new(),
            identified: Answers::default(),
            orbits: OnceCell::new(),
            local_law: OnceCell::new(),
            separating: OnceCell::new(),
            separating_laws: OnceCell::new(),
            square: OnceCell::new(),
            multiplication: OnceCell::new(),
            identity: OnceCell::new(),
            antipode: OnceCell::new(),
            geometric: OnceCell::new(),
        }))
        .named(name))
    }

    pub(super) fn from_core(core: Rc<Core>) -> Self {
        Self {
            name: SchemeName::OfOrder(core.scheme.degree()),
            core,
            partner: Rc::default(),
            pairing: Pairing::default(),
            dual_densities: None,
            commutative: false,
        }
    }

    /// The same group scheme under another name.
    pub fn named(mut self, name: &SchemeName) -> Self {
        self.name = name.clone();
        self
    }

    /// A short name for display, such as `mu_3`.
    pub fn name(&self) -> &SchemeName {
        &self.name
    }

    pub(crate) fn scheme(&self) -> &FiniteScheme {
        &self.core.scheme
    }

    pub fn base(&self) -> &Order {
        self.scheme().base()
    }

    /// The Hopf algebra, as a ring.
    pub fn ring(&self) -> &Order {
        self.scheme().ring()
    }

    pub(crate) fn algebra(&self) -> &EtaleAlgebra {
        self.scheme().algebra()
    }

    pub fn order(&self) -> usize {
        self.scheme().degree()
    }

    pub(crate) fn generic_basis(&self) -> Result<&GenericBasis> {
        self.core.basis.get()
    }

    /// The curve's x and y and the characteristic function of the origin, for a subgroup of a curve.
    pub(crate) fn curve_coordinates(&self) -> Option<&[Element; 3]> {
        self.core.on_curve.get()
    }

    pub(crate) fn on_curve(self, coordinates: [Element; 3]) -> Self {
        self.core.on_curve.get_or_init(|| coordinates);
        self
    }

    /// Takes the curve's coordinates, if there are any, from a group scheme that this one maps to.
    pub(crate) fn on_curve_of(self, other: &Self, map: &AlgebraMap) -> Self {
        match other.curve_coordinates() {
            Some(coordinates) => self.on_curve(coordinates.each_ref().map(|a| map.apply(a))),
            None => self,
        }
    }

    pub(super) fn law(&self) -> &Law {
        &self.core.law
    }

    /// G x G.
    pub(crate) fn square(&self) -> Result<&FibreProduct> {
        cached(&self.core.square, || {
            FibreProduct::new(self.scheme(), self.scheme())
        })
    }

    /// The morphism G x G -> G.
    pub(crate) fn multiplication(&self) -> Result<&AlgebraMap> {
        cached(&self.core.multiplication, || {
            let square = self.square()?;
            let _stage = control::stage("the group law");
            match self.law() {
                Law::Morphism(law) => law(square),
                Law::Points(law) => {
                    let pairs = square.left().points().iter().zip(square.right().points());
                    let points = pairs.map(|(g, h)| law(g, h)).collect::<Result<_>>()?;
                    Ok(AlgebraMap::new(self.algebra(), square.algebra(), points))
                }
                Law::Comultiplication(law) => {
                    known_homomorphism(self.algebra(), square.algebra(), |a| {
                        square.evaluate(&law(a)?)
                    })
                }
            }
        })
    }

    /// The comultiplication of a function, as a sum of pure tensors.
    pub(crate) fn comultiply(&self, a: &Element) -> Result<Tensor> {
        match self.law() {
            Law::Comultiplication(law) => law(a),
            _ => self.square()?.decompose(&self.multiplication()?.apply(a)),
        }
    }

    /// The product of two points with values in one field.
    pub(crate) fn multiply_points(&self, g: &Point, h: &Point) -> Result<Point> {
        match self.law() {
            Law::Points(law) => law(g, h),
            Law::Comultiplication(law) if self.square_is_too_dear_for(g) => {
                let field = g.embedding.target();
                let values = EtaleAlgebra::new(vec![field.clone()]);
                let product = known_homomorphism(self.algebra(), &values, |a| {
                    let add = |sum, (u, v): &_| &sum + &(&g.evaluate(u) * &h.evaluate(v));
                    Ok(values.element(vec![law(a)?.iter().fold(field.zero(), add)]))
                })?;
                Ok(product.points()[0].clone())
            }
            _ => self
                .multiplication()?
                .restrict(&self.square()?.point(g, h)?),
        }
    }

    /// Whether G x G is not yet built, and has far larger fields than a product at this point needs.
    fn square_is_too_dear_for(&self, point: &Point) -> bool {
        let degrees = self.algebra().fields().iter().map(|field| field.degree());
        self.core.multiplication.get().is_none()
            && routes::point_products(
                degrees.max().unwrap_or(0) / point.embedding.target().degree(),
            )
    }

    /// The product of two morphisms from one scheme to G.
    pub(crate) fn multiply(&self, g: &AlgebraMap, h: &AlgebraMap) -> Result<AlgebraMap> {
        let points = g
            .points()
            .iter()
            .zip(h.points())
            .map(|(g, h)| self.multiply_points(g, h));
        Ok(AlgebraMap::new(
            self.algebra(),
            g.target(),
            points.collect::<Result<_>>()?,
        ))
    }

    /// The k-th power of a morphism to G.
    pub(crate) fn power(&self, g: &AlgebraMap, k: &Integer) -> Result<AlgebraMap> {
        let k = k.mod_u(self.order() as u32);
        let mut power = self.identity()?.then(&self.scheme().structure().then(g)?)?;
        for bit in (0..u32::BITS - k.leading_zeros()).rev() {
            power = self.multiply(&power, &power)?;
            if k >> bit & 1 == 1 {
                power = self.multiply(&power, g)?;
            }
        }
        Ok(power)
    }

    /// The order of a morphism to G.
    pub(crate) fn order_of(&self, g: &AlgebraMap) -> Result<usize> {
        let (mut power, mut order) = (self.multiply(g, g)?, 1);
        while power != *g {
            (power, order) = (self.multiply(&power, g)?, order + 1);
        }
        Ok(order)
    }

    /// The identity section, or counit: over each field of the base, the one idempotent point.
    pub(crate) fn identity(&self) -> Result<&AlgebraMap> {
        cached(&self.core.identity, || {
            let idempotent = |i: usize| {
                for point in self.scheme().rational_points(i)? {
                    if self.multiply_points(&point, &point)? == point {
                        return Ok(point);
                    }
                }
                Err(Error::internal("a group scheme has no identity"))
            };
            let base = self.base().algebra();
            Ok(AlgebraMap::new(
                self.algebra(),
                base,
                (0..base.fields().len())
                    .map(idempotent)
                    .collect::<Result<_>>()?,
            ))
        })
    }

    /// The inverse, or antipode. Its graph is the part of G x G that multiplies to the identity.
    pub(crate) fn antipode(&self) -> Result<&AlgebraMap> {
        cached(&self.core.antipode, || {
            let (square, multiplication) = (self.square()?, self.multiplication()?);
            let mut points = Vec::new();
            for &c in self
                .identity()?
                .points()
                .iter()
                .flat_map(|e| multiplication.fibre(e.component))
            {
                let (g, inverse) = (&square.left().points()[c], &square.right().points()[c]);
                let embedding: Embedding = inverse.embedding.then(&invert(&g.embedding)?)?;
                points.push((
                    g.component,
                    Point {
                        component: inverse.component,
                        embedding,
                    },
                ));
            }
            points.sort_by_key(|(component, _)| *component);
            Ok(AlgebraMap::new(
                self.algebra(),
                self.algebra(),
                points.into_iter().map(|(_, point)| point).collect(),
            ))
        })
    }

    pub fn is_etale(&self) -> Result<bool> {
        let inverted = prime_divisors(&self.order().into())?
            .iter()
            .all(|p| self.base().inverts(p));
        Ok(inverted || self.scheme().non_etale_primes()?.is_empty())
    }

    /// Whether the two are one value, so that they also share their dual and its pairing.
    pub(crate) fn is_identical(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.core, &other.core) && self.pairing.is_identical(&other.pairing)
    }

    /// Refuses a group scheme over another base.
    pub(crate) fn require_same_base(&self, other: &Self) -> Result<()> {
        if self.base().equals(other.base())? {
            return Ok(());
        }
        let (a, b) = (&self.name, &other.name);
        Err(Error::undefined(format!(
            "{a} and {b} have different base rings; base_change moves one to the other's"
        )))
    }
}
