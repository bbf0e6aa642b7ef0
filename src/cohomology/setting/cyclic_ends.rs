//! Ext^1(G, mu_n) and Ext^1(Z/n, F), from the points and the torsors of one group scheme.
//!
//! Since Ext^1(G, Gm) is H^1 of the dual of G, Kummer's sequence gives
//!
//! ```text
//! 1 -> G*(R) / n -> Ext^1(G, mu_n) -> H^1(R, G*)[n] -> 1.
//! ```
//!
//! Cartier duality takes Ext^1(Z/n, F) to Ext^1(F*, mu_n). On data, it exchanges the two cocycles.

use rug::Integer;

use super::{Coefficients, Cohomology, Method};
use crate::abelian::{self, GroupElement, LinearMap, Presentation, Provenance, Sparse, Step};
use crate::cohomology::datum::Datum;
use crate::cohomology::hom::isomorphism;
use crate::cohomology::sheaf::{Extensions, is_symmetric};
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, NumberField};
use crate::order::KummerPair;
use crate::routes;
use crate::scheme::{GroupHomomorphism, GroupScheme};

const KIND: Extensions = Extensions::Commutative;

/// Ext^1(G, mu_n).
fn by_roots(own: &Cohomology, n: u32) -> Result<Presentation<Datum>> {
    let (gm, n) = (
        Cohomology::new(own.group(), &Coefficients::Gm)?,
        Integer::from(n),
    );
    let all = gm.data(KIND, Method::default())?.clone();
    let multiples = |count| Vec::from_iter((0..count).map(|i| Sparse::unit(i).scale(&n)));
    let power = LinearMap {
        source: all.orders().to_vec(),
        target: all.orders().to_vec(),
        rows: Vec::from_iter(
            multiples(all.orders().len())
                .iter()
                .map(|x| x.reduce(all.orders())),
        ),
    };
    let (torsors, points) = (
        all.subgroup(&power.kernel()?)?,
        gm.kummer(KIND)?.complex.hochschild(1)?,
    );
    let points = points.quotient(&multiples(points.orders().len()))?;
    let splitting = move |datum: &Datum| {
        gm.splitting(datum, KIND)?
            .ok_or_else(|| Error::internal("a trivial class has no section"))
    };
    let lift = |datum: Datum| {
        let function = splitting(&datum.pow(&n)?)?;
        Ok(Datum {
            torsor: KummerPair {
                function,
                ..datum.torsor
            },
            tau: datum.tau,
        })
    };
    let lifts = torsors
        .generators()?
        .into_iter()
        .map(lift)
        .collect::<Result<_>>()?;
    let step = Step::new(format!(
        "1 -> A*(R) / {n} -> Ext1(A, mu_{n}) -> H1(A*)[{n}] -> 1, for A = {}",
        own.group().name()
    ))
    .group(format!("A*(R) / {n}"), points.orders())
    .group(format!("H1(A*)[{n}]"), torsors.orders());
    let provenance = Provenance::default().including(all.provenance());
    let orders = [points.orders().to_vec(), torsors.orders().to_vec()];

    let (square, characters) = (own.nerve().algebra(2)?.clone(), points.clone());
    let include = move |x: &Sparse| Ok(Datum::of_character(characters.exp(x)?, &square));
    let retract = move |datum: &Datum| {
        let root = splitting(&datum.clone().forget())?;
        points.log(&datum.torsor.function.div(&root.pow(&n)?)?)
    };
    let complex = own.complex().clone();
    let project = move |datum: &Datum| match is_symmetric(complex.sheaf().nerve(), &datum.tau)? {
        true => torsors.log(&datum.clone().forget()),
        false => Err(Error::outside("the extension is not commutative")),
    };
    let group = abelian::extension(&orders[0], &orders[1], include, retract, lifts, project)?;
    Ok(group.with_provenance(provenance.explained(move || Ok(vec![step.clone()]))))
}

