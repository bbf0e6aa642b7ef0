//! The orders of Selmer groups, from descents in small fields.
//!
//! For an isogeny phi from E to E' of prime degree p, with dual psi, there is an exact sequence
//!
//! ```text
//! 1 -> E'(K)[psi] / phi(E(K)[p]) -> Sel(phi) -> Sel(p) -> Sel(psi),
//! ```
//!
//! and the image of the last map is the kernel of the Cassels-Tate pairing, which is alternating.
//! Cassels' formula gives the order of Sel(phi) from that of Sel(psi). These groups are vector
//! spaces, so the order is all their structure. The descent in the large fields is left until a
//! torsor is asked for.

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::{CurvePoint, EllipticCurve, Isogeny, IsogenyDescent};
use crate::abelian::{Presentation, Provenance, Step};
use crate::arith::integer::is_small_prime;
use crate::curves::Descent;
use crate::error::{Error, Result};
use crate::field::{FieldPolynomial, Integers, Place};
use crate::local::Completion;
use crate::routes;
use crate::selmer::SelmerGroup;

/// The dimension of a Selmer group, with its account.
type Dimension = (usize, Provenance);

/// The dimension of Sel(p), if the curve has an isogeny of the odd prime degree p that gives it.
fn dimension_by_sequence(curve: &EllipticCurve, p: usize) -> Result<Option<Dimension>> {
    if routes::isogeny_sequence(p) {
        for isogeny in curve.isogenies_of_degree(p)? {
            if let Some(found) = isogeny.dimension_of_composite()? {
                return Ok(Some(found));
            }
        }
        routes::give_up("isogeny_sequence");
    }
    Ok(None)
}

impl Isogeny {
    /// The order of E'(K_v) modulo the image of E(K_v), over that of the kernel's points in K_v. It
    /// is the ratio of the Tamagawa numbers, over the absolute value of the isogeny on minimal
    /// differentials.
    pub(super) fn local_quotient(&self, integers: &Integers, place: &Place) -> Result<Rational> {
        let multiplier = integers.field().rational(self.multiplier().clone());
        let (mut quotient, mut order) =
            (Rational::from(1), integers.valuation(place, &multiplier)?);
        if self.as_multiplication().is_none() {
            let (source, target) = (
                self.source().reduction(place)?,
                self.target().reduction(place)?,
            );
            quotient = Rational::from((target.tamagawa_number, source.tamagawa_number));
            order += target.scaling - source.scaling;
        }
        Ok(quotient * Rational::from(place.norm()).pow(order as i32))
    }

    /// Whether the kernel, of prime order, consists of rational points.
    fn has_rational_kernel(&self) -> Result<bool> {
        match self.kernel_polynomial().roots()?.first() {
            Some(x) => Ok(!self.source().points_above(x)?.is_empty()),
            None => Ok(false),
        }
    }

    /// The degree over Q of the x of a point in the kernel, of prime order.
    fn kernel_degree(&self) -> Result<usize> {
        let factors = self.kernel_polynomial().factor()?;
        Ok(factors.last().map_or(1, FieldPolynomial::degree) * self.source().field().degree())
    }

    /// By how much the dimension of the Selmer group exceeds that of the dual's, for an odd prime
    /// degree p. The ratio of the orders is |G(K)| / |G*(K)| times the local quotients.
    pub(super) fn cassels_difference(&self) -> Result<i64> {
        let (curve, p) = (self.source(), Integer::from(self.degree()));
        let integers = Integers::of(curve.field())?;
        let mut places = [curve.bad_primes()?, &integers.places(&p)?].concat();
        places.sort();
        places.dedup();
        let mut difference =
            i64::from(self.has_rational_kernel()?) - i64::from(self.dual()?.has_rational_kernel()?);
        for place in &places {
            let (above, below) = self.local_quotient(&integers, place)?.into_numer_denom();
            difference +=
                i64::from(above.remove_factor(&p).1) - i64::from(below.remove_factor(&p).1);
        }
        // At a real place the x of the kernel are real, and the Y^2 all have the sign of their sum.
        let sums = self.kernel_polynomial().power_sums(4);
        let terms = curve.cubic().0.coefficients().iter().zip(&sums);
        let squares = terms.fold(curve.field().zero(), |total, (c, sum)| &total + &(c * sum));
        let real = Completion::real_places(&integers)?.len();
        let negative = match real {
            0 => Vec::new(),
            _ => integers.negative_places(&squares)?,
        };
        let split =
            (curve.field().degree() - real) / 2 + negative.iter().filter(|&&is| !is).count();
        Ok(difference - split as i64)
    }

