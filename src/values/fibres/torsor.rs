//! A torsor over a finite field, as a value.

use rug::Integer;

use super::equations::{names, on_product};
use super::map::FibreMapValue;
use super::ring::FiniteRingValue;
use super::scheme::FibreValue;
use crate::abelian::{Sparse, Step};
use crate::lang::{Format, Object, Operator, Outcome, Style, Value};
use crate::notation::source::call_source;
use crate::notation::summary::{EQUATIONS_RANK, Summary};
use crate::scheme::fibre::FibreTorsor;
use crate::values::cohomology::TorsorValue;
use crate::values::groups::{Group, Origin, multiplicative};

#[derive(Clone)]
pub struct FibreTorsorValue {
    pub group: FibreValue,
    pub torsor: FibreTorsor,
}

/// The exponents m and n for which an operator on classes gives `self^m other^n`.
pub(super) fn exponents(operator: Operator, right: &Value, is_class: bool) -> Option<[Integer; 2]> {
    let is_class = is_class || multiplicative::is_one(right);
    match (operator, right.as_integer()) {
        (Operator::Power, Some(k)) => Some([k.clone(), 0.into()]),
        (Operator::Multiply, _) if is_class => Some([1.into(), 1.into()]),
        (Operator::Divide, _) if is_class => Some([1.into(), (-1).into()]),
        _ => None,
    }
}

/// The m for which `left operator self` is `self^m`.
pub(super) fn exponent_on(operator: Operator, left: &Value) -> Option<Value> {
    match operator {
        Operator::Multiply if multiplicative::is_one(left) => Some(1.into()),
        Operator::Divide if multiplicative::is_one(left) => Some((-1).into()),
        _ => None,
    }
}

impl FibreTorsorValue {
    fn new(group: &FibreValue, point: Sparse) -> Outcome<Self> {
        let classes = FibreTorsor::classes(group.group()?)?;
        Ok(Self {
            torsor: FibreTorsor::new(group.group()?, classes.exp(&classes.log(&point)?)?),
            group: group.clone(),
        })
    }

    /// H^1, as a presented group.
    pub fn classes(group: &FibreValue) -> Outcome<Group> {
        let (to, from) = (group.clone(), group.clone());
        let classes = Group::of(
            &FibreTorsor::classes(group.group()?)?,
            move |point| Ok(Self::new(&to, point)?.into()),
            move |value| multiplicative::element::<Self>(value)?.under(&from),
        )?;
        Ok(classes.made_as(Origin::H1 {
            scheme: group.clone().into(),
            torsion: None,
            method: None,
        }))
    }

    /// The fibre of a torsor, as the torsor that stands for its class.
    pub fn reduction(value: &TorsorValue, given: &Value) -> Outcome<Self> {
        let group = FibreValue::reduction(&value.group, given)?.at_one_prime()?;
        let (fibre, basis, torsor) = (
            group.group()?,
            group.local_basis()?,
            value.under(&value.group)?,
        );
        let algebra = torsor.algebra()?;
        let same = value.group.group()?.identification(torsor.group()?)?;
        let own = basis.on_scheme(algebra.scheme())?;
        let (functions, generators) = own.algebra(&[])?;
        let coaction = |x| {
            let terms = algebra.coaction(x)?.into_iter();
            basis.reduce_tensor(
                &own,
                &Vec::from_iter(terms.map(|(u, v)| (same.map().apply(&u), v))),
            )
        };
        let coactions = generators
            .iter()
            .map(coaction)
            .collect::<Result<Vec<_>, _>>()?;
        Self::new(
            &group,
            FibreTorsor::recognise(fibre, &functions, &coactions)?.point,
        )
    }

    pub fn base_change(&self, k: &crate::finite::Field) -> Outcome<Self> {
        let (group, map) = (
            self.group.base_change(k)?,
            crate::finite::FieldMap::new(self.group.field(), k)?,
        );
        let algebra = self.torsor.algebra()?.base_change(&map);
        let change = |law: &crate::finite::Matrix| law.iter().map(|row| map.vector(row)).collect();
        let coactions = Vec::from_iter(self.torsor.coactions()?.iter().map(change));
        Self::new(
            &group,
            FibreTorsor::recognise(group.group()?, &algebra, &coactions)?.point,
        )
    }

