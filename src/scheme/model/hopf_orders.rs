//! All models over a normal base. One is a Hopf order at each place above the order of G, chosen
//! independently, and the maximal order elsewhere.

use rug::Integer;

use super::blow_up::BlowUps;
use super::lattices::Lattices;
use crate::arith::Lattice;
use crate::arith::integer::prime_divisors;
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, AlgebraPlace, Element};
use crate::order::Order;
use crate::scheme::galois::ramified_over;
use crate::scheme::linear::coordinates;
use crate::scheme::spelling::entries;
use crate::scheme::{
    Construction, FiniteScheme, GroupHomomorphism, GroupScheme, Law, SchemeName, Spelling,
    list_primes,
};
use crate::{control, limits};

/// A group scheme, with functions that generate its ring over the base.
pub struct Model {
    pub group: GroupScheme,
    pub generators: Vec<Element>,
}

/// Refuses a singular base for the given purpose.
pub fn require_normal(base: &Order, purpose: &str) -> Result<()> {
    match base.singular_primes()?.as_slice() {
        [] => Ok(()),
        primes => Err(Error::undefined(format!(
            "{purpose} needs a normal base, and this one is singular above {0}; take its maximal \
             order, or invert {0}",
            list_primes(primes),
        ))),
    }
}

fn require_few(group: &GroupScheme, count: &Integer, is_exact: bool) -> Result<()> {
    if *count <= limits::MODELS {
        return Ok(());
    }
    Err(Error::limit(format!(
        "{} has {}{count} models, too many to list: the limit is {}",
        group.name(),
        if is_exact { "" } else { "at least " },
        limits::MODELS
    )))
}

/// What it takes to turn the Hopf orders of one generic fibre into group schemes.
pub(super) struct Builder<'a> {
    group: &'a GroupScheme,
    base: &'a Order,
    pub lattices: Lattices,
    spelling: Spelling,
    written_basis: Vec<Element>,
}

impl<'a> Builder<'a> {
    pub fn new(group: &'a GroupScheme, base: &'a Order, scalars: &Spelling) -> Result<Self> {
        let spelling = scalars.of_functions(group.generic_basis()?)?;
        Ok(Self {
            group,
            base,
            lattices: Lattices::new(group.scheme().structure())?,
            written_basis: spelling.basis()?,
            spelling,
        })
    }

    fn written(&self, order: &Lattice) -> Result<Lattice> {
        self.spelling.hermite_form(&self.lattices.elements(order))
    }

    /// Its generators are the rows of the written Hermite form that the earlier ones do not give.
    pub fn model(&self, order: &Lattice, name: &SchemeName) -> Result<Model> {
        let basis = coordinates(self.group.algebra(), &self.written_basis);
        let (mut ring, mut generators) = (self.lattices.constants()?, Vec::new());
        for row in self.written(order)?.matrix().mul(&basis)?.rows() {
            if !ring.contains(&row) {
                let generator = self.group.algebra().from_coordinates(&row);
                ring = self
                    .lattices
                    .adjoin(&ring, std::slice::from_ref(&generator))?;
                generators.push(generator);
            }
        }
        let mut group = self.group.with_generators(self.base, &generators)?;
        group.commutative = true;
        Ok(Model {
            group: group.named(name),
            generators,
        })
    }
}

impl GroupScheme {
    /// The same generic fibre, with the ring that some functions generate over another base.
    fn with_generators(&self, base: &Order, generators: &[Element]) -> Result<Self> {
        let structure = self.scheme().structure();
        let ring = base.extend(structure, generators)?;
        let scheme = FiniteScheme::new(base.clone(), ring, structure.clone())?;
        let [first, second, third] = [self.clone(), self.clone(), self.clone()];
        let law = Law::Points(Box::new(move |g, h| first.multiply_points(g, h)));
        let name = Construction::Model.of(self.name());
        let model = Self::new(scheme, law, &name, move || second.generic_basis().cloned())?;
        let identity = AlgebraMap::identity(self.algebra());
        Ok(model
            .with_dual_basis(&[self], move || third.dual_basis())
            .on_curve_of(self, &identity)
            .embedded_in(vec![(self.clone(), identity)]))
    }

    /// The model that some functions generate over a ring with the same fractions. It is checked.
    pub(crate) fn model(&self, base: &Order, generators: &[Element]) -> Result<Self> {
        self.with_generators(base, generators)?.checked()
    }

    /// A lower bound for the number of Hopf orders at a place where the points are unramified.
    ///
    /// There Z/p has a chain of e/(p - 1) maps between its models. Filtering the p-torsion by
    /// subgroups, and taking one model further on each, gives a different model for each flag.
    fn split_models(&self, place: &AlgebraPlace) -> Result<Integer> {
        let p = place.prime().to_usize_wrapping();
        let length = place.ramification() / (p - 1);
        if length == 0
            || !place.ramification().is_multiple_of(p - 1)
            || place.ramifies_in(self.scheme().structure())?
        {
            return Ok(1.into());
        }
        self.orbits()?[place.component()].flags(p, length)
    }

