//! The Weil restriction along a finite étale algebra S over R.
//!
//! Over a field that splits S, it is the product of the conjugates of G, and the Galois group
//! permutes the factors. The sums over the conjugates of the functions on G generate its ring: that
//! is so for affine space, and restriction keeps closed immersions.

use std::rc::Rc;

use super::descent::GenericQuotient;
use super::galois::NormalClosure;
use super::{
    Construction, FiniteScheme, GenericBasis, GroupScheme, Spelling, list_primes, require_order,
    sum,
};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Element, Embedding, EtaleAlgebra, Point, TensorProduct};
use crate::order::Order;

/// The product of the conjugates of a scheme.
struct Conjugates {
    /// The map from the splitting field.
    scalars: AlgebraMap,
    /// Each adds one factor.
    tensors: Vec<TensorProduct>,
    projections: Vec<AlgebraMap>,
}

impl Conjugates {
    fn new(
        structure: &AlgebraMap,
        field: &EtaleAlgebra,
        embeddings: &[AlgebraMap],
    ) -> Result<Self> {
        let mut scalars = AlgebraMap::identity(field);
        let (mut tensors, mut projections) = (Vec::new(), Vec::<AlgebraMap>::new());
        for embedding in embeddings {
            let tensor = TensorProduct::new(&embedding.then(&scalars)?, structure)?;
            for map in projections.iter_mut().chain([&mut scalars]) {
                *map = map.then(tensor.left())?;
            }
            projections.push(tensor.right().clone());
            tensors.push(tensor);
        }
        Ok(Self {
            scalars,
            tensors,
            projections,
        })
    }

    /// The point with this restriction to the splitting field, and these coordinates.
    fn point(&self, below: Point, coordinate: impl Fn(usize) -> Result<Point>) -> Result<Point> {
        let mut tensors = self.tensors.iter().enumerate();
        tensors.try_fold(below, |start, (j, tensor)| {
            tensor.point(&start, &coordinate(j)?)
        })
    }

    /// The sum of the conjugates of a function.
    fn trace(&self, descent: &GenericQuotient, a: &Element) -> Result<Element> {
        let terms = self.projections.iter().map(|map| Ok(map.apply(a)));
        let trace = descent
            .projection
            .preimage(&sum(self.scalars.target(), terms)?)?;
        trace.ok_or_else(|| Error::internal("a trace is not invariant"))
    }
}

/// The degree of an algebra over a ring, which is checked to be finite and étale.
fn etale_degree(base: &Order, map: &AlgebraMap, algebra: &Order) -> Result<usize> {
    let scheme = FiniteScheme::new(base.clone(), algebra.clone(), map.clone())?;
    let refusal = |cause: String| {
        Error::undefined(format!(
            "the Weil restriction needs a finite étale algebra, and the base of G {cause}"
        ))
    };
    if !base.extend(map, &algebra.basis()?)?.equals(algebra)? {
        return Err(refusal(
            "is not finite over the ring: it inverts more".into(),
        ));
    }
    if !scheme.is_flat()? {
        return Err(refusal("is not flat over the ring".into()));
    }
    match scheme.non_etale_primes()?.as_slice() {
        [] => Ok(scheme.degree()),
        primes => Err(refusal(format!(
            "is ramified at {0}; invert {0} in both",
            list_primes(primes)
        ))),
    }
}

impl GroupScheme {
    /// The restriction to a ring that maps to the base. `scalars` is how the base is written.
    pub(crate) fn weil_restriction(
        &self,
        base: &Order,
        map: &AlgebraMap,
        scalars: &Spelling,
    ) -> Result<Self> {
        let degree = etale_degree(base, map, self.base())?;
        require_order(self.order().saturating_pow(degree as u32))?;
        let _stage = control::stage("a Weil restriction");
        let closures = (0..base.algebra().fields().len()).map(|i| NormalClosure::new(map, i));
        let closures: Vec<_> = closures.collect::<Result<_>>()?;
        let fields = closures.iter().map(|c| c.base.embedding.target().clone());
        let field = EtaleAlgebra::new(fields.collect());
        let into_field = |source: &EtaleAlgebra, point: &dyn Fn(&NormalClosure) -> Point| {
            AlgebraMap::new(source, &field, closures.iter().map(point).collect())
        };
        let embeddings = (0..degree).map(|j| into_field(map.target(), &|c| c.points[j].clone()));
        let embeddings: Vec<_> = embeddings.collect();
        let cover = Rc::new(Conjugates::new(
            self.scheme().structure(),
            &field,
            &embeddings,
        )?);
        let automorphisms = closures.iter().map(|c| c.automorphisms(base.algebra()));
        let automorphisms: Vec<_> = automorphisms.collect::<Result<_>>()?;

        let structure = into_field(base.algebra(), &|c| c.base.clone()).then(&cover.scalars)?;
        let descent = GenericQuotient::new(&structure, |c| {
            let below = &cover.scalars.points()[c];
            let conjugate = |(automorphism, moved): &(Embedding, Vec<usize>)| {
                let below = Point {
                    component: below.component,
                    embedding: automorphism.then(&below.embedding)?,
                };
                let own = Embedding::identity(below.embedding.target());
                let coordinate = |j: usize| Ok(cover.projections[moved[j]].points()[c].clone());
                Ok((own, cover.point(below, coordinate)?))
            };
            automorphisms[below.component]
                .iter()
                .map(conjugate)
                .collect()
        })?;

        let functions = self.ring().basis()?;
        let traces = functions.iter().map(|b| cover.trace(&descent, b));
        let ring = base.extend(&descent.structure, &traces.collect::<Result<Vec<_>>>()?)?;
        let scheme = FiniteScheme::new(base.clone(), ring, descent.structure.clone())?;
        let (group, product) = (self.clone(), cover.clone());
        let law = descent.law(&cover.scalars, move |g, h| {
            product.point(product.scalars.restrict(g)?, |j| {
                let factor = &product.projections[j];
                group.multiply_points(&factor.restrict(g)?, &factor.restrict(h)?)
            })
        });
        let (group, scalars) = (self.clone(), scalars.clone());
        let basis = move || {
            let functions = scalars.of_functions(group.generic_basis()?)?.basis()?;
            let traces = functions.iter().map(|b| cover.trace(&descent, b));
            GenericBasis::monomials(&descent.structure, &traces.collect::<Result<Vec<_>>>()?)
        };
        let name = Construction::WeilRestriction.of(self.name());
        let mut restriction = Self::new(scheme, law, &name, basis)?;
        restriction.commutative = self.commutative;
        Ok(restriction)
    }
}
