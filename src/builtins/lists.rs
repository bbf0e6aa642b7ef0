//! Lists. More functions on them are in stdlib/lists.gsx.

use std::cmp::Ordering;

use crate::lang::ops;
use crate::lang::{Builtin, Call, List, Outcome, Subject, Value, tally};

pub const SUBJECT: Subject = Subject {
    title: "Lists",
    builtins: &[
        Builtin {
            signatures: &["len(L: List | String)", "length(L: List | String)"],
            definition: "The number of entries of a list, or of characters of a string.",
            example: &[("len([2, 3, 5])", "3")],
            run: |call| match call.value(0)? {
                Value::Text(text) => Ok(text.chars().count().into()),
                _ => Ok(call.get::<List>(0)?.len().into()),
            },
        },
        Builtin {
            signatures: &["append(L: List, a: Any)"],
            definition: "The list L with a as a further entry. The statement `L = append(L, a)` takes constant time.",
            example: &[("append([2, 3], 5)", "[2, 3, 5]")],
            run: |call| {
                let mut list: List = call.get(0)?;
                list.extend(&[call.get(1)?])?;
                Ok(list.into())
            },
        },
        Builtin {
            signatures: &["concat(L: List, M: List, ...)", "concat(lists: [List])"],
            definition: "The entries of the lists, one list after another.",
            example: &[
                ("concat([1, 2], [3])", "[1, 2, 3]"),
                ("concat([1..k for k in 1..3])", "[1, 1, 2, 1, 2, 3]"),
            ],
            run: concat,
        },
        Builtin {
            signatures: &["sum(L: List)"],
            definition: "The sum of the entries. That of no entries is 0.",
            example: &[("sum([1/k for k in 1..4])", "25/12")],
            run: |call| ops::sum(&call.get::<List>(0)?),
        },
        Builtin {
            signatures: &["prod(L: List)"],
            definition: "The product of the entries, in their order. That of no entries is 1.",
            example: &[("prod([x - k for k in 0..2])", "x^3 - 3*x^2 + 2*x")],
            run: |call| ops::product(&call.get::<List>(0)?),
        },
        Builtin {
            signatures: &[
                "min(L: List, key: Function = f)",
                "min(a: Any, b: Any, ...)",
            ],
            definition: "The least entry, or the first at which f is least.",
            example: &[("min(3, 1/2, 2)", "1/2")],
            run: |call| extreme(call, Ordering::Less),
        },
        Builtin {
            signatures: &[
                "max(L: List, key: Function = f)",
                "max(a: Any, b: Any, ...)",
            ],
            definition: "The greatest entry, or the first at which f is greatest.",
            example: &[("max([2, -5, 3], key = abs)", "-5")],
            run: |call| extreme(call, Ordering::Greater),
        },
        Builtin {
            signatures: &[
                "sort(L: List, key: Function = f)",
                "~sort(L: Empty, key: Any = f)",
            ],
            definition: "The entries in increasing order, or in that of their values under f. Equal ones keep their order. Lists compare lexicographically.",
            example: &[
                ("sort([3, -5, 2])", "[-5, 2, 3]"),
                ("sort([x^2, x + 1], key = degree)", "[x + 1, x^2]"),
            ],
            run: |call| {
                let list: List = call.get(0)?;
                let order = sorted(&keys(call, &list)?, &Vec::from_iter(0..list.len()))?;
                Ok(order.into_iter().map(|i| list[i].clone()).collect())
            },
        },
        Builtin {
            signatures: &["unique(L: List)"],
            definition: "The entries that equal no earlier one.",
            example: &[("unique([k^2 % 5 for k in 1..5])", "[1, 4, 0]")],
            run: |call| {
                let counts = search(call, tally)?;
                Ok(counts.into_iter().map(|(entry, _)| entry).collect())
            },
        },
        Builtin {
            signatures: &["tally(L: List)"],
            definition: "Each distinct entry with the number of times it occurs, in the order of first occurrence.",
            example: &[(
                "tally([p % 4 for p in primes(100)])",
                "[[2, 1], [3, 13], [1, 11]]",
            )],
            run: |call| {
                let counts = search(call, tally)?.into_iter();
                Ok(counts
                    .map(|(entry, count)| vec![entry, count.into()])
                    .collect())
            },
        },
        Builtin {
            signatures: &["position(L: List, a: Any)"],
            definition: "The index of the first entry that equals a, or 0 if there is none.",
            example: &[("position([2, 3, 5], 5)", "3")],
            run: |call| {
                let a = call.value(1)?;
                let offset = search(call, |list, same| ops::position(list, a, same))?;
                Ok(offset.map_or(0, |i| i + 1).into())
            },
        },
        Builtin {
            signatures: &["count(L: List, a: Any)"],
            definition: "The number of entries that equal a.",
            example: &[("count([p % 4 for p in primes(100)], 1)", "11")],
            run: |call| {
                let a = call.value(1)?;
                let count = search(call, |list, same| {
                    let ones = list.iter().map(|b| same.test(b, a).map(usize::from));
                    ones.sum::<Outcome<usize>>()
                })?;
                Ok(count.into())
            },
        },
    ],
};

/// Runs a search of the list that is the first argument, and passes on its remark.
fn search<T>(call: &Call, run: impl Fn(&[Value], &ops::Sameness) -> Outcome<T>) -> Outcome<T> {
    let sameness = ops::Sameness::default();
    let result = run(&call.get::<List>(0)?, &sameness)?;
    if let Some(remark) = sameness.remark() {
        call.remark(remark);
    }
    Ok(result)
}

fn concat(call: &Call) -> Outcome<Value> {
    let lists: Vec<List> = match call.count() {
        1 => call.get(0)?,
        count => (0..count).map(|i| call.get(i)).collect::<Outcome<_>>()?,
    };
    let mut joined = List::default();
    lists.iter().try_for_each(|list| joined.extend(list))?;
    Ok(joined.into())
}

fn keys(call: &Call, list: &List) -> Outcome<List> {
    match call.named::<Value>("key")? {
        Some(key) => list
            .iter()
            .map(|entry| call.apply(&key, std::slice::from_ref(entry)))
            .collect(),
        None => Ok(list.clone()),
    }
}

fn extreme(call: &Call, wanted: Ordering) -> Outcome<Value> {
    let list: List = if call.count() == 1 {
        call.get(0)?
    } else {
        call.values().cloned().collect()
    };
    let keys = keys(call, &list)?;
    let mut best = 0;
    for (i, key) in keys.iter().enumerate().skip(1) {
        if ops::compare(key, &keys[best])? == wanted {
            best = i;
        }
    }
    list.get(best)
        .cloned()
        .ok_or_else(|| call.error(0, "this list is empty"))
}

/// A merge sort of offsets. The standard library's sort cannot stop at a failed comparison.
fn sorted(keys: &[Value], offsets: &[usize]) -> Outcome<Vec<usize>> {
    if offsets.len() < 2 {
        return Ok(offsets.to_vec());
    }
    let (left, right) = offsets.split_at(offsets.len() / 2);
    let mut right = sorted(keys, right)?.into_iter().peekable();
    let mut merged = Vec::with_capacity(offsets.len());
    for i in sorted(keys, left)? {
        while let Some(&j) = right.peek()
            && ops::compare(&keys[i], &keys[j])?.is_gt()
        {
            merged.extend(right.next());
        }
        merged.push(i);
    }
    merged.extend(right);
    Ok(merged)
}
