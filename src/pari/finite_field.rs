//! Finite fields of any size, and matrices over them.
//!
//! A matrix is a non-empty list of non-empty rows. PARI sees its transpose.

use rug::Integer;

use super::argument::{Argument, Columns, InX, InY};
use super::call::call;
use super::object::View;
use crate::error::Result;

/// An element: reduced coefficients of the field's generator, with no zero at the end.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Value(Vec<Integer>);

pub type Rows = Vec<Vec<Value>>;

impl Value {
    fn new(mut coefficients: Vec<Integer>) -> Self {
        while coefficients.last().is_some_and(Integer::is_zero) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    fn read(view: View) -> Result<Self> {
        let coefficients = view.coefficients().into_iter().map(View::integer);
        Ok(Self::new(coefficients.collect::<Result<_>>()?))
    }

    /// The element as an integer, if it lies in the prime field.
    pub fn as_integer(&self) -> Option<Integer> {
        (self.0.len() <= 1).then(|| self.0.first().cloned().unwrap_or_default())
    }
}

impl Argument for Value {
    fn encode(&self, words: &mut Vec<std::ffi::c_long>) {
        InY(&self.0).encode(words);
    }
}

fn read_rows(view: View) -> Result<Rows> {
    view.list(|row| row.list(Value::read))
}

/// The degrees of the factors of a monic polynomial modulo a prime. `None` if one is repeated.
pub fn factor_degrees(monic: &[Integer], prime: &Integer) -> Result<Option<Vec<usize>>> {
    let result = call!(factor_degrees, InX(monic), prime)?;
    let degrees = result.view().optional().map(View::integers).transpose()?;
    Ok(degrees.map(|degrees| degrees.iter().map(Integer::to_usize_wrapping).collect()))
}

fn integer_polynomial(view: View) -> Result<Vec<Integer>> {
    Ok(Value::read(view)?.0)
}

/// A monic irreducible polynomial modulo a prime: Conway's, or the one of PARI's `ffinit`.
pub fn modulus(prime: &Integer, degree: usize, is_conway: bool) -> Result<Vec<Integer>> {
    let polynomial = match is_conway {
        true => call!(conway_polynomial, prime, degree)?,
        false => call!(finite_field, prime, degree)?,
    };
    integer_polynomial(polynomial.view())
}

/// The roots of a monic polynomial over F_p[y]/(modulus). An element is a list of coefficients.
pub fn roots(p: &Integer, modulus: &[Integer], f: &[Vec<Integer>]) -> Result<Vec<Vec<Integer>>> {
    let f = Vec::from_iter(f.iter().cloned().map(Value::new));
    let roots = call!(finite_field_roots, p, InY(modulus), InX(&f))?;
    roots.view().list(integer_polynomial)
}

/// The lift modulo p^precision of an irreducible polynomial whose roots are roots of unity.
pub fn teichmuller(p: &Integer, modulus: &[Integer], precision: usize) -> Result<Vec<Integer>> {
    integer_polynomial(call!(teichmuller_polynomial, p, InY(modulus), precision)?.view())
}

pub struct FiniteField {
    prime: Integer,
    modulus: Value,
}

impl FiniteField {
    /// The field of a positive degree over F_prime. It is the same on every call.
    pub fn new(prime: &Integer, degree: usize) -> Result<Self> {
        Ok(Self {
            prime: prime.clone(),
            modulus: Value::read(call!(finite_field, prime, degree)?.view())?,
        })
    }

    /// The residue of an integer.
    pub fn integer(&self, n: &Integer) -> Value {
        Value::new(vec![n.clone().modulo(&self.prime)])
    }

    /// For each root of a monic squarefree polynomial that splits here, its powers below the degree.
    pub fn root_powers(&self, monic: &[Integer]) -> Result<Rows> {
        let (p, modulus) = (&self.prime, &self.modulus);
        read_rows(call!(finite_field_root_powers, p, modulus, InX(monic))?.view())
    }

    pub fn product(&self, left: &[Vec<Value>], right: &[Vec<Value>]) -> Result<Rows> {
        let (p, modulus) = (&self.prime, &self.modulus);
        let (left, right) = (Columns(left), Columns(right));
        read_rows(call!(finite_field_product, p, modulus, right, left)?.view())
    }

    /// The places, counted from 0, of as many independent rows as there are.
    pub fn independent_rows(&self, rows: &[Vec<Value>]) -> Result<Vec<usize>> {
        let result = call!(finite_field_pivots, self.prime, self.modulus, Columns(rows))?;
        let places = result.view().integers()?;
        Ok(places.iter().map(|i| i.to_usize_wrapping() - 1).collect())
    }

    /// The automorphism that raises to the power p^f.
    pub fn frobenius(&self, f: usize) -> Result<impl Fn(&Value) -> Value> {
        let result = call!(finite_field_frobenius, self.prime, self.modulus, f)?;
        let images = result.view().list(Value::read)?;
        Ok(move |value: &Value| {
            let mut sum = vec![Integer::new(); images.len()];
            for (c, image) in value.0.iter().zip(&images) {
                sum.iter_mut().zip(&image.0).for_each(|(s, x)| *s += c * x);
            }
            Value::new(sum.into_iter().map(|s| s.modulo(&self.prime)).collect())
        })
    }
}

/// The transpose of a matrix.
pub fn transpose<T: Clone>(rows: &[Vec<T>]) -> Vec<Vec<T>> {
    let column = |j: usize| rows.iter().map(|row| row[j].clone()).collect();
    (0..rows.first().map_or(0, Vec::len)).map(column).collect()
}
