//! H^0(R, G), for a commutative G over any base.

use indexmap::IndexSet;
use rug::Integer;

use crate::abelian::{Presentation, Sparse, Subquotient};
use crate::error::{Error, Result};
use crate::field::AlgebraMap;
use crate::scheme::GroupScheme;
use crate::selmer::presentation;

/// The points over the base, in Smith form.
pub fn sections(group: &GroupScheme) -> Result<Presentation<AlgebraMap>> {
    group.require_commutative("H0")?;
    let points = group.scheme().sections()?;
    let keys: IndexSet<_> = points.iter().map(|g| g.points().to_vec()).collect();
    let position = move |g: &AlgebraMap| {
        let position = keys.get_index_of(g.points());
        position.ok_or_else(|| Error::outside("the point is not defined over the base"))
    };
    let law = |g: usize, h: usize| position(&group.multiply(&points[g], &points[h])?);
    let (logs, relations) = presentation((0..points.len()).collect(), law)?;
    let smith = Subquotient::quotient(&vec![Integer::new(); relations.len()], &relations)?;
    let logs = logs
        .iter()
        .map(|x| smith.class(x))
        .collect::<Result<Vec<_>>>()?;
    let (known, orders) = (logs.clone(), smith.invariants().to_vec());
    let exp = move |x: &Sparse| {
        let x = x.reduce(&orders);
        let position = known.iter().position(|log| *log == x);
        let point = position.map(|g| points[g].clone());
        point.ok_or_else(|| Error::internal("the points are no group"))
    };
    let log = move |g: &AlgebraMap| Ok(logs[position(g)?].clone());
    Ok(Presentation::new(smith.invariants().to_vec(), exp, log))
}
