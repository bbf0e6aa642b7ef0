//! H^1(K_v, G) at a finite place, as the sum of its primary parts.

use std::rc::Rc;

use rug::Integer;

use super::classes::{Classes, preimages};
use super::extension::{Approximated, LocalExtension};
use super::flat::flat_classes;
use super::module::Module;
use super::pairs::Pairs;
use super::unramified::unramified_classes;
use crate::abelian::{LinearMap, Sparse, Step, Subquotient};
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Place};
use crate::local::{
    Completion, GeometricPoints, LocalElement, LocalPoint, Splitting, SplittingField, locate,
    primary_part,
};
use crate::scheme::GroupScheme;

/// The classes of order a power of one prime.
struct Part {
    classes: Rc<Classes>,
    /// Where its coordinates start, among those of all parts.
    start: usize,
}

pub struct FiniteClasses {
    dual: GroupScheme,
    field: Rc<SplittingField>,
    parts: Vec<Part>,
    /// The Smith form of their sum.
    smith: Subquotient,
}

fn over(module: &Rc<Module>, splitting: &Rc<Splitting>) -> Approximated {
    Approximated {
        module: module.clone(),
        splitting: splitting.clone(),
    }
}

pub fn own_digits(dual: &GroupScheme, place: &Place) -> i64 {
    2 * i64::from(Integer::from(dual.order()).remove_factor(place.p()).1)
}

impl Part {
    fn module(&self) -> &Rc<Module> {
        &self.classes.over().module
    }

    /// The same group, to the digits of a splitting. Its generators may be others.
    fn to_digits(&self, field: &SplittingField, splitting: &Rc<Splitting>) -> Result<Rc<Classes>> {
        if splitting.field.digits() == self.classes.over().field().digits() {
            return Ok(self.classes.clone());
        }
        let order = self.classes.orders().iter().product();
        Classes::new(&over(self.module(), splitting), &field.group, &order).map(Rc::new)
    }

    /// Our coordinates of the generators of such a group.
    fn logs(&self, other: &Classes) -> Result<Vec<Sparse>> {
        other
            .generators
            .iter()
            .map(|extension| self.classes.log(extension))
            .collect()
    }
}

impl FiniteClasses {
    /// `order` is that of the group.
    pub fn new(dual: &GroupScheme, v: &Completion, place: &Place, order: &Integer) -> Result<Self> {
        let field =
            SplittingField::new(v, place, dual.scheme().structure(), own_digits(dual, place))?;
        Self::over(dual, field.into(), order)
    }

    fn over(dual: &GroupScheme, field: Rc<SplittingField>, order: &Integer) -> Result<Self> {
        let mut parts = Vec::new();
        for module in Module::primary_parts(dual, &field)? {
            let (order, module) = (primary_part(order, module.prime), Rc::new(module));
            if order > 1 {
                parts.push(field.with_points(|splitting| {
                    Classes::new(&over(&module, splitting), &field.group, &order)
                })?);
            }
        }
        Self::sum(dual, field, parts)
    }

    /// The biextensions of another group scheme and G*, over a field with the points of each.
    pub fn of_pairs(groups: [&GroupScheme; 2], fields: &[Rc<SplittingField>]) -> Result<Self> {
        let (mut others, mut parts) = (Module::primary_parts(groups[0], &fields[0])?, Vec::new());
        for own in Module::primary_parts(groups[1], &fields[1])? {
            if let Some(k) = others.iter().position(|other| other.prime == own.prime) {
                let module = Rc::new(Pairs([others.remove(k).into(), own.into()]).into_module());
                parts.push(fields[1].with_points(|splitting| {
                    Classes::of_any_order(&over(&module, splitting), &fields[1].group)
                })?);
            }
        }
        Self::sum(groups[1], fields[1].clone(), parts)
    }

    fn sum(dual: &GroupScheme, field: Rc<SplittingField>, primary: Vec<Classes>) -> Result<Self> {
        let (mut parts, mut orders) = (Vec::new(), Vec::new());
        for classes in primary.into_iter().map(Rc::new) {
            let start = orders.len();
            orders.extend_from_slice(classes.orders());
            parts.push(Part { classes, start });
        }
        Ok(Self {
            dual: dual.clone(),
            field,
            parts,
            smith: Subquotient::quotient(&orders, &[])?,
        })
    }

