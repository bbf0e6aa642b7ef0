//! The Kummer map.

use super::*;
use crate::abelian::{GroupElement, Sparse};
use crate::curves::elliptic::cubic::Affine;
use crate::selmer::LocalGroup;

/// Checks the map on all small combinations of a basis of E'(K) modulo the image, with these orders.
fn check(phi: &Isogeny, basis: &[(CurvePoint, i32)]) {
    let descent = IsogenyDescent::of(phi).unwrap();
    let selmer = descent.selmer().unwrap().torsors();
    let log = |p: &CurvePoint| selmer.log(&descent.kummer(p).unwrap()).unwrap();
    let logs: Vec<Sparse> = basis.iter().map(|(p, _)| log(p)).collect();
    let expected: i32 = basis.iter().map(|(_, order)| order).product();
    assert_eq!(selmer.subgroup(&logs).unwrap().order().unwrap(), expected);
    let mut random = Random::new(7);
    for _ in 0..8 {
        let exponents: Vec<_> = basis.iter().map(|_| random.within(4).into()).collect();
        let exponents = Sparse::from_dense(&exponents);
        let points: Vec<_> = basis.iter().map(|(p, _)| p.clone()).collect();
        let sum =
            crate::abelian::power_product(&phi.target().origin(), &points, &exponents).unwrap();
        assert_eq!(log(&sum), exponents.apply(&logs).reduce(selmer.orders()));
        let is_in_image = exponents
            .iter()
            .all(|(i, e)| e.is_divisible(&basis[i].1.into()));
        let torsor = descent.kummer(&sum).unwrap();
        assert_eq!(torsor.is_trivial().unwrap(), is_in_image);
        assert!(torsor.equals(&selmer.exp(&log(&sum)).unwrap()).unwrap());
    }
}

#[test]
fn it_embeds_the_points_modulo_n_in_the_selmer_group() {
    let e = curve([0, 1, 1, -2, 0]);
    for n in [2, 3] {
        check(
            &times(&e, n as usize),
            &[(point(&e, 0, 0), n), (point(&e, 1, 0), n)],
        );
    }
    let e = curve([0, 0, 0, -25, 0]);
    check(
        &times(&e, 2),
        &[
            (point(&e, 0, 0), 2),
            (point(&e, 5, 0), 2),
            (point(&e, -4, 6), 2),
        ],
    );
    check(
        &times(&e, 4),
        &[
            (point(&e, 0, 0), 2),
            (point(&e, 5, 0), 2),
            (point(&e, -4, 6), 4),
        ],
    );
}

#[test]
fn it_is_right_on_the_kernel_itself() {
    let e = curve([1, 1, 1, -10, -10]);
    check(
        &times(&e, 4),
        &[(point(&e, -2, 3), 4), (point(&e, -1, 0), 2)],
    );
    let e = curve([0, 1, 1, -7, 5]);
    check(
        &times(&e, 3),
        &[(point(&e, 1, 0), 3), (point(&e, -1, 3), 3)],
    );
    let e = curve([0, -1, 1, -10, -20]);
    check(
        &isogeny(&e, &[80, -21, 1]).dual().unwrap(),
        &[(point(&e, 5, 5), 5)],
    );
}

#[test]
fn it_works_over_a_field_with_a_class_group_and_any_model() {
    let field = root(&[5, 0, 1]).field().clone();
    let p = point(&over(&curve([0, 0, 1, -1, 0]), &field), 0, 0);
    let p = p
        .change(&random_change(&field, &mut Random::new(2)))
        .unwrap();
    check(&times(p.curve(), 2), &[(p.clone(), 2)]);
}

/// The torsor has a point Q above P, and the action on it is translation, not its inverse.
#[test]
fn the_class_of_a_point_is_its_fibre() {
    let e = curve([0, -1, 1, -10, -20]);
    let (phi, p) = (isogeny(&e, &[80, -21, 1]).dual().unwrap(), point(&e, 5, 5));
    let descent = IsogenyDescent::of(&phi).unwrap();
    let torsor = descent.kummer(&p).unwrap();
    let scheme = torsor.algebra().unwrap();
    let [structure] = scheme.scheme().structure().points() else {
        panic!("the fibre is connected")
    };
    let (base, own) = (&structure.embedding, phi.map(&structure.embedding).unwrap());
    let target = p.position.as_ref().unwrap().map(base);
    let xs = own
        .abscissa()
        .unwrap()
        .pull_back(&FieldPolynomial::linear(&target.x))
        .roots()
        .unwrap();
    let above = own.source().points_above(&xs[0]).unwrap();
    let q: Affine = above
        .into_iter()
        .find(|q| own.apply(q).unwrap().position.as_ref() == Some(&target))
        .unwrap()
        .position
        .unwrap();
    let (product, action) = scheme.action().unwrap();
    for ((g, t), moved) in product
        .left()
        .points()
        .iter()
        .zip(product.right().points())
        .zip(action.points())
    {
        let points = &descent.kernel.points;
        let cubic = points.cubic().map(&points.base_of(g).unwrap());
        assert_eq!(
            cubic
                .add(&points.position(g), &Some(q.map(&t.embedding)))
                .unwrap(),
            Some(q.map(&moved.embedding))
        );
    }
}

/// On 37a1, the generator is on the egg, and generates the points modulo 2 and modulo 37.
#[test]
fn a_class_is_locally_trivial_where_its_point_is_divisible() {
    let e = curve([0, 0, 1, -1, 0]);
    let descent = IsogenyDescent::of(&times(&e, 2)).unwrap();
    let trivial = |k: i32| {
        let torsor = descent
            .kummer(&point(&e, 0, 0).pow(&k.into()).unwrap())
            .unwrap();
        descent
            .places()
            .unwrap()
            .iter()
            .map(|v| LocalGroup::of(descent.group(), v).unwrap())
            .map(|local| local.restrict(&torsor).unwrap().is_zero())
            .collect::<Vec<_>>()
    };
    assert_eq!(trivial(1), [false; 3]);
    assert_eq!(trivial(2), [true; 3]);
}
