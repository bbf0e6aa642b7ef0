//! Conditions on a biextension that are linear in its data: on its exponent, and on inertia.
//!
//! Each function gives generators of a subgroup. `docs/extensions.md` has the proofs.

use rug::{Integer, Rational};

use super::classes::Classes;
use super::extension::{LocalExtension, monomial};
use super::module::Module;
use super::pairs::{Lift, inertia};
use crate::abelian::{GroupElement, LinearMap, Sparse, power_product};
use crate::error::{Error, Result};
use crate::local::{Cayley, LocalElement, orbit};

/// The part of a subgroup on which some forms vanish. Their values lie modulo the exponent.
fn cut(
    classes: &Classes,
    subgroup: &[Sparse],
    forms: impl Fn(&LocalExtension) -> Result<Vec<Integer>>,
) -> Result<Vec<Sparse>> {
    let (split, exponent) = (classes.over().split()?, classes.over().module.exponent());
    let values = |x| forms(&power_product(&split, &classes.generators, x)?);
    let rows = subgroup.iter().map(values).collect::<Result<Vec<_>>>()?;
    let target = vec![Integer::from(exponent); rows.first().map_or(0, Vec::len)];
    let reduced = |row: &Vec<Integer>| Sparse::from_dense(row).reduce(&target);
    let map = LinearMap {
        source: vec![Integer::new(); subgroup.len()],
        rows: rows.iter().map(reduced).collect(),
        target,
    };
    let kernel = map.kernel()?.into_iter();
    let kernel = kernel.map(|x| x.apply(subgroup).reduce(classes.orders()));
    Ok(kernel.filter(|x| !x.is_zero()).collect())
}

fn everything(classes: &Classes) -> Vec<Sparse> {
    (0..classes.orders().len()).map(Sparse::unit).collect()
}

/// The extensions that n kills, for a multiple n of the exponents of G and Y. Multiplication by n is
/// the bilinear map A^(n / n_i) / B^(n / m_j), which is a power of z_ij.
pub fn killed_by(classes: &Classes, n: &Integer) -> Result<Vec<Sparse>> {
    let (module, unity) = (&classes.over().module, &classes.candidates.unity);
    let (pairs, scale) = (
        classes.over().pairs()?,
        module.exponent() as usize / unity.order(),
    );
    cut(classes, &everything(classes), |extension| {
        let form = |(index, z): (_, &LocalElement)| {
            let [a, b] = pairs.orders(index);
            Ok(Integer::from(n / a.max(b)) * unity.log(z)? * scale)
        };
        let torsion = &extension.powers.0[module.rank()..];
        pairs.indices().zip(torsion).map(form).collect()
    })
}

/// The extensions on which (t - 1)^2 = 0 for t in inertia, if that holds on G and Y, at a place prime
/// to their orders.
///
/// A point of the middle term over g is a splitting phi of the fibre over g x Y. So the value of
/// (t - 1)^2 phi at y is found from lifts Z_k of the (g, y / t^k), for k = 0, 1, 2. All that it needs of
/// phi is the valuations of the phi(Z_k), since those say how t moves them.
pub fn semistable(classes: &Classes) -> Result<Vec<Sparse>> {
    let over = classes.over();
    let (module, field, pairs) = (&over.module, over.field(), over.pairs()?);
    let (tame, digits) = Integer::from(field.e()).remove_factor(&module.prime.into());
    let deepest = module.prime.pow(digits) * pairs.0[1].exponent();
    let unity = classes.candidates.powers.roots_of_unity(deepest)?;
    // Modulo pi, and after a power prime to p, each number here is a root of unity of p-power order.
    let angle = |a: &LocalElement, b: &LocalElement| {
        let log = unity.log(&a.div(b)?.truncated(1).pow(&tame)?)?;
        Ok::<_, Error>(Rational::from((log, unity.order())))
    };
    let obstruction = |extension: &LocalExtension, (t, k): (usize, usize)| {
        let [g, mut y] = pairs.split(module.basis(k));
        let mut lifts: Vec<Lift> = Vec::new();
        for _ in 0..3 {
            lifts.insert(0, (field.one()?, pairs.join([g, y])));
            y = pairs.0[1].action[t][y];
        }
        let move_by =
            |k: usize| (0..k).try_fold(lifts[k].clone(), |z, _| over.act(extension, t, &z));
        let moved = (0..3).map(move_by).collect::<Result<Vec<_>>>()?;
        let excess = |law: usize, z: &[Lift]| {
            let add = |terms| over.add(&extension.powers, law, terms);
            add([&z[2], &z[0]])?.0.div(&add([&z[1], &z[1]])?.0)
        };
        let valuation = |(_, x): &Lift| {
            let terms = module.coordinates(*x).into_iter().zip(&module.orders);
            let term = |((c, &d), a): ((u32, &u32), &LocalElement)| {
                Ok(Rational::from((a.valuation()? * i64::from(c), d)))
            };
            terms
                .zip(&extension.powers.0)
                .map(term)
                .sum::<Result<Rational>>()
        };
        let pi = field.uniformiser()?;
        let turn = angle(&over.splitting.automorphisms[t].apply(&pi)?, &pi)?;
        let sum = angle(&excess(1, &lifts)?, &excess(0, &moved)?)?
            + (valuation(&lifts[2])? - valuation(&lifts[1])?) * turn * 2u32;
        match (sum * module.exponent()).into_numer_denom() {
            (value, denominator) if denominator == 1 => Ok(value),
            _ => Err(Error::internal("inertia acts with too large an order")),
        }
    };
    cut(classes, &everything(classes), |extension| {
        let inertia = over
            .positions()
            .filter(|(t, _)| t + 1 < module.action.len());
        inertia.map(|at| obstruction(extension, at)).collect()
    })
}

