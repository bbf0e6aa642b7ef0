//! A commutative extension of G by F, seen as a biextension of G and Y = F* by Gm.
//!
//! Its datum has an ideal on G x Y, a cocycle sigma along Y, and a cocycle tau along G. At a point of G,
//! sigma is the torsor of the points above it. At a point of Y, 1/tau is the torsor of the characters
//! of the middle term that extend it.

use super::datum::Datum;
use super::{CentralSequence, Coefficients, Cohomology, Extension, Torsor};
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Element, Factored};
use crate::order::KummerPair;
use crate::scheme::{GroupScheme, Nerve, known_homomorphism, sum};

pub struct Biextension {
    extension: Extension,
    kernel: GroupScheme,
}

impl Biextension {
    /// For a commutative extension whose kernel is the same as this one.
    pub fn new(extension: &Extension, kernel: &GroupScheme) -> Result<Self> {
        if !extension.is_commutative()? {
            return Err(Error::undefined(
                "the extension is not commutative, so it has no connecting homomorphism",
            ));
        }
        let (group, kernel) = (extension.cohomology.group(), kernel.clone());
        let cohomology = Cohomology::new(group, &Coefficients::Finite(kernel.clone()))?;
        let extension = extension.within(&cohomology)?;
        Ok(Self { extension, kernel })
    }

    /// The twist of F x H whose connecting maps are the cup products with a G-torsor. `product` is a
    /// bilinear morphism to F, from the scheme G x H with these two projections.
    ///
    /// Both cocycles are that of the torsor, pulled back along the transpose Y x H -> G*.
    pub fn of_torsor(
        torsor: &Torsor,
        [other, kernel]: [&GroupScheme; 2],
        [on_group, on_other]: [&AlgebraMap; 2],
        product: &AlgebraMap,
    ) -> Result<Self> {
        let (group, Datum { torsor: ideal, tau }) = (torsor.group()?, &torsor.extension()?.datum);
        let cohomology = Cohomology::new(other, &Coefficients::Finite(kernel.clone()))?;
        let (across, along) = (cohomology.finite_sheaf()?.across(), cohomology.nerve());
        let (dual, density, level) = (group.dual()?, group.density()?, across.level(1)?);
        let pull_back = |(u, v): (Element, Element)| (product.apply(&u), level.left().apply(&v));
        let character = Vec::from_iter(kernel.universal_character()?.into_iter().map(pull_back));
        // A function with density a has the value sum of a(g) y(g h) at the character g -> y(g h).
        let transpose = known_homomorphism(dual.algebra(), level.algebra(), |c| {
            let a = on_group.apply(&density.apply(c));
            let term = |(u, v): &(Element, Element)| {
                Ok(v * &level.right().apply(&on_other.trace(&(&a * u))?))
            };
            sum(level.algebra(), character.iter().map(term))
        })?;
        let cocycle = |first: [&AlgebraMap; 2], second: [&AlgebraMap; 2]| {
            let [a, b] = [first, second].map(|[y, h]| transpose.then(&level.pair(y, h)?));
            Ok::<_, Error>(tau.map(&dual.square()?.pair(&a?, &b?)?))
        };
        let ((ys, h), (hs, y)) = (across.coordinates(2)?, along.coordinates(2)?);
        let datum = Datum {
            torsor: KummerPair {
                divisor: ideal.divisor.map(&transpose),
                function: cocycle([&ys[0], &h], [&ys[1], &h])?,
            },
            tau: cocycle([&y, &hs[0]], [&y, &hs[1]])?,
        };
        Ok(Self {
            extension: cohomology.wrap(datum),
            kernel: kernel.clone(),
        })
    }

    /// G.
    pub fn quotient(&self) -> &GroupScheme {
        self.extension.cohomology.group()
    }

    /// F.
    pub fn kernel(&self) -> &GroupScheme {
        &self.kernel
    }

    pub fn sequence(&self) -> Result<CentralSequence> {
        self.extension.sequence()
    }

    /// The nerve G^k x Y, and on its second level the cocycle of the fibres of E* -> Y.
    pub fn dual_fibres(&self) -> (&Nerve, Factored) {
        let Extension { cohomology, datum } = &self.extension;
        (cohomology.nerve(), datum.tau.inverse())
    }

    /// The F-torsor of the points of the middle term above a section of G.
    pub fn fibre(&self, section: &AlgebraMap) -> Result<Torsor> {
        let Extension { cohomology, datum } = &self.extension;
        let across = cohomology.finite_sheaf()?.across();
        let (dual, identity) = (
            across.group(),
            AlgebraMap::identity(across.group().algebra()),
        );
        let at_section = |k| across.induced(k, &Nerve::of(dual, 1), &identity, section);
        Torsor::from_datum(
            &self.kernel,
            datum.torsor.divisor.map(&at_section(1)?),
            datum.torsor.function.map(&at_section(2)?),
        )
    }
}
