//! The image of E'(K_v) in H^1(K_v, G), and the condition that it puts on global classes.

use std::rc::Rc;

use rug::Integer;

use super::samples::Samples;
use crate::curves::elliptic::IsogenyDescent;
use crate::curves::elliptic::descent::PointsAtPlace;
use crate::error::{Error, Result};
use crate::field::{FieldElement, Place};
use crate::local::{Class, Completion, PowerClasses, divisible_depth};
use crate::selmer::{
    LocalCondition, LocalGroup, LocalImage, LocalSubgroup, Sample, invariants_of_order,
};

impl IsogenyDescent {
    /// The index of the image of E(K_v) in E'(K_v) at a finite place.
    fn index(&self, v: &Completion, place: &Place) -> Result<Integer> {
        let points = v.count_points(self.kernel.points.structure())?;
        let index = self.isogeny.local_quotient(&self.integers, place)? * points;
        match index.is_integer() {
            true => Ok(index.into_numer_denom().0),
            false => Err(Error::internal("the size of a local image is no integer")),
        }
    }

    /// The class of the function at a point above x, if there is one over K_v that is not special.
    fn class_above(
        &self,
        v: &Completion,
        classes: &PowerClasses,
        x: &FieldElement,
    ) -> Result<Option<Class>> {
        if self.is_special(x)? {
            return Ok(None);
        }
        let Some(place) = v.prime() else {
            // For an even n, f(P) f(-P) is positive, so their mean has their sign: Y may be left out.
            return classes.of_approximations(self.functions_at(x, &x.field().zero()), 0);
        };
        let square = self.isogeny.target().cubic().0.evaluate(x);
        let mut digits = match self.n {
            2 => 0,
            n => 1 + divisible_depth(place, n) as u32,
        };
        while let Some((y, k)) = v.square_root(place, &square, digits)? {
            if let Some(class) = classes.of_approximations(self.functions_at(x, &y), k)? {
                return Ok(Some(class));
            }
            digits = 2 * digits + 1;
        }
        Ok(None)
    }

    /// At a real place the origin's component is divisible, and one point of the other is enough.
    fn search(&self, v: &Completion) -> Result<PointsAtPlace> {
        let (curve, n) = (self.isogeny.target(), self.n);
        let classes = PowerClasses::new(v, self.kernel.dual_points.structure(), n)?;
        let wanted = v.prime().map(|place| self.index(v, place)).transpose()?;
        let sample = |x: Result<FieldElement>| {
            let point = x?;
            let class = self.class_above(v, &classes, &point)?;
            Ok(class.map(|class| Sample { point, class }))
        };
        let samples = || {
            let abscissas = Samples::new(v, curve, n)?
                .into_iter()
                .flat_map(|mut all| std::iter::repeat_with(move || all.next(v, curve.cubic())));
            let found = abscissas.filter_map(|x| sample(x).transpose());
            Ok(found.take(v.prime().map_or(1, |_| usize::MAX)))
        };
        let image = LocalImage::trivial(v, n, classes.width());
        let image = if self.function_is_faithful() {
            image.fill(wanted, samples)?
        } else {
            let class_of = |local: &LocalGroup, x: &_| self.local_class(local, x);
            image.fill_in(self.group(), class_of, wanted, samples)?
        };
        Ok(PointsAtPlace { classes, image })
    }

    /// For a place where H^1(K_v, G) can be non-trivial.
    fn local_points(&self, v: &Completion) -> Result<Rc<PointsAtPlace>> {
        self.local.get(v, || self.search(v))
    }

    /// Whether n kills H^1(K_v, G) together with a number prime to it.
    fn has_no_classes(&self, v: &Completion) -> bool {
        self.n == 1 || v.prime().is_none() && self.n % 2 == 1
    }

    /// The classes of the local points, in the local group of the kernel.
    pub fn local_image(&self, v: &Completion) -> Result<LocalSubgroup> {
        if self.has_no_classes(v) {
            return LocalSubgroup::new(LocalGroup::of(self.group(), v)?, &[]);
        }
        let class_of = |local: &LocalGroup, x: &_| self.local_class(local, x);
        self.local_points(v)?.image.subgroup(self.group(), class_of)
    }

    pub fn local_invariants(&self, v: &Completion) -> Result<Vec<Integer>> {
        if self.has_no_classes(v) {
            return Ok(Vec::new());
        }
        match invariants_of_order(self.local_points(v)?.image.order(), self.n) {
            Some(invariants) => Ok(invariants),
            None => Ok(self.local_image(v)?.invariants().to_vec()),
        }
    }

    /// The condition to come from a point, at one of `places()`.
    pub fn condition(self: &Rc<Self>, v: &Completion) -> Result<LocalCondition<'static>> {
        let [(own, place), (other, v)] = [(); 2].map(|()| (self.clone(), v.clone()));
        let condition = LocalCondition::at(v.name()?).on_functions(move |functions| {
            let PointsAtPlace { classes, image } = &*own.local_points(&place)?;
            Ok(image.obstructions(&classes.of_functions(functions)?, &[]))
        });
        Ok(match self.function_is_faithful() {
            true => condition,
            false => condition.within(move || other.local_image(&v)),
        })
    }
}
