//! The Hopf algebras of a Galois module that a functor makes, and of its Cartier dual.

use std::cell::OnceCell;
use std::rc::Rc;

use indexmap::IndexSet;
use rug::Integer;

use super::bilinear::{BilinearMorphism, pairing_table, pull_back};
use super::frame::Frame;
use super::framed::FramedModule;
use super::functor::{Functor, unit_power};
use super::points::{Function, SplitPoints, Values};
use super::representation::Representation;
use super::split_prime::{Algebraic, Precision};
use crate::arith::Random;
use crate::arith::modular::gcd;
use crate::control;
use crate::error::{Error, ErrorKind, Result};
use crate::field::{AlgebraMap, Element, Residue};
use crate::lazy::{Lazy, cached};
use crate::order::Order;
use crate::scheme::linear::coordinates;
use crate::scheme::{
    Construction, FiniteGroup, FiniteScheme, GenericBasis, GroupScheme, Law, LinearFunction,
    SchemeName, list_primes, sum,
};

/// How the model is made at the primes of the order that the base keeps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Model {
    /// The module is étale, for 0, or its dual is, for 1.
    Etale(usize),
    /// The closure in the scheme of homomorphisms: of the module, or of its dual for a tensor product.
    Closure,
}

/// A functor of some group schemes, in one frame with them.
pub struct Image {
    functor: Functor,
    operands: Vec<GroupScheme>,
    points: Vec<SplitPoints>,
    representations: Vec<Representation>,
    /// The module, and its Cartier dual.
    pub sides: [Rc<FramedModule>; 2],
}

/// The size of the coefficients of natural functions. With 0 and 1 alone, a basis could be that of
/// another group scheme by accident, and `==` would then stand for a map that is not the natural one.
const COEFFICIENTS: u32 = 99;

type Tables = [(usize, Vec<Vec<usize>>)];
type Evaluator<'a> = Box<dyn Fn(&Precision) -> Result<Values> + 'a>;

pub fn no_model(name: &SchemeName, primes: &[Integer]) -> Error {
    Error::undefined(format!(
        "{name} has no canonical finite flat model at {0}; invert {0}",
        list_primes(primes)
    ))
}

/// The densities of the functions on the Cartier dual.
fn densities(base: &Order, ring: &Order, structure: &AlgebraMap) -> Result<Vec<Element>> {
    ring.as_ideal()?.trace_dual(base, structure)?.basis()
}

/// The sum of u(g) v(h) over the pairs with each value in a table.
fn push_forward(
    precision: &Precision,
    (table, size): (&[Vec<usize>], usize),
    [u, v]: [&Values; 2],
) -> Values {
    let mut pairs = vec![Vec::new(); size];
    for (row, a) in table.iter().zip(u) {
        row.iter().zip(v).for_each(|(&m, b)| pairs[m].push((a, b)));
    }
    pairs
        .into_iter()
        .map(|pairs| precision.dot(pairs))
        .collect()
}

/// The same for one function on each factor of a product.
fn density(
    precision: &Precision,
    tables: &Tables,
    size: usize,
    factors: &[Function],
) -> Result<Values> {
    let mut density = vec![Algebraic::integer(1)];
    for (j, ((_, table), u)) in tables.iter().zip(factors).enumerate() {
        control::check()?;
        let size = tables.get(j + 1).map_or(size, |(_, next)| next.len());
        density = push_forward(precision, (table, size), [&density, &u.values(precision)?]);
    }
    Ok(density)
}

/// For each homomorphism f in a table, the sum of u(g) v(f(g)).
fn matrix_entry(
    precision: &Precision,
    table: &[Vec<usize>],
    [u, v]: [&Function; 2],
) -> Result<Values> {
    let (u, v) = (u.values(precision)?, v.values(precision)?);
    let entry = |f: &Vec<usize>| precision.dot(u.iter().zip(f.iter().map(|&h| &v[h])));
    Ok(table.iter().map(entry).collect())
}

fn addition(group: &Representation) -> Vec<Vec<usize>> {
    let row = |m| (0..group.size()).map(|n| group.add(m, n)).collect();
    (0..group.size()).map(row).collect()
}

