//! The pairs (delta, m) that are the class of a divisor at every place.

use std::cell::OnceCell;
use std::rc::Rc;

use rug::Integer;

use super::HyperellipticCurve;
use super::branch::Branch;
use super::local_image::{LocalDivisors, rational_signs};
use crate::abelian::{GroupElement, Provenance, Sparse, Step, Subquotient, power_product};
use crate::cohomology::Torsor;
use crate::curves::descent::ordered_places;
use crate::error::Result;
use crate::field::{Factored, Integers, Place, power_relations};
use crate::local::Completion;
use crate::order::{Order, without};
use crate::selmer::{ByPlace, Candidates, LocalCondition, Survivors};

/// The bad primes and enough others to leave a ring of odd class number, and that ring. Over it, an
/// unramified class has a delta whose valuations are all even.
fn enlarge(curve: &HyperellipticCurve, integers: &Integers) -> Result<(Vec<Place>, Order)> {
    let (whole, mut primes) = (
        Order::maximal(curve.branch()?.base()),
        curve.bad_primes()?.to_vec(),
    );
    let even_part = |ring: &Order| {
        let order = ring.picard_group()?.orders().iter().product::<Integer>();
        Ok::<_, crate::Error>(order.find_one(0))
    };
    let (mut ring, mut p) = (without(&whole, integers, &primes)?, Integer::from(2));
    while integers.field().degree() > 1 && even_part(&ring)? > Some(0) {
        p.next_prime_mut();
        for place in integers.places(&p)?.iter() {
            let smaller = without(&ring, integers, std::slice::from_ref(place))?;
            if even_part(&smaller)? < even_part(&ring)? {
                ring = smaller;
                primes.push(place.clone());
            }
        }
    }
    Ok((primes, ring))
}

/// The pairs over a ring of S-integers.
struct GlobalPairs {
    /// A basis modulo the trivial pairs.
    basis: Vec<Factored>,
    /// The dimension of J(K)[2].
    torsion: usize,
    provenance: Provenance,
}

impl GlobalPairs {
    fn new(branch: &Branch, ring: &Order) -> Result<Self> {
        let above = ring.extend_locally(&branch.structure, &[])?;
        let (groups, mut provenance) = (
            [above.kummer_group(2)?, ring.kummer_group(2)?],
            Provenance::default(),
        );
        let mut functions = Vec::new();
        for group in &groups {
            provenance = provenance.including(group.provenance());
            functions.push(Vec::from_iter(
                group.generators()?.into_iter().map(|pair| pair.function),
            ));
        }
        let (deltas, constants) = (&functions[0], &functions[1]);
        let norms = deltas.iter().map(|delta| delta.norm(&branch.structure));
        let (mut pairs, one) = (vec![branch.sign()?], Factored::one(branch.algebra()));
        for (x, m) in power_relations(branch.base(), &norms.collect::<Result<Vec<_>>>()?, 2)? {
            pairs.push(branch.pair(&power_product(&one, deltas, &x)?, &m));
        }
        let first_constant = pairs.len();
        for t in constants {
            pairs.push(branch.constant_pair(t)?);
        }

        // A product with delta = e^2 is trivial or the pair (1, -1), which comes first.
        let is_odd = branch.has_odd_degree();
        let mut relations = Vec::from_iter(is_odd.then(|| Sparse::unit(0)));
        let deltas: Vec<_> = pairs[1..]
            .iter()
            .map(|pair| branch.parts(pair)[0].clone())
            .collect();
        let one = Factored::one(branch.pairs.target());
        for (x, e) in power_relations(branch.algebra(), &deltas, 2)? {
            let x = x.shift(1);
            let [_, sign] = branch
                .parts(&power_product(&one, &pairs, &x)?.mul(&branch.square_pair(&e.inverse())?)?);
            relations.push(if is_odd || sign.is_one()? {
                x
            } else {
                &x + &Sparse::unit(0)
            });
        }
        let orders = vec![Integer::from(2); pairs.len()];
        let units: Vec<_> = (first_constant..pairs.len()).map(Sparse::unit).collect();
        let others = Subquotient::new(&orders, &units, &relations)?
            .invariants()
            .len();
        let classes = Subquotient::quotient(&orders, &[relations, units].concat())?;
        let basis = classes
            .generators()
            .iter()
            .map(|x| power_product(&one, &pairs, &x.reduce(&orders)));
        Ok(Self {
            basis: basis.collect::<Result<_>>()?,
            torsion: rational_signs(&branch.degrees()) + constants.len() - others,
            provenance,
        })
    }
}

