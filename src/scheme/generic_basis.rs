//! The basis, over the fractions K of the base, that a construction gives to the functions on a scheme.
//!
//! The fields of an algebra, their order and their generators are accidents. This basis is not:
//! it commutes with base change, and it is all that says which function on one scheme is which on
//! another.

use std::cell::OnceCell;
use std::rc::Rc;

use rug::Rational;

use super::linear::{coordinates, sum};
use crate::arith::{Matrix, Vector};
use crate::arith::{OverRationals, Span};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Element};
use crate::lazy::cached;

#[derive(Clone)]
pub struct GenericBasis(Rc<Data>);

struct Data {
    /// The map from K.
    structure: AlgebraMap,
    /// For a product of two schemes: the basis of each, and the projection to it.
    factors: Option<[(GenericBasis, AlgebraMap); 2]>,
    elements: OnceCell<Vec<Element>>,
    /// From rational coordinates to those on the c b, with c in K's own basis and varying faster.
    inverse: OnceCell<Matrix>,
    dual: OnceCell<Vec<Element>>,
}

impl GenericBasis {
    fn with(
        structure: AlgebraMap,
        factors: Option<[(Self, AlgebraMap); 2]>,
        elements: OnceCell<Vec<Element>>,
    ) -> Self {
        Self(Rc::new(Data {
            structure,
            factors,
            elements,
            inverse: OnceCell::new(),
            dual: OnceCell::new(),
        }))
    }

    /// The caller knows that the elements are a basis.
    pub fn new(structure: &AlgebraMap, elements: Vec<Element>) -> Self {
        Self::with(structure.clone(), None, elements.into())
    }

    /// The powers of an element that generates the algebra over K.
    pub fn powers(structure: &AlgebraMap, x: &Element) -> Self {
        let rank = structure.target().dimension() / structure.source().dimension();
        let powers = std::iter::successors(Some(x.algebra().one()), |power| Some(power * x));
        Self::new(structure, powers.take(rank).collect())
    }

    /// The products of two bases, pulled back along two projections. The second varies faster.
    pub fn tensor(factors: [(&Self, &AlgebraMap); 2]) -> Result<Self> {
        let structure = factors[0].0.structure().then(factors[0].1)?;
        let factors = factors.map(|(basis, map)| (basis.clone(), map.clone()));
        Ok(Self::with(structure, Some(factors), OnceCell::new()))
    }

    /// Over each field of the base, the elements that are independent of the earlier ones. Together
    /// they must span, as the restrictions of a basis to a closed subscheme do.
    pub fn independent(structure: &AlgebraMap, spanning: &[Element]) -> Result<Self> {
        let (base, algebra) = (structure.source(), structure.target());
        let mut elements = vec![algebra.zero(); algebra.dimension() / base.dimension()];
        for (i, field) in base.fields().iter().enumerate() {
            let lift = |c| structure.apply(&base.supported_at(i, c));
            let (one, scalars): (_, Vec<_>) = (
                lift(field.one()),
                field.basis().into_iter().map(lift).collect(),
            );
            let (mut span, mut free) = (Span::new(OverRationals), elements.iter_mut());
            for a in spanning {
                if !span.insert((a * &one).coordinates())? {
                    continue;
                }
                for c in &scalars {
                    span.insert((a * c).coordinates())?;
                }
                if let Some(element) = free.next() {
                    *element = &*element + &(a * &one);
                }
            }
            if free.next().is_some() {
                return Err(Error::internal("the functions of a basis do not span"));
            }
        }
        Ok(Self::new(structure, elements))
    }

    /// The first independent monomials, by degree, in functions that generate the algebra over K.
    pub fn monomials(structure: &AlgebraMap, generators: &[Element]) -> Result<Self> {
        let scalars = structure.source().basis();
        let scalars: Vec<_> = scalars.iter().map(|c| structure.apply(c)).collect();
        let (mut span, mut monomials) = (Span::new(OverRationals), Vec::new());
        let mut add = |monomials: &mut Vec<Element>, a: Element| -> Result<()> {
            if span.insert(a.coordinates())? {
                for c in &scalars {
                    span.insert((&a * c).coordinates())?;
                }
                monomials.push(a);
            }
            Ok(())
        };
        for a in [structure.target().one()].iter().chain(generators) {
            add(&mut monomials, a.clone())?;
        }
        let (linear, mut next) = (monomials.len(), 1);
        while next < monomials.len() {
            for i in 1..linear {
                let product = &monomials[next] * &monomials[i];
                add(&mut monomials, product)?;
            }
            next += 1;
        }
        Self::independent(structure, &monomials)
    }

    /// The basis of a closed subscheme, given the restriction of functions to it.
    pub fn restricted(&self, restriction: &AlgebraMap) -> Result<Self> {
        let images: Vec<_> = self
            .elements()
            .iter()
            .map(|b| restriction.apply(b))
            .collect();
        Self::independent(&self.structure().then(restriction)?, &images)
    }

    /// The basis in reduced echelon form of a subalgebra, given its structure map and its inclusion.
    /// It is dual to the first coefficients that are independent there.
    pub fn echelon(&self, structure: &AlgebraMap, inclusion: &AlgebraMap) -> Result<Self> {
        let traces = self.dual()?.iter().map(|b| inclusion.trace(b));
        let pivots = Self::independent(structure, &traces.collect::<Result<Vec<_>>>()?)?;
        Ok(Self::new(structure, pivots.dual()?.to_vec()))
    }

