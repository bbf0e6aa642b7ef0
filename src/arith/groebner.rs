//! Gröbner bases by Buchberger's algorithm, over Q and modulo an integer.

use std::collections::BTreeSet;

use rug::{Integer, Rational};

use super::{Exponents, Monomial, Multivariate};
use crate::control;
use crate::error::Result;

/// A monomial in two blocks of variables. The second block only breaks ties.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct BlockMonomial(pub Exponents, pub Exponents);

pub type BlockPolynomial = Multivariate<BlockMonomial, Rational>;

impl Monomial for BlockMonomial {
    fn times(&self, other: &Self) -> Self {
        self.with(other, |a, b| a + b)
    }
}

impl BlockMonomial {
    fn with(&self, other: &Self, f: fn(usize, usize) -> usize) -> Self {
        Self(self.0.with(&other.0, f), self.1.with(&other.1, f))
    }

    fn over(&self, divisor: &Self) -> Self {
        self.with(divisor, |a, b| a - b)
    }

    fn divides(&self, other: &Self) -> bool {
        self.0.divides(&other.0) && self.1.divides(&other.1)
    }

    fn degree(&self) -> usize {
        self.0.degree() + self.1.degree()
    }

    /// The variables of both blocks, in a ring where this is 1.
    pub fn variables(&self) -> Vec<Self> {
        let first = (0..self.0.0.len()).map(|i| Self(self.0.raised(i), self.1.clone()));
        let second = (0..self.1.0.len()).map(|i| Self(self.0.clone(), self.1.raised(i)));
        first.chain(second).collect()
    }
}

/// A monic Gröbner basis.
pub struct Groebner {
    modulus: Option<Integer>,
    /// Each polynomial as its leading monomial and the rest.
    basis: Vec<(BlockMonomial, BlockPolynomial)>,
    /// The leading coefficients that were inverted.
    inverted: Integer,
}

impl Groebner {
    /// The basis over Q of the ideal of some integral polynomials.
    pub fn new(generators: &[BlockPolynomial]) -> Result<Self> {
        let mut basis = Self::empty(None);
        basis.complete(generators)?;
        Ok(basis)
    }

    /// Bases modulo divisors of m that between them have all its primes. A leading coefficient that
    /// is a zero divisor splits m, so m is never factored.
    pub fn modulo(generators: &[BlockPolynomial], m: &Integer) -> Result<Vec<Self>> {
        let (mut moduli, mut bases) = (vec![m.clone()], Vec::new());
        while let Some(m) = moduli.pop() {
            let mut basis = Self::empty(Some(m.clone()));
            match basis.complete(generators)? {
                None => bases.push(basis),
                Some(divisor) => {
                    let mut rest = m;
                    while rest.is_divisible(&divisor) {
                        rest /= &divisor;
                    }
                    moduli.extend([divisor, rest].into_iter().filter(|m| *m != 1));
                }
            }
        }
        Ok(bases)
    }

    fn empty(modulus: Option<Integer>) -> Self {
        Self {
            modulus,
            basis: Vec::new(),
            inverted: 1.into(),
        }
    }

    pub fn modulus(&self) -> Option<&Integer> {
        self.modulus.as_ref()
    }

    /// An integer N such that this is a basis over Z[1/N] too, where the quotient is therefore free.
    pub fn inverted(&self) -> &Integer {
        &self.inverted
    }

    fn reduce_coefficient(&self, c: &mut Rational) {
        if let Some(m) = &self.modulus {
            c.mutate_numer_denom(|numerator, _| numerator.modulo_mut(m));
        }
    }

    fn add_multiple(
        &self,
        sum: &mut BlockPolynomial,
        (monomial, factor): (&BlockMonomial, &Rational),
        f: &BlockPolynomial,
    ) {
        for (own, c) in f.terms() {
            sum.add_term_then(own.times(monomial), (c * factor).into(), |c| {
                self.reduce_coefficient(c)
            });
        }
    }

    fn scaled(&self, f: &BlockPolynomial, factor: &Rational) -> BlockPolynomial {
        f.map(|c| {
            let mut product = (c * factor).into();
            self.reduce_coefficient(&mut product);
            product
        })
    }

