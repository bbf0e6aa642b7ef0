//! What is known of a rank, and the descents and searches that narrow it.

use std::cell::OnceCell;
use std::ops::RangeInclusive;

use rug::Rational;

use super::heights::Independent;
use super::isogeny_class::IsogenyClass;
use super::saturation::saturate_up_to;
use crate::abelian::{Provenance, Sparse};
use crate::curves::Descent;
use crate::curves::coverings::Covering;
use crate::curves::elliptic::{CurvePoint, EllipticCurve, Isogeny};
use crate::error::{Error, ErrorKind, Result};
use crate::lazy::cached;
use crate::pari::mordell_weil;
use crate::selmer::SelmerGroup;
use crate::{control, limits};

/// The bound on x for the first search, which takes about a millisecond.
const SMALL_POINTS: u64 = 3000;

/// An upper bound on the rank, and the descent that proves it.
#[derive(Clone)]
pub struct Bound {
    pub rank: usize,
    pub provenance: Provenance,
    pub method: String,
}

pub struct RankSearch {
    pub class: IsogenyClass,
    /// On the first curve of the class.
    pub points: Independent,
    pub bound: Option<Bound>,
    /// What was tried, with the bound that it gave, if any.
    pub attempts: Vec<(String, Option<usize>)>,
    two_selmer: Vec<OnceCell<(Isogeny, SelmerGroup)>>,
    /// With their members, 4-coverings whose classes are not those of known points modulo 2.
    pub coverings: Vec<(usize, Covering)>,
    /// The number of points that were known when those were made.
    pub covered: Option<usize>,
}

/// The dimension of the Selmer group of an isogeny of prime degree, less that of its rational kernel.
fn excess(isogeny: &Isogeny) -> Result<(i64, Provenance)> {
    let (selmer, mut kernel) = (isogeny.selmer()?, 0);
    let torsion = isogeny.source().torsion_points()?;
    // An odd prime divides one order at most. For 2, the kernel is rational.
    for (i, order) in torsion
        .orders()
        .iter()
        .enumerate()
        .filter(|(_, d)| d.is_divisible_u(isogeny.degree() as u32))
    {
        let point = torsion.exp(&Sparse::unit(i).scale(&(order.clone() / isogeny.degree())))?;
        kernel |=
            i64::from(isogeny.degree() == 2 || isogeny.apply(&point)?.coordinates().is_none());
    }
    let dimension = selmer.invariants().len();
    Ok((dimension as i64 - kernel, selmer.provenance().clone()))
}

impl RankSearch {
    /// For a minimal model over Q.
    pub fn new(curve: &EllipticCurve) -> Result<Self> {
        let class = IsogenyClass::new(curve)?;
        Ok(Self {
            two_selmer: class.0.iter().map(|_| OnceCell::new()).collect(),
            class,
            points: Independent::default(),
            bound: None,
            attempts: Vec::new(),
            coverings: Vec::new(),
            covered: None,
        })
    }

    pub fn known(&self) -> usize {
        self.points.points.len()
    }

    /// The upper bound less the lower.
    pub fn gap(&self) -> Option<usize> {
        self.bound
            .as_ref()
            .map(|bound| bound.rank.saturating_sub(self.known()))
    }

    pub fn is_decided(&self) -> bool {
        self.gap() == Some(0)
    }

    pub fn note(&mut self, method: &str, rank: Option<usize>) {
        match self.attempts.iter_mut().find(|(known, _)| known == method) {
            Some((_, best)) => *best = rank.min(*best),
            None => self.attempts.push((method.to_owned(), rank)),
        }
    }

    /// Takes in an upper bound. The first one starts the search for small points.
    pub fn learn(&mut self, bound: Bound) -> Result<()> {
        self.note(&bound.method, Some(bound.rank));
        if bound.rank < self.known() {
            return Err(Error::internal(
                "a Selmer group is too small for the known points",
            ));
        }
        let is_first = self.bound.is_none();
        if self
            .bound
            .as_ref()
            .is_none_or(|best| bound.rank < best.rank)
        {
            self.bound = Some(bound);
        }
        if is_first {
            self.ask("a search for small points", |curve, _| {
                mordell_weil::small_points(curve, SMALL_POINTS)
            })?;
        }
        Ok(())
    }

