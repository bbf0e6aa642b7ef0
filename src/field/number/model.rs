//! The simple field isomorphic to a tower, made only when something needs it.

use rug::Rational;

use super::{Embedding, FieldElement, NumberField};
use crate::arith::{Matrix, Polynomial, Vector};
use crate::control;
use crate::error::{Error, Result};
use crate::lazy::cached;

pub(super) struct Model {
    field: NumberField,
    /// The isomorphism from the tower, and its inverse.
    forth: Matrix,
    back: Matrix,
}

fn matrix_of(elements: &[FieldElement]) -> Matrix {
    let rows: Vec<Vector> = elements.iter().map(|z| z.coordinates().clone()).collect();
    Matrix::from_rows(&rows, elements.len())
}

impl FieldElement {
    /// `powers`, where there may be hundreds.
    fn checked_powers(&self, count: usize) -> Result<Vec<Self>> {
        let powers = std::iter::successors(Some(self.field().one()), |power| Some(power * self));
        powers
            .take(count)
            .map(|power| control::check().map(|()| power))
            .collect()
    }
}

/// The first primitive element among z, z + x, z + 2x, ... of a tower.
struct Primitive {
    element: FieldElement,
    /// From the tower's coordinates to those in the element's powers.
    in_powers: Matrix,
    minimal: Polynomial,
}

impl Primitive {
    fn new(mut element: FieldElement, x: &FieldElement) -> Result<Self> {
        let n = x.field().degree();
        loop {
            let powers = element.checked_powers(n + 1)?;
            if let Some(in_powers) = matrix_of(&powers[..n]).inverse()? {
                let mut minimal = (-&in_powers.apply(powers[n].coordinates())).entries();
                minimal.push(Rational::from(1));
                let minimal = Polynomial::new(minimal);
                return Ok(Self {
                    element,
                    in_powers,
                    minimal,
                });
            }
            element = &element + x;
        }
    }
}

impl Model {
    fn new(tower: &NumberField) -> Result<Self> {
        let n = tower.degree();
        let _stage = control::stage(format!("an equation for a field of degree {n}"));
        let generators = tower.generators();
        let first = Primitive::new(generators[1].clone(), &generators[0])?;
        let second = Primitive::new(&first.element + &generators[0], &generators[0])?;
        let (field, root) = NumberField::from_factor(&first.minimal, &second.minimal)?;
        let forth = first.in_powers.mul(&matrix_of(&root.checked_powers(n)?))?;
        let back = forth.inverse()?;
        let back = back.ok_or_else(|| Error::internal("a root does not generate its field"))?;
        Ok(Self { field, forth, back })
    }
}

impl NumberField {
    fn model(&self) -> Result<Option<&Model>> {
        let model = |_| cached(&self.known().model, || Model::new(self));
        self.tower().map(model).transpose()
    }

    /// This field if it is simple, and otherwise its model.
    pub(super) fn simple(&self) -> Result<&Self> {
        Ok(self.model()?.map_or(self, |model| &model.field))
    }

    pub(super) fn enter_model(&self, a: &FieldElement) -> Result<FieldElement> {
        Ok(match self.model()? {
            Some(model) => model.field.element(model.forth.apply(a.coordinates())),
            None => a.clone(),
        })
    }

    pub(super) fn leave_model(&self, a: &FieldElement) -> Result<FieldElement> {
        Ok(match self.model()? {
            Some(model) => self.element(model.back.apply(a.coordinates())),
            None => a.clone(),
        })
    }

    /// The isomorphism to `simple`.
    pub(super) fn to_model(&self) -> Result<Embedding> {
        let images = self.generators().into_iter().map(|z| self.enter_model(&z));
        Ok(Embedding::new(
            self,
            self.simple()?,
            images.collect::<Result<_>>()?,
        ))
    }

    /// The isomorphism from `simple`.
    pub(super) fn model_inclusion(&self) -> Result<Embedding> {
        let simple = self.simple()?;
        let images = simple
            .generators()
            .into_iter()
            .map(|z| self.leave_model(&z));
        Ok(Embedding::new(simple, self, images.collect::<Result<_>>()?))
    }
}
