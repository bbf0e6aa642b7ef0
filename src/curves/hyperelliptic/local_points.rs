//! Closed points of the curve over a completion, in a sequence that meets every class.
//!
//! A point has a global x, in a number field with just one place above v. Its Y is approximated.

use rug::Rational;

use super::{ClosedPoint, HyperellipticCurve};
use crate::abelian::GroupElement;
use crate::arith::{Random, Vector};
use crate::control;
use crate::error::Result;
use crate::field::{Embedding, Factored, FieldElement, FieldPolynomial, Integers, Place};
use crate::local::{Completion, Discs, divisible_depth};

/// A closed point over K_v that is no branch point.
#[derive(Clone)]
pub struct LocalPoint {
    /// The monic polynomial of its x, which is exact.
    pub abscissa: FieldPolynomial,
    /// The norm of its Y, up to a unit that is 1 to the `divisible_depth`, or is positive.
    pub norm: FieldElement,
}

impl LocalPoint {
    pub fn degree(&self) -> usize {
        self.abscissa.degree()
    }

    /// The product of the (x - theta, Y) over its conjugates.
    pub fn pair(&self, curve: &HyperellipticCurve) -> Result<Factored> {
        let branch = curve.branch()?;
        branch.pair_of(&branch.differences(&self.abscissa), &self.norm)
    }
}

/// A sum of points of even degree, less as many fibres of x as bring the degree to 0.
pub struct LocalDivisor(pub Vec<LocalPoint>);

impl LocalDivisor {
    pub fn fibres(&self) -> usize {
        self.0.iter().map(LocalPoint::degree).sum::<usize>() / 2
    }

    pub fn pair(&self, curve: &HyperellipticCurve) -> Result<Factored> {
        let fibres = ClosedPoint::Conjugates
            .pair(curve)?
            .pow(&self.fibres().into())?;
        let mut points = self.0.iter();
        points.try_fold(fibres.inverse(), |pair, point| {
            pair.mul(&point.pair(curve)?)
        })
    }
}

/// A point on each component of the real curve, and one pair of complex conjugates.
pub fn real_points(
    curve: &HyperellipticCurve,
    v: &Completion,
    index: usize,
) -> Result<Vec<LocalPoint>> {
    let (branch, field) = (curve.branch()?, curve.field());
    let mut roots = Vec::new();
    for (i, point) in branch.structure.points().iter().enumerate() {
        let (integers, theta) = (
            Integers::of(point.embedding.target())?,
            &branch.theta.parts()[i],
        );
        if branch.infinite.parts()[i].is_zero() {
            roots.push((integers, theta.clone(), v.places_above(&point.embedding)?.1));
        }
    }
    let mut abscissas = Vec::new();
    for x in Completion::separators(&roots)?
        .into_iter()
        .map(|x| field.rational(x))
    {
        if v.is_positive(index, &curve.square().evaluate(&x))? {
            abscissas.push(FieldPolynomial::linear(&x));
        }
    }
    let mut imaginary = FieldPolynomial::pure_quadratic(&-&field.one());
    while imaginary.gcd(curve.square())?.degree() > 0 {
        imaginary = &imaginary + &FieldPolynomial::constant(&field.one());
    }
    let point = |abscissa| LocalPoint {
        abscissa,
        norm: field.one(),
    };
    Ok(abscissas
        .into_iter()
        .chain([imaginary])
        .map(point)
        .collect())
}

/// A finite extension of K_v, with the x that are tried there.
struct Extension {
    embedding: Embedding,
    completion: Completion,
    place: Place,
    square: FieldPolynomial,
    discs: Discs,
}

impl Extension {
    /// The discs close in on each branch point, infinity too, until the others look alike.
    fn new(curve: &HyperellipticCurve, embedding: Embedding, place: Place) -> Result<Self> {
        let integers = Integers::of(embedding.target())?;
        let (square, depth) = (
            curve.square().map(&embedding),
            divisible_depth(&place, 2) + 1,
        );
        let far = |first: i64| (first - depth..first).rev().collect();
        Ok(Self {
            discs: Discs::new(&integers, &place, &square, depth as u32, far)?,
            completion: Completion::finite(&integers, &place),
            embedding,
            place,
            square,
        })
    }

