//! The torsor of a pair (delta, m), as a cocycle on J[2] x J[2].
//!
//! Choose square roots of delta with product m. For a point with signs e, let s and s' be their
//! products where e is negative and where it is positive. The function
//!
//! ```text
//! t = (1 + sigma) s / 2 + (1 - sigma) s' / 2
//! ```
//!
//! does not depend on the choice of e, if sigma changes sign with e. Another choice of the roots
//! multiplies t by a character, so its coboundary is rational: that is the cocycle. Sigma is the sign
//! of the sum of e, which makes t the shorter product; if the sum is 0, it is a multiple of z.

use rug::Rational;

use super::branch::Branch;
use super::signs::Signs;
use super::torsion::Labelling;
use crate::cohomology::Torsor;
use crate::control;
use crate::error::{Error, Result};
use crate::field::{Element, Factored, FieldElement};
use crate::scheme::GroupScheme;

/// The coefficients of 1, a, b and ab, where a and b turn the multiples w of two points into signs.
/// Zeros at the end are left out.
type Number = Vec<FieldElement>;

/// The algebra of those numbers, by the squares of a and b. One whose square is 1 is 1.
struct Biquadratic([FieldElement; 2]);

fn add_term(number: &mut Number, i: usize, c: FieldElement) {
    match number.get_mut(i) {
        Some(sum) => *sum = &*sum + &c,
        None => {
            number.extend((number.len()..i).map(|_| c.field().zero()));
            number.push(c);
        }
    }
}

/// The terms of a number that are not 0.
fn terms(x: &Number) -> impl Iterator<Item = (usize, &FieldElement)> {
    x.iter().enumerate().filter(|(_, c)| !c.is_zero())
}

impl Biquadratic {
    /// The product of c and the element of the basis whose bits are given.
    fn term(&self, c: FieldElement, bits: usize) -> Number {
        let is_formal = |i: &usize| !self.0[*i].is_one();
        let (formal, mut number): (usize, _) =
            ((0..2).filter(is_formal).map(|i| 1 << i).sum(), Vec::new());
        add_term(&mut number, bits & formal, c);
        number
    }

    fn one(&self) -> Number {
        vec![self.0[0].field().one()]
    }

    /// The sum of rational multiples.
    fn sum<'a>(&self, multiples: impl IntoIterator<Item = (&'a Number, Rational)>) -> Number {
        let mut sum = Vec::new();
        for (x, factor) in multiples {
            terms(x).for_each(|(i, c)| add_term(&mut sum, i, c.scale(&factor)));
        }
        sum
    }

    fn mul(&self, x: &Number, y: &Number) -> Number {
        let mut product = Vec::new();
        for (i, a) in terms(x) {
            for (j, b) in terms(y) {
                let squares = (0..2).filter(|bit| (i & j) >> bit & 1 == 1);
                add_term(
                    &mut product,
                    i ^ j,
                    squares.fold(a * b, |term, bit| &term * &self.0[bit]),
                );
            }
        }
        product
    }

    /// The sum of two products.
    fn products(&self, factors: [&[&Number]; 2]) -> Number {
        let product =
            |all: &[&Number]| all[1..].iter().fold(all[0].clone(), |x, y| self.mul(&x, y));
        self.sum(factors.map(product).iter().map(|x| (x, 1.into())))
    }

    /// The product of the 1 + x over some x with these power sums, from the first on.
    fn norm(&self, sums: &[Number]) -> Number {
        let mut symmetric = vec![self.one()];
        for k in 1..=sums.len() {
            let terms: Vec<_> = (1..=k)
                .map(|i| self.mul(&symmetric[k - i], &sums[i - 1]))
                .collect();
            let factors = [1, -1]
                .into_iter()
                .cycle()
                .map(|sign| Rational::from((sign, k)));
            symmetric.push(self.sum(terms.iter().zip(factors)));
        }
        self.sum(symmetric.iter().map(|x| (x, 1.into())))
    }
}

/// The function t of the pairs with one delta.
pub struct Roots<'a> {
    labelling: &'a Labelling,
    branch: &'a Branch,
    /// The moments of the powers of delta - 1, from the first.
    powers: Vec<Vec<FieldElement>>,
    /// For each field of J[2], the moments that give sigma.
    weights: Vec<Vec<FieldElement>>,
}

impl<'a> Roots<'a> {
    /// `slope` is the multiple of z.
    pub fn new(labelling: &'a Labelling, delta: &Factored, slope: u32) -> Result<Self> {
        let branch = labelling.curve.branch()?;
        let one = branch.algebra().one();
        let step = &delta.expand()? - &one;
        let powers = std::iter::successors(Some(step.clone()), |power| Some(power * &step));
        let powers = powers
            .take(branch.polynomial.degree())
            .map(|power| branch.moments(&power));
        let weight = |signs: &Signs| match signs.sum(branch)? {
            0 => Ok(labelling
                .moments
                .iter()
                .map(|c| c.scale(&slope.into()))
                .collect()),
            sum => branch.moments(&one.scale(&(1, sum).into())),
        };
        Ok(Self {
            labelling,
            branch,
            powers: powers.collect::<Result<_>>()?,
            weights: labelling.points.iter().map(weight).collect::<Result<_>>()?,
        })
    }

