//! The connecting map H^1(R, G) -> H^2(R, F) of a commutative extension E of G by F.
//!
//! Take a Y-torsor W with points on the boundary, and lift it to an E*-torsor W' over K. On the boundary,
//! the fibre of W' over the point is a class z_v in H^1(K_v, G*). At another prime, let z_v be any class
//! by which W' differs from a flat one. Then the image of T has at W the value
//!
//! ```text
//! sum over all v of <T, z_v>.
//! ```
//!
//! For a trivial W only local fields are needed.

use rug::{Integer, Rational};

use super::compact::{CompactGroup, trivial_at};
use super::local_fibres::fibre_class;
use super::rigid::{Rigidified, express, prime_under};
use super::second::{SecondClass, SecondGroup};
use crate::abelian::{Homomorphism, LinearMap, Sparse};
use crate::cohomology::{Biextension, CentralSequence, Torsor};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Factored, Integers};
use crate::limits;
use crate::local::Completion;
use crate::scheme::{GroupHomomorphism, GroupScheme, inverse_of};
use crate::selmer::LocalGroup;

/// Classes with compact support, and the values at them of the image of each torsor.
struct Values<'a> {
    extension: &'a Biextension,
    torsors: Vec<Torsor>,
    classes: Vec<Sparse>,
    by_torsor: Vec<Vec<Rational>>,
}

/// The images of some torsors.
pub fn connect(extension: &Biextension, torsors: &[Torsor]) -> Result<Vec<SecondClass>> {
    let second = SecondGroup::of(extension.kernel())?;
    let torsors = torsors.iter().map(|t| t.under(extension.quotient()));
    let torsors = torsors.collect::<Result<Vec<_>>>()?;
    if second.orders().is_empty() || torsors.is_empty() {
        return Ok(vec![second.class(&Sparse::zero()); torsors.len()]);
    }
    let mut values = Values {
        extension,
        classes: Vec::new(),
        by_torsor: vec![Vec::new(); torsors.len()],
        torsors,
    };
    let (compact, mut primes) = (&second.compact, Vec::new());
    for own in &compact.boundary {
        let (first, count) = (values.classes.len(), own.points.orders().len());
        for i in 0..count {
            values.push(compact.class(&Sparse::unit(own.start + i))?);
        }
        values.add(first, &own.v, |local| {
            let class = |i| fibre_class(extension, local, &own.points.generator(i)?);
            (0..count).map(class).collect()
        })?;
        let mut invariants = values.by_torsor.iter().flat_map(|row| &row[first..]);
        primes.extend(
            invariants
                .any(|c| !c.is_integer())
                .then(|| prime_under(&own.v)),
        );
    }
    if !compact.torsors.orders().is_empty() {
        let places = compact.places().into_iter();
        let (obstructed, clear): (Vec<_>, _) =
            places.partition(|v| primes.contains(&prime_under(v)));
        values.at_lifts(compact, &obstructed, &clear)?;
    }
    second.with_values(&values.classes, &values.by_torsor)
}

