//! The primes that can be the degree of an isogeny over a number field K, from traces of Frobenius.
//!
//! Galois acts on a rational subgroup of order p by a character, whose value at the Frobenius of a
//! good place q is one of the roots a_q of its characteristic polynomial, modulo p. If p is prime to 6
//! and unramified, and the curve is semistable above it, class field theory gives for each g prime to p
//!
//! ```text
//! the product of a_q^(12 v_q(g)) over all q = the product of s(g)^12 over some embeddings s
//! ```
//!
//! modulo a prime above p (Billerey, Critères d'irréductibilité pour les représentations des courbes
//! elliptiques). So p divides the product of the differences, over all choices of roots and embeddings.

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::integral::IntegralModel;
use crate::arith::integer::{factor, is_prime, is_small_prime, prime_divisors};
use crate::arith::{Polynomial, Random, Vector};
use crate::error::{Error, Result};
use crate::field::{FieldElement, FieldPolynomial, NumberField, Place};
use crate::pari::isogenies;
use crate::{control, limits};

/// The places that sieve the candidates. A false one passes each with a chance near 1/2.
const SIEVE_PLACES: usize = 40;

/// The rational primes that are tried for g, and the places that one may have: each doubles the work.
const RATIONAL_TRIALS: usize = 40;
const PLACES_ABOVE: usize = 6;

/// The multiples of p whose greatest common divisor is factored, unless fewer make it small.
const MULTIPLES: usize = 6;

/// The polynomial x^2 - trace x + norm.
#[derive(Clone)]
struct Frobenius {
    trace: Integer,
    norm: Integer,
}

impl Frobenius {
    fn discriminant(&self) -> Integer {
        self.trace.clone().square() - 4u32 * self.norm.clone()
    }

    fn twelfth_power(&self) -> Self {
        let square = |Self { trace, norm }| Self {
            trace: trace.square() - 2u32 * norm.clone(),
            norm: norm.square(),
        };
        let cube = Self {
            trace: (self.discriminant() + &self.norm) * &self.trace,
            norm: self.norm.clone().pow(3u32),
        };
        square(square(cube))
    }

    /// The monic polynomial whose roots are those of a monic f times those of this one.
    fn times_roots_of(&self, f: &Polynomial) -> Polynomial {
        // For a root a of this one, a^n f(x/a) = u + a v, and the answer is its norm.
        let (mut u, mut v) = (f.coefficients().to_vec(), f.coefficients().to_vec());
        let mut power = [Integer::from(1), Integer::new()];
        for (u, v) in u.iter_mut().zip(&mut v).rev() {
            let [s, t] = power;
            *u *= &s;
            *v *= &t;
            power = [-t.clone() * &self.norm, s + t * &self.trace];
        }
        let (u, v) = (Polynomial::new(u), Polynomial::new(v));
        let [trace, norm] = [&self.trace, &self.norm].map(Rational::from);
        &(&u * &(&u + &v.scale(&trace))) + &(&v * &v).scale(&norm)
    }

    fn polynomial(&self) -> Polynomial {
        Polynomial::new(vec![
            self.norm.clone().into(),
            (-self.trace.clone()).into(),
            1.into(),
        ])
    }
}

pub(super) struct Traces<'a> {
    model: &'a IntegralModel,
    invariants: Vec<Vec<Rational>>,
    /// The primes that do not divide this are good, unramified and prime to 6.
    avoided: Integer,
    ramified: Integer,
    /// At places of small norm.
    sieve: Vec<Frobenius>,
}

