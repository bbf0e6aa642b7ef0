//! The splitting field F over K_v of an étale algebra over K, and its decomposition group Gal(F / K_v).
//!
//! F grows by parts of the fields of roots until all are found. It is then proved to be the Galois
//! closure: automorphisms over K_v are found that permute the points in [F : K_v] ways.

use std::rc::Rc;

use indexmap::IndexSet;
use rug::Integer;

use super::completed::Completed;
use super::map::UnramifiedMap;
use super::polynomial::lift_root;
use super::roots::{Adjoin, isolate};
use super::{
    Completion, LocalElement, LocalField, LocalMap, LocalPoint, only_match, with_enough_digits,
};
use crate::arith::Random;
use crate::control;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Place};
use crate::lazy::Cache;
use crate::pari::padic::Digit;

/// A field that holds K_v, with a disc that isolates the value of the generator of O_v.
#[derive(Clone)]
struct OverBase {
    field: LocalField,
    base: Rc<Completed>,
    disc: LocalElement,
}

impl OverBase {
    /// K_v itself.
    fn new(base: &Rc<Completed>, digits: i64) -> Result<Self> {
        let mut field = LocalField::unramified(base.place.p(), 1, digits)?;
        loop {
            let equation = base.equation(&field, &field.one()?)?;
            let (mut discs, outside) = isolate(&field, &equation)?;
            if let Some(disc) = discs.pop() {
                return Ok(Self {
                    field,
                    base: base.clone(),
                    disc,
                });
            }
            let cluster = outside.ok_or_else(|| Error::internal("a polynomial has no roots"))?;
            field = cluster
                .extension(&field, &equation, Adjoin::Whole)?
                .target()
                .clone();
        }
    }

    /// The value of the generator, with the digits of a handle.
    fn scalar(&self, field: &LocalField) -> Result<LocalElement> {
        lift_root(
            field,
            &self.base.equation(field, &field.one()?)?,
            &self.disc,
        )
    }

    fn along(&self, inclusion: &LocalMap) -> Result<Self> {
        let (field, image) = (
            inclusion.target(),
            inclusion.apply(&self.scalar(&self.field)?)?,
        );
        let (mut discs, _) = isolate(field, &self.base.equation(field, &field.one()?)?)?;
        let disc = discs.swap_remove(only_match(discs.len(), |i| discs[i].may_equal(&image))?);
        Ok(Self {
            field: field.clone(),
            base: self.base.clone(),
            disc,
        })
    }

    /// The maps over K_v to another field that send t to a given residue, in a random order.
    fn maps_to<'a>(
        &'a self,
        other: &'a Self,
        residue: Digit,
    ) -> Result<impl Iterator<Item = Result<LocalMap>> + 'a> {
        let (source, target, scalar) = (&self.field, &other.field, self.scalar(&self.field)?);
        let equation =
            UnramifiedMap::new(source, target, residue.clone())?.eisenstein(source, target)?;
        let (mut discs, mut random) = (isolate(target, &equation)?.0, Random::new(1));
        discs.sort_by_cached_key(|_| random.below(1 << 32));
        let attempt = move |disc: LocalElement| {
            let map = LocalMap::new(source, target, residue.clone(), &disc)?;
            let gap = map.apply(&scalar)?.sub(&other.disc.centre(target))?;
            Ok(gap.vanishes_to(other.disc.precision())?.then_some(map))
        };
        Ok(discs
            .into_iter()
            .filter_map(move |disc| attempt(disc).transpose()))
    }
}

/// The points of one completion of the algebra. They are one orbit.
struct Orbit {
    component: usize,
    completed: Rc<Completed>,
    /// A disc about the value of the generator at each.
    discs: Vec<LocalElement>,
}

/// The elements of a group of permutations, each after the one that it is a generator times.
#[derive(Clone)]
pub struct Cayley {
    /// For each element but the identity, which is the first: that earlier element and generator.
    pub origins: Vec<(usize, usize)>,
    /// For each element, its product by each generator on the left.
    pub steps: Vec<Vec<usize>>,
}

