//! The outer terms of the exact sequence: Hochschild groups, and primitive torsors.

use rug::Integer;

use super::datum::Datum;
use super::sheaf::Extensions;
use super::third_group::third_hochschild_through_mu;
use super::transfer::Transfer;
use super::{Coefficients, Cohomology, Extension, Method};
use crate::abelian::{GroupElement, Homomorphism, Presentation};
use crate::error::{Error, Result};
use crate::field::{Factored, roots_of_unity};
use crate::order::{Divisor, KummerPair};

/// A section of F on G^k that is a cocycle.
#[derive(Clone)]
pub struct Cocycle {
    cohomology: Cohomology,
    degree: usize,
    function: Factored,
}

/// An F-torsor on G.
#[derive(Clone)]
pub struct TorsorOnGroup {
    cohomology: Cohomology,
    torsor: KummerPair,
}

/// 1 -> H^2(G, F) -> Ext(G, F) -> K(G, F) -> H^3(G, F).
pub struct ExactSequence {
    pub inclusion: Homomorphism<Cocycle, Extension>,
    pub projection: Homomorphism<Extension, TorsorOnGroup>,
    pub xi: Homomorphism<TorsorOnGroup, Cocycle>,
}

impl Cocycle {
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The section, as a function on G^k, or for a finite F on G^k x dual(F).
    pub(crate) fn function(&self) -> &Factored {
        &self.function
    }

    /// Whether the section itself is 1, which is more than its class being trivial.
    pub fn is_trivial(&self) -> Result<bool> {
        self.function.is_one()
    }

    /// The image, for a G and an F that are the same as those where the transfer ends.
    pub(crate) fn transferred(&self, transfer: &Transfer, to: &Cohomology) -> Result<Self> {
        let k = self.degree;
        let image = transfer.section(k, &self.within(transfer.source(), k)?)?;
        Ok(to.unchecked_cocycle(
            k,
            transfer
                .target()
                .unchecked_cocycle(k, image)
                .within(to, k)?,
        ))
    }

    pub(super) fn within(&self, cohomology: &Cohomology, degree: usize) -> Result<Factored> {
        if degree != self.degree {
            return Err(Error::outside(format!(
                "the cocycle has degree {}, not {degree}",
                self.degree
            )));
        }
        Transfer::canonical(&self.cohomology, cohomology)?.section(degree, &self.function)
    }
}

impl GroupElement for Cocycle {
    fn mul(&self, other: &Self) -> Result<Self> {
        Ok(self.cohomology.unchecked_cocycle(
            self.degree,
            self.function
                .mul(&other.within(&self.cohomology, self.degree)?)?,
        ))
    }

    fn pow(&self, exponent: &Integer) -> Result<Self> {
        Ok(self
            .cohomology
            .unchecked_cocycle(self.degree, self.function.pow(exponent)?))
    }
}

impl TorsorOnGroup {
    pub(crate) fn torsor(&self) -> &KummerPair {
        &self.torsor
    }

    pub fn is_trivial(&self) -> Result<bool> {
        Ok(self.cohomology.sheaf().trivialise(&self.torsor)?.is_some())
    }

    /// As for a `Cocycle`.
    pub(crate) fn transferred(&self, transfer: &Transfer, to: &Cohomology) -> Result<Self> {
        let image = transfer.torsor(&self.within(transfer.source())?)?;
        Ok(to.unchecked_torsor(transfer.target().unchecked_torsor(image).within(to)?))
    }

    fn within(&self, cohomology: &Cohomology) -> Result<KummerPair> {
        Transfer::canonical(&self.cohomology, cohomology)?.torsor(&self.torsor)
    }
}

impl GroupElement for TorsorOnGroup {
    fn mul(&self, other: &Self) -> Result<Self> {
        Ok(self
            .cohomology
            .unchecked_torsor(self.torsor.mul(&other.within(&self.cohomology)?)?))
    }

    fn pow(&self, exponent: &Integer) -> Result<Self> {
        Ok(self.cohomology.unchecked_torsor(self.torsor.pow(exponent)?))
    }
}

impl Cohomology {
    pub(super) fn unchecked_cocycle(&self, degree: usize, function: Factored) -> Cocycle {
        Cocycle {
            cohomology: self.clone(),
            degree,
            function,
        }
    }

    /// The cocycle that a function on level k is, which is checked.
    pub(crate) fn cocycle(&self, degree: usize, function: Factored) -> Result<Cocycle> {
        let (nerve, refuse) = (self.nerve(), |reason| Err(Error::outside(reason)));
        if let Coefficients::Gm = self.coefficients() {
            let ring = nerve.space(degree)?.ring();
            if !ring.is_trivial(&Divisor::principal(function.clone()))? {
                return refuse("the function is not a unit");
            }
            if !nerve.coboundary(degree, &function)?.is_one()? {
                return refuse("the function is not a cocycle");
            }
        } else {
            let checked = self.complex().hochschild(degree)?.log(&function);
            checked
                .map_err(|error| error.explain("the function is not a cocycle with values in F"))?;
        }
        Ok(self.unchecked_cocycle(degree, function))
    }

    /// The torsor on G with this datum, which is checked.
    pub(crate) fn torsor_on_group(&self, torsor: KummerPair) -> Result<TorsorOnGroup> {
        self.sheaf().check_torsor(&torsor)?;
        Ok(self.unchecked_torsor(torsor))
    }

