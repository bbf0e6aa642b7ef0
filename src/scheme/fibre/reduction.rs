//! From a scheme over an order to its fibre at a maximal ideal P, and to its points in finite rings.
//!
//! The functions are free over the local ring at P. Their structure constants in a basis are found on
//! the generic fibre, and lie in that ring.

use super::points::LocalPoints;
use super::{Constants, FibreGroup, Points};
use crate::arith::{self, Random};
use crate::control;
use crate::error::{Error, ErrorKind, Result};
use crate::field::{AlgebraMap, AlgebraPlace, Element, FieldElement};
use crate::finite::{Algebra, Field, FieldMap, LocalFactor, Matrix, Scalar, Subspace, Vector};
use crate::order::{Ideal, OrderMap};
use crate::scheme::{FiniteScheme, GenericBasis, GroupScheme, Law, Tensor, sum};

/// A maximal ideal of the base, with the map from its local ring onto GF(q).
#[derive(Clone)]
pub struct Prime {
    pub ideal: Ideal,
    branches: Vec<AlgebraPlace>,
    map: OrderMap,
    field: LocalFactor,
}

impl Prime {
    /// The residue field is identified with GF(q) so that the images of `named` are least.
    pub fn new(ideal: &Ideal, named: &[Element]) -> Result<Self> {
        let not_maximal = || Error::undefined("the ideal is not a maximal ideal of the base ring");
        let p = ideal.characteristic()?.ok_or_else(not_maximal)?;
        let (map, _) = OrderMap::onto_quotient(ideal)?;
        Ok(Self {
            ideal: ideal.clone(),
            branches: AlgebraPlace::zeros(ideal.order().algebra(), &p, &ideal.basis()?)?,
            field: (map.ring().as_field(&map.landmarks(named)?)?).ok_or_else(not_maximal)?,
            map,
        })
    }

    pub fn field(&self) -> &Field {
        &self.field.field
    }

    pub fn residue(&self, c: &Element) -> Result<Scalar> {
        match c.is_zero() {
            true => Ok(Scalar::ZERO),
            false => Ok(self.field.residue(&self.map.apply(c)?)),
        }
    }

    fn residues(&self, all: &[Element]) -> Result<Vector> {
        control::check()?;
        all.iter().map(|c| self.residue(c)).collect()
    }

    /// Of some vectors that span a lattice at a branch, as many as are a basis there: in each column
    /// the pivot is an entry of the least valuation.
    fn basis_among(&self, vectors: &[Vec<Element>]) -> Result<Vec<usize>> {
        let place = &self.branches[0];
        let part = |c: &Element| c.parts()[place.component()].clone();
        let row = |v: &Vec<Element>| Vec::from_iter(v.iter().map(part));
        let mut rows: Vec<(usize, Vec<FieldElement>)> =
            vectors.iter().map(row).enumerate().collect();
        let mut chosen = Vec::new();
        for j in 0..vectors[0].len() {
            let mut sizes = Vec::new();
            for (i, (_, row)) in rows.iter().enumerate() {
                sizes.extend(place.valuation(&row[j])?.map(|v| (v, i)));
            }
            let least = sizes.into_iter().min();
            let (index, pivot) = rows.remove(
                least
                    .ok_or_else(|| Error::internal("a lattice is not full"))?
                    .1,
            );
            let inverse = pivot[j].inverse()?;
            for (_, row) in rows.iter_mut().filter(|(_, row)| !row[j].is_zero()) {
                control::check()?;
                let c = &row[j] * &inverse;
                for (x, y) in row.iter_mut().zip(&pivot).skip(j) {
                    *x = &*x - &(&c * y);
                }
            }
            chosen.push(index);
        }
        Ok(chosen)
    }
}

/// A basis of the functions on a scheme over the local ring at a prime.
#[derive(Clone)]
pub struct LocalBasis {
    pub prime: Prime,
    basis: GenericBasis,
}

impl LocalBasis {
    /// The generic basis serves if it can. Otherwise the basis is taken from one over Z.
    pub fn new(scheme: &FiniteScheme, generic: &GenericBasis, prime: &Prime) -> Result<Self> {
        let with = |basis| Self {
            prime: prime.clone(),
            basis,
        };
        let (own, lattice) = (with(generic.clone()), scheme.ring().basis()?);
        if own.is_basis_of(scheme, &lattice)? {
            return Ok(own);
        }
        let (structure, base) = (scheme.structure(), scheme.base().algebra());
        if base.dimension() == 1 {
            return Ok(with(GenericBasis::new(structure, lattice)));
        }
        let vectors = lattice.iter().map(|b| generic.coefficients(b));
        let chosen = prime.basis_among(&vectors.collect::<Result<Vec<_>>>()?)?;
        // On the components of the base that miss the prime, any basis will do.
        let is_through = |i: &usize| prime.branches.iter().any(|place| place.component() == *i);
        let through = (0..base.fields().len()).filter(is_through);
        let e = structure.apply(&sum(base, through.map(|i| Ok(base.idempotent(i))))?);
        let splice = |(i, other): (usize, &Element)| other + &(&e * &(&lattice[i] - other));
        let basis = chosen.into_iter().zip(generic.elements()).map(splice);
        Ok(with(GenericBasis::new(structure, basis.collect())))
    }

