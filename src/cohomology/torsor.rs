//! Torsors under a commutative group scheme, as values.
//!
//! By Chase's theorem a G-torsor is a commutative extension of the dual of G by Gm. The datum is
//! what we hold; the scheme is built from it when asked for.

use std::cell::OnceCell;
use std::rc::Rc;

use rug::Integer;

use super::datum::Datum;
use super::kummer_route::lift;
use super::resolution::{Resolution, SmallCocycle};
use super::setting::{flat_datum, require_roots};
use super::sheaf::{Extensions, trivialise_pair};
use super::transfer::Transfer;
use super::{BaseChange, Coefficients, Cohomology, Extension, cyclic};
use crate::abelian::GroupElement;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Element, Factored};
use crate::lazy::cached;
use crate::order::{Divisor, KummerPair, Order};
use crate::scheme::{
    Choice, Convolution, FibreProduct, FiniteScheme, GroupHomomorphism, GroupScheme,
    LinearFunction, Tensor, known_homomorphism,
};

/// A torsor as an extension of the dual of `group`, paired with it as `group` says.
#[derive(Clone)]
pub(super) struct General {
    pub group: GroupScheme,
    pub extension: Extension,
}

/// A torsor under mu_n as a pair (J, x), which needs no group scheme and so allows a large n.
struct Kummer {
    base: Order,
    n: u32,
    pair: KummerPair,
}

#[derive(Default)]
struct Forms {
    kummer: Option<Kummer>,
    /// A class on a small resolution, which needs no G* x G*, and the group scheme once it is built.
    small: Option<(SmallCocycle, OnceCell<GroupScheme>)>,
    general: OnceCell<General>,
    algebra: OnceCell<TorsorAlgebra>,
    /// The densities of the coordinates in which it was given.
    given: Vec<Element>,
}

/// A torsor, for the fppf topology, under a finite commutative group scheme.
#[derive(Clone)]
pub struct Torsor(Rc<Forms>);

/// The scheme of a torsor, with the action on it.
pub struct TorsorAlgebra {
    group: GroupScheme,
    convolution: Convolution,
    /// The convolution is that of the datum times the coboundary of this function.
    multiplier: Factored,
    pub(crate) coordinates: Choice,
}

impl TorsorAlgebra {
    pub fn scheme(&self) -> &FiniteScheme {
        &self.convolution.scheme
    }

    /// The map from densities to functions on the torsor, and the function whose coboundary has
    /// reduced the datum for it.
    pub(crate) fn densities(&self) -> (&LinearFunction, &Factored) {
        (&self.convolution.functional, &self.multiplier)
    }

    /// The coaction on a function: a sum of functions on G times functions on the torsor. It is
    /// dual to the multiplication by functions on the dual of G.
    pub fn coaction(&self, function: &Element) -> Result<Tensor> {
        let Convolution {
            density,
            functional,
            ..
        } = &self.convolution;
        let a = density.apply(function);
        let term = |(on_group, on_dual): (Element, Element)| {
            (on_group, functional.apply(&(&a * &on_dual)))
        };
        Ok(self
            .group
            .universal_character()?
            .into_iter()
            .map(term)
            .collect())
    }

    /// G x X, and the action as a morphism from there to X.
    pub fn action(&self) -> Result<(FibreProduct, AlgebraMap)> {
        let product = FibreProduct::new(self.group.scheme(), self.scheme())?;
        let action = known_homomorphism(self.scheme().algebra(), product.algebra(), |a| {
            product.evaluate(&self.coaction(a)?)
        })?;
        Ok((product, action))
    }
}

impl General {
    pub fn torsor(self) -> Torsor {
        self.torsor_in(Vec::new())
    }

    /// The torsor, with the densities of its natural coordinates.
    pub fn torsor_in(self, given: Vec<Element>) -> Torsor {
        Torsor(Rc::new(Forms {
            general: self.into(),
            given,
            ..Forms::default()
        }))
    }

