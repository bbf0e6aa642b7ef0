//! The ring of integers of a field, and its places.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::class_group;
use super::factorisation::Splitting;
use crate::arith::{Matrix, Polynomial, Vector};
use crate::error::{Error, Result};
use crate::field::{Factor, FieldElement, NumberField};
use crate::lazy::{Cache, cached};
use crate::pari::ideals::{self, Prime, Product};
use crate::pari::{Object, places};

/// A finite place: a maximal ideal of a ring of integers. Only places of one field are compared.
#[derive(Clone)]
pub struct Place(Rc<(Integer, usize, Prime)>);

impl Place {
    /// The rational prime below.
    pub fn p(&self) -> &Integer {
        &self.0.0
    }

    pub fn prime(&self) -> &Prime {
        &self.0.2
    }

    pub fn norm(&self) -> Integer {
        self.p().clone().pow(self.prime().residue_degree as u32)
    }

    fn key(&self) -> (&Integer, usize) {
        (self.p(), self.0.1)
    }
}

impl PartialEq for Place {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for Place {}

impl PartialOrd for Place {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Place {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key().cmp(&other.key())
    }
}

impl Hash for Place {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

/// What a field keeps. It holds no element, since an element holds its field.
pub struct Data {
    nf: Rc<Object>,
    from_integral: Matrix,
    to_integral: Matrix,
    places: Cache<Integer, Rc<[Place]>, 2048>,
    pub(super) splittings: Cache<Vector, Rc<Splitting>, 4096>,
    pub(super) class_group: class_group::Known,
}

/// The maximal order of a number field.
#[derive(Clone)]
pub struct Integers {
    field: NumberField,
    pub(super) data: Rc<Data>,
}

impl Data {
    fn new(field: &NumberField) -> Result<Self> {
        let nf = field.nf()?;
        let row = |f| {
            Ok(field
                .from_power_basis(&Polynomial::new(f))?
                .coordinates()
                .clone())
        };
        let rows = ideals::integral_basis(&nf)?.into_iter().map(row);
        let from_integral = Matrix::from_rows(&rows.collect::<Result<Vec<_>>>()?, field.degree());
        let to_integral = from_integral.inverse()?;
        Ok(Self {
            nf,
            from_integral,
            to_integral: to_integral.ok_or_else(|| Error::internal("a basis is dependent"))?,
            places: Cache::default(),
            splittings: Cache::default(),
            class_group: Default::default(),
        })
    }
}

impl Integers {
    pub fn of(field: &NumberField) -> Result<Self> {
        let data = cached(field.integers_cell(), || Data::new(field).map(Rc::new))?;
        Ok(Self {
            field: field.clone(),
            data: data.clone(),
        })
    }

    pub fn field(&self) -> &NumberField {
        &self.field
    }

    pub fn nf(&self) -> &Object {
        &self.data.nf
    }

    /// A basis over Z, starting with 1.
    pub fn basis(&self) -> Vec<FieldElement> {
        let rows = self.data.from_integral.rows();
        rows.into_iter().map(|v| self.field.element(v)).collect()
    }

    /// The coordinates on that basis.
    pub fn coordinates(&self, x: &FieldElement) -> Vector {
        self.data.to_integral.apply(x.coordinates())
    }

    pub fn element(&self, coordinates: &Vector) -> FieldElement {
        self.field
            .element(self.data.from_integral.apply(coordinates))
    }

    /// Elements as PARI takes them.
    pub fn write_elements(&self, elements: &[FieldElement]) -> Vec<Vec<Rational>> {
        elements
            .iter()
            .map(|x| self.coordinates(x).entries())
            .collect()
    }

    /// Whether a non-zero element is negative, at each real place.
    pub fn negative_places(&self, x: &FieldElement) -> Result<Vec<bool>> {
        places::negative_places(self.nf(), &self.coordinates(x).entries())
    }

    pub fn read_element(&self, coordinates: &[Rational]) -> FieldElement {
        self.element(&Vector::from_rationals(coordinates))
    }

    pub(super) fn read(&self, product: Product) -> Vec<Factor> {
        let bases = product.bases.iter().map(|x| self.read_element(x));
        bases.zip(product.exponents).collect()
    }

    pub(super) fn write(&self, x: &[(FieldElement, Integer)]) -> Product {
        let entry = |(a, e): &(FieldElement, Integer)| (self.coordinates(a).entries(), e.clone());
        let (bases, exponents) = x.iter().map(entry).unzip();
        Product { bases, exponents }
    }

    pub fn places(&self, p: &Integer) -> Result<Rc<[Place]>> {
        self.data.places.try_get(p.clone(), || {
            let primes = ideals::primes_above(self.nf(), p)?.into_iter().enumerate();
            let place = |(i, prime)| Place(Rc::new((p.clone(), i, prime)));
            Ok(primes.map(place).collect())
        })
    }

    /// An element of valuation 1 that is a unit at the other places above the same prime.
    pub fn uniformiser(&self, place: &Place) -> FieldElement {
        self.element(&Vector::integral(place.prime().uniformiser.clone()))
    }

    pub fn valuations(
        &self,
        places: &[Place],
        x: &[(FieldElement, Integer)],
    ) -> Result<Vec<Integer>> {
        if places.is_empty() || x.is_empty() {
            return Ok(vec![Integer::new(); places.len()]);
        }
        let primes: Vec<&Prime> = places.iter().map(Place::prime).collect();
        ideals::valuations(self.nf(), &primes, &self.write(x))
    }

    /// The valuation of an element, which is `i64::MAX` for 0.
    pub fn valuation(&self, place: &Place, x: &FieldElement) -> Result<i64> {
        if x.is_zero() {
            return Ok(i64::MAX);
        }
        let valuations = self.valuations(std::slice::from_ref(place), &[(x.clone(), 1.into())])?;
        Ok(valuations[0].to_i64_wrapping())
    }

    /// The places above p that contain an element.
    pub fn places_containing(&self, p: &Integer, x: &FieldElement) -> Result<Vec<Place>> {
        let places = self.places(p)?;
        if x.is_zero() {
            return Ok(places.to_vec());
        }
        let valuations = self.valuations(&places, &[(x.clone(), 1.into())])?;
        let pairs = places.iter().zip(valuations);
        Ok(pairs
            .filter(|(_, v)| *v > 0)
            .map(|(place, _)| place.clone())
            .collect())
    }

    /// A basis over Z of an ideal.
    pub fn ideal_basis(&self, ideal: &ideals::Ideal) -> Result<Vec<FieldElement>> {
        let basis = ideals::basis(self.nf(), ideal)?;
        Ok(basis.iter().map(|x| self.read_element(x)).collect())
    }
}
