//! Isogenies over number fields against PARI over Q, division polynomials, and the theory of complex
//! multiplication.

use super::fields::{FIELDS, change, element, field};
use crate::arith::{Polynomial, Random};
use crate::curves::elliptic::isogeny_degrees::Traces;
use crate::curves::elliptic::{EllipticCurve, Isogeny};
use crate::error::{ErrorKind, Result};
use crate::field::{Embedding, FieldElement, NumberField};
use crate::pari::isogenies::class_polynomial;

fn with_j_invariant(j: &FieldElement) -> Result<EllipticCurve> {
    let (field, k) = (j.field(), j - &j.field().rational(1728.into()));
    let [a4, a6] = match (j.is_zero(), k.is_zero()) {
        (true, _) => [field.zero(), field.rational(2.into())],
        (_, true) => [field.rational(3.into()), field.zero()],
        _ => [
            (j * &k).scale(&(-3).into()),
            (&(j * &k) * &k).scale(&2.into()),
        ],
    };
    EllipticCurve::new([field.zero(), field.zero(), field.zero(), a4, a6])
}

fn degrees(curve: &EllipticCurve) -> Result<Vec<usize>> {
    Ok(curve.isogenies()?.iter().map(Isogeny::degree).collect())
}

/// Curves over Q with isogenies of degrees 2 and 3, 5, 7, 11, 13, 17, 19, 37 and 43; then j = 0 and 1728.
const RATIONAL: [[i64; 5]; 11] = [
    [1, 0, 1, 4, -6],
    [0, -1, 1, -10, -20],
    [1, -1, 1, -3, 3],
    [1, 1, 1, -30, -76],
    [0, 1, 1, -114, 473],
    [1, 0, 1, -3041, 64278],
    [0, 0, 1, -38, 90],
    [1, 1, 1, -8, 6],
    [0, 0, 1, -860, 9707],
    [0, 0, 1, 0, 0],
    [0, 0, 0, -1, 0],
];

fn rational_curve(a: [i64; 5]) -> Result<EllipticCurve> {
    EllipticCurve::new(a.map(|c| NumberField::rationals().rational(c.into())))
}

#[test]
fn traces_and_periods_give_the_isogenies_of_pari_over_the_rationals() -> Result<()> {
    let mut random = Random::new(32);
    for a in RATIONAL {
        let curve = rational_curve(a)?.change(&change(&NumberField::rationals(), &mut random))?;
        let (model, expected) = (curve.integral_model()?, curve.isogenies()?);
        let found = curve.with_kernels(&model, &model.kernels_from_traces(usize::MAX)?)?;
        assert!(!found.is_empty() && found == expected, "{a:?}");
    }
    Ok(())
}

/// Over a biquadratic field, no rational prime bounds the degrees for a curve from Q.
#[test]
fn isogenies_survive_base_change_and_any_model() -> Result<()> {
    let mut random = Random::new(33);
    for (a, equation) in RATIONAL[..8].iter().zip([5, 6, 5, 1, 4, 2, 3, 1]) {
        let (below, field) = (rational_curve(*a)?, field(FIELDS[equation])?);
        let above = below.map(&Embedding::from_rationals(&field))?;
        let found = degrees(&above.change(&change(&field, &mut random))?)?;
        assert_eq!(found, degrees(&above)?, "{a:?}");
        let model = above.integral_model()?;
        let candidates = Traces::new(&model)?.candidates_from_characters()?;
        assert!(
            found.iter().all(|&p| candidates.contains(&p.into())),
            "{a:?}"
        );
        assert!(degrees(&below)?.iter().all(|p| found.contains(p)), "{a:?}");
    }
    Ok(())
}

/// Tate's normal forms with a point of order 2, 3, 5 and 7.
#[test]
fn the_dual_of_each_isogeny_is_found_and_roots_count_those_of_degree_2_and_3() -> Result<()> {
    let mut random = Random::new(34);
    for (equation, p) in FIELDS[1..]
        .iter()
        .flat_map(|f| [2, 3, 5, 7].map(|p| (f, p)))
    {
        let field = field(equation)?;
        let (t, zero, one) = (element(&field, &mut random), field.zero(), field.one());
        let tate =
            |b: FieldElement, c: FieldElement| [&one - &c, -&b, -&b, zero.clone(), zero.clone()];
        let c = &(&t * &t) - &t;
        let Ok(curve) = EllipticCurve::new(match p {
            2 => [zero.clone(), one.clone(), zero.clone(), t, zero.clone()],
            3 => [one.clone(), zero.clone(), t, zero.clone(), zero.clone()],
            5 => tate(t.clone(), t),
            _ => tate(&c * &t, c),
        }) else {
            continue;
        };
        let found = curve.isogenies()?;
        let count = |p| found.iter().filter(|phi| phi.degree() == p).count();
        assert!(count(p) > 0);
        for n in [2, 3] {
            let roots = Isogeny::multiplication(&curve, n)?
                .kernel_polynomial()
                .roots()?;
            assert_eq!(count(n), roots.len());
        }
        for phi in &found {
            let (back, dual) = (phi.target().isogenies_of_degree(phi.degree())?, phi.dual()?);
            assert!(
                back.iter()
                    .any(|psi| psi.kernel_polynomial() == dual.kernel_polynomial())
            );
        }
    }
    Ok(())
}

/// Over Q(j) the ramified primes give isogenies. Over the ring class field so do the split ones.
#[test]
fn complex_multiplication_counts_only_where_it_is_defined() -> Result<()> {
    for (d, ramified, split, inert) in [
        (-3, 3, 13, 11),
        (-4, 2, 5, 7),
        (-12, 3, 7, 5),
        (-15, 5, 17, 7),
        (-23, 23, 3, 5),
        (-100, 5, 13, 3),
    ] {
        let f = Polynomial::new(class_polynomial(&d.into(), 3)?.unwrap());
        let (field, j) = NumberField::from_polynomial(&f)?;
        let curve = with_j_invariant(&j)?;
        assert!(degrees(&curve)?.contains(&ramified), "{d}");

        let root = crate::field::FieldPolynomial::pure_quadratic(&field.rational(d.into()));
        let curve = curve.map(&root.adjoin_root()?.0)?;
        assert_eq!(
            degrees(&curve).unwrap_err().kind(),
            ErrorKind::Undefined,
            "{d}"
        );
        assert_eq!(curve.isogenies_of_degree(split)?.len(), 2, "{d}");
        assert!(curve.isogenies_of_degree(inert)?.is_empty(), "{d}");
    }
    Ok(())
}