    /// The normal form.
    pub fn reduce(&self, f: &BlockPolynomial) -> Result<BlockPolynomial> {
        let (mut f, mut remainder) = (self.scaled(f, &1.into()), BlockPolynomial::default());
        while let Some((monomial, c)) = f.take_leading_term() {
            control::check()?;
            let divisors = self.basis.iter().filter(|(own, _)| own.divides(&monomial));
            match divisors.min_by_key(|(_, tail)| tail.terms().len()) {
                Some((own, tail)) => self.add_multiple(&mut f, (&monomial.over(own), &-c), tail),
                None => remainder.add_term(monomial, c),
            }
        }
        Ok(remainder)
    }

    /// Stops at a leading coefficient that is a zero divisor, and gives its gcd with the modulus.
    fn complete(&mut self, generators: &[BlockPolynomial]) -> Result<Option<Integer>> {
        let mut waiting: Vec<&BlockPolynomial> = generators.iter().collect();
        waiting.sort_by_key(|f| std::cmp::Reverse(f.leading_monomial()));
        let mut pairs: BTreeSet<(BlockMonomial, usize, usize)> = BTreeSet::new();
        loop {
            let f = match (waiting.pop(), pairs.is_empty()) {
                (Some(f), _) => f.clone(),
                (None, true) => return Ok(None),
                (None, false) => self.next_difference(&mut pairs),
            };
            let mut tail = self.reduce(&f)?;
            let Some((leading, c)) = tail.take_leading_term() else {
                continue;
            };
            let inverse = match &self.modulus {
                None => {
                    self.inverted.lcm_mut(c.numer());
                    c.recip()
                }
                Some(m) => match c.into_numer_denom().0.invert(m) {
                    Ok(inverse) => inverse.into(),
                    Err(c) => return Ok(Some(c.gcd(m))),
                },
            };
            for (i, (other, _)) in self.basis.iter().enumerate() {
                let multiple = other.with(&leading, usize::max);
                if multiple.degree() < other.degree() + leading.degree() {
                    pairs.insert((multiple, i, self.basis.len()));
                }
            }
            self.basis.push((leading, self.scaled(&tail, &inverse)));
        }
    }

    /// The S-polynomial of the least pair. It is left out if the pair is linked through a third
    /// polynomial by pairs that are done.
    fn next_difference(
        &self,
        pairs: &mut BTreeSet<(BlockMonomial, usize, usize)>,
    ) -> BlockPolynomial {
        let mut difference = BlockPolynomial::default();
        let Some((multiple, i, j)) = pairs.pop_first() else {
            return difference;
        };
        let is_done = |a: usize, b: usize| {
            let multiple = self.basis[a].0.with(&self.basis[b].0, usize::max);
            !pairs.contains(&(multiple, a.min(b), a.max(b)))
        };
        let links = |k: usize| {
            k != i && k != j && self.basis[k].0.divides(&multiple) && is_done(i, k) && is_done(j, k)
        };
        if !(0..self.basis.len()).any(links) {
            for (k, sign) in [(i, 1), (j, -1)] {
                let (own, tail) = &self.basis[k];
                self.add_multiple(&mut difference, (&multiple.over(own), &sign.into()), tail);
            }
        }
        difference
    }

    /// Whether the quotient is finite, in the ring whose monomial 1 is given.
    pub fn is_finite(&self, one: &BlockMonomial) -> bool {
        one.variables().iter().all(|variable| {
            let is_power = |own: &BlockMonomial| own.with(variable, |a, b| a * b) == *own;
            self.basis.iter().any(|(own, _)| is_power(own))
        })
    }

    /// The monomials in normal form, in increasing order, unless there are more than `limit`.
    pub fn staircase(
        &self,
        one: &BlockMonomial,
        limit: usize,
    ) -> Result<Option<Vec<BlockMonomial>>> {
        let (variables, mut steps) = (one.variables(), Vec::new());
        let mut waiting = BTreeSet::from([one.clone()]);
        while let Some(monomial) = waiting.pop_first() {
            control::check()?;
            if self.basis.iter().any(|(own, _)| own.divides(&monomial)) {
                continue;
            }
            if steps.len() == limit {
                return Ok(None);
            }
            waiting.extend(variables.iter().map(|variable| variable.times(&monomial)));
            steps.push(monomial);
        }
        Ok(Some(steps))
    }
}
