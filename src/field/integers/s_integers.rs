//! Units and classes of a ring of S-integers, from
//!
//! ```text
//! 1 -> O* -> O_S* -> Z^S -> Cl O -> Cl O_S -> 1.
//! ```

use std::cell::OnceCell;
use std::rc::Rc;

use rug::Integer;

use super::class_group::ClassGroup;
use super::factorisation::Factorisation;
use super::maximal_order::{Integers, Place};
use crate::abelian::{LinearMap, Provenance, Solver, Sparse, Step, Subquotient};
use crate::error::{Error, Result};
use crate::field::{Factor, FieldElement, NumberField};
use crate::lazy::{Cache, cached};
use crate::pari::ideals::Ideal;

/// A ring of integers without the places in a finite set S.
pub struct SIntegers {
    integers: Integers,
    removed: Vec<Place>,
    group: Rc<ClassGroup>,
    /// The map from Z^S to the class group.
    classes_of_removed: Solver,
    classes: Subquotient,
    /// The kernel of that map, on a basis of valuations of S-units.
    valuations: Vec<Sparse>,
    units: OnceCell<(Vec<Vec<Factor>>, Solver)>,
}

type Key = (NumberField, Vec<Place>);
thread_local!(static RINGS: Cache<Key, Rc<SIntegers>, 32> = Cache::default());

impl SIntegers {
    pub fn of(integers: &Integers, removed: &[Place]) -> Result<Rc<Self>> {
        let key = (integers.field().clone(), removed.to_vec());
        RINGS.with(|rings| rings.try_get(key, || Self::new(integers, removed).map(Rc::new)))
    }

    fn new(integers: &Integers, removed: &[Place]) -> Result<Self> {
        let group = integers.class_group()?.clone();
        let class = |place: &Place| class(&group, &[(place.prime().ideal().clone(), 1.into())]);
        let map = LinearMap {
            source: vec![Integer::new(); removed.len()],
            target: group.bnf.orders.clone(),
            rows: removed.iter().map(class).collect::<Result<_>>()?,
        };
        let mostly_integral = |v: Sparse| match v.iter().map(|(_, e)| e).sum::<Integer>() {
            sum if sum < 0 => -&v,
            _ => v,
        };
        let classes_of_removed = map.solver()?;
        Ok(Self {
            integers: integers.clone(),
            removed: removed.to_vec(),
            classes: Subquotient::quotient(&map.target, &map.rows)?,
            valuations: classes_of_removed
                .kernel()
                .iter()
                .cloned()
                .map(mostly_integral)
                .collect(),
            units: OnceCell::new(),
            classes_of_removed,
            group,
        })
    }

    pub fn class_orders(&self) -> &[Integer] {
        self.classes.invariants()
    }

    /// A small integral ideal in each generating class.
    pub fn class_generators(&self) -> Result<Vec<Vec<(Place, Integer)>>> {
        let ideal = |exponents: &Sparse| {
            let power =
                |(i, e): (usize, &Integer)| (self.group.bnf.generators[i].clone(), e.clone());
            let powers: Vec<_> = exponents.iter().map(power).collect();
            Ok(self.integers.reduce_powers(&powers)?.valuations)
        };
        self.classes.generators().iter().map(ideal).collect()
    }

    pub fn class_log(&self, ideal: &Factorisation) -> Result<Sparse> {
        if self.class_orders().is_empty() {
            return Ok(Sparse::zero());
        }
        let log = self.classes.log(&class(&self.group, &ideal.powers())?)?;
        log.ok_or_else(|| Error::internal("a class has no logarithm"))
    }

    /// An element that generates the ideal outside S.
    pub fn generator(&self, ideal: &Factorisation) -> Result<Option<Vec<Factor>>> {
        let mut powers = ideal.powers();
        let class = class(&self.group, &powers)?;
        let Some(correction) = self.classes_of_removed.solve(&-&class)? else {
            return Ok(None);
        };
        powers.extend(self.ideal_in_s(&correction));
        self.principal_generator(&powers).map(Some)
    }

