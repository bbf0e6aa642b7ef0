//! No class depends on the fields that the engine picks. Each law of
//! `tests/scripts/classes.gsx` runs on random towers of bases, under `shuffle`, which exists only
//! within the crate's own tests. GSX_CLASS_ROUNDS makes the runs longer.

use super::shuffled::{self, pick};
use crate::arith::Random;

fn run(seed: u64, script: &str) -> String {
    shuffled::run(
        include_str!("../../../tests/scripts/classes.gsx"),
        seed,
        script,
    )
}

/// Statements that define R -> S -> T. Some are not maximal, and some not connected.
fn tower(random: &mut Random) -> String {
    let bottom = [
        "Z",
        "Z[1/2]",
        "Order(x^2 + 1)",
        "Order(x^2 + 3)",
        "Order(x^2 - 5)",
        "Order(x^2 + x + 1)",
        "Order(x^2 - 1)",
        "product(Z, Z[1/3])",
    ];
    let wider = [
        "tensor(R, Order(x^2 - 2))",
        "tensor(R, Order(x^2 + 4))",
        "tensor(Order(x^2 - x + 1), R)",
        "tensor(R, Order(x^2 - x))",
        "tensor(R, Order(x^2 - x - 1))",
    ];
    let last = ["S[1/3]", "S[1/10]", "MaximalOrder(S)"];
    let [r, s, t] = [&bottom[..], &wider, &last].map(|choices| pick(random, choices));
    format!("R = {r}[1/7]; S = {s}; T = {t};")
}

/// Group schemes over R that 2 does not kill, so that a class may differ from its inverse.
const GROUPS: &[&str] = &[
    "mu(3, R)",
    "mu(4, R)",
    "constant(3, R)",
    "constant([4], R)",
    "twist(mu(3, R), -7)",
    "dual(twist(constant(3, R), -7))",
    "GroupScheme(R, x^3 + 1, -x*y)",
    "kernel(hom(mu(6, R), mu(2), x^3))",
];

/// Runs a law, first on the engine's own fields.
fn on_towers(rounds: u64, law: impl Fn(&mut Random) -> String) {
    let asked = std::env::var("GSX_CLASS_ROUNDS").ok();
    for seed in 0..asked.map_or(rounds, |text| text.parse().unwrap()) {
        let mut random = Random::new(seed + 100 * rounds);
        run(
            seed,
            &format!("{} {}", tower(&mut random), law(&mut random)),
        );
    }
}

#[test]
fn the_switch_changes_the_fields() {
    let script = "str(points(mu(4, Order(x^2 + 1))), points(mu(6, Order(x^2 + x + 1))))";
    let listed: Vec<_> = (0..4).map(|seed| run(seed, script)).collect();
    assert!(listed.iter().any(|list| *list != listed[0]));
}

#[test]
fn base_change_keeps_data_and_chase_s_map() {
    on_towers(6, |random| format!("data(R, S, {})", 3 + random.below(2)));
}

#[test]
fn base_change_commutes_with_constructions() {
    on_towers(8, |random| {
        format!("schemes({}, S, T)", pick(random, GROUPS))
    });
}

#[test]
fn base_change_commutes_with_maps_of_torsors() {
    on_towers(5, |random| {
        format!(
            "torsors({}, S, T, {})",
            pick(random, GROUPS),
            random.below(9)
        )
    });
}

#[test]
fn base_change_commutes_with_maps_of_extensions() {
    on_towers(4, |random| {
        let (group, kernel) = match random.below(3) {
            0 => ("constant([2, 2], R)", "Gm"),
            1 => (pick(random, GROUPS), "Gm"),
            _ => (
                pick(random, &GROUPS[..3]),
                pick(random, &["mu(3)", "constant(3)", "mu(2)"]),
            ),
        };
        format!("extensions({group}, {kernel}, S, T, {})", random.below(9))
    });
}

