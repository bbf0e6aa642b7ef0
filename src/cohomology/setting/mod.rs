//! A group scheme G with coefficients F, and the choice of a route to each of its groups.

mod cyclic_ends;
mod eigenclasses;
mod flat;

use std::cell::OnceCell;
use std::rc::Rc;

use self::flat::Flat;
pub(super) use self::flat::flat_datum;
use super::complex::Complex;
use super::datum::Datum;
use super::kummer_route::{self, lift};
use super::sheaf::{Extensions, Finite, Multiplicative, RootsOfUnity, Sheaf};
use crate::abelian::Presentation;
use crate::error::{Error, Result};
use crate::field::Factored;
use crate::lazy::{Cache, Compared, cached};
use crate::limits;
use crate::scheme::{GroupScheme, Nerve, SchemeName};

/// The kernel F of a central extension.
#[derive(Clone)]
pub enum Coefficients {
    Gm,
    /// mu_n, whose torsors are pairs (J, x) with J^n = (x).
    Mu(u32),
    /// Any finite commutative group scheme.
    Finite(GroupScheme),
}

impl Coefficients {
    /// A short name for display.
    pub fn name(&self) -> SchemeName {
        match self {
            Self::Gm => SchemeName::Gm,
            Self::Mu(n) => SchemeName::Mu(*n as usize),
            Self::Finite(group) => group.name().clone(),
        }
    }

    /// Whether data for the two have the same form and meaning.
    pub(super) fn is_identical(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Gm, Self::Gm) => true,
            (Self::Mu(m), Self::Mu(n)) => m == n,
            (Self::Finite(a), Self::Finite(b)) => a.is_identical(b),
            _ => false,
        }
    }
}

/// The paper's two ways to extensions by Gm. Other coefficients have one way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    /// Through mu_n, which needs class groups on G alone.
    #[default]
    Mu,
    /// Directly, with the units and the Picard group of G x G.
    Gm,
}

/// mu_n with its complex.
#[derive(Clone)]
pub(super) struct Kummer {
    pub sheaf: Rc<RootsOfUnity>,
    pub complex: Rc<Complex>,
}

impl Kummer {
    pub fn new(group: &GroupScheme, n: u32) -> Self {
        let sheaf = Rc::new(RootsOfUnity::new(Nerve::of(group, n)));
        Self {
            complex: Complex::new(sheaf.clone()),
            sheaf,
        }
    }
}

struct Setting {
    group: GroupScheme,
    coefficients: Coefficients,
    complex: Rc<Complex>,
    finite: Option<Rc<Finite>>,
    /// For F = Gm, the mu_n that serves all extensions, and the one that serves the commutative ones.
    kummer: [OnceCell<Kummer>; 2],
    /// For F = Gm, if it is the quicker way to the commutative extensions.
    flat: OnceCell<Option<Flat>>,
    /// By kind, then by method.
    groups: [[OnceCell<Presentation<Datum>>; 2]; 2],
}

/// The cohomology of a group scheme G with coefficients F.
#[derive(Clone)]
pub struct Cohomology(Rc<Setting>);

/// The latest settings are kept, so that asking again for a group costs nothing.
type Known = Cache<Compared<(GroupScheme, Coefficients)>, Cohomology, 8>;
thread_local!(static KNOWN: Known = Cache::default());

/// Refuses an n for which mu_n is undefined or beyond the limit.
pub fn require_roots(n: u32) -> Result<()> {
    match n {
        0 => Err(Error::undefined("mu(n) needs a positive n")),
        1..=limits::ROOTS_OF_UNITY => Ok(()),
        _ => Err(Error::limit(format!(
            "mu(n) is too large: the limit on n is {}",
            limits::ROOTS_OF_UNITY
        ))),
    }
}

impl Cohomology {
    pub fn new(group: &GroupScheme, coefficients: &Coefficients) -> Result<Self> {
        let key = Compared((group.clone(), coefficients.clone()), |a, b| {
            a.0.is_identical(&b.0) && a.1.is_identical(&b.1)
        });
        KNOWN.with(|known| known.try_get(key, || Self::build(group, coefficients)))
    }

    fn build(group: &GroupScheme, coefficients: &Coefficients) -> Result<Self> {
        let mut finite = None;
        let complex = match coefficients {
            Coefficients::Gm => Complex::new(Rc::new(Multiplicative::new(group))),
            Coefficients::Mu(n) => require_roots(*n).map(|()| Kummer::new(group, *n).complex)?,
            Coefficients::Finite(kernel) => {
                Complex::new(finite.insert(Rc::new(Finite::new(group, kernel)?)).clone())
            }
        };
        let (group, coefficients) = (group.clone(), coefficients.clone());
        Ok(Self(Rc::new(Setting {
            group,
            coefficients,
            complex,
            finite,
            kummer: Default::default(),
            flat: OnceCell::new(),
            groups: Default::default(),
        })))
    }

