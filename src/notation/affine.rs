//! The names of the coordinates on a scheme, or on a product of schemes.

use std::rc::Rc;

use crate::error::Result;
use crate::field::Element;
use crate::lang::Name;
use crate::lazy::Lazy;
use crate::scheme::{AffineProduct, Choice, FibreProduct, FiniteScheme};

/// The letters for the factors of a product.
const LETTERS: [&str; 4] = ["x", "y", "z", "w"];

/// Up to this rank over Z, the functions on a product are printed in its coordinates.
const QUICK_PRODUCT: usize = 4096;

/// `x` for a lone coordinate, and otherwise `x1, x2, ...`, or the same with a later letter.
pub fn coordinate_names(factor: usize, count: usize, is_numbered: bool) -> Vec<Name> {
    let letter = LETTERS[factor];
    match count {
        1 if !is_numbered => vec![letter.into()],
        _ => (1..=count).map(|i| format!("{letter}{i}").into()).collect(),
    }
}

/// A scheme with its coordinates.
#[derive(Clone)]
pub struct Factor {
    pub choice: Choice,
    /// Whether even a lone coordinate has a number, since x is a curve's.
    pub is_numbered: bool,
}

impl From<Choice> for Factor {
    fn from(choice: Choice) -> Self {
        Self {
            choice,
            is_numbered: false,
        }
    }
}

impl Factor {
    /// The names of the coordinates in a product, where this factor has the given place.
    pub fn names(&self, place: usize) -> Result<Vec<Name>> {
        let count = self.choice.get()?.coordinates().len();
        Ok(coordinate_names(place, count, self.is_numbered))
    }
}

/// How the functions on a scheme over a base are written: as polynomials in its coordinates.
#[derive(Clone)]
pub struct AffineChart {
    scheme: FiniteScheme,
    parts: Rc<Lazy<(AffineProduct, Vec<Name>)>>,
    is_quick: bool,
    given_names: Vec<Name>,
}

impl AffineChart {
    /// For the product of the factors. `levels` holds that of all, of all but the first, and so on.
    pub fn new(scheme: &FiniteScheme, factors: Vec<Factor>, levels: Vec<FibreProduct>) -> Self {
        let is_quick = scheme.algebra().dimension() <= QUICK_PRODUCT
            && factors.iter().all(|factor| factor.choice.is_quick());
        let parts = move || {
            let mut space = AffineProduct::from(factors[levels.len()].choice.get()?.clone());
            for (factor, level) in factors.iter().zip(&levels).rev() {
                space = AffineProduct::new(factor.choice.get()?, space, level);
            }
            let names = factors
                .iter()
                .enumerate()
                .map(|(i, factor)| factor.names(i));
            Ok((space, names.collect::<Result<Vec<_>>>()?.concat()))
        };
        Self {
            scheme: scheme.clone(),
            parts: Rc::new(Lazy::new(parts)),
            is_quick,
            given_names: Vec::new(),
        }
    }

    /// For coordinates that the user has named.
    pub fn named(space: AffineProduct, names: Vec<Name>) -> Self {
        Self {
            scheme: space.scheme().clone(),
            given_names: names.clone(),
            parts: Rc::new(Lazy::new(move || Ok((space.clone(), names.clone())))),
            is_quick: true,
        }
    }

    pub fn scheme(&self) -> &FiniteScheme {
        &self.scheme
    }

    /// The names, if the user chose them.
    pub fn given_names(&self) -> &[Name] {
        &self.given_names
    }

    /// Whether printing may use it.
    pub fn is_quick(&self) -> bool {
        self.is_quick
    }

    pub fn space(&self) -> Result<&AffineProduct> {
        Ok(&self.parts.get()?.0)
    }

    pub fn names(&self) -> Result<&[Name]> {
        Ok(&self.parts.get()?.1)
    }

    /// Each name with its function.
    pub fn variables(&self) -> Result<Vec<(Name, Element)>> {
        let names = self.names()?.iter().cloned();
        Ok(names.zip(self.space()?.coordinates()).collect())
    }
}
