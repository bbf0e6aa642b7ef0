//! The unramified classes: those that are trivial over an unramified extension of K_v.
//!
//! They are as many as the points of G over K_v. Their restrictions to F are unramified, and often no
//! others are. Otherwise they are constructed, over ever larger unramified extensions F' of F.

use rug::Integer;

use super::classes::{Classes, size};
use super::extension::{LocalExtension, Units, monomial};
use super::module::Module;
use crate::abelian::{GroupElement, LinearMap, Sparse, Subquotient};
use crate::arith::Random;
use crate::error::{Error, Result};
use crate::local::{LocalElement, LocalMap, Powers, RootsOfUnity};

/// The points of G over F', as homomorphisms from Y to the roots of unity there. A character is held by
/// the exponent of its value at each y_i.
struct Characters<'a> {
    module: &'a Module,
    unity: RootsOfUnity,
    /// The power to which each generator of the decomposition group raises those roots.
    cyclotomic: Vec<usize>,
}

impl Characters<'_> {
    fn value(&self, character: &Sparse, y: usize) -> usize {
        let coordinates = self.module.coordinates(y);
        let sum: Integer = character
            .iter()
            .map(|(i, k)| k.clone() * coordinates[i])
            .sum();
        sum.mod_u(self.unity.order() as u32) as usize
    }

    /// The character y -> s(chi(y / s)).
    fn act(&self, s: usize, character: &Sparse) -> Sparse {
        let pairs = self.module.action[s].iter().enumerate();
        let entry = |(y, image): (usize, &usize)| {
            let i = (0..self.module.rank()).find(|&i| self.module.basis(i) == *image)?;
            Some((
                i,
                (self.value(character, y) * self.cyclotomic[s] % self.unity.order()).into(),
            ))
        };
        pairs.filter_map(entry).collect()
    }

    /// The values, at the powers of Frobenius up to a degree, of the cocycle with a value at the first.
    fn cocycle(&self, character: &Sparse, degree: usize) -> Vec<Sparse> {
        let next = |last: &Sparse| Some(character + &self.act(self.cyclotomic.len() - 1, last));
        std::iter::successors(Some(Sparse::zero()), next)
            .take(degree + 1)
            .collect()
    }

    /// The characters that inertia fixes, and whose cocycles are trivial at a degree.
    fn unramified(&self, degree: usize) -> Result<Vec<Sparse>> {
        let (rank, order) = (self.module.rank(), self.unity.order());
        let source: Vec<usize> = self
            .module
            .orders
            .iter()
            .map(|&n| order.min(n as usize))
            .collect();
        let basis: Vec<_> = (0..rank)
            .map(|i| Sparse::unit(i).scale(&(order / source[i]).into()))
            .collect();
        let target = vec![Integer::from(order); rank * self.cyclotomic.len()];
        let row = |character: &Sparse| {
            let inertia = (0..self.cyclotomic.len() - 1)
                .map(|s| (&self.act(s, character) - character).shift((s + 1) * rank));
            let norm = self.cocycle(character, degree).swap_remove(degree);
            inertia.fold(norm, |sum, part| &sum + &part).reduce(&target)
        };
        let map = LinearMap {
            source: source.into_iter().map(Integer::from).collect(),
            rows: basis.iter().map(row).collect(),
            target,
        };
        Ok(map.kernel()?.iter().map(|x| x.apply(&basis)).collect())
    }
}

