//! The law of a group scheme in its coordinates, and the group scheme that equations and a law give.

use super::coordinates::Coordinates;
use super::scheme::Scheme;
use crate::error::Result;
use crate::lang::{Fault, Name, Outcome, Value};
use crate::notation::{Factor, coordinate_names};
use crate::scheme::{AffineProduct, Choice, Tensor};
use crate::values::rings::Ring;

/// The names that the user may give the coordinates of the factor with this place in a product.
pub fn accepted_names(place: usize, count: usize) -> Vec<Vec<Name>> {
    let [plain, numbered] = [false, true].map(|flag| coordinate_names(place, count, flag));
    plain
        .into_iter()
        .zip(numbered)
        .map(|(a, b)| vec![a, b])
        .collect()
}

/// For each coordinate of `space`, its pullback along a morphism from the product of `group` and
/// `space`, as a polynomial in the x of the first and the y of the second.
pub fn action(
    base: &Ring,
    [group, space]: [&Factor; 2],
    pull_back: impl Fn(&crate::field::Element) -> Result<Tensor>,
) -> Outcome<Vec<Value>> {
    let names = [group.names(0)?, space.names(1)?].concat();
    let (first, second) = (group.choice.get()?, space.choice.get()?);
    let rest = AffineProduct::from(second.clone());
    let write = |x| base.write_terms(&rest.polynomial_after(first, &pull_back(x)?)?, &names);
    second.coordinates().iter().map(write).collect()
}

impl Scheme {
    /// For each coordinate, its value on a product.
    pub fn law(&self) -> Outcome<Vec<Value>> {
        let (group, factor) = (self.group()?, self.factor()?);
        action(self.base(), [&factor, &factor], |x| group.comultiply(x))
    }

    /// The group scheme with one coordinate for each entry of the law.
    pub fn from_equations(base: &Ring, equations: &[Value], law: &[Value]) -> Outcome<Self> {
        let [first, second] = [0, 1].map(|place| accepted_names(place, law.len()));
        let known = first.concat();
        let has_other_variable = |f| {
            let f = base.absorb(f, &known);
            f.is_ok_and(|f| f.variables().iter().any(|name| !known.contains(name)))
        };
        let count = |fault: Fault| match equations.iter().any(has_other_variable) {
            true => {
                fault.help("there is one coordinate for each entry of the law: x, or x1, x2, ...")
            }
            false => fault,
        };
        let embedding = base.solve(&first, equations).map_err(count)?;
        let names = [first, second].concat();
        let law = law.iter().map(|f| base.read_terms(f, &names));
        let group = embedding.with_law(law.collect::<Outcome<_>>()?)?;
        let coordinates = match embedding.coordinates().to_vec() {
            all if all.len() == 1 => Coordinates::Variable(all[0].clone()),
            all => {
                Coordinates::Natural(Choice::known(group.scheme(), &[], move || Ok(all.clone())))
            }
        };
        Ok(Self::with_coordinates(group, coordinates, base))
    }
}
