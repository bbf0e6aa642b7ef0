//! How values are read in a finite ring, and the natural maps into one.

use super::element::FiniteElement;
use super::ring::{FiniteRingValue, Shape};
use crate::abelian::Sparse;
use crate::arith::Exponents;
use crate::finite::{Field, FieldMap, FiniteRing, LocalFactor, Scalar};
use crate::lang::{Fault, FromValue, Name, Outcome, Polynomial, Value};
use crate::order::OrderMap;
use crate::values::groups::{to_error, undefined_as_none};
use crate::values::rings::{Ring, RingElement};

fn no_map(from: Value, to: &FiniteRingValue) -> Fault {
    let (from, to) = (from.brief(), Value::from(to.clone()).brief());
    Fault::new(format!("there is no natural map from {from} to {to}"))
}

impl FiniteRingValue {
    /// Reads a number, a polynomial in the variables, or an element of a ring that maps here.
    pub fn element(&self, value: &Value) -> Outcome<Sparse> {
        let ring = &self.ring;
        if let Some(q) = value.as_rational() {
            let inverse = q
                .denom()
                .clone()
                .invert(&ring.characteristic())
                .map_err(|n| {
                    Fault::new(format!(
                        "{n} has no inverse in {}",
                        Value::from(self.clone()).brief()
                    ))
                })?;
            return Ok(ring.reduce(&ring.one().scale(&(inverse * q.numer()))));
        }
        if let Some(x) = value.downcast::<FiniteElement>() {
            return match x.ring.is_same(self)? {
                true => Ok(x.residue.clone()),
                false => Ok(ring.reduce(&x.residue.apply(&x.ring.map_to(self)?))),
            };
        }
        if let Shape::Quotient(ideal, map, _) = &*self.shape {
            return Ok(map.apply(&ideal.ring().element(value)?)?);
        }
        if let Some(x) = value.downcast::<RingElement>() {
            return Ok(self.map_from(x.ring())?.apply(x.expanded()?)?);
        }
        if !matches!(value, Value::Polynomial(_)) {
            return Err(Fault::new(format!(
                "{} is no element of a finite ring",
                value.describe()
            )));
        }
        let terms = self.terms(value, &[])?;
        Ok(ring.reduce(&terms.iter().fold(Sparse::zero(), |sum, (_, c)| &sum + c)))
    }

    /// Reads a polynomial over this ring. Each variable may have any of the names listed for it.
    pub(super) fn terms(
        &self,
        value: &Value,
        names: &[Vec<Name>],
    ) -> Outcome<Vec<(Exponents, Sparse)>> {
        let f = Polynomial::from_value(value);
        let f = f.ok_or_else(|| Fault::new(format!("{} is not a polynomial", value.describe())))?;
        let (own, mut terms) = (self.variables()?, Vec::new());
        for (monomial, c) in f.terms() {
            let (mut exponents, mut c) = (Exponents::one(names.len()), self.element(c)?);
            for (name, exponent) in monomial.powers() {
                if let Some(i) = names.iter().position(|all| all.contains(name)) {
                    exponents.0[i] += exponent;
                } else if let Some((_, x)) = own.iter().find(|(own, _)| own == name) {
                    c = self.ring.mul(&c, &self.ring.pow(x, &(*exponent).into())?);
                } else {
                    let all = names.iter().map(|all| &*all[0]);
                    let all = Vec::from_iter(all.chain(own.iter().map(|(name, _)| &**name)));
                    let fault = Fault::new(format!("the variable {name} is not a coordinate"));
                    return Err(fault.help(format!("the variables are [{}]", all.join(", "))));
                }
            }
            terms.push((exponents, c));
        }
        Ok(terms)
    }

    /// The identification with GF(q), if the ring is a field. It fixes the field that the ring is
    /// given over, and makes the images of the named generators least.
    pub fn as_field(&self) -> Outcome<Option<LocalFactor>> {
        let landmarks = match &*self.shape {
            Shape::Field(_) => return Ok(self.ring.local_factors()?.first().cloned()),
            Shape::Quotient(ideal, map, _) => map.landmarks(&super::lift::named(ideal.ring())?)?,
            _ => Vec::from_iter(self.variables()?.into_iter().map(|(_, x)| x)),
        };
        let Some(factor) = self.ring.as_field(&landmarks)? else {
            return Ok(None);
        };
        let Some((k, scalars)) = self.given_field()? else {
            return Ok(Some(factor));
        };
        let wanted = FieldMap::new(&k, &factor.field)?.vector(&k.basis());
        let fixes = |own: &LocalFactor| scalars.iter().map(|x| own.residue(x)).eq(wanted.clone());
        Ok((0..factor.field.degree())
            .map(|j| factor.conjugate(j))
            .find(fixes))
    }

    /// The field, for a ring that serves as the base of a group scheme.
    pub fn field(&self) -> Outcome<Field> {
        let refusal = || {
            let ring = Value::from(self.clone()).brief();
            Fault::new(format!(
                "{ring} is not a finite field, so it is no base for a group scheme"
            ))
            .help("points(G, S) and G(S) take any finite ring")
        };
        Ok(self.as_field()?.ok_or_else(refusal)?.field)
    }

