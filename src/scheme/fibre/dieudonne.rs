//! The Dieudonné module of a unipotent group scheme: its homomorphisms to the Witt vectors.

use rug::Integer;

use super::module::{Relation, Rows, log, preimages};
use super::witt::{Covector, Witt};
use super::{FibreGroup, FibreMap, Module};
use crate::abelian::{LinearMap, Sparse, Subquotient};
use crate::error::{Error, Result};
use crate::finite::{
    Algebra, Field, Matrix, Scalar, Subspace, Support, Vector, is_zero, support, transpose, unit,
    zero,
};
use crate::limits::{DIEUDONNE_RANK, GROUP_ORDER};

/// The places of the operators in a module.
const F: usize = 0;
const A: usize = 1;
const V: usize = 2;

/// The relations of the Dieudonné ring, on a module that any two within the limits make.
pub fn relations(k: &Field) -> Result<Vec<Relation>> {
    let (p, precision) = (k.p(), 2 * GROUP_ORDER.ilog2() as usize);
    let modulus = match k.degree() {
        1 => vec![(-1).into(), 1.into()],
        _ => crate::pari::finite_field::teichmuller(p, k.modulus(), precision)?,
    };
    let power = vec![
        A;
        if k.degree() == 1 {
            1
        } else {
            p.to_usize_wrapping()
        }
    ];
    let equal = |left: Vec<usize>, right: Vec<usize>| vec![(1.into(), left), ((-1).into(), right)];
    let is_p = |word: Vec<usize>| vec![(1.into(), word), (Integer::from(-p), Vec::new())];
    Ok(vec![
        Vec::from_iter((modulus.into_iter().enumerate()).map(|(i, c)| (c, vec![A; i]))),
        equal(vec![A, F], [&[F], &power[..]].concat()),
        equal(vec![V, A], [&power[..], &[V]].concat()),
        is_p(vec![F, V]),
        is_p(vec![V, F]),
    ])
}

/// The map x -> coproduct(x) - x (x) 1 - 1 (x) x. A 2-cocycle is known from its values with the first
/// argument among generators of the distributions, so only those are held.
struct Coboundaries {
    arguments: Matrix,
    span: Subspace,
    /// The functions whose coboundaries the span kept.
    kept: Matrix,
    primitives: Matrix,
}

impl Coboundaries {
    fn new(group: &FibreGroup) -> Result<Self> {
        let (k, n, one) = (group.field(), group.order(), group.functions().one());
        let algebra = group.distributions();
        let mut arguments = algebra.generated(&algebra.basis())?.1;
        arguments.push(algebra.one().clone());
        let mut rows = vec![Vector::new(); n];
        for u in &arguments {
            for (i, values) in transpose(&algebra.operator(u)).iter().enumerate() {
                let values = k.less(values, &u[i], one);
                rows[i].extend(k.less(&values, &k.dot(u, one), &unit(n, i)));
            }
        }
        let (mut span, mut kept) = (Subspace::new(k), Vec::new());
        for (i, row) in rows.iter().enumerate() {
            kept.extend(span.insert(row)?.then(|| unit(n, i)));
        }
        Ok(Self {
            primitives: k.kernel(&rows)?,
            arguments,
            span,
            kept,
        })
    }

    /// For a homomorphism a, the last coefficient g of the series of (a, 0), and the cocycle that the
    /// earlier ones make. Then (a, x) is a homomorphism just when that is the coboundary of g + x.
    fn carry(&self, witt: &Witt, a: &Covector) -> Result<(Vector, Vector)> {
        let (k, n) = (witt.algebra.field(), witt.algebra.dimension());
        let mut series = witt.series(&[&a[..], &[zero(n)]].concat())?;
        let last = series.pop().unwrap_or_default();
        let inner = &series[1..];
        let values = |u: &Vector| {
            let weights = Vec::from_iter(inner.iter().rev().map(|c| k.dot(c, u)));
            k.apply(&weights, inner)
        };
        Ok((last, self.arguments.iter().flat_map(values).collect()))
    }
}

/// The homomorphisms to Witt vectors, filtered by their length.
struct Filtration {
    witt: Witt,
    prime: Field,
    /// By increasing length. Each element is one combination of them with coefficients below p.
    generators: Vec<Covector>,
    /// For each length, the first coordinates of its generators, over F_p.
    layers: Vec<Subspace>,
}

