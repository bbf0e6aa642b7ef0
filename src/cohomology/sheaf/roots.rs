//! F = mu_n. Class groups are needed on G alone, G x G is asked only for relations, and G^3 is
//! never built.

use std::cell::OnceCell;

use super::{
    Coordinates, Extensions, NO_COCYCLE, NO_TRIVIALISATION, Relation, Sheaf, require_generator,
    tables,
};
use crate::abelian::{GroupElement, LinearMap, Presentation, Sparse, power_product};
use crate::cohomology::datum::Datum;
use crate::control;
use crate::error::{Error, Result};
use crate::field::{Factored, power_relations, roots_of_unity};
use crate::order::{Divisor, KummerPair, Order};
use crate::scheme::Nerve;

pub struct RootsOfUnity {
    nerve: Nerve,
    /// Present if each level stands for its normalisation.
    normalisations: Option<[OnceCell<Order>; 3]>,
}

/// The relations that combinations of the given ones make, where each of `adjustments`, a root of
/// unity, may multiply a trivialisation. A combination lists the relations first.
pub(super) fn combine(
    relations: &[Relation],
    adjustments: &[Factored],
    combinations: &[Sparse],
) -> Result<Vec<Relation>> {
    let (exponents, mut functions): (Vec<Sparse>, Vec<Factored>) =
        relations.iter().cloned().unzip();
    functions.extend_from_slice(adjustments);
    let mut combined = Vec::new();
    for combination in combinations {
        let exponents = combination.slice(0..relations.len()).apply(&exponents);
        if !exponents.is_zero() {
            combined.push((
                exponents,
                power_product(
                    &Factored::one(functions[0].algebra()),
                    &functions,
                    combination,
                )?,
            ));
        }
    }
    Ok(combined)
}

/// The relations between pairs (J, x) in H^1(ring, mu_n), without any class group.
///
/// A product is trivial when x has an n-th root that generates J. On the normalisation any root
/// does, so what is left is to choose the root of unity that makes it work at the singular primes.
pub(super) fn kummer_relations(
    ring: &Order,
    pairs: &[KummerPair],
    n: u32,
) -> Result<Vec<Relation>> {
    let (divisors, functions): (Vec<_>, Vec<_>) = pairs
        .iter()
        .map(|pair| (pair.divisor.clone(), pair.function.clone()))
        .unzip();
    let generic = power_relations(ring.algebra(), &functions, n)?;
    if generic.is_empty() || ring.singular_primes()?.is_empty() {
        return Ok(generic);
    }
    let _stage = control::stage("the primes where the order is not normal");
    let (one, roots) = (
        Divisor::one(ring.algebra()),
        roots_of_unity(ring.algebra(), n)?.generators()?,
    );
    let mut defects = Vec::new();
    for (exponents, root) in &generic {
        defects.push(
            Divisor::principal(root.clone()).div(&power_product(&one, &divisors, exponents)?)?,
        );
    }
    defects.extend(roots.iter().cloned().map(Divisor::principal));
    let classes = ring.singular_classes(&defects, n)?;
    let kernel: Vec<Sparse> = classes
        .kernel()?
        .iter()
        .map(|x| x.balance(&classes.source))
        .collect();
    combine(&generic, &roots, &kernel)
}

impl RootsOfUnity {
    /// The sheaf mu_n, for the modulus n of the nerve.
    pub fn new(nerve: Nerve) -> Self {
        Self {
            nerve,
            normalisations: None,
        }
    }

    /// The same on the normalisations of the levels.
    pub fn normalised(nerve: Nerve) -> Self {
        Self {
            nerve,
            normalisations: Some(Default::default()),
        }
    }

    /// Generators, modulo n, of the products b of some units on G^2 for which db is the n-th power of
    /// a 3-cocycle, each with that cocycle.
    pub fn cocycle_roots(&self, units: &[Factored]) -> Result<Vec<Relation>> {
        let (cube, n) = (self.ring(3)?, self.exponent());
        let pair = |b| {
            Ok(KummerPair {
                divisor: Divisor::one(cube.algebra()),
                function: self.nerve.coboundary(2, b)?,
            })
        };
        let relations = kummer_relations(
            cube,
            &units.iter().map(pair).collect::<Result<Vec<_>>>()?,
            n,
        )?;
        let adjustments = self.sections(3)?.generators()?;
        let roots = relations.iter().map(|(_, root)| root).chain(&adjustments);
        let Coordinates { orders, rows } =
            self.coboundaries(3, &roots.cloned().collect::<Vec<_>>(), Extensions::All)?;
        let obstruction = LinearMap {
            source: vec![n.into(); rows.len()],
            target: orders,
            rows,
        };
        combine(&relations, &adjustments, &obstruction.kernel()?)
    }

