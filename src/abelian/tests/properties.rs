//! Seeded comparisons with enumeration and with determinants.

use std::collections::HashSet;

use rug::Integer;

use super::integers;
use crate::abelian::{LinearMap, Sparse, Subquotient};
use crate::arith::Random;
use crate::pari::arith::determinant;

fn orders(random: &mut Random, choices: &[i64], most: u64) -> Vec<Integer> {
    (0..random.below(most + 1))
        .map(|_| choices[random.below(choices.len() as u64) as usize].into())
        .collect()
}

fn vectors(random: &mut Random, count: usize, width: usize, size: u32) -> Vec<Sparse> {
    let mut vector = |_| {
        (0..width)
            .map(|j| (j, random.within(size).into()))
            .collect()
    };
    (0..count).map(&mut vector).collect()
}

/// A random map, with each row scaled or dropped so that it is well defined.
fn random_map(random: &mut Random, source: Vec<Integer>, target: Vec<Integer>) -> LinearMap {
    let mut rows = vectors(random, source.len(), target.len(), 6);
    for (row, d) in rows.iter_mut().zip(&source).filter(|(_, d)| **d != 0) {
        let entry = |(j, a): (usize, &Integer)| (j, a * (&target[j] / target[j].clone().gcd(d)));
        *row = row.iter().map(entry).collect();
    }
    LinearMap {
        source,
        target,
        rows,
    }
}

fn span(orders: &[Integer], generators: &[Sparse]) -> HashSet<Sparse> {
    let mut found = HashSet::from([Sparse::zero()]);
    let mut pending = vec![Sparse::zero()];
    while let Some(x) = pending.pop() {
        let sums = generators.iter().map(|g| (&x + g).reduce(orders));
        pending.extend(sums.filter(|sum| found.insert(sum.clone())));
    }
    found
}

fn everything(orders: &[Integer]) -> HashSet<Sparse> {
    span(
        orders,
        &(0..orders.len()).map(Sparse::unit).collect::<Vec<_>>(),
    )
}

/// Checks that `log` and the generators are inverse isomorphisms onto a group in Smith form.
fn assert_consistent(
    ambient: &[Integer],
    generators: &[Sparse],
    relations: &[Sparse],
    part: &Subquotient,
) {
    let invariants = part.invariants();
    assert!(invariants.iter().all(|d| *d != 1 && *d >= 0));
    assert!(invariants.windows(2).all(|d| d[1].is_divisible(&d[0])));
    let map = LinearMap {
        source: vec![Integer::new(); relations.len()],
        target: ambient.to_vec(),
        rows: relations.to_vec(),
    };
    let solver = map.solver().unwrap();
    let is_relation = |x: Sparse| {
        let solution = solver.solve(&x).unwrap();
        solution.is_some_and(|y| map.apply(&y) == x.reduce(ambient))
    };
    for (i, (x, d)) in part.generators().iter().zip(invariants).enumerate() {
        assert_eq!(part.log(x).unwrap(), Some(Sparse::unit(i)));
        assert!(is_relation(x.scale(d)));
    }
    for x in relations {
        assert_eq!(part.log(x).unwrap(), Some(Sparse::zero()));
    }
    for x in generators {
        let log = part.log(x).unwrap().unwrap();
        assert!(is_relation(x - &log.apply(part.generators())));
    }
}

#[test]
fn finite_kernels_and_preimages_agree_with_enumeration() {
    let mut random = Random::new(1);
    for _ in 0..300 {
        let source = orders(&mut random, &[1, 2, 3, 4, 6, 8, 12], 3);
        let target = orders(&mut random, &[1, 2, 4, 6, 9, 12, 30], 2);
        let map = random_map(&mut random, source, target);
        let solver = map.solver().unwrap();
        let mut kernel = everything(&map.source);
        kernel.retain(|x| map.apply(x).is_zero());
        assert_eq!(span(&map.source, solver.kernel()), kernel);
        let image = span(&map.target, &map.rows);
        for b in everything(&map.target) {
            let found = solver.solve(&b).unwrap().map(|x| map.apply(&x));
            assert_eq!(found.as_ref(), image.get(&b));
        }
    }
}

#[test]
fn finite_subquotients_agree_with_enumeration() {
    let mut random = Random::new(2);
    for round in 0..300 {
        let ambient = orders(&mut random, &[1, 2, 4, 6, 8, 9, 12], 3);
        let generators = vectors(&mut random, round % 4, ambient.len(), 6);
        let relations = vectors(&mut random, round % 3, ambient.len(), 6);
        let part = Subquotient::new(&ambient, &generators, &relations).unwrap();
        assert_consistent(&ambient, &generators, &relations, &part);
        let subgroup = span(&ambient, &[&generators[..], &relations].concat());
        let order: Integer = part.invariants().iter().product();
        assert_eq!(order * span(&ambient, &relations).len(), subgroup.len());
        for x in everything(&ambient) {
            assert_eq!(part.log(&x).unwrap().is_some(), subgroup.contains(&x));
        }
    }
}

