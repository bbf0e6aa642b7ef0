//! The points of an étale algebra at a split prime, and the passage between its elements and their values.

use std::cell::OnceCell;
use std::rc::Rc;

use rug::Integer;

use super::split_prime::{Algebraic, Precision, SplitPrime, root_bits, unfit};
use crate::arith::{Matrix, Polynomial, Vector};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{
    AlgebraMap, Element, Embedding, EtaleAlgebra, Factored, FieldElement, FieldPolynomial, Point,
    Residue,
};
use crate::lazy::{Cache, cached};
use crate::scheme::Tensor;

/// A list of values, one at each point.
pub type Values = Vec<Algebraic>;

/// The basis over K that is dual to the powers of the generator of a field.
struct DualBasis {
    elements: Vec<FieldElement>,
    /// Their multiples by the basis of K, which varies faster.
    multiples: Matrix,
}

struct Data {
    prime: Rc<SplitPrime>,
    structure: AlgebraMap,
    residues: Vec<Residue>,
    /// The points on each component.
    fibres: Vec<Vec<usize>>,
    duals: Vec<OnceCell<DualBasis>>,
    /// By the number of digits: at each point, the powers of the generator of its field.
    powers: Cache<u32, Rc<[Values]>, 4>,
}

/// All the points of an algebra over K at a split prime, in a chosen order.
#[derive(Clone)]
pub struct SplitPoints(Rc<Data>);

/// An element of the algebra, made ready for its values to be asked for.
pub struct Function {
    points: SplitPoints,
    /// On each component: a multiple that is integral, as a polynomial in the generator; the factor;
    /// and the bound.
    parts: Vec<(Vector, Integer, u32)>,
}

fn prepare(x: &FieldElement) -> Result<(Vector, Integer, u32)> {
    let polynomial = Vector::from_rationals(x.to_power_basis()?.coefficients());
    let (mut factor, mut bits) = (polynomial.denominator().clone(), 0);
    if factor == 1 || x.as_rational().is_some() {
        let step = root_bits(&x.field().polynomial()?);
        for (c, i) in polynomial.numerators().iter().zip(0..) {
            bits = bits.max(c.significant_bits() + i * step);
        }
        bits += polynomial.len().next_power_of_two().ilog2();
    } else {
        // The powers of the generator may span far less than the integers.
        let minimal = x.minimal_polynomial()?;
        factor.gcd_mut(Vector::from_rationals(minimal.coefficients()).denominator());
        bits = root_bits(&minimal) + factor.significant_bits();
    }
    Ok((polynomial.scale(&(&factor).into()), factor, bits))
}

impl Function {
    pub fn values(&self, precision: &Precision) -> Result<Values> {
        let (powers, mut values) = (self.points.powers(precision)?, Vec::new());
        let inverse = |(f, ..): &(Vector, _, _)| precision.inverse(f.denominator());
        let inverses = self.parts.iter().map(inverse).collect::<Result<Vec<_>>>()?;
        for (residue, powers) in self.points.residues().iter().zip(powers.iter()) {
            let (f, factor, bits) = &self.parts[residue.component];
            let sum = precision.combination(f.numerators(), powers);
            let value = sum * &inverses[residue.component] % &precision.modulus;
            values.push(Algebraic::new(value, factor.clone(), *bits));
        }
        Ok(values)
    }
}

/// The monic polynomial over K whose roots are some numbers, which the Galois group permutes.
pub fn resolvent(
    prime: &SplitPrime,
    roots: impl Fn(&Precision) -> Result<Values>,
) -> Result<FieldPolynomial> {
    let coefficients = prime.recognise(|precision| {
        let mut f = vec![Algebraic::integer(1)];
        for root in roots(precision)? {
            control::check()?;
            let opposite = precision.mul(&root, &Algebraic::integer(-1));
            f.insert(0, Algebraic::integer(0));
            for i in 1..f.len() {
                f[i - 1] = precision.sum([f[i - 1].clone(), precision.mul(&f[i], &opposite)]);
            }
        }
        Ok(f)
    })?;
    Ok(FieldPolynomial::new(&prime.field, coefficients))
}

impl SplitPoints {
    fn listed(prime: &Rc<SplitPrime>, structure: AlgebraMap, residues: Vec<Residue>) -> Self {
        let mut fibres = vec![Vec::new(); structure.points().len()];
        for (i, residue) in residues.iter().enumerate() {
            fibres[residue.component].push(i);
        }
        Self(Rc::new(Data {
            prime: prime.clone(),
            duals: fibres.iter().map(|_| OnceCell::new()).collect(),
            structure,
            residues,
            fibres,
            powers: Cache::default(),
        }))
    }