    /// The known points, carried to a member and divided there by 2 as far as they can be.
    pub fn points_on(&self, member: usize) -> Result<Vec<CurvePoint>> {
        let sent = self
            .points
            .points
            .iter()
            .map(|point| self.class.send(point, member));
        saturate_up_to(&sent.collect::<Result<Vec<_>>>()?, 2)
    }

    /// Takes in the points that one of PARI's searches finds on each member.
    fn ask(
        &mut self,
        method: &str,
        search: impl Fn(&[Rational], &[Vec<Rational>]) -> Result<Vec<Vec<Rational>>>,
    ) -> Result<()> {
        let _stage = control::stage(method);
        for member in 0..self.class.0.len() {
            if self.is_decided() {
                break;
            }
            self.note(method, None);
            let curve = self.class.0[member].curve.clone();
            let known: Vec<_> = self
                .points_on(member)?
                .iter()
                .filter_map(CurvePoint::rational_coordinates)
                .collect();
            let mut found = match search(&curve.rational_coefficients()?, &known) {
                // No bound rests on a search, so one that PARI gives up has merely found nothing.
                Err(error) if error.kind() == ErrorKind::Pari => Vec::new(),
                found => found?,
            };
            found.dedup_by(|p, q| p[0] == q[0]);
            for point in &found {
                if !self.is_decided() {
                    self.points
                        .insert(&self.class.fetch(&curve.rational_point(point)?, member)?)?;
                }
            }
        }
        Ok(())
    }

    pub fn search_quartics(&mut self) -> Result<()> {
        self.ask("a search on 2-coverings", mordell_weil::points_on_quartics)
    }

    pub fn search_heegner_point(&mut self) -> Result<()> {
        if self.known() > 0 || self.gap() != Some(1) {
            return Ok(());
        }
        let first = self.class.0[0].curve.rational_coefficients()?;
        self.ask(
            "a Heegner point, if the conductor is small",
            |curve, _| match curve == first {
                true => mordell_weil::heegner_point(curve, limits::HEEGNER_CONDUCTOR),
                false => Ok(Vec::new()),
            },
        )
    }

    /// For an isogeny of prime degree p from E to E', with dual psi, p^rank is the order of
    /// E'(Q) / phi E(Q) times that of E(Q) / psi E'(Q), over those of the two rational kernels.
    pub fn descend_by_isogenies(&mut self, degrees: RangeInclusive<usize>) -> Result<()> {
        let links = self
            .class
            .0
            .iter()
            .filter_map(|member| member.link.as_ref());
        let mut isogenies: Vec<_> = links.map(|link| link.isogeny.clone()).collect();
        isogenies.retain(|isogeny| degrees.contains(&isogeny.degree()));
        isogenies.sort_by_key(Isogeny::degree);
        for isogeny in isogenies {
            if self.is_decided() {
                break;
            }
            let method = format!("{}-isogeny descent", isogeny.degree());
            let _stage = control::stage(&method);
            let ((there, first), (back, second)) = (excess(&isogeny)?, excess(&isogeny.dual()?)?);
            let rank = usize::try_from(there + back)
                .map_err(|_| Error::internal("a Selmer group misses the torsion"))?;
            self.learn(Bound {
                rank,
                provenance: first.including(&second),
                method,
            })?;
        }
        Ok(())
    }

    /// Multiplication by p on a member, and its Selmer group.
    fn selmer(&self, member: usize, p: usize) -> Result<(Isogeny, SelmerGroup)> {
        let isogeny = Isogeny::multiplication(&self.class.0[member].curve, p)?;
        Ok((isogeny.clone(), isogeny.selmer()?))
    }

    pub fn two_selmer(&self, member: usize) -> Result<&(Isogeny, SelmerGroup)> {
        cached(&self.two_selmer[member], || self.selmer(member, 2))
    }

    /// The full descent by a prime, on each member where it can differ.
    pub fn descend(&mut self, p: usize) -> Result<()> {
        let method = format!("{p}-descent");
        let _stage = control::stage(&method);
        for member in self.class.linked_by(p) {
            if self.is_decided() {
                break;
            }
            let (isogeny, selmer) = match p {
                2 => self.two_selmer(member)?.clone(),
                _ => self.selmer(member, p)?,
            };
            let (rank, provenance) = (
                isogeny.rank_bound_from(&selmer)?,
                selmer.provenance().clone(),
            );
            self.learn(Bound {
                rank,
                provenance,
                method: method.clone(),
            })?;
        }
        Ok(())
    }
}
