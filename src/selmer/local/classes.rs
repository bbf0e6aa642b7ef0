//! The group of the extensions of Y(F) by F*, for Y of prime power order.
//!
//! The a_i give the restriction to F, in the exact sequence
//!
//! ```text
//! 0 -> H^1(D, G(F)) -> H^1(K_v, G) -> H^1(F, G)^D -> H^2(D, G(F)).
//! ```
//!
//! By Hilbert's theorem 90 each a_i can be taken in the field of y_i. Those a that D fixes modulo powers
//! have twists, which are unique up to roots of unity. The relations of D then fail by roots of unity.
//! They are imposed one by one, until the order is that of Tate's formula. No formula gives the order
//! of a group of biextensions, so there all are imposed.

use std::collections::HashMap;

use rug::Integer;

use super::extension::{Approximated, LocalExtension, Subfield, Units};
use super::pairs::Lift;
use crate::abelian::{GroupElement, LinearMap, Sparse, Step, Subquotient, power_product};
use crate::arith::CommonKernel;
use crate::control;
use crate::error::{Error, Result};
use crate::local::{Cayley, LocalElement, Powers, RootsOfUnity, non_residue};

/// Two words in the generators of D that give one element.
type Relation = [Vec<usize>; 2];

/// The images of e_i in each lift under some words, by i and the word.
type Walks = HashMap<(usize, Vec<usize>), Vec<Lift>>;

fn missing() -> Error {
    Error::internal("a cocycle is missing from a local group")
}

pub fn size(group: &Subquotient) -> Integer {
    group.invariants().iter().product()
}

/// The data of extensions, before the relations of D are imposed. Their coordinates are exponents
/// of the `lifts`, and then those of a root of unity at each twist.
pub struct Candidates {
    pub over: Approximated,
    pub powers: Powers,
    pub unity: RootsOfUnity,
    /// The span of their restrictions to F, in the sum of the F* / n_i.
    restrictions: Subquotient,
    /// One for each generator of that.
    lifts: Vec<LocalExtension>,
}

/// Generators, modulo l-th powers, of the units of the field of a point and of its value group.
fn field_generators(over: &Approximated, subfield: Subfield) -> Result<Vec<LocalElement>> {
    let (field, l) = (over.field(), over.module.prime);
    let ([generator, uniformiser], f) = subfield;
    let (residues, mut generators) = (generator.powers(f)?, vec![uniformiser.clone()]);
    if *field.p() == l {
        let (l, e) = (i64::from(l), field.e() / uniformiser.valuation()?);
        let powers = uniformiser.powers((l * e / (l - 1) + 1) as usize)?;
        for (_, power) in (0i64..)
            .zip(&powers)
            .filter(|(i, _)| i % l != 0 || i * (l - 1) == l * e)
        {
            for residue in &residues {
                generators.push(field.one()?.add(&residue.mul(power)?)?);
            }
        }
    } else {
        generators.extend(non_residue(&residues, l)?);
    }
    Ok(generators)
}

/// The kernel of the map to F* / q that takes some values at the generators of a free Z/q-module.
fn powers_among(
    powers: &Powers,
    values: &[LocalElement],
    q: u32,
    exponent: u32,
) -> Result<Vec<Sparse>> {
    let rows = values.iter().map(|a| powers.class(a, q));
    let mut rows = rows.collect::<Result<Vec<_>>>()?;
    rows.push(powers.relation(q)?);
    let target = vec![Integer::from(q); powers.width()];
    let map = LinearMap {
        source: vec![exponent.into(); rows.len()],
        rows: rows.iter().map(|row| row.reduce(&target)).collect(),
        target,
    };
    let kernel = map.kernel()?.into_iter();
    let kernel = kernel.map(|x| x.slice(0..values.len()).reduce(&map.source));
    Ok(kernel.filter(|x| !x.is_zero()).collect())
}

