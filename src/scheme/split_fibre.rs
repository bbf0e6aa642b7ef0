//! Fibres at primes that split completely, where G is an abstract group and G^k a set of tuples.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};

use super::nerve::LEVELS;
use super::{FiniteGroup, FiniteScheme, GroupScheme, Nerve, Table};
use crate::arith::modular;
use crate::control;
use crate::error::{Error, Result};
use crate::field::{Factored, Residue};
use crate::lazy::cached;

/// A prime is unfit only if it divides a norm or a denominator, and the primes tried are large.
const ATTEMPTS: usize = 200;

/// The points of G and of P over one prime of one field of the base, where both split completely.
///
/// A tuple (g_1, ..., g_k, p) is numbered in that order, with p as the last digit.
pub struct Fibre {
    prime: u64,
    group: FiniteGroup,
    points: IndexSet<Residue>,
    parameters: IndexSet<Residue>,
    /// The logarithm of each root of unity of order dividing the nerve's modulus.
    logarithms: HashMap<u64, u32>,
    levels: [OnceCell<Option<Level>>; LEVELS],
}

/// The points of one level, and for each of its components the tuples that lie on it.
struct Level {
    points: Vec<Residue>,
    tuples: HashMap<usize, Vec<usize>>,
}

/// The points of the scheme modulo the prime, over each point of base field i where it splits.
fn split_points(
    scheme: &FiniteScheme,
    i: usize,
    prime: u64,
) -> Result<IndexMap<Residue, IndexSet<Residue>>> {
    let mut fibres: IndexMap<Residue, IndexSet<Residue>> = IndexMap::new();
    for &component in scheme.structure().fibre(i) {
        let points = scheme.algebra().fields()[component]
            .points(prime)?
            .unwrap_or_default();
        if points.is_empty() {
            return Ok(IndexMap::new());
        }
        for point in points.into_iter().map(|point| Residue { component, point }) {
            if let Some(below) = scheme.structure().reduce(&point) {
                fibres.entry(below).or_default().insert(point);
            }
        }
    }
    fibres.retain(|_, points| points.len() == scheme.degree());
    Ok(fibres)
}

type CayleyTable = Vec<Vec<usize>>;

/// The multiplication table on the points, and the points of G x G. `None` if the prime is unfit.
fn multiplication_table(
    group: &GroupScheme,
    points: &IndexSet<Residue>,
) -> Result<Option<(CayleyTable, Vec<Residue>)>> {
    let (square, multiplication) = (group.square()?, group.multiplication()?);
    let (mut table, mut pairs) = (Vec::new(), Vec::new());
    for g in points {
        control::check()?;
        let product = |h: &Residue| {
            pairs.push(square.residue(g, h)?);
            points.get_index_of(&multiplication.reduce(pairs.last()?)?)
        };
        let Some(row) = points.iter().map(product).collect() else {
            return Ok(None);
        };
        table.push(row);
    }
    Ok(Some((table, pairs)))
}

impl Level {
    fn new(points: Vec<Residue>) -> Self {
        let mut tuples: HashMap<usize, Vec<usize>> = HashMap::new();
        for (tuple, point) in points.iter().enumerate() {
            tuples.entry(point.component).or_default().push(tuple);
        }
        Self { points, tuples }
    }
}

impl Fibre {
    fn new(
        nerve: &Nerve,
        prime: u64,
        points: IndexSet<Residue>,
        parameters: IndexSet<Residue>,
    ) -> Result<Option<Self>> {
        let Some((table, pairs)) = multiplication_table(nerve.group(), &points)? else {
            return Ok(None);
        };
        let levels: [OnceCell<Option<Level>>; LEVELS] = Default::default();
        if nerve.parameter().is_base() {
            levels[1].get_or_init(|| Some(Level::new(pairs)));
        }
        let root = modular::root_of_unity(nerve.modulus(), prime)?;
        let powers =
            std::iter::successors(Some(1), |&power| Some(modular::mul(power, root, prime)));
        let logarithms = powers.zip(0..nerve.modulus()).collect();
        Ok(Some(Self {
            prime,
            group: FiniteGroup::from_table(table)?,
            points,
            parameters,
            logarithms,
            levels,
        }))
    }

