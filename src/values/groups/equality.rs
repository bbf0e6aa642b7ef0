//! When two presented groups are equal: they have the same elements, and identify the same ones.

use std::rc::Rc;

use super::group::{Elements, Group};
use crate::abelian::Sparse;
use crate::error::ErrorKind;
use crate::lang::{Cause, Fault, Outcome, Value};

const ISOMORPHIC: &str = "is_isomorphic(A, B) compares their invariants";

impl Group {
    /// `element in self`.
    pub(super) fn holds(&self, element: &Value) -> Outcome<bool> {
        match self.presentation().log(element) {
            Err(error) if !error.is_outside() => Err(error.into()),
            log => Ok(log.is_ok()),
        }
    }

    /// The generators. A trivial group gives its identity, which still shows where it belongs.
    pub(super) fn witnesses(&self) -> Outcome<Vec<Value>> {
        Ok(match self.invariants().is_empty() {
            true => vec![self.presentation().exp(&Sparse::zero())?],
            false => self.presentation().generators()?,
        })
    }

    /// Whether the other holds all our elements.
    pub(super) fn lies_in(&self, other: &Self) -> Outcome<bool> {
        for element in self.witnesses()? {
            if !other.holds(&element)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the two are one value, or were made by the same call.
    pub(super) fn has_origin_of(&self, other: &Self) -> Outcome<bool> {
        if Rc::ptr_eq(&self.0, &other.0) {
            return Ok(true);
        }
        let origins = self.origin().zip(other.origin());
        origins.map_or(Ok(false), |(a, b)| a.is_same(b))
    }

    /// Whether the elements of `whole` with these coordinates are trivial in this group.
    fn kills(&self, whole: &Self, relations: &[Sparse]) -> Outcome<bool> {
        for relation in relations {
            match self
                .presentation()
                .log(&whole.presentation().exp(relation)?)
            {
                Ok(log) if log.is_zero() => {}
                Err(error) if !error.is_outside() => return Err(error.into()),
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    /// Whether the two take their elements modulo the same ones, if that can be told.
    pub(super) fn has_classes_of(&self, other: &Self) -> Outcome<Option<bool>> {
        let (a, b) = (self.whole(), other.whole());
        Ok(match (&a.0.elements, &b.0.elements) {
            (Elements::Distinct, Elements::Distinct) => Some(true),
            _ if a.has_origin_of(b)? => Some(true),
            (Elements::Modulo(u, r), Elements::Modulo(v, s))
                if u.has_classes_of(v)? == Some(true) =>
            {
                Some(b.kills(u, r)? && a.kills(v, s)?)
            }
            _ => None,
        })
    }

    /// The elements that `quotient` and `cokernel` have made trivial in this group. It is refused
    /// for a group such as Sha, which does not list what it takes its elements modulo.
    pub fn killed(&self) -> Outcome<Vec<Value>> {
        let (whole, relations) = match &self.whole().0.elements {
            Elements::Distinct => return Ok(Vec::new()),
            Elements::Modulo(whole, relations) => (whole, relations),
            Elements::Classes => {
                return Err(Fault::new(
                    "the elements of this group are classes, so the answer would depend on their representatives",
                )
                .help("use the group that it is a quotient of, such as Selmer(E, n) for Sha(E, n)"));
            }
        };
        let mut killed = whole.killed()?;
        for relation in relations {
            killed.push(whole.presentation().exp(relation)?);
        }
        Ok(killed)
    }

    /// Refuses a target in which the representatives of one of our classes would differ.
    pub fn require_natural_map(&self, target: &Self) -> Outcome<()> {
        if self.invariants().is_empty() || self.has_classes_of(target)? == Some(true) {
            return Ok(());
        }
        match &self.whole().0.elements {
            Elements::Distinct => Ok(()),
            Elements::Classes if target.is_of_classes() => Ok(()),
            Elements::Modulo(whole, relations) if target.kills(whole, relations)? => {
                whole.require_natural_map(target)
            }
            _ => Err(Fault::new(
                "the elements of this group are classes, whose representatives differ in the other",
            )
            .help("a quotient is no subgroup; gens(A) lists one choice of representatives")),
        }
    }

    /// Whether the two are equal, if that can be told.
    pub fn is_same(&self, other: &Self) -> Outcome<Option<bool>> {
        if self.invariants() != other.invariants() {
            return Ok(Some(false));
        }
        if self.has_origin_of(other)? {
            return Ok(Some(true));
        }
        // Both ways are tried, since either may find that the elements are not comparable.
        match [self.lies_in(other)?, other.lies_in(self)?] {
            [true, true] => self.has_classes_of(other),
            _ => Ok(Some(false)),
        }
    }

    /// `self == other`.
    pub(super) fn is_equal(&self, other: &Self) -> Outcome<bool> {
        match self.is_same(other) {
            Ok(Some(answer)) => Ok(answer),
            Ok(None) => Err(Fault::new(
                "these groups of classes were made in different ways, and cannot be compared",
            )
            .help(ISOMORPHIC)),
            Err(fault) if fault.cause() == Cause::Error(ErrorKind::Undefined) => Err(fault
                .prefixed("the groups cannot be compared: ")
                .help(ISOMORPHIC)
                .incomparable(self.invariants().is_empty())),
            Err(fault) => Err(fault),
        }
    }
}
