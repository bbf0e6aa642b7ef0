//! The Mordell-Weil group, and the part of the Tate-Shafarevich group that n kills.

use rug::Integer;
use rug::ops::Pow;

use super::heights::Independent;
use super::rank::Rank;
use super::saturation::saturate;
use super::search::Bound;
use crate::abelian::{GroupElement, Presentation, Provenance, Sparse, Step, power_product};
use crate::cohomology::Torsor;
use crate::curves::Descent;
use crate::curves::elliptic::{CurvePoint, EllipticCurve, Isogeny, IsogenyDescent};
use crate::error::{Error, Result};
use crate::routes;
use crate::selmer::invariants_of_order;

pub struct MordellWeil {
    torsion: Presentation<CurvePoint>,
    basis: Independent,
    provenance: Provenance,
}

/// Among the points that differ from one by sign and torsion, that with the simplest x and larger y.
fn simplest(point: &CurvePoint, torsion: &Presentation<CurvePoint>) -> Result<CurvePoint> {
    let mut points = vec![point.clone(), point.pow(Integer::NEG_ONE)?];
    for (generator, order) in torsion.generators()?.iter().zip(torsion.orders()) {
        for i in 0..points.len() * (order.to_usize_wrapping() - 1) {
            points.push(points[i].mul(generator)?);
        }
    }
    let complexity = |point: &CurvePoint| {
        let xy = point.rational_coordinates()?;
        Some((
            xy[0].denom().clone(),
            xy[0].numer().clone().abs(),
            xy[0] < 0,
            -xy[1].clone(),
        ))
    };
    Ok(points
        .into_iter()
        .min_by_key(complexity)
        .unwrap_or_else(|| point.clone()))
}

impl MordellWeil {
    /// Of a curve over Q, from its rank.
    pub fn new(curve: &EllipticCurve, rank: &Rank) -> Result<Self> {
        rank.value()?;
        let (back, torsion) = (
            curve.change_to_minimal()?.inverse()?,
            rank.curve.torsion_points()?,
        );
        let chosen = |point: &CurvePoint| simplest(point, &torsion)?.change(&back);
        let points = saturate(&rank.points)?
            .points
            .iter()
            .map(chosen)
            .collect::<Result<_>>()?;
        Ok(Self {
            torsion: curve.torsion_points()?,
            basis: Independent::unreduced(points)?,
            provenance: rank.provenance(),
        })
    }

    /// A basis modulo torsion.
    pub fn generators(&self) -> &[CurvePoint] {
        &self.basis.points
    }

    /// The torsion comes first. Heights suggest the other coordinates, and subtraction proves them.
    pub fn presentation(&self) -> Result<Presentation<CurvePoint>> {
        let (torsion, basis) = (self.torsion.clone(), self.basis.clone());
        let origin = torsion.exp(&Sparse::zero())?;
        let orders = [torsion.orders(), &vec![Integer::new(); basis.points.len()]].concat();
        let generators = [torsion.generators()?, basis.points.clone()].concat();
        let zero = origin.clone();
        let log = move |point: &CurvePoint| {
            let nearest = basis
                .project(point)?
                .0
                .into_iter()
                .map(|c| c.round().into_numer_denom().0);
            let free: Sparse = nearest.enumerate().collect();
            let rest = point.mul(&power_product(&zero, &basis.points, &-&free)?)?;
            let log = torsion
                .log(&rest)
                .map_err(|error| match error.is_outside() {
                    true => Error::internal("a point is not in the Mordell-Weil group"),
                    false => error,
                })?;
            Ok(&log + &free.shift(torsion.orders().len()))
        };
        Ok(
            Presentation::from_generators(orders, origin, generators, log)
                .with_provenance(self.provenance.clone()),
        )
    }
}

/// The n-Selmer group modulo the classes of points, given some of those. Over a number field, the
/// Selmer group itself must prove that the rank is 0.
///
/// E(K) / n has order n^rank #E(K)[n]. Where that settles the structure of the quotient, generators
/// and torsors wait until an element is asked for.
pub fn sha(isogeny: &Isogeny, known: &[CurvePoint]) -> Result<Presentation<Torsor>> {
    let (selmer, curve) = (isogeny.selmer()?, isogeny.source().clone());
    if selmer.invariants().is_empty() {
        return Ok(selmer.torsors());
    }
    let (bound, n) = (
        isogeny.rank_bound_from(&selmer)?,
        isogeny.degree().isqrt() as u32,
    );
    if bound > 0 && curve.field().degree() > 1 {
        return Err(Error::undefined(format!(
            "Sha needs the rank, which is at most {bound}, and generators are found only over Q"
        )));
    }
    let (torsion, mut provenance) = (curve.torsion_points()?, selmer.provenance().clone());
    let mut order: Integer = selmer.invariants().iter().product();
    order /= torsion
        .orders()
        .iter()
        .map(|d| d.clone().gcd_u(n))
        .product::<Integer>();
    let mut rank = None;
    if bound > 0 {
        let bound = Bound {
            rank: bound,
            provenance: provenance.clone(),
            method: format!("{n}-descent"),
        };
        let rank = rank.insert(Rank::within(&curve, known, Some(bound))?);
        order /= Integer::from(n).pow(rank.value()? as u32);
        provenance = provenance.followed_by(&rank.provenance());
    }
    let (isogeny, classes) = (isogeny.clone(), selmer.torsors());
    let quotient = move || {
        let (descent, mut points) = (IsogenyDescent::of(&isogeny)?, torsion.generators()?);
        if let Some(rank) = &rank {
            points.extend_from_slice(MordellWeil::new(&curve, rank)?.generators());
        }
        let points = points
            .iter()
            .map(|point| classes.log(&descent.kummer(point)?));
        classes.quotient(&points.collect::<Result<Vec<_>>>()?)
    };
    let sha = match invariants_of_order(&order, n) {
        Some(invariants) if routes::sha_order() => Presentation::deferred(invariants, quotient),
        _ => quotient()?,
    };
    let step = Step::new("The Selmer group modulo the classes of points")
        .group("Selmer", selmer.invariants())
        .group("Sha", sha.orders());
    Ok(sha.with_provenance(provenance.explained(move || Ok(vec![step.clone()]))))
}