    /// The images under a linear map that takes a basis to a basis.
    pub fn image(&self, structure: &AlgebraMap, f: impl Fn(&Element) -> Element) -> Self {
        Self::new(structure, self.elements().iter().map(f).collect())
    }

    pub fn structure(&self) -> &AlgebraMap {
        &self.0.structure
    }

    pub fn rank(&self) -> usize {
        self.structure().target().dimension() / self.structure().source().dimension()
    }

    fn products(&self, of: [&[Element]; 2]) -> Vec<Element> {
        let Some([(_, left), (_, right)]) = &self.0.factors else {
            return Vec::new();
        };
        let seconds: Vec<_> = of[1].iter().map(|b| right.apply(b)).collect();
        let row = |a| {
            let a = left.apply(a);
            seconds.iter().map(move |b| &a * b)
        };
        of[0].iter().flat_map(row).collect()
    }

    pub fn elements(&self) -> &[Element] {
        self.0.elements.get_or_init(|| match &self.0.factors {
            Some([(a, _), (b, _)]) => self.products([a.elements(), b.elements()]),
            None => Vec::new(),
        })
    }

    fn inverse(&self) -> Result<&Matrix> {
        cached(&self.0.inverse, || {
            let structure = self.structure();
            let scalars = structure.source().basis();
            let scalars: Vec<_> = scalars.iter().map(|c| structure.apply(c)).collect();
            let multiples = |b| scalars.iter().map(move |c| c * b);
            let rows: Vec<_> = self.elements().iter().flat_map(multiples).collect();
            let inverse = coordinates(structure.target(), &rows).inverse()?;
            inverse.ok_or_else(|| Error::internal("the functions of a basis are dependent"))
        })
    }

    /// The dual basis, for the trace to K.
    pub fn dual(&self) -> Result<&[Element]> {
        let dual = || {
            if let Some([(a, _), (b, _)]) = &self.0.factors {
                return Ok(self.products([a.dual()?, b.dual()?]));
            }
            // The trace to Q of a coefficient is a rational functional, and so a trace.
            let (base, algebra) = (self.structure().source(), self.structure().target());
            let traces: Vec<Rational> = base.basis().iter().map(Element::trace).collect();
            let columns = self.inverse()?.transpose().rows();
            let duals = coordinates(algebra, &algebra.dual_basis()?);
            let element = |columns: &[Vector]| {
                let add = |total, (column, t): (&Vector, _)| &total + &column.scale(t);
                let functional = columns.iter().zip(&traces);
                let functional = functional.fold(Vector::zero(algebra.dimension()), add);
                algebra.from_coordinates(&duals.apply(&functional))
            };
            Ok(columns.chunks(traces.len()).map(element).collect())
        };
        cached(&self.0.dual, dual).map(Vec::as_slice)
    }

    /// The coefficients of a function, in K.
    pub fn coefficients(&self, a: &Element) -> Result<Vec<Element>> {
        if let Some([(first, left), (second, right)]) = &self.0.factors {
            let mut all = Vec::new();
            for dual in first.dual()? {
                control::check()?;
                all.extend(second.coefficients(&right.trace(&(&left.apply(dual) * a))?)?);
            }
            return Ok(all);
        }
        let (base, all) = (
            self.structure().source(),
            self.inverse()?.apply(&a.coordinates()),
        );
        let d = base.dimension();
        let entry = |i: usize| base.from_coordinates(&all.slice(i * d..(i + 1) * d));
        Ok((0..self.rank()).map(entry).collect())
    }

    /// The function with these coefficients, one for each element of the basis.
    pub fn combination(&self, coefficients: &[Element]) -> Result<Element> {
        let structure = self.structure();
        if let Some([(first, left), (second, right)]) = &self.0.factors {
            let rows = first
                .elements()
                .iter()
                .zip(coefficients.chunks(second.rank()));
            let term = |(b, row)| Ok(&left.apply(b) * &right.apply(&second.combination(row)?));
            return sum(structure.target(), rows.map(term));
        }
        let terms = coefficients.iter().zip(self.elements());
        let terms = terms.filter(|(c, _)| !c.is_zero());
        sum(
            structure.target(),
            terms.map(|(c, b)| Ok(&structure.apply(c) * b)),
        )
    }

    /// Whether the two are one basis of one algebra.
    pub fn is_same(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
            || self.structure() == other.structure()
                && match (&self.0.factors, &other.0.factors) {
                    (Some(a), Some(b))
                        if a.iter()
                            .zip(b)
                            .all(|(a, b)| a.1 == b.1 && a.0.is_same(&b.0)) =>
                    {
                        true
                    }
                    _ => self.elements() == other.elements(),
                }
    }

    /// The isomorphism of algebras over K that takes this basis to the other, if there is one.
    pub fn isomorphism(&self, other: &Self) -> Result<Option<AlgebraMap>> {
        let (from, to) = (self.structure(), other.structure());
        if self.is_same(other) {
            return Ok(Some(AlgebraMap::identity(from.target())));
        }
        if from.source() != to.source() || self.rank() != other.rank() {
            return Ok(None);
        }
        let linear = |a: &Element| other.combination(&self.coefficients(a)?);
        let Some(map) = AlgebraMap::from_function(from.target(), to.target(), linear)? else {
            return Ok(None);
        };
        let mut pairs = self.elements().iter().zip(other.elements());
        let agrees = from.then(&map)? == *to && pairs.all(|(a, b)| map.apply(a) == *b);
        Ok(agrees.then_some(map))
    }
}
