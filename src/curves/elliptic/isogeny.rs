//! Isogenies: multiplication by n, Vélu's quotient by a kernel polynomial, and duals.

use std::cell::OnceCell;
use std::rc::Rc;

use rug::Rational;

use super::cubic::{Affine, Cubic};
use super::{CurvePoint, EllipticCurve};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{Embedding, FieldElement, FieldPolynomial};
use crate::lazy::cached;
use crate::limits;

/// The function X(x) by which an isogeny acts on x. It sends Y to Y X'(x) / multiplier.
pub struct Abscissa {
    pub numerator: FieldPolynomial,
    /// The product of the x - x(T) over the points T of the kernel other than the origin.
    pub denominator: FieldPolynomial,
}

impl Abscissa {
    /// The numerator of X', over the square of the denominator.
    pub fn slope(&self) -> FieldPolynomial {
        let Self {
            numerator,
            denominator,
        } = self;
        &(&numerator.derivative() * denominator) - &(numerator * &denominator.derivative())
    }

    /// The polynomial whose roots X sends to those of f.
    pub fn pull_back(&self, f: &FieldPolynomial) -> FieldPolynomial {
        let mut power = FieldPolynomial::constant(&f.field().one());
        let mut sum = FieldPolynomial::constant(&f.coefficient(f.degree()));
        for c in f.coefficients().iter().rev().skip(1) {
            power = &power * &self.denominator;
            sum = &(&sum * &self.numerator) + &power.times(c);
        }
        sum
    }
}

struct Data {
    source: EllipticCurve,
    target: EllipticCurve,
    /// Monic and squarefree.
    kernel: FieldPolynomial,
    degree: usize,
    /// The pullback of the target's dx/Y is this multiple of the source's.
    multiplier: Rational,
    is_multiplication: bool,
    abscissa: OnceCell<Abscissa>,
    dual: OnceCell<Isogeny>,
}

/// A separable isogeny, defined over the field of its curves.
#[derive(Clone)]
pub struct Isogeny(Rc<Data>);

impl PartialEq for Isogeny {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&self.0, &other.0);
        a.source == b.source
            && a.target == b.target
            && a.kernel == b.kernel
            && a.multiplier == b.multiplier
    }
}

pub(super) fn require_degree(degree: usize) -> Result<()> {
    if degree > limits::GROUP_ORDER {
        let limit = limits::GROUP_ORDER;
        return Err(Error::limit(format!(
            "the kernel is too large: the limit on its order is {limit}"
        )));
    }
    Ok(())
}

/// Counts the roots of a kernel polynomial once for each point above them.
fn with_multiplicities(cubic: &Cubic, kernel: &FieldPolynomial) -> Result<FieldPolynomial> {
    (kernel * kernel).divide(&cubic.0.gcd(kernel)?)
}

/// The sum of a polynomial over some numbers, from their power sums.
fn sum_over(f: &FieldPolynomial, sums: &[FieldElement]) -> FieldElement {
    let terms = f.coefficients().iter().zip(sums);
    terms.fold(f.field().zero(), |total, (c, sum)| &total + &(c * sum))
}

impl Isogeny {
    fn new(
        curves: [&EllipticCurve; 2],
        kernel: FieldPolynomial,
        degree: usize,
        multiplier: Rational,
    ) -> Self {
        let [source, target] = curves.map(Clone::clone);
        // An endomorphism is known by its action on differentials.
        let is_multiplication = source == target && multiplier.clone().square() == degree;
        let (abscissa, dual) = Default::default();
        Self(Rc::new(Data {
            source,
            target,
            kernel,
            degree,
            multiplier,
            is_multiplication,
            abscissa,
            dual,
        }))
    }

    /// Multiplication by a positive n.
    pub fn multiplication(curve: &EllipticCurve, n: usize) -> Result<Self> {
        if n == 0 {
            return Err(Error::undefined("n must be positive"));
        }
        require_degree(n.saturating_mul(n))?;
        let psi = curve
            .cubic()
            .division_polynomials(n)?
            .swap_remove(n)
            .monic()?;
        let kernel = if n.is_multiple_of(2) {
            &psi * &curve.cubic().0
        } else {
            psi
        };
        Ok(Self::new([curve, curve], kernel, n * n, n.into()))
    }

