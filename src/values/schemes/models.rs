//! Models of a generic fibre as values: Hopf orders, Galois modules and the schemes of prime order.

use rug::Integer;

use super::scheme::Scheme;
use crate::abelian::Provenance;
use crate::cohomology::{TateOort, of_prime_order};
use crate::field::{AlgebraMap, Element};
use crate::lang::{Fault, Format, Monomial, Outcome, Polynomial, Value};
use crate::notation::Notation;
use crate::notation::source::join;
use crate::order::Ideal;
use crate::scheme::galois::GaloisAction;
use crate::scheme::{GroupScheme, Model, Spelling};
use crate::values::rings::{Ring, RingIdeal};

/// An action of a Galois group as `GaloisModule` takes it: f, the orders, and the pairs [sigma, M].
pub fn action_arguments(base: &Ring, action: &GaloisAction) -> Outcome<[Value; 3]> {
    let powers = action.powers();
    let polynomial = |coefficients: Vec<Element>| {
        let term = |(k, c): (usize, Element)| {
            let c = c.as_rational().map_or_else(|| base.value(c), Value::from);
            (Monomial::new([("x".into(), k)]), c)
        };
        Polynomial::from_terms(coefficients.into_iter().enumerate().map(term)).map(Value::from)
    };
    let highest = action.root().pow(&powers.rank().into())?;
    let mut f = powers.coefficients(&-&highest)?;
    f.push(base.algebra().one());
    let mut pairs = Vec::new();
    for (automorphism, matrix) in action.generators() {
        let image = polynomial(powers.coefficients(&automorphism.apply(action.root()))?)?;
        pairs.push(vec![image, matrix.clone().into()]);
    }
    Ok([
        polynomial(f)?,
        action.orders().to_vec().into(),
        pairs.into(),
    ])
}

/// An ideal of the base, which over Q is its positive generator.
fn ideal_value(base: &Ring, ideal: Ideal) -> Outcome<Value> {
    Ok(match base.algebra().dimension() {
        1 => ideal.norm()?.into(),
        _ => RingIdeal::new(base, ideal).into(),
    })
}

/// Its generators, written as the base is beside a scheme.
fn generators_text(base: &Ring, ideal: &Ideal, notation: Notation) -> Outcome<String> {
    if base.algebra().dimension() == 1 {
        return Ok(ideal.norm()?.to_string());
    }
    let generators = base.chart()?.generators(ideal)?;
    join(
        generators
            .iter()
            .map(|c| notation.expression(&base.coefficient(c)?)),
        ", ",
    )
}

impl Scheme {
    /// A group scheme with this generic fibre, over a ring with the fractions of `base`.
    pub(super) fn generic_fibre(&self, base: &Ring) -> Outcome<Self> {
        let Some(own) = self.stated_base() else {
            return self.over(base);
        };
        let map = own.conversion(base)?.ok_or_else(|| {
            let [from, to] = [own, base].map(|ring| Value::from(ring.clone()).brief());
            Fault::new(format!(
                "there is no natural map from the fractions of the base {from} to those of {to}"
            ))
        })?;
        if own.shares_fractions(base)? && map == AlgebraMap::identity(base.algebra()) {
            return Ok(self.clone());
        }
        let removed = own.order().removed_primes().into_iter().product();
        let smaller = base.invert(&removed)?;
        match own.natural_map(&smaller)? {
            Some(_) => self.base_change(&smaller),
            None => self.base_change(&smaller.normalisation()?),
        }
    }

    /// The value of a model of this group scheme. Its source lists the generators of its ring.
    fn model_value(&self, base: &Ring, Model { group, generators }: Model) -> Self {
        let (own, ring) = (self.clone(), base.clone());
        Self::new(group, base).model_of(self).with_source(move || {
            let basis = own.group()?.generic_basis()?;
            let write = |a| ring.scalars_source(&basis.coefficients(a)?);
            let functions = join(generators.iter().map(write), ", ")?;
            let ends = [Value::from(own.clone()), ring.clone().into()];
            let ends = join(ends.iter().map(|end| end.render(Format::Source)), ", ")?;
            ring.bind_source(format!("model({ends}, [{functions}], basis = true)"))
        })
    }

