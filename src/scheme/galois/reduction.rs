//! The geometric points of a group scheme, modulo a place where they are unramified.
//!
//! There the maximal order is an étale group scheme, whatever the model is, so its points over a
//! finite field are as many as the order. No polynomial's index plays a part.

use indexmap::IndexSet;
use rug::Integer;

use crate::arith::{LinearSolver, Matrix, Random, Vector};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{AlgebraPlace, Element, integral_basis};
use crate::pari::finite_field::{FiniteField, Rows, Value, transpose};
use crate::pari::residue_map::ResidueMap;
use crate::scheme::linear::coordinates;
use crate::scheme::{FiniteGroup, GroupScheme, sum};

/// A place above ours.
struct Extension<'a> {
    place: &'a AlgebraPlace,
    residues: ResidueMap<'a>,
    /// The powers of each root of the polynomial of its residue field.
    roots: Rows,
}

/// The points over one embedding of the residue field of a place, in a canonical order.
pub struct ReducedPoints<'a> {
    group: &'a GroupScheme,
    place: &'a AlgebraPlace,
    field: FiniteField,
    extensions: Vec<Extension<'a>>,
    /// Our points, as numbers among all those roots.
    chosen: Vec<usize>,
    /// A Z-basis of the maximal order of the fields above the place.
    integers: Vec<Element>,
    /// For each point, the values of `integers`.
    points: IndexSet<Vec<Value>>,
}

