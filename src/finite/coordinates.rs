//! Coordinates on a finite commutative algebra, and their equations by Buchberger and Möller's method.

use std::collections::BTreeMap;

use super::{Algebra, Field, Matrix, Scalar, Subspace, Support, Vector, support, unit, zero};
use crate::arith::{Exponents, Random};
use crate::control;
use crate::error::{Error, Result};
use crate::lazy::cached;

/// A polynomial in the coordinates.
pub type Equation = Vec<(Exponents, Scalar)>;

/// A monomial is reached as an earlier one times a coordinate.
type Step = [usize; 2];

/// The least monomials in the coordinates that are a basis.
pub struct Monomials {
    pub exponents: Vec<Exponents>,
    /// One for each monomial but the first, which is 1.
    pub steps: Vec<Step>,
    /// The least monomials outside the basis, each with its coefficients in it.
    pub relations: Vec<(Step, Vector)>,
    /// The basis of the algebra, written in the monomials.
    pub expansions: Matrix,
}

impl Monomials {
    /// From the matrices of multiplication by the coordinates.
    fn new(k: &Field, one: &[Scalar], operators: &[Matrix]) -> Result<Self> {
        let (n, first) = (one.len(), Exponents::one(operators.len()));
        let (mut span, mut values) = (Subspace::of(k, &[one.to_vec()])?, vec![one.to_vec()]);
        let multiples = |monomial: Exponents, i: usize| {
            (0..operators.len()).map(move |j| (monomial.raised(j), [i, j]))
        };
        let mut waiting = BTreeMap::from_iter(multiples(first.clone(), 0));
        let (mut exponents, mut steps, mut relations) = (vec![first], Vec::new(), Vec::new());
        let mut leading: Vec<Exponents> = Vec::new();
        while let Some((monomial, [i, j])) = waiting.pop_first() {
            if leading.iter().any(|own| own.divides(&monomial)) {
                continue;
            }
            let value = k.apply(&values[i], &operators[j]);
            if let Some(coefficients) = span.express_or_insert(&value)? {
                relations.push(([i, j], coefficients));
                leading.push(monomial);
                continue;
            }
            waiting.extend(multiples(monomial.clone(), values.len()));
            exponents.push(monomial);
            steps.push([i, j]);
            values.push(value);
        }
        let expansions = (0..n).map(|i| span.coefficients(&unit(n, i)));
        Ok(Self {
            exponents,
            steps,
            relations,
            expansions: expansions.collect::<Result<_>>()?,
        })
    }

    /// The value of each monomial, from that of 1 and a way to multiply by a coordinate.
    pub fn values<T>(&self, one: T, times: impl Fn(&T, usize) -> Result<T>) -> Result<Vec<T>> {
        let mut values = vec![one];
        for &[i, j] in &self.steps {
            control::check()?;
            values.push(times(&values[i], j)?);
        }
        Ok(values)
    }

    /// A combination of square matrices, one for each monomial.
    pub fn combine(k: &Field, coefficients: &[Scalar], matrices: &[Vec<Support>]) -> Vec<Support> {
        let (n, terms) = (matrices.len(), support(coefficients));
        let row = |i: usize| {
            if let [(j, Scalar::Small(1))] = terms[..] {
                return matrices[j][i].clone();
            }
            let mut sum = zero(n);
            for (j, c) in &terms {
                k.add_support(&mut sum, c, &matrices[*j][i]);
            }
            support(&sum)
        };
        (0..n).map(row).collect()
    }

    fn terms(&self, coefficients: &[Scalar]) -> Equation {
        let terms = support(coefficients).into_iter();
        Vec::from_iter(terms.map(|(i, c)| (self.exponents[i].clone(), c)))
    }
}

/// How many functions of each kind are tried for the next coordinate.
const CANDIDATES: usize = 4;

impl Algebra {
    /// The commutative algebra in which coordinates multiply by these matrices, on the same basis.
    pub fn from_operators(k: &Field, one: Vector, operators: &[Matrix]) -> Result<Self> {
        let (n, monomials) = (one.len(), Monomials::new(k, &one, operators)?);
        let sparse = |matrix: &Matrix| Vec::from_iter(matrix.iter().map(|row| support(row)));
        let supports = Vec::from_iter(operators.iter().map(sparse));
        let identity = Vec::from_iter((0..n).map(|i| vec![(i, Scalar::ONE)]));
        let matrices = monomials.values(identity, |matrix, j| {
            let row = |row: &Support| {
                let mut image = zero(n);
                for (i, c) in row {
                    k.add_support(&mut image, c, &supports[j][*i]);
                }
                support(&image)
            };
            Ok(matrix.iter().map(row).collect())
        })?;
        let row = |v: &Vector| control::check().map(|()| Monomials::combine(k, v, &matrices));
        let table: Vec<_> = (monomials.expansions.iter().map(row)).collect::<Result<_>>()?;
        let coordinates = operators.iter().map(|operator| k.apply(&one, operator));
        let algebra = Self::new(k, table, one.clone()).in_coordinates(coordinates.collect());
        algebra.0.monomials.get_or_init(|| monomials);
        Ok(algebra)
    }

    /// Few functions that generate this commutative algebra.
    pub fn coordinates(&self) -> Result<&[Vector]> {
        cached(&self.0.coordinates, || self.search()).map(Vec::as_slice)
    }

