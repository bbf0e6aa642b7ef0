//! Power-residue characters at auxiliary primes, and logarithms of roots of unity at the same.

use std::collections::hash_map::Entry;
use std::collections::{BTreeMap, HashMap};

use rug::Integer;

use super::factored::evaluate;
use super::{EtaleAlgebra, Factored, Residue};
use crate::abelian::{LinearMap, Presentation, Sparse};
use crate::arith::CommonKernel;
use crate::arith::modular::{self, Logarithms};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{Factor, FieldElement, NumberField};

/// After this many useless points above one prime, the next prime is the better bet.
const IDLE_POINTS: usize = 2;

/// Characters of one component, by their values on the elements, until they stop telling more.
fn characters_at(
    field: &NumberField,
    elements: &[&[Factor]],
    n: u32,
    confidence: u32,
) -> Result<Vec<Vec<u64>>> {
    // Primes that are 1 modulo 4 cannot tell -4 from a fourth power.
    let moduli = match n % 4 {
        0 => vec![n, n >> (n.trailing_zeros() - 1)],
        _ => vec![n],
    };
    let least = f64::from(modular::prime_factors(n)[0]);
    let patience = (f64::from(confidence) / least.log2()).ceil() as usize;
    let mut kernel = CommonKernel::everything(elements.len(), n.into());
    let mut characters = Vec::new();
    let (mut index, mut idle_primes) = (0, 0);
    while idle_primes < patience * moduli.len() && !kernel.generators().is_empty() {
        control::check()?;
        let points = field.auxiliary_points(moduli[index % moduli.len()], index / moduli.len())?;
        index += 1;
        let l = points[0].prime();
        let order = modular::gcd(n.into(), l - 1);
        let logarithms = Logarithms::new(modular::root_of_unity(order as u32, l)?, order as u32, l);
        let mut idle_points = 0;
        for point in points.iter() {
            let symbol = |factors: &&[Factor]| {
                let value = evaluate(factors, point)?;
                let log = logarithms.log(modular::pow(value, (l - 1) / order, l))?;
                Some(log * (u64::from(n) / order))
            };
            let Some(character) = elements.iter().map(symbol).collect::<Option<Vec<_>>>() else {
                break;
            };
            if kernel.cut(&character) > 1 {
                characters.push(character);
                (idle_primes, idle_points) = (0, 0);
                continue;
            }
            idle_primes += usize::from(idle_points == 0);
            idle_points += 1;
            if idle_points == IDLE_POINTS {
                break;
            }
        }
    }
    Ok(characters)
}

/// A map from (Z/n)^k whose kernel contains the relations between the elements modulo n-th powers.
///
/// A non-power passes with a probability of about 2^-confidence, unless 8 divides n: 16 is an
/// eighth power modulo every prime.
pub(super) fn characters(
    algebra: &EtaleAlgebra,
    elements: &[Factored],
    n: u32,
    confidence: u32,
) -> Result<LinearMap> {
    if n == 0 {
        return Err(Error::undefined(
            "the order of a character must be positive",
        ));
    }
    let mut present: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for (i, unit) in elements.iter().enumerate().filter(|_| n > 1) {
        unit.support()
            .for_each(|component| present.entry(component).or_default().push(i));
    }
    let mut rows = vec![Vec::new(); elements.len()];
    let mut width = 0;
    // The components of a power of a group scheme pose the same few problems.
    let mut solved = HashMap::new();
    for (component, indices) in present {
        let local: Vec<_> = indices
            .iter()
            .map(|&i| elements[i].factors(component))
            .collect();
        let field = &algebra.fields()[component];
        let found = match solved.entry((field, local.clone())) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert(characters_at(field, &local, n, confidence)?),
        };
        for character in found.iter() {
            for (&i, &value) in indices.iter().zip(character) {
                rows[i].push((width, Integer::from(value)));
            }
            width += 1;
        }
    }
    Ok(LinearMap {
        source: vec![n.into(); elements.len()],
        target: vec![n.into(); width],
        rows: rows.into_iter().map(Sparse::from_iter).collect(),
    })
}

/// The roots of unity of one component.
struct Cyclic {
    component: usize,
    generator: FieldElement,
    order: u32,
}

impl Cyclic {
    /// Roots of unity stay distinct modulo a prime that does not divide their order.
    fn log(&self, unit: &Factored) -> Result<Option<u64>> {
        let mut index = 0;
        loop {
            let point = self.generator.field().auxiliary_points(self.order, index)?[0];
            let value = unit.evaluate(&Residue {
                component: self.component,
                point,
            });
            if let (Some(value), Some(root)) = (value, point.evaluate(&self.generator)) {
                return Ok(Logarithms::new(root, self.order, point.prime()).log(value));
            }
            index += 1;
        }
    }
}

/// mu_n of the algebra, with a generator for each field that has a root other than 1.
///
/// The logarithm works modulo a prime, so it trusts that its argument is an n-th root of unity.
pub fn roots_of_unity(algebra: &EtaleAlgebra, n: u32) -> Result<Presentation<Factored>> {
    let mut groups = Vec::new();
    for (component, field) in algebra.fields().iter().enumerate() {
        let (generator, order) = field.roots_of_unity(n)?;
        if order > 1 {
            groups.push(Cyclic {
                component,
                generator,
                order,
            });
        }
    }
    let orders = groups.iter().map(|group| group.order.into()).collect();
    let groups: std::rc::Rc<[Cyclic]> = groups.into();
    let (algebra, cyclic) = (algebra.clone(), groups.clone());
    let exp = move |exponents: &Sparse| {
        let power = |(i, e): (usize, &Integer)| {
            let Cyclic {
                component,
                generator,
                order,
            } = &cyclic[i];
            (
                *component,
                vec![(generator.clone(), e.mod_u(*order).into())],
            )
        };
        Ok(Factored::from_parts(&algebra, exponents.iter().map(power)))
    };
    let log = move |unit: &Factored| {
        let refusal = || {
            Error::outside(format!(
                "the unit is not a root of unity of order dividing {n}"
            ))
        };
        let place = |component| {
            groups
                .binary_search_by_key(&component, |group| group.component)
                .ok()
        };
        let entry = |i: usize| Ok((i, groups[i].log(unit)?.ok_or_else(refusal)?.into()));
        unit.support().filter_map(place).map(entry).collect()
    };
    Ok(Presentation::new(orders, exp, log))
}
