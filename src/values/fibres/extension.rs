//! A commutative extension over a finite field, as a value.

use std::cell::OnceCell;
use std::rc::Rc;

use super::map::FibreMapValue;
use super::scheme::{FibreValue, Tie};
use super::torsor::{exponent_on, exponents};
use crate::abelian::{Presentation, Sparse, Step};
use crate::lang::{Format, Object, Operator, Outcome, Style, Value};
use crate::lazy::cached;
use crate::notation::names;
use crate::notation::source::call_source;
use crate::scheme::fibre::{Extensions, FibreExtension};
use crate::values::groups::{self, Group, Origin, multiplicative};

#[derive(Clone)]
pub struct FibreExtensionValue {
    pub quotient: FibreValue,
    pub kernel: FibreValue,
    all: Extensions,
    class: Sparse,
    sequence: Rc<OnceCell<FibreExtension>>,
}

impl FibreExtensionValue {
    fn split(quotient: &FibreValue, kernel: &FibreValue) -> Outcome<Self> {
        quotient.require_same_field(kernel)?;
        Ok(Self {
            all: Extensions::new(quotient.group()?, kernel.group()?)?,
            quotient: quotient.clone(),
            kernel: kernel.clone(),
            class: Sparse::zero(),
            sequence: Rc::default(),
        })
    }

    fn in_class(&self, class: &Sparse) -> Self {
        Self {
            class: class.reduce(self.all.classes.orders()),
            sequence: Rc::default(),
            ..self.clone()
        }
    }

    /// Ext^1, as a presented group.
    pub fn classes(quotient: &FibreValue, kernel: &FibreValue) -> Outcome<Group> {
        let to = Self::split(quotient, kernel)?;
        let (from, orders) = (to.clone(), to.all.classes.orders().to_vec());
        let group = Group::of(
            &Presentation::new(orders, |x| Ok(x.clone()), |x: &Sparse| Ok(x.clone())),
            move |class| Ok(to.in_class(&class).into()),
            move |value| multiplicative::element::<Self>(value)?.beside(&from),
        )?;
        Ok(group.made_as(Origin::Ext {
            setting: vec![quotient.clone().into(), kernel.clone().into()],
            extensions: groups::Extensions::Commutative,
            method: None,
        }))
    }

    /// The extension of an exact sequence, which is checked. It keeps that middle term.
    pub fn from_maps(inclusion: &FibreMapValue, projection: &FibreMapValue) -> Outcome<Self> {
        let sequence = FibreExtension {
            projection: projection.between(&inclusion.target, &projection.target)?,
            inclusion: inclusion.map.clone(),
        };
        let split = Self::split(&projection.target, &inclusion.source)?;
        let own = split.in_class(&split.all.class(&sequence)?);
        own.sequence.get_or_init(|| sequence);
        Ok(own)
    }

    /// The pushout along a map from the kernel, or the pullback along one to the quotient.
    pub fn induced(&self, f: &FibreMapValue, is_pushout: bool) -> Outcome<Self> {
        let (other, map) = match is_pushout {
            true => (
                Self::split(&self.quotient, &f.target)?,
                f.between(&self.kernel, &f.target)?,
            ),
            false => (
                Self::split(&f.source, &self.kernel)?,
                f.between(&f.source, &self.quotient)?,
            ),
        };
        Ok(other.in_class(
            &self
                .all
                .induced(&self.class, &other.all, &map, is_pushout)?,
        ))
    }

    /// The class among the extensions of another, whose ends equal ours.
    fn beside(&self, other: &Self) -> Outcome<Sparse> {
        if self.kernel.is_identical(&other.kernel) && self.quotient.is_identical(&other.quotient) {
            return Ok(self.class.clone());
        }
        let same = |a: &FibreValue, b: &FibreValue| FibreMapValue::new(&a.identification(b)?, a, b);
        let pushed = self.induced(&same(&self.kernel, &other.kernel)?, true)?;
        Ok(pushed
            .induced(&same(&other.quotient, &self.quotient)?, false)?
            .class)
    }

    pub fn is_trivial(&self) -> bool {
        self.class.is_zero()
    }

    fn sequence(&self) -> Outcome<&FibreExtension> {
        Ok(cached(&self.sequence, || self.all.sequence(&self.class))?)
    }

    /// The inclusion and the projection, on a middle term that is known by its equations.
    pub fn maps(&self) -> Outcome<[FibreMapValue; 2]> {
        let sequence = self.sequence()?;
        let middle = FibreValue::of(&sequence.inclusion.target);
        Ok([
            FibreMapValue::new(&sequence.inclusion, &self.kernel, &middle)?,
            FibreMapValue::new(&sequence.projection, &middle, &self.quotient)?,
        ])
    }

    /// The middle term, with its two maps.
    pub fn middle(&self) -> Outcome<FibreValue> {
        let [inclusion, projection] = self.maps()?;
        let tie = |map, other, is_outward| {
            Some(Tie {
                map,
                other,
                is_outward,
            })
        };
        let ties = [
            tie(inclusion.map, inclusion.source, false),
            tie(projection.map, projection.target, true),
        ];
        Ok((inclusion.target.tied(move || Ok(ties.clone())))
            .made_by("extension", vec![self.clone().into()]))
    }

    pub fn steps(&self) -> Outcome<Vec<Step>> {
        let [inclusion, projection] = self.maps()?.map(|f| f.show(Style::default()));
        Ok(vec![
            self.quotient.account("The quotient G")?,
            self.kernel.account("The kernel F")?,
            self.middle()?.account("The middle term")?,
            Step::new("Its maps").line(inclusion?).line(projection?),
        ])
    }
}

impl Object for FibreExtensionValue {
    fn kind() -> &'static str {
        "an extension over a finite field"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        let (quotient, kernel) = (
            names::text(&self.quotient.name()?, style),
            self.kernel.show(style)?,
        );
        let class = Value::from(self.class.to_dense(self.all.classes.orders().len()));
        Ok(format!(
            "extension of {quotient} by {kernel} (class {})",
            class.show(style)?
        ))
    }

    fn operate(&self, operator: Operator, right: &Value) -> Outcome<Option<Value>> {
        let other = right.downcast::<Self>();
        let Some([m, n]) = exponents(operator, right, other.is_some()) else {
            return Ok(None);
        };
        let other = other.map(|other| other.beside(self)).transpose()?;
        let class = &self.class.scale(&m) + &other.unwrap_or_default().scale(&n);
        Ok(Some(self.in_class(&class).into()))
    }

    fn operate_on(&self, operator: Operator, left: &Value) -> Outcome<Option<Value>> {
        exponent_on(operator, left).map_or(Ok(None), |m| self.operate(Operator::Power, &m))
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        Ok(match other.downcast::<Self>() {
            Some(other) => Some(other.beside(self)? == self.class),
            None => multiplicative::is_one(other).then(|| self.is_trivial()),
        })
    }

    fn parent(&self, _: &Value) -> Outcome<Option<Value>> {
        Ok(Some(Self::classes(&self.quotient, &self.kernel)?.into()))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        let source = || call_source("Extension", &self.maps()?.map(Value::from));
        (format == Format::Source).then(source).transpose()
    }
}
