//! The group scheme over the base ring that a dual pair defines.
//!
//! Away from its order, a group scheme is étale. Over a normal ring it is then the integral
//! closure, and exists if the generic fibre is unramified. Everywhere else the bases decide.

use std::rc::Rc;

use rug::Integer;

use super::PairData;
use super::generic::GenericPair;
use super::side::Side;
use crate::arith::integer::prime_divisors;
use crate::arith::{Matrix, Vector};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{Element, EtaleAlgebra, ramified_rational_primes};
use crate::lazy::{Lazy, cached};
use crate::order::Order;
use crate::scheme::duality::dual_law;
use crate::scheme::finite_scheme::list_primes;
use crate::scheme::galois::ramified_over;
use crate::scheme::linear::coordinates;
use crate::scheme::{
    Construction, FiniteScheme, GenericBasis, GroupScheme, Law, LinearFunction, SchemeName, sum,
};

/// Whether the scalars, given by their coordinates, lie in the ring at each of its primes above p.
fn are_integral_at(base: &Order, scalars: &[Vector], p: &Integer) -> Result<bool> {
    let to_lattice = coordinates(base.algebra(), &base.basis()?).inverse_of_basis()?;
    for c in scalars {
        control::check()?;
        let (rest, times) = to_lattice.apply(c).denominator().clone().remove_factor(p);
        if times > 0 && !base.contains(&base.algebra().from_coordinates(c).scale(&rest.into()))? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Generators of the maximal order of a side over Q, as elements of the same side over K.
fn extended_maximal_order(rational: &Side, side: &Side) -> Result<Vec<Element>> {
    let generators = rational.express(&Order::maximal(rational.algebra()).basis()?)?;
    let extend = |row: Vector| {
        let terms = row.entries().into_iter().zip(&side.basis);
        sum(side.algebra(), terms.map(|(c, b)| Ok(b.scale(&c))))
    };
    generators.rows().into_iter().map(extend).collect()
}

/// The Q-linear map from functions on the first algebra to functionals in the second.
fn functional(from: &EtaleAlgebra, to: &EtaleAlgebra, theta: &Matrix) -> Result<LinearFunction> {
    let trace_form = coordinates(from, &from.dual_basis()?).inverse_of_basis()?;
    Ok(LinearFunction::new(from, to, trace_form.mul(theta)?))
}

/// The density of functions on `dual`, and the law that the multiplication of `algebra` gives them.
/// Loading a large pair needs neither.
fn deferred_duality(
    algebra: &EtaleAlgebra,
    dual: &EtaleAlgebra,
    theta: Matrix,
) -> (impl Fn() -> Result<LinearFunction> + use<>, Law) {
    let (algebra, from, to) = (algebra.clone(), algebra.clone(), dual.clone());
    let pairing = Rc::new(Lazy::new(move || {
        let functional = functional(&from, &to, &theta)?;
        let density = functional.inverse()?;
        let density = density.ok_or_else(|| Error::internal("a perfect pairing is degenerate"))?;
        Ok((density, functional))
    }));
    let shared = pairing.clone();
    let law = Lazy::new(move || {
        let (density, functional) = shared.get()?.clone();
        dual_law(&algebra, density, functional)
    });
    let law = Law::Comultiplication(Box::new(move |c| match law.get()? {
        Law::Comultiplication(law) => law(c),
        _ => Err(Error::internal("a dual law is no comultiplication")),
    }));
    (move || Ok(pairing.get()?.0.clone()), law)
}

/// For each side, its generators at each prime where it is not the integral closure.
type LocalGenerators = [Vec<(Integer, Vec<Element>)>; 2];

impl GenericPair {
    /// The singular primes of the base at which the étale model over Z_p can be pulled back.
    fn descended_generators(&self, singular: &[Integer]) -> Result<LocalGenerators> {
        let mut local = LocalGenerators::default();
        let Some(data) = self.data.as_rational().filter(|_| !singular.is_empty()) else {
            return Ok(local);
        };
        let rationals = EtaleAlgebra::rationals();
        let data = data.over(&rationals)?;
        let sides = [
            Side::new(&rationals, &data.a)?,
            Side::new(&rationals, &data.b)?,
        ];
        let ramified = ramified_rational_primes(&sides[0].structure)?;
        for ((local, rational), side) in local.iter_mut().zip(&sides).zip([&self.a, &self.b]) {
            let generators = extended_maximal_order(rational, side)?;
            let good = singular.iter().filter(|p| !ramified.contains(p));
            local.extend(good.map(|p| (p.clone(), generators.clone())));
        }
        Ok(local)
    }

    /// The scalars that are integral exactly where the bases span dual orders.
    fn integrality_conditions(&self) -> Result<Vec<Vector>> {
        let mut scalars = self.inverse_entries.clone();
        scalars.extend(self.data.phi.iter().flatten().map(Element::coordinates));
        scalars.extend(self.a.structure_constants()?);
        scalars.extend(self.b.structure_constants()?);
        Ok(scalars)
    }

    fn local_generators(&self, base: &Order) -> Result<LocalGenerators> {
        let order = Integer::from(self.a.basis.len());
        let mut singular = base.singular_primes()?;
        singular.retain(|p| !order.is_divisible(p));
        let mut local = self.descended_generators(&singular)?;
        let mut by_bases = prime_divisors(&order)?;
        by_bases.retain(|p| !base.inverts(p));
        by_bases.extend(singular);
        by_bases.retain(|p| local[0].iter().all(|(descended, _)| descended != p));
        by_bases.sort();

        let (conditions, mut not_dual) = (std::cell::OnceCell::new(), Vec::new());
        for p in by_bases {
            if !are_integral_at(
                base,
                cached(&conditions, || self.integrality_conditions())?,
                &p,
            )? {
                not_dual.push(p.clone());
            }
            local[0].push((p.clone(), self.a.basis.clone()));
            local[1].push((p, self.b.basis.clone()));
        }
        let mut ramified = ramified_over(base, &self.a.structure)?;
        ramified.retain(|p| local[0].iter().all(|(settled, _)| settled != p));
        refuse(&ramified, &not_dual).map(|()| local)
    }

    /// The group scheme Spec A over the base, with Spec B as its dual.
    pub fn model(self, base: &Order) -> Result<GroupScheme> {
        let _stage = control::stage("the model of a dual pair");
        let [local_a, local_b] = self.local_generators(base)?;
        let name = SchemeName::OfOrder(self.a.basis.len());
        let group = |side: &Side, local: &[(Integer, Vec<Element>)], law: Law| {
            let ring = base.extend_locally(&side.structure, local)?;
            let scheme = FiniteScheme::new(base.clone(), ring, side.structure.clone())?;
            let basis = GenericBasis::new(&side.structure, side.basis.clone());
            GroupScheme::new(scheme, law, &name, move || Ok(basis.clone()))
                .map(|group| group.with_geometric_groups(self.groups.clone()))
        };
        let (a, b) = (self.a.algebra(), self.b.algebra());
        let (density, law_b) = deferred_duality(a, b, self.theta.clone());
        let (_, law_a) = deferred_duality(b, a, self.theta.transpose());
        let dual = group(&self.b, &local_b, law_b)?.named(&Construction::Dual.of(&name));
        Ok(group(&self.a, &local_a, law_a)?.with_dual(&dual, density))
    }
}

/// Names the primes to invert, if there are any.
fn refuse(ramified: &[Integer], not_dual: &[Integer]) -> Result<()> {
    let causes = [
        (ramified, "it is ramified at"),
        (not_dual, "its bases do not span dual orders at"),
    ];
    let causes = causes.iter().filter(|(primes, _)| !primes.is_empty());
    let causes: Vec<String> = causes
        .map(|(primes, cause)| format!("{cause} {}", list_primes(primes)))
        .collect();
    if causes.is_empty() {
        return Ok(());
    }
    let mut primes = [ramified, not_dual].concat();
    primes.sort();
    Err(Error::undefined(format!(
        "the dual pair has no model over the base ring: {}; invert {}",
        causes.join(", and "),
        list_primes(&primes)
    )))
}

impl GroupScheme {
    /// The group scheme Spec A of a dual pair whose coefficients lie in the base's algebra.
    pub(crate) fn from_dual_pair(base: &Order, data: PairData<Element>) -> Result<Self> {
        GenericPair::new(base.algebra(), data)?.model(base)
    }
}
