//! The completion of an order at a singular maximal ideal, by a standard basis.
//!
//! An element of the normalisation has one digit modulo p for each monomial, and its leading
//! monomial is the first with a non-zero digit. A monomial that leads no element of the order is a
//! gap. The gaps count the index, as they do for a numerical semigroup.

use std::cell::OnceCell;
use std::rc::Rc;

use indexmap::IndexMap;
use rug::Integer;
use rug::ops::Pow;

use super::quotient::Wild;
use super::semilocal::{Monomial, Semilocal};
use crate::abelian::Subquotient;
use crate::arith::Vector;
use crate::arith::integer::inverse_modulo;
use crate::arith::{RowOperations, Span};
use crate::control;
use crate::error::{Error, Result};
use crate::field::{Element, FieldElement, Integers, NumberField, Place};
use crate::lazy::Cache;
use crate::local::{Modulus, Residues, Truncation};

/// R_m inside its normalisation O_m, to a precision p^k with p^k O_m in R_m.
pub struct LocalOrder {
    pub(super) ring: Semilocal,
    /// The monomials up to the last gap, and whether each is one.
    pub(super) monomials: Vec<(Monomial, bool)>,
    /// For each coordinate, the element led by the first of its monomials that is no gap, and the
    /// level of that monomial. Its entry there is exactly that power of p.
    pub(super) basis: Vec<(Residues, usize)>,
    /// The powers of p, from 1 to the modulus.
    pub(super) powers: Vec<Integer>,
    /// The tame part of O_m* / R_m*, on the primitive roots of the places.
    pub(super) tame: OnceCell<Subquotient>,
    pub(super) wild: OnceCell<Wild>,
}

type Key = (Vec<(NumberField, Place)>, u32, Vec<Residues>);
thread_local!(static ORDERS: Cache<Key, Option<Rc<LocalOrder>>, 32> = Cache::default());

/// For a modulus that is prime.
impl RowOperations for &Modulus {
    type Row = Residues;

    fn clear(&self, row: &mut Residues, column: usize, other: &Residues) {
        self.add_multiple(row, other, &-row.get(column));
    }

    fn normalise(&self, row: Residues) -> Result<Option<(usize, Residues)>> {
        let pivot = (0..row.len()).find(|&j| !row.is_divisible(j, &self.p));
        let scaled = |j| Ok((j, self.scale(&row, &inverse_modulo(&row.get(j), &self.p)?)));
        pivot.map(scaled).transpose()
    }
}

/// The linear forms that the residue map induces on an order. Two places lie over one maximal
/// ideal exactly when these agree.
fn residue_forms(place: &Place, images: &[Residues]) -> Result<Vec<Residues>> {
    let field = Modulus::new(place.p(), 1);
    let form = |s| field.vector(&images.iter().map(|x| x.get(s)).collect::<Vec<_>>());
    let mut forms = Span::new(&field);
    for s in 0..place.prime().residue_degree {
        forms.insert(form(s))?;
    }
    Ok(forms.reduced_basis())
}

impl LocalOrder {
    /// The singular maximal ideals of the order with these generators over Z_p, which has full
    /// rank, under the given places of its components. Each comes with the component of each of
    /// its own places.
    pub fn singularities(
        p: &Integer,
        places: &[(usize, Integers, Place)],
        span: &[Element],
    ) -> Result<Vec<(Vec<usize>, Rc<Self>)>> {
        let complete = |(component, integers, place): &(usize, Integers, Place), modulus: &_| {
            control::check()?;
            let completion = Truncation::of(integers, place, modulus)?;
            let images = span
                .iter()
                .map(|x| completion.image(&x.parts()[*component]));
            Ok((images.collect::<Result<Vec<_>>>()?, completion))
        };
        let first = Modulus::convenient(p);
        let mut ideals: IndexMap<_, (Vec<_>, Vec<_>)> = IndexMap::new();
        for place in places {
            let completed = complete(place, &first)?;
            let ideal = ideals
                .entry(residue_forms(&place.2, &completed.0)?)
                .or_default();
            ideal.0.push(place);
            ideal.1.push(completed);
        }
        let mut singular = Vec::new();
        for (places, mut completed) in ideals.into_values() {
            let mut modulus = first.clone();
            let order = loop {
                if let Some(order) = Self::shared(&modulus, completed)? {
                    break order;
                }
                if modulus.value.significant_bits() > 1 << 20 {
                    return Err(Error::limit(format!(
                        "the singularity at {p} is past the limit on precision"
                    )));
                }
                modulus = Modulus::new(p, 2 * modulus.precision);
                let again = places.iter().map(|place| complete(place, &modulus));
                completed = again.collect::<Result<_>>()?;
            };
            if !order.monomials.is_empty() {
                singular.push((places.iter().map(|place| place.0).collect(), order));
            }
        }
        Ok(singular)
    }

    /// Copies of one order share their results.
    fn shared(
        modulus: &Modulus,
        completed: Vec<(Vec<Residues>, Rc<Truncation>)>,
    ) -> Result<Option<Rc<Self>>> {
        let (images, factors): (Vec<_>, Vec<_>) = completed.into_iter().unzip();
        let ring = Semilocal::new(modulus, factors);
        let row = |i: usize| ring.join(|place, _| Ok(images[place][i].clone()));
        let rows: Vec<_> = (0..images[0].len()).map(row).collect::<Result<_>>()?;
        let name = |c: &Rc<Truncation>| (c.integers.field().clone(), c.place.clone());
        let key: Key = (
            ring.factors.iter().map(name).collect(),
            modulus.precision,
            rows.clone(),
        );
        ORDERS.with(|orders| orders.try_get(key, || Ok(Self::new(ring, rows)?.map(Rc::new))))
    }

