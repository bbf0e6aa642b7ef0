//! What local duality says of Selmer groups, and which classes are trivial at every place.

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::local::{LocalGroup, flat_order, tate_order};
use super::requirement::{Named, named_condition};
use crate::abelian::Step;
use crate::arith::integer::prime_divisors;
use crate::cohomology::Torsor;
use crate::control;
use crate::error::Result;
use crate::field::Integers;
use crate::local::Completion;
use crate::order::remains;
use crate::scheme::GroupScheme;

/// The places at which a torsor over the base need not be unramified, or G is not known to be étale,
/// each with the condition that such a torsor meets. The base is a domain.
pub fn special_places(group: &GroupScheme) -> Result<Vec<(Completion, Named)>> {
    let (base, order) = (group.base(), Integer::from(group.order()));
    let (integers, mut places) = (Integers::of(&base.algebra().fields()[0])?, Vec::new());
    let mut primes = [base.removed_primes(), prime_divisors(&order)?].concat();
    primes.sort();
    primes.dedup();
    for p in &primes {
        for place in integers.places(p)?.iter() {
            let named = match remains(base, &integers, place)? {
                true if !order.is_divisible(p) => continue,
                true => Named::Flat,
                false => Named::All,
            };
            places.push((Completion::finite(&integers, place), named));
        }
    }
    let real = Completion::real_places(&integers)?.into_iter();
    Ok(places
        .into_iter()
        .chain(real.map(|v| (v, Named::All)))
        .collect())
}

impl Named {
    /// The name of the orthogonal condition on the dual, if it has one. Flat classes annihilate each
    /// other, by Mazur and Roberts, and so do unramified ones away from the order, by Tate.
    pub fn orthogonal(self, group: &GroupScheme, v: &Completion) -> Option<Self> {
        match (self, v.prime()) {
            (Self::Zero, _) | (Self::Unramified, None) => Some(Self::All),
            (Self::All, _) => Some(Self::Zero),
            (Self::Unramified, Some(place))
                if Integer::from(group.order()).is_divisible(place.p()) =>
            {
                None
            }
            _ => Some(self),
        }
    }

    /// The order of the condition, from the theorems that give it with no local group.
    pub fn order(self, group: &GroupScheme, v: &Completion) -> Result<Integer> {
        match (self, v.prime()) {
            (Self::All, Some(place)) => Ok(tate_order(group, v, place)?.iter().product()),
            (Self::All, None) => Ok(LocalGroup::of(group, v)?.orders().iter().product()),
            (Self::Flat, Some(place)) => flat_order(group, v, place),
            (Self::Unramified, Some(_)) => Ok(v.count_points(group.scheme().structure())?.into()),
            _ => Ok(1.into()),
        }
    }
}

/// The formula of Greenberg and Wiles for a Selmer group of some order. Each term is a place, its
/// name and the order of its condition. The `special_places` must be among them.
pub fn greenberg_wiles(
    group: &GroupScheme,
    terms: &[(Completion, String, Integer)],
    order: &Integer,
) -> Result<Step> {
    let count = |group: &GroupScheme| {
        let fields = group.scheme().structure().points().iter();
        fields.filter(|point| point.embedding.degree() == 1).count()
    };
    let (points, dual_points) = (count(group), count(&group.dual()?));
    let mut ratio = Rational::from((points, dual_points));
    let mut step = Step::new("The formula of Greenberg and Wiles, for the conditions L_v")
        .line("#Sel / #Sel* = #G(K) / #G*(K) times the product of the #L_v / #G(K_v)")
        .line(format!("#G(K) / #G*(K) = {points} / {dual_points}"));
    for (v, name, size) in terms {
        let points = v.count_points(group.scheme().structure())?;
        step = step.line(format!("at {name}: {size} / {points}"));
        ratio *= Rational::from((size, points));
    }
    let real = terms.iter().filter(|(v, ..)| v.prime().is_none()).count();
    let complex = (group.base().algebra().dimension() - real) / 2;
    if complex > 0 {
        let points = Integer::from(group.order()).pow(complex as u32);
        step = step.line(format!("at the complex places: 1 / {points}"));
        ratio /= points;
    }
    let dual = Rational::from(order) / &ratio;
    Ok(step.line(format!(
        "every other term is 1, so #Sel / #Sel* = {ratio}, and the dual Selmer group has order {dual}"
    )))
}

/// A place at which a torsor is not trivial, unless it is trivial wherever it is étale.
///
/// An element of the Galois group fixes either no point of the torsor, or as many as of G. By
/// Burnside's lemma, each then fixes some point just when the torsor has as many orbits as G. If it has
/// fewer, Chebotarev's theorem ends the search.
pub fn place_without_point(group: &GroupScheme, torsor: &Torsor) -> Result<Option<Completion>> {
    let fields = torsor.algebra()?.scheme().algebra().fields();
    if fields.len() == group.algebra().fields().len() {
        return Ok(None);
    }
    let _stage = control::stage("a place where a torsor has no point");
    let (integers, mut p) = (
        Integers::of(&group.base().algebra().fields()[0])?,
        Integer::new(),
    );
    loop {
        control::check()?;
        p.next_prime_mut();
        for place in integers.places(&p)?.iter() {
            let v = Completion::finite(&integers, place);
            if !named_condition(group, &v, v.name()?, Named::Zero)?.holds_for(torsor)? {
                return Ok(Some(v));
            }
        }
    }
}
