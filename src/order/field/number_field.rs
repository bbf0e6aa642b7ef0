//! The handle to a number field, and the data that its users share.

use std::any::Any;
use std::cell::OnceCell;
use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

use rug::{Integer, Rational};

use super::cache::Cache;
use super::completion::Completions;
use super::model::Model;
use super::point::{Points, PrimeLists};
use super::tower::Tower;
use super::{FieldElement, convolution};
use crate::arith::{Matrix, Polynomial, Vector};
use crate::error::{Error, Result};
use crate::lazy::cached;
use crate::{control, pari};

/// A number field with a basis over Q. Fields are equal when their equations are.
#[derive(Clone)]
pub struct NumberField(Rc<Data>);

struct Data {
    /// The monic polynomial of x.
    modulus: Vec<Integer>,
    tower: Option<Tower>,
    hash: u64,
    known: Known,
}

/// What has been computed about a field. It holds no handle to that field, which would leak it.
#[derive(Default)]
pub(super) struct Known {
    /// A multiple of the discriminant.
    ramification: OnceCell<Integer>,
    pub nf: OnceCell<Rc<pari::Object>>,
    canonical: OnceCell<Polynomial>,
    class_group: OnceCell<Rc<dyn Any>>,
    pub model: OnceCell<Model>,
    pub traces: OnceCell<Vector>,
    pub dual_basis: OnceCell<Matrix>,
    pub roots_of_unity: Cache<u32, (Vector, u32), 16>,
    pub points: Cache<u64, Option<Points>, 64>,
    pub primes: PrimeLists,
    pub completions: Completions,
}

thread_local! {
    static RATIONALS: NumberField = NumberField::new(vec![0.into(), 1.into()], None);
    static FIELDS: Cache<NumberField, NumberField, 128> = Cache::default();
    static REDUCTIONS: Cache<Polynomial, FieldElement, 128> = Cache::default();
}

