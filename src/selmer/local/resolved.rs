//! The restriction to K_v of a class on a small resolution, with no Y x Y.
//!
//! The points of X0 and X1 over the splitting field, with the coefficient of each point in each
//! relation, are a resolution there. So the class gives the value of every relation between lifts.

use super::extension::{Approximated, LocalExtension, Units};
use crate::abelian::{GroupElement, Sparse, power_product};
use crate::cohomology::{Relations, Resolution, SmallCocycle, sum_of};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, EtaleAlgebra, Factored};
use crate::local::{Completion, Evaluation, LocalElement, LocalPoint, SplittingField, only_match};
use crate::scheme::galois::Representation;

/// A resolution over the splitting field of Y.
pub struct LocalResolution {
    /// The points of Y that lie in X0, each with its field there.
    first: Vec<(usize, usize)>,
    dual: EtaleAlgebra,
    /// The same field, with the points of X1.
    second: SplittingField,
    relations: Relations,
}

fn first_points(restriction: &AlgebraMap, points: &[LocalPoint]) -> Vec<(usize, usize)> {
    let inside = |(g, point): (usize, &LocalPoint)| {
        Some((g, *restriction.fibre(point.component()).first()?))
    };
    points.iter().enumerate().filter_map(inside).collect()
}

impl LocalResolution {
    pub fn new(resolution: &Resolution, v: &Completion, field: &SplittingField) -> Result<Self> {
        let _stage = control::stage("a resolution over a p-adic field");
        let (restriction, incidence) = (resolution.restriction()?, resolution.incidence()?);
        let second = field.with_algebra(v, resolution.points[1].structure())?;
        let (first, rows) = field.with_points(|splitting| {
            let (first, mut rows) = (first_points(&restriction, &splitting.points), Vec::new());
            let integers = (0..resolution.n).map(|c| splitting.field.rational(c));
            let integers = integers.collect::<Result<Vec<_>>>()?;
            let mut columns = Vec::new();
            for &(g, c) in &first {
                let terms = incidence
                    .iter()
                    .enumerate()
                    .filter(|(_, (u, _))| !u.parts()[c].is_zero());
                let (terms, own): (Vec<_>, Vec<_>) =
                    terms.map(|(j, (u, _))| (j, u.parts()[c].clone())).unzip();
                columns.push((terms, splitting.points[g].values(&own)?));
            }
            for point in &second.to_digits(splitting.field.digits())?.points {
                let values = incidence.iter().map(|(_, w)| point.evaluate(w));
                let values = values.collect::<Result<Vec<_>>>()?;
                let coefficient = |(x, (terms, own)): (usize, &(Vec<usize>, Vec<LocalElement>))| {
                    control::check()?;
                    let mut terms = terms.iter().zip(own);
                    let sum = terms.try_fold(splitting.field.zero(), |sum, (&j, u)| {
                        sum.add(&u.mul(&values[j])?)
                    })?;
                    Ok((
                        x,
                        only_match(integers.len(), |c| sum.may_equal(&integers[c]))?.into(),
                    ))
                };
                rows.push(
                    columns
                        .iter()
                        .enumerate()
                        .map(coefficient)
                        .collect::<Result<Sparse>>()?,
                );
            }
            Ok((first, rows))
        })?;
        Ok(Self {
            relations: Relations::new(rows, first.len(), resolution.n)?,
            first,
            dual: restriction.source().clone(),
            second,
        })
    }

    /// The extension of one primary part of Y.
    pub fn extension(&self, cocycle: &SmallCocycle, over: &Approximated) -> Result<LocalExtension> {
        let (module, points, [a, b]) = (&over.module, &over.splitting.points, &cocycle.functions);
        let second = self.second.to_digits(over.field().digits())?;
        let a = self.first.iter().map(|&(g, c)| {
            points[g].value_of_product(&Factored::at(
                &self.dual,
                points[g].component(),
                a.factors(c).to_vec(),
            ))
        });
        let b = second.points.iter().map(|point| point.value_of_product(b));
        let (a, b) = (
            a.collect::<Result<Vec<_>>>()?,
            b.collect::<Result<Vec<_>>>()?,
        );
        let one = over.field().one()?;
        let evaluate = |relation: Sparse| {
            let [on_points, on_rows] = self.relations.word(&relation)?;
            power_product(&one, &a, &on_points)?.mul(&power_product(&one, &b, &on_rows)?)
        };

        // The point of X0 that an element of this part is, if any.
        let place = |y: usize| self.first.iter().position(|&(g, _)| g == module.points[y]);
        let terms = Vec::from_iter((0..module.points.len()).filter(|&y| place(y).is_some()));
        let group = Representation {
            orders: module.orders.clone(),
            matrices: Vec::new(),
        };
        let sums = group.shortest_sums(&terms);
        let lift = |i: usize, image: &dyn Fn(usize) -> usize| {
            let sum = sums[module.basis(i)].as_ref();
            let sum = sum.ok_or_else(|| Error::internal("a resolution is not onto"))?;
            Ok(sum_of(sum.iter().filter_map(|&t| place(image(terms[t])))))
        };
        let lifts = (0..module.rank())
            .map(|i| lift(i, &|y| y))
            .collect::<Result<Vec<_>>>()?;
        let power = |(lift, &order): (&Sparse, &u32)| evaluate(lift.scale(&order.into()));
        let twist = |(s, i): (usize, usize)| {
            let coordinates = module.coordinates(module.image(s, i));
            let below = Sparse::from_iter(coordinates.into_iter().map(Into::into).enumerate());
            evaluate(&lift(i, &|y| module.action[s][y])? - &below.apply(&lifts))
        };
        Ok(LocalExtension {
            powers: Units(
                lifts
                    .iter()
                    .zip(&module.orders)
                    .map(power)
                    .collect::<Result<_>>()?,
            ),
            twists: Units(over.positions().map(twist).collect::<Result<_>>()?),
        })
    }
}
