//! Where a group scheme lies: in the outermost one that it is a subgroup of, or on a curve.
//!
//! All of this is about generic fibres, so a model lies where the scheme that it was made from does.

use super::scheme::Scheme;
use super::ties::{Arrow, KernelOf};
use crate::control;
use crate::field::{AlgebraMap, Element};
use crate::lang::{Fault, Outcome};
use crate::scheme::{GroupHomomorphism, factor_through, homomorphism_from_images, inverse_of};

/// How two group schemes with the same fractions lie to each other.
pub(super) enum Meeting {
    /// In one finite group scheme, whose functions restrict to each by these maps.
    Finite([AlgebraMap; 2]),
    /// On one curve, whose `plane_functions` restrict to these.
    Curve([[Element; 3]; 2]),
    OtherCurves,
    Unknown,
}

impl KernelOf {
    fn equation(&self) -> Vec<Element> {
        let (field, coefficients) = (self.scalars.source(), self.isogeny.source().coefficients());
        let scalar = |a: &_| self.scalars.apply(&field.element(vec![Clone::clone(a)]));
        coefficients.iter().map(scalar).collect()
    }

    /// The characteristic function of the origin, and x and Y = y + (a1 x + a3)/2 away from it.
    /// The generic basis is the first of these, then a power of x for each abscissa, then the Y x^i.
    fn plane_functions(&self, kernel: &Scheme) -> Outcome<[Element; 3]> {
        let (group, f) = (kernel.group()?, self.isogeny.kernel_polynomial().monic()?);
        let (basis, zero) = (group.generic_basis()?.elements(), group.algebra().zero());
        let x = match f.degree() {
            0 => zero.clone(),
            1 => {
                let root = self.scalars.source().element(vec![-&f.coefficient(0)]);
                &group.scheme().structure().apply(&self.scalars.apply(&root)) * &basis[1]
            }
            _ => basis[2].clone(),
        };
        let y = basis.get(1 + f.degree()).cloned().unwrap_or(zero);
        Ok([basis[0].clone(), x, y])
    }
}

/// Functions that span those on a subgroup of a curve with at most `count` abscissae.
fn spanning([origin, x, y]: &[Element; 3], count: usize) -> Outcome<Vec<Element>> {
    let mut functions = vec![origin.clone()];
    for mut power in [&origin.algebra().one() - origin, y.clone()] {
        for _ in 0..count {
            control::check()?;
            functions.push(power.clone());
            power = &power * x;
        }
    }
    Ok(functions)
}

impl Meeting {
    pub fn is_common(&self) -> bool {
        matches!(self, Self::Finite(_) | Self::Curve(_))
    }

    /// Takes a morphism to the first group scheme, from a scheme with this structure map, and gives
    /// it as a morphism to the second, if it lands there.
    pub fn carry(
        &self,
        morphism: &AlgebraMap,
        structure: &AlgebraMap,
        second: &Scheme,
    ) -> Outcome<Option<AlgebraMap>> {
        let (own, other) = match self {
            Self::Finite([own, other]) => return Ok(factor_through(&own.then(morphism)?, other)?),
            Self::Curve([own, other]) => (own.each_ref().map(|a| morphism.apply(a)), other),
            Self::OtherCurves | Self::Unknown => return Ok(None),
        };
        let (group, mut images) = (second.group()?, Vec::new());
        // Opposite points share an abscissa, and at most four points are their own opposites.
        let count = group.order() / 2 + 2;
        for (a, image) in spanning(other, count)?.iter().zip(spanning(&own, count)?) {
            let multiple = |c| {
                let scalar = group.scheme().structure().apply(c);
                (&scalar * a, &structure.apply(c) * &image)
            };
            images.extend(structure.source().basis().iter().map(multiple));
        }
        let algebra = morphism.target();
        Ok(homomorphism_from_images(group.algebra(), algebra, &images)?)
    }

    /// The inclusion of the first generic fibre in the second, if it lies there.
    pub fn inclusion(&self, first: &Scheme, second: &Scheme) -> Outcome<Option<AlgebraMap>> {
        let group = first.group()?;
        let identity = AlgebraMap::identity(group.algebra());
        self.carry(&identity, group.scheme().structure(), second)
    }
}

impl Scheme {
    /// The outermost group scheme that this one is given as a subgroup of, which may be itself, and
    /// the restriction of functions from there.
    pub(super) fn ambient(&self) -> Outcome<(Self, AlgebraMap)> {
        let (parent, map) = match (self.underlying()?, &self.ties()?.inclusion) {
            (Some((other, matching)), _) => (other, matching),
            (_, Some(arrow @ Arrow::To(_, parent))) if !self.ties()?.is_loose => {
                (parent.clone(), self.along(arrow)?.map.map().clone())
            }
            _ => return Ok((self.clone(), AlgebraMap::identity(self.group()?.algebra()))),
        };
        let (whole, restriction) = parent.ambient()?;
        Ok((whole, restriction.then(&map)?))
    }

