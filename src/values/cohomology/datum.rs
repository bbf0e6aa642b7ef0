//! Extension data, between the engine and the values that a user reads and writes.

use super::setting::Setting;
use crate::cohomology::Extension;
use crate::field::Factored;
use crate::lang::{Fault, FromValue, Outcome, Value};
use crate::notation::source::join;
use crate::order::{Divisor, KummerPair};
use crate::values::groups::multiplicative::is_one;
use crate::values::rings::{Ring, RingIdeal};

impl Setting {
    /// An ideal for Gm, and otherwise the list of an ideal and a function.
    fn torsor_as(
        &self,
        torsor: &KummerPair,
        ideal: impl Fn(&Ring, &Divisor) -> Outcome<Value>,
        function: impl Fn(&Ring, &Factored) -> Outcome<Value>,
    ) -> Outcome<Value> {
        let [ring, function_ring, _] = self.rings()?;
        let ideal = ideal(&ring, &torsor.divisor)?;
        Ok(if self.kernel.is_none() {
            ideal
        } else {
            vec![ideal, function(&function_ring, &torsor.function)?].into()
        })
    }

    pub fn torsor_value(&self, torsor: &KummerPair) -> Outcome<Value> {
        self.torsor_as(
            torsor,
            |ring, divisor| Ok(RingIdeal::from_divisor(ring, divisor.clone()).into()),
            |ring, f| ring.unit_value(f.clone()),
        )
    }

    /// [T, tau], reduced by coboundaries.
    pub fn datum(&self, extension: &Extension) -> Outcome<Vec<Value>> {
        let ([.., square], extension) = (self.rings()?, extension.reduced()?);
        Ok(vec![
            self.torsor_value(extension.torsor_on_group())?,
            square.unit_value(extension.tau().clone())?,
        ])
    }

    /// The same as polynomials and lists, which need no ring to be written down.
    pub fn plain_datum(&self, extension: &Extension) -> Outcome<Vec<Value>> {
        let ideal = |ring: &Ring, divisor: &Divisor| {
            ring.order()
                .ideal_of(divisor)?
                .generators()?
                .iter()
                .map(|a| ring.expression(a))
                .collect()
        };
        let function = |ring: &Ring, f: &Factored| ring.expression(&f.expand()?);
        let [.., square] = self.rings()?;
        Ok(vec![
            self.torsor_as(extension.torsor_on_group(), ideal, function)?,
            function(&square, extension.tau())?,
        ])
    }

    /// A torsor as source text in the generic bases, with R for the base.
    pub fn torsor_source(&self, torsor: &KummerPair) -> Outcome<String> {
        let [ring, function_ring, _] = self.rings()?;
        let generators = ring.order().ideal_of(&torsor.divisor)?.generators()?;
        let ideal = join(generators.iter().map(|a| ring.basis_source(a)), ", ")?;
        Ok(match self.kernel {
            None => format!("[{ideal}]"),
            Some(_) => format!(
                "[[{ideal}], {}]",
                function_ring.basis_source(&torsor.function.expand()?)?
            ),
        })
    }

    /// Reads what `torsor_source` wrote.
    fn torsor_in_basis(&self, value: &Value) -> Outcome<Value> {
        let [ring, function_ring, _] = self.rings()?;
        let function = |ring: &Ring, value| Outcome::Ok(ring.value(ring.in_basis(value)?));
        let ideal = |value: &Value| match value {
            Value::List(generators) => generators
                .iter()
                .map(|a| Ok(ring.value(ring.in_basis(a)?)))
                .collect(),
            _ => Outcome::Ok(value.clone()),
        };
        match (value, &self.kernel) {
            (Value::List(pair), Some(_)) if pair.len() == 2 => {
                Ok(vec![ideal(&pair[0])?, function(&function_ring, &pair[1])?].into())
            }
            _ => ideal(value),
        }
    }

    /// With `in_basis`, each function is the list of its coefficients in the generic basis.
    pub fn read_torsor(&self, value: &Value, in_basis: bool) -> Outcome<KummerPair> {
        if in_basis {
            return self.read_torsor(&self.torsor_in_basis(value)?, false);
        }
        let [ring, function_ring, _] = self.rings()?;
        let parts = Vec::<Value>::from_value(value).unwrap_or_else(|| vec![value.clone()]);
        let divisor = |value| Outcome::Ok(RingIdeal::read(&ring, value)?.divisor()?.clone());
        if self.kernel.is_none() {
            return Ok(KummerPair::line_bundle(divisor(value)?));
        }
        match &parts[..] {
            [ideal, function] => Ok(KummerPair {
                divisor: divisor(ideal)?,
                function: function_ring.unit(function)?,
            }),
            [one] if is_one(one) => Ok(KummerPair {
                divisor: Divisor::one(ring.algebra()),
                function: Factored::one(function_ring.algebra()),
            }),
            _ => Err(Fault::new(
                "a torsor under a finite group scheme is a list [J, x] of an ideal and a function, or 1",
            )),
        }
    }

    /// An invertible function on level k.
    pub fn read_cochain(&self, k: usize, value: &Value, in_basis: bool) -> Outcome<Factored> {
        match self.cohomology.across() {
            _ if in_basis => Ok(Factored::from_element(
                &self.cochain_ring(k)?.in_basis(value)?,
            )?),
            None if k == 2 => self.group.function_on_square(value),
            _ => self.cochain_ring(k)?.unit(value),
        }
    }
}
