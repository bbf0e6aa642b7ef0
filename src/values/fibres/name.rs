//! The name of a group scheme over a finite field, from its structure.

use std::rc::Rc;

use rug::Integer;

use super::dieudonne::DieudonneModule;
use super::scheme::FibreValue;
use crate::abelian::{Sparse, Subquotient};
use crate::arith::integer::{inverse_modulo, prime_divisors};
use crate::error::ErrorKind;
use crate::finite::Field;
use crate::lang::{Cause, Outcome, Style, Value};
use crate::scheme::fibre::{FibreGroup, Module};
use crate::scheme::{Construction, SchemeName};

/// The name of the dual, for a name that shows the group scheme to be commutative and has one.
pub(super) fn dual(name: &SchemeName) -> Option<SchemeName> {
    match name {
        SchemeName::Mu(n) => Some(SchemeName::Cyclic(*n)),
        SchemeName::Cyclic(n) => Some(SchemeName::Mu(*n)),
        SchemeName::Product(factors) => {
            let factors = factors.iter().map(dual).collect::<Option<Vec<_>>>();
            factors.map(SchemeName::product)
        }
        _ => None,
    }
}

/// Whether a name tells the group scheme over every field of its characteristic.
pub(super) fn is_absolute(name: &SchemeName) -> bool {
    use SchemeName::{Alpha, Constant, Cyclic, Family, Mu, PermutationGroup, Product};
    match name {
        Mu(_) | Cyclic(_) | Alpha(_) | Family(..) | Constant(_) | PermutationGroup(_) => true,
        Product(factors) => factors.iter().all(is_absolute),
        _ => false,
    }
}

type Family = fn(usize) -> SchemeName;

fn factors(orders: &[Integer], family: Family) -> SchemeName {
    SchemeName::product(orders.iter().map(|d| family(d.to_usize_wrapping())))
}

pub(super) fn twisted(name: SchemeName, frobenius: impl ToString) -> SchemeName {
    SchemeName::Twisted(Rc::new(name), frobenius.to_string().into())
}

/// A module of l-power order, as twists of a family. `roots` is the scalar that gives roots of unity.
/// Where it is a sum of eigenspaces, each is named apart.
fn primary(
    module: &Module,
    l: &Integer,
    family: Family,
    roots: Option<Integer>,
) -> Outcome<SchemeName> {
    let (frobenius, exponent) = (
        &module.operators[0],
        module.orders.last().cloned().unwrap_or(1.into()),
    );
    let eigenspace = |u: &Integer| {
        let rows = frobenius
            .iter()
            .zip(module.identity())
            .map(|(x, e)| x - &e.scale(u));
        let kernel = module.map_to(module, &Vec::from_iter(rows)).kernel()?;
        Outcome::Ok(
            Subquotient::new(&module.orders, &kernel, &[])?
                .invariants()
                .to_vec(),
        )
    };
    let (roots, mut names, mut order) =
        (roots.map(|q| q % &exponent), Vec::new(), Integer::from(1));
    let (l, size) = (l.to_usize_wrapping(), |orders: &[Integer]| {
        orders.iter().product::<Integer>()
    });
    for residue in 1..l {
        let mut best = (Integer::from(residue), Vec::new());
        for u in (residue..exponent.to_usize_wrapping())
            .step_by(l)
            .map(Integer::from)
        {
            let orders = eigenspace(&u)?;
            if size(&orders) > size(&best.1) {
                best = (u, orders);
            }
        }
        order *= size(&best.1);
        names.extend(match best {
            (_, orders) if orders.is_empty() => None,
            (u, orders) if u == 1 => Some(factors(&orders, family)),
            (u, orders)
                if roots
                    .as_ref()
                    .is_some_and(|q| q.is_congruent(&u, &orders[orders.len() - 1])) =>
            {
                Some(factors(&orders, SchemeName::Mu))
            }
            (u, orders) => Some(twisted(factors(&orders, family), u)),
        });
    }
    if order == module.order() {
        return Ok(SchemeName::product(names));
    }
    let matrix = Value::from_iter(frobenius.iter().map(|row| row.to_dense(module.rank())));
    Ok(twisted(
        factors(&module.orders, family),
        matrix.show(Style::default())?,
    ))
}