impl<'a> ReducedPoints<'a> {
    /// The place is unramified, and `above` lists the places of the group scheme over it.
    pub fn new(
        group: &'a GroupScheme,
        place: &'a AlgebraPlace,
        above: &'a [AlgebraPlace],
    ) -> Result<Self> {
        let structure = group.scheme().structure();
        let degree = above
            .iter()
            .fold(Integer::from(1), |k, place| k.lcm(&place.degree().into()));
        let field = FiniteField::new(place.prime(), degree.to_usize_wrapping())?;
        let with_roots = |place: &'a AlgebraPlace| {
            let residues = place.residue_map()?;
            let roots = field.root_powers(&residues.modulus()?)?;
            Ok(Extension {
                place,
                residues,
                roots,
            })
        };
        let extensions = above.iter().map(with_roots).collect::<Result<_>>()?;
        let mut integers = Vec::new();
        for &j in structure.fibre(place.component()) {
            integers.extend(integral_basis(group.algebra(), j)?);
        }
        let mut reduction = Self {
            group,
            place,
            field,
            extensions,
            chosen: (0..group.order() * place.degree()).collect(),
            integers,
            points: IndexSet::new(),
        };
        // Sorting by the values of the base first puts the points over one embedding together.
        let scalars = integral_basis(structure.source(), place.component())?;
        let scalars: Vec<Element> = scalars.iter().map(|c| structure.apply(c)).collect();
        let (below, values) = (
            reduction.values(&scalars)?,
            reduction.values(&reduction.integers)?,
        );
        reduction.chosen.sort_by_key(|&i| (&below[i], &values[i]));
        reduction.chosen.truncate(group.order());
        reduction.points = reduction
            .chosen
            .iter()
            .map(|&i| values[i].clone())
            .collect();
        Ok(reduction)
    }

    /// For each point, the values of functions that are integral above the place.
    fn values(&self, functions: &[Element]) -> Result<Rows> {
        let mut rows = Vec::new();
        for Extension {
            place,
            residues,
            roots,
        } in &self.extensions
        {
            let padded = |mut residue: Vec<Integer>| {
                residue.resize(place.degree(), Integer::new());
                residue.iter().map(|c| self.field.integer(c)).collect()
            };
            let functions: Vec<_> = functions
                .iter()
                .map(|a| place.coordinates(a).entries())
                .collect();
            let residues: Rows = residues
                .apply(&functions)?
                .into_iter()
                .map(padded)
                .collect();
            rows.extend(self.field.product(roots, &transpose(&residues))?);
        }
        let chosen: Option<Rows> = self.chosen.iter().map(|&i| rows.get(i).cloned()).collect();
        chosen.ok_or_else(|| Error::internal("an unramified fibre has too few points"))
    }

    /// The arithmetic Frobenius of the residue field of the place, as a permutation of the points.
    pub fn frobenius(&self) -> Result<Vec<usize>> {
        self.permutation(&self.points, self.place.degree())
    }

    /// The same for the smaller residue field, of this degree, of a singular point of the base. The
    /// model must be étale there. Its own functions then tell the points apart.
    pub fn frobenius_of_model(&self, degree: usize) -> Result<Vec<usize>> {
        let points = self.values(&self.group.ring().basis()?)?;
        self.permutation(&points.into_iter().collect(), degree)
    }

    fn permutation(&self, points: &IndexSet<Vec<Value>>, degree: usize) -> Result<Vec<usize>> {
        if points.len() != self.group.order() {
            return Err(Error::internal("an étale fibre has too few points"));
        }
        let frobenius = self.field.frobenius(degree)?;
        let image = |point: &Vec<Value>| {
            control::check()?;
            let image: Vec<Value> = point.iter().map(&frobenius).collect();
            let number = points.get_index_of(&image);
            number.ok_or_else(|| Error::internal("Frobenius does not permute the points"))
        };
        points.iter().map(image).collect()
    }

    /// A few integral functions that tell the points apart, and their values at each point.
    fn coordinate_functions(&self) -> Result<(Vec<Element>, IndexSet<Vec<Value>>)> {
        let (mut source, mut functions) = (Random::new(0), Vec::new());
        loop {
            control::check()?;
            let term = |b: &Element| Ok(b.scale(&source.within(1 << 12).into()));
            functions.push(sum(self.group.algebra(), self.integers.iter().map(term))?);
            let values: IndexSet<_> = self.values(&functions)?.into_iter().collect();
            if values.len() == self.points.len() {
                return Ok((functions, values));
            }
        }
    }

    /// The law on the points.
    ///
    /// On a basis b of the maximal order over the local ring of the place, the comultiplication of
    /// an integral function is the sum of the b_i (x) w_i with integral w_i, which can be reduced.
    pub fn law(&self) -> Result<FiniteGroup> {
        let (algebra, structure) = (self.group.algebra(), self.group.scheme().structure());
        let values: Rows = self.points.iter().cloned().collect();
        let independent = self.field.independent_rows(&transpose(&values))?;
        let basis: Vec<Element> = independent
            .iter()
            .map(|&i| self.integers[i].clone())
            .collect();
        let scalars = integral_basis(structure.source(), self.place.component())?;
        let scalars: Vec<Element> = scalars.iter().map(|c| structure.apply(c)).collect();
        let support = structure.apply(&structure.source().idempotent(self.place.component()));
        let multiples = basis
            .iter()
            .flat_map(|b| scalars.iter().map(move |c| c * b));
        let solver = LinearSolver::new(coordinates(algebra, &multiples.collect::<Vec<_>>()))?;

        let (functions, points) = self.coordinate_functions()?;
        let (basis_values, mut products) = (self.values(&basis)?, Vec::new());
        for a in &functions {
            let (left, right): (Vec<_>, Vec<_>) = self.group.comultiply(a)?.into_iter().unzip();
            let solve = |u: &Element| solver.solve(&(u * &support).coordinates());
            let left: Option<Vec<Vector>> = left.iter().map(solve).collect();
            let left = left.ok_or_else(|| Error::internal("a local basis does not span"))?;
            let left = Matrix::from_rows(&left, basis.len() * scalars.len());
            let parts = left.transpose().mul(&coordinates(algebra, &right))?.rows();
            let combine = |parts: &[Vector]| {
                let terms = parts.iter().zip(&scalars);
                sum(
                    algebra,
                    terms.map(|(part, c)| Ok(c * &algebra.from_coordinates(part))),
                )
            };
            let w: Vec<Element> = parts
                .chunks(scalars.len())
                .map(combine)
                .collect::<Result<_>>()?;
            products.push(
                self.field
                    .product(&basis_values, &transpose(&self.values(&w)?))?,
            );
        }
        let product = |g: usize, h: usize| {
            let values: Vec<Value> = products.iter().map(|table| table[g][h].clone()).collect();
            let number = points.get_index_of(&values);
            number.ok_or_else(|| Error::internal("a product of points is no point"))
        };
        let row = |g| (0..points.len()).map(|h| product(g, h)).collect();
        FiniteGroup::from_table((0..points.len()).map(row).collect::<Result<_>>()?)
    }
}
