//! The action of a constant group scheme by automorphisms, and the semidirect product.

use std::rc::Rc;

use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Point, Residue};
use crate::scheme::{
    FibreProduct, FiniteGroup, GenericBasis, GroupHomomorphism, GroupScheme, Law, SchemeName,
    require_order,
};

#[derive(Clone)]
pub struct ConstantAction {
    module: GroupScheme,
    /// From the group scheme that acts to the copy of it that has a component for each element and
    /// each field of the base.
    same: GroupHomomorphism,
    /// The automorphism of each element, on functions.
    maps: Rc<[AlgebraMap]>,
}

impl ConstantAction {
    /// `group` is the constant group scheme on `elements`. Some elements that generate it come with
    /// their automorphisms, and the relations between them are checked.
    pub fn new(
        module: &GroupScheme,
        group: &GroupScheme,
        elements: &FiniteGroup,
        generators: &[(usize, GroupHomomorphism)],
    ) -> Result<Self> {
        module.require_same_base(group)?;
        let same = group.identification(&GroupScheme::constant(elements, group.base())?)?;
        let on_functions = |(s, f): &(usize, GroupHomomorphism)| {
            let f = f.between(module, module);
            Ok((
                *s,
                f.map_err(|error| error.explain("an automorphism is of another group scheme"))?,
            ))
        };
        let generators = generators.iter().map(on_functions);
        let generators = generators.collect::<Result<Vec<_>>>()?;
        let (mut maps, identity) = (
            vec![None; elements.order()],
            AlgebraMap::identity(module.algebra()),
        );
        maps[elements.identity()] = Some(identity.clone());
        let mut reached = vec![(elements.identity(), identity)];
        while let Some((g, map)) = reached.pop() {
            for (s, f) in &generators {
                let (product, map) = (elements.mul(g, *s), map.then(f.map())?);
                match maps[product].replace(map.clone()) {
                    None => reached.push((product, map)),
                    Some(earlier) if earlier == map => {}
                    Some(_) => {
                        return Err(Error::undefined(format!(
                            "this is no action: a relation between the generators of {} fails for their maps",
                            group.name()
                        )));
                    }
                }
            }
        }
        let maps = maps.into_iter().collect::<Option<_>>();
        Ok(Self {
            module: module.clone(),
            same,
            maps: maps.ok_or_else(|| Error::internal("the generators do not generate"))?,
        })
    }

    pub(super) fn module(&self) -> &GroupScheme {
        &self.module
    }

    fn on_component(&self, component: usize) -> &AlgebraMap {
        let fields = self.module.base().algebra().fields().len();
        &self.maps[self.same.map().points()[component].component / fields]
    }

    /// The automorphism of a point.
    pub(super) fn at(&self, g: &Residue) -> &AlgebraMap {
        self.on_component(g.component)
    }

    /// N x H with the law (n, h) (n', h') = (n h(n'), h h'), and the two projections of that scheme.
    pub fn semidirect_product(&self) -> Result<(GroupScheme, FibreProduct)> {
        let factors = [self.module.clone(), self.same.source().clone()];
        require_order(factors[0].order() * factors[1].order())?;
        let product = FibreProduct::new(factors[0].scheme(), factors[1].scheme())?;
        let names = factors.iter().map(|factor| factor.name().clone());
        let name = SchemeName::Call("semidirect_product", names.collect(), None);
        let (action, own) = (self.clone(), product.clone());
        let law = Law::Points(Box::new(move |a, b| {
            let parts =
                |g: &Point| Ok::<_, Error>([own.left().restrict(g)?, own.right().restrict(g)?]);
            let ([n, h], [m, k]): ([Point; 2], [Point; 2]) = (parts(a)?, parts(b)?);
            let moved = action.on_component(h.component).restrict(&m)?;
            own.point(
                &action.module.multiply_points(&n, &moved)?,
                &action.same.source().multiply_points(&h, &k)?,
            )
        }));
        let own = product.clone();
        let basis = move || {
            GenericBasis::tensor([
                (factors[0].generic_basis()?, own.left()),
                (factors[1].generic_basis()?, own.right()),
            ])
        };
        let group = GroupScheme::new(product.scheme().clone(), law, &name, basis)?;
        Ok((group, product))
    }
}
