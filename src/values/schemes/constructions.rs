//! Constant group schemes, those given by a polynomial, twists, duals and products.

use std::rc::Rc;

use super::coordinates::Coordinates;
use super::functions;
use super::scheme::Scheme;
use crate::lang::{FromValue, Outcome, Value};
use crate::scheme::{Choice, Construction, FiniteGroup, GroupScheme, SchemeName, require_order};
use crate::values::rings::Ring;

impl Scheme {
    /// Z/n, as the dual of mu(n).
    pub fn cyclic(n: u32, base: Option<&Ring>) -> Outcome<Self> {
        let make = move |base: &Ring| {
            Ok(Self::mu(n, base)?
                .dual()?
                .named("constant", vec![n.into(), base.clone().into()]))
        };
        Self::over_any(SchemeName::Cyclic(n as usize), base, make)
    }

    /// The constant group scheme of a group, which the user wrote as `argument`.
    pub fn constant(
        elements: Rc<FiniteGroup>,
        name: SchemeName,
        argument: Value,
        base: Option<&Ring>,
    ) -> Outcome<Self> {
        let label = name.clone();
        let make = move |base: &Ring| {
            let group = GroupScheme::constant(&elements, base.order())?.named(&label);
            let scheme =
                Self::with_coordinates(group, Coordinates::Elements(elements.clone()), base);
            Ok(scheme.named("constant", vec![argument.clone(), base.clone().into()]))
        };
        Self::over_any(name, base, make)
    }

    /// The constant group scheme of a cyclic group, or of a product of those with the listed orders.
    pub fn abelian(orders: &Value, base: Option<&Ring>) -> Outcome<Self> {
        if let Some(n) = usize::from_value(orders) {
            require_order(n)?;
            return Self::cyclic(n as u32, base);
        }
        let list = Vec::<usize>::from_value(orders).unwrap_or_default();
        let name = SchemeName::product(list.iter().map(|&n| SchemeName::Cyclic(n)));
        Self::constant(
            Rc::new(FiniteGroup::abelian(&list)?),
            name,
            orders.clone(),
            base,
        )
    }

    /// Spec R[x]/(f), with a group law in x and y.
    pub fn from_polynomial(
        f: Value,
        degree: usize,
        law: Value,
        base: Option<&Ring>,
    ) -> Outcome<Self> {
        let make = move |base: &Ring| {
            let (group, x) = GroupScheme::from_polynomial(
                base.order(),
                &functions::coefficients(base, &f)?,
                functions::terms(base, &law)?,
            )?;
            let scheme = Scheme::with_coordinates(group, Coordinates::Variable(x), base);
            Ok(scheme.named(
                "GroupScheme",
                vec![base.clone().into(), f.clone(), law.clone()],
            ))
        };
        Self::over_any(SchemeName::OfOrder(degree), base, make)
    }

    /// The quadratic twist by d.
    pub fn twist(&self, d: Value) -> Outcome<Self> {
        let scheme = self.clone();
        let make = move |base: &Ring| {
            let scheme = scheme.over(base)?;
            Ok(
                Scheme::new(scheme.group()?.twist(&base.element(&d)?)?, base)
                    .named("twist", vec![scheme.into(), d.clone()]),
            )
        };
        Self::over_any(
            Construction::Twist.of(self.name()),
            self.stated_base(),
            make,
        )
    }

    pub fn dual(&self) -> Outcome<Self> {
        if let Some(dual) = &self.0.dual {
            return Ok(dual.clone());
        }
        let own = self.clone();
        let make = move |base: &Ring| {
            let own = own.over(base)?;
            if let Some(dual) = &own.0.dual {
                return Ok(dual.clone());
            }
            let coordinates = match own.roots() {
                Some(n) => Coordinates::Elements(FiniteGroup::cyclic(n as usize)?.into()),
                None => Coordinates::None,
            };
            let dual = match &own.0.module {
                Some(module) => Self::of_module(module.dual()?, base),
                None => Self::with_coordinates(own.group()?.dual()?, coordinates, base),
            };
            let original = own.clone();
            Ok(dual
                .named("dual", vec![own.clone().into()])
                .tied(move || original.dual_ties())
                .edit(|data| data.dual = Some(own)))
        };
        Ok(
            Self::over_any(Construction::Dual.of(self.name()), self.stated_base(), make)?
                .named("dual", vec![self.clone().into()]),
        )
    }

    pub fn opposite(&self) -> Outcome<Self> {
        if self.group()?.is_commutative()? {
            return Ok(self.clone());
        }
        let coordinates = Coordinates::Natural(self.factor()?.choice);
        Ok(
            Self::with_coordinates(self.group()?.opposite()?, coordinates, self.base())
                .named("opposite", vec![self.clone().into()]),
        )
    }

    pub fn product(&self, other: &Self) -> Outcome<Self> {
        let (left, right) = (self.clone(), other.clone());
        let make = move |base: &Ring| {
            let (left, right) = (left.over(base)?, right.over(base)?);
            let (group, product) = left.group()?.product_with_projections(right.group()?)?;
            let [first, second] = [left.factor()?.choice, right.factor()?.choice];
            let (a, b) = (first.clone(), second.clone());
            let both = move || Ok([a.along(product.left())?, b.along(product.right())?].concat());
            let choice = Choice::known(group.scheme(), &[&first, &second], both);
            Ok(
                Self::with_coordinates(group, Coordinates::Natural(choice), base)
                    .product_of([left.clone(), right.clone()])
                    .named("product", vec![left.into(), right.into()]),
            )
        };
        let product = Self::over_any(
            SchemeName::product([self.name().clone(), other.name().clone()]),
            self.stated_base().or(other.stated_base()),
            make,
        )?;
        Ok(product.named("product", vec![self.clone().into(), other.clone().into()]))
    }
}
