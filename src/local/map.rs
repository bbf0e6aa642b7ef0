//! Homomorphisms between p-adic fields.

use rug::Integer;

use super::polynomial::{Polynomial, lift_root};
use super::{LocalElement, LocalField, LocalVector};
use crate::abelian::GroupElement;
use crate::error::{Error, Result};
use crate::pari::padic::{self, Digit};

/// An embedding of the unramified part of one field in that of another.
pub(super) struct UnramifiedMap {
    /// The residue of the image of t, which determines the map.
    residue: Digit,
    /// The coordinates of the images of the powers of t, modulo this power of p.
    rows: Vec<Vec<Integer>>,
    digits: i64,
}

impl UnramifiedMap {
    pub fn new(source: &LocalField, target: &LocalField, residue: Digit) -> Result<Self> {
        let digits = target.packed_digits();
        let field = target.unramified_part()?.with_digits(digits)?;
        let coefficients = source.unramified_polynomial().iter();
        let equation = coefficients
            .map(|c| field.rational(c))
            .collect::<Result<Vec<_>>>()?;
        let root = lift_root(
            &field,
            &equation,
            &field.monomial(0, &residue)?.truncated(1),
        )?;
        let powers = root.powers(source.f())?;
        Ok(Self {
            residue,
            rows: powers
                .iter()
                .map(LocalElement::coordinates)
                .collect::<Result<_>>()?,
            digits: powers
                .iter()
                .map(LocalElement::precision)
                .fold(digits, i64::min),
        })
    }

    /// The coordinates of an image.
    pub fn apply(&self, coordinates: &[Integer]) -> Vec<Integer> {
        let entry = |s: usize| {
            coordinates
                .iter()
                .zip(&self.rows)
                .map(|(c, row)| c * &row[s])
                .sum()
        };
        (0..self.rows[0].len()).map(entry).collect()
    }

    /// The image of the Eisenstein polynomial of the source.
    pub fn eisenstein(&self, source: &LocalField, target: &LocalField) -> Result<Polynomial> {
        let image = |c| {
            Ok(target
                .element(&self.apply(c))?
                .truncated(self.digits * target.e()))
        };
        source.eisenstein_polynomial().map(image).collect()
    }
}

/// An embedding of one p-adic field in another, or an automorphism.
pub struct LocalMap {
    source: LocalField,
    target: LocalField,
    unramified: UnramifiedMap,
    /// The image of pi, and its powers.
    root: LocalElement,
    powers: LocalVector,
}

impl LocalMap {
    /// From the map on the unramified parts, and a disc that isolates the image of pi.
    pub(super) fn new(
        source: &LocalField,
        target: &LocalField,
        residue: Digit,
        disc: &LocalElement,
    ) -> Result<Self> {
        let unramified = UnramifiedMap::new(source, target, residue)?;
        let root = lift_root(target, &unramified.eisenstein(source, target)?, disc)?;
        Ok(Self {
            source: source.clone(),
            target: target.clone(),
            unramified,
            powers: LocalVector::new(target, &root.powers(source.e() as usize)?)?,
            root,
        })
    }

    /// The same map, with another number of digits.
    pub fn with_digits(&self, digits: i64) -> Result<Self> {
        let (source, target) = (
            self.source.with_digits(digits)?,
            self.target.with_digits(digits)?,
        );
        Self::new(
            &source,
            &target,
            self.unramified.residue.clone(),
            &self.root,
        )
    }

    pub fn target(&self) -> &LocalField {
        &self.target
    }

    /// The residue of the image of t.
    pub(super) fn residue(&self) -> &Digit {
        &self.unramified.residue
    }

    /// The precision of the images of integers.
    fn precision(&self) -> i64 {
        let own = self.unramified.digits * self.target.e();
        own.min(self.powers.precision)
    }

    pub fn apply(&self, a: &LocalElement) -> Result<LocalElement> {
        let (target, e) = (&self.target, self.target.e());
        let known = a.precision() * (e / self.source.e());
        let Some((shift, part)) = a.parts() else {
            return Ok(target.zero().truncated(known));
        };
        let image = (target.ring()).substitute(part, &self.unramified.rows, &self.powers.packed)?;
        Ok(target.scaled(image, shift, known.min(self.precision() + shift * e)))
    }

    /// For the inclusion of `LocalField::unramified_extension`: the automorphism of the target that
    /// is the j-th power of Frobenius on its unramified part, and extends one that is so on ours.
    pub fn extend(&self, automorphism: &Self, j: usize) -> Result<Self> {
        let (target, disc) = (&self.target, self.apply(&automorphism.root)?);
        // The two uniformisers agree only so far.
        let gap = self.root.sub(&target.uniformiser()?)?.least_valuation();
        Self::new(
            target,
            target,
            target.residue_frobenius(j)?,
            &disc.truncated(gap),
        )
    }

    /// For the same inclusion: the element of the source with a given image, which is known to be one.
    pub fn preimage(&self, a: &LocalElement) -> Result<LocalElement> {
        let (source, target, valuation) = (&self.source, &self.target, a.valuation()?);
        let shift = valuation.div_euclid(target.e()) * target.e();
        let scale = |field: &LocalField, v| field.monomial(v, &field.residue_one());
        let a = a.mul(&scale(target, -shift)?)?;
        let coefficients: Vec<_> = a
            .coordinates()?
            .chunks(target.f())
            .map(<[_]>::to_vec)
            .collect();
        let UnramifiedMap { rows, digits, .. } = &self.unramified;
        let solution = padic::solve(rows, &coefficients, source.p(), *digits)?;
        let solution = solution.ok_or_else(|| Error::internal("an embedding is not injective"))?;
        let guess = source.element(&solution.concat())?;
        // The map is an isometry, so the image shows how good the guess is.
        let precision = self.apply(&guess)?.sub(&a)?.least_valuation();
        guess.truncated(precision).mul(&scale(source, shift)?)
    }
}