    /// For an odd prime degree, if the descent along the dual has the smaller fields.
    fn dimension_by_duality(&self) -> Result<Option<Dimension>> {
        let dual = self.dual()?;
        if !routes::cassels_formula(dual.kernel_degree()?, self.kernel_degree()?) {
            return Ok(None);
        }
        let other = IsogenyDescent::of(&dual)?.selmer()?;
        let difference = self.cassels_difference()?;
        let dimension = usize::try_from(other.invariants().len() as i64 + difference)
            .map_err(|_| Error::internal("Cassels' formula gives a negative dimension"))?;
        let step = Step::new("Cassels' formula, from the descent along the dual isogeny above")
            .group("Sel(dual(phi))", other.invariants())
            .line(format!(
                "the local factors change the dimension by {difference}"
            ))
            .group("Sel(phi)", &vec![self.degree().into(); dimension]);
        let provenance = other.provenance().clone();
        Ok(Some((
            dimension,
            provenance.explained(move || Ok(vec![step.clone()])),
        )))
    }

    /// The dimension of Sel(p), for the prime degree p of this isogeny, if the Cassels-Tate pairing
    /// must vanish: rational points lie in its kernel, and its rank is even.
    fn dimension_of_composite(&self) -> Result<Option<Dimension>> {
        let (dual, p) = (self.dual()?, self.degree() as u32);
        let (first, second) = (self.selmer()?, dual.selmer()?);
        let torsion = self.source().torsion_points()?;
        // The torsion of E spans E(K)_tors / psi(E'(K)_tors) in Sel(psi), and the orders tell its size.
        let digits = |group: &Presentation<CurvePoint>| {
            let order: Integer = group.orders().iter().product();
            order.remove_factor(&p.into()).1 as usize
        };
        let spanned = digits(&torsion) + usize::from(dual.has_rational_kernel()?);
        if second.invariants().len() + digits(&self.target().torsion_points()?) > spanned + 1 {
            return Ok(None);
        }
        let rational = torsion
            .orders()
            .iter()
            .filter(|d| d.is_divisible_u(p))
            .count();
        let lost =
            usize::from(self.has_rational_kernel()?) + usize::from(dual.has_rational_kernel()?);
        let dimension = (first.invariants().len() + second.invariants().len() + rational)
            .checked_sub(lost)
            .ok_or_else(|| Error::internal("a Selmer group misses the torsion"))?;
        let step = Step::new(format!(
            "The sequence Sel(phi) -> Sel({p}) -> Sel(dual(phi)), for the two descents above"
        ))
        .group("Sel(phi)", first.invariants())
        .group("Sel(dual(phi))", second.invariants())
        .line(format!(
            "the kernel of the first map has dimension {}",
            lost - rational
        ))
        .line("the second is onto, since the Cassels-Tate pairing is alternating")
        .group(format!("Sel({p})"), &vec![p.into(); dimension]);
        let provenance = first.provenance().clone().followed_by(second.provenance());
        Ok(Some((
            dimension,
            provenance.explained(move || Ok(vec![step.clone()])),
        )))
    }

    /// The Selmer group, if one of these arguments gives its order. Its torsors are those of the full
    /// descent.
    pub(super) fn selmer_by_isogenies(&self) -> Result<Option<SelmerGroup>> {
        let p = self
            .as_multiplication()
            .map_or(self.degree(), |n| n as usize);
        if p == 2 || !is_small_prime(p as u64) {
            return Ok(None);
        }
        let found = match self.as_multiplication() {
            None => self.dimension_by_duality()?,
            Some(_) => dimension_by_sequence(self.source(), p)?,
        };
        let own = self.clone();
        let torsors = move || Ok(IsogenyDescent::of(&own)?.selmer()?.torsors());
        Ok(found.map(|(dimension, provenance)| {
            SelmerGroup::deferred(vec![p.into(); dimension], provenance, torsors)
        }))
    }
}