impl Cayley {
    pub fn new(generators: &[Vec<usize>], degree: usize) -> Result<Self> {
        let mut elements = IndexSet::from([Vec::from_iter(0..degree)]);
        let (mut origins, mut steps) = (Vec::new(), Vec::new());
        while steps.len() < elements.len() {
            control::check()?;
            let (g, mut row) = (steps.len(), Vec::new());
            for (s, generator) in generators.iter().enumerate() {
                let (product, is_new) =
                    elements.insert_full(elements[g].iter().map(|&y| generator[y]).collect());
                origins.extend(is_new.then_some((g, s)));
                row.push(product);
            }
            steps.push(row);
        }
        Ok(Self { origins, steps })
    }

    /// The generators that make an element, in the order in which they act.
    pub fn word(&self, mut g: usize) -> Vec<usize> {
        let mut word = Vec::new();
        while g > 0 {
            word.insert(0, self.origins[g - 1].1);
            g = self.origins[g - 1].0;
        }
        word
    }

    /// The element that acts as h, and then as g.
    pub fn product(&self, g: usize, h: usize) -> usize {
        self.word(g).into_iter().fold(h, |x, s| self.steps[x][s])
    }
}

/// The exact part of the data. Points are numbered from 0, orbit by orbit.
pub struct SplittingField {
    over: OverBase,
    orbits: Vec<Orbit>,
    /// Generators of the decomposition group. The last is a Frobenius element, and the others
    /// generate inertia.
    automorphisms: Rc<[LocalMap]>,
    /// How each permutes the points.
    pub permutations: Vec<Vec<usize>>,
    pub group: Cayley,
    known: Cache<i64, Rc<Splitting>, 4>,
}

/// The splitting field and the points, to a number of digits.
pub struct Splitting {
    pub field: LocalField,
    pub automorphisms: Vec<LocalMap>,
    pub points: Vec<LocalPoint>,
}

impl Splitting {
    /// The images of an element under the whole group.
    pub fn conjugates(&self, group: &Cayley, a: &LocalElement) -> Result<Vec<LocalElement>> {
        let mut conjugates = vec![a.clone()];
        for &(earlier, s) in &group.origins {
            control::check()?;
            conjugates.push(self.automorphisms[s].apply(&conjugates[earlier])?);
        }
        Ok(conjugates)
    }
}

/// The points that generators reach from a first one: each with a generator and an earlier point.
pub fn orbit(permutations: &[Vec<usize>], first: usize) -> Vec<[usize; 3]> {
    let (mut points, mut steps, mut done) = (IndexSet::from([first]), Vec::new(), 0);
    while let Some(&y) = points.get_index(done) {
        for (s, permutation) in permutations.iter().enumerate() {
            steps.extend(
                points
                    .insert(permutation[y])
                    .then_some([permutation[y], s, y]),
            );
        }
        done += 1;
    }
    steps
}

impl SplittingField {
    /// For the map from K to the algebra. `digits` is what the caller expects to need of its own.
    pub fn new(v: &Completion, place: &Place, structure: &AlgebraMap, digits: i64) -> Result<Self> {
        Ok(Self::of_some(v, place, &[structure], digits, usize::MAX)?.0)
    }

    /// K_v itself, with just the points of the algebra that lie there.
    pub fn rational(v: &Completion, place: &Place, structure: &AlgebraMap) -> Result<Self> {
        Ok(Self::of_some(v, place, &[structure], 0, 1)?.0)
    }

    /// One field that splits several algebras, once with the points of each.
    pub fn joint(
        v: &Completion,
        place: &Place,
        structures: &[&AlgebraMap],
        digits: i64,
    ) -> Result<Vec<Rc<Self>>> {
        let (all, counts) = Self::of_some(v, place, structures, digits, usize::MAX)?;
        let (mut orbits, mut start) = (all.orbits.into_iter(), 0);
        let part = |count: usize| {
            let orbits: Vec<_> = orbits.by_ref().take(count).collect();
            let points = start..start + orbits.iter().map(|orbit| orbit.discs.len()).sum::<usize>();
            let own = |all: &Vec<usize>| {
                all[points.clone()]
                    .iter()
                    .map(|g| g - points.start)
                    .collect()
            };
            start = points.end;
            Rc::new(Self {
                over: all.over.clone(),
                orbits,
                automorphisms: all.automorphisms.clone(),
                permutations: all.permutations.iter().map(own).collect(),
                group: all.group.clone(),
                known: Cache::default(),
            })
        };
        Ok(counts.into_iter().map(part).collect())
    }

