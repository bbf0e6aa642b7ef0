//! A bilinear map from two finite groups to Q/Z, as a value.

use std::rc::Rc;

use super::group::Group;
use super::origin::Origin;
use crate::abelian::{Bilinear, Provenance};
use crate::error::Result;
use crate::lang::{Arguments, Format, Object, Outcome, Style, Value};

#[derive(Clone)]
pub struct Pairing {
    groups: [Group; 2],
    /// In the coordinates of the two.
    form: Bilinear,
    source: Rc<dyn Fn() -> Outcome<String>>,
}

impl Pairing {
    pub fn new(
        groups: [Group; 2],
        form: Bilinear,
        source: impl Fn() -> Outcome<String> + 'static,
    ) -> Self {
        Self {
            groups,
            form,
            source: Rc::new(source),
        }
    }

    pub fn matrix(&self) -> Value {
        let rows = self.form.matrix().iter();
        rows.map(|row| Value::from(row.clone())).collect()
    }

    pub fn transpose(&self) -> Self {
        let (source, [left, right]) = (self.source.clone(), self.groups.clone());
        Self::new([right, left], self.form.transpose(), move || {
            Ok(format!("transpose({})", source()?))
        })
    }

    /// The elements on the left that pair to 0 with everything.
    pub fn kernel(&self) -> Result<Group> {
        let kernel = self.groups[0]
            .presentation()
            .subgroup(&self.form.left_kernel()?)?;
        let kernel = self.groups[0].part(&kernel)?.resting_on(&self.provenance());
        Ok(kernel.made_as(Origin::Radical(self.clone())))
    }

    fn provenance(&self) -> Provenance {
        let ends = self
            .groups
            .iter()
            .map(|end| end.presentation().provenance());
        ends.fold(Provenance::default(), Provenance::including)
    }
}

impl Object for Pairing {
    fn kind() -> &'static str {
        "a pairing"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        let [left, right] = self.groups.each_ref().map(|group| group.show(style));
        Ok(format!("pairing of {} with {}", left?, right?))
    }

    fn assumptions(&self) -> Option<Provenance> {
        Some(self.provenance())
    }

    fn call(&self, call: &Arguments) -> Outcome<Option<Value>> {
        call.expect(2)?;
        let log = |i: usize| {
            let x = self.groups[i].presentation().log(call.value(i)?);
            x.map_err(|error| call.blame(i, error))
        };
        Ok(Some(self.form.value(&log(0)?, &log(1)?).into()))
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        let Some(other) = other.downcast::<Self>() else {
            return Ok(None);
        };
        let mut maps = Vec::new();
        for (a, b) in self.groups.iter().zip(&other.groups) {
            if !a.is_equal(b)? {
                return Ok(Some(false));
            }
            maps.push(
                a.presentation()
                    .matrix_of(b.presentation(), |x| Ok(x.clone()))?,
            );
        }
        Ok(Some(other.form.pull_back(&maps[0], &maps[1])? == self.form))
    }

    fn field(&self, name: &str) -> Outcome<Option<Value>> {
        let position = ["left", "right"].iter().position(|side| *side == name);
        Ok(position.map(|i| self.groups[i].clone().into()))
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        let [left, right] = self.groups.clone().map(Value::from);
        Ok(Some(match format {
            Format::Latex => format!(
                "({}) \\times ({}) \\to \\mathbb{{Q}}/\\mathbb{{Z}}",
                left.render(format)?,
                right.render(format)?
            ),
            Format::Json => {
                Value::record([("left", left), ("right", right), ("matrix", self.matrix())])
                    .render(format)?
            }
            Format::Source => (self.source)()?,
            Format::Gp => return Ok(None),
        }))
    }
}
