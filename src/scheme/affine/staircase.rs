//! The first monomials in some functions that are a basis of the generic fibre.
//!
//! With w a basis of the base over Z, the products w m are ordered by the monomial m and then by w.
//! Those that are independent over Q of all earlier ones are *standard*. Working over Q lets the
//! base have several fields, over which the monomials differ.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexSet;

use super::scalars::Scalars;
use super::terms::Terms;
use crate::arith::{Exponents, Matrix, Vector, modular};
use crate::arith::{ModuloPrime, Span};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Element};
use crate::scheme::linear::coordinates;

/// Independence is seen modulo this prime, which proves it.
const PRIME: u64 = (1 << 61) - 1;

/// An order on the monomials.
#[derive(Clone, Copy)]
pub enum Ranking {
    ByDegree,
    /// Each variable is above all the monomials in the earlier ones.
    Tower,
}

impl Ranking {
    fn key(self, monomial: &Exponents) -> Vec<usize> {
        match self {
            Self::ByDegree => [&[monomial.degree()], &monomial.0[..]].concat(),
            Self::Tower => monomial.0.iter().rev().copied().collect(),
        }
    }
}

/// The monomials in some functions, in increasing order, less the multiples of those not kept.
pub struct Monomials<'a> {
    functions: &'a [Element],
    ranking: Ranking,
    waiting: BTreeMap<Vec<usize>, (Exponents, Element)>,
    kept: BTreeSet<Exponents>,
}

impl<'a> Monomials<'a> {
    pub fn new(one: Element, functions: &'a [Element], ranking: Ranking) -> Self {
        let first = Exponents::one(functions.len());
        Self {
            functions,
            ranking,
            waiting: BTreeMap::from([(ranking.key(&first), (first, one))]),
            kept: BTreeSet::new(),
        }
    }

    /// The next monomial, with its value.
    pub fn pop(&mut self) -> Result<Option<(Exponents, Element)>> {
        control::check()?;
        Ok(self.waiting.pop_first().map(|(_, next)| next))
    }

    pub fn keep(&mut self, monomial: &Exponents, value: &Element) {
        self.kept.insert(monomial.clone());
        for (i, function) in self.functions.iter().enumerate() {
            let next = monomial.raised(i);
            if next.lowered().all(|(_, below)| self.kept.contains(&below)) {
                self.waiting
                    .insert(self.ranking.key(&next), (next, value * function));
            }
        }
    }
}

fn residues(v: &Vector) -> Vec<u64> {
    v.numerators()
        .iter()
        .map(|c| modular::reduce(c, PRIME))
        .collect()
}

pub struct Staircase {
    pub ranking: Ranking,
    /// The standard products, each as its monomial and the index of its w.
    steps: IndexSet<(Exponents, usize)>,
    /// From the algebra's coordinates to those on the steps.
    inverse: Matrix,
}

impl Staircase {
    /// `None` unless the functions generate the generic fibre.
    pub fn new(
        scalars: &Scalars,
        structure: &AlgebraMap,
        functions: &[Element],
        ranking: Ranking,
    ) -> Result<Option<Self>> {
        let algebra = structure.target();
        let lifted: Vec<Element> = scalars.basis().iter().map(|w| structure.apply(w)).collect();
        let mut monomials = Monomials::new(algebra.one(), functions, ranking);
        let (mut echelon, mut steps, mut rows) =
            (Span::new(ModuloPrime::<PRIME>), IndexSet::new(), Vec::new());
        while steps.len() < algebra.dimension() {
            let Some((monomial, value)) = monomials.pop()? else {
                return Ok(None);
            };
            let before = steps.len();
            for (k, product) in lifted.iter().map(|w| w * &value).enumerate() {
                if echelon.insert(residues(&product.coordinates()))? {
                    steps.insert((monomial.clone(), k));
                    rows.push(product);
                }
            }
            if steps.len() > before {
                monomials.keep(&monomial, &value);
            }
        }
        let inverse = coordinates(algebra, &rows).inverse()?;
        let inverse = inverse.ok_or_else(|| Error::internal("a staircase is dependent"))?;
        Ok(Some(Self {
            ranking,
            steps,
            inverse,
        }))
    }

    pub fn is_standard(&self, monomial: &Exponents, k: usize) -> bool {
        self.steps.contains(&(monomial.clone(), k))
    }

    /// The monomials with a standard product.
    pub fn monomials(&self) -> impl Iterator<Item = &Exponents> {
        IndexSet::<_>::from_iter(self.steps.iter().map(|step| &step.0)).into_iter()
    }

    /// Their values at a point with values in an algebra over the base.
    pub fn values(&self, structure: &AlgebraMap, point: &[Element]) -> Result<Vec<Element>> {
        let term = |m: &Exponents| Terms::term(m.clone(), structure.source().one());
        let values = self.monomials().map(|m| term(m).evaluate(structure, point));
        values.collect()
    }

    /// A function as a combination of the standard products.
    pub fn polynomial(&self, scalars: &Scalars, f: &Element) -> Terms {
        let (numbers, mut terms) = (self.inverse.apply(&f.coordinates()), Terms::default());
        for (i, (monomial, k)) in self.steps.iter().enumerate() {
            if !numbers.numerators()[i].is_zero() {
                terms.add_term(
                    monomial.clone(),
                    scalars.basis()[*k].scale(&numbers.entry(i)),
                );
            }
        }
        terms
    }
}
