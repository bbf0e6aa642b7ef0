//! F = Gm, directly: units and Picard groups of the powers of G.

use super::{Coordinates, Extensions, Relation, RootsOfUnity, Sheaf};
use crate::abelian::{LinearMap, Presentation, power_product};
use crate::cohomology::datum::Datum;
use crate::cohomology::kummer_route::lift;
use crate::error::{Error, Result};
use crate::field::Factored;
use crate::order::{Divisor, KummerPair};
use crate::scheme::{GroupScheme, Nerve};

pub struct Multiplicative {
    nerve: Nerve,
}

impl Multiplicative {
    pub fn new(group: &GroupScheme) -> Self {
        Self {
            nerve: Nerve::of(group, 1),
        }
    }

    /// Units of the normalisation of G^k, in which those of G^k have faithful coordinates.
    fn coordinates(
        &self,
        k: usize,
        functions: impl Iterator<Item = Result<Factored>>,
    ) -> Result<Coordinates> {
        let units = self.nerve.space(k)?.ring().normalisation().units()?;
        let rows = functions
            .map(|function| units.log(&function?))
            .collect::<Result<_>>()?;
        Ok(Coordinates {
            orders: units.orders().to_vec(),
            rows,
        })
    }
}

impl Sheaf for Multiplicative {
    fn nerve(&self) -> &Nerve {
        &self.nerve
    }

    fn exponent(&self) -> u32 {
        0
    }

    fn sections(&self, k: usize) -> Result<Presentation<Factored>> {
        self.nerve.space(k)?.ring().units()
    }

    fn torsor_classes(&self) -> Result<Presentation<KummerPair>> {
        let classes = self.nerve.group().ring().picard_group()?;
        Ok(classes.transport(
            |divisor| Ok(KummerPair::line_bundle(divisor)),
            |torsor| Ok(torsor.divisor.clone()),
        ))
    }

    fn boundary(&self, function: &Factored) -> Result<KummerPair> {
        Ok(KummerPair::line_bundle(Divisor::principal(
            function.clone(),
        )))
    }

    fn trivialise(&self, torsor: &KummerPair) -> Result<Option<Factored>> {
        self.nerve.group().ring().generator(&torsor.divisor)
    }

    fn primitive_relations(&self, torsors: &[KummerPair]) -> Result<Vec<Relation>> {
        let ring = self.nerve.space(2)?.ring();
        let coboundary =
            |torsor: &KummerPair| self.nerve.alternate(1, |face| torsor.divisor.map(face));
        let divisors = torsors.iter().map(coboundary).collect::<Result<Vec<_>>>()?;
        let relation = |exponents| {
            let generator = ring.generator(&power_product(
                &Divisor::one(ring.algebra()),
                &divisors,
                &exponents,
            )?)?;
            Ok((
                exponents,
                generator.ok_or_else(|| Error::internal("a trivial class has no generator"))?,
            ))
        };
        let classes = ring.picard_group()?;
        let rows = divisors
            .iter()
            .map(|divisor| classes.log(divisor))
            .collect::<Result<_>>()?;
        let map = LinearMap {
            source: vec![0.into(); divisors.len()],
            target: classes.orders().to_vec(),
            rows,
        };
        map.kernel()?.into_iter().map(relation).collect()
    }

    fn coboundaries(
        &self,
        k: usize,
        functions: &[Factored],
        kind: Extensions,
    ) -> Result<Coordinates> {
        let mut all =
            self.coordinates(k + 1, functions.iter().map(|f| self.nerve.coboundary(k, f)))?;
        if kind == Extensions::Commutative {
            let exchange = self.nerve.exchange()?;
            let commutators =
                self.coordinates(2, functions.iter().map(|f| f.div(&f.map(exchange))))?;
            for (row, commutator) in all.rows.iter_mut().zip(commutators.rows) {
                *row = &*row + &commutator.shift(all.orders.len());
            }
            all.orders.extend(commutators.orders);
        }
        Ok(all)
    }

    /// Every invertible ideal is a line bundle.
    fn check_torsor(&self, _: &KummerPair) -> Result<()> {
        Ok(())
    }

    /// A datum is valid exactly when its canonical lift to mu_n is, and that check needs no G^3.
    fn check(&self, datum: &Datum) -> Result<()> {
        let group = self.nerve.group();
        let roots = RootsOfUnity::new(Nerve::of(group, group.order() as u32));
        roots.check_cocycle(&lift(&roots, datum, Extensions::All)?, Extensions::All)
    }
}