    fn unchecked_torsor(&self, torsor: KummerPair) -> TorsorOnGroup {
        TorsorOnGroup {
            cohomology: self.clone(),
            torsor,
        }
    }

    /// H^2(G, Gm) as the extensions with a trivial torsor, which spares the units of G x G.
    fn second_hochschild_through_mu(&self) -> Result<Presentation<Factored>> {
        let extensions = self.data(Extensions::All, Method::Mu)?;
        let torsors = extensions.matrix_of(&self.sheaf().torsor_classes()?, |datum| {
            Ok(datum.torsor.clone())
        })?;
        let (own, other) = (self.complex().clone(), self.complex().clone());
        let cocycle = move |datum: Datum| {
            let (cocycle, _) = own
                .cocycle(&datum)?
                .ok_or_else(|| Error::internal("a trivial class has no generator"))?;
            Ok(cocycle)
        };
        Ok(extensions
            .subgroup(&torsors.kernel()?)?
            .transport(cocycle, move |tau: &Factored| other.of_cocycle(tau.clone())))
    }

    /// The Hochschild cohomology group in degree 1, 2 or 3.
    pub fn hochschild(&self, degree: usize) -> Result<Presentation<Cocycle>> {
        let group = match (degree, self.coefficients()) {
            (0, _) => {
                return Err(Error::undefined(
                    "the degree of a Hochschild group is 1, 2 or 3",
                ));
            }
            (4.., _) => {
                return Err(Error::limit(
                    "the limit on the degree of a Hochschild group is 3",
                ));
            }
            // A character has values in the roots of unity.
            (1, Coefficients::Gm) => self
                .kummer(Extensions::Commutative)?
                .complex
                .hochschild(1)?,
            (2, Coefficients::Gm) => self.second_hochschild_through_mu()?,
            (3, Coefficients::Gm) => third_hochschild_through_mu(
                self.complex(),
                self.kummer(Extensions::All)?,
                &self.second_hochschild_through_mu()?,
            )?,
            _ => self.complex().hochschild(degree)?,
        };
        let (own, other) = (self.clone(), self.clone());
        Ok(group.transport(
            move |function| Ok(own.unchecked_cocycle(degree, function)),
            move |c: &Cocycle| c.within(&other, degree),
        ))
    }

    /// K(G, F): the classes of torsors T on G whose dT is trivial.
    pub fn primitive(&self) -> Result<Presentation<TorsorOnGroup>> {
        let (own, other) = (self.clone(), self.clone());
        Ok(self.complex().primitive()?.transport(
            move |torsor| Ok(own.unchecked_torsor(torsor)),
            move |on_group: &TorsorOnGroup| on_group.within(&other),
        ))
    }

    /// The obstruction to making a primitive torsor an extension.
    pub fn xi(&self) -> Result<Homomorphism<TorsorOnGroup, Cocycle>> {
        let own = self.clone();
        let xi = move |on_group: &TorsorOnGroup| {
            Ok(own.unchecked_cocycle(3, own.complex().xi(&on_group.within(&own)?)?))
        };
        Homomorphism::new(self.primitive()?, self.hochschild(3)?, xi)
    }

    /// The sequence of the paper's Theorem 3.3.
    pub fn exact_sequence(&self) -> Result<ExactSequence> {
        let (extensions, xi) = (self.ext(Method::default())?, self.xi()?);
        let (own, other) = (self.clone(), self.clone());
        let include =
            move |c: &Cocycle| Ok(own.wrap(own.complex().of_cocycle(c.within(&own, 2)?)?));
        let project = move |extension: &Extension| {
            Ok(other.unchecked_torsor(extension.within(&other)?.datum.torsor))
        };
        Ok(ExactSequence {
            inclusion: Homomorphism::new(self.hochschild(2)?, extensions.clone(), include)?,
            projection: Homomorphism::new(extensions, xi.source().clone(), project)?,
            xi,
        })
    }

    /// The map Hom(G, Gm) -> Ext(G, mu_n) of the paper's Lemma 3.6, where F = mu_n.
    pub fn extension_of_character(&self, character: &Cocycle) -> Result<Extension> {
        if !matches!(self.coefficients(), Coefficients::Mu(_)) {
            return Err(Error::undefined(
                "a character gives an extension by mu(n), not by other coefficients",
            ));
        }
        let character = character.within(&Self::new(self.group(), &Coefficients::Gm)?, 1)?;
        Ok(self.wrap(Datum::of_character(character, self.nerve().algebra(2)?)))
    }
}

impl Extension {
    /// The commutator section Sigma = tau^op / tau, in F(G x G).
    pub fn commutator(&self) -> Result<Cocycle> {
        let (group, nerve) = (self.cohomology().group(), self.cohomology().nerve());
        group.require_commutative("the commutator section")?;
        // It is bilinear, so it is a root of unity: write it as one, without its large factors.
        let roots = roots_of_unity(nerve.algebra(2)?, group.exponent()? as u32)?;
        let function =
            roots.exp(&roots.log(&self.tau().map(nerve.exchange()?).div(self.tau())?)?)?;
        Ok(self.cohomology().unchecked_cocycle(2, function))
    }
}
