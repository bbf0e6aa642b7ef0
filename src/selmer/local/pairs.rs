//! The pairs of points of G and Y, which present the derived tensor product of the two.
//!
//! Let g_i and y_j be bases, with orders n_i and m_j. A biextension by F* has two laws, one along each
//! factor. Lift each (g_i, y_j) to e_ij. Then n_i e_ij by the first law and m_j e_ij by the second are
//! elements A and B of F*, with A^(m_j) = B^(n_i). Call a_ij the one that belongs to the smaller order
//! d_ij. The other is a power of a_ij times a d_ij-th root of unity z_ij, which is the part of Tor.
//!
//! So a `LocalExtension` holds a biextension, if its powers are the a_ij and then the z_ij.

use std::rc::Rc;

use super::extension::{Approximated, LocalExtension, Subfield, Units, monomial};
use super::module::Module;
use crate::abelian::GroupElement;
use crate::arith::Random;
use crate::control;
use crate::error::{Error, Result};
use crate::lazy::Cache;
use crate::local::{Cayley, LocalElement, orbit};

/// An element, with the exponents of the powers that were carried on the way to it.
pub type Carried = (usize, Vec<u32>);

/// An element (z, x) of an extension.
pub type Lift = (LocalElement, usize);

/// The cocycle of law 0 or 1, at two pairs that differ only in that factor.
pub type Cocycles<'a> = dyn Fn(usize, [usize; 2]) -> Result<LocalElement> + 'a;

/// For two modules of one prime. In both the pairs and their basis, the first factor varies faster.
#[derive(Clone)]
pub struct Pairs(pub [Rc<Module>; 2]);

impl Pairs {
    pub fn join(&self, [g, y]: [usize; 2]) -> usize {
        g + self.0[0].size() * y
    }

    pub fn split(&self, x: usize) -> [usize; 2] {
        [x % self.0[0].size(), x / self.0[0].size()]
    }

    /// The pair with one point in the factor of a law, and one in the other.
    pub fn along(&self, law: usize, own: usize, other: usize) -> usize {
        self.join(if law == 0 { [own, other] } else { [other, own] })
    }

    /// Each law with each pair, and the pairs that it may add to that from the basis of its factor.
    pub fn steps(&self) -> Vec<(usize, [usize; 2])> {
        let mut steps = Vec::new();
        for (law, factor) in self.0.iter().enumerate() {
            for x in 0..self.0[0].size() * self.0[1].size() {
                let step = |i| {
                    (
                        law,
                        [x, self.along(law, factor.basis(i), self.split(x)[1 - law])],
                    )
                };
                steps.extend((0..factor.rank()).map(step));
            }
        }
        steps
    }

    /// The (i, j), in the order of the basis.
    pub fn indices(&self) -> impl Iterator<Item = [usize; 2]> + use<> {
        let ranks = self.0.each_ref().map(|factor| factor.rank());
        (0..ranks[1]).flat_map(move |j| (0..ranks[0]).map(move |i| [i, j]))
    }

    /// The orders n_i and m_j.
    pub fn orders(&self, [i, j]: [usize; 2]) -> [u32; 2] {
        [self.0[0].orders[i], self.0[1].orders[j]]
    }

    /// The law that gives a_ij, and the exponent of a_ij in what the other one gives.
    fn shorter_law(&self, index: [usize; 2]) -> (usize, u32) {
        match self.orders(index) {
            [n, m] if n <= m => (0, m / n),
            [n, m] => (1, n / m),
        }
    }

    fn index(&self, k: usize) -> [usize; 2] {
        [k % self.0[0].rank(), k / self.0[0].rank()]
    }

    pub fn basis(&self, k: usize) -> usize {
        let [i, j] = self.index(k);
        self.join([self.0[0].basis(i), self.0[1].basis(j)])
    }

    pub fn coordinates(&self, x: usize) -> Vec<u32> {
        let [g, y] = self.split(x);
        let (u, w) = (self.0[0].coordinates(g), self.0[1].coordinates(y));
        self.indices().map(|[i, j]| u[i] * w[j]).collect()
    }

