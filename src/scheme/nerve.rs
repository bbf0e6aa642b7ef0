//! The schemes G^k x P, and the face maps between them.
//!
//! P is a finite scheme on which G does not act. It is the base itself, except in the bootstrap
//! for finite coefficients, where a group scheme plays the part of a base.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use super::split_fibre::Fibre;
use super::{FibreProduct, FiniteScheme, GenericBasis, GroupScheme};
use crate::abelian::GroupElement;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, EtaleAlgebra, Factored};
use crate::lazy::cached;

/// The third Hochschild group involves G^4, and nothing involves more.
pub(super) const LEVELS: usize = 4;

pub struct Nerve {
    group: GroupScheme,
    parameter: FiniteScheme,
    levels: [OnceCell<FibreProduct>; LEVELS],
    faces: [OnceCell<Vec<AlgebraMap>>; LEVELS],
    exchange: OnceCell<AlgebraMap>,
    power_graphs: OnceCell<Vec<AlgebraMap>>,
    modulus: u32,
    /// For each attempt so far, a split fibre over each field of the base.
    pub(super) fibres: RefCell<Vec<Rc<Vec<Fibre>>>>,
}

fn slot<T>(cells: &[OnceCell<T>; LEVELS], k: usize) -> Result<&OnceCell<T>> {
    cells
        .get(k.wrapping_sub(1))
        .ok_or_else(|| Error::internal(format!("there is no level {k}")))
}

impl Nerve {
    pub fn new(group: &GroupScheme, parameter: &FiniteScheme, modulus: u32) -> Self {
        Self {
            group: group.clone(),
            parameter: parameter.clone(),
            levels: Default::default(),
            faces: Default::default(),
            exchange: OnceCell::new(),
            power_graphs: OnceCell::new(),
            modulus,
            fibres: RefCell::default(),
        }
    }

    /// The powers of G alone.
    pub fn of(group: &GroupScheme, modulus: u32) -> Self {
        Self::new(group, &FiniteScheme::spectrum(group.base()), modulus)
    }

    pub fn group(&self) -> &GroupScheme {
        &self.group
    }

    pub fn parameter(&self) -> &FiniteScheme {
        &self.parameter
    }

    /// The split primes are 1 modulo this, so that tables can hold its roots of unity.
    pub fn modulus(&self) -> u32 {
        self.modulus
    }

    /// G x (G^(k-1) x P), for k from 1 to 4.
    pub fn level(&self, k: usize) -> Result<&FibreProduct> {
        if k == 2 && self.parameter.is_base() {
            return self.group.square();
        }
        cached(slot(&self.levels, k)?, || {
            FibreProduct::new(self.group.scheme(), self.space(k - 1)?)
        })
    }

    /// G^k x P.
    pub fn space(&self, k: usize) -> Result<&FiniteScheme> {
        if k == 0 {
            Ok(&self.parameter)
        } else {
            Ok(self.level(k)?.scheme())
        }
    }

    pub fn algebra(&self, k: usize) -> Result<&EtaleAlgebra> {
        Ok(self.space(k)?.algebra())
    }

    /// The generic basis of level k, given that of P unless that is the base.
    pub fn generic_basis(
        &self,
        k: usize,
        parameter: Option<&GenericBasis>,
    ) -> Result<GenericBasis> {
        let own = self.group.generic_basis()?;
        match (k, parameter) {
            (0, Some(basis)) => Ok(basis.clone()),
            (1, None) => Ok(own.clone()),
            _ => {
                let (level, rest) = (self.level(k)?, self.generic_basis(k - 1, parameter)?);
                GenericBasis::tensor([(own, level.left()), (&rest, level.right())])
            }
        }
    }

    /// The k projections from G^k x P to G, and the one to P.
    pub fn coordinates(&self, k: usize) -> Result<(Vec<AlgebraMap>, AlgebraMap)> {
        if k == 0 {
            return Ok((Vec::new(), AlgebraMap::identity(self.parameter.algebra())));
        }
        let (level, (inner, parameter)) = (self.level(k)?, self.coordinates(k - 1)?);
        let mut coordinates = vec![level.left().clone()];
        for coordinate in inner {
            coordinates.push(coordinate.then(level.right())?);
        }
        Ok((coordinates, parameter.then(level.right())?))
    }