/// Generators of the powers of biextensions that have only the part of Tor, which D must respect.
fn fixed_torsion(over: &Approximated, unity: &RootsOfUnity) -> Result<Vec<Units>> {
    let (module, order) = (&over.module, unity.order());
    let Some(pairs) = &module.pairs else {
        return Ok(Vec::new());
    };
    let steps = module.orders.iter().map(|&d| (order / d as usize).max(1));
    let steps: Vec<usize> = steps.collect();
    let mut rows = vec![Vec::new(); steps.len()];
    for (s, i) in over.positions() {
        let character = unity.log(&over.splitting.automorphisms[s].apply(unity.exp(1))?)?;
        let exponents = pairs.torsion_relation(i, module.image(s, i));
        for (k, row) in rows.iter_mut().enumerate() {
            let own = if k == i { character as i64 } else { 0 };
            row.push(Integer::from(own - exponents[k]) * steps[k]);
        }
    }
    let target = vec![Integer::from(order); over.positions().count()];
    let map = LinearMap {
        source: steps.iter().map(|step| (order / step).into()).collect(),
        rows: Vec::from_iter(
            rows.iter()
                .map(|row| Sparse::from_dense(row).reduce(&target)),
        ),
        target,
    };
    let powers = |x: &Sparse| {
        let root = |(k, step)| {
            unity
                .exp(x.get(k).mod_u(order as u32) as usize * step)
                .clone()
        };
        let mut powers = over.ones(steps.len())?;
        powers.0.extend(steps.iter().enumerate().map(root));
        Ok(powers)
    };
    map.kernel()?.iter().map(powers).collect()
}

impl Candidates {
    fn new(over: &Approximated, subfield: &dyn Fn(usize) -> Result<Subfield>) -> Result<Self> {
        let (module, one) = (&over.module, over.ones(over.module.width())?);
        let powers = Powers::new(over.field(), module.prime)?;
        let unity = powers.roots_of_unity(module.exponent())?;
        let mut left = fixed_torsion(over, &unity)?;
        for i in 0..module.rank() {
            for a in field_generators(over, subfield(module.basis(i))?)? {
                let mut units = one.clone();
                units.0[i] = a;
                left.push(units);
            }
        }
        let is_moved = |&(s, i): &(usize, usize)| module.image(s, i) != module.basis(i);
        for (s, i) in over.positions().filter(is_moved) {
            let values = left.iter().map(|a| over.twist_power(a, (s, i)));
            let kernel = powers_among(
                &powers,
                &values.collect::<Result<Vec<_>>>()?,
                module.orders[i],
                module.exponent(),
            )?;
            left = kernel
                .iter()
                .map(|x| power_product(&one, &left, x))
                .collect::<Result<_>>()?;
        }
        let (mut ambient, mut relations) = (Vec::new(), Vec::new());
        for &order in &module.orders {
            relations.push(powers.relation(order)?.shift(ambient.len()));
            ambient.resize(ambient.len() + powers.width(), order.into());
        }
        let mut candidates = Self {
            over: over.clone(),
            unity,
            restrictions: Subquotient::new(&[], &[], &[])?,
            lifts: Vec::new(),
            powers,
        };
        ambient.extend(candidates.torsion_orders());
        let classes = left.iter().map(|a| candidates.restriction(a));
        let classes = classes.collect::<Result<Vec<_>>>()?;
        candidates.restrictions = Subquotient::new(&ambient, &classes, &relations)?;
        let logs = classes
            .iter()
            .map(|x| candidates.restrictions.log(x)?.ok_or_else(missing));
        for x in preimages(
            candidates.restrictions.invariants(),
            logs.collect::<Result<_>>()?,
            module.exponent(),
        )? {
            let powers = power_product(&one, &left, &x)?;
            let twist = |(s, i)| {
                let power = over.twist_power(&powers, (s, i))?;
                candidates
                    .powers
                    .root(&power, module.orders[i])?
                    .ok_or_else(missing)
            };
            let twists = Units(over.positions().map(twist).collect::<Result<_>>()?);
            candidates.lifts.push(LocalExtension { powers, twists });
        }
        Ok(candidates)
    }

