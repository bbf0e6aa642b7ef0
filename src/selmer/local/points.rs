//! H^0(K_v, G), the group of the points over a completion, and H^2(K_v, G), which is dual to that of G*.

use std::rc::Rc;

use rug::Integer;

use super::group::require_place;
use super::module::{local_presentation, presentation};
use crate::abelian::{LinearMap, Sparse, Subquotient};
use crate::error::{Error, Result};
use crate::field::AlgebraMap;
use crate::lazy::{Cache, Compared};
use crate::local::{
    Completion, ComplexPoints, GeometricPoints, Kind, SplittingField, locate, on_pairs,
    with_enough_digits,
};
use crate::scheme::{GroupHomomorphism, GroupScheme};

/// A point over K_v is a field of the algebra of G, with a place of it that has degree 1 over v.
pub struct LocalPoints {
    v: Completion,
    points: Vec<(usize, Completion)>,
    /// The coordinates of each.
    logs: Vec<Sparse>,
    orders: Vec<Integer>,
    norms: Vec<Sparse>,
}

type Known = Cache<Compared<(GroupScheme, Completion)>, Rc<LocalPoints>, 16>;
thread_local!(static KNOWN: Known = Known::default());

/// The coordinates of the points on some generators, the relations between those, and the points
/// that are norms from C.
type Structure = ((Vec<Sparse>, Vec<Sparse>), Vec<usize>);

fn real_structure(group: &GroupScheme, index: usize, digits: i64) -> Result<Structure> {
    let points = ComplexPoints::over(index, group.scheme().structure(), digits)?;
    let (functions, conjugates) = (group.separating_functions()?, points.conjugation()?);
    let law = |a| on_pairs(&group.comultiply(a)?, [&points, &points]);
    let (laws, table) = (
        [law(&functions[0])?, law(&functions[1])?],
        points.table(functions)?,
    );
    let real = points.real()?;
    let table: Vec<_> = real.iter().map(|&g| table[g].clone()).collect();
    let multiply = |g: usize, h: usize| locate(&table, &[laws[0](g, h)?, laws[1](g, h)?]);
    let norms = conjugates.iter().enumerate().map(|(g, &h)| multiply(g, h));
    let all = (0..real.len()).collect();
    Ok((
        presentation(all, |g, h| multiply(real[g], real[h]))?,
        norms.collect::<Result<_>>()?,
    ))
}

impl LocalPoints {
    pub fn of(group: &GroupScheme, v: &Completion) -> Result<Rc<Self>> {
        let key = Compared((group.clone(), v.clone()), |a, b| {
            a.0.is_identical(&b.0) && a.1 == b.1
        });
        KNOWN.with(|known| known.try_get(key, || Self::new(group, v).map(Rc::new)))
    }

    fn new(group: &GroupScheme, v: &Completion) -> Result<Self> {
        require_place(group, v)?;
        group.require_commutative("a local group")?;
        let structure = group.scheme().structure();
        let points = v.rational_points(structure)?;
        let ((logs, relations), norms) = match &v.kind {
            _ if points.len() == 1 => ((vec![Sparse::zero()], Vec::new()), Vec::new()),
            Kind::Real { index, .. } => {
                with_enough_digits(8, |digits| real_structure(group, *index, digits))?
            }
            Kind::Finite(place) => (
                local_presentation(group, &SplittingField::rational(v, place, structure)?)?,
                Vec::new(),
            ),
        };
        let smith = Subquotient::quotient(&vec![Integer::new(); relations.len()], &relations)?;
        let logs = logs.iter().map(|x| Ok(smith.log(x)?.unwrap_or_default()));
        let logs = logs.collect::<Result<Vec<_>>>()?;
        let orders = smith.invariants().to_vec();
        let norms: Vec<_> = norms.into_iter().map(|g| logs[g].clone()).collect();
        Ok(Self {
            v: v.clone(),
            norms: Subquotient::new(&orders, &norms, &[])?
                .generators()
                .to_vec(),
            points,
            logs,
            orders,
        })
    }

    /// In Smith form.
    pub fn orders(&self) -> &[Integer] {
        &self.orders
    }

    /// At a real place, generators of the g conj(g) for the complex points g. Elsewhere there are none.
    /// H^2(K_v, G*) is the group of the characters that vanish on these.
    pub fn norms(&self) -> &[Sparse] {
        &self.norms
    }

    /// The position of a point among those over K_v, which all lists of local points keep in one order.
    pub(super) fn position(&self, x: &Sparse) -> Result<usize> {
        let x = x.reduce(&self.orders);
        self.logs
            .iter()
            .position(|log| *log == x)
            .ok_or_else(missing)
    }

    /// The coordinates of the image of a point with values in a completion, under a morphism to G.
    fn image(&self, map: &AlgebraMap, (component, w): &(usize, Completion)) -> Result<Sparse> {
        let point = &map.points()[*component];
        for ((own, below), log) in self.points.iter().zip(&self.logs) {
            if *own == point.component && below.rational_places_above(&point.embedding)?.contains(w)
            {
                return Ok(log.clone());
            }
        }
        Err(missing())
    }

    /// The point that is generator i.
    pub fn generator(&self, i: usize) -> Result<(usize, Completion)> {
        Ok(self.points[self.position(&Sparse::unit(i))?].clone())
    }

    /// The coordinates of a point over K.
    pub fn restrict(&self, point: &AlgebraMap) -> Result<Sparse> {
        self.image(point, &(0, self.v.clone()))
    }

    /// The map to the points of the target of a homomorphism from our group scheme.
    pub fn push_forward(&self, f: &GroupHomomorphism) -> Result<LinearMap> {
        let target = Self::of(f.target(), &self.v)?;
        let row = |i| target.image(f.map(), &self.points[self.position(&Sparse::unit(i))?]);
        Ok(LinearMap {
            source: self.orders.clone(),
            target: target.orders.clone(),
            rows: (0..self.orders.len()).map(row).collect::<Result<_>>()?,
        })
    }
}

fn missing() -> Error {
    Error::internal("a local point is missing")
}
