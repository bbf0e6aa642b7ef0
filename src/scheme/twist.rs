//! Quadratic twists, by descent along an étale quadratic algebra R'.
//!
//! Split a function as a+ + a- under the antipode. The twist's functions are the a+ + sqrt(d) a-,
//! and its ring is spanned by the traces of R' times the ring of G.

use rug::{Integer, Rational};

use super::finite_scheme::list_primes;
use super::linear::{coordinates, known_homomorphism};
use super::{Construction, FiniteScheme, GroupScheme, Law, LinearFunction};
use crate::arith::integer::factor;
use crate::error::{Error, ErrorKind, Result};
use crate::field::{Element, EtaleAlgebra, Factored};
use crate::order::Order;

/// The discriminant of Q(sqrt d), which is 1 for a square.
fn fundamental_discriminant(d: &Rational) -> Result<Integer> {
    let odd_powers = factor(&(d.numer().clone() * d.denom()))?
        .into_iter()
        .filter(|(_, e)| e % 2 == 1);
    let core = odd_powers.fold(d.numer().clone().signum(), |core, (p, _)| core * p);
    Ok(if core.mod_u(4) == 1 { core } else { core * 4 })
}

/// A d of the same square class, and pairs (u, v) such that the u + v sqrt(d) span R'.
fn quadratic_algebra(base: &Order, d: &Element) -> Result<(Element, Vec<(Element, Element)>)> {
    let scalars = base.algebra();
    let rational = d.as_rational();
    let d = match &rational {
        Some(q) => scalars.rational(fundamental_discriminant(q)?.into()),
        None => d.clone(),
    };
    let (structure, root) = scalars.extend(&[-&d, scalars.zero(), scalars.one()])?;
    let half = Rational::from((1, 2));
    // Over a singular point the square class does not determine R'; take the evident generator.
    let generator = if rational.is_some() {
        (&structure.apply(&d) + &root).scale(&half)
    } else {
        root.clone()
    };
    let local: Vec<_> = base
        .singular_primes()?
        .into_iter()
        .map(|p| (p, vec![generator.clone()]))
        .collect();
    let ring = base.extend_locally(&structure, &local)?;
    let ramified =
        FiniteScheme::new(base.clone(), ring.clone(), structure.clone())?.non_etale_primes()?;
    if !ramified.is_empty() {
        let primes = list_primes(&ramified);
        if rational.is_none() && local.iter().any(|(p, _)| ramified.contains(p)) {
            return Err(Error::undefined(format!(
                "the base is singular at {primes}, where d must be rational, a square, or a unit \
                 whose root is unramified; invert {primes}"
            )));
        }
        return Err(Error::undefined(format!(
            "the square root is ramified over the base; invert {primes}"
        )));
    }
    let inverse = root.inverse()?;
    let parts = |w: &Element| {
        Ok((
            structure.trace(w)?.scale(&half),
            structure.trace(&(w * &inverse))?.scale(&half),
        ))
    };
    Ok((d, ring.basis()?.iter().map(parts).collect::<Result<_>>()?))
}

impl GroupScheme {
    /// The twist by -1 along the square root of d.
    pub(crate) fn twist(&self, d: &Element) -> Result<Self> {
        self.require_commutative("the twist by -1")?;
        if !d.is_unit() {
            return Err(Error::undefined(
                "cannot twist by zero or by a zero divisor",
            ));
        }
        if self.exponent()? <= 2 {
            return Ok(self.clone());
        }
        let given = d;
        let (d, spanning) = match quadratic_algebra(self.base(), d) {
            // At a singular point the evident generator may ramify, though the algebra is split.
            Err(error)
                if error.kind() == ErrorKind::Undefined
                    && Factored::from_element(d)?.nth_root(2)?.is_some() =>
            {
                return Ok(self.clone());
            }
            found => found?,
        };
        // The generic basis is that of the d which was given: a+ + sqrt(d) a-.
        let ratio = (given * &d.inverse()?)
            .as_rational()
            .unwrap_or_else(|| 1.into());
        let (numerator, denominator) = ratio.into_numer_denom();
        let ratio = Rational::from((numerator.sqrt(), denominator.sqrt())) - 1u8;
        let (functions, scalars, antipode) = (
            self.algebra(),
            self.scheme().structure(),
            self.antipode()?.clone(),
        );
        let (d, one) = (scalars.apply(&d), functions.one());
        let odd = move |a: &Element| (a - &antipode.apply(a)).scale(&Rational::from((1, 2)));

        let (algebra, isomorphism) =
            EtaleAlgebra::from_multiplication(functions.dimension(), |a| {
                let a = functions.from_coordinates(a);
                let correction = &(&d - &one) * &odd(&a);
                let products: Vec<Element> = functions
                    .basis()
                    .iter()
                    .map(|b| &(&a * b) + &(&correction * &odd(b)))
                    .collect();
                Ok(coordinates(functions, &products))
            })?;
        let to = LinearFunction::new(functions, &algebra, isomorphism);
        let from = to
            .inverse()?
            .ok_or_else(|| Error::internal("an isomorphism has no inverse"))?;
        let structure = known_homomorphism(scalars.source(), &algebra, |c| {
            Ok(to.apply(&scalars.apply(c)))
        })?;
        let mut generators = Vec::new();
        for b in self.ring().basis()? {
            let (even, odd) = (&b - &odd(&b), odd(&b));
            let trace = |(u, v): &(Element, Element)| {
                &(&scalars.apply(u) * &even) + &(&scalars.apply(v) * &odd)
            };
            generators.extend(
                spanning
                    .iter()
                    .map(|w| to.apply(&trace(w)).scale(&2.into())),
            );
        }
        let scheme = FiniteScheme::new(
            self.base().clone(),
            self.base().extend(&structure, &generators)?,
            structure,
        )?;

        let basis = {
            let (group, structure, to, odd) = (
                self.clone(),
                scheme.structure().clone(),
                to.clone(),
                odd.clone(),
            );
            move || {
                Ok(group
                    .generic_basis()?
                    .image(&structure, |b| to.apply(&(b + &odd(b).scale(&ratio)))))
            }
        };
        let (group, correction) = (self.clone(), &d.inverse()? - &one);
        let law = Law::Comultiplication(Box::new(move |a| {
            let terms = group.comultiply(&from.apply(a))?.into_iter();
            let terms = terms.flat_map(|(u, v)| [(&correction * &odd(&u), odd(&v)), (u, v)]);
            Ok(terms.map(|(u, v)| (to.apply(&u), to.apply(&v))).collect())
        }));
        Self::new(scheme, law, &Construction::Twist.of(self.name()), basis)
    }
}
