//! Groups of real objects, with an isomorphism to a sum of cyclic groups.

use std::rc::Rc;
use std::slice;

use rug::Integer;

use super::linear::{LinearMap, check_width};
use super::provenance::Provenance;
use super::sparse::Sparse;
use super::subquotient::Subquotient;
use crate::control;
use crate::error::{Error, Result};
use crate::lazy::Lazy;

/// An element of an abelian group, written multiplicatively.
pub trait GroupElement: Clone + 'static {
    fn mul(&self, other: &Self) -> Result<Self>;
    fn pow(&self, exponent: &Integer) -> Result<Self>;
}

/// The product of the `elements[i]^exponents[i]`, or `one` if there are no factors.
pub fn power_product<E: GroupElement>(one: &E, elements: &[E], exponents: &Sparse) -> Result<E> {
    check_width(slice::from_ref(exponents), elements.len())?;
    let power = |(i, exponent): (usize, &Integer)| match exponent.to_i8() {
        Some(1) => Ok(elements[i].clone()),
        _ => elements[i].pow(exponent),
    };
    let mut factors = exponents.iter().map(power).collect::<Result<Vec<E>>>()?;
    // Multiplying in pairs keeps the cost near linear when a product is as long as its factors.
    while factors.len() > 1 {
        control::check()?;
        let multiply = |pair: &[E]| match pair {
            [a, b] => a.mul(b),
            _ => Ok(pair[0].clone()),
        };
        factors = factors.chunks(2).map(multiply).collect::<Result<_>>()?;
    }
    Ok(factors.pop().unwrap_or_else(|| one.clone()))
}

pub(super) type Function<A, B> = Rc<dyn Fn(&A) -> Result<B>>;

/// A group with mutually inverse maps `exp` and `log` from and to a sum of cyclic groups.
pub struct Presentation<E> {
    orders: Rc<[Integer]>,
    exp: Function<Sparse, E>,
    log: Function<E, Sparse>,
    provenance: Provenance,
}

impl<E> Clone for Presentation<E> {
    fn clone(&self) -> Self {
        Self {
            orders: self.orders.clone(),
            exp: self.exp.clone(),
            log: self.log.clone(),
            provenance: self.provenance.clone(),
        }
    }
}