    /// The Hopf orders at each place above the order of G, unless one place has none.
    fn local_orders(&self, places: &[AlgebraPlace]) -> Result<Option<Vec<Vec<Lattice>>>> {
        let structure = self.scheme().structure();
        let bounds = places.iter().map(|place| self.split_models(place));
        let bound: Integer = bounds.product::<Result<_>>()?;
        // An étale model shows that there are any, without the cost of the dual.
        let ramified = places.iter().map(|place| place.ramifies_in(structure));
        if !ramified.collect::<Result<Vec<_>>>()?.contains(&true) {
            require_few(self, &bound, false)?;
        }
        let mut searches = Vec::new();
        for place in places {
            let search = BlowUps::new(self, place)?;
            let Some(least) = search.least()? else {
                return Ok(None);
            };
            searches.push((search, least));
        }
        require_few(self, &bound, false)?;
        let mut all = Vec::new();
        for (search, least) in searches {
            let orders = search.orders(least)?;
            require_few(self, &orders.len().into(), false)?;
            all.push(orders);
        }
        let count = all.iter().map(|list| Integer::from(list.len())).product();
        require_few(self, &count, true)?;
        Ok(Some(all))
    }

    /// The models over a ring with the same fractions as the base, from the largest Hopf order down.
    pub(crate) fn models(&self, base: &Order, scalars: &Spelling) -> Result<Vec<Model>> {
        require_normal(base, "the list of models")?;
        self.require_commutative("the list of models")?;
        let primes = prime_divisors(&self.order().into())?;
        let ramified = ramified_over(base, self.scheme().structure())?;
        if ramified.iter().any(|p| !primes.contains(p)) {
            return Ok(Vec::new());
        }
        let mut places = Vec::new();
        for p in &primes {
            places.extend(
                base.branches_above(p)?
                    .into_iter()
                    .flat_map(|(_, places)| places),
            );
        }
        let Some(local) = self.local_orders(&places)? else {
            return Ok(Vec::new());
        };
        let builder = Builder::new(self, base, scalars)?;
        let mut orders = vec![builder.lattices.maximal.clone()];
        for list in local {
            let pairs = orders
                .iter()
                .flat_map(|a| list.iter().map(|b| a.intersection(b)));
            orders = pairs.collect::<Result<_>>()?;
        }
        let key = |order: Lattice| Ok((order.volume(), entries(&builder.written(&order)?), order));
        let mut orders: Vec<_> = orders.into_iter().map(key).collect::<Result<_>>()?;
        orders.sort_by(|a, b| (&a.0, &a.1).cmp(&(&b.0, &b.1)));
        let (stage, name) = (
            control::stage("the models"),
            Construction::Model.of(self.name()),
        );
        let model = |(i, (_, _, order)): (usize, &(_, _, Lattice))| {
            stage.step(i, orders.len())?;
            builder.model(order, &name)
        };
        orders.iter().enumerate().map(model).collect()
    }

    /// The identity of the generic fibre that another model has too, as a map from its functions.
    fn generic_identity(&self, other: &Self) -> Result<AlgebraMap> {
        self.require_same_base(other)?;
        match other.generic_basis()?.isomorphism(self.generic_basis()?)? {
            Some(map) if GroupHomomorphism::new(self, other, map.clone()).respects_laws()? => {
                Ok(map)
            }
            _ => Err(Error::undefined(format!(
                "{} and {} are not given as models of one generic fibre",
                self.name(),
                other.name()
            ))),
        }
    }

    /// The map to another model that is the identity generically, if that extends over the base.
    pub(crate) fn map_to_model(&self, other: &Self) -> Result<Option<GroupHomomorphism>> {
        let map = self.generic_identity(other)?;
        let extends = other.ring().is_mapped_into(&map, self.ring())?;
        Ok(extends.then(|| GroupHomomorphism::new(self, other, map)))
    }

    /// For each of some models of this generic fibre, whether it maps to each.
    pub(crate) fn dominance(&self, models: &[&Self]) -> Result<Vec<Vec<bool>>> {
        let here = models.iter().map(|model| self.generic_identity(model));
        let here: Vec<_> = here.collect::<Result<_>>()?;
        let row = |model: &&Self| {
            let back = model.generic_identity(self)?;
            let contains = |(other, map): (&&Self, &AlgebraMap)| {
                other.ring().is_mapped_into(&map.then(&back)?, model.ring())
            };
            models.iter().zip(&here).map(contains).collect()
        };
        models.iter().map(row).collect()
    }
}
