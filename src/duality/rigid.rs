//! Torsors under Y = F*, with a point at some places.
//!
//! The generic fibre of a torsor is a symmetric cocycle tau on F. A point over K_v is a function s on F
//! over K_v with ds = tau. It is held as a global function that is near s: their quotient is 1 modulo
//! p^3 above a finite place, and positive at the real points above a real one. Roots of unity of order
//! a power of p stay apart modulo p^3, so the approximation tells the point. It still does so after a
//! product, a pullback or a norm.

use std::collections::BTreeMap;

use rug::Integer;

use crate::abelian::{GroupElement, LinearMap, Sparse};
use crate::cohomology::Torsor;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Element, EtaleAlgebra, Factored, power_relations, roots_of_unity};
use crate::local::Completion;
use crate::scheme::{GroupScheme, LinearFunction, Nerve, sum};

/// The place of Q under a place. `None` is the real one.
pub type Prime = Option<Integer>;

pub fn prime_under(v: &Completion) -> Prime {
    v.prime().map(|place| place.p().clone())
}

#[derive(Clone)]
pub struct Rigidified {
    pub tau: Factored,
    /// One function serves all the chosen places above a prime.
    pub points: BTreeMap<Prime, Factored>,
}

/// A function that is near 1 at one point of a torsor over K_v, and near 0 at the other points above
/// the same place of Q. At a real place the errors stay below 1, even when all are added up.
fn indicator(algebra: &EtaleAlgebra, (component, w): &(usize, Completion)) -> Result<Element> {
    let digits = match w.prime() {
        Some(_) => 3,
        None => 2 * algebra.dimension().ilog2() + 4,
    };
    Ok(algebra.supported_at(*component, w.near_idempotent(digits)?))
}

/// The sum of the points of a torsor, as functions on F, with the values of a function as weights.
/// `functional` goes from densities to functions on the torsor.
///
/// All the points have one absolute value at each point of F. So the sum is as near to a point,
/// relatively, as the weights are to its indicator.
fn weighted_sum(
    functions: &EtaleAlgebra,
    functional: &LinearFunction,
    weights: &Element,
) -> Result<Element> {
    let term =
        |(b, dual): (Element, Element)| Ok(dual.scale(&(weights * &functional.apply(&b)).trace()));
    let bases = functions.basis().into_iter().zip(functions.dual_basis()?);
    sum(functions, bases.map(term))
}

/// A function on F that is near the character of a point of Y over K_v, and near 1 at the other places
/// above the same prime.
pub fn character(group: &GroupScheme, point: &(usize, Completion)) -> Result<Factored> {
    let (dual, functions) = (group.dual()?, group.algebra());
    let weights = indicator(dual.algebra(), point)?;
    let total = dual.scheme().structure().trace(&weights)?;
    let rest = &functions.one() - &group.scheme().structure().apply(&total);
    Factored::from_element(&(&weighted_sum(functions, group.functional()?, &weights)? + &rest))
}

/// The square of a morphism to `group` from `source`, which may have a larger base.
fn on_squares([group, source]: [&GroupScheme; 2], map: &AlgebraMap) -> Result<AlgebraMap> {
    let square = source.square()?;
    let (left, right) = (map.then(square.left())?, map.then(square.right())?);
    group.square()?.pair(&left, &right)
}

impl Rigidified {
    /// Chooses a point at each of some places, where the torsor is trivial.
    pub fn new(torsor: &Torsor, places: &[Completion]) -> Result<Self> {
        let (tau, mut weights) = (torsor.extension()?.tau().clone(), BTreeMap::new());
        for v in places {
            let scheme = torsor.algebra()?.scheme();
            let point = v.rational_points(scheme.structure())?.into_iter().next();
            let point = point.ok_or_else(|| Error::internal("a trivial torsor has no point"))?;
            let total = weights.entry(prime_under(v));
            let total = total.or_insert_with(|| scheme.algebra().zero());
            *total = &*total + &indicator(scheme.algebra(), &point)?;
        }
        let mut points = BTreeMap::new();
        for (prime, weights) in weights {
            let (functional, multiplier) = torsor.algebra()?.densities();
            let point = weighted_sum(multiplier.algebra(), functional, &weights)?;
            points.insert(prime, Factored::from_element(&point)?.div(multiplier)?);
        }
        Ok(Self { tau, points })
    }