impl Filtration {
    fn new(group: &FibreGroup) -> Result<Self> {
        let (k, n) = (group.field(), group.order());
        let rank = group.length(n) * k.degree();
        if rank > DIEUDONNE_RANK {
            return Err(Error::limit(format!(
                "this Dieudonné module has p^{rank} elements: the limit is p^{DIEUDONNE_RANK}"
            )));
        }
        let mut own = Self {
            witt: Witt::new(group.functions(), n)?,
            prime: k.prime_field()?,
            generators: Vec::new(),
            layers: Vec::new(),
        };
        let coboundaries = Coboundaries::new(group)?;
        for x in &coboundaries.primitives {
            for c in k.basis() {
                own.offer(vec![k.scale(&c, x)])?;
            }
        }
        // The class of the carry is additive, and a vector grows by a coordinate when that is zero.
        let mut obstructions = Vec::new();
        while own.generators.len() < rank {
            let (count, length) = (own.generators.len(), own.layers.len());
            for a in &own.generators[obstructions.len()..] {
                let class = coboundaries
                    .span
                    .reduce(&coboundaries.carry(&own.witt, a)?.1);
                obstructions.push(k.flatten(&own.prime, &class));
            }
            let top = count - own.layers.last().map_or(0, Subspace::dimension);
            for relation in own.prime.kernel(&obstructions)? {
                if is_zero(&relation[top..]) {
                    continue;
                }
                let weights = Vec::from_iter(relation.iter().flat_map(|c| own.prime.digits(c)));
                let mut a = own.witt.combine(weights.iter().zip(&own.generators))?;
                let (last, cocycle) = coboundaries.carry(&own.witt, &a)?;
                let mut x = k.scale(&k.integer(-1), &last);
                let weights = coboundaries.span.coefficients(&cocycle)?;
                for (c, f) in weights.iter().zip(&coboundaries.kept) {
                    k.add_multiple(&mut x, c, f);
                }
                a.push(x);
                own.offer(a)?;
            }
            if own.layers.len() == length {
                return Err(Error::internal("a Dieudonné module is too small"));
            }
        }
        Ok(own)
    }

    fn leading(&self, a: &Covector) -> Vector {
        self.witt.algebra.field().flatten(&self.prime, &a[0])
    }

    /// Keeps a vector of the greatest length so far, if its first coordinate is new.
    fn offer(&mut self, a: Covector) -> Result<()> {
        let leading = self.leading(&a);
        self.layers.resize(a.len(), Subspace::new(&self.prime));
        if self.layers[a.len() - 1].insert(&leading)? {
            self.generators.push(a);
        }
        Ok(())
    }

    fn log(&self, a: &Covector) -> Result<Sparse> {
        let (mut rest, mut log, one) = (a.clone(), Sparse::zero(), Integer::from(1));
        while !rest.is_empty() {
            let layer = self.layers.get(rest.len() - 1);
            let layer = layer.ok_or_else(|| Error::internal("a Witt vector is too long"))?;
            let weights = layer.coefficients(&self.leading(&rest))?;
            let weights = Vec::from_iter(weights.iter().flat_map(|c| self.prime.digits(c)));
            let start = self.generators.partition_point(|g| g.len() < rest.len());
            let step = Sparse::from_dense(&weights).shift(start);
            let negative = -&step;
            let terms = negative.iter().map(|(i, c)| (c, &self.generators[i]));
            rest = self.witt.combine(terms.chain([(&one, &rest)]))?;
            log = &log + &step;
        }
        Ok(log)
    }

    fn exp(&self, x: &Sparse) -> Result<Covector> {
        (self.witt).combine(x.iter().map(|(i, c)| (c, &self.generators[i])))
    }
}

pub(super) struct Dieudonne {
    group: FibreGroup,
    filtration: Filtration,
    /// The free group on the generators of the filtration, modulo their relations.
    smith: Subquotient,
    pub module: Module,
}

