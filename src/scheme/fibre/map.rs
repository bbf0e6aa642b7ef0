//! Homomorphisms of group schemes over a finite field, with Frobenius and Verschiebung.

use rug::Integer;

use super::FibreGroup;
use crate::abelian::GroupElement;
use crate::error::{Error, Result};
use crate::finite::{
    FieldMap, Matrix, Scalar, Subspace, Vector, is_zero, support, transpose, zero,
};

#[derive(Clone)]
pub struct FibreMap {
    pub source: FibreGroup,
    pub target: FibreGroup,
    /// The pullback of each function of the target's basis.
    pub pullback: Matrix,
}

impl FibreMap {
    /// A homomorphism by construction.
    pub fn new(source: &FibreGroup, target: &FibreGroup, pullback: Matrix) -> Self {
        Self {
            source: source.clone(),
            target: target.clone(),
            pullback,
        }
    }

    /// From the pullbacks of the target's coordinates. It is checked.
    pub fn from_images(
        source: &FibreGroup,
        target: &FibreGroup,
        images: &[Vector],
    ) -> Result<Self> {
        let pullback = target.functions().morphism(source.functions(), images)?;
        let pullback = pullback.ok_or_else(|| {
            Error::undefined("these functions do not satisfy the equations of the target")
        })?;
        let map = Self::new(source, target, pullback);
        match map.respects_laws()? {
            true => Ok(map),
            false => Err(Error::undefined(
                "the map is not a homomorphism: it does not respect the laws",
            )),
        }
    }

