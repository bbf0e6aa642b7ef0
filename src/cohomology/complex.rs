//! The paper's algorithm, written once for every sheaf. It follows the exact sequence
//!
//! ```text
//! 1 -> H^2(G, F) -> Ext(G, F) -> K(G, F) -> H^3(G, F),
//! ```
//!
//! where H^k is Hochschild cohomology, K the kernel of d on H^1(G, F), and the last map is xi.

use std::cell::OnceCell;
use std::rc::Rc;

use rug::Integer;

use super::datum::Datum;
use super::explain::Record;
use super::sheaf::{Coordinates, Extensions, Sheaf, is_symmetric};
use crate::abelian::{
    self, GroupElement, LinearMap, Presentation, Provenance, Solver, Sparse, Subquotient,
    power_product,
};
use crate::control;
use crate::error::{Error, Result};
use crate::field::Factored;
use crate::lazy::cached;
use crate::order::KummerPair;

/// The Hochschild complex of a sheaf, with the parts of it that have been computed.
pub struct Complex {
    sheaf: Rc<dyn Sheaf>,
    sections: [OnceCell<Presentation<Factored>>; 3],
    differentials: [OnceCell<LinearMap>; 2],
    first_solver: OnceCell<Solver>,
}

impl Complex {
    pub fn new(sheaf: Rc<dyn Sheaf>) -> Rc<Self> {
        Rc::new(Self {
            sheaf,
            sections: Default::default(),
            differentials: Default::default(),
            first_solver: OnceCell::new(),
        })
    }

    pub fn sheaf(&self) -> &dyn Sheaf {
        &*self.sheaf
    }

    /// F(G^k), for k from 1 to 3.
    pub fn sections(&self, k: usize) -> Result<&Presentation<Factored>> {
        cached(&self.sections[k - 1], || {
            let _stage = control::stage(format!("the sections on G^{k}"));
            self.sheaf.sections(k)
        })
    }

    /// The matrix of d from F(G^k) to F(G^(k+1)), for k = 1, 2.
    pub fn differential(&self, k: usize) -> Result<&LinearMap> {
        let nerve = self.sheaf.nerve();
        cached(&self.differentials[k - 1], || {
            self.sections(k)?
                .matrix_of(self.sections(k + 1)?, |c| nerve.coboundary(k, c))
        })
    }

    /// The function 1 on level k.
    pub fn one(&self, k: usize) -> Result<Factored> {
        Ok(Factored::one(self.sheaf.nerve().algebra(k)?))
    }

    /// The datum with the trivial torsor and this cocycle.
    pub fn of_cocycle(&self, tau: Factored) -> Result<Datum> {
        Ok(Datum {
            torsor: self.sheaf.boundary(&self.one(1)?)?,
            tau,
        })
    }

    /// The isomorphic datum that differs by the coboundary of a function.
    pub fn change(&self, datum: &Datum, s: &Factored) -> Result<Datum> {
        datum.mul(&Datum {
            torsor: self.sheaf.boundary(s)?,
            tau: self.sheaf.nerve().coboundary(1, s)?,
        })
    }

    /// The cocycles, given as coordinates in F(G^k), modulo the coboundaries.
    fn modulo_coboundaries(&self, k: usize, cocycles: &[Sparse]) -> Result<Presentation<Factored>> {
        let coboundaries = if k == 1 {
            &[][..]
        } else {
            &self.differential(k - 1)?.rows
        };
        let sections = self.sections(k)?;
        Ok(sections.subquotient(Subquotient::new(sections.orders(), cocycles, coboundaries)?))
    }

    /// The Hochschild group H^k(G, F), for k from 1 to 3.
    pub fn hochschild(&self, k: usize) -> Result<Presentation<Factored>> {
        let sections = self.sections(k)?;
        let Coordinates { orders, rows } =
            self.sheaf
                .coboundaries(k, &sections.generators()?, Extensions::All)?;
        self.modulo_coboundaries(
            k,
            &LinearMap {
                source: sections.orders().to_vec(),
                target: orders,
                rows,
            }
            .kernel()?,
        )
    }

