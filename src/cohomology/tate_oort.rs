//! All group schemes of prime order p over a normal domain R.
//!
//! Their generic fibres lie in H^1(R[1/p], F_p*). The action of inertia above p and the values on
//! Frobenius are linear there, so the list is counted and sorted from generators of that group alone.

use rug::Integer;

use super::{Method, Torsor, torsor_classes};
use crate::abelian::{LinearMap, Presentation, Provenance, Sparse, Subquotient};
use crate::arith::integer::is_prime;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, AlgebraPlace};
use crate::order::{Ideal, Order};
use crate::scheme::galois::GaloisAction;
use crate::scheme::{
    Character, GroupScheme, Model, Spelling, entries, known_homomorphism, require_normal,
    require_order, sum,
};
use crate::{control, limits};

/// How many choices of the ideal (a) are counted for a list that is too long.
const COUNTED: usize = 1 << 16;

/// A group scheme of prime order, with what tells it from the others.
pub struct TateOort {
    pub model: Model,
    pub action: GaloisAction,
    /// The étale group scheme of that action, over R[1/p].
    pub generic: GroupScheme,
    /// Maximal ideals, the same for the whole list, with the scalar by which Frobenius acts at each.
    pub frobenius: Vec<(Ideal, u64)>,
}

struct Characters {
    p: u64,
    classes: Presentation<Torsor>,
    generators: Vec<Character>,
}

fn character(p: u64, torsor: &Torsor) -> Result<Character> {
    let torsor = torsor.algebra()?;
    let (structure, algebra) = (torsor.scheme().structure(), torsor.scheme().algebra());
    if p == 2 {
        return Character::new(p, structure, &AlgebraMap::identity(algebra));
    }
    // Component k of the constant group scheme is its element k.
    let action = known_homomorphism(algebra, algebra, |a| {
        let value =
            |u: &crate::field::Element| structure.source().element(vec![u.parts()[1].clone()]);
        let terms = torsor.coaction(a)?.into_iter();
        sum(
            algebra,
            terms.map(|(u, v)| Ok(&structure.apply(&value(&u)) * &v)),
        )
    })?;
    Character::new(p, structure, &action)
}

impl Characters {
    fn new(p: u64, away: &Order) -> Result<Self> {
        let units = GroupScheme::mu(p as usize - 1, away)?.dual()?;
        let classes = torsor_classes(&units, None, Method::default())?;
        let generators = classes.generators()?;
        let generators = generators.iter().map(|torsor| character(p, torsor));
        Ok(Self {
            p,
            generators: generators.collect::<Result<_>>()?,
            classes,
        })
    }

    /// The linear map with one logarithm for each place.
    fn map(
        &self,
        places: &[AlgebraPlace],
        logarithm: fn(&Character, &AlgebraPlace) -> Result<u64>,
    ) -> Result<LinearMap> {
        let row = |character| {
            let entry = |(i, place)| Ok((i, logarithm(character, place)?.into()));
            places.iter().enumerate().map(entry).collect()
        };
        Ok(LinearMap {
            source: self.classes.orders().to_vec(),
            target: vec![(self.p - 1).into(); places.len()],
            rows: self.generators.iter().map(row).collect::<Result<_>>()?,
        })
    }

    /// The first places whose Frobenius elements tell the characters apart, and the values there.
    fn frobenius(&self, base: &Order, scalars: &Spelling) -> Result<(Vec<Ideal>, LinearMap)> {
        let (mut ideals, mut places, mut l) = (Vec::new(), Vec::new(), Integer::from(1));
        let mut map = self.map(&places, Character::frobenius)?;
        while !map.kernel()?.is_empty() {
            l.next_prime_mut();
            for (ideal, place) in places_above(base, &l, scalars)? {
                let here = std::slice::from_ref(&place);
                if l == self.p || map.kernel()?.is_empty() {
                    break;
                }
                let values = self.map(here, Character::frobenius)?;
                if map.kernel()?.iter().any(|x| !values.apply(x).is_zero()) {
                    ideals.push(ideal);
                    places.push(place);
                    map = self.map(&places, Character::frobenius)?;
                }
            }
        }
        Ok((ideals, map))
    }
}

/// The maximal ideals above a prime, by norm and then as they are written.
fn places_above(
    base: &Order,
    p: &Integer,
    scalars: &Spelling,
) -> Result<Vec<(Ideal, AlgebraPlace)>> {
    let (integers, mut places) = (Order::maximal(base.algebra()), Vec::new());
    for (ideal, branches) in base.branches_above(p)? {
        for place in branches {
            let written = scalars.hermite_form(&integers.ideal(&place.generators())?.basis()?)?;
            places.push(((place.norm(), entries(&written)), (ideal.clone(), place)));
        }
    }
    places.sort_by(|a, b| a.0.cmp(&b.0));
    Ok(places.into_iter().map(|(_, place)| place).collect())
}