    /// Its point, on an equal group scheme.
    fn under(&self, group: &FibreValue) -> Outcome<Sparse> {
        match self.group.is_identical(group) {
            true => Ok(self.torsor.point.clone()),
            false => Ok(self
                .torsor
                .push_forward(&self.group.identification(group)?)?
                .point),
        }
    }

    pub fn push_forward(&self, f: &FibreMapValue) -> Outcome<Self> {
        let map = f.between(&self.group, &f.target)?;
        Self::new(&f.target, self.torsor.push_forward(&map)?.point)
    }

    pub fn is_trivial(&self) -> bool {
        self.torsor.point.is_zero()
    }

    pub fn algebra(&self) -> Outcome<FiniteRingValue> {
        let algebra = self.torsor.algebra()?;
        Ok(FiniteRingValue::of_algebra(algebra, names(algebra, 0)?))
    }

    pub fn equations(&self) -> Outcome<Vec<Value>> {
        let algebra = self.torsor.algebra()?;
        super::polynomials(algebra, &names(algebra, 0)?)
    }

    pub fn law(&self) -> Outcome<Vec<Value>> {
        let functions = self.group.group()?.functions();
        on_product(functions, self.torsor.algebra()?, &self.torsor.coactions()?)
    }

    pub fn steps(&self) -> Outcome<Vec<Step>> {
        let (algebra, heading) = (
            self.torsor.algebra()?,
            "the point x of the group moves y to",
        );
        let own = super::presentation("The torsor".into(), algebra, heading, &self.law()?)?;
        Ok(vec![self.group.account("The group scheme")?, own])
    }

    fn coordinates(&self) -> Outcome<Value> {
        let classes = FibreTorsor::classes(self.group.group()?)?;
        Ok(classes
            .log(&self.torsor.point)?
            .to_dense(classes.orders().len())
            .into())
    }
}

impl Object for FibreTorsorValue {
    fn kind() -> &'static str {
        "a torsor over a finite field"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        let mut summary = Summary {
            heading: format!("torsor under {}", self.group.show(style)?),
            label: Some(format!("class {}", self.coordinates()?.show(style)?)),
            is_partial: self.group.order() > EQUATIONS_RANK,
            ..Summary::default()
        };
        if !summary.is_partial {
            for f in self.equations()? {
                summary.details.push(format!("{} = 0", f.show(style)?));
            }
        }
        Ok(summary.line("equations(T)"))
    }

    fn operate(&self, operator: Operator, right: &Value) -> Outcome<Option<Value>> {
        let other = right.downcast::<Self>();
        let Some([m, n]) = exponents(operator, right, other.is_some()) else {
            return Ok(None);
        };
        let other = other.map(|other| other.under(&self.group)).transpose()?;
        let point = &self.torsor.point.scale(&m) + &other.unwrap_or_default().scale(&n);
        Ok(Some(Self::new(&self.group, point)?.into()))
    }

    fn operate_on(&self, operator: Operator, left: &Value) -> Outcome<Option<Value>> {
        exponent_on(operator, left).map_or(Ok(None), |m| self.operate(Operator::Power, &m))
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        Ok(match other.downcast::<Self>() {
            Some(other) => Some(
                Self::new(&self.group, &self.torsor.point - &other.under(&self.group)?)?
                    .is_trivial(),
            ),
            None => multiplicative::is_one(other).then(|| self.is_trivial()),
        })
    }

    fn parent(&self, _: &Value) -> Outcome<Option<Value>> {
        Ok(Some(Self::classes(&self.group)?.into()))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        let source = || {
            call_source(
                "exp",
                &[Self::classes(&self.group)?.into(), self.coordinates()?],
            )
        };
        (format == Format::Source).then(source).transpose()
    }
}
