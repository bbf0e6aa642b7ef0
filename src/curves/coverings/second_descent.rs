//! The 4-coverings above a 2-covering Y^2 = F(x, z) that have points everywhere locally (Merriman,
//! Siksek and Smart).
//!
//! Let L = Q[t] / F(t, 1). A point has x - tz = c s^2 up to a rational factor, where c lies in a finite
//! set of classes of L* modulo squares. For each c, that is two quadrics in s. This needs the class
//! group of a quartic field, where the 4-Selmer group needs one of degree 12.

use rug::{Integer, Rational};

use super::covering::Covering;
use super::form::Form;
use super::minimise::Moved;
use super::model::Model;
use super::solubility::dehomogenise;
use super::special_fibre::{lattice_above, whole, zeros};
use super::weighted::{metric, root_lattice};
use crate::abelian::{GroupElement, Presentation, Provenance, Sparse, Subquotient};
use crate::arith::integer::prime_divisors;
use crate::arith::{Matrix, Polynomial, Random, Vector};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{
    AlgebraMap, Element, EtaleAlgebra, Factored, FieldPolynomial, Integers, NumberField,
};
use crate::local::{Completion, PowerClasses};
use crate::order::{Divisor, KummerPair, Order};
use crate::pari::genus_one::between_real_roots;
use crate::selmer::{Candidates, LocalCondition, LocalImage, Obstructions, Sample};

pub struct SecondDescent {
    below: Covering,
    quartic: Form,
    /// The root t.
    root: Element,
    /// Away from these primes, c has even valuations.
    primes: Vec<Integer>,
    ring: Order,
    classes: Presentation<KummerPair>,
    /// One of the c, if there are any, and a basis of their quotients modulo Q*.
    solutions: Option<(Sparse, Vec<Sparse>)>,
}

/// For a non-zero number, at a prime or for `None` at the real place.
fn is_square(a: &Integer, place: Option<&Integer>) -> bool {
    let Some(p) = place else { return *a > 0 };
    let (unit, valuation) = a.clone().remove_factor(p);
    valuation % 2 == 0
        && if *p == 2 {
            unit.mod_u(8) == 1
        } else {
            unit.legendre(p) == 1
        }
}

/// Generators of Q_v* modulo squares.
fn non_squares(place: Option<&Integer>) -> Vec<Integer> {
    let mut generators = vec![Integer::from(-1)];
    if let Some(p) = place {
        let units = (5u32..).map(Integer::from).filter(|a| !a.is_divisible(p));
        generators.extend(
            units
                .filter(|a| !is_square(a, place))
                .take(1)
                .chain([p.clone()]),
        );
    }
    generators
}

/// Bases of the lattices whose primitive vectors are the discs about the roots of a quartic in
/// P^1(Q_p), down to the depth at which they have long been apart.
fn discs(quartic: &Form, p: &Integer, depth: u32) -> Result<Vec<Matrix>> {
    let mut all = vec![(Matrix::identity(2), 0)];
    let mut next = 0;
    while let Some((basis, level)) = all.get(next).cloned() {
        next += 1;
        let f = quartic.restrict(basis.numerators());
        for root in zeros(&[f.over(&f.content())], whole(2), p, 0)?.points {
            let centre = basis.apply(&Vector::integral(root.clone()));
            if level < depth && centre.numerators().iter().any(|c| !c.is_divisible(p)) {
                all.push((lattice_above(&[root], p)?.matrix().mul(&basis)?, level + 1));
            }
        }
    }
    Ok(all.into_iter().map(|(basis, _)| basis).collect())
}