    /// Each new coordinate is the candidate that generates most, and the simplest of those.
    fn search(&self) -> Result<Vec<Vector>> {
        let (k, n, mut random) = (self.field(), self.dimension(), Random::new(1));
        let (mut span, mut chosen) = self.generated(&self.0.hints)?;
        // On a basis of characteristic functions, the digits of the index tell the points apart.
        let p = k.p().to_usize().unwrap_or(usize::MAX);
        let places = std::iter::successors(Some(1), |place: &usize| place.checked_mul(p));
        let digit = |place: usize| Vec::from_iter((0..n).map(|i| k.integer(i / place)));
        let digits = Vec::from_iter(places.take_while(|&place| place < n).map(digit));
        while span.dimension() < n {
            let is_new = |v: &Vector| !span.contains(v);
            let units = (1..=n).map(|i| unit(n, i % n));
            let mut candidates = Vec::from_iter(units.filter(is_new).take(CANDIDATES));
            candidates.extend(digits.iter().filter(|v| is_new(v)).take(1).cloned());
            let mut vector = |_| Vec::from_iter((0..n).map(|_| k.random(&mut random)));
            candidates.extend((0..CANDIDATES).map(&mut vector));
            let earlier = chosen.clone();
            for candidate in candidates {
                if span.dimension() < n {
                    let larger = self.generated(&[&earlier[..], &[candidate]].concat())?;
                    if larger.0.dimension() > span.dimension() {
                        (span, chosen) = larger;
                    }
                }
            }
        }
        for i in (0..chosen.len().saturating_sub(1)).rev() {
            let spare = chosen.remove(i);
            if self.generated(&chosen)?.0.dimension() < n {
                chosen.insert(i, spare);
            }
        }
        Ok(chosen)
    }

    pub fn monomials(&self) -> Result<&Monomials> {
        cached(&self.0.monomials, || {
            let operators = Vec::from_iter(self.coordinates()?.iter().map(|x| self.operator(x)));
            Monomials::new(self.field(), self.one(), &operators)
        })
    }

    /// A function as a polynomial in the coordinates.
    pub fn polynomial(&self, v: &[Scalar]) -> Result<Equation> {
        let monomials = self.monomials()?;
        Ok(monomials.terms(&self.field().apply(v, &monomials.expansions)))
    }

    /// The tensor with this matrix, as a polynomial in our coordinates and then the other's.
    pub fn tensor_polynomial(&self, other: &Self, matrix: &[Vector]) -> Result<Equation> {
        let (k, left, right) = (self.field(), self.monomials()?, other.monomials()?);
        let rows = k.compose(matrix, &right.expansions)?;
        let rows = k.compose(&super::transpose(&left.expansions), &rows)?;
        let mut terms = Vec::new();
        for (first, row) in left.exponents.iter().zip(rows) {
            for (second, c) in right.terms(&row) {
                terms.push((Exponents([&first.0[..], &second.0].concat()), c));
            }
        }
        Ok(terms)
    }

    /// The value of a polynomial at some functions.
    pub fn evaluate(&self, f: &Equation, point: &[Vector]) -> Result<Vector> {
        let mut sum = zero(self.dimension());
        for (monomial, c) in f {
            let value = self.monomial(&monomial.0, point)?;
            self.field().add_multiple(&mut sum, c, &value);
        }
        Ok(sum)
    }

    pub fn monomial(&self, exponents: &[usize], point: &[Vector]) -> Result<Vector> {
        let mut value = self.one().clone();
        for (x, &e) in point.iter().zip(exponents).filter(|(_, e)| **e > 0) {
            value = self.mul(&value, &self.pow(x, &e.into())?);
        }
        Ok(value)
    }

    /// The reduced Gröbner basis of the relations between the coordinates, the first ones first.
    pub fn equations(&self) -> Result<Vec<Equation>> {
        let (k, monomials) = (self.field(), self.monomials()?);
        let equation = |([i, j], coefficients): &(Step, Vector)| {
            let leading = (monomials.exponents[*i].raised(*j), Scalar::ONE);
            let rest = monomials.terms(&k.scale(&k.integer(-1), coefficients));
            Vec::from_iter([leading].into_iter().chain(rest))
        };
        let mut equations = Vec::from_iter(monomials.relations.iter().map(equation));
        equations.sort_by_cached_key(|f| {
            let leading = &f[0].0.0;
            let last = leading.iter().rposition(|&e| e > 0);
            (last, std::cmp::Reverse(leading.clone()))
        });
        Ok(equations)
    }

    /// The matrix of the homomorphism with these values on the coordinates, if there is one.
    pub fn morphism(&self, target: &Self, images: &[Vector]) -> Result<Option<Matrix>> {
        let (k, monomials) = (self.field(), self.monomials()?);
        let operators = Vec::from_iter(images.iter().map(|y| target.operator(y)));
        let times = |v: &Vector, j: usize| k.apply(v, &operators[j]);
        let values = monomials.values(target.one().clone(), |v, j| Ok(times(v, j)))?;
        let holds = |([i, j], c): &(Step, Vector)| times(&values[*i], *j) == k.apply(c, &values);
        (monomials.relations.iter().all(holds))
            .then(|| k.compose(&monomials.expansions, &values))
            .transpose()
    }

    /// The same, for values that are known to satisfy the equations.
    pub fn known_morphism(&self, target: &Self, images: &[Vector]) -> Result<Matrix> {
        self.morphism(target, images)?
            .ok_or_else(|| Error::internal("a morphism of fibres is not multiplicative"))
    }
}
