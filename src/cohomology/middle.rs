//! Both directions of the paper's Theorem 3.2: from a datum to a central exact sequence of group
//! schemes, and back.
//!
//! The middle term E is an F-torsor over G, so its functions are densities a(g, y) on G x Y, where
//! Y is the dual of F. A function of weight y comultiplies by a(gh, y) / tau(g, h, y).

use super::datum::Datum;
use super::recognition::{Action, Frame};
use super::{Coefficients, Cohomology, Extension};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Element, Factored};
use crate::order::KummerPair;
use crate::scheme::{
    Convolution, FibreProduct, GenericBasis, GroupHomomorphism, GroupScheme, Law, SchemeName,
    known_homomorphism, sum,
};

/// A sequence F -> E -> G of group schemes.
#[derive(Clone)]
pub struct CentralSequence {
    pub inclusion: GroupHomomorphism,
    pub projection: GroupHomomorphism,
}

impl Extension {
    /// The extension as a sequence of group schemes. F must be finite.
    pub fn sequence(&self) -> Result<CentralSequence> {
        let (Extension { cohomology, datum }, kernel) = self.with_finite_kernel()?;
        let (group, finite, nerve) = (
            cohomology.group(),
            cohomology.finite_sheaf()?.clone(),
            cohomology.nerve(),
        );
        crate::scheme::require_order(group.order() * kernel.order())?;
        let pair = finite.lifted(&datum.torsor)?.torsor;
        let multiplier = finite
            .across()
            .space(1)?
            .ring()
            .reducing_multiplier(&pair, finite.across().modulus())?;
        let Datum { torsor, tau } = cohomology
            .complex()
            .change(&datum, &multiplier.map(finite.to_along()?))?;
        let ideal = finite.across().space(1)?.ring().ideal_of(&torsor.divisor)?;
        let Convolution {
            scheme,
            projection,
            density,
            functional,
        } = Convolution::new(finite.across(), &ideal, &torsor.function.expand()?)?;
        let (to_along, to_across) = (finite.to_along()?.clone(), finite.to_across()?.clone());

        // Over the identity of G, tau(1, 1) is the identity of E, which makes that fibre F.
        let dual = finite.across().group();
        let (identity, on_dual) = (
            group.identity()?.then(dual.scheme().structure())?,
            AlgebraMap::identity(dual.algebra()),
        );
        let origin = tau
            .map(&nerve.tuple(&[identity.clone(), identity.clone()], &on_dual)?)
            .expand()?;
        let (restriction, on_kernel) = (
            to_along.then(&nerve.tuple(&[identity], &on_dual)?)?,
            dual.functional()?,
        );
        let restrict =
            |a: &Element| Ok(on_kernel.apply(&(&restriction.apply(&density.apply(a)) * &origin)));
        let inclusion = known_homomorphism(scheme.algebra(), kernel.algebra(), restrict)?;

        // The generic basis is that of the datum as it was given, before it was reduced.
        let basis = {
            let (group, kernel, dual) = (group.clone(), kernel.clone(), dual.clone());
            let level = finite.across().level(1)?.clone();
            let (structure, functional) = (scheme.structure().clone(), functional.clone());
            move || {
                let (density, inverse) = (dual.density()?, multiplier.inverse().expand()?);
                let densities = kernel
                    .generic_basis()?
                    .image(dual.scheme().structure(), |b| density.apply(b));
                let factors = [
                    (group.generic_basis()?, level.right()),
                    (&densities, level.left()),
                ];
                Ok(GenericBasis::tensor(factors)?
                    .image(&structure, |a| functional.apply(&(a * &inverse))))
            }
        };
        let (faces, functions) = (nerve.faces(2)?.to_vec(), nerve.algebra(1)?);
        let function = move |a: &Element| functional.apply(&to_across.apply(a));
        let inverse = tau.inverse().expand()?;
        let term =
            |(b, dual): (Element, Element)| (function(&b), &faces[2].apply(&dual) * &inverse);
        let terms: Vec<_> = functions
            .basis()
            .into_iter()
            .zip(functions.dual_basis()?)
            .map(term)
            .collect();
        let law = Law::Comultiplication(Box::new(move |a| {
            let at_product = faces[1].apply(&to_along.apply(&density.apply(a)));
            let term = |(left, weight): &(Element, Element)| {
                control::check()?;
                Ok((
                    left.clone(),
                    function(&faces[0].trace(&(weight * &at_product))?),
                ))
            };
            terms.iter().map(term).collect()
        }));
        let middle = GroupScheme::new(
            scheme,
            law,
            &SchemeName::Extension([group.name().clone(), kernel.name().clone()].into()),
            basis,
        )?;
        Ok(CentralSequence {
            inclusion: GroupHomomorphism::new(&kernel, &middle, inclusion),
            projection: GroupHomomorphism::new(&middle, group, projection),
        })
    }
}

