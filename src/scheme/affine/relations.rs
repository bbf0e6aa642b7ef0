//! The equations between functions that generate an algebra B over R.
//!
//! The monomials are taken in increasing order. The leading coefficients of the relations that end
//! in a monomial form an ideal of R. If that is R, the monomial is a combination of smaller ones,
//! and its multiples are passed over. The monomials that remain span B. If B is not free on them,
//! the relations between them are equations too. Together these are a Gröbner basis over R.

use rug::Rational;

use super::scalars::Scalars;
use super::staircase::{Monomials, Staircase};
use super::terms::Terms;
use crate::arith::{Exponents, Lattice, Matrix, Vector};
use crate::error::Result;
use crate::field::{AlgebraMap, Element};

/// A relation whose last product is w m, for the monomial m and the w with this index.
struct Row {
    monomial: Exponents,
    index: usize,
    terms: Terms,
}

/// What the relations are made from.
#[derive(Clone, Copy)]
pub struct Generic<'a> {
    pub scalars: &'a Scalars,
    pub structure: &'a AlgebraMap,
    pub staircase: &'a Staircase,
}

impl Generic<'_> {
    /// The relations over Q that express the products w m which are not standard.
    fn dependencies(&self, monomial: &Exponents, value: &Element) -> Vec<Row> {
        let products = self.scalars.basis().iter().enumerate();
        let dependency = |(index, w): (usize, &Element)| {
            let product = &self.structure.apply(&-w) * value;
            let mut terms = self.staircase.polynomial(self.scalars, &product);
            terms.add_term(monomial.clone(), w.clone());
            Row {
                monomial: monomial.clone(),
                index,
                terms,
            }
        };
        products
            .filter(|(k, _)| !self.staircase.is_standard(monomial, *k))
            .map(dependency)
            .collect()
    }

    /// The Hermite basis of the integral combinations of some dependencies, from `own` on.
    fn saturate(&self, earlier: &[Row], own: &[Row]) -> Result<Vec<Row>> {
        let rows: Vec<&Row> = earlier.iter().chain(own).collect();
        let mut monomials: Vec<&Exponents> = self.staircase.monomials().collect();
        monomials.extend(rows.iter().map(|row| &row.monomial));
        monomials.sort();
        monomials.dedup();
        let (d, zero) = (self.scalars.basis().len(), self.scalars.rational(0));
        let flat = |row: &&Row| {
            let part = |m: &&Exponents| self.scalars.coordinates(row.terms.get(m).unwrap_or(&zero));
            Vector::concatenate(&Vec::from_iter(monomials.iter().map(part)))
        };
        let matrix = Matrix::from_rows(&Vec::from_iter(rows.iter().map(flat)), d * monomials.len());
        let basis = Lattice::integral_under(&[matrix], rows.len())?.basis();
        let combine = |(last, weights): (&Row, &Vector)| {
            let mut terms = Terms::default();
            for (row, weight) in rows.iter().zip(weights.entries()) {
                terms.add_multiple(&self.scalars.rational(weight), &row.terms);
            }
            Row {
                monomial: last.monomial.clone(),
                index: last.index,
                terms,
            }
        };
        Ok(own
            .iter()
            .zip(&basis[earlier.len()..])
            .map(combine)
            .collect())
    }

    /// A monic combination over R of relations that end in one monomial.
    fn monic(&self, rows: &[Row]) -> Result<Option<Terms>> {
        let leading: Vec<Element> = rows.iter().map(|row| row.leading(self.scalars)).collect();
        Ok(self.scalars.partition(&leading)?.map(|weights| {
            let mut terms = Terms::default();
            for (weight, row) in weights.iter().zip(rows) {
                terms.add_multiple(weight, &row.terms);
            }
            terms
        }))
    }
}

impl Row {
    fn leading(&self, scalars: &Scalars) -> Element {
        let leading = self.terms.get(&self.monomial).cloned();
        leading.unwrap_or_else(|| scalars.rational(0))
    }
}

#[derive(Default)]
pub struct Relations {
    /// Each with its leading monomial.
    pub equations: Vec<(Exponents, Terms)>,
    /// A basis over Q of the relations between the monomials that remain.
    dependencies: Vec<Row>,
    /// A triangular basis of the integral ones.
    reducers: Vec<Row>,
}