    /// A basis at the same prime for another scheme over the base.
    pub fn on_scheme(&self, scheme: &FiniteScheme) -> Result<Self> {
        let generic = GenericBasis::independent(scheme.structure(), &scheme.ring().basis()?)?;
        Self::new(scheme, &generic, &self.prime)
    }

    fn is_basis_of(&self, scheme: &FiniteScheme, lattice: &[Element]) -> Result<bool> {
        for b in self.basis.elements() {
            if !scheme.ring().contains(b)? {
                return Ok(false);
            }
        }
        for b in lattice {
            match self.reduce(b) {
                Err(error) if error.kind() == ErrorKind::Undefined => return Ok(false),
                reduced => reduced?,
            };
        }
        Ok(true)
    }

    pub fn elements(&self) -> &[Element] {
        self.basis.elements()
    }

    pub fn coefficients(&self, f: &Element) -> Result<Vec<Element>> {
        self.basis.coefficients(f)
    }

    /// A function that is regular at the prime, on the fibre.
    pub fn reduce(&self, f: &Element) -> Result<Vector> {
        self.prime.residues(&self.coefficients(f)?)
    }

    fn operator(&self, x: &Element) -> Result<Vec<Vec<Element>>> {
        let row = |b| control::check().and_then(|()| self.coefficients(&(b * x)));
        self.elements().iter().map(row).collect()
    }

    fn reduce_all(&self, matrix: &[Vec<Element>]) -> Result<Matrix> {
        matrix.iter().map(|row| self.prime.residues(row)).collect()
    }

    /// The algebra of the fibre, and functions above its coordinates: the natural ones, and then
    /// random ones until they generate.
    pub fn algebra(&self, natural: &[Element]) -> Result<(Algebra, Vec<Element>)> {
        let (k, functions) = (self.prime.field(), self.basis.structure().target());
        let (one, mut random) = ([self.reduce(&functions.one())?], Random::new(1));
        let (mut span, mut natural) = (Subspace::of(k, &one)?, natural.iter());
        let (mut chosen, mut operators) = (Vec::new(), Vec::new());
        while span.dimension() < self.basis.rank() {
            let term = |b: &Element| Ok(b.scale(&random.within(3).into()));
            let x = match natural.next() {
                Some(x) => x.clone(),
                None => sum(functions, self.elements().iter().map(term))?,
            };
            if !span.contains(&self.reduce(&x)?) {
                operators.push(self.reduce_all(&self.operator(&x)?)?);
                span = Subspace::stable(k, &one, &operators)?;
                chosen.push(x);
            }
        }
        let [one] = one;
        Ok((Algebra::from_operators(k, one, &operators)?, chosen))
    }

    /// The matrix of a tensor, in this basis and another. The sum over its terms is one product of
    /// rational matrices.
    fn tensor(&self, right: &Self, tensor: &Tensor) -> Result<Vec<Vec<Element>>> {
        let base = self.basis.structure().source();
        let (scalars, d) = (base.basis(), base.dimension());
        let side = |basis: &Self, functions: Vec<&Element>| {
            let row = |f| {
                let parts = Vec::from_iter(basis.coefficients(f)?.iter().map(Element::coordinates));
                Ok(arith::Vector::concatenate(&parts))
            };
            let rows = functions.into_iter().map(row).collect::<Result<Vec<_>>>()?;
            Ok::<_, Error>(arith::Matrix::from_rows(&rows, d * basis.basis.rank()))
        };
        let (first, second) = tensor.iter().map(|(u, v)| (u, v)).unzip();
        let rows = (side(self, first)?.transpose().mul(&side(right, second)?)?).rows();
        let row = |rows: &[arith::Vector]| {
            let entry = |j: usize| {
                let parts = rows
                    .iter()
                    .map(|v| base.from_coordinates(&v.slice(j * d..(j + 1) * d)));
                sum(base, parts.zip(&scalars).map(|(c, w)| Ok(&c * w)))
            };
            (0..right.basis.rank()).map(entry).collect()
        };
        rows.chunks(d).map(row).collect()
    }

    pub fn reduce_tensor(&self, right: &Self, tensor: &Tensor) -> Result<Matrix> {
        self.reduce_all(&self.tensor(right, tensor)?)
    }

    /// The pullback on the fibres, of a morphism from this scheme to another.
    pub fn reduce_map(&self, target: &Self, map: &AlgebraMap) -> Result<Matrix> {
        let images = target.elements().iter();
        images.map(|b| self.reduce(&map.apply(b))).collect()
    }
}

/// The fibre of a group scheme, with the functions above its basis and above its coordinates.
pub struct Reduced {
    pub group: FibreGroup,
    pub basis: LocalBasis,
    generators: Vec<Element>,
}

