//! The flat classes H^1(O_v, G), for Y of order a power of p: those with a cocycle that is a unit of the
//! ring of Y x Y over O_v.
//!
//! Let R be that ring over O_F, inside the functions from the pairs of points to O_F. Each R + pi^i is a
//! ring, and on its functions that are 1 modulo pi, the class modulo R + pi^(i+1) is a homomorphism.
//! So the flat cocycles are found by elimination, level by level.
//!
//! A biextension of G and Y is flat when both its cocycles are such units, on G x G x Y and G x Y x Y.

use rug::Integer;

use super::classes::Classes;
use super::extension::{Approximated, Section};
use super::module::Module;
use crate::abelian::{GroupElement, LinearMap, Sparse, power_product};
use crate::control;
use crate::error::{Error, Result};
use crate::field::Element;
use crate::local::{Cayley, LocalElement, LocalField, LocalVector};

/// The least level at which a function leaves a ring, and its digits there.
type Defect = Option<(i64, Vec<u32>)>;

/// The values of some forms, each with the valuation that a member of the ring gives it.
type Values = Vec<(LocalElement, i64)>;

/// The points of a group scheme, and functions that span its ring.
pub type Factor = (Approximated, Vec<Element>);

/// The ring of Y over O_F, in Smith form. The `forms` are a basis of the integral linear forms on the
/// functions, and the ring is where each has at least the valuation of its `depths`.
struct Ring {
    /// A handle with just the digits that matter.
    field: LocalField,
    forms: Vec<LocalVector>,
    depths: Vec<i64>,
    /// The ring holds all multiples of this power of pi.
    conductor: i64,
}

impl Ring {
    /// Elimination on the values of some generators, with a pivot of least valuation each time.
    fn smith_form(
        over: &Approximated,
        generators: &[Element],
    ) -> Result<Vec<(i64, Vec<LocalElement>)>> {
        let (field, points) = (over.field(), &over.module.points);
        // The order of Y kills its different, and so lies in the conductor.
        let digits = i64::from(Integer::from(points.len()).remove_factor(field.p()).1);
        let mut columns = Vec::new();
        for (y, &point) in points.iter().enumerate() {
            let value = |a| {
                Ok(over.splitting.points[point]
                    .evaluate(a)?
                    .truncated(3 * digits * field.e() + 1))
            };
            let mut column = generators.iter().map(value).collect::<Result<Vec<_>>>()?;
            column.resize(generators.len() + points.len(), field.zero());
            column[generators.len() + y] = field.one()?;
            columns.push(column);
        }
        let (mut rows, mut done): (Vec<usize>, _) = ((0..generators.len()).collect(), Vec::new());
        while !columns.is_empty() {
            let entries = (0..columns.len()).flat_map(|y| rows.iter().map(move |&i| (y, i)));
            let size = |&(y, i): &(usize, usize)| {
                (
                    columns[y][i].least_valuation(),
                    !columns[y][i].may_be_zero(),
                )
            };
            let (y, i) = entries
                .min_by_key(size)
                .ok_or_else(|| Error::internal("a ring has too small a rank"))?;
            let pivot = columns.swap_remove(y);
            rows.retain(|&row| row != i);
            let inverse = pivot[i].inverse()?;
            for column in &mut columns {
                control::check()?;
                let factor = column[i].mul(&inverse)?;
                for j in rows.iter().copied().chain(generators.len()..pivot.len()) {
                    column[j] = column[j].sub(&factor.mul(&pivot[j])?)?;
                }
            }
            done.push((pivot[i].valuation()?, pivot[generators.len()..].to_vec()));
        }
        Ok(done)
    }

    /// A form that is changed by a multiple of the conductor gives the same ring, so it counts as exact.
    fn new(field: &LocalField, forms: &[(i64, Vec<LocalElement>)]) -> Result<Self> {
        let depths: Vec<i64> = forms.iter().map(|(depth, _)| *depth).collect();
        let conductor = depths.iter().copied().fold(0, i64::max);
        let exact = |a: &LocalElement| match a.precision() > conductor {
            true => Ok(a.centre(field)),
            false => Err(Error::imprecise()),
        };
        let pack = |(_, form): &(i64, Vec<LocalElement>)| {
            LocalVector::new(field, &form.iter().map(exact).collect::<Result<Vec<_>>>()?)
        };
        Ok(Self {
            forms: forms.iter().map(pack).collect::<Result<_>>()?,
            field: field.clone(),
            depths,
            conductor,
        })
    }

