//! Kernels and preimages for maps between sums of cyclic groups.

use rug::Integer;

use super::echelon::Echelon;
use super::elimination::Elimination;
use super::reduction::{shorten, shorten_modulo};
use super::sparse::Sparse;
use crate::error::{Error, Result};

/// A homomorphism between sums of cyclic groups, by the images of the generators.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LinearMap {
    pub source: Vec<Integer>,
    pub target: Vec<Integer>,
    pub rows: Vec<Sparse>,
}

impl LinearMap {
    pub fn identity(orders: &[Integer]) -> Self {
        Self {
            source: orders.to_vec(),
            target: orders.to_vec(),
            rows: (0..orders.len()).map(Sparse::unit).collect(),
        }
    }

    /// For a map that is known to be onto, a preimage of each generator. So it is the inverse of an
    /// isomorphism.
    pub fn inverse(&self) -> Result<Self> {
        let solver = self.solver()?;
        let preimage = |i| match solver.solve(&Sparse::unit(i))? {
            Some(x) => Ok(x.reduce(&self.source)),
            None => Err(Error::internal("a map that should be onto is not")),
        };
        Ok(Self {
            source: self.target.clone(),
            target: self.source.clone(),
            rows: (0..self.target.len())
                .map(preimage)
                .collect::<Result<_>>()?,
        })
    }

    /// The reduced image of a vector.
    pub fn apply(&self, x: &Sparse) -> Sparse {
        x.apply(&self.rows).reduce(&self.target)
    }

    /// The map between the groups of characters, for finite groups. Generator i of one of those takes
    /// generator i of the group to 1 over its order.
    pub fn transpose(&self) -> Self {
        let row = |(j, n): (usize, &Integer)| {
            let entries = self.rows.iter().zip(&self.source);
            let entries = entries.map(|(row, m)| row.get(j) * m / n).enumerate();
            Sparse::from_iter(entries).reduce(&self.source)
        };
        Self {
            source: self.target.clone(),
            target: self.source.clone(),
            rows: self.target.iter().enumerate().map(row).collect(),
        }
    }

    /// Few and small generators of the kernel, none of them zero; a basis if the source is free.
    pub fn kernel(&self) -> Result<Vec<Sparse>> {
        Ok(self.solver()?.kernel)
    }

    pub fn solver(&self) -> Result<Solver> {
        let mut solver = Solver::new(&self.source, &self.target, &self.rows)?;
        shorten(&mut solver.kernel, &self.source)?;
        Ok(solver)
    }
}

/// Fails unless the vectors lie in a group with this many generators.
pub(super) fn check_width(vectors: &[Sparse], width: usize) -> Result<()> {
    if vectors.iter().any(|vector| vector.end() > width) {
        return Err(Error::internal("a vector is too long for its group"));
    }
    Ok(())
}

/// A linear map after elimination.
///
/// The target's free coordinates go first. The combinations of rows that remain have finite
/// order, so their own elimination runs modulo those orders and its coefficients cannot grow.
pub struct Solver {
    source: Vec<Integer>,
    width: usize,
    free: Echelon,
    /// Generators of the elements whose images have finite order.
    remaining: Vec<Sparse>,
    finite: Echelon,
    kernel: Vec<Sparse>,
}

impl Solver {
    /// A row whose source order is 1 need not be zero: it then counts as a relation in the target.
    pub(super) fn new(source: &[Integer], target: &[Integer], rows: &[Sparse]) -> Result<Self> {
        let width = target.len();
        check_width(rows, width)?;
        if rows.len() != source.len() {
            return Err(Error::internal("a matrix has the wrong number of rows"));
        }
        let split = |row: &Sparse| (row.slice(0..width), row.slice(width..usize::MAX));

        let elimination = Elimination::recording(target, rows, source);
        let (free, rest) = elimination.clear_free_columns()?.finish();
        let (images, remaining): (Vec<_>, Vec<_>) = rest.iter().map(split).unzip();
        let orders: Vec<Integer> = (images.iter().zip(&remaining))
            .map(|(image, x)| image.order(target).gcd(&x.order(source)))
            .collect();

        let elimination = Elimination::recording(target, &images, &orders);
        let (finite, rest) = elimination.clear_all_columns()?.finish();
        let relations: Vec<Sparse> = rest.iter().map(|row| split(row).1).collect();
        let elimination = Elimination::new(&orders, &relations);
        let basis = elimination.clear_all_columns()?.finish().0.lattice_basis();
        let kernel = basis
            .iter()
            .map(|relation| relation.apply(&remaining).balance(source))
            .filter(|x| !x.is_zero())
            .collect();
        Ok(Self {
            source: source.to_vec(),
            width,
            free,
            remaining,
            finite,
            kernel,
        })
    }

    /// A small preimage, in least absolute residues, if there is one.
    pub fn solve(&self, b: &Sparse) -> Result<Option<Sparse>> {
        let mut solution = self.any_solution(b)?;
        shorten_modulo(solution.as_mut_slice(), &self.kernel, &self.source)?;
        Ok(solution)
    }

    pub(super) fn any_solution(&self, b: &Sparse) -> Result<Option<Sparse>> {
        check_width(std::slice::from_ref(b), self.width)?;
        let (image, record) = (0..self.width, self.width..usize::MAX);
        let Some(first) = self.free.reduce(b)? else {
            return Ok(None);
        };
        let second = self.finite.reduce(&first.slice(image.clone()))?;
        let Some(second) = second.filter(|rest| rest.slice(image).is_zero()) else {
            return Ok(None);
        };
        let negative = &first.slice(record.clone()) + &second.slice(record).apply(&self.remaining);
        Ok(Some((-&negative).balance(&self.source)))
    }

    /// As `LinearMap::kernel`.
    pub fn kernel(&self) -> &[Sparse] {
        &self.kernel
    }
}
