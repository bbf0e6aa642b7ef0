//! Ext^1(G, F) over K_v: the biextensions of G and the dual Y of F by Gm.
//!
//! `docs/extensions.md` has the mathematics.

use std::cell::OnceCell;
use std::rc::{Rc, Weak};

use rug::Integer;

use super::classes::Classes;
use super::extension::Approximated;
use super::finite::{FiniteClasses, own_digits};
use super::flat::flat_classes;
use super::group::{LocalGroup, require_place};
use super::inertia;
use super::model::require_model;
use super::module::Module;
use super::pairs::Pairs;
use super::unramified::unramified_classes;
use crate::abelian::{Presentation, Provenance, Sparse, Subquotient};
use crate::cohomology::{Coefficients, Cohomology, Extension};
use crate::error::{Error, Result};
use crate::field::{AlgebraPlace, Element};
use crate::lazy::{Cache, Compared, cached};
use crate::local::{
    Completion, Evaluation, GeometricPoints, LocalElement, LocalMap, LocalPair, Splitting,
    SplittingField, locate, on_pairs,
};
use crate::scheme::{FibreProduct, GroupScheme, Tensor};
use crate::{control, routes};

/// The group, over one field that splits G and Y.
struct Split {
    classes: FiniteClasses,
    /// That field, with the points of G and with those of Y.
    fields: Vec<Rc<SplittingField>>,
}

pub struct LocalExt {
    /// G and Y.
    factors: [GroupScheme; 2],
    kernel: GroupScheme,
    v: Completion,
    /// `None` if the orders leave no room for an extension.
    split: Option<Split>,
    flat: OnceCell<Vec<Sparse>>,
    /// The matrices to the groups that classes were last carried to.
    carried: Cache<Compared<Weak<LocalExt>>, Rc<[Sparse]>, 2>,
}

type Known = Cache<Compared<([GroupScheme; 2], Completion)>, Rc<LocalExt>, 16>;
thread_local!(static KNOWN: Known = Known::default());

fn pair<'a>(
    product: &'a FibreProduct,
    [left, right]: [&'a dyn Evaluation; 2],
) -> Result<LocalPair<'a>> {
    let tensor = product.tensor();
    LocalPair::new(
        tensor.ok_or_else(|| Error::internal("the trivial group has no pairs"))?,
        left,
        right,
    )
}

/// The values of some functions at each point, in a larger field.
fn embedded(
    points: &Splitting,
    functions: &[Element],
    map: &LocalMap,
) -> Result<Vec<Vec<LocalElement>>> {
    let include = |row: Vec<_>| row.iter().map(|a| map.apply(a)).collect();
    points.table(functions)?.into_iter().map(include).collect()
}

/// The element of a module whose point has some values, given the table of all points.
fn element_with(
    module: &Module,
    table: &[Vec<LocalElement>],
    values: &[LocalElement],
) -> Result<usize> {
    let point = locate(table, values)?;
    let element = module.points.iter().position(|&own| own == point);
    element.ok_or_else(|| Error::internal("a homomorphism raises the order of a point"))
}

impl Split {
    fn points(&self, digits: i64) -> Result<[Rc<Splitting>; 2]> {
        Ok([
            self.fields[0].to_digits(digits)?,
            self.fields[1].to_digits(digits)?,
        ])
    }

    /// The images of the generators of a group over a subfield, whose cocycles are pulled back.
    /// `images` gives the element of its module under each of our pairs, from an embedding of its field.
    fn pull_back(
        &self,
        source: &FiniteClasses,
        images: impl Fn(&LocalMap, &Module, &Pairs) -> Result<Vec<usize>>,
    ) -> Result<Vec<Sparse>> {
        source.field().with_points(|theirs| {
            let digits = theirs.field.digits();
            let (own, map) = (
                self.fields[1].to_digits(digits)?,
                source.field().embedding(&self.fields[1], digits)?,
            );
            let mut rows = vec![Sparse::zero(); source.orders().len()];
            for k in 0..source.count_parts() {
                let (classes, projection) = source.part(k, theirs)?;
                let (module, elements) = (&classes.over().module, OnceCell::new());
                let image = |extension| {
                    let section = classes.over().section(extension, &source.field().group)?;
                    let cocycles = section.cocycles(module, digits * theirs.field.e())?;
                    let data = |over: &Approximated| {
                        if over.module.prime != module.prime {
                            return Ok(None);
                        }
                        let elements = cached(&elements, || images(&map, module, over.pairs()?))?;
                        let value = |law, both: [usize; 2]| {
                            map.apply(&cocycles(law, both.map(|x| elements[x]))?)
                        };
                        over.of_cocycles(&value).map(Some)
                    };
                    self.classes.log_of(data, &own)
                };
                let images = classes.generators.iter().map(image);
                let images = images.collect::<Result<Vec<_>>>()?;
                for (row, x) in rows.iter_mut().zip(&projection.rows) {
                    *row = (&*row + &x.apply(&images)).reduce(self.classes.orders());
                }
            }
            Ok(rows)
        })
    }
}

