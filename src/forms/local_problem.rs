//! Whether an embedding problem has a solution at a real place, or at one that is prime to its kernel.

use rug::Integer;

use super::embedding_problem::Problem;
use crate::arith::Vector;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, FieldElement, Integers, Place, Point};
use crate::local::Completion;

/// An element that is congruent modulo p to the q-th power of an integer.
fn power(integers: &Integers, x: &FieldElement, q: &Integer, p: &Integer) -> FieldElement {
    let reduce = |x: FieldElement| {
        let x = integers.coordinates(&x);
        let residues = x.numerators().iter().map(|c| Integer::from(c % p));
        integers.element(&Vector::integral(residues.collect()))
    };
    let bits = (0..q.significant_bits()).rev();
    bits.fold(integers.field().one(), |y, bit| match q.get_bit(bit) {
        true => reduce(&(&y * &y) * x),
        false => reduce(&y * &y),
    })
}

impl Problem {
    /// `None` at a place that divides the order of the kernel.
    pub fn is_soluble_at(&self, v: &Completion) -> Result<Option<bool>> {
        let order = Integer::from(self.fibres[0].len());
        match v.prime() {
            None => self.lifts_conjugation(v).map(Some),
            Some(place) if order.is_divisible(place.p()) => Ok(None),
            Some(place) => self.lifts_tame_relation(v, place).map(Some),
        }
    }

    fn lifts_conjugation(&self, v: &Completion) -> Result<bool> {
        let (algebra, structure) = (self.field.algebra(), self.field.structure());
        if v.count_points(structure)? > 0 {
            return Ok(true);
        }
        for s in (0..self.galois.order()).filter(|&s| self.galois.order_of(s) == 2) {
            let embedding = self.automorphisms[s].clone();
            let map = AlgebraMap::new(
                algebra,
                algebra,
                vec![Point {
                    component: 0,
                    embedding,
                }],
            );
            if v.count_points(&structure.corestrict(&map.invariants()?)?)? > 0 {
                let one = self.middle.table.identity();
                return Ok(self.fibres[s].iter().any(|&c| self.compose(s, c, c) == one));
            }
        }
        Err(Error::internal("a Galois field has no complex conjugation"))
    }

    /// Take t that generates the inertia group modulo its wild part, and a Frobenius element s with
    /// s t = t^q s. Their group has an index that is prime to the kernel, so the problem may be
    /// restricted to it. There it asks for lifts with the same relation.
    fn lifts_tame_relation(&self, v: &Completion, place: &Place) -> Result<bool> {
        let (galois, embedding) = (&self.galois, &self.field.structure().points()[0].embedding);
        let (integers, q) = (Integers::of(embedding.target())?, place.norm());
        let (basis, above) = (integers.basis(), v.places_above(embedding)?.0);
        let congruent_to = |images: &[FieldElement]| {
            let mut found = Vec::new();
            'automorphisms: for (s, automorphism) in self.automorphisms.iter().enumerate() {
                for (b, image) in basis.iter().zip(images) {
                    if integers.valuation(&above[0], &(&automorphism.apply(b) - image))? == 0 {
                        continue 'automorphisms;
                    }
                }
                found.push(s);
            }
            Ok::<_, Error>(found)
        };
        let powers = Vec::from_iter(basis.iter().map(|b| power(&integers, b, &q, place.p())));
        let (inertia, frobenius) = (congruent_to(&basis)?, congruent_to(&powers)?);
        let tame = Integer::from(inertia.len()).remove_factor(place.p()).0;
        // The q-th power of t, with the value there of a cocycle that is d at t.
        let steps = q.mod_u((galois.order() * self.middle.table.order()) as u32);
        let raise = |t, d| {
            let one = (galois.identity(), self.middle.table.identity());
            (0..steps).fold(one, |(s, c), _| (galois.mul(s, t), self.compose(s, c, d)))
        };
        for &t in inertia.iter().filter(|&&t| tame == galois.order_of(t)) {
            let raised = raise(t, self.fibres[t][0]).0;
            let mut normalising = frobenius
                .iter()
                .filter(|&&s| galois.mul(s, t) == galois.mul(raised, s));
            if let Some(&s) = normalising.next() {
                return Ok(self.fibres[t].iter().any(|&d| {
                    let e = raise(t, d).1;
                    let holds = |&c: &usize| self.compose(s, c, d) == self.compose(raised, e, c);
                    self.fibres[s].iter().any(holds)
                }));
            }
        }
        Err(Error::internal(
            "a decomposition group has no tame complement",
        ))
    }
}