    /// Y is right to the `divisible_depth` of the place below, and then so is its norm.
    fn next(&mut self, below: &Place) -> Result<Option<LocalPoint>> {
        let x = self.discs.next_point();
        let square = self.square.evaluate(&x);
        if square.is_zero() {
            return Ok(None);
        }
        let ramification = self.place.prime().ramification / below.prime().ramification;
        let digits = ramification as u32 * divisible_depth(below, 2) as u32;
        let Some((y, _)) = self.completion.square_root(&self.place, &square, digits)? else {
            return Ok(None);
        };
        Ok(Some(LocalPoint {
            abscissa: self.embedding.characteristic_polynomial(&x)?,
            norm: self.embedding.norm(&y)?,
        }))
    }
}

/// How many rounds try only K_v, and how many equations each later round tries for new extensions.
const RATIONAL_ROUNDS: usize = 4;
const EQUATIONS: usize = 4;

/// The points at a finite place. Each round tries every disc of every extension once more.
pub struct PointSampler<'a> {
    curve: &'a HyperellipticCurve,
    v: &'a Completion,
    place: &'a Place,
    extensions: Vec<Extension>,
    random: Random,
    round: usize,
    /// The extension in turn, and how many of its discs this round has tried.
    position: (usize, usize),
}

impl<'a> PointSampler<'a> {
    pub fn new(curve: &'a HyperellipticCurve, v: &'a Completion, place: &'a Place) -> Result<Self> {
        Ok(Self {
            curve,
            v,
            place,
            extensions: vec![Extension::new(
                curve,
                Embedding::identity(v.field()),
                place.clone(),
            )?],
            random: Random::new(1),
            round: 0,
            position: (0, 0),
        })
    }

    fn random_polynomial(&mut self, length: usize, leading: u8) -> FieldPolynomial {
        let (field, size) = (self.v.field(), 4 + self.round as u32 / 4);
        let mut terms = Vec::new();
        for _ in 0..length {
            let entries = (0..field.degree()).map(|_| self.random.within(size).into());
            terms.push(
                self.v
                    .integers
                    .element(&Vector::integral(entries.collect())),
            );
        }
        terms.push(field.rational(Rational::from(leading)));
        FieldPolynomial::new(field, terms)
    }

    /// Every extension has an equation q^e + pi r. By Riemann and Roch, the degrees up to the even one
    /// of g and g + 1 give all classes.
    fn try_equation(&mut self) -> Result<()> {
        let degree = 2 + self
            .random
            .below(self.curve.genus().next_multiple_of(2) as u64 - 1)
            as usize;
        let divisors: Vec<_> = (1..=degree).filter(|&e| degree.is_multiple_of(e)).collect();
        let e = divisors[self.random.below(divisors.len() as u64) as usize];
        let q = self.random_polynomial(degree / e, 1);
        let mut u = (1..e).fold(q.clone(), |power, _| &power * &q);
        if e > 1 {
            u = &u
                + &self
                    .random_polynomial(degree, 0)
                    .times(&self.v.integers.uniformiser(self.place));
        }
        for known in &self.extensions {
            if [1, degree].contains(&known.embedding.degree())
                && known.completion.has_root(&u.map(&known.embedding))? != Some(false)
            {
                return Ok(());
            }
        }
        if degree > 3 && u.factor()?.len() > 1 {
            return Ok(());
        }
        let (embedding, _) = u.adjoin_root()?;
        if let [place] = &self.v.places_above(&embedding)?.0[..] {
            self.extensions
                .push(Extension::new(self.curve, embedding, place.clone())?);
        }
        Ok(())
    }

    pub fn next_point(&mut self) -> Result<LocalPoint> {
        loop {
            control::check()?;
            let (i, tried) = self.position;
            let Some(extension) = self.extensions.get_mut(i) else {
                (self.position, self.round) = ((0, 0), self.round + 1);
                if self.round >= RATIONAL_ROUNDS {
                    (0..EQUATIONS).try_for_each(|_| self.try_equation())?;
                }
                continue;
            };
            self.position = if tried + 1 < extension.discs.count() {
                (i, tried + 1)
            } else {
                (i + 1, 0)
            };
            if let Some(point) = extension.next(self.place)? {
                return Ok(point);
            }
        }
    }
}
