//! Subgroups and quotients. A subgroup is held as its distributions, a subspace of those of G.

use indexmap::IndexMap;

use super::{FibreGroup, FibreMap};
use crate::error::{Error, Result};
use crate::finite::{Algebra, Field, Matrix, Scalar, Subspace, Vector, transpose, unit, zero};
use crate::limits::{SUBGROUP_DIRECTIONS, SUBGROUPS};

/// A subalgebra of one algebra, and the quotient of the dual algebra that is dual to it.
fn part(algebra: &Algebra, dual: &Algebra, span: &Subspace) -> Result<[Algebra; 2]> {
    let pivots = span.pivots().into_iter();
    let units = Vec::from_iter(pivots.map(|i| unit(algebra.dimension(), i)));
    let basis = span.basis();
    Ok([
        algebra.induced(&basis, &transpose(&units))?,
        dual.induced(&units, &transpose(&basis))?,
    ])
}

/// One vector on each line of the span of some independent ones, those themselves first.
fn directions<'a>(k: &'a Field, basis: &'a [Vector]) -> impl Iterator<Item = Vector> + 'a {
    let p = k.p().to_usize().unwrap_or(usize::MAX);
    let others = (1..basis.len()).flat_map(move |last| {
        let count = p.saturating_pow((last * k.degree()) as u32);
        (1..count).map(move |index| {
            let rests = std::iter::successors(Some(index), |rest| Some(rest / p));
            let digits = rests.take(last * k.degree());
            let mut weights = k.gather(&Vec::from_iter(digits.map(|digit| k.integer(digit))));
            weights.push(Scalar::ONE);
            k.apply(&weights, basis)
        })
    });
    basis.iter().cloned().chain(others)
}

impl FibreGroup {
    /// The distributions on the closed subscheme where some functions vanish.
    pub fn zeros(&self, equations: &[Vector]) -> Result<Subspace> {
        let (ideal, _) = self.functions().ideal(equations)?;
        ideal.orthogonal(self.order())
    }

    /// Few functions whose zeros are a subgroup.
    pub fn equations_of(&self, subgroup: &Subspace) -> Result<Vec<Vector>> {
        let (k, functions) = (self.field(), self.functions());
        let operators = functions
            .coordinates()?
            .iter()
            .map(|x| functions.operator(x));
        let operators = Vec::from_iter(operators);
        let times = |v: &Vector, j: usize| Ok(k.apply(v, &operators[j]));
        let monomials = (functions.monomials()?).values(functions.one().clone(), times)?;
        let relations = k.kernel(&k.compose(&monomials, &transpose(&subgroup.basis()))?)?;
        Ok(functions.ideal(&k.compose(&relations, &monomials)?)?.1)
    }

    /// Whether a closed subscheme is a subgroup: a finite submonoid of a group is one.
    pub fn is_subgroup(&self, span: &Subspace) -> Result<bool> {
        let (generated, _) = self.distributions().generated(&span.basis())?;
        Ok(generated.dimension() == span.dimension())
    }

    /// The inclusion of a subgroup.
    pub fn subgroup(&self, span: &Subspace) -> Result<FibreMap> {
        let [distributions, functions] = part(self.distributions(), self.functions(), span)?;
        let restriction = transpose(&span.basis());
        let hints = (self.field()).compose(self.functions().coordinates()?, &restriction)?;
        let subgroup = Self::new(functions.preferring(hints), distributions);
        Ok(FibreMap::new(&subgroup, self, restriction))
    }

    /// The distributions that vanish on the functions on G/H: the left ideal of those on H that kill 1.
    fn cosets(&self, subgroup: &Subspace) -> Result<Subspace> {
        let (k, one) = (self.field(), self.functions().one());
        let centred = |u: &Vector| k.less(u, &k.dot(u, one), self.counit());
        let centred = Vec::from_iter(subgroup.basis().iter().map(centred));
        Ok(self.distributions().ideal(&centred)?.0)
    }

    pub fn is_normal(&self, subgroup: &Subspace) -> Result<bool> {
        Ok(self.is_commutative()
            || (self.cosets(subgroup)?).includes(&self.opposite().cosets(subgroup)?))
    }

    /// The projection onto the quotient by a subgroup that is known to be normal.
    pub fn quotient(&self, subgroup: &Subspace) -> Result<FibreMap> {
        let invariants = self.cosets(subgroup)?.orthogonal(self.order())?;
        let [functions, distributions] = part(self.functions(), self.distributions(), &invariants)?;
        let quotient = Self::new(functions, distributions);
        Ok(FibreMap::new(self, &quotient, invariants.basis()))
    }

    pub fn trivial_subgroup(&self) -> Result<Subspace> {
        Subspace::of(self.field(), std::slice::from_ref(self.counit()))
    }

    pub fn identity_component(&self) -> Result<Subspace> {
        let (k, functions) = (self.field(), self.functions());
        let mut idempotents = functions.closed_points()?.iter().map(|x| &x.idempotent);
        let e = idempotents.find(|e| !k.dot(e, self.counit()).is_zero());
        let e = e.ok_or_else(|| Error::internal("the identity lies on no component"))?;
        self.zeros(&[k.less(functions.one(), &Scalar::ONE, e)])
    }

    /// The reduced subscheme. Over a perfect field it is a subgroup, and maps onto the components.
    pub fn reduced(&self) -> Result<Subspace> {
        let separable = self.functions().separable_map()?;
        Subspace::of(self.field(), &transpose(&separable))
    }

