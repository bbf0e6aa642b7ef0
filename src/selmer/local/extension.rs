//! Extensions of Y(F) by F*, as modules under the decomposition group D.
//!
//! By Hilbert's theorem 90, these are the classes of H^1(K_v, G). Lift the basis y_i of Y, with orders
//! n_i, to elements e_i. An element of the extension is then a pair (z, y): z times the sum of the e_i
//! with the coordinates of y. The extension is given by the n_i e_i, and by the action on the e_i.

use std::rc::Rc;

use rug::Integer;

use super::module::Module;
use super::pairs::Lift;
use crate::abelian::GroupElement;
use crate::arith::Random;
use crate::control;
use crate::error::{Error, Result};
use crate::lazy::Cache;
use crate::local::{Cayley, LocalElement, LocalField, Splitting};

/// A symmetric cocycle at two elements of Y, which come with their sum.
pub type LocalCocycle<'a> = dyn Fn([usize; 3]) -> Result<LocalElement> + 'a;

/// An integer that generates the residue field, a uniformiser, and the residue degree.
pub type Subfield = ([LocalElement; 2], usize);

/// The product of some powers.
pub fn monomial(
    field: &LocalField,
    bases: &[LocalElement],
    exponents: &[u32],
) -> Result<LocalElement> {
    let factors = bases.iter().zip(exponents).filter(|(_, k)| **k > 0);
    let mut powers = factors.map(|(base, &k)| base.pow(&k.into()));
    let first = powers.next().unwrap_or_else(|| field.one())?;
    powers.try_fold(first, |product, power| product.mul(&power?))
}

/// Elements of F*, multiplied entry by entry.
#[derive(Clone)]
pub struct Units(pub Vec<LocalElement>);

impl GroupElement for Units {
    fn mul(&self, other: &Self) -> Result<Self> {
        let products = self.0.iter().zip(&other.0).map(|(a, b)| a.mul(b));
        products.collect::<Result<_>>().map(Self)
    }

    fn pow(&self, exponent: &Integer) -> Result<Self> {
        self.0
            .iter()
            .map(|a| a.pow(exponent))
            .collect::<Result<_>>()
            .map(Self)
    }
}

/// The data of an extension. Each generator s of D acts on it, but they need not yet satisfy the
/// relations of D.
#[derive(Clone)]
pub struct LocalExtension {
    /// The a_i = n_i e_i.
    pub powers: Units,
    /// The b with s(e_i) = (b, s y_i), where i varies faster than s.
    pub twists: Units,
}

impl GroupElement for LocalExtension {
    fn mul(&self, other: &Self) -> Result<Self> {
        Ok(Self {
            powers: self.powers.mul(&other.powers)?,
            twists: self.twists.mul(&other.twists)?,
        })
    }

    fn pow(&self, exponent: &Integer) -> Result<Self> {
        Ok(Self {
            powers: self.powers.pow(exponent)?,
            twists: self.twists.pow(exponent)?,
        })
    }
}

/// A module, with its splitting field to some number of digits.
#[derive(Clone)]
pub struct Approximated {
    pub module: Rc<Module>,
    pub splitting: Rc<Splitting>,
}

impl Approximated {
    pub fn field(&self) -> &LocalField {
        &self.splitting.field
    }

    /// The field of an element of the module.
    pub fn subfield(&self, y: usize, group: &Cayley) -> Result<Subfield> {
        match self.module.pairs {
            Some(_) => self.fixed_field(y, group),
            None => self.splitting.points[self.module.points[y]].subfield(),
        }
    }

    /// The pairs (s, i), in the order of the twists.
    pub fn positions(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let rank = self.module.rank();
        (0..self.module.action.len()).flat_map(move |s| (0..rank).map(move |i| (s, i)))
    }

    pub fn ones(&self, count: usize) -> Result<Units> {
        Ok(Units(vec![self.field().one()?; count]))
    }

    /// The powers with these a_i, where any others are 1.
    pub fn without_torsion(&self, mut powers: Vec<LocalElement>) -> Result<Units> {
        powers.resize(self.module.width(), self.field().one()?);
        Ok(Units(powers))
    }

    pub fn split(&self) -> Result<LocalExtension> {
        Ok(LocalExtension {
            powers: self.ones(self.module.width())?,
            twists: self.ones(self.positions().count())?,
        })
    }