impl Relations {
    pub fn new(generic: Generic, functions: &[Element]) -> Result<Self> {
        let (scalars, mut relations) = (generic.scalars, Self::default());
        let one = generic.structure.target().one();
        let mut monomials = Monomials::new(one, functions, generic.staircase.ranking);
        let d = scalars.basis().len();
        while let Some((monomial, value)) = monomials.pop()? {
            let standard = (0..d).filter(|&k| generic.staircase.is_standard(&monomial, k));
            match standard.count() {
                0 => {
                    let mut equation = generic.staircase.polynomial(scalars, &-&value);
                    equation.add_term(monomial.clone(), scalars.rational(1));
                    if scalars.holds(&equation)? {
                        relations.offer(scalars, &monomial, vec![equation])?;
                        continue;
                    }
                }
                count if count == d => {
                    monomials.keep(&monomial, &value);
                    continue;
                }
                _ => {}
            }
            let own = generic.dependencies(&monomial, &value);
            let rows = generic.saturate(&relations.dependencies, &own)?;
            if let Some(equation) = generic.monic(&rows)? {
                let equation = relations.reduce(scalars, equation)?;
                relations.offer(scalars, &monomial, vec![equation])?;
                continue;
            }
            let mut equations = Vec::new();
            for mut row in rows {
                let pivot = scalars.coordinates(&row.leading(scalars)).entry(row.index);
                let unit = Rational::from((scalars.remaining(pivot.numer()), pivot.numer()));
                row.terms = relations.reduce(scalars, row.terms.scaled(&scalars.rational(unit)))?;
                equations.push(row.terms.clone());
                relations.reducers.push(row);
            }
            relations.offer(scalars, &monomial, equations)?;
            relations.dependencies.extend(own);
            monomials.keep(&monomial, &value);
        }
        Ok(relations)
    }

    /// Adds those of some relations with one leading monomial whose leading terms are new.
    fn offer(
        &mut self,
        scalars: &Scalars,
        monomial: &Exponents,
        mut new: Vec<Terms>,
    ) -> Result<()> {
        let below = self
            .equations
            .iter()
            .filter(|(own, _)| own.divides(monomial));
        let known: Vec<&Element> = below.filter_map(|(own, f)| f.get(own)).collect();
        for i in (0..new.len()).rev() {
            let f = new.remove(i);
            let others = new.iter().filter_map(|g| g.get(monomial));
            let others: Vec<Element> = others.chain(known.iter().copied()).cloned().collect();
            if !f
                .get(monomial)
                .map_or(Ok(true), |c| scalars.divides(&others, c))?
            {
                new.insert(i, f);
            }
        }
        self.equations
            .extend(new.into_iter().map(|f| (monomial.clone(), f)));
        Ok(())
    }

    /// About the length of the equations when they are written out.
    pub fn size(&self) -> usize {
        self.equations.iter().map(|(_, f)| f.size()).sum()
    }

    /// The same function, with each coefficient as small as the relations allow, from the top down.
    pub fn reduce(&self, scalars: &Scalars, mut f: Terms) -> Result<Terms> {
        for row in self.reducers.iter().rev() {
            if let Some(c) = f.get(&row.monomial) {
                let entry = |c: &Element| scalars.coordinates(c).entry(row.index);
                let quotient = scalars.nearest(&(entry(c) / entry(&row.leading(scalars))))?;
                f.add_multiple(&scalars.rational(-quotient), &row.terms);
            }
        }
        Ok(f)
    }

    /// A function as a polynomial over R, if it lies in B. It is treated as one more monomial.
    pub fn express(&self, generic: Generic, f: &Element) -> Result<Option<Terms>> {
        let Some(last) = self.dependencies.last() else {
            return Ok(None);
        };
        let extra = Exponents(last.monomial.0.iter().map(|_| usize::MAX >> 16).collect());
        let rows = generic.saturate(&self.dependencies, &generic.dependencies(&extra, f))?;
        generic
            .monic(&rows)?
            .map(|relation| {
                let mut terms = relation.scaled(&generic.scalars.rational(-1));
                terms.add_term(extra, generic.scalars.rational(1));
                self.reduce(generic.scalars, terms)
            })
            .transpose()
    }
}
