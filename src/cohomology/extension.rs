//! Central extensions, as values.

use rug::Integer;

use super::datum::Datum;
use super::sheaf::{Extensions, is_symmetric};
use super::{Coefficients, Cohomology, Method};
use crate::abelian::{GroupElement, Presentation};
use crate::error::{Error, Result};
use crate::field::Factored;
use crate::order::{KummerPair, Order};

/// A central extension of G by F, held as an extension datum.
#[derive(Clone)]
pub struct Extension {
    pub(super) cohomology: Cohomology,
    pub(super) datum: Datum,
}

impl Cohomology {
    pub(super) fn wrap(&self, datum: Datum) -> Extension {
        Extension {
            cohomology: self.clone(),
            datum,
        }
    }

    fn extensions(&self, kind: Extensions, method: Method) -> Result<Presentation<Extension>> {
        let (own, other) = (self.clone(), self.clone());
        let datum = move |extension: &Extension| {
            let extension = extension.within(&other)?;
            // The lift to mu_n of a commutative datum relies on its symmetry.
            if kind == Extensions::Commutative && !extension.is_commutative()? {
                return Err(Error::outside("the extension is not commutative"));
            }
            Ok(extension.datum)
        };
        Ok(self
            .data(kind, method)?
            .transport(move |datum| Ok(own.wrap(datum)), datum))
    }

    /// Ext(G, F): all central extensions.
    pub fn ext(&self, method: Method) -> Result<Presentation<Extension>> {
        self.extensions(Extensions::All, method)
    }

    /// Ext^1(G, F): the commutative extensions.
    pub fn ext1(&self, method: Method) -> Result<Presentation<Extension>> {
        self.extensions(Extensions::Commutative, method)
    }

    /// The split extension.
    pub(crate) fn split_extension(&self) -> Result<Extension> {
        let complex = self.complex();
        Ok(self.wrap(complex.of_cocycle(complex.one(2)?)?))
    }

    /// The rings that hold the parts of a datum: the torsor's ideal, its function, and tau.
    fn datum_rings(&self) -> Result<[&Order; 3]> {
        let (nerve, level) = self
            .finite()
            .map_or((self.nerve(), 1), |finite| (finite.across(), 2));
        Ok([
            nerve.space(1)?.ring(),
            nerve.space(level)?.ring(),
            self.nerve().space(2)?.ring(),
        ])
    }

    /// The extension with the datum (T, tau), which is checked.
    pub(crate) fn extension(&self, torsor: KummerPair, tau: Factored) -> Result<Extension> {
        let given = [
            torsor.divisor.algebra(),
            torsor.function.algebra(),
            tau.algebra(),
        ];
        if given
            .iter()
            .zip(self.datum_rings()?)
            .any(|(algebra, ring)| *algebra != ring.algebra())
        {
            return Err(Error::undefined(
                "the parts of the datum do not lie in the rings of G and G x G",
            ));
        }
        let datum = Datum { torsor, tau };
        self.sheaf().check_torsor(&datum.torsor)?;
        match self.flat()? {
            Some(flat) if flat.is_symmetric(&datum)? => flat.check(&datum)?,
            _ => self.sheaf().check(&datum)?,
        }
        Ok(self.wrap(datum))
    }
}

impl Extension {
    pub fn cohomology(&self) -> &Cohomology {
        &self.cohomology
    }

    /// The F-torsor T on G.
    pub(crate) fn torsor_on_group(&self) -> &KummerPair {
        &self.datum.torsor
    }

    /// The trivialisation of dT.
    pub(crate) fn tau(&self) -> &Factored {
        &self.datum.tau
    }

    pub fn is_commutative(&self) -> Result<bool> {
        let cohomology = &self.cohomology;
        if !cohomology.group().is_commutative()? {
            return Ok(false);
        }
        // For Gm, share the split primes of the route that has computed the group.
        let nerve = match cohomology.coefficients() {
            Coefficients::Gm => cohomology
                .kummer(Extensions::Commutative)?
                .complex
                .sheaf()
                .nerve(),
            _ => cohomology.nerve(),
        };
        is_symmetric(nerve, self.tau())
    }

    /// The opposite extension. It is an extension of the opposite of G.
    pub fn opposite(&self) -> Result<Self> {
        let cohomology = &self.cohomology;
        let datum = Datum {
            torsor: self.datum.torsor.clone(),
            tau: self.tau().map(cohomology.nerve().exchange()?),
        };
        Ok(
            Cohomology::new(&cohomology.group().opposite()?, cohomology.coefficients())?
                .wrap(datum),
        )
    }

    /// Whether the extension splits.
    pub fn is_trivial(&self) -> Result<bool> {
        Ok(self
            .cohomology
            .splitting(&self.datum, Extensions::All)?
            .is_some())
    }

    /// Whether the two are isomorphic as extensions.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        self.mul(&other.pow(&Integer::from(-1))?)?.is_trivial()
    }
}

/// The Baer sum.
impl GroupElement for Extension {
    fn mul(&self, other: &Self) -> Result<Self> {
        Ok(self
            .cohomology
            .wrap(self.datum.mul(&other.within(&self.cohomology)?.datum)?))
    }

    fn pow(&self, exponent: &Integer) -> Result<Self> {
        // The order of G kills every class, so a larger exponent would only swell the datum.
        let exponent = Integer::from(exponent % self.cohomology.group().order());
        Ok(self.cohomology.wrap(self.datum.pow(&exponent)?))
    }
}
