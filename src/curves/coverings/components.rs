//! Where the points of a model lie modulo a large prime, when none of them is smooth.
//!
//! A reduced component that is geometrically irreducible has smooth points, by Hasse and Weil. So
//! all components are then multiple or conjugate, and linear algebra finds their rational points.
//! `docs/descent.md` goes through the cases. The prime is larger than 3.

use rug::Integer;

use super::covariants::pencil_determinant;
use super::form::{Form, determinant};
use super::model::Model;
use super::special_fibre::{Residues, Subspace, lattice_above, whole, zeros};
use crate::arith::{Lattice, Matrix, Vector};
use crate::error::Result;

/// The rows of the Hermite basis of a lattice between Z^n and p Z^n that are not multiples of p,
/// and unit vectors that complete them to a basis modulo p.
fn basis_and_complement(lattice: &Lattice, p: &Integer) -> [Subspace; 2] {
    let (mut basis, mut complement) = (Vec::new(), Vec::new());
    for (i, row) in lattice.matrix().numerators().iter().enumerate() {
        match row[i].is_divisible(p) {
            true => complement.push(Vector::unit(row.len(), i).numerators().to_vec()),
            false => basis.push(row.clone()),
        }
    }
    [basis, complement]
}

/// The combinations of some forms that vanish modulo p, as a lattice.
fn relations(forms: &[Vec<Integer>], p: &Integer) -> Result<Lattice> {
    let matrix = Matrix::new(forms.to_vec(), p.clone(), forms[0].len());
    Lattice::integral_under(&[matrix, Matrix::identity(forms.len())], forms.len())
}

/// The zeros of forms of one degree in a subspace, if they are a cone over finitely many points: as
/// the subspaces that join its vertex to each.
fn cone(forms: &[Form], space: &Subspace, p: &Integer) -> Result<Option<Vec<Subspace>>> {
    let (n, degree) = (space.len(), forms[0].degree() - 1);
    let inner: Vec<_> = forms.iter().map(|f| f.restrict(space)).collect();
    let along = |i| {
        inner
            .iter()
            .flat_map(|f| f.derivative(i).coefficients(n, degree))
            .collect()
    };
    let constant = relations(&Vec::from_iter((0..n).map(along)), p)?;
    let [vertex, complement] = basis_and_complement(&constant, p);
    let mut spaces = Vec::new();
    if !complement.is_empty() {
        let base = zeros(&inner, complement, p, 0)?;
        if !base.is_complete {
            return Ok(None);
        }
        spaces.extend(
            base.points
                .into_iter()
                .map(|x| [&vertex[..], &[x]].concat()),
        );
    }
    if spaces.is_empty() && !vertex.is_empty() {
        spaces.push(vertex);
    }
    let outer = Matrix::new(space.clone(), 1.into(), space[0].len());
    let place = |x: Residues| outer.apply(&Vector::integral(x)).numerators().to_vec();
    let place_all = |space: Subspace| space.into_iter().map(place).collect();
    Ok(Some(spaces.into_iter().map(place_all).collect()))
}

/// A member of the pencil that has rank at most 2 modulo p.
fn pair_of_planes([a, b]: &[Form; 2], p: &Integer) -> Result<Option<Form>> {
    let ([first, second], variables) = ([a, b].map(|f| f.hessian(4)), Form::variables(2));
    let entry =
        |i: usize, j: usize| &(&first[i][j] * &variables[0]) + &(&second[i][j] * &variables[1]);
    let others = |left_out: usize| (0..4).filter(move |&i| i != left_out);
    let minor = |(i, j)| {
        let row = |k| others(j).map(|l| entry(k, l)).collect();
        determinant(&Vec::from_iter(others(i).map(row)))
    };
    let pairs = (0..4).flat_map(|i| (0..=i).map(move |j| (i, j)));
    let members = zeros(&Vec::from_iter(pairs.map(minor)), whole(2), p, 0)?.points;
    Ok(members.first().map(|t| &a.times(&t[0]) + &b.times(&t[1])))
}

impl Model {
    /// Whether the reduction is three or four lines that Frobenius permutes in one cycle, with no
    /// common point. It then has no point.
    fn is_cycle_of_lines(&self, p: &Integer) -> Result<bool> {
        Ok(match self {
            // The singular cubics that are proportional to their Hessians are triangles and cones.
            Self::Cubic(f) => {
                let pair = [f, &determinant(&f.hessian(3))].map(|f| f.coefficients(3, 3));
                let singular = zeros(&f.gradient(3), whole(3), p, 0)?;
                !basis_and_complement(&relations(&pair, p)?, p)[0].is_empty()
                    && singular.is_complete
                    && singular.points.is_empty()
            }
            // A point makes the determinant a square on some member: one that is singular there, or
            // holds the tangent. A singular quartic with no root is a constant times a square.
            Self::Quadrics(pair) => {
                let quartic = pencil_determinant(pair);
                self.invariants().discriminant().is_divisible(p)
                    && quartic.coefficient(&[4, 0, 0, 0]).legendre(p) < 0
                    && zeros(&[quartic], whole(2), p, 0)?.points.is_empty()
            }
            Self::Quartic(_) => false,
        })
    }

    /// For a saturated cubic or pair of quadrics: lattices above proper subspaces that hold all its
    /// points modulo p. Each subspace lies in the reduction, or is the plane of a conic in it.
    /// `None` means that the reduction has a smooth point.
    pub fn lattices_above_components(&self, p: &Integer) -> Result<Option<Vec<Lattice>>> {
        let (forms, all) = (self.forms(), whole(self.degree()));
        let mut spaces = cone(forms, &all, p)?;
        if let (None, Self::Quadrics(pair)) = (&spaces, self)
            && let Some(member) = pair_of_planes(pair, p)?
            && let Some(planes) = cone(&[member], &all, p)?
        {
            let within =
                |plane: Subspace| Ok(cone(forms, &plane, p)?.unwrap_or_else(|| vec![plane]));
            spaces = Some(
                planes
                    .into_iter()
                    .map(within)
                    .collect::<Result<Vec<_>>>()?
                    .concat(),
            );
        }
        if spaces.is_none() && self.is_cycle_of_lines(p)? {
            spaces = Some(Vec::new());
        }
        let lattices = |spaces: Vec<Subspace>| spaces.iter().map(|x| lattice_above(x, p)).collect();
        spaces.map(lattices).transpose()
    }
}