    /// The product of the e_ij^(u_i w_j), where u and w are given reduced, with their carries. The
    /// first law reduces u, and then the second reduces w.
    pub fn reduce(&self, [(g, k), (y, l)]: [Carried; 2]) -> Carried {
        let (u, w) = (self.0[0].coordinates(g), self.0[1].coordinates(y));
        let (mut powers, mut torsion) = (Vec::new(), Vec::new());
        for [i, j] in self.indices() {
            let ([n, m], (law, ratio)) = (self.orders([i, j]), self.shorter_law([i, j]));
            let exponents = [k[i] * (w[j] + m * l[j]), u[i] * l[j]];
            powers.push(exponents[law] + ratio * exponents[1 - law]);
            torsion.push(exponents[1 - law] % n.min(m));
        }
        (self.join([g, y]), [powers, torsion].concat())
    }

    /// The sum by one law of some multiples of pairs, which agree in the other factor.
    pub fn combine(&self, law: usize, terms: &[(usize, u32)]) -> Carried {
        let other = self.split(terms[0].0)[1 - law];
        let mut both = [
            self.0[law].combine(terms.iter().map(|&(x, k)| (self.split(x)[law], k))),
            (other, vec![0; self.0[1 - law].rank()]),
        ];
        both.swap(0, law);
        self.reduce(both)
    }

    pub fn moved(&self, s: usize, x: usize) -> Carried {
        let [g, y] = self.split(x);
        self.reduce([self.0[0].moved(s, g), self.0[1].moved(s, y)])
    }

    /// The carries in the multiple of a pair that gives a_k, if the pair is element k of the basis.
    pub fn relation(&self, k: usize, x: usize) -> Vec<u32> {
        let law = self.shorter_law(self.index(k)).0;
        self.combine(law, &[(x, self.orders(self.index(k))[law])]).1
    }

    /// The same for z_k, as exponents of the roots of unity.
    pub fn torsion_relation(&self, k: usize, x: usize) -> Vec<i64> {
        let (law, ratio) = self.shorter_law(self.index(k));
        let order = self.orders(self.index(k))[1 - law];
        let (long, short) = (self.combine(1 - law, &[(x, order)]).1, self.relation(k, x));
        let exponent = |(a, b): (&u32, &u32)| i64::from(*a) - i64::from(ratio) * i64::from(*b);
        let both = long.iter().zip(&short);
        both.skip(long.len() / 2).map(exponent).collect()
    }

    pub fn into_module(self) -> Module {
        let [first, second] = &self.0;
        let act = |s: usize| {
            let pairs = (0..first.size() * second.size()).map(|x| self.split(x));
            pairs
                .map(|[g, y]| self.join([first.action[s][g], second.action[s][y]]))
                .collect()
        };
        let least = |index| self.orders(index).into_iter().fold(u32::MAX, u32::min);
        Module {
            prime: first.prime,
            orders: self.indices().map(least).collect(),
            points: Vec::new(),
            action: (0..first.action.len()).map(act).collect(),
            pairs: Some(self),
        }
    }
}

/// The elements of inertia, which all generators but the last generate.
pub fn inertia(group: &Cayley) -> Vec<usize> {
    let count = group.steps[0].len() - 1;
    let generator = |s: usize| group.steps.iter().map(|products| products[s]).collect();
    let steps = orbit(&Vec::from_iter((0..count).map(generator)), 0);
    [0].into_iter()
        .chain(steps.iter().map(|[g, ..]| *g))
        .collect()
}

impl Approximated {
    pub fn pairs(&self) -> Result<&Pairs> {
        let pairs = self.module.pairs.as_ref();
        pairs.ok_or_else(|| Error::internal("a module is not made of pairs"))
    }

