//! Constant group schemes.

use super::{FiniteGroup, FiniteScheme, GroupScheme, Law};
use crate::error::Result;
use crate::order::{AlgebraMap, Embedding, Order, Point};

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
        let group = group.clone();
        let name = format!("a constant group scheme of order {}", group.order());
        let law = Law::Points(Box::new(move |g, h| {
            let component =
                group.mul(g.component / count, h.component / count) * count + g.component % count;
            Ok(Point {
                component,
                embedding: g.embedding.clone(),
            })
        }));
        Self::new(
            FiniteScheme::new(base.clone(), ring, structure)?,
            law,
            &name,
        )
    }

    /// Z/n, as the Cartier dual of `mu(n)`.
    pub fn cyclic(n: usize, base: &Order) -> Result<Self> {
        Self::mu(n, base)?.dual()
    }
}
