//! The distinct entries of a list, in about linear time.
//!
//! `Sameness` alone decides. Hashes only spare the comparisons of entries that are known to differ.
//! They are taken a column at a time: the values that stand at one position in every entry. A
//! column with an object that has no key adds nothing, and the others still tell entries apart.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::mem::discriminant;

use super::{Monomial, Object, Value, ops};
use crate::control;
use crate::lang::{Name, Outcome};

/// A value, with the offset of the entry that it is a part of.
type Column = Vec<(usize, Value)>;

/// Where a part stands in a value. Equal values have equal parts at the same positions.
#[derive(PartialEq, Eq, Hash)]
enum Position {
    Entry { offset: usize, length: usize },
    Field(Name),
    Coefficient(Monomial),
}

fn hash(item: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    item.hash(&mut hasher);
    hasher.finish()
}

/// The keys of the values as the model sees them, if every one has a key.
fn keys(model: &dyn Object, column: &Column) -> Outcome<Option<Column>> {
    let mut keys = Vec::new();
    for (entry, value) in column {
        control::check()?;
        let key = match value {
            // These stand in for missing results, and equal no object that has keys.
            Value::Nothing | Value::Bool(_) | Value::Text(_) => Some(value.clone()),
            _ => model.key_of(value)?,
        };
        let Some(key) = key else { return Ok(None) };
        keys.push((*entry, key));
    }
    Ok(Some(keys))
}

/// Adds to the hash of each entry what its value in the column shows. A sum does not depend on
/// the order of the fields of a record.
fn add_hashes(column: Column, path: u64, hashes: &mut [u64]) -> Outcome<()> {
    if column.len() < 2 {
        return Ok(());
    }
    let model = column.iter().find_map(|(_, value)| match value {
        Value::Object(object) => Some(object),
        _ => None,
    });
    if let Some(model) = model {
        let keys = keys(&**model, &column)?;
        return keys.map_or(Ok(()), |keys| add_hashes(keys, path, hashes));
    }
    let mut parts: HashMap<Position, Column> = HashMap::new();
    for (entry, value) in column {
        control::check()?;
        let mut add = |position, part: &Value| {
            let column = parts.entry(position).or_default();
            column.push((entry, part.clone()));
        };
        let own = match &value {
            Value::Bool(b) => hash(b),
            Value::Number(n) => hash(n),
            Value::Text(text) => hash(text),
            Value::Builtin(name) => hash(name),
            Value::Function(closure) => hash(std::rc::Rc::as_ptr(closure)),
            Value::List(list) => {
                let length = list.len();
                for (offset, part) in list.iter().enumerate() {
                    add(Position::Entry { offset, length }, part);
                }
                hash(length)
            }
            Value::Record(record) => record.fields().iter().fold(0u64, |sum, (name, part)| {
                add(Position::Field(name.clone()), part);
                sum.wrapping_add(hash(name))
            }),
            Value::Polynomial(f) => f.terms().fold(0u64, |sum, (monomial, part)| {
                add(Position::Coefficient(monomial.clone()), part);
                sum.wrapping_add(hash(monomial))
            }),
            Value::Nothing | Value::Object(_) => 0,
        };
        hashes[entry] = hashes[entry].wrapping_add(hash((path, discriminant(&value), own)));
    }
    (parts.into_iter())
        .try_for_each(|(position, column)| add_hashes(column, hash((path, position)), hashes))
}

/// The entries that equal no earlier one, each with the number of entries that equal it.
pub fn tally(list: &[Value], sameness: &ops::Sameness) -> Outcome<Vec<(Value, usize)>> {
    let mut hashes = vec![0; list.len()];
    add_hashes(list.iter().cloned().enumerate().collect(), 0, &mut hashes)?;
    let mut counts: Vec<(Value, usize)> = Vec::new();
    let mut buckets: HashMap<u64, Vec<usize>> = HashMap::new();
    'entries: for (value, hash) in list.iter().zip(hashes) {
        let bucket = buckets.entry(hash).or_default();
        for &i in bucket.iter() {
            if sameness.test(&counts[i].0, value)? {
                counts[i].1 += 1;
                continue 'entries;
            }
        }
        bucket.push(counts.len());
        counts.push((value.clone(), 1));
    }
    Ok(counts)
}