    /// The field that the ring was built over, with the images of 1, a, a^2, ...
    fn given_field(&self) -> Outcome<Option<(Field, Vec<Sparse>)>> {
        let over = |k: &Field, one: &[Scalar]| {
            let basis = k
                .basis()
                .into_iter()
                .map(|c| FiniteRing::element(k, &k.scale(&c, one)));
            Ok(Some((k.clone(), basis.collect())))
        };
        match &*self.shape {
            Shape::Field(k) => over(k, &[Scalar::ONE]),
            Shape::Algebra(algebra, _) => over(algebra.field(), algebra.one()),
            Shape::Tower(base, ..) => base.own_field(),
            Shape::Residues | Shape::Quotient(..) => Ok(None),
        }
    }

    /// The same, or else the ring itself if it is a field.
    fn own_field(&self) -> Outcome<Option<(Field, Vec<Sparse>)>> {
        if let Some(given) = self.given_field()? {
            return Ok(Some(given));
        }
        Ok(self.as_field()?.map(|factor| {
            let basis = factor
                .field
                .basis()
                .into_iter()
                .map(|c| self.ring.reduce(&factor.lift(&c)));
            (factor.field.clone(), basis.collect())
        }))
    }

    /// The images of 1, a, a^2, ... under the natural map from a finite field.
    pub fn scalars(&self, k: &Field) -> Outcome<Vec<Sparse>> {
        let refusal = || no_map(Self::of_field(k).into(), self);
        if self.ring.characteristic() != *k.p() {
            return Err(refusal());
        }
        if k.degree() == 1 {
            return Ok(vec![self.ring.one().clone()]);
        }
        let contains = |(own, _): &(Field, _)| own.degree().is_multiple_of(k.degree());
        let Some((own, basis)) = self.own_field()?.filter(contains) else {
            let factor = self
                .as_field()?
                .filter(|own| own.field.degree().is_multiple_of(k.degree()));
            let factor = factor.ok_or_else(refusal)?;
            let images = FieldMap::new(k, &factor.field)?.vector(&k.basis());
            return Ok(images
                .iter()
                .map(|c| self.ring.reduce(&factor.lift(c)))
                .collect());
        };
        let image = |c: &Scalar| {
            self.ring
                .reduce(&Sparse::from_dense(&own.digits(c)).apply(&basis))
        };
        Ok(FieldMap::new(k, &own)?
            .vector(&k.basis())
            .iter()
            .map(image)
            .collect())
    }

    /// The natural map from an order: from Z or a localisation, or through a quotient.
    pub fn map_from(&self, base: &Ring) -> Outcome<OrderMap> {
        let (order, refusal) = (base.order(), || no_map(base.clone().into(), self));
        let characteristic = self.ring.characteristic();
        match &*self.shape {
            _ if base.algebra().dimension() == 1 => {
                let mut inverted = order.removed_primes().into_iter();
                if let Some(p) = inverted.find(|p| characteristic.is_divisible(p)) {
                    return Err(refusal().help(format!("{p} is inverted in the first ring")));
                }
                let image =
                    |b: &crate::field::Element| self.element(&b.trace().into()).map_err(to_error);
                Ok(OrderMap::new(order, &self.ring, image)?)
            }
            Shape::Quotient(ideal, own, _) => {
                let map = base.conversion(ideal.ring())?.ok_or_else(refusal)?;
                let map = OrderMap::new(order, &self.ring, |b| own.apply(&map.apply(b)));
                undefined_as_none(map.map_err(Into::into))?.ok_or_else(refusal)
            }
            Shape::Tower(below, ..) => {
                let map = below.map_from(base)?;
                Ok(OrderMap::new(order, &self.ring, |b| map.apply(b))?)
            }
            _ => Err(refusal().help("for a base R other than Z, write the finite ring as R/I")),
        }
    }

    /// The images of the additive generators under the natural map to another finite ring: the
    /// embedding of a field, or the homomorphism that keeps the names of the variables.
    pub fn map_to(&self, target: &Self) -> Outcome<Vec<Sparse>> {
        let (from, to) = (&self.ring, &target.ring);
        let generators = Vec::from_iter((0..from.rank()).map(Sparse::unit));
        if self.is_same(target)? {
            return Ok(generators);
        }
        let by_name = |x: &Sparse| match &*self.shape {
            Shape::Quotient(ideal, _, lifts) => {
                let i = x.end() - 1;
                Ok(target.map_from(ideal.ring())?.apply(&lifts[i])?)
            }
            _ => target.element(&self.expression(x)?),
        };
        let named = match &*self.shape {
            Shape::Field(k) => return target.scalars(k),
            _ => undefined_as_none(generators.iter().map(by_name).collect::<Outcome<Vec<_>>>())?,
        };
        let refusal = || no_map(self.clone().into(), target);
        let Some(images) = named else {
            let factor = self.as_field()?.ok_or_else(refusal)?;
            let scalars = target.scalars(&factor.field)?;
            let digits = |x| Sparse::from_dense(&factor.field.digits(&factor.residue(x)));
            return Ok(generators
                .iter()
                .map(|x| to.reduce(&digits(x).apply(&scalars)))
                .collect());
        };
        let map = |x: &Sparse| to.reduce(&x.apply(&images));
        for (i, x) in generators.iter().enumerate() {
            crate::control::check()?;
            let keeps = |y: &Sparse| map(&from.mul(x, y)) == to.mul(&map(x), &map(y));
            if !map(&x.scale(&from.orders()[i])).is_zero() || !generators[..=i].iter().all(keeps) {
                return Err(refusal());
            }
        }
        match map(from.one()) == *to.one() {
            true => Ok(images),
            false => Err(refusal()),
        }
    }
}
