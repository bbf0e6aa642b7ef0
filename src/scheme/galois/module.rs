//! A Galois module: the points of a group scheme, or what a functor makes of such modules.
//!
//! Its order and its Frobenius elements come from those of the operands. Its orbits need a frame, and
//! only its group scheme needs all their fields.

use std::cell::OnceCell;
use std::rc::Rc;

use rug::Integer;

use super::bilinear::BilinearMorphism;
use super::framed::FramedModule;
use super::functor::Functor;
use super::hopf::{Image, Model, no_bilinear_morphism, no_model};
use super::representation::{Numbering, Representation};
use crate::arith::integer::prime_divisors;
use crate::error::{Error, Result};
use crate::lazy::{Cache, Compared, cached};
use crate::order::Order;
use crate::scheme::{Construction, GroupScheme, SchemeName, require_normal, require_order};

/// The generic fibre of a commutative group scheme, which need not be built yet.
#[derive(Clone)]
pub struct GaloisModule(pub(super) Source);

#[derive(Clone)]
pub(super) enum Source {
    Given(GroupScheme),
    /// With 0 for the module itself, and 1 for its Cartier dual.
    Made(Rc<Made>, usize),
}

pub(super) struct Made {
    pub functor: Functor,
    pub operands: Vec<GaloisModule>,
    /// The abstract group, in Smith form.
    group: Representation,
    model: Model,
    image: OnceCell<Rc<Image>>,
    scheme: OnceCell<GroupScheme>,
    bilinear: [OnceCell<Rc<BilinearMorphism>>; 2],
}

/// The latest are kept, so that the same operands give the same group scheme.
type Known = Cache<Compared<(Functor, Vec<GaloisModule>)>, Rc<Made>, 16>;
thread_local!(static KNOWN: Known = Cache::default());

impl Functor {
    /// The builtin, with the argument that follows the operands.
    pub fn call(self) -> (&'static str, Option<i64>) {
        match self {
            Self::Tensor => ("tensor", None),
            Self::Hom => ("hom_scheme", None),
            Self::Symmetric(k) => ("symmetric_power", Some(k as i64)),
            Self::Exterior(k) => ("exterior_power", Some(k as i64)),
            Self::Adjoint => ("adjoint", None),
            Self::Twist(j) => ("tate_twist", Some(j)),
        }
    }

    pub fn name(self, operands: impl IntoIterator<Item = SchemeName>) -> SchemeName {
        let (builtin, argument) = self.call();
        SchemeName::Call(builtin, operands.into_iter().collect(), argument)
    }

    /// Whether it gives its operand back.
    pub fn is_identity(self) -> bool {
        matches!(
            self,
            Self::Symmetric(1) | Self::Exterior(1) | Self::Twist(0)
        )
    }
}

impl Made {
    fn new(functor: Functor, operands: Vec<GaloisModule>) -> Result<Rc<Self>> {
        let (base, (builtin, _)) = (operands[0].base(), functor.call());
        if !base.equals(operands[operands.len() - 1].base())? {
            return Err(Error::undefined(
                "the group schemes have different base rings",
            ));
        }
        require_normal(base, builtin)?;
        if base.algebra().fields().len() != 1 {
            return Err(Error::undefined(format!(
                "{builtin} needs a base that is a domain"
            )));
        }
        let mut groups = Vec::new();
        for operand in &operands {
            if let Source::Given(group) = &operand.0 {
                group.require_commutative(builtin)?;
            }
            groups.push(operand.group()?);
        }
        if functor == Functor::Adjoint && groups[0].orders.windows(2).any(|d| d[0] != d[1]) {
            return Err(Error::undefined(format!(
                "a trace needs points that are free over Z/n, and those of {} are {}",
                operands[0].name(),
                crate::abelian::describe(&groups[0].invariants())
            )));
        }
        let mut made = Self {
            group: functor.apply(&groups, &[])?.smith()?,
            model: Model::Etale(0),
            functor,
            operands,
            image: OnceCell::new(),
            scheme: OnceCell::new(),
            bilinear: Default::default(),
        };
        made.model = made.choose_model()?;
        if made.model == Model::Closure {
            // Only its ring tells whether the closure is finite.
            made.scheme()?;
        }
        Ok(Rc::new(made))
    }

