//! The twist of a group scheme N by a torsor X under a group scheme that acts on it.
//!
//! Its points are the pairs (x, n), with (g x, g n) the same as (x, n).

use super::galois_set::{GaloisSet, Realised};
use super::numbered::{NumberedGroup, split_prime};
use super::semidirect::ConstantAction;
use super::space::{PrincipalSpace, descend, normalisation, pull_back};
use crate::error::{Error, Result};
use crate::order::Order;
use crate::scheme::galois::SplitPoints;
use crate::scheme::{
    Construction, FibreProduct, FiniteScheme, GenericBasis, GroupHomomorphism, GroupScheme, Law,
    require_normal,
};

/// How a group scheme acts on N.
#[derive(Clone)]
pub enum Action {
    /// By the inclusion of N as a normal subgroup.
    Conjugation(GroupHomomorphism),
    Constant(ConstantAction),
}

impl Action {
    fn module(&self) -> &GroupScheme {
        match self {
            Self::Conjugation(inclusion) => inclusion.source(),
            Self::Constant(action) => action.module(),
        }
    }

    /// For each g, the image of each point of N.
    fn table(&self, group: &NumberedGroup, module: &NumberedGroup) -> Result<Vec<Vec<usize>>> {
        match self {
            Self::Conjugation(inclusion) => {
                let inside = module.images(inclusion.map(), group)?;
                let conjugate = |g, n| {
                    let conjugate = group.div(group.mul(g, n), g);
                    let number = inside.iter().position(|&m| m == conjugate);
                    number.ok_or_else(|| Error::undefined("the subgroup is not normal"))
                };
                let row = |g| inside.iter().map(|&n| conjugate(g, n)).collect();
                group.elements().map(row).collect()
            }
            Self::Constant(action) => {
                let row = |g| module.images(action.at(g), module);
                group.points.residues().iter().map(row).collect()
            }
        }
    }
}

pub struct Twist {
    pub scheme: GroupScheme,
    action: Action,
    realised: Realised,
}

/// The twist as a set, whose point number n is the pair (x, n) for the first point x of the torsor.
fn as_set(table: &[Vec<usize>], torsor: &SplitPoints, module: &NumberedGroup) -> GaloisSet {
    let factors = [torsor, &module.points].map(GaloisSet::of);
    GaloisSet::quotient(factors, module.table.order(), |n, g| table[g][n])
}

impl Twist {
    /// The torsor is under the very group scheme that acts.
    pub fn new(action: &Action, torsor: &PrincipalSpace) -> Result<Self> {
        require_normal(torsor.group().base(), "a twist by a torsor")?;
        Self::over(action, torsor, None)
    }

    /// With a localisation of the base over which N and the torsor are étale, the twist over that.
    pub(super) fn over(
        action: &Action,
        torsor: &PrincipalSpace,
        localisation: Option<&Order>,
    ) -> Result<Self> {
        let untwisted = action.module();
        let others = [torsor.structure(), untwisted.scheme().structure()];
        let prime = split_prime(torsor.group(), &others)?;
        let group = NumberedGroup::new(torsor.group(), &prime)?;
        let module = NumberedGroup::new(untwisted, &prime)?;
        let (table, on_torsor) = (action.table(&group, &module)?, torsor.points(&group)?);
        let realised = as_set(&table, &on_torsor, &module).realise()?;
        let (points, root) = (realised.points.clone(), realised.root.clone());
        let structure = points.structure().clone();
        let scheme: FiniteScheme = match localisation {
            Some(base) => normalisation(base, &structure)?,
            None if untwisted.is_etale()? => normalisation(untwisted.base(), &structure)?,
            None => {
                let cover = FibreProduct::new(torsor.scheme()?, untwisted.scheme())?;
                let image = |g, n: usize| table[group.table.inverse(g)][n];
                let all = [&on_torsor, &module.points, &points];
                descend(&structure, &cover, |f| pull_back(f, all, image))?
            }
        };
        let geometric = vec![(*module.table).clone()];
        let law = Law::Comultiplication(Box::new(move |f| {
            pull_back(f, [&points; 3], |m, n| module.mul(m, n))
        }));
        let basis = move || Ok(GenericBasis::powers(&structure, &root));
        let name = Construction::Twist.of(untwisted.name());
        Ok(Self {
            scheme: GroupScheme::new(scheme, law, &name, basis)?.with_geometric_groups(geometric),
            action: action.clone(),
            realised,
        })
    }

    /// The twist at another prime, numbered as N is there by the first point of the torsor.
    pub(super) fn numbered(
        &self,
        group: &NumberedGroup,
        torsor: &SplitPoints,
        module: &NumberedGroup,
    ) -> Result<NumberedGroup> {
        let set = as_set(&self.action.table(group, module)?, torsor, module);
        let Realised { points, root, draw } = &self.realised;
        Ok(NumberedGroup {
            points: set.matched(points.structure(), root, *draw)?,
            table: module.table.clone(),
        })
    }
}
