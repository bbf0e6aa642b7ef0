//! Relations between units modulo n-th powers: characters bound them, and roots prove them.

use rug::Integer;

use super::characters::characters;
use super::{EtaleAlgebra, Factored, roots_of_unity};
use crate::abelian::{LinearMap, Sparse, Subquotient};
use crate::arith::modular;
use crate::control;
use crate::error::{Error, Result};

/// Exponents, and a root of the product of powers for exactly those exponents.
type Relation = (Sparse, Factored);

/// Few characters suffice here, since a non-power that passes them only costs time.
fn confidence(algebra: &EtaleAlgebra) -> u32 {
    8 + algebra.fields().len().max(1).ilog2()
}

fn product(algebra: &EtaleAlgebra, elements: &[Factored], exponents: &Sparse) -> Factored {
    Factored::product(algebra, exponents.iter().map(|(i, e)| (&elements[i], e)))
}

/// The kernel of the characters, if every generator of it has a root.
fn attempt(
    algebra: &EtaleAlgebra,
    elements: &[Factored],
    n: u32,
    confidence: u32,
) -> Result<Option<Vec<Relation>>> {
    let candidates = characters(algebra, elements, n, confidence)?.kernel()?;
    let stage = control::stage(format!("roots of order {n}"));
    let mut relations = Vec::new();
    for exponents in &candidates {
        stage.step(relations.len(), candidates.len())?;
        let Some(root) = product(algebra, elements, exponents).nth_root(n)? else {
            return Ok(None);
        };
        relations.push((exponents.clone(), root));
    }
    Ok(Some(relations))
}

/// By Chebotarev's theorem, enough characters of prime order leave only the true relations.
fn prime_relations(algebra: &EtaleAlgebra, elements: &[Factored], p: u32) -> Result<Vec<Relation>> {
    let mut confidence = 2 * confidence(algebra);
    loop {
        if let Some(relations) = attempt(algebra, elements, p, confidence)? {
            return Ok(relations);
        }
        confidence *= 2;
    }
}

/// Each step can double the generators of the lattice. Past this excess they give way to a basis.
const SPARE_RELATIONS: usize = 128;

/// A basis of the lattice that some relations span, with its roots.
fn basis(
    algebra: &EtaleAlgebra,
    width: usize,
    rows: Vec<Sparse>,
    roots: &[Factored],
) -> Result<(Vec<Sparse>, Vec<Factored>)> {
    let [source, target] = [rows.len(), width].map(|count| vec![Integer::new(); count]);
    let basis = Subquotient::new(&target, &rows, &[])?.generators().to_vec();
    let solver = LinearMap {
        source,
        target,
        rows,
    }
    .solver()?;
    let root = |v: &Sparse| match solver.solve(v)? {
        Some(combination) => Ok(product(algebra, roots, &combination)),
        None => Err(Error::internal("a basis leaves its lattice")),
    };
    let roots = basis.iter().map(root).collect::<Result<_>>()?;
    Ok((basis, roots))
}

/// One prime of n at a time: z^m is an mp-th power exactly when z is a p-th power up to mu_m.
fn stepwise(algebra: &EtaleAlgebra, elements: &[Factored], n: u32) -> Result<Vec<Relation>> {
    // These generate the lattice of all exponents that give m-th powers.
    let mut exponents: Vec<Sparse> = (0..elements.len()).map(Sparse::unit).collect();
    let mut roots = elements.to_vec();
    let mut m = 1;
    for p in modular::prime_factors(n) {
        let mut units = roots.clone();
        units.extend(roots_of_unity(algebra, m)?.generators()?);
        let deeper = prime_relations(algebra, &units, p)?.into_iter();
        let deeper: Vec<Relation> = deeper
            .map(|(c, root)| (c.slice(0..roots.len()).apply(&exponents), root))
            .filter(|(v, _)| !v.is_zero())
            .collect();
        exponents.iter_mut().for_each(|v| *v = v.scale(&p.into()));
        for (v, root) in deeper {
            exponents.push(v);
            roots.push(root);
        }
        m *= p;
        if exponents.len() > elements.len() + SPARE_RELATIONS {
            (exponents, roots) = basis(algebra, elements.len(), exponents, &roots)?;
        }
    }
    let orders = vec![Integer::from(n); elements.len()];
    let relations = exponents.into_iter().zip(roots);
    Ok(relations
        .filter(|(v, _)| !v.reduce(&orders).is_zero())
        .collect())
}

/// Generators of the relations in (Z/n)^k between the elements modulo n-th powers, each with an
/// n-th root of the product of powers for exactly those integer exponents.
pub fn power_relations(
    algebra: &EtaleAlgebra,
    elements: &[Factored],
    n: u32,
) -> Result<Vec<Relation>> {
    match attempt(algebra, elements, n, confidence(algebra))? {
        Some(relations) => Ok(relations),
        // Bad luck, or the special case of the Grunwald-Wang theorem, which no character sees.
        None => stepwise(algebra, elements, n),
    }
}

/// Exponents for which the product of powers of the elements is x times an n-th power, if any.
pub fn power_log(elements: &[Factored], x: &Factored, n: u32) -> Result<Option<Sparse>> {
    let (count, all) = (elements.len(), [elements, &[x.inverse()]].concat());
    let relations = power_relations(x.algebra(), &all, n)?.into_iter();
    let relations: Vec<Sparse> = relations.map(|(exponents, _)| exponents).collect();
    log_by_relations(&relations, count, n)
}

/// The exponents that the inverse of the last of some elements has on the first `count`, from the
/// relations between them all in a group that n kills.
pub fn log_by_relations(relations: &[Sparse], count: usize, n: u32) -> Result<Option<Sparse>> {
    let last = LinearMap {
        source: vec![n.into(); relations.len()],
        target: vec![n.into()],
        rows: relations
            .iter()
            .map(|v| v.slice(count..count + 1))
            .collect(),
    };
    let combination = last
        .solver()?
        .solve(&Sparse::unit(0).reduce(&last.target))?;
    Ok(combination.map(|c| c.apply(relations).slice(0..count)))
}
