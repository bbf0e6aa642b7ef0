//! n-th roots of units in a completion, as global elements that are close to them.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use rug::Integer;
use rug::ops::Pow;

use super::residues::{Modulus, Residues};
use super::truncation::Truncation;
use crate::arith::Vector;
use crate::arith::integer::inverse_modulo;
use crate::arith::modular::prime_factors;
use crate::control;
use crate::error::{Error, Result};
use crate::field::{FieldElement, Integers, Place};
use crate::lazy::cached;
use crate::pari::places::local_root;

type Powers = [(FieldElement, Integer)];

/// The valuation of a digit, and its coordinate.
type Position = (usize, usize);

/// Powers with their roots, by the position of the power's first digit, which is 1.
type Pivots = BTreeMap<Position, [Residues; 2]>;

/// Each result is an algebraic integer that is right modulo p^precision at the place, and 1 modulo
/// that at the other places above p. Each argument is a product that is a unit at the place.
pub struct LocalRoots {
    ring: Rc<Truncation>,
    modulus: Modulus,
    n: u32,
    /// The exponent of p in n.
    lost: u32,
    wild: OnceCell<(Pivots, Vec<Residues>)>,
}

fn no_root() -> Error {
    Error::internal("a local n-th power has no root")
}

impl LocalRoots {
    /// The precision is at least 2 if p divides n.
    pub fn new(integers: &Integers, place: &Place, n: u32, precision: u32) -> Result<Self> {
        let lost = Integer::from(n).remove_factor(place.p()).1;
        let modulus = Modulus::new(place.p(), precision + lost);
        let ring = Truncation::of(integers, place, &modulus)?;
        Ok(Self {
            ring,
            modulus,
            n,
            lost,
            wild: OnceCell::new(),
        })
    }

    fn mul(&self, x: &Residues, y: &Residues) -> Residues {
        let mut product = Residues::default();
        self.ring.multiply_into(&mut product, x, y);
        product
    }

    fn less_one(&self, x: &Residues) -> Residues {
        let mut difference = x.clone();
        self.modulus
            .add_multiple(&mut difference, &self.ring.one(), Integer::NEG_ONE);
        difference
    }

    fn lift(&self, x: &Residues) -> FieldElement {
        let mut coordinates = self.ring.lift(&self.less_one(x));
        coordinates[0] += 1;
        let balance = |c: Integer| c.div_rem_round(self.modulus.value.clone()).1;
        let coordinates = coordinates.into_iter().map(balance).collect();
        self.ring.integers.element(&Vector::integral(coordinates))
    }

    fn inverse(&self, a: &Powers) -> Result<Residues> {
        let inverse: Vec<_> = a.iter().map(|(b, e)| (b.clone(), -e.clone())).collect();
        self.ring.unit(&inverse)
    }

    /// The root of `a` that is nearer to `start` than any two roots are to each other.
    pub fn near(&self, a: &Powers, start: &Powers) -> Result<FieldElement> {
        self.newton(&self.inverse(a)?, self.ring.unit(start)?)
    }

    /// Each step gains a digit or more, and the iteration ends only on an n-th power that is right.
    fn newton(&self, inverse: &Residues, mut root: Residues) -> Result<FieldElement> {
        let (ring, n, modulus) = (&self.ring, Integer::from(self.n), &self.modulus);
        let (tame, count) = n.clone().remove_factor(&modulus.p);
        let (wild, factor) = (
            modulus.p.clone().pow(count),
            -inverse_modulo(&tame, &modulus.value)?,
        );
        for _ in 0..=ring.rank() * modulus.precision as usize {
            control::check()?;
            let error = self.less_one(&self.mul(&ring.pow(&root, &n), inverse));
            if error == modulus.zero(ring.rank()) {
                return Ok(self.lift(&root));
            }
            let error: Vec<_> = error.entries().into_iter().map(|c| c / &wild).collect();
            let step = self.mul(&root, &modulus.vector(&error));
            modulus.add_multiple(&mut root, &step, &factor);
        }
        Err(Error::internal("a local root does not converge"))
    }

    /// A root of a polynomial that is separable modulo the place, given its terms.
    fn simple_root(&self, terms: &[(u32, FieldElement)]) -> Result<Residues> {
        let Truncation {
            integers, place, ..
        } = &*self.ring;
        let mut f = Vec::new();
        for (i, c) in terms {
            f.resize(*i as usize, integers.field().zero());
            f.push(c.clone());
        }
        let root = local_root(
            integers.nf(),
            place.prime(),
            &integers.write_elements(&f),
            1,
        )?;
        let (centre, _) = root.ok_or_else(no_root)?;
        self.ring
            .unit(&[(integers.read_element(&centre), 1.into())])
    }

