//! Homomorphisms of presented groups, with kernels, images, cokernels and homology.

use std::cell::OnceCell;
use std::rc::Rc;

use super::linear::{LinearMap, Solver};
use super::presentation::{Function, Presentation};
use super::provenance::{Provenance, Step};
use super::sparse::Sparse;
use super::subquotient::Subquotient;
use crate::error::{Error, Result};

/// A homomorphism of presented groups, with its matrix.
pub struct Homomorphism<A, B>(Rc<Data<A, B>>);

struct Data<A, B> {
    source: Presentation<A>,
    target: Presentation<B>,
    matrix: LinearMap,
    function: Function<A, B>,
    solver: OnceCell<Solver>,
}

impl<A, B> Clone for Homomorphism<A, B> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<A: 'static, B: 'static> Homomorphism<A, B> {
    fn assemble(
        source: Presentation<A>,
        target: Presentation<B>,
        matrix: LinearMap,
        function: impl Fn(&A) -> Result<B> + 'static,
    ) -> Self {
        Self(Rc::new(Data {
            source,
            target,
            matrix,
            function: Rc::new(function),
            solver: OnceCell::new(),
        }))
    }

    /// From a function that is known to be a homomorphism.
    pub fn new(
        source: Presentation<A>,
        target: Presentation<B>,
        f: impl Fn(&A) -> Result<B> + 'static,
    ) -> Result<Self> {
        let matrix = source.matrix_of(&target, &f)?;
        Ok(Self::assemble(source, target, matrix, f))
    }

    /// From the coordinates of the generators' images, after checking that they respect the orders.
    pub fn from_rows(
        source: Presentation<A>,
        target: Presentation<B>,
        rows: Vec<Sparse>,
    ) -> Result<Self> {
        if rows.len() != source.orders().len() {
            return Err(Error::undefined(format!(
                "a homomorphism needs one image for each generator: expected {}, found {}",
                source.orders().len(),
                rows.len()
            )));
        }
        for (i, (row, order)) in rows.iter().zip(source.orders()).enumerate() {
            if !order.is_divisible(&row.order(target.orders())) {
                return Err(Error::undefined(format!(
                    "this is not a homomorphism: generator {} has order {order}, \
                     but the order of its image does not divide {order}",
                    i + 1
                )));
            }
        }
        let matrix = LinearMap {
            source: source.orders().to_vec(),
            target: target.orders().to_vec(),
            rows: rows.iter().map(|row| row.reduce(target.orders())).collect(),
        };
        let (from, to) = (source.clone(), target.clone());
        let function = move |a: &A| to.exp(&from.log(a)?.apply(&rows));
        Ok(Self::assemble(source, target, matrix, function))
    }

    pub fn source(&self) -> &Presentation<A> {
        &self.0.source
    }

    pub fn target(&self) -> &Presentation<B> {
        &self.0.target
    }

    pub fn matrix(&self) -> &LinearMap {
        &self.0.matrix
    }

    pub fn apply(&self, element: &A) -> Result<B> {
        (self.0.function)(element)
    }

    fn solver(&self) -> Result<&Solver> {
        if let Some(solver) = self.0.solver.get() {
            return Ok(solver);
        }
        let solver = self.0.matrix.solver()?;
        Ok(self.0.solver.get_or_init(|| solver))
    }

    /// The provenance of a group that is derived from this map.
    fn provenance(&self, title: &'static str) -> Provenance {
        let map = self.clone();
        Provenance::default()
            .including(self.source().provenance())
            .including(self.target().provenance())
            .explained(move || Ok(vec![map.step(title)]))
    }

    fn step(&self, title: &str) -> Step {
        Step::new(title)
            .group("source", self.source().orders())
            .group("target", self.target().orders())
            .matrix(self.matrix().clone())
    }

    pub fn kernel(&self) -> Result<Presentation<A>> {
        let kernel = self.source().subgroup(self.solver()?.kernel())?;
        Ok(kernel.with_provenance(self.provenance("The kernel of a homomorphism")))
    }

    pub fn image(&self) -> Result<Presentation<B>> {
        let image = self.target().subgroup(&self.matrix().rows)?;
        Ok(image.with_provenance(self.provenance("The image of a homomorphism")))
    }

    /// Its elements are represented by elements of the target.
    pub fn cokernel(&self) -> Result<Presentation<B>> {
        let cokernel = self.target().quotient(&self.matrix().rows)?;
        Ok(cokernel.with_provenance(self.provenance("The cokernel of a homomorphism")))
    }

    /// An element that maps to this one, if there is one.
    pub fn preimage(&self, element: &B) -> Result<Option<A>> {
        let solution = self.solver()?.solve(&self.target().log(element)?)?;
        solution.map(|x| self.source().exp(&x)).transpose()
    }

    /// This map, followed by one whose source contains its values.
    pub fn compose<C: 'static>(&self, next: &Homomorphism<B, C>) -> Result<Homomorphism<A, C>> {
        let rows = self.rows_in(next.source())?;
        let rows = rows.iter().map(|row| next.matrix().apply(row)).collect();
        Homomorphism::from_rows(self.source().clone(), next.target().clone(), rows)
    }

    /// The images of the generators in another presentation's coordinates.
    fn rows_in(&self, group: &Presentation<B>) -> Result<Vec<Sparse>> {
        Ok(self.source().matrix_of(group, |a| self.apply(a))?.rows)
    }
}

/// ker(g) / im(f), for a complex A -> B -> C.
pub fn homology<A: 'static, B: 'static, C: 'static>(
    f: &Homomorphism<A, B>,
    g: &Homomorphism<B, C>,
) -> Result<Presentation<B>> {
    let boundaries = f.rows_in(g.source())?;
    if boundaries.iter().any(|x| !g.matrix().apply(x).is_zero()) {
        return Err(Error::undefined(
            "the maps do not form a complex: their composite is not trivial",
        ));
    }
    let part = Subquotient::new(g.source().orders(), g.solver()?.kernel(), &boundaries)?;
    let provenance = g
        .provenance("The kernel of a homomorphism")
        .followed_by(&f.provenance("Modulo the image of a homomorphism"));
    Ok(g.source().subquotient(part).with_provenance(provenance))
}
