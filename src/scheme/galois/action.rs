//! A Galois algebra L over K that acts on a product M of cyclic groups, and the twist of M by it.
//!
//! The twist has the functions f from M to L with f(s m) = s f(m) for every automorphism s.

use std::rc::Rc;

use indexmap::IndexMap;
use rug::Integer;

use super::conductor::ramified_over;
use crate::control;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Element, Embedding, EtaleAlgebra, Point};
use crate::order::Order;
use crate::scheme::descent::GenericQuotient;
use crate::scheme::model::require_normal;
use crate::scheme::{
    Construction, FiniteScheme, GenericBasis, GroupScheme, SchemeName, list_primes, require_order,
};

/// An automorphism, and the matrix whose row i is the image of generator i.
pub type Generator = (AlgebraMap, Vec<Vec<Integer>>);

/// The elements of M are numbered by their coordinates, with the last running fastest.
#[derive(Clone)]
pub struct GaloisAction(Rc<Data>);

struct Data {
    structure: AlgebraMap,
    root: Element,
    orders: Vec<usize>,
    generators: Vec<Generator>,
    /// The whole group, each automorphism with its permutation of M.
    elements: Vec<(AlgebraMap, Vec<usize>)>,
}

fn digits(orders: &[usize], mut m: usize) -> Vec<usize> {
    let mut digits = vec![0; orders.len()];
    for (digit, n) in digits.iter_mut().zip(orders).rev() {
        (*digit, m) = (m % n, m / n);
    }
    digits
}

fn number(orders: &[usize], digit: impl Fn(usize) -> usize) -> usize {
    (0..orders.len()).fold(0, |m, j| m * orders[j] + digit(j) % orders[j])
}

/// The permutation of M that a matrix gives, which is checked to be an automorphism.
fn permutation(orders: &[usize], matrix: &[Vec<Integer>]) -> Result<Vec<usize>> {
    let rank = orders.len();
    if matrix.len() != rank || matrix.iter().any(|row| row.len() != rank) {
        return Err(Error::undefined(format!(
            "each matrix must be {rank} by {rank}, with a row for each cyclic group"
        )));
    }
    let entry = |i: usize, j: usize| matrix[i][j].mod_u(orders[j] as u32) as usize;
    for (i, n) in orders.iter().enumerate() {
        if number(orders, |j| n * entry(i, j)) != 0 {
            return Err(Error::undefined(format!(
                "a matrix is no homomorphism, so there is no action: generator {} has order {n}, \
                 which does not kill its image",
                i + 1
            )));
        }
    }
    let image = |m| {
        let m = digits(orders, m);
        number(orders, |j| (0..rank).map(|i| m[i] * entry(i, j)).sum())
    };
    let images: Vec<usize> = (0..orders.iter().product()).map(image).collect();
    if images[1..].contains(&0) {
        return Err(Error::undefined(
            "a matrix is not invertible, so there is no action",
        ));
    }
    Ok(images)
}

impl GaloisAction {
    /// `root` generates L over K. Checks that L is Galois under the automorphisms, and that the
    /// matrices satisfy their relations.
    pub fn new(
        structure: &AlgebraMap,
        root: &Element,
        orders: &[usize],
        generators: Vec<Generator>,
    ) -> Result<Self> {
        let size = orders
            .iter()
            .fold(1, |size: usize, &n| size.saturating_mul(n));
        require_order(size)?;
        let permutations = generators
            .iter()
            .map(|(_, matrix)| permutation(orders, matrix));
        let permutations: Vec<_> = permutations.collect::<Result<_>>()?;
        let identity = (AlgebraMap::identity(root.algebra()), (0..size).collect());
        let mut elements: IndexMap<_, (_, Vec<usize>)> = [(root.coordinates(), identity)].into();
        let mut done = 0;
        while let Some((_, (earlier, moved))) = elements.get_index(done) {
            let (earlier, moved) = (earlier.clone(), moved.clone());
            for ((next, _), permutation) in generators.iter().zip(&permutations) {
                control::check()?;
                let product = earlier.then(next)?;
                let (image, moved) = (product.apply(root), moved.iter().map(|&m| permutation[m]));
                if image != *root && !(&image - root).is_unit() {
                    return Err(Error::undefined(
                        "the algebra is not Galois under these automorphisms: one of them fixes \
                         some roots of the polynomial and not all",
                    ));
                }
                let known = elements.entry(image.coordinates());
                let (_, known) = known.or_insert_with(|| (product, moved.clone().collect()));
                if !moved.eq(known.iter().copied()) {
                    return Err(Error::undefined(
                        "the matrices are no action: a relation between the automorphisms fails \
                         for them",
                    ));
                }
            }
            done += 1;
        }
        let degree = root.algebra().dimension() / structure.source().dimension();
        if elements.len() != degree {
            return Err(Error::undefined(format!(
                "the automorphisms generate a group of order {}, and the polynomial has degree \
                 {degree}: the field must be Galois, and they must generate its group",
                elements.len()
            )));
        }
        Ok(Self(Rc::new(Data {
            structure: structure.clone(),
            root: root.clone(),
            orders: orders.to_vec(),
            generators,
            elements: elements.into_values().collect(),
        })))
    }

