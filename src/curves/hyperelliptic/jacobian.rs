//! The Jacobian of a hyperelliptic curve: its 2-torsion, its Kummer map and its 2-Selmer group.

use std::cell::OnceCell;
use std::rc::Rc;

use rug::Integer;

use super::cocycle::torsor;
use super::descent::{PairDescent, SelmerPairs};
use super::flat_torsion::flat_two_torsion;
use super::local_class::local_class;
use super::local_image::LocalDivisors;
use super::torsion::{Labelling, two_torsion};
use super::{CurveDivisor, HyperellipticCurve};
use crate::abelian::{Presentation, Provenance, Sparse, power_product};
use crate::cohomology::{Method, Torsor, torsor_classes};
use crate::curves::descent::{Descent, ordered_places};
use crate::error::{Error, Result};
use crate::field::{EtaleAlgebra, Factored, FieldElement, FieldPolynomial, Integers};
use crate::lazy::{Cache, cached};
use crate::local::Completion;
use crate::order::{Order, without};
use crate::scheme::{GroupScheme, Spelling};
use crate::selmer::{LocalCondition, LocalSubgroup, SelmerGroup, log_among, selmer_group};

#[derive(Clone)]
pub struct Jacobian(Rc<Data>);

struct Data {
    own: PairDescent,
    /// In genus 1, the descent on a model with a point, for what a quartic leaves open.
    cubic: OnceCell<PairDescent>,
    torsion: OnceCell<(GroupScheme, Rc<Labelling>)>,
    selmer: OnceCell<Rc<SelmerPairs>>,
}

type Known = Cache<Vec<FieldElement>, Jacobian, 4>;
thread_local!(static RECENT: Known = Known::default());

/// The Weierstrass model of the Jacobian of a quartic.
fn cubic_of(quartic: &FieldPolynomial) -> Result<HyperellipticCurve> {
    let (field, [e, d, c, b, a]) = (
        quartic.field(),
        [0, 1, 2, 3, 4].map(|i| quartic.coefficient(i)),
    );
    let product = (&a * &e).scale(&4.into());
    let constant = &(&(&(&b * &b) * &e) + &(&(&d * &d) * &a)) - &(&product * &c);
    let cubic = FieldPolynomial::new(field, vec![constant, &(&b * &d) - &product, c, field.one()]);
    HyperellipticCurve::new(cubic, FieldPolynomial::new(field, Vec::new()))
}

impl Jacobian {
    /// The last few are kept, so that a Selmer group and the Kummer map share their group scheme.
    pub fn of(curve: &HyperellipticCurve) -> Self {
        let new = || {
            Self(Rc::new(Data {
                own: PairDescent::new(curve.clone()),
                cubic: OnceCell::new(),
                torsion: OnceCell::new(),
                selmer: OnceCell::new(),
            }))
        };
        RECENT.with(|known| known.get(curve.square().coefficients().to_vec(), new))
    }

    fn curve(&self) -> &HyperellipticCurve {
        &self.0.own.curve
    }

    /// A ring in the curve's field, less 2 and the bad primes.
    pub fn good_ring(&self, ring: &Order) -> Result<Order> {
        let curve = self.curve();
        without(ring, &Integers::of(curve.field())?, curve.bad_primes()?)
    }

    /// J[2] over the curve's `smooth_ring`. `scalars` writes the elements of that.
    pub fn flat_group(&self, base: &Order, scalars: &Spelling) -> Result<GroupScheme> {
        let (group, labelling) = self.labelled(self.curve())?;
        flat_two_torsion(group, &labelling, base, scalars)
    }

    /// J[2], with its points in terms of the curve or of its Weierstrass model.
    fn labelled(&self, model: &HyperellipticCurve) -> Result<(&GroupScheme, Rc<Labelling>)> {
        let (group, labelling) = cached(&self.0.torsion, || {
            let integers = Order::maximal(&EtaleAlgebra::new(vec![self.curve().field().clone()]));
            two_torsion(self.curve(), &self.good_ring(&integers)?)
        })?;
        match model.square() == self.curve().square() {
            true => Ok((group, labelling.clone())),
            false => Ok((group, Rc::new(labelling.on_cubic(model)?))),
        }
    }

    fn cubic(&self) -> Result<&PairDescent> {
        cached(&self.0.cubic, || {
            Ok(PairDescent::new(cubic_of(self.curve().square())?))
        })
    }

    fn selmer_pairs(&self) -> Result<&Rc<SelmerPairs>> {
        cached(&self.0.selmer, || match self.0.own.selmer_pairs(&[])? {
            pairs if pairs.missing == 0 || self.curve().genus() > 1 => Ok(Rc::new(pairs)),
            _ => self.cubic()?.selmer_pairs(&[]).map(Rc::new),
        })
    }

