//! The étale algebra of a finite set with a Frobenius: the functions with f(Frobenius P) = f(P)^q.

use std::collections::HashMap;

use crate::control;
use crate::error::Result;
use crate::finite::{Algebra, Field, FieldMap, Matrix, Scalar, Subspace, Vector, transpose, zero};

/// The cycles of a permutation.
pub fn orbits(permutation: &[usize]) -> Vec<Vec<usize>> {
    let (mut seen, mut orbits) = (vec![false; permutation.len()], Vec::new());
    for start in 0..permutation.len() {
        let cycle = std::iter::successors(Some(start), |&i| Some(permutation[i]));
        let orbit = Vec::from_iter(cycle.take_while(|&i| !std::mem::replace(&mut seen[i], true)));
        orbits.extend((!orbit.is_empty()).then_some(orbit));
    }
    orbits
}

/// Recovers a function on an étale scheme from its values at one point of each orbit.
pub struct Interpolation {
    map: FieldMap,
    prime: Field,
    /// Over the prime field, the values of the a^j b_i.
    span: Subspace,
    count: usize,
}

impl Interpolation {
    /// Each point is given by the values there of the basis.
    pub fn new(map: &FieldMap, points: &[Vector]) -> Result<Self> {
        let (large, prime) = (&map.target, map.source.prime_field()?);
        let (scalars, mut span) = (map.vector(&map.source.basis()), Subspace::new(&prime));
        for values in transpose(points) {
            for c in &scalars {
                span.insert(&large.flatten(&prime, &large.scale(c, &values)))?;
            }
        }
        Ok(Self {
            map: map.clone(),
            prime,
            span,
            count: points.len(),
        })
    }

    pub fn function(&self, values: &[Scalar]) -> Result<Vector> {
        let values = self.map.target.flatten(&self.prime, values);
        Ok(self.map.source.gather(&self.span.coefficients(&values)?))
    }
}

/// The field k[z]/(h) of an orbit.
#[derive(Clone)]
struct Orbit {
    algebra: Algebra,
    /// The value of z at each point in turn.
    roots: Vector,
    /// For each point, the polynomial in z that is 1 there and 0 at the others.
    lagrange: Matrix,
}

impl Orbit {
    fn new(map: &FieldMap, length: usize) -> Result<Self> {
        let (k, large) = (&map.source, &map.target);
        let conjugates = |c: Scalar| {
            let next = |c: &Scalar| Some(large.frobenius(c, k.degree()));
            Vec::from_iter(std::iter::successors(Some(c), next).take(length))
        };
        let roots =
            conjugates(FieldMap::new(&Field::new(k.p(), length * k.degree())?, large)?.image());
        let mut h = vec![Scalar::ONE];
        for root in &roots {
            control::check()?;
            h = large.less(&[&zero(1), &h[..]].concat(), root, &h);
        }
        let slope = large.evaluate(&large.deflate(&h, &roots[0]), &roots[0]);
        let lagrange = roots.iter().zip(conjugates(large.inverse(&slope)));
        let lagrange = lagrange
            .map(|(root, c)| control::check().map(|()| large.scale(&c, &large.deflate(&h, root))))
            .collect::<Result<_>>()?;
        let scalars = Interpolation::new(map, &[vec![Scalar::ONE]])?;
        let h = h.chunks(1).map(|c| scalars.function(c));
        Ok(Self {
            algebra: Algebra::monogenic(k, &h.collect::<Result<Vec<_>>>()?.concat()),
            roots,
            lagrange,
        })
    }
}

pub struct GaloisSet {
    pub algebra: Algebra,
    map: FieldMap,
    orbits: Vec<(Vec<usize>, Orbit)>,
}

impl GaloisSet {
    /// Each orbit lists its points as Frobenius visits them. The target of `map` splits them all.
    pub fn new(map: &FieldMap, orbits: Vec<Vec<usize>>) -> Result<Self> {
        let mut fields = HashMap::new();
        for length in orbits.iter().map(Vec::len) {
            if let std::collections::hash_map::Entry::Vacant(place) = fields.entry(length) {
                place.insert(Orbit::new(map, length)?);
            }
        }
        let with_field = |orbit: Vec<usize>| (orbit.clone(), fields[&orbit.len()].clone());
        let orbits = Vec::from_iter(orbits.into_iter().map(with_field));
        let factors = Vec::from_iter(orbits.iter().map(|(_, field)| field.algebra.clone()));
        Ok(Self {
            algebra: Algebra::product(&factors),
            map: map.clone(),
            orbits,
        })
    }

    /// Each orbit with the place of its first function in the basis.
    fn blocks(&self) -> impl Iterator<Item = (usize, &[usize], &Orbit)> {
        self.orbits.iter().scan(0, |end, (points, field)| {
            *end += points.len();
            Some((*end - points.len(), &points[..], field))
        })
    }

    /// At the first point of each orbit.
    pub fn interpolation(&self) -> Result<Interpolation> {
        let point = |(start, points, field): (usize, &[usize], &Orbit)| {
            let mut values = zero(start);
            values.extend(self.map.target.powers(&field.roots[0], points.len()));
            values.resize(self.algebra.dimension(), Scalar::ZERO);
            values
        };
        Interpolation::new(&self.map, &Vec::from_iter(self.blocks().map(point)))
    }

    /// The matrix of the coaction on each coordinate, for an action of an étale scheme on this set.
    /// `act(i, j)` is where the i-th point of the interpolation takes point j.
    pub fn coactions(
        &self,
        left: &Interpolation,
        act: impl Fn(usize, usize) -> usize,
    ) -> Result<Vec<Matrix>> {
        let (large, n) = (&self.map.target, self.algebra.dimension());
        let coaction = |x: &Vector| {
            let mut values = zero(n);
            for (start, points, field) in self.blocks() {
                let f = self.map.vector(&x[start..start + points.len()]);
                for (&j, root) in points.iter().zip(&field.roots) {
                    control::check()?;
                    values[j] = large.evaluate(&f, root);
                }
            }
            let mut translates = vec![Vec::new(); left.count];
            for (i, translate) in translates.iter_mut().enumerate() {
                for (_, points, field) in self.blocks() {
                    let moved = Vec::from_iter(points.iter().map(|&j| values[act(i, j)].clone()));
                    control::check()?;
                    translate.extend(large.apply(&moved, &field.lagrange));
                }
            }
            let columns = transpose(&translates).into_iter();
            let columns = (columns.map(|v| left.function(&v))).collect::<Result<Vec<_>>>()?;
            Ok(transpose(&columns))
        };
        self.algebra.coordinates()?.iter().map(coaction).collect()
    }
}