    fn ideal_in_s(&self, valuations: &Sparse) -> Vec<(Ideal, Integer)> {
        let power =
            |(i, e): (usize, &Integer)| (self.removed[i].prime().ideal().clone(), e.clone());
        valuations.iter().map(power).collect()
    }

    fn principal_generator(&self, powers: &[(Ideal, Integer)]) -> Result<Vec<Factor>> {
        if powers.is_empty() {
            return Ok(Vec::new());
        }
        let generator = self.group.bnf.generator(powers)?;
        let generator =
            generator.ok_or_else(|| Error::internal("a trivial class has no generator"));
        Ok(self.integers.read(generator?))
    }

    /// The order of the roots of unity, then a 0 for each free generator.
    pub fn unit_orders(&self) -> Result<Vec<Integer>> {
        let mut orders = vec![Integer::new(); self.group.units()?.len() + self.removed.len()];
        orders[0].clone_from(&self.group.bnf.roots_of_unity);
        Ok(orders)
    }

    fn units_and_solver(&self) -> Result<&(Vec<Vec<Factor>>, Solver)> {
        cached(&self.units, || {
            let units = self.group.units()?.iter();
            let mut units: Vec<Vec<Factor>> =
                units.map(|u| self.integers.read(u.clone())).collect();
            for valuations in &self.valuations {
                units.push(self.principal_generator(&self.ideal_in_s(valuations))?);
            }
            let free = vec![Integer::new(); self.removed.len()];
            let valuations = LinearMap {
                source: free.clone(),
                target: free,
                rows: self.valuations.clone(),
            };
            Ok((units, valuations.solver()?))
        })
    }

    pub fn units(&self) -> Result<&[Vec<Factor>]> {
        Ok(&self.units_and_solver()?.0)
    }

    /// The exponents on `units` of an element that is known to be an S-unit.
    pub fn unit_log(&self, x: &[(FieldElement, Integer)]) -> Result<Sparse> {
        if x.is_empty() {
            return Ok(Sparse::zero());
        }
        let (units, solver) = self.units_and_solver()?;
        let valuations = Sparse::from_dense(&self.integers.valuations(&self.removed, x)?);
        let exponents = solver.solve(&valuations)?;
        let exponents = exponents.ok_or_else(|| Error::internal("an S-unit is not principal"))?;
        let exponents = exponents.shift(units.len() - self.removed.len());
        let mut unit = x.to_vec();
        for (i, e) in exponents.iter() {
            unit.extend(
                units[i]
                    .iter()
                    .map(|(a, f)| (a.clone(), -Integer::from(e * f))),
            );
        }
        let log = self.group.unit_log(&self.integers.write(&unit))?;
        Ok(&Sparse::from_dense(&log) + &exponents)
    }

    /// Adds the hypothesis that these groups rest on. Q needs none.
    pub fn assumed(&self, provenance: Provenance) -> Provenance {
        match self.integers.field().degree() {
            1 => provenance,
            _ => provenance.assuming(self.group.clone()),
        }
    }

    pub fn explain(&self) -> Result<Step> {
        let field = self.integers.field();
        let mut step = Step::new(match field.degree() {
            1 => "The field Q".into(),
            _ => format!("The field of {}", field.polynomial()?),
        });
        if !self.removed.is_empty() {
            let norms: Vec<String> = self.removed.iter().map(|p| p.norm().to_string()).collect();
            step = step
                .line(format!("norms of the removed primes: {}", norms.join(", ")))
                .group("class group before removing them", &self.group.bnf.orders);
        }
        Ok(step
            .group("class group", self.class_orders())
            .group("units", &self.unit_orders()?))
    }
}

fn class(group: &ClassGroup, powers: &[(Ideal, Integer)]) -> Result<Sparse> {
    if powers.is_empty() || group.bnf.orders.is_empty() {
        return Ok(Sparse::zero());
    }
    Ok(Sparse::from_dense(&group.bnf.class(powers)?))
}
