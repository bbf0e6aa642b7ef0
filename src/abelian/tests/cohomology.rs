//! The cohomology of small groups from the bar complex, against the known tables.

use rug::Integer;

use super::integers;
use crate::abelian::{LinearMap, Sparse, Subquotient};

/// A finite group by its multiplication table.
struct Group {
    table: Vec<Vec<usize>>,
    generators: Vec<usize>,
}

impl Group {
    fn generated(generators: &[&[usize]]) -> Self {
        let compose = |a: &[usize], b: &[usize]| a.iter().map(|&i| b[i]).collect::<Vec<_>>();
        let mut elements: Vec<Vec<usize>> = generators.iter().map(|g| g.to_vec()).collect();
        let mut done = 0;
        while done < elements.len() {
            for generator in generators {
                let product = compose(&elements[done], generator);
                if !elements.contains(&product) {
                    elements.push(product);
                }
            }
            done += 1;
        }
        let find = |g: Vec<usize>| elements.iter().position(|h| *h == g).unwrap();
        let row = |a: &Vec<usize>| elements.iter().map(|b| find(compose(a, b))).collect();
        Self {
            table: elements.iter().map(row).collect(),
            generators: (0..generators.len()).collect(),
        }
    }

    /// The differential from degree k with trivial coefficients, with the last argument in `last`.
    fn differential(&self, k: u32, module: &[i64], last: &[usize]) -> LinearMap {
        let (n, rank) = (self.table.len(), module.len());
        let index = |tuple: &[usize]| tuple.iter().fold(0, |index, g| index * n + g);
        let mut rows = vec![Vec::new(); n.pow(k) * rank];
        for equation in 0..n.pow(k) * last.len() {
            let head = equation / last.len();
            let mut tuple: Vec<usize> = (0..k).rev().map(|i| head / n.pow(i) % n).collect();
            tuple.push(last[equation % last.len()]);
            let mut faces = vec![index(&tuple[1..])];
            for i in 0..k as usize {
                let product = [self.table[tuple[i]][tuple[i + 1]]];
                faces.push(index(&[&tuple[..i], &product, &tuple[i + 2..]].concat()));
            }
            faces.push(head);
            for (face, sign) in faces.into_iter().zip([1, -1].into_iter().cycle()) {
                for j in 0..rank {
                    rows[face * rank + j].push((equation * rank + j, Integer::from(sign)));
                }
            }
        }
        LinearMap {
            source: integers(&module.repeat(n.pow(k))),
            target: integers(&module.repeat(n.pow(k) * last.len())),
            rows: rows.into_iter().map(Sparse::from_iter).collect(),
        }
    }

    fn assert_cohomology(&self, k: u32, module: &[i64], full: bool, expected: &[i64]) {
        let all: Vec<usize> = (0..self.table.len()).collect();
        let incoming = self.differential(k - 1, module, &all);
        let outgoing = self.differential(k, module, if full { &all } else { &self.generators });
        let solver = outgoing.solver().unwrap();
        let classes = Subquotient::new(&outgoing.source, solver.kernel(), &incoming.rows).unwrap();
        assert_eq!(classes.invariants(), integers(expected));
        for (i, cocycle) in classes.generators().iter().enumerate() {
            assert!(outgoing.apply(cocycle).is_zero());
            assert!(cocycle.iter().all(|(_, a)| a.significant_bits() < 8));
            let shifted = cocycle + &incoming.rows[1];
            assert_eq!(classes.log(&shifted).unwrap(), Some(Sparse::unit(i)));
        }
        let b = outgoing.apply(&Sparse::from_dense(&integers(&[1, 0, 3, -2])));
        assert_eq!(outgoing.apply(&solver.solve(&b).unwrap().unwrap()), b);
    }
}

#[test]
fn second_cohomology_of_a5() {
    let a5 = Group::generated(&[&[1, 2, 3, 4, 0], &[1, 2, 0, 3, 4]]);
    a5.assert_cohomology(2, &[2], false, &[2]);
}

#[test]
fn second_integral_cohomology_of_a5() {
    let a5 = Group::generated(&[&[1, 2, 3, 4, 0], &[1, 2, 0, 3, 4]]);
    a5.assert_cohomology(2, &[0], false, &[]);
}

#[test]
fn second_cohomology_of_s4() {
    let s4 = Group::generated(&[&[1, 2, 3, 0], &[1, 0, 2, 3]]);
    s4.assert_cohomology(2, &[2, 0, 0], false, &[2, 2, 2, 2]);
}

#[test]
fn third_cohomology_of_s3() {
    let s3 = Group::generated(&[&[1, 2, 0], &[1, 0, 2]]);
    s3.assert_cohomology(3, &[2, 0], true, &[2]);
}

#[test]
fn tables_for_small_groups() {
    let s3 = Group::generated(&[&[1, 2, 0], &[1, 0, 2]]);
    s3.assert_cohomology(4, &[0], false, &[6]);
    s3.assert_cohomology(3, &[12], false, &[6]);
    let dihedral = Group::generated(&[&[1, 2, 3, 0], &[3, 2, 1, 0]]);
    dihedral.assert_cohomology(2, &[2], true, &[2, 2, 2]);
    dihedral.assert_cohomology(3, &[0], false, &[2]);
    dihedral.assert_cohomology(3, &[8], false, &[2, 2, 2, 4]);
    let quaternion = Group::generated(&[&[1, 2, 3, 0, 5, 6, 7, 4], &[4, 7, 6, 5, 2, 1, 0, 3]]);
    quaternion.assert_cohomology(3, &[0], false, &[]);
    quaternion.assert_cohomology(3, &[16], false, &[8]);
    let a4 = Group::generated(&[&[1, 2, 0, 3], &[1, 0, 3, 2]]);
    a4.assert_cohomology(2, &[12], false, &[6]);
}
