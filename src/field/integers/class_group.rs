//! The class group and the units of a ring of integers, and the hypothesis that they rest on.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use rug::Integer;

use super::maximal_order::Integers;
use crate::abelian::Assumption;
use crate::control;
use crate::error::{Error, Result};
use crate::lazy::cached;
use crate::pari::Pending;
use crate::pari::classes::Bnf;
use crate::pari::ideals::{self, Product};

/// A proof goes through the primes up to Minkowski's bound. While that bound times the cube of
/// the degree is below this, it takes about as long as the class group did: milliseconds.
const INSTANT_PROOF: f64 = 8000.0;

/// From this degree, or these bits in the discriminant, a class group takes minutes at least.
const HARD_DEGREE: usize = 40;
const HARD_BITS: u32 = 220;

pub(super) struct ClassGroup {
    degree: usize,
    pub bnf: Bnf,
    /// The field's polynomial, in writing.
    name: String,
    proved: Cell<bool>,
    units: OnceCell<Vec<Product>>,
    /// The root of unity by which each of our units differs from the one in PARI's logarithms.
    twists: OnceCell<Vec<Integer>>,
}

#[derive(Default)]
pub(super) struct Known {
    class_group: OnceCell<Rc<ClassGroup>>,
    started: OnceCell<Option<Pending>>,
}

impl Integers {
    fn known(&self) -> &Known {
        &self.data.class_group
    }

    /// Starts on the class group on a second core, unless it is known or there is none.
    pub fn start_class_group(&self) -> Result<()> {
        if self.known().class_group.get().is_none() {
            cached(&self.known().started, || Bnf::start(self.nf()))?;
        }
        Ok(())
    }

    pub(super) fn class_group(&self) -> Result<&Rc<ClassGroup>> {
        cached(&self.known().class_group, || {
            ClassGroup::new(self).map(Rc::new)
        })
    }
}

impl ClassGroup {
    pub fn new(integers: &Integers) -> Result<Self> {
        let degree = integers.field().degree();
        let _stage = control::stage(format!("class group of a field of degree {degree}"));
        let discriminant = ideals::discriminant(integers.nf())?.abs();
        let _warning = (degree >= HARD_DEGREE || discriminant.significant_bits() >= HARD_BITS).then(|| {
            control::warning(format!(
                "this needs the class group of a field of degree {degree} whose discriminant has {} \
                 digits, which may be out of reach; gsx goes on until it is stopped",
                discriminant.to_string().len()
            ))
        });
        Ok(Self {
            bnf: Bnf::new(
                integers.nf(),
                integers.known().started.get().and_then(Option::as_ref),
            )?,
            name: integers.field().polynomial()?.to_string(),
            degree,
            proved: Cell::new(false),
            units: OnceCell::new(),
            twists: OnceCell::new(),
        })
    }

    /// A generator of the roots of unity, then fundamental units.
    pub fn units(&self) -> Result<&[Product]> {
        Ok(cached(&self.units, || self.bnf.units())?)
    }

    fn twists(&self) -> Result<Vec<Integer>> {
        let twist = |(i, unit)| {
            let log = self.bnf.unit_log(unit)?;
            let fits = |(j, e): (usize, &Integer)| j == 0 || *e == u8::from(i == j);
            match log.first() {
                Some(twist) if log.iter().enumerate().all(fits) => Ok(twist.clone()),
                _ => Err(Error::internal("a fundamental unit has a wrong logarithm")),
            }
        };
        self.units()?
            .iter()
            .enumerate()
            .skip(1)
            .map(twist)
            .collect()
    }

    /// The exponents on `units` of a product that is known to be a unit.
    pub fn unit_log(&self, unit: &Product) -> Result<Vec<Integer>> {
        let mut log = self.bnf.unit_log(unit)?;
        let Some((torsion, free)) = log.split_first_mut() else {
            return Err(Error::internal("PARI does not recognise a unit"));
        };
        if free.iter().any(|e| !e.is_zero()) {
            for (e, twist) in free.iter().zip(cached(&self.twists, || self.twists())?) {
                *torsion -= e * twist;
            }
        }
        Ok(log)
    }
}

impl Assumption for ClassGroup {
    fn describe(&self) -> String {
        format!("the class group and units of the field of {}", self.name)
    }

    fn is_proved(&self) -> bool {
        self.proved.get()
    }

    fn is_instant(&self) -> bool {
        self.bnf.minkowski_bound * (self.degree as f64).powi(3) <= INSTANT_PROOF
    }

    fn prove(&self) -> Result<()> {
        if !self.is_proved() {
            let _stage = control::stage(format!("certifying {}", self.describe()));
            if !self.bnf.certify()? {
                return Err(Error::internal(format!("PARI refutes {}", self.describe())));
            }
            self.proved.set(true);
        }
        Ok(())
    }
}
