//! Tate's pairing of H^1(K_v, G) with H^1(K_v, Y), for the dual Y of G. `docs/duality.md` has the proofs.
//!
//! At a finite place both groups are carried to the field F that splits G and Y together. There a
//! class under G is an extension of Y(F) by F*, and one under Y is an extension of G(F).

mod tame;
mod wild;

use std::rc::Rc;

use rug::{Integer, Rational};

use super::classes::Classes;
use super::finite::FiniteClasses;
use super::real::RealPoints;
use crate::abelian::{Bilinear, LinearMap, Sparse};
use crate::error::Result;
use crate::local::{
    Cayley, Completion, ComplexPoints, Disc, LocalElement, LocalPoint, Splitting, on_pairs,
    with_enough_digits,
};
use crate::scheme::{GroupScheme, Tensor};

/// The classes of one primary part, under G and under Y.
struct Duality<'a> {
    left: &'a Classes,
    right: &'a Classes,
    /// The roots of unity g_j(y_i), for the bases of Y(F) and G(F), with a row for each y_i.
    characters: Vec<Vec<LocalElement>>,
    group: &'a Cayley,
}

impl<'a> Duality<'a> {
    fn new([left, right]: [&'a Classes; 2], character: &Tensor, group: &'a Cayley) -> Result<Self> {
        let (on_group, on_dual): (Vec<_>, Vec<_>) = character.iter().cloned().unzip();
        let values = |classes: &Classes, functions: &[_]| {
            let (module, points) = (&classes.over().module, &classes.over().splitting.points);
            let row = |point: &LocalPoint| functions.iter().map(|a| point.evaluate(a)).collect();
            let basis = (0..module.rank()).map(|i| &points[module.points[module.basis(i)]]);
            basis.map(row).collect::<Result<Vec<Vec<_>>>>()
        };
        let (ys, gs) = (values(left, &on_dual)?, values(right, &on_group)?);
        let row = |y: &Vec<_>| gs.iter().map(|g| LocalElement::dot(y, g)).collect();
        Ok(Self {
            left,
            right,
            characters: ys.iter().map(row).collect::<Result<_>>()?,
            group,
        })
    }

    /// The same with Y in place of G. The pairing changes its sign.
    fn reversed(&self) -> Self {
        let column = |j: usize| self.characters.iter().map(|row| row[j].clone()).collect();
        Self {
            left: self.right,
            right: self.left,
            characters: (0..self.characters[0].len()).map(column).collect(),
            group: self.group,
        }
    }
}

/// The pairing at a finite place.
pub fn finite_pairing(
    group: &GroupScheme,
    v: &Completion,
    [own, other]: [&FiniteClasses; 2],
) -> Result<Bilinear> {
    let fields = own.joint_field(v, group)?;
    let (right, to_right) = other.enlarged(&fields[1])?;
    let (left, to_left) = own.enlarged(&fields[0])?;
    let (character, place) = (group.universal_character()?, left.field().place());
    let (uniformiser, mut parts) = (v.integers.uniformiser(place), Vec::new());
    for k in 0..left.count_parts() {
        let pairing = |splitting: &Rc<Splitting>| {
            let theirs = right.field().to_digits(splitting.field.digits())?;
            let ((a, from_left), (b, from_right)) =
                (left.part(k, splitting)?, right.part(k, &theirs)?);
            let duality = Duality::new([&a, &b], &character, &left.field().group)?;
            let pairing = if *place.p() == a.over().module.prime {
                let base = theirs.points[0].restrict(group.scheme().structure())?;
                duality.wild(&base.value(&uniformiser)?)?
            } else {
                duality.tame(place)?
            };
            pairing.pull_back(&from_left, &from_right)
        };
        parts.push(left.field().with_points(pairing)?);
    }
    let sum = |i: usize, j: usize| Ok(parts.iter().map(|part| &part.matrix()[i][j]).sum());
    Bilinear::new(left.orders(), right.orders(), sum)?.pull_back(&to_left, &to_right)
}

/// The pairing at a real place. The cocycles that send complex conjugation to points g of G and y of
/// Y have the cup product g(y), which is 1 or -1. The coordinates of a class under G are its values
/// against a basis of those y, and likewise for Y, so the matrix is the inverse of that of the g(y).
pub fn real_pairing(
    group: &GroupScheme,
    index: usize,
    [own, other]: [&RealPoints; 2],
) -> Result<Bilinear> {
    let (dual, character) = (group.dual()?, group.universal_character()?);
    let orders = vec![Integer::from(2); own.rank()];
    let rows = with_enough_digits(8, |digits| {
        let [gs, ys] =
            [group, &dual].map(|g| ComplexPoints::over(index, g.scheme().structure(), digits));
        let (gs, ys) = (gs?, ys?);
        let (value, basis) = (on_pairs(&character, [&gs, &ys])?, own.basis_among(&ys)?);
        let row = |g: usize| {
            let entry = |(i, &y)| Ok((i, value(g, y)?.is_negative()?.into()));
            basis
                .iter()
                .enumerate()
                .map(entry)
                .collect::<Result<Sparse>>()
        };
        other.basis_among(&gs)?.into_iter().map(row).collect()
    })?;
    let signs = LinearMap {
        source: orders.clone(),
        target: orders.clone(),
        rows,
    };
    let inverse = signs.inverse()?;
    Bilinear::new(&orders, &orders, |i, j| {
        Ok(Rational::from((inverse.rows[i].get(j), 2)))
    })
}