/// The extensions that the unramified part of F' splits. Frobenius is the `frobenius`-th power of that
/// of Q_p.
///
/// For a cocycle chi_k and a random element z of that part, Lagrange's resolvent is the function
/// t(y) = sum of Frob^k(z) / chi_k(y). The group moves it by the cocycle, so the lifts t(y_i) of the basis
/// give the extension.
fn split_by(
    classes: &Classes,
    inclusion: &LocalMap,
    frobenius: usize,
) -> Result<Vec<LocalExtension>> {
    let (over, field) = (classes.over(), inclusion.target());
    let (module, last) = (&*over.module, over.module.action.len() - 1);
    let extend = |(s, map)| inclusion.extend(map, if s == last { frobenius } else { 0 });
    let automorphisms = over.splitting.automorphisms.iter().enumerate().map(extend);
    let automorphisms = automorphisms.collect::<Result<Vec<_>>>()?;
    let unity = Powers::new(field, module.prime)?.roots_of_unity(module.exponent())?;
    let cyclotomic = automorphisms
        .iter()
        .map(|s| unity.log(&s.apply(unity.exp(1))?));
    let characters = Characters {
        cyclotomic: cyclotomic.collect::<Result<_>>()?,
        module,
        unity,
    };
    let (degree, mut random) = (field.f() / frobenius, Random::new(field.digits() as u64));
    let entries: Vec<Integer> = (0..field.f())
        .map(|_| random.below(1 << 16).into())
        .collect();
    let mut conjugates = vec![field.element(&entries)?];
    for k in 1..degree {
        conjugates.push(automorphisms[last].apply(&conjugates[k - 1])?);
    }
    let extension = |character: &Sparse| {
        let cocycle = characters.cocycle(character, degree);
        let resolvent = |y: usize| {
            let term = |(z, chi): (&LocalElement, &Sparse)| {
                characters.unity.exp(characters.value(&-chi, y)).mul(z)
            };
            conjugates
                .iter()
                .zip(&cocycle)
                .try_fold(field.zero(), |sum, pair| sum.add(&term(pair)?))
        };
        let lifts = (0..module.rank())
            .map(|i| resolvent(module.basis(i)))
            .collect::<Result<Vec<_>>>()?;
        let powers = lifts
            .iter()
            .zip(&module.orders)
            .map(|(t, &n)| inclusion.preimage(&t.pow(&n.into())?));
        let twist = |(s, i)| {
            let image = module.image(s, i);
            inclusion.preimage(&resolvent(image)?.div(&monomial(
                field,
                &lifts,
                &module.coordinates(image),
            )?)?)
        };
        Ok(LocalExtension {
            powers: over.without_torsion(powers.collect::<Result<_>>()?)?,
            twists: Units(over.positions().map(twist).collect::<Result<_>>()?),
        })
    };
    characters
        .unramified(degree)?
        .iter()
        .map(extension)
        .collect()
}

/// Generators of the unramified classes, given their number and the residue degree of K_v.
pub fn unramified_classes(
    classes: &Classes,
    count: &Integer,
    residue_degree: usize,
) -> Result<Vec<Sparse>> {
    let (over, powers) = (classes.over(), &classes.candidates.powers);
    let (module, orders) = (&over.module, classes.orders());
    let row = |extension: &LocalExtension| {
        let mut entries = extension.powers.0.iter().zip(&module.orders).enumerate();
        let torsion = classes.candidates.torsion(&extension.powers)?;
        let torsion = torsion.shift(module.rank() * powers.width());
        entries.try_fold(torsion, |sum, (i, (a, &n))| {
            Ok::<_, Error>(&sum + &powers.ramification(a, n)?.shift(i * powers.width()))
        })
    };
    let target: Vec<Integer> = module
        .orders
        .iter()
        .flat_map(|&n| vec![n.into(); powers.width()])
        .chain(classes.candidates.torsion_orders())
        .collect();
    let rows = classes
        .generators
        .iter()
        .map(|extension| Ok(row(extension)?.reduce(&target)));
    let ramification = LinearMap {
        source: orders.to_vec(),
        rows: rows.collect::<Result<_>>()?,
        target,
    };
    let (mut found, mut degree) = (ramification.kernel()?, module.prime as usize);
    while size(&Subquotient::new(orders, &found, &[])?) != *count {
        // Frobenius acts on the torsor by a permutation of at most #G points, and that on G by another.
        if degree > module.size().pow(2) {
            return Err(Error::internal(
                "a local group has too few unramified classes",
            ));
        }
        let extensions = split_by(
            classes,
            &over.field().unramified_extension(degree)?,
            residue_degree,
        )?;
        found = extensions
            .iter()
            .map(|extension| classes.log(extension))
            .collect::<Result<_>>()?;
        degree *= module.prime as usize;
    }
    Ok(found)
}
