//! What ties a group scheme to others, and how that passes through base change and duality.

use std::rc::Rc;

use super::map::SchemeMap;
use super::scheme::Scheme;
use crate::curves::elliptic::Isogeny;
use crate::field::{AlgebraMap, Element, FieldPolynomial};
use crate::lang::{Fault, Outcome};
use crate::lazy::Lazy;
use crate::scheme::{GroupHomomorphism, GroupScheme};
use crate::values::groups::to_error;
use crate::values::rings::Ring;

/// A homomorphism that comes with a group scheme, and its other end.
#[derive(Clone)]
pub enum Arrow {
    To(GroupHomomorphism, Scheme),
    From(GroupHomomorphism, Scheme),
}

/// The isogeny that a group scheme is the kernel of.
#[derive(Clone)]
pub(super) struct KernelOf {
    pub isogeny: Isogeny,
    /// From the field of the curve to the fractions of the base.
    pub scalars: AlgebraMap,
}

#[derive(Clone, Default)]
pub(super) struct Ties {
    /// Of a subgroup in its group scheme, or of the kernel in the middle of an extension.
    pub inclusion: Option<Arrow>,
    /// Onto a quotient, or from the middle of an extension.
    pub projection: Option<Arrow>,
    pub kernel_of: Option<KernelOf>,
    /// A group scheme with the same generic fibre, of which this one was made as a model.
    pub model_of: Option<Scheme>,
    /// For J[2], the coefficients of f and of h in the equation of the curve.
    pub curve: Option<[Vec<Element>; 2]>,
    /// For a product, the factors that have a place, each with the order of all that precede it.
    pub factors: Vec<(usize, Scheme)>,
    /// For a composition factor: its arrows are maps to use, and give it no place.
    pub is_loose: bool,
}

fn curve_scalars(ring: &Ring, base: &Ring) -> Outcome<AlgebraMap> {
    let scalars = ring.map_of_fractions(base)?;
    scalars.ok_or_else(|| Fault::new("the base is not over the field of the curve"))
}

impl Ties {
    fn map_factors(
        &self,
        change: impl Fn(&Scheme) -> Outcome<Scheme>,
    ) -> Outcome<Vec<(usize, Scheme)>> {
        let changed = |(before, factor): &(usize, Scheme)| Ok((*before, change(factor)?));
        self.factors.iter().map(changed).collect()
    }
}

impl Scheme {
    pub(super) fn tied(self, ties: impl Fn() -> Outcome<Ties> + 'static) -> Self {
        self.edit(|data| data.ties = Rc::new(Lazy::new(move || ties().map_err(to_error))))
    }

    pub(super) fn ties(&self) -> Outcome<&Ties> {
        Ok(self.0.ties.get()?)
    }

    pub fn with_arrows(self, inclusion: Option<Arrow>, projection: Option<Arrow>) -> Self {
        let ties = Ties {
            inclusion,
            projection,
            ..Ties::default()
        };
        self.tied(move || Ok(ties.clone()))
    }

    /// Records that this is the kernel of an isogeny between curves over the fractions of `ring`.
    pub fn kernel_of(self, isogeny: &Isogeny, ring: &Ring) -> Self {
        let (isogeny, ring, base) = (isogeny.clone(), ring.clone(), self.base().clone());
        self.tied(move || {
            let (isogeny, scalars) = (isogeny.clone(), curve_scalars(&ring, &base)?);
            Ok(Ties {
                kernel_of: Some(KernelOf { isogeny, scalars }),
                ..Ties::default()
            })
        })
    }

    /// Records that this is J[2] for the curve y^2 + hy = f over the fractions of `ring`.
    pub fn on_jacobian(self, equation: &[FieldPolynomial; 2], ring: &Ring) -> Self {
        let (equation, ring, base) = (equation.clone(), ring.clone(), self.base().clone());
        self.tied(move || {
            let scalars = curve_scalars(&ring, &base)?;
            let scalar = |a: &_| scalars.apply(&scalars.source().element(vec![Clone::clone(a)]));
            let side = |f: &FieldPolynomial| f.coefficients().iter().map(scalar).collect();
            Ok(Ties {
                curve: Some(equation.each_ref().map(side)),
                ..Ties::default()
            })
        })
    }

    pub(super) fn product_of(self, both: [Self; 2]) -> Self {
        self.tied(move || {
            let (mut factors, mut before) = (Vec::new(), 1);
            for factor in &both {
                let inner = &factor.ties()?.factors;
                factors.extend(inner.iter().map(|(k, part)| (before * k, part.clone())));
                if inner.is_empty() && !factor.stands_alone()? {
                    factors.push((before, factor.clone()));
                }
                before *= factor.group()?.order();
            }
            Ok(Ties {
                factors,
                ..Ties::default()
            })
        })
    }

