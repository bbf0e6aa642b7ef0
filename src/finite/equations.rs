//! The algebra that equations over a finite field define.
//!
//! The generator a of the field is one more variable, which only breaks ties, so a Gröbner basis
//! over F_p is one over the field.

use super::{Algebra, Equation, Field, Scalar, unit};
use crate::arith::{BlockMonomial, BlockPolynomial, Exponents, Groebner};
use crate::error::{Error, Result};
use crate::limits::GROUP_ORDER;

impl Algebra {
    /// The quotient of the polynomials in `count` variables, which are its coordinates.
    pub fn from_equations(k: &Field, count: usize, equations: &[Equation]) -> Result<Self> {
        let (f, one) = (k.degree(), Exponents::one(count));
        let term = |monomial: &Exponents, i| BlockMonomial(monomial.clone(), Exponents(vec![i]));
        let add = |sum: &mut BlockPolynomial, monomial: &Exponents, digits: &[rug::Integer]| {
            for (i, c) in digits.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
                sum.add_term(term(monomial, i), c.into());
            }
        };
        let mut generators = vec![BlockPolynomial::default(); equations.len() + 1];
        add(&mut generators[0], &one, k.modulus());
        for (sum, equation) in generators[1..].iter_mut().zip(equations) {
            for (monomial, c) in equation {
                add(sum, monomial, &k.digits(c));
            }
        }
        let basis = Groebner::modulo(&generators, k.p())?.pop();
        let basis = basis.ok_or_else(|| Error::internal("an ideal has no Gröbner basis"))?;
        if !basis.is_finite(&term(&one, 0)) {
            return Err(Error::undefined(
                "the equations have infinitely many solutions, so the scheme is not finite",
            ));
        }
        let steps = basis.staircase(&term(&one, 0), GROUP_ORDER * f)?;
        let steps = steps.ok_or_else(|| {
            Error::limit(format!(
                "this algebra is too large: the limit on its dimension is {GROUP_ORDER}"
            ))
        })?;
        let steps = Vec::from_iter(steps.into_iter().step_by(f).map(|step| step.0));
        if steps.is_empty() {
            return Err(Error::undefined("the equations have no solution"));
        }
        let normal = |monomial: Exponents| -> Result<Vec<Scalar>> {
            let form = basis.reduce(&BlockPolynomial::term(term(&monomial, 0), 1.into()))?;
            let mut digits = vec![vec![rug::Integer::new(); f]; steps.len()];
            for (BlockMonomial(monomial, power), c) in form.terms() {
                let place = steps.binary_search(monomial);
                let place = place.map_err(|_| Error::internal("a normal form is not reduced"))?;
                digits[place][power.0[0]] = c.numer().clone();
            }
            Ok(digits.into_iter().map(|digits| k.element(digits)).collect())
        };
        let operator = |i| steps.iter().map(|step| normal(step.raised(i))).collect();
        let operators = (0..count).map(operator).collect::<Result<Vec<_>>>()?;
        Self::from_operators(k, unit(steps.len(), 0), &operators)
    }
}
