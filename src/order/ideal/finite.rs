//! Finite quotients of ideals, and maps from an order to finite rings.

use std::rc::Rc;

use rug::Integer;

use super::Ideal;
use crate::abelian::{LinearMap, Presentation, Sparse, Subquotient};
use crate::arith::{Lattice, Matrix, Vector};
use crate::error::{Error, Result};
use crate::field::Element;
use crate::finite::FiniteRing;
use crate::order::Order;

impl Ideal {
    /// The quotient by a smaller ideal. Of the quotient of the lattices, it is the part at the
    /// remaining maximal ideals. `log` takes the elements whose denominators are prime to its order.
    pub fn modulo(&self, smaller: &Self) -> Result<Presentation<Element>> {
        let (order, smaller) = (&self.order, self.adopt(smaller)?);
        let lattice = self.lattice.sum(&smaller.lattice)?;
        let (basis, to_basis) = (order.elements(&lattice), lattice.coordinates()?);
        let integral =
            |x: &Element| Sparse::from_dense(to_basis.apply(&x.coordinates()).numerators());
        let index = (order.removed()).remaining_part(smaller.lattice.index_in(&lattice));
        let orders = vec![index.clone(); basis.len()];
        let mut relations = Vec::from_iter(smaller.basis()?.iter().map(integral));
        for (p, s) in order.removed().partial() {
            // Above p, the part at the removed ideals is where s is nilpotent.
            let part = Subquotient::quotient(&orders, &relations)?;
            let (cofactor, mut power) = (index.clone().remove_factor(p).0, Vec::new());
            power.extend(basis.iter().map(|b| integral(&(b * s))));
            for _ in 0..=index.significant_bits().ilog2() {
                power = power
                    .iter()
                    .map(|x| x.apply(&power).reduce(&orders))
                    .collect();
            }
            let generators = Vec::from_iter(part.generators().iter().map(|x| x.scale(&cofactor)));
            let image = |x: &Sparse| Ok(part.log(&x.apply(&power))?.unwrap_or_default());
            let map = LinearMap {
                source: part.invariants().to_vec(),
                target: part.invariants().to_vec(),
                rows: generators.iter().map(image).collect::<Result<_>>()?,
            };
            relations.extend(map.kernel()?.iter().map(|x| x.apply(&generators)));
        }
        let quotient = Subquotient::quotient(&orders, &relations)?;
        let (own, algebra, from_basis) = (
            quotient.clone(),
            order.algebra().clone(),
            lattice.matrix().clone(),
        );
        let exp = move |x: &Sparse| {
            let x = x.apply(own.generators()).to_dense(algebra.dimension());
            Ok(algebra.from_coordinates(&from_basis.apply(&Vector::integral(x))))
        };
        let invariants = quotient.invariants().to_vec();
        let exponent = invariants.last().cloned().unwrap_or(1.into());
        Ok(Presentation::new(invariants, exp, move |x: &Element| {
            let x = to_basis.apply(&x.coordinates());
            let inverse = x.denominator().clone().invert(&exponent).map_err(|_| {
                Error::limit("this element has a pole at a removed prime that divides the order of the group")
            })?;
            let x = Sparse::from_dense(x.numerators()).scale(&inverse);
            (quotient.log(&x)?).ok_or_else(|| Error::internal("a quotient misses an element"))
        }))
    }
}

/// A homomorphism from an order to a finite ring, or to one factor of it. It extends to the elements
/// whose denominators become units there.
#[derive(Clone)]
pub struct OrderMap {
    order: Order,
    to_basis: Rc<Matrix>,
    ring: FiniteRing,
    /// Of the basis of the order, and of 1.
    images: Vec<Sparse>,
    one: Sparse,
}

impl OrderMap {
    /// From the values of a homomorphism on the basis.
    pub fn new(
        order: &Order,
        ring: &FiniteRing,
        image: impl Fn(&Element) -> Result<Sparse>,
    ) -> Result<Self> {
        Ok(Self {
            order: order.clone(),
            to_basis: Rc::new(order.lattice()?.coordinates()?),
            ring: ring.clone(),
            images: order.basis()?.iter().map(image).collect::<Result<_>>()?,
            one: ring.one().clone(),
        })
    }

    /// The map onto the quotient by an ideal, and elements above the generators of that.
    pub fn onto_quotient(ideal: &Ideal) -> Result<(Self, Vec<Element>)> {
        let (order, whole) = (ideal.order(), ideal.order().as_ideal()?);
        if ideal.indices(&whole)?[1] != 1 {
            return Err(Error::undefined(
                "a ring has no quotient by a fractional ideal",
            ));
        }
        let within = order.ideal_from(ideal.lattice.intersection(&whole.lattice)?);
        let group = whole.modulo(&within)?;
        if group.orders().is_empty() {
            return Err(Error::undefined(
                "the quotient by the unit ideal is the zero ring",
            ));
        }
        FiniteRing::require_rank(group.orders().len())?;
        let lifts = group.generators()?;
        let row = |x: &Element| lifts.iter().map(|y| group.log(&(x * y))).collect();
        let table = lifts.iter().map(row).collect::<Result<_>>()?;
        let one = group.log(&order.algebra().one())?;
        let ring = FiniteRing::new(group.orders().to_vec(), table, one);
        Ok((Self::new(order, &ring, |b| group.log(b))?, lifts))
    }

    pub fn ring(&self) -> &FiniteRing {
        &self.ring
    }

    /// The map to the factor with this unit element.
    pub fn on_factor(&self, one: &Sparse) -> Self {
        Self {
            images: self.images.iter().map(|x| self.ring.mul(x, one)).collect(),
            one: one.clone(),
            ..self.clone()
        }
    }

    /// The images of those named elements that lie in the order, and then those of its basis.
    pub fn landmarks(&self, named: &[Element]) -> Result<Vec<Sparse>> {
        let mut images = Vec::new();
        for x in named {
            if self.order.contains(x)? {
                images.push(self.apply(x)?);
            }
        }
        Ok([images, self.images.clone()].concat())
    }

    fn combine(&self, coordinates: &[Integer]) -> Sparse {
        (self.ring).reduce(&Sparse::from_dense(coordinates).apply(&self.images))
    }

    pub fn apply(&self, x: &Element) -> Result<Sparse> {
        let coordinates = |x: &Element| self.to_basis.apply(&x.coordinates());
        let own = coordinates(x);
        if let Ok(inverse) = (own.denominator().clone()).invert(&self.one.order(self.ring.orders()))
        {
            return Ok(self
                .ring
                .reduce(&self.combine(own.numerators()).scale(&inverse)));
        }
        // Among the u in the lattice that clear the denominators, find one that maps to 1.
        let maps = [
            (*self.to_basis).clone(),
            x.multiplication_matrix().mul(&self.to_basis)?,
        ];
        let clearing = self
            .order
            .elements(&Lattice::integral_under(&maps, own.len())?);
        let image = |u: &Element| self.combine(coordinates(u).numerators());
        let weights = (self.ring).combination(clearing.iter().map(image).collect(), &self.one)?;
        let weights = weights.ok_or_else(|| {
            Error::undefined("this element has a denominator that is no unit in the finite ring")
        })?;
        let products = Vec::from_iter(clearing.iter().map(|u| image(&(u * x))));
        Ok(self.ring.reduce(&weights.apply(&products)))
    }
}
