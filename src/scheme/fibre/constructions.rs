//! Constant group schemes, roots of unity, and subgroups of the additive group.

use rug::Integer;

use super::{FibreGroup, Module};
use crate::abelian::Sparse;
use crate::arith::Random;
use crate::error::Result;
use crate::finite::{Algebra, Field, Scalar, Support, unit, zero};
use crate::scheme::{FiniteGroup, require_order};

impl FibreGroup {
    /// On the characteristic functions, in the order of the generic basis in characteristic 0.
    pub fn constant(group: &FiniteGroup, k: &Field) -> Self {
        let (n, place) = (group.order(), |g| group.position(g));
        let mut table = vec![vec![Support::new(); n]; n];
        for (g, h) in (0..n).flat_map(|g| (0..n).map(move |h| (g, h))) {
            table[place(g)][place(h)].push((place(group.mul(g, h)), Scalar::ONE));
        }
        let distributions = Algebra::new(k, table, unit(n, place(group.identity())));
        let x = Vec::from_iter((n > 1).then(|| unit(n, 1)));
        Self::new(
            Algebra::product(&vec![Algebra::scalars(k); n]),
            distributions.preferring(x),
        )
    }

    /// On the powers of x.
    pub fn mu(n: usize, k: &Field) -> Result<Self> {
        require_order(n)?;
        Self::constant(&FiniteGroup::cyclic(n)?, k).dual()
    }

    /// The étale group scheme of prime order l on whose points Frobenius is the unit u. In
    /// characteristic l it is x^l = c x, for a c of norm u.
    pub fn twisted_cyclic(l: usize, u: &Integer, k: &Field) -> Result<Self> {
        if *k.p() != l {
            let (orders, operators) = (vec![l.into()], vec![vec![Sparse::unit(0).scale(u)]]);
            return Self::etale(k, &Module { orders, operators });
        }
        let (norm, mut random): (Integer, _) = ((k.size() - 1) / (l - 1), Random::new(1));
        let mut c = k.integer(u);
        while k.pow(&c, &norm) != k.integer(u) {
            crate::control::check()?;
            c = k.random(&mut random);
        }
        Self::additive(l, &c, k)
    }

    /// The kernel of x^q - c x on the additive group, for a power q of p. For c = 0 it is alpha_q.
    pub fn additive(q: usize, c: &Scalar, k: &Field) -> Result<Self> {
        require_order(q)?;
        let mut f = unit(q + 1, q);
        f[1] = k.add(&f[1], &k.neg(c));
        let functions = Algebra::monogenic(k, &f);
        let mut law = vec![zero(q); q];
        if q > 1 {
            (law[0][1], law[1][0]) = (Scalar::ONE, Scalar::ONE);
        }
        Self::from_laws(&functions, &Vec::from_iter((q > 1).then_some(law)))
    }
}