    fn restriction(&self, powers: &Units) -> Result<Sparse> {
        let width = self.over.module.rank() * self.powers.width();
        let mut class = self.torsion(powers)?.shift(width);
        for (i, (a, &order)) in powers.0.iter().zip(&self.over.module.orders).enumerate() {
            class = &class + &self.powers.class(a, order)?.shift(i * self.powers.width());
        }
        Ok(class)
    }

    /// The coordinates of the part of Tor, which only a biextension has.
    pub fn torsion(&self, powers: &Units) -> Result<Sparse> {
        let roots = powers.0[self.over.module.rank()..].iter().enumerate();
        let entry = |(i, z)| Ok((i, (self.unity.log(z)? / self.step(i)).into()));
        roots.map(entry).collect()
    }

    pub fn torsion_orders(&self) -> impl Iterator<Item = Integer> {
        let count = self.over.module.width() - self.over.module.rank();
        (0..count).map(|i| (self.unity.order() / self.step(i)).into())
    }

    /// The number of characters that D fixes. They are the changes of the e_i that change no data.
    pub fn count_characters(&self) -> Result<Integer> {
        let rank = self.over.module.rank();
        let map = LinearMap {
            source: Vec::from_iter((0..rank).map(|i| (self.unity.order() / self.step(i)).into())),
            target: self.orders(),
            rows: self.relations()?.split_off(self.lifts.len()),
        };
        Ok(size(&Subquotient::new(&map.source, &map.kernel()?, &[])?))
    }

    /// The n_i-th roots of unity in F are the powers of the generator with exponents that this divides.
    fn step(&self, i: usize) -> usize {
        (self.unity.order() / self.over.module.orders[i] as usize).max(1)
    }

    fn orders(&self) -> Vec<Integer> {
        let free = self.lifts.iter().map(|_| Integer::new());
        let twists = self
            .over
            .positions()
            .map(|(_, i)| (self.unity.order() / self.step(i)).into());
        free.chain(twists).collect()
    }

    fn exp(&self, x: &Sparse) -> Result<LocalExtension> {
        let (over, count) = (&self.over, self.lifts.len());
        let mut extension = power_product(&over.split()?, &self.lifts, &x.slice(0..count))?;
        for (j, (_, i)) in over.positions().enumerate() {
            let k = x.get(count + j).mod_u(self.unity.order() as u32) as usize;
            extension.twists.0[j] = extension.twists.0[j].mul(self.unity.exp(k * self.step(i)))?;
        }
        Ok(extension)
    }

    /// The coordinates of twists that are roots of unity.
    fn log_of_twists(&self, twists: &Units) -> Result<Sparse> {
        let entry =
            |(j, ((_, i), b)): (usize, ((usize, usize), &LocalElement))| match self.unity.log(b)? {
                k if k.is_multiple_of(self.step(i)) => {
                    Ok((self.lifts.len() + j, (k / self.step(i)).into()))
                }
                _ => Err(missing()),
            };
        self.over
            .positions()
            .zip(&twists.0)
            .enumerate()
            .map(entry)
            .collect()
    }

    /// The coordinates of an extension whose a_i are n_i-th powers.
    fn log_of_inflation(&self, extension: &LocalExtension) -> Result<Sparse> {
        let roots = extension.powers.0.iter().zip(&self.over.module.orders);
        let roots =
            roots.map(|(a, &order)| self.powers.root(a, order)?.ok_or_else(missing)?.inverse());
        let coboundary = self.over.coboundary(&roots.collect::<Result<Vec<_>>>()?)?;
        self.log_of_twists(&extension.twists.mul(&coboundary.twists)?)
    }

    fn log(&self, extension: &LocalExtension) -> Result<Sparse> {
        let x = self
            .restrictions
            .log(&self.restriction(&extension.powers)?)?;
        let x = x.ok_or_else(missing)?;
        Ok(&x + &self.log_of_inflation(&extension.mul(&self.exp(&-&x)?)?)?)
    }

