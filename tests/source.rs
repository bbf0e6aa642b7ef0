//! `source(v)` gives text that rebuilds v, also in another process.

mod common;

use std::path::Path;

use common::gsx;

#[test]
fn group_schemes_extensions_and_torsors_are_rebuilt_from_their_source() {
    let values = [
        "mu(3)",
        "dual(twist(constant(3, Z[1/5]), 5)) * mu(2)",
        "constant(PermutationGroup([[2, 3, 1]]), Order(x^2 + 4))",
        "oort_tate(gen(Order(x^2 - 2)), Order(x^2 - 2))",
        "HopfAlgebra(Z, [[[1, 0], [0, 1]], [[0, 1], [1, 0]]], [[[1, 0], [0, 0]], [[0, 0], [0, 1]]])",
        "points(mu(4, Order(x^2 + 1)))",
        "hom(mu(4, Z), mu(2), x^2)",
        "kernel(hom(mu(4, Z), mu(2), x^2))",
        "[dual(H over Z[i]) for H in subgroups(constant([2, 2], Z))]",
        "map(points, subgroups(EllipticCurve([-1, 0])[2]))",
        "(G -> [flat_classes(G, 2) + unramified_classes(G, 2)])(mu(4, Z))",
        "intersection(Selmer(mu(2, Z), [[2, \"all\"]]), H1(mu(2, Z[1/3])))",
        "sqrt(2)*sqrt(3) + i",
        "Ext(mu(3, Z[1/7]), mu(3))",
        "gens(Ext(mu(3, Z[1/7]), mu(3)))",
        "gens(Ext(constant([2, 2], Z), Gm))",
        "gens(Ext(constant(2, MaximalOrder(x^2 + 14)), mu(2)))",
        "gens(Ext(mu(3, MaximalOrder(x^2 + 23)), Gm))",
        "gens(Ext(mu(2, Z[1/7]), constant(2)))",
        "extension(katz_mazur(2, 2, 3, Z[1/3]))",
        "gens(H1(twist(constant(3, Z[1/23]), -23)))",
        "gens(H1(MaximalOrder(x^2 + 23), mu(3)))",
        "elements(Ext(mu(3, Z[1/7]), mu(3)))",
        "[torsor(e) for e in elements(Ext1(mu(3, Z[1/7]), Gm))]",
        "gens(Selmer(EllipticCurve([1, 1, 0, -1154, -15345]), 3))",
        "Selmer(EllipticCurve([-25, 0]), 2, places = [2])",
        "exact_sequence(constant(2, Z), constant(2)).maps",
        "H1(hom(mu(2, Z[1/3]), mu(4), x))",
    ];
    for value in values {
        let written = gsx(
            Path::new("."),
            &["-e", &format!("print(source({value}))")],
            b"",
        );
        assert_eq!(written.status, Some(0), "{value}\n{}", written.err);
        let compared = gsx(
            Path::new("."),
            &["-e", &format!("({}) == {value}", written.out.trim())],
            b"",
        );
        assert_eq!(
            compared.out, "true\n",
            "{value}\n{}\n{}",
            written.out, compared.err
        );
    }
}

#[test]
fn printed_equations_are_read_back_over_every_kind_of_base() {
    let output = |script: String| {
        let run = gsx(Path::new("."), &["-e", &script], b"");
        assert_eq!(run.status, Some(0), "{script}\n{}", run.err);
        run.out
    };
    for base in [
        "Z[sqrt(2), sqrt(3)]",
        "Z[i, sqrt(5)][1/2]",
        "Z[zeta_3, sqrt(2)]",
        "Z[t]/(t^2 - 2)",
        "Order(var(\"u\")^3 - 2)",
        "Z[i][t]/(t^2 - 3)",
        "Order(Order(x^2 + 1), x^2 - 3)",
        "Z[s, t]/(s^2 - 2, t^2 + 1)",
        "tensor(Z[i], Order(x^2 - x - 1))",
        "Z[i] x Z[sqrt(2)]",
    ] {
        let start = format!("R = {base}; G = mu(2, R); T = prod(gens(H1(G)));");
        let printed = output(format!(
            "{start} print(equations(T), \", \", law(T)); print(algebra(G))"
        ));
        let (torsor, ring) = printed.split_once('\n').unwrap();
        let read = output(format!("{start} Torsor(G, {torsor}) == T"));
        assert_eq!(read, "true\n", "{base}: {torsor}");
        // The variables of a base are known from its own print on.
        if !ring.contains("order") && !ring.contains(" x ") {
            let rank = output(format!("rank({})", ring.trim()));
            assert_eq!(rank, output(format!("2*rank({base})")), "{ring}");
        }
    }
}
