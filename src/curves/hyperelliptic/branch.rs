//! The algebra L of the 2g + 2 branch points of Y^2 = F(x), and the pairs (delta, m) in L* x K*.
//!
//! Let M be the kernel of the norm on mu_2(L), so that J[2] is M / mu_2. Then H^1(K, M) is the pairs
//! with norm(delta) = m^2, modulo the (e^2, norm(e)). Its image in H^1(K, J[2]) is the quotient by
//! the (t, t^(g+1)), and holds the class of every divisor of degree 0: the product of the
//! (x - theta, Y) over its points. This is Stoll and van Luijk's way to keep the sign that the fake
//! Selmer group loses.

use crate::abelian::GroupElement;
use crate::error::Result;
use crate::field::{
    AlgebraMap, Element, Embedding, EtaleAlgebra, Factored, FieldElement, FieldPolynomial, Point,
};

pub struct Branch {
    pub genus: usize,
    /// The map from K to L.
    pub structure: AlgebraMap,
    /// The x of a finite branch point. At an infinite one it is the least natural number left free.
    pub theta: Element,
    /// The monic polynomial of theta.
    pub polynomial: FieldPolynomial,
    /// The moments of 1.
    pub power_sums: Vec<FieldElement>,
    /// The function that is 1 at infinity and 0 elsewhere.
    pub infinite: Element,
    /// The map from K to L x K, where a pair is one function.
    pub pairs: AlgebraMap,
}

impl Branch {
    /// For a squarefree F.
    pub fn new(square: &FieldPolynomial) -> Result<Self> {
        let (field, mut polynomial) = (square.field(), square.monic()?);
        let mut free = field.zero();
        while square.evaluate(&free).is_zero() {
            free = &free + &field.one();
        }
        if square.degree() % 2 == 1 {
            polynomial = &polynomial * &FieldPolynomial::linear(&free);
        }
        let base = EtaleAlgebra::new(vec![field.clone()]);
        let coefficients = polynomial.coefficients().iter();
        let coefficients: Vec<_> = coefficients
            .map(|c| base.element(vec![c.clone()]))
            .collect();
        let (structure, theta) = base.extend(&coefficients)?;
        let is_infinite = |(point, x): (&Point, &FieldElement)| {
            x.field()
                .rational(u8::from(point.embedding.apply(&free) == *x).into())
        };
        let infinite = structure
            .points()
            .iter()
            .zip(theta.parts())
            .map(is_infinite);
        let last = Point {
            component: 0,
            embedding: Embedding::identity(field),
        };
        let (product, _) = EtaleAlgebra::product(&[theta.algebra().clone(), base.clone()]);
        Ok(Self {
            genus: polynomial.degree() / 2 - 1,
            infinite: theta.algebra().element(infinite.collect()),
            pairs: AlgebraMap::new(&base, &product, [structure.points(), &[last]].concat()),
            power_sums: polynomial.power_sums(polynomial.degree()),
            structure,
            theta,
            polynomial,
        })
    }

    pub fn algebra(&self) -> &EtaleAlgebra {
        self.structure.target()
    }

    pub fn base(&self) -> &EtaleAlgebra {
        self.structure.source()
    }

    /// The degrees over K of the fields of L.
    pub fn degrees(&self) -> Vec<usize> {
        let points = self.structure.points().iter();
        points.map(|point| point.embedding.degree()).collect()
    }

    /// Whether one of them is odd. Then J[2] is a direct factor of M.
    pub fn has_odd_degree(&self) -> bool {
        self.degrees().iter().any(|degree| degree % 2 == 1)
    }

    pub fn evaluate(&self, u: &FieldPolynomial) -> Element {
        let parts = self.structure.points().iter().zip(self.theta.parts());
        let parts = parts.map(|(point, x)| u.evaluate_in(&point.embedding, x));
        self.algebra().element(parts.collect())
    }

    /// The product of the x - theta over the roots x of a monic polynomial. At infinity it is 1.
    pub fn differences(&self, u: &FieldPolynomial) -> Element {
        let value = self.evaluate(&u.scale(if u.degree().is_multiple_of(2) { 1 } else { -1 }));
        &value + &(&self.infinite * &(&self.algebra().one() - &value))
    }

    /// The traces to K of a function times the powers of theta.
    pub fn moments(&self, a: &Element) -> Result<Vec<FieldElement>> {
        let multiples = std::iter::successors(Some(a.clone()), |b| Some(b * &self.theta));
        let trace = |b| Ok(self.structure.trace(&b)?.parts()[0].clone());
        multiples
            .take(self.polynomial.degree())
            .map(trace)
            .collect()
    }

    pub fn pair(&self, delta: &Factored, m: &Factored) -> Factored {
        let parts = delta.support().map(|i| (i, delta.factors(i).to_vec()));
        let last = (self.algebra().fields().len(), m.factors(0).to_vec());
        Factored::from_parts(self.pairs.target(), parts.chain([last]))
    }

    /// The pair of two invertible elements.
    pub fn pair_of(&self, delta: &Element, m: &FieldElement) -> Result<Factored> {
        let parts = [delta.parts(), std::slice::from_ref(m)].concat();
        Factored::from_element(&self.pairs.target().element(parts))
    }

    /// The pair (1, m).
    pub fn scalar_pair(&self, m: &FieldElement) -> Result<Factored> {
        self.pair_of(&self.algebra().one(), m)
    }

    /// The pair (1, -1), which is the class of P minus its opposite, for any point P.
    pub fn sign(&self) -> Result<Factored> {
        self.scalar_pair(&-&self.polynomial.field().one())
    }

    /// Delta and m.
    pub fn parts(&self, pair: &Factored) -> [Factored; 2] {
        let last = self.algebra().fields().len();
        let delta = (0..last).map(|i| (i, pair.factors(i).to_vec()));
        [
            Factored::from_parts(self.algebra(), delta),
            Factored::at(self.base(), 0, pair.factors(last).to_vec()),
        ]
    }

    /// The pair (e^2, norm(e)).
    pub fn square_pair(&self, e: &Factored) -> Result<Factored> {
        Ok(self.pair(&e.pow(&2.into())?, &e.norm(&self.structure)?))
    }

    /// The pair (t, t^(g+1)).
    pub fn constant_pair(&self, t: &Factored) -> Result<Factored> {
        Ok(self.pair(&t.map(&self.structure), &t.pow(&(self.genus + 1).into())?))
    }
}
