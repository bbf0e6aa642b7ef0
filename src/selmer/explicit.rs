//! The coordinates of torsors that a curve writes down itself, with no class group.

use crate::abelian::{Sparse, Subquotient, power_product, subgroup_by_test};
use crate::cohomology::Torsor;
use crate::error::{Error, Result};
use crate::field::power_relations;

/// The exponents of a class on independent torsors, where 2 kills the group scheme. The functions of
/// descent leave few candidates.
pub fn log_among(generators: &[Torsor], class: &Torsor) -> Result<Sparse> {
    let torsors = [generators, std::slice::from_ref(class)].concat();
    let functions = torsors
        .iter()
        .map(|torsor| Ok(torsor.descent_pair()?.function));
    let functions = functions.collect::<Result<Vec<_>>>()?;
    let (orders, count) = (vec![2.into(); torsors.len()], generators.len());
    let squares = power_relations(functions[0].algebra(), &functions, 2)?;
    let squares: Vec<_> = squares.into_iter().map(|(x, _)| x).collect();
    let squares = Subquotient::new(&orders, &squares, &[])?;
    let exponents = |x: &Sparse| x.apply(squares.generators()).reduce(&orders);
    let is_relation = |x: &Sparse| match exponents(x) {
        x if x.end() <= count => Ok(false),
        x => power_product(class, &torsors, &x)?.is_trivial(),
    };
    let relations = subgroup_by_test(squares.invariants(), is_relation)?;
    let relation = relations.iter().map(exponents).find(|x| x.end() > count);
    let relation = relation.ok_or_else(|| Error::outside("the element is not in this subgroup"))?;
    Ok(relation.slice(0..count))
}