    /// The coordinates that belong to split extensions.
    fn relations(&self) -> Result<Vec<Sparse>> {
        let (over, mut relations) = (&self.over, Vec::new());
        for (k, order) in self.restrictions.invariants().iter().enumerate() {
            let power = self.log_of_inflation(&self.lifts[k].pow(order)?)?;
            relations.push(&Sparse::unit(k).scale(order) - &power);
        }
        for i in 0..over.module.rank() {
            let mut roots = over.ones(over.module.rank())?;
            roots.0[i] = self.unity.exp(self.step(i)).clone();
            relations.push(self.log_of_twists(&over.coboundary(&roots.0)?.twists)?);
        }
        Ok(relations)
    }

    /// The image of e_i under a word in each of the lifts, to the digits that tell roots of unity apart.
    fn walk(&self, known: &mut Walks, i: usize, word: &[usize]) -> Result<Vec<Lift>> {
        let (over, key) = (&self.over, (i, word.to_vec()));
        let Some((&s, earlier)) = word.split_last() else {
            let one = over.field().one()?.truncated(self.unity.radius());
            return Ok(vec![(one, over.module.basis(i)); self.lifts.len()]);
        };
        if !known.contains_key(&key) {
            let earlier = self.walk(known, i, earlier)?;
            let images = self.lifts.iter().zip(&earlier);
            let images = images.map(|(lift, e)| over.act(lift, s, e));
            known.insert(key.clone(), images.collect::<Result<_>>()?);
        }
        Ok(known[&key].clone())
    }

    /// For each of the lifts, the exponent of the root of unity by which a relation fails on e_i.
    fn defects_of_lifts(&self, known: &mut Walks, words: &Relation, i: usize) -> Result<Vec<u64>> {
        let [left, right] = words.each_ref().map(|word| self.walk(known, i, word));
        let defect = |(a, b): (&Lift, Lift)| Ok(self.unity.log(&a.0.div(&b.0)?)? as u64);
        left?.iter().zip(right?).map(defect).collect()
    }

    /// The same for the root of unity at each twist. Generator s raises those to `characters[s]`.
    fn defects_of_twists(&self, characters: &[u64], words: &Relation, i: usize) -> Vec<u64> {
        let (module, order) = (&self.over.module, self.unity.order() as u64);
        let [left, right] = words.each_ref().map(|word| {
            let (mut exponents, mut y) = (vec![0; self.over.positions().count()], module.basis(i));
            for &s in word {
                exponents
                    .iter_mut()
                    .for_each(|k| *k = *k * characters[s] % order);
                for (j, c) in module.coordinates(y).into_iter().enumerate() {
                    exponents[s * module.rank() + j] += u64::from(c) * self.step(j) as u64;
                }
                y = module.action[s][y];
            }
            exponents
        });
        left.iter()
            .zip(right)
            .map(|(a, b)| (a + order - b % order) % order)
            .collect()
    }
}

/// The exponents, of some elements that span a group, that give its generators.
pub fn preimages(orders: &[Integer], rows: Vec<Sparse>, exponent: u32) -> Result<Vec<Sparse>> {
    let map = LinearMap {
        source: vec![exponent.into(); rows.len()],
        target: orders.to_vec(),
        rows,
    };
    Ok(map.inverse()?.rows)
}

/// The classes, with an extension for each generator.
pub struct Classes {
    pub candidates: Candidates,
    classes: Subquotient,
    pub generators: Vec<LocalExtension>,
    pub account: Step,
}

impl Classes {
    /// `order` is that of the group.
    pub fn new(over: &Approximated, group: &Cayley, order: &Integer) -> Result<Self> {
        Self::with_subfields(over, group, order, &|y| over.subfield(y, group))
    }

    /// For a group whose order is not known.
    pub fn of_any_order(over: &Approximated, group: &Cayley) -> Result<Self> {
        Self::cut(over, group, None, &|y| over.subfield(y, group))
    }

    /// The same over any base, given the field of each element of the module.
    pub fn with_subfields(
        over: &Approximated,
        group: &Cayley,
        order: &Integer,
        subfield: &dyn Fn(usize) -> Result<Subfield>,
    ) -> Result<Self> {
        Self::cut(over, group, Some(order), subfield)
    }