impl Values<'_> {
    fn push(&mut self, class: Sparse) {
        self.classes.push(class);
        for row in &mut self.by_torsor {
            row.push(Rational::new());
        }
    }

    /// Adds the terms at v, to the classes from `first` on. `fibres` gives their z_v in a local group.
    fn add(
        &mut self,
        first: usize,
        v: &Completion,
        fibres: impl FnOnce(&LocalGroup) -> Result<Vec<Sparse>>,
    ) -> Result<()> {
        if first == self.classes.len() {
            return Ok(());
        }
        let group = self.extension.quotient();
        let local = LocalGroup::of(group, v)?;
        let restrictions = self.torsors.iter().map(|torsor| local.restrict(torsor));
        let restrictions = restrictions.collect::<Result<Vec<_>>>()?;
        if restrictions.iter().all(Sparse::is_zero) {
            return Ok(());
        }
        let fibres = fibres(&*LocalGroup::of(&group.dual()?, v)?)?;
        let pairing = local.pairing()?;
        for (row, t) in self.by_torsor.iter_mut().zip(&restrictions) {
            for (value, z) in row[first..].iter_mut().zip(&fibres) {
                *value += pairing.value(t, z);
            }
        }
        Ok(())
    }

    /// The values at the generators of the torsors that are trivial on the boundary.
    ///
    /// At a `clear` place the images have no invariants, so the choice of a point does not matter. At
    /// the others W' is taken trivial, and W gets the image of a point of it. Then z_v is trivial.
    fn at_lifts(
        &mut self,
        compact: &CompactGroup,
        obstructed: &[Completion],
        clear: &[Completion],
    ) -> Result<()> {
        let _stage = control::stage("lifting the torsors that are trivial on the boundary");
        let CentralSequence {
            inclusion,
            projection,
        } = self.extension.sequence()?;
        let (kernel, middle) = (inclusion.source(), inclusion.target());
        let (product, auxiliary) = auxiliary_primes(self.extension.quotient(), clear)?;
        let scalars = middle.base().algebra();
        let smaller = middle.base().invert(&scalars.rational(product.into()))?;
        let (generic, same) = middle.base_change(&AlgebraMap::identity(scalars), &smaller)?;
        let same = inverse_of(&same)?;
        let on_middle = |torsor: &Torsor, places: &[Completion]| {
            Rigidified::new(torsor, places)?.pull_back([&generic, middle], &same)
        };
        let on_kernel = |lift: &Rigidified| lift.pull_back([middle, kernel], inclusion.map());

        let candidates = trivial_at(&generic.dual()?, obstructed)?;
        let images = candidates.generators()?.into_iter();
        let images = images.map(|torsor| Ok(on_kernel(&on_middle(&torsor, &[])?)?.tau));
        let images = images.collect::<Result<Vec<_>>>()?;
        let (first, mut lifts) = (self.classes.len(), Vec::new());
        for torsor in compact.lifts()? {
            let Some((k, _)) = express(compact.nerve(), &images, &torsor.tau)? else {
                return Err(Error::limit(format!(
                    "gsx cannot find this class in H2: it needs a torsor that the failure of the \
                     Hasse principle for {} rules out, as in the special case of Grunwald and Wang",
                    self.extension.quotient().name()
                )));
            };
            let lift = on_middle(&candidates.exp(&k)?, obstructed)?;
            self.push(compact.log(&on_kernel(&lift)?)?);
            lifts.push(lift.tau);
        }
        let dual = projection.dual()?;
        for v in clear.iter().chain(&auxiliary) {
            self.add(first, v, |local| {
                preimages(local, &dual, &lifts, auxiliary.contains(v))
            })?;
        }
        Ok(())
    }
}

/// Classes under G* that give those of some cocycles under E*, perhaps only up to flat classes.
fn preimages(
    local: &LocalGroup,
    inclusion: &GroupHomomorphism,
    cocycles: &[Factored],
    up_to_flat: bool,
) -> Result<Vec<Sparse>> {
    let target = LocalGroup::of(inclusion.target(), local.place())?;
    let mut map: LinearMap = local.push_forward(inclusion)?;
    if up_to_flat {
        let flat = target.flat_classes()?;
        map.source.extend_from_slice(flat.invariants());
        map.rows.extend_from_slice(flat.generators());
    }
    let solver = map.solver()?;
    let preimage = |tau| match solver.solve(&target.restrict_cocycle(tau)?)? {
        Some(z) => Ok(z.slice(0..local.orders().len())),
        None => Err(Error::internal("a sequence of local groups is not exact")),
    };
    cocycles.iter().map(preimage).collect()
}

/// Primes at which every G-torsor that is trivial at some given places shows itself, if it does at any.
/// By duality, nothing then obstructs the lifts W' that may ramify there. They come as their product,
/// and as the places above them.
fn auxiliary_primes(
    group: &GroupScheme,
    trivial: &[Completion],
) -> Result<(Integer, Vec<Completion>)> {
    let (base, mut unseen) = (group.base(), trivial_at(group, trivial)?);
    let (integers, removed) = (
        Integers::of(&base.algebra().fields()[0])?,
        base.removed_primes(),
    );
    let (mut product, mut places, mut p) = (Integer::from(1), Vec::new(), Integer::from(1));
    for _ in 0..limits::AUXILIARY_PRIMES {
        p.next_prime_mut();
        if removed.contains(&p) || Integer::from(group.order()).is_divisible(&p) {
            continue;
        }
        let before = unseen.order();
        if before == Some(1.into()) {
            break;
        }
        let above = integers.places(&p)?;
        let above = Vec::from_iter(above.iter().map(|v| Completion::finite(&integers, v)));
        for v in &above {
            let local = LocalGroup::of(group, v)?;
            let (target, restrict) = (local.presentation(), move |t: &Torsor| local.restrict(t));
            unseen = Homomorphism::new(unseen, target, restrict)?.kernel()?;
        }
        if unseen.order() != before {
            product *= &p;
            places.extend(above);
        }
    }
    Ok((product, places))
}
