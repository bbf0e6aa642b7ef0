//! The n-covering of a torsor under E[n].
//!
//! Split the algebra of the torsor's theta group, so that each T in E[n] has a matrix M(T). For a
//! function w on E[n], the tensor W = sum of w(T) M(T) (x) M(T)^-1 does not see how the M(T) are
//! scaled. So the isomorphism from E to its twist carries the tensor of one to that of the other.
//! On E, the tensor of the tangent's slope is the Poisson bracket of the equations, and for n = 2
//! that of x gives the quartic. The same then holds on the twist, with the same sign.

use rug::Integer;

use super::covering::{Covering, invariants_of};
use super::form::{Form, monomials};
use super::matrix_order::MatrixOrder;
use super::minimise::Moved;
use super::model::Model;
use super::weighted::{metric, root_lattice};
use crate::arith::{Matrix, Vector};
use crate::cohomology::Torsor;
use crate::control;
use crate::curves::elliptic::{IsogenyDescent, ThetaGroup};
use crate::error::{Error, Result};
use crate::field::Element;

/// The tensor as a matrix of quadratic forms, over a positive denominator.
struct Tensor {
    entries: Vec<Vec<Form>>,
    denominator: Integer,
}

impl Tensor {
    /// From multiplication by w, as a map on n x n matrices. The sum of the M(T) (x) M(T)^-1 alone
    /// is n times that of the E(a, b) (x) E(b, a).
    fn new(map: &Matrix, n: usize) -> Self {
        let entry = |k: usize, b: usize| {
            Form::quadratic(|l, a| map.numerators()[a * n + b][k * n + l].clone() * n, n)
        };
        Self {
            entries: (0..n)
                .map(|k| (0..n).map(|b| entry(k, b)).collect())
                .collect(),
            denominator: map.denominator().clone(),
        }
    }

    /// The quartic, times the denominator.
    fn quartic(&self) -> Form {
        let term = |(i, j): (usize, usize)| {
            (&Form::monomial(&[1 - i, 1 - j]) * &self.entries[i][j]).times(if i == j {
                -1
            } else {
                1
            })
        };
        [(0, 0), (0, 1), (1, 0), (1, 1)].into_iter().map(term).sum()
    }

    /// The tensor over the bracket of a model.
    fn constant(&self) -> Integer {
        self.denominator.clone() * if self.entries.len() == 3 { -3 } else { 4 }
    }

    /// An integral model of the curve, with the right sign.
    fn model(&self) -> Result<Model> {
        let n = self.entries.len();
        if n == 2 {
            return Ok(Model::Quartic(
                self.quartic().times(&self.denominator).times(4),
            ));
        }
        // The equations are the forms whose bracket with each coordinate vanishes.
        let degree = 6 - n as u8;
        let conditions = |monomial| {
            let gradient = Form::from_iter([(monomial, 1.into())]).gradient(n);
            let bracket =
                |row: &Vec<Form>| row.iter().zip(&gradient).map(|(a, b)| a * b).sum::<Form>();
            self.entries
                .iter()
                .flat_map(|row| bracket(row).coefficients(n, degree + 1))
                .collect()
        };
        let rows: Vec<Vec<Integer>> = monomials(n, degree).into_iter().map(conditions).collect();
        let width = rows[0].len();
        let kernel = Matrix::new(rows, 1.into(), width).kernel()?;
        let form = |v: &Vector| Form::from_coefficients(n, degree, v.numerators());
        let model = match (n, &kernel[..]) {
            (3, [u]) => Model::Cubic(form(u)),
            (4, [a, b]) => Model::Quadrics([form(a), form(b)]),
            _ => return Err(Error::internal("a theta group gives no curve")),
        };
        let agreement = model.bracket(0, 1).dot(&self.entries[0][1]) * self.constant();
        Ok(if agreement < 0 {
            model.opposite()
        } else {
            model
        })
    }

    /// Whether this is exactly the tensor of a model.
    fn belongs_to(&self, model: &Model) -> bool {
        if let Model::Quartic(f) = model {
            return f.times(&self.denominator) == self.quartic();
        }
        let n = model.degree();
        (0..n).all(|i| {
            (0..n).all(|j| model.bracket(i, j).times(self.constant()) == self.entries[i][j])
        })
    }
}

fn no_point(place: impl std::fmt::Display) -> Error {
    Error::undefined(format!(
        "the torsor is not in the Selmer group: its curve has no point over the completion at {place}"
    ))
}

/// An order of the algebra of a theta group: the combinations of its elements of finite order with
/// integral coefficients. Also multiplication by the function w there.
fn first_order(theta: &ThetaGroup, basis: &[Element]) -> Result<(MatrixOrder, Matrix)> {
    let coordinates = |elements: &[Element]| {
        Matrix::from_rows(
            &elements
                .iter()
                .map(Element::coordinates)
                .collect::<Vec<_>>(),
            basis.len(),
        )
    };
    let to_basis = coordinates(basis).inverse_of_basis()?;
    let table = theta
        .products(basis)?
        .into_iter()
        .map(|row| coordinates(&row).mul(&to_basis));
    let multiples: Vec<Element> = basis.iter().map(|b| b * &theta.coordinate).collect();
    Ok((
        MatrixOrder::new(table.collect::<Result<_>>()?)?,
        coordinates(&multiples).mul(&to_basis)?,
    ))
}

impl Covering {
    /// The minimal and reduced model of a Selmer class, for multiplication by 2, 3 or 4 over Q.
    pub fn of_torsor(descent: &IsogenyDescent, torsor: &Torsor) -> Result<Self> {
        let _stage = control::stage("the covering of a torsor");
        let theta = descent.theta_group(torsor)?;
        let (n, primes) = (theta.n, &theta.primes);
        let wanted = invariants_of(&theta.curve.minimal_model()?)?;
        let basis = root_lattice(&theta.power, n, primes)?;
        let (order, multiplication) = first_order(&theta, &basis)?;
        let order = order.maximal(primes)?.map_err(no_point)?;
        let multiplication = order
            .basis
            .mul(&multiplication)?
            .mul(&order.basis.inverse_of_basis()?)?;
        let metric = order
            .basis
            .mul(&metric(&basis, &theta.power, n, &wanted.discriminant())?)?;
        let tensor = |module: &Matrix| {
            let map = order.representation(module)?;
            Ok::<_, Error>(Tensor::new(
                &map.inverse_of_basis()?.mul(&multiplication)?.mul(&map)?,
                n as usize,
            ))
        };

        // The module consists of the linear forms, so points lie in its dual.
        let module = order.simple_module(&metric)?;
        let vectors = module.mul(&metric)?;
        let dual = vectors
            .mul(&vectors.transpose())?
            .inverse_of_basis()?
            .mul(&vectors)?;
        let moved =
            Moved::new(tensor(&module)?.model()?).minimise(&wanted.discriminant(), primes)?;
        let moved = moved.smallest(&dual, primes)?;
        for place in [None].into_iter().chain(primes.iter().map(Some)) {
            if !moved.model.is_soluble(place)? {
                return Err(place.map_or_else(|| no_point("infinity"), no_point));
            }
        }
        if moved.model.invariants() != wanted {
            return Err(Error::internal(
                "a covering does not have the invariants of the minimal model",
            ));
        }
        let module = moved.basis.inverse_of_basis()?.transpose().mul(&module)?;
        if !tensor(&module)?.belongs_to(&moved.model) {
            return Err(Error::internal(
                "a covering does not have the class of its torsor",
            ));
        }
        Self::new(moved.model, &theta.curve)
    }
}