impl Dieudonne {
    /// For a commutative group scheme on which V is nilpotent.
    pub fn new(group: &FibreGroup) -> Result<Self> {
        let (k, own) = (group.field(), Filtration::new(group)?);
        let matrix = |f: &dyn Fn(&Covector) -> Result<Covector>| {
            let rows = own.generators.iter().map(|a| own.log(&f(a)?));
            rows.collect::<Result<Rows>>()
        };
        let operators = [
            matrix(&|a| own.witt.frobenius(a))?,
            matrix(&|a| Ok(own.witt.scale(&k.generator(), a)))?,
            matrix(&|a| Ok(a[..a.len() - 1].to_vec()))?,
        ];
        // On Witt vectors p is F after V.
        let multiples = matrix(&|a| own.witt.frobenius(&a[..a.len() - 1].to_vec()))?;
        let relation = |(i, x): (usize, &Sparse)| &Sparse::unit(i).scale(k.p()) - x;
        let relations = Vec::from_iter(multiples.iter().enumerate().map(relation));
        let smith = Subquotient::quotient(&vec![Integer::new(); relations.len()], &relations)?;
        Ok(Self {
            group: group.clone(),
            module: Module::induced(&smith, &operators)?,
            filtration: own,
            smith,
        })
    }

    /// The map of modules of a homomorphism from `source` to our group scheme.
    pub fn pulled_back(&self, source: &Self, map: &FibreMap) -> Result<Rows> {
        let image = |a: &Covector| {
            let pulled = a.iter().map(|x| map.pull(x)).skip_while(|x| is_zero(x));
            source.filtration.log(&pulled.collect())
        };
        let rows = (self.filtration.generators.iter().map(image)).collect::<Result<Rows>>()?;
        let generators = self.smith.generators().iter();
        generators
            .map(|x| log(&source.smith, &x.apply(&rows)))
            .collect()
    }

    /// The inverse of `pulled_back`: the homomorphism to `target` whose map of modules this is. The
    /// last coordinates of the generators of the filtration generate the functions.
    pub fn morphism(&self, target: &Self, rows: &[Sparse]) -> Result<FibreMap> {
        let (source, n) = (&self.group, self.group.order());
        if rows.iter().all(Sparse::is_zero) {
            return Ok(FibreMap::trivial(source, &target.group));
        }
        let (mut coordinates, mut images) = (Vec::new(), Vec::new());
        for (i, a) in target.filtration.generators.iter().enumerate() {
            let image = log(&target.smith, &Sparse::unit(i))?.apply(rows);
            let image = image
                .balance(&self.module.orders)
                .apply(self.smith.generators());
            coordinates.extend(a.last().cloned());
            images.push(self.filtration.exp(&image)?.pop().unwrap_or(zero(n)));
        }
        let functions = target.group.functions().in_coordinates(coordinates);
        let pullback = functions.known_morphism(source.functions(), &images)?;
        Ok(FibreMap::new(source, &target.group, pullback))
    }
}

/// B[T]/(T^p - f), on the products of the powers of T with the basis of B, which runs faster.
fn adjoin_root(algebra: &Algebra, f: &[Scalar]) -> Algebra {
    let (k, n) = (algebra.field(), algebra.dimension());
    let (p, f) = (k.p().to_usize_wrapping(), support(f));
    let product = |x: usize, y: usize| -> Support {
        let (mut product, degree) = (algebra.table()[x % n][y % n].clone(), x / n + y / n);
        if degree >= p && !product.is_empty() {
            let mut carried = zero(n);
            algebra.add_product(&mut carried, &product, &f);
            product = support(&carried);
        }
        Vec::from_iter(product.into_iter().map(|(i, c)| (degree % p * n + i, c)))
    };
    let table = (0..n * p).map(|x| Vec::from_iter((0..n * p).map(|y| product(x, y))));
    Algebra::new(k, Vec::from_iter(table), unit(n * p, 0))
}

