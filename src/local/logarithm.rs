//! Logarithms in (L (x) K_v)*, for an étale algebra L over K, modulo some of its units.

use std::rc::Rc;

use indexmap::IndexSet;
use rug::Integer;
use rug::ops::Pow;

use super::Completion;
use crate::abelian::{Sparse, Subquotient};
use crate::arith::{Random, Vector};
use crate::control;
use crate::error::Result;
use crate::field::{
    AlgebraMap, EtaleAlgebra, Factored, FieldElement, Integers, NumberField, Place,
};
use crate::lazy::Cache;
use crate::pari::places::LocalUnits;

/// A depth from which n-th powers fill the filtration of a formal group: past e/(p - 1) the
/// logarithm is an isomorphism.
pub fn divisible_depth(place: &Place, n: u32) -> i64 {
    let (e, (_, wild)) = (
        place.prime().ramification as i64,
        Integer::from(n).remove_factor(place.p()),
    );
    match wild {
        0 => 1,
        _ => e * i64::from(wild) + e / (place.p().to_i64_wrapping() - 1) + 1,
    }
}

/// The part of a positive number whose primes divide n.
pub fn primary_part(m: &Integer, n: u32) -> Integer {
    Integer::from(n).pow(m.significant_bits()).gcd(m)
}

/// The units that a logarithm ignores, for some n > 1.
#[derive(Clone, Copy)]
pub enum Modulo {
    /// The n-th powers.
    Powers,
    /// Those that are 1 to the `divisible_depth`, and those of order prime to n.
    DeepUnits,
    /// Those that are p-th powers over an unramified extension, if p divides n; otherwise all.
    Unramified,
}

impl Modulo {
    /// The units in question are those that are powers with this exponent, to this depth.
    fn at(self, place: &Place, n: u32) -> (i64, Integer) {
        let (depth, p) = (divisible_depth(place, n), place.p());
        match self {
            Self::Powers => (depth, n.into()),
            Self::DeepUnits => {
                let exponent = (place.norm() - 1u32) * p.clone().pow(depth as u32 - 1);
                (depth, primary_part(&exponent, n))
            }
            Self::Unramified if depth == 1 => (1, 1.into()),
            Self::Unramified => {
                let (e, q) = (place.prime().ramification, p.to_usize_wrapping());
                ((e * q).div_ceil(q - 1) as i64, p.clone())
            }
        }
    }
}

/// A finite place w of a field of L, above v. Its coordinates are a valuation and a logarithm.
struct Finite {
    place: Place,
    /// The ramification index over v.
    ramification: i64,
    /// The units that are 1 modulo this power of w are ignored.
    depth: i64,
    units: Rc<LocalUnits>,
    /// Where its coordinates start among those of its field.
    start: usize,
}

/// An element of a field of L, up to a multiple of `error` by a known power of v.
pub struct Approximation {
    pub value: FieldElement,
    pub error: FieldElement,
}

type Known = Cache<(NumberField, Place, i64, Integer), Rc<LocalUnits>, 256>;
thread_local!(static UNITS: Known = Known::default());

/// One field of L, with its places above v.
struct Component {
    index: usize,
    integers: Integers,
    finite: Vec<Finite>,
    real: Vec<usize>,
    start: usize,
    orders: Vec<Integer>,
}

impl Component {
    /// The coordinates of non-zero elements.
    fn logs(&self, elements: &[FieldElement]) -> Result<Vec<Sparse>> {
        let mut rows = vec![Vec::new(); elements.len()];
        let written = self.integers.write_elements(elements);
        for w in self.finite.iter().filter(|_| !elements.is_empty()) {
            let logs = w
                .units
                .classes(self.integers.nf(), w.place.prime(), &written)?;
            for (row, log) in rows.iter_mut().zip(logs) {
                row.extend(log);
            }
        }
        for (row, x) in rows.iter_mut().zip(elements) {
            if !self.real.is_empty() {
                let signs = self.integers.negative_places(x)?;
                row.extend(self.real.iter().map(|&i| Integer::from(signs[i])));
            }
        }
        Ok(rows.iter().map(|row| Sparse::from_dense(row)).collect())
    }