impl LocalExt {
    pub fn of(group: &GroupScheme, kernel: &GroupScheme, v: &Completion) -> Result<Rc<Self>> {
        let key = Compared(([group.clone(), kernel.clone()], v.clone()), |a, b| {
            a.0[0].is_identical(&b.0[0]) && a.0[1].is_identical(&b.0[1]) && a.1 == b.1
        });
        KNOWN.with(|known| known.try_get(key, || Self::new(group, kernel, v).map(Rc::new)))
    }

    fn new(group: &GroupScheme, kernel: &GroupScheme, v: &Completion) -> Result<Self> {
        require_place(group, v)?;
        group.require_same_base(kernel)?;
        group.require_commutative("a commutative extension")?;
        kernel.require_commutative("the kernel F of an extension")?;
        let _stage = control::stage(format!("the extensions at {}", v.name()?));
        let (dual, common) = (
            kernel.dual()?,
            Integer::from(group.order()).gcd(&kernel.order().into()),
        );
        let split = match v.prime() {
            Some(place) if common > 1 => {
                let structures = [group, &dual].map(|factor| factor.scheme().structure());
                let digits = own_digits(group, place).max(own_digits(&dual, place));
                let fields = SplittingField::joint(v, place, &structures, digits)?;
                let classes = FiniteClasses::of_pairs([group, &dual], &fields)?;
                Some(Split { classes, fields })
            }
            None if common.is_even() => {
                return Err(Error::limit(
                    "gsx has no Ext1 at a real place where G and F both have even order",
                ));
            }
            _ => None,
        };
        Ok(Self {
            factors: [group.clone(), dual],
            kernel: kernel.clone(),
            v: v.clone(),
            split,
            flat: OnceCell::new(),
            carried: Cache::default(),
        })
    }

    pub fn place(&self) -> &Completion {
        &self.v
    }

    /// In Smith form.
    pub fn orders(&self) -> &[Integer] {
        self.split
            .as_ref()
            .map_or(&[], |split| split.classes.orders())
    }

    /// The group, whose elements are their own coordinates.
    pub fn presentation(&self) -> Presentation<Sparse> {
        let steps = self
            .split
            .iter()
            .flat_map(|split| split.classes.steps("G and dual(F)"));
        let (steps, same) = (Vec::from_iter(steps), |x: &Sparse| Ok(x.clone()));
        Presentation::new(self.orders().to_vec(), same, same)
            .with_provenance(Provenance::default().explained(move || Ok(steps.clone())))
    }

    /// The coordinates of the restriction of a commutative extension.
    pub fn restrict(&self, extension: &Extension) -> Result<Sparse> {
        let cohomology =
            Cohomology::new(&self.factors[0], &Coefficients::Finite(self.kernel.clone()))?;
        let extension = extension.within(&cohomology)?;
        if !extension.is_commutative()? {
            return Err(Error::undefined(
                "the extension is not commutative, so it has no class in a local Ext1",
            ));
        }
        let Some((split, across)) = self.split.as_ref().zip(cohomology.across()) else {
            return Ok(Sparse::zero());
        };
        let laws = [
            (cohomology.nerve(), extension.tau()),
            (across, &extension.torsor_on_group().function),
        ];
        split.fields[1].with_points(|splitting| {
            let points = split.points(splitting.field.digits())?;
            let data = |over: &Approximated| {
                let pairs = over.pairs()?;
                let point = |k: usize, x| &points[k].points[pairs.0[k].points[pairs.split(x)[k]]];
                let value = |law: usize, [x, z]: [usize; 2]| {
                    let (nerve, cocycle) = laws[law];
                    let inner = pair(nerve.level(1)?, [point(law, z), point(1 - law, z)])?;
                    pair(nerve.level(2)?, [point(law, x), &inner])?.value_of_product(cocycle)
                };
                over.of_cocycles(&value).map(Some)
            };
            split.classes.log_of(data, splitting)
        })
    }

