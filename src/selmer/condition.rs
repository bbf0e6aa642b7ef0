//! A condition at one place: a test on functions, and where that is not enough, a local subgroup.

use std::rc::Rc;

use rug::Integer;

use super::LocalGroup;
use crate::abelian::{Presentation, Sparse, Subquotient, describe};
use crate::cohomology::Torsor;
use crate::error::{Error, Result};
use crate::field::Factored;
use crate::local::{Class, embed};
use crate::scheme::GroupScheme;

/// What a condition says of some generators: a product of them meets it just when the same
/// combination of the rows is 0, or is the offset if there is one.
#[derive(Default)]
pub struct Obstructions {
    /// Lines for `explain`.
    pub account: Vec<String>,
    /// One vector over Z/n for each generator, or none at all if every product passes.
    pub rows: Vec<Class>,
    pub offset: Option<Class>,
}

impl Obstructions {
    pub fn new(account: impl Into<String>, rows: Vec<Class>) -> Self {
        Self {
            account: vec![account.into()],
            rows,
            offset: None,
        }
    }

    /// Some classes of a local group that n kills, modulo the span of others.
    pub fn modulo(orders: &[Integer], span: &[Sparse], classes: &[Sparse], n: u32) -> Result<Self> {
        let quotient = Subquotient::quotient(orders, span)?;
        let row = |class| match quotient.log(class)? {
            Some(class) => Ok(embed(&class, quotient.invariants(), n)),
            None => Err(Error::internal("a restriction is not in its local group")),
        };
        let account = match Subquotient::new(orders, span, &[])?.invariants() {
            [] => format!("the trivial class of {}", describe(orders)),
            shape => format!("a subgroup {} of {}", describe(shape), describe(orders)),
        };
        Ok(Self::new(
            account,
            classes.iter().map(row).collect::<Result<_>>()?,
        ))
    }

    fn vanish(&self) -> bool {
        self.rows.iter().flatten().all(|&c| c == 0)
    }
}

/// A subgroup of H^1(K_v, G).
#[derive(Clone)]
pub struct LocalSubgroup {
    local: Rc<LocalGroup>,
    span: Subquotient,
}

impl LocalSubgroup {
    pub fn new(local: Rc<LocalGroup>, generators: &[Sparse]) -> Result<Self> {
        let span = Subquotient::new(local.orders(), generators, &[])?;
        Ok(Self { local, span })
    }

    pub fn invariants(&self) -> &[Integer] {
        self.span.invariants()
    }

    /// As a subgroup of the local group of a group scheme with the same generic fibre.
    pub fn presentation_under(&self, group: &GroupScheme) -> Result<Presentation<Sparse>> {
        let other = LocalGroup::of(group, self.local.place())?;
        let generators = self
            .span
            .generators()
            .iter()
            .map(|x| self.local.carry(x, &other));
        other
            .presentation()
            .subgroup(&generators.collect::<Result<Vec<_>>>()?)
    }

    /// The restrictions of some torsors, modulo this subgroup.
    pub(super) fn obstructions(&self, torsors: &[Torsor]) -> Result<Obstructions> {
        let classes = torsors.iter().map(|torsor| self.local.restrict(torsor));
        let (classes, n) = (
            classes.collect::<Result<Vec<_>>>()?,
            self.local.group().exponent()? as u32,
        );
        Obstructions::modulo(self.local.orders(), self.span.generators(), &classes, n)
    }
}

type FunctionTest<'a> = Box<dyn Fn(&[Factored]) -> Result<Obstructions> + 'a>;

/// A class meets the condition when it passes each part. No part is computed until it is needed.
pub struct LocalCondition<'a> {
    /// The name of the place.
    pub(super) name: String,
    pub(super) functions: Option<FunctionTest<'a>>,
    pub(super) subgroup: Option<Box<dyn Fn() -> Result<LocalSubgroup> + 'a>>,
}

impl<'a> LocalCondition<'a> {
    /// The condition that every class meets, at the place with this name.
    pub fn at(name: String) -> Self {
        Self {
            name,
            functions: None,
            subgroup: None,
        }
    }

    /// Adds a test on functions modulo n-th powers. It is quick, as it needs only their own fields.
    pub fn on_functions(mut self, test: impl Fn(&[Factored]) -> Result<Obstructions> + 'a) -> Self {
        self.functions = Some(Box::new(test));
        self
    }

    /// Asks the restriction of a torsor to lie in a subgroup, where its function does not decide.
    pub fn within(mut self, subgroup: impl Fn() -> Result<LocalSubgroup> + 'a) -> Self {
        self.subgroup = Some(Box::new(subgroup));
        self
    }

    /// For a condition whose functions, if it tests any, are the functions of descent on G*.
    pub fn holds_for(&self, torsor: &Torsor) -> Result<bool> {
        if let Some(test) = &self.functions
            && !test(&[torsor.descent_function()?])?.vanish()
        {
            return Ok(false);
        }
        match &self.subgroup {
            Some(subgroup) => Ok(subgroup()?
                .obstructions(std::slice::from_ref(torsor))?
                .vanish()),
            None => Ok(true),
        }
    }
}
