//! The way from the datum of an extension or a torsor to its equations, for `explain`.

use super::extension::ExtensionValue;
use super::torsor::TorsorValue;
use crate::abelian::Step;
use crate::lang::{Outcome, Style, Value};
use crate::notation::Notation;
use crate::values::rings::Ring;
use crate::values::schemes::Scheme;

fn notation() -> Notation {
    Notation::Text(Style::default())
}

fn step(title: impl Into<String>, lines: Vec<String>) -> Step {
    let mut step = Step::new(title.into());
    step.lines = lines;
    step
}

/// The equations of a ring, and the image of each coordinate under a law or an action.
fn presentation(ring: &Ring, heading: &str, images: Vec<Value>) -> Outcome<Vec<String>> {
    let (base, chart) = ring.as_algebra()?;
    let whole = notation().polynomial_ring(&base.as_base(notation())?, chart.names()?)?;
    let mut lines = vec![format!("in {whole}:")];
    for f in base.equations(&chart)? {
        lines.push(format!("  {} = 0", notation().expression(&f)?));
    }
    lines.push(format!("{heading}:"));
    for (name, image) in chart.names()?.iter().zip(images) {
        lines.push(format!("  {name} -> {}", notation().expression(&image)?));
    }
    Ok(lines)
}

impl Scheme {
    /// The equations and the law.
    pub fn account(&self, title: &str) -> Outcome<Step> {
        let lines = presentation(self.ring()?, "the product of x and y", self.law()?)?;
        Ok(step(format!("{title}: {}", self.short_name()?), lines))
    }
}

impl ExtensionValue {
    fn datum_step(&self, on: &str) -> Outcome<Step> {
        let reduced = self.extension.get()?.reduced()?;
        let mut lines = self.setting.datum_lines(&reduced, notation())?;
        if self.setting.has_trivial_ideal(&reduced)? {
            lines.insert(0, "J = (1)".into());
        }
        Ok(step(
            format!("The datum on {on}, reduced by coboundaries"),
            lines,
        ))
    }

    pub fn account(&self) -> Outcome<Vec<Step>> {
        let setting = &self.setting;
        let mut steps = vec![setting.group.account("The quotient G")?];
        let meaning: &[&str] = match setting
            .kernel
            .as_ref()
            .map(|kernel| (kernel, kernel.roots()))
        {
            None => &[
                "a point is a pair (x, t), where t generates J at the point x of G",
                "the product of (x, t) and (y, u) is (xy, t*u/tau)",
            ],
            Some((_, Some(_))) => &[
                "a point is a pair (x, t), where t is a root of that equation and generates J at x",
                "the product of (x, t) and (y, u) is (xy, t*u/tau)",
            ],
            Some((kernel, None)) => {
                steps.push(kernel.dual()?.account("The dual Y of the kernel")?);
                &[
                    "J is on Y x G, sigma on Y x Y x G, and tau on G x G x Y, in the letters x, y and z",
                    "its functions are the dual of J, under convolution along Y twisted by sigma",
                    "tau twists their comultiplication along G",
                ]
            }
        };
        steps.push(self.datum_step("G")?);
        steps.push(step(
            "The extension",
            meaning.iter().map(|&line| line.into()).collect(),
        ));
        if setting.kernel.is_some() {
            steps.push(self.middle()?.account("The middle term")?);
        } else if self.extension.is_commutative()? {
            let torsor = TorsorValue::new(self.extension.get()?.torsor()?, &setting.group.dual()?);
            steps.push(torsor.scheme_step("The torsor of its splittings, under the dual of G")?);
        }
        Ok(steps)
    }
}

impl TorsorValue {
    fn scheme_step(&self, title: &str) -> Outcome<Step> {
        let ring = self.ring()?;
        let mut lines = presentation(&ring, "the point x of the group moves y to", self.law()?)?;
        lines.push(format!(
            "fields: {}",
            notation().expression(&ring.fields()?)?
        ));
        Ok(step(format!("{title}: {}", self.group.name()), lines))
    }

    pub fn account(&self) -> Outcome<Vec<Step>> {
        let meaning = [
            "its functions are the dual of J, under the product of the dual group twisted by tau:",
            "(a*b)(g) is the sum of tau(h, k)*a(h)*b(k) over hk = g",
        ];
        Ok(vec![
            self.group.account("The group scheme")?,
            self.group.dual()?.account("Its Cartier dual")?,
            self.extension()?.datum_step("the dual")?,
            step(
                "The algebra of the torsor",
                meaning.map(String::from).to_vec(),
            ),
            self.scheme_step("The torsor, under the group scheme")?,
        ])
    }
}
