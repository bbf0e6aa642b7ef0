//! The one kind of value for every presented abelian group.

use std::rc::Rc;

use rug::Integer;

use super::multiplicative::is_one;
use super::origin::Origin;
use crate::abelian::{Presentation, Provenance, Sparse, describe};
use crate::control;
use crate::error::{Error, ErrorKind, Result};
use crate::lang::{Cause, Fault, Format, Object, Operator, Outcome, Style, Value, check_length};
use crate::notation::names::show_orders;

/// A presented abelian group in Smith form, whose elements are values.
#[derive(Clone)]
pub struct Group(pub(super) Rc<Data>);

#[derive(Clone)]
pub(super) struct Data {
    presentation: Presentation<Value>,
    origin: Option<Origin>,
    pub elements: Elements,
    /// The outermost group that this one was made as a subgroup of.
    pub whole: Option<Group>,
}

#[derive(Clone)]
pub(super) enum Elements {
    /// Elements of the group are equal just when `==` says so.
    Distinct,
    /// They only represent their classes.
    Classes,
    /// They represent classes in this group, modulo the elements with these coordinates.
    Modulo(Group, Vec<Sparse>),
}

/// A fault of the language as an error of the engine, for the closures of a presentation.
pub fn to_error(fault: Fault) -> Error {
    match fault.cause() {
        _ if fault.is_outside() => Error::outside(fault.message()),
        Cause::Error(kind) => Error::new(kind, fault.message()),
        _ => Error::undefined(fault.message()),
    }
}

impl Group {
    pub fn new(presentation: &Presentation<Value>) -> Result<Self> {
        Ok(Self(Rc::new(Data {
            presentation: presentation.smith()?,
            origin: None,
            elements: Elements::Distinct,
            whole: None,
        })))
    }

    /// From a group of the engine. `from` refuses a value of the wrong kind or the wrong base.
    pub fn of<E: 'static>(
        presentation: &Presentation<E>,
        to: impl Fn(E) -> Outcome<Value> + 'static,
        from: impl Fn(&Value) -> Outcome<E> + 'static,
    ) -> Result<Self> {
        let (own, other) = (presentation.clone(), presentation.clone());
        let exp = move |x: &Sparse| to(own.exp(x)?).map_err(to_error);
        let log = move |value: &Value| match is_one(value) {
            true => Ok(Sparse::zero()),
            false => other.log(&from(value).map_err(to_error)?),
        };
        let group = Presentation::new(presentation.orders().to_vec(), exp, log);
        Self::new(&group.with_provenance(presentation.provenance().clone()))
    }

    pub fn made_as(mut self, origin: Origin) -> Self {
        Rc::make_mut(&mut self.0).origin = Some(origin);
        self
    }

    pub fn origin(&self) -> Option<&Origin> {
        self.0.origin.as_ref()
    }

    /// Makes the group rest on some more assumptions.
    pub fn resting_on(mut self, other: &Provenance) -> Self {
        let group = self.presentation().clone();
        let provenance = group.provenance().clone().including(other);
        Rc::make_mut(&mut self.0).presentation = group.with_provenance(provenance);
        self
    }

    /// Marks a group whose elements are only representatives of their classes.
    pub fn of_classes(mut self) -> Self {
        Rc::make_mut(&mut self.0).elements = Elements::Classes;
        self
    }

    /// A subgroup of this one, from its presentation.
    pub fn part(&self, presentation: &Presentation<Value>) -> Result<Self> {
        let mut part = Self::new(presentation)?;
        Rc::make_mut(&mut part.0).whole = Some(self.whole().clone());
        Ok(part)
    }

    /// The quotient by some elements, from its presentation and their coordinates.
    pub fn modulo(&self, quotient: &Presentation<Value>, relations: Vec<Sparse>) -> Result<Self> {
        let mut quotient = Self::new(quotient)?;
        Rc::make_mut(&mut quotient.0).elements = Elements::Modulo(self.clone(), relations);
        Ok(quotient)
    }

    pub(super) fn whole(&self) -> &Self {
        self.0.whole.as_ref().unwrap_or(self)
    }

    /// Whether its elements only represent their classes.
    pub fn is_of_classes(&self) -> bool {
        !matches!(self.whole().0.elements, Elements::Distinct)
    }

    /// Whether it is a product of cyclic groups with no meaning attached, such as Z/2 x Z/4.
    pub fn is_abstract(&self) -> bool {
        matches!(self.origin(), Some(Origin::Abstract(_)))
    }

    pub fn presentation(&self) -> &Presentation<Value> {
        &self.0.presentation
    }

    pub fn invariants(&self) -> &[Integer] {
        self.0.presentation.orders()
    }

    /// Coordinates as a list.
    pub fn coordinates(&self, x: &Sparse) -> Value {
        x.to_dense(self.invariants().len()).into()
    }

    /// All the elements, with the last coordinate running fastest.
    pub fn elements(&self) -> Outcome<Vec<Value>> {
        let Some(order) = self.presentation().order() else {
            return Err(Fault::new(format!(
                "the group {} is infinite",
                describe(self.invariants())
            ))
            .help("gens(A) lists its generators, and exp(A, v) gives any one element"));
        };
        let count = order.to_usize().unwrap_or(usize::MAX);
        check_length(count)?;
        let stage = control::stage("listing the elements");
        let element = |index: usize| {
            stage.step(index, count)?;
            let mut rest = Integer::from(index);
            let digit = |(i, d): (usize, &Integer)| {
                let digit = Integer::from(&rest % d);
                rest /= d;
                (i, digit)
            };
            let x = self
                .invariants()
                .iter()
                .enumerate()
                .rev()
                .map(digit)
                .collect();
            self.presentation().exp(&x)
        };
        Ok((0..count).map(element).collect::<Result<_>>()?)
    }

    /// What the group rests on that is not proved yet.
    pub fn unproved(&self) -> Result<Vec<String>> {
        let open = self.presentation().provenance().unproved()?;
        Ok(open
            .iter()
            .map(|assumption| assumption.describe())
            .collect())
    }

    fn latex(&self) -> String {
        let factor = |run: &[Integer]| match (&run[0], run.len()) {
            (d, 1) if d.is_zero() => "\\mathbb{Z}".to_owned(),
            (d, n) if d.is_zero() => format!("\\mathbb{{Z}}^{{{n}}}"),
            (d, 1) => format!("\\mathbb{{Z}}/{d}\\mathbb{{Z}}"),
            (d, n) => format!("(\\mathbb{{Z}}/{d}\\mathbb{{Z}})^{{{n}}}"),
        };
        let factors: Vec<String> = self
            .invariants()
            .chunk_by(|a, b| a == b)
            .map(factor)
            .collect();
        if factors.is_empty() {
            "0".to_owned()
        } else {
            factors.join(" \\times ")
        }
    }
}