    /// For the map from K to an algebra that the prime splits.
    pub fn new(prime: &Rc<SplitPrime>, structure: &AlgebraMap) -> Result<Self> {
        let algebra = structure.target();
        let mut residues = algebra.points(prime.prime())?.ok_or_else(unfit)?;
        residues.retain(|residue| structure.reduce(residue).as_ref() == Some(&prime.base));
        if residues.len() * prime.field.degree() != algebra.dimension() {
            return Err(unfit());
        }
        Ok(Self::listed(prime, structure.clone(), residues))
    }

    /// The algebra of a set that the Galois group permutes, from an integral function on it whose
    /// values are distinct modulo l.
    pub fn of_roots(
        prime: &Rc<SplitPrime>,
        roots: impl Fn(&Precision) -> Result<Values>,
    ) -> Result<Self> {
        let f = resolvent(prime, &roots)?;
        let _stage = control::stage(format!("a field of degree {}", f.degree()));
        let base = EtaleAlgebra::new(vec![prime.field.clone()]);
        let coefficients = f
            .coefficients()
            .iter()
            .map(|c| base.supported_at(0, c.clone()));
        let (structure, root) = base.extend(&Vec::from_iter(coefficients))?;
        let points = Self::new(prime, &structure)?;
        let values = Vec::from_iter(points.residues().iter().map(|point| point.evaluate(&root)));
        let position = |a: &Algebraic| {
            let wanted = Some(a.residue(prime.prime()));
            values
                .iter()
                .position(|value| *value == wanted)
                .ok_or_else(unfit)
        };
        let order = roots(&prime.precision(1))?;
        Ok(points.reordered(&order.iter().map(position).collect::<Result<Vec<_>>>()?))
    }

    /// The same points, listed by their present numbers.
    pub fn reordered(&self, order: &[usize]) -> Self {
        let residues = order.iter().map(|&i| self.residues()[i].clone()).collect();
        Self::listed(self.prime(), self.structure().clone(), residues)
    }

    /// The component that has just these points.
    pub fn component(&self, points: &[usize]) -> Self {
        let below = self.structure().points()[self.residues()[points[0]].component].clone();
        let field = EtaleAlgebra::new(vec![below.embedding.target().clone()]);
        let residue = |&i: &usize| Residue {
            component: 0,
            point: self.residues()[i].point,
        };
        let structure = AlgebraMap::new(self.structure().source(), &field, vec![below]);
        Self::listed(
            self.prime(),
            structure,
            points.iter().map(residue).collect(),
        )
    }

    /// The disjoint union, with the points end to end.
    pub fn union(prime: &Rc<SplitPrime>, parts: &[Self]) -> Self {
        let (mut below, mut residues) = (Vec::<Point>::new(), Vec::new());
        for part in parts {
            residues.extend(part.residues().iter().map(|residue| Residue {
                component: residue.component + below.len(),
                point: residue.point,
            }));
            below.extend_from_slice(part.structure().points());
        }
        let fields = below.iter().map(|point| point.embedding.target().clone());
        let [base, algebra] = [vec![prime.field.clone()], fields.collect()].map(EtaleAlgebra::new);
        Self::listed(prime, AlgebraMap::new(&base, &algebra, below), residues)
    }

    /// The restriction of functions to a union of components, whose points are the listed ones.
    pub fn restriction(&self, part: &Self, points: &[usize]) -> AlgebraMap {
        let point = |(fibre, field): (&Vec<usize>, _)| Point {
            component: self.residues()[points[fibre[0]]].component,
            embedding: Embedding::identity(field),
        };
        let fields = part.0.fibres.iter().zip(part.algebra().fields());
        AlgebraMap::new(self.algebra(), part.algebra(), fields.map(point).collect())
    }

    pub fn prime(&self) -> &Rc<SplitPrime> {
        &self.0.prime
    }

    /// The map from K.
    pub fn structure(&self) -> &AlgebraMap {
        &self.0.structure
    }

    pub fn algebra(&self) -> &EtaleAlgebra {
        self.structure().target()
    }

    pub fn residues(&self) -> &[Residue] {
        &self.0.residues
    }

    /// The values of a unit modulo l.
    pub fn reduce(&self, unit: &Factored) -> Result<Vec<u64>> {
        let value = |residue| unit.evaluate(residue).ok_or_else(unfit);
        self.residues().iter().map(value).collect()
    }

    fn powers(&self, precision: &Precision) -> Result<Rc<[Values]>> {
        self.0.powers.try_get(precision.digits, || {
            let mut all = vec![Vec::new(); self.residues().len()];
            for (field, fibre) in self.algebra().fields().iter().zip(&self.0.fibres) {
                let (f, generator): (Polynomial, _) = (field.polynomial()?, field.generator()?);
                let bits = root_bits(&f);
                for &i in fibre {
                    let residue = self.residues()[i].point.evaluate(&generator);
                    let root = precision.root(&f, residue.ok_or_else(unfit)?)?;
                    let root = Algebraic::new(root, 1.into(), bits);
                    let next = |power: &Algebraic| Some(precision.mul(power, &root));
                    let powers = std::iter::successors(Some(Algebraic::integer(1)), next);
                    all[i] = powers.take(field.degree().max(2)).collect();
                }
            }
            Ok(all.into())
        })
    }

