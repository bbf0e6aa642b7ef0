//! Torsors under a commutative group scheme over a finite field.
//!
//! A connected group scheme has none but the trivial one, as the field is perfect. So H^1 is the
//! geometric points M modulo (Frobenius - 1) M, and the torsor of m is M with P -> Frobenius(P) + m,
//! times the identity component.

use std::cell::OnceCell;
use std::rc::Rc;

use super::galois_set::{GaloisSet, orbits};
use super::{FibreGroup, FibreMap};
use crate::abelian::{Presentation, Sparse};
use crate::error::{Error, Result};
use crate::finite::{Algebra, FieldMap, Matrix, Vector, transpose};
use crate::lazy::cached;

/// The torsor of a geometric point, given by its coordinates in the module.
#[derive(Clone)]
pub struct FibreTorsor {
    pub group: FibreGroup,
    pub point: Sparse,
    scheme: Rc<OnceCell<Twisted>>,
}

struct Twisted {
    /// From the splitting field of the group to one that splits the torsor too.
    into: FieldMap,
    set: GaloisSet,
    connected: FibreMap,
    algebra: Algebra,
}

impl FibreTorsor {
    pub fn new(group: &FibreGroup, point: Sparse) -> Self {
        Self {
            group: group.clone(),
            point,
            scheme: Rc::default(),
        }
    }

    /// H^1, on geometric points.
    pub fn classes(group: &FibreGroup) -> Result<Presentation<Sparse>> {
        group.require_commutative("H1")?;
        let module = &group.modules()?[0];
        let moved = module.operators[0].iter().zip(module.identity());
        let moved = Vec::from_iter(moved.map(|(image, x)| image - &x));
        let (exp, log) = (|x: &Sparse| Ok(x.clone()), |x: &Sparse| Ok(x.clone()));
        Presentation::new(module.orders.clone(), exp, log).quotient(&moved)
    }

    pub fn push_forward(&self, map: &FibreMap) -> Result<Self> {
        map.target.require_commutative("H1")?;
        let point = self.point.apply(&map.on_modules()?[0]);
        Ok(Self::new(&map.target, point))
    }

    fn twisted(&self) -> Result<&Twisted> {
        cached(&self.scheme, || {
            let (group, k) = (&self.group, self.group.field());
            let (module, splitting) = (
                &group.modules()?[0],
                &group.parts()?.points.geometric.splitting,
            );
            let image = |x: &Sparse| module.index(&(&x.apply(&module.operators[0]) + &self.point));
            let orbits = orbits(&Vec::from_iter(module.elements().iter().map(image)));
            let degrees = orbits.iter().map(Vec::len).chain([splitting.degree()]);
            let into = FieldMap::new(&splitting.target, &FieldMap::extension(k, degrees)?.target)?;
            let set = GaloisSet::new(&splitting.then(&into), orbits)?;
            let connected = group.subgroup(&group.identity_component()?)?;
            Ok(Twisted {
                algebra: (set.algebra).tensor_in_coordinates(connected.source.functions())?,
                into,
                set,
                connected,
            })
        })
    }

    pub fn algebra(&self) -> Result<&Algebra> {
        Ok(&self.twisted()?.algebra)
    }

    /// For each coordinate, the matrix of its pullback to the product of the group and the torsor.
    pub fn coactions(&self) -> Result<Vec<Matrix>> {
        let (group, k, own) = (&self.group, self.group.field(), self.twisted()?);
        let (etale, connected) = (&group.parts()?.points, &own.connected.source);
        let (module, elements) = (&etale.module, etale.module.elements());
        let points = etale.geometric.representatives().into_iter();
        let points = (points.map(|i| etale.presentation.log(&i))).collect::<Result<Vec<_>>>()?;
        let act = |i: usize, j: usize| module.index(&(&points[i] + &elements[j]));
        let on_set = (own.set).coactions(&etale.geometric.interpolation(&own.into)?, act)?;

        let parts = [group.part(0)?, group.part(1)?, group.part(2)?];
        let trivial = |i: usize, target: &FibreGroup| FibreMap::trivial(&parts[i].source, target);
        let (reduced, within) = (&parts[0].source, |i: usize| {
            parts[i].factor_through(&own.connected)
        });
        let first = [
            FibreMap::identity(reduced),
            trivial(1, reduced),
            trivial(2, reduced),
        ];
        let second = [trivial(0, connected), within(1)?, within(2)?];
        let [first, second] = [group.glue(&first)?, group.glue(&second)?].map(|f| f.pushforward());
        let mut coactions = Vec::new();
        for law in &on_set {
            let rows = k.compose(&first, law)?.into_iter();
            coactions.push(
                rows.map(|v| k.tensor(&v, connected.functions().one()))
                    .collect(),
            );
        }
        for law in connected.laws()? {
            let rows = k.compose(&second, law)?.into_iter();
            coactions.push(rows.map(|v| k.tensor(own.set.algebra.one(), &v)).collect());
        }
        Ok(coactions)
    }

    /// The torsor with an algebra and a coaction on its coordinates. Its point is the one that moves
    /// a geometric point of the torsor to its conjugate.
    pub fn recognise(group: &FibreGroup, algebra: &Algebra, coactions: &[Matrix]) -> Result<Self> {
        let (k, etale) = (group.field(), &group.parts()?.points);
        let closed = algebra.closed_points()?.iter().min_by_key(|x| x.degree());
        let closed = closed.ok_or_else(|| Error::internal("a torsor has no point"))?;
        let (splitting, restriction) = (&etale.geometric.splitting, group.part(0)?.pushforward());
        let large = FieldMap::extension(k, [splitting.degree(), closed.degree()])?.target;
        let into = FieldMap::new(&splitting.target, &large)?;
        let scalars = splitting.then(&into);
        let start = closed.points(&scalars)?.swap_remove(0);
        let value = |f: &Vector| large.dot(&scalars.vector(f), &start);
        let conjugate = |x: &Vector| large.frobenius(&value(x), k.degree());
        let wanted = Vec::from_iter(algebra.coordinates()?.iter().map(conjugate));
        let orbit = |law: &Matrix| {
            Ok(Vec::from_iter(
                k.compose(&restriction, law)?.iter().map(value),
            ))
        };
        let orbit = transpose(&coactions.iter().map(orbit).collect::<Result<Vec<_>>>()?);
        for (i, point) in etale.geometric.points.iter().enumerate() {
            crate::control::check()?;
            if large.apply(&into.vector(point), &orbit) == wanted {
                return Ok(Self::new(group, etale.presentation.log(&i)?));
            }
        }
        Err(Error::internal("the action on a torsor is not transitive"))
    }
}