/// The sizes p^n of the Jordan blocks of an operator that is nilpotent on a module killed by p.
fn blocks(module: &Module, operator: &[Sparse], k: &Field) -> Outcome<Vec<usize>> {
    let (mut ranks, mut image) = (Vec::new(), module.identity());
    while ranks.last() != Some(&0) {
        ranks.push(
            Subquotient::new(&module.orders, &image, &[])?
                .invariants()
                .len()
                / k.degree(),
        );
        image = module.compose(&image, operator);
    }
    let at_least = Vec::from_iter(ranks.windows(2).map(|pair| pair[0] - pair[1]));
    let length = |block: usize| at_least.iter().filter(|&&count| count > block).count() as u32;
    let sizes = (0..at_least[0])
        .rev()
        .map(|block| k.p().to_usize_wrapping().pow(length(block)));
    Ok(sizes.collect())
}

fn local_local(module: &Module, k: &Field) -> Outcome<SchemeName> {
    let [f, v] = [&module.operators[0], &module.operators[2]];
    let names: Vec<_> = if v.iter().all(Sparse::is_zero) {
        blocks(module, f, k)?
            .into_iter()
            .map(SchemeName::Alpha)
            .collect()
    } else if f.iter().all(Sparse::is_zero) {
        let name = |q: usize| match *k.p() == q {
            true => SchemeName::Alpha(q),
            false => Construction::Dual.of(&SchemeName::Alpha(q)),
        };
        blocks(module, v, k)?.into_iter().map(name).collect()
    } else {
        let text = DieudonneModule::describe(k, module, Style::default())?;
        vec![SchemeName::LocalLocal(text.into())]
    };
    Ok(SchemeName::product(names))
}

fn structure(group: &FibreGroup) -> Outcome<SchemeName> {
    if !group.is_commutative() {
        return Ok(SchemeName::NonCommutative(group.order()));
    }
    let (k, [etale, multiplicative, connected]) = (group.field(), group.modules()?);
    let mut names = Vec::new();
    if multiplicative.rank() > 0 {
        // The operator is the transpose of Frobenius on the characters, and the twist is its inverse.
        let (mut twist, frobenius) = (multiplicative.clone(), &multiplicative.operators[0]);
        let mut power = frobenius.clone();
        twist.operators[0] = twist.identity();
        while power != twist.identity() {
            twist.operators[0] = power;
            power = twist.compose(&twist.operators[0], frobenius);
        }
        names.push(primary(&twist, k.p(), SchemeName::Mu, None)?);
    }
    if connected.rank() > 0 {
        names.push(local_local(&connected.dual(), k)?);
    }
    for l in prime_divisors(&etale.order().into())? {
        let roots = (l != *k.p()).then(|| k.size());
        names.push(primary(
            &etale.primary_part(&l)?,
            &l,
            SchemeName::Cyclic,
            roots,
        )?);
    }
    Ok(SchemeName::product(names))
}

impl FibreValue {
    pub fn name(&self) -> Outcome<SchemeName> {
        if let Some(name) = &self.0.name {
            return Ok(name.clone());
        }
        match structure(self.group()?) {
            Err(fault) if fault.cause() == Cause::Error(ErrorKind::Limit) => {
                Ok(SchemeName::OfOrder(self.order()))
            }
            name => name,
        }
    }

    /// One from each isomorphism class of the prime order l. An étale one is Z/l, on which Frobenius
    /// is a unit. In characteristic l there are also the duals of those, and alpha_l.
    pub fn of_prime_order(l: usize, k: &Field) -> Outcome<Vec<Self>> {
        let (is_characteristic, modulus) = (*k.p() == l, Integer::from(l));
        let name = |family: Family, u: Integer| match u == 1 {
            true => Some(family(l)),
            false => Some(twisted(family(l), u)),
        };
        let (mut etale, mut others) = (Vec::new(), Vec::new());
        for u in (1..l).map(Integer::from) {
            let (own, unit) = (k.clone(), u.clone());
            let group = Self::deferred(k, l, move || {
                Ok(FibreGroup::twisted_cyclic(l, &unit, &own)?)
            });
            if is_characteristic {
                let own = group.clone();
                let dual = Self::deferred(k, l, move || Ok(own.group()?.dual()?));
                others.push(dual.called(name(SchemeName::Mu, inverse_modulo(&u, &modulus)?)));
            }
            etale.push(
                group.called(match u != 1 && k.size().is_congruent(&u, &modulus) {
                    true => Some(SchemeName::Mu(l)),
                    false => name(SchemeName::Cyclic, u),
                }),
            );
        }
        others.extend(is_characteristic.then(|| Self::alpha(l, k)).transpose()?);
        Ok([etale, others].concat())
    }
}
