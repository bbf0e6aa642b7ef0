//! The pairing on the classes of order a power of p.
//!
//! Restriction and corestriction are adjoint. So if b is the corestriction of z from F, then a pairs
//! with b as its restriction does with z, and over F that is a sum of Hilbert symbols.
//!
//! Not every b is a corestriction. But it becomes one over an extension L of K_v that is disjoint from
//! F, once [L : K_v] b is one over K_v. That gives the pairing of b with each corestriction from L, and
//! for a few such L those are all classes.

use indexmap::IndexMap;
use rug::ops::Pow;
use rug::{Integer, Rational};

use super::Duality;
use crate::abelian::{Bilinear, GroupElement, LinearMap, Sparse, Subquotient, power_product};
use crate::arith::Random;
use crate::control;
use crate::error::{Error, Result};
use crate::local::{HilbertSymbols, LocalElement, Translate};
use crate::selmer::local::classes::{Classes, preimages, size};
use crate::selmer::local::extension::{Approximated, LocalExtension, Units};

/// Random classes are added to a span until this many rounds have added nothing. Stopping too soon
/// only leads to a larger field.
const IDLE_ROUNDS: usize = 6;

/// The polynomials that are tried in each degree.
const ATTEMPTS: usize = 8;

/// Classes over F under Y. Entry i is a Kummer class under the mu_(n_i) that y_i generates.
enum Preimages {
    Found(Vec<Units>),
    /// The least multiple of the classes that is known to have them.
    Multiple(Integer),
}

fn units(extension: &LocalExtension) -> Vec<LocalElement> {
    [&extension.powers.0[..], &extension.twists.0].concat()
}

fn from_units(units: &[LocalElement], rank: usize) -> LocalExtension {
    LocalExtension {
        powers: Units(units[..rank].to_vec()),
        twists: Units(units[rank..].to_vec()),
    }
}

