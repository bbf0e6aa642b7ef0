//! Groups of points of an elliptic curve, as values.

use super::curve::Curve;
use super::point::Point;
use crate::abelian::Presentation;
use crate::curves::elliptic::CurvePoint;
use crate::error::Error;
use crate::lang::{Outcome, Value};
use crate::values::groups::Group;

impl Curve {
    /// A group of points of this curve.
    pub fn group_of(&self, points: &Presentation<CurvePoint>) -> Outcome<Group> {
        let (own, other) = (self.clone(), self.clone());
        let from = move |value: &Value| match value.downcast::<Point>() {
            Some(point) if point.curve().is_same(&other)? => Ok(point.point.clone()),
            Some(_) => Err(Error::outside("the point lies on another curve").into()),
            None => other.read_point(std::slice::from_ref(value)),
        };
        Ok(Group::of(points, move |point| Ok(own.at(point)), from)?)
    }
}