    pub fn orders(&self) -> &[Integer] {
        self.smith.invariants()
    }

    pub fn steps(&self, what: &str) -> Vec<Step> {
        let (field, below) = (self.field.field(), self.field.place().prime());
        let (e, f) = (
            field.e() as usize / below.ramification,
            field.f() / below.residue_degree,
        );
        let first = Step::new(format!("The splitting field F of {what} over K_v")).line(format!(
            "it has degree {}, with ramification index {e} and residue degree {f}",
            e * f
        ));
        let parts = self.parts.iter().map(|part| part.classes.account.clone());
        [first].into_iter().chain(parts).collect()
    }

    fn include(&self, part: &Part, x: &Sparse) -> Result<Sparse> {
        let class = self.smith.log(&x.shift(part.start))?;
        class.ok_or_else(|| Error::internal("a quotient lacks a class"))
    }

    /// The class in one part of a cocycle, which is given at points of a splitting.
    fn log_in(
        &self,
        part: &Part,
        splitting: &Rc<Splitting>,
        tau: impl Fn([usize; 3]) -> Result<LocalElement>,
    ) -> Result<Sparse> {
        let points = &part.module().points;
        let extension =
            over(part.module(), splitting).of_cocycle(&|triple| tau(triple.map(|y| points[y])))?;
        self.include(part, &part.classes.log(&extension)?)
    }

    /// The class with some data in each part. `None` stands for the trivial one.
    pub fn log_of(
        &self,
        data: impl Fn(&Approximated) -> Result<Option<LocalExtension>>,
        splitting: &Rc<Splitting>,
    ) -> Result<Sparse> {
        let mut sum = Sparse::zero();
        for part in &self.parts {
            if let Some(extension) = data(&over(part.module(), splitting))? {
                sum = &sum + &self.include(part, &part.classes.log(&extension)?)?;
            }
        }
        Ok(sum.reduce(self.orders()))
    }

    /// The class of a symmetric cocycle on G*, from its values at two points that come with their sum.
    pub fn log(&self, tau: impl Fn([&LocalPoint; 3]) -> Result<LocalElement>) -> Result<Sparse> {
        let mut sum = Sparse::zero();
        for part in &self.parts {
            let class = |splitting: &Rc<Splitting>| {
                self.log_in(part, splitting, |triple| {
                    tau(triple.map(|g| &splitting.points[g]))
                })
            };
            sum = &sum + &self.field.with_points(class)?;
        }
        Ok(sum.reduce(self.orders()))
    }

    pub fn field(&self) -> &SplittingField {
        &self.field
    }

    /// The digits that the classes need, beyond those of their field.
    pub fn digits(&self) -> i64 {
        own_digits(&self.dual, self.field.place())
    }

    /// One field that splits G* and another group scheme, with the points of each.
    pub fn joint_field(
        &self,
        v: &Completion,
        other: &GroupScheme,
    ) -> Result<Vec<Rc<SplittingField>>> {
        let structures = [&self.dual, other].map(|group| group.scheme().structure());
        SplittingField::joint(v, self.field.place(), &structures, self.digits())
    }

    /// The same group over a larger field that has the points of G*, and the isomorphism to it.
    pub fn enlarged(&self, field: &Rc<SplittingField>) -> Result<(Self, LinearMap)> {
        let large = Self::over(&self.dual, field.clone(), &self.orders().iter().product())?;
        let map = LinearMap {
            source: self.orders().to_vec(),
            target: large.orders().to_vec(),
            rows: self.matrix_to(&large, &AlgebraMap::identity(self.dual.algebra()))?,
        };
        Ok((large, map))
    }

    pub fn count_parts(&self) -> usize {
        self.parts.len()
    }

