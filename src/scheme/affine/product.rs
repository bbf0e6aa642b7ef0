//! Products of schemes with coordinates.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::embedding::AffineEmbedding;
use super::terms::Terms;
use crate::arith::Exponents;
use crate::control;
use crate::error::Result;
use crate::field::{AlgebraMap, Element};
use crate::scheme::{FibreProduct, FiniteScheme};

type Writer = fn(&AffineEmbedding, &Element) -> Result<Terms>;

/// A product of one or more schemes, with the coordinates of each in turn.
#[derive(Clone)]
pub struct AffineProduct {
    first: AffineEmbedding,
    /// The product of the others, and the whole.
    rest: Option<Rc<(Self, FibreProduct)>>,
}

impl From<AffineEmbedding> for AffineProduct {
    fn from(first: AffineEmbedding) -> Self {
        Self { first, rest: None }
    }
}

impl AffineProduct {
    /// `whole` is the product of the two.
    pub fn new(first: &AffineEmbedding, rest: Self, whole: &FibreProduct) -> Self {
        Self {
            first: first.clone(),
            rest: Some(Rc::new((rest, whole.clone()))),
        }
    }

    pub fn factors(&self) -> Vec<&AffineEmbedding> {
        let rest = self.rest.iter().flat_map(|rest| rest.0.factors());
        [&self.first].into_iter().chain(rest).collect()
    }

    pub fn scheme(&self) -> &FiniteScheme {
        let whole = self.rest.as_ref().map(|rest| rest.1.scheme());
        whole.unwrap_or(self.first.scheme())
    }

    pub fn coordinates(&self) -> Vec<Element> {
        let Some((rest, whole)) = self.rest.as_deref() else {
            return self.first.coordinates().to_vec();
        };
        let lift =
            |map: &AlgebraMap, all: &[Element]| Vec::from_iter(all.iter().map(|x| map.apply(x)));
        [
            lift(whole.left(), self.first.coordinates()),
            lift(whole.right(), &rest.coordinates()),
        ]
        .concat()
    }

    /// A function as a polynomial, whose coefficients lie in the base if it is regular.
    pub fn polynomial(&self, f: &Element) -> Result<Terms> {
        match self.rest.as_deref() {
            Some((rest, whole)) => rest.polynomial_after(&self.first, &whole.decompose(f)?),
            None => self.first.polynomial(f),
        }
    }

    /// The same for a sum of pure tensors on `first` times this, a product that need not be built.
    pub fn polynomial_after(
        &self,
        first: &AffineEmbedding,
        tensor: &[(Element, Element)],
    ) -> Result<Terms> {
        let scalars = first.scalars();
        let generic = self.write_after(first, tensor, AffineEmbedding::generic_polynomial)?;
        if scalars.holds(&generic)? {
            return Ok(generic);
        }
        let mut integral = self.write_after(first, tensor, AffineEmbedding::linear_polynomial)?;
        if !scalars.holds(&integral)? {
            return Ok(generic);
        }
        // Reducing along one factor disturbs the others, but by less in each round.
        let factors = [vec![first], self.factors()].concat();
        for _ in &factors {
            let mut start = 0;
            for factor in &factors {
                integral = reduce_along(&integral, factor, start)?;
                start += factor.coordinates().len();
            }
        }
        Ok(integral)
    }

    fn write_after(
        &self,
        first: &AffineEmbedding,
        tensor: &[(Element, Element)],
        write: Writer,
    ) -> Result<Terms> {
        let mut total = Terms::default();
        for (a, b) in tensor.iter().filter(|(a, b)| !a.is_zero() && !b.is_zero()) {
            control::check()?;
            let right = match self.rest.as_deref() {
                Some((rest, whole)) => {
                    rest.write_after(&self.first, &whole.decompose(b)?, write)?
                }
                None => write(&self.first, b)?,
            };
            total.add_tensor(&write(first, a)?, &right);
        }
        Ok(total)
    }
}

/// Reduces by the relations of one factor, whose variables begin at `start`.
fn reduce_along(f: &Terms, factor: &AffineEmbedding, start: usize) -> Result<Terms> {
    let range = start..start + factor.coordinates().len();
    let mut slices: BTreeMap<Vec<usize>, Terms> = BTreeMap::new();
    for (monomial, c) in f.terms() {
        let mut others = monomial.0.clone();
        let own = Exponents(others.drain(range.clone()).collect());
        slices.entry(others).or_default().add_term(own, c.clone());
    }
    let mut total = Terms::default();
    for (others, slice) in slices {
        control::check()?;
        for (own, c) in factor.relations()?.reduce(factor.scalars(), slice)?.terms() {
            let monomial = [&others[..start], &own.0, &others[start..]].concat();
            total.add_term(Exponents(monomial), c.clone());
        }
    }
    Ok(total)
}