    pub(super) fn respects_laws(&self) -> Result<bool> {
        let (k, pushforward) = (self.source.field(), self.pushforward());
        for (law, image) in self.target.laws()?.iter().zip(self.images()?) {
            let pulled = k.compose(&pushforward, &k.compose(law, &self.pullback)?)?;
            if pulled != self.source.coproduct(&image) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub fn identity(group: &FibreGroup) -> Self {
        Self::new(group, group, group.functions().basis())
    }

    pub fn trivial(source: &FibreGroup, target: &FibreGroup) -> Self {
        let constant = |c| source.field().scale(c, source.functions().one());
        let pullback = target.counit().iter().map(constant).collect();
        Self::new(source, target, pullback)
    }

    pub fn is_trivial(&self) -> bool {
        self.pullback == Self::trivial(&self.source, &self.target).pullback
    }

    pub fn pull(&self, f: &[Scalar]) -> Vector {
        self.source.field().apply(f, &self.pullback)
    }

    /// The pullbacks of the target's coordinates.
    pub fn images(&self) -> Result<Vec<Vector>> {
        let coordinates = self.target.functions().coordinates()?.iter();
        Ok(coordinates.map(|x| self.pull(x)).collect())
    }

    /// The matrix on distributions.
    pub fn pushforward(&self) -> Matrix {
        transpose(&self.pullback)
    }

    /// This map, and then one whose source is our target.
    pub fn then(&self, next: &Self) -> Result<Self> {
        let pullback = (self.source.field()).compose(&next.pullback, &self.pullback)?;
        Ok(Self::new(&self.source, &next.target, pullback))
    }

    pub fn dual(&self) -> Result<Self> {
        let (source, target) = (self.target.dual()?, self.source.dual()?);
        Ok(Self::new(&source, &target, self.pushforward()))
    }

    pub fn base_change(&self, map: &FieldMap, source: &FibreGroup, target: &FibreGroup) -> Self {
        let pullback = self.pullback.iter().map(|row| map.vector(row));
        Self::new(source, target, pullback.collect())
    }

    /// The distributions of the image.
    pub fn image(&self) -> Result<Subspace> {
        Subspace::of(self.source.field(), &self.pushforward())
    }

    /// The distributions of the kernel.
    pub fn kernel(&self) -> Result<Subspace> {
        let equations = self.target.augmentation()?;
        let equations = Vec::from_iter(equations.iter().map(|x| self.pull(x)));
        self.source.zeros(&equations)
    }

    /// For a map with values in a subgroup: the map to that, given its inclusion.
    pub fn factor_through(&self, inclusion: &Self) -> Result<Self> {
        let span = inclusion.image()?;
        let rows = self.pushforward().into_iter();
        let rows = (rows.map(|u| span.coefficients(&u))).collect::<Result<Vec<_>>>()?;
        Ok(Self::new(&self.source, &inclusion.source, transpose(&rows)))
    }

    /// For a closed immersion: a function on the target that restricts to this one.
    pub fn extend(&self, f: &[Scalar]) -> Result<Vector> {
        let (k, mut kept) = (self.source.field(), Vec::new());
        let mut span = Subspace::new(k);
        for (b, row) in self
            .target
            .functions()
            .basis()
            .into_iter()
            .zip(&self.pullback)
        {
            kept.extend(span.insert(row)?.then_some(b));
        }
        Ok(k.apply(&span.coefficients(f)?, &kept))
    }

    /// For a map that kills the kernel of a projection: the map from the quotient.
    pub fn descend(&self, projection: &Self) -> Result<Self> {
        let span = Subspace::of(self.source.field(), &projection.pullback)?;
        let rows = self.pullback.iter().map(|f| span.coefficients(f));
        let rows = rows.collect::<Result<_>>()?;
        Ok(Self::new(&projection.target, &self.target, rows))
    }

    /// The pointwise product. It is a morphism of schemes, and a homomorphism if the target commutes.
    fn times(&self, other: &Self) -> Result<Self> {
        let (k, algebra) = (self.source.field(), self.source.functions());
        let image = |law: &Matrix| {
            let mut sum = zero(algebra.dimension());
            for (left, row) in self.pullback.iter().zip(law) {
                if !is_zero(row) {
                    let right = support(&k.apply(row, &other.pullback));
                    algebra.add_product(&mut sum, &support(left), &right);
                }
            }
            sum
        };
        let images = Vec::from_iter(self.target.laws()?.iter().map(image));
        let pullback = self.target.functions().known_morphism(algebra, &images)?;
        Ok(Self::new(&self.source, &self.target, pullback))
    }

    /// The pointwise power.
    pub(super) fn repeated(&self, exponent: usize) -> Result<Self> {
        if exponent == 0 {
            return Ok(Self::trivial(&self.source, &self.target));
        }
        let mut power = self.clone();
        for bit in (0..exponent.ilog2()).rev() {
            power = power.times(&power)?;
            if exponent >> bit & 1 == 1 {
                power = power.times(self)?;
            }
        }
        Ok(power)
    }
}

impl GroupElement for FibreMap {
    fn mul(&self, other: &Self) -> Result<Self> {
        (self.target).require_commutative("a product of homomorphisms")?;
        self.times(other)
    }

    fn pow(&self, exponent: &Integer) -> Result<Self> {
        (self.target).require_commutative("a power of a homomorphism")?;
        self.repeated(exponent.mod_u(self.target.order() as u32) as usize)
    }
}

impl FibreGroup {
    /// The relative Frobenius, to the twist. It pulls each function of the basis back to its power p.
    pub fn frobenius(&self) -> Result<FibreMap> {
        let (k, functions) = (self.field(), self.functions());
        let twist = self.frobenius_twist();
        let power = |x: &Vector| functions.pow(x, k.p());
        let pullback = functions.basis().iter().map(power).collect::<Result<_>>()?;
        Ok(FibreMap::new(self, &twist, pullback))
    }

    /// The dual of the Frobenius of the dual.
    pub fn verschiebung(&self) -> Result<FibreMap> {
        self.require_commutative("the Verschiebung")?;
        let pullback = self.dual()?.frobenius()?.pushforward();
        Ok(FibreMap::new(&self.frobenius_twist(), self, pullback))
    }

    /// The least positive integer that kills it.
    pub fn exponent(&self) -> Result<usize> {
        let (identity, mut exponent) = (FibreMap::identity(self), self.order());
        for l in crate::arith::modular::prime_factors(self.order() as u32) {
            if identity.repeated(exponent / l as usize)?.is_trivial() {
                exponent /= l as usize;
            }
        }
        Ok(exponent)
    }
}
