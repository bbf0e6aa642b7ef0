//! Lists as vectors, and lists of rows as matrices.

use super::ops::{self, binary};
use super::polynomial::check_degree;
use super::{Bulk, check_bulk};
use crate::lang::{Fault, List, Operator, Outcome, Value, check_bits, log2};

pub(in crate::lang) fn operate(
    operator: Operator,
    left: &Value,
    right: &Value,
) -> Outcome<Option<Value>> {
    let is_factor = |value: &Value| value.is_scalar() || matches!(value, Value::Polynomial(_));
    Ok(Some(match (operator, left, right) {
        (Operator::Add | Operator::Subtract, Value::List(a), Value::List(b)) => {
            same_length(a, b).map_err(|fault| {
                fault.help("lists add entry by entry, as vectors; concat and append join them")
            })?;
            let entries = a
                .iter()
                .zip(b.iter())
                .map(|(a, b)| binary(operator, a.clone(), b));
            entries.collect::<Outcome<_>>()?
        }
        (Operator::Multiply, Value::List(a), Value::List(b)) => product(a, b)?,
        (Operator::Multiply, _, Value::List(list)) if is_factor(left) => list
            .iter()
            .map(|entry| binary(operator, left.clone(), entry))
            .collect::<Outcome<_>>()?,
        (Operator::Multiply | Operator::Divide | Operator::Remainder, Value::List(list), _)
            if is_factor(right) =>
        {
            list.iter()
                .map(|entry| binary(operator, entry.clone(), right))
                .collect::<Outcome<_>>()?
        }
        (Operator::Power, Value::List(matrix), Value::Number(_)) => power(matrix, right)?,
        _ => return Ok(None),
    }))
}

fn same_length(a: &[Value], b: &[Value]) -> Outcome<()> {
    if a.len() == b.len() {
        return Ok(());
    }
    Err(Fault::new(format!(
        "the lengths {} and {} do not match",
        a.len(),
        b.len()
    )))
}

fn is_matrix(list: &List) -> bool {
    matches!(list.first(), Some(Value::List(_)))
}

/// Each row of `a` combines the rows of `b`; for a vector `b`, that is a scalar product.
fn product(a: &List, b: &List) -> Outcome<Value> {
    if !is_matrix(a) && !is_matrix(b) {
        return Err(Fault::new("`*` is not defined for two vectors").help("write dot(v, w)"));
    }
    if !is_matrix(a) {
        return combination(a, b);
    }
    if let Some(Value::List(row)) = b.first() {
        let entries = a.len().saturating_mul(row.len() + 1);
        check_bulk(Bulk { depth: 2, entries })?;
    }
    let row_times_b = |row: &Value| match row {
        Value::List(row) => combination(row, b),
        _ => Err(Fault::new(format!(
            "a row of a matrix must be a list, not {}",
            row.describe()
        ))),
    };
    a.iter().map(row_times_b).collect()
}

fn combination(coefficients: &[Value], rows: &[Value]) -> Outcome<Value> {
    same_length(coefficients, rows)?;
    let mut terms = coefficients
        .iter()
        .zip(rows)
        .map(|(c, row)| binary(Operator::Multiply, c.clone(), row));
    let first = terms.next().unwrap_or(Ok(0.into()))?;
    terms.try_fold(first, |sum, term| binary(Operator::Add, sum, &term?))
}

/// Refuses a power M^e that is certain to be too large, from a lower power P = M^j of size n.
///
/// P has an eigenvalue of size at least |tr P|/n, so M^e has an entry of size at least
/// (|tr P|/n)^(e/j)/n. The same holds for degrees, and for denominators, which n^2 entries may share.
fn check_growth(lower: &Value, ratio: f64) -> Outcome<()> {
    let Value::List(rows) = lower else {
        return Ok(());
    };
    let diagonal = rows.iter().enumerate().filter_map(|(i, row)| match row {
        Value::List(row) => row.get(i).cloned(),
        _ => None,
    });
    let n = rows.len() as f64;
    match ops::sum(&diagonal.collect::<Vec<_>>())? {
        Value::Number(trace) => {
            let (above, below) = (log2(trace.numer()), log2(trace.denom()));
            // The margin is for rounding: the bound is 1 for a unipotent matrix.
            let rate = (above - below - n.log2()).max(below / (n * n)) - 1e-9;
            check_bits(rate * ratio - n.log2())
        }
        Value::Polynomial(trace) if trace.is_rational() => {
            check_degree((trace.degree() as f64 * ratio) as usize)
        }
        _ => Ok(()),
    }
}

fn power(rows: &List, exponent: &Value) -> Outcome<Value> {
    let n = rows.len();
    if !rows
        .iter()
        .all(|row| matches!(row, Value::List(row) if row.len() == n))
    {
        return Err(Fault::new(
            "a list has powers only if it is a square matrix",
        ));
    }
    let Some(exponent) = exponent.as_integer().filter(|e| **e >= 0) else {
        return Err(
            Fault::new("the exponent of a matrix must be a non-negative integer")
                .help("the inverse is inverse(M)"),
        );
    };
    let unit_row = |i| {
        (0..n)
            .map(|j| Value::from(usize::from(i == j)))
            .collect::<Value>()
    };
    let (matrix, mut result) = (
        Value::List(rows.clone()),
        (0..n).map(unit_row).collect::<Value>(),
    );
    // Of the trace, `check_growth` needs that it is the sum of complex eigenvalues.
    let is_over_q = |entry: &Value| match entry {
        Value::Polynomial(f) => f.is_rational(),
        _ => entry.as_rational().is_some(),
    };
    let is_rational = rows
        .iter()
        .all(|row| matches!(row, Value::List(row) if row.iter().all(is_over_q)));
    for bit in (0..exponent.significant_bits()).rev().filter(|_| n > 0) {
        result = binary(Operator::Multiply, result.clone(), &result)?;
        if exponent.get_bit(bit) {
            result = binary(Operator::Multiply, result, &matrix)?;
        }
        if is_rational {
            check_growth(&result, 2f64.powf(bit.into()))?;
        }
    }
    Ok(result)
}
