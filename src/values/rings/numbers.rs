//! The numbers i, sqrt(d) and zeta_n, and the rings that they generate.

use rug::Integer;

use super::element::RingElement;
use super::products::check_rank;
use super::ring::Ring;
use crate::arith::modular::prime_factors;
use crate::error::ErrorKind;
use crate::field::EtaleAlgebra;
use crate::lang::{Cause, Fault, Outcome, Value};
use crate::notation::symbol::Symbol;
use crate::notation::{Chart, Origin, Variable, named};
use crate::order::Order;
use crate::values::groups::undefined_as_none;

impl Ring {
    /// The number, as the generator of its ring over Z.
    pub fn number(symbol: &Symbol) -> Outcome<Value> {
        if let Symbol::RootOfUnity(n) = symbol {
            let n = u32::try_from(*n).unwrap_or(u32::MAX);
            let mut primes = prime_factors(n);
            primes.dedup();
            let totient = primes.into_iter().fold(n, |rest, p| rest / p * (p - 1));
            check_rank(totient as usize)?;
        }
        let equation = symbol.equation()?;
        let (algebra, element) = EtaleAlgebra::from_polynomial(&equation)?;
        let order = Order::generated(&algebra, std::slice::from_ref(&element))?;
        let chart = Chart::simple(Variable {
            name: symbol.name(),
            element: element.clone(),
            equation,
        });
        Ok(Self::described(chart, Origin::Equation, order).value(element))
    }

    /// The numbers that the variables are, if all are.
    fn numbers(&self) -> Outcome<Option<Vec<Symbol>>> {
        let chart = self.given_chart().filter(|_| self.functions().is_none());
        Ok(chart.map_or(Ok(None), named::numbers)?)
    }

    /// The ring that some numbers generate, or one with its fractions.
    fn of_numbers(numbers: &[Symbol]) -> Outcome<Self> {
        let mut ring = Self::integers();
        for number in numbers {
            if named::value_in(ring.chart()?, number)?.is_none()
                && let Some(a) = Self::number(number)?.downcast()
            {
                ring = ring.adjoined(a)?.unwrap_or(ring);
            }
        }
        Ok(ring)
    }

    /// For two rings of named numbers, one whose fractions hold both.
    pub(super) fn compositum(&self, other: &Self) -> Outcome<Option<Self>> {
        let Some((own, others)) = self.numbers()?.zip(other.numbers()?) else {
            return Ok(None);
        };
        for (a, b) in [(self, other), (other, self)] {
            if b.conversion(a)?.is_some() {
                return Ok(Some(a.clone()));
            }
        }
        let mut numbers = [own, others].concat();
        numbers.sort_by_key(|number| match number {
            Symbol::RootOfUnity(_) => None,
            Symbol::SquareRoot(d) => Some(d.clone().abs()),
        });
        if let Some(ring) = undefined_as_none(Self::of_numbers(&numbers))? {
            return Ok(Some(ring));
        }
        // Two cyclotomic fields overlap, and one root of unity generates both.
        let order = numbers
            .iter()
            .fold(Integer::from(1), |m, number| match number {
                Symbol::RootOfUnity(n) => m.lcm(&(*n).into()),
                Symbol::SquareRoot(_) => m,
            });
        numbers.insert(
            0,
            Symbol::RootOfUnity(order.to_usize().unwrap_or(usize::MAX)),
        );
        Self::of_numbers(&numbers).map(Some)
    }

    /// The ring that this one generates with an element. `None` if the element is among the
    /// fractions of this ring and not integral over it, so that it can only be an inverse.
    pub fn with_number(&self, a: &RingElement) -> Outcome<Option<Self>> {
        match self.adjoined(a) {
            Err(fault) if fault.cause() == Cause::Error(ErrorKind::Undefined) => {
                self.adjoined_in_compositum(a)?.ok_or(fault).map(Some)
            }
            outcome => outcome,
        }
    }

    /// For named numbers whose fields overlap, as those of i and zeta_8 do. They are complex
    /// numbers, so the ring has one meaning.
    fn adjoined_in_compositum(&self, a: &RingElement) -> Outcome<Option<Self>> {
        let (number, own) = (a.expanded()?, a.ring());
        if !Order::maximal(own.algebra()).contains(number)? {
            return Ok(None);
        }
        let Some(both) = self.compositum(own)? else {
            return Ok(None);
        };
        let Some((map, other)) = self.conversion(&both)?.zip(own.conversion(&both)?) else {
            return Ok(None);
        };
        let number = other.apply(number);
        let mut generators = Vec::from_iter(self.order().basis()?.iter().map(|b| map.apply(b)));
        generators.push(number.clone());
        let whole = Order::generated(both.algebra(), &generators).map_err(Fault::from);
        let Some(whole) = undefined_as_none(whole)? else {
            return Ok(None);
        };
        let order = self.order().extend(&map, &[number])?;
        Ok(Some(match order.equals(both.order())? {
            true => both,
            false => both.sibling(Origin::Lattice, whole, order)?,
        }))
    }

    /// As `with_number`, for an element of our fractions or of a field that is disjoint from them.
    fn adjoined(&self, a: &RingElement) -> Outcome<Option<Self>> {
        let (number, own) = (a.expanded()?, a.ring());
        let map = match own.numbers()?.and(self.numbers()?) {
            Some(_) => own.conversion(self)?,
            None => own.map_of_fractions(self)?,
        };
        if let Some(map) = map {
            let number = map.apply(number);
            if self.order().contains(&number)?
                || !Order::maximal(self.algebra()).contains(&number)?
            {
                return Ok(None);
            }
            let generators = [self.order().basis()?, vec![number.clone()]].concat();
            let whole = Order::generated(self.algebra(), &generators)?;
            let identity = crate::field::AlgebraMap::identity(self.algebra());
            let order = self.order().extend(&identity, &[number])?;
            return Ok(Some(self.sibling(Origin::Lattice, whole, order)?));
        }
        if !Order::maximal(own.algebra()).contains(number)? {
            return Err(Fault::new("this number is not an algebraic integer")
                .help("adjoin an integer first, and then invert, as in Z[i][1/(1 + i)]"));
        }
        let whole =
            Order::generated(own.algebra(), std::slice::from_ref(number)).map_err(|error| {
                error.explain(
                    "this number does not generate its field; Order(minpoly(a)) is its ring",
                )
            })?;
        let origin = Origin::Generated(vec![number.clone()]);
        let generated = Self::described(own.chart()?.clone(), origin, whole);
        let ring = Self::tensor(&[self.clone(), generated])?;
        if ring.algebra().fields().len()
            > self.algebra().fields().len() * own.algebra().fields().len()
        {
            return Err(Fault::new(
                "the equation of this number factors over the ring, so it has several meanings there",
            )
            .help("factor(minpoly(a), R) lists the factors, and Order(R, f) adjoins a root of one"));
        }
        Ok(Some(ring))
    }
}
