//! Traces, and the norms and characteristic polynomials that Newton's identities give from them.

use rug::{Integer, Rational};

use super::{Embedding, FieldElement, NumberField};
use crate::arith::{Matrix, Vector};
use crate::control;
use crate::error::{Error, Result};
use crate::lazy::cached;

/// The sums of the k-th powers of the roots of a monic polynomial of degree m, for k < 2m - 1.
fn power_sums(field: &NumberField, g: &[FieldElement]) -> Vec<FieldElement> {
    let m = g.len() - 1;
    let mut sums = vec![field.rational(m.into())];
    for k in 1..2 * m - 1 {
        let term = |i: usize| match i == k {
            true => g[m - i].scale(&k.into()),
            false => &g[m - i] * &sums[k - i],
        };
        sums.push((1..=k.min(m)).fold(field.zero(), |sum, i| &sum - &term(i)));
    }
    sums
}

impl NumberField {
    /// The traces of the x^i y^j that are products of two basis elements, at j (2d - 1) + i.
    fn traces(&self) -> &Vector {
        self.known().traces.get_or_init(|| {
            let traces: Vec<Rational> = match self.tower() {
                None => {
                    let q = NumberField::rationals();
                    let f: Vec<_> = self
                        .modulus()
                        .iter()
                        .map(|c| q.rational(c.into()))
                        .collect();
                    power_sums(&q, &f)
                        .iter()
                        .map(|s| s.coordinates().entry(0))
                        .collect()
                }
                Some(tower) => {
                    let base = tower.base();
                    let powers = base.generators()[0].powers(2 * base.degree() - 1);
                    let row = |s: &FieldElement| {
                        let form = s.trace_form();
                        powers.iter().map(move |x| form.dot(x.coordinates()))
                    };
                    power_sums(base, tower.coefficients())
                        .iter()
                        .flat_map(row)
                        .collect()
                }
            };
            Vector::from_rationals(&traces)
        })
    }

    /// About the bits in the largest conjugate of a basis element.
    pub(super) fn basis_bits(&self) -> u32 {
        let traces = self.traces().numerators().iter();
        traces.map(Integer::significant_bits).max().unwrap_or(0) / 2
    }

    /// The element whose `trace_form` this is.
    pub(super) fn with_trace_form(&self, form: &Vector) -> Result<FieldElement> {
        let (base, d) = (self.base(), self.base_degree());
        let dual = base.dual_basis()?;
        let block = |start| base.element(dual.apply(&form.slice(start..start + d)));
        let mut traces: Vec<_> = (0..self.degree()).step_by(d).map(block).collect();
        Ok(match self.tower() {
            Some(tower) => self.element(tower.with_traces(&traces)?),
            None => traces.swap_remove(0),
        })
    }

    /// The basis dual to `basis` under the trace, as rows.
    pub fn dual_basis(&self) -> Result<&Matrix> {
        cached(&self.known().dual_basis, || {
            if self.degree() == 1 {
                return Ok(Matrix::identity(1));
            }
            let rows: Vec<_> = self.basis().iter().map(FieldElement::trace_form).collect();
            let inverse = Matrix::from_rows(&rows, self.degree()).inverse()?;
            inverse.ok_or_else(|| Error::internal("the trace form is degenerate"))
        })
    }
}

impl FieldElement {
    /// The traces of the products with the first basis elements.
    fn first_traces(&self, count: usize) -> Vector {
        let (traces, d) = (self.field().traces(), self.field().base_degree());
        let place = |k: usize| k / d * (2 * d - 1) + k % d;
        let mut form = vec![Integer::new(); count];
        for (k, c) in self.coordinates().numerators().iter().enumerate() {
            if !c.is_zero() {
                for (l, sum) in form.iter_mut().enumerate() {
                    *sum += c * &traces.numerators()[place(k) + place(l)];
                }
            }
        }
        Vector::new(
            form,
            (self.coordinates().denominator() * traces.denominator()).into(),
        )
    }

    /// The traces of the products with the basis elements.
    pub fn trace_form(&self) -> Vector {
        self.first_traces(self.field().degree())
    }

    pub fn trace(&self) -> Rational {
        match self.as_rational() {
            Some(q) => q * self.field().degree(),
            None => self.first_traces(1).entry(0),
        }
    }
}

impl Embedding {
    /// The relative trace is the adjoint of the embedding for the two trace forms.
    pub(super) fn trace_matrix(&self) -> Result<Matrix> {
        let form = |b: &FieldElement| control::check().map(|()| self.apply(b).trace_form());
        let forms = self
            .source()
            .basis()
            .iter()
            .map(form)
            .collect::<Result<Vec<_>>>()?;
        let forms = Matrix::from_rows(&forms, self.target().degree()).transpose();
        match self.source().degree() {
            1 => Ok(forms),
            _ => forms.mul(self.source().dual_basis()?),
        }
    }

    /// The monic characteristic polynomial over the source of an element of the target.
    pub fn characteristic_polynomial(&self, a: &FieldElement) -> Result<Vec<FieldElement>> {
        let mut power = self.target().one();
        let mut sums = Vec::new();
        let mut descending = vec![self.source().one()];
        for k in 1..=self.degree() {
            control::check()?;
            power = &power * a;
            sums.push(self.trace(&power)?);
            let terms = sums.iter().rev().zip(&descending).map(|(s, c)| s * c);
            let sum = terms.fold(self.source().zero(), |sum, term| &sum - &term);
            descending.push(sum.scale(&Rational::from((1, k))));
        }
        descending.reverse();
        Ok(descending)
    }

    /// The norm from the target down to the source.
    pub fn norm(&self, a: &FieldElement) -> Result<FieldElement> {
        if self.source().degree() == 1 {
            return Ok(self.source().rational(a.norm()?));
        }
        let constant = self.characteristic_polynomial(a)?.swap_remove(0);
        Ok(if self.degree().is_multiple_of(2) {
            constant
        } else {
            -&constant
        })
    }
}