    fn cut(
        over: &Approximated,
        group: &Cayley,
        order: Option<&Integer>,
        subfield: &dyn Fn(usize) -> Result<Subfield>,
    ) -> Result<Self> {
        let _stage = control::stage("the local cocycles");
        let candidates = Candidates::new(over, subfield)?;
        let (ambient, relations, unity) = (
            candidates.orders(),
            candidates.relations()?,
            &candidates.unity,
        );
        let characters = over.splitting.automorphisms.iter();
        let characters = characters.map(|s| Ok(unity.log(&s.apply(unity.exp(1))?)? as u64));
        let characters = characters.collect::<Result<Vec<_>>>()?;

        // The relations that restrict the roots of unity are needed in any case. Of the others, a long
        // one is more likely to show an obstruction in H^2.
        let mut roots = CommonKernel::everything(over.positions().count(), unity.order() as u64);
        let (mut first, mut later) = (Vec::new(), Vec::new());
        for (g, products) in group.steps.iter().enumerate() {
            control::check()?;
            for (s, &product) in products.iter().enumerate() {
                let words = [[group.word(g), vec![s]].concat(), group.word(product)];
                for i in (0..over.module.rank()).filter(|_| words[0] != words[1]) {
                    let defects = candidates.defects_of_twists(&characters, &words, i);
                    let list = if roots.cut(&defects) > 1 {
                        &mut first
                    } else {
                        &mut later
                    };
                    list.push((words.clone(), i, defects));
                }
            }
        }
        let mut waiting = first.into_iter().chain(later.into_iter().rev());
        let all: Vec<_> = (0..ambient.len()).map(Sparse::unit).collect();
        let mut classes = Subquotient::new(&ambient, &all, &relations)?;
        let mut map = LinearMap {
            source: ambient.clone(),
            target: Vec::new(),
            rows: vec![Sparse::zero(); ambient.len()],
        };
        let account = Step::new(format!(
            "The {} of order a power of {} by F*",
            match over.module.pairs {
                Some(_) => "biextensions of the pairs of points",
                None => "extensions of the points of G*",
            },
            over.module.prime
        ))
        .group(
            "their restrictions to F that the decomposition group fixes",
            candidates.restrictions.invariants(),
        )
        .group(
            "with an action of each generator of that group",
            classes.invariants(),
        );
        let (mut known, mut imposed) = (
            Walks::new(),
            CommonKernel::everything(ambient.len(), unity.order() as u64),
        );
        while size(&classes) != *order.unwrap_or(Integer::ONE) {
            let Some((words, i, twists)) = waiting.next() else {
                match order {
                    Some(_) => {
                        return Err(Error::internal(
                            "a local group does not have the order of Tate's formula",
                        ));
                    }
                    None => break,
                }
            };
            let defects = [candidates.defects_of_lifts(&mut known, &words, i)?, twists].concat();
            if imposed.cut(&defects) == 1 {
                continue;
            }
            for (row, defect) in map.rows.iter_mut().zip(defects) {
                *row = &*row + &Sparse::unit(map.target.len()).scale(&defect.into());
            }
            map.target.push(unity.order().into());
            classes = Subquotient::new(&ambient, &map.kernel()?, &relations)?;
        }
        let generators = classes.generators().iter().map(|x| candidates.exp(x));
        let result = Self {
            generators: generators.collect::<Result<_>>()?,
            account: account.group("on which its relations hold", classes.invariants()),
            candidates,
            classes,
        };
        // This also shows that the digits suffice for a logarithm.
        for (i, generator) in result.generators.iter().enumerate() {
            if result.log(generator)? != Sparse::unit(i) {
                return Err(Error::internal("a local logarithm is wrong"));
            }
        }
        Ok(result)
    }

    pub fn over(&self) -> &Approximated {
        &self.candidates.over
    }

    pub fn orders(&self) -> &[Integer] {
        self.classes.invariants()
    }

    pub fn log(&self, extension: &LocalExtension) -> Result<Sparse> {
        self.classes
            .log(&self.candidates.log(extension)?)?
            .ok_or_else(missing)
    }
}
