//! A finite commutative F, by the paper's bootstrap.
//!
//! Let Y be the dual of F, and n its exponent. A section of F on X is a function on X x Y that is
//! multiplicative along Y, and an F-torsor on X is a commutative Gm-extension datum (J, sigma) of
//! Y over X. Two nerves serve: G^k x Y runs *along* G, and Y^k x G *across* it. The conditions on
//! G^k x Y x Y are between roots of unity, so tables settle them.

use std::cell::OnceCell;
use std::rc::Rc;

use super::roots::{combine, kummer_relations};
use super::tables::{self, logarithms, on_each};
use super::{Coordinates, Extensions, Relation, RootsOfUnity, Sheaf};
use crate::abelian::{LinearMap, Presentation, Sparse, power_product};
use crate::cohomology::complex::Complex;
use crate::cohomology::datum::Datum;
use crate::cohomology::kummer_route::{self, lift};
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Factored};
use crate::lazy::cached;
use crate::order::{Divisor, KummerPair, Order};
use crate::scheme::{Fibre, FiniteGroup, GroupScheme, Nerve, Table};

pub struct Finite {
    along: RootsOfUnity,
    across: Rc<RootsOfUnity>,
    /// The cohomology of Y over G with coefficients mu_n.
    bootstrap: Rc<Complex>,
    exchanges: OnceCell<[AlgebraMap; 2]>,
}

/// The coboundary along Y of a table on X x Y, where the last argument is a generator of Y.
fn coboundary_across(table: &Table, dual: &FiniteGroup, prime: u64) -> Table {
    let mut result = Table::new(prime);
    let order = dual.order();
    for (tuple, value) in table.entries() {
        let (x, y) = (tuple / order, tuple % order);
        let mut put = |first: usize, second: usize, value: u64| {
            result.multiply((x * order + first) * order + second, value)
        };
        for &s in dual.generators() {
            put(y, s, value);
            put(dual.mul(y, dual.inverse(s)), s, table.invert(value));
        }
        if dual.generators().contains(&y) {
            (0..order).for_each(|first| put(first, y, value));
        }
    }
    result
}

/// Divides a table on G x G x Y x Y by the coboundary along G of sigma, a table on Y x Y x G.
fn divide_by_coboundary(table: &mut Table, sigma: &Table, group: &FiniteGroup, dual: &FiniteGroup) {
    let (order, size) = (group.order(), dual.order());
    for ys in (0..size).flat_map(|y| dual.generators().iter().map(move |s| y * size + s)) {
        let inverses: Vec<u64> = (0..order)
            .map(|g| sigma.invert(sigma.get(ys * order + g)))
            .collect();
        for (g, h) in (0..order).flat_map(|g| (0..order).map(move |h| (g, h))) {
            for factor in [
                inverses[g],
                inverses[h],
                sigma.get(ys * order + group.mul(g, h)),
            ] {
                table.multiply((g * order + h) * size * size + ys, factor);
            }
        }
    }
}

impl Finite {
    pub fn new(group: &GroupScheme, coefficients: &GroupScheme) -> Result<Self> {
        Self::from_roots(group, coefficients, RootsOfUnity::new)
    }

    /// The same on the normalisations of all the products.
    pub fn normalised(group: &GroupScheme, coefficients: &GroupScheme) -> Result<Self> {
        Self::from_roots(group, coefficients, RootsOfUnity::normalised)
    }

    fn from_roots(
        group: &GroupScheme,
        coefficients: &GroupScheme,
        roots: fn(Nerve) -> RootsOfUnity,
    ) -> Result<Self> {
        group.require_same_base(coefficients)?;
        coefficients.require_commutative("the kernel F of a central extension")?;
        let (dual, n) = (coefficients.dual()?, coefficients.exponent()? as u32);
        let across = Rc::new(roots(Nerve::new(&dual, group.scheme(), n)));
        let along = roots(Nerve::new(group, dual.scheme(), n));
        Ok(Self {
            along,
            bootstrap: Complex::new(across.clone()),
            across,
            exchanges: OnceCell::new(),
        })
    }