    /// `None` if the precision is too low. If every coordinate has a leading monomial, then
    /// p^(k-1) O lies in R + p^k O, and so in R by Nakayama's lemma.
    fn new(ring: Semilocal, mut rows: Vec<Residues>) -> Result<Option<Self>> {
        let modulus = &ring.modulus;
        let powers: Vec<Integer> = (0..=modulus.precision)
            .map(|i| modulus.p.clone().pow(i))
            .collect();
        let mut basis = vec![None; ring.rank()];
        let mut monomials = Vec::new();
        for monomial in ring.monomials() {
            let (j, level) = (monomial.coordinate, monomial.level);
            let leads = |row: &Residues| !row.is_divisible(j, &powers[level + 1]);
            if basis[j].is_none()
                && let Some(i) = rows.iter().position(leads)
            {
                control::check()?;
                let row = rows.swap_remove(i);
                let unit = row.get(j) / &powers[level];
                let pivot = modulus.scale(&row, &inverse_modulo(&unit, &modulus.value)?);
                for row in rows
                    .iter_mut()
                    .filter(|row| !row.is_divisible(j, &modulus.value))
                {
                    modulus.add_multiple(row, &pivot, &-(row.get(j) / &powers[level]));
                }
                basis[j] = Some((pivot, level));
            }
            monomials.push((monomial, basis[j].is_none()));
        }
        monomials.truncate(
            monomials
                .iter()
                .rposition(|m| m.1)
                .map_or(0, |last| last + 1),
        );
        Ok(basis.into_iter().collect::<Option<_>>().map(|basis| Self {
            ring,
            monomials,
            basis,
            powers,
            tame: OnceCell::new(),
            wild: OnceCell::new(),
        }))
    }

    pub fn p(&self) -> &Integer {
        &self.ring.modulus.p
    }

    /// The places above the maximal ideal.
    pub fn places(&self) -> impl Iterator<Item = &Place> {
        self.ring.factors.iter().map(|factor| &factor.place)
    }

    /// The index in the normalisation.
    pub fn index(&self) -> Integer {
        let gaps = self.monomials.iter().filter(|(_, gap)| *gap).count();
        self.p().clone().pow(gaps as u32)
    }

    /// The least power of p that lies in the conductor.
    pub fn exponent(&self) -> &Integer {
        &self.powers[self
            .basis
            .iter()
            .map(|(_, level)| *level)
            .max()
            .unwrap_or(0)]
    }

    /// The digit of x at a monomial, when its earlier digits are 0; `None` if that is 0 too.
    pub(super) fn digit(&self, x: &Residues, monomial: &Monomial) -> Option<Integer> {
        let (j, level) = (monomial.coordinate, monomial.level);
        (!x.is_divisible(j, &self.powers[level + 1]))
            .then(|| x.get(j) / &self.powers[level] % self.p())
    }

    /// Subtracts an element of the order that clears the coordinate of x's leading monomial.
    pub(super) fn clear(&self, x: &mut Residues, monomial: &Monomial) {
        let (row, level) = &self.basis[monomial.coordinate];
        let multiple = x.get(monomial.coordinate) / &self.powers[*level];
        self.ring.modulus.add_multiple(x, row, &-multiple);
    }

    pub fn contains(&self, x: &Residues) -> bool {
        let mut x = x.clone();
        for (monomial, gap) in &self.monomials {
            match self.digit(&x, monomial) {
                Some(_) if *gap => return false,
                Some(_) => self.clear(&mut x, monomial),
                None => {}
            }
        }
        true
    }

    /// The image of an element that is integral above p, from its part at each place.
    pub fn image<'a>(&self, part: impl Fn(usize) -> &'a FieldElement) -> Result<Residues> {
        self.ring.join(|i, factor| factor.image(part(i)))
    }

    /// The image of a product that is a unit at the places, from its factors at each.
    pub fn unit<'a>(
        &self,
        factors: impl Fn(usize) -> &'a [(FieldElement, Integer)],
    ) -> Result<Residues> {
        self.ring.join(|i, factor| factor.unit(factors(i)))
    }

    /// For each place, an algebraic integer that is congruent to x there and to 1 at the other
    /// places above p, modulo `exponent`.
    pub fn lift(&self, x: &Residues) -> Vec<FieldElement> {
        let lift = |(factor, mut part): (&Rc<Truncation>, Residues)| {
            self.ring
                .modulus
                .add_multiple(&mut part, &factor.one(), Integer::NEG_ONE);
            let mut coordinates = factor.lift(&part);
            coordinates[0] += 1;
            let balance = |c: Integer| c.div_rem_round(self.exponent().clone()).1;
            let coordinates = coordinates.into_iter().map(balance).collect();
            factor.integers.element(&Vector::integral(coordinates))
        };
        self.ring
            .factors
            .iter()
            .zip(self.ring.split(x))
            .map(lift)
            .collect()
    }
}