impl<'a> Traces<'a> {
    pub fn new(model: &'a IntegralModel) -> Result<Self> {
        let ramified = model.curve.field().discriminant()? * 6u32;
        let mut traces = Self {
            model,
            invariants: model.invariants(),
            avoided: model.curve.discriminant().norm()?.into_numer_denom().0 * &ramified,
            ramified,
            sieve: Vec::new(),
        };
        let (mut sieve, mut has_ordinary) = (Vec::new(), false);
        for l in traces.good_primes() {
            control::check()?;
            // Conjugate places may well have one trace, so each prime counts once.
            let places = model.integers.places(&l)?;
            let least = places.iter().min_by_key(|place| place.norm());
            if let Some(place) = least.filter(|place| place.norm() < 1u64 << 32) {
                let frobenius = traces.at(place)?;
                has_ordinary |= !frobenius.trace.is_divisible(&l);
                sieve.push(frobenius);
            }
            if sieve.len() >= SIEVE_PLACES && has_ordinary {
                break;
            }
        }
        traces.sieve = sieve;
        Ok(traces)
    }

    fn good_primes(&self) -> impl Iterator<Item = Integer> {
        let primes = (5..).filter(|&l| is_small_prime(l)).map(Integer::from);
        primes.filter(|l| !self.avoided.is_divisible(l))
    }

    fn at(&self, place: &Place) -> Result<Frobenius> {
        let nf = self.model.integers.nf();
        let frobenius = Frobenius {
            trace: isogenies::trace_of_frobenius(nf, &self.invariants, place.prime())?,
            norm: place.norm(),
        };
        match frobenius.discriminant() <= 0 {
            true => Ok(frobenius),
            false => Err(Error::internal("a count of points breaks Hasse's bound")),
        }
    }

    /// False only if there is no isogeny of this prime degree: some Frobenius has no eigenvalue.
    pub fn allow(&self, p: &Integer) -> bool {
        self.sieve.iter().all(|frobenius| match *p == 2 {
            true => frobenius.trace.is_even(),
            false => frobenius.discriminant().legendre(p) >= 0,
        })
    }

