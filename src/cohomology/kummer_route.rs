//! Extensions by Gm, through extensions by mu_n and the paper's Lemma 3.6:
//!
//! ```text
//! 1 -> G*(R) / n -> Ext(G, mu_n) -> Ext(G, Gm)[n] -> 1.
//! ```
//!
//! The order of G kills Ext(G, Gm), and the exponent kills the commutative part. For those n the
//! last map has a canonical section, `lift`.

use std::rc::Rc;

use super::complex::Complex;
use super::datum::Datum;
use super::sheaf::{Extensions, RootsOfUnity, Sheaf};
use crate::abelian::{GroupElement, Presentation, Provenance, Step};
use crate::error::Result;
use crate::field::Factored;
use crate::order::KummerPair;

/// Gives a Gm-extension datum (J, tau) a function x with J^n = (x) and tau^n = dx.
///
/// In general n is the order of G, and x(g) is the product of tau(g, h) over all h. For a symmetric
/// tau, n is a multiple of the exponent, and h runs through g, g^2, ..., g^n. In both cases tau = ds
/// gives x = s^n, so the lift of a split extension splits.
pub fn lift(sheaf: &RootsOfUnity, datum: &Datum, kind: Extensions) -> Result<Datum> {
    let nerve = sheaf.nerve();
    let function = match kind {
        Extensions::All => datum.tau.norm(&nerve.faces(2)?[2])?,
        Extensions::Commutative => {
            let one = Factored::one(nerve.algebra(1)?);
            nerve
                .power_graphs()?
                .iter()
                .try_fold(one, |product, graph| product.mul(&datum.tau.map(graph)))?
        }
    };
    Ok(Datum {
        torsor: KummerPair {
            divisor: datum.torsor.divisor.clone(),
            function,
        },
        tau: datum.tau.clone(),
    })
}

/// The cokernel of the characters in a group of mu_n-extensions, as a group of Gm-extensions.
/// `lift` is any way back.
pub fn modulo_characters(
    complex: &Complex,
    group: &Presentation<Datum>,
    characters: Vec<Factored>,
    lift: impl Fn(&Datum) -> Result<Datum> + 'static,
) -> Result<Presentation<Datum>> {
    let square = complex.sheaf().nerve().algebra(2)?;
    let class = |character| group.log(&Datum::of_character(character, square));
    let quotient = group.quotient(
        &characters
            .into_iter()
            .map(class)
            .collect::<Result<Vec<_>>>()?,
    )?;

    let (n, inner, invariants) = (
        complex.sheaf().exponent(),
        group.provenance().clone(),
        quotient.orders().to_vec(),
    );
    let provenance = Provenance::default().including(&inner).explained(move || {
        let first = Step::new(format!(
            "Extensions by Gm come from extensions by F = mu_{n}"
        ));
        let last =
            Step::new("The quotient by the characters of G").group("extensions by Gm", &invariants);
        Ok([first]
            .into_iter()
            .chain(inner.steps()?)
            .chain([last])
            .collect())
    });
    Ok(quotient
        .transport(|datum| Ok(datum.forget()), lift)
        .with_provenance(provenance))
}

/// The Gm-extensions whose canonical lifts have torsors in `classes`, a subgroup of H^1(G, mu_n)
/// that holds the characters. `complex` is that of `sheaf`, and n is as `lift` needs it.
pub fn extensions_among(
    sheaf: &Rc<RootsOfUnity>,
    complex: &Rc<Complex>,
    classes: Presentation<KummerPair>,
    kind: Extensions,
) -> Result<Presentation<Datum>> {
    let (group, sheaf) = (complex.extensions(classes, kind)?, sheaf.clone());
    modulo_characters(
        complex,
        &group,
        complex.hochschild(1)?.generators()?,
        move |datum| lift(&sheaf, datum, kind),
    )
}

/// Ext(G, Gm), or its commutative part.
pub fn extensions(
    sheaf: &Rc<RootsOfUnity>,
    complex: &Rc<Complex>,
    kind: Extensions,
) -> Result<Presentation<Datum>> {
    extensions_among(sheaf, complex, sheaf.torsor_classes()?, kind)
}
