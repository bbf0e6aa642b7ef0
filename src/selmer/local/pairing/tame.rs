//! The pairing on the classes of order a power of a prime l other than p.
//!
//! The cohomology is that of a subgroup with two generators: tau in inertia, and a Frobenius element
//! phi, with phi tau = tau^q phi. A cup product is a central extension of that group by mu_n, and its
//! invariant is the root of unity by which the relation fails there.
//!
//! Only valuations and residues matter. So an element of F*, or an n-th root of one, is held as the
//! pair (r, v) that stands for zeta^r pi^v, with r in Q/Z. The root of unity has l-power order.

use rug::{Integer, Rational};

use super::Duality;
use crate::abelian::{Bilinear, GroupElement};
use crate::arith::integer::inverse_modulo;
use crate::control;
use crate::error::{Error, Result};
use crate::field::Place;
use crate::local::{LocalElement, LocalField, non_residue, only_match, primary_part};
use crate::selmer::local::extension::{Approximated, LocalExtension};
use crate::selmer::local::module::Module;

/// Logarithms in the l-part of the units of the residue field, which is not trivial.
struct Logarithm {
    field: LocalField,
    l: u32,
    order: Integer,
    generator: LocalElement,
}

impl Logarithm {
    fn new(field: &LocalField, l: u32) -> Result<Self> {
        let order = primary_part(&field.residue_units(), l);
        let basis = (0..field.f()).map(|s| field.monomial(0, &field.residue_basis(s)));
        let unit = non_residue(&basis.collect::<Result<Vec<_>>>()?, l)?;
        let unit = unit.ok_or_else(|| Error::internal("a root of unity is missing"))?;
        Ok(Self {
            generator: unit.truncated(1).pow(&(field.residue_units() / &order))?,
            field: field.clone(),
            l,
            order,
        })
    }

    /// The r of an element, digit by digit.
    fn angle(&self, x: &LocalElement) -> Result<Rational> {
        let (v, l) = (x.valuation()?, self.l);
        let power = self.field.uniformiser()?.truncated(2).pow(&(-v).into())?;
        let unit = x.mul(&power)?.truncated(1);
        let mut rest = unit.pow(&(self.field.residue_units() / &self.order))?;
        let roots = self
            .generator
            .pow(&(self.order.clone() / l))?
            .powers(l as usize)?;
        let (mut k, mut step) = (Integer::new(), Integer::from(1));
        while step < self.order {
            let root = rest.pow(&(self.order.clone() / &step / l))?;
            let digit = step.clone() * only_match(roots.len(), |d| roots[d].may_equal(&root))?;
            rest = rest.div(&self.generator.pow(&digit)?)?;
            (k, step) = (k + digit, step * l);
        }
        Ok((k, self.order.clone()).into())
    }
}

/// An element of the Galois group of the tame extensions of F. It sends (r, v) to (q r + rho v, v).
struct Lift {
    /// Its restriction to F, in the generators.
    word: Vec<usize>,
    q: Integer,
    rho: Rational,
}

impl Lift {
    fn act(&self, module: &Module, y: usize) -> usize {
        self.word.iter().fold(y, |y, &s| module.action[s][y])
    }

    /// The value here of the cocycle of an extension of a module, as an element of the dual one.
    /// The lifts e_i / a_i^(1 / n_i) split the extension, and the cocycle says how they are moved.
    fn cocycle(
        &self,
        logarithm: &Logarithm,
        (over, extension): (&Approximated, &LocalExtension),
        character: impl Fn(usize, usize) -> u64,
    ) -> Result<usize> {
        let (module, n, mut values) = (&over.module, over.module.exponent(), Vec::new());
        let root = |(a, &order): (&LocalElement, &u32)| {
            Ok((
                logarithm.angle(a)? / order,
                Rational::from((a.valuation()?, order)),
            ))
        };
        let roots = extension.powers.0.iter().zip(&module.orders).map(root);
        let roots = roots.collect::<Result<Vec<_>>>()?;
        for (i, (r, v)) in roots.iter().enumerate() {
            let start = (over.field().one()?.truncated(1), module.basis(i));
            let (z, y) = self
                .word
                .iter()
                .try_fold(start, |e, &s| over.act(extension, s, &e))?;
            let terms = roots.iter().zip(module.coordinates(y));
            let moved =
                logarithm.angle(&z)? + terms.map(|((r, _), c)| r.clone() * c).sum::<Rational>();
            let value = (moved - r.clone() * &self.q - v.clone() * &self.rho).rem_floor() * n;
            values.push((y, value));
        }
        let fits = |g: &usize| values.iter().all(|(y, value)| *value == character(*y, *g));
        let found = (0..module.points.len()).find(fits);
        found.ok_or_else(|| Error::internal("a tame cocycle has no value"))
    }
}