    /// The extensions by Gm of the dual.
    pub fn cohomology(group: &GroupScheme) -> Result<Cohomology> {
        if !group.is_commutative()? {
            return Err(Error::undefined(format!(
                "a torsor class group needs a commutative group scheme, and {} is not commutative; \
                 torsors(G) lists its torsors",
                group.name()
            )));
        }
        Cohomology::new(&group.dual()?, &Coefficients::Gm)
    }
}

impl Extension {
    /// The torsor under the dual of G, for a commutative extension by Gm or mu_n.
    pub fn torsor(&self) -> Result<Torsor> {
        let extension = self.push_to_gm()?;
        if !extension.is_commutative()? {
            return Err(Error::undefined(
                "the extension is not commutative, so it gives no torsor",
            ));
        }
        Ok(General {
            group: self.cohomology.group().dual()?,
            extension,
        }
        .torsor())
    }
}

impl Torsor {
    /// The mu_n-torsor of the n-th roots of x that generate J. The caller knows that J^n = (x).
    pub(crate) fn from_pair(base: &Order, n: u32, pair: KummerPair) -> Self {
        Self(Rc::new(Forms {
            kummer: Some(Kummer {
                base: base.clone(),
                n,
                pair,
            }),
            ..Forms::default()
        }))
    }

    /// The mu_n-torsor of a pair (J, x), which is checked.
    pub(crate) fn kummer(base: &Order, n: u32, pair: KummerPair) -> Result<Self> {
        require_roots(n)?;
        if !base.is_trivial(
            &pair
                .divisor
                .pow(&n.into())?
                .div(&Divisor::principal(pair.function.clone()))?,
        )? {
            return Err(Error::outside(format!(
                "the element must be a unit, or generate the given ideal to the power {n}"
            )));
        }
        Ok(Self::from_pair(base, n, pair))
    }

    /// The torsor under `group` with the datum (J, tau) on its dual. The caller knows that tau is a
    /// symmetric cocycle that generates dJ.
    pub(crate) fn from_datum(group: &GroupScheme, divisor: Divisor, tau: Factored) -> Result<Self> {
        let extension = General::cohomology(group)?.wrap(Datum::multiplicative(divisor, tau));
        Ok(General {
            group: group.clone(),
            extension,
        }
        .torsor())
    }

    pub(super) fn from_small_cocycle(cocycle: SmallCocycle) -> Self {
        Self(Rc::new(Forms {
            small: Some((cocycle, OnceCell::new())),
            ..Forms::default()
        }))
    }

    /// Its class on a small resolution, if it was made from one.
    pub(crate) fn as_small_cocycle(&self) -> Option<&SmallCocycle> {
        self.0.small.as_ref().map(|(cocycle, _)| cocycle)
    }

    /// Its class on a resolution, for a group scheme that is the same as its own.
    pub(crate) fn cocycle_on(&self, resolution: &Rc<Resolution>) -> Result<SmallCocycle> {
        if let Some(cocycle) = self.as_small_cocycle()
            && Rc::ptr_eq(&cocycle.resolution, resolution)
        {
            return Ok(cocycle.clone());
        }
        let torsor = self.under(&resolution.module.scheme()?)?;
        let extension = torsor.extension()?;
        resolution.cocycle_of(
            extension.cohomology.group(),
            extension.tau(),
            &torsor.descent_pair()?.function,
        )
    }

    /// Over a normal base the generic fibre determines the ideal of the datum.
    fn general_of(&self, cocycle: &SmallCocycle) -> Result<General> {
        let (group, n) = (self.group()?.clone(), cocycle.resolution.n);
        let cohomology = General::cohomology(&group)?;
        let (dual, x) = (cohomology.group(), cocycle.descent_function()?.expand()?);
        let root = dual.ring().normalisation().root_of(&x, n)?;
        let datum = flat_datum(
            cohomology.nerve(),
            &Datum::multiplicative(root, cocycle.tau(dual)?),
        )?;
        let datum = datum.ok_or_else(|| Error::internal("a flat class has no model"))?;
        Ok(General {
            extension: cohomology.wrap(datum),
            group,
        })
    }

