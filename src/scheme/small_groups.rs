//! Isomorphisms between finite groups, and the names of the familiar ones.

use super::{FiniteGroup, SchemeName};
use crate::control;
use crate::error::Result;

impl FiniteGroup {
    /// Whether some choice of images for the generators gives a bijective homomorphism.
    pub fn is_isomorphic(&self, other: &Self) -> Result<bool> {
        if self.element_orders() != other.element_orders() {
            return Ok(false);
        }
        // The orders of its elements determine a commutative group.
        if self.is_commutative() || other.is_commutative() {
            return Ok(self.is_commutative() && other.is_commutative());
        }
        self.extends(other, &mut Vec::new())
    }

    /// Whether these images of the first generators are part of an isomorphism.
    fn extends(&self, other: &Self, images: &mut Vec<usize>) -> Result<bool> {
        control::check()?;
        if !self.embeds(other, images) {
            return Ok(false);
        }
        let Some(&next) = self.generators().get(images.len()) else {
            return Ok(true);
        };
        for image in (0..other.order()).filter(|&h| other.order_of(h) == self.order_of(next)) {
            images.push(image);
            if self.extends(other, images)? {
                return Ok(true);
            }
            images.pop();
        }
        Ok(false)
    }

    /// Whether the images define an injection on the subgroup that the first generators make.
    fn embeds(&self, other: &Self, images: &[usize]) -> bool {
        let mut map = vec![None; self.order()];
        map[self.identity()] = Some(other.identity());
        let mut pending = vec![(self.identity(), other.identity())];
        while let Some((g, h)) = pending.pop() {
            for (&s, &t) in self.generators().iter().zip(images) {
                let (g, h) = (self.mul(g, s), other.mul(h, t));
                match map[g].replace(h) {
                    None if h != other.identity() => pending.push((g, h)),
                    known if known == Some(h) => {}
                    _ => return false,
                }
            }
        }
        true
    }

    /// The name of a symmetric, alternating, dihedral or dicyclic group that is not commutative.
    pub fn family(&self) -> Result<Option<SchemeName>> {
        type Make = fn(usize) -> Result<FiniteGroup>;
        let order = self.order();
        let mut candidates: Vec<(char, usize, Make)> = Vec::new();
        for (n, factorial) in [(3, 6), (4, 24), (5, 120)] {
            candidates.extend((order == factorial).then_some(('S', n, Self::symmetric as Make)));
            let is_half = 2 * order == factorial;
            candidates.extend(is_half.then_some(('A', n, Self::alternating as Make)));
        }
        if order >= 8 && order.is_multiple_of(2) {
            candidates.push(('D', order / 2, Self::dihedral));
        }
        if order >= 8 && order.is_multiple_of(4) {
            candidates.push(('Q', order, Self::quaternion));
        }
        for (letter, n, make) in candidates {
            if make(n)?.is_isomorphic(self)? {
                return Ok(Some(SchemeName::Family(letter, n)));
            }
        }
        Ok(None)
    }
}