    /// Whether the curve has endomorphisms over K other than integers. They would form an order that
    /// holds each Frobenius of the sieve, and j would be a root of its class polynomial.
    pub fn has_complex_multiplication(&self) -> Result<bool> {
        let (curve, field) = (&self.model.curve, self.model.curve.field());
        let discriminants = self.sieve.iter().map(Frobenius::discriminant);
        let common = -discriminants.fold(Integer::new(), |a, b| a.gcd(&b));
        if field.rational(common.clone().into()).nth_root(2)?.is_none() {
            return Ok(false);
        }
        let mut orders = vec![common.clone()];
        for (p, e) in factor(&common)? {
            let larger =
                |d: &Integer| Vec::from_iter((0..=e / 2).map(|k| d / p.clone().pow(2 * k)));
            orders = orders.iter().flat_map(larger).collect();
        }
        for d in orders.iter().filter(|d| d.mod_u(4) < 2) {
            if let Some(f) = isogenies::class_polynomial(d, field.degree())?
                && FieldElement::evaluate(&Polynomial::new(f), &curve.j_invariant()?).is_zero()
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The multiple of p for g = l, where the right side is l^(12k). It is never 0 in odd degree.
    fn multiple_from_prime(&self, l: &Integer) -> Result<Option<Integer>> {
        let places = self.model.integers.places(l)?;
        if places.len() > PLACES_ABOVE {
            return Ok(None);
        }
        let mut left = Polynomial::from_integers(&[-1, 1]);
        for place in places.iter() {
            left = self.at(place)?.twelfth_power().times_roots_of(&left);
        }
        // The other root of each Frobenius exchanges k and [K : Q] - k.
        let value = |k| {
            let x = l.clone().pow(12 * k);
            let terms = left.coefficients().iter().rev();
            terms.fold(Integer::new(), |sum, c| sum * &x + c.numer())
        };
        let half = self.model.curve.field().degree() as u32 / 2;
        Ok(Some((0..=half).map(value).product::<Integer>() * l))
    }

    /// The same for an integer g, if its norm is a good prime. Without complex multiplication over
    /// K, this is not 0 for most g.
    fn multiple_from_element(&self, g: &FieldElement) -> Result<Option<Integer>> {
        let (l, field) = (g.norm()?.into_numer_denom().0.abs(), g.field());
        if !is_prime(&l)? || self.avoided.is_divisible(&l) {
            return Ok(None);
        }
        let [place] = &self.model.integers.places_containing(&l, g)?[..] else {
            return Err(Error::internal("an element of prime norm is not prime"));
        };
        // The sum of the products over all sets of embeddings is the norm of 1 + g.
        let (rationals, g) = (NumberField::rationals(), g.pow(&12.into())?);
        let powers = std::iter::successors(Some(g.clone()), |power| Some(power * &g));
        let sum = |power| Ok(rationals.rational((&field.one() + &power).norm()?));
        let sums = powers.take(1 << field.degree()).map(sum);
        let right =
            FieldPolynomial::from_power_sums(&rationals, &sums.collect::<Result<Vec<_>>>()?)?;
        let right = right
            .coefficients()
            .iter()
            .map(|c| c.coordinates().entry(0));
        let left = self.at(place)?.twelfth_power().polynomial();
        let product = Polynomial::new(right.collect()).resultant(&left)?;
        Ok(Some(product.into_numer_denom().0 * l))
    }

    /// A positive multiple of each degree that is prime to 6, unramified and semistable.
    fn multiple_of_degrees(&self) -> Result<Integer> {
        let (mut common, mut count) = (Integer::new(), 0);
        let mut is_enough = |multiple: Option<Integer>| {
            let multiple = multiple.filter(|n| !n.is_zero())?;
            (common, count) = (multiple.gcd(&common), count + 1);
            let rough = (2..1000u32).fold(common.clone(), |n, k| n.remove_factor(&k.into()).0);
            (count == MULTIPLES || rough.significant_bits() < 80).then(|| common.clone())
        };
        for l in self.good_primes().take(RATIONAL_TRIALS) {
            control::check()?;
            if let Some(multiple) = is_enough(self.multiple_from_prime(&l)?) {
                return Ok(multiple);
            }
        }
        let (degree, limit) = (
            self.model.curve.field().degree(),
            limits::ISOGENY_FIELD_DEGREE,
        );
        if degree > limit {
            return match count {
                0 => Err(Error::limit(format!(
                    "rational primes do not bound the degrees of the isogenies, and for other elements the limit on the degree of the field is {limit}; name the degree, as in isogenies(E, 5)"
                ))),
                _ => Ok(common),
            };
        }
        let (mut random, mut trial) = (Random::new(1), 0u32);
        loop {
            control::check()?;
            trial += 1;
            let coordinate = |_| random.within(1 + trial.isqrt() / 4).into();
            let g = Vector::integral((0..degree).map(coordinate).collect());
            let g = self.model.integers.element(&g);
            if let Some(multiple) = is_enough(self.multiple_from_element(&g)?) {
                return Ok(multiple);
            }
        }
    }

    /// Primes in increasing order, among which is the degree of each isogeny of prime degree. The
    /// curve has no complex multiplication over K.
    pub fn candidates(&self) -> Result<Vec<Integer>> {
        if self.model.curve.j_invariant()?.as_rational().is_none() {
            return self.candidates_from_characters();
        }
        // Past 163, the image of Galois over Q is all of GL2, or lies in the normaliser of a Cartan
        // subgroup. Either way a line has (p - 1)/6 conjugates or more, unless it is fixed over a field
        // of complex multiplication.
        let bound = 163.max(6 * self.model.curve.field().degree() as u64 + 1);
        let primes = (2..=bound)
            .filter(|&p| is_small_prime(p))
            .map(Integer::from);
        Ok(primes.filter(|p| self.allow(p)).collect())
    }

    /// The same, for any j.
    pub fn candidates_from_characters(&self) -> Result<Vec<Integer>> {
        let additive = [self.model.curve.cubic().c4()];
        let mut primes = self.model.bad_primes_containing(&additive)?;
        primes.extend(prime_divisors(&self.ramified)?);
        primes.extend(prime_divisors(&self.multiple_of_degrees()?)?);
        primes.sort();
        primes.dedup();
        primes.retain(|p| self.allow(p));
        Ok(primes)
    }
}