    pub(super) fn general(&self) -> Result<&General> {
        cached(&self.0.general, || {
            if let Some(cocycle) = self.as_small_cocycle() {
                return self.general_of(cocycle);
            }
            let Kummer { base, n, pair } = self
                .0
                .kummer
                .as_ref()
                .ok_or_else(|| Error::internal("a torsor has no form"))?;
            let group = GroupScheme::mu(*n as usize, base)?;
            let cohomology = General::cohomology(&group)?;
            Ok(General {
                extension: cohomology.wrap(cyclic::datum(cohomology.nerve(), pair)?),
                group,
            })
        })
    }

    /// The group scheme that acts.
    pub fn group(&self) -> Result<&GroupScheme> {
        match &self.0.small {
            Some((cocycle, group)) => cached(group, || cocycle.resolution.module.scheme()),
            None => Ok(&self.general()?.group),
        }
    }

    /// The commutative extension, by Gm, of the dual of the group scheme that acts.
    pub fn extension(&self) -> Result<&Extension> {
        Ok(&self.general()?.extension)
    }

    /// The base, n and (J, x), if the torsor was made from such a pair.
    pub(crate) fn as_pair(&self) -> Option<(&Order, u32, &KummerPair)> {
        self.0
            .kummer
            .as_ref()
            .map(|Kummer { base, n, pair }| (base, *n, pair))
    }

    /// The pair (J, x), if this is a torsor under mu_n over the given base.
    pub(crate) fn pair(&self, base: &Order, n: u32) -> Result<KummerPair> {
        match self.as_pair() {
            Some((own, m, pair)) if m == n && own.equals(base)? => Ok(pair.clone()),
            _ => {
                let moved = self.under(&GroupScheme::mu(n as usize, base)?)?;
                cyclic::pair(moved.extension()?.cohomology.nerve(), &moved.lifted()?)
            }
        }
    }

    /// The datum's canonical lift to mu_n, for the exponent n.
    fn lifted(&self) -> Result<Datum> {
        let Extension { cohomology, datum } = self.extension()?;
        lift(
            &cohomology.kummer(Extensions::Commutative)?.sheaf,
            datum,
            Extensions::Commutative,
        )
    }

    /// The image in H^1(G*, mu_n), for the exponent n: the function of classical descent.
    pub(crate) fn descent_pair(&self) -> Result<KummerPair> {
        Ok(self.lifted()?.torsor)
    }

    /// The function of that pair, up to an n-th power.
    pub(crate) fn descent_function(&self) -> Result<Factored> {
        match self.as_small_cocycle() {
            Some(cocycle) => cocycle.descent_function(),
            None => Ok(self.descent_pair()?.function),
        }
    }

    /// This torsor, under a group scheme that is the same as its own.
    pub(crate) fn under(&self, group: &GroupScheme) -> Result<Self> {
        let own = self.group()?;
        if own.is_identical(group) {
            return Ok(self.clone());
        }
        let same = own.identification(group);
        self.push_forward(&same.map_err(|error| {
            error.explain(&format!(
                "a torsor under {} is not one under {}",
                own.name(),
                group.name()
            ))
        })?)
    }

    /// The torsor under another group scheme that a homomorphism induces.
    pub fn push_forward(&self, f: &GroupHomomorphism) -> Result<Self> {
        let General { group, extension } = self.general()?;
        let f = f.between(group, f.target()).map_err(|error| {
            error.explain("the homomorphism does not start at the group scheme that acts")
        })?;
        let dual = f.dual()?;
        Ok(General {
            group: f.target().clone(),
            extension: extension.pull_back(&dual)?,
        }
        .torsor())
    }