    /// What the n_i-th power of the twist at (s, i) must be, for s to respect n_i e_i = a_i.
    pub fn twist_power(&self, powers: &Units, (s, i): (usize, usize)) -> Result<LocalElement> {
        let module = &self.module;
        let carries = module.relation(i, module.image(s, i));
        let image = self.splitting.automorphisms[s].apply(&powers.0[i])?;
        image.div(&monomial(self.field(), &powers.0, &carries)?)
    }

    /// The split extension, on the lifts (c_i, y_i).
    pub fn coboundary(&self, c: &[LocalElement]) -> Result<LocalExtension> {
        let module = &self.module;
        let powers = c.iter().zip(&module.orders).map(|(c, &n)| c.pow(&n.into()));
        let twist = |(s, i): (usize, usize)| {
            let below = monomial(self.field(), c, &module.coordinates(module.image(s, i)))?;
            self.splitting.automorphisms[s].apply(&c[i])?.div(&below)
        };
        Ok(LocalExtension {
            powers: self.without_torsion(powers.collect::<Result<_>>()?)?,
            twists: Units(self.positions().map(twist).collect::<Result<_>>()?),
        })
    }

    /// The action of a generator on (z, y).
    pub fn act(
        &self,
        extension: &LocalExtension,
        s: usize,
        (z, y): &(LocalElement, usize),
    ) -> Result<(LocalElement, usize)> {
        control::check()?;
        let (module, field) = (&self.module, self.field());
        let (coordinates, (image, carries)) = (module.coordinates(*y), module.moved(s, *y));
        let twists = &extension.twists.0[s * module.rank()..];
        let factor = monomial(field, twists, &coordinates)?.mul(&monomial(
            field,
            &extension.powers.0,
            &carries,
        )?)?;
        Ok((
            self.splitting.automorphisms[s].apply(z)?.mul(&factor)?,
            image,
        ))
    }

    /// The images of (z, y) under the whole group.
    pub fn conjugates(
        &self,
        extension: &LocalExtension,
        group: &Cayley,
        lift: Lift,
    ) -> Result<Vec<Lift>> {
        let mut conjugates = vec![lift];
        for &(earlier, s) in &group.origins {
            conjugates.push(self.act(extension, s, &conjugates[earlier])?);
        }
        Ok(conjugates)
    }

    /// The extension with lifts e_y, where e_y + e_z = tau(y, z) e_(y+z), that D permutes.
    pub fn of_cocycle(&self, tau: &LocalCocycle) -> Result<LocalExtension> {
        let (module, known) = (&self.module, Cache::<_, _, 1024>::default());
        let add = |(a, y): &(LocalElement, usize), (b, z): &(LocalElement, usize)| {
            let sum = module.add(*y, *z);
            let value = known.try_get((*y, *z), || tau([*y, *z, sum]))?;
            Ok::<_, Error>((a.mul(b)?.mul(&value)?, sum))
        };
        // Here (z, y) stands for z e_y. The multiples of each e_i come first.
        let (origin, one) = (tau([0; 3])?, self.field().one()?);
        let (zero, mut multiples) = ((origin.inverse()?, 0), Vec::new());
        for (i, &order) in module.orders.iter().enumerate() {
            let mut list = vec![zero.clone(), (one.clone(), module.basis(i))];
            for k in 1..order as usize {
                list.push(add(&list[k], &list[1])?);
            }
            multiples.push(list);
        }
        let powers = multiples
            .iter()
            .map(|list| list[list.len() - 1].0.mul(&origin));
        let twist = |(s, i)| {
            let terms = multiples.iter().zip(module.coordinates(module.image(s, i)));
            let mut terms = terms
                .filter(|(_, k)| *k > 0)
                .map(|(list, k)| &list[k as usize]);
            let first = terms.next().unwrap_or(&zero).clone();
            terms
                .try_fold(first, |sum, term| add(&sum, term))?
                .0
                .inverse()
        };
        Ok(LocalExtension {
            twists: Units(self.positions().map(twist).collect::<Result<_>>()?),
            powers: Units(powers.collect::<Result<_>>()?),
        })
    }