impl CentralSequence {
    /// Checks all but the flatness of the projection, which shows when E is read as a torsor.
    fn check(&self) -> Result<()> {
        let Self {
            inclusion,
            projection,
        } = self;
        let (kernel, middle) = (inclusion.source(), inclusion.target());
        kernel.require_commutative("the kernel F of a central extension")?;
        let inexact = |reason: &str| {
            Err(Error::undefined(format!(
                "the sequence is not exact: {reason}"
            )))
        };
        if !inclusion.then(projection)?.is_trivial()? {
            return inexact("the two maps do not compose to the trivial one");
        }
        if !inclusion.is_closed_immersion()? {
            return inexact("the first map is not a closed immersion");
        }
        let surjective = (0..projection.target().algebra().fields().len())
            .all(|c| !projection.map().fibre(c).is_empty());
        if !surjective {
            return inexact("the second map is not surjective");
        }
        if kernel.order() * projection.target().order() != middle.order() {
            return inexact("the kernel of the second map is larger than the image of the first");
        }
        Ok(())
    }

    /// The class of the sequence, which is checked to be exact and central.
    pub fn class(&self) -> Result<Extension> {
        self.check()?;
        let (inclusion, projection) = (&self.inclusion, &self.projection);
        let projection = projection.between(inclusion.target(), projection.target())?;
        let (kernel, middle) = (inclusion.source(), inclusion.target());
        let product = FibreProduct::new(kernel.scheme(), middle.scheme())?;
        let included = inclusion.map().then(product.left())?;
        let morphism = middle.multiply(&included, product.right())?;
        if morphism != middle.multiply(product.right(), &included)? {
            return Err(Error::undefined(
                "the sequence is not central: F does not commute with the middle term",
            ));
        }

        let cohomology =
            Cohomology::new(projection.target(), &Coefficients::Finite(kernel.clone()))?;
        let (finite, nerve) = (cohomology.finite_sheaf()?, cohomology.nerve());
        let action = Action {
            group: kernel,
            space: middle.scheme(),
            projection: projection.map(),
            product: &product,
            morphism: &morphism,
        };
        let frame = action.frame(finite.across());
        let Frame {
            generator,
            coordinate,
            datum,
        } = frame.map_err(|error| {
            error.explain("the sequence is not exact, for the second map is not faithfully flat")
        })?;

        let (faces, to_along) = (nerve.faces(2)?, finite.to_along()?);
        let on_face =
            |face: usize, a: &Element| faces[face].apply(&to_along.apply(&coordinate.apply(a)));
        let terms = middle
            .comultiply(&generator)?
            .into_iter()
            .map(|(u, v)| Ok(&on_face(2, &u) * &on_face(0, &v)));
        let tau = Factored::from_element(&sum(nerve.algebra(2)?, terms)?)?.inverse();
        Ok(cohomology.wrap(Datum {
            torsor: KummerPair {
                divisor: datum.torsor.divisor,
                function: datum.tau,
            },
            tau,
        }))
    }
}