    /// The morphism to G^k x P with these coordinates.
    pub fn tuple(&self, coordinates: &[AlgebraMap], parameter: &AlgebraMap) -> Result<AlgebraMap> {
        let mut tuple = parameter.clone();
        for (k, coordinate) in coordinates.iter().rev().enumerate() {
            tuple = self.level(k + 1)?.pair(coordinate, &tuple)?;
        }
        Ok(tuple)
    }

    /// The k + 1 faces from level k to level k - 1: drop the first coordinate, multiply two
    /// neighbours, drop the last.
    pub fn faces(&self, k: usize) -> Result<&[AlgebraMap]> {
        let faces = || {
            let level = self.level(k)?;
            if k == 2 && self.parameter.is_base() {
                return Ok(vec![
                    level.right().clone(),
                    self.group.multiplication()?.clone(),
                    level.left().clone(),
                ]);
            }
            let (g, parameter) = self.coordinates(k)?;
            let mut faces = vec![level.right().clone()];
            for i in 1..k {
                let product = self.group.multiply(&g[i - 1], &g[i])?;
                faces.push(
                    self.tuple(&[&g[..i - 1], &[product], &g[i + 1..]].concat(), &parameter)?,
                );
            }
            faces.push(self.tuple(&g[..k - 1], &parameter)?);
            Ok(faces)
        };
        cached(slot(&self.faces, k)?, faces).map(Vec::as_slice)
    }

    /// The alternating product of the pullbacks, along the faces, of something on level k.
    pub fn alternate<E: GroupElement>(
        &self,
        k: usize,
        pull_back: impl Fn(&AlgebraMap) -> E,
    ) -> Result<E> {
        let faces = self.faces(k + 1)?;
        let mut product = pull_back(&faces[0]);
        for (i, face) in faces.iter().enumerate().skip(1) {
            let term = pull_back(face);
            product = product.mul(&if i % 2 == 0 {
                term
            } else {
                term.pow(&(-1).into())?
            })?;
        }
        Ok(product)
    }

    /// The Hochschild coboundary of a function on level k.
    pub fn coboundary(&self, k: usize, function: &Factored) -> Result<Factored> {
        self.alternate(k, |face| function.map(face))
    }

    /// The involution of G x G x P that exchanges the two factors G.
    pub fn exchange(&self) -> Result<&AlgebraMap> {
        cached(&self.exchange, || {
            let (mut coordinates, parameter) = self.coordinates(2)?;
            coordinates.reverse();
            self.tuple(&coordinates, &parameter)
        })
    }

    /// The morphisms (g, p) -> (g, g^k, p) from level 1 to level 2, for k from 1 to the modulus.
    pub fn power_graphs(&self) -> Result<&[AlgebraMap]> {
        cached(&self.power_graphs, || self.graphs(self.modulus as usize)).map(Vec::as_slice)
    }

    /// The same for k up to any count.
    pub fn graphs(&self, count: usize) -> Result<Vec<AlgebraMap>> {
        let (g, parameter) = (self.level(1)?.left(), self.level(1)?.right());
        let (mut graphs, mut power) = (Vec::new(), g.clone());
        for _ in 0..count {
            graphs.push(self.tuple(&[g.clone(), power.clone()], parameter)?);
            power = self.group.multiply(&power, g)?;
        }
        Ok(graphs)
    }

    /// The morphism from level k of another nerve to ours, given one from its G to our G and one
    /// from its P to our P.
    pub fn induced(
        &self,
        k: usize,
        other: &Nerve,
        on_group: &AlgebraMap,
        on_parameter: &AlgebraMap,
    ) -> Result<AlgebraMap> {
        let (coordinates, parameter) = other.coordinates(k)?;
        let coordinates = coordinates
            .iter()
            .map(|g| on_group.then(g))
            .collect::<Result<Vec<_>>>()?;
        self.tuple(&coordinates, &on_parameter.then(&parameter)?)
    }
}