    /// The divisors at v on a model where they give every class, and that model.
    fn divisors(&self, v: &Completion) -> Result<(Rc<LocalDivisors>, &HyperellipticCurve)> {
        match self.0.own.divisors(v)? {
            divisors if !divisors.is_half => Ok((divisors, self.curve())),
            _ if self.curve().genus() == 1 => {
                Ok((self.cubic()?.divisors(v)?, &self.cubic()?.curve))
            }
            _ => Err(Error::limit(format!(
                "gsx cannot write the classes of the points of the Jacobian at {}: the genus is odd \
                 and the curve has no point of odd degree there, so half of them hold no divisor",
                v.name()?
            ))),
        }
    }

    /// The torsor of a pair on the curve, or on its Weierstrass model.
    fn torsor(&self, model: &HyperellipticCurve, pair: &Factored) -> Result<Torsor> {
        let (group, labelling) = self.labelled(model)?;
        torsor(group, &labelling, pair)
    }

    /// The class of a divisor of degree 0: its fibre under multiplication by 2.
    pub fn kummer(&self, divisor: &CurveDivisor) -> Result<Torsor> {
        self.torsor(divisor.curve(), &divisor.pair()?)
    }

    /// The torsors of a group of pairs. J[2] is built only when one is asked for.
    fn lift(&self, pairs: Rc<SelmerPairs>) -> SelmerGroup {
        let orders = vec![Integer::from(2); pairs.basis.len()];
        let (own, given, moduli) = (self.clone(), pairs.clone(), orders.clone());
        let exp = move |x: &Sparse| {
            let one = Factored::one(given.curve.branch()?.pairs.target());
            let pair = power_product(&one, &given.basis, &x.reduce(&moduli))?;
            own.torsor(&given.curve, &pair)
        };
        let (own, given) = (self.clone(), pairs.clone());
        let log = move |class: &Torsor| {
            let class = class.under(&own.group()?)?;
            let generators = given.basis.iter().map(|x| own.torsor(&given.curve, x));
            log_among(cached(&given.torsors, || generators.collect())?, &class)
        };
        pairs
            .survivors
            .one_to_one(Presentation::new(orders, exp, log))
    }
}

/// Along multiplication by 2.
impl Descent for Jacobian {
    fn group(&self) -> Result<GroupScheme> {
        Ok(self.labelled(self.curve())?.0.clone())
    }

    fn places(&self) -> Result<Vec<Completion>> {
        let curve = self.curve();
        ordered_places(&Integers::of(curve.field())?, curve.bad_primes()?, 2)
    }

    fn local_invariants(&self, v: &Completion) -> Result<Vec<Integer>> {
        Ok(vec![2.into(); self.divisors(v)?.0.image.samples().len()])
    }

    fn local_image(&self, v: &Completion) -> Result<LocalSubgroup> {
        let (divisors, model) = self.divisors(v)?;
        let (group, labelling) = self.labelled(model)?;
        (divisors.image).subgroup(group, |local, d| local_class(local, &labelling, d))
    }

    /// A torsor does not give its pair, so this is read in the local group.
    fn condition(&self, v: &Completion) -> Result<LocalCondition<'static>> {
        let (own, v) = (self.clone(), v.clone());
        Ok(LocalCondition::at(v.name()?).within(move || own.local_image(&v)))
    }

    fn selmer(&self) -> Result<SelmerGroup> {
        let pairs = self.selmer_pairs()?;
        if pairs.missing > 0 {
            let dimension = pairs.basis.len();
            return Err(Error::limit(format!(
                "the Selmer group has a dimension from {dimension} to {}, and gsx cannot write its classes: \
                 the genus is odd, and the curve has no point of odd degree at {}; rank_bound still gives a bound",
                dimension + pairs.missing,
                pairs.deficient.join(" or at ")
            )));
        }
        Ok(self.lift(pairs.clone()))
    }

    /// A class comes from a pair if it has no Brauer obstruction. That is sure for a Selmer class, and
    /// for every class if a branch point has odd degree. Otherwise all torsors are candidates.
    fn selmer_at(&self, places: &[Completion]) -> Result<SelmerGroup> {
        let all = self.places()?.into_iter();
        let (kept, free): (Vec<_>, Vec<_>) = all.partition(|v| places.contains(v));
        if free.is_empty() {
            return self.selmer();
        }
        if self.curve().branch()?.has_odd_degree() {
            return Ok(self.lift(Rc::new(self.0.own.selmer_pairs(&free)?)));
        }
        let (group, conditions) = (self.group()?, kept.iter().map(|v| self.condition(v)));
        let torsors = torsor_classes(&group, None, Method::default())?.smith()?;
        selmer_group(&group, &torsors, &conditions.collect::<Result<Vec<_>>>()?)
    }

    fn rank_bound(&self) -> Result<(usize, Provenance)> {
        let pairs = self.selmer_pairs()?;
        let bound = (pairs.basis.len() + pairs.missing).checked_sub(pairs.torsion);
        let bound = bound.ok_or_else(|| Error::internal("a Selmer group misses the torsion"))?;
        Ok((bound, pairs.survivors.provenance.clone()))
    }
}
