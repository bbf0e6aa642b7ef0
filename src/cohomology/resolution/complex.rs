//! A resolution Z[X1] + Z[X0] -> Z[X0] -> Y -> 0 by Galois sets, with their algebras L1 and L0.

use std::cell::OnceCell;
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use super::choice::{generating_orbits, relators};
use super::relations::Relations;
use crate::abelian::{Sparse, Step};
use crate::arith::modular::{self, Logarithms};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Element, Factored};
use crate::lazy::{Cache, Compared, cached};
use crate::limits;
use crate::scheme::Tensor;
use crate::scheme::galois::{Algebraic, FramedModule, GaloisModule, SplitPoints};

pub struct Resolution {
    /// G, over a normal domain.
    pub module: GaloisModule,
    /// Its exponent, which is not 1.
    pub n: u32,
    pub(super) dual: Rc<FramedModule>,
    /// The element of Y that each point of X0 is, and how the generators of the frame permute them.
    pub(super) elements: Vec<usize>,
    pub(super) permutations: Vec<Vec<usize>>,
    /// X0 and X1.
    pub points: [SplitPoints; 2],
    /// With a row for each point of X1.
    pub(super) relations: Relations,
    logarithms: Logarithms,
    incidence: OnceCell<Tensor>,
}

/// The latest are kept, so that the classes of two calls have one form.
type Known = Cache<Compared<GaloisModule>, Rc<Resolution>, 8>;
thread_local!(static KNOWN: Known = Cache::default());

fn require_degree(degree: usize) -> Result<()> {
    match limits::RESOLUTION_DEGREE {
        limit if degree > limit => Err(Error::limit(format!(
            "the smallest resolution that was found has a field of degree {degree} over the base, \
             and the limit is {limit}"
        ))),
        _ => Ok(()),
    }
}

/// The product of the powers of some units modulo a prime.
pub(super) fn monomial(values: &[u64], exponents: &Sparse, l: u64) -> u64 {
    let power = |(i, e)| modular::pow(values[i], modular::reduce(e, l - 1), l);
    exponents
        .iter()
        .map(power)
        .fold(1, |product, a| modular::mul(product, a, l))
}

impl Resolution {
    pub fn of(module: &GaloisModule) -> Result<Rc<Self>> {
        let key = Compared(module.clone(), GaloisModule::is_identical);
        KNOWN.with(|known| known.try_get(key, || Self::new(module).map(Rc::new)))
    }

    fn new(module: &GaloisModule) -> Result<Self> {
        let _stage = control::stage("a small resolution");
        let dual = module.dual()?.framed()?;
        let (frame, n, orbits) = (
            &dual.frame,
            dual.group.exponent(),
            generating_orbits(&dual)?,
        );
        orbits
            .iter()
            .try_for_each(|&i| require_degree(dual.orbits[i].len()))?;
        let elements = Vec::from_iter(orbits.iter().flat_map(|&i| dual.orbits[i].clone()));
        let places = HashMap::<_, _>::from_iter(elements.iter().copied().zip(0..));
        let restrict = |all: &Vec<usize>| elements.iter().map(|&y| places[&all[y]]).collect();
        let permutations = Vec::from_iter(dual.permutations.iter().map(restrict));
        let relators = relators(
            &dual,
            &elements,
            &frame.action(&permutations, elements.len()),
        )?;
        relators
            .iter()
            .try_for_each(|(cosets, _)| require_degree(cosets.count))?;
        let algebras = relators.iter().map(|(cosets, _)| frame.algebra(cosets));
        let second = SplitPoints::union(&frame.prime, &algebras.collect::<Result<Vec<_>>>()?);
        let rows = relators.iter().flat_map(|(_, rows)| rows);
        let rows = rows.map(|row| row.iter().map(|&c| c.into()).enumerate().collect());
        let l = frame.prime.prime();
        Ok(Self {
            module: module.clone(),
            points: [dual.union(orbits)?, second],
            relations: Relations::new(rows.collect(), elements.len(), n)?,
            logarithms: Logarithms::new(modular::root_of_unity(n, l)?, n, l),
            incidence: OnceCell::new(),
            n,
            dual,
            elements,
            permutations,
        })
    }

    /// The prime modulo which roots of unity are read.
    pub(super) fn prime(&self) -> u64 {
        self.dual.frame.prime.prime()
    }

    /// The logarithms of the residues of some n-th roots of unity.
    pub(super) fn logs(&self, roots: impl Iterator<Item = u64>) -> Result<Sparse> {
        let log = |(i, root)| match self.logarithms.log(root) {
            Some(log) => Ok((i, log.into())),
            None => Err(Error::internal("a defect is no root of unity")),
        };
        roots.enumerate().map(log).collect()
    }

    /// The restriction of functions from Y to X0.
    pub fn restriction(&self) -> Result<AlgebraMap> {
        Ok(self
            .dual
            .points()?
            .restriction(&self.points[0], &self.elements))
    }

    /// The function on X0 x X1 that gives the coefficient of a point in a relation.
    pub fn incidence(&self) -> Result<&Tensor> {
        cached(&self.incidence, || {
            let entry = |x, row: &Sparse| Algebraic::integer(row.get(x).to_i64_wrapping());
            let column = |x| {
                self.relations
                    .rows
                    .iter()
                    .map(|row| entry(x, row))
                    .collect()
            };
            let table = Vec::from_iter((0..self.elements.len()).map(column));
            self.points[0].tensor(&self.points[1], |_| Ok(table.clone()))
        })
    }

    /// The map L0* -> L1*, which evaluates a function on each relation.
    pub(super) fn norm(&self, a: &Element) -> Result<Factored> {
        let (function, rows) = (self.points[0].function(a)?, &self.relations.rows);
        let coefficients =
            BTreeSet::from_iter(rows.iter().flat_map(|row| row.iter().map(|(_, c)| c)));
        let norms = self.points[1].interpolate(|precision| {
            let values = function.values(precision)?;
            let product = |row: &Sparse, c| {
                let points = row.iter().filter(|&(_, own)| own == c);
                precision.product(points.map(|(x, _)| values[x].clone()))
            };
            let norm = |&c| rows.iter().map(|row| product(row, c)).collect();
            Ok(coefficients.iter().map(norm).collect())
        })?;
        let norms = norms
            .iter()
            .map(Factored::from_element)
            .collect::<Result<Vec<_>>>()?;
        Ok(Factored::product(
            self.points[1].algebra(),
            norms.iter().zip(coefficients),
        ))
    }

    pub(super) fn explain(&self) -> Step {
        let degrees = |points: &SplitPoints| {
            let fields = points.structure().points().iter();
            format!(
                "{:?}",
                Vec::from_iter(fields.map(|point| point.embedding.degree()))
            )
        };
        Step::new("A resolution of the dual Y of G by Galois sets")
            .line(format!(
                "orbits X0 of degrees {} generate Y",
                degrees(&self.points[0])
            ))
            .line(format!(
                "orbits X1 of degrees {} generate their relations modulo {}",
                degrees(&self.points[1]),
                self.n
            ))
    }
}
