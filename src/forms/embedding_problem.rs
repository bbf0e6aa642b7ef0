//! The embedding problem over the field K: to lift a G-torsor along a surjection from E.
//!
//! Let L be a Galois field that splits E and the torsor. With its points written as g t, an
//! automorphism s of L takes g t to s(g) a_s t. So a_(s u) = s(a_u) a_s, and a lift is such a cocycle c
//! with values in E, perhaps on the group of a larger field.

use std::collections::HashMap;

use indexmap::IndexSet;
use rug::Integer;

use super::galois_set::GaloisSet;
use super::numbered::{NumberedGroup, fractions, numbers};
use super::radicals::Radicals;
use super::space::PrincipalSpace;
use crate::abelian::{LinearMap, Provenance, Sparse};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Embedding, EtaleAlgebra, Point, Residue};
use crate::order::Order;
use crate::scheme::galois::{NormalClosure, SplitPoints, SplitPrime};
use crate::scheme::{FiniteGroup, GroupHomomorphism};

pub struct Problem {
    /// The points of L. Number s is the first one after the automorphism s.
    pub field: SplitPoints,
    pub automorphisms: Vec<Embedding>,
    pub galois: FiniteGroup,
    pub middle: NumberedGroup,
    /// How each automorphism moves the points of E.
    moved: Vec<Vec<usize>>,
    /// For each automorphism s, the points of E above a_s.
    pub fibres: Vec<Vec<usize>>,
}

/// The Galois group of L, or of a Kummer extension of it, by generators and relations.
struct Relations<'a> {
    /// Each element but the identity is an earlier one times a generator: the three, in order.
    tree: Vec<[usize; 3]>,
    radicals: Option<&'a Radicals>,
}

/// The kernel, which is a vector space over F_p.
struct Kernel {
    p: u32,
    basis: Vec<usize>,
    coordinates: HashMap<usize, Sparse>,
}

impl Kernel {
    fn new(group: &NumberedGroup, elements: &[usize], p: u32) -> Self {
        let mut coordinates = HashMap::from([(group.table.identity(), Sparse::zero())]);
        let mut basis = Vec::new();
        for &b in elements {
            if coordinates.contains_key(&b) {
                continue;
            }
            for (mut n, mut x) in coordinates.clone() {
                for _ in 1..p {
                    (n, x) = (group.mul(n, b), &x + &Sparse::unit(basis.len()));
                    coordinates.insert(n, x.clone());
                }
            }
            basis.push(b);
        }
        Self {
            p,
            basis,
            coordinates,
        }
    }
}

/// The product of powers of some elements that commute.
fn power_product(group: &NumberedGroup, elements: &[usize], exponents: &[u32]) -> usize {
    let factors = elements.iter().zip(exponents);
    let factors = factors.flat_map(|(&n, &k)| std::iter::repeat_n(n, k as usize));
    factors.fold(group.table.identity(), |product, n| group.mul(product, n))
}

