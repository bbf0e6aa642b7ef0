//! H^1(R[1/n], G) as the homology of L0* -> L1* -> L2*. Only L0 needs a class group, and L2 is not built.

use std::rc::Rc;

use super::cocycle::SmallCocycle;
use super::complex::{Resolution, monomial};
use crate::abelian::{
    GroupElement, LinearMap, Presentation, Provenance, Step, Subquotient, power_product,
};
use crate::arith::modular;
use crate::control;
use crate::error::{Error, Result};
use crate::field::{Factored, log_by_relations, power_relations, roots_of_unity};

/// Generators of the cocycles whose a is a product of some functions.
fn cocycles(
    resolution: &Rc<Resolution>,
    one: &SmallCocycle,
    functions: &[Factored],
) -> Result<Vec<SmallCocycle>> {
    let (n, l, [first, second]) = (resolution.n, resolution.prime(), &one.functions);
    let stage = control::stage("the functions on the relations");
    let mut norms = Vec::new();
    for a in functions {
        stage.step(norms.len(), functions.len())?;
        norms.push(resolution.norm(&a.expand()?)?);
    }
    // For these pairs b^n is right, so each syzygy fails by a root of unity.
    let mut pairs = Vec::new();
    for (exponents, root) in power_relations(second.algebra(), &norms, n)? {
        pairs.push(resolution.cocycle(power_product(first, functions, &exponents)?, root));
    }
    for zeta in roots_of_unity(second.algebra(), n)?.generators()? {
        pairs.push(resolution.cocycle(first.clone(), zeta));
    }
    let syzygies = resolution.relations.syzygies();
    let defect = |pair: &SmallCocycle| {
        let [a, b] = pair.residues()?;
        let value = |[u, v]: &[_; 2]| modular::mul(monomial(&a, u, l), monomial(&b, v, l), l);
        resolution.logs(syzygies.iter().map(value))
    };
    let defects = LinearMap {
        source: vec![n.into(); pairs.len()],
        target: vec![n.into(); syzygies.len()],
        rows: pairs.iter().map(defect).collect::<Result<_>>()?,
    };
    defects
        .kernel()?
        .iter()
        .map(|x| power_product(one, &pairs, x))
        .collect()
}

/// The classes that are unramified at the primes of the base that do not divide n.
pub fn cocycle_classes(resolution: &Rc<Resolution>) -> Result<Presentation<SmallCocycle>> {
    let (n, base, [first, second]) = (resolution.n, resolution.module.base(), &resolution.points);
    let away = base.invert(&base.algebra().rational(n.into()))?;
    let candidates = away
        .extend_locally(first.structure(), &[])?
        .kummer_group(n)?;
    let functions = Vec::from_iter(
        candidates
            .generators()?
            .into_iter()
            .map(|pair| pair.function),
    );
    let one = resolution.cocycle(
        Factored::one(first.algebra()),
        Factored::one(second.algebra()),
    );
    let cocycles = cocycles(resolution, &one, &functions)?;
    let relations = resolution.relations_between(&cocycles)?;
    let classes = Subquotient::quotient(&vec![n.into(); cocycles.len()], &relations)?;
    let generators = classes
        .generators()
        .iter()
        .map(|x| power_product(&one, &cocycles, x));
    let generators = generators.collect::<Result<Vec<_>>>()?;

    let homology = Step::new(format!("The classes with {n} inverted"))
        .group(
            format!("the candidates a in H1(X0, mu({n}))"),
            candidates.orders(),
        )
        .line(format!(
            "a cocycle is an a with a compatible root of order {n} on each relation"
        ))
        .group("cocycles modulo coboundaries", classes.invariants());
    let steps = vec![resolution.explain(), homology];
    let provenance = Provenance::default().including(candidates.provenance());
    let (own, known) = (resolution.clone(), generators.clone());
    let log = move |class: &SmallCocycle| {
        let all = [&known[..], &[class.pow(&(-1).into())?]].concat();
        let log = log_by_relations(&own.relations_between(&all)?, known.len(), n)?;
        log.ok_or_else(|| Error::outside("the torsor is ramified at a prime of the base"))
    };
    let group = Presentation::from_generators(classes.invariants().to_vec(), one, generators, log);
    Ok(group.with_provenance(provenance.explained(move || Ok(steps.clone()))))
}
