//! Fibres and kernels of homomorphisms, where they are flat.

use super::finite_scheme::list_primes;
use super::linear::coordinates;
use super::{Construction, FiniteScheme, GroupHomomorphism, GroupScheme, Law};
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Element, Embedding, EtaleAlgebra, Point};
use crate::order::Order;

/// The closure of some components of a scheme: its ring, and the restriction to it.
pub(super) fn closure(scheme: &FiniteScheme, components: &[usize]) -> Result<(Order, AlgebraMap)> {
    let fields = scheme.algebra().fields();
    let algebra = EtaleAlgebra::new(components.iter().map(|&c| fields[c].clone()).collect());
    let point = |&component: &usize| Point {
        component,
        embedding: Embedding::identity(&fields[component]),
    };
    let restriction = AlgebraMap::new(
        scheme.algebra(),
        &algebra,
        components.iter().map(point).collect(),
    );
    let generators: Vec<Element> = scheme
        .ring()
        .basis()?
        .iter()
        .map(|b| restriction.apply(b))
        .collect();
    Ok((
        scheme
            .base()
            .extend(&scheme.structure().then(&restriction)?, &generators)?,
        restriction,
    ))
}

/// A point that lies on a closed subscheme, as a point of that.
fn corestrict(inclusion: &AlgebraMap, point: Point) -> Result<Point> {
    let component = inclusion.fibre(point.component).first();
    let component = *component.ok_or_else(|| Error::internal("a point left its subscheme"))?;
    Ok(Point {
        component,
        embedding: point.embedding,
    })
}

impl GroupScheme {
    /// The inclusion of a flat closed subscheme that is known to be a subgroup.
    pub(super) fn closed_subgroup(
        &self,
        scheme: FiniteScheme,
        restriction: AlgebraMap,
    ) -> Result<GroupHomomorphism> {
        let (group, map) = (self.clone(), restriction.clone());
        let law = Law::Points(Box::new(move |g, h| {
            corestrict(
                &map,
                group.multiply_points(&map.restrict(g)?, &map.restrict(h)?)?,
            )
        }));
        let name = Construction::Subgroup(scheme.degree()).of(self.name());
        let (group, map) = (self.clone(), restriction.clone());
        let basis = move || group.generic_basis()?.restricted(&map);
        let mut subgroup = Self::new(scheme, law, &name, basis)?
            .on_curve_of(self, &restriction)
            .embedded_in(vec![(self.clone(), restriction.clone())]);
        subgroup.commutative = self.commutative;
        Ok(GroupHomomorphism::new(&subgroup, self, restriction))
    }
}

impl GroupHomomorphism {
    /// The fibre over a section of the target, with its inclusion. `name` is for the message if
    /// it is not flat.
    fn flat_fibre(&self, section: &AlgebraMap, name: &str) -> Result<(FiniteScheme, AlgebraMap)> {
        let refusal = |place| Error::undefined(format!("the {name} is not flat{place}"));
        self.fibre_if_flat(section)?.map_err(refusal)
    }

    /// Whether the map is onto as one of sheaves. It is onto on a fibre exactly when the kernel there
    /// has the order |G|/|H|, and a finite module of constant rank over a reduced ring is flat.
    pub(crate) fn is_faithfully_flat(&self) -> Result<bool> {
        Ok(
            self.map().matrix().pivots()?.0.len() == self.target().algebra().dimension()
                && self.fibre_if_flat(self.target().identity()?)?.is_ok(),
        )
    }

    /// The fibre with its inclusion, or else the end of a sentence that says where it is not flat.
    fn fibre_if_flat(
        &self,
        section: &AlgebraMap,
    ) -> Result<std::result::Result<(FiniteScheme, AlgebraMap), String>> {
        let scheme = self.source().scheme();
        let on_section = |c: &usize| {
            section
                .points()
                .iter()
                .any(|p| p.component == self.map().points()[*c].component)
        };
        let (inside, outside): (Vec<usize>, Vec<usize>) =
            (0..scheme.algebra().fields().len()).partition(on_section);
        if inside.is_empty() {
            return Err(Error::undefined(
                "the fibre is empty: the point is not in the image",
            ));
        }
        // The equations of the fibre make an ideal that lives on the other components. The quotient
        // has no torsion exactly when they are all the functions that live there.
        if !outside.is_empty() {
            let (ring, restriction) = closure(scheme, &outside)?;
            let constant = section.then(scheme.structure())?;
            let equation =
                |a: &Element| restriction.apply(&(&self.map().apply(a) - &constant.apply(a)));
            let equations = ring.ideal(
                &self
                    .target()
                    .ring()
                    .basis()?
                    .iter()
                    .map(equation)
                    .collect::<Vec<_>>(),
            )?;
            let by_zero = ring
                .algebra()
                .basis()
                .iter()
                .map(|b| restriction.trace(b))
                .collect::<Result<Vec<_>>>()?;
            let vanishing = scheme
                .ring()
                .as_ideal()?
                .preimage(&coordinates(scheme.algebra(), &by_zero))?;
            let vanishing: Vec<Element> = vanishing
                .iter()
                .map(|v| ring.algebra().from_coordinates(v))
                .collect();
            let primes = equations.differing_primes(&ring.ideal(&vanishing)?)?;
            if !primes.is_empty() {
                let primes = list_primes(&primes);
                return Ok(Err(format!(": it jumps at {primes}; invert {primes}")));
            }
        }
        let (ring, inclusion) = closure(scheme, &inside)?;
        let fibre = FiniteScheme::new(
            scheme.base().clone(),
            ring,
            scheme.structure().then(&inclusion)?,
        )?;
        if !fibre.is_flat()? {
            return Ok(Err(" at a singular point of the base".into()));
        }
        Ok(Ok((fibre, inclusion)))
    }

    /// The inclusion of the kernel, which must be flat.
    pub fn kernel(&self) -> Result<Self> {
        let (scheme, inclusion) = self.flat_fibre(self.target().identity()?, "kernel")?;
        self.source().closed_subgroup(scheme, inclusion)
    }

    /// The fibre over a section of the target, with the action of the kernel from the left.
    /// The action is a morphism from `FibreProduct::new(kernel, fibre)` to the fibre.
    pub(crate) fn fibre(
        &self,
        section: &AlgebraMap,
    ) -> Result<(GroupScheme, FiniteScheme, AlgebraMap)> {
        let kernel = self.kernel()?;
        if kernel.source().order() * self.target().order() != self.source().order() {
            return Err(Error::undefined("the homomorphism is not surjective"));
        }
        let (fibre, inclusion) = self.flat_fibre(section, "fibre")?;
        let product = super::FibreProduct::new(kernel.source().scheme(), &fibre)?;
        let translate = self.source().multiply(
            &kernel.map().then(product.left())?,
            &inclusion.then(product.right())?,
        )?;
        let points = translate
            .points()
            .iter()
            .map(|point| corestrict(&inclusion, point.clone()));
        let action = AlgebraMap::new(
            fibre.algebra(),
            product.algebra(),
            points.collect::<Result<_>>()?,
        );
        Ok((kernel.source().clone(), fibre, action))
    }
}
