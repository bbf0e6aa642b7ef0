//! A group scheme G with coefficients F, which every extension and cocycle keeps.

use crate::cohomology::{Coefficients, Cohomology};
use crate::lang::{Call, Format, FromValue, Outcome, Value};
use crate::lazy::Lazy;
use crate::notation::source::join;
use crate::notation::{AffineChart, Notation, names};
use crate::scheme::{GroupScheme, Nerve, SchemeName};
use crate::values::rings::{Functions, Ring};
use crate::values::schemes::{Multiplicative, Scheme};

/// The coefficients F: a finite group scheme, or `None` for Gm.
pub struct Kernel(pub Option<Scheme>);

impl FromValue for Kernel {
    fn expected() -> String {
        "Gm or a finite commutative group scheme".into()
    }

    fn from_value(value: &Value) -> Option<Self> {
        Scheme::from_value(value)
            .map(Some)
            .or(value.downcast::<Multiplicative>().map(|_| None))
            .map(Self)
    }
}

#[derive(Clone)]
pub struct Setting {
    pub group: Scheme,
    pub kernel: Option<Scheme>,
    pub cohomology: Cohomology,
}

impl Setting {
    pub fn new(group: &Scheme, kernel: Option<&Scheme>) -> Outcome<Self> {
        let (group, kernel) = match kernel {
            Some(kernel) => group
                .together(kernel)
                .map(|(group, kernel)| (group, Some(kernel)))?,
            None => (group.settled()?, None),
        };
        let coefficients = kernel
            .as_ref()
            .map_or(Ok(Coefficients::Gm), Scheme::coefficients)?;
        Ok(Self {
            cohomology: Cohomology::new(group.group()?, &coefficients)?,
            group,
            kernel,
        })
    }

    /// G and F from the arguments at `position` and the next.
    pub fn read(call: &Call, position: usize) -> Outcome<Self> {
        Self::new(
            call.object(position)?,
            call.get::<Kernel>(position + 1)?.0.as_ref(),
        )
    }

    pub fn base(&self) -> &Ring {
        self.group.base()
    }

    pub fn require_compatible(&self, other: &Self) -> Outcome<()> {
        self.group.require_compatible(&other.group)?;
        let kernels = self.kernel.as_ref().zip(other.kernel.as_ref());
        kernels.map_or(Ok(()), |(own, other)| own.require_compatible(other))
    }

    /// G and F as values.
    pub fn arguments(&self) -> Vec<Value> {
        vec![
            self.group.clone().into(),
            self.kernel
                .clone()
                .map_or(Multiplicative.into(), Value::from),
        ]
    }

    /// The names of G and F.
    pub fn names(&self, notation: Notation) -> Outcome<[String; 2]> {
        let kernel = self
            .kernel
            .as_ref()
            .map_or(Ok(&SchemeName::Gm), Scheme::short_name)?;
        Ok([self.group.short_name()?, kernel].map(|name| names::write(&name.pieces(), notation)))
    }

    /// The ring of level k of the nerve of `first`, whose parameter is `last` or the base.
    fn level(
        &self,
        nerve: &Nerve,
        k: usize,
        first: &Scheme,
        last: Option<&Scheme>,
    ) -> Outcome<Ring> {
        let other = last.map(Scheme::group).transpose()?.cloned();
        let (space, group) = (nerve.space(k)?, nerve.group().clone());
        let parameter = nerve.parameter().clone();
        let basis = move || {
            let basis = other.as_ref().map(GroupScheme::generic_basis).transpose()?;
            Nerve::new(&group, &parameter, 1).generic_basis(k, basis)
        };
        let functions = Functions {
            base: self.base().clone(),
            basis: Lazy::new(basis),
            refusal: None,
        };
        let mut factors = vec![first.factor()?; k];
        factors.extend(last.map(Scheme::factor).transpose()?);
        let levels = (k + 2 - factors.len()..=k)
            .rev()
            .map(|i| nerve.level(i).cloned());
        let levels = levels.collect::<crate::Result<_>>()?;
        let ring = Ring::new(space.ring().clone()).of_scheme(space.structure(), functions);
        Ok(ring.in_coordinates(self.base(), AffineChart::new(space, factors, levels)))
    }

    /// The dual of F, if the datum lives on a product with it.
    fn dual_kernel(&self) -> Outcome<Option<Scheme>> {
        let kernel = self
            .kernel
            .as_ref()
            .filter(|_| self.cohomology.across().is_some());
        kernel.map(Scheme::dual).transpose()
    }

    /// The ring in which a cochain of degree k is a unit: that of G^k, or of G^k x dual(F).
    pub fn cochain_ring(&self, k: usize) -> Outcome<Ring> {
        match (k, self.cohomology.across()) {
            (1, None) => self.group.ring().cloned(),
            (2, None) => self.group.square().cloned(),
            _ => self.level(
                self.cohomology.nerve(),
                k,
                &self.group,
                self.dual_kernel()?.as_ref(),
            ),
        }
    }

    /// The rings of the three parts of a datum: the ideal, the torsor's function, and tau.
    pub fn rings(&self) -> Outcome<[Ring; 3]> {
        let on_torsor = |k| match self.cohomology.across().zip(self.dual_kernel()?) {
            Some((nerve, dual)) => self.level(nerve, k, &dual, Some(&self.group)),
            None => self.group.ring().cloned(),
        };
        Ok([on_torsor(1)?, on_torsor(2)?, self.cochain_ring(2)?])
    }

    /// The source text of a call with G, F and more arguments, in which R is the base.
    pub fn call_in_basis(&self, opening: &str, arguments: &[String]) -> Outcome<String> {
        let own = join(
            self.arguments()
                .iter()
                .map(|value| value.render(Format::Source)),
            ", ",
        )?;
        self.base().bind_source(format!(
            "{opening}{own}, {}, basis = true)",
            arguments.join(", ")
        ))
    }
}
