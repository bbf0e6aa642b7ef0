//! A finite abelian group that is given as a list of its elements.

use std::collections::HashMap;

use rug::Integer;

use super::{Presentation, Sparse, Subquotient};
use crate::control;
use crate::error::{Error, Result};

/// The group on `0..size`, where `translation(g)` lists the products of all elements with g.
/// It is asked only for generators: each is the first element outside the group of the earlier ones.
pub fn from_translations(
    size: usize,
    identity: usize,
    translation: impl Fn(usize) -> Result<Vec<usize>>,
) -> Result<Presentation<usize>> {
    let mut logs: Vec<Option<Sparse>> = vec![None; size];
    logs[identity] = Some(Sparse::zero());
    let (mut reached, mut relations) = (vec![(identity, Sparse::zero())], Vec::new());
    while let Some(g) = logs.iter().position(Option::is_none) {
        let (times, step) = (translation(g)?, Sparse::unit(relations.len()));
        for next in 0.. {
            control::check()?;
            let (h, log) = (times[reached[next].0], &reached[next].1 + &step);
            if let Some(known) = &logs[h] {
                relations.push(&log - known);
                break;
            }
            logs[h] = Some(log.clone());
            reached.push((h, log));
        }
    }
    let smith = Subquotient::quotient(&vec![Integer::new(); relations.len()], &relations)?;
    let broken = || Error::internal("a list of elements is not an abelian group");
    let log = |x: Option<Sparse>| smith.log(&x.ok_or_else(broken)?)?.ok_or_else(broken);
    let logs = logs.into_iter().map(log).collect::<Result<Vec<_>>>()?;
    let elements: HashMap<Sparse, usize> = logs.iter().cloned().zip(0..).collect();
    let orders = smith.invariants().to_vec();
    Ok(Presentation::new(
        orders.clone(),
        move |x| elements.get(&x.reduce(&orders)).copied().ok_or_else(broken),
        move |&g| Ok(logs[g].clone()),
    ))
}
