//! A group scheme from the comultiplication of its coordinates, and the axioms of a Hopf algebra.

use std::collections::HashMap;

use super::{FibreGroup, FibreMap};
use crate::control;
use crate::error::{Error, Result};
use crate::finite::{
    Algebra, Equation, Matrix, Monomials, Scalar, Support, Vector, support, transpose, zero,
};

/// An element of the tensor square of an algebra, by the rows of its matrix.
type Tensor = Vec<Support>;

fn sparse(matrix: &[Vector]) -> Tensor {
    matrix.iter().map(|row| support(row)).collect()
}

/// Multiplication by the sum of the b_a (x) w_a, held as the matrices of the w_a.
struct Multiplier(Vec<(usize, Tensor)>);

impl Multiplier {
    fn new(algebra: &Algebra, law: &[Vector]) -> Self {
        let rows = law.iter().enumerate();
        let rows = rows.filter(|(_, w)| !crate::finite::is_zero(w));
        Self(Vec::from_iter(
            rows.map(|(a, w)| (a, sparse(&algebra.operator(w)))),
        ))
    }

    fn apply(&self, algebra: &Algebra, tensor: &Tensor) -> Result<Tensor> {
        let (k, n) = (algebra.field(), algebra.dimension());
        let mut product = vec![Vector::new(); n];
        for (i, row) in tensor.iter().enumerate().filter(|(_, row)| !row.is_empty()) {
            control::check()?;
            for (a, operator) in &self.0 {
                let left = &algebra.table()[i][*a];
                if left.is_empty() {
                    continue;
                }
                let mut right = zero(n);
                for (j, c) in row {
                    k.add_support(&mut right, c, &operator[*j]);
                }
                let right = support(&right);
                for (l, c) in left {
                    product[*l].resize(n, Scalar::ZERO);
                    k.add_support(&mut product[*l], c, &right);
                }
            }
        }
        Ok(sparse(&product))
    }
}

impl FibreGroup {
    /// From the matrix of the comultiplication of each coordinate. It is checked to be a
    /// homomorphism with a counit, and `checked` does the other axioms.
    pub(super) fn from_laws(functions: &Algebra, laws: &[Matrix]) -> Result<Self> {
        let _stage = control::stage("the group law of a fibre");
        let (k, n) = (functions.field(), functions.dimension());
        let monomials = functions.monomials()?;
        let multipliers = Vec::from_iter(laws.iter().map(|law| Multiplier::new(functions, law)));
        let times = |tensor: &Tensor, j: usize| multipliers[j].apply(functions, tensor);
        let one = functions.one();
        let one = Vec::from_iter(one.iter().map(|c| support(&k.scale(c, one))));
        let values = monomials.values(one, times)?;
        for ([i, j], coefficients) in &monomials.relations {
            if times(&values[*i], *j)? != Monomials::combine(k, coefficients, &values) {
                return Err(Error::undefined(
                    "the law is no comultiplication: \
                     the product of two solutions of the equations is not a solution",
                ));
            }
        }
        let mut table = vec![vec![Support::new(); n]; n];
        for (l, expansion) in monomials.expansions.iter().enumerate() {
            control::check()?;
            for (a, row) in (Monomials::combine(k, expansion, &values).into_iter()).enumerate() {
                row.into_iter().for_each(|(b, c)| table[a][b].push((l, c)));
            }
        }
        let coordinates = functions.coordinates()?;
        let is_neutral = |e: &Vector| {
            (laws.iter().zip(coordinates))
                .all(|(law, x)| k.apply(e, law) == *x && k.apply(e, &transpose(law)) == *x)
        };
        let rational = functions.points(&crate::finite::FieldMap::new(k, k)?)?;
        let counit = (rational.into_iter().find(is_neutral))
            .ok_or_else(|| Error::undefined("the law has no identity element (counit)"))?;
        Ok(Self::new(functions.clone(), Algebra::new(k, table, counit)))
    }

    /// From a polynomial for each coordinate, in those of one factor and then those of the other.
    /// The axioms are checked.
    pub fn from_polynomials(functions: &Algebra, law: &[Equation]) -> Result<Self> {
        let (k, n, point) = (
            functions.field(),
            functions.dimension(),
            functions.coordinates()?,
        );
        let matrix = |f: &Equation| {
            let mut matrix = vec![zero(n); n];
            for (monomial, c) in f {
                let (left, right) = monomial.0.split_at(point.len());
                let right = k.scale(c, &functions.monomial(right, point)?);
                for (row, c) in matrix.iter_mut().zip(functions.monomial(left, point)?) {
                    k.add_multiple(row, &c, &right);
                }
            }
            Ok(matrix)
        };
        let laws = law.iter().map(matrix).collect::<Result<Vec<_>>>()?;
        Self::from_laws(functions, &laws)?.checked()
    }

    /// Both sides of coassociativity are homomorphisms, so the coordinates settle it. A finite group
    /// scheme over a field is killed by its order n, and then the power n - 1 is an antipode.
    pub(super) fn checked(self) -> Result<Self> {
        let (k, table) = (self.field(), self.distributions().table());
        for law in self.laws()? {
            let [rows, columns] = [sparse(law), sparse(&transpose(law))];
            let mut difference: HashMap<[usize; 3], Scalar> = HashMap::new();
            for (a, products) in table.iter().enumerate() {
                control::check()?;
                let terms = products.iter().enumerate();
                for (b, (l, c)) in terms.flat_map(|(b, all)| all.iter().map(move |t| (b, t))) {
                    for (j, x) in &rows[*l] {
                        k.add_product(difference.entry([a, b, *j]).or_insert(Scalar::ZERO), c, x);
                    }
                    let c = k.neg(c);
                    for (j, x) in &columns[*l] {
                        k.add_product(difference.entry([*j, a, b]).or_insert(Scalar::ZERO), &c, x);
                    }
                }
            }
            if !difference.values().all(Scalar::is_zero) {
                return Err(Error::undefined(
                    "the law is not associative (the comultiplication is not coassociative)",
                ));
            }
        }
        if !(FibreMap::identity(&self).repeated(self.order())?).is_trivial() {
            return Err(Error::undefined(
                "some point has no inverse, so there is no antipode",
            ));
        }
        Ok(self)
    }
}