    pub fn group(&self) -> &GroupScheme {
        &self.0.group
    }

    pub fn coefficients(&self) -> &Coefficients {
        &self.0.coefficients
    }

    pub(super) fn complex(&self) -> &Rc<Complex> {
        &self.0.complex
    }

    pub(super) fn sheaf(&self) -> &dyn Sheaf {
        self.0.complex.sheaf()
    }

    /// The schemes on which cochains and trivialisations are functions.
    pub(crate) fn nerve(&self) -> &Nerve {
        self.sheaf().nerve()
    }

    /// The nerve Y^k x G, if F is given as a finite group scheme with the dual Y.
    pub(crate) fn across(&self) -> Option<&Nerve> {
        self.finite().map(|finite| finite.across())
    }

    /// The sheaf, if F is given as a finite group scheme.
    pub(super) fn finite(&self) -> Option<&Rc<Finite>> {
        self.0.finite.as_ref()
    }

    pub(super) fn finite_sheaf(&self) -> Result<&Rc<Finite>> {
        self.finite()
            .ok_or_else(|| Error::internal("the coefficients are not a finite group scheme"))
    }

    /// The mu_n to which Gm-extensions of this kind lift canonically.
    pub(super) fn kummer(&self, kind: Extensions) -> Result<&Kummer> {
        cached(&self.0.kummer[kind as usize], || {
            let group = self.group();
            Ok(Kummer::new(
                group,
                if kind == Extensions::All {
                    group.order()
                } else {
                    group.exponent()?
                } as u32,
            ))
        })
    }

    /// The route that spares the singularities of G x G, where those are dear.
    pub(super) fn flat(&self) -> Result<Option<&Flat>> {
        let route = || match self.coefficients() {
            Coefficients::Gm => Flat::new(self.group()),
            _ => Ok(None),
        };
        cached(&self.0.flat, route).map(Option::as_ref)
    }

    /// The group by a route that is quicker here than the paper's, if there is one.
    fn by_quick_route(&self, kind: Extensions) -> Result<Option<Presentation<Datum>>> {
        if kind == Extensions::Commutative
            && let Some(group) = cyclic_ends::extensions(self)?
        {
            return Ok(Some(group));
        }
        match (self.coefficients(), self.finite(), kind) {
            (Coefficients::Finite(kernel), Some(finite), _)
                if eigenclasses::are_quicker(finite, kernel)? =>
            {
                eigenclasses::extensions(finite, self.complex(), &[], kind).map(Some)
            }
            (Coefficients::Finite(kernel), _, Extensions::Commutative) => {
                eigenclasses::vanishing(self.group(), kernel)
            }
            (_, _, Extensions::Commutative) => self.flat()?.map(Flat::extensions).transpose(),
            _ => Ok(None),
        }
    }

    /// Ext(G, F) or its commutative part, as a group of data.
    pub(super) fn data(&self, kind: Extensions, method: Method) -> Result<&Presentation<Datum>> {
        if kind == Extensions::Commutative {
            self.group()
                .require_commutative("a commutative extension")?;
        }
        let through_mu = method == Method::Mu && matches!(self.coefficients(), Coefficients::Gm);
        cached(
            &self.0.groups[kind as usize][usize::from(through_mu)],
            || {
                let is_direct =
                    method == Method::Gm && matches!(self.coefficients(), Coefficients::Gm);
                if !is_direct && let Some(group) = self.by_quick_route(kind)? {
                    return Ok(group);
                }
                if through_mu {
                    let Kummer { sheaf, complex } = self.kummer(kind)?;
                    return kummer_route::extensions(sheaf, complex, kind);
                }
                self.complex()
                    .extensions(self.sheaf().torsor_classes()?, kind)
            },
        )
    }

    /// A function that splits a datum of the given kind, if there is one. No class group is needed.
    pub(super) fn splitting(&self, datum: &Datum, kind: Extensions) -> Result<Option<Factored>> {
        if !matches!(self.coefficients(), Coefficients::Gm) {
            return self.complex().splitting(datum);
        }
        if let Some(flat) = self.flat()? {
            return flat.splitting(datum);
        }
        let Kummer { sheaf, complex } = self.kummer(kind)?;
        complex.splitting(&lift(sheaf, datum, kind)?)
    }
}
