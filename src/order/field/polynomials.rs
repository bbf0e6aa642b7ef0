//! Polynomials over a number field, as lists of coefficients with the constant term first.

use rug::{Integer, Rational};

use super::{Embedding, FieldElement, NumberField};
use crate::arith::Polynomial;
use crate::error::{Error, Result};
use crate::pari::{self, field::Over};

fn monic(f: &[FieldElement]) -> Result<Vec<FieldElement>> {
    let Some(degree) = f.iter().rposition(|c| !c.is_zero()) else {
        return Err(Error::undefined("the polynomial is zero"));
    };
    let unit = f[degree].inverse()?;
    Ok(f[..=degree].iter().map(|c| c * &unit).collect())
}

fn rational(f: &[FieldElement]) -> Polynomial {
    Polynomial::new(f.iter().map(|c| c.coordinates().entry(0)).collect())
}

impl FieldElement {
    /// For an order of results that does not depend on PARI's method.
    fn key(&self) -> (&Integer, &[Integer]) {
        (
            self.coordinates().denominator(),
            self.coordinates().numerators(),
        )
    }
}

impl NumberField {
    fn over(&self) -> Result<Over<'_>> {
        let simple = self.simple()?;
        Ok(match simple.known().nf.get() {
            Some(nf) => Over::Nf(nf),
            None => Over::Polynomial(simple.modulus()),
        })
    }

    fn write_for_pari(&self, f: &[FieldElement]) -> Result<Vec<Vec<Rational>>> {
        f.iter()
            .map(|c| Ok(self.enter_model(c)?.coordinates().entries()))
            .collect()
    }

    fn read_from_pari(&self, elements: Vec<Vec<Rational>>) -> Result<Vec<FieldElement>> {
        let simple = self.simple()?;
        elements
            .into_iter()
            .map(|c| self.leave_model(&simple.padded(c)))
            .collect()
    }

    /// The distinct roots of a non-zero polynomial.
    pub fn roots(&self, f: &[FieldElement]) -> Result<Vec<FieldElement>> {
        let f = monic(f)?;
        if f.len() <= 2 || self.degree() == 1 {
            let linear = self.factor(&f)?.into_iter().filter(|g| g.len() == 2);
            return Ok(linear.map(|g| -&g[0]).collect());
        }
        let roots = pari::field::roots(self.over()?, &self.write_for_pari(&f)?)?;
        let mut roots = self.read_from_pari(roots)?;
        roots.sort_by(|a, b| a.key().cmp(&b.key()));
        Ok(roots)
    }

    /// The distinct monic irreducible factors of a non-zero polynomial, by increasing degree.
    pub fn factor(&self, f: &[FieldElement]) -> Result<Vec<Vec<FieldElement>>> {
        let f = monic(f)?;
        let mut factors: Vec<Vec<FieldElement>> = match f.len() - 1 {
            0 => Vec::new(),
            1 => vec![f],
            _ if self.degree() == 1 => {
                let lift = |(g, _): (Polynomial, u32)| {
                    g.coefficients()
                        .iter()
                        .map(|c| self.rational(c.clone()))
                        .collect()
                };
                rational(&f).factor()?.into_iter().map(lift).collect()
            }
            _ => pari::field::factor(self.over()?, &self.write_for_pari(&f)?)?
                .into_iter()
                .map(|g| monic(&self.read_from_pari(g)?))
                .collect::<Result<_>>()?,
        };
        factors.sort_by(|f, g| {
            f.len().cmp(&g.len()).then_with(|| {
                f.iter()
                    .map(FieldElement::key)
                    .cmp(g.iter().map(FieldElement::key))
            })
        });
        Ok(factors)
    }

    /// The extension by a root of an irreducible polynomial, with a small equation, and that root.
    pub fn extend(&self, irreducible: &[FieldElement]) -> Result<(Embedding, FieldElement)> {
        let g = monic(irreducible)?;
        if g.len() == 2 {
            return Ok((Embedding::identity(self), -&g[0]));
        }
        if g.len() == 1 || self.degree() == 1 {
            let (field, root) = Self::from_polynomial(&rational(&g))?;
            return Ok((Embedding::from_rationals(&field), root));
        }
        let g = g
            .iter()
            .map(|c| self.enter_model(c))
            .collect::<Result<Vec<_>>>()?;
        let tower = self.simple()?.adjoin(&g);
        let inclusion = Embedding::of_base(&tower).then(&tower.to_model()?)?;
        let root = tower.enter_model(&tower.generators()[1])?;
        Ok((self.to_model()?.then(&inclusion)?, root))
    }
}