    /// From the value of each form, with its depth.
    fn defect(values: &[(LocalElement, i64)]) -> Result<Defect> {
        let mut level = None;
        for (value, depth) in values {
            if !value.vanishes_to(*depth)?
                && level.is_none_or(|level| value.least_valuation() < level)
            {
                level = Some(value.least_valuation());
            }
        }
        let digits = |level: i64| {
            let deeper = values.iter().filter(|(_, depth)| *depth > level);
            let digits = deeper
                .map(|(value, _)| value.digit(level))
                .collect::<Result<Vec<_>>>()?;
            Ok((
                level,
                digits
                    .iter()
                    .flatten()
                    .map(Integer::to_u32_wrapping)
                    .collect(),
            ))
        };
        level.map(digits).transpose()
    }

    /// The values of the forms on a function, with their depths.
    fn transform(&self, function: &[LocalElement]) -> Result<Values> {
        let function = LocalVector::new(&self.field, function)?;
        let forms = self.forms.iter().zip(&self.depths);
        forms
            .map(|(form, &depth)| Ok((form.dot(&function)?, depth)))
            .collect()
    }

    /// The same for a symmetric function on the square, where the products of two forms are a Smith form.
    fn transform_square(
        &self,
        tau: impl Fn(usize, usize) -> Result<LocalElement>,
    ) -> Result<Values> {
        let count = self.forms.len();
        let (mut table, mut values): (Vec<Vec<LocalElement>>, _) = (Vec::new(), Vec::new());
        for y in 0..count {
            let entry = |z: usize| {
                if z < y {
                    Ok(table[z][y].clone())
                } else {
                    tau(y, z)
                }
            };
            table.push((0..count).map(entry).collect::<Result<_>>()?);
        }
        let rows = table.iter().map(|row| LocalVector::new(&self.field, row));
        let rows = rows.collect::<Result<Vec<_>>>()?;
        for k in 0..count {
            control::check()?;
            let partial = rows
                .iter()
                .map(|row| self.forms[k].dot(row))
                .collect::<Result<Vec<_>>>()?;
            let partial = LocalVector::new(&self.field, &partial)?;
            for j in 0..=k {
                values.push((
                    self.forms[j].dot(&partial)?,
                    self.depths[j] + self.depths[k],
                ));
            }
        }
        Ok(values)
    }

    /// The same on a product with another scheme, from the values over each of our points.
    fn transform_product(&self, slice: impl Fn(usize) -> Result<Values>) -> Result<Values> {
        let slices = (0..self.forms.len())
            .map(slice)
            .collect::<Result<Vec<_>>>()?;
        let mut values = Vec::new();
        for (k, (_, depth)) in slices[0].iter().enumerate() {
            let function = Vec::from_iter(slices.iter().map(|slice| slice[k].0.clone()));
            let transform = self.transform(&function)?.into_iter();
            values.extend(transform.map(|(value, own)| (value, own + depth)));
        }
        Ok(values)
    }
}

/// The ring of Y, or those of G and Y for a module of pairs.
struct Rings(Vec<Ring>);

impl Rings {
    fn new(factors: &[Factor]) -> Result<Self> {
        let forms = factors
            .iter()
            .map(|(over, ring)| Ring::smith_form(over, ring));
        let forms = forms.collect::<Result<Vec<_>>>()?;
        let depths = forms
            .iter()
            .map(|forms| forms.iter().map(|(depth, _)| *depth).fold(0, i64::max));
        let (field, deepest) = (factors[0].0.field(), depths.clone().fold(0, i64::max));
        let field = field.with_digits((depths.sum::<i64>() + deepest) / field.e() + 1)?;
        let rings = forms.iter().map(|forms| Ring::new(&field, forms));
        rings.collect::<Result<_>>().map(Self)
    }

    fn conductor(&self) -> i64 {
        self.0.iter().map(|ring| ring.conductor).sum()
    }

    /// For the function of a section.
    fn defect_of_function(&self, section: &Section) -> Result<Defect> {
        let (function, count) = (&section.values.0, self.0[0].forms.len());
        let slice = |y: usize| self.0[0].transform(&function[y * count..][..count]);
        Ring::defect(&match self.0.get(1) {
            Some(second) => second.transform_product(slice)?,
            None => slice(0)?,
        })
    }

    /// For its cocycles.
    fn defect_of_cocycles(&self, module: &Module, section: &Section) -> Result<Defect> {
        let cocycles = section.cocycles(module, 2 * self.conductor() + 1)?;
        let Some(pairs) = &module.pairs else {
            return Ring::defect(&self.0[0].transform_square(|y, z| cocycles(0, [y, z]))?);
        };
        let mut values = Vec::new();
        for law in 0..2 {
            let slice = |other: usize| {
                let tau = |g, h| cocycles(law, [g, h].map(|own| pairs.along(law, own, other)));
                self.0[law].transform_square(tau)
            };
            values.extend(self.0[1 - law].transform_product(slice)?);
        }
        Ring::defect(&values)
    }
}