    /// The group scheme over another base, and the map that carries its torsors there.
    pub(crate) fn base_change(
        group: &GroupScheme,
        BaseChange { map, base }: BaseChange,
    ) -> Result<(GroupScheme, impl Fn(&Self) -> Result<Self> + use<>)> {
        let (changed, projection) = group.base_change(map, base)?;
        let (on_dual, to) = (
            group.dual_projection(&changed, &projection)?,
            General::cohomology(&changed)?,
        );
        let (group, map) = (group.clone(), map.clone());
        Ok((changed.clone(), move |torsor: &Self| {
            let torsor = torsor.under(&group)?;
            let extension = torsor.extension()?;
            let transfer = Transfer::new(&extension.cohomology).along(&to, [&on_dual, &map]);
            let extension = extension.transferred(&transfer)?;
            Ok(General {
                group: changed.clone(),
                extension,
            }
            .torsor())
        }))
    }

    /// Whether the torsor has a point over the base.
    pub fn is_trivial(&self) -> Result<bool> {
        if let Some((base, n, pair)) = self.as_pair() {
            return Ok(trivialise_pair(base, pair, n)?.is_some());
        }
        if let Some(cocycle) = self.as_small_cocycle() {
            return cocycle.is_trivial();
        }
        let Extension { cohomology, datum } = self.extension()?;
        Ok(cohomology
            .splitting(datum, Extensions::Commutative)?
            .is_some())
    }

    /// Whether the two are isomorphic as torsors.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        self.mul(&other.pow(&Integer::from(-1))?)?.is_trivial()
    }

    /// The torsor as a scheme over the base. The datum is reduced first, so that the equations are small.
    pub(crate) fn algebra(&self) -> Result<&TorsorAlgebra> {
        cached(&self.0.algebra, || {
            let General { group, extension } = self.general()?;
            let (Extension { cohomology, datum }, dual) = (extension, extension.cohomology.group());
            let multiplier = dual
                .ring()
                .reducing_multiplier(&self.descent_pair()?, dual.exponent()? as u32)?;
            let Datum { torsor, tau } = cohomology.complex().change(datum, &multiplier)?;
            let convolution = Convolution::new(
                cohomology.nerve(),
                &dual.ring().ideal_of(&torsor.divisor)?,
                &tau.expand()?,
            )?;
            let mut densities = self.0.given.clone();
            if let Some((_, n, _)) = self.as_pair() {
                // The n-th root is the density at the point 1 of Z/n.
                densities.push(dual.generic_basis()?.elements()[1 % n as usize].clone());
            }
            let (functional, inverse) = (convolution.functional.clone(), multiplier.inverse());
            let natural = move || {
                let function = |a| Ok(functional.apply(&(a * &inverse.expand()?)));
                densities.iter().map(function).collect()
            };
            Ok(TorsorAlgebra {
                group: group.clone(),
                coordinates: Choice::completing(&convolution.scheme, None, natural),
                convolution,
                multiplier,
            })
        })
    }

    /// The ring of functions on the torsor: an order over the base, not always a maximal one.
    pub fn ring(&self) -> Result<&Order> {
        Ok(self.algebra()?.scheme().ring())
    }
}

/// The contracted product.
impl GroupElement for Torsor {
    fn mul(&self, other: &Self) -> Result<Self> {
        if let Some((base, n, pair)) = self.as_pair() {
            return Ok(Self::from_pair(base, n, pair.mul(&other.pair(base, n)?)?));
        }
        if let Some(cocycle) = self.as_small_cocycle() {
            let other = other.cocycle_on(&cocycle.resolution)?;
            return cocycle.mul(&other).map(Self::from_small_cocycle);
        }
        let General { group, extension } = self.general()?;
        Ok(General {
            group: group.clone(),
            extension: extension.mul(other.under(group)?.extension()?)?,
        }
        .torsor())
    }

    fn pow(&self, exponent: &Integer) -> Result<Self> {
        if let Some((base, n, pair)) = self.as_pair() {
            return Ok(Self::from_pair(
                base,
                n,
                pair.pow(&Integer::from(exponent % n))?,
            ));
        }
        if let Some(cocycle) = self.as_small_cocycle() {
            return cocycle.pow(exponent).map(Self::from_small_cocycle);
        }
        let General { group, extension } = self.general()?;
        Ok(General {
            group: group.clone(),
            extension: extension.pow(exponent)?,
        }
        .torsor())
    }
}
