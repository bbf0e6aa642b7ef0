//! Matrices, which are lists of rows.

use crate::arith::Matrix;
use crate::lang::ops::binary;
use crate::lang::{Builtin, Call, List, Operator, Outcome, Subject, Value};

pub const SUBJECT: Subject = Subject {
    title: "Matrices",
    builtins: &[
        Builtin {
            signatures: &["det(M: RationalMatrix)"],
            definition: "The determinant of a square rational matrix.",
            example: &[("det([[1, 2], [3, 4]])", "-2")],
            run: |call| Ok(square(call)?.determinant()?.into()),
        },
        Builtin {
            signatures: &["trace(M: Matrix)"],
            definition: "The sum of the diagonal entries of a square matrix.",
            example: &[("trace([[1, 2], [3, 4]])", "5")],
            run: |call| {
                let rows = rows(call)?;
                check_square(call, rows.len(), rows.first().map_or(0, |row| row.len()))?;
                rows.iter().enumerate().try_fold(0.into(), |sum, (i, row)| {
                    binary(Operator::Add, sum, &row[i])
                })
            },
        },
        Builtin {
            signatures: &["transpose(M: Matrix)"],
            definition: "The matrix whose rows are the columns of M.",
            example: &[(
                "transpose([[1, 2, 3], [4, 5, 6]])",
                "[[1, 4], [2, 5], [3, 6]]",
            )],
            run: |call| {
                let rows = rows(call)?;
                let column = |j: usize| rows.iter().map(|row| row[j].clone()).collect::<Value>();
                Ok((0..rows.first().map_or(0, |row| row.len()))
                    .map(column)
                    .collect())
            },
        },
        Builtin {
            signatures: &["inverse(M: RationalMatrix)"],
            definition: "The inverse of a square rational matrix.",
            example: &[
                ("M = [[1, 2], [3, 4]]; inverse(M)", "[[-2, 1], [3/2, -1/2]]"),
                ("M * inverse(M)", "[[1, 0], [0, 1]]"),
            ],
            run: |call| {
                Ok(square(call)?
                    .inverse()?
                    .ok_or_else(|| call.error(0, "this matrix is singular"))?
                    .into())
            },
        },
        Builtin {
            signatures: &["rank(M: RationalMatrix)"],
            definition: "The rank of a rational matrix.",
            example: &[("rank([[1, 2], [2, 4]])", "1")],
            run: |call| Ok(call.get::<Matrix>(0)?.pivots()?.0.len().into()),
        },
        Builtin {
            signatures: &["charpoly(M: RationalMatrix)"],
            definition: "The characteristic polynomial det(x - M) of a square rational matrix.",
            example: &[("charpoly([[0, 1], [1, 1]])", "x^2 - x - 1")],
            run: |call| Ok(square(call)?.characteristic_polynomial()?.into()),
        },
    ],
};

fn rows(call: &Call) -> Outcome<Vec<List>> {
    let rows: Vec<List> = call.get(0)?;
    if rows.windows(2).any(|pair| pair[0].len() != pair[1].len()) {
        return Err(call.error(0, "the rows of this matrix differ in length"));
    }
    Ok(rows)
}

fn square(call: &Call) -> Outcome<Matrix> {
    let matrix: Matrix = call.get(0)?;
    check_square(call, matrix.height(), matrix.width())?;
    Ok(matrix)
}

fn check_square(call: &Call, height: usize, width: usize) -> Outcome<()> {
    if height != width {
        return Err(call.error(
            0,
            format!("this matrix is {height} by {width}, and not square"),
        ));
    }
    Ok(())
}
