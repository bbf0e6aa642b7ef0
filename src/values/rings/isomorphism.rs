//! Whether two rings are isomorphic, by trying each isomorphism of their total rings of fractions.

use rug::Integer;

use super::ring::Ring;
use crate::control;
use crate::field::{AlgebraMap, Element, FieldElement, FieldPolynomial};
use crate::lang::{Fault, Outcome};
use crate::limits::RING_ISOMORPHISMS;
use crate::notation::variable::primitive_element;
use crate::scheme::{inverse_of, substitution};

/// The images that a generator may have in one field of the target, each with the field of the
/// source that it comes from.
type Roots = Vec<(usize, FieldElement)>;

/// Whether some choice of a root for each field, from different fields of the source, passes a test.
fn any_choice(
    roots: &[Roots],
    chosen: &mut Roots,
    test: &mut dyn FnMut(&Roots) -> Outcome<bool>,
) -> Outcome<bool> {
    let Some(options) = roots.get(chosen.len()) else {
        return test(chosen);
    };
    for option in options {
        control::check()?;
        if chosen.iter().all(|(field, _)| *field != option.0) {
            chosen.push(option.clone());
            if any_choice(roots, chosen, test)? {
                return Ok(true);
            }
            chosen.pop();
        }
    }
    Ok(false)
}

impl Ring {
    /// The primes that lack an ideal, the discriminant away from those, and the degrees of the fields.
    /// At a removed prime, the discriminant depends on the order that was localised.
    pub(super) fn invariants(&self) -> Outcome<Vec<Integer>> {
        let (removed, mut discriminant) =
            (self.order().removed_primes(), self.order().discriminant()?);
        for p in &removed {
            discriminant.remove_factor_mut(p);
        }
        let mut degrees = Vec::from_iter(self.algebra().fields().iter().map(|k| k.degree().into()));
        degrees.sort();
        Ok([vec![removed.into_iter().product(), discriminant], degrees].concat())
    }

    pub fn is_isomorphic(&self, other: &Self) -> Outcome<bool> {
        if self.invariants()? != other.invariants()? {
            return Ok(false);
        }
        let x: Element = primitive_element(self.algebra())?.element;
        let mut roots = Vec::new();
        for field in other.algebra().fields() {
            let mut images = Roots::new();
            for (i, part) in x.parts().iter().enumerate() {
                if part.field().degree() == field.degree() {
                    let f = FieldPolynomial::from_rational(field, &part.minimal_polynomial()?);
                    images.extend(f.roots()?.into_iter().map(|root| (i, root)));
                }
            }
            roots.push(images);
        }
        let [from, to] = [self, other].map(|ring| AlgebraMap::from_rationals(ring.algebra()));
        let mut tries = 0;
        any_choice(&roots, &mut Vec::new(), &mut |chosen| {
            tries += 1;
            if tries > RING_ISOMORPHISMS {
                return Err(Fault::limit(format!(
                    "the fractions of these rings have too many isomorphisms to try: the limit is {RING_ISOMORPHISMS}"
                )));
            }
            let image = other
                .algebra()
                .element(chosen.iter().map(|(_, y)| y.clone()).collect());
            let Some(map) = substitution(&from, &x, &to, &image)? else {
                return Ok(false);
            };
            Ok(self.order().is_mapped_into(&map, other.order())?
                && other
                    .order()
                    .is_mapped_into(&inverse_of(&map)?, self.order())?)
        })
    }
}
