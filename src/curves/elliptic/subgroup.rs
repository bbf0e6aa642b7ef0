//! The generic fibre of the kernel of an isogeny: its fields, and its point in each.

use super::cubic::{Affine, Cubic, Position};
use super::{EllipticCurve, Isogeny};
use crate::abelian::GroupElement;
use crate::arith::{Matrix, Vector};
use crate::error::{Error, Result};
use crate::field::{
    AlgebraMap, Element, Embedding, EtaleAlgebra, FieldElement, FieldPolynomial, NumberField, Point,
};
use crate::local::polynomial::isolates;
use crate::local::{LocalElement, LocalPoint};
use crate::scheme::{GenericBasis, Values};

/// A Galois orbit of points other than the origin, and the field L = K(x, Y) of one of them.
struct Orbit {
    point: Affine,
    /// The minimal polynomial of x over K.
    minimal: FieldPolynomial,
    /// Y as a polynomial in x, if the orbit of the opposite point is another one.
    ordinate: Option<FieldPolynomial>,
    /// The generators of L, each as a(x) + Y b(x).
    generators: Vec<[FieldPolynomial; 2]>,
}

/// A finite subgroup of a curve over K. Component 0 of its algebra is the origin.
pub struct Subgroup {
    cubic: Cubic,
    structure: AlgebraMap,
    /// By increasing degree.
    orbits: Vec<Orbit>,
}

impl Orbit {
    fn new(embedding: &Embedding, point: Affine, minimal: &FieldPolynomial) -> Result<Self> {
        let (base, field, degree) = (embedding.source(), embedding.target(), minimal.degree());
        let is_quadratic = embedding.degree() > degree;
        let scalars: Vec<_> = base.basis().iter().map(|c| embedding.apply(c)).collect();
        let mut rows = Vec::new();
        for start in [field.one()]
            .into_iter()
            .chain(is_quadratic.then(|| point.y.clone()))
        {
            for power in
                std::iter::successors(Some(start), |power| Some(power * &point.x)).take(degree)
            {
                rows.extend(scalars.iter().map(|c| (c * &power).coordinates().clone()));
            }
        }
        let inverse = Matrix::from_rows(&rows, rows.len()).inverse()?;
        let inverse =
            inverse.ok_or_else(|| Error::internal("a point does not generate its field"))?;
        let express = |a: &FieldElement| {
            let (all, d): (Vector, _) = (inverse.apply(a.coordinates()), base.degree());
            let mut even: Vec<_> = (0..all.len())
                .step_by(d)
                .map(|i| base.element(all.slice(i..i + d)))
                .collect();
            let odd = even.split_off(degree);
            [even, odd].map(|part| FieldPolynomial::new(base, part))
        };
        let ordinate = (!is_quadratic && !point.y.is_zero())
            .then(|| express(&point.y))
            .map(|[y, _]| y);
        let generators = field.generators().iter().map(express).collect();
        Ok(Self {
            point,
            minimal: minimal.clone(),
            ordinate,
            generators,
        })
    }

    fn contains(&self, base: &Embedding, Affine { x, y }: &Affine) -> bool {
        self.minimal.evaluate_in(base, x).is_zero()
            && self
                .ordinate
                .as_ref()
                .is_none_or(|ordinate| ordinate.evaluate_in(base, x) == *y)
    }
}

/// The points above a root of an irreducible polynomial, one for each orbit, with K's embedding.
fn points_above(cubic: &Cubic, minimal: &FieldPolynomial) -> Result<Vec<(Embedding, Affine)>> {
    let (embedding, x) = minimal.adjoin_root()?;
    let square = cubic.0.evaluate_in(&embedding, &x);
    if square.is_zero() {
        return Ok(vec![(embedding.clone(), Affine { x, y: square })]);
    }
    if let Some(y) = square.nth_root(2)? {
        let point = Affine { x, y };
        return Ok(vec![
            (embedding.clone(), point.opposite()),
            (embedding, point),
        ]);
    }
    let (further, y) = FieldPolynomial::pure_quadratic(&square).adjoin_root()?;
    Ok(vec![(
        embedding.then(&further)?,
        Affine {
            x: further.apply(&x),
            y,
        },
    )])
}

