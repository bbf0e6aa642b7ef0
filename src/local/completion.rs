//! The completion of a number field at a finite or a real place.

use rug::Rational;

use crate::control;
use crate::error::Result;
use crate::field::{
    AlgebraMap, Embedding, FieldElement, FieldPolynomial, Integers, NumberField, Place,
};
use crate::pari::places;

#[derive(Clone, PartialEq)]
pub enum Kind {
    Finite(Place),
    /// The real places are counted by increasing value of the field's generator. The marker is
    /// negative at this one alone.
    Real {
        index: usize,
        marker: FieldElement,
    },
}

/// K_v, seen through the elements of K. Its integers modulo a power of p are a `Truncation`.
#[derive(Clone)]
pub struct Completion {
    pub integers: Integers,
    pub kind: Kind,
}

impl PartialEq for Completion {
    fn eq(&self, other: &Self) -> bool {
        self.field() == other.field() && self.kind == other.kind
    }
}

impl Completion {
    pub fn finite(integers: &Integers, place: &Place) -> Self {
        Self {
            integers: integers.clone(),
            kind: Kind::Finite(place.clone()),
        }
    }

    pub fn real_places(integers: &Integers) -> Result<Vec<Self>> {
        let place = |(index, marker): (usize, &Vec<_>)| Self {
            integers: integers.clone(),
            kind: Kind::Real {
                index,
                marker: integers.read_element(marker),
            },
        };
        Ok(places::real_markers(integers.nf())?
            .iter()
            .enumerate()
            .map(place)
            .collect())
    }

    /// The number field.
    pub fn field(&self) -> &NumberField {
        self.integers.field()
    }

    /// The prime, unless the place is real.
    pub fn prime(&self) -> Option<&Place> {
        match &self.kind {
            Kind::Finite(place) => Some(place),
            Kind::Real { .. } => None,
        }
    }

    /// For a real place, an element that is negative there alone.
    pub fn marker(&self) -> Option<&FieldElement> {
        match &self.kind {
            Kind::Finite(_) => None,
            Kind::Real { marker, .. } => Some(marker),
        }
    }

    /// Rational numbers below, between and above some distinct real ones, in order. Those are the
    /// values of elements at some real places of their fields.
    pub fn separators(numbers: &[(Integers, FieldElement, Vec<usize>)]) -> Result<Vec<Rational>> {
        // A number from r on that is none of them, and how many lie below it.
        let count = |mut r: Rational, limit: &Rational| {
            while numbers
                .iter()
                .any(|(_, x, _)| x.as_rational().as_ref() == Some(&r))
            {
                r = (r + limit) / 2u8;
            }
            let mut below = 0;
            for (integers, x, places) in numbers.iter().filter(|(.., places)| !places.is_empty()) {
                control::check()?;
                let signs = integers.negative_places(&(x - &x.field().rational(r.clone())))?;
                below += places.iter().filter(|&&i| signs[i]).count();
            }
            Ok::<_, crate::Error>((r, below))
        };
        let (total, mut size) = (
            numbers.iter().map(|(.., places)| places.len()).sum(),
            Rational::from(2),
        );
        let (mut found, mut above) = loop {
            let (low, high) = (
                count(-size.clone(), &Rational::new())?,
                count(size.clone(), &Rational::new())?,
            );
            if (low.1, high.1) == (0, total) {
                break (vec![low.0.clone()], vec![high, low]);
            }
            size.square_mut();
        };
        while let [.., high, low] = &above[..] {
            if high.1 > low.1 + 1 {
                let middle = count(Rational::from(&low.0 + &high.0) / 2u8, &high.0)?;
                above.insert(above.len() - 1, middle);
            } else {
                found.extend((high.1 > low.1).then(|| high.0.clone()));
                above.pop();
            }
        }
        Ok(found)
    }

    /// "37", "infinity", or in a larger field "the prime 2 of 3 above 37" and "the real place 1".
    pub fn name(&self) -> Result<String> {
        Ok(match &self.kind {
            Kind::Real { .. } if self.field().degree() == 1 => "infinity".into(),
            Kind::Real { index, .. } => format!("the real place {}", index + 1),
            Kind::Finite(place) => {
                let (p, all) = (place.p(), self.integers.places(place.p())?);
                let number = 1 + all.iter().take_while(|other| *other != place).count();
                match all.len() {
                    1 => p.to_string(),
                    count => format!("the prime {number} of {count} above {p}"),
                }
            }
        })
    }