#[test]
fn base_change_commutes_with_the_kummer_map() {
    for (seed, (curve, point, n, field)) in [
        ("[-3, 1]", "[0, 1]", 2, "x^2 - 5"),
        ("[0, 0, 1, -1, 0]", "[0, 0]", 2, "x^2 + 1"),
        ("[0, 0, 1, 0, 0]", "[0, 0]", 3, "x^2 - 2"),
    ]
    .into_iter()
    .enumerate()
    {
        let script =
            format!("kummer_map(EllipticCurve({curve}), {point}, {n}, MaximalOrder({field}))");
        run(seed as u64, &script);
    }
}

#[test]
fn another_presentation_of_a_ring_changes_nothing() {
    for seed in 0..3 {
        run(seed, "presentations(x^2 - 2, x^2 - 2*x - 1, 1 - x, 2)");
        run(seed, "presentations(x^2 + 3, x^2 + 2*x + 4, x + 1, 3)");
    }
}

#[test]
fn elements_lie_in_their_groups_and_the_sequence_is_exact() {
    for (seed, arguments) in [
        "constant(2, Z[1/2]), constant(2)",
        "mu(3, Z), mu(3)",
        "constant(4, Z[1/5]), Gm",
    ]
    .into_iter()
    .enumerate()
    {
        run(seed as u64, &format!("exactness({arguments})"));
    }
}

/// Each value is made from coordinates alone, so it can be made again under other fields.
#[test]
fn source_text_means_the_same_under_other_fields() {
    let setting = "R = Order(x^2 + 1)[1/7]; a = gen(R); E = EllipticCurve([0, 0, 1, 0, 0]);
        e = Extension(mu(4, R), mu(4), [1, x], 1); D = GroupScheme(R, x^3 - 1, x*y);
        T = kummer_torsor(3, 7*a, R); f = hom(mu(3, R), GroupScheme(R, x^3 + 1, -x*y), -x^2);";
    for (seed, value) in [
        "e",
        "pushforward(hom(mu(3, R), D, x), Extension(mu(3, R), mu(3), [1, x], 1))",
        "[f, dual(f), kernel(f)]",
        "pushforward(f, T)",
        "Extension(T)",
        "point(mu(4, R), [1, a, -1, -a])",
        "cocycle(1, mu(4, R), Gm, x)",
        "cover(mu(3, R), mu(3), [1, x])",
        "kummer(E(0, 0), 3)",
        "H1(hom(mu(3, Z[1/7]), mu(3), x^2))",
        "projection(extension(Extension(mu(3, Z), mu(3), [1, x], 1)))",
    ]
    .into_iter()
    .enumerate()
    {
        let text = run(seed as u64, &format!("{setting} source({value})"));
        let answer = run(seed as u64 + 1, &format!("{setting} ({text}) == {value}"));
        assert_eq!(answer, "true", "{value}");
    }
}

#[test]
fn lists_of_group_schemes_and_their_source_do_not_depend_on_the_fields() {
    let lists = [
        "subgroups(mu(3, Order(x^2 + x + 1)) * constant(3))",
        "composition_factors(mu(4, Order(x^2 + 1)) * mu(3))",
        "models(mu(2), MaximalOrder(x^2 + 7))",
        "models(mu(4, Z[1/2]), Order(x^2 + 1))",
        "[GaloisModule(Z[1/5], cyclotomic(5), [5], [[x^2, [[3]]]])]",
        "[weil_restriction(mu(3, Order(x^2 + 1)[1/2]), Z[1/2])]",
    ];
    for (seed, list) in (1..).zip(lists) {
        let text = run(0, &format!("[source({list})]"));
        let text = &text[2..text.len() - 2];
        assert_eq!(run(seed, &format!("{text} == {list}")), "true", "{list}");
    }
    // Here the engine chooses a field for each character, and the source spells it out.
    let list = "group_schemes(3, MaximalOrder(x^2 + 5))";
    let text = run(0, &format!("[source({list})]"));
    let pairs = format!("zip({}, {list})", &text[2..text.len() - 2]);
    let script = format!("all([is_isomorphic(G, H) for [G, H] in {pairs}])");
    assert_eq!(run(7, &script), "true");
}