    /// The same group scheme with no place. It keeps its `inclusion` and its `projection`.
    pub(super) fn loosened(&self) -> Outcome<Self> {
        let own = self.ties()?;
        let ties = Ties {
            inclusion: own.inclusion.clone(),
            projection: own.projection.clone(),
            is_loose: true,
            ..Ties::default()
        };
        let loose = self.clone().edit(|data| data.dual = None);
        Ok(loose.tied(move || Ok(ties.clone())))
    }

    pub fn model_of(self, generic: &Self) -> Self {
        let ties = Ties {
            model_of: Some(generic.clone()),
            ..Ties::default()
        };
        self.tied(move || Ok(ties.clone()))
    }

    /// The arrow as a map between the group schemes that the two values hold.
    pub(super) fn along(&self, arrow: &Arrow) -> Outcome<SchemeMap> {
        let (map, source, target) = match arrow {
            Arrow::To(map, target) => (map, self, target),
            Arrow::From(map, source) => (map, source, self),
        };
        let map = map.between(source.group()?, target.group()?)?;
        Ok(SchemeMap::new(map, source, target))
    }

    pub fn inclusion(&self) -> Outcome<Option<SchemeMap>> {
        let arrow = self.ties()?.inclusion.as_ref();
        arrow.map(|arrow| self.along(arrow)).transpose()
    }

    pub fn projection(&self) -> Outcome<Option<SchemeMap>> {
        let arrow = self.ties()?.projection.as_ref();
        arrow.map(|arrow| self.along(arrow)).transpose()
    }

    /// The ties of `changed`, which is the base change of this group scheme.
    pub(super) fn ties_over(&self, base: &Ring, changed: &GroupScheme) -> Outcome<Ties> {
        let (ties, scalars) = (self.ties()?, self.map_to(base)?);
        let arrow = |arrow: &Arrow| -> Outcome<Arrow> {
            let map = self.along(arrow)?.map;
            Ok(match arrow {
                Arrow::To(_, target) => {
                    let target = target.base_change(base)?;
                    Arrow::To(map.base_change(&scalars, changed, target.group()?)?, target)
                }
                Arrow::From(_, source) => {
                    let source = source.base_change(base)?;
                    Arrow::From(map.base_change(&scalars, source.group()?, changed)?, source)
                }
            })
        };
        let kernel_of = |kernel: &KernelOf| -> Outcome<KernelOf> {
            Ok(KernelOf {
                isogeny: kernel.isogeny.clone(),
                scalars: kernel.scalars.then(&scalars)?,
            })
        };
        let generic = |generic: &Self| generic.generic_fibre(base);
        let side = |f: &Vec<Element>| f.iter().map(|a| scalars.apply(a)).collect();
        Ok(Ties {
            inclusion: ties.inclusion.as_ref().map(arrow).transpose()?,
            projection: ties.projection.as_ref().map(arrow).transpose()?,
            kernel_of: ties.kernel_of.as_ref().map(kernel_of).transpose()?,
            model_of: ties.model_of.as_ref().map(generic).transpose()?,
            curve: ties.curve.as_ref().map(|sides| sides.each_ref().map(side)),
            factors: ties.map_factors(|factor| factor.base_change(base))?,
            is_loose: ties.is_loose,
        })
    }

    /// The ties of the dual. Duality exchanges subgroups with quotients, and an isogeny with its dual.
    pub(super) fn dual_ties(&self) -> Outcome<Ties> {
        let (ties, group) = (self.ties()?, self.group()?);
        let transpose = |arrow: &Option<Arrow>| -> Outcome<Option<Arrow>> {
            let Some(arrow @ (Arrow::To(_, other) | Arrow::From(_, other))) = arrow else {
                return Ok(None);
            };
            if !other.group()?.is_commutative()? {
                return Ok(None);
            }
            let (map, other) = (self.along(arrow)?.map.dual()?, other.dual()?);
            Ok(Some(match arrow {
                Arrow::To(..) => Arrow::From(map, other),
                Arrow::From(..) => Arrow::To(map, other),
            }))
        };
        let kernel_of = match &ties.kernel_of {
            Some(KernelOf { isogeny, scalars }) if group.dual_has_own_basis() => Some(KernelOf {
                isogeny: isogeny.dual()?,
                scalars: scalars.clone(),
            }),
            _ => None,
        };
        Ok(Ties {
            inclusion: transpose(&ties.projection)?,
            projection: transpose(&ties.inclusion)?,
            kernel_of,
            model_of: ties.model_of.as_ref().map(Self::dual).transpose()?,
            curve: ties.curve.clone().filter(|_| group.dual_has_own_basis()),
            factors: ties.map_factors(Self::dual)?,
            is_loose: ties.is_loose,
        })
    }
}
