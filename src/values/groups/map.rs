//! Homomorphisms of presented groups, as values.

use std::rc::Rc;

use rug::Integer;

use super::group::{Group, to_error, undefined_as_none};
use super::origin::Origin;
use super::sequence::{self, Names};
use crate::abelian::{Homomorphism, LinearMap, Provenance, Sparse};
use crate::error::{Error, Result};
use crate::lang::{Arguments, Fault, Format, Object, Outcome, Style, Value};
use crate::notation::source::call_source;

/// A homomorphism between two groups.
#[derive(Clone)]
pub struct Map {
    source: Group,
    target: Group,
    homomorphism: Homomorphism<Value, Value>,
    /// What the map rests on, beside its two ends: the groups that a composite goes through.
    through: Provenance,
    /// The sequence that it was made in, and its position there.
    pub(super) place: Option<(Rc<Names>, usize)>,
}

impl Map {
    /// From the coordinates of the images of the generators, which must respect their orders.
    pub fn from_rows(source: &Group, target: &Group, rows: Vec<Sparse>) -> Result<Self> {
        let (from, to) = (source.presentation().clone(), target.presentation().clone());
        Ok(Self {
            source: source.clone(),
            target: target.clone(),
            homomorphism: Homomorphism::from_rows(from, to, rows)?,
            through: Provenance::default(),
            place: None,
        })
    }

    /// The homomorphism that agrees with `f` on the generators.
    pub fn new(
        source: &Group,
        target: &Group,
        f: impl Fn(&Value) -> Outcome<Value>,
    ) -> Result<Self> {
        let matrix = source
            .presentation()
            .matrix_of(target.presentation(), |a| f(a).map_err(to_error))?;
        Self::from_rows(source, target, matrix.rows)
    }

    /// From elements that generate the source, and their images, each by its coordinates.
    pub fn from_pairs(
        source: &Group,
        target: &Group,
        [elements, images]: [Vec<Sparse>; 2],
    ) -> Result<Self> {
        if elements.len() != images.len() {
            return Err(Error::undefined("there must be one image for each element"));
        }
        let onto = LinearMap {
            source: vec![Integer::new(); elements.len()],
            target: source.invariants().to_vec(),
            rows: elements,
        };
        let solver = onto.solver()?;
        let is_kept = |relation: &Sparse| {
            relation
                .apply(&images)
                .reduce(target.invariants())
                .is_zero()
        };
        if !solver.kernel().iter().all(is_kept) {
            return Err(Error::undefined(
                "this is not a homomorphism: a relation between the elements fails for their images",
            ));
        }
        let row = |i| match solver.solve(&Sparse::unit(i))? {
            Some(combination) => Ok(combination.apply(&images)),
            None => Err(Error::undefined("the elements do not generate the group")),
        };
        let rows = (0..source.invariants().len()).map(row);
        Self::from_rows(source, target, rows.collect::<Result<_>>()?)
    }

    /// From a map of the engine, given the groups that `Group::of` made from its source and target.
    pub fn of<A: 'static, B: 'static>(
        f: &Homomorphism<A, B>,
        source: &Group,
        target: &Group,
    ) -> Result<Self> {
        let matrix = f.matrix();
        if matrix.source == source.invariants() && matrix.target == target.invariants() {
            return Self::from_rows(source, target, matrix.rows.clone());
        }
        let matrix = f
            .source()
            .smith()?
            .matrix_of(&f.target().smith()?, |a| f.apply(a))?;
        Self::from_rows(source, target, matrix.rows)
    }

    pub fn source(&self) -> &Group {
        &self.source
    }

    pub fn target(&self) -> &Group {
        &self.target
    }

    pub fn homomorphism(&self) -> &Homomorphism<Value, Value> {
        &self.homomorphism
    }

    /// Row i holds the coordinates of the image of generator i.
    pub fn matrix(&self) -> Value {
        let rows = self.homomorphism.matrix().rows.iter();
        rows.map(|row| self.target.coordinates(row)).collect()
    }

    pub fn kernel(&self) -> Result<Group> {
        let kernel = self.source.part(&self.homomorphism.kernel()?)?;
        Ok(kernel
            .resting_on(&self.through)
            .made_as(Origin::Kernel(self.clone())))
    }

