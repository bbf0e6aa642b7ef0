//! Finite commutative rings of any characteristic, and their local factors.

use std::cell::OnceCell;
use std::rc::Rc;

use rug::Integer;

use super::{Algebra, Field, FieldMap, Scalar, Vector, support};
use crate::abelian::{LinearMap, Sparse, Subquotient};
use crate::arith::integer::{factor, inverse_modulo};
use crate::control;
use crate::error::{Error, Result};
use crate::lazy::cached;
use crate::limits::FINITE_RING_RANK;

enum Product {
    Table(Vec<Vec<Sparse>>),
    /// Generator i f + j is a^j times entry i of the basis.
    Algebra(Algebra),
}

struct Data {
    orders: Vec<Integer>,
    product: Product,
    one: Sparse,
    factors: OnceCell<Vec<LocalFactor>>,
}

/// A ring on a sum of finite cyclic groups. An element is the reduced vector of its coordinates.
#[derive(Clone)]
pub struct FiniteRing(Rc<Data>);

/// A local factor, with the map onto its residue field.
#[derive(Clone)]
pub struct LocalFactor {
    pub idempotent: Sparse,
    pub field: Field,
    /// The residues of the additive generators of the whole ring.
    residues: Vector,
    /// Elements of the factor above 1, a, a^2, ...
    lifts: Vec<Sparse>,
    /// Additive generators of the maximal ideal.
    pub radical: Vec<Sparse>,
}

impl LocalFactor {
    pub fn residue(&self, x: &Sparse) -> Scalar {
        let (k, mut sum) = (&self.field, Scalar::ZERO);
        for (i, c) in x.iter() {
            k.add_product(&mut sum, &k.integer(c), &self.residues[i]);
        }
        sum
    }

    /// An element of the factor with this residue. It is not reduced.
    pub fn lift(&self, c: &Scalar) -> Sparse {
        Sparse::from_dense(&self.field.digits(c)).apply(&self.lifts)
    }

    /// The same factor, with its residues raised to the power p^j.
    pub fn conjugate(&self, j: usize) -> Self {
        let (k, f) = (&self.field, self.field.degree());
        let roots = k.basis().into_iter().map(|c| k.frobenius(&c, f - j));
        Self {
            residues: self.residues.iter().map(|c| k.frobenius(c, j)).collect(),
            lifts: roots.map(|c| self.lift(&c)).collect(),
            ..self.clone()
        }
    }
}

impl FiniteRing {
    fn with(orders: Vec<Integer>, product: Product, one: Sparse) -> Self {
        Self(Rc::new(Data {
            orders,
            product,
            one,
            factors: OnceCell::new(),
        }))
    }

    pub fn require_rank(rank: usize) -> Result<()> {
        match rank <= FINITE_RING_RANK {
            true => Ok(()),
            false => Err(Error::limit(format!(
                "this finite ring is too large: the limit is {FINITE_RING_RANK} additive generators"
            ))),
        }
    }

    /// From the products of the generators in pairs, which are known to make a ring.
    pub fn new(orders: Vec<Integer>, table: Vec<Vec<Sparse>>, one: Sparse) -> Self {
        Self::with(orders, Product::Table(table), one)
    }

    /// Z/n, for n > 1.
    pub fn residues(n: &Integer) -> Self {
        let one = Sparse::unit(0);
        Self::new(vec![n.clone()], vec![vec![one.clone()]], one)
    }

    pub fn of_algebra(algebra: &Algebra) -> Self {
        let k = algebra.field();
        let orders = vec![k.p().clone(); k.degree() * algebra.dimension()];
        let one = Self::element(k, algebra.one());
        Self::with(orders, Product::Algebra(algebra.clone()), one)
    }

    pub fn of_field(k: &Field) -> Self {
        let ring = Self::of_algebra(&Algebra::scalars(k));
        ring.0.factors.get_or_init(|| {
            vec![LocalFactor {
                idempotent: Sparse::unit(0),
                field: k.clone(),
                residues: k.basis(),
                lifts: (0..k.degree()).map(Sparse::unit).collect(),
                radical: Vec::new(),
            }]
        });
        ring
    }

    /// A vector of an algebra over k, as an element of its ring.
    pub fn element(k: &Field, v: &[Scalar]) -> Sparse {
        let digits = support(v).into_iter().flat_map(|(i, c)| {
            let digits = k.digits(&c).into_iter().enumerate();
            digits.map(move |(j, digit)| (i * k.degree() + j, digit))
        });
        digits.collect()
    }

