//! Group schemes that act on others: automorphisms, semidirect products and twists by torsors.

use std::rc::Rc;

use super::coordinates::Coordinates;
use super::map::SchemeMap;
use super::scheme::Scheme;
use super::ties::Arrow;
use crate::forms::{Action, Automorphisms, ConstantAction, PrincipalSpace, Twist};
use crate::lang::{Fault, Outcome, Value};
use crate::scheme::{Choice, FiniteGroup, GroupHomomorphism, GroupScheme, SchemeName};
use crate::values::groups::{AbstractGroup, undefined_as_none};

impl Scheme {
    pub fn automorphism_group(&self) -> Outcome<AbstractGroup> {
        Ok(AbstractGroup {
            group: Rc::new(Automorphisms::of(self.group()?)?.group()?),
            name: SchemeName::Call("Aut", vec![self.name().clone()], None),
            builtin: "Aut",
            arguments: vec![self.clone().into()],
        })
    }

    /// The abstract group that this is the constant group scheme of.
    fn elements(&self) -> Outcome<Rc<FiniteGroup>> {
        if let Coordinates::Elements(elements) = self.coordinates()? {
            return Ok(elements.clone());
        }
        let (group, cyclic) = (self.group()?, FiniteGroup::cyclic(self.group()?.order())?);
        match group.equals(&GroupScheme::constant(&cyclic, group.base())?)? {
            true => Ok(Rc::new(cyclic)),
            false => Err(Fault::new(format!(
                "{} has no listed generators, since it was not made by constant",
                self.name()
            ))
            .help("constant(n), constant([m, n]) and constant(Symmetric(n)) have them")),
        }
    }

    /// The action on this group scheme of a constant one, by an automorphism for each generator.
    pub fn action_of(&self, group: &Self, automorphisms: &[SchemeMap]) -> Outcome<ConstantAction> {
        let elements = group.elements()?;
        let generators = elements.defining_generators();
        if generators.len() != automorphisms.len() {
            return Err(Fault::new(format!(
                "give one automorphism for each generator of {}, which are [{}]",
                group.name(),
                Vec::from_iter(generators.iter().map(|&g| elements.label(g))).join(", ")
            )));
        }
        let mut pairs = Vec::new();
        for (&g, f) in generators.iter().zip(automorphisms) {
            self.require_compatible(&f.source)?;
            self.require_compatible(&f.target)?;
            pairs.push((g, f.map.clone()));
        }
        Ok(ConstantAction::new(
            self.group()?,
            group.group()?,
            &elements,
            &pairs,
        )?)
    }

    pub fn semidirect_product(&self, other: &Self, automorphisms: &[SchemeMap]) -> Outcome<Self> {
        let (group, product) = self.action_of(other, automorphisms)?.semidirect_product()?;
        let projection = GroupHomomorphism::new(&group, other.group()?, product.right().clone());
        let [first, second] = [self.factor()?.choice, other.factor()?.choice];
        let (a, b) = (first.clone(), second.clone());
        let both = move || Ok([a.along(product.left())?, b.along(product.right())?].concat());
        let choice = Choice::known(group.scheme(), &[&first, &second], both);
        let maps: Value = automorphisms.iter().cloned().collect();
        Ok(
            Self::with_coordinates(group, Coordinates::Natural(choice), self.base())
                .with_arrows(None, Some(Arrow::To(projection, other.clone())))
                .named(
                    "semidirect_product",
                    vec![self.clone().into(), other.clone().into(), maps],
                ),
        )
    }

    /// How another group scheme acts on this one, where nothing more need be said.
    pub fn natural_action(&self, group: &Self) -> Outcome<Action> {
        self.require_same_base(group)?;
        let (own, acting) = (self.group()?, group.group()?);
        if let Some(same) = own.identify(acting)? {
            return Ok(Action::Conjugation(same));
        }
        if let Some(inclusion) = undefined_as_none(self.inclusion_in(group))? {
            return Ok(Action::Conjugation(inclusion.between(own, acting)?));
        }
        if let Coordinates::Elements(elements) = group.coordinates()? {
            let all = Automorphisms::of(own)?;
            if all.list.len() == elements.order() && all.group()? == **elements {
                let pairs = elements
                    .generators()
                    .iter()
                    .map(|&g| (g, all.list[g].clone()));
                let action = ConstantAction::new(own, acting, elements, &Vec::from_iter(pairs))?;
                return Ok(Action::Constant(action));
            }
        }
        Err(Fault::new(format!(
            "{} has no evident action on {}",
            group.name(),
            self.name()
        ))
        .help("for a constant group, twist(G, T, automorphisms) takes one for each generator"))
    }

    /// The torsor is under the very group scheme that acts.
    pub fn twisted_by(&self, action: &Action, torsor: &PrincipalSpace) -> Outcome<Self> {
        Ok(Self::new(Twist::new(action, torsor)?.scheme, self.base()))
    }
}