impl SecondDescent {
    /// For a quartic with points everywhere locally, and with no rational root.
    pub fn new(below: &Covering) -> Result<Self> {
        let _stage = control::stage("the second descent on a quartic");
        let quartic = below.model.forms()[0].clone();
        let (coefficients, mut roots) = (dehomogenise(&quartic), Vec::new());
        for (factor, _) in polynomial(&coefficients).factor()? {
            roots.push(NumberField::from_polynomial(&factor)?.1);
        }
        let algebra = EtaleAlgebra::new(roots.iter().map(|root| root.field().clone()).collect());
        let mut primes: Vec<Integer> = below
            .curve()
            .bad_primes()?
            .iter()
            .map(|v| v.p().clone())
            .collect();
        primes.extend(prime_divisors(&(coefficients[4].clone() * 2u32))?);
        primes.sort();
        primes.dedup();
        let product: Integer = primes.iter().product();
        let ring = Order::maximal(&algebra).invert(&algebra.rational(product.into()))?;
        let mut descent = Self {
            below: below.clone(),
            quartic,
            root: algebra.element(roots),
            primes,
            classes: ring.kummer_group(2)?,
            ring,
            solutions: None,
        };
        descent.solutions = descent.solve()?;
        Ok(descent)
    }

    fn pair(&self, a: &Element) -> Result<KummerPair> {
        Ok(KummerPair {
            divisor: Divisor::one(a.algebra()),
            function: Factored::from_element(a)?,
        })
    }

    fn rational(&self, q: &Integer) -> Element {
        self.root.algebra().rational(q.into())
    }

    /// The local points have classes that fill a coset of the image of E(Q_v) / 2. Its kernel is
    /// generated by the class of the quartic, which is trivial when that has a root.
    fn local_order(&self, v: &Completion) -> Result<u64> {
        let has_root = |f: &[Integer]| {
            let f = FieldPolynomial::from_rational(v.field(), &polynomial(f).monic());
            Ok::<_, Error>(v.has_root(&f)? == Some(true))
        };
        let (invariants, place) = (self.below.model.invariants(), v.prime().map(|v| v.p()));
        let splits = is_square(&invariants.discriminant(), place);
        let torsion =
            match has_root(&[invariants.c6 * -54, invariants.c4 * -27, 0.into(), 1.into()])? {
                true if splits => 4,
                true => 2,
                false => 1,
            };
        let points = place.map_or(torsion / 2, |p| if *p == 2 { 2 * torsion } else { torsion });
        Ok(if has_root(&dehomogenise(&self.quartic))? {
            points
        } else {
            points / 2
        })
    }

    /// A dense sequence of [x, z].
    fn abscissas(&self, place: Option<&Integer>) -> Result<Box<dyn Iterator<Item = Vec<Integer>>>> {
        let Some(p) = place else {
            let between = between_real_roots(&dehomogenise(&self.quartic))?.into_iter();
            return Ok(Box::new(
                between.map(|x| <[_; 2]>::from(x.into_numer_denom()).to_vec()),
            ));
        };
        let depth = self.below.discriminant().remove_factor(p).1 + if *p == 2 { 12 } else { 2 };
        let (discs, mut random) = (discs(&self.quartic, p, depth)?, Random::new(1));
        Ok(Box::new(discs.into_iter().cycle().map(move |basis| {
            let x = Vector::integral([0; 2].map(|_| (1 + random.below(1 << 40)).into()).to_vec());
            basis.apply(&x).numerators().to_vec()
        })))
    }

    /// The condition on c, to be x - tz for a local point, up to squares and a factor in Q_v.
    fn obstructions(&self, v: &Completion, functions: &[Factored]) -> Result<Obstructions> {
        let structure = AlgebraMap::from_rationals(self.root.algebra());
        let (local, place) = (
            PowerClasses::from_field(0, v, &structure, 2)?,
            v.prime().map(|v| v.p()),
        );
        let class = |a: &Element| Ok(local.of_functions(&[Factored::from_element(a)?])?.remove(0));
        let constants = non_squares(place)
            .into_iter()
            .map(|q| class(&self.rational(&q)));
        let constants = constants.collect::<Result<Vec<_>>>()?;
        let sample = |point: Vec<Integer>| {
            control::check()?;
            if !is_square(&self.quartic.evaluate(&point), place) {
                return Ok(None);
            }
            let [x, z] = [0, 1].map(|i| self.rational(&point[i]));
            let class = class(&(&x - &(&self.root * &z)))?;
            Ok(Some(Sample { point, class }))
        };
        let samples = || Ok(self.abscissas(place)?.filter_map(|x| sample(x).transpose()));
        let image = LocalImage::empty_coset(v, 2, local.width(), &constants);
        let image = image.fill(Some(self.local_order(v)?.into()), samples)?;
        Ok(image.obstructions(&local.of_functions(functions)?, &[]))
    }