impl Subgroup {
    pub fn kernel_of(isogeny: &Isogeny) -> Result<Self> {
        let _stage = crate::control::stage("the fields of the kernel");
        let (cubic, base) = (isogeny.source().cubic(), isogeny.source().field());
        let mut found = Vec::new();
        for minimal in isogeny.kernel_polynomial().factor()? {
            for (embedding, point) in points_above(cubic, &minimal)? {
                found.push((Orbit::new(&embedding, point, &minimal)?, embedding));
            }
        }
        found.sort_by_key(|(_, embedding)| embedding.degree());
        let (orbits, mut embeddings): (Vec<_>, Vec<_>) = found.into_iter().unzip();
        embeddings.insert(0, Embedding::identity(base));
        let algebra = EtaleAlgebra::new(embeddings.iter().map(|e| e.target().clone()).collect());
        let points = embeddings.into_iter().map(|embedding| Point {
            component: 0,
            embedding,
        });
        let structure = AlgebraMap::new(
            &EtaleAlgebra::new(vec![base.clone()]),
            &algebra,
            points.collect(),
        );
        Ok(Self {
            cubic: cubic.clone(),
            structure,
            orbits,
        })
    }

    pub fn cubic(&self) -> &Cubic {
        &self.cubic
    }

    /// The map from K.
    pub fn structure(&self) -> &AlgebraMap {
        &self.structure
    }

    pub fn algebra(&self) -> &EtaleAlgebra {
        self.structure.target()
    }

    /// For each component, the embedding of K and the point.
    pub fn components(&self) -> impl Iterator<Item = (&Embedding, Option<&Affine>)> {
        let points = [None]
            .into_iter()
            .chain(self.orbits.iter().map(|orbit| Some(&orbit.point)));
        self.structure
            .points()
            .iter()
            .map(|point| &point.embedding)
            .zip(points)
    }

    /// x and Y, with 0 at the origin, and the function that is 1 there alone.
    fn functions(&self) -> [Element; 3] {
        let function = |value: fn(&Affine) -> FieldElement| {
            let values = self.orbits.iter().map(|orbit| value(&orbit.point));
            let origin = self.cubic.field().zero();
            self.algebra()
                .element([origin].into_iter().chain(values).collect())
        };
        let [x, y] = [
            function(|point| point.x.clone()),
            function(|point| point.y.clone()),
        ];
        [x, y, self.algebra().idempotent(0)]
    }

    /// The same with the y of the curve's own equation.
    pub fn coordinates(&self, curve: &EllipticCurve) -> [Element; 3] {
        let ([x, y, origin], [a1, _, a3, ..]) = (self.functions(), curve.coefficients());
        let scalar = |a: &FieldElement| {
            self.structure
                .apply(&self.structure.source().element(vec![a.clone()]))
        };
        let shear = &(&scalar(a1) * &x) + &(&scalar(a3) * &(&self.algebra().one() - &origin));
        let y = &y - &shear.scale(&(1, 2).into());
        [x, y, origin]
    }

    /// The origin's characteristic function; and away from the origin the x^i, then the Y x^i.
    pub fn generic_basis(&self) -> GenericBasis {
        let [x, y, origin] = self.functions();
        let degrees = self
            .components()
            .filter(|(_, point)| point.is_some_and(|point| !point.y.is_zero()));
        let odd = degrees
            .map(|(embedding, _)| embedding.degree())
            .sum::<usize>()
            / 2;
        let even = self.algebra().dimension() / self.cubic.field().degree() - 1 - odd;
        let powers = |first| std::iter::successors(Some(first), |power| Some(power * &x));
        let elsewhere = &self.algebra().one() - &origin;
        let elements = [origin]
            .into_iter()
            .chain(powers(elsewhere).take(even))
            .chain(powers(y).take(odd));
        GenericBasis::new(&self.structure, elements.collect())
    }

    /// The embedding of K in the field of a point's values.
    pub fn base_of(&self, point: &Point) -> Result<Embedding> {
        Ok(self.structure.restrict(point)?.embedding)
    }

    /// Where a point of the scheme lies on the curve.
    pub fn position(&self, point: &Point) -> Position {
        let orbit = &self.orbits[point.component.checked_sub(1)?];
        Some(orbit.point.map(&point.embedding))
    }