    fn name(&self) -> SchemeName {
        self.functor
            .name(self.operands.iter().map(GaloisModule::name))
    }

    fn order(&self) -> Integer {
        self.group.invariants().iter().product()
    }

    /// The primes of the order that the base does not invert.
    fn primes(&self) -> Result<Vec<Integer>> {
        let mut primes = prime_divisors(&self.group.exponent().into())?;
        primes.retain(|p| !self.operands[0].base().inverts(p));
        Ok(primes)
    }

    fn choose_model(&self) -> Result<Model> {
        let (primes, first) = (self.primes()?, &self.operands[0]);
        if primes.is_empty() {
            return Ok(Model::Etale(0));
        }
        let are_etale = first.is_etale()? && self.operands[self.operands.len() - 1].is_etale()?;
        match self.functor {
            Functor::Twist(1) if are_etale => Ok(Model::Etale(1)),
            Functor::Twist(-1) if first.dual()?.is_etale()? => Ok(Model::Etale(0)),
            Functor::Twist(_) => Err(no_model(&self.name(), &primes)),
            _ if are_etale => Ok(Model::Etale(0)),
            Functor::Tensor | Functor::Hom | Functor::Adjoint => Ok(Model::Closure),
            _ => Err(no_model(&self.name(), &primes)),
        }
    }

    fn image(&self) -> Result<&Rc<Image>> {
        cached(&self.image, || {
            let operands = self.operands.iter().map(GaloisModule::scheme);
            let operands = operands.collect::<Result<_>>()?;
            Image::new(self.functor, operands, self.group.exponent()).map(Rc::new)
        })
    }

    fn scheme(&self) -> Result<&GroupScheme> {
        cached(&self.scheme, || {
            require_order(self.order().to_usize().unwrap_or(usize::MAX))?;
            self.image()?
                .scheme(&self.name(), self.model, &self.primes()?)
        })
    }
}

impl GaloisModule {
    /// The points of a group scheme.
    pub fn of(group: &GroupScheme) -> Self {
        Self(Source::Given(group.clone()))
    }

    /// A functor of one or two modules over a normal domain. A power has a positive exponent.
    pub fn new(functor: Functor, operands: Vec<Self>) -> Result<Self> {
        if functor.is_identity() {
            operands[0].group()?;
            return Ok(operands[0].clone());
        }
        let key = Compared((functor, operands.clone()), |(f, a), (g, b)| {
            f == g && a.iter().zip(b).all(|(a, b)| a.is_identical(b))
        });
        let made = KNOWN.with(|known| known.try_get(key, || Made::new(functor, operands)))?;
        Ok(Self(Source::Made(made, 0)))
    }

    pub fn tensor(&self, other: &Self) -> Result<Self> {
        Self::new(Functor::Tensor, vec![self.clone(), other.clone()])
    }

    /// The Cartier dual.
    pub fn dual(&self) -> Result<Self> {
        Ok(Self(match &self.0 {
            Source::Given(group) => Source::Given(group.dual()?),
            Source::Made(made, side) => Source::Made(made.clone(), 1 - side),
        }))
    }

