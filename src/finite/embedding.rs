//! Embeddings of finite fields.

use rug::Integer;

use super::{Field, Scalar, Vector};
use crate::arith::modular::gcd;
use crate::error::{Error, Result};
use crate::limits::CONWAY_SIZE;

#[derive(Clone)]
pub struct FieldMap {
    pub source: Field,
    pub target: Field,
    /// The images of 1, a, a^2, ...
    powers: Vector,
}

impl FieldMap {
    /// The embedding in a field that holds the source. Between Conway fields these embeddings are
    /// compatible in towers. In a larger field, a goes to the least root of its polynomial.
    pub fn new(source: &Field, target: &Field) -> Result<Self> {
        if source.p() != target.p() || !target.degree().is_multiple_of(source.degree()) {
            let (small, large) = (source.size(), target.size());
            return Err(Error::undefined(format!(
                "GF({large}) does not contain GF({small})"
            )));
        }
        let image = if source.degree() == 1 {
            Scalar::ONE
        } else if source == target || target.size() <= CONWAY_SIZE {
            let index: Integer = (target.size() - 1) / (source.size() - 1);
            target.pow(&target.generator(), &index)
        } else {
            let modulus = Vec::from_iter(source.modulus().iter().map(|c| target.integer(c)));
            let root = target.roots(&modulus)?.into_iter().next();
            root.ok_or_else(|| Error::internal("a subfield has no embedding"))?
        };
        Ok(Self::sending(source, target, &image))
    }

    fn sending(source: &Field, target: &Field, image: &Scalar) -> Self {
        Self {
            source: source.clone(),
            target: target.clone(),
            powers: target.powers(image, source.degree()),
        }
    }

    /// Into the extension whose degree is the least common multiple of these.
    pub fn extension(k: &Field, degrees: impl IntoIterator<Item = usize>) -> Result<Self> {
        let lcm = |m: usize, d: usize| (m / gcd(m as u64, d as u64) as usize).saturating_mul(d);
        let degree = degrees.into_iter().fold(1, lcm).saturating_mul(k.degree());
        Self::new(k, &Field::new(k.p(), degree)?)
    }

    /// The automorphism that raises to the power p^j.
    pub fn frobenius(k: &Field, j: usize) -> Self {
        Self::sending(k, k, &k.frobenius(&k.generator(), j))
    }

    pub fn degree(&self) -> usize {
        self.target.degree() / self.source.degree()
    }

    /// The image of the generator a.
    pub fn image(&self) -> Scalar {
        self.apply(&self.source.generator())
    }

    pub fn apply(&self, c: &Scalar) -> Scalar {
        if self.source.degree() == 1 || matches!(c, Scalar::Small(0 | 1)) {
            return c.clone();
        }
        let digits = self.source.digits(c).into_iter();
        let digits = Vec::from_iter(digits.map(|digit| self.target.integer(digit)));
        self.target.dot(&digits, &self.powers)
    }

    pub fn vector(&self, v: &[Scalar]) -> Vector {
        v.iter().map(|c| self.apply(c)).collect()
    }

    pub fn then(&self, next: &Self) -> Self {
        Self::sending(&self.source, &next.target, &next.apply(&self.image()))
    }

    /// The first conjugate of this embedding that passes a test, which one is known to pass.
    pub fn conjugate_with(&self, test: impl Fn(&Self) -> bool) -> Result<Self> {
        let next = |image: &Scalar| Some(self.target.frobenius(image, 1));
        let images = std::iter::successors(Some(self.image()), next).take(self.source.degree());
        let mut all = images.map(|image| Self::sending(&self.source, &self.target, &image));
        all.find(test)
            .ok_or_else(|| Error::internal("no embedding of finite fields is compatible"))
    }

    /// For two extensions of one field: embeddings of both in a third, which agree on that field.
    pub fn compositum(&self, other: &Self) -> Result<[Self; 2]> {
        let whole = Self::extension(&self.source, [self.degree(), other.degree()])?.target;
        let first = Self::new(&self.target, &whole)?;
        let image = first.apply(&self.image());
        let second = Self::new(&other.target, &whole)?;
        let second = second.conjugate_with(|map| map.apply(&other.image()) == image)?;
        Ok([first, second])
    }
}