impl FibreGroup {
    /// The group scheme of a Dieudonné module on which F and V are nilpotent.
    ///
    /// Climb a flag of submodules. If F e and V e lie in the part that is built, then e is the Witt
    /// vector of V e with a new last coordinate T, and T^p is the last coordinate of F e.
    pub fn local_local(k: &Field, module: &Module) -> Result<Self> {
        let size: Integer = module.orders.iter().product();
        let order = size
            .root(k.degree() as u32)
            .to_usize()
            .unwrap_or(usize::MAX);
        crate::scheme::require_order(order)?;
        let mut witt = Witt::new(&Algebra::scalars(k), order)?;
        let (mut built, mut covectors, mut curves) = (Rows::new(), Vec::new(), Vec::new());
        let image = |x: &Sparse, t: usize| x.apply(&module.operators[t]).reduce(&module.orders);
        while witt.algebra.dimension() < order {
            let solver = LinearMap {
                source: built.iter().map(|x| x.order(&module.orders)).collect(),
                target: module.orders.clone(),
                rows: built.clone(),
            };
            let solver = solver.solver()?;
            let (mut candidates, mut e) = (module.identity(), Sparse::zero());
            while let Some(x) = candidates.pop() {
                if solver.solve(&x)?.is_none() {
                    (candidates, e) = (vec![image(&x, F), image(&x, V)], x);
                }
            }
            let covector = |t: usize| match solver.solve(&image(&e, t))? {
                Some(x) => witt.combine(x.iter().map(|(i, c)| (c, &covectors[i]))),
                None => Err(Error::internal("F or V is not nilpotent")),
            };
            let (power, mut a) = (covector(F)?.pop().unwrap_or_default(), covector(V)?);
            let n = witt.algebra.dimension();
            witt.algebra = adjoin_root(&witt.algebra, &power);
            let m = witt.algebra.dimension();
            for x in covectors.iter_mut().flatten().chain(&mut a) {
                Vec::resize(x, m, Scalar::ZERO);
            }
            a.push(unit(m, n));
            curves.push(witt.series(&a)?);
            for c in k.basis() {
                covectors.push(witt.scale(&c, &a));
                built.push(e.clone());
                e = image(&e, A);
            }
        }
        let (mut coordinates, mut laws) = (Vec::new(), Vec::new());
        for mut curve in curves {
            (curve.iter_mut()).for_each(|x| x.resize(order, Scalar::ZERO));
            let reversed = Vec::from_iter(curve.iter().rev().cloned());
            laws.push(k.compose(&transpose(&curve), &reversed)?);
            coordinates.extend(curve.pop());
        }
        Self::from_laws(&witt.algebra.in_coordinates(coordinates), &laws)
    }
}

/// A Dieudonné module on a basis over the Witt vectors W. An entry of a matrix is a polynomial in the
/// Teichmüller lift of a, and row i is the image of generator i.
pub struct WittMatrices {
    /// The module is the sum of the W/d.
    pub orders: Vec<Integer>,
    pub frobenius: Vec<Vec<Vec<Integer>>>,
    pub verschiebung: Vec<Vec<Vec<Integer>>>,
}

impl WittMatrices {
    /// Generators are taken by decreasing order, when their multiples of order p are independent.
    pub fn new(k: &Field, module: &Module) -> Result<Self> {
        let (f, mut places) = (k.degree(), Vec::from_iter(0..module.rank()));
        places.sort_by_key(|&i| std::cmp::Reverse(&module.orders[i]));
        let (mut orders, mut basis) = (Vec::new(), Rows::new());
        let map = |basis: &Rows| LinearMap {
            source: basis.iter().map(|x| x.order(&module.orders)).collect(),
            target: module.orders.clone(),
            rows: basis.clone(),
        };
        for i in places {
            let socle = Sparse::unit(i).scale(&(module.orders[i].clone() / k.p()));
            if map(&basis).solver()?.solve(&socle)?.is_none() {
                let next = |x: &Sparse| Some(x.apply(&module.operators[A]).reduce(&module.orders));
                basis.extend(std::iter::successors(Some(Sparse::unit(i)), next).take(f));
                orders.push(module.orders[i].clone());
            }
        }
        let (moduli, back) = (map(&basis).source, preimages(map(&basis))?);
        let matrix = |t: usize| {
            let row = |x: &Sparse| {
                let entries = back(&x.apply(&module.operators[t]))?.reduce(&moduli);
                let entries = entries.to_dense(basis.len());
                Ok(entries.chunks(f).map(<[_]>::to_vec).collect())
            };
            basis.iter().step_by(f).map(row).collect::<Result<_>>()
        };
        Ok(Self {
            frobenius: matrix(F)?,
            verschiebung: matrix(V)?,
            orders,
        })
    }
}