impl GroupScheme {
    pub(crate) fn local_basis(&self, prime: &Prime) -> Result<LocalBasis> {
        LocalBasis::new(self.scheme(), self.generic_basis()?, prime)
    }

    /// Whether the law is best read as the product of the dual, which spares the fields of G x G.
    fn has_pairing(&self) -> bool {
        self.partner.get().is_some() && !matches!(self.law(), Law::Comultiplication(_))
    }

    fn coproduct(&self, f: &Element) -> Result<Tensor> {
        if self.has_pairing() {
            let dual = self.dual()?;
            let (density, functional) = (dual.density()?.clone(), dual.functional()?.clone());
            let law = crate::scheme::duality::dual_law(dual.algebra(), density, functional)?;
            if let Law::Comultiplication(law) = law {
                return law(f);
            }
        }
        self.comultiply(f)
    }

    /// The fibre. Its coordinates come from the natural ones, if there are any.
    pub(crate) fn reduce(&self, prime: &Prime, natural: &[Element]) -> Result<Reduced> {
        let _stage = control::stage(format!("the fibre at {}", prime.field().p()));
        let basis = self.local_basis(prime)?;
        let (functions, generators) = basis.algebra(natural)?;
        let distributions = if self.partner.get().is_some() {
            let (dual, functional) = (self.dual()?, self.functional()?);
            let dual = LocalBasis {
                prime: prime.clone(),
                basis: GenericBasis::new(
                    dual.scheme().structure(),
                    Vec::from_iter(basis.basis.dual()?.iter().map(|b| functional.apply(b))),
                ),
            };
            dual.algebra(&[])?.0.preferring(Vec::new())
        } else {
            let law = |x| basis.reduce_tensor(&basis, &self.comultiply(x)?);
            let laws = generators.iter().map(law).collect::<Result<Vec<_>>>()?;
            FibreGroup::from_laws(&functions, &laws)?
                .distributions()
                .clone()
        };
        let hints = natural.iter().map(|x| basis.reduce(x));
        let functions = match natural.is_empty() {
            true => functions.preferring(Vec::new()),
            false => functions.in_coordinates(hints.collect::<Result<_>>()?),
        };
        Ok(Reduced {
            group: FibreGroup::new(functions, distributions),
            basis,
            generators,
        })
    }

    /// The points in a finite ring over the base, and the local basis for each of its local factors.
    pub(crate) fn points_in(
        &self,
        map: &OrderMap,
        natural: &[Element],
    ) -> Result<(Points, Vec<LocalBasis>)> {
        let (ring, scalars) = (map.ring(), self.base().basis()?);
        let (mut factors, mut bases) = (Vec::new(), Vec::new());
        for factor in ring.local_factors()? {
            let local = map.on_factor(&factor.idempotent);
            let residue = |c: &Element| Ok::<_, Error>(factor.residue(&local.apply(c)?));
            let mut under = None;
            for ideal in self.base().primes_above(factor.field.p())? {
                let images = ideal
                    .basis()?
                    .iter()
                    .map(residue)
                    .collect::<Result<Vector>>()?;
                under = under.or(crate::finite::is_zero(&images).then_some(ideal));
            }
            let p = factor.field.p();
            let inverted = || {
                Error::undefined(format!(
                    "the base does not map to this ring, as it has no prime under one above {p}"
                ))
            };
            let prime = Prime::new(&under.ok_or_else(inverted)?, &[])?;
            let (from, to) = (prime.residues(&scalars)?, scalars.iter().map(residue));
            let to = to.collect::<Result<Vector>>()?;
            let embedding = FieldMap::new(prime.field(), &factor.field)?;
            let embedding = embedding.conjugate_with(|map| map.vector(&from) == to)?;
            let reduced = self.reduce(&prime, natural)?;
            let constants = match factor.radical.is_empty() {
                true => (reduced.group.constants()?)
                    .map(|c| Ok(ring.reduce(&factor.lift(&embedding.apply(c)))))?,
                false => self.constants(&reduced)?.map(|c| local.apply(c))?,
            };
            let residual = reduced.group.functions().points(&embedding)?;
            factors.push(LocalPoints::new(ring, factor, constants, &residual)?);
            bases.push(reduced.basis);
        }
        Ok((Points::new(ring, factors)?, bases))
    }

    fn constants(&self, reduced: &Reduced) -> Result<Constants<Element>> {
        let (basis, generators) = (&reduced.basis, reduced.generators.iter());
        let (identity, law) = (self.identity()?, |x| {
            basis.tensor(basis, &self.coproduct(x)?)
        });
        Ok(Constants {
            one: basis.coefficients(&self.algebra().one())?,
            counit: basis.elements().iter().map(|b| identity.apply(b)).collect(),
            coordinates: (generators.clone().map(|x| basis.coefficients(x)))
                .collect::<Result<_>>()?,
            operators: (generators.clone().map(|x| basis.operator(x))).collect::<Result<_>>()?,
            laws: generators.map(law).collect::<Result<_>>()?,
        })
    }
}