    /// K(G, F).
    pub fn primitive(&self) -> Result<Presentation<KummerPair>> {
        let classes = self.sheaf.torsor_classes()?;
        let relations = self.sheaf.primitive_relations(&classes.generators()?)?;
        let primitive = classes.subgroup(
            &relations
                .into_iter()
                .map(|(exponents, _)| exponents)
                .collect::<Vec<_>>(),
        )?;
        Ok(primitive.with_provenance(self.assumptions(&classes)?))
    }

    /// A 3-cocycle in the class xi(T).
    pub fn xi(&self, torsor: &KummerPair) -> Result<Factored> {
        let (rows, taus): (Vec<_>, Vec<_>) = self
            .sheaf
            .primitive_relations(std::slice::from_ref(torsor))?
            .into_iter()
            .unzip();
        // This trivialises dT up to a power of dT that the exponent kills, which xi does not see.
        let exponent = Integer::from(self.sheaf.exponent());
        let multiples = LinearMap {
            source: vec![exponent.clone(); rows.len()],
            target: vec![exponent],
            rows,
        };
        let combination = multiples
            .solver()?
            .solve(&Sparse::unit(0).reduce(&multiples.target))?;
        let combination =
            combination.ok_or_else(|| Error::undefined("the torsor is not primitive"))?;
        self.sheaf
            .nerve()
            .coboundary(2, &power_product(&self.one(2)?, &taus, &combination)?)
    }

    /// The cocycle that is left of a datum once its torsor is trivialised, and that trivialisation.
    pub fn cocycle(&self, datum: &Datum) -> Result<Option<(Factored, Factored)>> {
        let divide = |s: Factored| Ok((datum.tau.div(&self.sheaf.nerve().coboundary(1, &s)?)?, s));
        self.sheaf
            .trivialise(&datum.torsor)?
            .map(divide)
            .transpose()
    }

    /// A function s with boundary T and ds = tau, if the extension splits.
    pub fn splitting(&self, datum: &Datum) -> Result<Option<Factored>> {
        let Some((cocycle, s)) = self.cocycle(datum)? else {
            return Ok(None);
        };
        let solver = cached(&self.first_solver, || self.differential(1)?.solver())?;
        let correct = |c: Sparse| s.mul(&self.sections(1)?.exp(&c)?);
        solver
            .solve(&self.sections(2)?.log(&cocycle)?)?
            .map(correct)
            .transpose()
    }

    /// What a result rests on: the class groups behind H^1(G, F), and for Gm those of G^2.
    fn assumptions(&self, classes: &Presentation<KummerPair>) -> Result<Provenance> {
        let provenance = Provenance::default().including(classes.provenance());
        if self.sheaf.exponent() != 0 {
            return Ok(provenance);
        }
        Ok(provenance.including(
            self.sheaf
                .nerve()
                .space(2)?
                .ring()
                .picard_group()?
                .provenance(),
        ))
    }