    /// The point of the scheme at a position, which is known to lie in the subgroup.
    pub fn locate(&self, base: &Embedding, position: &Position) -> Point {
        let Some(point) = position else {
            return Point {
                component: 0,
                embedding: base.clone(),
            };
        };
        // The last orbit is the dearest to test, and needs no test.
        let last = self.orbits.len() - 1;
        let i = self.orbits[..last]
            .iter()
            .position(|orbit| orbit.contains(base, point))
            .unwrap_or(last);
        let value = |[a, b]: &[FieldPolynomial; 2]| {
            &a.evaluate_in(base, &point.x) + &(&point.y * &b.evaluate_in(base, &point.x))
        };
        let (field, images): (&NumberField, _) = (
            self.orbits[i].point.x.field(),
            self.orbits[i].generators.iter().map(value),
        );
        Point {
            component: i + 1,
            embedding: Embedding::new(field, base.target(), images.collect()),
        }
    }

    /// The x and Y of a point with values in a p-adic field, unless it is the origin.
    pub fn local_position(&self, point: &LocalPoint) -> Result<Option<[LocalElement; 2]>> {
        let Some(i) = point.component().checked_sub(1) else {
            return Ok(None);
        };
        let Affine { x, y } = &self.orbits[i].point;
        Ok(Some([point.value(x)?, point.value(y)?]))
    }

    /// The slope of the line through two such positions, over a point of K. `None` if they may be
    /// opposite. Since Y^2 = f(x), it is also the divided difference of f over the sum of the Y.
    pub fn local_slope(
        &self,
        base: &LocalPoint,
        [x, y]: &[LocalElement; 2],
        [u, v]: &[LocalElement; 2],
    ) -> Result<Option<LocalElement>> {
        let (run, sum) = (x.sub(u)?, y.add(v)?);
        if !run.may_be_zero() {
            return y.sub(v)?.div(&run).map(Some);
        }
        let f = base.values(self.cubic.0.coefficients())?;
        let difference = x.add(u)?.mul(&x.add(&f[2])?)?.add(&u.mul(u)?)?.add(&f[1])?;
        (!sum.may_be_zero())
            .then(|| difference.div(&sum))
            .transpose()
    }

    /// The group law on such points, by the values of the `functions`.
    pub fn add_locally(&self, g: &LocalPoint, h: &LocalPoint) -> Result<Values> {
        let (field, base) = (g.field(), g.restrict(&self.structure)?);
        let sum = match (self.local_position(g)?, self.local_position(h)?) {
            (None, other) | (other, None) => other,
            (Some(p), Some(q)) => match self.local_slope(&base, &p, &q)? {
                Some(slope) => {
                    let shift = base
                        .value(&self.cubic.0.coefficient(2))?
                        .add(&p[0])?
                        .add(&q[0])?;
                    let x = slope.mul(&slope)?.sub(&shift)?;
                    Some([x.clone(), slope.mul(&p[0].sub(&x)?)?.sub(&p[1])?])
                }
                None => {
                    // They are opposite once the digits show that they share their x, but not their Y.
                    let minimal = [g, h].map(|point| &self.orbits[point.component() - 1].minimal);
                    let disc = p[0].truncated(q[0].precision());
                    let is_opposite = minimal[0] == minimal[1]
                        && isolates(&base.values(minimal[0].coefficients())?, &disc)?
                        && (p[1].is_exactly_zero() || !p[1].may_equal(&q[1])?);
                    is_opposite.then_some(None).ok_or_else(Error::imprecise)?
                }
            },
        };
        let values = match sum {
            Some([x, y]) => [x, y, field.zero()],
            None => [field.zero(), field.zero(), field.one()?],
        };
        Ok(self.functions().into_iter().zip(values).collect())
    }

    /// The group law.
    pub fn add(&self, g: &Point, h: &Point) -> Result<Point> {
        match (g.component, h.component) {
            (0, _) => Ok(h.clone()),
            (_, 0) => Ok(g.clone()),
            _ => {
                let base = self.base_of(g)?;
                let sum = self
                    .cubic
                    .map(&base)
                    .add(&self.position(g), &self.position(h))?;
                Ok(self.locate(&base, &sum))
            }
        }
    }
}
