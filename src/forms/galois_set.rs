//! Finite Galois sets at a split prime, known through the values of functions on them.
//!
//! A contracted product, a twist and a scheme of isomorphisms are all quotients of a product of two
//! sets. A function on such a quotient is the sum over each fibre of a product of two functions.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use crate::arith::{Polynomial, Random};
use crate::control;
use crate::error::Result;
use crate::field::{AlgebraMap, Element, EtaleAlgebra, FieldPolynomial, NumberField};
use crate::scheme::galois::{Algebraic, Precision, SplitPoints, SplitPrime, resolvent, unfit};

/// Each trial draws polynomials of a larger degree, with larger coefficients.
const TRIALS: u32 = 64;

type Values = Box<dyn Fn(&Precision) -> Result<Vec<Algebraic>>>;

/// For each point of a quotient, the pairs above it.
type Fibres = Vec<Vec<[usize; 2]>>;

#[derive(Clone)]
pub enum GaloisSet {
    Points(SplitPoints),
    Quotient(Rc<([GaloisSet; 2], Fibres)>),
}

/// Names an integral function. It is the same one at every prime.
#[derive(Clone, Copy)]
pub struct Draw {
    trial: u32,
    seed: u64,
}

/// The algebra of a set, with a function that generates it.
pub struct Realised {
    pub points: SplitPoints,
    pub root: Element,
    pub draw: Draw,
}

impl GaloisSet {
    pub fn of(points: &SplitPoints) -> Self {
        Self::Points(points.clone())
    }

    /// The quotient with `count` points, whose fibre over x is the pairs (i, partner(x, i)).
    pub fn quotient(
        factors: [Self; 2],
        count: usize,
        partner: impl Fn(usize, usize) -> usize,
    ) -> Self {
        let fibre = |x| Vec::from_iter((0..factors[0].len()).map(|i| [i, partner(x, i)]));
        let fibres = (0..count).map(fibre).collect();
        Self::Quotient(Rc::new((factors, fibres)))
    }

    fn len(&self) -> usize {
        match self {
            Self::Points(points) => points.residues().len(),
            Self::Quotient(quotient) => quotient.1.len(),
        }
    }

    fn prime(&self) -> &Rc<SplitPrime> {
        match self {
            Self::Points(points) => points.prime(),
            Self::Quotient(quotient) => quotient.0[0].prime(),
        }
    }

    fn function(&self, Draw { trial, seed }: Draw) -> Result<Values> {
        let mut random = Random::new(seed);
        match self {
            Self::Points(points) => {
                let part = |field: &NumberField| {
                    let length = field.degree().min(2 + (trial * trial / 7) as usize);
                    let coefficients = (0..length).map(|_| random.within(2 << (trial / 3)).into());
                    field.from_power_basis(&Polynomial::new(coefficients.collect()))
                };
                let parts = points.algebra().fields().iter().map(part);
                let function = points.algebra().element(parts.collect::<Result<_>>()?);
                let function = points.function(&function)?;
                Ok(Box::new(move |precision| function.values(precision)))
            }
            Self::Quotient(quotient) => {
                let mut draw = |set: &Self| {
                    let seed = random.below(u64::MAX);
                    set.function(Draw { trial, seed })
                };
                let (f, g) = (draw(&quotient.0[0])?, draw(&quotient.0[1])?);
                let quotient = quotient.clone();
                Ok(Box::new(move |precision| {
                    let (f, g) = (f(precision)?, g(precision)?);
                    let sum = |fibre: &Vec<[usize; 2]>| {
                        precision.dot(fibre.iter().map(|&[i, j]| (&f[i], &g[j])))
                    };
                    Ok(quotient.1.iter().map(sum).collect())
                }))
            }
        }
    }

    fn residues(&self, function: &Values) -> Result<Vec<u64>> {
        let (prime, values) = (self.prime(), function(&self.prime().precision(1))?);
        Ok(values.iter().map(|a| a.residue(prime.prime())).collect())
    }

    /// A function with distinct values modulo the prime, from some trial on, and their polynomial.
    fn separating(&self, first: u32) -> Result<(Draw, FieldPolynomial)> {
        for trial in first..TRIALS {
            control::check()?;
            let seed = trial.into();
            let function = self.function(Draw { trial, seed })?;
            if HashSet::<u64>::from_iter(self.residues(&function)?).len() == self.len() {
                return Ok((Draw { trial, seed }, resolvent(self.prime(), &function)?));
            }
        }
        Err(unfit())
    }

    /// The points that the Galois group fixes.
    pub fn rational_points(&self) -> Result<Vec<usize>> {
        let (draw, f) = self.separating(0)?;
        let (values, roots) = (self.residues(&self.function(draw)?)?, f.roots()?);
        let roots = roots.iter().map(|root| self.prime().reduce(root));
        let roots = roots.collect::<Result<HashSet<_>>>()?;
        Ok(Vec::from_iter(
            (0..self.len()).filter(|&x| roots.contains(&values[x])),
        ))
    }

    pub fn realise(&self) -> Result<Realised> {
        let ((draw, f), field) = (self.separating(0)?, &self.prime().field);
        let _stage = control::stage(format!("the fields of a scheme of degree {}", self.len()));
        let (structure, root) = if field.degree() == 1 {
            // With a second generator, the index of the first need not be factored.
            let [f, companion] = [f, self.separating(draw.trial + 1)?.1].map(|f| {
                let coefficients = f.coefficients().iter();
                Polynomial::new(coefficients.map(|c| c.trace()).collect())
            });
            let (algebra, root) = EtaleAlgebra::from_generic(&f, &companion)?;
            (AlgebraMap::from_rationals(&algebra), root)
        } else {
            let base = EtaleAlgebra::new(vec![field.clone()]);
            let coefficients = f.coefficients().iter();
            base.extend(&Vec::from_iter(
                coefficients.map(|c| base.supported_at(0, c.clone())),
            ))?
        };
        let points = self.matched(&structure, &root, draw)?;
        Ok(Realised { points, root, draw })
    }

    /// The points of an algebra in which `root` is the drawn function, numbered as ours are.
    pub fn matched(
        &self,
        structure: &AlgebraMap,
        root: &Element,
        draw: Draw,
    ) -> Result<SplitPoints> {
        let points = SplitPoints::new(self.prime(), structure)?;
        let values = points.residues().iter().map(|point| point.evaluate(root));
        let mut numbers: HashMap<Option<u64>, usize> = values.zip(0..).collect();
        let wanted = self.residues(&self.function(draw)?)?.into_iter();
        let order: Option<Vec<usize>> = wanted.map(|a| numbers.remove(&Some(a))).collect();
        Ok(points.reordered(&order.ok_or_else(unfit)?))
    }
}