    /// The outermost group scheme that this one is given as a quotient of, and the pullback to it.
    pub(super) fn cover(&self) -> Outcome<(Self, AlgebraMap)> {
        let (parent, map) = match (self.underlying()?, &self.ties()?.projection) {
            (Some((other, matching)), _) => (other, inverse_of(&matching)?),
            (_, Some(arrow @ Arrow::From(_, parent))) if !self.ties()?.is_loose => {
                (parent.clone(), self.along(arrow)?.map.map().clone())
            }
            _ => return Ok((self.clone(), AlgebraMap::identity(self.group()?.algebra()))),
        };
        let (whole, pullback) = parent.cover()?;
        Ok((whole, map.then(&pullback)?))
    }

    pub(super) fn meeting(&self, other: &Self) -> Outcome<Meeting> {
        let ((a, to_own), (b, to_other)) = (self.ambient()?, other.ambient()?);
        if let (Some(f), Some(g)) = (&a.ties()?.kernel_of, &b.ties()?.kernel_of) {
            if f.equation() != g.equation() {
                return Ok(Meeting::OtherCurves);
            }
            if !a.is_identical(&b) {
                return Ok(Meeting::Curve([
                    f.plane_functions(&a)?.map(|c| to_own.apply(&c)),
                    g.plane_functions(&b)?.map(|c| to_other.apply(&c)),
                ]));
            }
        }
        if let (Some(f), Some(g)) = (&a.ties()?.curve, &b.ties()?.curve)
            && f != g
        {
            return Ok(Meeting::OtherCurves);
        }
        if a.is_same_whole(&b)? == Some(true)
            && let Some(matching) = a.generic_matching(&b)?
        {
            return Ok(Meeting::Finite([matching.then(&to_own)?, to_other]));
        }
        Ok(Meeting::Unknown)
    }

    /// The inclusion in a group scheme over the same base, if this one is known to lie in it.
    pub fn lies_in(&self, whole: &Self) -> Outcome<Option<GroupHomomorphism>> {
        let (source, target) = (self.group()?, whole.group()?);
        if !target.order().is_multiple_of(source.order()) {
            return Ok(None);
        }
        if self.sameness(whole)? == Some(true) {
            return Ok(source.identify(target)?);
        }
        if let Some(arrow @ Arrow::To(_, parent)) = &self.ties()?.inclusion
            && let Some(further) = parent.lies_in(whole)?
        {
            return Ok(Some(self.along(arrow)?.map.then(&further)?));
        }
        if let Some(arrow @ (Arrow::From(_, other) | Arrow::To(_, other))) =
            &whole.ties()?.inclusion
            && let Some(own) = self.lies_in(other)?
        {
            let theirs = whole.along(arrow)?.map;
            return Ok(match arrow {
                Arrow::From(..) => Some(own.then(&theirs)?),
                Arrow::To(..) => factor_through(own.map(), theirs.map())?
                    .map(|map| GroupHomomorphism::new(source, target, map)),
            });
        }
        let Some(map) = self.meeting(whole)?.inclusion(self, whole)? else {
            return self.as_torsion_of(whole);
        };
        // Another model of a subgroup is no subgroup.
        let inclusion = GroupHomomorphism::new(source, target, map);
        let is_closed = target
            .ring()
            .is_mapped_into(inclusion.map(), source.ring())?
            && inclusion.is_closed_immersion()?;
        Ok(is_closed.then_some(inclusion))
    }

    /// The inclusion in a cyclic group scheme, if this one equals its one subgroup of this order.
    fn as_torsion_of(&self, whole: &Self) -> Outcome<Option<GroupHomomorphism>> {
        if !self.stands_alone()? || !whole.stands_alone()? || !whole.group()?.is_cyclic()? {
            return Ok(None);
        }
        let own = self.group()?;
        let Some(torsion) = whole.group()?.torsion_closure(own.order())? else {
            return Ok(None);
        };
        let same = own.identify(torsion.source())?;
        Ok(same.map(|same| same.then(&torsion)).transpose()?)
    }

    pub fn inclusion_in(&self, whole: &Self) -> Outcome<GroupHomomorphism> {
        self.lies_in(whole)?.ok_or_else(|| self.not_given_in(whole))
    }

    fn not_given_in(&self, whole: &Self) -> Fault {
        let (name, whole) = (self.name(), whole.name());
        Fault::new(format!("{name} is not given as a subgroup of {whole}"))
            .help("subgroups(G), subgroup(G, L), kernel(f) and image(f) give subgroups")
    }

    /// `self <= other`.
    pub(super) fn is_subgroup_of(&self, other: &Self) -> Outcome<bool> {
        let (own, other) = self.together(other)?;
        if own.lies_in(&other)?.is_some() {
            return Ok(true);
        }
        let fits = other.group()?.order().is_multiple_of(own.group()?.order());
        match fits && !own.meeting(&other)?.is_common() {
            true => Err(own.not_given_in(&other)),
            false => Ok(false),
        }
    }
}