    /// Whether the two are one value.
    pub fn is_identical(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Source::Given(a), Source::Given(b)) => a.is_identical(b),
            (Source::Made(a, i), Source::Made(b, j)) => Rc::ptr_eq(a, b) && i == j,
            _ => false,
        }
    }

    /// The group scheme, if the module came as one.
    pub fn given(&self) -> Option<&GroupScheme> {
        match &self.0 {
            Source::Given(group) => Some(group),
            Source::Made(..) => None,
        }
    }

    pub fn name(&self) -> SchemeName {
        match &self.0 {
            Source::Given(group) => group.name().clone(),
            Source::Made(made, 0) => made.name(),
            Source::Made(made, _) => Construction::Dual.of(&made.name()),
        }
    }

    pub fn base(&self) -> &Order {
        match &self.0 {
            Source::Given(group) => group.base(),
            Source::Made(made, _) => made.operands[0].base(),
        }
    }

    pub fn order(&self) -> Integer {
        match &self.0 {
            Source::Given(group) => group.order().into(),
            Source::Made(made, _) => made.order(),
        }
    }

    /// The abstract group, in Smith form.
    pub fn group(&self) -> Result<Representation> {
        match &self.0 {
            Source::Given(group) => Ok(Representation::trivial(&group.geometric_invariants()?, 0)),
            Source::Made(made, _) => Ok(made.group.clone()),
        }
    }

    pub fn exponent(&self) -> Result<u32> {
        match &self.0 {
            Source::Given(group) => Ok(group.exponent()? as u32),
            Source::Made(made, _) => Ok(made.group.exponent()),
        }
    }

    pub fn is_etale(&self) -> Result<bool> {
        match &self.0 {
            Source::Made(made, side) if made.model == Model::Etale(*side) => Ok(true),
            Source::Made(made, _) if made.primes()?.is_empty() => Ok(true),
            _ => self.scheme()?.is_etale(),
        }
    }

    /// The lengths of the orbits on the points.
    pub fn degrees(&self) -> Result<Vec<usize>> {
        Ok(
            match self
                .given()
                .map(|group| group.scheme().structure().points())
            {
                Some(fields) => fields
                    .iter()
                    .map(|point| point.embedding.degree())
                    .collect(),
                None => self.framed()?.orbits.iter().map(Vec::len).collect(),
            },
        )
    }

    /// The orbits on the points, for a base that is a domain.
    pub fn framed(&self) -> Result<Rc<FramedModule>> {
        match &self.0 {
            Source::Given(group) => FramedModule::of(group).map(Rc::new),
            Source::Made(made, side) => Ok(made.image()?.sides[*side].clone()),
        }
    }

    /// The group scheme. Its law and its pairing with its dual are found at first use.
    pub fn scheme(&self) -> Result<GroupScheme> {
        match &self.0 {
            Source::Given(group) => Ok(group.clone()),
            Source::Made(made, 0) => made.scheme().cloned(),
            Source::Made(made, _) => made.scheme()?.dual(),
        }
    }

    /// G x H -> tensor(G, H), or the same for a square of G; or M x G -> F, for homomorphisms M from
    /// G to F; or G x G* -> M*, for the dual of the adjoint M of G.
    pub fn bilinear(&self) -> Result<Rc<BilinearMorphism>> {
        let Source::Made(made, side) = &self.0 else {
            return Err(no_bilinear_morphism(&self.name()));
        };
        let make = || match side {
            0 => made.image()?.bilinear(&self.scheme()?).map(Rc::new),
            _ => made.image()?.transposed(&self.scheme()?).map(Rc::new),
        };
        cached(&made.bilinear[*side], make).cloned()
    }
}

impl GroupScheme {
    /// The invariants of the group of geometric points of the generic fibre.
    pub fn geometric_invariants(&self) -> Result<Vec<Integer>> {
        self.require_commutative("the structure of the geometric points")?;
        let invariants = |group| Ok(Numbering::of_table(group)?.group.invariants());
        let mut all: Vec<_> = self
            .geometric_groups()?
            .iter()
            .map(invariants)
            .collect::<Result<_>>()?;
        all.dedup();
        let [invariants] = all.try_into().map_err(|_| {
            Error::undefined("the geometric points differ between the components of the base")
        })?;
        Ok(invariants)
    }
}
