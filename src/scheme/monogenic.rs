//! Schemes and group schemes with one coordinate.

use super::abstract_group::require_order;
use super::{
    FiniteGroup, FiniteScheme, GenericBasis, GroupScheme, Law, LinearFunction, SchemeName,
    homomorphism_from_images, sum,
};
use crate::arith::Polynomial;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Element, EtaleAlgebra, TensorProduct};
use crate::order::Order;

/// The elements c x^k, for c in the Q-basis of the base and k below the count, by increasing k.
fn monomials(structure: &AlgebraMap, x: &Element, count: usize) -> Vec<Element> {
    let scalars: Vec<Element> = structure
        .source()
        .basis()
        .iter()
        .map(|c| structure.apply(c))
        .collect();
    let powers = std::iter::successors(Some(x.algebra().one()), |power| Some(power * x));
    powers
        .take(count)
        .flat_map(|power| scalars.iter().map(move |c| c * &power))
        .collect()
}

/// The homomorphism over the base that sends x, which generates its algebra over the base, to an
/// element of another algebra, if there is one. The two maps are the structure maps.
pub fn substitution(
    from: &AlgebraMap,
    x: &Element,
    to: &AlgebraMap,
    image: &Element,
) -> Result<Option<AlgebraMap>> {
    let rank = from.target().dimension() / from.source().dimension();
    let images: Vec<_> = monomials(from, x, rank)
        .into_iter()
        .zip(monomials(to, image, rank))
        .collect();
    homomorphism_from_images(from.target(), to.target(), &images)
}

impl FiniteScheme {
    /// Spec R[x]/(f), and its coordinate x.
    pub fn from_polynomial(base: &Order, f: &[Element]) -> Result<(Self, Element)> {
        if f.len() < 2 || !f.last().is_some_and(Element::is_one) {
            return Err(Error::undefined(
                "the polynomial must be monic, of positive degree",
            ));
        }
        require_order(f.len() - 1)?;
        for coefficient in f {
            if !base.contains(coefficient)? {
                return Err(Error::undefined(
                    "the polynomial must be integral: a coefficient is not in the base ring",
                ));
            }
        }
        let (structure, x) = match f
            .iter()
            .map(Element::as_rational)
            .collect::<Option<Vec<_>>>()
        {
            // As a base change from Q, so that it has the same coordinates as any other such.
            Some(coefficients) => {
                let (algebra, x) = EtaleAlgebra::from_polynomial(&Polynomial::new(coefficients))?;
                let [left, right] = [&algebra, base.algebra()].map(AlgebraMap::from_rationals);
                let tensor = TensorProduct::new(&left, &right)?;
                (tensor.right().clone(), tensor.left().apply(&x))
            }
            None => base.algebra().extend(f)?,
        };
        let ring = base.extend(&structure, std::slice::from_ref(&x))?;
        Ok((Self::new(base.clone(), ring, structure)?, x))
    }
}

impl GroupScheme {
    /// Spec R[x]/(f), where the product of x and y is the sum of the terms c x^i y^j, each given
    /// as `(i, j, c)`. Returns the group scheme, checked, and its coordinate x.
    pub(crate) fn from_polynomial(
        base: &Order,
        f: &[Element],
        law: Vec<(usize, usize, Element)>,
    ) -> Result<(Self, Element)> {
        let (group, x) = Self::with_coordinate(base, f, law)?;
        Ok((group.checked()?, x))
    }

    fn with_coordinate(
        base: &Order,
        f: &[Element],
        law: Vec<(usize, usize, Element)>,
    ) -> Result<(Self, Element)> {
        let (scheme, coordinate) = FiniteScheme::from_polynomial(base, f)?;
        let (structure, x) = (scheme.structure().clone(), coordinate.clone());
        let law = Law::Morphism(Box::new(move |square| {
            let (left, right) = (square.left().apply(&x), square.right().apply(&x));
            let scalars = square.scheme().structure();
            let term = |(i, j, c): &(usize, usize, Element)| {
                Ok(&(&left.pow(&(*i).into())? * &right.pow(&(*j).into())?) * &scalars.apply(c))
            };
            let product = sum(square.algebra(), law.iter().map(term))?;
            let message = "the law is no comultiplication: \
                           the product of two roots of the polynomial is not a root";
            substitution(&structure, &x, scalars, &product)?
                .ok_or_else(|| Error::undefined(message))
        }));
        let name = SchemeName::OfOrder(scheme.degree());
        let (structure, x) = (scheme.structure().clone(), coordinate.clone());
        let basis = move || Ok(GenericBasis::powers(&structure, &x));
        Ok((Self::new(scheme, law, &name, basis)?, coordinate))
    }

    /// The n-th roots of unity.
    pub fn mu(n: usize, base: &Order) -> Result<Self> {
        Ok(Self::mu_with_coordinate(n, base)?.0)
    }

    /// `mu(n)` and its coordinate x. Its dual is Z/n, whose point k is the character x^k.
    pub(crate) fn mu_with_coordinate(n: usize, base: &Order) -> Result<(Self, Element)> {
        require_order(n)?;
        let scalars = base.algebra();
        let f: Vec<Element> = (0..=n)
            .map(|k| scalars.rational((i8::from(k == n) - i8::from(k == 0)).into()))
            .collect();
        let (mu, x) = Self::with_coordinate(base, &f, vec![(1, 1, scalars.one())])?;
        let (scheme, coordinate) = (mu.scheme().clone(), x.clone());
        let cyclic = Self::constant(&FiniteGroup::cyclic(n)?, base)?.named(&SchemeName::Cyclic(n));
        let functions = cyclic.algebra().clone();
        let cyclic = cyclic.paired_with(&mu.named(&SchemeName::Mu(n)), move || {
            let images: Vec<_> = monomials(scheme.structure(), &x, n)
                .into_iter()
                .zip(functions.basis())
                .collect();
            LinearFunction::from_images(scheme.algebra(), &functions, &images)
        });
        Ok((cyclic.dual()?, coordinate))
    }
}