    /// The first digit of x - 1 and its position, unless x is 1 so deeply that it has a root near 1.
    fn leading_digit(&self, x: &Residues) -> Option<(Position, Integer)> {
        let (prime, p) = (self.ring.place.prime(), &self.modulus.p);
        let entries = self.less_one(x).entries().into_iter().enumerate();
        let digits = entries.filter(|(_, c)| !c.is_zero()).map(|(i, c)| {
            let (unit, level) = c.remove_factor(p);
            (
                (
                    i / prime.residue_degree + level as usize * prime.ramification,
                    i,
                ),
                unit % p,
            )
        });
        let depth = self.isolating_depth() + prime.ramification * self.lost as usize;
        digits
            .min()
            .filter(|((valuation, _), _)| *valuation < depth)
    }

    /// The depth to which no root of unity is 1, but 1 itself.
    fn isolating_depth(&self) -> usize {
        self.ring.place.prime().ramification / (self.modulus.p.to_usize_wrapping() - 1) + 1
    }

    /// Multiplies a power and its root by others, until no pivot leads with the power's first digit.
    fn sift(&self, pivots: &Pivots, mut pair: [Residues; 2]) -> Result<[Residues; 2]> {
        while let Some((position, digit)) = self.leading_digit(&pair[0])
            && let Some(pivot) = pivots.get(&position)
        {
            control::check()?;
            let exponent = &self.modulus.p - digit;
            pair = [0, 1].map(|i| self.mul(&pair[i], &self.ring.pow(&pivot[i], &exponent)));
        }
        Ok(pair)
    }

    /// An echelon form of the powers, by the p-part of n, of the units that are 1 at the place. With it
    /// come units near the roots of unity of that order, which generate them.
    fn wild_powers(&self) -> Result<&(Pivots, Vec<Residues>)> {
        cached(&self.wild, || {
            let (ring, p, f) = (
                &self.ring,
                &self.modulus.p,
                self.ring.place.prime().residue_degree,
            );
            let pair = |i: usize| {
                let root = ring.one_plus(i % ring.rank(), &p.clone().pow((i / ring.rank()) as u32));
                [ring.pow(&root, &p.clone().pow(self.lost)), root]
            };
            let mut waiting: Vec<_> = (f..f * self.isolating_depth()).map(pair).collect();
            let (mut pivots, mut torsion) = (Pivots::new(), Vec::new());
            while let Some(pair) = waiting.pop() {
                let pair = self.sift(&pivots, pair)?;
                match self.leading_digit(&pair[0]) {
                    Some((position, digit)) => {
                        let inverse = inverse_modulo(&digit, p)?;
                        waiting.push(pair.each_ref().map(|x| ring.pow(x, p)));
                        pivots.insert(position, pair.map(|x| ring.pow(&x, &inverse)));
                    }
                    None => {
                        let first = self.leading_digit(&pair[1]);
                        let is_new = first
                            .is_some_and(|((valuation, _), _)| valuation < self.isolating_depth());
                        torsion.extend(is_new.then(|| pair[1].clone()));
                    }
                }
            }
            Ok((pivots, torsion))
        })
    }

    /// Some root of a unit that is known to have one. Roots for the tame and the wild part of n are
    /// found apart, each near enough for Newton's iteration.
    pub fn any(&self, a: &Powers) -> Result<FieldElement> {
        let (ring, wild) = (&self.ring, self.modulus.p.clone().pow(self.lost));
        let (unit, tame) = (ring.unit(a)?, self.n / wild.to_u32_wrapping());
        let mut root = unit.clone();
        if tame > 1 {
            let small = self.lift(&unit);
            root = self.simple_root(&[(0, -&small), (tame, small.field().one())])?;
        }
        if self.lost > 0 {
            // The residue is put right by a power; what is left, by sifting.
            let residues = ring.place.norm() - 1u32;
            root = ring.pow(&root, &inverse_modulo(&wild, &residues)?);
            let error = self.mul(&ring.pow(&root, &self.n.into()), &self.inverse(a)?);
            let exponent = inverse_modulo(&tame.into(), &ring.wild_exponent())?;
            let [rest, factor] = self.sift(
                &self.wild_powers()?.0,
                [ring.pow(&error, &exponent), ring.one()],
            )?;
            if self.leading_digit(&rest).is_some() {
                return Err(no_root());
            }
            root = self.mul(&root, &factor);
        }
        self.newton(&self.inverse(a)?, root)
    }

    /// Generators of the n-th roots of unity in the completion.
    pub fn of_unity(&self) -> Result<Vec<FieldElement>> {
        let (ring, mut starts) = (&self.ring, Vec::new());
        let (tame, one) = (
            (ring.place.norm() - 1u32).gcd_u(self.n),
            ring.integers.field().one(),
        );
        for run in prime_factors(tame.to_u32_wrapping()).chunk_by(|a, b| a == b) {
            let step = run[1..].iter().product::<u32>();
            let cyclotomic: Vec<_> = (0..run[0]).map(|i| (i * step, one.clone())).collect();
            let root = self.simple_root(&cyclotomic)?;
            starts.push(ring.pow(&root, &ring.wild_exponent()));
        }
        if self.lost > 0 {
            starts.extend_from_slice(&self.wild_powers()?.1);
        }
        starts
            .into_iter()
            .map(|start| self.newton(&ring.one(), start))
            .collect()
    }
}
