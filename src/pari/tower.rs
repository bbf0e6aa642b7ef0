//! Towers of number fields: inverses, and completions at unramified primes.
//!
//! An element is its integer coordinates on the basis x^i y^j, in one block for each j.

use rug::Integer;

use super::argument::{Columns, InY};
use super::call::call;
use super::object::{Object, View};
use crate::error::Result;

/// The field Q[x]/(f)[y]/(g).
#[derive(Clone, Copy)]
pub struct Equations<'a> {
    /// The monic f, of degree at least 2.
    pub base: &'a [Integer],
    /// The coordinates of the monic g's coefficients, times their denominator. It is y or not linear.
    pub relation: &'a [Integer],
}

/// The residue fields above a prime.
pub struct Places(Object);

/// The completions above a prime, to some precision.
pub struct Lifted {
    rings: Object,
    relative_degree: usize,
}

/// What the completions say about the roots of an element.
pub enum Local {
    NotAUnit,
    NoRoot,
    Roots(LocalRoots),
}

pub struct LocalRoots {
    roots: Object,
    /// For each place and each root r there, the trace of r times the weight.
    pub traces: Vec<Vec<Integer>>,
}

impl Equations<'_> {
    /// Numerators and a denominator that invert a non-zero element modulo that many large primes.
    pub fn inverse(self, a: &[Integer], primes: usize) -> Result<(Vec<Integer>, Integer)> {
        let result = call!(tower_inverse, InY(self.base), self.relation, a, primes)?;
        let [numerators, denominator] = result.view().tuple()?;
        Ok((numerators.integers()?, denominator.integer()?))
    }

    /// The degrees of the places of the whole field, or only of its base. `None` for a bad prime.
    pub fn residue_degrees(self, prime: u64, whole: bool) -> Result<Option<Vec<u64>>> {
        let result = call!(
            residue_degrees,
            InY(self.base),
            self.relation,
            prime,
            u32::from(whole)
        )?;
        let degrees = result.view().optional().map(View::integers).transpose()?;
        Ok(degrees.map(|degrees| degrees.iter().map(Integer::to_u64_wrapping).collect()))
    }

    /// For a prime that is good for the whole field.
    pub fn places(self, prime: u64) -> Result<Places> {
        call!(places, InY(self.base), self.relation, prime).map(Places)
    }

    /// Lifts this field's places above a prime to a power of it, with an exponent of at least 2.
    pub fn lift(self, prime: u64, places: &Places, exponent: u32) -> Result<Lifted> {
        Ok(Lifted {
            rings: call!(
                lift_places,
                InY(self.base),
                self.relation,
                prime,
                places.0,
                exponent
            )?,
            relative_degree: self.relation.len() / (self.base.len() - 1) - 1,
        })
    }
}

impl Lifted {
    /// The p-th roots of a / denominator, times the denominator, for a prime p not below the places.
    pub fn roots(
        &self,
        a: &[Integer],
        denominator: &Integer,
        p: u32,
        weight: &[Integer],
    ) -> Result<Local> {
        let roots = call!(local_roots, self.rings, a, denominator, p, weight)?;
        if let Ok(verdict) = roots.view().integer() {
            return Ok(if verdict.is_zero() {
                Local::NotAUnit
            } else {
                Local::NoRoot
            });
        }
        let [_, traces] = roots.view().tuple()?;
        let traces = traces.list(View::integers)?;
        Ok(Local::Roots(LocalRoots { roots, traces }))
    }

    /// The trace form of the element that is the chosen root at each place, as least residues.
    pub fn glue(&self, local: &LocalRoots, choices: &[usize]) -> Result<Vec<Integer>> {
        let [roots, _] = local.roots.view().tuple()?;
        let traces = call!(
            glued_traces,
            self.rings,
            roots,
            choices,
            self.relative_degree
        )?;
        Ok(traces.view().list(View::integers)?.concat())
    }
}

/// An LLL-reduced basis of the lattice with these independent rows.
pub fn reduced_basis(rows: &[Vec<Integer>]) -> Result<Vec<Vec<Integer>>> {
    call!(knapsack_basis, Columns(rows))?
        .view()
        .list(View::integers)
}