    /// The inverse of `element`.
    pub fn vector(algebra: &Algebra, x: &Sparse) -> Vector {
        let k = algebra.field();
        let digits = x.to_dense(k.degree() * algebra.dimension());
        let entries = digits.chunks(k.degree());
        entries.map(|digits| k.element(digits.to_vec())).collect()
    }

    /// This ring with a root of a monic polynomial, given without its leading term. Generator
    /// j r + i is the j-th power of the root times our generator i.
    pub fn adjoin(&self, f: &[Sparse]) -> Result<Self> {
        let (r, n) = (self.rank(), f.len());
        Self::require_rank(r.saturating_mul(n))?;
        let mut powers = vec![vec![Sparse::zero(); n]];
        powers[0][0] = self.one().clone();
        for j in 0..2 * n {
            let (last, zero) = (&powers[j], Sparse::zero());
            let shifted = [&zero].into_iter().chain(last).zip(f);
            let next = shifted.map(|(c, t)| self.reduce(&(c - &self.mul(&last[n - 1], t))));
            powers.push(next.collect());
        }
        let product = |x: usize, y: usize| {
            let c = self.mul(&Sparse::unit(x % r), &Sparse::unit(y % r));
            let terms = powers[x / r + y / r].iter().enumerate();
            terms.fold(Sparse::zero(), |sum, (j, t)| {
                &sum + &self.mul(&c, t).shift(j * r)
            })
        };
        let row = |x| control::check().map(|()| (0..r * n).map(|y| product(x, y)).collect());
        let table = (0..r * n).map(row).collect::<Result<_>>()?;
        let orders = self.orders().iter().cycle().take(r * n).cloned();
        Ok(Self::new(orders.collect(), table, self.one().clone()))
    }

    pub fn orders(&self) -> &[Integer] {
        &self.0.orders
    }

    pub fn rank(&self) -> usize {
        self.0.orders.len()
    }

    pub fn one(&self) -> &Sparse {
        &self.0.one
    }

    pub fn characteristic(&self) -> Integer {
        self.one().order(self.orders())
    }

    /// Whether the two have the same generators and products.
    pub fn is_same(&self, other: &Self) -> bool {
        let products = || match (&self.0.product, &other.0.product) {
            (Product::Table(a), Product::Table(b)) => a == b,
            (Product::Algebra(a), Product::Algebra(b)) => a.is_same(b),
            _ => false,
        };
        Rc::ptr_eq(&self.0, &other.0) || self.orders() == other.orders() && products()
    }

    pub fn reduce(&self, x: &Sparse) -> Sparse {
        x.reduce(self.orders())
    }

    pub fn mul(&self, x: &Sparse, y: &Sparse) -> Sparse {
        match &self.0.product {
            _ if x.is_zero() || y.is_zero() => Sparse::zero(),
            Product::Table(table) => {
                let terms = x.iter().map(|(i, c)| y.apply(&table[i]).scale(c));
                self.reduce(&terms.fold(Sparse::zero(), |sum, term| &sum + &term))
            }
            Product::Algebra(algebra) => {
                let [x, y] = [x, y].map(|x| Self::vector(algebra, x));
                Self::element(algebra.field(), &algebra.mul(&x, &y))
            }
        }
    }

    pub fn dot(&self, u: &[Sparse], v: &[Sparse]) -> Sparse {
        let terms = u
            .iter()
            .zip(v)
            .filter(|(x, y)| !x.is_zero() && !y.is_zero());
        self.reduce(&terms.fold(Sparse::zero(), |sum, (x, y)| &sum + &self.mul(x, y)))
    }

    /// For an exponent that is not negative.
    pub fn pow(&self, x: &Sparse, exponent: &Integer) -> Result<Sparse> {
        let mut power = self.one().clone();
        for bit in (0..exponent.significant_bits()).rev() {
            control::check()?;
            power = self.mul(&power, &power);
            if exponent.get_bit(bit) {
                power = self.mul(&power, x);
            }
        }
        Ok(power)
    }

    /// An integer combination of some elements that equals x.
    pub fn combination(&self, elements: Vec<Sparse>, x: &Sparse) -> Result<Option<Sparse>> {
        let map = LinearMap {
            source: vec![self.characteristic(); elements.len()],
            target: self.orders().to_vec(),
            rows: elements,
        };
        map.solver()?.solve(x)
    }

    pub fn inverse(&self, x: &Sparse) -> Result<Option<Sparse>> {
        let multiples = (0..self.rank()).map(|i| self.mul(&Sparse::unit(i), x));
        let inverse = self.combination(multiples.collect(), self.one())?;
        Ok(inverse.map(|y| self.reduce(&y)))
    }