/// Turns the refusal of a wrong input into `None`, and lets limits and interrupts through.
pub fn undefined_as_none<T>(outcome: Outcome<T>) -> Outcome<Option<T>> {
    match outcome {
        Err(fault) if fault.cause() == Cause::Error(ErrorKind::Undefined) => Ok(None),
        outcome => outcome.map(Some),
    }
}

impl Object for Group {
    fn kind() -> &'static str {
        "an abelian group"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        Ok(show_orders(self.invariants(), style))
    }

    fn assumptions(&self) -> Option<Provenance> {
        Some(self.presentation().provenance().clone())
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        let other = other.downcast::<Self>();
        other.map(|other| self.is_equal(other)).transpose()
    }

    fn is_within(&self, other: &Value) -> Outcome<Option<bool>> {
        let other = other.downcast::<Self>();
        other.map(|other| self.is_subgroup_of(other)).transpose()
    }

    fn operate(&self, operator: Operator, right: &Value) -> Outcome<Option<Value>> {
        match (operator, right.downcast::<Self>()) {
            (Operator::Add, Some(other)) => Ok(Some(self.sum(other)?.into())),
            _ => Ok(None),
        }
    }

    fn key_of(&self, value: &Value) -> Outcome<Option<Value>> {
        let invariants = |group: &Self| group.invariants().to_vec().into();
        Ok(value.downcast().map(invariants))
    }

    fn contains(&self, element: &Value) -> Outcome<Option<bool>> {
        self.holds(element).map(Some)
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        let invariants = Value::from(self.invariants().to_vec());
        match format {
            Format::Latex => Ok(Some(self.latex())),
            // PARI lists the invariant factors from the largest down.
            Format::Gp => Value::from_iter(self.invariants().iter().rev())
                .render(format)
                .map(Some),
            Format::Json => {
                let fields = [
                    ("invariants", invariants),
                    ("assumptions", self.unproved()?.into()),
                ];
                Value::record(fields).render(format).map(Some)
            }
            Format::Source => self.origin().map(Origin::source).transpose(),
        }
    }
}