impl<E: 'static> Presentation<E> {
    /// `exp` is given least absolute residues; `log` need not reduce its result.
    pub fn new(
        orders: Vec<Integer>,
        exp: impl Fn(&Sparse) -> Result<E> + 'static,
        log: impl Fn(&E) -> Result<Sparse> + 'static,
    ) -> Self {
        Self {
            orders: orders.into(),
            exp: Rc::new(exp),
            log: Rc::new(log),
            provenance: Provenance::default(),
        }
    }

    pub fn from_generators(
        orders: Vec<Integer>,
        one: E,
        generators: Vec<E>,
        log: impl Fn(&E) -> Result<Sparse> + 'static,
    ) -> Self
    where
        E: GroupElement,
    {
        Self::new(orders, move |x| power_product(&one, &generators, x), log)
    }

    /// A group whose orders are known, and whose elements are computed when one is asked for.
    pub fn deferred(orders: Vec<Integer>, compute: impl Fn() -> Result<Self> + 'static) -> Self {
        let known = orders.clone();
        let group = Rc::new(Lazy::new(move || match compute()? {
            group if group.orders() == known => Ok(group),
            _ => Err(Error::internal("two methods give different groups")),
        }));
        let other = group.clone();
        Self::new(
            orders,
            move |x| group.get()?.exp(x),
            move |a| other.get()?.log(a),
        )
    }

    /// The orders of the generators, with 0 for infinity.
    pub fn orders(&self) -> &[Integer] {
        &self.orders
    }

    /// The number of elements, if it is finite.
    pub fn order(&self) -> Option<Integer> {
        Some(self.orders.iter().product()).filter(|order: &Integer| !order.is_zero())
    }

    pub fn exp(&self, x: &Sparse) -> Result<E> {
        control::check()?;
        check_width(slice::from_ref(x), self.orders.len())?;
        (self.exp)(&x.balance(&self.orders))
    }

    /// The reduced coordinates; an error if the element is not in the group.
    pub fn log(&self, element: &E) -> Result<Sparse> {
        control::check()?;
        let x = (self.log)(element)?;
        check_width(slice::from_ref(&x), self.orders.len())?;
        Ok(x.reduce(&self.orders))
    }

    pub fn generators(&self) -> Result<Vec<E>> {
        (0..self.orders.len())
            .map(|i| self.exp(&Sparse::unit(i)))
            .collect()
    }

    /// The group that a subquotient of the coordinates stands for.
    pub fn subquotient(&self, part: Subquotient) -> Self {
        let orders = part.invariants().to_vec();
        let (whole, generators) = (self.clone(), part.clone());
        let exp = move |x: &Sparse| whole.exp(&x.apply(generators.generators()));
        let whole = self.clone();
        let log = move |element: &E| {
            part.log(&whole.log(element)?)?
                .ok_or_else(|| Error::outside("the element is not in this subgroup"))
        };
        Self::new(orders, exp, log).with_provenance(self.provenance.clone())
    }

    pub fn subgroup(&self, generators: &[Sparse]) -> Result<Self> {
        Ok(self.subquotient(Subquotient::new(&self.orders, generators, &[])?))
    }

    pub fn quotient(&self, relations: &[Sparse]) -> Result<Self> {
        Ok(self.subquotient(Subquotient::quotient(&self.orders, relations)?))
    }

    /// The subgroup that n kills.
    pub fn torsion(&self, n: &Integer) -> Result<Self> {
        let multiplication = LinearMap {
            source: self.orders.to_vec(),
            target: self.orders.to_vec(),
            rows: (0..self.orders.len())
                .map(|i| Sparse::unit(i).scale(n))
                .collect(),
        };
        self.subgroup(&multiplication.kernel()?)
    }

    /// The same group in Smith form.
    pub fn smith(&self) -> Result<Self> {
        let divides = |pair: &[Integer]| pair[1].is_divisible(&pair[0]);
        if self.orders.iter().all(|d| *d != 1) && self.orders.windows(2).all(divides) {
            return Ok(self.clone());
        }
        self.quotient(&[])
    }

    /// The same group, with its elements held in another way.
    pub fn transport<F: 'static>(
        &self,
        to: impl Fn(E) -> Result<F> + 'static,
        from: impl Fn(&F) -> Result<E> + 'static,
    ) -> Presentation<F> {
        let (exp, log) = (self.exp.clone(), self.log.clone());
        Presentation {
            orders: self.orders.clone(),
            exp: Rc::new(move |x| to(exp(x)?)),
            log: Rc::new(move |element| log(&from(element)?)),
            provenance: self.provenance.clone(),
        }
    }

    /// The matrix of a function that is known to be a homomorphism.
    pub fn matrix_of<F: 'static>(
        &self,
        target: &Presentation<F>,
        f: impl Fn(&E) -> Result<F>,
    ) -> Result<LinearMap> {
        let row = |i| target.log(&f(&self.exp(&Sparse::unit(i))?)?);
        Ok(LinearMap {
            source: self.orders.to_vec(),
            target: target.orders.to_vec(),
            rows: (0..self.orders.len()).map(row).collect::<Result<_>>()?,
        })
    }

    /// A basis of the exponents for which the power product of the elements is 1.
    pub fn relations(&self, elements: &[E]) -> Result<Vec<Sparse>> {
        let map = LinearMap {
            source: vec![Integer::new(); elements.len()],
            target: self.orders.to_vec(),
            rows: elements
                .iter()
                .map(|a| self.log(a))
                .collect::<Result<_>>()?,
        };
        map.kernel()
    }

    pub fn provenance(&self) -> &Provenance {
        &self.provenance
    }

    pub fn with_provenance(self, provenance: Provenance) -> Self {
        Self { provenance, ..self }
    }
}