impl Problem {
    /// L is the least field that also holds the `extra` fields over K.
    pub fn new(
        projection: &GroupHomomorphism,
        torsor: &PrincipalSpace,
        extra: &[Point],
    ) -> Result<Self> {
        let (group, scalars) = (projection.source(), torsor.structure().source());
        let own = group.scheme().structure().points();
        let over_base = |points: Vec<Point>| {
            let fields = points.iter().map(|point| point.embedding.target().clone());
            AlgebraMap::new(scalars, &EtaleAlgebra::new(fields.collect()), points)
        };
        let all = over_base([own, torsor.structure().points(), extra].concat());
        let closure = NormalClosure::new(&all, 0)?;
        let structure = over_base(vec![closure.base.clone()]);
        let prime = SplitPrime::find(fractions(group)?, &[&structure], 2)?;
        let (automorphisms, permutations): (Vec<_>, IndexSet<_>) =
            closure.automorphisms(scalars)?.into_iter().unzip();
        let field = SplitPoints::new(&prime, &structure)?;
        let first = field.residues()[0].point;
        let reduce = |component, embedding: &Embedding| {
            let point = first.restrict(embedding)?;
            Some(Residue { component, point })
        };
        let order = numbers(&field, automorphisms.iter().map(|s| reduce(0, s)))?;

        let middle = NumberedGroup::new(group, &prime)?;
        let quotient = NumberedGroup::new(projection.target(), &prime)?;
        // How the automorphisms move the points of a scheme whose components start at some place.
        let action = |points: &SplitPoints, start: usize| {
            let range = start..start + points.algebra().fields().len();
            let listed = closure.points.iter().enumerate();
            let listed = Vec::from_iter(listed.filter(|(_, x)| range.contains(&x.component)));
            let residues = listed
                .iter()
                .map(|(_, x)| reduce(x.component - start, &x.embedding));
            let number: HashMap<usize, usize> = listed
                .iter()
                .map(|(i, _)| *i)
                .zip(numbers(points, residues)?)
                .collect();
            let row = |permutation: &Vec<usize>| {
                let mut row = vec![0; number.len()];
                number
                    .iter()
                    .for_each(|(&i, &x)| row[x] = number[&permutation[i]]);
                row
            };
            Ok::<_, Error>(Vec::from_iter(permutations.iter().map(row)))
        };
        let (moved, below) = (
            action(&middle.points, 0)?,
            middle.images(projection.map(), &quotient)?,
        );
        let fibre = |row: &Vec<usize>| {
            let a = row[quotient.table.identity()];
            Vec::from_iter(middle.elements().filter(|&c| below[c] == a))
        };
        let fibres = action(&torsor.points(&quotient)?, own.len())?
            .iter()
            .map(fibre)
            .collect();
        Ok(Self {
            field: field.reordered(&order),
            galois: FiniteGroup::of_permutations(&permutations)?,
            automorphisms,
            middle,
            moved,
            fibres,
        })
    }

    /// The value at s u of a cocycle that is c at s and d at u.
    pub fn compose(&self, s: usize, c: usize, d: usize) -> usize {
        self.middle.mul(self.moved[s][d], c)
    }

    /// The steps (earlier element, number of a generator, product) that reach all of the group.
    pub fn tree(&self) -> Vec<[usize; 3]> {
        let (mut reached, mut tree) = (IndexSet::from([self.galois.identity()]), Vec::new());
        for next in 0..self.galois.order() {
            for (i, &s) in self.galois.generators().iter().enumerate() {
                let product = self.galois.mul(reached[next], s);
                tree.extend(reached.insert(product).then(|| [reached[next], i, product]));
            }
        }
        tree
    }

    /// From a change of the value at each generator, and a value at each radical's automorphism: the
    /// values on the words of the tree, and by how much each relation fails.
    fn evaluate(&self, relations: &Relations, unknowns: &[usize]) -> (Vec<usize>, Vec<usize>) {
        let (group, generators) = (&self.middle, self.galois.generators());
        let (changes, character) = unknowns.split_at(generators.len());
        let change = |(&s, &n): (&usize, &usize)| group.mul(n, self.fibres[s][0]);
        let values = Vec::from_iter(generators.iter().zip(changes).map(change));
        let mut cocycle = vec![group.table.identity(); self.galois.order()];
        for &[s, i, product] in &relations.tree {
            cocycle[product] = self.compose(s, cocycle[s], values[i]);
        }
        // The value at an element, followed on the right by an automorphism of the radicals.
        let times = |s, c, k: &[u32]| self.compose(s, c, power_product(group, character, k));
        let mut defects = Vec::new();
        for (i, &u) in generators.iter().enumerate() {
            for s in 0..self.galois.order() {
                let product = self.galois.mul(s, u);
                let k = relations
                    .radicals
                    .map_or(&[][..], |radicals| &radicals.products[s][i]);
                let left = self.compose(s, cocycle[s], values[i]);
                defects.push(group.div(left, times(product, cocycle[product], k)));
            }
            let conjugates = relations
                .radicals
                .iter()
                .flat_map(|radicals| &radicals.conjugates[i]);
            for (&n, k) in character.iter().zip(conjugates) {
                defects.push(group.div(group.mul(values[i], n), times(u, values[i], k)));
            }
        }
        (cocycle, defects)
    }