impl Image {
    /// `n` is the exponent of the module.
    pub fn new(functor: Functor, operands: Vec<GroupScheme>, n: u32) -> Result<Self> {
        let (mut distinct, mut blocks) = (Vec::<GroupScheme>::new(), Vec::new());
        for operand in &operands {
            let known = distinct
                .iter()
                .position(|g| Rc::ptr_eq(&g.core, &operand.core));
            blocks.push(known.unwrap_or(distinct.len()));
            distinct.extend(known.is_none().then(|| operand.clone()));
        }
        let frame = Rc::new(Frame::new(&distinct, n, n)?);
        let representations = Vec::from_iter(blocks.iter().map(|&b| frame.representation(b)));
        let module = functor.apply(&representations, &frame.cyclotomic())?;
        let dual = module.dual()?.twisted(&frame.cyclotomic());
        Ok(Self {
            points: blocks
                .iter()
                .map(|&b| frame.blocks[b].points.clone())
                .collect(),
            sides: [
                FramedModule::new(&frame, module)?,
                FramedModule::new(&frame, dual)?,
            ]
            .map(Rc::new),
            functor,
            operands,
            representations,
        })
    }

    fn group(&self) -> &Representation {
        &self.sides[0].group
    }

    fn last(&self) -> usize {
        self.operands.len() - 1
    }

    /// The next combination of the generic basis of an operand.
    fn next_function(&self, operand: usize, random: &mut Random) -> Result<Function> {
        let group = &self.operands[operand];
        let basis = group.generic_basis()?.elements().iter();
        let terms = basis.map(|b| Ok(b.scale(&random.within(COEFFICIENTS).into())));
        self.points[operand].function(&sum(group.algebra(), terms)?)
    }

