//! The connected components of a hypergraph.

/// The finest partition of `0..count` that keeps each set within one part, in increasing order.
pub fn connected_components(
    count: usize,
    sets: impl IntoIterator<Item = impl IntoIterator<Item = usize>>,
) -> Vec<Vec<usize>> {
    fn root(parent: &mut [usize], mut i: usize) -> usize {
        while parent[i] != i {
            parent[i] = parent[parent[i]];
            i = parent[i];
        }
        i
    }
    let mut parent: Vec<usize> = (0..count).collect();
    for set in sets {
        let mut first = None;
        for i in set {
            let a = root(&mut parent, *first.get_or_insert(i));
            let b = root(&mut parent, i);
            parent[a.max(b)] = a.min(b);
        }
    }
    // The root of a part is its least member, so it is met first.
    let (mut parts, mut number) = (Vec::<Vec<usize>>::new(), vec![0; count]);
    for i in 0..count {
        let least = root(&mut parent, i);
        if least == i {
            number[i] = parts.len();
            parts.push(Vec::new());
        }
        parts[number[least]].push(i);
    }
    parts
}