    /// The images of the generators of H^1(K_v, M*), along a bilinear morphism from G x Y to M. That is
    /// given by the pullbacks of the separating functions of M.
    pub fn of_torsors(&self, torsors: &LocalGroup, functions: &[Tensor]) -> Result<Vec<Sparse>> {
        let Some((split, source)) = self.split.as_ref().zip(torsors.over_splitting_field()) else {
            return Ok(vec![Sparse::zero(); torsors.orders().len()]);
        };
        let target = torsors.group().dual()?;
        split.pull_back(source, |embedding, module, pairs| {
            let digits = embedding.target().digits();
            let (points, own) = (source.field().to_digits(digits)?, split.points(digits)?);
            let table = embedded(&points, target.separating_functions()?, embedding)?;
            let functions = functions
                .iter()
                .map(|tensor| on_pairs(tensor, [&*own[0], &*own[1]]));
            let functions = functions.collect::<Result<Vec<_>>>()?;
            let image = |[i, j]: [usize; 2]| {
                let [g, y] = [(0, i), (1, j)].map(|(k, i)| pairs.0[k].points[pairs.0[k].basis(i)]);
                let values = functions.iter().map(|function| function(g, y));
                element_with(module, &table, &values.collect::<Result<Vec<_>>>()?)
            };
            let basis = pairs.indices().map(image).collect::<Result<Vec<_>>>()?;
            let image = |x| {
                module
                    .combine(basis.iter().copied().zip(pairs.coordinates(x)))
                    .0
            };
            Ok((0..pairs.0[0].size() * pairs.0[1].size())
                .map(image)
                .collect())
        })
    }

    /// The coordinates in another group of the generators, where G and F have the same generic fibres.
    fn matrix_to(&self, other: &Self) -> Result<Vec<Sparse>> {
        let maps = [
            other.factors[0].generic_identification(&self.factors[0])?,
            self.kernel.generic_identification(&other.kernel)?.dual()?,
        ];
        let Some((own, target)) = self.split.as_ref().zip(other.split.as_ref()) else {
            return Ok(Vec::new());
        };
        target.pull_back(&own.classes, |embedding, module, pairs| {
            let digits = embedding.target().digits();
            let (points, others) = (own.points(digits)?, target.points(digits)?);
            let ours = module
                .pairs
                .as_ref()
                .ok_or_else(|| Error::internal("a module is not made of pairs"))?;
            let images = |k: usize| {
                let functions = self.factors[k].separating_functions()?;
                let table = embedded(&points[k], functions, embedding)?;
                let values =
                    others[k].table(&functions.each_ref().map(|a| maps[k].map().apply(a)))?;
                let image = |&point: &usize| element_with(&ours.0[k], &table, &values[point]);
                pairs.0[k]
                    .points
                    .iter()
                    .map(image)
                    .collect::<Result<Vec<_>>>()
            };
            let (first, second) = (images(0)?, images(1)?);
            Ok(Vec::from_iter(second.iter().flat_map(|&y| {
                first.iter().map(move |&g| ours.join([g, y]))
            })))
        })
    }

    /// The coordinates in such a group, at the same place, of a class in this one.
    pub fn carry(&self, x: &Sparse, other: &Rc<Self>) -> Result<Sparse> {
        if std::ptr::eq(self, &**other) {
            return Ok(x.clone());
        }
        let key = Compared(Rc::downgrade(other), Weak::ptr_eq);
        let matrix = self
            .carried
            .try_get(key, || self.matrix_to(other).map(Rc::from))?;
        Ok(x.apply(&matrix).reduce(other.orders()))
    }

