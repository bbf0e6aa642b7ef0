mod cohomology;
mod groups;
mod properties;

use rug::Integer;

fn integers(entries: &[i64]) -> Vec<Integer> {
    entries.iter().map(|&a| a.into()).collect()
}
