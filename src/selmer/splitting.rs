//! Whether a torsor has a point over K_v, or is there a given class up to sign.
//!
//! The functions on the torsor with cocycle tau are those on G*, under the twisted convolution. A
//! generic one generates them, so there is a point exactly when its characteristic polynomial has a
//! root. The trace of a function is its value at the origin times the order, up to a constant that
//! cancels, so the power sums of the roots come from repeated convolution with a delta function.

use crate::arith::{Matrix, Random, Vector};
use crate::cohomology::Torsor;
use crate::control;
use crate::error::{Error, Result};
use crate::field::{Element, FieldElement, FieldPolynomial};
use crate::local::Completion;
use crate::scheme::GroupScheme;

/// The cocycle (even + Y odd) / m*(denominator), where Y is a square root in K_v of `square`.
pub struct QuadraticCocycle {
    pub square: FieldElement,
    pub even: Element,
    pub odd: Element,
    pub denominator: Element,
}

/// The matrix of b -> scale m_*(kernel b(h)), where the kernel is a function of (g, h).
fn convolution(dual: &GroupScheme, kernel: &Element, scale: &Element) -> Result<Matrix> {
    let (square, multiplication) = (dual.square()?, dual.multiplication()?);
    let row = |b: &Element| {
        control::check()?;
        Ok((scale * &multiplication.trace(&(kernel * &square.right().apply(b)))?).coordinates())
    };
    dual.algebra().matrix_of(row)
}

/// The characteristic polynomial over K of convolution with a(g) tau(g, h), which is `kernel`. With
/// a second cocycle, tau is multiplied by it, and both signs of its Y count.
fn characteristic_polynomial(
    dual: &GroupScheme,
    kernel: &Element,
    other: Option<&QuadraticCocycle>,
) -> Result<FieldPolynomial> {
    let (algebra, identity) = (dual.algebra(), dual.identity()?);
    let (origin, d) = (&identity.points()[0], algebra.dimension());
    let (matrix, degree) = match other {
        None => (convolution(dual, kernel, &algebra.one())?, dual.order()),
        Some(QuadraticCocycle {
            square,
            even,
            odd,
            denominator,
        }) => {
            let (scale, square) = (
                denominator.inverse()?,
                dual.base().algebra().element(vec![square.clone()]),
            );
            let [even, odd] = [even, odd].map(|part| convolution(dual, &(kernel * part), &scale));
            let (even, odd) = (even?, odd?);
            let twice = odd.mul(
                &dual
                    .scheme()
                    .structure()
                    .apply(&square)
                    .multiplication_matrix(),
            )?;
            let join = |left: &Matrix, right: &Matrix, i: usize| {
                Vector::concatenate([&left.row(i), &right.row(i)])
            };
            let rows: Vec<_> = (0..d)
                .map(|i| join(&even, &odd, i))
                .chain((0..d).map(|i| join(&twice, &even, i)))
                .collect();
            (Matrix::from_rows(&rows, 2 * d), 2 * dual.order())
        }
    };
    let delta = algebra.idempotent(origin.component).coordinates();
    let mut power = Vector::concatenate([&delta, &Vector::zero(matrix.width() - d)]);
    let mut sums = Vec::new();
    for _ in 0..degree {
        control::check()?;
        power = matrix.apply(&power);
        sums.push(
            origin
                .evaluate(&algebra.from_coordinates(&power.slice(0..d)))
                .scale(&degree.into()),
        );
    }
    FieldPolynomial::from_power_sums(origin.embedding.target(), &sums)
}

/// Asks a question of the polynomials of ever more random integral functions, until it is answered.
/// The cocycle and the question are told the number of the attempt.
pub(super) fn decide_torsor(
    dual: &GroupScheme,
    other: Option<&QuadraticCocycle>,
    tau: impl Fn(u32) -> Result<Element>,
    question: impl Fn(&FieldPolynomial, u32) -> Result<Option<bool>>,
) -> Result<bool> {
    let mut random = Random::new(1);
    for attempt in 0..30 {
        let entries = (0..dual.algebra().dimension()).map(|_| random.within(2 << attempt).into());
        let a = dual
            .algebra()
            .from_coordinates(&Vector::integral(entries.collect()));
        let kernel = &tau(attempt)? * &dual.square()?.left().apply(&a);
        if let Some(answer) = question(&characteristic_polynomial(dual, &kernel, other)?, attempt)?
        {
            return Ok(answer);
        }
    }
    Err(Error::internal(
        "no function separates the points of a torsor",
    ))
}

/// Whether the torsor is trivial over K_v; or, given a cocycle, whether it has that class for
/// one of the two square roots.
pub fn splits(v: &Completion, torsor: &Torsor, other: Option<&QuadraticCocycle>) -> Result<bool> {
    let extension = torsor.extension()?;
    let (dual, tau) = (extension.cohomology().group(), extension.tau().expand()?);
    decide_torsor(dual, other, |_| Ok(tau.clone()), |f, _| v.has_root(f))
}

/// Whether a torsor over a domain has a point over a completion of its field of fractions.
pub fn is_locally_trivial(torsor: &Torsor, v: &Completion) -> Result<bool> {
    if torsor.group()?.base().algebra().fields() != std::slice::from_ref(v.field()) {
        return Err(Error::undefined(
            "the place does not belong to the field of fractions of the torsor's base",
        ));
    }
    splits(v, torsor, None)
}
