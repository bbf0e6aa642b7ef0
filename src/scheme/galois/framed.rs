//! A Galois module as a representation of the group of a frame. The field of an orbit is built when
//! it is asked for.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::frame::{Cosets, Frame};
use super::points::{SplitPoints, Values};
use super::representation::Representation;
use super::split_prime::Precision;
use crate::control;
use crate::error::{Error, Result};
use crate::field::Element;
use crate::lazy::cached;
use crate::limits;
use crate::local::orbit;
use crate::scheme::GroupScheme;

pub struct FramedModule {
    pub frame: Rc<Frame>,
    pub group: Representation,
    /// How each generator of the frame permutes the elements.
    pub permutations: Vec<Vec<usize>>,
    /// By increasing length.
    pub orbits: Vec<Vec<usize>>,
    fields: Vec<OnceCell<SplitPoints>>,
    points: OnceCell<SplitPoints>,
}

impl FramedModule {
    pub(super) fn new(frame: &Rc<Frame>, group: Representation) -> Result<Self> {
        let order = group.orders.iter();
        if order.fold(1, |n: usize, &d| n.saturating_mul(d as usize)) > limits::MODULE_ORDER {
            return Err(Error::limit(format!(
                "the Galois module is too large to list its orbits: the limit on its order is {}",
                limits::MODULE_ORDER
            )));
        }
        let permutations = Vec::from_iter(group.matrices.iter().map(|a| group.permutation(a)));
        let (mut is_met, mut orbits) = (vec![false; group.size()], Vec::new());
        for first in 0..is_met.len() {
            control::check()?;
            if !is_met[first] {
                let others = orbit(&permutations, first).into_iter().map(|[m, ..]| m);
                let elements = Vec::from_iter([first].into_iter().chain(others));
                elements.iter().for_each(|&m| is_met[m] = true);
                orbits.push(elements);
            }
        }
        orbits.sort_by_key(Vec::len);
        Ok(Self {
            frame: frame.clone(),
            fields: orbits.iter().map(|_| OnceCell::new()).collect(),
            points: OnceCell::new(),
            group,
            permutations,
            orbits,
        })
    }

    /// The points of a commutative group scheme, which has its fields already.
    pub(super) fn of(group: &GroupScheme) -> Result<Self> {
        let frame = Frame::new(std::slice::from_ref(group), 1, group.exponent()? as u32)?;
        let (representation, points) = (frame.representation(0), frame.blocks[0].points.clone());
        let mut module = Self::new(&Rc::new(frame), representation)?;
        let fields = module.orbits.iter().map(|o| points.component(o).into());
        (module.fields, module.points) = (fields.collect(), points.clone().into());
        Ok(module)
    }

    /// The algebra of an orbit, with the points in its order.
    pub fn orbit_points(&self, i: usize) -> Result<&SplitPoints> {
        cached(&self.fields[i], || {
            let orbit = &self.orbits[i];
            let places = HashMap::<_, _>::from_iter(orbit.iter().zip(0..));
            let images = self.frame.images(&self.permutations, orbit[0]);
            self.frame.algebra(&Cosets {
                labels: images.iter().map(|m| places[m]).collect(),
                count: orbit.len(),
            })
        })
    }

    /// The algebra of some orbits, with their points end to end.
    pub fn union(&self, orbits: impl IntoIterator<Item = usize>) -> Result<SplitPoints> {
        let parts = orbits.into_iter().map(|i| self.orbit_points(i).cloned());
        let parts = parts.collect::<Result<Vec<_>>>()?;
        Ok(SplitPoints::union(&self.frame.prime, &parts))
    }

    /// The algebra of the whole, with the points numbered as the elements are.
    pub fn points(&self) -> Result<&SplitPoints> {
        cached(&self.points, || {
            let elements = self.orbits.concat();
            let mut order = Vec::from_iter(0..elements.len());
            order.sort_by_key(|&i| elements[i]);
            Ok(self.union(0..self.orbits.len())?.reordered(&order))
        })
    }

    /// For functions a on this module, the functions y -> sum of a(m) <m, y> on its Cartier dual, or
    /// their images under the inverse of that map in the other direction.
    pub(super) fn fourier(
        &self,
        dual: &Self,
        functions: &[Element],
        is_inverse: bool,
    ) -> Result<Vec<Element>> {
        let (points, size, n) = (self.points()?, self.group.size(), self.group.exponent());
        let prepared = functions.iter().map(|a| points.function(a));
        let prepared = prepared.collect::<Result<Vec<_>>>()?;
        let exponent = |m, y| match self.group.pairing(m, y) {
            k if is_inverse => ((n - k) % n) as usize,
            k => k as usize,
        };
        let row = |y| Vec::from_iter((0..size).map(|m| exponent(m, y)));
        let table = Vec::from_iter((0..size).map(row));
        dual.points()?.interpolate(|precision: &Precision| {
            let (roots, mut transforms) = (precision.roots_of_unity(n)?, Vec::<Values>::new());
            for (a, function) in functions.iter().zip(&prepared) {
                control::check()?;
                let is_inside = |&m: &usize| !a.parts()[points.residues()[m].component].is_zero();
                let support = Vec::from_iter((0..size).filter(is_inside));
                let values = function.values(precision)?;
                let value = |row: &Vec<usize>| {
                    let sum = precision.dot(support.iter().map(|&m| (&values[m], &roots[row[m]])));
                    sum.divided_by(if is_inverse { size } else { 1 })
                };
                transforms.push(table.iter().map(value).collect());
            }
            Ok(transforms)
        })
    }
}
