//! The scheme that some equations cut out, and the group scheme with a given law on it.
//!
//! The base is itself written as a quotient of Z[w], for a basis w of its lattice. A Gröbner basis
//! over Q then gives the generic fibre, and in it the ring B that the coordinates generate. The ring
//! of the equations maps onto B, and the kernel is torsion. It vanishes at a prime exactly when the
//! two have fibres of one size there, and only the primes that the Gröbner basis inverted can fail.

use rug::{Integer, Rational};

use super::embedding::AffineEmbedding;
use super::scalars::Scalars;
use super::terms::Terms;
use crate::arith::{BlockMonomial, BlockPolynomial, Exponents, Groebner, Matrix, Monomial, Vector};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{Element, EtaleAlgebra};
use crate::limits::RING_RANK;
use crate::order::Order;
use crate::scheme::{FiniteScheme, GroupScheme, Law, SchemeName, homomorphism_from_images};

/// The equations, as polynomials over Z in the coordinates and the w.
struct System {
    scalars: Scalars,
    one: BlockMonomial,
    generators: Vec<BlockPolynomial>,
}

impl System {
    fn new(base: &Order, count: usize, equations: &[Terms]) -> Result<Self> {
        let scalars = Scalars::new(base)?;
        let (basis, d) = (scalars.basis().to_vec(), base.algebra().dimension());
        let mut system = Self {
            scalars,
            one: BlockMonomial(Exponents::one(count), Exponents::one(d)),
            generators: Vec::new(),
        };
        let mut products = vec![(Exponents::one(d), base.algebra().one())];
        for (i, j) in (0..d).flat_map(|i| (0..=i).map(move |j| (i, j))) {
            products.push((Exponents::variable(d, i).raised(j), &basis[i] * &basis[j]));
        }
        for (monomial, value) in products {
            let mut relation = system.constant(&-&value);
            relation.add_term(BlockMonomial(Exponents::one(count), monomial), 1.into());
            system.generators.push(relation);
        }
        for f in equations {
            if !system.scalars.holds(f)? {
                return Err(Error::undefined(
                    "the equations must be integral: a coefficient is not in the base ring",
                ));
            }
            // These multipliers generate the unit ideal of the base, and 1 is often enough.
            let mut multipliers = system.scalars.denominators(f.terms().map(|(_, c)| c))?;
            if system.scalars.partition(&multipliers[..1])?.is_some() {
                multipliers.truncate(1);
            }
            for u in multipliers {
                system.generators.push(system.flatten(&f.scaled(&u)));
            }
        }
        Ok(system)
    }

    fn flatten(&self, f: &Terms) -> BlockPolynomial {
        let mut flat = BlockPolynomial::default();
        for (monomial, c) in f.terms() {
            let entries = self
                .scalars
                .coordinates(c)
                .entries()
                .into_iter()
                .enumerate();
            for (k, entry) in entries {
                flat.add_term(BlockMonomial(monomial.clone(), self.one.1.raised(k)), entry);
            }
        }
        flat
    }

    fn constant(&self, c: &Element) -> BlockPolynomial {
        self.flatten(&Terms::term(self.one.0.clone(), c.clone()))
    }

    /// The generic fibre, and in it the coordinates and then the w.
    fn generic_fibre(&self, basis: &Groebner) -> Result<(EtaleAlgebra, Vec<Element>)> {
        if !basis.is_finite(&self.one) {
            return Err(Error::undefined(
                "the equations have infinitely many solutions, so the scheme is not finite",
            ));
        }
        let steps = basis.staircase(&self.one, RING_RANK)?.ok_or_else(|| {
            Error::limit(format!(
                "this ring is too large: the limit on its rank is {RING_RANK}"
            ))
        })?;
        if steps.is_empty() {
            return Err(Error::undefined(
                "the equations have no solution in characteristic 0",
            ));
        }
        let normal = |monomial: BlockMonomial| {
            let form = basis.reduce(&BlockPolynomial::term(monomial, 1.into()))?;
            let entry = |step| form.coefficient(step);
            let entries: Vec<Rational> = steps.iter().map(entry).collect();
            Ok(Vector::from_rationals(&entries))
        };
        let (variables, n) = (self.one.variables(), steps.len());
        // Each step but the first is a variable times an earlier step.
        let (mut parents, mut matrices) = (vec![(0, 0); n], Vec::new());
        for (i, variable) in variables.iter().enumerate() {
            let mut rows = Vec::new();
            for (j, step) in steps.iter().enumerate() {
                if let Ok(k) = steps.binary_search(&step.times(variable)) {
                    parents[k] = (i, j);
                }
                rows.push(normal(step.times(variable))?);
            }
            matrices.push(Matrix::from_rows(&rows, n));
        }
        let (algebra, isomorphism) = EtaleAlgebra::from_multiplication(n, |a| {
            let mut rows = vec![a.clone()];
            for &(i, j) in &parents[1..] {
                control::check()?;
                rows.push(matrices[i].apply(&rows[j]));
            }
            Ok(Matrix::from_rows(&rows, n))
        })?;
        let image = |matrix: &Matrix| algebra.from_coordinates(&isomorphism.apply(&matrix.row(0)));
        let images = matrices.iter().map(image).collect();
        Ok((algebra, images))
    }