    /// The field that the stabiliser H of an element fixes. Norms under the inertia in H give a
    /// uniformiser of a field that is unramified over it, so traces from there give all its integers.
    pub fn fixed_field(&self, x: usize, group: &Cayley) -> Result<Subfield> {
        let (field, last) = (self.field(), self.module.action.len() - 1);
        let residue_degree = group.steps.len() / inertia(group).len();
        let (mut images, mut degrees) = (vec![x], vec![0]);
        for &(earlier, s) in &group.origins {
            images.push(self.module.action[s][images[earlier]]);
            degrees.push((degrees[earlier] + usize::from(s == last)) % residue_degree);
        }
        let mut cosets: Vec<usize> = (0..images.len()).filter(|&g| images[g] == x).collect();
        let apply = |g: usize, a: &LocalElement| {
            let mut word = group.word(g).into_iter();
            word.try_fold(a.clone(), |a, s| self.splitting.automorphisms[s].apply(&a))
        };
        let mut norm = field.one()?;
        for &g in cosets.iter().filter(|&&g| degrees[g] == 0) {
            norm = norm.mul(&apply(g, &field.uniformiser()?)?)?;
        }
        cosets.sort_by_key(|&g| degrees[g]);
        cosets.dedup_by_key(|g| degrees[*g]);
        let trace = |a: &LocalElement| {
            let mut conjugates = cosets.iter().map(|&g| apply(g, a));
            conjugates.try_fold(field.zero(), |sum, b| sum.add(&b?))
        };
        let (f, mut random) = (field.f() / cosets.len(), Random::new(1));
        loop {
            control::check()?;
            let digit = Vec::from_iter((0..field.f()).map(|_| random.below(1 << 16).into()));
            let unit = field.element(&digit)?;
            let (generator, uniformiser) = (trace(&unit)?, trace(&unit.mul(&norm)?)?);
            let (residue, mut conjugate) = (generator.truncated(1), generator.truncated(1));
            let mut is_fit = !uniformiser.vanishes_to(norm.valuation()? + 1)?;
            for _ in 1..f {
                conjugate = conjugate.pow(field.p())?;
                is_fit &= !conjugate.may_equal(&residue)?;
            }
            if is_fit {
                return Ok(([generator, uniformiser], f));
            }
        }
    }

    /// The sum of two elements of a biextension, by one of its laws.
    pub fn add(&self, powers: &Units, law: usize, [a, b]: [&Lift; 2]) -> Result<Lift> {
        let (sum, carries) = self.module.sum(law, a.1, b.1);
        let carried = monomial(self.field(), &powers.0, &carries)?;
        Ok((a.0.mul(&b.0)?.mul(&carried)?, sum))
    }

    /// The biextension with lifts e_x that D permutes, whose two laws have these cocycles.
    pub fn of_cocycles(&self, cocycles: &Cocycles) -> Result<LocalExtension> {
        let (pairs, one) = (self.pairs()?, self.field().one()?);
        let known = Cache::<_, _, 1024>::default();
        let cocycle = |law: usize, both| known.try_get((law, both), || cocycles(law, both));
        // Here (z, x) stands for z e_x. A sum starts from the identity of its law.
        let sum = |law: usize, other: usize, terms: &[(Lift, u32)]| {
            let origin = pairs.along(law, 0, other);
            let mut sum = (cocycle(law, [origin; 2])?.inverse()?, origin);
            for (z, x) in terms.iter().flat_map(|(term, k)| vec![term; *k as usize]) {
                let factor = z.mul(&cocycle(law, [sum.1, *x])?)?;
                sum = (sum.0.mul(&factor)?, self.module.sum(law, sum.1, *x).0);
            }
            Ok::<Lift, Error>(sum)
        };
        let (mut powers, mut torsion) = (Vec::new(), Vec::new());
        for (k, index) in pairs.indices().enumerate() {
            let (x, (law, ratio)) = (pairs.basis(k), pairs.shorter_law(index));
            let multiple = |law: usize| {
                let (other, order) = (pairs.split(x)[1 - law], pairs.orders(index)[law]);
                let multiple = sum(law, other, &[((one.clone(), x), order)])?;
                multiple.0.div(&sum(law, other, &[])?.0)
            };
            powers.push(multiple(law)?);
            torsion.push(multiple(1 - law)?.div(&powers[k].pow(&ratio.into())?)?);
        }
        let twist = |(s, k)| {
            let ([g, y], [first, second]) = (pairs.split(self.module.image(s, k)), &pairs.0);
            let column = |(j, w)| {
                let lift = |i| (one.clone(), pairs.join([first.basis(i), second.basis(j)]));
                let terms = (0..first.rank()).map(lift).zip(first.coordinates(g));
                Ok((sum(0, second.basis(j), &Vec::from_iter(terms))?, w))
            };
            let columns = second.coordinates(y).into_iter().enumerate();
            let columns = columns.filter(|(_, w)| *w > 0).map(column);
            sum(1, g, &columns.collect::<Result<Vec<_>>>()?)?
                .0
                .inverse()
        };
        Ok(LocalExtension {
            twists: Units(self.positions().map(twist).collect::<Result<_>>()?),
            powers: Units([powers, torsion].concat()),
        })
    }
}
