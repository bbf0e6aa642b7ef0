//! The isogenies of prime degree from a curve.

use rug::{Integer, Rational};

use super::integral::IntegralModel;
use super::isogeny::{kernel_of_quotient, require_degree};
use super::isogeny_degrees::Traces;
use super::{EllipticCurve, Isogeny};
use crate::arith::Polynomial;
use crate::arith::integer::is_small_prime;
use crate::control;
use crate::error::{Error, Result};
use crate::field::FieldPolynomial;
use crate::pari::isogenies;

/// By degree and then by kernel, so that the order does not depend on how they were found.
fn sorted(mut isogenies: Vec<Isogeny>) -> Vec<Isogeny> {
    isogenies.sort_by_cached_key(|isogeny| {
        let kernel = isogeny.kernel_polynomial().coefficients().iter().rev();
        let kernel: Vec<_> = kernel.map(|c| c.coordinates().entries()).collect();
        (isogeny.degree(), kernel)
    });
    isogenies.dedup();
    isogenies
}

impl IntegralModel {
    /// The kernel polynomials of one prime degree. The periods give each quotient, and that its kernel.
    fn kernels(&self, p: &Integer) -> Result<Vec<FieldPolynomial>> {
        let p = p.to_usize().unwrap_or(usize::MAX);
        require_degree(p)?;
        let _stage = control::stage(format!("the isogenies of degree {p}"));
        let kernel = |quotient: &[Vec<Rational>; 3]| {
            let [sum, c4, c6] = quotient.each_ref().map(|x| self.integers.read_element(x));
            let [sum, a, b] =
                [(sum, 12), (c4, -48), (c6, -864)].map(|(x, d)| x.scale(&(1, d).into()));
            kernel_of_quotient(self.curve.cubic(), p, sum, [a, b])
        };
        let quotients = isogenies::rational_quotients(self.integers.nf(), &self.invariants(), p)?;
        quotients.iter().map(kernel).collect()
    }

    /// Those of all prime degrees up to a bound, over any number field.
    pub(super) fn kernels_from_traces(&self, bound: usize) -> Result<Vec<FieldPolynomial>> {
        let traces = Traces::new(self)?;
        if traces.has_complex_multiplication()? {
            return Err(Error::undefined(
                "the curve has complex multiplication over its field, so infinitely many isogenies of prime degree; name the degree, as in isogenies(E, 5)",
            ));
        }
        // The largest comes first, since it may be past the limit.
        let candidates = traces.candidates()?;
        let wanted = candidates
            .iter()
            .rev()
            .filter(|p| bound == usize::MAX || **p <= bound);
        let kernels = wanted.map(|p| self.kernels(p));
        Ok(kernels.collect::<Result<Vec<_>>>()?.concat())
    }

    /// The same over Q, where PARI has Mazur's list of degrees.
    pub(super) fn kernels_over_the_rationals(&self, bound: usize) -> Result<Vec<FieldPolynomial>> {
        let kernels = isogenies::kernels_over_the_rationals(&self.curve.rational_coefficients()?)?;
        let kernels = kernels.into_iter().map(Polynomial::new);
        Ok(kernels
            .filter(|kernel| 2 * kernel.degree() < bound)
            .map(|kernel| FieldPolynomial::from_rational(self.curve.field(), &kernel))
            .collect())
    }
}

impl EllipticCurve {
    /// From kernel polynomials on the integral model. Each is proved to be one.
    pub(super) fn with_kernels(
        &self,
        model: &IntegralModel,
        kernels: &[FieldPolynomial],
    ) -> Result<Vec<Isogeny>> {
        let isogeny = |kernel: &FieldPolynomial| {
            let square = model.u.clone().square().recip();
            let powers =
                std::iter::successors(Some(Rational::from(1)), |c| Some(c.clone() * &square));
            let scaled = kernel
                .coefficients()
                .iter()
                .zip(powers)
                .map(|(a, c)| a.scale(&c));
            Isogeny::from_kernel(self, &FieldPolynomial::new(self.field(), scaled.collect()))
        };
        Ok(sorted(kernels.iter().map(isogeny).collect::<Result<_>>()?))
    }

    /// Vélu's isogeny for each rational subgroup of prime order.
    pub fn isogenies(&self) -> Result<Vec<Isogeny>> {
        self.isogenies_up_to(usize::MAX)
    }

    /// The same, but those of a degree past a bound may be left out.
    pub fn isogenies_up_to(&self, bound: usize) -> Result<Vec<Isogeny>> {
        let _stage = control::stage("the isogenies");
        let model = self.integral_model()?;
        let kernels = match self.field().degree() {
            1 => model.kernels_over_the_rationals(bound)?,
            _ => model.kernels_from_traces(bound)?,
        };
        self.with_kernels(&model, &kernels)
    }

    /// The same for one prime, with complex multiplication or without.
    pub fn isogenies_of_degree(&self, p: usize) -> Result<Vec<Isogeny>> {
        if !is_small_prime(p as u64) {
            return Err(Error::undefined("the degree must be prime"));
        }
        if self.field().degree() == 1 {
            let all = self.isogenies_up_to(p.max(3))?.into_iter();
            return Ok(all.filter(|phi| phi.degree() == p).collect());
        }
        let (model, p) = (self.integral_model()?, p.into());
        match Traces::new(&model)?.allow(&p) {
            true => self.with_kernels(&model, &model.kernels(&p)?),
            false => Ok(Vec::new()),
        }
    }
}