impl NumberField {
    fn new(modulus: Vec<Integer>, tower: Option<Tower>) -> Self {
        let mut hasher = DefaultHasher::new();
        (&modulus, tower.as_ref().map(Tower::relation)).hash(&mut hasher);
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

    /// The tower over this simple field, by a monic irreducible polynomial of degree at least 2.
    pub(super) fn adjoin(&self, relation: &[FieldElement]) -> Self {
        Self::new(self.0.modulus.clone(), Some(Tower::new(self, relation))).interned()
    }

    pub fn rationals() -> Self {
        RATIONALS.with(Self::clone)
    }

    /// The field of an irreducible polynomial, with a small equation, and a root in it.
    pub fn from_polynomial(irreducible: &Polynomial) -> Result<(Self, FieldElement)> {
        Self::from_factor(irreducible, &Polynomial::default())
    }

    /// The same, for a factor of the characteristic polynomial of an element of an algebra.
    ///
    /// The companion, unless zero, is the squarefree characteristic polynomial of another element.
    /// What the two discriminants do not share is an accidental index, which need not be factored.
    pub(in crate::order) fn from_factor(
        irreducible: &Polynomial,
        companion: &Polynomial,
    ) -> Result<(Self, FieldElement)> {
        let f = irreducible.monic();
        let reduce = || {
            let reduced = pari::field::reduce(f.coefficients(), companion.coefficients())?;
            let field = Self::new(reduced.field, None).interned();
            field
                .known()
                .ramification
                .get_or_init(|| reduced.ramification);
            Ok::<_, Error>(field.padded(reduced.root))
        };
        let root = match f.degree() {
            0 => return Err(Error::undefined("a constant polynomial defines no field")),
            1 => Self::rationals().rational(-f.coefficient(0)),
            _ => REDUCTIONS.with(|cache| cache.try_get(f.clone(), reduce))?,
        };
        Ok((root.field().clone(), root))
    }

    pub(super) fn modulus(&self) -> &[Integer] {
        &self.0.modulus
    }

    pub(super) fn tower(&self) -> Option<&Tower> {
        self.0.tower.as_ref()
    }

    pub(super) fn known(&self) -> &Known {
        &self.0.known
    }

    /// The simple field Q(x): this one, unless it is a tower.
    pub(super) fn base(&self) -> &Self {
        self.tower().map_or(self, Tower::base)
    }

    pub(super) fn base_degree(&self) -> usize {
        self.0.modulus.len() - 1
    }

    pub fn degree(&self) -> usize {
        self.base_degree() * self.tower().map_or(1, Tower::degree)
    }

    pub fn zero(&self) -> FieldElement {
        self.element(Vector::zero(self.degree()))
    }

    pub fn one(&self) -> FieldElement {
        self.basis_element(0)
    }

    pub fn rational(&self, value: Rational) -> FieldElement {
        let mut numerators = vec![Integer::new(); self.degree()];
        let denominator;
        (numerators[0], denominator) = value.into_numer_denom();
        self.element(Vector::new(numerators, denominator))
    }

    /// The element with these coordinates, which are as many as the degree.
    pub fn element(&self, coordinates: Vector) -> FieldElement {
        debug_assert_eq!(coordinates.len(), self.degree());
        FieldElement::new(self.clone(), coordinates)
    }

    /// The element whose coordinates start with these, and go on with zeros.
    pub(super) fn padded(&self, mut coordinates: Vec<Rational>) -> FieldElement {
        coordinates.resize(self.degree(), Rational::new());
        self.element(Vector::from_rationals(&coordinates))
    }

    fn basis_element(&self, i: usize) -> FieldElement {
        self.element(Vector::unit(self.degree(), i))
    }

    /// The basis over Q to which coordinates refer. It starts with 1.
    pub fn basis(&self) -> Vec<FieldElement> {
        (0..self.degree()).map(|i| self.basis_element(i)).collect()
    }

    /// Algebraic integers that generate the field: none for Q, x if it is simple, else x and y.
    /// For a tower they cost nothing, unlike `generator`.
    pub fn generators(&self) -> Vec<FieldElement> {
        let x = (self.degree() > 1).then_some(1);
        let y = self.tower().map(|_| self.base_degree());
        x.into_iter()
            .chain(y)
            .map(|i| self.basis_element(i))
            .collect()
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

    /// The minimal polynomial of `generator`, which is monic and integral.
    pub fn polynomial(&self) -> Result<Polynomial> {
        let simple = self.simple()?;
        Ok(Polynomial::new(
            simple.modulus().iter().map(Into::into).collect(),
        ))
    }

    /// A primitive element. For a large tower it is dear.
    pub fn generator(&self) -> Result<FieldElement> {
        self.from_power_basis(&Polynomial::x())
    }

    /// The value of a polynomial at `generator`.
    #[expect(clippy::wrong_self_convention, reason = "the field makes the element")]
    pub fn from_power_basis(&self, f: &Polynomial) -> Result<FieldElement> {
        let simple = self.simple()?;
        let (mut numerators, denominator) = {
            let f = Vector::from_rationals(f.coefficients());
            (f.numerators().to_vec(), f.denominator().clone())
        };
        convolution::reduce(&mut numerators, simple.modulus());
        numerators.resize(self.degree(), Integer::new());
        self.leave_model(&simple.element(Vector::new(numerators, denominator)))
    }

    /// The one polynomial that PARI's `polredabs` gives for every field isomorphic to this.
    pub fn reduced_polynomial(&self) -> Result<Polynomial> {
        if self.degree() == 1 {
            return Ok(Polynomial::x());
        }
        let simple = self.simple()?;
        let compute = || pari::field::canonical_polynomial(&*simple.nf()?).map(Polynomial::new);
        cached(&simple.known().canonical, compute).cloned()
    }

    /// PARI's `nf` of `polynomial`, in the variable y, with the maximal order.
    pub fn nf(&self) -> Result<Rc<pari::Object>> {
        let simple = self.simple()?;
        let ramification = simple.known().ramification.get_or_init(Integer::new);
        let compute = || {
            let _stage = control::stage(format!(
                "the integers of a field of degree {}",
                self.degree()
            ));
            pari::field::nf(simple.modulus(), ramification).map(Rc::new)
        };
        cached(&simple.known().nf, compute).cloned()
    }

    /// The discriminant, without the cost of `nf`.
    pub fn discriminant(&self) -> Result<Integer> {
        if self.degree() == 1 {
            return Ok(1.into());
        }
        let simple = self.simple()?;
        let ramification = simple.known().ramification.get_or_init(Integer::new);
        pari::field::discriminant(simple.modulus(), ramification)
    }

    /// A slot for the class group and the units, which the layer above computes.
    pub fn class_group_cache(&self) -> &OnceCell<Rc<dyn Any>> {
        &self.known().class_group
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
