//! Products of number fields. The coordinates are those of the fields, end to end.

use std::ops::Range;
use std::rc::Rc;

use rug::Rational;

use super::{AlgebraMap, Element, Point, Residue};
use crate::arith::Vector;
use crate::error::Result;
use crate::order::{Embedding, FieldElement, NumberField};

/// Algebras are equal when they have the same fields in the same order.
#[derive(Clone, Debug)]
pub struct EtaleAlgebra(Rc<Data>);

#[derive(Debug)]
struct Data {
    fields: Vec<NumberField>,
    /// Where each field's coordinates start, and then the dimension.
    offsets: Vec<usize>,
    /// Shared by all elements, so that a sparse one allocates little.
    zeros: Vec<FieldElement>,
}

impl EtaleAlgebra {
    pub fn new(fields: Vec<NumberField>) -> Self {
        let mut offsets = vec![0];
        for (i, field) in fields.iter().enumerate() {
            offsets.push(offsets[i] + field.degree());
        }
        let zeros = fields.iter().map(NumberField::zero).collect();
        Self(Rc::new(Data {
            fields,
            offsets,
            zeros,
        }))
    }

    pub fn rationals() -> Self {
        Self::new(vec![NumberField::rationals()])
    }

    /// The product, and its projections.
    pub fn product(factors: &[Self]) -> (Self, Vec<AlgebraMap>) {
        let product = Self::new(factors.iter().flat_map(Self::fields).cloned().collect());
        let mut points = product
            .fields()
            .iter()
            .enumerate()
            .map(|(component, field)| Point {
                component,
                embedding: Embedding::identity(field),
            });
        let projection = |factor: &Self| {
            let points = points.by_ref().take(factor.fields().len()).collect();
            AlgebraMap::new(&product, factor, points)
        };
        let projections = factors.iter().map(projection).collect();
        (product, projections)
    }

    pub fn fields(&self) -> &[NumberField] {
        &self.0.fields
    }

    pub fn dimension(&self) -> usize {
        self.0.offsets[self.fields().len()]
    }

    /// The places of one field's coordinates.
    pub fn range(&self, component: usize) -> Range<usize> {
        self.0.offsets[component]..self.0.offsets[component + 1]
    }

    /// The element with one part in each field.
    pub fn element(&self, parts: Vec<FieldElement>) -> Element {
        debug_assert!(parts.iter().map(FieldElement::field).eq(self.fields()));
        Element::new(self.clone(), parts)
    }

    pub fn zero(&self) -> Element {
        self.element(self.0.zeros.clone())
    }

    pub fn one(&self) -> Element {
        self.element(self.fields().iter().map(NumberField::one).collect())
    }

    pub fn rational(&self, value: Rational) -> Element {
        self.element(
            self.fields()
                .iter()
                .map(|field| field.rational(value.clone()))
                .collect(),
        )
    }

    /// The element that is zero outside one component.
    pub fn supported_at(&self, component: usize, part: FieldElement) -> Element {
        let mut parts = self.0.zeros.clone();
        parts[component] = part;
        self.element(parts)
    }

    pub fn idempotent(&self, component: usize) -> Element {
        self.supported_at(component, self.fields()[component].one())
    }

    pub fn basis(&self) -> Vec<Element> {
        let fields = self.fields().iter().enumerate();
        fields
            .flat_map(|(i, field)| {
                field
                    .basis()
                    .into_iter()
                    .map(move |b| self.supported_at(i, b))
            })
            .collect()
    }

    /// The basis dual to `basis` under the trace to Q.
    pub fn dual_basis(&self) -> Result<Vec<Element>> {
        let mut basis = Vec::new();
        for (i, field) in self.fields().iter().enumerate() {
            let rows = field.dual_basis()?.rows().into_iter();
            basis.extend(rows.map(|row| self.supported_at(i, field.element(row))));
        }
        Ok(basis)
    }

    #[expect(
        clippy::wrong_self_convention,
        reason = "the algebra makes the element"
    )]
    pub fn from_coordinates(&self, coordinates: &Vector) -> Element {
        let part =
            |(i, field): (usize, &NumberField)| field.element(coordinates.slice(self.range(i)));
        self.element(self.fields().iter().enumerate().map(part).collect())
    }

    /// All homomorphisms to F_prime; `None` if the prime is bad for one of the fields.
    pub fn points(&self, prime: u64) -> Result<Option<Vec<Residue>>> {
        let mut residues = Vec::new();
        for (component, field) in self.fields().iter().enumerate() {
            let Some(points) = field.points(prime)? else {
                return Ok(None);
            };
            residues.extend(points.into_iter().map(|point| Residue { component, point }));
        }
        Ok(Some(residues))
    }
}

impl PartialEq for EtaleAlgebra {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0) || self.fields() == other.fields()
    }
}

impl Eq for EtaleAlgebra {}
