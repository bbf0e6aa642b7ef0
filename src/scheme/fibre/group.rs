//! A group scheme over a finite field: two algebras, on bases that are dual to each other.
//!
//! The product of distributions is the transpose of the comultiplication, and their unit element is
//! the counit. Cartier duality exchanges the two algebras.

use std::cell::OnceCell;
use std::rc::Rc;

use super::parts::Parts;
use crate::error::{Error, Result};
use crate::finite::{Algebra, Field, FieldMap, Matrix, Scalar, Support, Vector};
use crate::lazy::cached;

pub(super) struct Data {
    functions: Algebra,
    distributions: Algebra,
    laws: OnceCell<Vec<Matrix>>,
    pub parts: OnceCell<Parts>,
}

#[derive(Clone)]
pub struct FibreGroup(pub(super) Rc<Data>);

impl FibreGroup {
    /// The caller knows that the axioms of a Hopf algebra hold.
    pub(super) fn new(functions: Algebra, distributions: Algebra) -> Self {
        Self(Rc::new(Data {
            functions,
            distributions,
            laws: OnceCell::new(),
            parts: OnceCell::new(),
        }))
    }

    pub fn functions(&self) -> &Algebra {
        &self.0.functions
    }

    pub fn distributions(&self) -> &Algebra {
        &self.0.distributions
    }

    pub fn field(&self) -> &Field {
        self.functions().field()
    }

    pub fn order(&self) -> usize {
        self.functions().dimension()
    }

    /// The values of the basis at the identity.
    pub fn counit(&self) -> &Vector {
        self.distributions().one()
    }

    /// A function less its value at the identity.
    pub fn centred(&self, f: &[Scalar]) -> Vector {
        let k = self.field();
        k.less(f, &k.dot(f, self.counit()), self.functions().one())
    }

    /// The coordinates less their values at the identity. They generate the augmentation ideal.
    pub fn augmentation(&self) -> Result<Vec<Vector>> {
        let coordinates = self.functions().coordinates()?.iter();
        Ok(coordinates.map(|x| self.centred(x)).collect())
    }

    /// Whether the two have the same structure constants.
    pub fn is_same(&self, other: &Self) -> bool {
        self.functions().is_same(other.functions())
            && self.distributions().is_same(other.distributions())
    }

    pub fn is_commutative(&self) -> bool {
        self.distributions().is_commutative()
    }

    pub fn require_commutative(&self, purpose: &str) -> Result<()> {
        match self.is_commutative() {
            true => Ok(()),
            false => Err(Error::undefined(format!(
                "{purpose} needs a commutative group scheme"
            ))),
        }
    }

    /// The matrix of the comultiplication of a function.
    pub fn coproduct(&self, f: &[Scalar]) -> Matrix {
        let k = self.field();
        let entry = |product: &Support| {
            let mut sum = Scalar::ZERO;
            for (i, c) in product {
                k.add_product(&mut sum, c, &f[*i]);
            }
            sum
        };
        let rows = self.distributions().table().iter();
        rows.map(|row| row.iter().map(entry).collect()).collect()
    }

    /// The `coproduct` of each coordinate.
    pub fn laws(&self) -> Result<&[Matrix]> {
        let laws = || {
            let coordinates = self.functions().coordinates()?.iter();
            Ok(coordinates.map(|x| self.coproduct(x)).collect())
        };
        cached(&self.0.laws, laws).map(Vec::as_slice)
    }

    pub fn dual(&self) -> Result<Self> {
        self.require_commutative("the Cartier dual")?;
        let (functions, distributions) = (self.distributions(), self.functions());
        Ok(Self::new(functions.clone(), distributions.clone()))
    }

    pub fn opposite(&self) -> Self {
        let table = crate::finite::transpose(self.distributions().table());
        let distributions = Algebra::new(self.field(), table, self.counit().clone());
        Self::new(self.functions().clone(), distributions)
    }

    pub fn product(&self, other: &Self) -> Result<Self> {
        crate::scheme::require_order(self.order() * other.order())?;
        Ok(Self::new(
            self.functions().tensor_in_coordinates(other.functions())?,
            self.distributions().tensor(other.distributions())?,
        ))
    }

    pub fn base_change(&self, map: &FieldMap) -> Self {
        Self::new(
            self.functions().base_change(map),
            self.distributions().base_change(map),
        )
    }

    /// The base change along the p-th power map of the field.
    pub fn frobenius_twist(&self) -> Self {
        match self.field().degree() {
            1 => self.clone(),
            _ => self.base_change(&FieldMap::frobenius(self.field(), 1)),
        }
    }
}