    /// At each point, the value of the generator of its field.
    pub fn generators(&self, precision: &Precision) -> Result<Values> {
        let powers = self.powers(precision)?;
        Ok(powers.iter().map(|powers| powers[1].clone()).collect())
    }

    pub fn function(&self, a: &Element) -> Result<Function> {
        Ok(Function {
            points: self.clone(),
            parts: a.parts().iter().map(prepare).collect::<Result<_>>()?,
        })
    }

    /// By Euler, it is the coefficients of f(X) / (X - t), over f'(t).
    fn dual_basis(&self, component: usize) -> Result<&DualBasis> {
        cached(&self.0.duals[component], || {
            let embedding = &self.structure().points()[component].embedding;
            let (field, generator) = (embedding.target(), embedding.target().generator()?);
            let f = embedding
                .characteristic_polynomial(&generator)?
                .map(embedding);
            let unit = f.derivative().evaluate(&generator).inverse()?;
            let quotient = f.divide(&FieldPolynomial::linear(&generator))?.times(&unit);
            let (elements, mut rows) = (quotient.coefficients().to_vec(), Vec::new());
            for element in &elements {
                let multiple = |c| (&embedding.apply(&c) * element).coordinates().clone();
                rows.extend(embedding.source().basis().into_iter().map(multiple));
            }
            let multiples = Matrix::from_rows(&rows, field.degree());
            Ok(DualBasis {
                elements,
                multiples,
            })
        })
    }

    /// For each component and each power of its generator below its degree over K: the sum over
    /// the component of that power times a function.
    fn moments<'a>(
        &self,
        precision: &Precision,
        value: impl Fn(usize) -> &'a Algebraic,
    ) -> Result<Values> {
        let (powers, mut sums) = (self.powers(precision)?, Vec::new());
        for fibre in &self.0.fibres {
            control::check()?;
            let moment = |j| precision.dot(fibre.iter().map(|&i| (value(i), &powers[i][j])));
            sums.extend((0..fibre.len()).map(moment));
        }
        Ok(sums)
    }

    /// The elements with given values. Each list must commute with the Galois group.
    pub fn interpolate(
        &self,
        functions: impl Fn(&Precision) -> Result<Vec<Values>>,
    ) -> Result<Vec<Element>> {
        let traces = self.prime().recognise(|precision| {
            let mut traces = Vec::new();
            for values in functions(precision)? {
                traces.extend(self.moments(precision, |i| &values[i])?);
            }
            Ok(traces)
        })?;
        let element = |mut traces: &[FieldElement]| {
            let mut parts = Vec::new();
            for (c, field) in self.algebra().fields().iter().enumerate() {
                control::check()?;
                let own;
                (own, traces) = traces.split_at(self.0.fibres[c].len());
                let own = Vector::concatenate(own.iter().map(FieldElement::coordinates));
                parts.push(field.element(self.dual_basis(c)?.multiples.apply(&own)));
            }
            Ok(self.algebra().element(parts))
        };
        traces
            .chunks(self.residues().len().max(1))
            .map(element)
            .collect()
    }

    /// The same for one element.
    pub fn element(&self, values: impl Fn(&Precision) -> Result<Values>) -> Result<Element> {
        let mut elements = self.interpolate(|precision| Ok(vec![values(precision)?]))?;
        elements
            .pop()
            .ok_or_else(|| Error::internal("an algebra has no points"))
    }

    /// The function on the product with another algebra that has a table of values, with a row for
    /// each of our points.
    pub fn tensor(
        &self,
        right: &Self,
        table: impl Fn(&Precision) -> Result<Vec<Values>>,
    ) -> Result<Tensor> {
        let factors = right.interpolate(|precision| {
            let table = table(precision)?;
            let mut functions = vec![Vec::new(); table.len()];
            let moments_of = |h: usize| self.moments(precision, |g| &table[g][h]);
            for moments in (0..right.residues().len()).map(moments_of) {
                let moments = moments?;
                functions
                    .iter_mut()
                    .zip(moments)
                    .for_each(|(f, a)| f.push(a));
            }
            Ok(functions)
        })?;
        let mut duals = Vec::new();
        for c in 0..self.0.fibres.len() {
            let elements = self.dual_basis(c)?.elements.iter();
            duals.extend(elements.map(|b| self.algebra().supported_at(c, b.clone())));
        }
        Ok(duals.into_iter().zip(factors).collect())
    }
}
