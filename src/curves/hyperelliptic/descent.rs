//! The pairs (delta, m) that are the class of a divisor at every place.

use rug::Integer;

use super::HyperellipticCurve;
use super::branch::Branch;
use super::local_image::{LocalImage, rational_signs};
use crate::abelian::{GroupElement, Provenance, Sparse, Step, Subquotient, power_product};
use crate::error::Result;
use crate::field::{Factored, Integers, Place, power_relations};
use crate::local::Completion;
use crate::order::{Order, without};
use crate::selmer::Sieve;

/// The bad primes and enough others to leave a ring of odd class number, and that ring. Over it, an
/// unramified class has a delta whose valuations are all even.
fn enlarge(curve: &HyperellipticCurve, integers: &Integers) -> Result<(Vec<Place>, Order)> {
    let (whole, mut primes) = (
        Order::maximal(curve.branch()?.base()),
        curve.bad_primes()?.to_vec(),
    );
    let even_part = |ring: &Order| {
        let order = ring.picard_group()?.order().unwrap_or_default();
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
        let degrees: Vec<_> = branch
            .structure
            .points()
            .iter()
            .map(|point| point.embedding.degree())
            .collect();
        let is_odd = degrees.iter().any(|degree| degree % 2 == 1);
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
            torsion: rational_signs(&degrees) + constants.len() - others,
            provenance,
        })
    }
}

pub struct Descent {
    /// A basis of the Selmer classes that come from pairs.
    pub basis: Vec<Factored>,
    /// A bound on the dimension of the Selmer group modulo those.
    pub missing: usize,
    /// The places where some divisor class holds no divisor.
    pub deficient: Vec<String>,
    /// The dimension of J(K)[2].
    pub torsion: usize,
    pub provenance: Provenance,
}

impl Descent {
    /// With t deficient places, the Selmer group and the pairs that are divisors up to (1, -1) at each
    /// of them lie in one group, in which the true divisors have index 2^t by the formula of Greenberg
    /// and Wiles. The two meet in just those, so the second bounds the first.
    pub fn new(curve: &HyperellipticCurve) -> Result<Self> {
        let (branch, integers) = (curve.branch()?, Integers::of(curve.field())?);
        let (mut primes, ring) = enlarge(curve, &integers)?;
        let GlobalPairs {
            basis,
            torsion,
            provenance,
        } = GlobalPairs::new(branch, &ring)?;
        primes.sort_by_key(|place| (*place.p() == 2, place.clone()));
        let primes: Vec<_> = primes
            .iter()
            .map(|place| Completion::finite(&integers, place))
            .collect();
        let names = primes
            .iter()
            .map(Completion::name)
            .collect::<Result<Vec<_>>>()?;
        let degrees = branch
            .structure
            .points()
            .iter()
            .map(|point| point.embedding.degree().to_string());
        let orders = vec![Integer::from(2); basis.len()];
        let first =
            Step::new("The pairs (delta, m) with norm(delta) = m^2, as classes in H^1(J[2])")
                .line(format!("S = {{{}}}", names.join(", ")))
                .line(format!(
                    "the fields of the branch points have degrees {} over the base",
                    degrees.collect::<Vec<_>>().join(", ")
                ))
                .group("the classes over the ring of S-integers", &orders);

        let ([mut sieve, mut relaxed], mut deficient) =
            ([(); 2].map(|()| Sieve::new(&orders, 2)), Vec::new());
        for v in Completion::real_places(&integers)?.iter().chain(&primes) {
            if sieve.is_trivial() && curve.genus().is_multiple_of(2) {
                break;
            }
            let (image, name) = (LocalImage::new(curve, v)?, v.name()?);
            let mut step =
                Step::new(format!("The condition at {name}")).line(match image.dimension {
                    0 => "the local divisors have one class".into(),
                    dimension => format!(
                        "the local divisors have {} classes",
                        Integer::from(1) << dimension
                    ),
                });
            let rows = image.obstructions(&basis, &[])?;
            if image.is_half {
                step =
                    step.line("with no point of odd degree here, as many classes hold no divisor");
                relaxed.cut(step.clone(), image.obstructions(&basis, &[branch.sign()?])?);
                deficient.push(name);
            } else {
                relaxed.cut(step.clone(), rows.clone());
            }
            sieve.cut(step, rows);
        }
        let (part, one) = (sieve.subgroup()?, Factored::one(branch.pairs.target()));
        let element = |x: &Sparse| power_product(&one, &basis, &x.reduce(&orders));
        let gain = relaxed.subgroup()?.invariants().len() - part.invariants().len();
        Ok(Self {
            basis: part
                .generators()
                .iter()
                .map(element)
                .collect::<Result<_>>()?,
            missing: deficient.len() - gain,
            deficient,
            torsion,
            provenance: sieve.explain(provenance.explained(move || Ok(vec![first.clone()]))),
        })
    }
}