    /// Whether a polynomial of positive degree has a root here. `None` if it is not squarefree.
    pub fn has_root(&self, f: &FieldPolynomial) -> Result<Option<bool>> {
        let (nf, written) = (
            self.integers.nf(),
            self.integers.write_elements(f.coefficients()),
        );
        if !places::is_squarefree(nf, &written)? {
            return Ok(None);
        }
        Ok(Some(match &self.kind {
            Kind::Finite(place) => places::local_root(nf, place.prime(), &written, 0)?.is_some(),
            Kind::Real { index, .. } => self.count_real_roots(*index, f)? > 0,
        }))
    }

    /// Sturm's theorem. Each term is held as a monic polynomial and the sign of a multiple of it.
    fn count_real_roots(&self, index: usize, f: &FieldPolynomial) -> Result<i64> {
        let rational = f.coefficients().iter().map(FieldElement::as_rational);
        if let Some(f) = rational.collect::<Option<Vec<_>>>() {
            return Ok(places::count_real_roots(&f)? as i64);
        }
        let (mut a, mut b) = (f.monic()?, f.derivative().monic()?);
        let (mut signs, mut count) = ([true, true], 0);
        loop {
            // With an odd drop in degree, the sign changes at just one of the two infinities.
            if (a.degree() - b.degree()) % 2 == 1 {
                count += if signs[0] == signs[1] { 1 } else { -1 };
            }
            let (_, rest) = a.div_rem(&b)?;
            if rest.is_zero() {
                return Ok(count);
            }
            signs = [
                signs[1],
                signs[0] != self.is_positive(index, &rest.coefficient(rest.degree()))?,
            ];
            (a, b) = (b, rest.monic()?);
        }
    }

    /// An element within the k-th power of a prime from a square root of a non-zero one, and that k.
    /// It has at least `digits` right digits.
    pub fn square_root(
        &self,
        place: &Place,
        square: &FieldElement,
        digits: u32,
    ) -> Result<Option<(FieldElement, i64)>> {
        let f = self
            .integers
            .write_elements(&[-square, self.field().zero(), self.field().one()]);
        let root = places::local_root(self.integers.nf(), place.prime(), &f, digits)?;
        Ok(root.map(|(centre, k)| (self.integers.read_element(&centre), k)))
    }

    pub fn is_positive(&self, index: usize, x: &FieldElement) -> Result<bool> {
        match x.as_rational() {
            Some(q) => Ok(q.is_positive()),
            None => Ok(!self.integers.negative_places(x)?[index]),
        }
    }
}

impl Completion {
    /// The places above this one of a larger field: the finite ones, and the numbers of the real ones.
    pub fn places_above(&self, embedding: &Embedding) -> Result<(Vec<Place>, Vec<usize>)> {
        let integers = Integers::of(embedding.target())?;
        Ok(match &self.kind {
            Kind::Finite(place) if self.field().degree() == 1 => {
                (integers.places(place.p())?.to_vec(), Vec::new())
            }
            Kind::Finite(place) => {
                let uniformiser = embedding.apply(&self.integers.uniformiser(place));
                (
                    integers.places_containing(place.p(), &uniformiser)?,
                    Vec::new(),
                )
            }
            Kind::Real { marker, .. } => {
                let signs = integers.negative_places(&embedding.apply(marker))?;
                (Vec::new(), (0..signs.len()).filter(|&i| signs[i]).collect())
            }
        })
    }

    /// The places of a larger field that have degree 1 over this one.
    pub fn rational_places_above(&self, embedding: &Embedding) -> Result<Vec<Self>> {
        let (integers, (places, real)) = (
            Integers::of(embedding.target())?,
            self.places_above(embedding)?,
        );
        if !real.is_empty() {
            let all = Self::real_places(&integers)?;
            return Ok(real.into_iter().map(|i| all[i].clone()).collect());
        }
        let places = places.iter().filter(|w| self.has_degree_of(w));
        Ok(places.map(|w| Self::finite(&integers, w)).collect())
    }

    fn has_degree_of(&self, w: &Place) -> bool {
        let degree = |place: &Place| place.prime().ramification * place.prime().residue_degree;
        Some(degree(w)) == self.prime().map(degree)
    }

    /// The points here of the spectrum of an algebra over K: each a field of it, with such a place.
    pub fn rational_points(&self, structure: &AlgebraMap) -> Result<Vec<(usize, Self)>> {
        let mut points = Vec::new();
        for (component, point) in structure.points().iter().enumerate() {
            let above = self.rational_places_above(&point.embedding)?;
            points.extend(above.into_iter().map(|w| (component, w)));
        }
        Ok(points)
    }

    /// The number of points here of the spectrum of an algebra over K.
    pub fn count_points(&self, structure: &AlgebraMap) -> Result<usize> {
        let mut count = 0;
        for point in structure.points() {
            let (places, real) = self.places_above(&point.embedding)?;
            count += real.len() + places.iter().filter(|w| self.has_degree_of(w)).count();
        }
        Ok(count)
    }
}