    /// Refuses unless each fibre over a prime of m has this dimension, with some more equations.
    fn require_fibre(&self, m: &Integer, more: &[Element], dimension: usize) -> Result<()> {
        let more = more.iter().map(|c| self.constant(c));
        let generators: Vec<_> = self.generators.iter().cloned().chain(more).collect();
        for basis in Groebner::modulo(&generators, m)? {
            if basis.staircase(&self.one, dimension)?.is_none() {
                let modulus = basis.modulus().unwrap_or(m);
                return Err(Error::undefined(format!(
                    "the scheme is not flat: the equations have too many solutions modulo {modulus}"
                )));
            }
        }
        Ok(())
    }

    fn require_no_torsion(&self, inverted: &Integer, rank: usize) -> Result<()> {
        let mut m = self.scalars.remaining(inverted);
        for p in self.scalars.partial_primes() {
            if m.remove_factor_mut(p) > 0 {
                for prime in self.scalars.ring().primes_above(p)? {
                    let degree = prime.norm()?.into_numer_denom().0.remove_factor(p).1;
                    self.require_fibre(p, &prime.basis()?, rank * degree as usize)?;
                }
            }
        }
        if m == 1 {
            return Ok(());
        }
        self.require_fibre(&m, &[], rank * self.scalars.basis().len())
    }
}

impl AffineEmbedding {
    /// The scheme in `count` coordinates, which is checked to be finite, flat and reduced.
    pub fn from_equations(base: &Order, count: usize, equations: &[Terms]) -> Result<Self> {
        let _stage = control::stage("solving the equations");
        let system = System::new(base, count, equations)?;
        let basis = Groebner::new(&system.generators)?;
        let (algebra, mut coordinates) = system.generic_fibre(&basis)?;
        let scalars = system.scalars.basis().iter().cloned();
        let images: Vec<_> = scalars.zip(coordinates.split_off(count)).collect();
        let structure = homomorphism_from_images(base.algebra(), &algebra, &images)?
            .ok_or_else(|| Error::internal("the base does not map to an algebra over it"))?;
        let ring = base
            .extend(&structure, &coordinates)
            .map_err(|error| error.explain("the scheme is not finite over the base"))?;
        let scheme = FiniteScheme::new(base.clone(), ring, structure)?;
        if !scheme.is_flat()? {
            return Err(Error::undefined(
                "the algebra is not locally free over the base",
            ));
        }
        system.require_no_torsion(basis.inverted(), scheme.degree())?;
        Self::new(&scheme, coordinates)
    }

    /// The group scheme, which is checked, where each coordinate of a product is a polynomial in the
    /// coordinates of the first factor and then those of the second.
    pub fn with_law(&self, law: Vec<Terms>) -> Result<GroupScheme> {
        let (own, other) = (self.clone(), self.clone());
        let law = Law::Morphism(Box::new(move |square| {
            let sides = [square.left(), square.right()].into_iter();
            let pair = sides.flat_map(|side| own.coordinates().iter().map(|x| side.apply(x)));
            let (pair, scalars): (Vec<_>, _) = (pair.collect(), square.scheme().structure());
            let product = law.iter().map(|f| f.evaluate(scalars, &pair));
            let message = "the law is no comultiplication: \
                           the product of two solutions of the equations is not a solution";
            own.morphism(scalars, &product.collect::<Result<Vec<_>>>()?)?
                .ok_or_else(|| Error::undefined(message))
        }));
        let basis = move || other.generic_basis();
        let name = SchemeName::OfOrder(self.scheme().degree());
        GroupScheme::new(self.scheme().clone(), law, &name, basis)?.checked()
    }
}