    /// At any other prime, c is unramified and has the right norm, so its curve has good reduction.
    fn solve(&self) -> Result<Option<(Sparse, Vec<Sparse>)>> {
        let integers = Integers::of(&NumberField::rationals())?;
        let (mut places, mut conditions) = (Completion::real_places(&integers)?, Vec::new());
        for p in &self.primes {
            places.push(Completion::finite(&integers, &integers.places(p)?[0]));
        }
        for v in &places {
            conditions
                .push(LocalCondition::at(v.name()?).on_functions(|c| self.obstructions(v, c)));
        }
        let (orders, generators) = (self.classes.orders(), self.classes.generators()?);
        let functions = generators.into_iter().map(|pair| pair.function).collect();
        let candidates = Candidates::new(2, orders, functions, Provenance::default());
        let Some((first, quotients)) = candidates.sift_coset(&conditions)? else {
            return Ok(None);
        };
        let rationals = self.primes.iter().chain([Integer::NEG_ONE]);
        let rationals = rationals.map(|q| self.classes.log(&self.pair(&self.rational(q))?));
        let quotients =
            Subquotient::new(orders, &quotients, &rationals.collect::<Result<Vec<_>>>()?)?;
        Ok(Some((first, quotients.generators().to_vec())))
    }

    pub fn provenance(&self) -> &Provenance {
        self.classes.provenance()
    }

    /// Whether the class of the quartic is twice one of the 4-Selmer group.
    pub fn lifts(&self) -> bool {
        self.solutions.is_some()
    }

    /// The 4-coverings above the quartic, one from each pair of opposites, and at most some number.
    pub fn coverings(&self, most: usize) -> Result<Vec<Covering>> {
        let Some((first, basis)) = &self.solutions else {
            return Ok(Vec::new());
        };
        let mut all = vec![first.clone()];
        for step in basis {
            all.extend(all.iter().map(|x| x + step).collect::<Vec<_>>());
            all.truncate(most);
        }
        all.iter()
            .map(|x| self.covering(&self.classes.exp(x)?))
            .collect()
    }

    /// The element c s^2 is linear in t when it and t times it have trace 0 against 1 / F'(t).
    fn covering(&self, class: &KummerPair) -> Result<Covering> {
        let square = self.ring.reducing_multiplier(class, 2)?.pow(&2.into())?;
        let c = class.function.mul(&square)?.expand()?;
        let derivative = polynomial(&dehomogenise(&self.quartic)).derivative();
        let weight = &c * &Element::evaluate(&derivative, &self.root).inverse()?;
        let basis = root_lattice(&c, 2, &self.primes)?;
        let quadric = |weight: &Element| {
            let row = |a: &Element| {
                Vector::from_rationals(
                    &basis
                        .iter()
                        .map(|b| (&(a * b) * weight).trace())
                        .collect::<Vec<_>>(),
                )
            };
            let gram = Matrix::from_rows(&basis.iter().map(row).collect::<Vec<_>>(), 4);
            Form::quadratic(|i, j| gram.numerators()[i][j].clone(), 4)
        };
        let model = Model::Quadrics([quadric(&weight), quadric(&(&weight * &self.root))]);
        let discriminant = self.below.discriminant();
        let moved = Moved::new(model).minimise(&discriminant, &self.primes)?;
        let reduced = moved.reduce(&metric(&basis, &(&c * &weight), 4, &discriminant)?)?;
        Covering::new(reduced.model, self.below.curve())
    }
}

fn polynomial(coefficients: &[Integer]) -> Polynomial {
    Polynomial::new(coefficients.iter().map(Rational::from).collect())
}