    /// The group of extensions whose torsors lie in `classes`, a subgroup of H^1(G, F).
    pub fn extensions(
        self: &Rc<Self>,
        classes: Presentation<KummerPair>,
        kind: Extensions,
    ) -> Result<Presentation<Datum>> {
        let torsors = classes.generators()?;
        let (primitive, trivialisations): (Vec<Sparse>, Vec<Factored>) = {
            let _stage = control::stage("the torsors on G that are primitive");
            self.sheaf
                .primitive_relations(&torsors)?
                .into_iter()
                .unzip()
        };

        // One kernel holds both ends of the sequence: the products of trivialisations and sections
        // that are cocycles. Those of sections alone make H^2; the others lift the kernel of xi.
        let _stage = control::stage("the cocycles on G^2");
        let (sections, count) = (self.sections(2)?, primitive.len());
        let functions = [trivialisations, sections.generators()?].concat();
        let Coordinates { orders, rows } = self.sheaf.coboundaries(2, &functions, kind)?;
        let source = [
            vec![self.sheaf.exponent().into(); count],
            sections.orders().to_vec(),
        ]
        .concat();
        let obstruction = LinearMap {
            source,
            target: orders,
            rows,
        };
        let (liftable, cocycles) = split_kernel(&obstruction, count)?;
        let hochschild = self.modulo_coboundaries(2, &cocycles)?;

        let rows: Vec<Sparse> = liftable
            .iter()
            .map(|x| x.slice(0..count).apply(&primitive))
            .collect();
        let kernel = Subquotient::new(classes.orders(), &rows, &[])?;
        let source = vec![self.sheaf.exponent().into(); rows.len()];
        let onto = LinearMap {
            source: source.clone(),
            target: classes.orders().to_vec(),
            rows,
        }
        .solver()?;
        let trivial = self.of_cocycle(self.one(2)?)?;
        let lift = |class: &Sparse| {
            let combination = onto
                .solve(class)?
                .ok_or_else(|| Error::internal("a class in the kernel of xi has no lift"))?;
            let x = combination
                .balance(&source)
                .apply(&liftable)
                .balance(&obstruction.source);
            let torsor = power_product(
                &trivial.torsor,
                &torsors,
                &x.slice(0..count).apply(&primitive),
            )?;
            Ok(Datum {
                torsor,
                tau: power_product(&trivial.tau, &functions, &x)?,
            })
        };
        let lifts = kernel
            .generators()
            .iter()
            .map(lift)
            .collect::<Result<_>>()?;

        let record = Record {
            sheaf: self.sheaf.clone(),
            kind,
            first: self.differential(1)?.clone(),
            classes: classes.orders().to_vec(),
            primitive,
            obstruction,
            hochschild: hochschild.orders().to_vec(),
            kernel: kernel.invariants().to_vec(),
        };
        let provenance = self.assumptions(&classes)?;
        let group = self.assemble(hochschild, classes, kernel, lifts, kind)?;
        let invariants = group.orders().to_vec();
        Ok(group.with_provenance(provenance.explained(move || record.steps(&invariants))))
    }

    /// The middle term of 1 -> H^2 -> Ext -> kernel of xi -> 1.
    fn assemble(
        self: &Rc<Self>,
        hochschild: Presentation<Factored>,
        classes: Presentation<KummerPair>,
        kernel: Subquotient,
        lifts: Vec<Datum>,
        kind: Extensions,
    ) -> Result<Presentation<Datum>> {
        let orders = [hochschild.orders().to_vec(), kernel.invariants().to_vec()];
        let (complex, cocycles) = (self.clone(), hochschild.clone());
        let include = move |v: &Sparse| complex.of_cocycle(cocycles.exp(v)?);
        let complex = self.clone();
        let retract = move |datum: &Datum| {
            if hochschild.orders().is_empty() {
                return Ok(Sparse::zero());
            }
            let (cocycle, _) = complex
                .cocycle(datum)?
                .ok_or_else(|| Error::internal("a trivial class has no section"))?;
            hochschild.log(&cocycle)
        };
        let sheaf = self.sheaf.clone();
        let project = move |datum: &Datum| {
            if kind == Extensions::Commutative && !is_symmetric(sheaf.nerve(), &datum.tau)? {
                return Err(Error::outside("the extension is not commutative"));
            }
            kernel
                .log(&classes.log(&datum.torsor)?)?
                .ok_or_else(|| Error::outside("the extension is not in this group"))
        };
        abelian::extension(&orders[0], &orders[1], include, retract, lifts, project)
    }
}

/// The kernel of a map, as elements whose first `count` coordinates generate its projection to
/// those, and generators of the part where they vanish, in the other coordinates.
fn split_kernel(map: &LinearMap, count: usize) -> Result<(Vec<Sparse>, Vec<Sparse>)> {
    let (mixed, mut pure): (Vec<Sparse>, Vec<Sparse>) = map
        .kernel()?
        .into_iter()
        .partition(|x| !x.slice(0..count).is_zero());
    let exponent = map.source.first().cloned().unwrap_or_default();
    let rows = mixed.iter().map(|x| x.slice(0..count)).collect();
    let projection = LinearMap {
        source: vec![exponent; mixed.len()],
        target: map.source[..count].to_vec(),
        rows,
    };
    pure.extend(
        projection
            .kernel()?
            .iter()
            .map(|combination| combination.apply(&mixed)),
    );
    Ok((
        mixed,
        pure.iter()
            .map(|x| x.slice(count..map.source.len()))
            .collect(),
    ))
}
