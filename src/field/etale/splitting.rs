//! Splits an algebra given by equations, or by its multiplication, into fields.

use super::generic::{Generic, not_reduced};
use super::{AlgebraMap, Element, EtaleAlgebra, Point};
use crate::arith::{Matrix, Polynomial, Random, Vector};
use crate::error::{Error, Result};
use crate::field::FieldPolynomial;
use crate::field::{FieldElement, NumberField};

fn repeated_factor() -> Error {
    Error::undefined("the polynomial is not squarefree, so the algebra is not reduced")
}

fn from_parts(parts: Vec<FieldElement>) -> Element {
    EtaleAlgebra::new(parts.iter().map(|z| z.field().clone()).collect()).element(parts)
}

impl EtaleAlgebra {
    /// Q[x]/(f), and x.
    pub fn from_polynomial(squarefree: &Polynomial) -> Result<(Self, Element)> {
        Self::from_generic(squarefree, &Polynomial::default())
    }

    /// For the companion, see `NumberField::from_factor`.
    pub fn from_generic(
        squarefree: &Polynomial,
        companion: &Polynomial,
    ) -> Result<(Self, Element)> {
        let root = |(f, multiplicity): (Polynomial, u32)| match multiplicity {
            1 => Ok(NumberField::from_factor(&f, companion)?.1),
            _ => Err(repeated_factor()),
        };
        let x = from_parts(
            squarefree
                .factor()?
                .into_iter()
                .map(root)
                .collect::<Result<_>>()?,
        );
        Ok((x.algebra().clone(), x))
    }

    /// The structure map of self[x]/(f), and x. The constant term comes first.
    pub fn extend(&self, f: &[Element]) -> Result<(AlgebraMap, Element)> {
        if !f.last().is_some_and(Element::is_one) {
            return Err(Error::undefined("the polynomial is not monic"));
        }
        let (mut points, mut roots) = (Vec::new(), Vec::new());
        for (component, field) in self.fields().iter().enumerate() {
            let local: Vec<_> = f.iter().map(|c| c.parts()[component].clone()).collect();
            let factors = FieldPolynomial::new(field, local).factor()?;
            if factors.iter().map(FieldPolynomial::degree).sum::<usize>() != f.len() - 1 {
                return Err(repeated_factor());
            }
            for g in factors {
                let (embedding, root) = g.adjoin_root()?;
                points.push(Point {
                    component,
                    embedding,
                });
                roots.push(root);
            }
        }
        let x = from_parts(roots);
        Ok((AlgebraMap::new(self, x.algebra(), points), x))
    }

    /// Splits the commutative associative algebra on Q^n whose multiplication by a vector has the
    /// given matrix. The matrix returned is the isomorphism from Q^n to the algebra's coordinates.
    ///
    /// If z is a unit with a squarefree characteristic polynomial f, then z, ..., z^n is a basis,
    /// and the algebra is Q[x]/(f).
    pub fn from_multiplication(
        n: usize,
        by: impl Fn(&Vector) -> Result<Matrix>,
    ) -> Result<(Self, Matrix)> {
        if n == 0 {
            return Ok((Self::new(Vec::new()), Matrix::identity(0)));
        }
        let mut source = Random::new(n as u64);
        let mut generic = Generic::find(n, &by, &mut source)?;
        let short = generic.is_long()?.then(|| generic.short(&by, &mut source));
        let companion = match short.transpose()?.flatten() {
            Some(short) => std::mem::replace(&mut generic, short).f,
            None if n > 3 => Generic::find(n, &by, &mut source)?.f,
            None => Polynomial::default(),
        };
        let in_powers = Matrix::from_rows(&generic.powers()?, n)
            .inverse()?
            .ok_or_else(not_reduced)?;
        let (algebra, x) = Self::from_generic(&generic.f, &companion)?;
        let images = std::iter::successors(Some(x.clone()), |power| Some(power * &x));
        let images: Vec<_> = images.take(n).map(|power| power.coordinates()).collect();
        Ok((algebra, in_powers.mul(&Matrix::from_rows(&images, n))?))
    }
}
