//! The fields of F1 (x)_K F2.
//!
//! They are the F1[y]/(g), for the irreducible factors g over F1 of the minimal polynomial over K
//! of F2's generator.

use std::rc::Rc;

use super::{Embedding, FieldElement, FieldPoint, NumberField};
use crate::arith::modular;
use crate::control;
use crate::error::Result;
use crate::lazy::Cache;

/// A larger compositum stays a tower: an equation over Q would be dear, and its heights large.
const SIMPLE_DEGREE: usize = 16;

/// One field of the product. Polynomials are over F1, to be evaluated at the generator of F2.
struct Component {
    left: Embedding,
    right: Embedding,
    relation: Vec<FieldElement>,
    /// The field's `generators`.
    generators: Vec<Vec<FieldElement>>,
    /// The isomorphism to the tower over F1, unless the field is F1.
    tower: Option<Embedding>,
}

pub struct Compositum {
    /// Whether F1 is the second of the two fields given.
    swapped: bool,
    /// The generator of F2, unless F2 is K.
    generator: Option<FieldElement>,
    /// By increasing degree.
    components: Vec<Component>,
}

type Known = Cache<(Embedding, Embedding), Rc<Compositum>, 128>;
thread_local!(static KNOWN: Known = Cache::default());

impl Component {
    /// The component that is F1 itself.
    fn rational(right: Embedding, relation: Vec<FieldElement>) -> Self {
        let first = right.target();
        let generators = first.generators().into_iter().map(|z| vec![z]).collect();
        Self {
            left: Embedding::identity(first),
            right,
            relation,
            generators,
            tower: None,
        }
    }

    fn new(first: &NumberField, second: &NumberField, relation: Vec<FieldElement>) -> Result<Self> {
        if relation.len() == 2 {
            let right = Embedding::from_generator(second, -&relation[0])?;
            return Ok(Self::rational(right, relation));
        }
        let g = relation.iter().map(|c| first.enter_model(c));
        let tower = first.simple()?.adjoin(&g.collect::<Result<Vec<_>>>()?);
        let left = first.to_model()?.then(&Embedding::of_base(&tower))?;
        let right = Embedding::from_generator(second, tower.generators().swap_remove(1))?;
        let (forth, back) = if tower.degree() <= SIMPLE_DEGREE {
            (tower.to_model()?, tower.model_inclusion()?)
        } else {
            (Embedding::identity(&tower), Embedding::identity(&tower))
        };
        let in_y = |z: &FieldElement| z.blocks().iter().map(|c| first.leave_model(c)).collect();
        Ok(Self {
            left: left.then(&forth)?,
            right: right.then(&forth)?,
            relation,
            generators: back.images().iter().map(in_y).collect::<Result<_>>()?,
            tower: Some(back),
        })
    }
}

impl Compositum {
    /// For two embeddings of one field.
    pub fn new(left: &Embedding, right: &Embedding) -> Result<Rc<Self>> {
        let key = (left.clone(), right.clone());
        KNOWN.with(|known| known.try_get(key, || Self::compute(left, right).map(Rc::new)))
    }

    fn compute(left: &Embedding, right: &Embedding) -> Result<Self> {
        // Over the larger field the factors are smaller, and more often linear.
        let swapped = left.degree() < right.degree();
        let (left, right) = if swapped {
            (right, left)
        } else {
            (left, right)
        };
        if right.degree() == 1 {
            let components = vec![Component::rational(
                right.inverse()?.then(left)?,
                Vec::new(),
            )];
            return Ok(Self {
                swapped,
                generator: None,
                components,
            });
        }
        let (first, second) = (left.target(), right.target());
        let degrees = format!("degrees {} and {}", first.degree(), second.degree());
        let _stage = control::stage(format!("the composita of fields of {degrees}"));
        let generator = second.generator()?;
        let minimal = right.characteristic_polynomial(&generator)?;
        let factors = minimal.map(left).factor()?.into_iter();
        let components = factors
            .map(|g| Component::new(first, second, g.coefficients().to_vec()))
            .collect::<Result<_>>()?;
        Ok(Self {
            swapped,
            generator: Some(generator),
            components,
        })
    }

    /// What belongs to F1, and then what belongs to F2.
    pub fn in_order<T>(&self, left: T, right: T) -> (T, T) {
        if self.swapped {
            (right, left)
        } else {
            (left, right)
        }
    }

    /// For each field of the product, the embeddings into it of the two given ones.
    pub fn inclusions(&self) -> impl Iterator<Item = (&Embedding, &Embedding)> {
        self.components
            .iter()
            .map(|component| self.in_order(&component.left, &component.right))
    }

    /// The generator of F2, unless F2 is K.
    pub fn generator(&self) -> Option<&FieldElement> {
        self.generator.as_ref()
    }

    /// For each field of the product, the polynomial over F1 that the generator satisfies there.
    pub fn relations(&self) -> impl Iterator<Item = &[FieldElement]> {
        self.components
            .iter()
            .map(|component| &component.relation[..])
    }

    /// An element of one field of the product, as a polynomial over F1 in the generator.
    pub fn as_polynomial(&self, index: usize, a: &FieldElement) -> Result<Vec<FieldElement>> {
        let Component { left, tower, .. } = &self.components[index];
        match tower {
            Some(tower) => tower
                .apply(a)
                .blocks()
                .iter()
                .map(|c| left.source().leave_model(c))
                .collect(),
            None => Ok(vec![a.clone()]),
        }
    }

    /// The field, and its embedding, that restrict to two embeddings which agree on K.
    pub fn point(&self, left: &Embedding, right: &Embedding) -> Result<(usize, Embedding)> {
        let (left, right) = self.in_order(left, right);
        let Some(generator) = &self.generator else {
            return Ok((0, left.clone()));
        };
        control::check()?;
        let y = right.apply(generator);
        let value = |f: &Vec<FieldElement>| y.substitute_in(f.iter().map(|c| left.apply(c)));
        // Exactly one relation holds, so the last and dearest needs no test.
        let last = self.components.len() - 1;
        let holds = |component: &Component| value(&component.relation).is_zero();
        let index = self.components[..last]
            .iter()
            .position(holds)
            .unwrap_or(last);
        let component = &self.components[index];
        let images = component.generators.iter().map(value).collect();
        Ok((
            index,
            Embedding::new(component.left.target(), left.target(), images),
        ))
    }

    /// The same modulo a prime; `None` if it is bad for the product.
    pub fn residue(&self, left: &FieldPoint, right: &FieldPoint) -> Option<(usize, FieldPoint)> {
        let (left, right) = self.in_order(left, right);
        let Some(generator) = &self.generator else {
            return Some((0, *left));
        };
        let (y, prime) = (right.evaluate(generator)?, left.prime());
        let value =
            |f: &Vec<FieldElement>| Some(modular::evaluate(&left.evaluate_all(f)?, y, prime));
        let mut found = None;
        for (index, component) in self.components.iter().enumerate() {
            if value(&component.relation)? == 0 && found.replace(index).is_some() {
                return None;
            }
        }
        let values = self.components[found?].generators.iter().map(value);
        Some((found?, FieldPoint::new(prime, values)?))
    }
}
