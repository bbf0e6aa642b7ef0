//! Coordinates that are chosen when they are first needed.

use std::rc::Rc;

use super::embedding::AffineEmbedding;
use super::generators::{GeneratorSearch, generates};
use crate::error::Result;
use crate::field::Element;
use crate::lazy::Lazy;
use crate::scheme::{FiniteScheme, GroupScheme};

/// The ranks over Z up to which coordinates are quick to search for, and known ones to work in.
const QUICK_SEARCH: usize = 16;
const QUICK_RANK: usize = 128;

/// A natural coordinate is dropped if it is a polynomial of this size in the others.
const SPARE_SIZE: usize = 12;

/// The embedding that a scheme has or will get.
#[derive(Clone)]
pub struct Choice {
    embedding: Rc<Lazy<AffineEmbedding>>,
    is_quick: bool,
}

impl Choice {
    /// The functions are known to generate. They come from the coordinates of the `others`.
    pub fn known(
        scheme: &FiniteScheme,
        others: &[&Self],
        functions: impl Fn() -> Result<Vec<Element>> + 'static,
    ) -> Self {
        let is_small = scheme.algebra().dimension() <= QUICK_RANK;
        let scheme = scheme.clone();
        Self {
            embedding: Rc::new(Lazy::new(move || {
                AffineEmbedding::new(&scheme, functions()?)
            })),
            is_quick: is_small && others.iter().all(|other| other.is_quick),
        }
    }

    /// The natural functions come first, and small ones are added until they generate. Those vanish
    /// at the identity of `group`, if the scheme is that of one.
    pub fn completing(
        scheme: &FiniteScheme,
        group: Option<&GroupScheme>,
        natural: impl Fn() -> Result<Vec<Element>> + 'static,
    ) -> Self {
        let is_quick = scheme.algebra().dimension() <= QUICK_SEARCH;
        let (own, group) = (scheme.clone(), group.cloned());
        let functions = move || complete(&own, group.as_ref(), natural()?);
        Self {
            is_quick,
            ..Self::known(scheme, &[], functions)
        }
    }

    pub fn get(&self) -> Result<&AffineEmbedding> {
        self.embedding.get()
    }

    /// The coordinates, pulled back along a morphism.
    pub fn along(&self, map: &crate::field::AlgebraMap) -> Result<Vec<Element>> {
        Ok(self
            .get()?
            .coordinates()
            .iter()
            .map(|x| map.apply(x))
            .collect())
    }

    /// Whether printing may ask for it. This depends on sizes alone, so that output is repeatable.
    pub fn is_quick(&self) -> bool {
        self.is_quick
    }
}

fn complete(
    scheme: &FiniteScheme,
    group: Option<&GroupScheme>,
    natural: Vec<Element>,
) -> Result<Vec<Element>> {
    let mut regular = Vec::new();
    for f in natural {
        if scheme.ring().contains(&f)? {
            regular.push(f);
        }
    }
    if !generates(scheme, &regular)? {
        let frame = group.map(GroupScheme::generic_basis).transpose()?;
        let origin = group.map(GroupScheme::identity).transpose()?;
        return GeneratorSearch::new(scheme, frame.map(|basis| basis.elements()))?
            .complete(&regular, origin);
    }
    for i in (0..regular.len()).rev() {
        let spare = regular.remove(i);
        if regular.is_empty()
            || !generates(scheme, &regular)?
            || AffineEmbedding::new(scheme, regular.clone())?
                .polynomial(&spare)?
                .size()
                > SPARE_SIZE
        {
            regular.insert(i, spare);
        }
    }
    Ok(regular)
}
