//! Cartier duality.
//!
//! A function c on the dual of G is a linear functional on the functions of G. Its *density* is
//! the function a on G with <c, f> = trace(a f) for all f.

use std::rc::Rc;

use super::group_scheme::{Core, Pairing, Partner};
use super::linear::coordinates;
use super::{
    Construction, Convolution, GenericBasis, GroupScheme, Law, LinearFunction, Nerve, SchemeName,
    Tensor,
};
use crate::error::{Error, Result};
use crate::field::EtaleAlgebra;
use crate::lazy::{Lazy, cached};

impl Partner {
    fn new(
        core: Rc<Core>,
        name: Option<SchemeName>,
        density: impl Fn() -> Result<LinearFunction> + 'static,
    ) -> Self {
        let density = Rc::new(Lazy::new(density));
        let forward = density.clone();
        let inverse = move || {
            forward
                .get()?
                .inverse()?
                .ok_or_else(|| Error::undefined("the pairing is degenerate"))
        };
        Self {
            core,
            name,
            density,
            functional: Rc::new(Lazy::new(inverse)),
        }
    }

    pub(super) fn by_convolution(group: &GroupScheme) -> Result<Self> {
        let one = group.square()?.algebra().one();
        let Convolution {
            scheme,
            density,
            functional,
            ..
        } = Convolution::new(&Nerve::of(group, 1), &group.ring().as_ideal()?, &one)?;
        let law = dual_law(group.algebra(), density.clone(), functional.clone())?;
        let name = Construction::Dual.of(group.name());
        let (group, structure) = (group.clone(), scheme.structure().clone());
        let basis = move || {
            Ok(group
                .dual_basis()?
                .image(&structure, |a| functional.apply(a)))
        };
        let dual = GroupScheme::new(scheme, law, &name, basis)?;
        Ok(Self::new(dual.core, None, move || Ok(density.clone())))
    }
}

/// The comultiplication that is dual to the multiplication of `algebra`.
pub(super) fn dual_law(
    algebra: &EtaleAlgebra,
    density: LinearFunction,
    functional: LinearFunction,
) -> Result<Law> {
    let terms: Vec<_> = algebra
        .dual_basis()?
        .iter()
        .map(|dual| functional.apply(dual))
        .zip(algebra.basis())
        .collect();
    Ok(Law::Comultiplication(Box::new(move |c| {
        let a = density.apply(c);
        Ok(terms
            .iter()
            .map(|(left, b)| (left.clone(), functional.apply(&(&a * b))))
            .collect())
    })))
}

/// The adjoint, for the trace forms, of a map from `source` to `target`.
fn adjoint(
    map: &LinearFunction,
    source: &EtaleAlgebra,
    target: &EtaleAlgebra,
) -> Result<LinearFunction> {
    let gram = coordinates(target, &target.dual_basis()?).inverse()?;
    let gram = gram.ok_or_else(|| Error::internal("a trace form is degenerate"))?;
    let matrix = gram
        .mul(&map.matrix().transpose())?
        .mul(&coordinates(source, &source.dual_basis()?))?;
    Ok(LinearFunction::new(target, source, matrix))
}

impl GroupScheme {
    fn partner(&self) -> Result<&Partner> {
        cached(&self.partner, || {
            let mut bare = Self::from_core(self.core.clone());
            bare.dual_densities.clone_from(&self.dual_densities);
            Partner::by_convolution(&bare)
        })
    }

    /// The densities of the generic basis of the dual.
    pub(crate) fn dual_basis(&self) -> Result<GenericBasis> {
        if let Some(densities) = &self.dual_densities {
            return densities.get().cloned();
        }
        let basis = self.generic_basis()?;
        Ok(GenericBasis::new(basis.structure(), basis.dual()?.to_vec()))
    }

    /// Whether the dual came with a generic basis, which need not be dual to ours.
    pub(crate) fn dual_has_own_basis(&self) -> bool {
        self.dual_densities.is_some()
    }

    /// Says how to find `dual_basis`, for a group scheme that is made from these parts.
    pub(super) fn with_dual_basis(
        mut self,
        parts: &[&Self],
        densities: impl Fn() -> Result<GenericBasis> + 'static,
    ) -> Self {
        if parts.iter().any(|part| part.dual_densities.is_some()) {
            self.dual_densities = Some(Rc::new(Lazy::new(densities)));
        }
        self
    }

    /// Declares a group scheme to be the dual of this one. `density` gives the map from the
    /// functions on the dual to their densities, and runs only when the pairing is needed.
    /// The dual keeps its own generic basis.
    pub(crate) fn with_dual(
        self,
        dual: &Self,
        density: impl Fn() -> Result<LinearFunction> + 'static,
    ) -> Self {
        let density = Rc::new(Lazy::new(density));
        let (shared, other) = (density.clone(), Self::from_core(dual.core.clone()));
        let structure = self.scheme().structure().clone();
        let mut group = self.paired_with(dual, move || shared.get().cloned());
        group.dual_densities = Some(Rc::new(Lazy::new(move || {
            let density = density.get()?;
            Ok(other
                .generic_basis()?
                .image(&structure, |c| density.apply(c)))
        })));
        group
    }

    /// The same, where the two generic bases are known to be dual to each other.
    pub(super) fn paired_with(
        mut self,
        dual: &Self,
        density: impl Fn() -> Result<LinearFunction> + 'static,
    ) -> Self {
        let partner = Partner::new(dual.core.clone(), Some(dual.name().clone()), density);
        self.partner = Rc::new(partner.into());
        self.pairing = Pairing::default();
        self.commutative = true;
        self
    }

    /// The Cartier dual. The dual of that is this group scheme itself.
    pub fn dual(&self) -> Result<Self> {
        self.require_commutative("the Cartier dual")?;
        let partner = self.partner()?;
        let name = partner
            .name
            .clone()
            .unwrap_or_else(|| Construction::Dual.of(self.name()));
        let dual = Self::from_core(partner.core.clone()).named(&name);
        let (density, source, target) = (
            partner.density.clone(),
            dual.algebra().clone(),
            self.algebra().clone(),
        );
        let density = move || adjoint(density.get()?, &source, &target);
        let mut dual = match self.dual_densities {
            Some(_) => dual.with_dual(self, density),
            None => dual.paired_with(self, density),
        };
        dual.pairing = Pairing {
            token: self.pairing.token.clone(),
            second: !self.pairing.second,
        };
        Ok(dual)
    }

    /// From functions on the dual to their densities on this group scheme, which is commutative.
    pub(crate) fn density(&self) -> Result<&LinearFunction> {
        self.partner()?.density.get()
    }

    /// The inverse of `density`.
    pub(crate) fn functional(&self) -> Result<&LinearFunction> {
        self.partner()?.functional.get()
    }

    /// The pairing with the dual, with values in Gm, as a function on G x G*.
    pub(crate) fn universal_character(&self) -> Result<Tensor> {
        let functional = self.functional()?;
        let duals = self.algebra().dual_basis()?;
        Ok(self
            .algebra()
            .basis()
            .into_iter()
            .zip(duals.iter().map(|a| functional.apply(a)))
            .collect())
    }
}