impl Duality<'_> {
    fn symbols(&self) -> Result<HilbertSymbols> {
        let (field, module) = (self.left.over().field(), &self.left.over().module);
        let symbols = HilbertSymbols::new(field, module.prime, module.exponent())?;
        symbols.ok_or_else(|| Error::internal("a root of unity is missing"))
    }

    /// The conjugates of y_i, as maps from G(F) to Z/n_i, each with the elements of D that give it.
    fn conjugate_characters(&self, i: usize) -> Result<IndexMap<Vec<u32>, Vec<usize>>> {
        let (module, order) = (&self.right.over().module, self.left.over().module.orders[i]);
        let unity = self
            .left
            .candidates
            .powers
            .roots_of_unity(module.exponent())?;
        let logs = self.characters[i].iter().map(|z| unity.log(z));
        let logs = logs.collect::<Result<Vec<_>>>()?;
        let value = |g: usize| {
            let terms = logs.iter().zip(module.coordinates(g));
            terms.map(|(&k, c)| k as u32 * c).sum::<u32>() / (module.exponent() / order) % order
        };
        let mut tables = vec![Vec::from_iter((0..module.points.len()).map(value))];
        for &(earlier, s) in &self.group.origins {
            let mut table = vec![0; module.points.len()];
            for (&image, &k) in module.action[s].iter().zip(&tables[earlier]) {
                table[image] = k;
            }
            tables.push(table);
        }
        let mut conjugates = IndexMap::<_, Vec<_>>::new();
        for (d, table) in tables.into_iter().enumerate() {
            conjugates.entry(table).or_default().push(d);
        }
        Ok(conjugates)
    }

    /// The corestriction of a Kummer class z at y_i. The cocycle of that class is z where the sum of
    /// two values of y_i carries, and that of the corestriction is the product of its conjugates.
    fn corestriction(
        &self,
        characters: &IndexMap<Vec<u32>, Vec<usize>>,
        z: &LocalElement,
    ) -> Result<Sparse> {
        let over = self.right.over();
        let (conjugates, one) = (
            over.splitting.conjugates(self.group, z)?,
            over.field().one()?,
        );
        let product = |coset: &Vec<usize>| {
            coset
                .iter()
                .try_fold(one.clone(), |x, &d| x.mul(&conjugates[d]))
        };
        let factors = characters
            .values()
            .map(product)
            .collect::<Result<Vec<_>>>()?;
        self.right.log(&over.of_cocycle(&|[g, h, sum]| {
            let mut carried = characters
                .keys()
                .zip(&factors)
                .filter(|(y, _)| y[g] + y[h] != y[sum]);
            carried.try_fold(one.clone(), |x, (_, factor)| x.mul(factor))
        })?)
    }

    /// Classes over F with given corestrictions, as products of random ones.
    fn preimages(&self, wanted: &[Sparse]) -> Result<Preimages> {
        let (over, orders) = (self.left.over(), self.right.orders());
        let (field, rank, n) = (over.field(), over.module.rank(), over.module.exponent());
        let characters = (0..rank)
            .map(|i| self.conjugate_characters(i))
            .collect::<Result<Vec<_>>>()?;
        let (mut samples, mut rows, mut random) = (Vec::new(), Vec::new(), Random::new(1));
        let (mut quotient, mut idle, one) =
            (Subquotient::quotient(orders, &[])?, 0, over.ones(rank)?);
        loop {
            let mut multiple = Integer::from(1);
            for x in wanted {
                multiple.lcm_mut(
                    &quotient
                        .log(x)?
                        .unwrap_or_default()
                        .order(quotient.invariants()),
                );
            }
            match (multiple == 1, idle) {
                (true, _) => break,
                (_, IDLE_ROUNDS) => return Ok(Preimages::Multiple(multiple)),
                _ => idle += 1,
            }
            for (i, characters) in characters.iter().enumerate() {
                control::check()?;
                let entries =
                    Vec::from_iter((0..field.degree()).map(|_| random.below(1 << 30).into()));
                let power = field.uniformiser()?.pow(&random.below(n.into()).into())?;
                let mut sample = one.clone();
                sample.0[i] = field.element(&entries)?.mul(&power)?;
                let class = self.corestriction(characters, &sample.0[i])?;
                if quotient.log(&class)?.is_some_and(|x| !x.is_zero()) {
                    samples.push(sample);
                    rows.push(class);
                    (quotient, idle) = (Subquotient::quotient(orders, &rows)?, 0);
                }
            }
        }
        let map = LinearMap {
            source: vec![n.into(); rows.len()],
            target: orders.to_vec(),
            rows,
        };
        let solver = map.solver()?;
        let preimage = |x| {
            let y = solver
                .solve(x)?
                .ok_or_else(|| Error::internal("a span lacks a class"))?;
            power_product(&one, &samples, &y.reduce(&map.source))
        };
        wanted
            .iter()
            .map(preimage)
            .collect::<Result<_>>()
            .map(Preimages::Found)
    }

    /// The pairings of some extensions with the corestrictions of classes over F. The a_i of an
    /// extension is the Kummer class of its image under y_i, so they are the sums of the (a_i, z_i).
    fn values(
        &self,
        extensions: &[LocalExtension],
        classes: &[Units],
    ) -> Result<Vec<Vec<Rational>>> {
        let (symbols, module) = (self.symbols()?, &self.left.over().module);
        // The z_i were made with the root of unity of the classes, and the symbols have their own.
        let unity = self
            .left
            .candidates
            .powers
            .roots_of_unity(module.exponent())?;
        let scale = unity.log(symbols.unity().exp(1))? as u64;
        let mut values = vec![vec![Rational::new(); classes.len()]; extensions.len()];
        for (i, &order) in module.orders.iter().enumerate() {
            let firsts: Vec<_> = extensions.iter().map(|a| a.powers.0[i].clone()).collect();
            let seconds: Vec<_> = classes.iter().map(|z| z.0[i].clone()).collect();
            for (j, symbols) in symbols.table(&firsts, &seconds)?.into_iter().enumerate() {
                for (row, k) in values.iter_mut().zip(symbols) {
                    row[j] += Rational::from((k * scale, order));
                }
            }
        }
        Ok(values)
    }

    /// A group of classes over L, on the same module.
    fn over_translate(&self, classes: &Classes, translate: &Translate) -> Result<Classes> {
        let (below, group) = (classes.over(), self.group);
        let over = Approximated {
            module: below.module.clone(),
            splitting: translate.above.clone(),
        };
        let subfield = |y: usize| {
            let ([generator, _], f) = below.subfield(y, group)?;
            let fixes = |g: &usize| {
                group
                    .word(*g)
                    .iter()
                    .fold(y, |y, &s| over.module.action[s][y])
                    == y
            };
            let stabiliser: Vec<_> = (0..group.steps.len()).filter(fixes).collect();
            let uniformiser = translate.fixed_uniformiser(group, &stabiliser)?;
            Ok(([translate.inclusion.apply(&generator)?, uniformiser], f))
        };
        // Only the factor #(O / #G) of Tate's formula grows.
        let growth = (over.field().degree() - below.field().degree()) / group.steps.len();
        let order = Integer::from(over.module.points.len()).pow(growth as u32);
        let order = order * classes.orders().iter().product::<Integer>();
        Classes::with_subfields(&over, group, &order, &subfield)
    }

    /// Adds the corestrictions from L that are not yet in a span, each with its pairings.
    fn add_corestrictions(
        &self,
        translate: &Translate,
        known: &mut (Vec<Sparse>, Vec<Vec<Rational>>),
    ) -> Result<()> {
        let _stage = control::stage("corestrictions from a ramified extension");
        let (left, rank) = (
            self.over_translate(self.left, translate)?,
            self.left.over().module.rank(),
        );
        let norms = translate.norms(&Vec::from_iter(left.generators.iter().flat_map(units)))?;
        let (mut span, mut chosen) = (known.0.clone(), Vec::new());
        for (a, norm) in left
            .generators
            .iter()
            .zip(norms.chunks(norms.len() / left.generators.len()))
        {
            let class = self.left.log(&from_units(norm, rank))?;
            if Subquotient::new(self.left.orders(), &span, &[])?
                .log(&class)?
                .is_none()
            {
                span.push(class);
                chosen.push(a.clone());
            }
        }
        if chosen.is_empty() {
            return Ok(());
        }
        let right = self.over_translate(self.right, translate)?;
        let include = |list: &Vec<_>| {
            list.iter()
                .map(|z| translate.inclusion.apply(z))
                .collect::<Result<Vec<_>>>()
        };
        let restrict = |b| right.log(&from_units(&include(&units(b))?, rank));
        let wanted = self
            .right
            .generators
            .iter()
            .map(restrict)
            .collect::<Result<Vec<_>>>()?;
        let above = Duality {
            left: &left,
            right: &right,
            characters: self.characters.iter().map(include).collect::<Result<_>>()?,
            group: self.group,
        };
        if let Preimages::Found(classes) = above.preimages(&wanted)? {
            known.1.extend(above.values(&chosen, &classes)?);
            known.0 = span;
        }
        Ok(())
    }

    /// The pairing, from fields L of this degree and more. They have random Eisenstein polynomials.
    fn through_translates(
        &self,
        mut degree: usize,
        uniformiser: &LocalElement,
    ) -> Result<Bilinear> {
        let (over, orders) = (self.left.over(), self.left.orders());
        let (p, mut random, mut known) = (
            u64::from(over.module.prime),
            Random::new(1),
            Default::default(),
        );
        loop {
            for _ in 0..ATTEMPTS {
                let unit = 1 + random.below(p - 1) + p * random.below(p * p);
                let lower = [unit]
                    .into_iter()
                    .chain((1..degree).map(|_| random.below(p * p)));
                let h = lower
                    .map(|c| uniformiser.scale(c))
                    .chain([over.field().one()]);
                if let Some(translate) =
                    Translate::new(&over.splitting, &h.collect::<Result<Vec<_>>>()?)?
                {
                    self.add_corestrictions(&translate, &mut known)?;
                }
                if size(&Subquotient::quotient(orders, &known.0)?) == 1 {
                    let (exponent, (rows, values)) = (over.module.exponent(), known);
                    let units = preimages(orders, rows, exponent)?;
                    return Bilinear::new(orders, self.right.orders(), |i, j| {
                        Ok(units[i].iter().map(|(k, c)| values[k][j].clone() * c).sum())
                    });
                }
            }
            degree *= p as usize;
        }
    }

    /// The pairing if each class on the right is a corestriction, and otherwise the degree for L.
    fn directly(&self) -> Result<std::result::Result<Bilinear, usize>> {
        let all: Vec<_> = (0..self.right.orders().len()).map(Sparse::unit).collect();
        let values = match self.preimages(&all)? {
            Preimages::Found(classes) => self.values(&self.left.generators, &classes)?,
            Preimages::Multiple(degree) => return Ok(Err(degree.to_usize_wrapping())),
        };
        Bilinear::new(self.left.orders(), self.right.orders(), |i, j| {
            Ok(values[i][j].clone())
        })
        .map(Ok)
    }

    /// `uniformiser` is one of K_v. G and Y change places if that needs a smaller field.
    pub(super) fn wild(&self, uniformiser: &LocalElement) -> Result<Bilinear> {
        let (reversed, degree) = match self.directly()? {
            Ok(pairing) => return Ok(pairing),
            Err(degree) => (self.reversed(), degree),
        };
        let opposite = match reversed.directly()? {
            Ok(pairing) => pairing,
            Err(other) if other < degree => reversed.through_translates(other, uniformiser)?,
            Err(_) => return self.through_translates(degree, uniformiser),
        };
        Bilinear::new(self.left.orders(), self.right.orders(), |i, j| {
            Ok(-opposite.matrix()[j][i].clone())
        })
    }
}