#[test]
fn the_first_isomorphism_theorem_holds_in_mixed_groups() {
    let mut random = Random::new(3);
    for round in 0..1500 {
        let choices: &[i64] = [
            &[0, 0, 0, 1, 2, 4, 6, 30][..],
            &[0],
            &[0, i64::MAX, 1 << 62, 6],
        ][round % 3];
        let source = orders(&mut random, choices, 7);
        let target = orders(&mut random, choices, 6);
        let map = random_map(&mut random, source, target);
        let kernel = map.kernel().unwrap();
        assert!(kernel.iter().all(|x| map.apply(x).is_zero()));
        let coimage = Subquotient::quotient(&map.source, &kernel).unwrap();
        let image = Subquotient::new(&map.target, &map.rows, &[]).unwrap();
        assert_eq!(coimage.invariants(), image.invariants());
        assert_consistent(&map.target, &map.rows, &[], &image);

        let units: Vec<Sparse> = (0..map.target.len()).map(Sparse::unit).collect();
        let cokernel = Subquotient::quotient(&map.target, &map.rows).unwrap();
        assert_consistent(&map.target, &units, &map.rows, &cokernel);
        let generators = vectors(&mut random, 3, map.target.len(), 9);
        let part = Subquotient::new(&map.target, &generators, &map.rows).unwrap();
        assert_consistent(&map.target, &generators, &map.rows, &part);
    }
}

#[test]
fn the_index_of_a_lattice_is_its_determinant() {
    let mut random = Random::new(4);
    for n in (1..12).chain([40]) {
        let rows = vectors(&mut random, n, n, 20);
        let dense: Vec<_> = rows.iter().map(|row| row.to_dense(n)).collect();
        let quotient = Subquotient::quotient(&vec![Integer::new(); n], &rows).unwrap();
        let order: Integer = quotient.invariants().iter().product();
        assert_eq!(order, determinant(&dense).unwrap().abs());
    }
}

#[test]
fn the_kernel_on_a_free_group_is_a_small_basis() {
    let mut random = Random::new(5);
    let target = integers(&[[0; 10], [1009; 10]].concat());
    let map = random_map(&mut random, integers(&[0; 40]), target);
    let kernel = map.kernel().unwrap();
    assert_eq!(kernel.len(), 30);
    let mut entries = kernel.iter().flat_map(Sparse::iter);
    assert!(entries.all(|(_, a)| a.significant_bits() < 8));
}

#[test]
fn a_wide_dense_matrix_has_just_the_planted_relation() {
    let mut rows = vectors(&mut Random::new(6), 40, 10_000, 2);
    rows.push(&rows[3] - &rows[17]);
    let (source, target) = (integers(&[5; 41]), integers(&[5; 10_000]));
    let map = LinearMap {
        source,
        target,
        rows,
    };
    let planted = &(&Sparse::unit(40) - &Sparse::unit(3)) + &Sparse::unit(17);
    assert_eq!(
        span(&map.source, &map.kernel().unwrap()),
        span(&map.source, &[planted])
    );
}

#[test]
fn independent_blocks_stay_sparse() {
    let pair = |i: usize| Sparse::from_dense(&integers(&[4, 6])).shift(2 * i);
    let relations: Vec<Sparse> = (0..1800).map(pair).collect();
    let ambient = integers(&[0, 9].repeat(1800));
    let units: Vec<Sparse> = (0..3600).map(Sparse::unit).collect();
    let part = Subquotient::new(&ambient, &units, &relations).unwrap();
    assert_eq!(part.invariants(), integers(&[36; 1800]));
    for (i, x) in part.generators().iter().enumerate() {
        assert!(x.iter().count() <= 4);
        assert_eq!(part.log(x).unwrap(), Some(Sparse::unit(i)));
    }
}
#[test]
fn wide_relations_without_a_unit_pivot() {
    let mut random = Random::new(7);
    for (count, width) in [(1, 5), (2, 9), (3, 12), (3, 40), (2, 600)] {
        let rows = vectors(&mut random, count, width, 7);
        let relations: Vec<Sparse> = rows
            .iter()
            .zip([6, 10, 15])
            .map(|(x, k)| x.scale(&k.into()))
            .collect();
        let ambient = vec![Integer::new(); width];
        let units: Vec<Sparse> = (0..width).map(Sparse::unit).collect();
        let quotient = Subquotient::quotient(&ambient, &relations).unwrap();
        assert_consistent(&ambient, &units, &relations, &quotient);
    }
}

#[test]
fn solutions_are_small() {
    let mut random = Random::new(8);
    let map = random_map(&mut random, integers(&[0; 30]), integers(&[0; 20]));
    let solver = map.solver().unwrap();
    for x in vectors(&mut random, 5, 30, 3) {
        let y = solver.solve(&map.apply(&x)).unwrap().unwrap();
        assert_eq!(map.apply(&y), map.apply(&x));
        assert!(y.iter().all(|(_, a)| a.significant_bits() <= 3));
    }
}
