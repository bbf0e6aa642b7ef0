//! H^1(K_v, G) at a finite place, as the sum of its primary parts.

use std::rc::Rc;

use rug::Integer;

use super::classes::{Classes, preimages};
use super::extension::Approximated;
use super::flat::flat_classes;
use super::module::Module;
use super::unramified::unramified_classes;
use crate::abelian::{Sparse, Step, Subquotient};
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Place};
use crate::local::{Completion, LocalElement, LocalPoint, Splitting, SplittingField, primary_part};
use crate::scheme::{GroupScheme, point_with};

/// The classes of order a power of one prime.
struct Part {
    classes: Classes,
    /// Where its coordinates start, among those of all parts.
    start: usize,
}

pub struct FiniteClasses {
    dual: GroupScheme,
    field: SplittingField,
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

impl Part {
    fn module(&self) -> &Rc<Module> {
        &self.classes.over().module
    }

    /// The same group, to the digits of a splitting. Its generators may be others.
    fn with_digits<T>(
        &self,
        field: &SplittingField,
        splitting: &Rc<Splitting>,
        compute: impl FnOnce(&Classes) -> Result<T>,
    ) -> Result<T> {
        if splitting.field.digits() == self.classes.over().field().digits() {
            return compute(&self.classes);
        }
        let order = self.classes.orders().iter().product();
        compute(&Classes::new(
            &over(self.module(), splitting),
            &field.group,
            &order,
        )?)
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
        let wild = Integer::from(dual.order()).remove_factor(place.p()).1;
        let field = SplittingField::new(v, place, dual.scheme().structure(), 2 * i64::from(wild))?;
        let (mut parts, mut orders) = (Vec::new(), Vec::new());
        for module in Module::primary_parts(dual, &field)? {
            let (order, module) = (primary_part(order, module.prime), Rc::new(module));
            if order > 1 {
                let classes = field.with_points(|splitting| {
                    Classes::new(&over(&module, splitting), &field.group, &order)
                })?;
                let start = orders.len();
                orders.extend_from_slice(classes.orders());
                parts.push(Part { classes, start });
            }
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

    pub fn steps(&self) -> Vec<Step> {
        let (field, below) = (self.field.field(), self.field.place().prime());
        let (e, f) = (
            field.e() as usize / below.ramification,
            field.f() / below.residue_degree,
        );
        let first = Step::new("The splitting field F of G* over K_v").line(format!(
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

    /// The images of the generators in another group, given an isomorphism from its G* to ours.
    pub fn matrix_to(&self, other: &Self, map: &AlgebraMap) -> Result<Vec<Sparse>> {
        let rows = self.field.with_points(|own| {
            let digits = own.field.digits();
            let (theirs, fields) = (
                other.field.to_digits(digits)?,
                self.field.isomorphism(&other.field, digits)?,
            );
            let functions = self.dual.separating_functions()?;
            let mut matches = vec![0; own.points.len()];
            for (g, point) in own.points.iter().enumerate() {
                let value = |a| Ok((map.apply(a), fields.apply(&point.evaluate(a)?)?));
                matches[point_with(
                    &theirs.points,
                    &functions.iter().map(value).collect::<Result<_>>()?,
                )?] = g;
            }
            let mut rows = Vec::new();
            for (part, target) in self.parts.iter().zip(&other.parts) {
                let module = part.module();
                let element = |g: usize| {
                    let y = module.points.iter().position(|&h| h == matches[g]);
                    y.ok_or_else(|| Error::internal("an isomorphism changes the order of a point"))
                };
                rows.extend(part.with_digits(&self.field, own, |classes| {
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
                    let units = preimages(
                        part.classes.orders(),
                        part.logs(classes)?,
                        module.exponent(),
                    )?;
                    Ok(units.iter().map(|x| x.apply(&images)).collect::<Vec<_>>())
                })?);
            }
            Ok(rows)
        })?;
        Ok(self
            .smith
            .generators()
            .iter()
            .map(|x| x.apply(&rows).reduce(other.orders()))
            .collect())
    }

    /// Generators of the unramified classes, given their number. With `flat`, those of p-power order
    /// give way to the flat classes.
    pub fn integral_classes(&self, count: &Integer, flat: bool) -> Result<Vec<Sparse>> {
        let (place, mut generators) = (self.field.place(), Vec::new());
        for part in &self.parts {
            let prime = part.module().prime;
            let found = self.field.with_points(|splitting| {
                part.with_digits(&self.field, splitting, |classes| {
                    let found = match flat && *place.p() == prime {
                        true => {
                            flat_classes(classes, &self.field.group, &self.dual.ring().basis()?)?
                        }
                        false => unramified_classes(
                            classes,
                            &primary_part(count, prime),
                            place.prime().residue_degree,
                        )?,
                    };
                    let logs = part.logs(classes)?;
                    found
                        .iter()
                        .map(|x| self.include(part, &x.apply(&logs)))
                        .collect::<Result<Vec<_>>>()
                })
            })?;
            generators.extend(found);
        }
        Ok(generators)
    }
}