    /// The function on Y that is 1 but on one orbit, where it has the conjugates of a value.
    pub fn function_on(
        &self,
        (first, steps): &(usize, Vec<[usize; 3]>),
        value: &LocalElement,
    ) -> Result<Section> {
        let mut values = self.ones(self.module.size())?;
        values.0[*first] = value.clone();
        for &[y, s, earlier] in steps {
            values.0[y] = self.splitting.automorphisms[s].apply(&values.0[earlier])?;
        }
        let powers = self.ones(self.module.width())?;
        Ok(Section { powers, values })
    }

    /// Lifts of all points that D permutes. As in the proof of Hilbert's theorem 90, the sum of the
    /// conjugates of a random lift over the stabiliser of a point is fixed by it.
    pub fn section(&self, extension: &LocalExtension, group: &Cayley) -> Result<Section> {
        // A sum that happens to vanish is tried again with more digits, and so with another seed.
        let (field, mut random) = (self.field(), Random::new(self.field().digits() as u64));
        let mut values = self.ones(self.module.size())?;
        for (first, steps) in self.module.orbits().into_iter().skip(1) {
            let entries: Vec<Integer> = (0..field.degree())
                .map(|_| random.below(1 << 16).into())
                .collect();
            let conjugates =
                self.conjugates(extension, group, (field.element(&entries)?, first))?;
            let mut fixed = conjugates.iter().filter(|(_, y)| *y == first);
            values.0[first] = fixed.try_fold(field.zero(), |sum, (z, _)| sum.add(z))?;
            for [y, s, earlier] in steps {
                values.0[y] = self
                    .act(extension, s, &(values.0[earlier].clone(), earlier))?
                    .0;
            }
        }
        let powers = extension.powers.clone();
        Ok(Section { powers, values })
    }
}

/// Lifts (u(y), y) that the decomposition group permutes. Their cocycle is a function on Y x Y.
#[derive(Clone)]
pub struct Section {
    /// The a_i of the extension.
    pub powers: Units,
    /// The u(y).
    pub values: Units,
}

impl GroupElement for Section {
    fn mul(&self, other: &Self) -> Result<Self> {
        Ok(Self {
            powers: self.powers.mul(&other.powers)?,
            values: self.values.mul(&other.values)?,
        })
    }

    fn pow(&self, exponent: &Integer) -> Result<Self> {
        Ok(Self {
            powers: self.powers.pow(exponent)?,
            values: self.values.pow(exponent)?,
        })
    }
}

impl Section {
    /// The cocycle, to a relative precision.
    pub fn cocycle<'a>(
        &self,
        module: &'a Module,
        precision: i64,
    ) -> Result<impl Fn(usize, usize) -> Result<LocalElement> + use<'a>> {
        let cocycles = self.cocycles(module, precision)?;
        Ok(move |y, z| cocycles(0, [y, z]))
    }

    /// The same for each law.
    pub fn cocycles<'a>(
        &self,
        module: &'a Module,
        precision: i64,
    ) -> Result<impl Fn(usize, [usize; 2]) -> Result<LocalElement> + use<'a>> {
        let coarse = |units: &Units| {
            let entries = units
                .0
                .iter()
                .map(|a| Ok(a.truncated(a.valuation()? + precision)));
            entries.collect::<Result<_>>().map(Units)
        };
        let (powers, values) = (coarse(&self.powers)?, coarse(&self.values)?);
        let inverses = values.pow(Integer::NEG_ONE)?;
        let known = Cache::<_, _, 256>::default();
        Ok(move |law: usize, [y, z]: [usize; 2]| {
            let (sum, carries) = module.sum(law, y, z);
            let product = values.0[y].mul(&values.0[z])?.mul(&inverses.0[sum])?;
            if carries.iter().all(|&k| k == 0) {
                return Ok(product);
            }
            let carried = || monomial(product.field(), &powers.0, &carries);
            product.mul(&known.try_get(carries.clone(), carried)?)
        })
    }

    /// The valuation of the cocycle.
    pub fn valuation(&self, module: &Module, law: usize, [y, z]: [usize; 2]) -> Result<i64> {
        let (sum, carries) = module.sum(law, y, z);
        let u = |y: usize| self.values.0[y].valuation();
        let carried = self
            .powers
            .0
            .iter()
            .zip(carries)
            .map(|(a, k)| Ok(a.valuation()? * i64::from(k)));
        Ok(u(y)? + u(z)? - u(sum)? + carried.sum::<Result<i64>>()?)
    }
}
