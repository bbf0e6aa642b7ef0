//! The handle to a number field, and the data that its users share.

use std::cell::OnceCell;
use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

use rug::Integer;

use super::model::Model;
use super::tower::Tower;
use super::{FieldElement, convolution, lifting_prime, point};
use crate::arith::{Matrix, Polynomial, Vector};
use crate::field::integers::IntegersData;
use crate::lazy::Cache;
use crate::pari;

/// A number field with a basis over Q. Fields are equal when their equations are.
#[derive(Clone)]
pub struct NumberField(Rc<Data>);

struct Data {
    /// The monic polynomial of x.
    modulus: Vec<Integer>,
    /// For a tower: its base, and the arithmetic over that.
    tower: Option<(NumberField, Tower)>,
    hash: u64,
    known: Known,
}

/// What has been computed about a field. It holds no handle to that field, which would leak it.
#[derive(Default)]
pub(super) struct Known {
    /// A multiple of the discriminant.
    pub ramification: OnceCell<Integer>,
    pub nf: OnceCell<Rc<pari::Object>>,
    pub canonical: OnceCell<Polynomial>,
    integers: OnceCell<Rc<IntegersData>>,
    pub model: OnceCell<Model>,
    pub traces: OnceCell<Vector>,
    pub dual_basis: OnceCell<Matrix>,
    pub roots_of_unity: Cache<u32, (Vector, u32), 16>,
    pub points: point::Known,
    pub lifting_primes: lifting_prime::Known,
    /// Elements of the base of a tower, and so not of this field.
    pub relation: OnceCell<Vec<FieldElement>>,
}

thread_local! {
    static RATIONALS: NumberField = NumberField::new(vec![0.into(), 1.into()], None);
    static FIELDS: Cache<NumberField, NumberField, 128> = Cache::default();
}

impl NumberField {
    fn new(modulus: Vec<Integer>, tower: Option<(Self, Tower)>) -> Self {
        let mut hasher = DefaultHasher::new();
        (&modulus, tower.as_ref().map(|(_, tower)| tower.relation())).hash(&mut hasher);
        let (hash, known) = (hasher.finish(), Known::default());
        Self(Rc::new(Data {
            modulus,
            tower,
            hash,
            known,
        }))
    }

    fn interned(self) -> Self {
        FIELDS.with(|fields| fields.get(self.clone(), || self))
    }

    /// The simple field of a monic irreducible polynomial.
    pub(super) fn with_modulus(modulus: Vec<Integer>) -> Self {
        Self::new(modulus, None).interned()
    }

    /// A tower over this simple field.
    pub(super) fn with_tower(&self, tower: Tower) -> Self {
        Self::new(self.0.modulus.clone(), Some((self.clone(), tower))).interned()
    }

    pub fn rationals() -> Self {
        RATIONALS.with(Self::clone)
    }

    pub(super) fn modulus(&self) -> &[Integer] {
        &self.0.modulus
    }

    pub(super) fn tower(&self) -> Option<&Tower> {
        self.0.tower.as_ref().map(|(_, tower)| tower)
    }

    pub(super) fn known(&self) -> &Known {
        &self.0.known
    }

    /// The simple field Q(x): this one, unless it is a tower.
    pub(super) fn base(&self) -> &Self {
        self.0.tower.as_ref().map_or(self, |(base, _)| base)
    }

    pub(super) fn base_degree(&self) -> usize {
        self.0.modulus.len() - 1
    }

    pub fn degree(&self) -> usize {
        self.base_degree() * self.tower().map_or(1, Tower::degree)
    }

    pub(super) fn multiply(&self, a: &Vector, b: &Vector) -> Vector {
        if let Some(tower) = self.tower() {
            return tower.multiply(a, b);
        }
        let mut product = convolution::multiply(a.numerators(), b.numerators());
        convolution::reduce(&mut product, self.modulus());
        product.truncate(self.degree());
        Vector::new(product, (a.denominator() * b.denominator()).into())
    }

    /// The room for its ring of integers.
    pub(in crate::field) fn integers_cell(&self) -> &OnceCell<Rc<IntegersData>> {
        &self.known().integers
    }
}

impl PartialEq for NumberField {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
            || (self.0.hash == other.0.hash
                && self.modulus() == other.modulus()
                && self.tower().map(Tower::relation) == other.tower().map(Tower::relation))
    }
}

impl Eq for NumberField {}

impl Hash for NumberField {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl fmt::Debug for NumberField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "field of degree {} with {:?}",
            self.degree(),
            self.modulus()
        )
    }
}