    /// t(g) t(h) t(gh), given the fields of the three points. The signs of g and h part the branch points
    /// in four, and a, b, c, d are the products of delta there: both negative, just g, just h, neither.
    fn triple(
        &self,
        m: &FieldElement,
        g: &Signs,
        h: &Signs,
        fields: [usize; 3],
    ) -> Result<FieldElement> {
        control::check()?;
        let ring = Biquadratic([g.scale.clone(), h.scale.clone()]);
        let points = [&Signs::origin(&g.base), g, h, &g.mul(self.branch, h)?];
        let trace = |i: usize, moments: &[FieldElement]| ring.term(points[i].trace(moments), i);
        let traces: Vec<_> = self
            .powers
            .iter()
            .map(|moments| [0, 1, 2, 3].map(|i| trace(i, moments)))
            .collect();
        let [a, b, c, d] = [(-1, -1), (-1, 1), (1, -1), (1, 1)].map(|(x, y)| {
            let factors = [1, x, y, x * y].map(|sign| Rational::from((sign, 4)));
            // No more than half of the signs of a point are negative.
            let size = if x + y == 2 {
                traces.len()
            } else {
                traces.len() / 2
            };
            let sums = traces[..size]
                .iter()
                .map(|traces| ring.sum(traces.iter().zip(factors.clone())));
            ring.norm(&sums.collect::<Vec<_>>())
        });
        // The coefficients of s and s', at each of the three points.
        let [[g0, g1], [h0, h1], [k0, k1]] = [1, 2, 3].map(|i| {
            let (one, sigma) = (ring.one(), trace(i, &self.weights[fields[i - 1]]));
            [1, -1].map(|sign| ring.sum([(&one, (1, 2).into()), (&sigma, (sign, 2).into())]))
        });
        let m = ring.term(g.base.apply(m), 0);
        let value = ring.products([
            &[
                &ring.products([&[&g0, &h0, &a], &[&g1, &h1, &d]]),
                &ring.products([&[&k0, &b, &c], &[&k1, &m]]),
            ],
            &[
                &ring.products([&[&g0, &h1, &b], &[&g1, &h0, &c]]),
                &ring.products([&[&k0, &m], &[&k1, &a, &d]]),
            ],
        ]);
        if terms(&value).all(|(i, _)| i == 0) {
            return Ok(value
                .into_iter()
                .next()
                .unwrap_or_else(|| g.base.target().zero()));
        }
        Err(Error::internal("a cocycle on J[2] is not rational"))
    }

    /// The function of descent, t^2.
    pub fn function(&self, dual: &GroupScheme, m: &FieldElement) -> Result<Element> {
        let origin = dual.identity()?.points()[0].component;
        let value =
            |(i, g): (usize, &Signs)| self.triple(m, g, &Signs::origin(&g.base), [i, origin, i]);
        let values = self.labelling.points.iter().enumerate().map(value);
        Ok(dual.algebra().element(values.collect::<Result<_>>()?))
    }

    /// The function t(g) t(h) t(gh) on J[2] x J[2]. The cocycle is this over t(gh)^2.
    pub fn triples(&self, dual: &GroupScheme, m: &FieldElement) -> Result<Element> {
        let (square, multiplication) = (dual.square()?, dual.multiplication()?);
        let value = |i: usize| {
            let points =
                [square.left(), square.right(), multiplication].map(|map| &map.points()[i]);
            let (g, h) = (self.labelling.at(points[0])?, self.labelling.at(points[1])?);
            self.triple(m, &g, &h, points.map(|point| point.component))
        };
        let values = (0..square.algebra().fields().len()).map(value);
        Ok(square.algebra().element(values.collect::<Result<_>>()?))
    }
}

/// The torsor of a pair whose class is unramified outside the primes that the base lacks.
pub fn torsor(group: &GroupScheme, labelling: &Labelling, pair: &Factored) -> Result<Torsor> {
    let _stage = control::stage("the cocycle of a torsor under J[2]");
    let [delta, m] = labelling.curve.branch()?.parts(pair);
    let (dual, m, mut slope) = (group.dual()?, m.expand_at(0)?, 0);
    // At each point, at most one slope makes t vanish.
    let (roots, function) = loop {
        let roots = Roots::new(labelling, &delta, slope)?;
        match roots.function(&dual, &m)? {
            function if function.is_unit() => break (roots, function),
            _ => slope += 1,
        }
    };
    let of_sum = Factored::from_element(&function)?.map(dual.multiplication()?);
    let tau = Factored::from_element(&roots.triples(&dual, &m)?)?.div(&of_sum)?;
    Torsor::from_datum(group, dual.ring().root_of(&function, 2)?, tau)
}
