//! Whether a model has a point over R or Q_p, from its equations alone.

use rug::Integer;

use super::covariants::pencil_determinant;
use super::form::Form;
use super::minimise::Moved;
use super::model::Model;
use super::special_fibre::{Residues, SMALL_PRIME, lattice_above, whole, zeros};
use crate::arith::{Lattice, Matrix, Vector};
use crate::error::{Error, Result};
use crate::pari::genus_one::between_real_roots;

/// The curve Y^2 = F(x, z) in the coordinates x^2, xz, z^2 and Y.
fn as_quadrics(quartic: &Form) -> [Form; 2] {
    let monomials = [[0, 0], [0, 1], [1, 1], [1, 2], [2, 2]].map(|m| Form::monomial(&m));
    let terms = monomials.iter().zip(quartic.coefficients(2, 4));
    [
        &Form::monomial(&[0, 2]) - &Form::monomial(&[1, 1]),
        &Form::monomial(&[3, 3]) - &terms.map(|(m, c)| m.times(c)).sum(),
    ]
}

/// The polynomial F(x, 1), constant term first.
pub fn dehomogenise(quartic: &Form) -> Vec<Integer> {
    quartic.coefficients(2, 4).into_iter().rev().collect()
}

/// By Sylvester's criterion, up to sign.
fn is_definite(quadric: &Form) -> Result<bool> {
    let (hessian, mut signs) = (quadric.hessian(4), Vec::new());
    for k in 1..=4 {
        let row = |row: &Vec<Form>| row[..k].iter().map(|c| c.coefficient(&[0; 4])).collect();
        let minor = Matrix::new(hessian[..k].iter().map(row).collect(), 1.into(), k);
        signs.push(minor.determinant()?.cmp0() as i8);
    }
    Ok(signs == [1, 1, 1, 1] || signs == [-1, 1, -1, 1])
}

/// By Finsler's theorem, there is a real point unless a quadric of the pencil is definite.
fn meet_over_the_reals(pair @ [a, b]: &[Form; 2]) -> Result<bool> {
    for t in between_real_roots(&dehomogenise(&pencil_determinant(pair)))? {
        if is_definite(&(&a.times(t.numer()) + &b.times(t.denom())))? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A sample misses the smooth points with a chance near 1/64 at most, so this many never all do.
const ROUNDS: u64 = 200;

impl Moved {
    /// Whether a vector is primitive in the original lattice.
    fn is_primitive(&self, x: &Residues, p: &Integer) -> bool {
        let original = self.basis.apply(&Vector::integral(x.clone()));
        original.numerators().iter().any(|c| !c.is_divisible(p))
    }

    /// Smaller lattices that hold all primitive points over Z_p; `None` if the reduction has a
    /// smooth point.
    fn singular_lattices(&self, p: &Integer) -> Result<Option<Vec<Lattice>>> {
        let (model, minors) = (&self.model, self.model.jacobian_minors());
        let is_smooth = |x: &Residues| minors.iter().any(|f| !f.evaluate(x).is_divisible(p));
        for round in 0..ROUNDS {
            let mut points = zeros(model.forms(), whole(model.degree()), p, round)?.points;
            if points.iter().any(is_smooth) {
                return Ok(None);
            }
            if *p <= SMALL_PRIME {
                points.retain(|x| self.is_primitive(x, p));
                points.sort();
                return above_listed_points(&points, p).map(Some);
            }
            if let Some(mut lattices) = model.lattices_above_components(p)? {
                lattices.retain(|lattice| {
                    let basis = lattice.matrix().numerators();
                    basis.iter().any(|x| self.is_primitive(x, p))
                });
                return Ok(Some(lattices));
            }
        }
        Err(Error::internal("a reduced component has no smooth point"))
    }
}

/// Many points lie on a multiple component, and are followed together.
fn above_listed_points(points: &[Residues], p: &Integer) -> Result<Vec<Lattice>> {
    let span = (points.len() > 4).then(|| lattice_above(points, p));
    match span.transpose()?.filter(|span| span.volume() != 1) {
        Some(span) => Ok(vec![span]),
        None => points.chunks(1).map(|x| lattice_above(x, p)).collect(),
    }
}

/// Looks for a smooth point of the reduction, which lifts by Hensel's lemma. Failing that, it passes
/// to the lattices above the singular points. Only points that are primitive in the original lattice
/// are followed, so the search ends: its limit would be a singular point of the curve.
fn has_point(model: &Model, p: &Integer) -> Result<bool> {
    let mut pending = vec![Moved::new(model.clone())];
    while let Some(mut current) = pending.pop() {
        current.model = current.model.saturate(p)?.0;
        let Some(lattices) = current.singular_lattices(p)? else {
            return Ok(true);
        };
        for lattice in lattices {
            pending.push(current.on_basis(lattice.matrix())?);
        }
    }
    Ok(false)
}

impl Model {
    /// Over Q_p, or for `None` over R. The model is not singular.
    pub fn is_soluble(&self, place: Option<&Integer>) -> Result<bool> {
        match (self, place) {
            (Self::Quartic(f), _) => Self::Quadrics(as_quadrics(f)).is_soluble(place),
            (Self::Cubic(_), None) => Ok(true),
            (Self::Quadrics(pair), None) => meet_over_the_reals(pair),
            (_, Some(p)) => has_point(self, p),
        }
    }
}
