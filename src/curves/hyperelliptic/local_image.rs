//! The classes of the divisors over K_v, among the pairs (delta, m).
//!
//! J(K_v) / 2 has the order of J(K_v)[2], over the absolute value of 2^g. By Lichtenbaum's theorems
//! every class holds a divisor over K_v, unless g is odd and the curve has no point of odd degree.
//! Then half of them do.

use rug::Integer;

use super::branch::Branch;
use super::local_points::{LocalDivisor, LocalPoint, PointSampler, real_points};
use super::{ClosedPoint, HyperellipticCurve};
use crate::abelian::{Sparse, Subquotient};
use crate::error::{Error, Result};
use crate::field::{Factored, Place};
use crate::local::{Class, Completion, Kind, LocalLogarithm, Modulo};
use crate::pari::places::has_odd_point;
use crate::selmer::{LocalImage, Obstructions, Sample};

/// The pairs over K_v, modulo the trivial ones.
struct LocalPairs {
    logarithm: LocalLogarithm,
    quotient: Subquotient,
    /// The dimension of the constants t, modulo squares, whose pairs are of the form (e^2, norm(e)).
    square_constants: usize,
}

impl LocalPairs {
    fn new(branch: &Branch, v: &Completion) -> Result<Self> {
        let logarithm = LocalLogarithm::new(v, &branch.pairs, 2, Modulo::DeepUnits)?;
        let (mut squares, mut constants) = (Vec::new(), Vec::new());
        for generator in logarithm.generators()? {
            match branch.parts(&generator) {
                [e, _] if e.support().next().is_some() => squares.push(branch.square_pair(&e)?),
                [_, t] => constants.push(branch.constant_pair(&t)?),
            }
        }
        let (squares, constants) = (
            logarithm.of_functions(&squares)?,
            logarithm.of_functions(&constants)?,
        );
        let others = Subquotient::new(logarithm.orders(), &constants, &squares)?;
        let all = v.prime().map_or(1, |place| 2 + degree_over_two(place));
        Ok(Self {
            quotient: Subquotient::quotient(logarithm.orders(), &[squares, constants].concat())?,
            square_constants: all - others.invariants().len(),
            logarithm,
        })
    }

    /// The class of a pair with norm(delta) = m^2, which has order 2.
    fn class(&self, log: &Sparse) -> Result<Class> {
        let orders = self.quotient.invariants();
        let has_order_two = |x: &Sparse| x.scale(&2.into()).reduce(orders).is_zero();
        let x = self.quotient.log(log)?.filter(has_order_two);
        let x = x.ok_or_else(|| Error::internal("a local divisor has no square norm"))?;
        Ok(x.to_dense(orders.len())
            .iter()
            .map(|c| u64::from(!c.is_zero()))
            .collect())
    }

    /// Makes divisors of degree 0 from points. One of odd degree is added to the first such.
    fn divisors<'a>(
        &'a self,
        curve: &'a HyperellipticCurve,
        points: impl Iterator<Item = Result<LocalPoint>> + 'a,
    ) -> Result<impl Iterator<Item = Result<Sample<LocalDivisor>>> + 'a> {
        let fibre = self
            .logarithm
            .of_function(&ClosedPoint::Conjugates.pair(curve)?)?;
        let mut odd = None;
        Ok(points.map(move |point| {
            let point = point?;
            let mut log = self.logarithm.of_function(&point.pair(curve)?)?;
            let mut divisor = LocalDivisor(vec![point.clone()]);
            if point.degree() % 2 == 1 {
                let (first, its_log) = odd.get_or_insert_with(|| (point, log.clone()));
                divisor.0.push(first.clone());
                log = &log + its_log;
            }
            Ok(Sample {
                class: self.class(&(&log - &fibre.scale(&divisor.fibres().into())))?,
                point: divisor,
            })
        }))
    }
}

/// The degree over Q_2, or 0 at an odd place.
fn degree_over_two(place: &Place) -> usize {
    let prime = place.prime();
    prime.ramification * prime.residue_degree * usize::from(*place.p() == 2)
}

