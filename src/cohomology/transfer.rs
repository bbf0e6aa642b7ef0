//! Sections, torsors and data on the way from one G and F to another.

use super::datum::Datum;
use super::{Coefficients, Cohomology, cyclic};
use crate::error::{Error, Result};
use crate::field::{AlgebraMap, Factored};
use crate::order::KummerPair;
use crate::scheme::{GroupHomomorphism, GroupScheme};

enum Step {
    /// The pullback along a morphism between the two G, and one between the parameters of the
    /// nerves: the bases, or the duals of the two F.
    Along([AlgebraMap; 2]),
    /// From mu_n as pairs (J, x) to `GroupScheme::mu`: the k-th power, at the character k.
    Spread,
    /// The inverse of that: the value at the character 1.
    Evaluate,
}

/// A map of Hochschild complexes, as a chain of steps.
pub struct Transfer {
    source: Cohomology,
    /// Each with the place where it arrives.
    steps: Vec<(Step, Cohomology)>,
}

impl Step {
    fn section(&self, [from, to]: [&Cohomology; 2], k: usize, f: &Factored) -> Result<Factored> {
        let (own, other) = (from.nerve(), to.nerve());
        let (coordinates, parameter) = other.coordinates(k)?;
        Ok(match self {
            Self::Along([on_group, on_parameter]) => {
                f.map(&own.induced(k, other, on_group, on_parameter)?)
            }
            Self::Spread => {
                let dual = to.finite_sheaf()?.across().group();
                let f = f.map(&own.tuple(&coordinates, other.space(k)?.structure())?);
                cyclic::power_by(&f, |c| cyclic::element(dual, &parameter, c))
            }
            Self::Evaluate => {
                let one = cyclic::generator(from.finite_sheaf()?.across().group());
                f.map(&own.tuple(&coordinates, &one.then(&parameter)?)?)
            }
        })
    }

    fn torsor(&self, [from, to]: [&Cohomology; 2], torsor: &KummerPair) -> Result<KummerPair> {
        Ok(match (self, from.finite()) {
            (Self::Along([on_group, on_parameter]), None) => {
                let map = from
                    .nerve()
                    .induced(1, to.nerve(), on_group, on_parameter)?;
                torsor.map(&map)
            }
            (Self::Along([on_group, on_parameter]), Some(finite)) => {
                let other = to.finite_sheaf()?.across();
                let across = |k| finite.across().induced(k, other, on_parameter, on_group);
                KummerPair {
                    divisor: torsor.divisor.map(&across(1)?),
                    function: torsor.function.map(&across(2)?),
                }
            }
            (Self::Spread, _) => {
                let datum = cyclic::datum(to.finite_sheaf()?.across(), torsor)?;
                KummerPair {
                    divisor: datum.torsor.divisor,
                    function: datum.tau,
                }
            }
            (Self::Evaluate, _) => {
                let finite = from.finite_sheaf()?;
                cyclic::pair(finite.across(), &finite.lifted(torsor)?)?
            }
        })
    }
}

impl Transfer {
    pub fn new(source: &Cohomology) -> Self {
        Self {
            source: source.clone(),
            steps: Vec::new(),
        }
    }

    pub fn source(&self) -> &Cohomology {
        &self.source
    }

    pub fn target(&self) -> &Cohomology {
        self.steps.last().map_or(&self.source, |(_, to)| to)
    }

    fn then(mut self, step: Step, group: &GroupScheme, kernel: &Coefficients) -> Result<Self> {
        self.steps.push((step, Cohomology::new(group, kernel)?));
        Ok(self)
    }

    /// Goes on to coefficients of the same form, along maps as in `Step::Along`.
    pub fn along(mut self, to: &Cohomology, maps: [&AlgebraMap; 2]) -> Self {
        self.steps
            .push((Step::Along(maps.map(AlgebraMap::clone)), to.clone()));
        self
    }