    /// The nerve Y^k x G.
    pub fn across(&self) -> &Nerve {
        self.across.nerve()
    }

    /// The ring of Y x G.
    pub fn ring_across(&self) -> Result<&Order> {
        self.across.ring(1)
    }

    /// Generators of F(G), as classes in H^1(Y x G, mu_n).
    pub fn characters(&self) -> Result<Vec<KummerPair>> {
        let pair = |function: Factored| KummerPair {
            divisor: Divisor::one(function.algebra()),
            function,
        };
        let characters = self.bootstrap.hochschild(1)?.generators()?;
        Ok(characters.into_iter().map(pair).collect())
    }

    /// The torsors on G whose classes in H^1(Y x G, mu_n) lie in a subgroup with the `characters`.
    pub fn torsors_among(
        &self,
        classes: Presentation<KummerPair>,
    ) -> Result<Presentation<KummerPair>> {
        let kind = Extensions::Commutative;
        let data = kummer_route::extensions_among(&self.across, &self.bootstrap, classes, kind)?;
        Ok(data.transport(
            |datum| {
                Ok(KummerPair {
                    divisor: datum.torsor.divisor,
                    function: datum.tau,
                })
            },
            |torsor| {
                Ok(Datum::multiplicative(
                    torsor.divisor.clone(),
                    torsor.function.clone(),
                ))
            },
        ))
    }

    fn exchanges(&self) -> Result<&[AlgebraMap; 2]> {
        cached(&self.exchanges, || {
            let (along, across) = (self.nerve().level(1)?, self.across().level(1)?);
            Ok([
                across.pair(along.right(), along.left())?,
                along.pair(across.right(), across.left())?,
            ])
        })
    }

    /// From functions on Y x G to functions on G x Y.
    pub fn to_along(&self) -> Result<&AlgebraMap> {
        Ok(&self.exchanges()?[0])
    }

    /// From functions on G x Y to functions on Y x G.
    pub fn to_across(&self) -> Result<&AlgebraMap> {
        Ok(&self.exchanges()?[1])
    }

    /// The torsor as a mu_n-extension datum on Y. Any trivialisation is an n-th root of its function.
    pub fn lifted(&self, torsor: &KummerPair) -> Result<Datum> {
        lift(
            &self.across,
            &Datum::multiplicative(torsor.divisor.clone(), torsor.function.clone()),
            Extensions::Commutative,
        )
    }

    /// The mu_n-torsor on G x Y under an F-torsor on G.
    fn kummer_pair(&self, torsor: &KummerPair) -> Result<KummerPair> {
        Ok(self.lifted(torsor)?.torsor.map(self.to_along()?))
    }

    /// Coordinates for the coboundary along Y of each function on level k, divided, where a sigma
    /// comes with it, by the coboundary of sigma along G.
    fn defects(&self, k: usize, functions: &[(Factored, Option<Factored>)]) -> Result<LinearMap> {
        let (nerve, n) = (self.nerve(), self.exponent());
        let tables = |fibre: &Fibre| {
            let Some(transposed) = fibre.transposed(self.across())? else {
                return Ok(None);
            };
            on_each(functions, |(function, sigma)| {
                let Some(table) = fibre.table(nerve, k, function)? else {
                    return Ok(None);
                };
                let mut defect = coboundary_across(&table, transposed.group(), fibre.prime());
                if let Some(sigma) = sigma {
                    let Some(sigma) = transposed.table(self.across(), 2, sigma)? else {
                        return Ok(None);
                    };
                    divide_by_coboundary(&mut defect, &sigma, fibre.group(), transposed.group());
                }
                Ok(Some(vec![defect]))
            })
        };
        let Coordinates { orders, rows } = logarithms(nerve, n, functions.len(), tables)?;
        Ok(LinearMap {
            source: vec![n.into(); functions.len()],
            target: orders,
            rows,
        })
    }
}