/// The next tuple below the bounds, with the last entry running fastest; false after the last.
fn advance(tuple: &mut [usize], bounds: &[usize]) -> bool {
    for (entry, bound) in tuple.iter_mut().zip(bounds).rev() {
        *entry = (*entry + 1) % bound;
        if *entry != 0 {
            return true;
        }
    }
    false
}

fn sparse(tuple: &[usize]) -> Sparse {
    tuple.iter().map(|&n| n.into()).enumerate().collect()
}

/// The valuations of (a) above p, each with a character that fits them.
fn parameters(
    p: u64,
    places: &[AlgebraPlace],
    inertia: &LinearMap,
) -> Result<Vec<(Vec<usize>, Sparse)>> {
    let solver = inertia.solver()?;
    let etale = Subquotient::new(&inertia.source, solver.kernel(), &[])?;
    let size: Integer = etale.invariants().iter().product();
    let bounds: Vec<usize> = places
        .iter()
        .map(|place| place.ramification() + 1)
        .collect();
    let (mut valuations, mut cosets, mut tried) = (vec![0; places.len()], Vec::new(), 0);
    loop {
        control::check()?;
        let solution = solver.solve(&sparse(&valuations).reduce(&inertia.target))?;
        cosets.extend(solution.map(|x| (valuations.clone(), x)));
        tried += 1;
        let (count, has_more) = (
            size.clone() * cosets.len(),
            advance(&mut valuations, &bounds),
        );
        if count > limits::MODELS && (!has_more || tried > COUNTED) {
            return Err(Error::limit(format!(
                "there are {}{count} group schemes of order {p}, too many to list: the limit is {}",
                if has_more { "at least " } else { "" },
                limits::MODELS
            )));
        }
        if !has_more {
            break;
        }
    }
    let orders: Vec<usize> = etale
        .invariants()
        .iter()
        .map(Integer::to_usize_wrapping)
        .collect();
    let (mut exponents, mut all) = (vec![0; orders.len()], Vec::new());
    loop {
        let twist = sparse(&exponents).apply(etale.generators());
        all.extend(cosets.iter().map(|(n, x)| (n.clone(), x + &twist)));
        if !advance(&mut exponents, &orders) {
            return Ok(all);
        }
    }
}

/// One group scheme in each isomorphism class, by (a) and then by the values on Frobenius, and what
/// the list rests on.
pub fn of_prime_order(
    p: &Integer,
    base: &Order,
    scalars: &Spelling,
) -> Result<(Vec<TateOort>, Provenance)> {
    if !is_prime(p)? {
        return Err(Error::undefined(format!(
            "Tate and Oort classify the group schemes of prime order, and {p} is not a prime"
        )));
    }
    require_order(p.to_usize().unwrap_or(usize::MAX))?;
    require_normal(base, "the list of group schemes of prime order")?;
    if base.algebra().fields().len() != 1 {
        return Err(Error::undefined(
            "the list of group schemes of prime order needs a base that is a domain; \
             over a product they are chosen on each factor",
        ));
    }
    let places = places_above(base, p, scalars)?;
    let places: Vec<_> = places.into_iter().map(|(_, place)| place).collect();
    let (away, p) = (
        base.invert(&base.algebra().rational(p.into()))?,
        p.to_u64_wrapping(),
    );
    let characters = Characters::new(p, &away)?;
    let parameters = parameters(p, &places, &characters.map(&places, Character::inertia)?)?;
    let (ideals, frobenius) = characters.frobenius(base, scalars)?;
    let with_values = |(valuations, x): (Vec<usize>, Sparse)| {
        let logarithms = frobenius.apply(&x).to_dense(ideals.len());
        let values = logarithms
            .iter()
            .map(|k| Character::power(p, k.to_u64_wrapping()));
        Ok((valuations, values.collect::<Result<Vec<_>>>()?, x))
    };
    let mut parameters: Vec<_> = parameters
        .into_iter()
        .map(with_values)
        .collect::<Result<_>>()?;
    parameters.sort_by(|a, b| (&a.0, &a.1).cmp(&(&b.0, &b.1)));

    let (stage, mut list) = (control::stage("the group schemes"), Vec::new());
    for (valuations, values, x) in &parameters {
        stage.step(list.len(), parameters.len())?;
        let character = character(p, &characters.classes.exp(x)?)?;
        let action = character.action()?;
        let valuations: Vec<_> = places.iter().cloned().zip(valuations.clone()).collect();
        let (generic, model) = character.model(&action, base, &valuations, scalars)?;
        list.push(TateOort {
            model,
            generic,
            action,
            frobenius: ideals.iter().cloned().zip(values.clone()).collect(),
        });
    }
    Ok((list, characters.classes.provenance().clone()))
}