    /// The field of the completions of some algebras up to a degree, and how many each one has.
    fn of_some(
        v: &Completion,
        place: &Place,
        structures: &[&AlgebraMap],
        digits: i64,
        degree: usize,
    ) -> Result<(Self, Vec<usize>)> {
        let _stage = control::stage("a p-adic splitting field");
        let base = Rc::new(Completed::absolute(&v.integers, place)?);
        let (mut completions, mut counts, mut ramification) =
            (Vec::new(), Vec::new(), Integer::from(1));
        for structure in structures {
            let start = completions.len();
            for (component, point) in structure.points().iter().enumerate() {
                for w in v.places_above(&point.embedding)?.0 {
                    let prime = w.prime();
                    if prime.ramification * prime.residue_degree / base.degree() <= degree {
                        ramification.lcm_u_mut(prime.ramification as u32);
                        completions.push((component, Rc::new(base.above(&point.embedding, &w)?)));
                    }
                }
            }
            counts.push(completions.len() - start);
        }
        // The different of a field divides e times its pi^e, and Hensel's lemma needs its square.
        let wild = i64::from(ramification.remove_factor(place.p()).1);
        let attempt = |digits| Self::attempt(&base, &completions, digits);
        Ok((with_enough_digits(digits + 2 * wild + 4, attempt)?, counts))
    }