/// The same where an isomorphism takes the finite F to mu_n.
fn by_form_of_roots(own: &Cohomology, to_roots: GroupHomomorphism) -> Result<Presentation<Datum>> {
    let (kernel, mu) = (to_roots.source(), to_roots.target());
    let inverse = AlgebraMap::identity(kernel.algebra()).corestrict(to_roots.map())?;
    let from_roots = GroupHomomorphism::new(mu, kernel, inverse);
    let roots = Cohomology::new(own.group(), &Coefficients::Mu(mu.order() as u32))?;
    let (group, [own, other]) = (
        by_roots(&roots, mu.order() as u32)?,
        [own.detached()?, roots],
    );
    let (source, target) = (other.clone(), own.clone());
    Ok(group.transport(
        move |datum| {
            Ok(source
                .wrap(datum)
                .push_forward(&from_roots)?
                .within(&target)?
                .datum)
        },
        move |datum| {
            Ok(own
                .wrap(datum.clone())
                .push_forward(&to_roots)?
                .within(&other)?
                .datum)
        },
    ))
}

impl Cohomology {
    /// Whether G is Z/n, or the finite F is mu_n.
    pub(crate) fn has_cyclic_end(&self) -> Result<bool> {
        Ok(is_cyclic(self.group())? || is_cyclic(self.finite_sheaf()?.across().group())?)
    }

    /// Another setting for the same G and F. A group that this one keeps must not hold this one.
    fn detached(&self) -> Result<Self> {
        Self::build(self.group(), self.coefficients())
    }

    /// The datum of the Cartier dual of a commutative extension, in the setting of the two duals.
    fn transposed(&self, datum: &Datum, to: &Self) -> Result<Datum> {
        let (own, other) = (self.finite_sheaf()?, to.finite_sheaf()?);
        let [g, y] = [self.group(), to.group()].map(|group| AlgebraMap::identity(group.algebra()));
        let along = |k| self.nerve().induced(k, other.across(), &g, &y);
        Ok(Datum {
            torsor: KummerPair {
                divisor: datum.torsor.divisor.map(&own.to_along()?.then(&along(1)?)?),
                function: datum.tau.map(&along(2)?),
            },
            tau: datum
                .torsor
                .function
                .map(&own.across().induced(2, to.nerve(), &y, &g)?),
        })
    }
}

/// Whether a commutative group scheme is Z/n.
fn is_cyclic(group: &GroupScheme) -> Result<bool> {
    let mut points = group.scheme().structure().points().iter();
    Ok(points.all(|point| point.embedding.degree() == 1)
        && group.exponent()? == group.order()
        && group.is_etale()?)
}

fn pays(group: &GroupScheme) -> Result<bool> {
    let degrees = group
        .square()?
        .algebra()
        .fields()
        .iter()
        .map(NumberField::degree);
    Ok(routes::cyclic_ends(degrees.max().unwrap_or(0)))
}

/// An isomorphism to mu_n from the dual of a group scheme, if that one is Z/n and the route pays for the
/// other end.
fn roots_dual_to(cyclic: &GroupScheme, other: &GroupScheme) -> Result<Option<GroupHomomorphism>> {
    if !is_cyclic(cyclic)? || !pays(other)? {
        return Ok(None);
    }
    isomorphism(
        &cyclic.dual()?,
        &GroupScheme::mu(cyclic.order(), cyclic.base())?,
    )
}

/// Ext^1(G, F), if F is mu_n or G is Z/n, and the other is large.
pub fn extensions(own: &Cohomology) -> Result<Option<Presentation<Datum>>> {
    let (group, kernel) = match own.coefficients() {
        Coefficients::Mu(n) if pays(own.group())? => return by_roots(own, *n).map(Some),
        Coefficients::Finite(kernel) => (own.group(), kernel),
        _ => return Ok(None),
    };
    let dual = kernel.dual()?;
    if let Some(to_roots) = roots_dual_to(&dual, group)? {
        return by_form_of_roots(own, to_roots).map(Some);
    }
    let Some(to_roots) = roots_dual_to(group, &dual)? else {
        return Ok(None);
    };
    let other = Cohomology::new(&dual, &Coefficients::Finite(to_roots.source().clone()))?;
    let (group, own) = (by_form_of_roots(&other, to_roots)?, own.detached()?);
    let (source, target) = (other.clone(), own.clone());
    Ok(Some(group.transport(
        move |datum| source.transposed(&datum, &target),
        move |datum| own.transposed(datum, &other),
    )))
}
