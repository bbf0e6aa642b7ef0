//! Arguments that name elements of an abelian group.

use rug::Integer;

use crate::abelian::Sparse;
use crate::lang::{Call, Outcome};
use crate::values::groups::Group;

/// Exponents, from the argument at `position`, for a group with `count` generators.
pub fn vector(call: &Call, position: usize, entries: &[Integer], count: usize) -> Outcome<Sparse> {
    if entries.len() != count {
        let found = entries.len();
        let message =
            format!("there must be one exponent for each generator: {count}, not {found}");
        return Err(call.error(position, message));
    }
    Ok(Sparse::from_dense(entries))
}

pub fn matrix(call: &Call, position: usize, width: usize) -> Outcome<Vec<Sparse>> {
    let rows: Vec<Vec<Integer>> = call.get(position)?;
    rows.iter()
        .map(|row| vector(call, position, row, width))
        .collect()
}

pub fn log(call: &Call, group: &Group, position: usize) -> Outcome<Sparse> {
    let log = group.presentation().log(call.value(position)?);
    log.map_err(|error| call.blame(position, error))
}

/// The coordinates of a list of elements, or of the generators of a subgroup.
pub fn logs(call: &Call, group: &Group, position: usize) -> Outcome<Vec<Sparse>> {
    let elements = match call.value(position)?.downcast::<Group>() {
        Some(subgroup) => {
            let fits = subgroup.require_natural_map(group);
            fits.map_err(|fault| call.blame(position, fault))?;
            subgroup.presentation().generators()?
        }
        None => call.get(position)?,
    };
    let log = |a| {
        group
            .presentation()
            .log(a)
            .map_err(|error| call.blame(position, error))
    };
    elements.iter().map(log).collect()
}