    /// The first split fibre over field i of the base, after the given prime.
    fn find(nerve: &Nerve, i: usize, after: Option<u64>) -> Result<Self> {
        let mut primes = modular::primes_one_mod(nerve.modulus());
        if let Some(after) = after {
            primes.find(|&prime| prime == after);
        }
        for prime in primes {
            control::check()?;
            let groups = split_points(nerve.group().scheme(), i, prime)?;
            if groups.is_empty() {
                continue;
            }
            let mut parameters = split_points(nerve.parameter(), i, prime)?;
            let both = groups
                .into_iter()
                .find_map(|(below, points)| Some((points, parameters.swap_remove(&below)?)));
            if let Some((points, parameters)) = both
                && let Some(fibre) = Self::new(nerve, prime, points, parameters)?
            {
                return Ok(fibre);
            }
        }
        Err(Error::limit(
            "no prime below the limit of the search splits the group scheme",
        ))
    }

    /// The same points, for the nerve in which G and P have changed places.
    pub fn transposed(&self, nerve: &Nerve) -> Result<Option<Self>> {
        Self::new(
            nerve,
            self.prime,
            self.parameters.clone(),
            self.points.clone(),
        )
    }

    pub fn prime(&self) -> u64 {
        self.prime
    }

    pub fn group(&self) -> &FiniteGroup {
        &self.group
    }

    /// The points of G, as the group numbers them.
    pub fn points(&self) -> &IndexSet<Residue> {
        &self.points
    }

    /// The component of G on which each point lies.
    pub(super) fn components(&self) -> Vec<usize> {
        self.points.iter().map(|point| point.component).collect()
    }

    /// The number of points of P.
    pub fn parameters(&self) -> usize {
        self.parameters.len()
    }

    fn level(&self, nerve: &Nerve, k: usize) -> Result<Option<&Level>> {
        let level = || {
            let product = nerve.level(k)?;
            let inner: Vec<&Residue> = match k {
                1 => self.parameters.iter().collect(),
                _ => match self.level(nerve, k - 1)? {
                    Some(inner) => inner.points.iter().collect(),
                    None => return Ok(None),
                },
            };
            let points = self
                .points
                .iter()
                .flat_map(|g| inner.iter().map(move |rest| product.residue(g, rest)));
            Ok(points.collect::<Option<_>>().map(Level::new))
        };
        Ok(cached(&self.levels[k - 1], level)?.as_ref())
    }

    /// The values of a function on level k, from 1 up. `None` if the prime is unfit for it.
    pub fn table(&self, nerve: &Nerve, k: usize, function: &Factored) -> Result<Option<Table>> {
        let Some(level) = self.level(nerve, k)? else {
            return Ok(None);
        };
        let mut table = Table::new(self.prime);
        for &tuple in function
            .support()
            .filter_map(|component| level.tuples.get(&component))
            .flatten()
        {
            control::check()?;
            let Some(value) = function.evaluate(&level.points[tuple]) else {
                return Ok(None);
            };
            table.multiply(tuple, value);
        }
        Ok(Some(table))
    }

    /// The logarithm of a root of unity of order dividing the nerve's modulus.
    pub fn logarithm(&self, value: u64) -> Result<u32> {
        self.logarithms
            .get(&value)
            .copied()
            .ok_or_else(|| Error::internal("a section is no root of unity"))
    }
}

impl Nerve {
    /// Runs a computation on one split fibre over each field of the base. Each component of each
    /// level meets one of them, and roots of unity stay distinct there. The computation answers
    /// `None` if the primes are unfit for its functions, and is then given others.
    pub fn with_fibres<T>(&self, compute: impl Fn(&[Fibre]) -> Result<Option<T>>) -> Result<T> {
        let found = &self.fibres;
        let mut last: Option<Rc<Vec<Fibre>>> = None;
        for attempt in 0..ATTEMPTS {
            let known = found.borrow().get(attempt).cloned();
            let fibres = match known {
                Some(fibres) => fibres,
                None => {
                    let _stage = control::stage("a prime that splits completely");
                    let find =
                        |i: usize| Fibre::find(self, i, last.as_ref().map(|last| last[i].prime));
                    let fields = self.group().base().algebra().fields().len();
                    let fibres = Rc::new((0..fields).map(find).collect::<Result<Vec<_>>>()?);
                    found.borrow_mut().push(fibres.clone());
                    fibres
                }
            };
            if let Some(answer) = compute(&fibres)? {
                return Ok(answer);
            }
            last = Some(fibres);
        }
        Err(Error::limit(format!(
            "the functions have zeros or poles at each of {ATTEMPTS} split primes, the limit"
        )))
    }
}
