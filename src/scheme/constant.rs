//! Constant group schemes.

use super::{
    FiniteGroup, FiniteScheme, GenericBasis, GroupHomomorphism, GroupScheme, Law, SchemeName, sum,
};
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Embedding, Point};
use crate::order::Order;

impl GroupScheme {
    /// One copy of the base for each element. Field i of copy g is component `g * fields + i`.
    pub fn constant(group: &FiniteGroup, base: &Order) -> Result<Self> {
        let ring = Order::product(&vec![base.clone(); group.order()])?;
        let fields = base.algebra().fields();
        let count = fields.len();
        let point = |c: usize| Point {
            component: c % count,
            embedding: Embedding::identity(&fields[c % count]),
        };
        let structure = AlgebraMap::new(
            base.algebra(),
            ring.algebra(),
            (0..group.order() * count).map(point).collect(),
        );
        let mut listed: Vec<usize> = (0..group.order()).collect();
        listed.sort_by_key(|&g| group.position(g));
        let (group, groups) = (group.clone(), vec![group.clone(); count]);
        let name = SchemeName::Constant(group.order());
        let law = Law::Points(Box::new(move |g, h| {
            let component =
                group.mul(g.component / count, h.component / count) * count + g.component % count;
            Ok(Point {
                component,
                embedding: g.embedding.clone(),
            })
        }));
        let scheme = FiniteScheme::new(base.clone(), ring, structure.clone())?;
        let basis = move || {
            let functions = structure.target();
            let characteristic = |&g: &usize| {
                sum(
                    functions,
                    (0..count).map(|i| Ok(functions.idempotent(g * count + i))),
                )
            };
            let elements = listed.iter().map(characteristic).collect::<Result<_>>()?;
            Ok(GenericBasis::new(&structure, elements))
        };
        Ok(Self::new(scheme, law, &name, basis)?.with_geometric_groups(groups))
    }
}

impl GroupHomomorphism {
    /// The homomorphism from the constant group scheme on `elements` that sends the first section
    /// of each pair to the second. It is checked.
    pub(crate) fn from_points(
        source: &GroupScheme,
        elements: &FiniteGroup,
        target: &GroupScheme,
        pairs: &[(AlgebraMap, AlgebraMap)],
    ) -> Result<Self> {
        let count = source.base().algebra().fields().len();
        // This copy has one component for each element and each field of the base.
        let same = source.identification(&GroupScheme::constant(elements, source.base())?)?;
        let locate = |(point, value): &(AlgebraMap, AlgebraMap)| {
            Ok((same.map().then(point)?, value.clone()))
        };
        let (source, pairs) = (
            same.target(),
            pairs.iter().map(locate).collect::<Result<Vec<_>>>()?,
        );
        let mut images: Vec<Option<Point>> = vec![None; elements.order() * count];
        for (i, identity) in target.identity()?.points().iter().enumerate() {
            images[elements.identity() * count + i] = Some(identity.clone());
            let mut reached = vec![(elements.identity(), identity.clone())];
            while let Some((g, image)) = reached.pop() {
                for (point, value) in &pairs {
                    let product = elements.mul(g, point.points()[i].component / count);
                    let value = target.multiply_points(&image, &value.points()[i])?;
                    match images[product * count + i].replace(value.clone()) {
                        None => reached.push((product, value)),
                        Some(earlier) if earlier == value => {}
                        Some(_) => {
                            return Err(Error::undefined(
                                "no homomorphism has these values: a relation between the points fails for their images",
                            ));
                        }
                    }
                }
            }
        }
        let points = images
            .into_iter()
            .collect::<Option<_>>()
            .ok_or_else(|| Error::undefined("the points do not generate the group"))?;
        let map = AlgebraMap::new(target.algebra(), source.algebra(), points);
        same.then(&Self::new(source, target, map).checked()?)
    }
}
