//! The image of E'(K_v) as a subgroup of the local group H^1(K_v, G).

use rug::Integer;

use super::LocalImage;
use super::samples::Samples;
use crate::abelian::{Sparse, Subquotient};
use crate::curves::elliptic::Descent;
use crate::error::{Error, Result};
use crate::field::{Factored, FieldElement};
use crate::local::{Approximation, Completion};
use crate::selmer::{LocalGroup, QuadraticCocycle};

impl Descent {
    /// The class of one of the two points above x, if they lie over K_v and are not special.
    fn local_class(&self, local: &LocalGroup, x: &FieldElement) -> Result<Option<Sparse>> {
        if self.is_special(x)? {
            return Ok(None);
        }
        let (v, cocycle) = (local.place(), self.cocycle_at(x)?);
        let QuadraticCocycle { even, odd, .. } = &cocycle;
        let denominator = Factored::from_element(&cocycle.denominator)?;
        let Some(place) = v.prime() else {
            // At two opposite points the cocycle is the vertical line.
            return local.log(&denominator).map(Some);
        };
        let dual = self.group().dual()?;
        let factor = denominator.map(dual.multiplication()?).inverse();
        let (bases, mut digits) = (dual.square()?.scheme().structure().points(), 4);
        while let Some((y, k)) = v.square_root(place, &cocycle.square, digits)? {
            let parts = bases.iter().zip(even.parts().iter().zip(odd.parts()));
            let values = parts.map(|(base, (even, odd))| Approximation {
                value: even + &(odd * &base.embedding.apply(&y)),
                error: odd.clone(),
            });
            if let Some(class) = local.log_of_approximations(values, k, &factor)? {
                return Ok(Some(class));
            }
            digits *= 2;
        }
        Ok(None)
    }

    /// Generators of the classes of the local points, in the local group of the kernel.
    pub fn local_image(&self, v: &Completion) -> Result<Vec<Sparse>> {
        let (local, curve) = (LocalGroup::of(self.group(), v)?, self.isogeny.target());
        let (mut classes, mut size) = (Vec::new(), Integer::from(1));
        if local.orders().is_empty() {
            return Ok(classes);
        }
        let wanted = v.prime().map(|place| LocalImage::new(self, v).index(place));
        let (wanted, mut samples) = (wanted.transpose()?, Samples::new(v, curve, self.n)?);
        while let Some(samples) = &mut samples
            && wanted
                .as_ref()
                .map_or(classes.is_empty(), |wanted| size < *wanted)
        {
            if let Some(class) = self.local_class(&local, &samples.next(v, curve.cubic())?)? {
                classes.push(class);
                let span = Subquotient::new(local.orders(), &classes, &[])?;
                size = span.invariants().iter().product();
            }
        }
        match wanted {
            Some(wanted) if size > wanted => Err(Error::internal("a local image is too large")),
            _ => Ok(classes),
        }
    }
}
