//! Commutative extensions, part by part, as extensions of modules.
//!
//! Lift the generators e_i of the quotient M, of orders d_i, to the middle term. A *cochain* lists
//! elements of the kernel N: the d_i e_i, and for each operator how its value on e_i differs from the
//! lift of its value in M. The cocycles are those that give a module, and other lifts add a coboundary.

use rug::Integer;

use super::module::{Relation, Rows, log, preimages};
use super::parts::{Triple, sum_of};
use super::{FibreGroup, FibreMap, Module};
use crate::abelian::{LinearMap, Presentation, Sparse, Subquotient};
use crate::control;
use crate::error::{Error, Result};

/// The quotient and the kernel.
struct Ends<'a>(&'a Module, &'a Module);

impl Ends<'_> {
    fn blocks(&self) -> usize {
        self.0.rank() * (1 + self.0.operators.len())
    }

    /// The relations and the operators of the middle term, on the generators of N and then the e_i.
    fn middle(&self, cochain: &Sparse) -> (Rows, Vec<Rows>) {
        let (Self(quotient, kernel), blocks) = (self, self.1.split(cochain, self.blocks()));
        let (r, s) = (quotient.rank(), kernel.rank());
        let relation = |i: usize| &Sparse::unit(s + i).scale(&quotient.orders[i]) - &blocks[i];
        let operator = |t: usize| {
            let lifted =
                (0..r).map(|i| &quotient.operators[t][i].shift(s) + &blocks[(t + 1) * r + i]);
            kernel.operators[t].iter().cloned().chain(lifted).collect()
        };
        let operators = (0..quotient.operators.len()).map(operator);
        ((0..r).map(relation).collect(), operators.collect())
    }

    /// The elements of N that must vanish for a cochain to give a module.
    fn defects(&self, cochain: &Sparse, laws: &[Relation]) -> Rows {
        let (Self(quotient, kernel), (relations, operators)) = (self, self.middle(cochain));
        let (r, s) = (quotient.rank(), kernel.rank());
        let orders = [&kernel.orders[..], &quotient.orders].concat();
        let carry = |x: Sparse| {
            let lifts = x.slice(s..s + r);
            let floor = |(i, c): (usize, &Integer)| {
                (i, c.clone().div_rem_floor(quotient.orders[i].clone()).0)
            };
            (&x - &Sparse::from_iter(lifts.iter().map(floor)).apply(&relations)).reduce(&orders)
        };
        let mut defects = Vec::new();
        for (i, relation) in relations.iter().enumerate() {
            defects.extend(operators.iter().map(|rows| carry(relation.apply(rows))));
            for law in laws {
                let term = |(c, word): &(Integer, Vec<usize>)| {
                    let apply = |x: Sparse, &t: &usize| carry(x.apply(&operators[t]));
                    word.iter().fold(Sparse::unit(s + i), apply).scale(c)
                };
                let sum = law.iter().map(term).fold(Sparse::zero(), |x, y| &x + &y);
                defects.push(carry(sum));
            }
        }
        defects
    }

    fn classes(&self, laws: &[Relation]) -> Result<Presentation<Sparse>> {
        let coboundary = self.0.coboundary(self.1);
        let row = |i| control::check().map(|()| self.1.join(&self.defects(&Sparse::unit(i), laws)));
        let count = self.0.rank() * (self.0.operators.len() + laws.len());
        let defects = LinearMap {
            rows: (0..coboundary.target.len())
                .map(row)
                .collect::<Result<_>>()?,
            source: coboundary.target,
            target: self.1.repeated(count),
        };
        let classes = Subquotient::new(&defects.source, &defects.kernel()?, &coboundary.rows)?;
        let all = Presentation::new(
            defects.source,
            |x| Ok(x.clone()),
            |x: &Sparse| Ok(x.clone()),
        );
        Ok(all.subquotient(classes))
    }

    /// The middle term of a cocycle, with the map into it and the map from it.
    fn module(&self, cochain: &Sparse) -> Result<(Module, [Rows; 2])> {
        let (relations, operators) = self.middle(cochain);
        let (r, s) = (self.0.rank(), self.1.rank());
        let orders = [self.1.orders.clone(), vec![Integer::new(); r]].concat();
        let middle = Subquotient::quotient(&orders, &relations)?;
        let inclusion = (0..s).map(|i| log(&middle, &Sparse::unit(i)));
        let down = |x: &Sparse| x.slice(s..s + r).reduce(&self.0.orders);
        let projection = middle.generators().iter().map(down).collect();
        let maps = [inclusion.collect::<Result<_>>()?, projection];
        Ok((Module::induced(&middle, &operators)?, maps))
    }

    /// The cocycle of an exact sequence.
    fn cochain(&self, middle: &Module, inclusion: &Rows, projection: &Rows) -> Result<Sparse> {
        let lift = preimages(middle.map_to(self.0, projection))?;
        let lifts = (self.0.identity().iter().map(lift)).collect::<Result<Rows>>()?;
        self.cochain_of_lifts(middle, inclusion, &lifts)
    }

    fn cochain_of_lifts(&self, middle: &Module, inclusion: &Rows, lifts: &Rows) -> Result<Sparse> {
        let Self(quotient, kernel) = self;
        let defects = middle.join(lifts).apply(&quotient.coboundary(middle).rows);
        let back = preimages(kernel.map_to(middle, inclusion))?;
        let blocks = middle.split(&defects, self.blocks());
        Ok(kernel.join(&blocks.iter().map(back).collect::<Result<Rows>>()?))
    }
}