    /// Goes on to the source of a homomorphism to G.
    pub fn pull_back(self, f: &GroupHomomorphism) -> Result<Self> {
        let from = self.target().clone();
        let same = f.target().identification(from.group());
        let f = f.then(&same.map_err(|error| {
            error.explain("the homomorphism does not end at the group scheme that is extended")
        })?)?;
        let fixed = AlgebraMap::identity(from.nerve().parameter().algebra());
        let to = Cohomology::new(f.source(), from.coefficients())?;
        Ok(self.along(&to, [f.map(), &fixed]))
    }

    /// Goes on to F as a finite group scheme, and gives that.
    pub fn into_finite(self) -> Result<(Self, GroupScheme)> {
        let from = self.target().clone();
        match from.coefficients() {
            Coefficients::Gm => Err(Error::undefined(
                "this needs a finite kernel, and an extension by Gm is not finite",
            )),
            Coefficients::Finite(kernel) => Ok((self, kernel.clone())),
            Coefficients::Mu(n) => {
                let mu = GroupScheme::mu(*n as usize, from.group().base())?;
                let finite = Coefficients::Finite(mu.clone());
                Ok((self.then(Step::Spread, from.group(), &finite)?, mu))
            }
        }
    }

    /// Goes on to the target of a homomorphism from F.
    pub fn push_forward(self, f: &GroupHomomorphism) -> Result<Self> {
        let (transfer, kernel) = self.into_finite()?;
        // The same group scheme may present its dual differently, so dualise from our own F.
        let f = f.between(&kernel, f.target()).map_err(|error| {
            error.explain("the homomorphism does not start at the kernel of the extension")
        })?;
        let group = transfer.target().group().clone();
        let to = Cohomology::new(&group, &Coefficients::Finite(f.target().clone()))?;
        Ok(transfer.along(
            &to,
            [&AlgebraMap::identity(group.algebra()), f.dual()?.map()],
        ))
    }

    /// The canonical map to the same G and F in another form.
    pub fn canonical(from: &Cohomology, to: &Cohomology) -> Result<Self> {
        let refusal = |error: Error| {
            let [a, b] =
                [from, to].map(|c| format!("{} by {}", c.group().name(), c.coefficients().name()));
            match a == b {
                true => error,
                false => error.explain(&format!("a class for {a} is not one for {b}")),
            }
        };
        Self::route(from, to).map_err(refusal)
    }

    fn route(from: &Cohomology, to: &Cohomology) -> Result<Self> {
        let (mut transfer, group) = (Self::new(from), to.group());
        let same = group.paired_identification(from.group())?;
        if *same.map() != AlgebraMap::identity(group.algebra()) {
            transfer = transfer.pull_back(&same)?;
        }
        match (from.coefficients(), to.coefficients()) {
            (a, b) if a.is_identical(b) => Ok(transfer),
            (Coefficients::Finite(_), Coefficients::Mu(n)) => {
                let mu = GroupScheme::mu(*n as usize, group.base())?;
                let transfer = transfer.push_forward(&GroupHomomorphism::identity(&mu))?;
                transfer.then(Step::Evaluate, group, to.coefficients())
            }
            (Coefficients::Finite(_) | Coefficients::Mu(_), Coefficients::Finite(kernel)) => {
                transfer.push_forward(&GroupHomomorphism::identity(kernel))
            }
            _ => Err(Error::undefined("the coefficients differ")),
        }
    }

    fn apply<T: Clone>(
        &self,
        start: &T,
        f: impl Fn(&Step, [&Cohomology; 2], &T) -> Result<T>,
    ) -> Result<T> {
        let (mut value, mut from) = (start.clone(), &self.source);
        for (step, to) in &self.steps {
            (value, from) = (f(step, [from, to], &value)?, to);
        }
        Ok(value)
    }

    /// The image of a function on level k.
    pub fn section(&self, k: usize, function: &Factored) -> Result<Factored> {
        self.apply(function, |step, ends, f| step.section(ends, k, f))
    }

    pub fn torsor(&self, torsor: &KummerPair) -> Result<KummerPair> {
        self.apply(torsor, Step::torsor)
    }

    pub fn datum(&self, datum: &Datum) -> Result<Datum> {
        Ok(Datum {
            torsor: self.torsor(&datum.torsor)?,
            tau: self.section(2, &datum.tau)?,
        })
    }
}