/// At 3, the points other than 0 of the multiplicative part: those that inertia moves by a sign.
fn multiplicative_points(module: &Module) -> Vec<usize> {
    let inertia = &module.action[..module.action.len() - 1];
    let is_signed =
        |&g: &usize| matches!(orbit(inertia, g)[..], [[h, ..]] if module.add(g, h) == 0);
    (0..module.size()).filter(is_signed).collect()
}

/// The flat extensions that p kills, where p is odd and unramified in K_v, and kills G and Y.
///
/// They are those that meet Fontaine's bound on ramification: each a_ij is a p-th power modulo pi times
/// the different of F. At 3 they must also split between the multiplicative parts of G and Y.
pub fn within_fontaine_bound(classes: &Classes, group: &Cayley) -> Result<Vec<Sparse>> {
    let (over, powers) = (classes.over(), &classes.candidates.powers);
    let (module, field, pairs) = (&over.module, over.field(), over.pairs()?);
    let (p, inertia, pi) = (module.prime, inertia(group), field.uniformiser()?);
    let conjugates = over.splitting.conjugates(group, &pi)?;
    let distances = inertia[1..]
        .iter()
        .map(|&g| conjugates[g].sub(&pi)?.valuation());
    let different = distances.sum::<Result<i64>>()?;
    let mut flat = cut(classes, &killed_by(classes, &p.into())?, |extension| {
        let entries = extension.powers.0[..module.rank()].iter();
        let entries = entries.map(|a| powers.class_to_level(a, different));
        Ok(entries.collect::<Result<Vec<_>>>()?.concat())
    })?;
    if p != 3 {
        return Ok(flat);
    }
    let [first, second] = pairs
        .0
        .each_ref()
        .map(|factor| multiplicative_points(factor));
    for x in first
        .iter()
        .flat_map(|&g| second.iter().map(move |&y| pairs.join([g, y])))
    {
        let cube = |extension: &LocalExtension| {
            monomial(field, &extension.powers.0, &pairs.combine(0, &[(x, p)]).1)
        };
        flat = cut(classes, &flat, |extension| {
            Ok(powers.class(&cube(extension)?, p)?.to_dense(powers.width()))
        })?;
        // The inertia that fixes the pair must also fix its lifts of order 3.
        flat = cut(classes, &flat, |extension| {
            let root = powers.root(&cube(extension)?.inverse()?, p)?;
            let root = root.ok_or_else(|| Error::internal("a cube has no root"))?;
            let lifts = over.conjugates(extension, group, (root.clone(), x))?;
            let fixing = inertia.iter().map(|&g| &lifts[g]).filter(|(_, y)| *y == x);
            fixing
                .map(|(z, _)| Ok(classes.candidates.unity.log(&z.div(&root)?)?.into()))
                .collect()
        })?;
    }
    Ok(flat)
}