/// The degrees of the fields of L (x) K_v.
fn local_degrees(branch: &Branch, v: &Completion) -> Result<Vec<usize>> {
    let degree = |place: &Place| place.prime().ramification * place.prime().residue_degree;
    let mut degrees = Vec::new();
    for point in branch.structure.points() {
        let (finite, real) = v.places_above(&point.embedding)?;
        match v.prime() {
            Some(place) => degrees.extend(finite.iter().map(|w| degree(w) / degree(place))),
            None => {
                degrees.extend(real.iter().map(|_| 1));
                degrees.extend(vec![2; (point.embedding.degree() - real.len()) / 2]);
            }
        }
    }
    Ok(degrees)
}

/// The dimension of the points of M / mu_2 that come from M, given the degrees of the fields of L.
pub fn rational_signs(degrees: &[usize]) -> usize {
    degrees.len() - 1 - usize::from(degrees.iter().any(|degree| degree % 2 == 1))
}

/// Whether the curve has no point of odd degree, given that no branch point is one. If it has any,
/// then by Riemann and Roch it has one of degree at most the odd g.
fn is_deficient(curve: &HyperellipticCurve, v: &Completion) -> Result<bool> {
    let place = match &v.kind {
        Kind::Real { index, .. } => {
            return Ok(!v.is_positive(*index, &curve.leading_coefficient())?);
        }
        Kind::Finite(place) => place,
    };
    let mut denominator = Integer::from(1);
    for c in curve.square().coefficients() {
        denominator.lcm_mut(v.integers.coordinates(c).denominator());
    }
    let square = curve.square().scale(denominator.square());
    let (written, mut is_known) = (v.integers.write_elements(square.coefficients()), true);
    for degree in (1..=curve.genus()).step_by(2) {
        match has_odd_point(v.integers.nf(), place.prime(), &written, degree)? {
            Some(true) => return Ok(false),
            answer => is_known &= answer.is_some(),
        }
    }
    if is_known {
        return Ok(true);
    }
    Err(Error::limit(format!(
        "at {} the curve has no tame point of odd degree, and gsx lists wild extensions only of Q_p",
        v.name()?
    )))
}

/// The divisors of degree 0 at one place.
pub struct LocalDivisors {
    pairs: LocalPairs,
    /// Its samples are a basis.
    pub image: LocalImage<LocalDivisor>,
    /// Whether their classes are only half of J(K_v) / 2.
    pub is_half: bool,
}

impl LocalDivisors {
    pub fn new(curve: &HyperellipticCurve, v: &Completion) -> Result<Self> {
        let (branch, genus) = (curve.branch()?, curve.genus());
        let (pairs, degrees) = (LocalPairs::new(branch, v)?, local_degrees(branch, v)?);
        let is_even = degrees.iter().all(|degree| degree % 2 == 0);
        let is_half = genus % 2 == 1 && is_even && is_deficient(curve, v)?;
        let torsion = rational_signs(&degrees) + pairs.square_constants;
        let dimension = v.prime().map_or(torsion.saturating_sub(genus), |place| {
            torsion + genus * degree_over_two(place)
        });
        let wanted = Some(Integer::from(1) << (dimension - usize::from(is_half)));
        let image = LocalImage::trivial(v, 2, pairs.quotient.invariants().len());
        let image = match &v.kind {
            Kind::Finite(place) => image.fill(wanted, || {
                let mut sampler = PointSampler::new(curve, v, place)?;
                pairs.divisors(curve, std::iter::repeat_with(move || sampler.next_point()))
            }),
            Kind::Real { index, .. } => image.fill(wanted, || {
                pairs.divisors(curve, real_points(curve, v, *index)?.into_iter().map(Ok))
            }),
        }?;
        Ok(Self {
            pairs,
            image,
            is_half,
        })
    }

    /// The condition on global pairs to be the class of a local divisor, up to a product of the pairs
    /// that are `also` allowed.
    pub fn obstructions(&self, pairs: &[Factored], also: &[Factored]) -> Result<Obstructions> {
        let classes = |pairs| {
            let logs = self.pairs.logarithm.of_functions(pairs)?;
            logs.iter()
                .map(|log| self.pairs.class(log))
                .collect::<Result<Vec<_>>>()
        };
        let mut found = self.image.obstructions(&classes(pairs)?, &classes(also)?);
        if self.is_half {
            let line = "with no point of odd degree here, as many classes hold no divisor";
            found.account.push(line.into());
        }
        Ok(found)
    }
}
