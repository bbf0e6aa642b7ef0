//! Radicals and roots of unity, one prime at a time.

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::{FieldElement, NumberField};
use crate::arith::modular;
use crate::error::{Error, Result};

fn require_positive(n: u32) -> Result<()> {
    match n {
        0 => Err(Error::undefined("the order of a root must be positive")),
        _ => Ok(()),
    }
}

fn rational_root(q: &Rational, p: u32) -> Option<Rational> {
    let root = |n: &Integer| {
        let root = (p != 2 || !n.is_negative()).then(|| n.clone().root(p))?;
        (root.clone().pow(p) == *n).then_some(root)
    };
    Some(Rational::from((root(q.numer())?, root(q.denom())?)))
}

impl FieldElement {
    /// An n-th root, if the field has one.
    pub fn nth_root(&self, n: u32) -> Result<Option<Self>> {
        require_positive(n)?;
        let Some(&p) = modular::prime_factors(n)
            .first()
            .filter(|_| !self.is_zero())
        else {
            return Ok(Some(self.clone()));
        };
        let Some(mut root) = self.prime_root(p)? else {
            return Ok(None);
        };
        if !(n / p).is_multiple_of(p) {
            return root.nth_root(n / p);
        }
        // Only some of the p-th roots need have a root themselves.
        let (zeta, count) = self.field().roots_of_unity(p)?;
        for _ in 0..count {
            if let Some(root) = root.nth_root(n / p)? {
                return Ok(Some(root));
            }
            root = &root * &zeta;
        }
        Ok(None)
    }

    fn prime_root(&self, p: u32) -> Result<Option<Self>> {
        let field = self.field();
        let rational = self.as_rational().and_then(|q| rational_root(&q, p));
        if rational.is_some() || field.degree() == 1 {
            return Ok(rational.map(|q| field.rational(q)));
        }
        let mut f = vec![field.zero(); p as usize + 1];
        (f[0], f[p as usize]) = (-self, field.one());
        Ok(field.roots(&f)?.pop())
    }
}

impl NumberField {
    /// A generator of the n-th roots of unity in the field, and its order.
    pub fn roots_of_unity(&self, n: u32) -> Result<(FieldElement, u32)> {
        require_positive(n)?;
        let (generator, order) = self.known().roots_of_unity.try_get(n, || {
            let (mut generator, mut order) = (self.one(), 1);
            for run in modular::prime_factors(n).chunk_by(|p, q| p == q) {
                let mut deepest = self.one();
                for &p in run {
                    let root = match deepest.is_one() {
                        true => self.primitive_root_of_unity(p)?,
                        false => deepest.prime_root(p)?,
                    };
                    let Some(root) = root else { break };
                    (deepest, order) = (root, order * p);
                }
                generator = &generator * &deepest;
            }
            Ok::<_, Error>((generator.coordinates().clone(), order))
        })?;
        Ok((self.element(generator), order))
    }

    fn primitive_root_of_unity(&self, p: u32) -> Result<Option<FieldElement>> {
        if p == 2 {
            return Ok(Some(-&self.one()));
        }
        if !self.degree().is_multiple_of(p as usize - 1) {
            return Ok(None);
        }
        Ok(self.roots(&vec![self.one(); p as usize])?.pop())
    }
}
