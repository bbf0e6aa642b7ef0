//! Cup products at a place, along a bilinear morphism G x H -> T.
//!
//! A point g of G and a character y of T give the character h -> y(g h) of H. For a fixed g over K_v
//! that is the transpose of the map H -> T that g gives, and for a fixed y that of a map H -> G*. A class
//! under H is an extension of H*, and its image under either map is its pullback.

use std::rc::Rc;

use super::group::LocalGroup;
use super::points::LocalPoints;
use crate::abelian::{Bilinear, LinearMap, Sparse};
use crate::error::Result;
use crate::field::Element;
use crate::lazy::{Cache, Compared};
use crate::local::{
    Completion, ComplexPoints, GeometricPoints, Kind, Splitting, SplittingField, locate, on_pairs,
    with_enough_digits,
};
use crate::scheme::{GroupScheme, Tensor};

#[derive(Clone)]
pub struct CupProducts {
    /// G, H and T.
    groups: [GroupScheme; 3],
    /// The pullbacks of the separating functions of T.
    tensors: [Tensor; 2],
}

/// The products that were last asked for, since they are taken of many pairs of classes.
type Known = Cache<Compared<(CupProducts, Completion)>, Vec<Bilinear>, 16>;
thread_local!(static KNOWN: Known = Known::default());

/// The positions of G, H*, and T* in the list of the group schemes that are split together.
const FIRST: usize = 0;
const SECOND_DUAL: usize = 3;
const TARGET_DUAL: usize = 4;

impl CupProducts {
    /// From G, H and T, and the pullback of the functions on T.
    pub fn new(
        groups: [&GroupScheme; 3],
        pull_back: impl Fn(&Element) -> Result<Tensor>,
    ) -> Result<Self> {
        let functions = groups[2].separating_functions()?.each_ref();
        let [first, second] = functions.map(pull_back);
        Ok(Self {
            groups: groups.map(Clone::clone),
            tensors: [first?, second?],
        })
    }

    /// For the morphism from H x G.
    pub fn reversed(&self) -> Self {
        let swap = |tensor: &Tensor| tensor.iter().map(|(a, b)| (b.clone(), a.clone())).collect();
        Self {
            groups: [1, 0, 2].map(|i| self.groups[i].clone()),
            tensors: self.tensors.each_ref().map(swap),
        }
    }

    /// For each point of G or of T*, its character of H with a point of the other, which is `fixed`.
    fn transpose<P: GeometricPoints>(
        &self,
        points: &[&P],
        (fixed, point): (usize, usize),
    ) -> Result<Vec<usize>> {
        let [first, second, target] = &self.groups;
        let [u, w] = self
            .tensors
            .each_ref()
            .map(|tensor| on_pairs(tensor, [points[0], points[1]]));
        let (u, w, table) = (u?, w?, points[2].table(target.separating_functions()?)?);
        let of_second = on_pairs(
            &second.universal_character()?,
            [points[1], points[SECOND_DUAL]],
        )?;
        let of_target = on_pairs(
            &target.universal_character()?,
            [points[2], points[TARGET_DUAL]],
        )?;
        let character = |eta| (0..second.order()).map(|h| of_second(h, eta)).collect();
        let characters = (0..second.order())
            .map(character)
            .collect::<Result<Vec<_>>>()?;
        let image = |g: usize, y: usize| {
            let value = |h| of_target(locate(&table, &[u(g, h)?, w(g, h)?])?, y);
            locate(
                &characters,
                &(0..second.order()).map(value).collect::<Result<Vec<_>>>()?,
            )
        };
        match fixed {
            FIRST => (0..target.order()).map(|y| image(point, y)).collect(),
            _ => (0..first.order()).map(|g| image(g, point)).collect(),
        }
    }