    /// One primary part, to the digits of a splitting, and the projection to it.
    pub fn part(&self, k: usize, splitting: &Rc<Splitting>) -> Result<(Rc<Classes>, LinearMap)> {
        let (part, orders) = (&self.parts[k], self.parts[k].classes.orders());
        let classes = part.to_digits(&self.field, splitting)?;
        let units = preimages(orders, part.logs(&classes)?, part.module().exponent())?;
        let row = |x: &Sparse| x.slice(part.start..part.start + orders.len()).apply(&units);
        let projection = LinearMap {
            source: self.orders().to_vec(),
            target: classes.orders().to_vec(),
            rows: self.smith.generators().iter().map(row).collect(),
        };
        Ok((classes, projection))
    }

    /// The images of the generators in another group, given a homomorphism from its G* to ours. Its
    /// field must split both.
    pub fn matrix_to(&self, other: &Self, map: &AlgebraMap) -> Result<Vec<Sparse>> {
        let functions = self
            .dual
            .separating_functions()?
            .each_ref()
            .map(|a| map.apply(a));
        self.matrix_along(other, |splitting| splitting.table(&functions))
    }

    /// The same for a homomorphism over K_v. It is given by the values of our separating functions
    /// at the image of each of the other's points.
    pub fn matrix_along(
        &self,
        other: &Self,
        images: impl Fn(&Splitting) -> Result<Vec<Vec<LocalElement>>>,
    ) -> Result<Vec<Sparse>> {
        self.field.with_points(|own| {
            let digits = own.field.digits();
            let (theirs, fields) = (
                other.field.to_digits(digits)?,
                self.field.embedding(&other.field, digits)?,
            );
            let include = |row: Vec<_>| row.iter().map(|a| fields.apply(a)).collect();
            let table = own
                .table(self.dual.separating_functions()?)?
                .into_iter()
                .map(include);
            let (table, images) = (table.collect::<Result<Vec<_>>>()?, images(&theirs)?);
            let matches = images.iter().map(|values| locate(&table, values));
            let matches = matches.collect::<Result<Vec<_>>>()?;
            let mut rows = vec![Sparse::zero(); self.orders().len()];
            for (k, module) in self.parts.iter().map(Part::module).enumerate() {
                let Some(target) = other
                    .parts
                    .iter()
                    .find(|part| part.module().prime == module.prime)
                else {
                    continue;
                };
                let element = |g: usize| {
                    let y = module.points.iter().position(|&h| h == matches[g]);
                    y.ok_or_else(|| Error::internal("a homomorphism raises the order of a point"))
                };
                let (classes, projection) = self.part(k, own)?;
                let image = |extension| {
                    let section = classes.over().section(extension, &self.field.group)?;
                    let tau = section.cocycle(module, digits * own.field.e())?;
                    other.log_in(target, &theirs, |[g, h, _]| {
                        fields.apply(&tau(element(g)?, element(h)?)?)
                    })
                };
                let images = classes
                    .generators
                    .iter()
                    .map(image)
                    .collect::<Result<Vec<_>>>()?;
                for (row, x) in rows.iter_mut().zip(&projection.rows) {
                    *row = (&*row + &x.apply(&images)).reduce(other.orders());
                }
            }
            Ok(rows)
        })
    }

    /// Generators of the unramified classes, given their number. With `flat`, those of p-power order
    /// give way to the flat classes.
    pub fn integral_classes(&self, count: &Integer, flat: bool) -> Result<Vec<Sparse>> {
        let place = self.field.place();
        self.subgroup(|classes| match classes.over().module.prime {
            prime if flat && *place.p() == prime => {
                let factor = (classes.over().clone(), self.dual.ring().basis()?);
                flat_classes(classes, &self.field.group, &[factor])
            }
            prime => unramified_classes(
                classes,
                &primary_part(count, prime),
                place.prime().residue_degree,
            ),
        })
    }

    /// Generators of a subgroup, from a way to find those of each primary part.
    pub fn subgroup(&self, find: impl Fn(&Classes) -> Result<Vec<Sparse>>) -> Result<Vec<Sparse>> {
        let mut generators = Vec::new();
        for part in &self.parts {
            generators.extend(self.field.with_points(|splitting| {
                let classes = part.to_digits(&self.field, splitting)?;
                let (found, logs) = (find(&classes)?, part.logs(&classes)?);
                let found = found.iter().map(|x| self.include(part, &x.apply(&logs)));
                found.collect::<Result<Vec<_>>>()
            })?);
        }
        Ok(generators)
    }
}