    /// The next of a sequence of functions on the module that depends on nothing but the generic bases
    /// of the operands. Together they tell its points apart.
    fn natural_function(&self, rank: usize, random: &mut Random) -> Result<Evaluator<'_>> {
        let group = self.group();
        if let Some(products) = self.functor.products(&self.representations)? {
            // Each element is a sum of so many products, so these convolutions span all functions.
            let (tables, addition, size) = (products.tables(group)?, addition(group), group.size());
            let factors = tables.iter().cycle().take(rank * tables.len());
            let factors = factors.map(|(operand, _)| self.next_function(*operand, random));
            let factors = factors.collect::<Result<Vec<_>>>()?;
            return Ok(Box::new(move |precision| {
                let mut values =
                    Vec::from_iter((0..size).map(|m| Algebraic::integer((m == 0).into())));
                for factors in factors.chunks(tables.len()) {
                    let next = density(precision, &tables, size, factors)?;
                    values = push_forward(precision, (&addition, size), [&values, &next]);
                }
                Ok(values)
            }));
        }
        let u = self.next_function(0, random)?;
        let Functor::Twist(j) = self.functor else {
            let v = self.next_function(self.last(), random)?;
            let table = self.functor.values(&self.representations, group);
            return Ok(Box::new(move |precision| {
                matrix_entry(precision, &table, [&u, &v])
            }));
        };
        // The sum of u(g) v(z) over the ways to write an element as g (x) z^j, with z primitive.
        let n = group.exponent();
        let v = Vec::from_iter((0..n).map(|_| Algebraic::integer(random.within(COEFFICIENTS))));
        Ok(Box::new(move |precision| {
            let (u, roots) = (u.values(precision)?, precision.roots_of_unity(n)?);
            let mut terms = vec![Vec::new(); u.len()];
            for k in (1..n).filter(|&k| gcd(k.into(), n.into()) == 1) {
                let powers = (0..n).map(|i| &roots[(i * k % n) as usize]);
                let (v, scalar) = (precision.dot(v.iter().zip(powers)), unit_power(k, j, n));
                for (g, u) in u.iter().enumerate() {
                    terms[group.multiple(g, scalar)].push(precision.mul(u, &v));
                }
            }
            Ok(terms
                .into_iter()
                .map(|terms| precision.sum(terms))
                .collect())
        }))
    }

    /// The monomials in as many natural functions as the module has invariants, or in more if those
    /// do not yet tell its points apart. Stored text is written in this basis, so it must not change.
    fn generic_basis(&self) -> Result<GenericBasis> {
        let _stage = control::stage("the coordinates of a Galois module");
        let (points, rank) = (self.sides[0].points()?, self.group().smith()?.rank());
        let (mut random, mut functions) = (Random::new(0), Vec::<Element>::new());
        loop {
            let values =
                |point| Vec::from_iter(functions.iter().map(|a| Residue::evaluate(point, a)));
            let distinct = IndexSet::<_>::from_iter(points.residues().iter().map(values));
            if functions.len() >= rank && distinct.len() == points.residues().len() {
                return GenericBasis::monomials(points.structure(), &functions);
            }
            functions.push(points.element(self.natural_function(rank, &mut random)?)?);
        }
    }

    /// The entries of the matrix of a homomorphism on the Hopf algebras, as functions on the side that
    /// consists of homomorphisms. That side comes with them.
    fn entries(&self, base: &Order) -> Result<(usize, Vec<Element>)> {
        let functions = |operand: usize, is_dual: bool| {
            let group = &self.operands[operand];
            let basis = match is_dual {
                true => densities(base, group.ring(), group.scheme().structure())?,
                false => group.ring().basis()?,
            };
            let prepare = |a| self.points[operand].function(a);
            basis.iter().map(prepare).collect::<Result<Vec<_>>>()
        };
        let (is_tensor, table) = (self.functor == Functor::Tensor, self.table()?);
        let (left, right) = (functions(0, true)?, functions(self.last(), is_tensor)?);
        let entries = self.sides[0].points()?.interpolate(|precision| {
            let entry = |[u, v]: [&Function; 2]| match is_tensor {
                true => Ok(push_forward(
                    precision,
                    (&table, self.group().size()),
                    [&u.values(precision)?, &v.values(precision)?],
                )),
                false => matrix_entry(precision, &table, [u, v]),
            };
            let pairs = left.iter().flat_map(|u| right.iter().map(move |v| [u, v]));
            pairs.map(entry).collect()
        })?;
        match is_tensor {
            true => Ok((1, self.sides[0].fourier(&self.sides[1], &entries, false)?)),
            false => Ok((0, entries)),
        }
    }

    /// The rings of the two sides.
    fn rings(&self, name: &SchemeName, model: Model, primes: &[Integer]) -> Result<[Order; 2]> {
        let base = self.operands[0].base();
        let ring = |side: usize, generators: &[Element]| {
            let local = primes.iter().filter(|_| !generators.is_empty());
            let local = Vec::from_iter(local.map(|p| (p.clone(), generators.to_vec())));
            base.extend_locally(self.sides[side].points()?.structure(), &local)
        };
        let (side, generators) = match model {
            Model::Etale(side) => (side, Vec::new()),
            Model::Closure => self.entries(base)?,
        };
        let first = ring(side, &generators).map_err(|error| match error.kind() {
            ErrorKind::Undefined => no_model(name, primes),
            _ => error,
        })?;
        let (own, other) = (&self.sides[side], &self.sides[1 - side]);
        let generators = match primes {
            [] => Vec::new(),
            _ => own.fourier(
                other,
                &densities(base, &first, own.points()?.structure())?,
                false,
            )?,
        };
        let mut rings = [first, ring(1 - side, &generators)?];
        rings.rotate_left(side);
        Ok(rings)
    }

    /// The group scheme, paired with its dual. `primes` are those of its order that the base keeps.
    pub fn scheme(
        self: &Rc<Self>,
        name: &SchemeName,
        model: Model,
        primes: &[Integer],
    ) -> Result<GroupScheme> {
        let _stage = control::stage("the fields of a Galois module");
        let rings = self.rings(name, model, primes)?;
        let orders = Vec::from_iter(self.group().orders.iter().map(|&d| d as usize));
        let geometric = FiniteGroup::abelian(&orders)?;
        let make = |side: usize,
                    name: &SchemeName,
                    basis: Box<dyn Fn() -> Result<GenericBasis>>| {
            let (module, table) = (self.sides[side].clone(), OnceCell::new());
            let (base, structure) = (self.operands[0].base(), module.points()?.structure());
            let scheme = FiniteScheme::new(base.clone(), rings[side].clone(), structure.clone())?;
            let law = Law::Comultiplication(Box::new(move |a| {
                let table = cached(&table, || Ok(addition(&module.group)))?;
                pull_back([module.points()?; 3], table, a)
            }));
            let group = GroupScheme::new(scheme, law, name, basis)?;
            Ok::<_, Error>(group.with_geometric_groups(vec![geometric.clone()]))
        };
        let own = self.clone();
        let basis = Rc::new(Lazy::new(move || own.generic_basis()));
        let ([module, dual], shared) = (self.sides.clone(), basis.clone());
        let dual_basis = move || {
            let functions = module.fourier(&dual, shared.get()?.dual()?, false)?;
            Ok(GenericBasis::new(dual.points()?.structure(), functions))
        };
        let [module, dual] = self.sides.clone();
        let density = move || {
            let (source, target) = (dual.points()?.algebra(), module.points()?.algebra());
            let images = dual.fourier(&module, &source.basis(), true)?;
            Ok(LinearFunction::new(
                source,
                target,
                coordinates(target, &images),
            ))
        };
        let dual = make(1, &Construction::Dual.of(name), Box::new(dual_basis))?;
        let group = make(0, name, Box::new(move || basis.get().cloned()))?;
        Ok(group.paired_with(&dual, density))
    }

    /// The values of the bilinear morphism.
    fn table(&self) -> Result<Vec<Vec<usize>>> {
        let Some(products) = self.functor.products(&self.representations)? else {
            return Ok(self.functor.values(&self.representations, self.group()));
        };
        let tables = products.tables(self.group())?;
        Ok(tables[0].1[0]
            .iter()
            .map(|&g| tables[1].1[g].clone())
            .collect())
    }

    /// The product of two points, or the value of a homomorphism at one. `group` is the `scheme`.
    pub fn bilinear(&self, group: &GroupScheme) -> Result<BilinearMorphism> {
        let [first, last] = [0, self.last()].map(|i| (&self.operands[i], &self.points[i]));
        let own = (group, self.sides[0].points()?);
        let groups = match self.functor {
            Functor::Tensor | Functor::Symmetric(2) | Functor::Exterior(2) => [first, last, own],
            Functor::Hom | Functor::Adjoint => [own, first, last],
            _ => return Err(no_bilinear_morphism(group.name())),
        };
        Ok(BilinearMorphism::new(groups, self.table()?))
    }

    /// For the adjoint M of G, the morphism G x G* -> M* that sends (g, y) to f -> <f(g), y>.
    pub fn transposed(&self, dual: &GroupScheme) -> Result<BilinearMorphism> {
        if self.functor != Functor::Adjoint || self.group().rank() == 0 {
            return Err(no_bilinear_morphism(dual.name()));
        }
        let (group, left, module) = (&self.operands[0], &self.points[0], self.group());
        let (other, values) = (group.dual()?, self.table()?);
        let right = SplitPoints::new(left.prime(), other.scheme().structure())?;
        let pairing = pairing_table(group, [left, &right], module.exponent())?;
        let entry = |g: usize, y: usize| {
            module.number((0..module.rank()).map(|i| pairing[values[module.basis(i)][g]][y] as u32))
        };
        let row = |g| (0..group.order()).map(|y| entry(g, y)).collect();
        let groups = [
            (group, left),
            (&other, &right),
            (dual, self.sides[1].points()?),
        ];
        Ok(BilinearMorphism::new(
            groups,
            (0..group.order()).map(row).collect(),
        ))
    }
}

pub fn no_bilinear_morphism(name: &SchemeName) -> Error {
    Error::undefined(format!(
        "{name} was not made by tensor, hom_scheme or adjoint, nor as a symmetric or exterior square"
    ))
}
