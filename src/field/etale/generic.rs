//! An element that generates an algebra, which is given by its multiplication on Q^n.

use rug::{Integer, Rational};

use crate::arith::{Lattice, Matrix, Polynomial, Random, Vector};
use crate::control;
use crate::error::{Error, Result};
use crate::pari::hermite;
use crate::routes;

/// The matrix of the multiplication by a vector.
pub type Multiplication<'a> = &'a dyn Fn(&Vector) -> Result<Matrix>;

pub(super) fn not_reduced() -> Error {
    Error::undefined("the algebra is not reduced: it has a nilpotent element")
}

/// A unit z whose characteristic polynomial f is squarefree.
pub(super) struct Generic {
    z: Vector,
    by_z: Matrix,
    pub f: Polynomial,
}

impl Generic {
    /// `None` if z is no generator, or no unit.
    fn new(z: Vector, by: Multiplication) -> Result<Option<Self>> {
        control::check()?;
        let by_z = by(&z)?;
        let f = by_z.characteristic_polynomial()?;
        // The roots of s are the distinct values of z other than 0, so z s(z) is nilpotent.
        let padded = &f * &Polynomial::x();
        let repeated = &padded.gcd(&padded.derivative())? * &Polynomial::x();
        let s = padded.div_rem(&repeated)?.0;
        if s.degree() == z.len() {
            return Ok(Some(Self { z, by_z, f }));
        }
        let step = |sum: Vector, c| &by_z.apply(&sum) + &z.scale(c);
        let coefficients = s.coefficients().iter().rev();
        match coefficients.fold(Vector::zero(z.len()), step).is_zero() {
            true => Ok(None),
            false => Err(not_reduced()),
        }
    }

    /// In an étale algebra, a try with entries up to a size fails with a probability below n^2 / size.
    pub fn find(n: usize, by: Multiplication, source: &mut Random) -> Result<Self> {
        for size in (1..u32::BITS).step_by(2).flat_map(|bits| [1 << bits; 2]) {
            let z = Vector::integral((0..n).map(|_| source.within(size).into()).collect());
            if let Some(generic) = Self::new(z, by)? {
                return Ok(generic);
            }
        }
        Err(Error::undefined(
            "the multiplication is not commutative and associative",
        ))
    }

    /// The basis z, ..., z^n.
    pub fn powers(&self) -> Result<Vec<Vector>> {
        let mut powers = vec![self.z.clone()];
        for i in 1..self.z.len() {
            control::check()?;
            powers.push(self.by_z.apply(&powers[i - 1]));
        }
        Ok(powers)
    }

    /// See `hermite::algebra_integers`.
    fn integers(&self, p: &Integer) -> Result<Vec<Vector>> {
        let (n, powers) = (self.z.len(), self.powers()?);
        let rest = Vector::from_rationals(&self.f.coefficients()[1..]);
        let one = Matrix::from_rows(&powers, n)
            .apply(&rest)
            .scale(&-self.f.coefficient(0).recip());
        let powers: Vec<Vec<Rational>> = [&one]
            .into_iter()
            .chain(&powers[..n - 1])
            .map(Vector::entries)
            .collect();
        let basis = hermite::algebra_integers(self.f.coefficients(), &powers, p)?;
        Ok(basis.iter().map(|b| Vector::from_rationals(b)).collect())
    }

    /// Whether a field of the algebra is large, and has a long equation. PARI then takes far longer
    /// to reduce that than `short` takes to replace it.
    pub fn is_long(&self) -> Result<bool> {
        if !routes::may_need_short_generator(self.f.degree()) {
            return Ok(false);
        }
        let is_long = |(f, _): &(Polynomial, u32)| {
            let equation = Vector::from_rationals(f.coefficients());
            let bits = equation.numerators().iter().map(Integer::significant_bits);
            routes::short_generator(f.degree(), bits.max().unwrap_or(0) as usize)
        };
        Ok(self.f.factor()?.iter().any(is_long))
    }

    /// A generator from the reduced lattice of the algebra's own integers, if a sum of a few short
    /// vectors is one.
    pub fn short(&self, by: Multiplication, source: &mut Random) -> Result<Option<Self>> {
        let (n, basis) = (self.z.len(), self.integers(&Integer::ZERO)?);
        // The shortest vector is 1.
        if let Some(generic) = Self::new(basis[1].clone(), by)? {
            return Ok(Some(generic));
        }
        for doublings in 1..=n.ilog2() + 2 {
            let mut term = |_| match (&basis[source.below(n as u64) as usize], source.below(2)) {
                (b, 0) => b.clone(),
                (b, _) => -b,
            };
            let terms = (0..1 << doublings).map(&mut term);
            let z = terms.fold(Vector::zero(n), |sum, b| &sum + &b);
            if let Some(generic) = Self::new(z, by)? {
                return Ok(Some(generic));
            }
        }
        Ok(None)
    }
}

/// A lattice that is the ring of integers of an étale algebra at the prime p. It needs no fields.
pub fn integers_at(n: usize, by: Multiplication, p: &Integer) -> Result<Lattice> {
    let generic = Generic::find(n, by, &mut Random::new(n as u64))?;
    Lattice::span(&generic.integers(p)?, n)
}