/// A section, and the class of its extension.
#[derive(Clone)]
struct Labelled(Section, Sparse);

impl GroupElement for Labelled {
    fn mul(&self, other: &Self) -> Result<Self> {
        Ok(Self(self.0.mul(&other.0)?, &self.1 + &other.1))
    }

    fn pow(&self, exponent: &Integer) -> Result<Self> {
        Ok(Self(self.0.pow(exponent)?, self.1.scale(exponent)))
    }
}

/// From generators of a group: those of its quotient by the elements with no defect, and products that
/// generate those elements.
fn eliminate(
    mut waiting: Vec<Labelled>,
    p: u32,
    defect: impl Fn(&Section) -> Result<Defect>,
) -> Result<[Vec<Labelled>; 2]> {
    let (mut pivots, mut members) = (Vec::<(i64, usize, Vec<u32>, Labelled)>::new(), Vec::new());
    'elements: while let Some(mut element) = waiting.pop() {
        while let Some((level, mut digits)) = defect(&element.0)? {
            for (_, position, row, pivot) in pivots.iter().filter(|(own, ..)| *own == level) {
                let cancels = |k: &u32| (digits[*position] + k * row[*position]).is_multiple_of(p);
                if let Some(k) = (0..p).find(cancels).filter(|&k| k > 0) {
                    digits
                        .iter_mut()
                        .zip(row)
                        .for_each(|(c, d)| *c = (*c + k * d) % p);
                    element = element.mul(&pivot.pow(&k.into())?)?;
                }
            }
            if let Some(position) = digits.iter().position(|&c| c > 0) {
                waiting.push(element.pow(&p.into())?);
                pivots.push((level, position, digits, element));
                continue 'elements;
            }
        }
        members.push(element);
    }
    Ok([
        pivots.into_iter().map(|(.., pivot)| pivot).collect(),
        members,
    ])
}

/// Generators of the flat classes, given Y, or G and Y.
pub fn flat_classes(classes: &Classes, group: &Cayley, factors: &[Factor]) -> Result<Vec<Sparse>> {
    let _stage = control::stage("the flat classes");
    let (over, module) = (classes.over(), &classes.over().module);
    let (field, rings) = (over.field(), Rings::new(factors)?);
    let section = |(i, extension)| Ok(Labelled(over.section(extension, group)?, Sparse::unit(i)));
    let mut sections = classes
        .generators
        .iter()
        .enumerate()
        .map(section)
        .collect::<Result<Vec<_>>>()?;
    let mut functions = Vec::new();
    for orbit in module.orbits() {
        let function =
            |value: &LocalElement| Ok(Labelled(over.function_on(&orbit, value)?, Sparse::zero()));
        let ([generator, uniformiser], f) = over.subfield(orbit.0, group)?;
        sections.push(function(&uniformiser)?);
        let (residues, mut power) = (generator.powers(f)?, uniformiser.clone());
        while power.valuation()? < rings.conductor() {
            for residue in &residues {
                functions.push(function(&field.one()?.add(&residue.mul(&power)?)?)?);
            }
            power = power.mul(&uniformiser)?;
        }
    }

    // By the cocycle identity, all values are units if those with a second point in the basis are.
    let pairs: Vec<(usize, [usize; 2])> = match &module.pairs {
        Some(pairs) => pairs.steps(),
        None => (0..module.size())
            .flat_map(|y| (0..module.rank()).map(move |i| (0, [y, module.basis(i)])))
            .collect(),
    };
    let valuations = |Labelled(section, _): &Labelled| {
        let entry = |(j, &(law, both))| Ok((j, section.valuation(module, law, both)?.into()));
        pairs.iter().enumerate().map(entry).collect()
    };
    let valuations = LinearMap {
        source: vec![Integer::new(); sections.len()],
        target: vec![Integer::new(); pairs.len()],
        rows: sections.iter().map(valuations).collect::<Result<_>>()?,
    };
    let kernel = valuations.kernel()?;
    if rings.conductor() == 0 {
        return Ok(kernel
            .iter()
            .map(|x| x.slice(0..classes.generators.len()))
            .collect());
    }
    // A power prime to p makes each value 1 modulo pi, and keeps the subgroup that a class generates.
    let unit = |x: &Sparse| power_product(&sections[0], &sections, x)?.pow(&field.residue_units());
    let units = kernel.iter().map(unit).collect::<Result<Vec<_>>>()?;
    let [functions, _] = eliminate(functions, module.prime, |u| rings.defect_of_function(u))?;
    let [_, flat] = eliminate([units, functions].concat(), module.prime, |u| {
        rings.defect_of_cocycles(module, u)
    })?;
    Ok(flat.into_iter().map(|Labelled(_, class)| class).collect())
}