    pub fn models(&self, base: &Ring) -> Outcome<Vec<Self>> {
        let generic = self.generic_fibre(base)?;
        let models = generic.group()?.models(base.order(), &base.spelling()?)?;
        let value = |model| generic.model_value(base, model);
        Ok(Self::numbered(models.into_iter().map(value).collect()))
    }

    /// The model whose ring some functions generate, which is checked.
    pub fn model(&self, base: &Ring, functions: &[Value], in_basis: bool) -> Outcome<Self> {
        let generic = self.generic_fibre(base)?;
        let read = |value| match in_basis {
            true => generic.ring()?.in_basis(value),
            false => generic.function(value),
        };
        let generators: Vec<Element> = functions.iter().map(read).collect::<Outcome<_>>()?;
        let group = generic.group()?.model(base.order(), &generators)?;
        Ok(generic.model_value(base, Model { group, generators }))
    }

    /// The value of the étale group scheme of an action.
    pub fn galois_module(base: &Ring, group: GroupScheme, action: &GaloisAction) -> Outcome<Self> {
        let arguments = [base.clone().into()]
            .into_iter()
            .chain(action_arguments(base, action)?);
        Ok(Self::new(group, base).named("GaloisModule", arguments.collect()))
    }

    /// The ideals a and b, with ab = p, of a group scheme of prime order p over a normal base.
    pub fn tate_oort_ideals(&self) -> Outcome<[Value; 2]> {
        let [a, b] = self.group()?.tate_oort_ideals()?;
        Ok([ideal_value(self.base(), a)?, ideal_value(self.base(), b)?])
    }

    pub(super) fn tate_oort_text(&self, notation: Notation) -> Outcome<String> {
        let [a, b] = self.group()?.tate_oort_ideals()?;
        let write = |ideal| generators_text(self.base(), ideal, notation);
        Ok(format!("a = ({}), b = ({})", write(&a)?, write(&b)?))
    }

    /// All group schemes of order p. Each shows its ideals and its character.
    pub fn of_prime_order(p: &Integer, base: &Ring) -> Outcome<(Vec<Self>, Provenance)> {
        let (list, provenance) = of_prime_order(p, base.order(), &base.spelling()?)?;
        let away = base.invert(p)?;
        let value = |entry: TateOort| {
            let generic = Self::galois_module(&away, entry.generic, &entry.action)?;
            let scheme = generic.model_value(base, entry.model);
            let (own, base) = (scheme.clone(), base.clone());
            Ok(scheme.with_parameters(move |notation| {
                let write = |ideal| generators_text(&base, ideal, notation);
                let chi = notation.pick("chi", "χ", "\\chi");
                let mut text = own.tate_oort_text(notation)?;
                for (prime, value) in &entry.frobenius {
                    text += &format!(", {chi}({}) = {value}", write(prime)?);
                }
                Ok(text)
            }))
        };
        Ok((
            list.into_iter().map(value).collect::<Outcome<_>>()?,
            provenance,
        ))
    }

    pub fn weil_restriction(&self, base: &Ring) -> Outcome<Self> {
        let own = self.base();
        let map = base.natural_map(own)?.ok_or_else(|| {
            let [from, to] = [own, base].map(|ring| Value::from(ring.clone()).brief());
            Fault::new(format!("the base {from} is not an algebra over {to}"))
        })?;
        let group = self
            .group()?
            .weil_restriction(base.order(), &map, &own.spelling()?)?;
        let arguments = vec![self.clone().into(), base.clone().into()];
        Ok(Self::new(group, base).named("weil_restriction", arguments))
    }
}

impl Ring {
    /// The rational numbers with which the elements are written.
    pub fn spelling(&self) -> Outcome<Spelling> {
        let chart = self.chart()?;
        Ok(Spelling::new(self.algebra(), |a| chart.coefficients(a))?)
    }
}
