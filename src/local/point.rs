//! Points of an étale algebra, and of a tensor product, with values in a p-adic field.

use std::cell::OnceCell;
use std::rc::Rc;

use super::completed::Completed;
use super::polynomial::evaluate;
use super::{LocalElement, LocalField, LocalVector, only_match};
use crate::abelian::GroupElement;
use crate::error::{Error, Result};
use crate::field::{
    AlgebraMap, Compositum, Element, Embedding, Factored, FieldElement, Point, TensorProduct,
};
use crate::lazy::{Cache, cached};

/// An embedding of a number field, through one of its completions.
struct Root {
    field: LocalField,
    completed: Rc<Completed>,
    /// The values of the generators of the completion.
    generators: [LocalElement; 2],
    basis: OnceCell<LocalVector>,
    values: Cache<FieldElement, LocalElement, 1024>,
}

/// A homomorphism from an étale algebra to a p-adic field.
#[derive(Clone)]
pub struct LocalPoint {
    /// A point with values in the number field of the root.
    global: Point,
    root: Rc<Root>,
}

impl LocalPoint {
    pub(super) fn new(
        field: &LocalField,
        component: usize,
        completed: &Rc<Completed>,
        generators: [LocalElement; 2],
    ) -> Self {
        Self {
            global: Point {
                component,
                embedding: Embedding::identity(completed.integers.field()),
            },
            root: Rc::new(Root {
                field: field.clone(),
                completed: completed.clone(),
                generators,
                basis: OnceCell::new(),
                values: Cache::default(),
            }),
        }
    }

    /// The field of the algebra that it does not kill.
    pub fn component(&self) -> usize {
        self.global.component
    }

    /// The field of its values.
    pub fn field(&self) -> &LocalField {
        &self.root.field
    }

    /// The value of an element of its component.
    pub fn value(&self, x: &FieldElement) -> Result<LocalElement> {
        let Root {
            field, completed, ..
        } = &*self.root;
        if let Some(rational) = x.as_rational() {
            return field.rational(rational);
        }
        let x = self.global.embedding.apply(x);
        self.root.values.try_get(x.clone(), || {
            let basis = cached(&self.root.basis, || {
                completed.basis(field, self.root.generators.each_ref())
            })?;
            completed.value(field, basis, &x)
        })
    }

    /// The values of some elements of its component, such as the coefficients of a polynomial.
    pub fn values(&self, elements: &[FieldElement]) -> Result<Vec<LocalElement>> {
        elements.iter().map(|x| self.value(x)).collect()
    }

    pub fn evaluate(&self, function: &Element) -> Result<LocalElement> {
        self.value(&function.parts()[self.component()])
    }

    /// The point of the source of a map, under this point of its target.
    pub fn restrict(&self, map: &AlgebraMap) -> Result<Self> {
        Ok(Self {
            global: map.restrict(&self.global)?,
            root: self.root.clone(),
        })
    }

    /// Generators of the subfield that its values generate: an integer that generates all the integers,
    /// and a uniformiser. With them comes the residue degree.
    pub fn subfield(&self) -> Result<([LocalElement; 2], usize)> {
        let Completed {
            integers, place, ..
        } = &*self.root.completed;
        let generators = [
            self.root.generators[1].clone(),
            self.value(&integers.uniformiser(place))?,
        ];
        Ok((generators, place.prime().residue_degree))
    }
}

/// A point of an étale algebra with p-adic values. A pair is one, so it can be part of a triple.
pub trait Evaluation {
    /// The field of the algebra that it does not kill.
    fn component(&self) -> usize;
    fn field(&self) -> &LocalField;
    /// The value of an element of its component.
    fn value(&self, x: &FieldElement) -> Result<LocalElement>;

    /// The value of a product of powers.
    fn value_of_product(&self, function: &Factored) -> Result<LocalElement> {
        let mut factors = function.factors(self.component()).iter();
        factors.try_fold(self.field().one()?, |product, (base, k)| {
            product.mul(&self.value(base)?.pow(k)?)
        })
    }
}

impl Evaluation for LocalPoint {
    fn component(&self) -> usize {
        self.component()
    }

    fn field(&self) -> &LocalField {
        self.field()
    }

    fn value(&self, x: &FieldElement) -> Result<LocalElement> {
        self.value(x)
    }
}

impl Evaluation for LocalPair<'_> {
    fn component(&self) -> usize {
        self.component
    }

    fn field(&self) -> &LocalField {
        self.first.field()
    }

    fn value(&self, x: &FieldElement) -> Result<LocalElement> {
        self.value(x)
    }
}

fn value_at(
    point: &dyn Evaluation,
    coefficients: &[FieldElement],
    x: &LocalElement,
) -> Result<LocalElement> {
    let values = coefficients.iter().map(|c| point.value(c));
    evaluate(&values.collect::<Result<Vec<_>>>()?, x)
}

/// The point of a tensor product that restricts to two given ones, which agree on the base.
pub struct LocalPair<'a> {
    /// The field of the product that it does not kill.
    pub component: usize,
    compositum: &'a Compositum,
    index: usize,
    /// The point on the field of the coefficients, and the value of the generator over that.
    first: &'a dyn Evaluation,
    generator: LocalElement,
}

impl<'a> LocalPair<'a> {
    pub fn new(
        tensor: &'a TensorProduct,
        left: &'a dyn Evaluation,
        right: &'a dyn Evaluation,
    ) -> Result<Self> {
        let found = tensor.compositum(left.component(), right.component());
        let (start, compositum) =
            found.ok_or_else(|| Error::internal("two points differ on the base"))?;
        let (first, second) = compositum.in_order(left, right);
        let generator = match compositum.generator() {
            Some(generator) => second.value(generator)?,
            None => first.field().zero(),
        };
        let relations: Vec<_> = compositum.relations().collect();
        let holds = |i: usize| Ok(value_at(first, relations[i], &generator)?.may_be_zero());
        let index = only_match(relations.len(), |i| {
            if relations.len() == 1 {
                Ok(true)
            } else {
                holds(i)
            }
        })?;
        Ok(Self {
            component: start + index,
            compositum,
            index,
            first,
            generator,
        })
    }

    /// The value of an element of its component.
    pub fn value(&self, x: &FieldElement) -> Result<LocalElement> {
        let coefficients = self.compositum.as_polynomial(self.index, x)?;
        value_at(self.first, &coefficients, &self.generator)
    }
}