    /// Vélu's isogeny whose kernel is the points where a polynomial in x vanishes, and the origin.
    pub fn from_kernel(curve: &EllipticCurve, polynomial: &FieldPolynomial) -> Result<Self> {
        let refusal = || {
            Error::undefined(
                "this is no kernel polynomial: the points above its roots do not form a subgroup with the origin",
            )
        };
        if polynomial.is_zero() {
            return Err(refusal());
        }
        require_degree(polynomial.degree())?;
        let (kernel, f) = (polynomial.radical()?, &curve.cubic().0);
        let points = with_multiplicities(curve.cubic(), &kernel)?;
        require_degree(points.degree() + 1)?;
        let (sums, x) = (
            points.power_sums(4),
            FieldPolynomial::linear(&curve.field().zero()),
        );
        let t = sum_over(&f.derivative(), &sums);
        let w = sum_over(&(&f.scale(2) + &(&x * &f.derivative())), &sums);
        let ([a1, a2, a3, a4, a6], [b2, ..]) =
            (curve.coefficients().clone(), curve.cubic().b_invariants());
        let (a4, a6) = (
            &a4 - &t.scale(&5.into()),
            &(&a6 - &(&b2 * &t)) - &w.scale(&7.into()),
        );
        let target = EllipticCurve::new([a1, a2, a3, a4, a6]).map_err(|_| refusal())?;
        let isogeny = Self::new([curve, &target], kernel, points.degree() + 1, 1.into());

        // If the formulas map one curve to the other, they give an isogeny, whose kernel is their poles.
        let map = isogeny.abscissa()?;
        control::check()?;
        let slope = map.slope();
        control::check()?;
        if &(&slope * &slope) * f != &map.pull_back(&target.cubic().0) * &map.denominator {
            return Err(refusal());
        }
        Ok(isogeny)
    }

    pub fn source(&self) -> &EllipticCurve {
        &self.0.source
    }

    pub fn target(&self) -> &EllipticCurve {
        &self.0.target
    }

    pub fn degree(&self) -> usize {
        self.0.degree
    }

    /// The monic polynomial whose simple roots are the x of the kernel.
    pub fn kernel_polynomial(&self) -> &FieldPolynomial {
        &self.0.kernel
    }

    pub(super) fn multiplier(&self) -> &Rational {
        &self.0.multiplier
    }

    /// The n, if this is multiplication by n.
    pub fn as_multiplication(&self) -> Option<u32> {
        self.0
            .is_multiplication
            .then(|| self.degree().isqrt() as u32)
    }

    /// The same isogeny over a larger field.
    pub(super) fn map(&self, embedding: &Embedding) -> Result<Self> {
        if embedding.is_identity() {
            return Ok(self.clone());
        }
        let curves = [
            &self.source().map(embedding)?,
            &self.target().map(embedding)?,
        ];
        Ok(Self::new(
            curves,
            self.0.kernel.map(embedding),
            self.degree(),
            self.multiplier().clone(),
        ))
    }

    /// Kohel's form of Vélu's sum, N x - s - f' D'/D - 2f (D'/D)', where s sums the roots of the
    /// denominator D. A scaling and a translation then lead to the target's equation.
    pub(super) fn abscissa(&self) -> Result<&Abscissa> {
        cached(&self.0.abscissa, || {
            let (cubic, field) = (self.source().cubic(), self.source().field());
            let (f, d) = (&cubic.0, with_multiplicities(cubic, &self.0.kernel)?);
            let constant = &d.power_sums(2)[1] + &cubic.centre();
            let linear = FieldPolynomial::new(
                field,
                vec![-&constant, field.rational(self.degree().into())],
            );
            let d1 = d.derivative();
            let poles = &(&(f * &d1) * &d1).divide(&d)? - &(f * &d1.derivative());
            let centred = &(&(&linear * &d) - &(&f.derivative() * &d1)) + &poles.scale(2);
            let scaled = centred.scale(self.multiplier().clone().square().recip());
            Ok(Abscissa {
                numerator: &scaled + &d.times(&self.target().cubic().centre()),
                denominator: d,
            })
        })
    }

