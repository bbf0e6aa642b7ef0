//! The class of an extension, whose datum may wait until it is asked for.

use std::cell::OnceCell;
use std::rc::Rc;

use rug::Integer;

use super::tensor::KilledExtensions;
use crate::abelian::{GroupElement, Presentation, Sparse};
use crate::cohomology::{Cohomology, Extension, Method};
use crate::error::{Error, Result};
use crate::lazy::cached;
use crate::selmer::local::LocalExt;

/// Products, comparisons and restrictions need no datum where there are coordinates.
#[derive(Clone)]
pub struct ExtensionClass {
    cohomology: Cohomology,
    coordinates: Option<(Rc<KilledExtensions>, Sparse)>,
    /// Known from the start if there are no coordinates.
    datum: Rc<OnceCell<Extension>>,
}

impl From<Extension> for ExtensionClass {
    fn from(extension: Extension) -> Self {
        Self {
            cohomology: extension.cohomology().clone(),
            coordinates: None,
            datum: Rc::new(extension.into()),
        }
    }
}

impl ExtensionClass {
    fn at(cohomology: &Cohomology, group: &Rc<KilledExtensions>, x: &Sparse) -> Self {
        Self {
            cohomology: cohomology.clone(),
            coordinates: Some((group.clone(), x.reduce(group.orders()))),
            datum: Rc::default(),
        }
    }

    /// Ext^1(G, F), or the part of it that a number kills, by the quickest route.
    pub fn group(
        cohomology: &Cohomology,
        killed_by: Option<&Integer>,
    ) -> Result<Presentation<Self>> {
        let Some(group) = KilledExtensions::of(cohomology, killed_by)? else {
            return Ok(Self::of_data(&match killed_by {
                Some(n) => cohomology.ext1_killed_by(n)?,
                None => cohomology.ext1(Method::default())?,
            }));
        };
        let (orders, provenance) = (group.orders().to_vec(), group.provenance().clone());
        let (cohomology, own) = (cohomology.clone(), group.clone());
        let exp = move |x: &Sparse| Ok(Self::at(&cohomology, &own, x));
        Ok(
            Presentation::new(orders, exp, move |class| class.log(&group))
                .with_provenance(provenance),
        )
    }

    pub fn of_data(group: &Presentation<Extension>) -> Presentation<Self> {
        group.transport(
            |extension| Ok(extension.into()),
            |class: &Self| class.get().cloned(),
        )
    }

    /// The extension as a datum.
    pub fn get(&self) -> Result<&Extension> {
        cached(&self.datum, || match &self.coordinates {
            Some((group, x)) => group.datum(x)?.within(&self.cohomology),
            None => Err(Error::internal("an extension has no datum")),
        })
    }

    /// The orders of the generators and its exponents, if it is held by those.
    pub fn coordinates(&self) -> Option<(&[Integer], &Sparse)> {
        self.coordinates
            .as_ref()
            .map(|(group, x)| (group.orders(), x))
    }

    /// This class, for a G and an F that are the same as its own.
    pub fn within(&self, to: &Cohomology) -> Result<Self> {
        match &self.coordinates {
            Some((group, x)) => self
                .cohomology
                .require_same(to)
                .map(|()| Self::at(to, group, x)),
            None => self.get()?.within(to).map(Self::from),
        }
    }

    pub fn is_commutative(&self) -> Result<bool> {
        Ok(self.coordinates.is_some() || self.get()?.is_commutative()?)
    }

    pub fn is_trivial(&self) -> Result<bool> {
        match &self.coordinates {
            Some((_, x)) => Ok(x.is_zero()),
            None => self.get()?.is_trivial(),
        }
    }

    /// Its coordinates in a local group for its G and F.
    pub fn restrict(&self, local: &Rc<LocalExt>) -> Result<Sparse> {
        match &self.coordinates {
            Some((group, x)) => group.restrict(x, local),
            None => local.restrict(self.get()?),
        }
    }

    fn log(&self, group: &Rc<KilledExtensions>) -> Result<Sparse> {
        match &self.coordinates {
            Some((own, x)) if Rc::ptr_eq(own, group) => Ok(x.clone()),
            _ if self.is_commutative()? => group.log(|local| self.restrict(local)),
            _ => Err(Error::outside("the extension is not commutative")),
        }
    }
}

/// The Baer sum.
impl GroupElement for ExtensionClass {
    fn mul(&self, other: &Self) -> Result<Self> {
        let other = other.within(&self.cohomology)?;
        if let Some((group, _)) = self.coordinates.as_ref().or(other.coordinates.as_ref()) {
            match self.log(group).and_then(|x| Ok(&x + &other.log(group)?)) {
                Err(error) if error.is_outside() => {}
                sum => return Ok(Self::at(&self.cohomology, group, &sum?)),
            }
        }
        self.get()?.mul(other.get()?).map(Self::from)
    }

    fn pow(&self, exponent: &Integer) -> Result<Self> {
        match &self.coordinates {
            Some((group, x)) => Ok(Self::at(&self.cohomology, group, &x.scale(exponent))),
            None => self.get()?.pow(exponent).map(Self::from),
        }
    }
}
