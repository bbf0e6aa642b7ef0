//! Small data in a given class.
//!
//! A datum changes by the coboundary of a function s, and its torsor (J, x) under mu_n becomes
//! (sJ, s^n x). As tau^n = dx, it is enough to make that pair small. If J is principal, s makes it
//! (1), and a nearest vector among the logarithms of the units then makes x small.

use rug::Integer;

use super::datum::Datum;
use super::kummer_route::lift;
use super::sheaf::Extensions;
use super::{Coefficients, Extension, Torsor};
use crate::abelian::{GroupElement, Sparse};
use crate::error::Result;
use crate::field::{AlgebraMap, Element, EtaleAlgebra, Factored, Integers};
use crate::order::{Divisor, KummerPair, Order};
use crate::pari::embeddings::PLACES;
use crate::pari::lattice::reduce_modulo;
use crate::scheme::GroupScheme;

/// Within these bounds on a ring and its fields, units and class groups take no time.
const SMALL_RANK: usize = 64;
const SMALL_DEGREE: usize = 8;
const SMALL_DISCRIMINANT_BITS: u32 = 48;

fn is_small(ring: &Order) -> Result<bool> {
    let algebra = ring.algebra();
    if algebra.dimension() > SMALL_RANK
        || algebra.fields().iter().any(|f| f.degree() > SMALL_DEGREE)
    {
        return Ok(false);
    }
    for field in algebra.fields() {
        let integers = Order::maximal(&EtaleAlgebra::new(vec![field.clone()]));
        if integers.discriminant()?.significant_bits() > SMALL_DISCRIMINANT_BITS {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The logarithms at the infinite places, and twice the valuations less `centre` at the removed
/// primes. The valuations weigh far more.
fn position(ring: &Order, f: &Factored, centre: u32) -> Result<Vec<Integer>> {
    let mut position = Vec::new();
    for (i, field) in ring.algebra().fields().iter().enumerate() {
        let integers = Integers::of(field)?;
        let factors = [f.factors(i), &[(field.one(), 1.into())]].concat();
        position.extend(integers.logarithms(&factors)?);
        for p in ring.removed_primes() {
            let valuations = integers.valuations(&integers.places(&p)?, &factors)?;
            position.extend(
                valuations
                    .into_iter()
                    .map(|v| (v * 2u32 - centre) << (PLACES + 10)),
            );
        }
    }
    Ok(position)
}

/// A unit u for which x u^n is small, with valuations from 0 to n - 1 as far as may be.
fn balancing_unit(ring: &Order, x: &Factored, n: u32) -> Result<Factored> {
    let units = ring.units()?;
    let free: Vec<usize> = (0..units.orders().len())
        .filter(|&i| units.orders()[i] == 0)
        .collect();
    if free.is_empty() {
        return Ok(Factored::one(ring.algebra()));
    }
    // The last columns keep count of the multiples that are taken.
    let mut rows = Vec::new();
    for &i in &free {
        let mut row = position(ring, &units.exp(&Sparse::unit(i))?.pow(&n.into())?, 0)?;
        row.extend(free.iter().map(|&j| Integer::from(i == j)));
        rows.push(row);
    }
    let mut target = position(ring, x, n - 1)?;
    let start = target.len();
    target.resize(start + free.len(), Integer::new());
    let exponents = reduce_modulo(&[target], &rows)?.remove(0).split_off(start);
    units.exp(&free.into_iter().zip(exponents).collect())
}

/// The function that makes a pair small, and whether it makes the ideal (1).
fn reducer(ring: &Order, pair: &KummerPair, n: u32) -> Result<(Factored, bool)> {
    if is_small(ring)?
        && let Some(generator) = ring.generator(&pair.divisor)?
    {
        let x = pair.function.div(&generator.pow(&n.into())?)?;
        return Ok((balancing_unit(ring, &x, n)?.div(&generator)?, true));
    }
    Ok((ring.reducing_multiplier(pair, n)?, false))
}

/// About how much of a function differs from 1.
fn weight(f: &Factored) -> Result<usize> {
    let parts = f.expand()?.parts().to_vec();
    Ok(parts
        .iter()
        .filter(|a| !a.is_one())
        .map(|a| a.field().degree())
        .sum())
}

impl Extension {
    /// The ring of the ideal, and the pair (J, x) in it with its n.
    fn pair(&self) -> Result<(&Order, KummerPair, u32)> {
        let (cohomology, datum) = (&self.cohomology, &self.datum);
        let (pair, n) = match cohomology.coefficients() {
            Coefficients::Mu(n) => (datum.torsor.clone(), *n),
            Coefficients::Finite(_) => {
                let finite = cohomology.finite_sheaf()?;
                (
                    finite.lifted(&datum.torsor)?.torsor,
                    finite.across().modulus(),
                )
            }
            Coefficients::Gm => {
                let kind = match self.is_commutative()? {
                    true => Extensions::Commutative,
                    false => Extensions::All,
                };
                let sheaf = &cohomology.kummer(kind)?.sheaf;
                (
                    lift(sheaf, datum, kind)?.torsor,
                    super::sheaf::Sheaf::exponent(&**sheaf),
                )
            }
        };
        let nerve = cohomology.across().unwrap_or(cohomology.nerve());
        Ok((nerve.space(1)?.ring(), pair, n))
    }

    /// The function on level 1 whose coboundary reduces the datum, and whether it makes the ideal (1).
    /// For Gm and mu_n it also makes tau(1, 1) = 1.
    fn reducing_function(&self) -> Result<(Factored, bool)> {
        let ((ring, pair, n), cohomology) = (self.pair()?, &self.cohomology);
        let (mut s, is_principal) = reducer(ring, &pair, n)?;
        let on_level = |s: &Factored| match cohomology.finite() {
            Some(finite) => Result::Ok(s.map(finite.to_along()?)),
            None => Ok(s.clone()),
        };
        let group = cohomology.group();
        let constant = group.identity()?.then(group.scheme().structure())?;
        let normalised = |s: Factored| match cohomology.finite() {
            Some(_) => Ok(s),
            None => {
                let origin = self.tau().map(&group.square()?.pair(&constant, &constant)?);
                s.div(&s.map(&constant).mul(&origin)?)
            }
        };
        s = normalised(s)?;
        if is_principal && cohomology.nerve().algebra(2)?.dimension() <= 4 * SMALL_RANK {
            // Roots of unity are left, and are used to make the datum 1 where they can.
            s = Factored::from_element(&s.expand()?)?;
            let size = |s: &Factored| {
                let datum = cohomology.complex().change(&self.datum, &on_level(s)?)?;
                Result::Ok(weight(&datum.tau)? + weight(&datum.torsor.function)?)
            };
            let (units, mut least) = (ring.units()?, size(&s)?);
            for (i, order) in units
                .orders()
                .iter()
                .enumerate()
                .filter(|(_, order)| **order != 0)
            {
                let (root, mut other) = (units.exp(&Sparse::unit(i))?, s.clone());
                for _ in 1..order.to_usize().unwrap_or(0).min(12) {
                    other = Factored::from_element(&normalised(other.mul(&root)?)?.expand()?)?;
                    let size = size(&other)?;
                    if size < least {
                        (s, least) = (other.clone(), size);
                    }
                }
            }
        }
        Ok((on_level(&s)?, is_principal))
    }

    /// The same class, with a small datum.
    pub(crate) fn reduced(&self) -> Result<Self> {
        let (s, is_principal) = self.reducing_function()?;
        let mut datum: Datum = self.cohomology.complex().change(&self.datum, &s)?;
        if is_principal {
            datum.torsor.divisor = Divisor::one(datum.torsor.divisor.algebra());
        }
        Ok(self.cohomology.wrap(datum))
    }

    /// For F = mu_n, the function t on the middle term with t^n = x, for the reduced datum (J, x).
    /// The generic basis of the middle term is that of G times the powers of t, for the given datum.
    pub(crate) fn root(
        &self,
        middle: &GroupScheme,
        projection: &AlgebraMap,
    ) -> Result<Option<Element>> {
        let Coefficients::Mu(n @ 2..) = *self.cohomology.coefficients() else {
            return Ok(None);
        };
        let (group, mut coefficients) = (self.cohomology.group(), Vec::new());
        for c in group
            .generic_basis()?
            .coefficients(&group.algebra().one())?
        {
            let zero = c.algebra().zero();
            coefficients.extend((0..n).map(|k| if k == 1 { &c } else { &zero }.clone()));
        }
        let multiplier = projection.apply(&self.reducing_function()?.0.expand()?);
        Ok(Some(
            &middle.generic_basis()?.combination(&coefficients)? * &multiplier,
        ))
    }

    /// The datum as text, from which to make a tag.
    pub(crate) fn dump(&self) -> String {
        let Datum { torsor, tau } = &self.datum;
        format!("{:?}", (&torsor.divisor, &torsor.function, tau))
    }
}

impl KummerPair {
    /// A small pair for the same torsor under mu_n.
    pub(crate) fn reduced(&self, ring: &Order, n: u32) -> Result<Self> {
        let (s, is_principal) = reducer(ring, self, n)?;
        Ok(Self {
            function: self.function.mul(&s.pow(&n.into())?)?,
            divisor: match is_principal {
                true => Divisor::one(ring.algebra()),
                false => self.divisor.mul(&Divisor::principal(s))?,
            },
        })
    }
}

impl Torsor {
    /// The pair of classical descent, on the dual of the group scheme that acts, made small.
    pub(crate) fn reduced_descent_pair(&self) -> Result<KummerPair> {
        let dual = self.extension()?.cohomology.group();
        self.descent_pair()?
            .reduced(dual.ring(), dual.exponent()? as u32)
    }
}
