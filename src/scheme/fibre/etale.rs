//! Étale group schemes, as finite groups with the action of Frobenius.

use std::collections::HashMap;

use super::galois_set::{GaloisSet, Interpolation};
use super::module::Rows;
use super::{FibreGroup, FibreMap, Module};
use crate::abelian::{Presentation, Sparse, from_translations};
use crate::control;
use crate::error::{Error, Result};
use crate::finite::{Field, FieldMap, Scalar, Vector};

/// The points of an étale group scheme in its splitting field.
pub(super) struct Geometric {
    pub group: FibreGroup,
    pub splitting: FieldMap,
    /// The values of the basis at each point.
    pub points: Vec<Vector>,
    /// Those of the coordinates, which tell the points apart.
    labels: Vec<Vector>,
    index: HashMap<Vector, usize>,
    pub frobenius: Vec<usize>,
}

fn missing() -> Error {
    Error::internal("a geometric point is not in the list of all")
}

impl Geometric {
    pub fn new(group: &FibreGroup) -> Result<Self> {
        let splitting = group.functions().splitting_field()?;
        let mut own = Self {
            group: group.clone(),
            points: group.functions().points(&splitting)?,
            splitting,
            labels: Vec::new(),
            index: HashMap::new(),
            frobenius: Vec::new(),
        };
        let coordinates = group.functions().coordinates()?;
        own.labels = (own.points.iter().map(|x| own.values(coordinates, x))).collect();
        own.index = own.labels.iter().cloned().zip(0..).collect();
        let (large, f) = (&own.splitting.target, group.field().degree());
        let conjugate = |label: &Vector| {
            control::check()?;
            own.find(&Vec::from_iter(label.iter().map(|c| large.frobenius(c, f))))
        };
        own.frobenius = own.labels.iter().map(conjugate).collect::<Result<_>>()?;
        Ok(own)
    }

    fn values(&self, functions: &[Vector], point: &[Scalar]) -> Vector {
        let value = |f: &Vector| self.splitting.target.dot(&self.splitting.vector(f), point);
        functions.iter().map(value).collect()
    }

    fn find(&self, label: &Vector) -> Result<usize> {
        self.index.get(label).copied().ok_or_else(missing)
    }

    pub fn identity(&self) -> Result<usize> {
        let counit = self.splitting.vector(self.group.counit());
        self.find(&self.values(self.group.functions().coordinates()?, &counit))
    }

    /// The product of each point with one, on its right.
    pub fn translation(&self, g: usize) -> Result<Vec<usize>> {
        let laws = self.group.laws()?.iter();
        let translates = Vec::from_iter(laws.map(|law| self.values(law, &self.points[g])));
        let product = |x: &Vector| {
            control::check()?;
            let values = translates.iter().map(|f| self.splitting.target.dot(f, x));
            self.find(&values.collect())
        };
        self.points.iter().map(product).collect()
    }

    /// One point of each orbit of Frobenius.
    pub fn representatives(&self) -> Vec<usize> {
        let orbits = super::galois_set::orbits(&self.frobenius);
        orbits.iter().map(|orbit| orbit[0]).collect()
    }

    /// Recovers a function from its values at the `representatives`, taken in a larger field.
    pub fn interpolation(&self, into: &FieldMap) -> Result<Interpolation> {
        let points = self.representatives().into_iter();
        let points = Vec::from_iter(points.map(|i| into.vector(&self.points[i])));
        Interpolation::new(&self.splitting.then(into), &points)
    }

    /// The homomorphism that does this to the points. It is known to commute with Frobenius.
    pub fn morphism(
        &self,
        target: &Self,
        map: impl Fn(usize) -> Result<usize>,
    ) -> Result<FibreMap> {
        let [own, other] = self.splitting.compositum(&target.splitting)?;
        let interpolation = self.interpolation(&own)?;
        let label = |i| Ok(other.vector(&target.labels[map(i)?]));
        let labels = (self.representatives().into_iter().map(label)).collect::<Result<Vec<_>>>()?;
        let images = crate::finite::transpose(&labels).into_iter();
        let images = (images.map(|v| interpolation.function(&v))).collect::<Result<Vec<_>>>()?;
        let (source, target) = (&self.group, &target.group);
        let pullback = (target.functions()).known_morphism(source.functions(), &images)?;
        Ok(FibreMap::new(source, target, pullback))
    }
}

/// A commutative étale group scheme, with its Galois module.
pub(super) struct Etale {
    pub geometric: Geometric,
    pub presentation: Presentation<usize>,
    pub module: Module,
}

impl Etale {
    pub fn new(group: &FibreGroup) -> Result<Self> {
        let geometric = Geometric::new(group)?;
        let translation = |g| geometric.translation(g);
        let presentation = from_translations(group.order(), geometric.identity()?, translation)?;
        let frobenius = presentation.matrix_of(&presentation, |&i| Ok(geometric.frobenius[i]))?;
        let module = Module {
            orders: frobenius.source,
            operators: vec![frobenius.rows],
        };
        Ok(Self {
            geometric,
            presentation,
            module,
        })
    }

    /// The map of modules of a homomorphism to `target`.
    pub fn on_points(&self, target: &Self, map: &FibreMap) -> Result<Rows> {
        if map.is_trivial() {
            return Ok(vec![Sparse::zero(); self.module.rank()]);
        }
        let (from, to, images) = (&self.geometric, &target.geometric, map.images()?);
        let [own, other] = from.splitting.compositum(&to.splitting)?;
        let labels = Vec::from_iter(to.labels.iter().map(|label| other.vector(label)));
        let image = |&i: &usize| {
            let label = own.vector(&from.values(&images, &from.points[i]));
            labels.iter().position(|x| *x == label).ok_or_else(missing)
        };
        Ok((self.presentation.matrix_of(&target.presentation, image)?).rows)
    }

    /// The inverse of `on_points`.
    pub fn morphism(&self, target: &Self, rows: &[Sparse]) -> Result<FibreMap> {
        let (from, to) = (&self.geometric, &target.geometric);
        if rows.iter().all(Sparse::is_zero) {
            return Ok(FibreMap::trivial(&from.group, &to.group));
        }
        from.morphism(to, |i| {
            (target.presentation).exp(&self.presentation.log(&i)?.apply(rows))
        })
    }
}

impl FibreGroup {
    /// The étale group scheme whose points are a module, on which Frobenius is the operator.
    pub fn etale(k: &Field, module: &Module) -> Result<Self> {
        crate::scheme::require_order(module.order())?;
        let elements = module.elements();
        let image = |x: &Sparse| module.index(&x.apply(&module.operators[0]));
        let orbits = super::galois_set::orbits(&Vec::from_iter(elements.iter().map(image)));
        let splitting = FieldMap::extension(k, orbits.iter().map(Vec::len))?;
        let set = GaloisSet::new(&splitting, orbits.clone())?;
        let sum = |i: usize, j: usize| module.index(&(&elements[orbits[i][0]] + &elements[j]));
        let laws = set.coactions(&set.interpolation()?, sum)?;
        Self::from_laws(&set.algebra, &laws)
    }
}