    /// The powers of the root, as a basis of L.
    pub fn powers(&self) -> GenericBasis {
        GenericBasis::powers(&self.0.structure, &self.0.root)
    }

    pub fn root(&self) -> &Element {
        &self.0.root
    }

    pub fn orders(&self) -> &[usize] {
        &self.0.orders
    }

    pub fn generators(&self) -> &[Generator] {
        &self.0.generators
    }

    fn size(&self) -> usize {
        self.orders().iter().product()
    }

    /// The generic fibre. Its cover is one copy of L for each element of M.
    pub fn twist(&self) -> Result<Twist> {
        let _stage = control::stage("the fields of a Galois module");
        let algebra = self.root().algebra();
        let (fields, count) = (algebra.fields(), algebra.fields().len());
        let copies = AlgebraMap::identity(algebra);
        let copies = copies.points().iter().cycle().take(count * self.size());
        let cover = fields.iter().cycle().take(count * self.size());
        let cover = EtaleAlgebra::new(cover.cloned().collect());
        let scalars = AlgebraMap::new(algebra, &cover, copies.cloned().collect());
        let descent = GenericQuotient::new(&self.0.structure.then(&scalars)?, |c| {
            let (m, j) = (c / count, c % count);
            let related = self.0.elements.iter().filter_map(|(automorphism, moved)| {
                let mut point = automorphism.points()[j].clone();
                point.component += count * moved.iter().position(|&image| image == m)?;
                Some((Embedding::identity(&fields[j]), point))
            });
            Ok(related.collect())
        })?;
        Ok(Twist {
            action: self.clone(),
            scalars,
            descent,
        })
    }
}

/// The twist of M, over K.
#[derive(Clone)]
pub struct Twist {
    action: GaloisAction,
    /// The map from L to the cover.
    scalars: AlgebraMap,
    descent: GenericQuotient,
}

impl Twist {
    /// The sum of the conjugates of the function that is y at m and 0 elsewhere.
    pub fn trace(&self, m: usize, y: &Element) -> Result<Element> {
        let (cover, count) = (self.scalars.target(), y.parts().len());
        let mut parts = cover.zero().parts().to_vec();
        for (automorphism, moved) in &self.action.0.elements {
            control::check()?;
            let conjugate = automorphism.apply(y);
            for (part, term) in parts[moved[m] * count..].iter_mut().zip(conjugate.parts()) {
                *part = &*part + term;
            }
        }
        let trace = self.descent.projection.preimage(&cover.element(parts))?;
        trace.ok_or_else(|| Error::internal("a trace is not invariant"))
    }

    /// The first independent traces of the powers of the root, orbit by orbit.
    fn generic_basis(&self) -> Result<GenericBasis> {
        let (action, powers) = (&self.action, self.action.powers());
        let is_first = |&m: &usize| action.0.elements.iter().all(|(_, moved)| moved[m] >= m);
        let mut traces = Vec::new();
        for m in (0..action.size()).filter(is_first) {
            for power in powers.elements() {
                traces.push(self.trace(m, power)?);
            }
        }
        GenericBasis::independent(&self.descent.structure, &traces)
    }

    /// The étale group scheme with this generic fibre.
    pub fn etale_model(&self, base: &Order) -> Result<GroupScheme> {
        require_normal(base, "the étale model of a Galois module")?;
        let structure = &self.descent.structure;
        let ring = base.extend_locally(structure, &[])?;
        let scheme = FiniteScheme::new(base.clone(), ring, structure.clone())?;
        let ramified = ramified_over(base, structure)?;
        if !ramified.is_empty() {
            return Err(Error::undefined(format!(
                "the Galois module is ramified at {0}, so it has no étale model; invert {0}",
                list_primes(&ramified)
            )));
        }
        let (orders, count) = (
            self.action.orders().to_vec(),
            self.scalars.source().fields().len(),
        );
        let constant = SchemeName::product(orders.iter().map(|&n| SchemeName::Cyclic(n)));
        let name = match orders.is_empty() {
            true => constant,
            false => Construction::Twist.of(&constant),
        };
        let law = self.descent.law(&self.scalars, move |g, h| {
            let [a, b] = [g, h].map(|point| digits(&orders, point.component / count));
            Ok(Point {
                component: number(&orders, |j| a[j] + b[j]) * count + g.component % count,
                embedding: g.embedding.clone(),
            })
        });
        let own = self.clone();
        let mut group = GroupScheme::new(scheme, law, &name, move || own.generic_basis())?;
        group.commutative = true;
        Ok(group)
    }
}