    /// The unknowns for which every relation holds. The failures are an affine function of them.
    fn solve(&self, kernel: &Kernel, relations: &Relations) -> Result<Option<Vec<usize>>> {
        let radicals = relations.radicals.map_or(0, Radicals::rank);
        let (count, d) = (
            self.galois.generators().len() + radicals,
            kernel.basis.len(),
        );
        let zero = vec![self.middle.table.identity(); count];
        let failures = |unknowns: &[usize]| {
            let defects = self.evaluate(relations, unknowns).1;
            let entries = defects.iter().enumerate().flat_map(|(i, n)| {
                let x = kernel.coordinates[n].iter();
                x.map(move |(j, c)| (i * d + j, c.clone()))
            });
            (Sparse::from_iter(entries), defects.len() * d)
        };
        let ((constant, width), mut rows) = (failures(&zero), Vec::new());
        let target = vec![Integer::from(kernel.p); width];
        for i in 0..count * d {
            control::check()?;
            let mut unknowns = zero.clone();
            unknowns[i / d] = kernel.basis[i % d];
            rows.push((&failures(&unknowns).0 - &constant).reduce(&target));
        }
        let (source, wanted) = (
            vec![Integer::from(kernel.p); count * d],
            (-&constant).reduce(&target),
        );
        let map = LinearMap {
            source,
            target,
            rows,
        };
        Ok(map.solver()?.solve(&wanted)?.map(|x| {
            let x = x.reduce(&map.source).to_dense(count * d);
            let x = Vec::from_iter(x.iter().map(Integer::to_u32_wrapping));
            let element = |x| power_product(&self.middle, &kernel.basis, x);
            x.chunks(d).map(element).collect()
        }))
    }

    fn kernel(&self, p: u32) -> Kernel {
        Kernel::new(&self.middle, &self.fibres[self.galois.identity()], p)
    }

    /// A lift that L splits, if there is one.
    fn split_lift(&self, projection: &GroupHomomorphism, p: u32) -> Result<Option<PrincipalSpace>> {
        let relations = Relations {
            tree: self.tree(),
            radicals: None,
        };
        let Some(unknowns) = self.solve(&self.kernel(p), &relations)? else {
            return Ok(None);
        };
        let (cocycle, middle) = (self.evaluate(&relations, &unknowns).0, &self.middle);
        let factors = [&self.field, &middle.points].map(GaloisSet::of);
        let set = GaloisSet::quotient(factors, middle.table.order(), |x, s| {
            middle.div(x, cocycle[s])
        });
        PrincipalSpace::of_set(projection.source(), middle, &set).map(Some)
    }
}

/// A lift of the generic fibre, for a kernel that a prime p kills. It is unramified over `etale`, a
/// localisation of the base that inverts p, and over which E is étale. `None` if there is no such lift.
pub fn generic_lift(
    projection: &GroupHomomorphism,
    torsor: &PrincipalSpace,
    (p, etale): (u32, &Order),
    assumptions: &mut Provenance,
) -> Result<Option<PrincipalSpace>> {
    let _stage = control::stage("an embedding problem");
    let mut problem = Problem::new(projection, torsor, &[])?;
    if let Some(lift) = problem.split_lift(projection, p)? {
        return Ok(Some(lift));
    }
    if p > 2 {
        let scalars = torsor.structure().source();
        let roots_of_unity = scalars.extend(&vec![scalars.one(); p as usize])?.0;
        problem = Problem::new(projection, torsor, roots_of_unity.points())?;
    }
    let radicals = Radicals::new(&problem, etale, p)?;
    *assumptions = std::mem::take(assumptions).including(&radicals.assumptions);
    let relations = Relations {
        tree: problem.tree(),
        radicals: Some(&radicals),
    };
    let kernel = problem.kernel(p);
    let Some(unknowns) = problem.solve(&kernel, &relations)? else {
        return Ok(None);
    };
    let character = &unknowns[problem.galois.generators().len()..];
    let exponents = |j| {
        Sparse::from_iter(
            character
                .iter()
                .map(|n| kernel.coordinates[n].get(j))
                .enumerate(),
        )
    };
    let field = radicals.field(&problem, (0..kernel.basis.len()).map(exponents))?;
    let lift = Problem::new(projection, torsor, &[field])?.split_lift(projection, p)?;
    lift.map(Some)
        .ok_or_else(|| Error::internal("the field of a lift does not split one"))
}