    fn attempt(
        base: &Rc<Completed>,
        completions: &[(usize, Rc<Completed>)],
        digits: i64,
    ) -> Result<Self> {
        let mut over = OverBase::new(base, digits)?;
        let orbits = 'search: loop {
            let (scalar, mut orbits) = (over.scalar(&over.field)?, Vec::new());
            for (component, completed) in completions {
                let equation = completed.equation(&over.field, &scalar)?;
                let (discs, outside) = isolate(&over.field, &equation)?;
                if let Some(cluster) = outside {
                    over =
                        over.along(&cluster.extension(&over.field, &equation, Adjoin::Part)?)?;
                    continue 'search;
                }
                let (component, completed) = (*component, completed.clone());
                orbits.push(Orbit {
                    component,
                    completed,
                    discs,
                });
            }
            break orbits;
        };
        let (field, prime) = (&over.field, base.place.prime());
        let count = orbits.iter().map(|orbit| orbit.discs.len()).sum();
        let (mut automorphisms, mut permutations) = (Vec::new(), Vec::new());
        let mut inertia = over.maps_to(&over, field.residue_frobenius(0)?)?;
        let mut order = 1;
        while order * prime.ramification < field.e() as usize {
            let map = inertia.next().ok_or_else(Error::imprecise)??;
            permutations.push(permutation(&orbits, &map)?);
            let larger = Cayley::new(&permutations, count)?.steps.len();
            automorphisms.extend((larger > order).then_some(map));
            permutations.truncate(automorphisms.len());
            order = larger;
        }
        drop(inertia);
        let frobenius = over
            .maps_to(&over, field.residue_frobenius(prime.residue_degree)?)?
            .next();
        automorphisms.push(frobenius.ok_or_else(Error::imprecise)??);
        permutations.push(permutation(&orbits, &automorphisms[permutations.len()])?);
        let group = Cayley::new(&permutations, count)?;
        if group.steps.len() * base.degree() != field.degree() {
            return Err(Error::imprecise());
        }
        let known = Cache::default();
        Ok(Self {
            over,
            orbits,
            automorphisms: automorphisms.into(),
            permutations,
            group,
            known,
        })
    }

    /// The same field with the points of another algebra, which it is known to split.
    pub fn with_algebra(&self, v: &Completion, structure: &AlgebraMap) -> Result<Self> {
        let mut completions = Vec::new();
        for (component, point) in structure.points().iter().enumerate() {
            for w in v.places_above(&point.embedding)?.0 {
                completions.push((
                    component,
                    Rc::new(self.over.base.above(&point.embedding, &w)?),
                ));
            }
        }
        with_enough_digits(self.field().digits(), |digits| {
            let field = self.field().with_digits(digits)?;
            let (scalar, mut orbits) = (self.over.scalar(&field)?, Vec::new());
            for (component, completed) in completions.iter().cloned() {
                let (discs, None) = isolate(&field, &completed.equation(&field, &scalar)?)? else {
                    return Err(Error::internal(
                        "an algebra does not split in a p-adic field",
                    ));
                };
                orbits.push(Orbit {
                    component,
                    completed,
                    discs,
                });
            }
            let permute = |map: &LocalMap| permutation(&orbits, &map.with_digits(digits)?);
            Ok(Self {
                permutations: self
                    .automorphisms
                    .iter()
                    .map(permute)
                    .collect::<Result<_>>()?,
                over: self.over.clone(),
                automorphisms: self.automorphisms.clone(),
                group: self.group.clone(),
                known: Cache::default(),
                orbits,
            })
        })
    }

    pub fn field(&self) -> &LocalField {
        &self.over.field
    }

    /// The place v.
    pub fn place(&self) -> &Place {
        &self.over.base.place
    }

    /// The points over K_v.
    pub fn rational_points(&self) -> Vec<usize> {
        let is_fixed = |&g: &usize| self.permutations.iter().all(|images| images[g] == g);
        (0..self.permutations[0].len()).filter(is_fixed).collect()
    }

    pub fn to_digits(&self, digits: i64) -> Result<Rc<Splitting>> {
        self.known.try_get(digits, || {
            let field = self.field().with_digits(digits)?;
            let automorphisms = self.automorphisms.iter().map(|map| map.with_digits(digits));
            let automorphisms = automorphisms.collect::<Result<Vec<_>>>()?;
            let (scalar, mut points) = (self.over.scalar(&field)?, Vec::new());
            for Orbit {
                component,
                completed,
                discs,
            } in &self.orbits
            {
                let root = lift_root(&field, &completed.equation(&field, &scalar)?, &discs[0])?;
                let (start, mut roots) = (points.len(), vec![root; discs.len()]);
                let steps = orbit(&self.permutations, start);
                if steps.len() + 1 != discs.len() {
                    return Err(Error::internal(
                        "the points of a p-adic field are not conjugate",
                    ));
                }
                for [y, s, earlier] in steps {
                    roots[y - start] = automorphisms[s].apply(&roots[earlier - start])?;
                }
                let point =
                    |root| LocalPoint::new(&field, *component, completed, [scalar.clone(), root]);
                points.extend(roots.into_iter().map(point));
            }
            Ok(Rc::new(Splitting {
                field,
                automorphisms,
                points,
            }))
        })
    }

    /// Runs a computation on the points, with enough digits.
    pub fn with_points<T>(&self, compute: impl Fn(&Rc<Splitting>) -> Result<T>) -> Result<T> {
        with_enough_digits(self.field().digits(), |digits| {
            compute(&self.to_digits(digits)?)
        })
    }

    /// An embedding over K_v in another field that splits the algebra.
    pub fn embedding(&self, other: &Self, digits: i64) -> Result<LocalMap> {
        let with_digits = |own: &Self| {
            let field = own.field().with_digits(digits)?;
            Ok::<_, Error>(OverBase {
                field,
                ..own.over.clone()
            })
        };
        let (source, target) = (with_digits(self)?, with_digits(other)?);
        let (field, polynomial) = (&target.field, source.field.unramified_polynomial());
        let mut residue = field.ring().residue_embedding(polynomial)?;
        for _ in 0..source.field.f() {
            if let Some(map) = source.maps_to(&target, residue.clone())?.next() {
                return map;
            }
            residue = field.residue_power(&residue, field.p())?;
        }
        Err(Error::internal("a splitting field does not lie in another"))
    }
}

/// An automorphism keeps distances, so it permutes the discs.
fn permutation(orbits: &[Orbit], automorphism: &LocalMap) -> Result<Vec<usize>> {
    let mut images = Vec::new();
    for Orbit { discs, .. } in orbits {
        let start = images.len();
        for disc in discs {
            let image = automorphism.apply(disc)?;
            images.push(start + only_match(discs.len(), |i| discs[i].may_equal(&image))?);
        }
    }
    Ok(images)
}