    /// The power of p that an order is.
    pub fn length(&self, order: usize) -> usize {
        let p = self.field().p().to_usize();
        p.map_or(0, |p| order.ilog(p) as usize)
    }

    /// The kernel of Frobenius has order p^d, where d is the dimension of the Lie algebra.
    pub fn lie_dimension(&self) -> Result<usize> {
        Ok(self.length(self.frobenius()?.kernel()?.dimension()))
    }

    /// The largest subgroup that both F and V kill is a power of alpha_p. Its exponent is this.
    pub fn a_number(&self) -> Result<usize> {
        self.require_commutative("the a-number")?;
        let first = self.subgroup(&self.frobenius()?.kernel()?)?.source;
        Ok(self.length(first.verschiebung()?.kernel()?.dimension()))
    }

    /// The distributions u at the identity whose coproduct, less u (x) 1 and 1 (x) u, lies in the
    /// subgroup H on both sides. They are dual to J/IJ, for the ideals I of 1 and J of H.
    fn normal_directions(&self, subgroup: &Subspace) -> Result<Matrix> {
        let (k, n) = (self.field(), self.order());
        let (ideal, mut products) = (subgroup.orthogonal(n)?.basis(), Vec::new());
        for x in self.augmentation()? {
            products.extend(k.compose(&ideal, &self.functions().operator(&x))?);
        }
        let (mut span, mut new) = (subgroup.clone(), Vec::new());
        for u in Subspace::of(k, &products)?.orthogonal(n)?.basis() {
            if span.insert(&u)? {
                new.push(subgroup.reduce(&u));
            }
        }
        Ok(new)
    }

    /// Visits subgroups above H until `visit` says to stop. Every larger subgroup holds one of them,
    /// as it has a further closed point or a further direction at the identity.
    fn visit_above(
        &self,
        subgroup: &Subspace,
        mut visit: impl FnMut(Subspace) -> Result<bool>,
    ) -> Result<()> {
        let algebra = self.distributions();
        let (_, generators) = algebra.generated(&subgroup.basis())?;
        let mut with =
            |more: Matrix| visit(algebra.generated(&[generators.clone(), more].concat())?.0);
        for point in self.functions().closed_points()? {
            let more = transpose(&point.residues);
            if !subgroup.contains(&more[0]) && with(more)? {
                return Ok(());
            }
        }
        let basis = self.normal_directions(subgroup)?;
        for (count, u) in directions(self.field(), &basis).enumerate() {
            if count == SUBGROUP_DIRECTIONS {
                return Err(Error::limit(format!(
                    "a subgroup can grow in more than the limit of {SUBGROUP_DIRECTIONS} directions"
                )));
            }
            if with(vec![u])? {
                break;
            }
        }
        Ok(())
    }

    /// By increasing order.
    pub fn subgroups(&self) -> Result<Vec<Subspace>> {
        let _stage = crate::control::stage("the subgroups of a fibre");
        let trivial = self.trivial_subgroup()?;
        let (mut found, mut next) = (IndexMap::from([(trivial.basis(), trivial)]), 0);
        while next < found.len() {
            self.visit_above(&found[next].clone(), |larger| {
                found.entry(larger.basis()).or_insert(larger);
                match found.len() > SUBGROUPS {
                    false => Ok(false),
                    true => Err(Error::limit(format!(
                        "there are more than the limit of {SUBGROUPS} subgroups"
                    ))),
                }
            })?;
            next += 1;
        }
        found.sort_by(|a, _, b, _| (a.len(), a).cmp(&(b.len(), b)));
        Ok(found.into_values().collect())
    }

    /// Subgroups from the trivial one up, each a maximal normal subgroup of the next.
    pub fn composition_series(&self) -> Result<Vec<Subspace>> {
        let (k, n) = (self.field(), self.order());
        if !self.is_commutative() {
            let mut proper = self.subgroups()?;
            let whole = proper.pop();
            while let Some(subgroup) = proper.pop() {
                if self.is_normal(&subgroup)? {
                    let inclusion = self.subgroup(&subgroup)?;
                    let up = |span: &Subspace| {
                        Subspace::of(k, &k.compose(&span.basis(), &subgroup.basis())?)
                    };
                    let series = inclusion.source.composition_series()?;
                    return series.iter().map(up).chain(whole.map(Ok)).collect();
                }
            }
        }
        let mut series = vec![self.trivial_subgroup()?];
        while let Some(last) = series.last().filter(|last| last.dimension() < n) {
            let mut least = Subspace::of(k, &self.distributions().basis())?;
            let is_prime = |span: &Subspace| {
                crate::arith::integer::is_small_prime((span.dimension() / last.dimension()) as u64)
            };
            self.visit_above(last, |larger| {
                if larger.dimension() < least.dimension() || is_prime(&larger) {
                    least = larger;
                }
                Ok(is_prime(&least))
            })?;
            series.push(least);
        }
        Ok(series)
    }

    /// A basis of I/I^2 for the augmentation ideal I, and a span that gives coefficients on it last.
    pub fn cotangent_space(&self) -> Result<(Matrix, Subspace)> {
        let (functions, generators) = (self.functions(), self.augmentation()?);
        let mut products = vec![zero(self.order())];
        for (i, x) in generators.iter().enumerate() {
            products.extend(generators[..=i].iter().map(|y| functions.mul(x, y)));
        }
        let (mut span, mut basis) = (functions.ideal(&products)?.0, Vec::new());
        for x in generators {
            if span.insert(&x)? {
                basis.push(x);
            }
        }
        Ok((basis, span))
    }
}