/// An exact sequence 0 -> F -> E -> G -> 0.
#[derive(Clone)]
pub struct FibreExtension {
    pub inclusion: FibreMap,
    pub projection: FibreMap,
}

/// The commutative extensions of one group scheme by another. An element is a cochain for each part.
#[derive(Clone)]
pub struct Extensions {
    quotient: FibreGroup,
    kernel: FibreGroup,
    pub classes: Presentation<Triple<Sparse>>,
}

fn ends<'a>(quotient: &'a FibreGroup, kernel: &'a FibreGroup, i: usize) -> Result<Ends<'a>> {
    Ok(Ends(&quotient.modules()?[i], &kernel.modules()?[i]))
}

impl Extensions {
    pub fn new(quotient: &FibreGroup, kernel: &FibreGroup) -> Result<Self> {
        quotient.require_commutative("Ext1 over a finite field")?;
        kernel.require_commutative("Ext1 over a finite field")?;
        let part = |i: usize| {
            let ends = ends(quotient, kernel, i)?;
            match i == 2 && ends.0.rank() > 0 {
                true => ends.classes(&super::dieudonne::relations(quotient.field())?),
                false => ends.classes(&[]),
            }
        };
        Ok(Self {
            quotient: quotient.clone(),
            kernel: kernel.clone(),
            classes: sum_of([part(0)?, part(1)?, part(2)?]).smith()?,
        })
    }

    /// The sequence of the class with these coordinates.
    pub fn sequence(&self, class: &Sparse) -> Result<FibreExtension> {
        let (quotient, kernel) = (&self.quotient, &self.kernel);
        crate::scheme::require_order(quotient.order() * kernel.order())?;
        let cochains = self.classes.exp(class)?;
        let part = |i: usize| ends(quotient, kernel, i)?.module(&cochains[i]);
        let parts = [part(0)?, part(1)?, part(2)?];
        let middle = FibreGroup::from_modules(quotient.field(), parts.each_ref().map(|p| &p.0))?;
        let (mut into, mut onto) = (Triple::<Rows>::default(), Triple::<Rows>::default());
        for (i, (wanted, [inclusion, projection])) in parts.iter().enumerate() {
            let found = &middle.modules()?[i];
            let same = wanted.isomorphism(found)?;
            let same = same.ok_or_else(|| Error::internal("a group scheme has another module"))?;
            let back = preimages(wanted.map_to(found, &same))?;
            let back = found
                .identity()
                .iter()
                .map(back)
                .collect::<Result<Rows>>()?;
            into[i] = found.compose(inclusion, &same);
            onto[i] = quotient.modules()?[i].compose(&back, projection);
        }
        Ok(FibreExtension {
            inclusion: FibreMap::from_modules(kernel, &middle, &into)?,
            projection: FibreMap::from_modules(&middle, quotient, &onto)?,
        })
    }

    /// The coordinates of the class of a sequence with our ends. It is checked to be exact.
    pub fn class(&self, sequence: &FibreExtension) -> Result<Sparse> {
        let (inclusion, projection) = (&sequence.inclusion, &sequence.projection);
        let (middle, m, n) = (
            &inclusion.target,
            self.quotient.order(),
            self.kernel.order(),
        );
        if inclusion.image()?.dimension() != n
            || projection.image()?.dimension() != m
            || middle.order() != m * n
            || !inclusion.then(projection)?.is_trivial()
        {
            return Err(Error::undefined("the sequence is not exact"));
        }
        middle.require_commutative("the middle term of an extension over a finite field")?;
        let (into, onto) = (inclusion.on_modules()?, projection.on_modules()?);
        let part = |i: usize| {
            ends(&self.quotient, &self.kernel, i)?.cochain(
                &middle.modules()?[i],
                &into[i],
                &onto[i],
            )
        };
        self.classes.log(&[part(0)?, part(1)?, part(2)?])
    }

    /// The class that a map of the kernels, or one back between the quotients, takes a class to.
    /// `other` has the new end.
    pub fn induced(
        &self,
        class: &Sparse,
        other: &Self,
        map: &FibreMap,
        is_pushout: bool,
    ) -> Result<Sparse> {
        let (cochains, rows) = (self.classes.exp(class)?, map.on_modules()?);
        let part = |i: usize| {
            let from = ends(&self.quotient, &self.kernel, i)?;
            let to = ends(&other.quotient, &other.kernel, i)?;
            if is_pushout {
                let blocks = from.1.split(&cochains[i], from.blocks());
                return Ok(to.1.join(&to.1.compose(&blocks, &rows[i])));
            }
            // The lifts of the images of the new generators are lifts in the fibre product.
            let (middle, [inclusion, projection]) = from.module(&cochains[i])?;
            let lift = preimages(middle.map_to(from.0, &projection))?;
            let lifts = rows[i].iter().map(lift).collect::<Result<Rows>>()?;
            to.cochain_of_lifts(&middle, &inclusion, &lifts)
        };
        other.classes.log(&[part(0)?, part(1)?, part(2)?])
    }
}