    pub fn apply(&self, point: &CurvePoint) -> Result<CurvePoint> {
        if point.curve() != self.source() {
            return Err(Error::undefined(
                "the point is not on the curve where the isogeny starts",
            ));
        }
        let outside = |p: &&Affine| !self.0.kernel.evaluate(&p.x).is_zero();
        let Some(Affine { x, y }) = point.position.as_ref().filter(outside) else {
            return Ok(self.target().origin());
        };
        let map = self.abscissa()?;
        let inverse = map.denominator.evaluate(x).inverse()?;
        let slope = &map.slope().evaluate(x) * &(&inverse * &inverse);
        let y = (y * &slope).scale(&self.multiplier().clone().recip());
        Ok(self.target().at(Some(Affine {
            x: &map.numerator.evaluate(x) * &inverse,
            y,
        })))
    }

    /// The isogeny back whose composite with this one is multiplication by the degree.
    pub fn dual(&self) -> Result<Self> {
        if self.0.is_multiplication {
            return Ok(self.clone());
        }
        let dual = || {
            let multiplier = self.degree() / self.multiplier().clone();
            Ok(Self::new(
                [self.target(), self.source()],
                self.dual_kernel(&multiplier)?,
                self.degree(),
                multiplier,
            ))
        };
        cached(&self.0.dual, dual).cloned()
    }

    /// The sum of the centred x over a kernel is the defect of the Eisenstein series of weight 2,
    /// and changes sign on the dual.
    fn dual_kernel(&self, multiplier: &Rational) -> Result<FieldPolynomial> {
        let (n, there) = (self.degree(), self.source().cubic());
        let centred = self.abscissa()?.denominator.translate(&there.centre());
        let square = multiplier.clone().square();
        let sum = centred.power_sums(2)[1].scale(&(-square.clone() / n));
        let (quotient, fourth) = (there.0.translate(&there.centre()), square.clone().square());
        let a = quotient.coefficient(1).scale(&fourth);
        let b = quotient.coefficient(0).scale(&(fourth * square));
        kernel_of_quotient(self.target().cubic(), n, sum, [a, b])
    }
}

/// The kernel polynomial of a subgroup of order n, from the sum of its centred x and from Vélu's
/// quotient Y^2 = x^3 + Ax + B, by Elkies' method. Vélu's sum writes the Weierstrass function of the
/// quotient as a sum of translates, so its Taylor coefficients give the further power sums.
pub(super) fn kernel_of_quotient(
    cubic: &Cubic,
    n: usize,
    sum: FieldElement,
    quotient: [FieldElement; 2],
) -> Result<FieldPolynomial> {
    let (field, f) = (cubic.field(), cubic.0.translate(&cubic.centre()));
    // For odd n each x comes twice, so half of the power sums are enough.
    let (count, repeats) = if n % 2 == 1 { (n / 2, 2) } else { (n - 1, 1) };
    let own = taylor_coefficients([f.coefficient(1), f.coefficient(0)], count);
    let other = taylor_coefficients(quotient, count);

    let mut sums = vec![field.rational((n - 1).into()), sum];
    // The 2k-th derivative of the Weierstrass function over (2k)!, as a polynomial in it.
    let mut derivative = FieldPolynomial::linear(&field.zero());
    for k in 1..count {
        control::check()?;
        let once = derivative.derivative();
        let twice = &(&once.derivative() * &f).scale(4) + &(&once * &f.derivative()).scale(2);
        derivative = twice.scale((1, 2 * k * (2 * k - 1)));
        let rest = &(&other[k] - &own[k]) - &sum_over(&derivative, &sums);
        sums.push(rest.div(&derivative.coefficient(k + 1))?);
    }
    let sums = sums[1..=count]
        .iter()
        .map(|sum| sum.scale(&(1, repeats).into()));
    let kernel = FieldPolynomial::from_power_sums(field, &Vec::from_iter(sums))?;
    let kernel = kernel.translate(&-&cubic.centre());
    if repeats == 2 {
        Ok(kernel)
    } else {
        kernel.radical()
    }
}

/// The coefficients of z^0, z^2, z^4, ... in the Weierstrass function of Y^2 = x^3 + Ax + B.
fn taylor_coefficients([a, b]: [FieldElement; 2], count: usize) -> Vec<FieldElement> {
    let zero = a.field().zero();
    let [a, b] = [(a, 5), (b, 7)].map(|(c, d)| c.scale(&Rational::from((-1, d))));
    let mut c = vec![zero.clone(), a, b];
    for k in 3..count {
        let sum = (1..k - 1).fold(zero.clone(), |sum, i| &sum + &(&c[i] * &c[k - 1 - i]));
        c.push(sum.scale(&Rational::from((3, (k - 2) * (2 * k + 3)))));
    }
    c
}