    /// Few additive generators of the square of an ideal.
    pub fn square(&self, ideal: &[Sparse]) -> Result<Vec<Sparse>> {
        let mut products = Vec::new();
        for (i, x) in ideal.iter().enumerate() {
            control::check()?;
            products.extend(ideal[..=i].iter().map(|y| self.mul(x, y)));
            products = self.span(&products)?;
        }
        Ok(products)
    }

    fn span(&self, elements: &[Sparse]) -> Result<Vec<Sparse>> {
        let span = Subquotient::new(self.orders(), elements, &[])?;
        Ok(span.generators().iter().map(|x| self.reduce(x)).collect())
    }

    pub fn local_factors(&self) -> Result<&[LocalFactor]> {
        let factors = || {
            Self::require_rank(self.rank())?;
            let primes = factor(&self.characteristic())?.into_iter();
            let factors = primes.map(|(p, _)| self.factors_above(&p));
            Ok(factors.collect::<Result<Vec<_>>>()?.concat())
        };
        cached(&self.0.factors, factors).map(Vec::as_slice)
    }

    /// The local factors of residue characteristic p are those of the algebra S/pS.
    fn factors_above(&self, p: &Integer) -> Result<Vec<LocalFactor>> {
        let prime = Field::new(p, 1)?;
        let kept = Vec::from_iter((0..self.rank()).filter(|&i| self.orders()[i].is_divisible(p)));
        let down = |x: &Sparse| Vec::from_iter(kept.iter().map(|&i| prime.integer(x.get(i))));
        let row = |&i: &usize| {
            let product = |&j: &usize| self.mul(&Sparse::unit(i), &Sparse::unit(j));
            control::check().map(|()| kept.iter().map(|j| support(&down(&product(j)))).collect())
        };
        let table: Vec<Vec<_>> = kept.iter().map(row).collect::<Result<_>>()?;
        let algebra = Algebra::new(&prime, table, down(self.one()));
        let cofactor = self.characteristic().remove_factor(p).0;
        let on_p_part = inverse_modulo(&cofactor, p)? * &cofactor;
        let mut factors = Vec::new();
        for point in algebra.closed_points()? {
            let field = Field::new(p, point.degree())?;
            let mut residues = vec![Scalar::ZERO; self.rank()];
            let values = point
                .points(&FieldMap::new(&prime, &field)?)?
                .swap_remove(0);
            (kept.iter().zip(values)).for_each(|(&i, value)| residues[i] = value);
            let lift = FiniteRing::element(&prime, &point.idempotent);
            let lift = Sparse::from_iter(lift.iter().map(|(i, c)| (kept[i], c.clone())));
            let idempotent = self.idempotent_near(self.reduce(&lift.scale(&on_p_part)))?;
            let onto = LinearMap {
                source: self.orders().to_vec(),
                target: vec![p.clone(); field.degree()],
                rows: Vec::from_iter(
                    (residues.iter()).map(|c| Sparse::from_dense(&field.digits(c))),
                ),
            };
            let (solver, within) = (onto.solver()?, |x: &Sparse| self.mul(x, &idempotent));
            let lift = |i| match solver.solve(&Sparse::unit(i))? {
                Some(x) => Ok(within(&x)),
                None => Err(Error::internal("a residue map is not onto")),
            };
            factors.push(LocalFactor {
                lifts: (0..field.degree()).map(lift).collect::<Result<_>>()?,
                radical: self.span(&Vec::from_iter(solver.kernel().iter().map(within)))?,
                idempotent,
                field,
                residues,
            });
        }
        Ok(factors)
    }

    /// Newton's method e -> 3e^2 - 2e^3, for an e that is idempotent modulo nilpotents.
    fn idempotent_near(&self, mut e: Sparse) -> Result<Sparse> {
        loop {
            control::check()?;
            let square = self.mul(&e, &e);
            if square == e {
                return Ok(e);
            }
            let cube = self.mul(&square, &e);
            e = self.reduce(&(&square.scale(&3.into()) - &cube.scale(&2.into())));
        }
    }

    /// For a field: the isomorphism to GF(q) that makes the images of some elements least.
    pub fn as_field(&self, elements: &[Sparse]) -> Result<Option<LocalFactor>> {
        let [factor] = self.local_factors()? else {
            return Ok(None);
        };
        let (k, residues) = (&factor.field, elements.iter().map(|x| factor.residue(x)));
        let residues = Vec::from_iter(residues);
        let images = |j: &usize| Vec::from_iter(residues.iter().map(|c| k.frobenius(c, *j)));
        let least = (0..k.degree()).min_by_key(images).unwrap_or(0);
        Ok(factor.radical.is_empty().then(|| factor.conjugate(least)))
    }
}
