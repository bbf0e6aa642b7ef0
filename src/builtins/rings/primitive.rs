//! Small generators for fields and algebras that came with none.

use super::chart::Variable;
use crate::arith::Polynomial;
use crate::control;
use crate::error::Result;
use crate::order::{EtaleAlgebra, FieldElement, NumberField};

/// Up to this degree a field is shown by its reduced polynomial, which needs its maximal order.
const REDUCED_DEGREE: usize = 16;

/// A generator of the field, and its equation.
pub fn small_generator(field: &NumberField) -> Result<(FieldElement, Polynomial)> {
    let own = field.polynomial()?;
    if (2..=REDUCED_DEGREE).contains(&field.degree()) {
        let reduced = field.reduced_polynomial()?;
        let coefficients = reduced
            .coefficients()
            .iter()
            .map(|c| field.rational(c.clone()));
        if reduced != own
            && let Some(root) = field.roots(&coefficients.collect::<Vec<_>>())?.pop()
        {
            return Ok((root, reduced));
        }
    }
    Ok((field.generator()?, own))
}

/// An integral generator: that of each field, moved by an integer until no two share an equation.
pub fn primitive_element(algebra: &EtaleAlgebra) -> Result<Variable> {
    let (mut parts, mut equations) = (Vec::new(), Vec::new());
    for field in algebra.fields() {
        let (mut root, mut equation) = small_generator(field)?;
        while equations.contains(&equation) {
            control::check()?;
            root = &root + &field.one();
            equation = equation.compose(&Polynomial::from_integers(&[-1, 1]));
        }
        parts.push(root);
        equations.push(equation);
    }
    let one = Polynomial::from_integers(&[1]);
    Ok(Variable {
        name: "x".into(),
        element: algebra.element(parts),
        equation: equations.iter().fold(one, |product, f| &product * f),
    })
}