    /// Whether the element with this logarithm shares it with all that differ from it by a multiple
    /// of `error` times the k-th power of v.
    fn is_stable(&self, log: &Sparse, error: &FieldElement, k: i64) -> Result<bool> {
        for w in self.finite.iter().filter(|_| !error.is_zero()) {
            let bound = self.integers.valuation(&w.place, error)? + w.ramification * k - w.depth;
            if bound < log.get(w.start) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The uniformisers and markers, then random integers until their logarithms span.
    fn generators(&self) -> Result<Vec<FieldElement>> {
        let (integers, degree) = (&self.integers, self.integers.field().degree());
        let uniformisers = self.finite.iter().map(|w| integers.uniformiser(&w.place));
        let mut generators: Vec<_> = uniformisers.collect();
        if !self.real.is_empty() {
            let places = Completion::real_places(integers)?;
            generators.extend(
                self.real
                    .iter()
                    .filter_map(|&i| places[i].marker().cloned()),
            );
        }
        let (mut logs, mut random) = (self.logs(&generators)?, Random::new(1));
        let mut rest = Subquotient::quotient(&self.orders, &logs)?;
        let mut size = 4u32;
        while !rest.invariants().is_empty() {
            control::check()?;
            size = size.saturating_add(size / 4);
            let entries = (0..degree).map(|_| random.within(size / 4).into());
            let x = integers.element(&Vector::integral(entries.collect()));
            if x.is_zero() {
                continue;
            }
            let log = self.logs(std::slice::from_ref(&x))?.swap_remove(0);
            if rest.log(&log)?.is_some_and(|class| !class.is_zero()) {
                generators.push(x);
                logs.push(log);
                rest = Subquotient::quotient(&self.orders, &logs)?;
            }
        }
        Ok(generators)
    }
}

/// A map onto a sum of cyclic groups: at each finite place a valuation and the logarithm of a
/// unit, and at each real place a sign.
pub struct LocalLogarithm {
    algebra: EtaleAlgebra,
    components: Vec<Component>,
    orders: Vec<Integer>,
}

impl LocalLogarithm {
    /// On the fields of an algebra over K.
    pub fn new(v: &Completion, structure: &AlgebraMap, n: u32, modulo: Modulo) -> Result<Self> {
        Self::from_field(0, v, structure, n, modulo)
    }

    /// On its fields from one of them on.
    pub fn from_field(
        first: usize,
        v: &Completion,
        structure: &AlgebraMap,
        n: u32,
        modulo: Modulo,
    ) -> Result<Self> {
        let (mut components, mut all) = (Vec::new(), Vec::new());
        let below = v.prime().map_or(1, |place| place.prime().ramification);
        for (index, point) in structure.points().iter().enumerate().skip(first) {
            control::check()?;
            let integers = Integers::of(point.embedding.target())?;
            let (places, real) = v.places_above(&point.embedding)?;
            let (mut finite, mut orders) = (Vec::new(), Vec::new());
            for place in places {
                let (depth, exponent) = modulo.at(&place, n);
                let key = (
                    integers.field().clone(),
                    place.clone(),
                    depth,
                    exponent.clone(),
                );
                let compute = || {
                    LocalUnits::new(integers.nf(), place.prime(), depth as u32, &exponent)
                        .map(Rc::new)
                };
                let (units, start) = (
                    UNITS.with(|known| known.try_get(key, compute))?,
                    orders.len(),
                );
                orders.push(Integer::new());
                orders.extend(units.orders.iter().map(|&d| Integer::from(d)));
                finite.push(Finite {
                    ramification: (place.prime().ramification / below) as i64,
                    place,
                    depth,
                    units,
                    start,
                });
            }
            orders.extend(real.iter().map(|_| Integer::from(2)));
            let start = all.len();
            all.extend_from_slice(&orders);
            components.push(Component {
                index,
                integers,
                finite,
                real,
                start,
                orders,
            });
        }
        Ok(Self {
            algebra: structure.target().clone(),
            components,
            orders: all,
        })
    }

    /// The orders of the coordinates. Just the valuations have the order 0.
    pub fn orders(&self) -> &[Integer] {
        &self.orders
    }

    /// The orders of the coordinates modulo n-th powers.
    pub fn orders_modulo(&self, n: u32) -> Vec<Integer> {
        self.orders.iter().map(|d| d.clone().gcd_u(n)).collect()
    }

    pub fn of_functions(&self, functions: &[Factored]) -> Result<Vec<Sparse>> {
        let mut present = vec![Vec::new(); self.algebra.fields().len()];
        for (j, function) in functions.iter().enumerate() {
            function.support().for_each(|i| present[i].push(j));
        }
        let mut rows = vec![Vec::new(); functions.len()];
        for component in &self.components {
            control::check()?;
            let (i, present) = (component.index, &present[component.index]);
            let factors = present.iter().flat_map(|&j| functions[j].factors(i));
            let bases: IndexSet<_> = factors.map(|(base, _)| base.clone()).collect();
            let logs = component.logs(&Vec::from_iter(bases.iter().cloned()))?;
            for &j in present {
                let factors = functions[j].factors(i).iter();
                let exponents: Sparse = factors
                    .filter_map(|(base, e)| Some((bases.get_index_of(base)?, e.clone())))
                    .collect();
                let log = exponents.apply(&logs).reduce(&component.orders);
                rows[j].extend(log.iter().map(|(k, c)| (component.start + k, c.clone())));
            }
        }
        Ok(rows.into_iter().map(Sparse::from_iter).collect())
    }

    pub fn of_function(&self, function: &Factored) -> Result<Sparse> {
        Ok(self
            .of_functions(std::slice::from_ref(function))?
            .swap_remove(0))
    }

    /// The logarithm of a function with one approximation on each field, whose errors are multiplied
    /// by the k-th power of v. `None` if that is too little.
    pub fn of_approximations(
        &self,
        values: impl Iterator<Item = Approximation>,
        k: i64,
    ) -> Result<Option<Sparse>> {
        let mut coordinates = Vec::new();
        for (component, Approximation { value, error }) in self.components.iter().zip(values) {
            if value.is_zero() {
                return Ok(None);
            }
            let log = component.logs(&[value])?.swap_remove(0);
            if !component.is_stable(&log, &error, k)? {
                return Ok(None);
            }
            coordinates.extend(log.iter().map(|(i, c)| (component.start + i, c.clone())));
        }
        Ok(Some(Sparse::from_iter(coordinates).reduce(&self.orders)))
    }

    /// Small functions whose logarithms generate.
    pub fn generators(&self) -> Result<Vec<Factored>> {
        let mut generators = Vec::new();
        for component in &self.components {
            let function = |x| Factored::at(&self.algebra, component.index, vec![(x, 1.into())]);
            generators.extend(component.generators()?.into_iter().map(function));
        }
        Ok(generators)
    }
}