    /// The maps from H^1(K_v, H) that some points over K_v give: those of G, or else those of T*.
    fn induced(&self, v: &Completion, fixed: usize, points: &[Sparse]) -> Result<Vec<LinearMap>> {
        let duals = [self.groups[1].dual()?, self.groups[2].dual()?];
        let (all, free) = (
            [&self.groups[..], &duals].concat(),
            FIRST + TARGET_DUAL - fixed,
        );
        let (source, target) = (
            LocalGroup::of(&all[1], v)?,
            LocalGroup::of(&all[free].dual()?, v)?,
        );
        let map = |rows| LinearMap {
            source: source.orders().to_vec(),
            target: target.orders().to_vec(),
            rows,
        };
        if points.is_empty() || source.orders().is_empty() || target.orders().is_empty() {
            return Ok(vec![
                map(vec![Sparse::zero(); source.orders().len()]);
                points.len()
            ]);
        }
        let rational = LocalPoints::of(&all[fixed], v)?;
        let positions = points.iter().map(|x| rational.position(x));
        let structures: Vec<_> = all.iter().map(|group| group.scheme().structure()).collect();
        let place = match &v.kind {
            Kind::Finite(place) => place,
            Kind::Real { index, .. } => {
                let rows = |position: usize, digits| {
                    let points = structures
                        .iter()
                        .map(|s| ComplexPoints::over(*index, s, digits));
                    let points = points.collect::<Result<Vec<_>>>()?;
                    let point = (fixed, points[fixed].real()?[position]);
                    let images = self.transpose(&Vec::from_iter(&points), point)?;
                    let basis = target.real()?.basis_among(&points[free])?;
                    let row = |i| {
                        let function = source.real()?.exp(&Sparse::unit(i))?.expand()?;
                        let values = points[SECOND_DUAL].table(&[function])?;
                        let sign = |(j, &g): (usize, &usize)| {
                            Ok((j, values[images[g]][0].is_negative()?.into()))
                        };
                        basis.iter().enumerate().map(sign).collect()
                    };
                    (0..source.orders().len()).map(row).collect::<Result<_>>()
                };
                let induced =
                    |position| Ok(map(with_enough_digits(8, |digits| rows(position, digits))?));
                return positions
                    .map(|position| position.and_then(induced))
                    .collect();
            }
        };
        let fields = SplittingField::joint(v, place, &structures, source.finite()?.digits())?;
        let (large, inclusion) = target.finite()?.enlarged(&fields[free])?;
        let (back, functions) = (inclusion.inverse()?, duals[0].separating_functions()?);
        let induced = |position: usize| {
            let point = (fixed, fields[fixed].rational_points()[position]);
            let rows = source.finite()?.matrix_along(&large, |splitting| {
                let points = fields
                    .iter()
                    .map(|field| field.to_digits(splitting.field.digits()));
                let points = points.collect::<Result<Vec<Rc<Splitting>>>>()?;
                let table = points[SECOND_DUAL].table(functions)?;
                let images = self.transpose(&Vec::from_iter(points.iter().map(|p| &**p)), point)?;
                Ok(images.into_iter().map(|eta| table[eta].clone()).collect())
            })?;
            Ok(map(rows.iter().map(|x| back.apply(x)).collect()))
        };
        positions
            .map(|position| position.and_then(induced))
            .collect()
    }

    /// The cup product with a point of G over K_v, from H^1(K_v, H) to H^1(K_v, T).
    pub fn cup_with_point(&self, v: &Completion, point: &Sparse) -> Result<LinearMap> {
        Ok(self
            .induced(v, FIRST, std::slice::from_ref(point))?
            .swap_remove(0))
    }

    /// The cup product of H^1(K_v, G) and H^1(K_v, H), by its invariant against each generator y of
    /// T*(K_v). That is Tate's pairing, after the map H -> G* that y gives.
    pub fn cup(&self, v: &Completion) -> Result<Vec<Bilinear>> {
        let key = Compared((self.clone(), v.clone()), |(a, v), (b, w)| {
            let mut groups = a.groups.iter().zip(&b.groups);
            groups.all(|(g, h)| g.is_identical(h)) && v == w && a.tensors == b.tensors
        });
        KNOWN.with(|known| known.try_get(key, || self.invariants(v)))
    }

    fn invariants(&self, v: &Completion) -> Result<Vec<Bilinear>> {
        let count = LocalPoints::of(&self.groups[2].dual()?, v)?.orders().len();
        let maps = self.induced(
            v,
            TARGET_DUAL,
            &Vec::from_iter((0..count).map(Sparse::unit)),
        )?;
        let first = LocalGroup::of(&self.groups[0], v)?;
        let identity = LinearMap::identity(first.orders());
        maps.iter()
            .map(|map| first.pairing()?.pull_back(&identity, map))
            .collect()
    }
}