    /// The pullback from the first group scheme to the second, along a homomorphism with this map on
    /// functions. On torsors it is the pushforward along the dual.
    pub fn pull_back(&self, ends: [&GroupScheme; 2], map: &AlgebraMap) -> Result<Self> {
        let points = self.points.iter().map(|(p, s)| (p.clone(), s.map(map)));
        Ok(Self {
            tau: self.tau.map(&on_squares(ends, map)?),
            points: points.collect(),
        })
    }

    /// The corestriction to the first group scheme from the second, its base change.
    pub fn norm(&self, ends: [&GroupScheme; 2], projection: &AlgebraMap) -> Result<Self> {
        // A norm from the complex numbers is positive, whichever point is chosen there.
        let mut points = BTreeMap::from([(None, Factored::one(projection.source()))]);
        for (prime, s) in &self.points {
            points.insert(prime.clone(), s.norm(projection)?);
        }
        let tau = self.tau.norm(&on_squares(ends, projection)?)?;
        Ok(Self { tau, points })
    }
}

pub fn product(algebra: &EtaleAlgebra, factors: &[Factored], exponents: &Sparse) -> Factored {
    Factored::product(algebra, exponents.iter().map(|(i, e)| (&factors[i], e)))
}

/// Exponents and a function s such that tau is ds times that product of powers of the generators. All
/// are symmetric cocycles over K, and the modulus n of the nerve kills F. No class group is needed.
///
/// Each has a function x with tau^n = dx, which is s^n for tau = ds. So s is an n-th root of a product
/// of those, and what it leaves of the cocycles is a section of mu_n.
pub fn express(
    nerve: &Nerve,
    generators: &[Factored],
    tau: &Factored,
) -> Result<Option<(Sparse, Factored)>> {
    let (functions, square, n) = (nerve.algebra(1)?, nerve.algebra(2)?, nerve.modulus());
    if tau.support().next().is_none() {
        return Ok(Some((Sparse::zero(), Factored::one(functions))));
    }
    let (count, cocycles) = (
        generators.len(),
        [generators, std::slice::from_ref(tau)].concat(),
    );
    let descend = |tau: &Factored| {
        let mut graphs = nerve.power_graphs()?.iter();
        graphs.try_fold(Factored::one(functions), |x, graph| x.mul(&tau.map(graph)))
    };
    let powers = cocycles.iter().map(descend).collect::<Result<Vec<_>>>()?;
    let mut candidates = power_relations(functions, &powers, n)?;
    let multiple = |(i, x)| (Sparse::unit(i).scale(&n.into()), x);
    candidates.extend(powers.into_iter().enumerate().map(multiple));
    let units = roots_of_unity(functions, n)?.generators()?.into_iter();
    candidates.extend(units.map(|root| (Sparse::zero(), root)));

    let roots = roots_of_unity(square, n)?;
    let row = |(k, s): &(Sparse, Factored)| {
        let rest = product(square, &cocycles, k).div(&nerve.coboundary(1, s)?)?;
        Ok(&k.slice(count..count + 1) + &roots.log(&rest)?.shift(1))
    };
    let map = LinearMap {
        source: vec![Integer::new(); candidates.len()],
        target: [&[Integer::new()], roots.orders()].concat(),
        rows: candidates.iter().map(row).collect::<Result<_>>()?,
    };
    let (exponents, splittings): (Vec<_>, Vec<_>) = candidates.into_iter().unzip();
    Ok(map.solver()?.solve(&Sparse::unit(0))?.map(|c| {
        let k = c.apply(&exponents).slice(0..count);
        (-&k, product(functions, &splittings, &c))
    }))
}