/// The pairs that are the class of a divisor at each place with a condition.
pub struct SelmerPairs {
    pub curve: HyperellipticCurve,
    pub survivors: Survivors,
    /// The pairs of their generators.
    pub basis: Vec<Factored>,
    /// The torsors of those, once they are needed.
    pub torsors: OnceCell<Vec<Torsor>>,
    /// A bound on the dimension of the Selmer group modulo those.
    pub missing: usize,
    /// The places where some divisor class holds no divisor.
    pub deficient: Vec<String>,
    /// The dimension of J(K)[2].
    pub torsion: usize,
}

/// The 2-descent by pairs on one model.
pub struct PairDescent {
    pub curve: HyperellipticCurve,
    local: ByPlace<LocalDivisors>,
}

impl PairDescent {
    pub fn new(curve: HyperellipticCurve) -> Self {
        let local = ByPlace::default();
        Self { curve, local }
    }

    pub fn divisors(&self, v: &Completion) -> Result<Rc<LocalDivisors>> {
        self.local.get(v, || LocalDivisors::new(&self.curve, v))
    }

    /// The condition to be a divisor at each place, or at a deficient one a divisor up to `also`.
    fn conditions<'a>(
        &'a self,
        places: &'a [Completion],
        also: &'a [Factored],
    ) -> Result<Vec<LocalCondition<'a>>> {
        let condition = |v: &'a Completion| {
            Ok(LocalCondition::at(v.name()?).on_functions(move |pairs| {
                let divisors = self.divisors(v)?;
                divisors.obstructions(pairs, if divisors.is_half { also } else { &[] })
            }))
        };
        places.iter().map(condition).collect()
    }

    /// With a condition at each place but the `free` ones.
    ///
    /// Let A be the pairs that are divisors everywhere, and B those that are so up to (1, -1) at the t
    /// deficient places. By the formula of Greenberg and Wiles, A has index 2^t in a group that holds
    /// both B and the Selmer group. These two meet in A, so [Selmer : A] <= 2^t / [B : A].
    pub fn selmer_pairs(&self, free: &[Completion]) -> Result<SelmerPairs> {
        let (branch, integers) = (self.curve.branch()?, Integers::of(self.curve.field())?);
        let (primes, ring) = enlarge(&self.curve, &integers)?;
        let GlobalPairs {
            basis,
            torsion,
            provenance,
        } = GlobalPairs::new(branch, &ring)?;
        let mut places = ordered_places(&integers, &primes, 2)?;
        let names = places.iter().filter(|v| v.prime().is_some());
        let names = names.map(Completion::name).collect::<Result<Vec<_>>>()?;
        places.retain(|v| !free.contains(v));
        let degrees = Vec::from_iter(branch.degrees().iter().map(usize::to_string));
        let orders = vec![Integer::from(2); basis.len()];
        let first =
            Step::new("The pairs (delta, m) with norm(delta) = m^2, as classes in H^1(J[2])")
                .line(format!("S = {{{}}}", names.join(", ")))
                .line(format!(
                    "the fields of the branch points have degrees {} over the base",
                    degrees.join(", ")
                ))
                .group("the classes over the ring of S-integers", &orders);
        let account = provenance.explained(move || Ok(vec![first.clone()]));
        let candidates = Candidates::new(2, &orders, basis.clone(), account);
        let survivors = candidates.sift(&self.conditions(&places, &[])?)?;

        let (mut deficient, mut gain) = (Vec::new(), 0);
        for v in places.iter().filter(|_| self.curve.genus() % 2 == 1) {
            if self.divisors(v)?.is_half {
                deficient.push(v.name()?);
            }
        }
        if !deficient.is_empty() {
            let relaxed = candidates.sift(&self.conditions(&places, &[branch.sign()?])?)?;
            gain = relaxed.part.invariants().len() - survivors.part.invariants().len();
        }
        let one = Factored::one(branch.pairs.target());
        let element = |x: &Sparse| power_product(&one, &basis, &x.reduce(&orders));
        let basis = survivors.part.generators().iter().map(element);
        Ok(SelmerPairs {
            curve: self.curve.clone(),
            basis: basis.collect::<Result<_>>()?,
            survivors,
            torsors: OnceCell::new(),
            missing: deficient.len() - gain,
            deficient,
            torsion,
        })
    }
}
