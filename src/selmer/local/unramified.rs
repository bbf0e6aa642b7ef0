//! The unramified classes: those that are trivial over an unramified extension of K_v.

use std::cell::OnceCell;

use rug::Integer;

use super::cocycles::Cocycles;
use super::complex::{LocalComplex, Rooted};
use crate::abelian::{GroupElement, LinearMap, Sparse, Subquotient, subgroup_by_test};
use crate::cohomology::Torsor;
use crate::error::Result;
use crate::field::{Factored, FieldPolynomial, Place};
use crate::lazy::cached;
use crate::local::{Completion, LocalLogarithm, Modulo, primary_part};
use crate::pari::places::{Unramified, discriminant_valuation};
use crate::scheme::GroupScheme;
use crate::selmer::splitting::decide_torsor;

/// The tests that a class under a group scheme is unramified at a finite place.
pub struct Inertia {
    group: GroupScheme,
    v: Completion,
    place: Place,
    n: u32,
    extension: OnceCell<Unramified>,
}

impl Inertia {
    pub fn new(group: &GroupScheme, v: &Completion, place: &Place) -> Result<Self> {
        Ok(Self {
            group: group.clone(),
            v: v.clone(),
            place: place.clone(),
            n: group.exponent()? as u32,
            extension: OnceCell::new(),
        })
    }

    /// A map on functions of descent that kills those of unramified classes.
    pub fn ramification(&self, functions: &[Factored]) -> Result<LinearMap> {
        let (dual, n) = (self.group.dual()?, self.n);
        let logarithm =
            LocalLogarithm::new(&self.v, dual.scheme().structure(), n, Modulo::Unramified)?;
        let (target, logs) = (
            logarithm.orders_modulo(n),
            logarithm.of_functions(functions)?,
        );
        Ok(LinearMap {
            source: vec![n.into(); functions.len()],
            rows: logs.iter().map(|log| log.reduce(&target)).collect(),
            target,
        })
    }

    /// Whether `ramification` kills no others. At a place prime to n, H^1(I, G) is dual to the points
    /// of G* that inertia fixes, by the valuation of the function there.
    pub fn is_tame(&self) -> bool {
        !Integer::from(self.n).is_divisible(self.place.p())
    }

    /// Whether a squarefree polynomial has a root in an extension that splits all unramified classes.
    /// If that of degree f holds the unramified points of G, that of degree n f does so, and the part
    /// of f prime to n splits nothing.
    fn has_root(&self, f: &FieldPolynomial) -> Result<bool> {
        let (integers, prime) = (&self.v.integers, self.place.prime());
        let extension = cached(&self.extension, || {
            let mut degree = Integer::from(1);
            for point in self.group.scheme().structure().points() {
                for w in self.v.places_above(&point.embedding)?.0 {
                    if w.prime().ramification == prime.ramification {
                        degree.lcm_u_mut((w.prime().residue_degree / prime.residue_degree) as u32);
                    }
                }
            }
            let degree = primary_part(&degree, self.n).to_u32_wrapping();
            Unramified::new(integers.nf(), prime, self.n * degree)
        })?;
        extension.has_root(integers.nf(), &integers.write_elements(f.coefficients()))
    }

    fn discriminant(&self, f: &FieldPolynomial) -> Result<Option<i64>> {
        let (integers, prime) = (&self.v.integers, self.place.prime());
        discriminant_valuation(
            integers.nf(),
            prime,
            &integers.write_elements(f.coefficients()),
        )
    }

    pub fn splits(&self, torsor: &Torsor) -> Result<bool> {
        let extension = torsor.extension()?;
        let tau = extension.tau().expand()?;
        decide_torsor(
            extension.cohomology().group(),
            None,
            |_| Ok(tau.clone()),
            |f, _| self.discriminant(f)?.map(|_| self.has_root(f)).transpose(),
        )
    }

    /// The same for a local class. An integral cocycle that is right modulo p^k gives the polynomial
    /// of the torsor to that precision, less what Newton's identities lose. By Krasner's lemma that is
    /// enough once it exceeds the discriminant.
    fn splits_class(&self, complex: &LocalComplex, class: &Rooted) -> Result<bool> {
        let (dual, scale) = (complex.nerve.group(), complex.denominator(&class.tau)?);
        let lost = complex.digits_in(Integer::factorial(dual.order() as u32));
        let digits =
            |attempt: u32| (complex.precision() * 4 * dual.order() as u32) << attempt.min(12);
        let tau = |attempt| {
            let tau = complex.root(&class.function, Some(&class.tau), lost + digits(attempt))?;
            Ok(tau.expand()?.scale(&scale.clone().into()))
        };
        decide_torsor(dual, None, tau, |f, attempt| {
            let known = i64::from(digits(attempt)) * self.place.prime().ramification as i64;
            let is_known = self.discriminant(f)?.is_some_and(|v| v < known);
            is_known.then(|| self.has_root(f)).transpose()
        })
    }

    /// Generators of the unramified classes, which are as many as the points of G.
    pub fn classes(&self, cocycles: &Cocycles, count: &Integer) -> Result<Vec<Sparse>> {
        let (complex, orders) = (&cocycles.complex, cocycles.classes.invariants());
        let (graphs, one) = (complex.nerve.power_graphs()?, complex.one()?.function);
        let function = |class: &Rooted| {
            let mut values = graphs.iter().map(|graph| class.tau.map(graph));
            values.try_fold(one.clone(), |product, value| product.mul(&value))
        };
        let functions = cocycles.generators.iter().map(function);
        let candidates = self
            .ramification(&functions.collect::<Result<Vec<_>>>()?)?
            .kernel()?;
        let part = Subquotient::new(orders, &candidates, &[])?;
        if part.invariants().iter().product::<Integer>() == *count {
            return Ok(candidates);
        }
        let class = |x: &Sparse| x.apply(part.generators()).balance(orders);
        let test = |x: &Sparse| self.splits_class(complex, &cocycles.exp(&class(x))?);
        Ok(subgroup_by_test(part.invariants(), test)?
            .iter()
            .map(class)
            .collect())
    }
}