    /// The conditions on tau, for a datum whose torsor is right.
    pub(super) fn check_cocycle(
        &self,
        Datum { torsor, tau }: &Datum,
        kind: Extensions,
    ) -> Result<()> {
        let coboundary = self.nerve.alternate(1, |face| torsor.map(face))?;
        require_generator(self.ring(2)?, &coboundary.divisor, tau, NO_TRIVIALISATION)?;
        // This identity makes d(tau) a root of unity, which its table then determines.
        if !tau
            .pow(&self.exponent().into())?
            .div(&coboundary.function)?
            .is_one()?
        {
            return Err(Error::undefined(format!(
                "{NO_COCYCLE}, or tau^n is not the coboundary of the torsor's function"
            )));
        }
        if !self.coboundaries(2, std::slice::from_ref(tau), kind)?.rows[0].is_zero() {
            return Err(Error::undefined(match kind {
                Extensions::All => NO_COCYCLE,
                Extensions::Commutative => "the torsor's function is not a symmetric cocycle",
            }));
        }
        Ok(())
    }
}

impl Sheaf for RootsOfUnity {
    fn nerve(&self) -> &Nerve {
        &self.nerve
    }

    fn exponent(&self) -> u32 {
        self.nerve.modulus()
    }

    fn ring(&self, k: usize) -> Result<&Order> {
        let ring = self.nerve.space(k)?.ring();
        Ok(match &self.normalisations {
            Some(known) => known[k - 1].get_or_init(|| ring.normalisation()),
            None => ring,
        })
    }

    fn sections(&self, k: usize) -> Result<Presentation<Factored>> {
        self.ring(k)?.roots_of_unity(self.exponent())
    }

    fn torsor_classes(&self) -> Result<Presentation<KummerPair>> {
        // Whoever asks for these goes on to G x G, which can be built while the class groups run.
        let ring = self.ring(1)?;
        ring.start_class_groups()?;
        self.nerve.faces(2)?;
        self.sections(2)?;
        ring.kummer_group(self.exponent())
    }

    fn boundary(&self, function: &Factored) -> Result<KummerPair> {
        Ok(KummerPair {
            divisor: Divisor::principal(function.clone()),
            function: function.pow(&self.exponent().into())?,
        })
    }

    fn trivialise(&self, torsor: &KummerPair) -> Result<Option<Factored>> {
        trivialise(self.ring(1)?, torsor, self.exponent())
    }

    fn primitive_relations(&self, torsors: &[KummerPair]) -> Result<Vec<Relation>> {
        let coboundary = |torsor: &KummerPair| self.nerve.alternate(1, |face| torsor.map(face));
        let pairs = torsors.iter().map(coboundary).collect::<Result<Vec<_>>>()?;
        kummer_relations(self.ring(2)?, &pairs, self.exponent())
    }

    fn coboundaries(
        &self,
        k: usize,
        functions: &[Factored],
        kind: Extensions,
    ) -> Result<Coordinates> {
        tables::coboundaries(&self.nerve, self.exponent(), k, functions, kind)
    }

    fn check_torsor(&self, KummerPair { divisor, function }: &KummerPair) -> Result<()> {
        let message = "(J, x) is no torsor under mu(n): x does not generate J^n";
        require_generator(
            self.ring(1)?,
            &divisor.pow(&self.exponent().into())?,
            function,
            message,
        )
    }

    fn check(&self, datum: &Datum) -> Result<()> {
        self.check_cocycle(datum, Extensions::All)
    }
}

/// An n-th root of x that generates J, if the pair (J, x) has one.
pub fn trivialise(ring: &Order, pair: &KummerPair, n: u32) -> Result<Option<Factored>> {
    let Some(root) = pair.function.nth_root(n)? else {
        return Ok(None);
    };
    if ring.singular_primes()?.is_empty() {
        return Ok(Some(root));
    }
    let roots = roots_of_unity(ring.algebra(), n)?.generators()?;
    let mut defects: Vec<Divisor> = roots.iter().cloned().map(Divisor::principal).collect();
    defects.push(pair.divisor.div(&Divisor::principal(root.clone()))?);
    let mut classes = ring.singular_classes(&defects, n)?;
    classes.source.pop();
    let defect = classes.rows.remove(defects.len() - 1);
    classes
        .solver()?
        .solve(&defect)?
        .map(|exponents| {
            root.mul(&power_product(
                &Factored::one(ring.algebra()),
                &roots,
                &exponents,
            )?)
        })
        .transpose()
}