impl Duality<'_> {
    /// Tau generates a Sylow subgroup of inertia, which has this order. A Frobenius element normalises
    /// it, by Frattini's argument.
    fn generators(&self, logarithm: &Logarithm, place: &Place, order: usize) -> Result<[Lift; 2]> {
        let (group, splitting) = (self.group, &self.left.over().splitting);
        let (q, f) = (
            place.norm(),
            splitting.field.f() / place.prime().residue_degree,
        );
        let of_degree = |k: usize| {
            let is_frobenius = |s: &&usize| **s + 1 == splitting.automorphisms.len();
            let elements = 0..group.steps.len();
            elements
                .filter(move |&g| group.word(g).iter().filter(is_frobenius).count() % f == k % f)
        };
        let power = |g, k: usize| (0..k).fold(0, |power, _| group.product(g, power));
        let is_generator = |&g: &usize| {
            power(g, order) == 0 && (order == 1 || power(g, order / logarithm.l as usize) != 0)
        };
        let failure = || Error::internal("a decomposition group has no tame generators");
        let tau = of_degree(0).find(is_generator).ok_or_else(failure)?;
        let conjugate = power(tau, q.mod_u(order as u32) as usize);
        let phi = of_degree(1).find(|&g| group.product(g, tau) == group.product(conjugate, g));
        let uniformisers = splitting.conjugates(group, &splitting.field.uniformiser()?)?;
        let lift = |g: usize, q: Integer| {
            let rho = logarithm.angle(&uniformisers[g])?;
            Ok::<_, Error>(Lift {
                word: group.word(g),
                q,
                // Tau must move the roots of pi, also if it fixes pi.
                rho: if rho.is_zero() { 1.into() } else { rho },
            })
        };
        Ok([lift(tau, 1.into())?, lift(phi.ok_or_else(failure)?, q)?])
    }

    pub(super) fn tame(&self, place: &Place) -> Result<Bilinear> {
        let (left, right) = (self.left.over(), self.right.over());
        let (dual, module, n) = (&*left.module, &*right.module, left.module.exponent());
        let logarithm = Logarithm::new(left.field(), dual.prime)?;
        let e = Integer::from(left.field().e() as usize / place.prime().ramification);
        let order = primary_part(&e, dual.prime).to_usize_wrapping();
        let [tau, phi] = self.generators(&logarithm, place, order)?;
        let exponent = |z| Ok((logarithm.angle(z)? * n).numer().to_u64_wrapping());
        let exponents = self
            .characters
            .iter()
            .map(|row| row.iter().map(exponent).collect());
        let exponents = exponents.collect::<Result<Vec<Vec<u64>>>>()?;
        let character = |y: usize, g: usize| {
            let (g, rows) = (
                module.coordinates(g),
                exponents.iter().zip(dual.coordinates(y)),
            );
            let terms = rows
                .flat_map(|(row, c)| row.iter().zip(&g).map(move |(k, d)| k * u64::from(c * d)));
            terms.sum::<u64>() % u64::from(n)
        };
        let first = |a| Ok([&tau, &phi].map(|s| s.cocycle(&logarithm, (left, a), character)));
        let second =
            |b| Ok([&tau, &phi].map(|s| s.cocycle(&logarithm, (right, b), |g, y| character(y, g))));
        let both = |values: Result<[Result<usize>; 2]>| values.and_then(|[a, b]| Ok([a?, b?]));
        let firsts = self
            .left
            .generators
            .iter()
            .map(first)
            .map(both)
            .collect::<Result<Vec<_>>>()?;
        let seconds = self
            .right
            .generators
            .iter()
            .map(second)
            .map(both)
            .collect::<Result<Vec<_>>>()?;

        // Tau^q multiplies an n-th root of a uniformiser of K_v by the root of unity of exponent q e rho.
        let scale = inverse_modulo((tau.rho.clone() * e * &phi.q).numer(), &n.into())?;
        let period = order * n as usize;
        let (turns, rest) = place.norm().div_rem(period.into());
        Bilinear::new(self.left.orders(), self.right.orders(), |i, j| {
            control::check()?;
            // The cup product is c(s, t) = a(s)(s b(t)). The relation fails by c(phi, tau), less
            // c(tau^q, phi) and the c(tau^k, tau) for k < q. Those are periodic in k.
            let ([a_tau, a_phi], [mut b_tau, mut b_phi]) = (firsts[i], seconds[j]);
            let (mut defect, mut a) = (Integer::from(character(phi.act(dual, b_tau), a_phi)), 0);
            for k in 0..period {
                defect -= (turns.clone() + u32::from(k < rest)) * character(b_tau, a);
                if k == rest {
                    defect -= character(b_phi, a);
                }
                a = module.add(a_tau, tau.act(module, a));
                [b_tau, b_phi] = [b_tau, b_phi].map(|y| tau.act(dual, y));
            }
            Ok((defect * &scale, n).into())
        })
    }
}
