//! Subquotients of a sum of cyclic groups, in Smith form.

use std::rc::Rc;

use rug::Integer;

use super::linear::{LinearMap, Solver, check_width};
use super::reduction::shorten_modulo;
use super::smith::Quotient;
use super::sparse::Sparse;
use crate::error::{Error, Result};

/// (span of generators and relations) / (span of relations).
#[derive(Clone)]
pub struct Subquotient(Rc<Data>);

struct Data {
    width: usize,
    /// Writes a vector in the given generators; none if they are the ambient group's own.
    solver: Option<Solver>,
    /// The free group on the given generators, modulo their relations.
    quotient: Quotient,
    generators: Vec<Sparse>,
}

impl Subquotient {
    pub fn new(ambient: &[Integer], generators: &[Sparse], relations: &[Sparse]) -> Result<Self> {
        check_width(generators, ambient.len())?;
        let orders: Vec<Integer> = generators.iter().map(|x| x.order(ambient)).collect();
        let mut source = orders.clone();
        source.resize(generators.len() + relations.len(), Integer::from(1));
        let solver = Solver::new(&source, ambient, &[generators, relations].concat())?;
        let quotient = Quotient::new(&orders, solver.kernel())?;
        let mut generators: Vec<Sparse> = (quotient.smith.generators.iter())
            .map(|x| x.apply(generators).balance(ambient))
            .collect();
        shorten_modulo(&mut generators, relations, ambient)?;
        Ok(Self(Rc::new(Data {
            width: ambient.len(),
            solver: Some(solver),
            quotient,
            generators,
        })))
    }

    /// The whole ambient group modulo the relations.
    pub fn quotient(ambient: &[Integer], relations: &[Sparse]) -> Result<Self> {
        check_width(relations, ambient.len())?;
        let quotient = Quotient::new(ambient, relations)?;
        let mut generators = quotient.smith.generators.clone();
        shorten_modulo(&mut generators, relations, ambient)?;
        Ok(Self(Rc::new(Data {
            width: ambient.len(),
            solver: None,
            generators,
            quotient,
        })))
    }

    /// d1 | d2 | ..., each at least 2, then a 0 for each Z.
    pub fn invariants(&self) -> &[Integer] {
        &self.0.quotient.smith.orders
    }

    /// In the ambient coordinates.
    pub fn generators(&self) -> &[Sparse] {
        &self.0.generators
    }

    /// The reduced coordinates of a vector that is known to lie in the subgroup, as all do for a quotient.
    pub fn class(&self, x: &Sparse) -> Result<Sparse> {
        self.log(x)?
            .ok_or_else(|| Error::internal("a quotient lacks a class"))
    }

    /// The reduced coordinates of a vector, or `None` outside the subgroup.
    pub fn log(&self, x: &Sparse) -> Result<Option<Sparse>> {
        check_width(std::slice::from_ref(x), self.0.width)?;
        let log = |x: &Sparse| self.0.quotient.log(x);
        match &self.0.solver {
            Some(solver) => solver.any_solution(x)?.as_ref().map(log).transpose(),
            None => log(x).map(Some),
        }
    }
}

/// Generators of the intersection of two subgroups, each given by generators. It is the image, under
/// the first projection, of the kernel of the sum map from their free covers.
pub fn intersection(ambient: &[Integer], left: &[Sparse], right: &[Sparse]) -> Result<Vec<Sparse>> {
    let sum = LinearMap {
        source: vec![Integer::new(); left.len() + right.len()],
        target: ambient.to_vec(),
        rows: [left, right].concat(),
    };
    let first = [left, &vec![Sparse::zero(); right.len()]].concat();
    let relations = sum.kernel()?;
    Ok(relations
        .iter()
        .map(|x| x.apply(&first).balance(ambient))
        .collect())
}
