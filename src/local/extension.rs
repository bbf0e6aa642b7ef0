//! Extensions of a p-adic field, each brought back to Eisenstein form.
//!
//! The new polynomial is rounded, and is then the exact definition of the new field. The inclusion is
//! proved afterwards, by finding a root of the old polynomial there.

use rug::Integer;

use super::map::UnramifiedMap;
use super::polynomial::{derivative, evaluate};
use super::{LocalElement, LocalField, LocalMap, LocalVector};
use crate::abelian::GroupElement;
use crate::control;
use crate::error::{Error, Result};
use crate::pari::padic;

impl LocalField {
    /// The inclusion in the unramified extension of a degree.
    pub fn unramified_extension(&self, degree: usize) -> Result<LocalMap> {
        let below = Self::unramified(self.p(), self.f() * degree, self.digits())?;
        let residue = below
            .ring()
            .residue_embedding(self.unramified_polynomial())?;
        let map = UnramifiedMap::new(self, &below, residue.clone())?;
        let lower = self.eisenstein_polynomial().take(self.e() as usize);
        let field = below.with_eisenstein(lower.flat_map(|c| map.apply(c)).collect())?;
        let disc = field.uniformiser()?.truncated(self.digits() * self.e() / 2);
        LocalMap::new(self, &field, residue, &disc)
    }

    /// The inclusion in the field of a root of X^n = c pi, for the lift c of a residue. The
    /// Eisenstein polynomial of that root is c^e E(X^n / c).
    pub(super) fn radical_extension(&self, n: usize, residue: &[Integer]) -> Result<LocalMap> {
        let (below, e) = (self.unramified_part()?, self.e() as usize);
        let powers = below.monomial(0, residue)?.powers(e + 1)?;
        let mut lower = Vec::new();
        for (i, c) in self.eisenstein_polynomial().take(e).enumerate() {
            lower.extend(below.element(c)?.mul(&powers[e - i])?.coordinates()?);
            lower.resize((i + 1) * n * self.f(), Integer::new());
        }
        let field = self.with_eisenstein(lower)?;
        let root = field
            .uniformiser()?
            .pow(&n.into())?
            .div(&field.monomial(0, residue)?)?;
        let disc = root.truncated(field.digits() * field.e() / 2);
        LocalMap::new(self, &field, self.residue_frobenius(0)?, &disc)
    }

    /// The inclusion in a totally ramified extension, which is given by the matrix of the product with
    /// a uniformiser, on a basis of its integers over ours that starts with 1.
    pub(super) fn ramified_extension(&self, matrix: &[Vec<LocalElement>]) -> Result<LocalMap> {
        let (degree, one) = (matrix.len(), self.one()?);
        let column = |j: usize| {
            let entries: Vec<_> = matrix.iter().map(|row| row[j].clone()).collect();
            LocalVector::new(self, &entries)
        };
        let columns = (0..degree).map(column).collect::<Result<Vec<_>>>()?;
        let scalar = |a: LocalElement| [vec![a], vec![self.zero(); degree - 1]].concat();
        let flatten = |x: &[LocalElement], factor: &LocalElement| {
            let coordinates = x.iter().map(|a| a.mul(factor)?.coordinates());
            Ok(coordinates.collect::<Result<Vec<_>>>()?.concat())
        };
        // The products of the t^s with the powers of the uniformiser are a basis over Z_p.
        let (mut power, mut basis) = (scalar(one.clone()), Vec::new());
        for _ in 0..degree * self.e() as usize {
            control::check()?;
            for s in 0..self.f() {
                basis.push(flatten(&power, &self.monomial(0, &self.residue_basis(s))?)?);
            }
            let row = LocalVector::new(self, &power)?;
            power = columns.iter().map(|c| row.dot(c)).collect::<Result<_>>()?;
        }
        let precisions = matrix
            .iter()
            .flatten()
            .chain(&power)
            .map(LocalElement::precision);
        let digits = precisions.fold(self.digits() * self.e(), i64::min) / self.e();
        if digits < 2 {
            return Err(Error::imprecise());
        }
        let wanted = [
            flatten(&power, &one.neg()?)?,
            flatten(&scalar(self.uniformiser()?), &one)?,
        ];
        let Some([lower, old]) = padic::solve(&basis, &wanted, self.p(), digits)?
            .and_then(|x| <[_; 2]>::try_from(x).ok())
        else {
            return Err(Error::internal(
                "a uniformiser does not generate the integers",
            ));
        };
        let field = self.with_eisenstein(lower)?;
        // By Hensel's lemma, the rounded polynomial has a root in the true extension.
        let coefficients = field.eisenstein_polynomial().map(|c| field.element(c));
        let slopes = derivative(&coefficients.collect::<Result<Vec<_>>>()?)?;
        let different = evaluate(&slopes, &field.uniformiser()?)?.valuation()?;
        if digits * field.e() <= 2 * different {
            return Err(Error::imprecise());
        }
        let disc = field
            .element(&old)?
            .truncated(digits * field.e() - different);
        LocalMap::new(self, &field, self.residue_frobenius(0)?, &disc)
    }
}