    fn subgroup(
        &self,
        find: impl Fn(&Split, &Classes) -> Result<Vec<Sparse>>,
    ) -> Result<Vec<Sparse>> {
        let of_split = |split: &Split| split.classes.subgroup(|classes| find(split, classes));
        self.split.as_ref().map_or(Ok(Vec::new()), of_split)
    }

    /// Generators of the extensions whose middle term n kills.
    pub fn killed_by(&self, n: &Integer) -> Result<Vec<Sparse>> {
        let coefficients = Coefficients::Finite(self.kernel.clone());
        Cohomology::new(&self.factors[0], &coefficients)?.require_killed_by(n)?;
        self.subgroup(|_, classes| inertia::killed_by(classes, n))
    }

    /// They are H^1 of the residue field with values in Hom(G, F), and so as many as its points.
    fn unramified_part(split: &Split, classes: &Classes) -> Result<Vec<Sparse>> {
        let (count, place) = (
            classes.candidates.count_characters()?,
            split.fields[0].place(),
        );
        unramified_classes(classes, &count, place.prime().residue_degree)
    }

    /// Generators of the extensions that split over an unramified extension.
    pub fn unramified_classes(&self) -> Result<Vec<Sparse>> {
        self.subgroup(Self::unramified_part)
    }

    /// Generators of the extensions with (s - 1)^2 = 0 on inertia.
    pub fn semistable_classes(&self) -> Result<Vec<Sparse>> {
        let (group, name) = (&self.factors[0], self.v.name()?);
        let order = Integer::from(group.order() * self.kernel.order());
        let Some(place) = self
            .v
            .prime()
            .filter(|place| !order.is_divisible(place.p()))
        else {
            return Err(Error::undefined(format!(
                "\"semistable\" is a condition at a finite place prime to the orders of G and F, and {name} is not one"
            )));
        };
        let markers = self.v.integers.places(place.p())?;
        let all = AlgebraPlace::above(group.base().algebra(), place.p())?;
        for (own, _) in all
            .iter()
            .zip(markers.iter())
            .filter(|(_, own)| *own == place)
        {
            for end in [group, &self.kernel] {
                if !end.is_semistable_at(own)? {
                    return Err(Error::undefined(format!(
                        "{} is not semistable at {name}, so no extension is",
                        end.name()
                    )));
                }
            }
        }
        self.subgroup(|_, classes| inertia::semistable(classes))
    }

    fn flat_part(
        &self,
        split: &Split,
        classes: &Classes,
        only_killed: bool,
    ) -> Result<Vec<Sparse>> {
        let (over, group, place) = (
            classes.over(),
            &split.fields[0].group,
            split.fields[0].place(),
        );
        let (p, pairs) = (over.module.prime, over.pairs()?);
        if *place.p() != p {
            return Self::unramified_part(split, classes);
        }
        if p > 2
            && place.prime().ramification == 1
            && pairs.0.iter().all(|factor| factor.exponent() == p)
        {
            let others =
                Subquotient::quotient(classes.orders(), &inertia::killed_by(classes, &p.into())?)?;
            if (only_killed || others.invariants().is_empty()) && routes::fontaine_bound() {
                return inertia::within_fontaine_bound(classes, group);
            }
        }
        let points = split.points(over.field().digits())?;
        let factor = |k: usize| {
            let (module, splitting) = (pairs.0[k].clone(), points[k].clone());
            Ok::<_, Error>((
                Approximated { module, splitting },
                self.factors[k].ring().basis()?,
            ))
        };
        flat_classes(classes, group, &[factor(0)?, factor(1)?])
    }

    /// Generators of a group of flat extensions that has all those that p kills.
    pub fn flat_classes_killed_by_p(&self) -> Result<Vec<Sparse>> {
        self.subgroup(|split, classes| self.flat_part(split, classes, true))
    }

    /// Generators of the extensions that come from O_v.
    pub fn flat_classes(&self) -> Result<&[Sparse]> {
        require_model(&self.factors[0], &self.v)?;
        let find = || self.subgroup(|split, classes| self.flat_part(split, classes, false));
        cached(&self.flat, find).map(Vec::as_slice)
    }
}