    pub fn image(&self) -> Result<Group> {
        let image = self.target.part(&self.homomorphism.image()?)?;
        Ok(image
            .resting_on(&self.through)
            .made_as(Origin::Image(self.clone())))
    }

    pub fn cokernel(&self) -> Result<Group> {
        let relations = self.homomorphism.matrix().rows.clone();
        let cokernel = self
            .target
            .modulo(&self.homomorphism.cokernel()?, relations)?;
        Ok(cokernel
            .resting_on(&self.through)
            .made_as(Origin::Cokernel(self.clone())))
    }

    /// Fails unless `next` starts where this map ends.
    pub fn check_followed_by(&self, next: &Self) -> Outcome<()> {
        if undefined_as_none(self.target.is_same(&next.source))? == Some(Some(true)) {
            return Ok(());
        }
        Err(Fault::new(
            "these maps do not compose: the target of one is not the source of the other",
        )
        .help("hom(A, B) is the inclusion of a subgroup, or the projection to a quotient"))
    }

    /// This map, followed by `next`.
    pub fn then(&self, next: &Self) -> Outcome<Self> {
        self.check_followed_by(next)?;
        Ok(Self {
            source: self.source.clone(),
            target: next.target.clone(),
            homomorphism: self.homomorphism.compose(&next.homomorphism)?,
            through: self.provenance().including(&next.provenance()),
            place: None,
        })
    }

    pub fn provenance(&self) -> Provenance {
        let ends = [&self.source, &self.target].map(|end| end.presentation().provenance());
        ends.into_iter()
            .fold(self.through.clone(), Provenance::including)
    }

    /// By elements and their images, since another release may choose other generators. Those
    /// of an abstract group are its coordinates.
    fn source_text(&self) -> Outcome<String> {
        let ends = [&self.source, &self.target];
        let (is_abstract, ends) = (
            ends.iter().all(|end| end.is_abstract()),
            ends.map(|end| Value::from(end.clone())),
        );
        if is_abstract {
            return call_source("hom_from_matrix", &[&ends[..], &[self.matrix()]].concat());
        }
        let (source, target) = (self.source.presentation(), self.target.presentation());
        let images = self
            .homomorphism
            .matrix()
            .rows
            .iter()
            .map(|row| target.exp(row));
        let lists = [source.generators()?, images.collect::<Result<_>>()?];
        call_source("hom", &[ends, lists.map(Value::from)].concat())
    }
}

impl Object for Map {
    fn kind() -> &'static str {
        "a homomorphism of abelian groups"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        let (source, target) = (self.source.show(style)?, self.target.show(style)?);
        Ok(format!(
            "homomorphism {source} {} {target}",
            style.pick("->", "→")
        ))
    }

    fn write_list(
        &self,
        list: &[Value],
        format: Option<Format>,
        style: Style,
    ) -> Outcome<Option<String>> {
        sequence::write(list, format, style)
    }

    fn assumptions(&self) -> Option<Provenance> {
        Some(self.provenance())
    }

    fn call(&self, call: &Arguments) -> Outcome<Option<Value>> {
        call.expect(1)?;
        let image = self.homomorphism.apply(call.value(0)?);
        image.map(Some).map_err(|error| call.blame(0, error))
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        let Some(other) = other.downcast::<Self>() else {
            return Ok(None);
        };
        for (a, b) in [(&self.source, &other.source), (&self.target, &other.target)] {
            if !a.is_equal(b)? {
                return Ok(Some(false));
            }
        }
        let (source, target) = (self.source.presentation(), self.target.presentation());
        let matrix = source.matrix_of(target, |a| other.homomorphism.apply(a))?;
        Ok(Some(matrix == *self.homomorphism.matrix()))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        let (source, target) = (
            Value::from(self.source.clone()),
            Value::from(self.target.clone()),
        );
        Ok(Some(match format {
            Format::Latex => format!("{} \\to {}", source.render(format)?, target.render(format)?),
            Format::Json => {
                let fields = [
                    ("source", source),
                    ("target", target),
                    ("matrix", self.matrix()),
                ];
                Value::record(fields).render(format)?
            }
            Format::Source => self.source_text()?,
            Format::Gp => return Ok(None),
        }))
    }
}