impl Sheaf for Finite {
    fn nerve(&self) -> &Nerve {
        self.along.nerve()
    }

    fn exponent(&self) -> u32 {
        self.along.exponent()
    }

    fn ring(&self, k: usize) -> Result<&Order> {
        self.along.ring(k)
    }

    fn sections(&self, k: usize) -> Result<Presentation<Factored>> {
        let roots = self.along.sections(k)?;
        let functions: Vec<_> = roots
            .generators()?
            .into_iter()
            .map(|root| (root, None))
            .collect();
        let defects = LinearMap {
            source: roots.orders().to_vec(),
            ..self.defects(k, &functions)?
        };
        roots.subgroup(&defects.kernel()?)
    }

    fn torsor_classes(&self) -> Result<Presentation<KummerPair>> {
        self.torsors_among(self.across.torsor_classes()?)
    }

    fn boundary(&self, function: &Factored) -> Result<KummerPair> {
        let function = function.map(self.to_across()?);
        Ok(KummerPair {
            function: self.across().coboundary(1, &function)?,
            divisor: Divisor::principal(function),
        })
    }

    fn trivialise(&self, torsor: &KummerPair) -> Result<Option<Factored>> {
        let to_along = self.to_along()?;
        Ok(self
            .bootstrap
            .splitting(&self.lifted(torsor)?)?
            .map(|function| function.map(to_along)))
    }

    /// A trivialisation of dT is one of its mu_n-torsor whose coboundary along Y is d(sigma).
    fn primitive_relations(&self, torsors: &[KummerPair]) -> Result<Vec<Relation>> {
        let nerve = self.nerve();
        let coboundary = |torsor: &KummerPair| {
            let pair = self.kummer_pair(torsor)?;
            nerve.alternate(1, |face| pair.map(face))
        };
        let pairs = torsors.iter().map(coboundary).collect::<Result<Vec<_>>>()?;
        let candidates = kummer_relations(self.ring(2)?, &pairs, self.exponent())?;

        let sigmas: Vec<Factored> = torsors
            .iter()
            .map(|torsor| torsor.function.clone())
            .collect();
        let (one, roots) = (
            Factored::one(self.across().algebra(2)?),
            self.along.sections(2)?.generators()?,
        );
        let mut functions = Vec::new();
        for (exponents, root) in &candidates {
            functions.push((root.clone(), Some(power_product(&one, &sigmas, exponents)?)));
        }
        functions.extend(roots.iter().map(|root| (root.clone(), None)));
        let defects = self.defects(2, &functions)?;
        let kernel: Vec<Sparse> = defects
            .kernel()?
            .iter()
            .map(|x| x.balance(&defects.source))
            .collect();
        combine(&candidates, &roots, &kernel)
    }

    fn coboundaries(
        &self,
        k: usize,
        functions: &[Factored],
        kind: Extensions,
    ) -> Result<Coordinates> {
        tables::coboundaries(self.nerve(), self.exponent(), k, functions, kind)
    }

    fn check_torsor(&self, torsor: &KummerPair) -> Result<()> {
        let is_torsor = self
            .across
            .check_cocycle(&self.lifted(torsor)?, Extensions::Commutative);
        is_torsor.map_err(|error| {
            error.explain("T is no torsor under F, for as a datum on the dual of F")
        })
    }

    fn check(&self, Datum { torsor, tau }: &Datum) -> Result<()> {
        let datum = Datum {
            torsor: self.kummer_pair(torsor)?,
            tau: tau.clone(),
        };
        self.along.check_cocycle(&datum, Extensions::All)?;
        if !self
            .defects(2, &[(tau.clone(), Some(torsor.function.clone()))])?
            .rows[0]
            .is_zero()
        {
            return Err(Error::undefined(
                "tau is no trivialisation: it does not commute with the action of F",
            ));
        }
        Ok(())
    }
}
